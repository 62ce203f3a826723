//! Lets `muskox` be called as yacc and Bison are: with a grammar and no command, and with options
//! in any form that `getopt_long` takes.
//!
//! `clap` knows one spelling of each option, so the others are rewritten to it:
//! `-dvr all --out x.rs g.y` becomes `generate --report=states --report=all --output=x.rs g.y`,
//! with a note that `-d` has no effect. What is not Bison's is passed on as it is.

mod options;

pub use options::{FEATURES, THINGS, choose, complete};

use std::ffi::{OsStr, OsString};
use std::iter::Peekable;
use std::path::Path;
use std::slice;

use muskox::diagnostic::Diagnostic;

use options::{Arity, BisonOption, Meaning};

/// A command line, as `clap` should see it.
#[derive(Default)]
pub struct Call {
    pub arguments: Vec<OsString>,
    /// One for each option that was left out because it has no effect.
    pub notes: Vec<Diagnostic>,
}

impl Call {
    /// Reads the arguments that follow the program's name.
    pub fn new(given: &[OsString], muskox: &clap::Command) -> Self {
        let is_command = |word: &OsStr| word == "help" || muskox.find_subcommand(word).is_some();
        let generate = muskox.find_subcommand("generate").unwrap_or(muskox);
        let mut as_yacc = Translator::run(given, generate);
        let is_shared = |option: &OsString| {
            let option = option.to_string_lossy();
            ["--color", "--timings", "--help"].iter().any(|name| option.starts_with(name))
        };
        let in_front = &as_yacc.call.arguments[..as_yacc.options_in_front];
        let has_yacc_options = !in_front.iter().all(is_shared)
            || (as_yacc.operands.len() < 2 && !as_yacc.call.notes.is_empty());
        match &as_yacc.operands[..] {
            [first, rest @ ..]
                if is_command(first)
                    && !(rest.is_empty() && has_yacc_options && is_file(first)) =>
            {
                Translator::run(given, muskox.find_subcommand(first).unwrap_or(muskox)).call
            }
            // A word that is no grammar is left to `clap`, which suggests the nearest command.
            operands if !has_yacc_options && !operands.first().is_some_and(|it| is_file(it)) => {
                Translator::run(given, muskox).call
            }
            _ if as_yacc.call.arguments.iter().any(|option| option == "--version") => {
                Call { arguments: vec!["--version".into()], notes: Vec::new() }
            }
            _ => {
                as_yacc.call.arguments.insert(0, "generate".into());
                as_yacc.call
            }
        }
    }
}

fn is_file(word: &OsStr) -> bool {
    word == "-" || Path::new(word).extension().is_some() || Path::new(word).is_file()
}

struct Translator<'a> {
    rest: Peekable<slice::Iter<'a, OsString>>,
    command: &'a clap::Command,
    call: Call,
    operands: Vec<&'a OsStr>,
    /// How many arguments stand before the first operand.
    options_in_front: usize,
}

impl<'a> Translator<'a> {
    fn run(given: &'a [OsString], command: &'a clap::Command) -> Self {
        let (rest, operands, options_in_front) = (given.iter().peekable(), Vec::new(), 0);
        let mut this = Self { rest, command, call: Call::default(), operands, options_in_front };
        while let Some(argument) = this.rest.next() {
            match argument.to_str() {
                Some("--") => {
                    this.operands.extend(this.rest.clone().map(OsString::as_os_str));
                    this.call
                        .arguments
                        .extend([argument].into_iter().chain(&mut this.rest).cloned());
                }
                Some(text) if text.starts_with("--") => this.long(text),
                Some(text) if text.starts_with('-') && text != "-" => this.bundle(&text[1..]),
                _ => {
                    this.operands.push(argument);
                    this.call.arguments.push(argument.clone());
                }
            }
            if this.operands.is_empty() {
                this.options_in_front = this.call.arguments.len();
            }
        }
        this
    }

    /// Other commands share only these options with Bison.
    fn applies(&self, option: &BisonOption) -> bool {
        self.command.get_name() == "generate"
            || matches!(option.meaning, Meaning::Is("warnings" | "color" | "define"))
    }

    fn long(&mut self, text: &str) {
        let (flag, value) = text.split_once('=').map_or((text, None), |(a, b)| (a, Some(b)));
        let own = self.command.get_arguments().find(|own| own.get_long() == Some(&flag[2..]));
        let is_meant = |option: &&BisonOption| own.is_none() || option.long == &flag[2..];
        match BisonOption::by_name(&flag[2..]).filter(|it| self.applies(it)).filter(is_meant) {
            Some(option) if option.arity != Arity::None || value.is_none() => {
                self.option(option, flag, value)
            }
            _ => {
                self.call.arguments.push(text.into());
                if value.is_none() && own.is_some_and(takes_value) {
                    self.call.arguments.extend(self.rest.next().cloned());
                }
            }
        }
    }

    /// Letters run together, of which the last may have its value attached.
    fn bundle(&mut self, letters: &str) {
        for (at, letter) in letters.char_indices() {
            let Some(option) = BisonOption::by_letter(letter).filter(|it| self.applies(it)) else {
                return self.call.arguments.push(format!("-{}", &letters[at..]).into());
            };
            let (flag, attached) = (format!("-{letter}"), &letters[at + letter.len_utf8()..]);
            if option.arity != Arity::None {
                let value = attached.strip_prefix('=').unwrap_or(attached);
                return self.option(option, &flag, (!attached.is_empty()).then_some(value));
            }
            self.option(option, &flag, None);
        }
    }

    fn option(&mut self, option: &BisonOption, flag: &str, attached: Option<&str>) {
        let value = attached.map(OsStr::new).or_else(|| self.next_value(option));
        match (option.meaning, value) {
            (Meaning::Idle(_), None) if option.arity == Arity::Required => {
                self.call.arguments.push(flag.into());
            }
            (Meaning::Idle(why), _) => self.call.notes.push(Diagnostic::no_effect(flag, why)),
            (Meaning::Is("color"), _) => {
                let when = match value.and_then(OsStr::to_str) {
                    None | Some("always" | "yes") => "always",
                    Some("auto" | "tty") => "auto",
                    Some("never" | "no") => "never",
                    Some(other) => {
                        let why = "colour is `always`, `never` or `auto`";
                        let note = Diagnostic::no_effect(&format!("--color={other}"), why);
                        return self.call.notes.push(note);
                    }
                };
                self.call.arguments.push(format!("--color={when}").into());
            }
            (Meaning::Is(name @ ("warnings" | "report" | "feature")), None) => {
                self.call.arguments.push(format!("--{name}=all").into());
            }
            (Meaning::Is(name), _) => {
                let mut argument = OsString::from(format!("--{name}"));
                value
                    .into_iter()
                    .flat_map(|it| ["=".as_ref(), it])
                    .for_each(|it| argument.push(it));
                self.call.arguments.push(argument);
            }
        }
    }

    /// The next argument, if it is the option's value. Three options take one in either way.
    fn next_value(&mut self, option: &BisonOption) -> Option<&'a OsStr> {
        let is_last = self.rest.len() == 1 && self.operands.is_empty();
        let takes = |next: &&OsString| {
            let text = next.to_string_lossy();
            let is_word = !text.starts_with('-') && !text.contains(['.', '/']) && !is_last;
            match option.meaning {
                Meaning::Is("color") => ["auto", "always", "never"].contains(&&*text),
                Meaning::Is("warnings") => is_word && (&*text == "all" || !is_file(next)),
                Meaning::Is("report") => {
                    is_word && (choose(&[text.into_owned()], THINGS).is_ok() || !is_file(next))
                }
                _ => option.arity == Arity::Required,
            }
        };
        self.rest.next_if(takes).map(OsString::as_os_str)
    }
}

fn takes_value(argument: &clap::Arg) -> bool {
    argument.get_action().takes_values()
        && argument.get_num_args().is_none_or(|range| range.min_values() > 0)
}
