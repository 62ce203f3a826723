//! The patterns that find the grammar's tokens in the generated `Token`, or in a type of the user's.

use super::writer::{Writer, put};
use super::{Module, tuple};
use crate::collect::CollectVec;
use crate::grammar::{Mapping, TokenId};
use crate::sort::SortIndirectly;

/// The pattern for one token.
pub(super) struct Pattern {
    pub token: TokenId,
    pub text: String,
    /// The expression for the token's value, from what the pattern binds.
    pub value: String,
    /// A comment with its place, where the pattern rests on the user's type.
    pub place: String,
}

/// What a pattern is for.
#[derive(PartialEq, Eq)]
pub(super) enum Job {
    Test,
    BindValue,
}

/// The patterns in the order in which to try them.
pub(super) fn patterns(module: &Module, job: Job) -> Vec<Pattern> {
    let binds = job == Job::BindValue;
    let (own, generated) = (module.own_token_type(), module.scope.name("Token"));
    let path = own.map_or(&*generated, |ty| ty.as_str().split('<').next().unwrap_or_default());
    let used = module.grammar.used_tokens();
    let tokens = module.input_tokens().filter(|(id, token)| {
        own.is_none() || used.contains(*id) || token.fallback.is_some() || token.mapping.is_some()
    });
    let patterns = tokens.map(|(id, token)| {
        let (variant, has_value) = (&module.variants[id], module.payload(token).is_some());
        let mut value = "value".to_owned();
        let text = match token.mapping.as_ref().filter(|_| own.is_some()) {
            None if !has_value => format!("{path}::{variant}"),
            None => format!("{path}::{variant}({})", if binds { "value" } else { "_" }),
            Some(written) => {
                let mapping = Mapping::new(&written.text);
                let field = |field| format!("field{field}");
                match mapping.fields {
                    _ if !binds || !has_value => mapping.fill_in(|_| "_".to_owned()),
                    0 => format!("value @ ({})", mapping.fill_in(field)),
                    1 => mapping.fill_in(|_| "value".to_owned()),
                    several => {
                        value = tuple((0..several).map(field));
                        mapping.fill_in(field)
                    }
                }
            }
        };
        let span = token.mapping.as_ref().map_or(token.span, |mapping| mapping.span);
        Pattern { token: id, text, value, place: own.map_or(String::new(), |_| module.place(span)) }
    });
    let mut patterns = patterns.collect_vec();
    // `Word("if")` has to come before `Word($$)`. In LALRPOP that is the author's job.
    let is_sorted = own.is_some() && !module.grammar.settings.is_lalrpop;
    patterns.sort_indirectly(|pattern| {
        is_sorted && module.payload(&module.grammar.tokens[pattern.token]).is_some()
    });
    patterns
}

/// The body of `Values::kind`.
pub(super) fn write_kind(out: &mut Writer, module: &Module) {
    out.lines("match *token {");
    for Pattern { token, text, place, .. } in patterns(module, Job::Test) {
        out.indented(&format!("{text} => {token},{place}"));
    }
    if module.own_token_type().is_some() {
        put!(out, "_ => {},", module.grammar.tokens.len());
    }
    out.lines("}");
}

/// The body of `Values::shift`.
pub(super) fn write_shift(out: &mut Writer, module: &Module) {
    let stack = |pattern: &Pattern| module.stack(module.grammar.tokens[pattern.token].ty.as_ref());
    let mut patterns = patterns(module, Job::BindValue);
    let is_generated = module.own_token_type().is_none();
    if is_generated {
        patterns.retain(|pattern| stack(pattern).is_some());
        patterns.sort_indirectly(stack);
    }
    out.lines("match token {");
    // One arm for all the variants of a type is one branch for the processor to predict.
    for arm in patterns.chunk_by(|a, b| is_generated && stack(a) == stack(b)) {
        let (last, others) = (&arm[arm.len() - 1], &arm[..arm.len() - 1]);
        others.iter().for_each(|pattern| out.indented(&format!("{} |", pattern.text)));
        let Pattern { text, value, place, .. } = last;
        out.indented(&match stack(last) {
            Some(stack) => format!("{text} => yy::push(&mut self.stack{stack}, {value}),{place}"),
            None => format!("{text} => {{}}{place}"),
        });
    }
    out.lines("_ => {}\n}");
}
