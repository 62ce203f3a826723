//! The table-driven LL(1) parser, with panic-mode recovery on FOLLOW sets.

use muskox::diagnostic::Diagnostic;
use muskox::grammar::{Grammar, NonterminalId, RuleId, Sets, Symbol, TokenId, TokenSet};

use super::trace::{name_of, rest_of, window};
use super::{
    MAX_ENDS, Options, OverLimit, Parse, Rejection, Trace, conflict_warning, refuse_left_recursion,
    token_at,
};
use crate::workbench::ll1::Table;
use crate::workbench::production;

pub struct Parser<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
    table: Table,
}

#[derive(Clone, Copy)]
enum Move {
    Accept,
    Match,
    Expand(RuleId),
    /// Recovery gives up the symbol on top of the stack.
    Pop(Symbol),
    /// Recovery passes over the next token.
    Skip,
}

/// One parse under way.
struct Run<'a> {
    parser: &'a Parser<'a>,
    input: &'a [TokenId],
    index: usize,
    stack: Vec<Symbol>,
    /// The rules that have been expanded, each with the height of the stack at which it is complete.
    open: Vec<(RuleId, usize)>,
    /// What has been expanded since the last match, and so could have begun here too.
    expanded: Vec<NonterminalId>,
    ends_read: usize,
    keeps_rules: bool,
    parse: Parse,
}

impl<'g> Parser<'g> {
    /// The error names a cycle of left recursion.
    pub fn new(grammar: &'g Grammar, sets: &'g Sets) -> Result<Self, Diagnostic> {
        refuse_left_recursion(grammar, sets)?;
        Ok(Self { grammar, sets, table: Table::new(grammar, sets) })
    }

    /// Counts the conflicts, if there are any.
    pub fn warning(&self) -> Option<Diagnostic> {
        let default = "the parser takes the first rule that can begin with the token";
        conflict_warning(self.table.conflicts(self.grammar).len(), "LL(1) conflict", default, "ll1")
    }

    /// Parses up to the first error, or with recovery, to the end.
    pub fn parse(
        &self,
        start: Symbol,
        input: &[TokenId],
        options: Options,
        trace: &mut Trace,
    ) -> Result<Parse, OverLimit> {
        let (open, expanded, parse) = (Vec::new(), Vec::new(), Parse::default());
        let mut run = Run {
            parser: self,
            input,
            index: 0,
            stack: vec![start],
            open,
            expanded,
            ends_read: 0,
            keeps_rules: options.keeps_rules,
            parse,
        };
        // An error is reported only when a token has been matched since the last.
        let mut is_in_step = true;
        while run.bytes() <= options.max_bytes {
            let next = run.regular_move();
            if next.is_none() && std::mem::take(&mut is_in_step) {
                run.parse.errors.push(Rejection::new(
                    run.index,
                    run.expected(),
                    run.ends_read > MAX_ENDS,
                ));
            }
            let Some(next) = next.or_else(|| options.recovers.then(|| run.recovery_move())) else {
                trace.row(|| run.row("error".to_owned()));
                return Ok(run.parse);
            };
            trace.row(|| run.row(run.describe(next)));
            is_in_step |= matches!(next, Move::Match);
            if matches!(next, Move::Accept) {
                return Ok(run.parse);
            }
            run.make(next);
        }
        Err(OverLimit)
    }

    fn rule_for(&self, nonterminal: NonterminalId, token: TokenId) -> Option<RuleId> {
        let rules = || self.grammar.nonterminals[nonterminal].rules.iter().copied();
        let by_first = rules().find(|&rule| self.table.first[rule].contains(token));
        by_first.or_else(|| rules().find(|&rule| self.table.predict[rule].contains(token)))
    }
}

impl Run<'_> {
    /// About as much memory as it holds.
    fn bytes(&self) -> usize {
        let Parse { reductions, errors, skipped, .. } = &self.parse;
        let error = size_of::<Rejection>() + self.parser.grammar.tokens.len() / 8;
        let stacks =
            size_of_val(&*self.stack) + size_of_val(&*self.open) + size_of_val(&*self.expanded);
        // Each rule is among the expansions too.
        stacks + 2 * size_of_val(&**reductions) + size_of_val(&**skipped) + errors.len() * error
    }

    fn regular_move(&self) -> Option<Move> {
        let token = token_at(self.input, self.index);
        match self.stack.last() {
            None => (self.index == self.input.len()).then_some(Move::Accept),
            Some(_) if self.ends_read > MAX_ENDS => None,
            Some(&Symbol::Token(awaited)) => (awaited == token).then_some(Move::Match),
            Some(&Symbol::Nonterminal(top)) => self.parser.rule_for(top, token).map(Move::Expand),
        }
    }

    /// Skips to a token that can begin or follow the nonterminal on top. The last symbol on the
    /// stack is kept while there is input, since nothing could be parsed without it.
    fn recovery_move(&self) -> Move {
        let follows =
            |top| self.parser.table.follow[top as NonterminalId].contains(self.input[self.index]);
        match self.stack[..] {
            [] => Move::Skip,
            [.., top] if self.index == self.input.len() => Move::Pop(top),
            [_] => Move::Skip,
            [.., Symbol::Nonterminal(top)] if !follows(top) => Move::Skip,
            [.., top] => Move::Pop(top),
        }
    }

    fn make(&mut self, next: Move) {
        let top = if matches!(next, Move::Skip) { None } else { self.stack.pop() };
        match next {
            Move::Expand(rule) => {
                self.expanded.extend(top.and_then(Symbol::nonterminal));
                if self.keeps_rules {
                    self.parse.expansions.get_or_insert_default().push(rule);
                    self.open.push((rule, self.stack.len()));
                }
                self.stack.extend(self.parser.grammar.rules[rule].rhs.iter().rev());
            }
            Move::Match if self.index == self.input.len() => self.ends_read += 1,
            Move::Match | Move::Skip => {
                self.parse.skipped.extend(top.is_none().then_some(self.index));
                self.index += 1;
                self.expanded.clear();
            }
            Move::Accept | Move::Pop(_) => {}
        }
        while let Some((rule, _)) = self.open.pop_if(|(_, height)| *height == self.stack.len()) {
            self.parse.reductions.push(rule);
        }
    }

    fn expected(&self) -> TokenSet {
        let Parser { grammar, sets, .. } = self.parser;
        let mut expected = grammar.empty_set();
        self.expanded.iter().for_each(|&gone| _ = expected.union_with(&sets.first[gone]));
        if self.stack.iter().rev().all(|&symbol| sets.add_first(&[symbol], &mut expected)) {
            expected.insert(TokenId::END);
        }
        expected
    }

    fn describe(&self, next: Move) -> String {
        let grammar = self.parser.grammar;
        let token = name_of(grammar, token_at(self.input, self.index));
        match next {
            Move::Accept if self.parse.errors.is_empty() => "accept".to_owned(),
            Move::Accept => "end, with errors".to_owned(),
            Move::Match => format!("match {token}"),
            Move::Expand(rule) => production(grammar, rule),
            Move::Skip => format!("error: skip {token}"),
            Move::Pop(missing @ Symbol::Token(_)) => {
                format!("error: {} is missing", grammar.name(missing))
            }
            Move::Pop(top) => format!("error: pop {} and go on at {token}", grammar.name(top)),
        }
    }

    fn row(&self, action: String) -> [String; 3] {
        let grammar = self.parser.grammar;
        let stack = self.stack.iter().rev().chain([&Symbol::Token(TokenId::END)]);
        let stack = window(stack.map(|&symbol| grammar.name(symbol))).join(" ");
        [stack, rest_of(grammar, self.input, self.index), action]
    }
}
