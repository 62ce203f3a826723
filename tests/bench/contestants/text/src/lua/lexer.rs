//! The hand-written lexer. Like Muskox's, it checks numerals and escapes without decoding them.

use super::token::Token::{self, *};
use super::token::{comment_body, long_body, long_opener};

pub struct Lexer<'a> {
    text: &'a str,
    /// Where the last token starts.
    pub start: usize,
    /// Where it ends.
    pub at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        let at = if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 };
        Self { text, start: at, at }
    }

    /// The next token, or `None` at a fault.
    #[inline]
    pub fn token(&mut self) -> Option<Token<'a>> {
        loop {
            self.skip(is_space);
            self.start = self.at;
            let Some(byte) = self.bump() else { return Some(EndOfText) };
            if byte == b'-' && self.eat(b'-') {
                self.at += comment_body(&self.text[self.at..])?;
            } else {
                return self.starting_with(byte);
            }
        }
    }

    #[inline]
    fn starting_with(&mut self, byte: u8) -> Option<Token<'a>> {
        Some(match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.word(),
            b'0'..=b'9' => self.number()?,
            b'"' | b'\'' => self.string(byte)?,
            b'[' => match long_opener(&self.text[self.start..]) {
                Some(level) => {
                    self.at += level + 1;
                    self.at += long_body(&self.text[self.at..], level)?;
                    STRING(self.slice())
                }
                None => LBracket,
            },
            b'.' if self.eat(b'.') => self.either(b'.', DotDotDot, DotDot),
            b'.' if self.peek().is_ascii_digit() => self.number()?,
            b'.' => Dot,
            b'<' if self.eat(b'<') => LtLt,
            b'<' => self.either(b'=', LtEq, Lt),
            b'>' if self.eat(b'>') => GtGt,
            b'>' => self.either(b'=', GtEq, Gt),
            b'=' => self.either(b'=', EqEq, Eq),
            b'~' => self.either(b'=', TildeEq, Tilde),
            b'/' => self.either(b'/', SlashSlash, Slash),
            b':' => self.either(b':', ColonColon, Colon),
            b'+' => Plus,
            b'-' => Minus,
            b'*' => Star,
            b'%' => Percent,
            b'^' => Caret,
            b'#' => Hash,
            b'&' => Amp,
            b'|' => Pipe,
            b'(' => LParen,
            b')' => RParen,
            b'{' => LBrace,
            b'}' => RBrace,
            b']' => RBracket,
            b';' => Semicolon,
            b',' => Comma,
            _ => return None,
        })
    }

    fn word(&mut self) -> Token<'a> {
        self.skip(is_in_word);
        match self.slice() {
            "and" => And,
            "break" => Break,
            "do" => Do,
            "else" => Else,
            "elseif" => Elseif,
            "end" => End,
            "false" => False,
            "for" => For,
            "function" => Function,
            "goto" => Goto,
            "if" => If,
            "in" => In,
            "local" => Local,
            "nil" => Nil,
            "not" => Not,
            "or" => Or,
            "repeat" => Repeat,
            "return" => Return,
            "then" => Then,
            "true" => True,
            "until" => Until,
            "while" => While,
            name => NAME(name),
        }
    }

    fn number(&mut self) -> Option<Token<'a>> {
        let is_hex = matches!(self.text.as_bytes()[self.start..], [b'0', b'x' | b'X', ..]);
        let is_digit =
            |byte: u8| if is_hex { byte.is_ascii_hexdigit() } else { byte.is_ascii_digit() };
        self.at = self.start + if is_hex { 2 } else { 0 };
        let mut digits = self.skip(is_digit);
        if self.eat(b'.') {
            digits += self.skip(is_digit);
        }
        if self.peek().to_ascii_lowercase() == if is_hex { b'p' } else { b'e' } {
            self.at += 1;
            let _ = self.eat(b'+') || self.eat(b'-');
            digits = digits.min(self.skip(|byte| byte.is_ascii_digit()));
        }
        (digits > 0 && !is_in_word(self.peek()) && self.peek() != b'.')
            .then(|| NUMBER(self.slice()))
    }

    fn string(&mut self, quote: u8) -> Option<Token<'a>> {
        loop {
            match self.bump()? {
                b'\\' => self.escape()?,
                b'\n' | b'\r' => return None,
                byte if byte == quote => return Some(STRING(self.slice())),
                _ => {}
            }
        }
    }

    fn escape(&mut self) -> Option<()> {
        match self.bump()? {
            b'a' | b'b' | b'f' | b'n' | b'r' | b't' | b'v' | b'\\' | b'"' | b'\'' => {}
            b'\n' => _ = self.eat(b'\r'),
            b'\r' => _ = self.eat(b'\n'),
            b'z' => _ = self.skip(is_space),
            b'x' if self.bump()?.is_ascii_hexdigit() && self.bump()?.is_ascii_hexdigit() => {}
            b'u' if self.eat(b'{') => {
                let length = self.skip(|byte| byte.is_ascii_hexdigit());
                i32::from_str_radix(&self.text[self.at - length..self.at], 16).ok()?;
                self.eat(b'}').then_some(())?;
            }
            b'0'..=b'9' => {
                let first = self.at - 1;
                let more = self.skip(|byte| byte.is_ascii_digit()).min(2);
                self.text[first..=first + more].parse::<u8>().ok()?;
            }
            _ => return None,
        }
        Some(())
    }

    fn slice(&self) -> &'a str {
        &self.text[self.start..self.at]
    }

    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    fn bump(&mut self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied().inspect(|_| self.at += 1)
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.peek() == byte && self.bump().is_some()
    }

    fn either(&mut self, byte: u8, with: Token<'a>, without: Token<'a>) -> Token<'a> {
        if self.eat(byte) { with } else { without }
    }

    fn skip(&mut self, test: impl Fn(u8) -> bool) -> usize {
        let count = self.text.as_bytes()[self.at..].iter().take_while(|&&byte| test(byte)).count();
        self.at += count;
        count
    }
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b'\t'..=b'\r' | b' ')
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
