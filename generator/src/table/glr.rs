//! What a GLR parser needs to choose among the readings of a phrase, and to merge them.

use muskox_runtime::internal::{GlrRule, NONE};

use super::{StackId, Table};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, Symbol};
use crate::syntax::Text;

/// The owned form of the runtime's `Glr`, without its forks.
pub struct GlrTable<'g> {
    /// By reduction.
    pub rules: Vec<GlrRule<'g>>,
    /// By token, if there are merges.
    pub token_stacks: Vec<u16>,
    /// Each `%merge` function by its number, with the stack of the values that it joins.
    pub merges: Vec<(&'g Text, Option<StackId>)>,
    /// The stacks whose values the readings of a merge can share, in order.
    pub copied: Vec<StackId>,
}

impl<'g> GlrTable<'g> {
    /// `table` has been made of `grammar`. Only a parser that `runs_actions` calls merge functions.
    pub fn new(grammar: &'g Grammar, table: &Table, runs_actions: bool) -> Self {
        let stack = |symbol: Symbol| table.stacks.of(grammar.ty(symbol));
        let number = |stack: Option<StackId>| stack.map_or(NONE, |stack| stack.0 as u16);
        let (mut rules, mut merges) = (Vec::new(), Vec::<(&Text, _)>::new());
        let mut shared: Vec<Symbol> = Vec::new();
        for rule in &table.rules[..table.first_fork()] {
            let Some(rule) = rule.map(|rule| &grammar.rules[rule]) else {
                rules.push(GlrRule("", 0, NONE, NONE));
                continue;
            };
            let own = stack(Symbol::Nonterminal(rule.lhs));
            let merge = rule.merge.as_ref().map(|function| {
                shared.extend_from_slice(&rule.rhs);
                let known = merges.iter().position(|it| it.0.text == function.text && it.1 == own);
                known.unwrap_or_else(|| {
                    merges.push((function, own));
                    merges.len() - 1
                })
            });
            let name = &grammar.nonterminals[rule.lhs].name;
            rules.push(GlrRule(name, rule.dprec, merge.map_or(NONE, |it| it as u16), number(own)));
        }
        let mut is_copied = vec![false; table.stacks.types.len()];
        let mut is_reached = vec![false; grammar.nonterminals.len()];
        while let Some(symbol) = shared.pop() {
            stack(symbol).into_iter().for_each(|stack| is_copied[stack] = true);
            if let Some(inner) =
                symbol.nonterminal().filter(|&it| !std::mem::replace(&mut is_reached[it], true))
            {
                for &rule in &grammar.nonterminals[inner].rules {
                    shared.extend_from_slice(&grammar.rules[rule].rhs);
                }
            }
        }
        merges.retain(|_| runs_actions);
        let tokens = grammar.token_ids().filter(|_| !merges.is_empty());
        let token_stacks = tokens.map(|token| number(stack(Symbol::Token(token)))).collect_vec();
        let copied =
            (0..is_copied.len()).map(StackId::new).filter(|&it| is_copied[it]).collect_vec();
        Self { rules, token_stacks, merges, copied }
    }
}
