//! What one reduction does to the value stacks.

use muskox_runtime::format_1::Reduction;

use super::actions::Functions;
use super::writer::{Writer, comment, put};
use super::{Module, tuple};
use crate::grammar::{Body, Control, Part, Recipe, Rule, RuleId};
use crate::order::Order;
use crate::table::StackId;

/// One reduction.
pub(super) struct Arm {
    pub number: usize,
    pub title: String,
    shape: Reduction,
    pub statements: Vec<String>,
    /// It ends by returning `Halt::Steered`.
    pub steers: bool,
}

impl Arm {
    pub fn new(module: &Module, functions: &Functions, number: usize, id: RuleId) -> Self {
        let rule = &module.grammar.rules[id];
        let mut builder = Builder {
            module,
            functions,
            rule,
            statements: Vec::new(),
            used: Vec::new(),
            steers: false,
            accepts: false,
        };
        if let Some(recipe) = rule.recipe.as_ref().filter(|_| !module.grammar.is_silent(id)) {
            builder.build(recipe);
        }
        let title = comment(&module.grammar.rule_text(id));
        Self {
            number,
            title,
            shape: module.table.reductions[number],
            statements: builder.statements,
            steers: builder.steers,
        }
    }

    pub fn write(&self, out: &mut Writer) {
        let Reduction(length, column) = self.shape;
        put!(out, "// {}", self.title);
        if self.statements.is_empty() {
            return put!(out, "{} => ({length}, {column}),", self.number);
        }
        put!(out, "{} => {{", self.number);
        self.statements.iter().for_each(|statement| out.indented(statement));
        if !self.steers {
            put!(out, "({length}, {column})");
        }
        out.lines("}");
    }
}

/// Turns a recipe into statements. The value of the symbol at position `n` is in `value{n + 1}`.
struct Builder<'a> {
    module: &'a Module<'a>,
    functions: &'a Functions,
    rule: &'a Rule,
    statements: Vec<String>,
    /// The positions whose values are read.
    used: Vec<usize>,
    steers: bool,
    accepts: bool,
}

impl Builder<'_> {
    /// The symbols that the recipe's parts cover.
    fn symbols(&self) -> &[crate::grammar::Symbol] {
        if self.rule.rhs.is_empty() { &self.rule.context } else { &self.rule.rhs }
    }

    fn stack_at(&self, position: usize) -> Option<StackId> {
        self.module.stack(self.module.grammar.ty(self.symbols()[position]))
    }

    fn build(&mut self, recipe: &Recipe) {
        let module = self.module;
        let is_mid_rule = module.grammar.actions[recipe.action].mid_rule;
        let value = self.evaluate(recipe, 0);
        let target = module.stack(module.grammar.nonterminals[self.rule.lhs].ty.as_ref());
        // `$$ = $1` leaves the value where it is.
        let stays =
            value == "value1" && !self.steers && target.is_some() && target == self.stack_at(0);
        let mut statements =
            if is_mid_rule { self.borrows() } else { self.pops(usize::from(stays)) };
        statements.extend(
            self.steers.then(|| {
                "let mut yy_control = <yy::Control as yy::Default>::default();".to_owned()
            }),
        );
        statements.extend(self.accepts.then(|| "let mut yy_accepted = yy::None;".to_owned()));
        statements.append(&mut self.statements);
        statements.extend(
            target.filter(|_| !stays).map(|stack| format!("self.stack{stack}.push({value});")),
        );
        statements.extend(
            self.steers
                .then(|| "return yy::Err(yy::Halt::Steered(yy_control, yy::None));".to_owned()),
        );
        self.statements = statements;
    }

    fn pops(&self, first: usize) -> Vec<String> {
        let each = (first..self.symbols().len()).rev().filter_map(|position| {
            let stack = self.stack_at(position)?;
            Some(match self.used.contains(&position) {
                true => format!("let value{} = yy::pop(&mut self.stack{stack});", position + 1),
                false => format!("self.stack{stack}.pop();"),
            })
        });
        each.collect()
    }

    /// A mid-rule action finds the values of the symbols before it at the tops of their stacks.
    fn borrows(&self) -> Vec<String> {
        let mut stacks: Vec<StackId> =
            self.used.iter().filter_map(|&position| self.stack_at(position)).collect();
        stacks.order();
        stacks.dedup();
        let each = stacks.into_iter().map(|stack| {
            let on_stack = (0..self.symbols().len())
                .filter(|&position| self.stack_at(position) == Some(stack));
            let names = on_stack.map(|position| {
                if self.used.contains(&position) {
                    format!("value{}", position + 1)
                } else {
                    "_".to_owned()
                }
            });
            format!(
                "let [.., {}] = &mut self.stack{stack}[..] else {{ yy::out_of_step() }};",
                names.collect::<Vec<_>>().join(", ")
            )
        });
        each.collect()
    }

    /// Runs the actions of `recipe`, whose symbols begin at `first`, and gives the expression for its value.
    fn evaluate(&mut self, recipe: &Recipe, first: usize) -> String {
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
                (0..action.inputs.len()).filter(is_stored).collect()
            }
            _ => has_value.then_some(0).into_iter().collect(),
        };
        let mut bounds = vec![first];
        let mut values = Vec::new();
        for (input, part) in recipe.parts.iter().enumerate() {
            let position = bounds[input];
            bounds.push(position + part.width());
            values.push(match part {
                Part::Inlined(inner) if !action.mid_rule => self.evaluate(inner, position),
                _ => {
                    self.used.extend(needed.contains(&input).then_some(position));
                    format!("value{}", position + 1)
                }
            });
        }
        let Some(function) = function else {
            return if let [only] = needed[..] {
                values[only].clone()
            } else {
                tuple(needed.iter().map(|&input| values[input].clone()))
            };
        };
        let total = self.symbols().len();
        let span = |input: Option<usize>| {
            let end = bounds[input.map_or(values.len(), |input| input + 1)];
            let start =
                input.map_or(if action.mid_rule { end } else { first }, |input| bounds[input]);
            format!("yy::span(yy_frames, {}, {})", end - start, total - end)
        };
        let call = function.call(module, |input| values[input].clone(), span);
        let name = format!("made{}", self.statements.len() + 1);
        let binding = if has_value { format!("let {name} = ") } else { String::new() };
        if function.steers {
            self.steers = true;
            self.statements.push(format!("let outcome = {call};"));
            if function.uses(Control::Accept) {
                self.accepts = true;
                let stack = module.stack(module.grammar.ty(module.grammar.starts[0].symbol));
                self.statements.extend(
                    stack.map(|stack| format!("self.stack{stack}.extend(yy_accepted.take());")),
                );
            }
            self.statements.push(format!("{binding}yy_control.settle(outcome)?;"));
        } else {
            self.statements.push(format!(
                "{binding}{call}{};",
                if function.can_fail { ".map_err(yy::Halt::Failed)?" } else { "" }
            ));
        }
        if has_value { name } else { "()".to_owned() }
    }
}
