//! The fields of children, and from them the accessors of each kind.
//!
//! A child has the field of the innermost `[label]` around it, or else its symbol's name. The children of
//! a helper get their fields when that is reduced, and a label on the helper replaces them later. So in
//! `separated_list(',', expr)[argument]` each `expr` becomes an `argument`, and the commas stay commas.

use muskox_runtime::format_2::Stamp;
use muskox_runtime::internal::Field;

use super::kinds::Kinds;
use super::outcomes::Outcomes;
use super::{Accessor, Count, KindId, ViewId};
use crate::collect::CollectVec;
use crate::digraph;
use crate::grammar::{Grammar, Origin, Part, Recipe, RuleId, Symbol};
use crate::hash::Map;
use crate::naming::{literal_name, member_name};

/// The children that have one field.
#[derive(Clone, PartialEq)]
struct Tally {
    field: Field,
    count: Count,
    /// The view of each symbol that can bring one. A token has none.
    views: Vec<Option<ViewId>>,
}

/// What some symbols can leave in the tree, if they leave anything.
#[derive(Clone, Default, PartialEq)]
struct Children {
    tallies: Vec<Tally>,
    /// There can be more than one in all.
    are_several: bool,
}

impl Children {
    fn find(&mut self, field: Field) -> Option<&mut Tally> {
        self.tallies.iter_mut().find(|tally| tally.field == field)
    }

    /// Adds a tally for children that stand beside those there are, or `instead` of them.
    fn add(&mut self, new: &Tally, instead: bool) {
        let Some(old) = self.find(new.field) else { return self.tallies.push(new.clone()) };
        if old.count != new.count || !instead {
            let is_many = !instead || old.count == Count::Many || new.count == Count::Many;
            old.count = if is_many { Count::Many } else { Count::Optional };
        }
        for view in &new.views {
            old.views.extend((!old.views.contains(view)).then_some(*view));
        }
    }

    fn append(&mut self, next: &Self, is_optional: bool) {
        self.are_several |=
            next.are_several || !(self.tallies.is_empty() || next.tallies.is_empty());
        for tally in &next.tallies {
            self.add(&if is_optional { optional(tally) } else { tally.clone() }, false);
        }
    }

    /// Makes it `self` or `other`.
    fn unite(&mut self, other: &Self) {
        let is_first = self.tallies.is_empty();
        for tally in self.tallies.iter_mut().filter(|_| !other.tallies.is_empty()) {
            if !other.tallies.iter().any(|it| it.field == tally.field) {
                *tally = optional(tally);
            }
        }
        for tally in &other.tallies {
            let is_new = !is_first && self.find(tally.field).is_none();
            self.add(&if is_new { optional(tally) } else { tally.clone() }, true);
        }
        self.are_several |= other.are_several;
    }

    /// Gives `field` to those whose rank is among the bits of `ranks`.
    fn rename(&mut self, field: Field, ranks: u8) {
        let has_rank = |tally: &Tally| ranks >> tally.field.rank() & 1 != 0;
        let is_sure = !self.are_several && self.tallies.iter().all(has_rank);
        for mut tally in std::mem::take(&mut self.tallies) {
            tally.field = if has_rank(&tally) { field } else { tally.field };
            tally.count = if is_sure { Count::One } else { tally.count };
            self.add(&tally, !self.are_several);
        }
    }
}

fn optional(tally: &Tally) -> Tally {
    let count = if tally.count == Count::One { Count::Optional } else { tally.count };
    Tally { count, ..tally.clone() }
}

/// A name for the symbols of a rule from `start` to `end`.
struct Naming<'g> {
    start: usize,
    end: usize,
    name: &'g str,
    /// Otherwise it is the name of an inline rule.
    is_label: bool,
}

struct Describer<'a> {
    grammar: &'a Grammar,
    outcomes: &'a Outcomes,
    kinds: &'a Kinds,
    /// By number.
    names: Map<String, usize>,
    /// By name, the inline rules that are always one symbol have the rank for that, and the others 0.
    choices: Map<String, usize>,
    /// By nonterminal, for the helpers.
    children: Vec<Children>,
    /// By nonterminal. Helpers that contain each other have the same number.
    components: Vec<u32>,
}

/// How children get their fields.
pub(super) struct Fields {
    /// By token.
    pub of_tokens: Vec<u16>,
    /// By rule.
    pub stamps: Vec<Vec<Stamp>>,
    /// How many names they have.
    pub names: usize,
}

/// Finds the fields, and gives the kinds their accessors.
pub(super) fn describe(grammar: &Grammar, outcomes: &Outcomes, kinds: &mut Kinds) -> Fields {
    let mut contains = vec![Vec::new(); grammar.nonterminals.len()];
    for (_, rule) in grammar.useful_rules() {
        let inner = rule.rhs.iter().filter_map(|symbol| symbol.nonterminal());
        contains[rule.lhs].extend(inner.filter(|&id| outcomes.is_helper[id]).map(|id| id.0));
    }
    let mut describer = Describer {
        grammar,
        outcomes,
        kinds,
        names: Map::default(),
        choices: Map::default(),
        children: vec![Children::default(); contains.len()],
        components: digraph::components(&contains),
    };
    describer.find_choices();
    let mut order = Vec::new();
    digraph::for_each_component(&contains, |members| order.push(members.to_vec()));
    order.iter().for_each(|members| describer.settle_helpers(members));

    let mut stamps = vec![Vec::new(); grammar.rules.len()];
    let mut of_kind = vec![Vec::new(); describer.kinds.kinds.len()];
    for (id, rule) in grammar.useful_rules() {
        let children = describer.describe(id, &mut stamps[id]);
        match describer.kinds.of_rule[id] {
            Some(kind) => of_kind[kind].push(children),
            None if !outcomes.is_helper[rule.lhs] => stamps[id].clear(),
            None => {}
        }
    }
    let accessors: Vec<_> = of_kind.iter().map(|all| describer.accessors(all)).collect_vec();
    let of_tokens =
        grammar.token_ids().map(|it| describer.own_field(Symbol::Token(it)).0).collect_vec();
    let names = describer.names.len();
    kinds.kinds.iter_mut().zip(accessors).for_each(|(kind, own)| kind.accessors = own);
    Fields { of_tokens, stamps, names }
}

impl<'a> Describer<'a> {
    fn field(&mut self, name: &str, rank: u16) -> Field {
        let next = self.names.len();
        Field::new((*self.names.entry(name.to_owned()).or_insert(next) % Field::NAMES) as u16, rank)
    }

    fn rank(&self, symbol: Symbol) -> u16 {
        let token = symbol.token().map(|token| &self.grammar.tokens[token]);
        let is_literal = token.is_some_and(|token| token.literal.is_some() && !token.has_pattern);
        if is_literal { Field::LITERAL } else { Field::SYMBOL }
    }

    fn is_helper(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| self.outcomes.is_helper[id])
    }

    /// The namings of `rule`, each after those inside it.
    fn namings(&self, rule: RuleId) -> Vec<Naming<'a>> {
        let (mut namings, rule) = (Vec::new(), &self.grammar.rules[rule]);
        let is_own = self.grammar.nonterminals[rule.lhs].origin != Origin::MidRule;
        if let Some(recipe) = rule.recipe.as_ref().filter(|_| is_own) {
            add_namings(self.grammar, recipe, 0, &mut namings);
        }
        namings
    }

    fn find_choices(&mut self) {
        for (id, rule) in self.grammar.useful_rules() {
            for Naming { start, end, name, .. } in self.namings(id).iter().filter(|it| !it.is_label)
            {
                let rank = match rule.rhs[*start..*end] {
                    [only] if !self.is_helper(only) => usize::from(self.rank(only)),
                    _ => 0,
                };
                let known = self.choices.entry((*name).to_owned()).or_insert(rank);
                *known = if rank.min(*known) == 0 { 0 } else { rank.max(*known) };
            }
        }
    }

    /// Finds the children of helpers that contain each other. They only ever grow, so this ends.
    fn settle_helpers(&mut self, members: &[u32]) {
        let mut has_changed = self.outcomes.is_helper[members[0] as usize];
        while std::mem::take(&mut has_changed) {
            for &member in members {
                let mut children = self.children[member as usize].clone();
                for &rule in &self.grammar.nonterminals[member as usize].rules {
                    children.unite(&self.describe(rule, &mut Vec::new()));
                }
                has_changed |= children != self.children[member as usize];
                self.children[member as usize] = children;
            }
        }
    }

    /// The field of the name of `symbol`.
    fn own_field(&mut self, symbol: Symbol) -> Field {
        let name = match symbol {
            Symbol::Nonterminal(id) => self.grammar.nonterminals[id].definition_name().to_owned(),
            Symbol::Token(token) => match &self.grammar.tokens[token].literal {
                Some(text) if self.rank(symbol) == Field::LITERAL => literal_name(text) + "_token",
                _ => self.grammar.name(symbol).to_owned(),
            },
        };
        self.field(&name, self.rank(symbol))
    }

    /// What `symbol` brings before any label.
    fn of_symbol(&mut self, symbol: Symbol, is_token_choice: bool) -> Children {
        let field = match symbol {
            Symbol::Nonterminal(id) if self.is_helper(symbol) => return self.children[id].clone(),
            _ if is_token_choice => self.field("token", Field::SYMBOL),
            _ => self.own_field(symbol),
        };
        let views = vec![symbol.nonterminal().and_then(|id| self.kinds.view_of[id])];
        Children { tallies: vec![Tally { field, count: Count::One, views }], are_several: false }
    }

    /// The children of `id`, and the stamps that give them their fields.
    fn describe(&mut self, id: RuleId, stamps: &mut Vec<Stamp>) -> Children {
        let (rule, outcome) = (&self.grammar.rules[id], self.outcomes.of_rule[id]);
        let is_choice = self.kinds.owner(rule).is_some_and(|it| self.kinds.is_token_choice[it]);
        let mut parts = Vec::new();
        rule.rhs.iter().for_each(|&it| parts.push(self.of_symbol(it, is_choice)));
        for Naming { start, end, name, is_label } in self.namings(id) {
            let rank = if is_label { Field::LABEL } else { self.choices[name] as u16 };
            // A label on a list's own recursion would go over all its items again for each new one.
            let component = |symbol: Symbol| symbol.nonterminal().map(|id| self.components[id]);
            let mut places = Vec::from_iter((start..end).filter(|_| rank > 0));
            places.retain(|&at| {
                !self.is_helper(rule.rhs[at])
                    || component(rule.rhs[at]) != Some(self.components[rule.lhs])
            });
            let mut named = Children::default();
            places.iter().for_each(|&at| named.append(&parts[at], false));
            let spares_literals = named.are_several
                && named.tallies.iter().any(|it| it.field.rank() > Field::LITERAL);
            let ranks = 1 << Field::SYMBOL | u8::from(!spares_literals) << Field::LITERAL;
            for at in places {
                let field = self.field(name, rank);
                parts[at].rename(field, ranks);
                stamps.extend(
                    self.is_helper(rule.rhs[at]).then_some(Stamp(at as u16, field.0, ranks)),
                );
            }
        }
        // A node that is made only if something is there has that, where it can be just one symbol.
        let is_needed = outcome.passed.is_some() || !outcome.makes_node;
        let is_other = |&at: &usize| Some(at) != outcome.passed && !parts[at].tallies.is_empty();
        let has_one_other = is_needed && (0..parts.len()).filter(is_other).count() == 1;
        let mut children = Children::default();
        for (at, (part, &symbol)) in parts.iter().zip(&rule.rhs).enumerate() {
            children.append(part, self.outcomes.can_vanish(symbol) && !has_one_other);
            // A token has its own field from the start.
            let has_field =
                symbol.token().is_some() && part.tallies[0].field == self.own_field(symbol);
            if !self.is_helper(symbol) && !has_field {
                stamps.push(Stamp(at as u16, part.tallies[0].field.0, 0b1111));
            }
        }
        children
    }

    /// The accessors of a kind whose rules have `all` these children.
    fn accessors(&self, all: &[Children]) -> Vec<Accessor> {
        let mut children = Children::default();
        all.iter().for_each(|one| children.unite(one));
        let can_be_empty = all.iter().any(|one| one.tallies.is_empty());
        let names = self.names.iter().as_slice();
        let mut accessors = Vec::new();
        for tally in &children.tallies {
            let Tally { field, count, views } =
                if can_be_empty { optional(tally) } else { tally.clone() };
            let mut name = member_name(&names[usize::from(field.0 >> 2)].0);
            if count == Count::Many && field.rank() != Field::LABEL {
                name = plural(name);
            }
            let (method, view) = (String::new(), self.covering_view(&views));
            accessors.push(Accessor { name, method, field, count, view });
        }
        accessors
    }

    /// The smallest view that has all the kinds of `views`.
    fn covering_view(&self, views: &[Option<ViewId>]) -> Option<ViewId> {
        let (all, mut kinds) = (&self.kinds.views, Vec::<KindId>::new());
        for view in views {
            kinds.extend(&all[(*view)?].kinds);
        }
        let covers =
            |&view: &ViewId| kinds.iter().all(|it| all[view].kinds.binary_search(it).is_ok());
        let best = match views {
            [only] => *only,
            _ => {
                (0..all.len()).map(ViewId::new).filter(covers).min_by_key(|&it| all[it].kinds.len())
            }
        };
        best.filter(|&view| !all[view].kinds.is_empty())
    }
}

fn add_namings<'g>(
    grammar: &'g Grammar,
    recipe: &Recipe,
    mut start: usize,
    all: &mut Vec<Naming<'g>>,
) {
    for (part, input) in recipe.parts.iter().zip(&grammar.actions[recipe.action].inputs) {
        let end = start + part.width();
        if let Part::Inlined(inner) = part {
            add_namings(grammar, inner, start, all);
            let action = &grammar.actions[inner.action];
            if !action.is_library && action.output.name.is_some() {
                let name = action.output.written.split(['(', '<']).next().unwrap_or_default();
                all.push(Naming { start, end, name, is_label: false });
            }
        }
        if let Some(name) = input.name.as_deref().filter(|_| input.is_labelled) {
            all.push(Naming { start, end, name, is_label: true });
        }
        start = end;
    }
}

fn plural(name: String) -> String {
    match name.as_bytes() {
        [_] | [.., b'_', _] | [.., b'e', b'd'] | [.., 0x80..=0xff] => name + "_list",
        [.., b's', b's'] | [.., b'x' | b'z'] | [.., b'c' | b's', b'h'] => name + "es",
        [.., b's'] => name,
        [.., before, b'y'] if !b"aeiou_".contains(before) => {
            name[..name.len() - 1].to_owned() + "ies"
        }
        _ => name + "s",
    }
}
