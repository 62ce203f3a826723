//! The automaton to the tables that the runtime's driver reads. `runtime/src/tables` has the format.
//!
//! `rows` makes a plain row of each state, `bypass` takes out work that the parser would do in vain,
//! and `layout` stores what is left. No optimisation changes which actions run, or in what order.

mod bypass;
mod choices;
mod glr;
mod layout;
mod pack;
mod reductions;
mod rows;
mod stacks;

pub(crate) use choices::{Choice, Choices, choices};
pub use glr::GlrTable;
pub use layout::Cells;
pub use reductions::ReductionId;
pub use stacks::{StackId, Stacks};

use muskox_runtime::format_1::Reduction;
use muskox_runtime::internal::{FIRST_RULE, FORK};

use crate::automaton::{Automaton, StateId};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, Rule, RuleId, Sets, Symbol, TokenId};

/// How far the tables are optimised. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tuning {
    /// A row for each state.
    Plain,
    /// A state that only reduces is folded into the shift or goto that enters it. Rule `n` is still
    /// reduction `n + FIRST_RULE`, and each is still reduced, as trees and traces need.
    Fused,
    /// Unit rules without an action are not reduced where a state does nothing else.
    Bypassed,
    /// Nor, if the tables stay small, on any other lookahead.
    Merged,
}

/// What the tables are for.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// How far they are optimised.
    pub tuning: Tuning,
    /// Actions run, so symbols have values.
    pub has_values: bool,
    /// They are packed even if they are small.
    pub always_pack: bool,
    /// Conflicts become forks, even without `%glr-parser`.
    pub always_fork: bool,
    /// The gotos of rules that are bypassed are kept, since direct code can stop at any, and the
    /// rules that are open at a cursor are found by them.
    pub keeps_gotos: bool,
}

impl Plan {
    /// For a parser that builds a tree.
    pub const TREE: Plan = Plan {
        tuning: Tuning::Fused,
        has_values: false,
        always_pack: false,
        always_fork: false,
        keeps_gotos: false,
    };
    /// For a parser that runs actions.
    pub const ACTIONS: Plan = Plan {
        tuning: Tuning::Merged,
        has_values: true,
        always_pack: false,
        always_fork: false,
        keeps_gotos: false,
    };

    fn stacks(self, grammar: &Grammar) -> Stacks {
        if self.has_values { Stacks::new(grammar) } else { Stacks::default() }
    }
}

/// ACTION and GOTO. The fields that have no comment are those of the runtime's `Tables`.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs)]
pub struct Table {
    pub cells: Cells,
    pub eager_start: u32,
    pub states_end: u32,
    pub reductions: Vec<Reduction>,
    /// As in the runtime's `Glr`. It is empty unless the parser forks.
    pub forks: Vec<u32>,
    pub starts: Vec<u32>,
    /// `None` where the grammar cannot make a parser reduce for ever.
    pub cycle_limit: Option<usize>,
    pub has_error_rules: bool,
    pub has_feedback: bool,
    pub states: Vec<u32>,
    /// For each of `states`, the state of the automaton that it is entered as, and in a merged row
    /// those that its default reduction passes through.
    pub origins: Vec<Vec<StateId>>,
    /// For each reduction that the tables use, one of the rules that it stands for.
    pub rules: Vec<Option<RuleId>>,
    /// For each nonterminal that has gotos, their column.
    pub goto_columns: Vec<Option<u32>>,
    /// The value stacks.
    pub stacks: Stacks,
}

impl Table {
    /// Builds the tables of an automaton whose precedence has been applied. The error is that of a
    /// grammar too large to number.
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        automaton: &Automaton,
        plan: Plan,
    ) -> Result<Self, Diagnostic> {
        Self::with_silent_rules(grammar, sets, automaton, plan, &|rule| grammar.is_silent(rule))
    }

    /// The same where `is_silent` tells which rules need not be reduced, in place of their actions.
    pub fn with_silent_rules(
        grammar: &Grammar,
        sets: &Sets,
        automaton: &Automaton,
        plan: Plan,
        is_silent: &dyn Fn(RuleId) -> bool,
    ) -> Result<Self, Diagnostic> {
        // A merge copies values from the stacks that their rules name, and the two readings of a soft
        // keyword are told apart by the rules that take the token. So then no rule may be bypassed.
        let is_soft = grammar.tokens.iter().any(|token| token.fallback.is_some());
        let passes_token = |(id, rule): (RuleId, &Rule)| {
            matches!(rule.rhs[..], [Symbol::Token(_)]) && is_silent(id)
        };
        let keeps_rules = grammar.rules.iter().any(|rule| rule.merge.is_some())
            || (is_soft
                && grammar.settings.glr.is_some()
                && grammar.useful_rules().any(passes_token));
        let plan = Plan {
            tuning: if keeps_rules { plan.tuning.min(Tuning::Fused) } else { plan.tuning },
            ..plan
        };
        let has_forks = plan.always_fork || grammar.settings.glr.is_some();
        let is_silent = |rule| plan.tuning >= Tuning::Bypassed && is_silent(rule);
        let mut reductions = reductions::Reductions::new(grammar, &is_silent);
        let mut rows = rows::build(grammar, sets, automaton, &mut reductions, has_forks);
        let kept_gotos = match plan.keeps_gotos {
            true => reductions.left_sides(&layout::reachable(grammar, &rows, &reductions, &[]).1),
            false => Vec::new(),
        };
        bypass::optimise(grammar, &mut rows, &mut reductions, plan.tuning);
        Ok(Self {
            // This is a generous estimate and no proved bound: without a cycle, the reductions between
            // two tokens that leave the stack no lower seldom use a rule or a state more than once.
            cycle_limit: sets
                .has_empty_recursion(grammar)
                .then(|| 256 + 4 * (grammar.rules.len() + automaton.states.len())),
            has_error_rules: grammar.used_tokens().contains(TokenId::ERROR),
            has_feedback: (plan.has_values || grammar.has_hooks()) && grammar.has_feedback(),
            stacks: plan.stacks(grammar),
            ..layout::lay_out(grammar, &rows, &reductions, plan, &kept_gotos)?
        })
    }

    /// For a recursive-descent parser, which needs the rules and the stacks, but no states.
    pub fn stateless(grammar: &Grammar, plan: Plan) -> Self {
        let mut rules = vec![None; FIRST_RULE as usize];
        let mut reductions = vec![Reduction(0, 0); rules.len()];
        for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
            rules.push((rule.useful && rule.lhs != NonterminalId::ACCEPT).then_some(id));
            reductions.push(Reduction(rule.rhs.len() as u32, 0));
        }
        Self { reductions, rules, stacks: plan.stacks(grammar), ..Self::default() }
    }

    /// How many of the reductions come before the forks.
    pub fn first_fork(&self) -> usize {
        self.reductions.partition_point(|reduction| reduction.0 != FORK)
    }

    /// The layout, and the bytes of the ACTION and GOTO cells.
    pub fn summary(&self) -> String {
        let layout = if matches!(self.cells, Cells::Dense { .. }) { "dense" } else { "packed" };
        format!("{} rows, {layout}, {} bytes", self.states.len(), self.cells.size())
    }
}
