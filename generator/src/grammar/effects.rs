//! What follows from the code of a grammar's actions.

use super::action::{Body, Part, Recipe, Type};
use super::model::{Grammar, RuleId};
use super::references::{Control, Target, references};
use crate::syntax::{Host, host};
use crate::token_set::TokenId;

impl Grammar {
    /// Whether reducing `rule` leaves every value where it is, and runs no code.
    pub fn is_silent(&self, rule: RuleId) -> bool {
        let rule = &self.rules[rule];
        if rule.dprec > 0 || rule.merge.is_some() {
            return false;
        }
        let Some(recipe) = &rule.recipe else { return true };
        let action = &self.actions[recipe.action];
        let stored = |ty: Option<&'_ Type>| ty.filter(|ty| ty.is_stored()).cloned();
        let passes_first_on = match &action.body {
            Body::First => matches!(recipe.parts.first(), None | Some(Part::Symbol)),
            Body::Code(code) if code.text.len() < 64 && !action.mid_rule => {
                let bare: String = host::significant(&code.text).map(|(_, text)| text).collect();
                let is_first = matches!(bare.as_str(), "$1" | "$$=$1" | "$$=$1;")
                    && matches!(recipe.parts.first(), Some(Part::Symbol));
                is_first || (bare.is_empty() && stored(action.output.ty.as_ref()).is_none())
            }
            _ => false,
        };
        let mut values = rule.rhs.iter().map(|&symbol| stored(self.ty(symbol)));
        passes_first_on
            && recipe.parts.iter().all(|part| self.runs_no_code(part))
            && values.next().flatten() == stored(action.output.ty.as_ref())
            && values.all(|value| value.is_none())
    }

    fn runs_no_code(&self, part: &Part) -> bool {
        match part {
            Part::Symbol => true,
            Part::Inlined(recipe) => {
                self.actions[recipe.action].code().is_none()
                    && recipe.parts.iter().all(|part| self.runs_no_code(part))
            }
        }
    }

    /// How the actions of `rule` steer the parser whatever the values are: each `yyerrok` or its like
    /// that is a statement of an action's outermost block. Actions in another language never run.
    pub fn certain_controls(&self, rule: RuleId) -> Vec<Control> {
        let mut controls = Vec::new();
        if let Some(recipe) =
            self.rules[rule].recipe.as_ref().filter(|_| self.host != Host::Foreign)
        {
            self.add_controls(recipe, &mut controls);
        }
        let ends = |control: &Control| {
            matches!(control, Control::Error | Control::Accept | Control::Abort)
        };
        controls.truncate(controls.iter().position(ends).map_or(controls.len(), |last| last + 1));
        controls
    }

    fn add_controls(&self, recipe: &Recipe, controls: &mut Vec<Control>) {
        let action = &self.actions[recipe.action];
        for part in recipe.parts.iter().filter(|_| !action.mid_rule) {
            if let Part::Inlined(inner) = part {
                self.add_controls(inner, controls);
            }
        }
        let Some(code) = action.code() else { return };
        let (mut pieces, mut depth, mut previous) = (host::pieces(&code.text), 0, ";");
        for reference in references(code, action).into_iter().flatten() {
            let Target::Control(control) = reference.target else { continue };
            for (piece, span) in pieces.by_ref().take_while(|(_, span)| *span != reference.span) {
                let text = &code.text[span.range()];
                depth +=
                    i32::from(matches!(text, "{" | "(")) - i32::from(matches!(text, "}" | ")"));
                previous = if piece == host::Piece::Comment { previous } else { text };
            }
            if depth == 0 && matches!(std::mem::take(&mut previous), ";" | "}") {
                controls.push(control);
            }
        }
    }

    /// The same grammar without any of the user's Rust: no types, actions, blocks or parameters.
    /// The user's own token type goes too, unless it `keeps_token_type`.
    pub fn without_code(&self, keeps_token_type: bool) -> Grammar {
        let mut grammar = self.clone();
        grammar.actions.clear();
        grammar.rules.iter_mut().for_each(|rule| rule.recipe = None);
        grammar.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.ty = None);
        grammar.settings.initial_actions.clear();
        (grammar.tokens[TokenId::ERROR].ty, grammar.settings.location_type) = (None, None);
        // A hook makes tokens with their values, and can use all that the grammar declares.
        if grammar.has_hooks() || (keeps_token_type && grammar.settings.token_type.is_some()) {
            if !grammar.has_hooks() {
                grammar.settings.parameters.clear();
            }
            grammar.tokens.iter_mut().for_each(|token| token.inserted_value = None);
            return grammar;
        }
        for token in &mut grammar.tokens {
            (token.ty, token.mapping, token.inserted_value) = Default::default();
        }
        if let Some(lexicon) = &mut grammar.lexicon {
            lexicon.rules.iter_mut().for_each(|rule| rule.value = None);
        }
        let settings = &mut grammar.settings;
        (settings.prologue, settings.epilogue, settings.items) = Default::default();
        (settings.parameters, settings.generics) = Default::default();
        (settings.token_type, settings.token_derive, settings.error_type) = Default::default();
        grammar
    }

    /// Whether it has a type that is inferred, or a value that is passed on because of its type.
    pub fn goes_by_types(&self) -> bool {
        let mut actions = self.actions.iter();
        self.has_inferred_types
            || actions.any(|it| matches!(it.body, Body::First) && it.passed() > Some(0))
    }

    /// Whether its lexer has a hook.
    pub fn has_hooks(&self) -> bool {
        self.lexicon.as_ref().is_some_and(|lexicon| lexicon.hooks().next().is_some())
    }

    /// Whether the tokens that the lexer yields can depend on what actions have done.
    pub fn has_feedback(&self) -> bool {
        let mut hooks = self.lexicon.iter().flat_map(|lexicon| lexicon.hooks());
        self.settings.feedback
            || hooks.any(|code| {
                self.settings
                    .parameters
                    .iter()
                    .any(|parameter| host::mentions(&code.text, &parameter.name))
            })
    }
}
