//! Decides which actions and types a rewritten grammar can keep.

use muskox::diagnostic::{Code, Diagnostic, enumerate};
use muskox::grammar::{Action, Body, Grammar, NonterminalId, Part, RuleId, Type};

use super::draft::{Alternative, Descent, Draft, is_mid_rule};

/// A nonterminal loses its type when one of its alternatives cannot make the value. An action is
/// lost with its rule, and with any type that it could use.
pub struct Values<'d> {
    draft: &'d Draft<'d>,
    /// Indexed by [`NonterminalId`].
    has_lost_type: Vec<bool>,
}

/// The action of `rule`, unless it takes those of inline rules and groups to make its value.
pub fn action_of(grammar: &Grammar, rule: RuleId) -> Option<&Action> {
    let recipe = grammar.rules[rule].recipe.as_ref()?;
    let action = &grammar.actions[recipe.action];
    let is_flat = recipe.parts.iter().all(|part| matches!(part, Part::Symbol));
    (is_flat && !matches!(action.body, Body::Tuple)).then_some(action)
}

fn has_user_code(grammar: &Grammar, rule: RuleId) -> bool {
    let rule = &grammar.rules[rule];
    let mut pending: Vec<_> = rule.recipe.iter().collect();
    while let Some(recipe) = pending.pop() {
        if matches!(grammar.actions[recipe.action].body, Body::Code(_)) {
            return true;
        }
        pending.extend(recipe.parts.iter().filter_map(|part| match part {
            Part::Inlined(inner) => Some(inner),
            Part::Symbol => None,
        }));
    }
    rule.rhs.iter().any(|&symbol| is_mid_rule(grammar, symbol))
}

impl<'d> Values<'d> {
    pub fn new(draft: &'d Draft) -> Self {
        let mut values = Self { draft, has_lost_type: vec![false; draft.definitions.len()] };
        let mut users = vec![Vec::new(); draft.definitions.len()];
        let mut losing = Vec::new();
        for id in draft.ids() {
            for alternative in &draft.definitions[id].alternatives {
                let used = alternative.symbols.iter().filter_map(|symbol| symbol.nonterminal());
                used.for_each(|used| users[used].push(id));
                losing.extend((!values.keeps(id, alternative)).then_some(id));
            }
        }
        while let Some(id) = losing.pop() {
            if values.ty(id).is_some() {
                values.has_lost_type[id] = true;
                losing.append(&mut users[id]);
            }
        }
        values
    }

    /// The type that `id` has in the result.
    pub fn ty(&self, id: NonterminalId) -> Option<&'d Type> {
        let definition = &self.draft.definitions[id];
        let ty = self.draft.grammar.nonterminals[definition.root].ty.as_ref();
        ty.filter(|_| definition.is_like_root && !self.has_lost_type[id])
    }

    /// Whether an alternative of `id` does in the result what it did before.
    pub fn keeps(&self, id: NonterminalId, alternative: &Alternative) -> bool {
        let used = || alternative.symbols.iter().filter_map(|symbol| symbol.nonterminal());
        let fits = match alternative.descent {
            Descent::Rule(rule) => action_of(self.draft.grammar, rule).is_some(),
            Descent::Unit => used()
                .all(|only| self.ty(only).map(Type::to_string) == self.ty(id).map(Type::to_string)),
            Descent::Moved(_) | Descent::Rewritten => false,
        };
        fits && !used().chain([id]).any(|symbol| self.has_lost_type[symbol])
    }

    /// Whether every alternative does what it did.
    pub fn are_all_kept(&self) -> bool {
        let ids = self.draft.ids().into_iter();
        ids.into_iter()
            .all(|id| self.draft.definitions[id].alternatives.iter().all(|one| self.keeps(id, one)))
    }

    /// The warning that names what has been lost, if anything has.
    pub fn warning(&self) -> Option<Diagnostic> {
        let (draft, grammar) = (self.draft, self.draft.grammar);
        let mut is_kept = vec![false; grammar.rules.len()];
        for id in draft.ids() {
            let kept = draft.definitions[id].alternatives.iter().filter(|one| self.keeps(id, one));
            kept.filter_map(Alternative::rule).for_each(|rule| is_kept[rule] = true);
        }
        let rules = grammar.useful_rules().filter(|&(id, rule)| {
            let lhs = muskox::grammar::Symbol::Nonterminal(rule.lhs);
            let had_value = has_user_code(grammar, id) || self.has_lost_type[rule.lhs];
            had_value && !is_kept[id] && !is_mid_rule(grammar, lhs)
        });
        let mut losers: Vec<NonterminalId> = rules.map(|(_, rule)| rule.lhs).collect();
        losers.sort_unstable();
        losers.dedup();
        let first = grammar.nonterminals[*losers.first()?].span;
        let names: Vec<String> =
            losers.iter().map(|&id| format!("`{}`", grammar.nonterminals[id].name)).collect();
        let message = format!("actions of {} cannot be kept", enumerate(&names, 8));
        Some(Diagnostic::warning(Code::Transform, message).at(first).note(
            "an action is dropped with a rule that is rewritten or has groups or inline rules, \
             and so are the type that it made and the actions that could use that type",
        ))
    }
}
