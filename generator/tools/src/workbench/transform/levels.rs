//! Turns the contexts of an operand into as few nonterminals as a person would write.

use std::cmp::Reverse;

use muskox::diagnostic::Diagnostic;
use muskox::grammar::{NonterminalId, Symbol};
use muskox::hash::Map;

use super::draft::{Alternative, Draft};
use super::names::{Role, level_word};

/// What a refusal calls this transformation.
pub const STEP: &str = "encoding precedence";

/// An alternative of the original, with a context for each of its operands.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Production {
    pub alternative: usize,
    pub operands: Vec<usize>,
}

/// Replaces the alternatives of `id`, which stands for the first context.
pub fn install(
    draft: &mut Draft,
    id: NonterminalId,
    alternatives: &[Alternative],
    contexts: &[Vec<Production>],
) -> Result<(), Diagnostic> {
    let levels = with_common_parts(merge_equals(contexts));
    let mut order: Vec<usize> = (0..levels.len()).collect();
    order[1..].sort_by_key(|&level| Reverse(levels[level].len()));
    let has = |level: usize, production| levels[level].binary_search(production).is_ok();
    // The largest level inside each one, which it reaches by a unit rule.
    let next_level = |level: usize| {
        let smaller =
            order.iter().copied().filter(|&other| levels[other].len() < levels[level].len());
        smaller
            .filter(|&other| other != 0)
            .find(|&other| levels[other].iter().all(|one| has(level, one)))
    };
    let own = |level: usize| -> Vec<&Production> {
        let next = next_level(level);
        levels[level].iter().filter(|one| next.is_none_or(|next| !has(next, one))).collect()
    };
    let mut ids = vec![id; levels.len()];
    for &level in &order[1..] {
        let shapes: Vec<_> = own(level).iter().map(|one| &alternatives[one.alternative]).collect();
        ids[level] = draft.add(id, Role::Part(&describe(draft, id, &shapes)));
    }
    for &level in &order {
        let written = own(level).into_iter().map(|production| {
            let mut alternative = alternatives[production.alternative].clone();
            let symbols = alternative.symbols.iter_mut();
            let operands = symbols.filter(|symbol| symbol.nonterminal() == Some(id));
            for (symbol, &operand) in operands.zip(&production.operands) {
                *symbol = Symbol::Nonterminal(ids[operand]);
            }
            alternative
        });
        let unit = next_level(level).map(|next| Alternative::unit(ids[next]));
        let all: Vec<Alternative> = written.chain(unit).collect();
        draft.grow(all.iter().map(|one| one.symbols.len()).sum(), id, STEP)?;
        draft.definitions[ids[level]].alternatives = all;
    }
    Ok(())
}

/// Merges the contexts that have the same trees, by refining a partition as one minimises a DFA.
fn merge_equals(contexts: &[Vec<Production>]) -> Vec<Vec<Production>> {
    let (mut class_of, mut count) = (vec![0; contexts.len()], 1);
    loop {
        let mut classes: Vec<Vec<Production>> = Vec::new();
        let mut numbers = Map::default();
        let refine = |productions: &Vec<Production>| {
            let by_class = productions.iter().map(|production| Production {
                alternative: production.alternative,
                operands: production.operands.iter().map(|&operand| class_of[operand]).collect(),
            });
            *numbers.entry(by_class.collect()).or_insert_with_key(|new: &Vec<Production>| {
                classes.push(new.clone());
                classes.len() - 1
            })
        };
        class_of = contexts.iter().map(refine).collect();
        if classes.len() == std::mem::replace(&mut count, classes.len()) {
            return classes;
        }
    }
}

/// Adds a level for the productions that all have, so that the primaries are written once.
fn with_common_parts(mut levels: Vec<Vec<Production>>) -> Vec<Vec<Production>> {
    let mut common = levels[0].clone();
    common.retain(|one| levels.iter().all(|level| level.binary_search(one).is_ok()));
    if !common.is_empty() && !levels.contains(&common) {
        levels.push(common);
    }
    levels
}

/// A word for the level that has these alternatives of its own.
fn describe(draft: &Draft, id: NonterminalId, shapes: &[&Alternative]) -> String {
    let opens_left = |shape: &&&Alternative| shape.first_nonterminal() == Some(id);
    let opens_right = |shape: &&&Alternative| shape.last_nonterminal() == Some(id);
    if let Some(infix) = shapes.iter().filter(opens_left).find(opens_right) {
        let operator = infix.symbols.iter().find_map(|symbol| symbol.token());
        operator.map_or("level".to_owned(), |token| level_word(&draft.grammar.tokens[token]))
    } else if shapes.iter().any(|shape| opens_right(&shape)) {
        "unary".to_owned()
    } else if shapes.iter().any(|shape| opens_left(&shape)) {
        "postfix".to_owned()
    } else {
        "primary".to_owned()
    }
}
