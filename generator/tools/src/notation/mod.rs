//! Grammars as people type them from a book, `E -> E + T | T`, read into the same syntax tree as
//! yacc's.
//!
//! `lines` finds the rules, `words` cuts their right sides into symbols, and `reader` builds the
//! tree. Much of the notation depends on the file as a whole, such as whether `aSb` is one symbol or
//! `/` is a bar. So the file is read in the plainest way first, `guess` looks at the result, and
//! where it changes a convention the file is read again. Every guess has a warning that says how to
//! overrule it.

mod guess;
mod lines;
mod reader;
mod signs;
mod words;

pub use guess::augmented::is_added_start;
pub use guess::names::needs_declaring;
pub use signs::{is_empty_string, is_letter, normalised, split_at_arrow};

use muskox::diagnostic::{Code, Diagnostic, Diagnostics};
use muskox::hash::Set;
use muskox::source::{Source, Span};
use muskox::syntax::{
    Alternative, Declaration, Declared, Directive, File, Spelling, SymbolRef, Term, Text,
};

use guess::Reading;
use lines::Line;
use signs::Arrow;
use words::Conventions;

/// What `aAb` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    /// One symbol
    Words,
    /// Three: only nonterminals, `%token`s and quoted text are longer than a character
    Letters,
}

/// What a first rule such as `S' -> S` is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FirstRule {
    /// The start rule that would otherwise be added.
    #[default]
    Added,
    Ordinary,
}

/// Reads a grammar in plain notation or in yacc's, whichever it is in.
pub fn read(
    source: &Source,
    symbols: Option<Symbols>,
    first_rule: FirstRule,
    diagnostics: &mut Diagnostics,
) -> File {
    if is_plain(source.slice(source.file_span(0))) {
        return parse(source, symbols, first_rule, diagnostics);
    } else if symbols.is_some() {
        diagnostics.push(Diagnostic::no_effect("--symbols", "this is a yacc grammar"));
    }
    muskox::syntax::parse(source, diagnostics)
}

/// Whether `text` has a rule with an arrow, and no `%%` but as a symbol of one.
pub fn is_plain(text: &str) -> bool {
    let lines = lines::lines(text);
    let has_arrow = |line: &Line, kind| line.head.is_some_and(|head| head.kind == kind);
    let separates = |line: &Line| {
        let is_rule = line.head.is_some_and(|head| head.kind != Arrow::Weak);
        line.whole.text.contains("%%") && !is_rule && !line.whole.text.starts_with('|')
    };
    !lines.iter().any(separates)
        && (lines.iter().any(|line| has_arrow(line, Arrow::Usual)) || !lacks_separator(&lines))
}

/// Whether a file without a usual arrow is more likely a yacc grammar that lacks its `%%`, or no
/// grammar at all. Its actions may well hold `=` and `=>`.
fn lacks_separator(lines: &[Line]) -> bool {
    let is_directive = |line: &&Line| line.whole.text.starts_with('%');
    let is_yaccs = |line: &Line| !reader::DIRECTIVES.contains(&line.whole.first_word().0.text);
    let Some(head) = lines.iter().find_map(|line| line.head) else { return true };
    let has_yaccs_marks = |line: &Line| {
        let text = line.whole.before_comment();
        text.starts_with('%') || text.ends_with(';') || text.contains('{')
    };
    let first = lines.iter().find(|line| !is_directive(line));
    let begins_with_rule = first.is_some_and(|line| line.head.is_some());
    lines.iter().filter(is_directive).any(is_yaccs)
        || ((head.arrow.text == ":" || !begins_with_rule) && lines.iter().any(has_yaccs_marks))
}

/// Reads a grammar in plain notation. Every symbol without a rule is a token.
fn parse(
    source: &Source,
    symbols: Option<Symbols>,
    first_rule: FirstRule,
    diagnostics: &mut Diagnostics,
) -> File {
    let lines = lines::lines(&source.text);
    let by_letter = symbols == Some(Symbols::Letters);
    let mut reading =
        Reading::new(source, &lines, Conventions { by_letter, ..Conventions::default() });
    guess::bars::lookalikes(&mut reading);
    if symbols.is_none() {
        guess::letters::run_together(&mut reading);
    }
    guess::bars::slashes(&mut reading);
    guess::letters::words(&mut reading);
    guess::empty::lookalikes(&mut reading);
    if symbols.is_none() {
        guess::letters::tokens_run_together(&mut reading);
    }
    if first_rule == FirstRule::Added {
        guess::augmented::added_start(&mut reading);
    }
    guess::latex::markup(&mut reading);
    guess::latex::indices(&mut reading);
    guess::punctuation::other_notations(&mut reading);
    guess::punctuation::colons(&mut reading);
    guess::punctuation::endings(&mut reading);
    let Reading { mut file, mut faults, warnings, conventions, .. } = reading;
    let is_in_a_line = |&&at: &&usize| {
        let next = lines.partition_point(|line| line.whole.span().end <= at);
        lines.get(next).is_some_and(|line| line.whole.span().start <= at)
    };
    if let Some(&at) = source.undecoded.iter().find(is_in_a_line) {
        let fault = Diagnostic::error(Code::Encoding, "this byte is not UTF-8");
        faults = vec![fault.at(Span::new(at, at)).note("save the file as UTF-8")];
    }
    let is_open = symbols.is_none() && !conventions.by_letter;
    let doubts = guess::names::review(&file, &undeclared_names(&file), is_open);
    faults.into_iter().chain(warnings).chain(doubts).for_each(|fault| diagnostics.push(fault));
    declare_tokens(&mut file);
    file.damaged = diagnostics.check().is_err();
    file
}

fn fault(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message).at(span)
}

fn symbols_of(alternative: &Alternative) -> impl Iterator<Item = &SymbolRef> {
    alternative.elements.iter().filter_map(|element| match &element.term {
        Term::Symbol(symbol) => Some(symbol),
        _ => None,
    })
}

fn alternatives_of(file: &File) -> impl Iterator<Item = &Alternative> {
    file.definitions.iter().flat_map(|definition| &definition.alternatives)
}

/// The first mention of each symbol that has no rule and is in no list that `counts`.
fn first_mentions(
    file: &File,
    counts: fn(&Directive) -> Option<&Vec<Declared>>,
) -> Vec<&SymbolRef> {
    let defined = file.definitions.iter().map(|one| (Spelling::Name, one.name.text.as_str()));
    let listed = file.declarations.iter().filter_map(|one| counts(&one.kind)).flatten();
    let mut seen: Set<_> =
        defined.chain(listed.map(|one| (one.symbol.spelling, one.symbol.text.as_str()))).collect();
    let mentions = alternatives_of(file).flat_map(symbols_of);
    mentions.filter(|symbol| seen.insert((symbol.spelling, &symbol.text))).collect()
}

fn undeclared_names(file: &File) -> Vec<&SymbolRef> {
    let mut mentions = first_mentions(file, |directive| match directive {
        Directive::Token(list) | Directive::Nonterminal(list) | Directive::Precedence(_, list) => {
            Some(list)
        }
        _ => None,
    });
    mentions.retain(|symbol| symbol.spelling == Spelling::Name);
    mentions
}

/// Declares the tokens in the order of their first use, which is how books order their tables.
fn declare_tokens(file: &mut File) {
    let mentions = first_mentions(file, |directive| match directive {
        Directive::Nonterminal(list) => Some(list),
        _ => None,
    });
    let kind = Directive::Token(mentions.into_iter().cloned().map(Declared::bare).collect());
    file.declarations.insert(0, Declaration { kind, span: Span::default() });
    let first = file.definitions.first().map(|definition| &definition.name);
    file.separator = first.map_or(Span::default(), |name: &Text| name.span);
}
