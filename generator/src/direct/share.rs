//! Makes one function of all that have the same code.
//!
//! The functions for the operands of `'+'` and `'*'` differ in their loops of operators, and in nothing
//! before those. So first each function is cut at a label that every way through it passes, and what comes
//! before becomes a function of its own. Then functions are merged as the states of a DFA are: two are
//! alike until their code differs, or they call functions that do.

use super::{Block, Code, Function, FunctionId};
use crate::collect::CollectVec;
use crate::grammar::Symbol;
use crate::hash::Map;

/// A part with fewer steps is not worth a call.
const SMALLEST_PART: usize = 80;

/// The first `starts` functions keep their places.
pub(super) fn share(mut functions: Vec<Function>, starts: usize) -> Vec<Function> {
    let mut next = starts;
    while next < functions.len() {
        let id = FunctionId::new(functions.len());
        match cut(&mut functions[next].body, id) {
            Some(part) => functions.push(part),
            None => next += 1,
        }
    }
    let classes = classes(&mut functions, starts);
    let mut kept = Vec::new();
    for (mut function, &class) in functions.into_iter().zip(&classes) {
        if class == kept.len() {
            function.body.walk(&mut |step| {
                if let Code::Call(id, _) = step {
                    *id = FunctionId::new(classes[id.index()]);
                }
            });
            kept.push(function);
        }
    }
    kept
}

/// Takes all before the first label that nothing passes by out of `body`, if that is enough. `body` then
/// calls it as `id`.
fn cut(body: &mut Block, id: FunctionId) -> Option<Function> {
    let order: Vec<_> = body.labels.iter().map(|label| label.nonterminal).collect_vec();
    let (mut size, mut furthest, mut place) = (0, 0, None);
    for next in 0..order.len() {
        let visit = &mut |step: &mut Code| {
            size += 1;
            furthest = furthest.max(match step {
                Code::Jump(target) => order.iter().position(|it| it == target).unwrap_or(0),
                Code::Return(_) => usize::MAX,
                _ => 0,
            });
        };
        match next.checked_sub(1) {
            None => body.head.walk(visit),
            Some(last) => body.labels[last].body.walk(visit),
        }
        place = place.or(Some(next).filter(|_| furthest == next && size >= SMALLEST_PART));
    }
    let (place, nonterminal) = (place?, order[place?]);
    let head = std::mem::replace(&mut body.head, Code::Call(id, vec![Code::Jump(nonterminal)]));
    let mut part = Block { head, labels: body.labels.drain(..place).collect_vec() };
    part.walk(&mut |step| {
        if matches!(step, Code::Jump(target) if *target == nonterminal) {
            *step = Code::Return(0);
        }
    });
    Some(Function { item: None, exits: vec![vec![Symbol::Nonterminal(nonterminal)]], body: part })
}

/// For each function, the number of its class. They are numbered in the order of their first members.
fn classes(functions: &mut [Function], starts: usize) -> Vec<usize> {
    let (mut keys, mut calls) = (Vec::new(), Vec::new());
    for (position, function) in functions.iter_mut().enumerate() {
        let (mut key, mut called) = (vec![position.min(starts), function.exits.len()], Vec::new());
        for exit in &function.exits {
            key.push(exit.len());
            key.extend(exit.iter().map(|symbol| match symbol {
                Symbol::Token(token) => 2 * token.index(),
                Symbol::Nonterminal(nonterminal) => 2 * nonterminal.index() + 1,
            }));
        }
        describe(&mut function.body, &mut key, &mut called);
        keys.push(key);
        calls.push(called);
    }
    let mut count = 0;
    loop {
        let (mut known, mut classes) = (Map::<Vec<usize>, usize>::default(), Vec::new());
        for key in keys.drain(..) {
            let next = known.len();
            classes.push(*known.entry(key).or_insert(next));
        }
        if std::mem::replace(&mut count, known.len()) == known.len() {
            return classes;
        }
        for (&class, called) in classes.iter().zip(&calls) {
            let mut key = vec![class];
            key.extend(called.iter().map(|&id| classes[id]));
            keys.push(key);
        }
    }
}

/// Adds all of `block` to `key` as numbers, but for the functions that it calls.
fn describe(block: &mut Block, key: &mut Vec<usize>, called: &mut Vec<usize>) {
    block.head.walk(&mut |step| match step {
        Code::Match { arms, .. } => {
            key.extend([0, arms.len()]);
            for (tokens, _) in arms {
                key.push(tokens.len());
                key.extend(tokens.iter().map(|token| token.index()));
            }
        }
        Code::Shift(token, _) => key.extend([1, token.index()]),
        Code::Reduce(rule, _) => key.extend([2, rule.index()]),
        Code::Call(id, ways) => {
            key.extend([3, ways.len()]);
            called.push(id.index());
        }
        Code::Jump(target) => key.extend([4, target.index()]),
        Code::Return(exit) => key.extend([5, *exit]),
        Code::Accept => key.push(6),
        Code::Stop => key.push(7),
    });
    key.push(block.labels.len());
    for label in &mut block.labels {
        key.push(label.nonterminal.index());
        describe(&mut label.body, key, called);
    }
}
