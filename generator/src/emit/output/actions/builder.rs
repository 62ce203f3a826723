//! The statements that run a rule's actions, for the driver or for direct code.

use std::fmt;

use crate::collect::CollectVec;
use crate::emit::code::Functions;
use crate::emit::{Module, tuple};
use crate::grammar::{Body, Control, Part, Recipe, Rule, RuleId, Symbol};
use crate::table::StackId;

/// What the code of a reduction needs beside the value stacks.
#[derive(Clone, Copy, Default)]
pub(super) struct Needs {
    /// The `%parse-param`s.
    pub parameters: bool,
    /// The frames of the stack, for their spans.
    pub frames: bool,
    /// Whether the parser is recovering.
    pub recovering: bool,
    /// A way to return a `Halt`.
    pub can_halt: bool,
}

impl Needs {
    pub fn and(self, other: Needs) -> Needs {
        Needs {
            parameters: self.parameters || other.parameters,
            frames: self.frames || other.frames,
            recovering: self.recovering || other.recovering,
            can_halt: self.can_halt || other.can_halt,
        }
    }
}

/// What an action or an inline part of a rule gives.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Value {
    /// `()`, without any code run.
    Nothing,
    /// The value of a symbol, by its number among those that have one.
    Popped(usize),
    /// An expression.
    Computed(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Nothing => f.write_str("()"),
            Value::Popped(number) => write!(f, "value{number}"),
            Value::Computed(expression) => f.write_str(expression),
        }
    }
}

/// Who runs a reduction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Caller {
    Driver,
    Direct,
}

/// Turns a rule's recipe into statements.
pub(super) struct Builder<'a> {
    caller: Caller,
    pub module: &'a Module<'a>,
    functions: &'a Functions,
    pub id: RuleId,
    pub rule: &'a Rule,
    pub statements: Vec<String>,
    /// The positions whose values are read.
    pub used: Vec<usize>,
    /// For each position, how many symbols up to it have a value.
    pub ordinals: Vec<usize>,
    pub needs: Needs,
    pub steers: bool,
    pub accepts: bool,
}

impl<'a> Builder<'a> {
    pub fn new(
        module: &'a Module<'a>,
        functions: &'a Functions,
        id: RuleId,
        caller: Caller,
    ) -> Self {
        let rule = &module.grammar.rules[id];
        let mut builder = Self {
            caller,
            module,
            functions,
            id,
            rule,
            statements: Vec::new(),
            used: Vec::new(),
            ordinals: Vec::new(),
            needs: Needs::default(),
            steers: false,
            accepts: false,
        };
        let mut count = 0;
        for position in 0..builder.symbols().len() {
            count += usize::from(builder.stack_at(position).is_some());
            builder.ordinals.push(count);
        }
        builder
    }

    /// The symbols that the recipe's parts cover.
    pub fn symbols(&self) -> &[Symbol] {
        if self.rule.rhs.is_empty() { &self.rule.context } else { &self.rule.rhs }
    }

    pub fn stack_at(&self, position: usize) -> Option<StackId> {
        self.module.stack(self.module.grammar.ty(*self.symbols().get(position)?))
    }

    /// The variable for the value at `position`. Only symbols with values are counted, so that rules
    /// can share their pops wherever their other tokens stand.
    pub fn variable(&self, position: usize) -> Value {
        Value::Popped(self.ordinals.get(position).copied().unwrap_or(0))
    }

    /// Runs the actions of `recipe`, whose symbols begin at `first`, and gives the expression for its value.
    pub fn evaluate(&mut self, recipe: &Recipe, first: usize) -> Value {
        let module = self.module;
        let (action, function) = (
            &module.grammar.actions[recipe.action],
            self.functions.of_actions[recipe.action].as_ref(),
        );
        let is_stored =
            |input: &usize| action.inputs[*input].ty.as_ref().is_some_and(|ty| ty.is_stored());
        let has_value = action.output.ty.as_ref().is_some_and(|ty| ty.is_stored());
        let needed: Vec<usize> = match (function, &action.body) {
            (Some(function), _) => function.values.clone(),
            (None, Body::Tuple) if has_value => {
                (0..action.inputs.len()).filter(is_stored).collect_vec()
            }
            _ => has_value.then(|| action.passed().unwrap_or(0)).into_iter().collect_vec(),
        };
        let mut bounds = vec![first];
        let mut values = Vec::new();
        for (input, part) in recipe.parts.iter().enumerate() {
            let position = bounds[input];
            bounds.push(position + part.width());
            values.push(match part {
                Part::Inlined(inner) if !action.mid_rule => {
                    let value = self.evaluate(inner, position);
                    let name = format!("made{}", self.statements.len() + 1);
                    self.statements.push(format!("let {name} = {value};"));
                    Value::Computed(name)
                }
                _ => {
                    self.used.extend(needed.contains(&input).then_some(position));
                    self.variable(position)
                }
            });
        }
        let Some(function) = function else {
            return match needed[..] {
                [] => Value::Nothing,
                [only] => values[only].clone(),
                _ => Value::Computed(tuple(needed.iter().map(|&input| values[input].to_string()))),
            };
        };
        let total = self.symbols().len();
        let span = |input: Option<usize>| {
            let end = bounds[input.map_or(values.len(), |input| input + 1)];
            let start =
                input.map_or(if action.mid_rule { end } else { first }, |input| bounds[input]);
            let span = format!("yy::span(yy_frames, {}, {})", end - start, total - end);
            let values = if self.caller == Caller::Driver { "self" } else { "self.0.values" };
            module.located(values, "range", &span)
        };
        let call = function.call(module, |input| values[input].to_string(), span);
        let call = match self.caller {
            Caller::Driver => format!("Self::{call}"),
            Caller::Direct if module.generics.is_empty() => format!("YyValues::{call}"),
            Caller::Direct => format!("<{}>::{call}", module.values_type()),
        };
        self.needs = self.needs.and(Needs {
            parameters: !function.parameters.is_empty(),
            frames: !function.spans.is_empty() || function.reads_next(),
            recovering: function.uses(Control::Recovering),
            can_halt: function.can_fail || function.steers,
        });
        if !function.steers {
            return Value::Computed(match self.caller {
                _ if !function.can_fail => call,
                Caller::Driver => call + ".map_err(yy::Halt::Failed)?",
                Caller::Direct => {
                    let length = self.rule.rhs.len();
                    format!("yy::succeeded({call}, &mut self.0.failure, yy_frames, {length})?")
                }
            });
        }
        self.steers = true;
        self.statements.push(format!("let outcome = {call};"));
        if function.uses(Control::Accept) {
            self.accepts = true;
            let stack = module.stack(module.grammar.ty(module.grammar.starts[0].symbol));
            self.statements.extend(
                stack.map(|stack| format!("self.stack{stack}.extend(yy_accepted.take());")),
            );
        }
        Value::Computed("yy_control.conclude(outcome)?".to_owned())
    }
}
