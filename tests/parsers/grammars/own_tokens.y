%code {
    /// A lexer's own tokens.
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'a> {
        /// A keyword or a name.
        Word(&'a str),
        /// Maps by its name.
        Number(i32),
        /// Punctuation.
        Mark(char),
        /// Not in the grammar.
        Comment,
    }
}
%define api.token.type {Token<'a>}
%token <&'a str> NAME => { Token::Word($$) }
%token <Token<'a>> SIGN => { Token::Mark('+' | '-') }
%token "let" => { Token::Word("let") }  '=' => { Token::Mark('=') }
%token <i32> Number
%insert Number { -1 }

%%

binding -> (&'a str, Option<Token<'a>>, i32) : "let" NAME '=' SIGN? Number  { ($2, $4, $5) } ;
