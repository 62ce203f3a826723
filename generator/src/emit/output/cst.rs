//! A lossless tree as the result. The runtime's `CstBuilder` does the work, by the shapes of the rules.

use muskox_runtime::format_2::Stamp;
use muskox_runtime::internal::{FIRST_RULE, NONE};

use super::{Output, Tree, open_actions, open_make_up, open_reduce};
use crate::automaton::Automaton;
use crate::collect::CollectVec;
use crate::cst::{Schema, Shape};
use crate::emit::Module;
use crate::emit::code::Functions;
use crate::emit::lexer::Match;
use crate::emit::tables::write_array;
use crate::emit::values::Field;
use crate::emit::writer::{Writer, put};
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::naming::Generics;

const SHIFT: &str = "self.cst.shift(YY_SHAPES, kind, span);";

pub(in crate::emit) struct Cst<'a> {
    pub schema: &'a Schema,
    pub automaton: &'a Automaton,
}

impl Output for Cst<'_> {
    fn generics(&self, grammar: &Grammar) -> Generics {
        let has_own_tokens = grammar.settings.token_type.is_some();
        if has_own_tokens { Generics::new(grammar) } else { Tree.generics(grammar) }
    }

    fn result_type(&self, module: &Module, _: Symbol) -> String {
        module.scope.name("SyntaxTree")
    }

    fn take_result(&self, module: &Module, start: Symbol, values: &str) -> String {
        let number = module.grammar.starts.iter().position(|it| it.symbol == start).unwrap_or(0);
        let scanner = if module.scanner.is_some() { "yy::Some(YY_SCANNER)" } else { "yy::None" };
        let text = module.local("text");
        format!(
            "{values}.cst.finish((YY_SHAPES, {number}), {scanner}, yy::AsRef::<[u8]>::as_ref({text}), yy_outcome)"
        )
    }

    fn fields(&self, _: &Module) -> Vec<Field> {
        let field = Field::new("cst", "yy::CstBuilder".into(), "yy::CstBuilder::new()");
        vec![Field { recycled: "yy::take(&mut self.cst)".into(), ..field }]
    }

    fn needs_spans(&self, _: &Functions) -> bool {
        false
    }

    fn write_token_items(&self, out: &mut Writer, module: &Module) {
        Tree.write_token_items(out, module);
    }

    fn write_kind(&self, out: &mut Writer, module: &Module) {
        Tree.write_kind(out, module);
    }

    fn write_shift(&self, out: &mut Writer, _: &Module) {
        out.lines(SHIFT);
    }

    fn write_shift_text(&self, out: &mut Writer, _: &Module, _: &[Match]) {
        out.lines(SHIFT);
    }

    fn write_dropping(&self, out: &mut Writer, _: &Module) {
        out.lines("fn discard(&mut self, stack: u16) {\nself.cst.discard();\n}\n");
        out.lines("fn skip(&mut self, kind: u16, span: yy::Range<usize>, is_next: bool) {");
        out.lines("self.cst.skip(kind, span, is_next);\n}\n");
        out.lines("fn completes_input(&self) -> bool {\ntrue\n}\n");
        out.lines("// A parse that has failed still has its tree.\nfn clear(&mut self) {}");
    }

    fn write_actions(&self, out: &mut Writer, module: &Module, _: &Functions) {
        open_actions(out, module);
        let parameters = &module.parameter_tuple.ty;
        put!(out, "fn begin(&mut self, _: &mut {parameters}) -> yy::Result<(), Self::Error> {{");
        out.lines("self.cst.begin();\nyy::Ok(())\n}\n");
        open_make_up(out, module);
        out.lines("self.cst.make_up(YY_SHAPES, kind, span);\nyy::Ok(())\n}\n");
        open_reduce(out, module);
        out.lines("self.cst.reduce(YY_TABLES, YY_SHAPES, reduction)\n}\n}");
    }

    fn write_tables(&self, out: &mut Writer, module: &Module) {
        let Schema { shapes, roots, tokens, layout, .. } = self.schema;
        out.item("What the grammar says about its tree.", "clippy::pedantic");
        put!(out, "const YY_SHAPES: &yy::Shapes = &yy::Shapes {{\nrules: &YY_RULE_SHAPES,");
        put!(out, "roots: &{roots:?},\ntokens: &{tokens:?},\nlayout: {layout:?},\n}};");
        let mut rows = Vec::new();
        let unused = Shape { kind: NONE, passed: NONE, stamps: Vec::new() };
        for rule in &module.table.rules[FIRST_RULE as usize..] {
            let Shape { kind, passed, stamps } = rule.map_or(&unused, |rule| &shapes[rule]);
            let stamp =
                |Stamp(at, field, ranks): &Stamp| format!("yy::Stamp({at}, {field}, {ranks})");
            let stamps = stamps.iter().map(stamp).collect_vec().join(", ");
            rows.push(format!("yy::Shape({kind}, {passed}, &[{stamps}])"));
        }
        let documentation = "For each reduction: the kind of its node, the symbol that can take the node's place, and the\nfields of its children. 65535 is none.";
        write_array(out, documentation, "YY_RULE_SHAPES", "yy::Shape<'static>", &rows, 1);
        let documentation = "For each state: the rules that have begun there, as their goto, their dot and their kind.";
        let kernels: Vec<String> = module
            .table
            .origins
            .iter()
            .map(|states| self.kernel(module, states[0].index()))
            .collect_vec();
        write_array(out, documentation, "YY_KERNELS", "&[(u32, u16, u16)]", &kernels, usize::MAX);
    }
}

impl Cst<'_> {
    /// Of the items that lead to the same place, it has the one with the least left to read.
    fn kernel(&self, module: &Module, state: usize) -> String {
        let (grammar, items) = (module.grammar, &self.automaton.items);
        let mut kept: Vec<(usize, usize)> = Vec::new();
        for &item in &self.automaton.states[state].kernel {
            let (rule, dot) = (items.rule(item).index(), items.dot(item));
            let (lhs, length) = (grammar.rules[rule].lhs, grammar.rules[rule].rhs.len());
            match kept.iter_mut().find(|it| (grammar.rules[it.0].lhs, it.1) == (lhs, dot)) {
                _ if lhs == NonterminalId::ACCEPT => return "&[]".to_owned(),
                _ if module.table.goto_columns[lhs].is_none() => {}
                Some(known) if grammar.rules[known.0].rhs.len() > length => known.0 = rule,
                Some(_) => {}
                None => kept.push((rule, dot)),
            }
        }
        let mut text = String::new();
        for (rule, dot) in kept {
            let column = module.table.goto_columns[grammar.rules[rule].lhs].unwrap_or(0);
            let Shape { kind, passed, .. } = self.schema.shapes[rule];
            let kind = if usize::from(passed) == dot - 1 { NONE } else { kind };
            text += &format!("({column}, {dot}, {kind}), ");
        }
        format!("&[{}]", text.trim_end_matches([',', ' ']))
    }
}
