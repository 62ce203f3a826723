// Errors that have their token and their source, and a trace.
%code {
    /// A lexer's own tokens, which cannot be cloned.
    #[derive(Debug, PartialEq)]
    pub enum Word<'a> {
        /// Has two fields.
        Size(&'a str, char),
        /// Punctuation.
        Semi,
        /// In no rule.
        Reserved,
    }
}
%define api.token.type {Word<'a>}
%define api.error.type {core::num::ParseIntError}
%define api.error.token
%define parse.trace
%token <(&'a str, char)> SIZE => { Word::Size($$, $$) }
%token Semi

%%

size -> (u8, char) : SIZE Semi  { ($1.0.parse()?, $1.1) } ;
