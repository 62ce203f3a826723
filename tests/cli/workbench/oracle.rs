//! What a grammar means, computed straight from the definitions.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::random::{self, Features, Random};

pub type Sentence = Vec<String>;

/// A grammar as `muskox report` reads it.
pub struct Rules {
    pub start: String,
    pub rules: Vec<(String, Vec<String>)>,
}

/// `count` random grammars whose language is not empty.
pub fn random_grammars(seed: u64, count: usize) -> Vec<(String, Rules)> {
    let mut random = Random(seed);
    let texts = std::iter::repeat_with(|| random::grammar(&mut random, Features::default()));
    texts.filter_map(|text| Some((text.clone(), Rules::try_read(&text)?))).take(count).collect()
}

impl Rules {
    #[track_caller]
    pub fn read(grammar: &str) -> Self {
        Self::try_read(grammar).unwrap_or_else(|| panic!("this does not read back:\n{grammar}"))
    }

    fn try_read(grammar: &str) -> Option<Self> {
        let run = super::run(grammar, "report", &["--method", "ll1", "--format", "json"]);
        let report = (run.status == 0).then(|| run.json())?;
        let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
        let rules = report["rules"].as_array()?.iter().map(|rule| {
            (text(&rule["lhs"]), rule["rhs"].as_array().unwrap().iter().map(text).collect())
        });
        Some(Self { start: text(&report["start"]), rules: rules.collect() })
    }

    pub fn is_nonterminal(&self, symbol: &str) -> bool {
        self.rules.iter().any(|(lhs, _)| lhs == symbol)
    }

    /// What each nonterminal derives, up to `longest` tokens.
    fn languages(&self, longest: usize) -> BTreeMap<&str, BTreeSet<Sentence>> {
        let mut derived: BTreeMap<&str, BTreeSet<Sentence>> =
            self.rules.iter().map(|(lhs, _)| (lhs.as_str(), BTreeSet::new())).collect();
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (lhs, rhs) in &self.rules {
                let heads = concatenations(rhs, &derived, longest);
                let own = derived.get_mut(lhs.as_str()).unwrap();
                heads.into_iter().for_each(|sentence| has_grown |= own.insert(sentence));
            }
        }
        derived
    }

    /// Whether `nonterminal` derives no short string but the empty one.
    pub fn only_vanishes(&self, nonterminal: &str) -> bool {
        self.languages(4)[nonterminal].iter().eq([&Sentence::new()])
    }

    /// The sentences of up to `longest` tokens.
    pub fn language(&self, longest: usize) -> BTreeSet<Sentence> {
        self.languages(longest).remove(self.start.as_str()).unwrap()
    }

    /// Whether some nonterminal derives up to `longest` tokens by two rules, or cut up in two ways.
    pub fn is_ambiguous(&self, longest: usize) -> bool {
        let (derived, mut seen) = (self.languages(longest), BTreeSet::new());
        self.rules.iter().any(|(lhs, rhs)| {
            concatenations(rhs, &derived, longest).into_iter().any(|one| !seen.insert((lhs, one)))
        })
    }

    /// Whether some nonterminal derives a form that begins with itself, or `alone` is itself.
    pub fn recurses(&self, alone: bool) -> bool {
        let empty = self.languages(0);
        let vanish = |symbols: &[String]| {
            symbols.iter().all(|one| empty.get(one.as_str()).is_some_and(|set| !set.is_empty()))
        };
        let mut pairs = BTreeSet::new();
        for (lhs, rhs) in &self.rules {
            let fits = |&at: &usize| vanish(&rhs[..at]) && (!alone || vanish(&rhs[at + 1..]));
            pairs.extend((0..rhs.len()).filter(fits).map(|at| (lhs, &rhs[at])));
        }
        for (middle, _) in &self.rules {
            let into: Vec<_> = pairs.iter().filter(|pair| pair.1 == middle).copied().collect();
            let out: Vec<_> = pairs.iter().filter(|pair| pair.0 == middle).copied().collect();
            pairs.extend(into.iter().flat_map(|from| out.iter().map(|to| (from.0, to.1))));
        }
        pairs.iter().any(|(from, to)| from == to)
    }

    /// The sentence whose tree has these `reductions`, which are rule numbers in JSON.
    pub fn sentence_of(&self, reductions: &serde_json::Value) -> Sentence {
        let mut form = vec![self.start.clone()];
        for number in reductions.as_array().unwrap().iter().rev() {
            let (lhs, rhs) = &self.rules[number.as_u64().unwrap() as usize - 1];
            let last = form.iter().rposition(|symbol| self.is_nonterminal(symbol)).unwrap();
            assert_eq!(&form[last], lhs, "{reductions} is no rightmost derivation");
            form.splice(last..=last, rhs.iter().cloned());
        }
        form
    }
}

/// A sentence for each way to derive one of up to `longest` tokens from `symbols`.
fn concatenations(
    symbols: &[String],
    derived: &BTreeMap<&str, BTreeSet<Sentence>>,
    longest: usize,
) -> Vec<Sentence> {
    symbols.iter().fold(vec![Vec::new()], |heads, symbol| {
        let token = BTreeSet::from([vec![symbol.clone()]]);
        let tails = derived.get(symbol.as_str()).unwrap_or(&token);
        let joined = heads.iter().flat_map(|head| {
            let fitting = tails.iter().filter(|tail| head.len() + tail.len() <= longest);
            fitting.map(move |tail| [&head[..], tail].concat())
        });
        joined.collect()
    })
}
