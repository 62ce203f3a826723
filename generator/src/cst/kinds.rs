//! The kinds of nodes and the views of rules.
//!
//! Each alternative that makes a node is a kind, whichever instances of its rule there are. Those with
//! one `%node` share theirs, and so do all of a rule that only chooses among tokens.

use super::outcomes::Outcomes;
use super::{Kind, KindId, View, ViewId};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol};
use crate::hash::Map;
use crate::limits::Limit;
use crate::sort::SortIndirectly;

pub(super) struct Kinds {
    pub kinds: Vec<Kind>,
    pub views: Vec<View>,
    pub of_rule: Vec<Option<KindId>>,
    /// By nonterminal.
    pub view_of: Vec<Option<ViewId>>,
    /// By view: its alternatives are single tokens without a `%node`, and not all the same.
    pub is_token_choice: Vec<bool>,
}

impl Kinds {
    pub fn new(grammar: &Grammar, outcomes: &Outcomes) -> Result<Self, Diagnostic> {
        let (kinds, views, of_rule, view_of, is_token_choice) = Default::default();
        let mut this = Self { kinds, views, of_rule, view_of, is_token_choice };
        this.add_views(grammar, outcomes);
        this.add_kinds(grammar, outcomes);
        this.close_views(grammar, outcomes)?;
        Ok(this)
    }

    /// The view to which `rule` belongs. An added start rule belongs to that of its symbol.
    pub fn owner(&self, rule: &Rule) -> Option<ViewId> {
        match rule.lhs {
            NonterminalId::ACCEPT => self.view_of[rule.rhs[0].nonterminal()?],
            lhs => self.view_of[lhs],
        }
    }

    fn add_views(&mut self, grammar: &Grammar, outcomes: &Outcomes) {
        let mut places: Map<String, usize> = Map::default();
        for (id, nonterminal) in (0..).map(NonterminalId).zip(&grammar.nonterminals) {
            let is_root = grammar.starts.iter().any(|it| it.symbol == Symbol::Nonterminal(id));
            self.view_of.push((is_root || !outcomes.is_helper[id]).then(|| {
                let name = nonterminal.definition_name().to_owned();
                let place = *places.entry(name.clone()).or_insert(self.views.len());
                if place == self.views.len() {
                    let (identifier, kinds) = Default::default();
                    self.views.push(View { name, span: nonterminal.span, identifier, kinds });
                }
                ViewId::new(place)
            }));
        }
        let mut first_tokens = vec![None; self.views.len()];
        let mut has_others = vec![false; self.views.len()];
        self.is_token_choice = has_others.clone();
        for (rule, outcome) in grammar.rules.iter().zip(&outcomes.of_rule) {
            let leaves_node = outcome.makes_node || outcome.passed.is_some();
            let Some(view) = self.owner(rule).filter(|_| leaves_node) else { continue };
            match rule.rhs[..] {
                [Symbol::Token(token)] if !has_others[view] && rule.node.is_none() => {
                    self.is_token_choice[view] |= *first_tokens[view].get_or_insert(token) != token;
                }
                _ => (has_others[view], self.is_token_choice[view]) = (true, false),
            }
        }
    }

    fn add_kinds(&mut self, grammar: &Grammar, outcomes: &Outcomes) {
        let mut places: Map<String, usize> = Map::default();
        for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
            let kind = outcomes.of_rule[id].makes_node.then(|| {
                let owner = self.owner(rule);
                let own = owner.map_or("root", |view| &self.views[view].name);
                let (name, key) = match (&rule.node, owner) {
                    (Some(name), _) => (&*name.text, name.text.clone()),
                    (_, Some(view)) if self.is_token_choice[view] => (own, format!("{own} ")),
                    _ => (own, format!("{own} {}", rule.span.start)),
                };
                let place = *places.entry(key).or_insert(self.kinds.len());
                if place == self.kinds.len() {
                    let variant = owner.filter(|_| rule.node.is_none());
                    let variant = variant.map(|view| (view, String::new()));
                    let (name, (identifier, method, rules, accessors)) =
                        (name.into(), Default::default());
                    self.kinds.push(Kind { name, identifier, method, variant, rules, accessors });
                }
                self.kinds[place].rules.push(id);
                KindId::new(place)
            });
            self.of_rule.push(kind);
        }
    }

    /// Gives each view its own kinds, and those of the rules that it passes on.
    fn close_views(&mut self, grammar: &Grammar, outcomes: &Outcomes) -> Result<(), Diagnostic> {
        let mut passes = vec![Vec::new(); self.views.len()];
        let mut own = vec![Vec::new(); self.views.len()];
        for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
            let Some(view) = self.owner(rule) else { continue };
            let passed = outcomes.of_rule[id].passed.and_then(|at| rule.rhs[at].nonterminal());
            passes[view].extend(passed.and_then(|inner| self.view_of[inner]));
            own[view].extend(self.of_rule[id]);
        }
        let (mut visited_by, mut size) = (vec![usize::MAX; self.views.len()], 0);
        for (place, view) in self.views.iter_mut().enumerate() {
            let mut open = vec![ViewId::new(place)];
            while let Some(inner) = open.pop() {
                if std::mem::replace(&mut visited_by[inner], place) != place {
                    view.kinds.extend(&own[inner]);
                    open.extend(&passes[inner]);
                }
            }
            view.kinds.sort_indirectly(|&kind| kind);
            view.kinds.dedup();
            size += view.kinds.len();
            let limits = &grammar.settings.limits;
            if size > limits.get(Limit::Expansion) {
                return Err(limits.exceeded(Limit::Expansion, "the typed views").at(view.span));
            }
        }
        Ok(())
    }
}
