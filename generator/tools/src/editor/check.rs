//! The diagnostics of a grammar, in two rounds: all that is cheap, and then the explanations of conflicts.

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use muskox::analysis::{Goal, Purpose, Request, analyse};
use muskox::conflict::{self, ConflictPolicy, Expectation};
use muskox::diagnostic::{Code, Diagnostic, Diagnostics};
use muskox::files::Reader;
use muskox::source::Source;

use crate::front_end::Tools;
use crate::samples::{self, Verdicts};

/// All that is known after a round.
#[derive(Default)]
pub struct Findings {
    /// Without those for the samples.
    pub diagnostics: Vec<Diagnostic>,
    pub samples: Arc<Verdicts>,
    /// No round follows.
    pub is_final: bool,
}

/// Checks `source` as `muskox check` does, and gives `publish` the findings of each round. Once `cancelled`
/// is set, it ends soon and publishes no more.
pub fn check(
    source: Source,
    features: &[String],
    read: Reader,
    cancelled: &Arc<AtomicBool>,
    publish: &mut dyn FnMut(Findings),
) {
    let is_cancelled = || cancelled.load(Ordering::Relaxed);
    let tools =
        Tools { features: features.to_vec(), cancelled: cancelled.clone(), ..Tools::default() };
    let request = Request {
        features,
        front_end: Rc::new(tools),
        ..Request::new(Purpose::Check, Goal::Automaton)
    };
    let mut before = Diagnostics::default();
    let analysis = analyse(source.into(), &request, &mut before);
    let samples = Arc::new(if is_cancelled() {
        Verdicts::default()
    } else {
        samples::parse(&analysis, read)
    });
    let mut round = |mut diagnostics: Diagnostics, is_final| {
        diagnostics.drop_fixes_beyond(analysis.source.file_span(0).end);
        let (diagnostics, samples) = (diagnostics.list().to_vec(), samples.clone());
        if !is_cancelled() {
            publish(Findings { diagnostics, samples, is_final });
        }
    };
    let Ok(lr) = analysis.lr() else { return round(before, true) };
    let is_settled = !Expectation::new(lr.grammar, lr.resolved).covered.contains(&false);
    let mut listed = before.clone();
    match (is_settled, lr.grammar.settings.glr) {
        (true, _) => _ = conflict::report(lr, ConflictPolicy::List, &mut listed),
        (false, None) => conflict::list(lr, &mut listed),
        // Only a search tells whether such a conflict is a fault.
        (false, Some(_)) => {}
    }
    // The fixes for lost input take a search too.
    let is_final = is_settled && listed.list().iter().all(|one| one.code != Code::LostInput);
    round(listed, is_final);
    if !is_final && !is_cancelled() {
        conflict::report(lr, ConflictPolicy::Unabridged, &mut before);
        round(before, true);
    }
}
