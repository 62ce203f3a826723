//! Standard output and standard error: results, diagnostics, progress and timings.

use std::cell::Cell;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use codespan_reporting::term::termcolor::{BufferWriter, ColorChoice};
use codespan_reporting::term::{self, Config};
use muskox::analysis::Observer;
use muskox::diagnostic::{Code, Diagnostic, Reported, printable};
use muskox::grammar::LrType;
use muskox::source::Source;

/// Why a command ends without success. Whatever explains it has been reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// A faulty grammar or rejected input: status 1.
    Rejected = 1,
    /// A wrong call, or a file that cannot be read or written: status 2.
    Unusable = 2,
}

impl Failure {
    /// The failure that an error amounts to.
    pub fn of(diagnostic: &Diagnostic) -> Self {
        if matches!(diagnostic.code, Code::Io | Code::Usage) {
            Failure::Unusable
        } else {
            Failure::Rejected
        }
    }
}

impl From<Reported> for Failure {
    fn from(_: Reported) -> Self {
        Failure::Rejected
    }
}

/// Options that every command takes.
#[derive(Default, clap::Args)]
#[command(next_help_heading = "Display")]
pub struct DisplayArgs {
    /// When to colour diagnostics; `auto` heeds NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: clap::ColorChoice,
    /// Print the time of each phase and the sizes of the tables
    #[arg(long, global = true)]
    timings: bool,
}

/// Where a command's words go.
pub struct Terminal {
    color: ColorChoice,
    timings: bool,
    started: Instant,
    phase_started: Cell<Instant>,
    shows_progress: Cell<bool>,
}

impl Terminal {
    pub fn new(args: &DisplayArgs) -> Self {
        let is_wanted = io::stderr().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let color = match args.color {
            clap::ColorChoice::Always => ColorChoice::Always,
            clap::ColorChoice::Auto if is_wanted => ColorChoice::Auto,
            _ => ColorChoice::Never,
        };
        let started = Instant::now();
        Self {
            color,
            timings: args.timings,
            started,
            phase_started: Cell::new(started),
            shows_progress: Cell::new(false),
        }
    }

    /// Prints a diagnostic with its lines of `source`.
    pub fn diagnose(&self, source: &Source, diagnostic: &Diagnostic) {
        self.end_progress();
        let writer = BufferWriter::stderr(self.color);
        let mut buffer = writer.buffer();
        let (rendered, excerpt) = diagnostic.to_codespan(source);
        if term::emit_to_write_style(&mut buffer, &Config::default(), &excerpt, &rendered).is_err()
        {
            return self.say(&diagnostic.headline(source));
        }
        // With standard error gone there is nobody left to tell.
        let _ = writer.print(&buffer);
    }

    /// Prints a diagnostic that has no place in a file.
    pub fn remark(&self, diagnostic: &Diagnostic) {
        self.diagnose(&Source::new("", ""), diagnostic);
    }

    /// Prints a fault that has no place in a file.
    pub fn fail(&self, diagnostic: &Diagnostic) -> Failure {
        self.remark(diagnostic);
        Failure::of(diagnostic)
    }

    /// Reports a wrong call.
    pub fn usage(&self, problem: &str) -> Failure {
        self.fail(&Diagnostic::error(Code::Usage, problem))
    }

    /// Prints a line to standard error.
    pub fn say(&self, line: &str) {
        self.end_progress();
        let _ = writeln!(io::stderr(), "{}", printable(line));
    }

    /// Lets `write` stream a result to standard output, with escapes for control characters.
    pub fn stream(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.stream_raw(|out| write(&mut Escaping(out)))
    }

    /// A closed pipe ends it quietly.
    fn stream_raw(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.end_progress();
        let mut out = BufWriter::new(io::stdout().lock());
        match write(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(self.fail(
                &Diagnostic::error(Code::Io, format!("cannot write to standard output: {error}")),
            )),
            _ => Ok(()),
        }
    }

    /// Prints a result.
    pub fn print(&self, text: &str) -> Result<(), Failure> {
        self.stream(|out| out.write_all(text.as_bytes()))
    }

    /// Prints a result as one line of JSON.
    pub fn print_json(&self, value: &serde_json::Value) -> Result<(), Failure> {
        self.stream(|out| writeln!(out, "{value}"))
    }

    /// Writes a result to a file, whole or not at all, or without one to standard output.
    pub fn save(&self, path: Option<&Path>, contents: &[u8]) -> Result<(), Failure> {
        match path.filter(|path| *path != Path::new("-")) {
            Some(path) => muskox::files::write(path, contents).map_err(|fault| self.fail(&fault)),
            None => self.stream(|out| out.write_all(contents)),
        }
    }

    /// The same for a parser.
    pub fn save_parser(&self, path: &Path, module: &str) -> Result<(), Failure> {
        match path == Path::new("-") {
            true => self.pass_on(module.as_bytes()),
            false => self.save(Some(path), module.as_bytes()),
        }
    }

    /// Prints the user's own code. An escape would change it, so only a terminal gets any.
    pub fn pass_on(&self, contents: &[u8]) -> Result<(), Failure> {
        match io::stdout().is_terminal() {
            true => self.stream(|out| out.write_all(contents)),
            false => self.stream_raw(|out| out.write_all(contents)),
        }
    }

    fn end_progress(&self) {
        if self.shows_progress.replace(false) {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}

impl Observer for Terminal {
    /// Ends a phase; under `--timings`, prints how long it took and what it made.
    fn phase(&self, name: &str, size: &str) {
        let taken = self.phase_started.replace(Instant::now()).elapsed();
        if self.timings {
            self.say(
                format!("{name:<10} {:>9.1} ms  {size}", taken.as_secs_f64() * 1e3).trim_end(),
            );
        }
    }

    /// Shows that work goes on, once it has taken long enough for someone to wonder.
    fn progress(&self, lr_type: LrType, states: usize) {
        if self.started.elapsed() > Duration::from_millis(500) && io::stderr().is_terminal() {
            self.shows_progress.set(true);
            let title = lr_type.title();
            let _ = write!(io::stderr(), "\rbuilding the {title} automaton: {states} states\x1b[K");
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.end_progress();
    }
}

/// Writes a control character as `\u001b`, which in a string of JSON means the same. Each write has
/// to be of whole characters.
struct Escaping<'a>(&'a mut dyn Write);

impl Write for Escaping<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut copied = 0;
        for at in 0..bytes.len() {
            let (code, length) = match bytes[at..] {
                [b'\t' | b'\n', ..] | [b'\r', b'\n', ..] => continue,
                [code @ (..0x20 | 0x7f), ..] => (code, 1),
                [0xc2, code @ 0x80..0xa0, ..] => (code, 2),
                _ => continue,
            };
            self.0.write_all(&bytes[copied..at])?;
            write!(self.0, "\\u{code:04x}")?;
            copied = at + length;
        }
        self.0.write_all(&bytes[copied..]).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// The forms of a result that has no pictures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// For people
    #[default]
    Text,
    /// For programs
    Json,
}
