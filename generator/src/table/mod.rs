//! The automaton to the tables that the runtime's driver reads. `runtime/src/tables.rs` has the format.
//!
//! `rows` makes a plain row of each state, `bypass` takes out work that the parser would do in vain,
//! and `layout` stores what is left. No optimisation changes which actions run, or in what order.

mod bypass;
mod hints;
mod layout;
mod load;
mod messages;
mod pack;
mod reductions;
mod representatives;
mod rows;
mod stacks;
mod vocabulary;
mod wording;

pub use layout::Cells;
pub use messages::check_messages;
pub use reductions::ReductionId;
pub use stacks::{StackId, Stacks};
pub use vocabulary::{Word, words};

use muskox_runtime::format_1::Reduction;
use muskox_runtime::internal::FIRST_RULE;

use crate::automaton::Automaton;
use crate::diagnostic::{Diagnostics, Reported};
use crate::grammar::{Grammar, NonterminalId, RuleId, Sets};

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
}

impl Plan {
    /// For a parser that builds a tree.
    pub const TREE: Plan = Plan { tuning: Tuning::Fused, has_values: false, always_pack: false };
    /// For a parser that runs actions.
    pub const ACTIONS: Plan = Plan { tuning: Tuning::Merged, has_values: true, always_pack: false };
}

/// The owned form of the runtime's `Tables`, whose fields these are.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Table {
    pub cells: Cells,
    pub eager_start: u32,
    pub states_end: u32,
    pub reductions: Vec<Reduction>,
    pub starts: Vec<u32>,
    /// `None` where the grammar cannot make a parser reduce for ever.
    pub patience: Option<usize>,
    pub has_error_rules: bool,
    pub has_feedback: bool,
    pub tokens: Vec<Word>,
    pub states: Vec<u32>,
    pub state_info: Vec<[u16; 6]>,
    pub hints: Vec<Vec<u16>>,
    pub phrases: Vec<String>,
    pub messages: Vec<String>,
    /// For each reduction that the tables use, one of the rules that it stands for.
    pub rules: Vec<Option<RuleId>>,
    /// The value stacks.
    pub stacks: Stacks,
}

impl Table {
    /// For a recursive-descent parser, which needs the tokens, rules and stacks, but no states.
    pub fn stateless(grammar: &Grammar, sets: &Sets, has_values: bool) -> Self {
        let mut rules = vec![None; FIRST_RULE as usize];
        let mut reductions = vec![Reduction(0, 0); rules.len()];
        for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
            rules.push((rule.useful && rule.lhs != NonterminalId::ACCEPT).then_some(id));
            reductions.push(Reduction(rule.rhs.len() as u32, 0));
        }
        Self {
            cells: Cells::Dense { cells: Vec::new(), width: 0 },
            eager_start: 0,
            states_end: 0,
            reductions,
            starts: Vec::new(),
            patience: None,
            has_error_rules: false,
            has_feedback: false,
            tokens: vocabulary::words(grammar, sets, has_values),
            states: Vec::new(),
            state_info: Vec::new(),
            hints: Vec::new(),
            phrases: Vec::new(),
            messages: Vec::new(),
            rules,
            stacks: if has_values { Stacks::new(grammar) } else { Stacks::default() },
        }
    }

    /// The layout, and the bytes of the ACTION and GOTO cells.
    pub fn summary(&self) -> String {
        let layout = if matches!(self.cells, Cells::Dense { .. }) { "dense" } else { "packed" };
        format!("{} rows, {layout}, {} bytes", self.states.len(), self.cells.size())
    }
}

/// Builds the tables of an automaton whose precedence has been applied.
pub fn build(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    plan: Plan,
    diagnostics: &mut Diagnostics,
) -> Result<Table, Reported> {
    let stacks = if plan.has_values { Stacks::new(grammar) } else { Stacks::default() };
    let reductions = reductions::Reductions::new(grammar, plan.tuning);
    let mut rows = rows::build(grammar, automaton, &reductions);
    let situations = messages::situations(grammar, sets, automaton, diagnostics);
    bypass::optimise(grammar, &mut rows, &reductions, plan.tuning);
    let laid_out = layout::lay_out(grammar, &rows, &reductions, plan)
        .map_err(|fault| diagnostics.fail(fault))?;
    let tokens = vocabulary::words(grammar, sets, plan.has_values);
    let mut hints = hints::Hints::new(grammar, sets, automaton, &tokens);
    let state_info = laid_out
        .rows
        .iter()
        .map(|&row| hints.state_info(&rows[row], &stacks, &situations))
        .collect::<Vec<_>>();
    let (hints, phrases) = hints.finish();
    Ok(Table {
        cells: laid_out.cells,
        eager_start: laid_out.eager_start,
        states_end: laid_out.states_end,
        patience: sets
            .has_empty_recursion(grammar)
            .then(|| 256 + 4 * (grammar.rules.len() + automaton.states.len())),
        reductions: laid_out.reductions,
        starts: laid_out.starts,
        has_error_rules: grammar.used_tokens().contains(crate::grammar::TokenId::ERROR),
        has_feedback: plan.has_values && grammar.has_feedback(),
        tokens,
        states: laid_out.states,
        state_info,
        hints,
        phrases,
        messages: grammar
            .messages
            .iter()
            .map(|message| message.text.text.clone())
            .collect::<Vec<_>>(),
        rules: laid_out.rules,
        stacks,
    })
}
