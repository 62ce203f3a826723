//! The options of Bison 3.8, and what each is in Muskox.

/// Whether an option takes a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arity {
    None,
    /// Only where it is attached: `-gFILE`, `--graph=FILE`.
    Optional,
    Required,
}

/// What becomes of an option.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// It is this long option of `generate`.
    Is(&'static str),
    /// It has no effect, for this reason.
    Idle(&'static str),
}

pub struct BisonOption {
    pub short: Option<char>,
    pub long: &'static str,
    pub arity: Arity,
    pub meaning: Meaning,
}

impl BisonOption {
    /// The option `-letter`.
    pub fn by_letter(letter: char) -> Option<&'static Self> {
        OPTIONS.iter().find(|option| option.short == Some(letter))
    }

    /// The option `--name`, where `name` may be cut short as long as it stays clear.
    pub fn by_name(name: &str) -> Option<&'static Self> {
        let mut begun = OPTIONS.iter().filter(|option| option.long.starts_with(name));
        let exact = begun.clone().find(|option| option.long == name && !name.is_empty());
        let first = begun.next()?;
        exact.or_else(|| begun.all(|other| other.meaning == first.meaning).then_some(first))
    }
}

const fn option(short: u8, long: &'static str, arity: Arity, meaning: Meaning) -> BisonOption {
    BisonOption {
        short: if short == b' ' { None } else { Some(short as char) },
        long,
        arity,
        meaning,
    }
}

const OPTIONS: &[BisonOption] = {
    use Arity::{None, Optional, Required};
    use Meaning::{Idle, Is};
    const HEADER: Meaning = Idle("the module exports its `Token`");
    const RUST: Meaning = Idle("the parser is always Rust");
    const YACC: Meaning = Idle("yacc's grammars are always read, and `-b y` names the parser y.rs");
    const FOLDER: Meaning = Idle("Muskox has no files but its program");
    &[
        option(b'h', "help", None, Is("help")),
        option(b'V', "version", None, Is("version")),
        option(b'o', "output", Required, Is("output")),
        option(b' ', "output-file", Required, Is("output")),
        option(b'b', "file-prefix", Required, Is("file-prefix")),
        option(b'v', "verbose", None, Is("report=states")),
        option(b'r', "report", Required, Is("report")),
        option(b' ', "report-file", Required, Is("report-file")),
        option(b'g', "graph", Optional, Is("graph")),
        option(b' ', "html", Optional, Is("html")),
        option(b't', "debug", None, Is("debug")),
        option(b'f', "feature", Optional, Is("feature")),
        option(b'u', "update", None, Is("update")),
        option(b'D', "define", Required, Is("define")),
        option(b'F', "force-define", Required, Is("define")),
        option(b'W', "warnings", Optional, Is("warnings")),
        option(b' ', "color", Optional, Is("color")),
        option(b'd', "", None, HEADER),
        option(b'H', "header", Optional, HEADER),
        option(b' ', "defines", Optional, HEADER),
        option(b'l', "no-lines", None, Idle("the grammar's lines are named only in comments")),
        option(b'k', "token-table", None, Idle("errors always name their tokens")),
        option(b'y', "yacc", None, YACC),
        option(b' ', "fixed-output-files", None, YACC),
        option(b' ', "locations", None, Idle("`@1` always works")),
        option(b'p', "name-prefix", Required, Idle("each parser has a module of its own")),
        option(b'L', "language", Required, RUST),
        option(b'S', "skeleton", Required, RUST),
        option(b'x', "xml", Optional, Idle("`muskox report --format json` has the same facts")),
        option(b'M', "file-prefix-map", Required, Idle("a parser names no folder")),
        option(b'T', "trace", Optional, Idle("`--timings` shows the phases")),
        option(b' ', "style", Required, Idle("the colours are fixed")),
        option(b' ', "print-datadir", None, FOLDER),
        option(b' ', "print-localedir", None, FOLDER),
    ]
};

/// What `--report` can ask for.
pub const THINGS: &[&str] =
    &["states", "itemsets", "lookaheads", "solved", "counterexamples", "cex", "all", "none"];

/// What `--feature` can ask for.
pub const FEATURES: &[&str] = &[
    "caret",
    "diagnostics-show-caret",
    "fixit",
    "diagnostics-parseable-fixits",
    "syntax-only",
    "all",
    "none",
];

/// The one of `names` that `written` is, or is the beginning of.
pub fn complete<'a>(written: &str, names: &[&'a str]) -> Option<&'a str> {
    let mut begun = names.iter().copied().filter(|name| name.starts_with(written));
    let exact = begun.clone().find(|name| *name == written);
    exact.or_else(|| begun.next().filter(|_| begun.next().is_none()))
}

/// Which of `names` are chosen after each list of `lists` has been applied in turn. A list is as
/// Bison has them: `states,solved`, `all,no-solved`, `none`. The error is a word that is no name.
pub fn choose<'a>(lists: &[String], names: &[&'a str]) -> Result<Vec<&'a str>, String> {
    let mut chosen = Vec::new();
    for word in lists.iter().flat_map(|list| list.split(',')).filter(|word| !word.is_empty()) {
        let (is_on, written) = word.strip_prefix("no-").map_or((true, word), |rest| (false, rest));
        match (complete(written, names).ok_or(word)?, is_on) {
            ("all", true) | ("none", false) => chosen = names[..names.len() - 2].to_vec(),
            ("all" | "none", _) => chosen.clear(),
            (name, true) => chosen.push(name),
            (name, false) => chosen.retain(|other| *other != name),
        }
    }
    Ok(chosen)
}
