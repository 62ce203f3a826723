//! Types for rules that declare none, and whose alternatives only pass values on.
//!
//! A rule without a type has no value, and grammars count on that: `(comma NAME)` gives one value, and
//! `comma*` a `Vec<()>`. So a type is inferred only where a value is *asked for*, which is wherever
//! its absence would be an error. A grammar that builds without inference is left as it is.
//!
//! Sugar takes its types from its arguments as it is expanded. So the rules are expanded again with
//! the types found so far, until those no longer change.

use super::action::{Action, Body, Input, Type};
use super::error_value;
use super::model::Grammar;
use super::uses::Uses;
use crate::hash::{Map, Set};
use crate::syntax::Host;

/// `a : b* ; b : a* ;` has no type, and would ask for ever longer ones. This bounds the expansions, and
/// the passes over the rules in each. What is then still unsettled gets no type.
const MAX_ROUNDS: usize = 16;
/// With groups in place of the lists, such a type would grow several times over in each round.
const MAX_TYPE_LENGTH: usize = 2000;

/// What is known of the types that are not declared.
#[derive(Default)]
pub(super) struct Inference {
    /// By the name of the rule or of its instance. That of `error` is among them.
    pub types: Map<String, Type>,
    /// The rules that are to get a type, each after those that it uses, with their actions.
    wanted: Vec<(String, Vec<usize>)>,
    is_error_wanted: bool,
    rounds: usize,
}

/// The value of a symbol, during a pass.
#[derive(Clone, PartialEq)]
enum Value {
    /// It is of a rule that only recursion has led to so far.
    Open,
    Of(Type),
    Nothing,
}

impl Inference {
    /// Learns from `grammar`, which has been expanded with the types so far. Tells whether they have changed.
    /// `error_type` is what is declared for `error`.
    pub fn update(&mut self, grammar: &Grammar, error_type: Option<&Type>) -> bool {
        if self.rounds == 0 && grammar.host != Host::Foreign {
            self.find_wanted(grammar);
        }
        self.rounds += 1;
        if self.rounds > MAX_ROUNDS {
            return false;
        }
        let mut types = self.solve(grammar);
        if let Some(ty) = error_value::choose(grammar, error_type, self.is_error_wanted) {
            types.insert("error".to_owned(), ty);
        }
        let is_same = types.iter().as_slice() == self.types.iter().as_slice();
        self.types = types;
        !is_same
    }

    /// Searches depth first from the values that are asked for, through all that only passes values on.
    fn find_wanted(&mut self, grammar: &Grammar) {
        let mut by_name: Map<&str, Vec<usize>> = Map::default();
        // With each name, whether all below it has been seen.
        let mut open: Vec<(&str, bool)> = Vec::new();
        for (position, action) in grammar.actions.iter().enumerate() {
            by_name.entry(&action.output.written).or_default().push(position);
        }
        for action in &grammar.actions {
            ask(grammar, action, &by_name, &mut open);
        }
        let mut seen = Set::default();
        while let Some((name, is_done)) = open.pop() {
            // Groups that read alike are told apart by primes, which their actions do not have.
            let name = if name.starts_with('(') { name.trim_end_matches('\'') } else { name };
            self.is_error_wanted |= name == "error";
            let Some(actions) = by_name.get(name) else { continue };
            if is_done {
                self.wanted.push((name.to_owned(), actions.clone()));
            } else if seen.insert(name) {
                let mut is_inferred = true;
                for &action in actions {
                    let Action { body, output, .. } = &grammar.actions[action];
                    is_inferred &= matches!(body, Body::First) && output.ty.is_none();
                }
                let is_sugar = name.contains(['(', '?', '*', '+']);
                if is_inferred {
                    open.push((name, true));
                }
                for &action in actions {
                    let action = &grammar.actions[action];
                    if is_inferred || (is_sugar && !matches!(action.body, Body::Code(_))) {
                        ask_all(action, &mut open);
                    }
                }
            }
        }
    }

    fn solve(&self, grammar: &Grammar) -> Map<String, Type> {
        let mut values: Map<&str, Value> = Map::default();
        for (name, _) in &self.wanted {
            values.insert(name, Value::Open);
        }
        for _ in 0..MAX_ROUNDS {
            let mut has_changed = false;
            for (name, actions) in &self.wanted {
                let mut value = Value::Open;
                for &action in actions {
                    value = match (value, passed(&grammar.actions[action], &values)) {
                        (Value::Open, known) | (known, Value::Open) => known,
                        (Value::Of(one), Value::Of(other)) if one.is_alike(&other) => {
                            Value::Of(one)
                        }
                        _ => Value::Nothing,
                    };
                }
                has_changed |= values.insert(name, value.clone()) != Some(value);
            }
            if !has_changed {
                break;
            }
        }
        let mut types = Map::default();
        for (name, value) in values.iter() {
            if let Value::Of(ty) = value
                && ty.as_str().len() <= MAX_TYPE_LENGTH
                && (self.rounds < MAX_ROUNDS || self.types.get(*name) == Some(ty))
            {
                types.insert((*name).to_owned(), ty.clone());
            }
        }
        types
    }
}

/// Adds the symbols without whose values `action` is faulty.
fn ask<'a>(
    grammar: &Grammar,
    action: &'a Action,
    rules: &Map<&str, Vec<usize>>,
    open: &mut Vec<(&'a str, bool)>,
) {
    let wanted = action.output.ty.as_ref().filter(|ty| ty.is_stored());
    match (&action.body, wanted) {
        (Body::Code(code), _) => {
            let mut uses = None;
            for (position, input) in action.inputs.iter().enumerate() {
                let name = input.written.as_str();
                // Reading the code takes time, and most symbols without a type are tokens.
                if input.ty.is_some()
                    || !(rules.contains_key(name) || name == "error" || name.starts_with('('))
                {
                    continue;
                }
                let uses = uses.get_or_insert_with(|| Uses::new(&grammar.settings, action, code));
                if uses.reads(position) {
                    open.push((name, false));
                }
            }
        }
        (Body::First, Some(_)) if action.passed() != Some(0) => ask_all(action, open),
        (Body::Tuple, Some(ty)) if action.tuple_type().is_none_or(|it| it.clashes_with(ty)) => {
            ask_all(action, open)
        }
        _ => {}
    }
}

fn ask_all<'a>(action: &'a Action, open: &mut Vec<(&'a str, bool)>) {
    for input in &action.inputs {
        open.push((&input.written, false));
    }
}

/// What an alternative passes on: the value of its first symbol, or else its only value.
fn passed(action: &Action, values: &Map<&str, Value>) -> Value {
    let mut found = Value::Nothing;
    for (position, Input { written, ty, .. }) in action.inputs.iter().enumerate() {
        let value = match (values.get(written.as_str()), ty) {
            (Some(Value::Nothing), _) => continue,
            (Some(value), _) => value.clone(),
            (None, Some(ty)) if ty.is_stored() => Value::Of(ty.clone()),
            _ => continue,
        };
        if position == 0 || value == Value::Open {
            return value;
        } else if found != Value::Nothing {
            return Value::Nothing;
        }
        found = value;
    }
    found
}
