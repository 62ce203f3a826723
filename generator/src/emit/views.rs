//! The types of a lossless tree: `SyntaxKind`, and the module `view`.

use super::Module;
use super::writer::{Writer, code_span, comment, put};
use crate::collect::CollectVec;
use crate::cst::{Accessor, Count, Kind, OTHER_LEAVES, Schema, View, ViewId};
use crate::grammar::Grammar;
use crate::naming::{Namer, camel_case};
use crate::source::Span;
use crate::syntax::File;

const ALLOWED: &str = "dead_code, non_camel_case_types, non_snake_case, unreachable_pub, unused_qualifications,
unused_variables, unused_imports, clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery,
clippy::indexing_slicing, clippy::wildcard_enum_match_arm";

/// `grammar` still has its actions, which know the alternatives as they are written.
pub(super) fn write(
    out: &mut Writer,
    module: &Module,
    grammar: &Grammar,
    schema: &Schema,
    file: &File,
) {
    let [kind, tree, node] =
        ["SyntaxKind", "SyntaxTree", "SyntaxNode"].map(|it| module.scope.name(it));
    write_kinds(out, module, schema, &kind);
    out.item("A lossless tree.", ALLOWED);
    put!(out, "pub type {tree} = yy::cst::Cst<{kind}>;");
    out.item("A node or a leaf of one.", ALLOWED);
    put!(out, "pub type {node}<'t> = yy::cst::Node<'t, {kind}>;");
    out.item(
        "What may come at `offset` in the text of `tree`, and which nodes are open there.",
        ALLOWED,
    );
    let glr = if module.glr.is_some() { "yy::Some(YY_GLR)" } else { "yy::None" };
    let scanner = if module.scanner.is_some() { "yy::Some(YY_SCANNER)" } else { "yy::None" };
    let is_guided = module.scanner.is_some() && module.is_guided();
    let guide = if is_guided { "YY_GUIDE" } else { "&yy::Guide::PLAIN" };
    let (complete, of, offset) =
        (module.scope.name("complete"), module.local("tree"), module.local("offset"));
    put!(
        out,
        "#[must_use]\npub fn {complete}({of}: &{tree}, {offset}: usize) -> yy::cst::Completion<{kind}> {{"
    );
    put!(
        out,
        "yy::complete({of}, {offset}, (YY_TABLES, {glr}), ({scanner}, {guide}), (YY_SHAPES, &YY_KERNELS))\n}}"
    );

    out.item("Typed views of the nodes.", ALLOWED);
    put!(out, "pub mod {} {{", if module.scope.items.defines("view") { "yy_view" } else { "view" });
    put!(out, "use super::{{yy, {kind} as SyntaxKind, {node} as SyntaxNode}};");
    out.lines("pub use ::muskox_runtime::cst::View;");
    let views = Views { grammar, text: &module.source.text, schema, file };
    (0..schema.views.len()).for_each(|view| views.write_view(out, ViewId::new(view)));
    schema.kinds.iter().for_each(|kind| views.write_struct(out, kind));
    write_visitor(out, schema);
    out.lines("}");
}

fn write_kinds(out: &mut Writer, module: &Module, schema: &Schema, name: &str) {
    let (grammar, mut variants) = (module.grammar, schema.token_kinds.clone());
    variants.extend(OTHER_LEAVES.map(|name| camel_case(&name[1..])));
    variants.extend(schema.kinds.iter().map(|kind| kind.identifier.clone()));
    let (count, names) = (variants.len(), |raw| schema.kind_name(grammar, raw));
    out.item("The kinds of leaves and of nodes.", ALLOWED);
    put!(out, "#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]\n#[repr(u16)]");
    put!(out, "pub enum {name} {{");
    for (raw, variant) in variants.iter().enumerate() {
        put!(out, "/// {}\n{variant},", code_span(names(raw)));
    }
    out.lines("}");
    out.item("", ALLOWED);
    put!(out, "impl {name} {{\n/// Every kind, at the index that `kind as usize` gives.");
    put!(out, "pub const ALL: &'static [Self; {count}] = &[");
    out.elements(&variants.iter().map(|variant| format!("Self::{variant}")).collect_vec());
    out.lines(
        "];\n\n/// Its token, its rule or its `%node`, as the grammar spells that.\n#[must_use]",
    );
    put!(out, "pub fn name(self) -> &'static str {{\nstatic NAMES: [&str; {count}] = [");
    out.elements(&(0..count).map(|raw| format!("{:?}", names(raw))).collect_vec());
    out.lines("];\nNAMES[self as usize]\n}\n");
    out.lines("/// Its text, if it is a keyword or punctuation.\n#[must_use]");
    out.lines("pub fn literal(self) -> yy::Option<&'static str> {");
    out.lines("YY_TOKENS.get(self as usize).map(yy::TokenInfo::text).filter(|text| !text.is_empty())\n}\n}");
    out.item("", ALLOWED);
    put!(out, "impl yy::cst::Kind for {name} {{\n#[inline]\nfn from_raw(raw: u16) -> Self {{");
    out.lines(
        "Self::ALL[raw as usize]\n}\n\nfn spelling(self) -> &'static str {\nself.name()\n}\n}",
    );
}

struct Views<'a> {
    grammar: &'a Grammar,
    text: &'a str,
    schema: &'a Schema,
    file: &'a File,
}

impl Views<'_> {
    /// Writes a doc comment of the grammar. Its listings are in the grammar's language unless they say
    /// otherwise, so rustdoc must not run them.
    fn write_documentation(&self, out: &mut Writer, lines: &[&str]) {
        let (mut is_fenced, mut is_indented, mut previous) = (false, false, "");
        for &line in lines.iter().chain(lines.first().map(|_| &"")) {
            let (bare, was_indented) = (line.trim(), is_indented);
            let is_deep =
                line.starts_with("    ") || line.trim_start_matches(' ').starts_with('\t');
            is_indented = !is_fenced && is_deep && (is_indented || previous.is_empty());
            if is_indented != was_indented {
                out.lines(if is_indented { "/// ```text" } else { "/// ```" });
            }
            let is_fence = !is_indented && (bare.starts_with("```") || bare.starts_with("~~~"));
            let is_untagged = is_fence && !is_fenced && bare.trim_matches(['`', '~']).is_empty();
            let text = comment(&line.replace('\t', "    "));
            out.indented(&format!("///{text}{}", if is_untagged { "text" } else { "" }));
            (is_fenced, previous) = (is_fenced != is_fence, bare);
        }
    }

    fn write_view(&self, out: &mut Writer, id: ViewId) {
        let View { name, span, identifier, kinds } = &self.schema.views[id];
        let only =
            if let [only] = kinds[..] { Some(&self.schema.kinds[only].identifier) } else { None };
        if kinds.is_empty() || only == Some(identifier) {
            return;
        }
        out.lines(if only.is_some() { "" } else { "\n::muskox_runtime::declare_view! {" });
        self.write_documentation(out, &self.file.doc_comment(self.text, span.start));
        put!(out, "/// What {} can be.", code_span(name));
        if let Some(only) = only {
            return put!(out, "pub type {identifier}<'t> = {only}<'t>;");
        }
        put!(out, "enum {identifier}: SyntaxKind {{");
        let (mut namer, kinds) = (Namer::default(), kinds.iter().map(|&it| &self.schema.kinds[it]));
        namer.fresh("Self");
        kinds.clone().for_each(|kind| _ = namer.fresh(&kind.identifier));
        for kind in kinds {
            let short =
                kind.variant.as_ref().filter(|(view, short)| *view == id && !namer.has(short));
            let variant = short.map_or(kind.identifier.clone(), |(_, short)| namer.fresh(short));
            put!(out, "{variant}({}),", kind.identifier);
        }
        out.lines("}\n}");
    }

    fn write_struct(&self, out: &mut Writer, Kind { identifier, rules, accessors, .. }: &Kind) {
        const MAX_SHOWN: usize = 8;
        let grammar = self.grammar;
        out.lines("\n::muskox_runtime::declare_view! {");
        let own = self.schema.views.iter().find(|view| view.identifier == *identifier);
        if let Some(view) = own {
            self.write_documentation(out, &self.file.doc_comment(self.text, view.span.start));
        }
        let mut spans: Vec<Span> = Vec::new();
        for rule in rules.iter().map(|&rule| &grammar.rules[rule]) {
            if !spans.contains(&rule.span) && spans.len() < MAX_SHOWN {
                spans.push(rule.span);
                if rule.recipe.is_some() {
                    let mut lines = self.file.doc_comment(self.text, rule.span.start);
                    lines.extend(self.file.trailing_doc_comment(self.text, rule.span.end));
                    self.write_documentation(out, &lines);
                }
                let inputs = rule.recipe.iter().flat_map(|it| &grammar.actions[it.action].inputs);
                let written: Vec<&str> = inputs.map(|input| input.written.as_str()).collect_vec();
                let text = match rule.recipe {
                    None => grammar.name(rule.rhs[0]).to_owned(),
                    _ => format!("{} : {}", grammar.nonterminals[rule.lhs].name, written.join(" ")),
                };
                put!(out, "/// {}\n///", code_span(text.trim_end()));
            }
        }
        put!(out, "struct {identifier}: SyntaxKind\n}}\n\nimpl<'t> {identifier}<'t> {{");
        for Accessor { name, method, field, count, view } in accessors {
            let ty = view.map_or("SyntaxNode", |view| &self.schema.views[view].identifier);
            let (what, ty, function) = match count {
                Count::One => ("", format!("{ty}<'t>"), "one"),
                Count::Optional => (", if it has one", format!("yy::Option<{ty}<'t>>"), "maybe"),
                Count::Many => (
                    ", in order",
                    format!("impl yy::Iterator<Item = {ty}<'t>> + yy::Clone"),
                    "many",
                ),
            };
            put!(out, "\n/// Its `{name}`{what}.\n#[inline]\npub fn {method}(self) -> {ty} {{");
            put!(out, "yy::{function}(self.0, {})\n}}", field.0);
        }
        out.lines("}");
    }
}

fn write_visitor(out: &mut Writer, schema: &Schema) {
    out.lines("\n/// Is told of each node of a subtree, before and after its children.\npub trait Visitor<'t> {");
    out.lines("/// Visits `node` and all below it, without recursion.\nfn visit(&mut self, node: SyntaxNode<'t>) {");
    out.lines("let mut walk = node.walk();\nwhile let yy::Some(event) = yy::Iterator::next(&mut walk) {\nmatch event {");
    out.lines("yy::cst::Event::Token(leaf) => self.leaf(leaf),");
    out.lines("yy::cst::Event::Start(node) if self.skips(node) => {\nwalk.skip_children();\nlet _ = yy::Iterator::next(&mut walk);\n}");
    for (event, verb) in [("Start", "enter"), ("Finish", "leave")] {
        put!(out, "yy::cst::Event::{event}(node) => match node.kind() {{");
        for Kind { identifier, method, .. } in &schema.kinds {
            put!(out, "SyntaxKind::{identifier} => self.{verb}_{method}({identifier}(node)),");
        }
        out.lines("_ => {}\n},");
    }
    out.lines("}\n}\n}\n");
    out.lines(
        "/// Whether to leave out `node` with all below it. This is asked of error nodes too.",
    );
    out.lines("fn skips(&mut self, node: SyntaxNode<'t>) -> bool {\nfalse\n}\n");
    out.lines("/// A token, a missing one or trivia.\nfn leaf(&mut self, leaf: SyntaxNode<'t>) {}");
    for Kind { identifier, method, .. } in &schema.kinds {
        for (when, verb) in [("Before", "enter"), ("After", "leave")] {
            put!(out, "\n/// {when} the children of a [`{identifier}`].");
            put!(out, "fn {verb}_{method}(&mut self, node: {identifier}<'t>) {{}}");
        }
    }
    out.lines("}");
}
