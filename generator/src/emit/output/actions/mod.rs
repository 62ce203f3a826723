//! The values of the grammar's actions as the result. They wait on a stack for each type.

mod arm;
mod builder;
mod inline;
mod reduce;

pub(in crate::emit) use inline::Inline;

use super::Output;
use crate::collect::CollectVec;
use crate::emit::code::Functions;
use crate::emit::lexer::Match;
use crate::emit::values::Field;
use crate::emit::writer::{Writer, put};
use crate::emit::{Module, patterns};
use crate::grammar::{Grammar, Symbol, Type};
use crate::hash::Map;
use crate::naming::Generics;

pub(in crate::emit) struct Actions;

impl Output for Actions {
    fn generics(&self, grammar: &Grammar) -> Generics {
        Generics::new(grammar)
    }

    fn result_type(&self, module: &Module, start: Symbol) -> String {
        module.grammar.ty(start).map_or("()", Type::as_str).to_owned()
    }

    fn take_result(&self, module: &Module, start: Symbol, values: &str) -> String {
        match module.stack(module.grammar.ty(start)) {
            Some(stack) => format!("yy::pop(&mut {values}.stack{stack})"),
            None => "()".to_owned(),
        }
    }

    fn fields(&self, module: &Module) -> Vec<Field> {
        let grammar = module.grammar;
        let mut places = Map::default();
        let tokens = grammar.tokens.iter().map(|token| (&token.ty, token.span));
        for (ty, span) in tokens.chain(grammar.nonterminals.iter().map(|one| (&one.ty, one.span))) {
            places.entry(ty.as_ref()).or_insert(span);
        }
        let free = module.generics.free_lifetimes();
        let stack = |(stack, ty): (usize, &Type)| {
            let how =
                if free.mentioned_in([ty].into_iter()).is_empty() { "take" } else { "recycle" };
            let name = format!("stack{stack}");
            Field {
                place: module.place(places[&Some(ty)]),
                recycled: format!("yy::{how}(&mut self.{name})"),
                ..Field::new(&name, format!("yy::Vec<{}>", ty.as_str()), "yy::Vec::new()")
            }
        };
        module.table.stacks.types.iter().enumerate().map(stack).collect_vec()
    }

    fn needs_spans(&self, functions: &Functions) -> bool {
        functions.need_spans()
    }

    fn write_kind(&self, out: &mut Writer, module: &Module) {
        patterns::write_kind(out, module);
    }

    fn write_shift(&self, out: &mut Writer, module: &Module) {
        patterns::write_shift(out, module);
    }

    fn write_shift_text(&self, out: &mut Writer, module: &Module, matches: &[Match]) {
        out.lines("match rule {");
        for Match { number, token, value } in matches {
            let token = &module.grammar.tokens[*token];
            if let Some((stack, value)) = module.stack(token.ty.as_ref()).zip(value.as_ref()) {
                let place = module.place(token.span);
                put!(out, "{number} => yy::push(&mut self.stack{stack}, {value}),{place}");
            }
        }
        out.lines("_ => {}\n}");
    }

    fn write_dropping(&self, out: &mut Writer, module: &Module) {
        let stacks = || 0..module.table.stacks.types.len();
        out.lines("fn discard(&mut self, stack: u16) {\nmatch stack {");
        let skipped = module.stack(module.grammar.skipped_type()).map(|stack| stack.index());
        for stack in stacks() {
            match skipped == Some(stack) {
                true => put!(
                    out,
                    "{stack} => yy::reclaim(&mut self.stack{stack}, &mut self.reclaimed),"
                ),
                false => put!(out, "{stack} => _ = self.stack{stack}.pop(),"),
            }
        }
        out.lines("_ => {}\n}\n}\n\n#[inline]\nfn clear(&mut self) {");
        stacks().for_each(|stack| put!(out, "self.stack{stack}.clear();"));
        if skipped.is_some() {
            out.lines("self.reclaimed.clear();");
        }
        if module.glr.is_some() {
            out.lines("yy::Values::forget_copies(self);");
        }
        out.lines("}");
    }

    fn write_actions(&self, out: &mut Writer, module: &Module, functions: &Functions) {
        reduce::write(out, module, functions);
    }
}
