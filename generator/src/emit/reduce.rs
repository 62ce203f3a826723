//! The code that the driver calls to reduce.

use muskox_runtime::internal::FIRST_RULE;

use super::Module;
use super::actions::Functions;
use super::arm::{Arm, arms};
use super::values::PLUMBING;
use super::writer::{Writer, put};

/// Up to so many reductions are compiled into the driver's loop. With more, one huge function would
/// take the compiler longer than it saves, so each gets a function of its own.
const MAX_INLINED: usize = 300;

pub(super) fn write(out: &mut Writer, module: &Module, functions: &Functions) {
    let (parameters, values) = (&module.parameter_tuple.ty, module.values_type());
    let arms: Vec<Arm> = if module.tree { Vec::new() } else { arms(module, functions) };
    // The table of functions is a constant, which cannot be generic over an `impl Trait`.
    let can_call = !module.tree && module.parameter_tuple.generics.is_empty();
    let calls =
        (module.table.reductions.len() > MAX_INLINED && can_call).then(|| Calls::new(&arms));
    out.item("", PLUMBING);
    put!(
        out,
        "impl{} yy::Actions<{parameters}> for {values} {{",
        module.generics_for_parameters(&[])
    );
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
        for arm in &arms {
            let numbers = arm.cases.iter().map(|case| case.number.to_string()).collect::<Vec<_>>();
            put!(out, "{} => {{", numbers.join(" | "));
            arm.write_body(out, false);
            out.lines("}");
        }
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
            module.parameter_tuple.ty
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
        module.parameter_tuple.ty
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

/// A function for each arm, called through a table.
///
/// Each returns its shape as constants. Read from a table, the shape would wait for the look-up that
/// chose the reduction, and the processor could not run ahead.
struct Calls<'a> {
    arms: &'a [Arm],
    /// The arguments of `reduce` that any of them needs, as places in [`ARGUMENTS`].
    arguments: Vec<usize>,
    can_halt: bool,
}

const ARGUMENTS: [&str; 3] = ["yy_parameters", "yy_frames", "yy_recovering"];

impl<'a> Calls<'a> {
    fn new(arms: &'a [Arm]) -> Self {
        let is_used = |text: &str| arms.iter().any(|arm| arm.mentions(text));
        Self {
            arms,
            arguments: (0..ARGUMENTS.len())
                .filter(|&argument| is_used(ARGUMENTS[argument]))
                .collect::<Vec<_>>(),
            can_halt: arms.iter().any(Arm::can_halt),
        }
    }

    fn write_dispatch(&self, out: &mut Writer) {
        let arguments: String =
            self.arguments.iter().map(|&argument| format!(", {}", ARGUMENTS[argument])).collect();
        let call = format!("reduce(self, reduction{arguments})");
        put!(out, "match (&Self::REDUCE).get(reduction.wrapping_sub({FIRST_RULE}) as usize) {{");
        put!(
            out,
            "yy::Some(reduce) => {},",
            if self.can_halt { call } else { format!("yy::Ok({call})") }
        );
        out.lines("yy::None => yy::Err(yy::Halt::NoRule),\n}");
    }

    fn write_functions(&self, out: &mut Writer, module: &Module) {
        let types = [
            format!("&mut {}", module.parameter_tuple.ty),
            "&[yy::Frame]".to_owned(),
            "bool".to_owned(),
        ];
        let parameters: String = self
            .arguments
            .iter()
            .map(|&argument| format!(", {}: {}", ARGUMENTS[argument], types[argument]))
            .collect();
        let result = match self.can_halt {
            true => format!("yy::Reduced<{}>", module.user_error()),
            false => "(u32, u32)".to_owned(),
        };
        let first = FIRST_RULE as usize;
        let mut names = vec!["Self::never".to_owned(); module.table.reductions.len() - first];
        for arm in self.arms {
            for case in &arm.cases {
                names[case.number - first] = format!("Self::reduce_{}", arm.cases[0].number);
            }
        }
        out.item(
            "The reductions. Each ends in how many symbols it pops, and the column of the one that it pushes.",
            PLUMBING,
        );
        put!(out, "impl{} {} {{", module.generics.declaration(), module.values_type());
        put!(
            out,
            "const REDUCE: [fn(&mut Self, u32{parameters}) -> {result}; {}] = [",
            names.len()
        );
        out.elements(&names);
        put!(
            out,
            "];\nfn never(&mut self, reduction: u32{parameters}) -> {result} {{\nyy::out_of_step()\n}}"
        );
        for arm in self.arms {
            let number = arm.cases[0].number;
            put!(out, "fn reduce_{number}(&mut self, reduction: u32{parameters}) -> {result} {{");
            arm.write_body(out, self.can_halt);
            out.lines("}");
        }
        out.lines("}");
    }
}
