//! The `yyerrok`s, `YYACCEPT`s and their like that are known without running an action.

use muskox::grammar::{Control, Grammar};
use muskox_runtime::format_2 as runtime;
use muskox_runtime::internal::FIRST_RULE;

/// How each reduction steers the parser, in tables that keep every rule in order.
#[derive(Default)]
pub struct Steering {
    controls: Vec<Option<runtime::Control>>,
    taking_over: Vec<u32>,
}

impl Steering {
    pub fn new(grammar: &Grammar) -> Self {
        let of_rules = grammar.rule_ids().map(|rule| {
            let controls = grammar.certain_controls(rule);
            (!controls.is_empty()).then(|| runtime::Control {
                error_ok: controls.contains(&Control::ErrorOk),
                clear_lookahead: controls.contains(&Control::ClearLookahead),
                error: controls.contains(&Control::Error),
                abort: controls.contains(&Control::Abort),
                accept: controls.contains(&Control::Accept),
            })
        });
        let controls: Vec<_> = (0..FIRST_RULE).map(|_| None).chain(of_rules).collect();
        let takes_over = |reduction: &u32| {
            controls[*reduction as usize].is_some_and(|it| it.accept || it.clear_lookahead)
        };
        Self { taking_over: (0..controls.len() as u32).filter(takes_over).collect(), controls }
    }

    pub fn of(&self, reduction: u32) -> Option<runtime::Control> {
        *self.controls.get(reduction as usize)?
    }

    /// The reductions that accept or drop the lookahead, in rising order.
    pub fn taking_over(&self) -> &[u32] {
        &self.taking_over
    }
}
