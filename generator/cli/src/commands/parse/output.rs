//! What `muskox parse` prints for one input.

use muskox::diagnostic::{Code, Diagnostic, count};
use muskox::grammar::{Grammar, TokenId};
use muskox::source::{Source, Span};
use serde_json::{Value, json};

use crate::run::derivation::{Derivation, Order, tree_json, write_tree_dot};
use crate::run::{Input, InputError, Outcome, Recover, Wishes};
use crate::terminal::{Failure, Terminal};

/// So many errors of one input are shown with their source line; the rest get one line each.
const MOST_QUOTED: usize = 100;
/// A longer line is not quoted.
const LONGEST_LINE: usize = 2000;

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
    pub wishes: Wishes,
    pub shows_tree: bool,
    pub derivation: Option<Order>,
}

/// The JSON line in place of an input that was not parsed at all.
pub fn unparsed(diagnostics: Value) -> Value {
    json!({ "accepted": false, "rules": [], "errors": [], "diagnostics": diagnostics })
}

impl Printer<'_> {
    /// Prints the outcome of the input called `name`, and fails if it has errors.
    pub fn print(
        &self,
        name: &str,
        source: &Source,
        input: &Input,
        outcome: &Outcome,
    ) -> Result<(), Failure> {
        match self.format {
            Format::Json => self.terminal.print_json(&self.json(source, input, outcome))?,
            Format::Dot => {
                self.diagnose(source, outcome);
                if let Some(tree) = &outcome.tree {
                    self.terminal
                        .stream(|out| write_tree_dot(out, self.grammar, tree, input.text))?;
                }
            }
            Format::Text => {
                self.terminal.print(&self.details(input, outcome))?;
                self.diagnose(source, outcome);
                self.terminal.print(&self.verdict(name, outcome))?;
            }
        }
        if outcome.errors.is_empty() { Ok(()) } else { Err(Failure::Rejected) }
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

    /// Bytes that are not UTF-8 do no harm in text that the lexer skips, or inside a token.
    pub fn check_encoding(&self, source: &Source, input: &Input) -> Result<(), Failure> {
        let mut invalid = input.lexemes.iter().filter(|lexeme| lexeme.token.is_err());
        let stray = invalid.find_map(|lexeme| {
            source
                .undecoded
                .get(source.undecoded.partition_point(|&at| at < lexeme.span.start))
                .filter(|&&at| at < lexeme.span.end)
        });
        stray.map_or(Ok(()), |&at| {
            let message = format!(
                "{}:{}:{}: this byte is not UTF-8",
                source.name,
                source.line(at),
                source.column(at)
            );
            Err(self.unreadable(
                &Diagnostic::error(Code::Encoding, message)
                    .note("it could be of any legacy code page; save the file as UTF-8"),
            ))
        })
    }

    fn repairs(&self) -> bool {
        !matches!(self.wishes.recover, Recover::None | Recover::Error)
    }

    fn names(&self, tokens: &[TokenId]) -> Vec<&str> {
        tokens.iter().map(|&token| self.grammar.tokens[token].name.as_str()).collect()
    }

    fn details(&self, input: &Input, outcome: &Outcome) -> String {
        let trace = outcome.trace.as_ref().map(|trace| trace.text());
        let tree = outcome.tree.as_ref().filter(|_| self.shows_tree);
        let tree = tree.map(|tree| tree.outline(self.grammar, input.text));
        let derivation = self.derivation(outcome).map(|derivation| derivation.text(self.grammar));
        [trace, tree, derivation].into_iter().flatten().collect()
    }

    fn derivation(&self, outcome: &Outcome) -> Option<Derivation> {
        Some(Derivation::new(outcome.tree.as_ref()?, self.derivation?))
    }

    fn verdict(&self, name: &str, outcome: &Outcome) -> String {
        const LONGEST_SHOWN: usize = 40;
        let mut verdict = if name.is_empty() { String::new() } else { format!("{name}: ") };
        verdict += &match outcome.errors.len() {
            0 => "accepted\n".to_owned(),
            errors => format!("rejected, with {}\n", count(errors, "error")),
        };
        if let Some(tokens) = outcome.repaired.as_ref().filter(|tokens| {
            self.repairs() && !outcome.errors.is_empty() && tokens.len() <= LONGEST_SHOWN
        }) {
            verdict += &format!("parsed as: {}\n", self.names(tokens).join(" "));
        }
        verdict
    }

    fn diagnose(&self, source: &Source, outcome: &Outcome) {
        for (number, error) in outcome.errors.iter().enumerate() {
            let mut diagnostic = Diagnostic::error(Code::Input, &error.message).at(error.span);
            let line_length = source
                .line_span(source.line(error.span.start))
                .map_or(0, |line| line.range().len());
            if number >= MOST_QUOTED || line_length > LONGEST_LINE {
                self.terminal.say(&diagnostic.headline(source));
                continue;
            }
            diagnostic = error
                .labels
                .iter()
                .fold(diagnostic, |diagnostic, (span, message)| diagnostic.label(*span, message));
            diagnostic.notes.extend(error.help.clone());
            diagnostic.notes.extend(
                (!error.repair.is_empty())
                    .then(|| format!("to go on: {}", error.repair.join(", "))),
            );
            self.terminal.diagnose(source, &diagnostic);
        }
    }

    fn json(&self, source: &Source, input: &Input, outcome: &Outcome) -> Value {
        let rules: Vec<u32> = outcome.rules.iter().map(|rule| rule.0).collect();
        let errors: Vec<Value> =
            outcome.errors.iter().map(|error| error_json(source, error)).collect();
        let mut line = json!({ "accepted": errors.is_empty(), "rules": rules, "errors": errors });
        if self.wishes.recover != Recover::None {
            let indices = |span: &Span| json!({ "start": input.index_at(span.start), "end": input.index_at(span.end) });
            line["skipped"] = outcome.skipped.iter().map(indices).collect();
        }
        if self.repairs() {
            line["repaired"] = json!(outcome.repaired.as_ref().map(|tokens| self.names(tokens)));
        }
        if let Some(expansions) = &outcome.expansions {
            line["expansions"] = expansions.iter().map(|rule| rule.0).collect();
        }
        if self.shows_tree {
            let tree = outcome.tree.as_ref();
            line["tree"] = tree.map(|tree| tree_json(self.grammar, tree, input.text)).into();
        }
        if self.derivation.is_some() {
            line["derivation"] = self.derivation(outcome).map(|one| one.json(self.grammar)).into();
        }
        if let Some(trace) = &outcome.trace {
            line["trace"] = json!({ "columns": trace.header, "rows": trace.rows });
        }
        line
    }
}

fn error_json(source: &Source, error: &InputError) -> Value {
    let at = error.span.start;
    json!({
        "index": error.index,
        "expected": error.expected,
        "message": error.help.iter().fold(error.message.clone(), |message, help| format!("{message}; {help}")),
        "line": source.line(at),
        "column": source.column(at),
        "repair": error.repair,
    })
}
