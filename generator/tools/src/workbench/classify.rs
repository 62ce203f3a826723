//! Which classes a grammar is in, with a witness against each that it is not in.

use muskox::automaton::{self, Automaton, Resolved};
use muskox::conflict::{self, Ambiguity, Derivation, Step};
use muskox::diagnostic::Diagnostic;
use muskox::grammar::{Grammar, LrType, RuleId, Sets, Symbol};
use muskox::limits::Limit;
use serde_json::{Map, Value, json};

use super::precedence::Relations;
use super::recursion::left_recursion;
use super::{form, ll1, llk, lr_conflicts, production};
use crate::grid::Grid;

/// LR(1) is decided on the IELR automaton. The canonical one is built only to count its states,
/// and only up to this many.
const MAX_CANONICAL_STATES: usize = 10_000;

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
    /// The least k for which it is LL(k), if one was found.
    pub least_k: Option<usize>,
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
        let ielr = automaton::resolve(grammar, build(grammar, sets, LrType::Ielr)?);
        verdicts.push(canonical_verdict(grammar, sets, &ielr.automaton));
        verdicts.extend(operator_verdicts(grammar));
        let recursion = recursion_verdict(grammar, sets);
        let ambiguity = conflict::find_ambiguity(grammar, sets, &ielr);
        let least = match verdicts[0].holds {
            Some(true) => Ok(1),
            _ if recursion.holds == Some(true) => {
                Err((Some(false), "it is left-recursive, so no k will do".to_owned()))
            }
            _ if ambiguity.is_some() => {
                Err((Some(false), "it is ambiguous, so no k will do".to_owned()))
            }
            _ => least_k(grammar),
        };
        let least_k = least.as_ref().ok().copied();
        let (holds, witness) =
            least.map_or_else(|no| no, |k| (Some(true), format!("the least k is {k}")));
        verdicts
            .insert(1, Verdict { holds, ..Verdict::unless("llk", "LL(k), k ≤ 3", Some(witness)) });
        verdicts.push(recursion);
        verdicts.push(ambiguity_verdict(grammar, sets, &ielr, ambiguity.as_ref(), least_k));
        Ok(Self { verdicts, least_k, ambiguity })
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
        object.insert("least_k".into(), self.least_k.into());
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

fn build(grammar: &Grammar, sets: &Sets, lr_type: LrType) -> Result<Automaton, Diagnostic> {
    automaton::build(grammar, sets, lr_type, &|_| ())
}

fn ll1_verdict(grammar: &Grammar, sets: &Sets) -> Verdict {
    let conflicts = match ll1::conflicts(grammar, &ll1::Table::new(grammar, sets)) {
        Ok(conflicts) => conflicts,
        Err(too_many) => return Verdict::unless("ll1", "LL(1)", Some(too_many.message)),
    };
    let witness = conflicts.first().map(|conflict| {
        let rules = conflict.by_first.iter().chain(&conflict.by_follow).take(2);
        let rules: Vec<String> = rules.map(|&rule| production(grammar, rule)).collect();
        format!("{}: {}", conflict.headline(grammar), rules.join(" or "))
    });
    Verdict::unless("ll1", "LL(1)", witness)
}

/// For a grammar that is not LL(1). Where there is no k, the error is the answer and its reason.
fn least_k(grammar: &Grammar) -> Result<usize, (Option<bool>, String)> {
    let mut witness = String::new();
    for k in 2..=llk::MAX_LOOKAHEAD {
        match llk::clash(grammar, k) {
            Ok(None) => return Ok(k),
            Ok(Some(clash)) => witness = clash.describe(grammar),
            Err(llk::TooManySteps) => {
                let (below, most) = (k - 1, llk::MAX_STEPS);
                return Err((
                    None,
                    format!(
                        "not LL({below}); the test for LL({k}) ended at its bound of {most} steps"
                    ),
                ));
            }
        }
    }
    Err((Some(false), witness))
}

fn lr_verdict(grammar: &Grammar, key: &'static str, automaton: &Automaton) -> Verdict {
    let states = Some(States::Exactly(automaton.states.len()));
    let witness = lr_conflicts::describe_first(grammar, automaton);
    Verdict { states, ..Verdict::unless(key, automaton.lr_type.title(), witness) }
}

fn canonical_verdict(grammar: &Grammar, sets: &Sets, ielr: &Automaton) -> Verdict {
    let mut bounded = grammar.clone();
    let most = MAX_CANONICAL_STATES.min(grammar.settings.limits.get(Limit::States));
    bounded.settings.limits.set(Limit::States, most);
    let verdict = match build(&bounded, sets, LrType::Canonical) {
        Ok(canonical) => lr_verdict(grammar, "clr", &canonical),
        Err(_) => {
            Verdict { states: Some(States::MoreThan(most)), ..lr_verdict(grammar, "clr", ielr) }
        }
    };
    Verdict { title: "LR(1)", ..verdict }
}

fn operator_verdicts(grammar: &Grammar) -> [Verdict; 2] {
    let (offence, conflict) = match Relations::undeclared(grammar) {
        Err(offence) => (Some(offence.describe(grammar)), Some("no operator grammar".to_owned())),
        Ok(table) => (None, table.each_conflict().next().map(|cell| table.describe(grammar, cell))),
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
    least_k: Option<usize>,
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
            None => least_k.map_or_else(
                || (None, "a bounded search found no sentence with two trees".to_owned()),
                |k| (Some(false), format!("it is LL({k})")),
            ),
        },
    };
    Verdict { holds, ..Verdict::unless("ambiguous", "ambiguous", Some(witness)) }
}
