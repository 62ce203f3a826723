//! What an LR parse leaves behind, from which its rules, tree and trace are made.

use muskox::grammar::RuleId;
use muskox::source::Span;
use muskox_runtime::format_1::Event;
use muskox_runtime::internal::FIRST_RULE;

/// A step of the driver. One that shifts has its token's span.
pub(super) type Step = (Event, Span);

/// The rule of a reduction in tables that keep every rule.
pub(super) fn rule_of(reduction: u32) -> RuleId {
    RuleId(reduction - FIRST_RULE)
}
