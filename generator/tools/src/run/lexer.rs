//! The grammar's built-in lexer, run on its DFA in memory. Blocks and hooks are Rust, and do not run.

use std::convert::Infallible;
use std::ops::Range;

use muskox::grammar::{Grammar, Lexicon, Symbol, TokenId};
use muskox::scanner;
use muskox::source::Span;
use muskox_runtime::format_2::{Guided, Lexical, Text, Values};
use muskox_runtime::internal::{
    Glr, Guide, LexRule, NONE, Scanner, Source, Tables, TokenInfo, Until,
};
use muskox_runtime::{Error, Message};

use super::input::Lexeme;
use super::{LrEngine, OwnedTables};

/// Splits text into tokens.
pub struct Lexer<'a> {
    grammar: &'a Grammar,
    dfa: &'a scanner::Scanner,
    rules: Vec<LexRule<'a>>,
    lists: Vec<&'a [u16]>,
    /// The runtime reads only how many there are.
    tokens: Vec<TokenInfo<'a>>,
    /// The tables and the start symbol of the parser that the lexer asks.
    parser: Option<(&'a OwnedTables, usize)>,
}

/// A lexer's tables in the form that generated code has them.
#[derive(Clone, Copy)]
pub(super) struct LexerTables<'a> {
    pub scanner: Scanner<'a>,
    pub guide: Guide<'a>,
}

impl<'a> Lexer<'a> {
    /// `dfa` is compiled from `lexicon`, which is that of `grammar`. A lexer that has to know what the
    /// parser can take needs a `parser`.
    pub fn new(
        dfa: &'a scanner::Scanner,
        lexicon: &Lexicon,
        grammar: &'a Grammar,
        parser: Option<&'a LrEngine>,
    ) -> Self {
        let rules = dfa.matches.iter().map(|scanner::Match { rule, until }| {
            let rule = &lexicon.rules[*rule];
            LexRule {
                token: rule.token.map_or(NONE, |token| token.0 as u16),
                until: until.as_ref().map(|scanner::Until { before, repeats, after }| Until {
                    before,
                    repeats: *repeats,
                    after,
                }),
                pop: rule.pop,
                push: rule.push.map(|mode| mode.0 as u16),
            }
        });
        Self {
            grammar,
            dfa,
            rules: rules.collect(),
            lists: dfa.guide.lists.iter().map(Vec::as_slice).collect(),
            tokens: vec![TokenInfo::plain("", ""); grammar.tokens.len() + 1],
            parser: parser.filter(|_| dfa.guide.asks_parser).map(LrEngine::tables_and_start),
        }
    }

    /// Whether some token or some skipped text can have `byte` in it.
    pub fn can_match(&self, byte: u8) -> bool {
        self.dfa.can_match(byte)
    }

    fn is_guided(&self) -> bool {
        self.grammar.settings.bytes || self.dfa.guide.is_needed()
    }

    /// Whether a repair can change the tokens behind it, so that the parser has to read the text itself.
    pub(super) fn follows_parser(&self) -> bool {
        self.is_guided() || self.dfa.starts.len() > 1
    }

    pub(super) fn tables(&self) -> LexerTables<'_> {
        let scanner::Scanner { class_count, finals_end, loops_end, opening, plain_rules, .. } =
            *self.dfa;
        let scanner::Scanner { classes, cells, starts, guide, .. } = self.dfa;
        let scanner::Guide { choices, trailers, roles, switches, joins, .. } = guide;
        let [newline, indent, dedent, terminator, same_line] = guide.implied;
        let (rules, lists, asks_parser) = (&self.rules, &self.lists, guide.asks_parser);
        LexerTables {
            scanner: Scanner {
                classes,
                class_count,
                cells,
                finals_end,
                loops_end,
                starts,
                opening,
                rules,
                plain_rules,
            },
            guide: Guide {
                choices,
                lists,
                trailers,
                roles,
                switches,
                joins,
                newline,
                indent,
                dedent,
                terminator,
                same_line,
                asks_parser,
                has_hook: false,
            },
        }
    }

    /// The tokens of an input, as they are asked for. `text` shows its `bytes`.
    pub fn read(&'a self, text: &'a str, bytes: &'a [u8]) -> Box<dyn Iterator<Item = Lexeme> + 'a> {
        let (lexer, tables) = (self.tables(), Tables::stateless(&self.tokens, &[]));
        let lexeme = move |found| lexeme(text, found);
        if let Some((owned, start)) = self.parser {
            // The parser's tables are only lent, so all is read at once.
            let all: Vec<Lexeme> = owned.lend_glr(self.grammar, |&tables, glr| {
                let (lent, mut cursor) =
                    (Lent { lexer, tables, glr: Some(glr) }, Guided::new(bytes, start));
                std::iter::from_fn(|| cursor.next_token(&lent, ())).map(lexeme).collect()
            });
            return Box::new(all.into_iter());
        }
        let lent = Lent { lexer, tables, glr: None };
        if self.is_guided() {
            let mut cursor = Guided::new(bytes, 0);
            return Box::new(std::iter::from_fn(move || cursor.next_token(&lent, ())).map(lexeme));
        }
        let mut cursor = Text::new(text);
        Box::new(std::iter::from_fn(move || cursor.next_token(&lent, ())).map(lexeme))
    }
}

fn lexeme(text: &str, found: Result<(TokenId, Range<usize>), Error>) -> Lexeme {
    let (symbol, span) = match found {
        Ok((token, span)) => (Ok(Symbol::Token(token)), span),
        Err(error) => (Err(error.message().to_owned()), error.span()),
    };
    Lexeme { symbol, span: whole_characters(text, span) }
}

/// A lexer of bytes can cut a character in two, and what is shown must not.
pub(super) fn whole_characters(text: &str, span: Range<usize>) -> Span {
    let start = (0..=span.start).rfind(|&at| text.is_char_boundary(at));
    let end = (span.end..text.len()).find(|&at| text.is_char_boundary(at));
    Span::new(start.unwrap_or(0), end.unwrap_or(text.len()))
}

/// A lexer that runs without a parser.
struct Lent<'a> {
    lexer: LexerTables<'a>,
    tables: Tables<'a>,
    glr: Option<&'a Glr<'a>>,
}

impl Values for Lent<'_> {
    type Token = TokenId;
    type Error = Message;
    const SPANS: bool = false;

    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }

    fn glr(&self) -> Option<&Glr<'_>> {
        self.glr
    }

    fn kind(&self, token: &TokenId) -> u16 {
        token.0 as u16
    }

    fn shift(&mut self, _: u16, _: TokenId, _: Range<usize>) {}

    fn discard(&mut self, _: u16) {}

    fn clear(&mut self) {}
}

impl<S: Source + ?Sized> Lexical<'_, (), S> for Lent<'_> {
    type Hooked = Infallible;

    fn scanner(&self) -> &Scanner<'_> {
        &self.lexer.scanner
    }

    fn guide(&self) -> &Guide<'_> {
        &self.lexer.guide
    }

    fn shift_text(
        &mut self,
        (): &mut (),
        _: u16,
        _: u16,
        _: &S,
        _: Range<usize>,
    ) -> Result<(), Message> {
        Ok(())
    }

    fn token(&self, (): &mut (), rule: u16, _: &S, _: Range<usize>) -> Result<TokenId, Message> {
        Ok(TokenId(self.lexer.scanner.rules[usize::from(rule)].token.into()))
    }
}
