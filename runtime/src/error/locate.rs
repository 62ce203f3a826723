//! Gives the places of an error in another type.

use alloc::boxed::Box;
use core::ops::Range;

use super::{Details, Edit, Error, Label};

impl<E, K> Error<E, K> {
    /// The same error, with what `locate` makes of each span.
    pub(crate) fn locate<L>(self, locate: impl Fn(Range<usize>) -> Range<L>) -> Error<E, K, L> {
        let (old, cause, token) = *self.0;
        let label = |Label { span, message }| Label { span: locate(span), message };
        let edit = |Edit { kind, span, token, description }| Edit {
            kind,
            span: locate(span),
            token,
            description,
        };
        let details = Details {
            kind: old.kind,
            span: locate(old.span),
            message: old.message,
            found: old.found,
            expected: old.expected,
            expected_columns: old.expected_columns,
            token: old.token,
            labels: old.labels.into_iter().map(label).collect(),
            help: old.help,
            repair: old.repair.into_iter().map(edit).collect(),
        };
        Error(Box::new((details, cause, token)))
    }
}
