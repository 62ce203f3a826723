//! Finds tokens that the lexer can never read where the rules want them, since it is in another mode.

use super::lexicon::{LexRule, Lexicon, ModeId};
use super::model::Grammar;
use super::sets::Sets;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::token_set::{TokenId, TokenSet};

pub(super) fn check(grammar: &Grammar, lexicon: &Lexicon, diagnostics: &mut Diagnostics) {
    // Skipped text that leaves a mode of tokens, or a hook's token, can lead anywhere.
    let has_tokens = |mode: &ModeId| {
        lexicon.rules.iter().any(|it| it.token.is_some() && it.modes.contains(mode))
    };
    let is_switch = |rule: &LexRule| {
        rule.token.is_none()
            && (rule.push.iter().any(has_tokens) || (rule.pop && rule.modes.iter().any(has_tokens)))
    };
    if lexicon.modes.len() == 1
        || lexicon.hooks().next().is_some()
        || lexicon.rules.iter().any(is_switch)
    {
        return;
    }
    let (sets, all) =
        (Sets::new(grammar), Vec::from_iter((0..lexicon.modes.len()).map(ModeId::new)));
    let followers = followers(grammar, &sets);
    let mut wanted = vec![grammar.empty_set(); all.len()];
    grammar.starts.iter().for_each(|start| _ = sets.add_first(&[start.symbol], &mut wanted[0]));
    for rule in &lexicon.rules {
        let Some(token) = rule.token else { continue };
        let after = match &rule.push {
            Some(mode) => std::slice::from_ref(mode),
            None if rule.pop || rule.is_implied() => &all,
            None => &rule.modes,
        };
        for token in [token].into_iter().chain(grammar.tokens[token].fallback) {
            after.iter().for_each(|mode| _ = wanted[mode.index()].union_with(&followers[token]));
        }
    }
    for token in grammar.used_tokens().iter().filter(|&token| token > TokenId::ERROR) {
        let mut rules = lexicon.rules.iter().filter(|rule| rule.token == Some(token));
        let is_read = |rule: &LexRule| {
            rule.is_implied() || rule.modes.iter().any(|mode| wanted[mode.index()].contains(token))
        };
        let wanting = wanted.iter().position(|tokens| tokens.contains(token));
        if let (false, Some(rule), Some(mode)) = (rules.clone().any(is_read), rules.next(), wanting)
        {
            let (name, mode) = (&grammar.tokens[token].name, &lexicon.modes[mode].text);
            let message = format!(
                "the parser wants `{name}` in mode `{mode}`, where the lexer does not have it"
            );
            let note = "a `%mode` holds for all the lines below it, up to the next";
            diagnostics.push(Diagnostic::warning(Code::Mode, message).at(rule.span).note(note));
        }
    }
}

/// For each token, those that can come right after it.
fn followers(grammar: &Grammar, sets: &Sets) -> Vec<TokenSet> {
    let (follow, mut followers) =
        (sets.follow(grammar), vec![grammar.empty_set(); grammar.tokens.len()]);
    for (_, rule) in grammar.useful_rules() {
        for (place, symbol) in rule.rhs.iter().enumerate() {
            let (Some(token), rest) = (symbol.token(), &rule.rhs[place + 1..]) else { continue };
            sets.add_first(rest, &mut followers[token]);
            if rest.iter().all(|&symbol| sets.is_nullable(symbol)) {
                followers[token].union_with(&follow[rule.lhs]);
            }
        }
    }
    followers
}
