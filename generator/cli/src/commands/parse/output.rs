//! What `muskox parse` prints for one input.

use muskox::diagnostic::{Diagnostic, Level, Severity, count, printable};
use muskox::grammar::Grammar;
use muskox::limits::Limit;
use muskox::source::Source;
use muskox_tools::grid::TextStream;
use muskox_tools::run::derivation::{Derivation, write_tree_dot};
use muskox_tools::run::json::{self, unparsed};
use muskox_tools::run::{Job, LONGEST_SHOWN, Outcome, OverLimit, Wanted};
use serde_json::json;

use super::readings;
use crate::terminal::{Failure, Terminal};

/// No more errors of one input are printed as text.
const MAX_ERRORS: usize = 100;

/// The forms of the result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// For people
    #[default]
    Text,
    /// For programs: a line for each input
    Json,
    /// The parse tree, for Graphviz
    Dot,
}

pub struct Printer<'a> {
    pub terminal: &'a Terminal,
    pub grammar: &'a Grammar,
    pub format: Format,
    pub wanted: Wanted,
    /// What becomes of a guess at how an input is meant.
    pub guess_level: Level,
}

/// Where an input comes from.
pub struct Origin<'a> {
    /// What the verdict calls it. The one input of `--tokens` has no name.
    pub name: &'a str,
    /// It is a line of `--batch` with nothing on it.
    pub is_blank_line: bool,
}

impl Printer<'_> {
    /// Parses an input and prints the outcome. It fails if that has errors.
    pub fn print(&self, job: &Job, origin: Origin) -> Result<(), Failure> {
        let mut outcome = self.parse(job)?;
        if let Some(error) = outcome.errors.first_mut().filter(|_| origin.is_blank_line) {
            error.help = Some("this line is blank, and a blank line is the empty input".to_owned());
        }
        let (grammar, text) = (self.grammar, job.input.text);
        if outcome.is_cut_short && self.wanted.options.tree {
            self.terminal.say("note: `YYACCEPT` ends the parse early, so there is no tree");
        }
        let derivation = outcome.tree.as_ref().zip(self.wanted.derivation);
        let derivation = derivation.map(|(tree, order)| Derivation::new(grammar, tree, order));
        match self.format {
            Format::Json => {
                if let Some(notice) = derivation.as_ref().and_then(Derivation::notice) {
                    self.terminal.say(&format!("note: {notice}, so it is given as null"));
                }
                self.terminal.stream(|out| {
                    json::write(out, self.wanted, job, &outcome, derivation.as_ref())
                })?;
            }
            Format::Dot => {
                self.diagnose(job.source, &outcome);
                for tree in
                    outcome.tree.iter().chain(outcome.readings.iter().flat_map(|it| &it.trees))
                {
                    self.terminal.stream(|out| write_tree_dot(out, grammar, tree, text))?;
                }
            }
            Format::Text => {
                if let Some(tree) = outcome.tree.as_ref().filter(|_| self.wanted.tree) {
                    self.terminal.stream(|out| tree.write_outline(out, grammar, text))?;
                }
                if let Some(tree) = &outcome.cst {
                    self.terminal.stream(|out| tree.write_outline(out, job.source))?;
                }
                if let Some(all) = &outcome.readings {
                    self.print_lines(
                        readings::text(job, self.wanted, all).iter().map(String::as_str),
                    )?;
                }
                if let Some(derivation) = derivation {
                    self.print_lines(derivation.text(grammar).lines())?;
                }
                self.diagnose(job.source, &outcome);
                self.print_lines(self.verdict(origin.name, &outcome).iter().map(String::as_str))?;
            }
        }
        if outcome.errors.is_empty() { Ok(()) } else { Err(Failure::Rejected) }
    }

    /// A trace in text is printed while the parser runs.
    fn parse<'j>(&self, job: &Job<'j>) -> Result<Outcome<'j>, Failure> {
        if !self.wanted.trace || self.format != Format::Text {
            return job
                .engine
                .parse(&job.input, self.wanted.options, None)
                .map_err(|_| self.refuse(job));
        }
        let mut outcome = Err(OverLimit);
        self.terminal.stream(|out| {
            let mut table = TextStream::new(out, job.engine.trace_header());
            outcome =
                job.engine.parse(&job.input, self.wanted.options, Some(&mut |row| table.push(row)));
            table.finish()
        })?;
        outcome.map_err(|_| self.refuse(job))
    }

    fn print_lines<'l>(&self, mut lines: impl Iterator<Item = &'l str>) -> Result<(), Failure> {
        self.terminal.stream(|out| lines.try_for_each(|line| writeln!(out, "{}", printable(line))))
    }

    fn refuse(&self, job: &Job) -> Failure {
        let what = format!("the memory for parsing {}", job.source.name);
        let fault = self.grammar.settings.limits.exceeded(Limit::ParseMemory, &what);
        self.unreadable(
            &fault.note("a verdict by an LR method, without recovery, needs only the stack"),
        )
    }

    /// Reports the guess that `find` gives, if there is one. It fails if guesses are errors.
    pub fn guess(
        &self,
        source: &Source,
        find: impl FnOnce() -> Option<Diagnostic>,
    ) -> Result<(), Failure> {
        match (self.guess_level != Level::Allow).then(find).flatten() {
            Some(guess) if self.guess_level == Level::Deny => {
                let fault = Diagnostic { severity: Severity::Error, labels: Vec::new(), ..guess };
                return Err(self.unreadable(&fault));
            }
            Some(guess) => self.terminal.diagnose(source, &guess),
            None => {}
        }
        Ok(())
    }

    /// Reports an input that cannot be read.
    pub fn unreadable(&self, fault: &Diagnostic) -> Failure {
        let failure = self.terminal.fail(fault);
        let diagnostics =
            json!([{ "severity": "error", "code": fault.code.name(), "message": fault.message }]);
        let printed = if self.format == Format::Json {
            self.terminal.print_json(&unparsed(diagnostics))
        } else {
            Ok(())
        };
        printed.err().unwrap_or(failure)
    }

    fn verdict(&self, name: &str, outcome: &Outcome) -> Vec<String> {
        let name = if name.is_empty() { String::new() } else { format!("{name}: ") };
        let mut lines =
            Vec::from_iter(outcome.form.as_ref().map(|form| form.describe(self.grammar)));
        lines.push(match outcome.errors.len() {
            0 => format!(
                "{name}accepted{}",
                outcome.readings.as_ref().map_or(String::new(), readings::tally)
            ),
            errors => format!("{name}rejected, with {}", count(errors, "error")),
        });
        if let Some(tokens) = outcome.repaired.as_ref().filter(|tokens| {
            self.wanted.options.recover.repairs()
                && !outcome.errors.is_empty()
                && tokens.len() <= LONGEST_SHOWN
        }) {
            let names: Vec<&str> =
                tokens.iter().map(|&token| &*self.grammar.tokens[token].name).collect();
            lines.push(format!("parsed as: {}", names.join(" ")));
        }
        lines
    }

    fn diagnose(&self, source: &Source, outcome: &Outcome) {
        for (number, error) in outcome.errors.iter().enumerate() {
            // The last error may be the limit that ended the parse, so it is always shown.
            let left_out = outcome.errors.len().saturating_sub(MAX_ERRORS);
            if (MAX_ERRORS - 1..MAX_ERRORS - 1 + left_out).contains(&number) {
                if number == MAX_ERRORS - 1 {
                    let errors = count(left_out, "more error");
                    self.terminal
                        .say(&format!("note: {errors} left out here; `--format json` lists all"));
                }
                continue;
            }
            self.terminal.diagnose(source, &error.diagnostic());
        }
    }
}
