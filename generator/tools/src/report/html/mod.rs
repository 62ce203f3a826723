//! One page that needs nothing but itself: the grammar as data, and a script that draws the part
//! that is being looked at.

mod automaton;
mod conflicts;
mod workbench;

use muskox::conflict::Explanation;
use muskox::diagnostic::Diagnostic;
use muskox::grammar::{Grammar, Symbol};
use muskox::source::Source;
use serde_json::{Value, json};

use super::json_object::JsonObject;
use super::lr::Lr;
use super::rules::unused_tokens;

/// The script's modules, each after those that it imports. `page/model.js` describes the data.
const MODULES: [&str; 14] = [
    include_str!("page/dom.js"),
    include_str!("page/model.js"),
    include_str!("page/links.js"),
    include_str!("page/table.js"),
    include_str!("page/railroad.js"),
    include_str!("page/neighbours.js"),
    include_str!("page/whole.js"),
    include_str!("page/tree.js"),
    include_str!("page/states.js"),
    include_str!("page/symbols.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/workbench.js"),
    include_str!("page/search.js"),
    include_str!("page/main.js"),
];

/// What a page shows.
pub struct Page<'a> {
    pub lr: Lr<'a>,
    pub source: &'a Source,
    pub explanations: &'a [Explanation],
    pub diagnostics: &'a [Diagnostic],
    /// The view on which it opens.
    pub home: &'static str,
}

impl Page<'_> {
    pub fn render(&self) -> String {
        // With no `<` in it, no alias can end the element or open a comment.
        let data = self.data().replace('<', "\\u003c");
        let frame = include_str!("page/frame.html")
            .replace("/* style */", include_str!("page/style.css"))
            .replace("/* script */", &script());
        frame.replacen("/* data */", &data, 1)
    }

    fn data(&self) -> String {
        let (grammar, resolved) = (self.lr.grammar, self.lr.resolved);
        let warnings = self.diagnostics.iter().map(|diagnostic| {
            format!(
                "line {}: {}",
                self.source.line_in_words(diagnostic.span().start),
                diagnostic.message
            )
        });
        let starts = grammar.starts.iter().map(|start| symbol_number(grammar, start.symbol));
        let head = json!({
            "file": self.source.name.rsplit(['/', '\\']).next(),
            "home": self.home,
            "method": resolved.automaton.lr_type.title(),
            "shiftReduce": resolved.shift_reduce(),
            "reduceReduce": resolved.reduce_reduce(),
            "resolved": resolved.resolutions.len(),
            "warnings": warnings.collect::<Value>(),
            "tokenCount": grammar.tokens.len(),
            "starts": starts.collect::<Value>(),
            "explanations": conflicts::explanations(grammar, self.source, self.explanations),
            "workbench": workbench::tables(grammar, self.lr.sets),
        });
        let object = JsonObject::default()
            .with(&head)
            .with_array("symbols", self.symbols())
            .with_array("rules", self.rules());
        automaton::add_states(object, self.lr).finish()
    }

    fn symbols(&self) -> impl Iterator<Item = Value> {
        let grammar = self.lr.grammar;
        let unused = unused_tokens(grammar);
        let tokens = grammar.token_ids().zip(&grammar.tokens).map(move |(id, token)| {
            let precedence = token.precedence.map(|precedence| {
                format!("{}, level {}", precedence.associativity.directive(), precedence.level)
            });
            json!({
                "name": token.name,
                "alias": token.literal,
                "type": token.ty.as_ref().map(ToString::to_string),
                "precedence": precedence,
                "useless": unused.binary_search(&id).is_ok(),
            })
        });
        let nonterminals = grammar.nonterminals.iter().map(|nonterminal| {
            let ty = nonterminal.ty.as_ref().map(ToString::to_string);
            json!({ "name": nonterminal.name, "type": ty, "useless": !nonterminal.useful })
        });
        tokens.chain(nonterminals)
    }

    fn rules(&self) -> impl Iterator<Item = Value> {
        let (grammar, never_reduced) = (self.lr.grammar, self.lr.never_reduced());
        grammar.rule_ids().zip(&grammar.rules).map(move |(id, rule)| {
            let mut json = json!({
                "lhs": symbol_number(grammar, Symbol::Nonterminal(rule.lhs)),
                "rhs": symbol_numbers(grammar, &rule.rhs),
                "prec": rule.prec_span.and(rule.precedence_token).map(|token| token.0),
                "line": self.source.line(rule.span.start),
                "useless": !rule.useful,
                "neverReduced": never_reduced.binary_search(&id).is_ok(),
            });
            if let file @ 1.. = self.source.file_at(rule.span.start) {
                json["file"] = self.source.file_name(file).rsplit(['/', '\\']).next().into();
            }
            json
        })
    }
}

/// The page numbers the tokens, and after them the nonterminals.
fn symbol_number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Token(token) => token.index(),
        Symbol::Nonterminal(nonterminal) => grammar.tokens.len() + nonterminal.index(),
    }
}

fn symbol_numbers(grammar: &Grammar, symbols: &[Symbol]) -> Value {
    symbols.iter().map(|&symbol| symbol_number(grammar, symbol)).collect()
}

/// The modules as one, since a page cannot import from itself. They share one scope there.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let mut is_in_import = false;
    let kept = lines.filter(|line| {
        let is_import = is_in_import || line.starts_with("import ");
        is_in_import = is_import && !line.ends_with(';');
        !is_import
    });
    kept.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}
