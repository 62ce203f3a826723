//! The code that the driver calls to reduce.

use muskox_runtime::internal::FIRST_RULE;

use super::arm::{Arm, arms};
use super::builder::Needs;
use crate::collect::CollectVec;
use crate::emit::Module;
use crate::emit::code::Functions;
use crate::emit::output::{open_actions, open_make_up, open_reduce};
use crate::emit::values::PLUMBING;
use crate::emit::writer::{Writer, put};

/// Up to so many reductions are compiled into the driver's loop. With more, one huge function would
/// take the compiler longer than it saves, so each gets a function of its own.
const MAX_INLINED: usize = 300;

pub(super) fn write(out: &mut Writer, module: &Module, functions: &Functions) {
    let arms = arms(module, functions);
    // Those functions are not generic over an `impl Trait`.
    let can_call = module.parameter_tuple.generics.is_empty();
    // Unoptimised, one function has room for the values of all its arms at once. Programs that are
    // written for LALRPOP count on frames as small as its.
    let is_large = module.table.reductions.len() > MAX_INLINED || module.wrapped.is_some();
    let calls = (is_large && can_call).then(|| Calls::new(&arms));
    open_actions(out, module);
    write_begin(out, module, functions);
    write_make_up(out, module, functions);
    open_reduce(out, module);
    if let Some(calls) = &calls {
        calls.write_dispatch(out, module);
    } else {
        out.lines("// Each arm ends in how many symbols it pops, and the column of the one that it pushes.\nyy::Ok(match reduction {");
        for arm in &arms {
            let numbers = arm.cases.iter().map(|case| case.number.to_string()).collect_vec();
            put!(out, "{} => {{", numbers.join(" | "));
            arm.write_body(out, |shape| format!("{shape:?}"));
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
    if !functions.initial.is_empty() || module.has_own_locations() {
        put!(
            out,
            "fn begin(&mut self, yy_parameters: &mut {}) -> yy::Result<(), Self::Error> {{",
            module.parameter_tuple.ty
        );
        // Not in `clear`, since an error is located after that.
        if module.has_own_locations() {
            out.lines("self.locator.clear();");
        }
        functions
            .initial
            .iter()
            .for_each(|function| put!(out, "{};", function.call_block(module, "", "(0..0)")));
        out.lines("yy::Ok(())\n}\n");
    }
}

fn write_make_up(out: &mut Writer, module: &Module, functions: &Functions) {
    if functions.insertions.is_empty() {
        return;
    }
    open_make_up(out, module);
    out.lines("match kind {");
    for (token, function) in &functions.insertions {
        let stack = module.stack(module.grammar.tokens[*token].ty.as_ref()).unwrap_or_default();
        let value = function.call_block(module, "", "span");
        put!(out, "{token} => self.stack{stack}.push({value}),");
    }
    out.lines("_ => {}\n}");
    out.lines("yy::Ok(())\n}\n");
}

/// A function for each arm, called through a table.
///
/// Each returns its shape as constants. Read from a table, the shape would wait for the look-up that
/// chose the reduction, and the processor could not run ahead.
struct Calls<'a> {
    arms: &'a [Arm],
    /// What any of them needs.
    needs: Needs,
}

impl<'a> Calls<'a> {
    fn new(arms: &'a [Arm]) -> Self {
        Self { arms, needs: arms.iter().fold(Needs::default(), |all, arm| all.and(arm.needs)) }
    }

    /// The names and types of those arguments of `reduce` that are passed on.
    fn arguments(&self, module: &Module) -> impl Iterator<Item = (&'static str, String)> {
        let Needs { parameters, frames, recovering, .. } = self.needs;
        let all = [
            parameters.then(|| ("yy_parameters", format!("&mut {}", module.parameter_tuple.ty))),
            frames.then(|| ("yy_frames", "&[yy::Frame]".to_owned())),
            recovering.then(|| ("yy_recovering", "bool".to_owned())),
        ];
        all.into_iter().flatten()
    }

    /// What follows `&mut self` in the signature of each function.
    fn signature(&self, module: &Module) -> String {
        let parameters: String =
            self.arguments(module).map(|(name, ty)| format!(", {name}: {ty}")).collect();
        match self.needs.can_halt {
            true => format!("reduction: u32{parameters}) -> yy::Reduced<{}>", module.user_error()),
            false => format!("reduction: u32{parameters}) -> (u32, u32)"),
        }
    }

    /// The table is a constant inside the function. As an item it would lack the bounds that the
    /// parameters' types imply. The first release's tests know this dispatch by `const REDUCE`.
    fn write_dispatch(&self, out: &mut Writer, module: &Module) {
        let first = FIRST_RULE as usize;
        let mut names = vec!["Self::never".to_owned(); module.table.first_fork() - first];
        for arm in self.arms {
            for case in &arm.cases {
                names[case.number - first] = format!("Self::reduce_{}", arm.cases[0].number);
            }
        }
        put!(out, "const REDUCE_FIRST: u32 = {FIRST_RULE};");
        put!(out, "let yy_table: &[fn(&mut Self, {}] = &[", self.signature(module));
        out.elements(&names);
        let arguments: String =
            self.arguments(module).map(|(name, _)| format!(", {name}")).collect();
        let call = format!("reduce(self, reduction{arguments})");
        put!(out, "];\nmatch yy_table.get(reduction.wrapping_sub(REDUCE_FIRST) as usize) {{");
        put!(
            out,
            "yy::Some(reduce) => {},",
            if self.needs.can_halt { call } else { format!("yy::Ok({call})") }
        );
        out.lines("yy::None => yy::Err(yy::Halt::NoRule),\n}");
    }

    fn write_functions(&self, out: &mut Writer, module: &Module) {
        let signature = self.signature(module);
        out.item(
            "The reductions. Each ends in how many symbols it pops, and the column of the one that it pushes.",
            PLUMBING,
        );
        put!(out, "impl{} {} {{", module.generics.declaration(), module.values_header());
        put!(out, "fn never(&mut self, {signature} {{\nyy::out_of_step()\n}}");
        for arm in self.arms {
            let number = arm.cases[0].number;
            put!(out, "fn reduce_{number}(&mut self, {signature} {{");
            arm.write_body(out, |shape| match self.needs.can_halt {
                true => format!("yy::Ok({shape:?})"),
                false => format!("{shape:?}"),
            });
            out.lines("}");
        }
        out.lines("}");
    }
}
