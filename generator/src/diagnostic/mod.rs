//! What every stage reports into: one list of errors and warnings.

mod code;
mod excerpt;
mod printable;
mod render;
mod suggest;

pub use code::Code;
pub use printable::printable;
pub use suggest::nearest;

use crate::sort::SortIndirectly;
use crate::source::{Edit, Span};

/// No more diagnostics of one kind and severity are kept. Conflicts have bounds of their own.
pub const MAX_PER_KIND: usize = 50;

/// How grave a diagnostic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Stops the run.
    Error,
    /// Worth a look.
    Warning,
    /// For information.
    Note,
}

impl Severity {
    /// The word that messages and JSON use.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        }
    }
}

/// A place in the grammar file, with a remark that may be empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// The place.
    pub span: Span,
    /// The remark.
    pub message: String,
}

/// Edits to the grammar file that do away with a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What to do.
    pub title: String,
    /// In order, and without overlap.
    pub edits: Vec<Edit>,
    /// It is known that every input is parsed or rejected just as before.
    pub keeps_parse: bool,
    /// The tokens of a sentence of the grammar that the parser rejects afterwards, if one was found.
    pub loses: Option<Vec<String>>,
    /// The tokens of an input that only the edited grammar allows, if one was found.
    pub gains: Option<Vec<String>>,
}

impl Fix {
    /// A fix of which nothing more is known.
    pub fn new(title: String, edits: Vec<Edit>) -> Self {
        Self { title, edits, keeps_parse: false, loses: None, gains: None }
    }
}

/// One fault or remark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// How grave it is.
    pub severity: Severity,
    /// Its kind.
    pub code: Code,
    /// One line that says what is wrong.
    pub message: String,
    /// The places concerned; the first is the main one.
    pub labels: Vec<Label>,
    /// Text below the source lines, which may span lines.
    pub notes: Vec<String>,
    /// The best first. The notes tell of them in words.
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    /// An error without a place yet.
    pub fn error(code: Code, message: impl Into<String>) -> Self {
        let (labels, notes, fixes) = Default::default();
        Self { severity: Severity::Error, code, message: message.into(), labels, notes, fixes }
    }

    /// A warning without a place yet.
    pub fn warning(code: Code, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message) }
    }

    /// A note without a place yet.
    pub fn remark(code: Code, message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(code, message) }
    }

    /// The error for a declaration that only an LR parser can follow.
    pub fn needs_lr(span: Span) -> Self {
        Self::error(Code::Method, "this needs an LR method").at(span)
    }

    /// Says that something has no effect. It is no warning, so `-Werror` does not make it an error.
    pub fn no_effect(subject: &str, why: &str) -> Self {
        Self::remark(Code::Ignored, format!("{subject} has no effect: {why}"))
    }

    /// Adds a place without a remark.
    #[must_use]
    pub fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    /// Adds a place with a remark.
    #[must_use]
    pub fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    /// Adds a note.
    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds a fix, and a note that tells of it.
    #[must_use]
    pub fn fix(mut self, fix: Fix) -> Self {
        let remark = match fix.keeps_parse {
            true => "\nevery input is parsed as it is now, so `muskox check --fix` can apply this",
            false => "",
        };
        self.notes.push(format!("fix: {}{remark}", fix.title));
        self.fixes.push(fix);
        self
    }

    /// Adds "did you mean" when one of `known` is close to `written`. Where the main place holds just
    /// that word, replacing it is a fix.
    #[must_use]
    pub fn suggest<'a>(mut self, written: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let Some(name) = nearest(written, known) else { return self };
        if self.span().range().len() == written.len() {
            let edits = vec![Edit { span: self.span(), text: name.to_owned() }];
            self.fixes.push(Fix::new(format!("write `{name}`"), edits));
        }
        self.note(format!("did you mean `{name}`?"))
    }

    /// The main place, or the start of the file.
    pub fn span(&self) -> Span {
        self.labels.first().map_or(Span::default(), |label| label.span)
    }
}

/// What becomes of a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// It is dropped.
    Allow,
    /// It is shown.
    Warn,
    /// It is an error.
    Deny,
}

/// Sets the level of one kind of warning, or of all that are still shown.
pub type LevelChange = (Option<Code>, Level);

/// Proof that an error was reported, so that a stage cannot fail in silence.
#[derive(Clone, Copy, Debug)]
pub struct Reported(());

/// The diagnostics of one run, in the order of their discovery.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    seen: crate::hash::Set<(Span, String)>,
    /// How many of each kind have been reported, by the severity that they came with.
    counts: crate::hash::Map<(Code, Severity), usize>,
    /// From the caller. They are applied after the file's, and so override them.
    caller_levels: Vec<LevelChange>,
    file_levels: Vec<LevelChange>,
    failed: bool,
}

impl Diagnostics {
    /// An empty list under the caller's choice of warnings.
    pub fn with_levels(caller_levels: Vec<LevelChange>) -> Self {
        Self { caller_levels, ..Self::default() }
    }

    /// An empty list that drops every warning.
    pub fn errors_only() -> Self {
        Self::with_levels(vec![(None, Level::Allow)])
    }

    /// Applies a `%allow` or `%deny` of the grammar to the warnings that follow.
    pub fn set_file_level(&mut self, change: LevelChange) {
        self.file_levels.push(change);
    }

    /// What becomes of warnings of kind `code`. A costly check can skip itself when it is allowed.
    pub fn level(&self, code: Code) -> Level {
        let changes = self.file_levels.iter().chain(&self.caller_levels);
        changes.fold(Level::Warn, |level, &(target, new)| match target {
            Some(target) if target == code => new,
            None if level != Level::Allow || new == Level::Warn => new,
            _ => level,
        })
    }

    /// Adds a diagnostic, unless the same words stand at the same place already. In place of the
    /// first one too many of its kind comes a note that says so.
    pub fn push(&mut self, mut diagnostic: Diagnostic) {
        let (code, severity) = (diagnostic.code, diagnostic.severity);
        match (severity, self.level(code)) {
            (Severity::Warning, Level::Allow) => return,
            (Severity::Note, Level::Allow) if code != Code::Conflict => return,
            (Severity::Warning, Level::Deny) => diagnostic.severity = Severity::Error,
            _ => {}
        }
        self.failed |= diagnostic.severity == Severity::Error;
        if !self.wants(code, severity)
            || !self.seen.insert((diagnostic.span(), diagnostic.message.clone()))
        {
            return;
        }
        let count = self.counts.entry((code, severity)).or_default();
        *count += usize::from(code != Code::Conflict);
        if *count > MAX_PER_KIND {
            let kind = diagnostic.severity.name();
            let message =
                format!("only {MAX_PER_KIND} {kind}s of this kind are shown; more follow");
            let rest = Diagnostic::remark(code, message);
            diagnostic = Diagnostic { labels: diagnostic.labels, ..rest };
            diagnostic.labels.truncate(1);
        }
        self.list.push(diagnostic);
    }

    /// Adds a diagnostic with [`Diagnostic::suggest`], but spares the search if it is not kept.
    pub fn push_suggesting<'a>(
        &mut self,
        diagnostic: Diagnostic,
        written: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) {
        let is_kept = self.wants(diagnostic.code, diagnostic.severity);
        self.push(if is_kept { diagnostic.suggest(written, known) } else { diagnostic });
    }

    /// Whether one more diagnostic of this kind would be kept.
    fn wants(&self, code: Code, severity: Severity) -> bool {
        (severity != Severity::Warning || self.level(code) != Level::Allow)
            && self.counts.get(&(code, severity)).is_none_or(|&count| count <= MAX_PER_KIND)
    }

    /// Adds an error that ends the stage.
    pub fn fail(&mut self, diagnostic: Diagnostic) -> Reported {
        self.push(Diagnostic { severity: Severity::Error, ..diagnostic });
        Reported(())
    }

    /// Fails if any error was reported.
    pub fn check(&self) -> Result<(), Reported> {
        if self.failed { Err(Reported(())) } else { Ok(()) }
    }

    /// Drops the fixes that would edit the text after `end`, which is that of other files.
    pub fn drop_fixes_beyond(&mut self, end: usize) {
        for diagnostic in &mut self.list {
            diagnostic.fixes.retain(|fix| fix.edits.iter().all(|edit| edit.span.end <= end));
        }
    }

    /// Puts what has been reported so far into the order of the file.
    pub fn sort_by_place(&mut self) {
        self.list.sort_indirectly(|diagnostic| diagnostic.span().start);
    }

    /// Everything reported.
    pub fn list(&self) -> &[Diagnostic] {
        &self.list
    }
}

/// `1 rule`, `2 rules`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a, b and c`, or with more than `most` items, `a, b and 5 more`.
pub fn enumerate(items: &[String], most: usize) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > most => {
            format!("{} and {} more", items[..most - 1].join(", "), items.len() - most + 1)
        }
        [rest @ .., last] => format!("{} and {last}", rest.join(", ")),
    }
}
