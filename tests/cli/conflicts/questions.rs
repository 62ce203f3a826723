//! The first fix, taken again and again, on conflicts that people have asked about.
//!
//! A grammar in `tests/conflicts/questions` lists inputs as `// Parses: a ⟨ b c ⟩`, where brackets
//! enclose one node of the tree that its author meant. One that no fix mends has a line `// Left:`
//! with the heading of the recipe that it is pointed to. `// Missed:` marks a tree that the first fix
//! is known not to give.

use std::fs;

use muskox::conflict::{self, Budget, ConflictPolicy};
use muskox::diagnostic::Diagnostics;
use muskox::grammar::Symbol;

use super::model::{Ending, Model};
use crate::support::{files_in, root};

/// Takes the first fix that loses nothing and keeps the grammar LR, for as long as there is one.
pub fn mended(text: &str) -> Model {
    let mut model = Model::new(text).unwrap();
    loop {
        let explanations = conflict::explain(model.lr_analysis(), Budget::FULL);
        let mut firsts = explanations.iter().filter_map(|one| one.fixes.first());
        match firsts.find(|fix| !fix.title.contains("loses input") && !fix.title.contains("%glr")) {
            Some(fix) => model = model.after(fix),
            None => return model,
        }
    }
}

fn parses_as_meant(model: &Model, line: &str) -> bool {
    let (grammar, spellings) = (&model.grammar, model.grammar.token_spellings());
    let (mut input, mut open, mut wanted) = (Vec::new(), Vec::new(), Vec::new());
    for word in line.split_whitespace() {
        match (word, spellings.iter().rfind(|it| it.0 == word)) {
            ("⟨", _) => open.push(input.len()),
            ("⟩", _) => wanted.push(open.pop().unwrap()..input.len()),
            (_, Some(&(_, token))) => input.push(grammar.tokens[token].name.as_str()),
            (_, None) => return false,
        }
    }
    let Ending::Accepts(rules) = model.parse(&model.resolved, &input) else { return false };
    // The reductions backwards are a rightmost derivation. Each entry is a symbol, or a node's end.
    let (mut pending, mut position) = (vec![Ok(grammar.starts[0].symbol)], input.len());
    let mut rules = rules.into_iter().rev();
    while let Some(next) = pending.pop() {
        match next {
            Ok(Symbol::Token(_)) => position -= 1,
            Ok(Symbol::Nonterminal(_)) => {
                pending.push(Err(position));
                pending.extend(grammar.rules[rules.next().unwrap()].rhs.iter().copied().map(Ok));
            }
            Err(end) => wanted.retain(|range| *range != (position..end)),
        }
    }
    wanted.is_empty()
}

#[test]
fn each_is_mended_as_its_author_meant_or_pointed_to_its_recipe() {
    let manual = fs::read_to_string(root().join("docs/conflicts.md")).unwrap();
    let mut faults = Vec::new();
    for path in files_in(&root().join("tests/conflicts/questions"), "y") {
        let (text, name) =
            (fs::read_to_string(&path).unwrap(), path.file_name().unwrap().display());
        let (original, model) = (Model::as_written(&text).unwrap(), mended(&text));
        assert!(!original.resolved.conflicts.is_empty(), "{name}");
        let lines = |key: &'static str| text.lines().filter_map(move |it| it.strip_prefix(key));
        if let Some(recipe) = lines("// Left: ").next() {
            let mut diagnostics = Diagnostics::default();
            conflict::report(model.lr_analysis(), ConflictPolicy::All, &mut diagnostics);
            let mut notes = diagnostics.list().iter().flat_map(|one| &one.notes);
            if !notes.any(|it| it.contains(&format!("\"{recipe}\"")))
                || !manual.contains(&format!("# {recipe}\n"))
            {
                faults.push(format!("{name} is not pointed to {recipe}"));
            }
        } else if !model.resolved.conflicts.is_empty() {
            faults.push(format!("{name} keeps a conflict"));
        } else {
            let wrong = lines("// Parses: ").filter(|line| !parses_as_meant(&model, line));
            faults.extend(wrong.map(|line| format!("{name} does not parse {line}")));
            // A sentence may be rejected only where the author's `%nonassoc` says so.
            let mut lost = original.language(7).into_iter().filter(|it| !model.accepts(it));
            let lost = lost.next().filter(|_| !text.contains("%nonassoc"));
            faults.extend(lost.map(|sentence| format!("{name} loses {sentence:?}")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
