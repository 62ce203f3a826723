//! What the grammar says about its built-in lexer.

use crate::index::index_type;
use crate::source::Span;
use crate::syntax::Text;
use crate::token_set::TokenId;

index_type! {
    /// A mode of the lexer. 0 is `initial`.
    ModeId
}

/// What a [`LexRule`] matches.
#[derive(Clone, Debug)]
pub enum Matcher {
    /// This very text.
    Literal(String),
    /// A regular expression.
    Pattern(Text),
    /// No text. The layout says where the token stands.
    Implied(Implied),
}

/// A token of `%layout`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Implied {
    /// The end of a line.
    Newline,
    /// The beginning of an indented block.
    Indent,
    /// Its end.
    Dedent,
    /// A terminator that has been left out.
    Terminator,
    /// It stands between two tokens of one line.
    SameLine,
}

impl Implied {
    /// In the order of the runtime's `Guide`.
    pub const ALL: [Self; 5] =
        [Self::Newline, Self::Indent, Self::Dedent, Self::Terminator, Self::SameLine];

    pub(super) fn ends_statement(self) -> bool {
        matches!(self, Self::Newline | Self::Terminator)
    }
}

/// One way for the lexer to match.
#[derive(Clone, Debug)]
pub struct LexRule {
    /// The token, or `None` for text to skip.
    pub token: Option<TokenId>,
    /// What it matches.
    pub matcher: Matcher,
    /// Where it applies.
    pub modes: Vec<ModeId>,
    /// The closing delimiter, up to which the token goes on.
    pub until: Option<Text>,
    /// It leaves the current mode.
    pub pop: bool,
    /// It enters this mode, after any `pop`.
    pub push: Option<ModeId>,
    /// The block that makes its value.
    pub value: Option<Text>,
    /// As [`Lexing::rank`](crate::syntax::Lexing::rank).
    pub rank: Option<usize>,
    /// The line breaks that it skips do not count.
    pub joins_lines: bool,
    /// Its pattern or literal.
    pub span: Span,
}

impl LexRule {
    pub(super) fn new(
        token: Option<TokenId>,
        matcher: Matcher,
        modes: Vec<ModeId>,
        span: Span,
    ) -> Self {
        let (until, pop, push, value, rank, joins_lines) = Default::default();
        Self { token, matcher, modes, until, pop, push, value, rank, joins_lines, span }
    }

    /// Whether it matches no text.
    pub fn is_implied(&self) -> bool {
        matches!(self.matcher, Matcher::Implied(_))
    }
}

/// The built-in lexer.
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// In order of priority: literals, then patterns as they are declared.
    pub rules: Vec<LexRule>,
    /// Indexed by [`ModeId`], each with its first mention.
    pub modes: Vec<Text>,
    /// `%hook { ... }`
    pub hook: Option<Text>,
    /// `%hook TOKEN { ... }`
    pub token_hooks: Vec<(TokenId, Text)>,
    /// `%hook error { ... }`
    pub repair_hook: Option<Text>,
    /// Each `%pattern`, with its name.
    pub patterns: Vec<(Text, Text)>,
    /// From `%contextual`.
    pub contextual: Vec<(TokenId, Span)>,
    /// From `%external`.
    pub external: Vec<TokenId>,
    /// The tokens after which a line break counts. If there are none, it does after all.
    pub ends_line: Vec<TokenId>,
    /// The tokens before which the terminator needs no line break.
    pub follows_terminator: Vec<TokenId>,
    /// The pairs of `%layout join`.
    pub brackets: Vec<[TokenId; 2]>,
    /// The first `%layout`.
    pub first_layout: Option<Span>,
    /// The first that has no meaning without `%layout newline`.
    pub(super) needs_newline: Option<Span>,
}

impl Lexicon {
    /// The code of every hook.
    pub fn hooks(&self) -> impl Iterator<Item = &Text> {
        self.hook
            .iter()
            .chain(self.token_hooks.iter().map(|(_, code)| code))
            .chain(&self.repair_hook)
    }

    /// The place in [`Lexicon::rules`] of the rule for `role`.
    pub fn implied(&self, role: Implied) -> Option<usize> {
        self.rules
            .iter()
            .position(|rule| matches!(rule.matcher, Matcher::Implied(own) if own == role))
    }

    /// Whether `token` matches only where the parser can take it.
    pub fn is_contextual(&self, token: TokenId) -> bool {
        self.contextual.iter().any(|&(listed, _)| listed == token)
    }

    /// The first declaration by which the lexer has to know what the parser can take.
    pub fn question(&self) -> Option<Span> {
        let supplied = self.implied(Implied::Terminator).or(self.implied(Implied::SameLine));
        self.contextual.first().map(|first| first.1).or(supplied.map(|rule| self.rules[rule].span))
    }
}
