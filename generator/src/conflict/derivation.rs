//! Derivation trees. They are flat, so that no depth can overflow the stack.

use crate::collect::CollectVec;
use crate::grammar::{Grammar, Origin, RuleId, Symbol};

/// One step of a walk over a tree, from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// A node for this rule begins. Its children follow, up to the matching [`Step::Close`].
    Open(RuleId),
    /// A symbol that is not derived further.
    Leaf(Symbol),
    /// Where the parser stands when it meets the conflict. It is not a child.
    Point,
    /// The innermost open node ends.
    Close,
}

/// A derivation tree whose leaves may be nonterminals.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Derivation {
    /// The walk over it.
    pub steps: Vec<Step>,
}

impl Derivation {
    /// The symbol that it derives from.
    pub fn root(&self, grammar: &Grammar) -> Option<Symbol> {
        self.steps.iter().find_map(|step| match *step {
            Step::Open(rule) => Some(Symbol::Nonterminal(grammar.rules[rule].lhs)),
            Step::Leaf(symbol) => Some(symbol),
            Step::Point | Step::Close => None,
        })
    }

    /// The symbols that it derives.
    pub fn leaves(&self) -> Vec<Symbol> {
        let leaf = |step: &Step| if let Step::Leaf(symbol) = *step { Some(symbol) } else { None };
        self.steps.iter().filter_map(leaf).collect_vec()
    }

    /// How many leaves stand before the point.
    pub fn point(&self) -> usize {
        let before = self.steps.iter().take_while(|&&step| step != Step::Point);
        before.filter(|step| matches!(step, Step::Leaf(_))).count()
    }

    /// Its rules in the order in which an LR parser reduces them.
    pub fn reductions(&self) -> Vec<RuleId> {
        let (mut open, mut reduced) = (Vec::new(), Vec::new());
        for step in &self.steps {
            match *step {
                Step::Open(rule) => open.push(rule),
                Step::Close => reduced.extend(open.pop()),
                Step::Leaf(_) | Step::Point => {}
            }
        }
        reduced
    }

    /// Its leaves as the user wrote them, with `•` at the point.
    pub fn text(&self, grammar: &Grammar) -> String {
        let words = self.steps.iter().filter_map(|step| match *step {
            Step::Leaf(symbol) => Some(shown(grammar, symbol)),
            Step::Point => Some("•"),
            Step::Open(_) | Step::Close => None,
        });
        words.collect_vec().join(" ")
    }

    /// Whether it is one tree in which the children of each node are the right side of its rule.
    pub fn is_valid(&self, grammar: &Grammar) -> bool {
        let Some(root) = self.root(grammar) else { return false };
        let root = [root];
        let mut awaited: Vec<&[Symbol]> = vec![&root];
        for step in &self.steps {
            let (symbol, children) = match *step {
                Step::Point => continue,
                Step::Close if awaited.pop().is_some_and(<[Symbol]>::is_empty) => continue,
                Step::Close => return false,
                Step::Leaf(symbol) => (symbol, None),
                Step::Open(rule) => {
                    let rule = &grammar.rules[rule];
                    (Symbol::Nonterminal(rule.lhs), Some(rule.rhs.as_slice()))
                }
            };
            match awaited.pop() {
                Some([first, rest @ ..]) if *first == symbol => awaited.push(rest),
                _ => return false,
            }
            awaited.extend(children);
        }
        matches!(awaited[..], [[]])
    }

    /// Whether both are valid, differ, and derive the same symbols from the same root.
    pub fn proves_ambiguity_with(&self, other: &Derivation, grammar: &Grammar) -> bool {
        let shape = |tree: &Derivation| -> Vec<Step> {
            tree.steps.iter().copied().filter(|step| *step != Step::Point).collect_vec()
        };
        self.is_valid(grammar)
            && other.is_valid(grammar)
            && self.root(grammar) == other.root(grammar)
            && self.leaves() == other.leaves()
            && shape(self) != shape(other)
    }
}

/// A symbol's name in a message. A mid-rule action has none that the user would know.
pub fn shown(grammar: &Grammar, symbol: Symbol) -> &str {
    match symbol.nonterminal().map(|nonterminal| grammar.nonterminals[nonterminal].origin) {
        Some(Origin::MidRule) => "{action}",
        _ => grammar.name(symbol),
    }
}
