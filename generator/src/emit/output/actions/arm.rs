//! What reductions do to the value stacks.

use super::builder::{Builder, Caller, Needs, Value};
use crate::collect::CollectVec;
use crate::emit::Module;
use crate::emit::code::Functions;
use crate::emit::writer::{Writer, comment, put};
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

impl Builder<'_> {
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
        each.collect_vec()
    }

    /// A mid-rule action finds the values of the symbols before it at the tops of their stacks.
    fn borrows(&self) -> Vec<String> {
        let mut stacks: Vec<StackId> =
            self.used.iter().filter_map(|&position| self.stack_at(position)).collect_vec();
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
                names.collect_vec().join(", ")
            )
        });
        each.collect_vec()
    }
}
