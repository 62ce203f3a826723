//! The code of each state.
//!
//! Every action has a *reach*: how many symbols of the stack belong to the item that it acts on. That is
//! the length of the rule for a reduction, and the place of the dot for a shift. A function whose path
//! has `k` symbols owns the actions with a reach of at most `k`, and returns for all others. Its caller
//! then looks at the same token, and has only those others left to tell apart. Actions with a reach of 0
//! begin new items, and are a call of the state's own function.
//!
//! A mid-rule action reads the values of the symbols before it. So it counts as a shift of its symbol, and
//! runs in the function that has those values.

use super::labels::Layout;
use super::{Block, Code, Function, FunctionId, Lookahead};
use crate::automaton::{Automaton, ItemId, StateId};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::table::{Choice, Choices};

/// A rule may be as long as it likes, but its code nests by this.
const LONGEST_PATH: usize = 64;

/// A function for each start symbol, and then one for each state that is called. There are none if they
/// would have more steps than `budget`.
pub(super) fn functions(
    grammar: &Grammar,
    automaton: &Automaton,
    choices: &[Choices],
    budget: usize,
) -> Option<Vec<Function>> {
    let nearest_dots = automaton.states.iter().map(|state| {
        state.kernel.iter().map(|&item| dot(grammar, automaton, item)).min().unwrap_or(0)
    });
    let mut deriver = Deriver {
        grammar,
        automaton,
        choices,
        nearest_dots: nearest_dots.collect_vec(),
        called: Vec::new(),
        ids: vec![None; automaton.states.len()],
        budget,
        base: StateId(0),
        exits: Vec::new(),
        path: Vec::new(),
    };
    let mut functions = Vec::new();
    for start in 0..grammar.starts.len() {
        let head = deriver.start(StateId::new(start), grammar.starts[start].symbol);
        functions.push(Function {
            item: None,
            exits: Vec::new(),
            body: Block { head, labels: Vec::new() },
        });
    }
    let layout = Layout::new(grammar);
    while let Some((state, exits)) = deriver.called.get(functions.len() - grammar.starts.len()) {
        (deriver.base, deriver.exits) = (*state, exits.clone());
        let head = deriver.dispatch(deriver.base, 0);
        let body = layout.block(head, None, &mut |nonterminal| deriver.after(nonterminal));
        (deriver.budget > 0).then_some(())?;
        let item = Some(automaton.items.text(grammar, automaton.states[deriver.base].kernel[0]));
        functions.push(Function { item, exits: deriver.exits.clone(), body });
    }
    Some(functions)
}

/// How many symbols `item` has before its dot. That of a start symbol belongs to no state's function, as
/// if it had begun below the first state.
fn dot(grammar: &Grammar, automaton: &Automaton, item: ItemId) -> usize {
    let rule = &grammar.rules[automaton.items.rule(item)];
    automaton.items.dot(item) + usize::from(rule.lhs == NonterminalId::ACCEPT)
}

/// Who deals with an action.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Handling {
    Here(Choice),
    Call,
    Return,
    Stop,
}

struct Deriver<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    choices: &'a [Choices],
    /// For each state, the fewest symbols that one of its kernel items has before the dot.
    nearest_dots: Vec<usize>,
    /// The states whose functions are called, with their exits.
    called: Vec<(StateId, Vec<Vec<Symbol>>)>,
    ids: Vec<Option<usize>>,
    budget: usize,
    /// The function that is being derived, and the path of the step.
    base: StateId,
    exits: Vec<Vec<Symbol>>,
    path: Vec<Symbol>,
}

impl Deriver<'_> {
    fn successor(&self, state: StateId, symbol: Symbol) -> StateId {
        self.automaton.states[state].successor(symbol).expect("an item of the state has the symbol")
    }

    fn is_mid_rule(&self, rule: RuleId) -> bool {
        !self.grammar.rules[rule].context.is_empty()
    }

    /// Whether reducing `rule` changes only what the symbol on top is called.
    fn is_renaming(&self, rule: RuleId) -> bool {
        self.grammar.rules[rule].rhs.len() == 1 && self.grammar.is_silent(rule)
    }

    /// There is none for what only the tables can do.
    fn reach(&self, state: StateId, choice: Choice) -> Option<usize> {
        match choice {
            Choice::Shift(target) => Some(self.nearest_dots[target] - 1),
            Choice::Reduce(rule) if self.is_mid_rule(rule) => {
                let symbol = Symbol::Nonterminal(self.grammar.rules[rule].lhs);
                Some(self.nearest_dots[self.successor(state, symbol)] - 1)
            }
            Choice::Reduce(rule) => Some(self.grammar.rules[rule].rhs.len()),
            Choice::Accept => Some(usize::MAX),
            Choice::Reject | Choice::Other => None,
        }
    }

    /// The paths that the function of `state` can return, as far as they go on from `path`.
    fn find_exits(&self, state: StateId, path: &mut Vec<Symbol>, exits: &mut Vec<Vec<Symbol>>) {
        let (length, items) = (path.len(), &self.automaton.items);
        let is_mixed = length == 0 || self.nearest_dots[state] <= length;
        let Choices { tokens, default } = &self.choices[state.index()];
        let mut all = tokens.iter().map(|cell| cell.1).chain([*default]);
        if length > 0
            && (!is_mixed || all.any(|it| self.reach(state, it).is_some_and(|it| it > length)))
        {
            exits.push(path.clone());
        }
        let mut seen = Vec::new();
        for &item in self.automaton.states[state].kernel.iter().filter(|_| is_mixed) {
            let is_older = dot(self.grammar, self.automaton, item) > length;
            let Some(symbol) = items.next(item).filter(|it| is_older && !seen.contains(it)) else {
                continue;
            };
            seen.push(symbol);
            let Some(next) = self.automaton.states[state].successor(symbol) else { continue };
            let is_read = symbol.nonterminal().is_none_or(|id| {
                self.grammar.nonterminals[id].rules.iter().any(|&rule| self.is_mid_rule(rule))
            });
            if length < LONGEST_PATH && (!is_read || self.nearest_dots[next] <= length + 1) {
                path.push(symbol);
                self.find_exits(next, path, exits);
                path.pop();
            }
        }
    }

    /// The code that parses `symbol` from its first state, and accepts.
    fn start(&mut self, state: StateId, symbol: Symbol) -> Code {
        let mut code = self.call(state);
        let last = self.automaton.states[state].successor(symbol);
        let accepts = last.is_some_and(|it| {
            self.choices[it.index()].tokens.contains(&(TokenId::END, Choice::Accept))
        });
        if let Code::Call(_, ways) = &mut code
            && accepts
        {
            let arms = vec![(vec![TokenId::END], Code::Accept), (Vec::new(), Code::Stop)];
            ways.fill(Code::Match { arms, lookahead: Lookahead::Either });
        }
        code
    }

    /// The code for a path of just `nonterminal`.
    fn after(&mut self, nonterminal: NonterminalId) -> Code {
        self.push(self.base, Symbol::Nonterminal(nonterminal))
    }

    /// The code after `symbol` has been added to the path, which has led to `state` so far.
    fn push(&mut self, state: StateId, symbol: Symbol) -> Code {
        let next = self.successor(state, symbol);
        self.path.push(symbol);
        let code = match self.nearest_dots[next] > self.path.len() {
            true => self.exit(),
            false => self.dispatch(next, 0),
        };
        self.path.pop();
        code
    }

    fn exit(&self) -> Code {
        self.exits.iter().position(|exit| *exit == self.path).map_or(Code::Stop, Code::Return)
    }

    /// The code that chooses among those actions of `state` whose reach is at least `least`.
    fn dispatch(&mut self, state: StateId, least: usize) -> Code {
        let (Choices { tokens, default }, length) = (&self.choices[state.index()], self.path.len());
        if self.budget == 0 || length > LONGEST_PATH {
            return Code::Stop;
        }
        // There is none for an action that a function which has returned would have taken.
        let handling = |choice: Choice| match self.reach(state, choice) {
            None => Some(Handling::Stop),
            Some(reach) if reach < least => None,
            Some(0) if length > 0 => Some(Handling::Call),
            Some(reach) if reach <= length => Some(Handling::Here(choice)),
            // The caller has looked at the token before it called.
            Some(_) => (length > 0).then_some(Handling::Return),
        };
        let mut arms: Vec<(Vec<TokenId>, Handling)> = Vec::new();
        for &(token, choice) in tokens {
            let Some(handling) = handling(choice) else { continue };
            match arms.iter_mut().find(|arm| arm.1 == handling) {
                Some(arm) => arm.0.push(token),
                None => arms.push((vec![token], handling)),
            }
        }
        // A wrong token is left to whoever has to look at it anyway. That makes more functions alike.
        let has = |wanted| arms.iter().any(|arm| arm.1 == wanted).then_some(wanted);
        let others = match handling(*default) {
            None | Some(Handling::Stop) if has(Handling::Stop).is_none() => {
                has(Handling::Call).or(has(Handling::Return)).unwrap_or(Handling::Stop)
            }
            handling => handling.unwrap_or(Handling::Stop),
        };
        arms.retain(|arm| arm.1 != others);
        self.budget = self.budget.saturating_sub(1 + arms.len());
        // What is called looks at the token itself.
        if tokens.is_empty() && *default != Choice::Reject
            || arms.is_empty() && others == Handling::Call
        {
            return self.handle(state, TokenId::END, others);
        }
        arms.push((Vec::new(), others));
        let arms = arms.into_iter().map(|(tokens, handling)| {
            let code = self.handle(state, *tokens.first().unwrap_or(&TokenId::END), handling);
            (tokens, code)
        });
        Code::Match { arms: arms.collect_vec(), lookahead: Lookahead::Either }
    }

    fn handle(&mut self, state: StateId, token: TokenId, handling: Handling) -> Code {
        match handling {
            Handling::Here(Choice::Shift(_)) => {
                Code::Shift(token, Box::new(self.push(state, Symbol::Token(token))))
            }
            Handling::Here(Choice::Reduce(rule)) => {
                let lhs = self.grammar.rules[rule].lhs;
                if self.is_renaming(rule) {
                    return self.jump(lhs);
                }
                let next = match self.is_mid_rule(rule) {
                    true => self.push(state, Symbol::Nonterminal(lhs)),
                    false => self.jump(lhs),
                };
                Code::Reduce(rule, Box::new(next))
            }
            Handling::Here(_) | Handling::Stop => Code::Stop,
            Handling::Call => self.call(state),
            Handling::Return => self.exit(),
        }
    }

    /// Goes to the code for `nonterminal`, past any that would only rename it or return.
    fn jump(&self, mut nonterminal: NonterminalId) -> Code {
        loop {
            let symbol = Symbol::Nonterminal(nonterminal);
            let state = self.successor(self.base, symbol);
            match self.choices[state.index()] {
                _ if self.nearest_dots[state] > 1 => {
                    let exit = self.exits.iter().position(|exit| *exit == [symbol]);
                    return exit.map_or(Code::Jump(nonterminal), Code::Return);
                }
                Choices { ref tokens, default: Choice::Reduce(rule) }
                    if tokens.is_empty() && self.is_renaming(rule) =>
                {
                    nonterminal = self.grammar.rules[rule].lhs
                }
                _ => return Code::Jump(nonterminal),
            }
        }
    }

    fn call(&mut self, state: StateId) -> Code {
        if self.ids[state].is_none() {
            let mut exits = Vec::new();
            self.find_exits(state, &mut Vec::new(), &mut exits);
            self.ids[state] = Some(self.called.len());
            self.called.push((state, exits));
        }
        let (number, length) = (self.ids[state].unwrap_or(0), self.path.len());
        let ways = self.called[number].1.clone().into_iter().map(|exit| {
            let end = exit.iter().fold(state, |state, &symbol| self.successor(state, symbol));
            let has_chosen = self.nearest_dots[end] <= exit.len();
            self.path.extend(&exit);
            let code = match self.nearest_dots[end] > self.path.len() {
                true => self.exit(),
                false => self.dispatch(end, if has_chosen { exit.len() + 1 } else { 0 }),
            };
            self.path.truncate(length);
            code
        });
        let ways = ways.collect_vec();
        Code::Call(FunctionId::new(self.grammar.starts.len() + number), ways)
    }
}
