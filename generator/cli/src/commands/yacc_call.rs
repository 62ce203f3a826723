//! Lets `muskox` be called as yacc and Bison are: with a grammar and no command, and with flags
//! whose value may be left out.

use std::ffi::OsString;
use std::path::Path;

/// What Bison's `--report` can ask for.
const THINGS: &[&str] = &[
    "all",
    "none",
    "state",
    "states",
    "itemset",
    "itemsets",
    "lookahead",
    "lookaheads",
    "solved",
    "counterexamples",
    "cex",
];

/// The arguments as `clap` should see them.
pub fn normalise(
    arguments: impl Iterator<Item = OsString>,
    command: &clap::Command,
) -> Vec<OsString> {
    let mut arguments = join_optional_values(arguments);
    let is_command =
        |argument: &OsString| argument == "help" || command.find_subcommand(argument).is_some();
    // A word that is neither is left to `clap`, which suggests the nearest command.
    let is_grammar = |argument: &OsString| {
        let is_flag = argument.as_encoded_bytes().starts_with(b"-");
        argument == "-"
            || (!is_flag
                && (Path::new(argument).extension().is_some() || Path::new(argument).is_file()))
    };
    let given = arguments.get(1..).unwrap_or_default();
    let begins_as_yacc = given
        .first()
        .is_some_and(|first| is_grammar(first) || first.as_encoded_bytes().starts_with(b"-"));
    if begins_as_yacc
        && given
            .iter()
            .find(|argument| is_command(argument) || is_grammar(argument))
            .is_some_and(|first| !is_command(first))
    {
        arguments.insert(1, "generate".into());
    }
    arguments
}

fn join_optional_values(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments = arguments.peekable();
    let mut joined = Vec::new();
    while let Some(argument) = arguments.next() {
        let next = arguments.peek().and_then(|next| next.to_str()).unwrap_or("-");
        joined.push(match argument.to_str().unwrap_or_default() {
            _ if joined.last().is_some_and(|last| last == "--tokens") => argument,
            "-W" | "--warnings" if next.starts_with('-') || next.contains(['.', '/']) => {
                "-Wall".into()
            }
            "-r" | "--report" if next.split(',').all(|thing| THINGS.contains(&thing)) => {
                arguments.next();
                "--report".into()
            }
            "--color" if !["auto", "always", "never"].contains(&next) => "--color=always".into(),
            flag if flag.len() > 2
                && (flag.starts_with("-g") || flag.starts_with("-r"))
                && !flag[2..].starts_with('=') =>
            {
                format!("{}={}", &flag[..2], &flag[2..]).into()
            }
            _ => argument,
        });
    }
    joined
}
