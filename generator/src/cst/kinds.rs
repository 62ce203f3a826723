//! The kinds of nodes and the views of rules, with their names in Rust.
//!
//! Each alternative that makes a node is a kind, whichever instances of its rule there are. Those with
//! one `%node` share theirs, and so do all of a rule that only chooses among tokens.

use super::outcomes::Outcomes;
use super::{Kind, KindId, View, ViewId};
use crate::collect::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, Part, Rule, RuleId, Symbol};
use crate::hash::Map;
use crate::limits::Limit;
use crate::naming::{Namer, camel_case, member_name};
use crate::sort::SortIndirectly;
use crate::syntax::host;

/// The other names in the module of the views, and the kinds that are no nodes.
const RESERVED: [&str; 10] = [
    "ALL",
    "Self",
    "SyntaxKind",
    "SyntaxNode",
    "View",
    "Visitor",
    "Error",
    "Invalid",
    "Whitespace",
    "Comment",
];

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
        this.name_all(grammar, outcomes);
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
                    let (name, (identifier, rules, accessors)) = (name.into(), Default::default());
                    self.kinds.push(Kind { name, identifier, variant, rules, accessors });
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

    /// A `%node` keeps its name before a rule does, and a rule before an alternative without a name.
    fn name_all(&mut self, grammar: &Grammar, outcomes: &Outcomes) {
        let mut namer = Namer::default();
        let mut fresh = |name: String, prefix: &str| {
            let name = if RESERVED.contains(&&*name) { name + "Node" } else { name };
            namer.fresh(&if namer.has(&name) { format!("{prefix}{name}") } else { name })
        };
        for kind in self.kinds.iter_mut().filter(|kind| kind.variant.is_none()) {
            kind.identifier = fresh(type_name(&kind.name), "");
        }
        let mut unnamed = vec![Vec::new(); self.views.len()];
        for (place, kind) in self.kinds.iter().enumerate() {
            kind.variant.iter().for_each(|(view, _)| unnamed[*view].push(KindId::new(place)));
        }
        for (view, unnamed) in self.views.iter_mut().zip(&mut unnamed) {
            let name = type_name(&view.name);
            view.identifier = match view.kinds[..] {
                [only] if self.kinds[only].identifier == name => name,
                _ => fresh(name, "Any"),
            };
            if view.kinds.len() == 1 && *unnamed == view.kinds {
                self.kinds[unnamed.remove(0)].identifier = view.identifier.clone();
            }
        }
        for (place, unnamed) in unnamed.iter().enumerate() {
            let words = |&kind: &KindId| words(grammar, outcomes, self.kinds[kind].rules[0]);
            let words = shortest_distinct(unnamed.iter().map(words).collect_vec());
            for (&kind, variant) in unnamed.iter().zip(words) {
                let kind = &mut self.kinds[kind];
                kind.identifier = fresh(type_name(&self.views[place].name) + &variant, "");
                kind.variant = Some((ViewId::new(place), variant));
            }
        }
    }
}

fn type_name(name: &str) -> String {
    camel_case(&name.replace(['-', '.'], "_"))
}

/// What an alternative can be named after.
struct Words {
    /// Its keywords and punctuation.
    marks: Vec<String>,
    /// Its other parts.
    parts: Vec<String>,
}

fn words(grammar: &Grammar, outcomes: &Outcomes, id: RuleId) -> Words {
    let (rule, own) = (&grammar.rules[id], Symbol::Nonterminal(grammar.rules[id].lhs));
    let (mut marks, mut parts, mut position) = (Vec::new(), Vec::new(), 0);
    let Some(recipe) = &rule.recipe else { return Words { marks: vec!["Root".into()], parts } };
    let uses = rule.rhs.iter().filter(|&&symbol| symbol == own).count();
    for (part, input) in recipe.parts.iter().zip(&grammar.actions[recipe.action].inputs) {
        let symbol = rule.rhs.get(position).filter(|_| matches!(part, Part::Symbol));
        let token = symbol.and_then(|symbol| symbol.token()).map(|token| &grammar.tokens[token]);
        let is_passed = outcomes.of_rule[id].passed == Some(position);
        if let Some(text) = token.filter(|it| !it.has_pattern).and_then(|it| it.literal.as_ref()) {
            marks.push(camel_case(text));
        } else if symbol.is_none_or(|&it| it != own && !is_passed) {
            let word = host::words(&input.written).find(|it| !it.ends_with("list"));
            let literal = input.written.split(['\'', '"']).nth(1).filter(|_| uses == 0);
            let word = input.name.as_deref().or(word).map(|word| camel_case(&member_name(word)));
            parts.extend(word.or(literal.map(camel_case)));
        }
        position += part.width();
    }
    if marks.is_empty() && parts.is_empty() {
        let is_prefix = uses == 1 && rule.rhs[0] != own;
        parts.push(
            if uses == 0 {
                "Empty"
            } else if is_prefix {
                "Prefix"
            } else {
                "Operator"
            }
            .into(),
        );
    }
    Words { marks, parts }
}

/// For each alternative, as many of its words as tell it from the others. Its parts count only where
/// its marks do not.
fn shortest_distinct(all: Vec<Words>) -> Vec<String> {
    const MAX_WORDS: usize = 3;
    let (mut same_marks, mut uses): (Map<String, usize>, Map<String, usize>) = Default::default();
    all.iter().for_each(|it| *same_marks.entry(it.marks.concat()).or_default() += 1);
    let mut lists = Vec::new();
    for Words { mut marks, mut parts } in all {
        let needs_parts = marks.is_empty() || same_marks[&marks.concat()] > 1;
        marks.truncate(MAX_WORDS);
        parts.truncate(if needs_parts { MAX_WORDS } else { 0 });
        marks.append(&mut parts);
        (1..=marks.len()).for_each(|end| *uses.entry(marks[..end].concat()).or_default() += 1);
        lists.push(marks);
    }
    let end = |own: &Vec<String>| (1..own.len()).find(|&end| uses[&own[..end].concat()] == 1);
    lists.iter().map(|own| own[..end(own).unwrap_or(own.len())].concat()).collect_vec()
}
