//! The server's state: which grammars are open, what is known of them, and what the client has been told.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak};

use crossbeam_channel::Sender;
use lsp_server::{ErrorCode, RequestId};
use lsp_types::{self as lsp, CodeActionParams, PublishDiagnosticsParams, Uri};
use muskox::diagnostic::Severity;
use muskox::source::Source;
use muskox_tools::editor::{Findings, rustc};

use super::cargo::Cargo;
use super::checks::{self, Stamp, Task};
use super::documents::{Documents, key};
use super::grammar::Grammar;
use super::includes::{Includes, is_grammar};
use super::options::Options;
use super::{client, diagnostics, fixes};

/// What another thread has finished.
pub enum Event {
    /// A round of a check, which has read these samples.
    Checked { task: Arc<Task>, findings: Findings, samples: Vec<Stamp> },
    /// A check has met a bug.
    CheckFailed(Arc<Task>),
    /// Cargo has run for the grammar `root`, as it was in `source`.
    Compiled { root: PathBuf, source: Box<Source>, messages: Result<Vec<rustc::Message>, String> },
}

pub struct Server {
    pub options: Options,
    pub documents: Documents,
    pub includes: Includes,
    /// Those that have an open file, by their main file.
    pub grammars: BTreeMap<PathBuf, Grammar>,
    checks: Sender<Weak<Task>>,
    cargo: Option<Cargo>,
    /// The files for which the client has some diagnostic, each under the URI that it was sent with.
    marked: BTreeMap<PathBuf, Uri>,
    /// Requests for fixes that a check is still searching for.
    waiting: Vec<(RequestId, CodeActionParams)>,
}

impl Server {
    pub fn new(options: Options, events: &Sender<Event>) -> Self {
        let cargo =
            options.runs_cargo.then(|| Cargo::start(events.clone(), options.features.clone()));
        let (documents, includes, grammars, marked, waiting) = Default::default();
        let checks = checks::start(events);
        Self { options, documents, includes, grammars, checks, cargo, marked, waiting }
    }

    pub fn search_includes(&mut self) {
        self.includes = Includes::search(&self.options.folders, &self.documents);
    }

    /// Finds the grammars of the open files again, and checks those that are new or have a `changed` file.
    pub fn refresh(&mut self, changed: &[PathBuf]) {
        changed.iter().for_each(|file| self.includes.update(file, &self.documents));
        let mut earlier = std::mem::take(&mut self.grammars);
        let is_sample = |file: &PathBuf| {
            let mut samples = earlier.values().flat_map(|grammar| &grammar.samples);
            !is_grammar(file) && samples.any(|sample| sample.key == *file)
        };
        let files = self.documents.keys().filter(|file| !is_sample(file));
        let roots: BTreeSet<PathBuf> = files.flat_map(|file| self.includes.roots(file)).collect();
        for root in roots {
            let grammar = match earlier.remove(&root) {
                Some(same) if same.stamps().all(|file| !changed.contains(&file.key)) => Some(same),
                outdated => self.start_check(&root, outdated),
            };
            self.grammars.extend(grammar.map(|grammar| (root, grammar)));
        }
        if !changed.is_empty() {
            self.refuse_waiting(ErrorCode::ContentModified, "the grammar has changed");
        }
        self.publish(earlier.values().flat_map(|closed| closed.shown.keys().cloned()).collect());
    }

    fn start_check(&self, root: &Path, outdated: Option<Grammar>) -> Option<Grammar> {
        let read = Grammar::read(root, &self.documents, &self.options);
        let mut grammar = read.map_err(|fault| client::show(fault.message)).ok()?;
        outdated.into_iter().for_each(|outdated| grammar.follow(outdated));
        _ = self.checks.send(Arc::downgrade(&grammar.task));
        Some(grammar)
    }

    /// Checks the grammars again of which another program has changed a file.
    pub fn look_at_files(&mut self) {
        let stamps = self.grammars.values().flat_map(Grammar::stamps);
        let outdated =
            stamps.filter(|file| self.documents.get(&file.key).is_none() && file.is_outdated());
        let changed: Vec<PathBuf> = outdated.map(|file| file.key.clone()).collect();
        if !changed.is_empty() {
            for file in self.grammars.values_mut().flat_map(|grammar| &mut grammar.samples) {
                *file = Stamp::new(&file.key);
            }
            self.search_includes();
            self.refresh(&changed);
        }
    }

    /// Runs Cargo for the grammars that have the file which was `saved`, if the user allows that.
    pub fn compile(&self, saved: &Path) {
        for (root, grammar) in
            self.grammars.iter().filter(|(_, it)| it.places.number(saved).is_some())
        {
            self.cargo.iter().for_each(|cargo| cargo.check(root, grammar.source()));
        }
    }

    pub fn take(&mut self, event: Event) {
        let root = match &event {
            Event::Checked { task, .. } | Event::CheckFailed(task) => self
                .grammars
                .iter()
                .find(|(_, it)| Arc::ptr_eq(&it.task, task))
                .map(|(root, _)| root.clone()),
            Event::Compiled { root, .. } => Some(root.clone()),
        };
        let Some(grammar) = root.and_then(|root| self.grammars.get_mut(&root)) else { return };
        match event {
            Event::Checked { findings, samples, .. } => {
                (grammar.findings, grammar.samples) = (Some(findings), samples)
            }
            Event::CheckFailed(task) => {
                grammar.findings.get_or_insert_default().is_final = true;
                client::show(format!(
                    "a bug in Muskox has ended the check of {}",
                    task.source.name
                ));
            }
            Event::Compiled { source, messages: Ok(messages), .. } => {
                grammar.set_compiled(&source, messages)
            }
            Event::Compiled { source, messages: Err(why), .. } => {
                grammar.compiled.clear();
                // A faulty grammar fails its build script, and the user sees that fault already.
                let mut found = grammar.findings.iter().flat_map(|findings| &findings.diagnostics);
                let message = format!("rustc has not checked {}: {why}", source.name);
                match found.any(|it| it.severity == Severity::Error) {
                    true => client::log(message),
                    false => client::show(message),
                }
            }
        }
        if grammar.findings.is_some() {
            let shown = diagnostics::shown(grammar, &self.documents, &self.options);
            let earlier = std::mem::replace(&mut grammar.shown, shown);
            let files = earlier.into_keys().chain(grammar.shown.keys().cloned()).collect();
            self.publish(files);
        }
        for (id, asked) in std::mem::take(&mut self.waiting) {
            self.ask_for_fixes(id, asked);
        }
    }

    /// Sends all diagnostics of `files`. An open file gets a list even if that is empty, and so learns that its
    /// version has been checked.
    fn publish(&mut self, files: BTreeSet<PathBuf>) {
        for file in files {
            let mut diagnostics: Vec<lsp::Diagnostic> = Vec::new();
            for list in self.grammars.values().filter_map(|grammar| grammar.shown.get(&file)) {
                let new: Vec<_> =
                    list.iter().filter(|one| !diagnostics.contains(one)).cloned().collect();
                diagnostics.extend(new);
            }
            let (version, earlier) =
                (self.documents.get(&file).map(|it| it.version), self.marked.remove(&file));
            if version.is_none() && earlier.is_none() && diagnostics.is_empty() {
                continue;
            }
            let uri = earlier
                .clone()
                .filter(|_| version.is_none())
                .unwrap_or_else(|| self.documents.uri(&file));
            if let Some(uri) = earlier.filter(|earlier| *earlier != uri) {
                send_diagnostics(uri, None, Vec::new());
            }
            self.marked.extend((!diagnostics.is_empty()).then(|| (file, uri.clone())));
            send_diagnostics(uri, version, diagnostics);
        }
    }

    /// Answers now, or once the fixes are known.
    pub fn ask_for_fixes(&mut self, id: RequestId, asked: CodeActionParams) {
        let file = key(&asked.text_document.uri);
        let grammars =
            self.grammars.values().filter(|grammar| grammar.places.number(&file).is_some());
        match grammars
            .map(|grammar| fixes::quick_fixes(grammar, &asked))
            .collect::<Option<Vec<_>>>()
        {
            Some(lists) => {
                let actions = lists.into_iter().flatten().map(Into::into);
                client::reply::<lsp::CodeActionRequest>(id, Some(actions.collect()));
            }
            None => self.waiting.push((id, asked)),
        }
    }

    pub fn cancel(&mut self, id: &RequestId) {
        if let Some(position) = self.waiting.iter().position(|(waiting, _)| waiting == id) {
            client::refuse(
                self.waiting.remove(position).0,
                ErrorCode::RequestCanceled,
                "cancelled",
            );
        }
    }

    pub fn refuse_waiting(&mut self, code: ErrorCode, why: &str) {
        self.waiting.drain(..).for_each(|(id, _)| client::refuse(id, code, why));
    }
}

fn send_diagnostics(uri: Uri, version: Option<i32>, diagnostics: Vec<lsp::Diagnostic>) {
    client::notify::<lsp::PublishDiagnosticsNotification>(PublishDiagnosticsParams {
        uri,
        version,
        diagnostics,
    });
}
