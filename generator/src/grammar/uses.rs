//! What the code of an action uses. The checks and the generated code both go by this.

use super::action::Action;
use super::labels::{Binding, Labels, Yields};
use super::references::{Control, Reference, Target, references};
use super::settings::Settings;
use crate::collect::CollectVec;
use crate::hash::Set;
use crate::source::Span;
use crate::syntax::{Text, host};

/// The values, spans and controls that an action's code refers to.
pub struct Uses {
    /// Those that name something, in order.
    pub references: Vec<Reference>,
    /// The labels that it uses as variables, by input.
    pub bindings: Vec<Binding>,
    /// The labels that it seems to use, but whose names mean something else.
    pub(super) hidden: Vec<Binding>,
    /// What `$$` is before the code sets it.
    pub result_start: ResultStart,
    /// The first `$$`, if the code surely reads it there.
    pub(super) early_read: Option<Reference>,
    targets: Set<Target>,
}

/// In yacc `$$` starts as a copy of `$1`. Here values are moved, so that depends on who else needs it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ResultStart {
    /// The code has to set it.
    Unset,
    /// It takes `$1`, which the code does not name.
    First,
    /// The code has `$1` as a variable too. `$$` takes it at this offset, where the first statement
    /// with a `$$` begins.
    FirstAt(usize),
}

impl Uses {
    /// Reads `code`, which is that of `action`.
    pub fn new(settings: &Settings, action: &Action, code: &Text) -> Self {
        let references: Vec<Reference> =
            references(code, action).into_iter().flatten().collect_vec();
        let targets: Set<Target> = references.iter().map(|reference| reference.target).collect();
        let Labels { mut bindings, hidden } = Labels::new(settings, action, code, &targets);
        let mut results = references.iter().filter(|one| one.target == Target::Result).copied();
        let (first, second) = (results.next(), results.next());
        let early_read = first.filter(|first| is_read(&code.text, first.span, second));
        let result_start = match (first, bindings.first().filter(|it| it.input == 0)) {
            _ if targets.contains(&Target::Value(0)) || !action.can_start_with_first() => {
                ResultStart::Unset
            }
            (None, _) => ResultStart::Unset,
            (Some(_), None) => ResultStart::First,
            (Some(first), Some(label)) => {
                let statement = statement_start(&code.text, first.span.start);
                let is_set = label.is_sure || statement == first.span.start;
                match early_read.is_none() && is_set {
                    true => ResultStart::Unset,
                    // Inside the code, the name may be an item's and so cannot give the value.
                    false if label.yields == Yields::Everywhere => {
                        bindings.remove(0);
                        ResultStart::First
                    }
                    false => ResultStart::FirstAt(statement),
                }
            }
        };
        Self { references, bindings, hidden, result_start, early_read, targets }
    }

    /// Whether some reference stands for `target`.
    pub fn has(&self, target: Target) -> bool {
        self.targets.contains(&target)
    }

    /// Whether the code has `yyerrok` or its like.
    pub fn has_control(&self, control: Control) -> bool {
        self.has(Target::Control(control))
    }

    /// Whether the code names the value of `input`, by `$` or by its label.
    pub fn reads(&self, input: usize) -> bool {
        self.has(Target::Value(input)) || self.binding(input).is_some()
    }

    /// The variable for `input`, if the code uses its label as one.
    pub fn binding(&self, input: usize) -> Option<&Binding> {
        self.bindings.get(self.bindings.binary_search_by_key(&input, |it| it.input).ok()?)
    }
}

/// Where the statement of the outermost block begins that holds the offset `at`.
fn statement_start(code: &str, at: usize) -> usize {
    let (mut depth, mut start, mut has_ended) = (0, 0, true);
    for (_, text, span) in host::located(code).take_while(|piece| piece.2.start <= at) {
        if has_ended {
            start = span.start;
        }
        depth +=
            i32::from(matches!(text, "{" | "(" | "[")) - i32::from(matches!(text, "}" | ")" | "]"));
        has_ended = depth == 0 && text == ";";
    }
    start
}

/// Whether the `$$` at `span` is surely read, or the `next` one before that one is set. Patterns and
/// macros can set it in many ways, so all else counts as setting.
fn is_read(code: &str, span: Span, next: Option<Reference>) -> bool {
    let before = code[..span.start].trim_end();
    let borrows = ["&", "&mut", "..", "write!(", "writeln!("];
    match code[span.end..].trim_start().as_bytes() {
        [b'.' | b'[', ..] => true,
        [operator, b'=', ..] if b"+-*/%|&^".contains(operator) => true,
        [b'=', ..] => next.is_some_and(|next| {
            let is_assigned = code[next.span.end..].trim_start().starts_with('=');
            !is_assigned && !code[span.end..next.span.start].contains([';', '}', '>'])
        }),
        _ => borrows.iter().any(|borrow| before.ends_with(borrow)),
    }
}
