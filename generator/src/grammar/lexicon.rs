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
    /// Its pattern or literal.
    pub span: Span,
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
}

impl Lexicon {
    /// The code of every hook.
    pub fn hooks(&self) -> impl Iterator<Item = &Text> {
        self.hook.iter().chain(self.token_hooks.iter().map(|(_, code)| code))
    }
}
