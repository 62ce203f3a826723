//! Lua's tokens, with the patterns of `examples/lua` for `logos`.

use logos::{FilterResult, Lexer, Logos};

/// The variants are named as Muskox names them, so that the two lexers can be compared.
#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(skip r"[\t-\r ]+")]
#[logos(subpattern escape = r#"\\([abfnrtv\\"']|\n\r?|\r\n?|z[\t-\r ]*|x[[:xdigit:]]{2}|[01][0-9]{2}|2[0-4][0-9]|25[0-5]|u\{0*[0-7]?[[:xdigit:]]{1,7}\})"#)]
#[allow(clippy::upper_case_acronyms)]
#[rustfmt::skip]
pub enum Token<'a> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    NAME(&'a str),
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?[0-9]+)?")]
    NUMBER(&'a str),
    #[regex(r#""([0-9]|(\\[0-9]{1,2})*([^"\\\r\n0-9]|(?&escape)))*(\\[0-9]{1,2})*""#)]
    #[regex(r#"'([0-9]|(\\[0-9]{1,2})*([^'\\\r\n0-9]|(?&escape)))*(\\[0-9]{1,2})*'"#)]
    #[regex(r"\[=*\[", long_string)]
    STRING(&'a str),
    #[regex(r"#![^\n]*", allow_greedy = true)]
    SHEBANG(&'a str),
    /// Comments are skipped, so `logos` never yields this.
    #[token("--", comment)]
    EndOfText,

    #[token("and")] And,           #[token("break")] Break,   #[token("do")] Do,
    #[token("else")] Else,         #[token("elseif")] Elseif, #[token("end")] End,
    #[token("false")] False,       #[token("for")] For,       #[token("function")] Function,
    #[token("goto")] Goto,         #[token("if")] If,         #[token("in")] In,
    #[token("local")] Local,       #[token("nil")] Nil,       #[token("not")] Not,
    #[token("or")] Or,             #[token("repeat")] Repeat, #[token("return")] Return,
    #[token("then")] Then,         #[token("true")] True,     #[token("until")] Until,
    #[token("while")] While,

    #[token("+")] Plus,            #[token("-")] Minus,       #[token("*")] Star,
    #[token("/")] Slash,           #[token("//")] SlashSlash, #[token("%")] Percent,
    #[token("^")] Caret,           #[token("#")] Hash,        #[token("&")] Amp,
    #[token("~")] Tilde,           #[token("|")] Pipe,        #[token("<<")] LtLt,
    #[token(">>")] GtGt,           #[token("==")] EqEq,       #[token("~=")] TildeEq,
    #[token("<=")] LtEq,           #[token(">=")] GtEq,       #[token("<")] Lt,
    #[token(">")] Gt,              #[token("=")] Eq,          #[token("(")] LParen,
    #[token(")")] RParen,          #[token("{")] LBrace,      #[token("}")] RBrace,
    #[token("[")] LBracket,        #[token("]")] RBracket,    #[token("::")] ColonColon,
    #[token(";")] Semicolon,       #[token(":")] Colon,       #[token(",")] Comma,
    #[token(".")] Dot,             #[token("..")] DotDot,     #[token("...")] DotDotDot,
}

fn long_string<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<&'a str> {
    lexer.bump(long_body(lexer.remainder(), lexer.slice().len() - 2)?);
    Some(lexer.slice())
}

fn comment<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> FilterResult<(), ()> {
    let Some(length) = comment_body(lexer.remainder()) else { return FilterResult::Error(()) };
    lexer.bump(length);
    FilterResult::Skip
}

/// The number of `=` in the long bracket that `text` starts with.
pub fn long_opener(text: &str) -> Option<usize> {
    let rest = text.as_bytes().strip_prefix(b"[")?;
    let level = rest.iter().take_while(|&&byte| byte == b'=').count();
    (rest.get(level) == Some(&b'[')).then_some(level)
}

/// The length of `text` up to and with the closing bracket of `level`.
pub fn long_body(text: &str, level: usize) -> Option<usize> {
    let closes = |&at: &usize| {
        let rest = text.as_bytes().get(at + 1..at + level + 2);
        matches!(rest, Some([signs @ .., b']']) if signs.iter().all(|&byte| byte == b'='))
    };
    text.match_indices(']').map(|(at, _)| at).find(closes).map(|at| at + level + 2)
}

/// The length of the comment that follows `--`.
pub fn comment_body(text: &str) -> Option<usize> {
    match long_opener(text) {
        Some(level) => Some(level + 2 + long_body(&text[level + 2..], level)?),
        None => {
            Some(text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len()))
        }
    }
}
