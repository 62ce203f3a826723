//! Global correction: the fewest insertions, deletions and replacements that make a sentence.

mod chart;
mod trial;

use muskox::grammar::{Grammar, RuleId, TokenId};

/// The work is cubic in the length at worst, so longer input is not tried.
pub const LONGEST_INPUT: usize = 2000;

/// One change, at an index of the original input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// The token goes before the one at the index.
    Insert(usize, TokenId),
    Delete(usize),
    Replace(usize, TokenId),
}

impl Edit {
    pub fn index(self) -> usize {
        let (Edit::Insert(index, _) | Edit::Delete(index) | Edit::Replace(index, _)) = self;
        index
    }
}

/// The bound that ended the search for a correction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GaveUp {
    pub bound: usize,
    /// What it counts.
    pub unit: &'static str,
}

impl GaveUp {
    pub fn describe(self) -> String {
        let Self { bound, unit } = self;
        format!(
            "global correction gave up at its bound of {bound} {unit}, so only the first error is \
             shown; `--recover repair`, with an LR method, goes on to the end"
        )
    }
}

/// The fewest edits, in order, after which a parser accepts `input`. `first_error` runs the parser,
/// and gives the index of the token at which it fails.
///
/// Precedence and conflicts can make a parser reject sentences of its grammar. Where it rejects the
/// nearest one, the edits are found by trying them on the parser itself.
pub fn correct(
    grammar: &Grammar,
    start: RuleId,
    input: &[TokenId],
    first_error: &dyn Fn(&[TokenId]) -> Option<usize>,
) -> Result<Vec<Edit>, GaveUp> {
    if input.len() > LONGEST_INPUT {
        return Err(GaveUp { bound: LONGEST_INPUT, unit: "tokens" });
    }
    let edits = chart::nearest_sentence(grammar, start, input)?;
    if first_error(&apply(input, &edits, |_, token| token)).is_none() {
        return Ok(edits);
    }
    let gave_up = GaveUp { bound: trial::MAX_TOKENS_PARSED, unit: "tokens parsed on trial" };
    trial::search(grammar, input, first_error).ok_or(gave_up)
}

/// The input after `edits`, which are in order. `new` makes an item of an edit's index and token.
pub fn apply<T: Clone>(input: &[T], edits: &[Edit], new: impl Fn(usize, TokenId) -> T) -> Vec<T> {
    let (mut edited, mut copied) = (Vec::new(), 0);
    for &edit in edits {
        edited.extend_from_slice(&input[copied..edit.index()]);
        copied = edit.index() + usize::from(!matches!(edit, Edit::Insert(..)));
        if let Edit::Insert(_, token) | Edit::Replace(_, token) = edit {
            edited.push(new(edit.index(), token));
        }
    }
    edited.extend_from_slice(&input[copied..]);
    edited
}
