//! The code that the driver calls to reduce.

use muskox_runtime::internal::FIRST_RULE;

use super::Module;
use super::actions::Functions;
use super::arm::Arm;
use super::values::PLUMBING;
use super::writer::{Writer, put};

/// Up to so many reductions are compiled into the driver's loop. With more, one huge function would
/// take the compiler longer than it saves, so each gets a function of its own.
const MOST_INLINED: usize = 300;

pub(super) fn write(out: &mut Writer, module: &Module, functions: &Functions) {
    let (parameters, values) = (module.parameter_tuple(), module.values_type());
    let arms: Vec<Arm> = if module.tree { Vec::new() } else { arms(module, functions) };
    let calls = (arms.len() > MOST_INLINED).then(|| Calls::new(&arms));
    out.item("", PLUMBING);
    put!(out, "impl{} yy::Actions<{parameters}> for {values} {{", module.generics.declaration());
    write_begin(out, module, functions);
    write_make_up(out, module, functions);
    out.lines("#[inline(always)]");
    put!(
        out,
        "fn reduce(&mut self, yy_parameters: &mut {parameters}, reduction: u32, yy_frames: &[yy::Frame], yy_recovering: bool) -> yy::Reduced<Self::Error> {{"
    );
    if module.tree {
        out.lines("self.tree.reduce(reduction, yy_frames)");
    } else if let Some(calls) = &calls {
        calls.write_dispatch(out);
    } else {
        out.lines("// Each arm ends in how many symbols it pops, and the column of the one that it pushes.\nyy::Ok(match reduction {");
        arms.iter().for_each(|arm| arm.write(out));
        out.lines("_ => return yy::Err(yy::Halt::NoRule),\n})");
    }
    out.lines("}\n}");
    if let Some(calls) = calls {
        calls.write_functions(out, module);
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

fn arms(module: &Module, functions: &Functions) -> Vec<Arm> {
    let used =
        module.table.rules.iter().enumerate().filter_map(|(number, rule)| Some((number, (*rule)?)));
    used.map(|(number, rule)| Arm::new(module, functions, number, rule)).collect()
}

/// A function for each reduction, called through a table.
struct Calls<'a> {
    arms: Vec<&'a Arm>,
    /// The arguments of `reduce` that any of them needs, as places in [`ARGUMENTS`].
    arguments: Vec<usize>,
    can_halt: bool,
}

const ARGUMENTS: [&str; 3] = ["yy_parameters", "yy_frames", "yy_recovering"];

impl<'a> Calls<'a> {
    fn new(arms: &'a [Arm]) -> Self {
        let is_used = |text: &str| {
            arms.iter().flat_map(|arm| &arm.statements).any(|statement| statement.contains(text))
        };
        Self {
            arms: arms.iter().filter(|arm| !arm.statements.is_empty()).collect(),
            arguments: (0..ARGUMENTS.len())
                .filter(|&argument| is_used(ARGUMENTS[argument]))
                .collect(),
            can_halt: is_used("yy::Halt"),
        }
    }

    fn write_dispatch(&self, out: &mut Writer) {
        let arguments: String =
            self.arguments.iter().map(|&argument| format!(", {}", ARGUMENTS[argument])).collect();
        put!(out, "if reduction < {FIRST_RULE} {{\nreturn yy::Err(yy::Halt::NoRule);\n}}");
        out.lines("let yy::Reduction(length, column) = YY_REDUCTIONS[reduction as usize];");
        put!(
            out,
            "(&Self::REDUCE)[reduction as usize](self{arguments}){};\nyy::Ok((length, column))",
            if self.can_halt { "?" } else { "" }
        );
    }

    fn write_functions(&self, out: &mut Writer, module: &Module) {
        let types = [
            format!("&mut {}", module.parameter_tuple()),
            "&[yy::Frame]".to_owned(),
            "bool".to_owned(),
        ];
        let parameters: String = self
            .arguments
            .iter()
            .map(|&argument| format!(", {}: {}", ARGUMENTS[argument], types[argument]))
            .collect();
        let result = if self.can_halt {
            format!(" -> yy::Result<(), yy::Halt<{}>>", module.user_error())
        } else {
            String::new()
        };
        let mut names = vec!["Self::keep_values".to_owned(); module.table.reductions.len()];
        self.arms.iter().for_each(|arm| names[arm.number] = format!("Self::reduce_{}", arm.number));
        out.item("The reductions.", PLUMBING);
        put!(out, "impl{} {} {{", module.generics.declaration(), module.values_type());
        put!(out, "const REDUCE: [fn(&mut Self{parameters}){result}; {}] = [", names.len());
        out.elements(&names);
        out.lines("];");
        let mut function = |name: &str, statements: &[String], returns: bool| {
            put!(out, "fn {name}(&mut self{parameters}){result} {{");
            statements.iter().for_each(|statement| out.indented(statement));
            out.lines(if self.can_halt && !returns { "yy::Ok(())\n}" } else { "}" });
        };
        function("keep_values", &[], false);
        for arm in &self.arms {
            let statements = [&[format!("// {}", arm.title)], &arm.statements[..]].concat();
            function(&format!("reduce_{}", arm.number), &statements, arm.steers);
        }
        out.lines("}");
    }
}
