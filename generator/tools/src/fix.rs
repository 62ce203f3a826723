//! Applies the fixes that leave every input parsed as it is.

use std::rc::Rc;

use muskox::analysis::Analysis;
use muskox::conflict::{self, Budget, Editable};
use muskox::diagnostic::Reported;
use muskox::source::Source;

use crate::format;

/// A grammar file after its fixes.
pub struct Fixed {
    /// The whole file, in its own encoding.
    pub bytes: Vec<u8>,
    /// What was done. There is at least one.
    pub titles: Vec<String>,
}

/// Applies safe fixes for as long as there are any, each to the text that the one before has left.
/// `analysis` has to have its automaton.
pub fn apply_safe(analysis: Analysis) -> Result<Option<Fixed>, Reported> {
    analysis.lr()?;
    let mut current: Rc<dyn Editable> = Rc::new(analysis);
    let (mut bytes, mut titles) = (Vec::new(), Vec::new());
    while let Some(lr) = current.analysis()
        && let Some(fix) = conflict::safe_fix(lr, Budget::FULL)
    {
        bytes = lr.source.edited_bytes(&format::fitted(lr.source, &fix.edits));
        titles.push(fix.title);
        let source = Source::decode(&lr.source.name, bytes.clone()).expect("the fix was tried");
        current = current.reanalyse(source);
    }
    Ok((!titles.is_empty()).then_some(Fixed { bytes, titles }))
}
