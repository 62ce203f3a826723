//! What each alternative leaves in the tree: a node of its own, that of one symbol, or nothing.

use crate::grammar::{Grammar, NonterminalId, Part, Recipe, Rule, Symbol};

/// With neither a node nor a symbol that is passed on, the children stay for the rule around.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    pub makes_node: bool,
    /// The position of the symbol that stands for the whole where the others leave nothing.
    pub passed: Option<usize>,
}

pub(super) struct Outcomes {
    /// By nonterminal.
    pub is_helper: Vec<bool>,
    /// By nonterminal: it can leave nothing at all.
    can_vanish: Vec<bool>,
    pub of_rule: Vec<Outcome>,
}

impl Outcomes {
    pub fn new(grammar: &Grammar, is_helper: Vec<bool>) -> Self {
        let can_vanish = vec![false; is_helper.len()];
        let mut this = Self { is_helper, can_vanish, of_rule: Vec::new() };
        this.can_vanish = grammar.deriving(&|rule| {
            let is_own = !this.is_helper[rule.lhs];
            let has_node = is_own && (is_start(grammar, rule.lhs) || !this.is_bare(grammar, rule));
            rule.useful && !has_node && rule.rhs.iter().all(|symbol| symbol.token().is_none())
        });
        for rule in &grammar.rules {
            this.of_rule.push(if rule.useful {
                this.decide(grammar, rule)
            } else {
                Outcome::default()
            });
        }
        this
    }

    pub fn can_vanish(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| self.can_vanish[id])
    }

    /// The nonterminal, if `symbol` is one that is no helper.
    pub fn visible(&self, symbol: Symbol) -> Option<NonterminalId> {
        symbol.nonterminal().filter(|&id| !self.is_helper[id])
    }

    /// Whether `rule` has no name, and is written empty or as one rule that is no helper.
    fn is_bare(&self, grammar: &Grammar, rule: &Rule) -> bool {
        let mut symbols = (0..rule.rhs.len()).filter(|&at| !grammar.is_mid_rule(rule.rhs[at]));
        rule.node.is_none()
            && match (symbols.next(), symbols.next()) {
                (None, _) => !rule.recipe.as_ref().is_some_and(|it| has_sugar(grammar, it)),
                (Some(only), None) => self.can_pass(grammar, rule, only),
                _ => false,
            }
    }

    fn can_pass(&self, grammar: &Grammar, rule: &Rule, position: usize) -> bool {
        self.visible(rule.rhs[position]).is_some()
            && !rule.recipe.as_ref().is_some_and(|it| is_in_sugar(grammar, it, position))
    }

    fn decide(&self, grammar: &Grammar, rule: &Rule) -> Outcome {
        if self.is_helper[rule.lhs] {
            let is_root = rule.lhs == NonterminalId::ACCEPT && self.visible(rule.rhs[0]).is_none();
            return Outcome { makes_node: is_root, passed: None };
        } else if self.is_bare(grammar, rule) {
            let passed = rule.rhs.iter().position(|&symbol| !grammar.is_mid_rule(symbol));
            let can_vanish = passed.is_none_or(|position| self.can_vanish(rule.rhs[position]));
            return Outcome { makes_node: can_vanish && is_start(grammar, rule.lhs), passed };
        }
        let mut needed = (0..rule.rhs.len()).filter(|&at| !self.can_vanish(rule.rhs[at]));
        let passed = needed.next().filter(|&only| {
            needed.next().is_none() && rule.node.is_none() && self.can_pass(grammar, rule, only)
        });
        Outcome { makes_node: true, passed }
    }
}

fn is_start(grammar: &Grammar, id: NonterminalId) -> bool {
    grammar.starts.iter().any(|start| start.symbol == Symbol::Nonterminal(id))
}

/// Whether a rule of the standard library has been inlined into `recipe`.
fn has_sugar(grammar: &Grammar, recipe: &Recipe) -> bool {
    grammar.actions[recipe.action].is_library
        || recipe.parts.iter().any(|it| matches!(it, Part::Inlined(it) if has_sugar(grammar, it)))
}

/// Whether the symbol at `position` comes from such a rule.
fn is_in_sugar(grammar: &Grammar, recipe: &Recipe, mut position: usize) -> bool {
    for part in &recipe.parts {
        match part {
            _ if position >= part.width() => position -= part.width(),
            Part::Symbol => return false,
            Part::Inlined(inner) => {
                return grammar.actions[inner.action].is_library
                    || is_in_sugar(grammar, inner, position);
            }
        }
    }
    false
}
