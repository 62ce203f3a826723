//! Finds the situation that the example of each `%message` leads to.
//!
//! A situation is the state that finds the error once default reductions have finished all that
//! they can. So one example covers every input that goes wrong at the same point of the same rule.

use super::rows::default_rule;
use crate::automaton::{Action, Automaton, StateId};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Message, RuleId, Sets, Symbol, TokenId};
use crate::hash::Map;

/// Reports each `%message` whose example no longer fits the grammar.
pub fn check_messages(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    diagnostics: &mut Diagnostics,
) {
    situations(grammar, sets, automaton, diagnostics);
}

/// For each state that has a message, its place in [`Grammar::messages`].
pub(super) fn situations(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    diagnostics: &mut Diagnostics,
) -> Map<StateId, usize> {
    let mut situations = Map::default();
    for (index, message) in grammar.messages.iter().enumerate() {
        let attempts = (0..grammar.starts.len()).map(|start| {
            Walk { grammar, sets, automaton, stack: vec![StateId::new(start)] }.situation(message)
        });
        match attempts
            .reduce(|first, next| first.or_else(|fault| next.or(Err(fault))))
            .expect("a grammar has a start symbol")
        {
            Ok(state) => {
                let earlier = &grammar.messages[*situations.entry(state).or_insert(index)].text;
                if earlier.text != message.text.text {
                    let fault = Diagnostic::error(
                        Code::Message,
                        "the parser cannot tell this example from an earlier one",
                    );
                    diagnostics.push(
                        fault
                            .at(message.text.span)
                            .label(earlier.span, "this message has the same situation"),
                    );
                }
            }
            Err(fault) => diagnostics.push(fault),
        }
    }
    situations
}

#[derive(Clone)]
struct Walk<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    automaton: &'a Automaton,
    stack: Vec<StateId>,
}

impl Walk<'_> {
    fn situation(mut self, message: &Message) -> Result<StateId, Diagnostic> {
        let (&(last, last_span), lead) =
            message.example.split_last().expect("an example has a symbol");
        let fault = |problem: &str| {
            Diagnostic::error(Code::Message, format!("the example of this message {problem}"))
        };
        if let Some(&(_, span)) = lead.iter().find(|&&(symbol, _)| !self.take(symbol)) {
            return Err(
                fault("goes wrong before its last symbol").label(span, "this cannot stand here")
            );
        }
        if self.clone().take(last) {
            let note = "end the example with the token that is wrong; `YYEOF` is the end of input";
            return Err(fault("has no error").label(last_span, "this can stand here").note(note));
        }
        self.reduce_while(|walk| default_rule(walk.state()));
        Ok(self.stack[self.stack.len() - 1])
    }

    fn state(&self) -> &crate::automaton::State {
        &self.automaton.states[self.stack[self.stack.len() - 1]]
    }

    fn reduce_while(&mut self, choose: impl Fn(&Self) -> Option<RuleId>) {
        // The bound matters only for a grammar that reduces for ever, which has its own warning.
        for _ in 0..self.stack.len() + 4 * self.automaton.states.len() {
            let Some(rule) = choose(self).map(|rule| &self.grammar.rules[rule]) else { return };
            self.stack.truncate(self.stack.len() - rule.rhs.len());
            self.stack.extend(self.state().goto(rule.lhs));
        }
    }

    fn take(&mut self, symbol: Symbol) -> bool {
        let lookahead = match symbol {
            Symbol::Token(token) => Some(token),
            Symbol::Nonterminal(nonterminal) => self.sets.first[nonterminal].iter().next(),
        };
        let is_due = |walk: &Self| {
            symbol.nonterminal().is_some_and(|nonterminal| walk.state().goto(nonterminal).is_some())
        };
        self.reduce_while(|walk| match lookahead.and_then(|token| walk.state().action(token)) {
            Some(Action::Reduce(rule)) if !is_due(walk) => Some(rule),
            _ => None,
        });
        let next = self.state().successor(symbol);
        let accepts = symbol == Symbol::Token(TokenId::END) && self.state().accepts;
        self.stack.extend(next);
        let general = symbol.token().and_then(|token| self.grammar.tokens[token].fallback);
        next.is_some()
            || accepts
            || general.is_some_and(|general| self.take(Symbol::Token(general)))
    }
}
