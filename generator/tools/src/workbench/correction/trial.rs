//! Finds the fewest edits that a given parser accepts, by trying them.

use std::collections::VecDeque;

use muskox::grammar::{Grammar, TokenId};
use muskox::hash::Set;

use super::{Edit, apply};

/// Over all trials.
pub const MAX_TOKENS_PARSED: usize = 10_000_000;

/// Breadth first, with the edits of each sequence in order from left to right. The next edit cannot
/// lie beyond the token at which the parser fails, and no edit helps that makes it fail earlier.
pub fn search(
    grammar: &Grammar,
    input: &[TokenId],
    first_error: &dyn Fn(&[TokenId]) -> Option<usize>,
) -> Option<Vec<Edit>> {
    let tokens: Vec<TokenId> =
        grammar.used_tokens().iter().filter(|&id| id > TokenId::ERROR).collect();
    // Each sequence, with the indices of the input at which it may go on.
    let mut queue = VecDeque::from([(Vec::new(), 0..=first_error(input)?)]);
    let (mut seen, mut parsed) = (Set::default(), 0);
    while let Some((edits, indices)) = queue.pop_front() {
        for edit in indices.rev().flat_map(|index| edits_at(index, input, &tokens)) {
            let longer = [&edits[..], &[edit]].concat();
            let edited = apply(input, &longer, |_, token| token);
            let resume = edit.index() + usize::from(!matches!(edit, Edit::Insert(..)));
            let settled = edited.len() - (input.len() - resume);
            parsed += edited.len() + 10;
            if parsed > MAX_TOKENS_PARSED {
                return None;
            }
            match first_error(&edited) {
                None => return Some(longer),
                Some(index) if index >= settled && seen.insert((edited.clone(), resume)) => {
                    queue.push_back((longer, resume..=resume + index - settled));
                }
                Some(_) => {}
            }
        }
    }
    None
}

fn edits_at(index: usize, input: &[TokenId], tokens: &[TokenId]) -> Vec<Edit> {
    let mut edits: Vec<Edit> = tokens.iter().map(|&token| Edit::Insert(index, token)).collect();
    if let Some(found) = input.get(index) {
        edits.push(Edit::Delete(index));
        edits.extend(
            tokens.iter().filter(|&token| token != found).map(|&token| Edit::Replace(index, token)),
        );
    }
    edits
}
