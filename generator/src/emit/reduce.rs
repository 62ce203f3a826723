//! What each reduction does to the value stacks.

use muskox_runtime::format_1::Reduction;
use muskox_runtime::internal::FIRST_RULE;

use super::actions::Functions;
use super::values::PLUMBING;
use super::writer::{Writer, comment, put};
use super::{Module, tuple};
use crate::grammar::{Body, Control, Part, Recipe, Rule, RuleId};
use crate::table::StackId;

/// Up to so many reductions are compiled into the driver's loop. With more, one huge function would
/// take the compiler longer than it saves, so each gets a function of its own.
const MOST_INLINED: usize = 300;

pub(super) fn write(out: &mut Writer, module: &Module, functions: &Functions) {
    let (parameters, values) = (module.parameter_tuple(), module.values_type());
    let arms: Vec<Arm> = if module.tree { Vec::new() } else { arms(module, functions) };
    let is_inlined = arms.len() <= MOST_INLINED;
    out.item("", PLUMBING);
    put!(out, "impl{} yy::Actions<{parameters}> for {values} {{", module.generics.declaration());
    write_begin(out, module, functions);
    write_make_up(out, module, functions);
    put!(out, "#[inline{}]", if is_inlined { "(always)" } else { "" });
    put!(
        out,
        "fn reduce(&mut self, yy_parameters: &mut {parameters}, reduction: u32, yy_frames: &[yy::Frame], yy_recovering: bool) -> yy::Reduced<Self::Error> {{"
    );
    if module.tree {
        out.lines("self.tree.reduce(reduction, yy_frames)");
    } else if is_inlined {
        out.lines("// Each arm ends in how many symbols it pops, and the column of the one that it pushes.\nyy::Ok(match reduction {");
        arms.iter().for_each(|arm| arm.write_inlined(out));
        out.lines("_ => return yy::Err(yy::Halt::NoRule),\n})");
    } else {
        put!(
            out,
            "match reduction {{\n0..={} => return yy::Err(yy::Halt::NoRule),",
            FIRST_RULE - 1
        );
        arms.iter()
            .filter(|arm| !arm.statements.is_empty())
            .for_each(|arm| put!(out, "{} => {},", arm.number, arm.call()));
        out.lines("_ => {}\n}\nlet yy::Reduction(length, column) = YY_REDUCTIONS[reduction as usize];\nyy::Ok((length, column))");
    }
    out.lines("}\n}");
    if !is_inlined {
        out.item("The reductions.", PLUMBING);
        put!(out, "impl{} {values} {{", module.generics.declaration());
        arms.iter()
            .filter(|arm| !arm.statements.is_empty())
            .for_each(|arm| arm.write_function(out, module));
        out.lines("}");
    }
}

fn write_begin(out: &mut Writer, module: &Module, functions: &Functions) {
    if !functions.initial.is_empty() {
        put!(
            out,
            "fn begin(&mut self, yy_parameters: &mut {}) -> yy::Result<(), Self::Error> {{",
            module.parameter_tuple()
        );
        functions
            .initial
            .iter()
            .for_each(|function| put!(out, "{};", function.call_block(module, "", "(0..0)")));
        out.lines("yy::Ok(())\n}\n");
    }
}

fn write_make_up(out: &mut Writer, module: &Module, functions: &Functions) {
    if !module.tree && functions.insertions.is_empty() {
        return;
    }
    put!(
        out,
        "fn make_up(&mut self, yy_parameters: &mut {}, kind: u16, span: yy::Range<usize>) -> yy::Result<(), Self::Error> {{",
        module.parameter_tuple()
    );
    if module.tree {
        out.lines("self.tree.shift(kind, span);");
    } else {
        out.lines("match kind {");
        for (token, function) in &functions.insertions {
            let stack = module.stack(module.grammar.tokens[*token].ty.as_ref()).unwrap_or_default();
            put!(
                out,
                "{token} => self.stack{stack}.push({}),",
                function.call_block(module, "", "span")
            );
        }
        out.lines("_ => {}\n}");
    }
    out.lines("yy::Ok(())\n}\n");
}

/// One reduction.
struct Arm {
    number: usize,
    title: String,
    shape: Reduction,
    statements: Vec<String>,
    /// It ends by returning `Halt::Steered`.
    steers: bool,
}

fn arms(module: &Module, functions: &Functions) -> Vec<Arm> {
    let used =
        module.table.rules.iter().enumerate().filter_map(|(number, rule)| Some((number, (*rule)?)));
    used.map(|(number, rule)| Arm::new(module, functions, number, rule)).collect()
}

impl Arm {
    fn new(module: &Module, functions: &Functions, number: usize, id: RuleId) -> Self {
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

    fn write_inlined(&self, out: &mut Writer) {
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

    fn mentions(&self, text: &str) -> bool {
        self.statements.iter().any(|statement| statement.contains(text))
    }

    /// The arguments of `reduce` that it needs.
    fn arguments(&self) -> impl Iterator<Item = usize> {
        (0..ARGUMENTS.len()).filter(|&argument| self.mentions(ARGUMENTS[argument]))
    }

    fn can_halt(&self) -> bool {
        self.mentions("yy::Halt")
    }

    fn call(&self) -> String {
        let arguments: Vec<&str> = self.arguments().map(|argument| ARGUMENTS[argument]).collect();
        format!(
            "self.reduce_{}({}){}",
            self.number,
            arguments.join(", "),
            if self.can_halt() { "?" } else { "" }
        )
    }

    fn write_function(&self, out: &mut Writer, module: &Module) {
        let types = [
            format!("&mut {}", module.parameter_tuple()),
            "&[yy::Frame]".to_owned(),
            "bool".to_owned(),
        ];
        let parameters: String = self
            .arguments()
            .map(|argument| format!(", {}: {}", ARGUMENTS[argument], types[argument]))
            .collect();
        let result = if self.can_halt() {
            format!(" -> yy::Result<(), yy::Halt<{}>>", module.user_error())
        } else {
            String::new()
        };
        put!(
            out,
            "// {}\n#[inline(never)]\nfn reduce_{}(&mut self{parameters}){result} {{",
            self.title,
            self.number
        );
        self.statements.iter().for_each(|statement| out.indented(statement));
        out.lines(if self.can_halt() && !self.steers { "yy::Ok(())\n}" } else { "}" });
    }
}

const ARGUMENTS: [&str; 3] = ["yy_parameters", "yy_frames", "yy_recovering"];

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
        stacks.sort_unstable();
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
