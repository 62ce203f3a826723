//! What reductions do to the value stacks.

use std::fmt;

use crate::emit::code::Functions;
use crate::emit::writer::{Writer, comment, put};
use crate::emit::{Module, tuple};
use crate::grammar::{Body, Control, Part, Recipe, Rule, RuleId, Symbol};
use crate::hash::Map;
use crate::sort::SortIndirectly;
use crate::table::StackId;

/// Reductions that differ in nothing but their actions. They share all the code around those, which
/// leaves the compiler less to compile and the processor fewer branches to learn.
pub(super) struct Arm {
    frame: Frame,
    pub cases: Vec<Case>,
    pub needs: Needs,
}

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
enum Value {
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

/// The code around an action.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Frame {
    /// The statements that fetch the values.
    opening: Vec<String>,
    /// The stack that takes the result.
    target: Option<StackId>,
    /// How many symbols it pops, and the column of the one that it pushes. There is none where the
    /// action can steer the parser.
    shape: Option<(u32, u32)>,
}

/// One reduction of an arm.
pub(super) struct Case {
    pub number: usize,
    title: String,
    statements: Vec<String>,
    value: Value,
    needs: Needs,
}

/// The arms for all the reductions that the tables use.
pub(super) fn arms(module: &Module, functions: &Functions) -> Vec<Arm> {
    let mut arms: Vec<Arm> = Vec::new();
    let mut places = Map::default();
    for (number, rule) in module.table.rules.iter().enumerate() {
        let Some(rule) = *rule else { continue };
        let (frame, case) = Builder::new(module, functions, rule, Caller::Driver).build(number);
        let place = *places.entry(frame).or_insert_with_key(|frame| {
            arms.push(Arm { frame: frame.clone(), cases: Vec::new(), needs: Needs::default() });
            arms.len() - 1
        });
        arms[place].needs = arms[place].needs.and(case.needs);
        arms[place].cases.push(case);
    }
    arms
}

impl Arm {
    /// Writes the body of a block that ends in what `ending` makes of the shape.
    pub fn write_body(&self, out: &mut Writer, ending: impl Fn((u32, u32)) -> String) {
        let Frame { opening, target, shape } = &self.frame;
        let binding = if target.is_some() { "let made = " } else { "" };
        if let [case] = &self.cases[..] {
            put!(out, "// {}", case.title);
            opening.iter().chain(&case.statements).for_each(|statement| out.indented(statement));
            if target.is_some() || case.value != Value::Nothing {
                out.indented(&format!("{binding}{};", case.value));
            }
        } else {
            opening.iter().for_each(|statement| out.indented(statement));
            put!(out, "{binding}match reduction {{");
            for (place, case) in self.cases.iter().enumerate() {
                let is_last = place + 1 == self.cases.len();
                case.write(out, &if is_last { "_".to_owned() } else { case.number.to_string() });
            }
            out.lines("};");
        }
        if let Some(stack) = target {
            put!(out, "yy::push(&mut self.stack{stack}, made);");
        }
        match shape {
            Some(shape) => out.lines(&ending(*shape)),
            None => out.lines("return yy::Err(yy::Halt::Steered(yy_control, yy::None));"),
        }
    }
}

impl Case {
    fn write(&self, out: &mut Writer, pattern: &str) {
        put!(out, "// {}", self.title);
        if self.statements.is_empty() {
            return out.indented(&format!("{pattern} => {},", self.value));
        }
        put!(out, "{pattern} => {{");
        self.statements.iter().for_each(|line| out.indented(line));
        out.indented(&self.value.to_string());
        out.lines("}");
    }
}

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

/// Who runs a reduction.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Caller {
    Driver,
    Direct,
}

/// Turns a rule's recipe into statements.
struct Builder<'a> {
    caller: Caller,
    module: &'a Module<'a>,
    functions: &'a Functions,
    id: RuleId,
    rule: &'a Rule,
    statements: Vec<String>,
    /// The positions whose values are read.
    used: Vec<usize>,
    /// For each position, how many symbols up to it have a value.
    ordinals: Vec<usize>,
    needs: Needs,
    steers: bool,
    accepts: bool,
}

impl<'a> Builder<'a> {
    fn new(module: &'a Module<'a>, functions: &'a Functions, id: RuleId, caller: Caller) -> Self {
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
    fn symbols(&self) -> &[Symbol] {
        if self.rule.rhs.is_empty() { &self.rule.context } else { &self.rule.rhs }
    }

    fn stack_at(&self, position: usize) -> Option<StackId> {
        self.module.stack(self.module.grammar.ty(*self.symbols().get(position)?))
    }

    /// The variable for the value at `position`. Only symbols with values are counted, so that rules
    /// can share their pops wherever their other tokens stand.
    fn variable(&self, position: usize) -> Value {
        Value::Popped(self.ordinals.get(position).copied().unwrap_or(0))
    }

    fn build(mut self, number: usize) -> (Frame, Case) {
        let grammar = self.module.grammar;
        let (mut opening, mut target, mut value) = (Vec::new(), None, Value::Nothing);
        if let Some(recipe) = self.rule.recipe.as_ref().filter(|_| !grammar.is_silent(self.id)) {
            value = self.evaluate(recipe, 0);
            target = self.module.stack(grammar.nonterminals[self.rule.lhs].ty.as_ref());
            // `$$ = $1` leaves the value where it is.
            let stays = value == Value::Popped(1)
                && !self.steers
                && target.is_some()
                && target == self.stack_at(0);
            if stays {
                (target, value) = (None, Value::Nothing);
            }
            opening = match grammar.actions[recipe.action].mid_rule {
                true => self.borrows(),
                false => self.pops(usize::from(stays)),
            };
        }
        if self.steers {
            opening.push("let mut yy_control = <yy::Control as yy::Default>::default();".into());
        }
        if self.accepts {
            opening.push("let mut yy_accepted = yy::None;".into());
        }
        let shape = self.module.table.reductions[number];
        let title = comment(&grammar.rule_text(self.id));
        (
            Frame { opening, target, shape: (!self.steers).then_some((shape.0, shape.1)) },
            Case { number, title, statements: self.statements, value, needs: self.needs },
        )
    }

    fn pops(&self, first: usize) -> Vec<String> {
        let each = (first..self.symbols().len()).rev().filter_map(|position| {
            let stack = self.stack_at(position)?;
            Some(match self.used.contains(&position) {
                true => {
                    format!("let {} = yy::pop(&mut self.stack{stack});", self.variable(position))
                }
                false => format!("self.stack{stack}.pop();"),
            })
        });
        each.collect()
    }

    /// A mid-rule action finds the values of the symbols before it at the tops of their stacks.
    fn borrows(&self) -> Vec<String> {
        let mut stacks: Vec<StackId> =
            self.used.iter().filter_map(|&position| self.stack_at(position)).collect();
        stacks.sort_indirectly(|&it| it);
        stacks.dedup();
        let each = stacks.into_iter().map(|stack| {
            let on_stack = (0..self.symbols().len())
                .filter(|&position| self.stack_at(position) == Some(stack));
            let names = on_stack.map(|position| {
                if self.used.contains(&position) {
                    self.variable(position).to_string()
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
    fn evaluate(&mut self, recipe: &Recipe, first: usize) -> Value {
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
                (0..action.inputs.len()).filter(is_stored).collect::<Vec<_>>()
            }
            _ => has_value.then_some(0).into_iter().collect::<Vec<_>>(),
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
            format!("yy::span(yy_frames, {}, {})", end - start, total - end)
        };
        let call = function.call(module, |input| values[input].to_string(), span);
        let call = match self.caller {
            Caller::Driver => format!("Self::{call}"),
            Caller::Direct if module.generics.is_empty() => format!("YyValues::{call}"),
            Caller::Direct => format!("<{}>::{call}", module.values_type()),
        };
        self.needs = self.needs.and(Needs {
            parameters: !function.parameters.is_empty(),
            frames: !function.spans.is_empty(),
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
