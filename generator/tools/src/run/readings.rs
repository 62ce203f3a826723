//! Every reading of an input: how many there are, and the first few as trees.

use std::fmt;

use muskox::grammar::{Grammar, RuleId, Symbol, TokenId};
use muskox::source::Span;
use muskox_runtime::internal::{FIRST_RULE, Forest, Phrase};

use super::ParseTree;

/// How many trees are made.
pub const MAX_TREES: usize = 24;

/// The readings of one input.
pub struct Readings {
    /// `None` for endlessly many.
    pub count: Option<Count>,
    /// Up to [`MAX_TREES`]. Of endlessly many, some that have no cycle.
    pub trees: Vec<ParseTree>,
}

/// A natural number of any size, by its digits in base 10⁹ from the lowest. Zero has none.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Count(Vec<u32>);

impl Count {
    const BASE: u64 = 1_000_000_000;

    fn one() -> Self {
        Self(vec![1])
    }

    /// Adds the product of two numbers.
    fn add_product(&mut self, one: &Count, other: &Count) {
        self.0.resize(self.0.len().max(one.0.len() + other.0.len()) + 1, 0);
        for (shift, &digit) in one.0.iter().enumerate() {
            let mut carry = 0;
            for (place, own) in self.0[shift..].iter_mut().enumerate() {
                let factor = other.0.get(place).copied().unwrap_or(0);
                carry += u64::from(*own) + u64::from(digit) * u64::from(factor);
                (*own, carry) = ((carry % Self::BASE) as u32, carry / Self::BASE);
            }
        }
        while self.0.pop_if(|digit| *digit == 0).is_some() {}
    }

    /// The number, or `most` if it is larger.
    pub fn capped(&self, most: usize) -> usize {
        match self.0[..] {
            [] => 0,
            [only] => most.min(only as usize),
            _ => most,
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((highest, rest)) = self.0.split_last() else { return f.write_str("0") };
        write!(f, "{highest}")?;
        rest.iter().rev().try_for_each(|digit| write!(f, "{digit:09}"))
    }
}

impl Readings {
    /// `spans` are those of the tokens that `forest` was made of.
    pub(super) fn new(grammar: &Grammar, forest: &Forest, spans: &[Span]) -> Self {
        let Some(root) = forest.root else {
            return Self { count: Some(Count::default()), trees: Vec::new() };
        };
        let all = Counts::new(forest, root, false);
        let count = all.as_ref().map(|counts| counts.of[root].clone());
        let counts =
            all.or_else(|| Counts::new(forest, root, true)).expect("older phrases make no cycle");
        let numbers = 0..counts.of[root].capped(MAX_TREES);
        Self {
            count,
            trees: numbers.map(|number| counts.tree(grammar, spans, root, number)).collect(),
        }
    }
}

/// How many trees each phrase has.
struct Counts<'f> {
    forest: &'f Forest,
    /// Only the readings count whose phrases are all older than their own.
    is_acyclic: bool,
    of: Vec<Count>,
}

impl<'f> Counts<'f> {
    /// `None` if a cycle is part of some reading of `root`.
    fn new(forest: &'f Forest, root: usize, is_acyclic: bool) -> Option<Self> {
        let mut counts =
            Self { forest, is_acyclic, of: vec![Count::default(); forest.phrases.len()] };
        // Every phrase has a tree, so one whose count is still zero is not finished.
        let (mut is_entered, mut open) = (vec![false; forest.phrases.len()], vec![(root, false)]);
        while let Some((phrase, is_leaving)) = open.pop() {
            if is_leaving {
                counts.of[phrase] = counts.sum(phrase);
            } else if !std::mem::replace(&mut is_entered[phrase], true) {
                open.push((phrase, true));
                open.extend(
                    counts.readings(phrase).flat_map(|it| &it.1).map(|&child| (child, false)),
                );
            } else if counts.of[phrase] == Count::default() {
                return None;
            }
        }
        Some(counts)
    }

    fn readings(&self, phrase: usize) -> impl Iterator<Item = &'f (u32, Vec<usize>)> + use<'f> {
        let (all, is_acyclic) = match &self.forest.phrases[phrase] {
            Phrase::Token(..) => (&[][..], false),
            Phrase::Readings(readings) => (&readings[..], self.is_acyclic),
        };
        all.iter()
            .filter(move |(_, children)| !is_acyclic || children.iter().all(|&it| it < phrase))
    }

    fn sum(&self, phrase: usize) -> Count {
        if let Phrase::Token(..) = self.forest.phrases[phrase] {
            return Count::one();
        }
        let mut sum = Count::default();
        for (_, children) in self.readings(phrase) {
            sum.add_product(&self.product(children), &Count::one());
        }
        sum
    }

    fn product(&self, phrases: &[usize]) -> Count {
        phrases.iter().fold(Count::one(), |so_far, &phrase| {
            let mut product = Count::default();
            product.add_product(&so_far, &self.of[phrase]);
            product
        })
    }

    /// The tree with this `number` among those of `root`, which is below [`MAX_TREES`].
    fn tree(&self, grammar: &Grammar, spans: &[Span], root: usize, number: usize) -> ParseTree {
        enum Task {
            Build(usize, usize),
            Reduce(RuleId),
        }
        let (mut tree, mut tasks) = (ParseTree::default(), vec![Task::Build(root, number)]);
        while let Some(task) = tasks.pop() {
            let (phrase, mut number) = match task {
                Task::Build(phrase, number) => (phrase, number),
                Task::Reduce(rule) => {
                    tree.reduce(grammar, rule);
                    continue;
                }
            };
            if let Phrase::Token(position, kind) = self.forest.phrases[phrase] {
                let span = spans.get(position).copied().unwrap_or_default();
                tree.shift(Symbol::Token(TokenId(kind.into())), span);
            }
            for (reduction, children) in self.readings(phrase) {
                if let Some(later) = number.checked_sub(self.product(children).capped(MAX_TREES)) {
                    number = later;
                    continue;
                }
                tasks.push(Task::Reduce(RuleId(reduction - FIRST_RULE)));
                for &child in children.iter().rev() {
                    let count = self.of[child].capped(MAX_TREES);
                    tasks.push(Task::Build(child, number % count));
                    number /= count;
                }
                break;
            }
        }
        tree
    }
}
