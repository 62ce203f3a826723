//! The format of what a lexer knows besides its DFA.

use crate::tables::NONE;

/// The role of a token that matches only where the parser can take it.
pub const CONTEXTUAL: u8 = 1;
/// The role of a bracket after which line breaks do not count.
pub const OPENS: u8 = 2;
/// The role of its partner.
pub const CLOSES: u8 = 4;
/// The role of a token after which a line break is a token.
pub const ENDS_LINE: u8 = 8;
/// The role of a token before which the terminator needs no line break.
pub const FOLLOWS_TERMINATOR: u8 = 16;

/// What a state of the DFA has to do with rules that have a condition.
///
/// The fields are two places in [`Guide::lists`], and a flag. The first list has the tokens that can
/// still match from here, and is [`NONE`] unless they are all contextual. The second has the rules that
/// match here, the best first. The flag tells whether a rule with a condition can still match.
#[derive(Clone, Copy, Debug)]
pub struct Choices(pub u16, pub u16, pub bool);

/// A rule with trailing context: its number, the first state of a DFA for the context, and whether that
/// has to match.
#[derive(Clone, Copy, Debug)]
pub struct Trailer(pub u16, pub u32, pub bool);

/// A rule that changes the mode: a mode in which it applies, its token, and its number.
#[derive(Clone, Copy, Debug)]
pub struct Switch(pub u16, pub u16, pub u16);

/// What the tokens of a grammar depend on, besides their text.
#[derive(Clone, Copy, Debug)]
pub struct Guide<'a> {
    /// For each row of the DFA, unless no rule has a condition.
    pub choices: &'a [Choices],
    /// See [`Choices`].
    pub lists: &'a [&'a [u16]],
    /// Every rule with trailing context.
    pub trailers: &'a [Trailer],
    /// The roles of each token, as bits.
    pub roles: &'a [u8],
    /// Every rule that yields a token and changes the mode.
    pub switches: &'a [Switch],
    /// The rules that skip text whose line breaks do not count.
    pub joins: &'a [u16],
    /// The rule for the end of a line, or [`NONE`]. It matches no text, like the next four.
    pub newline: u16,
    /// The rule for the beginning of an indented block.
    pub indent: u16,
    /// The rule for its end.
    pub dedent: u16,
    /// The rule for a terminator that has been left out.
    pub terminator: u16,
    /// The rule that stands between two tokens of one line.
    pub same_line: u16,
    /// The lexer has to know what the parser can take.
    pub asks_parser: bool,
    /// The grammar has a `%hook` that finds tokens. It may keep state, so it is not called on trial.
    pub has_hook: bool,
}

impl Guide<'_> {
    /// For tokens that depend on nothing.
    pub const PLAIN: Self = Self {
        choices: &[],
        lists: &[],
        trailers: &[],
        roles: &[],
        switches: &[],
        joins: &[],
        newline: NONE,
        indent: NONE,
        dedent: NONE,
        terminator: NONE,
        same_line: NONE,
        asks_parser: false,
        has_hook: false,
    };

    #[inline(always)]
    pub(crate) fn has_role(&self, kind: u16, role: u8) -> bool {
        self.roles.get(usize::from(kind)).is_some_and(|roles| roles & role != 0)
    }

    #[inline(always)]
    pub(crate) fn counts_lines(&self) -> bool {
        self.newline != NONE || self.supplies_tokens()
    }

    /// Whether some tokens are supplied only where the parser needs them.
    #[inline(always)]
    pub(crate) fn supplies_tokens(&self) -> bool {
        self.terminator != NONE || self.same_line != NONE
    }
}
