//! Which classes a grammar is in, with a witness against each that it is not in.

use muskox::automaton::{self, Conflict, Resolved};
use muskox::conflict::{self, Ambiguity, Derivation, Step};
use muskox::diagnostic::{Diagnostic, count};
use muskox::grammar::{Grammar, LrType, RuleId, Sets, Symbol};
use muskox::limits::Limit;
use serde_json::{Map, Value, json};

use super::graph::shortest_path;
use super::precedence::Relations;
use super::recursion::left_recursion;
use super::{form, ll1, production};
use crate::grid::Grid;

/// LR(1) is decided on the IELR automaton. The canonical one is built only to count its states,
/// and only up to this many.
const MOST_CANONICAL_STATES: usize = 10_000;
/// A witness shows no more than the end of a longer viable prefix.
const LONGEST_PREFIX: usize = 12;

/// One question about a grammar, and its answer.
pub struct Verdict {
    /// The key in JSON.
    pub key: &'static str,
    /// The name in prose.
    pub title: &'static str,
    /// `None` where it could not be decided.
    pub holds: Option<bool>,
    /// The size of the method's automaton.
    pub states: Option<States>,
    /// What shows the answer, in one line.
    pub witness: Option<String>,
}

/// How many states an automaton has.
#[derive(Clone, Copy)]
pub enum States {
    Exactly(usize),
    MoreThan(usize),
}

/// The answers of `muskox classify`. Precedence declarations play no part in them.
pub struct Classification {
    pub verdicts: Vec<Verdict>,
    pub ambiguity: Option<Ambiguity>,
}

impl Verdict {
    /// A class that the grammar is in unless there is a witness against it.
    fn unless(key: &'static str, title: &'static str, witness: Option<String>) -> Self {
        Self { key, title, holds: Some(witness.is_none()), states: None, witness }
    }
}

impl Classification {
    /// The error is that of `limit.states`.
    pub fn new(grammar: &Grammar) -> Result<Self, Diagnostic> {
        let mut grammar = grammar.clone();
        grammar.tokens.iter_mut().for_each(|token| token.precedence = None);
        let (grammar, sets) = (&grammar, &Sets::new(&grammar));
        let mut verdicts = vec![ll1_verdict(grammar, sets)];
        for (key, lr_type) in [("lr0", LrType::Lr0), ("slr", LrType::Slr), ("lalr", LrType::Lalr)] {
            verdicts.push(lr_verdict(grammar, key, &build(grammar, sets, lr_type)?));
        }
        let ielr = build(grammar, sets, LrType::Ielr)?;
        verdicts.push(canonical_verdict(grammar, sets, &ielr));
        verdicts.extend(operator_verdicts(grammar));
        verdicts.push(recursion_verdict(grammar, sets));
        let ambiguity = conflict::find_ambiguity(grammar, sets, &ielr);
        verdicts.push(ambiguity_verdict(grammar, sets, &ielr, ambiguity.as_ref()));
        Ok(Self { verdicts, ambiguity })
    }

    /// The two trees of the ambiguous sentence, or nothing.
    pub fn drawn_trees(&self, grammar: &Grammar) -> String {
        let trees = self.ambiguity.iter().flat_map(|ambiguity| &ambiguity.trees);
        let draw = |tree: &Derivation| {
            let steps = tree.steps.iter().copied().filter(|&step| step != Step::Point).collect();
            Derivation { steps }.draw(grammar) + "\n"
        };
        trees.map(draw).collect::<Vec<_>>().join("\n")
    }

    /// A row for each class.
    pub fn grid(&self) -> Grid {
        let mut grid =
            Grid::new(["class", "answer", "states", "why"]).align_right(2).rule_before(1);
        for verdict in &self.verdicts {
            let answer = verdict.holds.map_or("unknown", |holds| if holds { "yes" } else { "no" });
            let states = verdict.states.map_or(String::new(), |states| match states {
                States::Exactly(number) => number.to_string(),
                States::MoreThan(number) => format!("over {number}"),
            });
            grid.push([verdict.title, answer, &states, verdict.witness.as_deref().unwrap_or("")]);
        }
        grid
    }

    /// The object that `muskox classify` prints.
    pub fn json(&self, grammar: &Grammar) -> Value {
        let (mut object, mut states, mut witnesses) = (Map::new(), Map::new(), Map::new());
        for verdict in &self.verdicts {
            let key = || verdict.key.to_owned();
            object.insert(key(), verdict.holds.into());
            witnesses.extend(verdict.witness.as_deref().map(|witness| (key(), witness.into())));
            states.extend(verdict.states.map(|states| match states {
                States::Exactly(number) => (key(), number.into()),
                States::MoreThan(_) => (key(), Value::Null),
            }));
        }
        object.insert("states".into(), states.into());
        object.insert("witnesses".into(), witnesses.into());
        if let Some(Ambiguity { sentence, trees }) = &self.ambiguity {
            let names: Vec<&str> = sentence.iter().map(|&id| &*grammar.tokens[id].name).collect();
            let numbers = |rules: Vec<RuleId>| rules.iter().map(|rule| rule.0).collect::<Vec<_>>();
            let parses = trees.each_ref().map(|tree| numbers(tree.reductions()));
            object.insert("ambiguity".into(), json!({ "sentence": names, "rules": parses }));
        }
        object.into()
    }
}

fn build(grammar: &Grammar, sets: &Sets, lr_type: LrType) -> Result<Resolved, Diagnostic> {
    Ok(automaton::resolve(grammar, automaton::build(grammar, sets, lr_type, &|_| ())?))
}

fn ll1_verdict(grammar: &Grammar, sets: &Sets) -> Verdict {
    let conflicts = ll1::Table::new(grammar, sets).conflicts(grammar);
    let witness = conflicts.first().map(|conflict| {
        let rules = conflict.by_first.iter().chain(&conflict.by_follow).take(2);
        let rules: Vec<String> = rules.map(|&rule| production(grammar, rule)).collect();
        format!("{}: {}", conflict.headline(grammar), rules.join(" or "))
    });
    Verdict::unless("ll1", "LL(1)", witness)
}

fn lr_verdict(grammar: &Grammar, key: &'static str, resolved: &Resolved) -> Verdict {
    let witness = resolved.conflicts.first().map(|first| describe(grammar, resolved, first));
    let states = Some(States::Exactly(resolved.automaton.states.len()));
    Verdict { states, ..Verdict::unless(key, resolved.automaton.lr_type.title(), witness) }
}

fn canonical_verdict(grammar: &Grammar, sets: &Sets, ielr: &Resolved) -> Verdict {
    let mut bounded = grammar.clone();
    let most = MOST_CANONICAL_STATES.min(grammar.settings.limits.get(Limit::States));
    bounded.settings.limits.set(Limit::States, most);
    let verdict = match build(&bounded, sets, LrType::Canonical) {
        Ok(canonical) => lr_verdict(grammar, "clr", &canonical),
        Err(_) => {
            Verdict { states: Some(States::MoreThan(most)), ..lr_verdict(grammar, "clr", ielr) }
        }
    };
    Verdict { title: "LR(1)", holds: Some(ielr.conflicts.is_empty()), ..verdict }
}

/// A conflict by the shortest viable prefix that leads to it, which means the same in every method.
fn describe(grammar: &Grammar, resolved: &Resolved, conflict: &Conflict) -> String {
    let states = &resolved.automaton.states;
    let edges = |state: usize| states[state].transitions().map(|(on, to)| (on, to.index()));
    let mut starts = 0..grammar.starts.len();
    let prefix = starts.find_map(|start| shortest_path(start, conflict.state.index(), edges));
    let place = match prefix {
        None => "at the start".to_owned(),
        Some(prefix) => {
            let cut = prefix.len().saturating_sub(LONGEST_PREFIX);
            format!("after {}{}", if cut > 0 { "… " } else { "" }, form(grammar, &prefix[cut..]))
        }
    };
    let accepts = states[conflict.state].shift(conflict.token).is_none();
    let shift = conflict.shifts.then(|| if accepts { "accept" } else { "shift" }.to_owned());
    let reduce = |&rule: &RuleId| format!("reduce {}", production(grammar, rule));
    let choices: Vec<_> = shift.into_iter().chain(conflict.rules.iter().map(reduce)).collect();
    let others = match resolved.shift_reduce() + resolved.reduce_reduce() {
        1 => String::new(),
        all => format!(" (of {})", count(all, "conflict")),
    };
    let token = &grammar.tokens[conflict.token].name;
    format!("{place}, on {token}: {}{others}", choices[..2].join(" or "))
}

fn operator_verdicts(grammar: &Grammar) -> [Verdict; 2] {
    let (offence, conflict) = match Relations::undeclared(grammar) {
        Err(offence) => (Some(offence.describe(grammar)), Some("no operator grammar".to_owned())),
        Ok(table) => (None, table.conflicts().first().map(|&cell| table.describe(grammar, cell))),
    };
    [
        Verdict::unless("operator", "operator grammar", offence),
        Verdict::unless("operator_precedence", "operator precedence", conflict),
    ]
}

fn recursion_verdict(grammar: &Grammar, sets: &Sets) -> Verdict {
    let cycles = left_recursion(grammar, sets);
    let each: Vec<String> = cycles.iter().map(|cycle| cycle.describe(grammar)).collect();
    let witness = (!each.is_empty()).then(|| each.join("; "));
    let holds = Some(witness.is_some());
    Verdict { holds, ..Verdict::unless("left_recursive", "left-recursive", witness) }
}

fn ambiguity_verdict(
    grammar: &Grammar,
    sets: &Sets,
    ielr: &Resolved,
    found: Option<&Ambiguity>,
) -> Verdict {
    let (holds, witness) = match found {
        Some(ambiguity) => {
            let sentence: Vec<_> = ambiguity.sentence.iter().copied().map(Symbol::Token).collect();
            (Some(true), format!("{} has two trees", form(grammar, &sentence)))
        }
        None if ielr.conflicts.is_empty() => (Some(false), "it is LR(1)".to_owned()),
        None => match conflict::lookahead_needed(grammar, sets, ielr) {
            Some(tokens) => {
                (Some(false), format!("{tokens} tokens of lookahead settle each conflict"))
            }
            None => (None, "a bounded search found no sentence with two trees".to_owned()),
        },
    };
    Verdict { holds, ..Verdict::unless("ambiguous", "ambiguous", Some(witness)) }
}
