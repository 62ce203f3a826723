//! Rewrites a grammar into another for the same language.

mod contexts;
mod cycles;
mod dangling;
mod draft;
mod empty;
mod factor;
mod left_recursion;
mod levels;
mod log;
mod names;
mod operators;
mod plain;
mod values;
mod yacc;

pub use names::Style;

use muskox::automaton;
use muskox::diagnostic::{Code, Diagnostic, count};
use muskox::grammar::{Grammar, LrType, Sets};
use muskox::source::Source;
use muskox::syntax::File;

use draft::{Draft, Setting};
use log::Log;
use values::Values;

/// The transformations to make. They run in the order in which each keeps the work of those before.
#[derive(Clone, Copy, Debug, Default)]
pub struct Steps {
    /// Drop the symbols that take part in no sentence
    pub remove_useless: bool,
    /// Give each level of precedence a nonterminal, and match each dangling else
    pub encode_precedence: bool,
    /// Leave no empty rule, but one for a start symbol that no rule uses
    pub remove_empty: bool,
    /// Let no nonterminal derive itself alone
    pub remove_cycles: bool,
    /// Let no nonterminal begin with itself, directly or not
    pub remove_left_recursion: bool,
    /// Let no two alternatives begin with the same symbol
    pub left_factor: bool,
}

/// A grammar as it was read.
#[derive(Clone, Copy)]
pub struct Original<'a> {
    pub source: &'a Source,
    pub file: &'a File,
    pub grammar: &'a Grammar,
    pub style: Style,
}

/// A grammar file in the notation of the original, and the warnings about it.
pub struct Transformed {
    pub text: String,
    pub remarks: Vec<Diagnostic>,
}

/// Makes the `steps`. If it `shows_steps`, comments before the result tell what each one changed.
/// The error is a refusal to grow past a limit.
pub fn transform(
    original: Original,
    steps: Steps,
    shows_steps: bool,
) -> Result<Transformed, Diagnostic> {
    let Original { source, file, grammar, style } = original;
    let mut draft = Draft::new(grammar, style);
    draft.log = shows_steps.then(|| Log::new(&draft));
    let keeps_precedence = rewrite(&mut draft, steps)?;
    warn_of_patterns(&mut draft);
    let comments = draft.log.take().map_or(String::new(), Log::finish);
    let setting = Setting { source, file, keeps_precedence };
    let values = Values::new(&draft);
    let text = match style {
        Style::Plain => plain::print(&draft, &setting),
        Style::Yacc => crate::format::text(yacc::print(&draft, &setting, &values)),
    };
    let configured = file.conditionals.first().map(|first| {
        let message = "the result has no `#[cfg]`: it is the grammar under the `--features` given";
        Diagnostic::warning(Code::Transform, message).at(first.attribute.span)
    });
    Ok(Transformed {
        text: comments + &text,
        remarks: draft.remarks.iter().cloned().chain(values.warning()).chain(configured).collect(),
    })
}

/// Tells whether the result still needs the precedence declarations.
fn rewrite(draft: &mut Draft, steps: Steps) -> Result<bool, Diagnostic> {
    // The algorithms but for left factoring count on every symbol being useful.
    if steps.remove_useless
        || steps.encode_precedence
        || steps.remove_empty
        || steps.remove_cycles
        || steps.remove_left_recursion
    {
        draft.remove_useless();
        draft.log_pass("Remove what is useless");
    }
    let keeps_precedence = !steps.encode_precedence || !encode_precedence(draft)?;
    if steps.remove_empty {
        empty::remove(draft)?;
        draft.log_pass("Remove the empty rules");
    }
    if steps.remove_cycles {
        cycles::remove(draft)?;
        draft.log_pass("Remove the cycles");
    }
    if steps.remove_left_recursion {
        left_recursion::remove(draft, steps.remove_empty)?;
    }
    if steps.left_factor {
        factor::factor(draft);
        draft.log_pass("Factor out common prefixes");
    }
    if !steps.encode_precedence {
        warn_of_precedence(draft);
    }
    Ok(keeps_precedence)
}

/// Tells whether the result is LR(1), which proves that no declaration has anything left to settle.
fn encode_precedence(draft: &mut Draft) -> Result<bool, Diagnostic> {
    operators::encode(draft)?;
    draft.log_pass("Give each level of precedence a nonterminal");
    dangling::match_each(draft)?;
    draft.log_pass("Match each dangling token");
    let skeleton = draft.skeleton();
    let automaton = automaton::build(&skeleton, &Sets::new(&skeleton), LrType::Ielr, &|_| ())?;
    let resolved = automaton::resolve(&skeleton, automaton);
    let Some(first) = resolved.conflicts.first() else { return Ok(true) };
    let conflicts = count(resolved.shift_reduce() + resolved.reduce_reduce(), "conflict");
    let (lhs, token) = (skeleton.rules[first.rules[0]].lhs, &skeleton.tokens[first.token].name);
    let message = format!(
        "without precedence the result has {conflicts}, the first in `{}` on `{token}`, \
         so it may still be ambiguous and keeps its declarations",
        skeleton.nonterminals[lhs].name
    );
    draft.remark(lhs, message);
    Ok(false)
}

/// Patterns in rules rank by their first use, so moving a rule can change the lexer.
fn warn_of_patterns(draft: &mut Draft) {
    let mut waiting = draft.grammar.unnamed_patterns();
    let used = draft.used_tokens();
    waiting.retain(|token| used.contains(token));
    let printed = draft.ids_in_order().into_iter();
    let alternatives = printed.flat_map(|id| &draft.definitions[id].alternatives);
    for token in alternatives.flat_map(|it| &it.symbols).filter_map(|it| it.token()) {
        if waiting.first() == Some(&token) {
            waiting.remove(0);
        } else if waiting.contains(&token) {
            let [moved, passed] = [token, waiting[0]].map(|it| &draft.grammar.tokens[it]);
            let message = format!("in the result, `{}` ranks before `{}`", moved.name, passed.name);
            let warning = Diagnostic::warning(Code::Transform, message).at(moved.span);
            let note = "if some text matches both, declare them with `%token`";
            return draft.remarks.push(warning.note(note));
        }
    }
}

fn warn_of_precedence(draft: &mut Draft) {
    let grammar = draft.grammar;
    let kept = draft.kept_rules();
    let lost =
        grammar.useful_rules().find(|&(id, _)| grammar.precedence(id).is_some() && !kept[id]);
    if let Some((_, rule)) = lost {
        let message = "this rule is rewritten, so its precedence no longer chooses its trees";
        draft.remarks.push(
            Diagnostic::warning(Code::Transform, message)
                .at(rule.span)
                .note("add `--encode-precedence` to build precedence into the rules first"),
        );
    }
}
