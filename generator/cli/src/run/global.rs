//! `--recover global`, around any engine.

use muskox::grammar::{Grammar, RuleId, TokenId};
use muskox::source::Span;

use super::input::Lexeme;
use super::{Engine, Input, InputError, Outcome, Recover, Wishes};
use crate::workbench::correction::{Edit, apply, correct};

const VERDICT_ONLY: Wishes = Wishes { recover: Recover::None, trace: false, tree: false };

/// Parses the nearest input that `inner` accepts.
pub struct GlobalEngine<'a> {
    pub inner: &'a dyn Engine,
    pub grammar: &'a Grammar,
    /// The added start rule.
    pub start: RuleId,
}

impl Engine for GlobalEngine<'_> {
    fn parse(&self, input: &Input, wishes: Wishes) -> Outcome {
        let wishes = Wishes { recover: Recover::None, ..wishes };
        let mut outcome = self.inner.parse(input, wishes);
        let tokens = input.tokens(self.grammar);
        if outcome.errors.is_empty() {
            return Outcome { repaired: Some(tokens), ..outcome };
        }
        match correct(self.grammar, self.start, &tokens, &|tokens| self.first_error(tokens)) {
            Ok(edits) => {
                let dropped = edits.iter().filter(|edit| !matches!(edit, Edit::Insert(..)));
                Outcome {
                    errors: self.errors(input, &edits),
                    repaired: Some(apply(&tokens, &edits, |_, token| token)),
                    skipped: dropped.map(|edit| input.span(edit.index())).collect(),
                    ..self.inner.parse(&edited(input, &edits), wishes)
                }
            }
            Err(reason) => {
                outcome.errors[0].help = Some(reason.describe());
                Outcome { repaired: None, ..outcome }
            }
        }
    }
}

/// A new token stands, without any text, where the one at its index begins.
fn edited<'a>(input: &Input<'a>, edits: &[Edit]) -> Input<'a> {
    let new = |index, token| {
        let at = input.span(index).start;
        Lexeme { token: Ok(token), span: Span::new(at, at) }
    };
    Input { lexemes: apply(&input.lexemes, edits, new), ..*input }
}

impl GlobalEngine<'_> {
    fn first_error(&self, tokens: &[TokenId]) -> Option<usize> {
        let lexemes = tokens.iter().enumerate().map(|(index, &token)| Lexeme {
            token: self.grammar.tokens.get(token.index()).map(|_| token).ok_or_else(String::new),
            span: Span::new(index, index + 1),
        });
        let input = Input { lexemes: lexemes.collect(), text: None, start: 0 };
        self.inner.parse(&input, VERDICT_ONLY).errors.first().map(|error| error.index)
    }

    /// The errors that the parser meets as the edits are made one after the other, each with those
    /// that get it past.
    fn errors(&self, input: &Input, edits: &[Edit]) -> Vec<InputError> {
        let (mut errors, mut made) = (Vec::new(), 0);
        while made < edits.len() {
            let partly = edited(input, &edits[..made]);
            let Some(mut error) = self.inner.parse(&partly, VERDICT_ONLY).errors.pop() else {
                break;
            };
            error.index = (error.index + input.lexemes.len()).saturating_sub(partly.lexemes.len());
            error.span = input.span(error.index);
            let due = edits[made..].iter().take_while(|edit| edit.index() <= error.index).count();
            let due = &edits[made..made + due.max(1)];
            error.repair =
                due.iter().map(|&edit| self.describe(input, edit, error.index)).collect();
            made += due.len();
            errors.push(error);
        }
        errors
    }

    fn describe(&self, input: &Input, edit: Edit, error_index: usize) -> String {
        let name = |token: TokenId| {
            let token = &self.grammar.tokens[token];
            let literal = token.literal.as_ref().filter(|_| !token.has_pattern);
            format!("`{}`", literal.unwrap_or(&token.name))
        };
        let old = |index: usize| match input.lexemes[index].token {
            Ok(token) => name(token),
            Err(_) => "what is no token".to_owned(),
        };
        let what = match edit {
            Edit::Insert(_, token) => format!("inserted {}", name(token)),
            Edit::Delete(index) => format!("deleted {}", old(index)),
            Edit::Replace(index, token) => format!("replaced {} by {}", old(index), name(token)),
        };
        match error_index.saturating_sub(edit.index()) {
            0 => what,
            back => format!("{what} {} earlier", muskox::diagnostic::count(back, "token")),
        }
    }
}
