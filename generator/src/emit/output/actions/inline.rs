//! A reduction inside direct code.

use super::builder::{Builder, Caller, Needs, Value};
use crate::emit::Module;
use crate::emit::code::Functions;
use crate::grammar::{RuleId, Symbol};

/// The code of a reduction in direct code, where the values are in variables and the frames in `stack`.
pub(in crate::emit) struct Inline {
    pub statements: Vec<String>,
    /// The expression for its value, or for `()`. There is none if no code runs and no value is passed on.
    pub value: Option<String>,
}

impl Inline {
    /// There is none where an action can steer the parser. `before` are the symbols whose variables come
    /// before the rule's own, as they do for a mid-rule action inside a group.
    pub fn new(
        module: &Module,
        functions: &Functions,
        id: RuleId,
        before: &[Symbol],
    ) -> Option<Self> {
        let (grammar, mut builder) =
            (module.grammar, Builder::new(module, functions, id, Caller::Direct));
        let values = before.iter().filter(|&&it| module.stack(grammar.ty(it)).is_some()).count();
        builder.ordinals.iter_mut().for_each(|ordinal| *ordinal += values);
        let value = match &builder.rule.recipe {
            Some(recipe) if !grammar.is_silent(id) => builder.evaluate(recipe, 0),
            _ => builder
                .stack_at(0)
                .filter(|_| !builder.rule.rhs.is_empty())
                .map_or(Value::Nothing, |_| Value::Popped(1)),
        };
        let Needs { parameters, frames, recovering, can_halt } = builder.needs;
        let mut statements = Vec::new();
        if parameters {
            statements.push("let yy_parameters = &mut *self.0.parameters;".to_owned());
        }
        if frames || can_halt {
            statements.push(format!(
                "let yy_frames = &stack[..={}];",
                before.len() + builder.symbols().len()
            ));
        }
        statements.extend(recovering.then(|| "let yy_recovering = false;".to_owned()));
        for &position in builder.used.iter().filter(|_| builder.rule.rhs.is_empty()) {
            statements.push(format!("let {0} = &mut {0};", builder.variable(position)));
        }
        statements.append(&mut builder.statements);
        let value = (value != Value::Nothing).then(|| value.to_string());
        (!builder.steers).then_some(Self { statements, value })
    }
}
