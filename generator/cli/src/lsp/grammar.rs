//! All that the server holds of one grammar.

use std::cell::{OnceCell, RefCell};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use muskox::diagnostic::{Diagnostic, Label};
use muskox::files;
use muskox::source::{Source, Span};
use muskox_tools::editor::{Findings, Snapshot, rustc};

use super::checks::{Stamp, Task};
use super::diagnostics::Shown;
use super::documents::Documents;
use super::options::Options;
use super::places::Places;

/// A main file, with those that it includes, as they are now.
pub struct Grammar {
    /// Its check, which has its text.
    pub task: Arc<Task>,
    pub places: Places,
    /// Its files, and those that it would include if they could be read.
    files: Vec<Stamp>,
    pub samples: Vec<Stamp>,
    /// What the check has found so far.
    pub findings: Option<Findings>,
    /// What rustc said at the last save, of the text that has not changed since.
    pub compiled: Vec<rustc::Message>,
    /// What the client shows. After an edit that is the earlier text's, until the check has its first result.
    pub shown: Shown,
    snapshot: OnceCell<Snapshot>,
}

impl Grammar {
    /// Reads the grammar whose main file is `root`.
    pub fn read(root: &Path, documents: &Documents, options: &Options) -> Result<Self, Diagnostic> {
        let files = RefCell::new(vec![Stamp::new(root)]);
        let mut source = documents.source(root)?;
        files::include_with(&mut source, root, &|path| {
            files.borrow_mut().push(Stamp::new(path));
            documents.read(path)
        });
        let places = Places::new(&source, documents, options.encoding);
        let (documents, features) = (documents.clone(), options.features.clone());
        let task = Arc::new(Task { source, documents, features, cancelled: Arc::default() });
        let (samples, findings, compiled, shown, snapshot) = Default::default();
        Ok(Self {
            task,
            places,
            files: files.into_inner(),
            samples,
            findings,
            compiled,
            shown,
            snapshot,
        })
    }

    /// Takes over what still holds of the `earlier` text.
    pub fn follow(&mut self, mut earlier: Grammar) {
        self.set_compiled(&earlier.task.source, std::mem::take(&mut earlier.compiled));
        self.samples = std::mem::take(&mut earlier.samples);
        self.shown = std::mem::take(&mut earlier.shown);
    }

    pub fn source(&self) -> &Source {
        &self.task.source
    }

    pub fn snapshot(&self) -> &Snapshot {
        self.snapshot.get_or_init(|| Snapshot::new(self.source().clone(), &self.task.features))
    }

    /// All files that its diagnostics depend on.
    pub fn stamps(&self) -> impl Iterator<Item = &Stamp> {
        self.files.iter().chain(&self.samples)
    }

    /// Keeps those of the `messages` about the text `earlier` that lie before or after all that has changed.
    pub fn set_compiled(&mut self, earlier: &Source, messages: Vec<rustc::Message>) {
        if messages.is_empty() {
            return self.compiled.clear();
        }
        let (old, new) = (earlier.text.as_bytes(), self.task.source.text.as_bytes());
        let head = old.iter().zip(new).take_while(|(old, new)| old == new).count();
        let tail = old[head..]
            .iter()
            .rev()
            .zip(new[head..].iter().rev())
            .take_while(|(old, new)| old == new)
            .count();
        let moved = |Label { span, message }: Label| {
            let span = match span.end <= head {
                true => span,
                false if span.start < old.len() - tail => return None,
                false => {
                    Span::new(span.start + new.len() - old.len(), span.end + new.len() - old.len())
                }
            };
            Some(Label { span, message })
        };
        let kept = messages.into_iter().filter_map(|message| {
            Some(rustc::Message {
                labels: message.labels.into_iter().map(moved).collect::<Option<_>>()?,
                ..message
            })
        });
        self.compiled = kept.collect();
    }
}

impl Drop for Grammar {
    fn drop(&mut self) {
        self.task.cancelled.store(true, Ordering::Relaxed);
    }
}
