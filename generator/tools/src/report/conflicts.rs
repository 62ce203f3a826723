//! Explanations as JSON.

use muskox::conflict::{Explanation, Kind, LrAnalysis, Reading, Step};
use muskox::diagnostic::Fix;
use muskox::grammar::{Grammar, Symbol, TokenId};
use muskox::source::Source;
use serde_json::{Value, json};

/// One element of the key `explanations`.
pub fn json(analysis: LrAnalysis, explanation: &Explanation) -> Value {
    let grammar = analysis.grammar;
    let conflicts = explanation.conflicts.iter().map(|conflict| {
        let rules: Vec<u32> = conflict.rules.iter().map(|rule| rule.0).collect();
        let token = &grammar.tokens[conflict.token].name;
        json!({ "state": conflict.state.0, "token": token, "shift": conflict.shifts, "rules": rules })
    });
    let name = |&token: &TokenId| grammar.name(Symbol::Token(token));
    let mut object = json!({
        "kind": explanation.kind.name(),
        "message": explanation.title,
        "expected": explanation.is_expected,
        "conflicts": conflicts.collect::<Value>(),
        "readings": explanation.readings.iter().map(|one| reading(grammar, one)).collect::<Value>(),
        "loses": explanation.loses.as_ref().map(|tokens| tokens.iter().map(name).collect::<Value>()),
        "fixes": explanation.fixes.iter().map(|one| fix(analysis.source, one)).collect::<Value>(),
    });
    match explanation.kind {
        Kind::Ambiguous => {
            let tree = &explanation.readings[0].tree;
            object["root"] = tree.root(grammar).map(|root| grammar.name(root)).into();
            object["example"] = names(grammar, &tree.leaves());
            let sentence = explanation.ambiguity.as_ref().map(|whole| whole.trees[0].leaves());
            object["sentence"] = sentence.map(|tokens| names(grammar, &tokens)).into();
        }
        Kind::Lookahead(tokens) => object["lookahead"] = tokens.into(),
        Kind::Method(method) => object["method"] = method.keyword().into(),
        Kind::Undecided => {}
    }
    object
}

fn names(grammar: &Grammar, symbols: &[Symbol]) -> Value {
    symbols.iter().map(|&symbol| grammar.name(symbol)).collect()
}

/// The derivation is a flat list, so that a reader with a limit on nesting takes any tree.
fn reading(grammar: &Grammar, reading: &Reading) -> Value {
    let derivation = reading.tree.steps.iter().filter_map(|step| match *step {
        Step::Open(rule) => Some(Value::from(rule.0)),
        Step::Leaf(symbol) => Some(grammar.name(symbol).into()),
        Step::Point | Step::Close => None,
    });
    json!({
        "action": if reading.reduces { "reduce" } else { "shift" },
        "rule": reading.rule.0,
        "taken": reading.is_taken,
        "example": names(grammar, &reading.tree.leaves()),
        "point": reading.tree.point(),
        "derivation": derivation.collect::<Value>(),
    })
}

/// One element of a key `fixes`.
pub(super) fn fix(source: &Source, fix: &Fix) -> Value {
    let edits = crate::format::fitted(source, &fix.edits).into_iter().map(|edit| {
        json!({
            "start": source.file_offset(edit.span.start),
            "end": source.file_offset(edit.span.end),
            "text": source.with_file_line_ends(&edit.text),
        })
    });
    json!({ "title": fix.title, "keeps_parse": fix.keeps_parse, "loses": fix.loses, "gains": fix.gains, "edits": edits.collect::<Value>() })
}
