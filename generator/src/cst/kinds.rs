//! The kinds of nodes and the views of rules, with their names in Rust.
//!
//! Each alternative that makes a node is a kind, whichever instances of its rule there are. Those with
//! one `%node` share theirs, and so do all of a rule that only chooses among tokens.

use super::outcomes::Outcomes;
use super::{Kind, KindId, View, ViewId};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, Part, Rule, RuleId, Symbol};
use crate::hash::Map;
use crate::limits::Limit;
use crate::naming::{Namer, camel_case, snake_case};
use crate::sort::SortIndirectly;
use crate::syntax::host;

/// The other names in the module of the views, and the kinds that are no nodes.
const RESERVED: [&str; 9] = [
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
            let words = |&kind: &KindId| match self.is_token_choice[place] {
                true => vec!["Token".to_owned()],
                false => words(grammar, outcomes, self.kinds[kind].rules[0]),
            };
            let words: Vec<Vec<String>> = unnamed.iter().map(words).collect();
            let mut uses: Map<String, usize> = Map::default();
            for own in &words {
                (1..=own.len()).for_each(|end| *uses.entry(own[..end].concat()).or_default() += 1);
            }
            for (&kind, own) in unnamed.iter().zip(&words) {
                let end = (1..own.len()).find(|&end| uses[&own[..end].concat()] == 1);
                let variant = own[..end.unwrap_or(own.len())].concat();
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

/// The words for an alternative: its keywords and punctuation, or without any, its other parts.
fn words(grammar: &Grammar, outcomes: &Outcomes, id: RuleId) -> Vec<String> {
    const MAX_WORDS: usize = 3;
    let (rule, own) = (&grammar.rules[id], Symbol::Nonterminal(grammar.rules[id].lhs));
    let Some(recipe) = &rule.recipe else { return vec!["Root".to_owned()] };
    let (mut marks, mut parts, mut position) = (Vec::new(), Vec::new(), 0);
    for (part, input) in recipe.parts.iter().zip(&grammar.actions[recipe.action].inputs) {
        let symbol = rule.rhs.get(position).filter(|_| matches!(part, Part::Symbol));
        let token = symbol.and_then(|symbol| symbol.token()).map(|token| &grammar.tokens[token]);
        if let Some(text) = token.filter(|it| !it.has_pattern).and_then(|it| it.literal.as_ref()) {
            marks.push(camel_case(text));
        } else if symbol
            .is_none_or(|&it| it != own && outcomes.of_rule[id].passed != Some(position))
        {
            let mut words = host::words(&input.written);
            let word = input.name.as_deref().or_else(|| words.find(|it| !it.ends_with("list")));
            parts.extend(word.map(|word| camel_case(&snake_case(word))));
        }
        position += part.width();
    }
    let mut words = if marks.is_empty() { parts } else { marks };
    words.truncate(MAX_WORDS);
    words.extend(words.is_empty().then(|| {
        String::from(match rule.rhs.iter().filter(|&&symbol| symbol == own).count() {
            _ if rule.rhs.is_empty() => "Empty",
            0 => "Own",
            1 if rule.rhs[0] != own => "Prefix",
            _ => "Operator",
        })
    }));
    words
}
