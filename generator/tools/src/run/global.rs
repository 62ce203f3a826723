//! `--recover global`, around any engine.

use muskox::grammar::{Grammar, RuleId, Symbol, TokenId};
use muskox::source::Span;

use super::input::Lexeme;
use super::{Engine, Input, InputError, Outcome, OverLimit, ParseOptions, Recover, Rows};
use crate::grid::Grid;
use crate::workbench::correction::{Edit, LONGEST_INPUT, apply, correct};

const VERDICT_ONLY: ParseOptions =
    ParseOptions { recover: Recover::None, rules: false, tree: false };

/// Parses the nearest input that `inner` accepts.
pub struct GlobalEngine<'a> {
    pub inner: &'a dyn Engine,
    pub grammar: &'a Grammar,
    /// The added start rule.
    pub start: RuleId,
}

/// A short input, with all its tokens at hand.
struct Listed<'a> {
    input: Input<'a>,
    lexemes: Vec<Lexeme>,
    /// The span of its end.
    end: Span,
}

impl Engine for GlobalEngine<'_> {
    fn trace_header(&self) -> Grid {
        self.inner.trace_header()
    }

    fn parse(
        &self,
        input: &Input,
        options: ParseOptions,
        rows: Option<Rows>,
    ) -> Result<Outcome<'_>, OverLimit> {
        let options = ParseOptions { recover: Recover::None, ..options };
        if self.inner.parse(input, VERDICT_ONLY, None)?.errors.iter().all(|it| it.is_ambiguity) {
            let repaired = options.rules.then(|| input.tokens(self.grammar));
            return Ok(Outcome { repaired, ..self.inner.parse(input, options, rows)? });
        }
        // One token more than the bound is enough to pass it.
        let listed = Listed::new(*input, LONGEST_INPUT + 1);
        let tokens = input.with(&listed.lexemes).tokens(self.grammar);
        match correct(self.grammar, self.start, &tokens, &|tokens| self.first_error(input, tokens))
        {
            Ok(edits) => {
                let dropped = edits.iter().filter(|edit| !matches!(edit, Edit::Insert(..)));
                Ok(Outcome {
                    errors: self.errors(&listed, &edits)?,
                    repaired: Some(apply(&tokens, &edits, |_, token| token)),
                    skipped: dropped.map(|edit| edit.index()..edit.index() + 1).collect(),
                    ..self.inner.parse(&input.with(&listed.edited(&edits)), options, rows)?
                })
            }
            Err(reason) => {
                let mut outcome = self.inner.parse(input, options, rows)?;
                outcome.errors[0].help = Some(reason.describe());
                Ok(Outcome { repaired: None, ..outcome })
            }
        }
    }
}

impl<'a> Listed<'a> {
    fn new(input: Input<'a>, most: usize) -> Self {
        let end = input.at_indices(vec![most])[&most].1.span;
        Self { input, lexemes: input.lexemes().take(most).collect(), end }
    }

    fn span(&self, index: usize) -> Span {
        self.lexemes.get(index).map_or(self.end, |lexeme| lexeme.span)
    }

    /// A new token stands, without any text, where the one at its index begins.
    fn edited(&self, edits: &[Edit]) -> Vec<Lexeme> {
        apply(&self.lexemes, edits, |index, token| {
            let at = self.span(index).start;
            Lexeme::new(token, Span::new(at, at))
        })
    }
}

impl GlobalEngine<'_> {
    /// A sequence whose parse passes the limit on memory counts as rejected at once.
    fn first_error(&self, input: &Input, tokens: &[TokenId]) -> Option<usize> {
        let lexemes = tokens.iter().enumerate().map(|(index, &token)| Lexeme {
            symbol: self
                .grammar
                .tokens
                .get(token.index())
                .map(|_| Symbol::Token(token))
                .ok_or_else(String::new),
            span: Span::new(index, index + 1),
        });
        let lexemes: Vec<Lexeme> = lexemes.collect();
        let mut trial = input.with(&lexemes);
        trial.text = None;
        let outcome = self.inner.parse(&trial, VERDICT_ONLY, None);
        outcome.map_or(Some(0), |outcome| outcome.errors.first().map(|error| error.index))
    }

    /// The errors that the parser meets as the edits are made one after the other, each with those
    /// that get it past.
    fn errors(&self, listed: &Listed, edits: &[Edit]) -> Result<Vec<InputError<'_>>, OverLimit> {
        let (mut errors, mut made) = (Vec::new(), 0);
        while made < edits.len() {
            let partly = listed.edited(&edits[..made]);
            let mut outcome = self.inner.parse(&listed.input.with(&partly), VERDICT_ONLY, None)?;
            let Some(mut error) = outcome.errors.pop() else { break };
            error.index = (error.index + listed.lexemes.len()).saturating_sub(partly.len());
            error.span = listed.span(error.index);
            let due = edits[made..].iter().take_while(|edit| edit.index() <= error.index).count();
            let due = &edits[made..made + due.max(1)];
            error.repair =
                due.iter().map(|&edit| self.describe(listed, edit, error.index)).collect();
            made += due.len();
            errors.push(error);
        }
        Ok(errors)
    }

    fn describe(&self, listed: &Listed, edit: Edit, error_index: usize) -> String {
        let name = |token: TokenId| {
            let token = &self.grammar.tokens[token];
            let literal = token.literal.as_ref().filter(|_| !token.has_pattern);
            format!("`{}`", literal.unwrap_or(&token.name))
        };
        let old = |index: usize| match listed.lexemes[index].token() {
            Some(token) => name(token),
            None => "what is no token".to_owned(),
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
