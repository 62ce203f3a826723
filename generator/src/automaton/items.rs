//! LR(0) items, numbered so that moving the dot adds one.

use crate::collect::CollectVec;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::index::index_type;
use crate::sort::SortIndirectly;

index_type! {
    /// A rule with a dot in it. Items sort by rule, and then by dot.
    ItemId
}

impl ItemId {
    /// The item with the dot one symbol further on.
    #[inline(always)]
    pub fn advanced(self) -> ItemId {
        ItemId(self.0 + 1)
    }
}

/// Every item of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Items {
    first_of_rule: Vec<ItemId>,
    rule: Vec<RuleId>,
    next: Vec<Option<Symbol>>,
}

impl Items {
    /// Numbers the items of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let mut items = Items::default();
        for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
            items.first_of_rule.push(ItemId::new(items.next.len()));
            items.next.extend(rule.rhs.iter().copied().map(Some));
            items.next.push(None);
            items.rule.resize(items.next.len(), id);
        }
        items
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.next.len()
    }

    /// The item of `rule` with the dot at its start.
    #[inline(always)]
    pub fn first(&self, rule: RuleId) -> ItemId {
        self.first_of_rule[rule]
    }

    /// The item's rule.
    #[inline(always)]
    pub fn rule(&self, item: ItemId) -> RuleId {
        self.rule[item]
    }

    /// How many symbols stand before the dot.
    #[inline(always)]
    pub fn dot(&self, item: ItemId) -> usize {
        item.index() - self.first(self.rule(item)).index()
    }

    /// The symbol after the dot.
    #[inline(always)]
    pub fn next(&self, item: ItemId) -> Option<Symbol> {
        self.next[item]
    }

    /// The symbols after the dot.
    pub fn rest<'g>(&self, grammar: &'g Grammar, item: ItemId) -> &'g [Symbol] {
        &grammar.rules[self.rule(item)].rhs[self.dot(item)..]
    }

    /// `expr: expr • '+' expr`
    pub fn text(&self, grammar: &Grammar, item: ItemId) -> String {
        let rule = &grammar.rules[self.rule(item)];
        let mut names: Vec<&str> =
            rule.rhs.iter().map(|&symbol| grammar.name(symbol)).collect_vec();
        names.insert(self.dot(item), "•");
        format!("{}: {}", grammar.nonterminals[rule.lhs].name, names.join(" "))
    }
}

/// Computes closures, keeping its buffers from one to the next.
pub struct Closure {
    /// For each nonterminal, those that begin one of its rules.
    corners: Vec<Vec<NonterminalId>>,
    /// For each nonterminal, the first items of its rules.
    starts: Vec<Vec<ItemId>>,
    is_reached: Vec<bool>,
    reached: Vec<NonterminalId>,
    items: Vec<ItemId>,
}

impl Closure {
    /// Prepares for the closures of `grammar`.
    pub fn new(grammar: &Grammar, items: &Items) -> Self {
        let starts: Vec<Vec<ItemId>> = grammar
            .nonterminals
            .iter()
            .map(|one| one.rules.iter().map(|&rule| items.first(rule)).collect_vec())
            .collect_vec();
        let corners = starts.iter().map(|starts| {
            let mut corners: Vec<_> =
                starts.iter().filter_map(|&item| items.next(item)?.nonterminal()).collect_vec();
            corners.sort_indirectly(|&it| it);
            corners.dedup();
            corners
        });
        let is_reached = vec![false; starts.len()];
        Self {
            corners: corners.collect_vec(),
            starts,
            is_reached,
            reached: Vec::new(),
            items: Vec::new(),
        }
    }

    /// The items of a state: `kernel`, and then what its closure adds, by rule number.
    pub fn of(&mut self, items: &Items, kernel: &[ItemId]) -> &[ItemId] {
        self.reached.clear();
        for &item in kernel {
            if let Some(Symbol::Nonterminal(next)) = items.next(item)
                && !std::mem::replace(&mut self.is_reached[next], true)
            {
                self.reached.push(next);
            }
        }
        let mut visited = 0;
        while visited < self.reached.len() {
            for &corner in &self.corners[self.reached[visited]] {
                if !self.is_reached[corner] {
                    self.is_reached[corner] = true;
                    self.reached.push(corner);
                }
            }
            visited += 1;
        }
        // Nonterminals are mostly numbered like their rules, so this all but sorts the items too.
        self.reached.sort_indirectly(|&nonterminal| self.starts[nonterminal].first().copied());
        self.items.clear();
        self.items.extend_from_slice(kernel);
        let mut is_sorted = true;
        for &nonterminal in &self.reached {
            self.is_reached[nonterminal] = false;
            let starts = &self.starts[nonterminal];
            is_sorted &= self.items.len() == kernel.len() || self.items.last() < starts.first();
            self.items.extend_from_slice(starts);
        }
        if !is_sorted {
            self.items[kernel.len()..].sort();
        }
        &self.items
    }
}
