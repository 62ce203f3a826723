//! What a production's recipe comes to: the calls of the user's code in order, and then its value.

use muskox::source::Span;

use crate::grammar::{Atom, FunctionId, Recipe};

/// A location, by the symbols of the production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// The start of the symbol at this position.
    Start(usize),
    /// Its end.
    End(usize),
    /// Where a production without symbols stands.
    Next,
}

/// An expression without effects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// That of the symbol at this position.
    Symbol(usize),
    /// What the call with this number returns.
    Returned(usize),
    /// A location.
    Location(Place),
    /// Of no value, or of several.
    Tuple(Vec<Value>),
    /// `Some` or `None`.
    Option(Option<Box<Value>>),
    /// A `Vec` of at most one item.
    List(Option<Box<Value>>),
    /// A `Vec`, with an item pushed on it.
    Push(Box<[Value; 2]>),
}

/// A value, with where its symbols start and end.
#[derive(Clone)]
struct Located(Place, Value, Place);

/// All that a reduction does.
pub struct Reduction {
    /// The calls, each with its arguments.
    pub calls: Vec<(FunctionId, Vec<Value>)>,
    /// The value of the left side.
    pub value: Value,
}

impl Reduction {
    /// For a production with these `atoms`.
    pub fn new(recipe: &Recipe, atoms: &[(Atom, Span)]) -> Self {
        let located = |at| Located(Place::Start(at), Value::Symbol(at), Place::End(at));
        let symbols: Vec<Located> = (0..atoms.len()).map(located).collect();
        let mut reduction = Self { calls: Vec::new(), value: Value::Tuple(Vec::new()) };
        reduction.value = reduction.evaluate(recipe, &symbols, [Place::Next; 2]);
        reduction
    }

    /// `gap` is the end of what stands before and the start of what follows, for want of `symbols`.
    fn evaluate(&mut self, recipe: &Recipe, symbols: &[Located], gap: [Place; 2]) -> Value {
        let pick = |positions: &[usize]| {
            positions.iter().map(|&at| symbols[at].1.clone()).collect::<Vec<_>>()
        };
        let first = || symbols.first().map(|first| Box::new(first.1.clone()));
        match recipe {
            Recipe::Call(function, positions) => {
                self.calls.push((*function, pick(positions)));
                Value::Returned(self.calls.len() - 1)
            }
            Recipe::Select(only) if only.len() == 1 => symbols[only[0]].1.clone(),
            Recipe::Select(positions) => Value::Tuple(pick(positions)),
            Recipe::Option => Value::Option(first()),
            Recipe::List => Value::List(first()),
            Recipe::Push => Value::Push(Box::new([symbols[0].1.clone(), symbols[1].1.clone()])),
            Recipe::Lookbehind => Value::Location(gap[0]),
            Recipe::Lookahead => Value::Location(gap[1]),
            Recipe::Inlined(outer, parts) => {
                let (mut inputs, mut at) = (Vec::new(), 0);
                for part in parts {
                    let Some((width, inner)) = part else {
                        inputs.push(symbols[at].clone());
                        at += 1;
                        continue;
                    };
                    let own = &symbols[at..at + width];
                    let (before, after) =
                        (symbols[..at].last().map(|it| it.2), symbols.get(at).map(|it| it.0));
                    let [start, end] = match own {
                        [] => {
                            [before.or(after).unwrap_or(gap[0]), after.or(before).unwrap_or(gap[1])]
                        }
                        [first, ..] => [first.0, own[width - 1].2],
                    };
                    inputs.push(Located(start, self.evaluate(inner, own, [start, end]), end));
                    at += width;
                }
                self.evaluate(outer, &inputs, gap)
            }
        }
    }
}
