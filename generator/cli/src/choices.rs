//! The words that options take, with their help.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use muskox_tools::method::Method;
use muskox_tools::notation::Symbols;
use muskox_tools::report::Section;
use muskox_tools::run::Recover;
use muskox_tools::run::derivation::Order;

/// A parser for one of `choices`, each a value with its word.
fn one_of<T, const N: usize>(choices: [(T, PossibleValue); N]) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + 'static,
{
    let words = PossibleValuesParser::new(choices.clone().map(|(_, word)| word));
    words.map(move |given| {
        let choice = choices.iter().find(|(_, word)| word.matches(&given, false));
        choice.expect("`clap` has checked the word").0
    })
}

fn word(name: &'static str, help: &'static str) -> PossibleValue {
    PossibleValue::new(name).help(help)
}

/// `--method`
pub fn method() -> impl TypedValueParser<Value = Method> {
    one_of([
        (Method::Lalr, word("lalr", "LALR(1), as in yacc")),
        (Method::Clr, word("clr", "Canonical LR(1)").alias("canonical-lr")),
        (
            Method::Ielr,
            word("ielr", "IELR(1): parses as canonical LR does, at about the size of LALR"),
        ),
        (Method::Slr, word("slr", "SLR(1)")),
        (Method::Lr0, word("lr0", "LR(0)")),
        (Method::Ll1, word("ll1", "LL(1), driven by the predictive table")),
        (Method::Descent, word("descent", "Recursive descent")),
        (Method::Precedence, word("precedence", "Operator precedence")),
    ])
}

/// `--recover`
pub fn recover() -> impl TypedValueParser<Value = Recover> {
    one_of([
        (Recover::None, word("none", "Stop at the first error")),
        (Recover::Error, word("error", "Use the grammar's `error` productions")),
        (Recover::Resume, word("resume", "Use them, and report each use once")),
        (Recover::Panic, word("panic", "Skip to a synchronising token")),
        (Recover::Phrase, word("phrase", "Insert, delete or replace one token")),
        (Recover::Repair, word("repair", "Search for the cheapest edits near the error")),
        (
            Recover::Global,
            word("global", "Make the fewest edits that give a sentence, in up to 2000 tokens"),
        ),
    ])
}

/// `--show`
pub fn section() -> impl TypedValueParser<Value = Section> {
    one_of([
        (Section::Summary, word("summary", "Sizes, conflicts, and what is useless")),
        (Section::Grammar, word("grammar", "The numbered rules")),
        (Section::Symbols, word("symbols", "The rules in which each symbol appears")),
        (Section::States, word("states", "Each state's kernel items and actions")),
        (Section::Closure, word("closure", "The states, with the items that closure adds")),
        (Section::Lookaheads, word("lookaheads", "The states, with the lookaheads of each item")),
        (Section::Table, word("table", "The ACTION/GOTO, predictive or relation table")),
        (Section::Merges, word("merges", "The canonical LR(1) states that LALR(1) merges")),
        (Section::Functions, word("functions", "The precedence functions f and g")),
        (Section::All, word("all", "Everything that the method has")),
    ])
}

/// `--symbols`
pub fn symbols() -> impl TypedValueParser<Value = Symbols> {
    one_of([
        (Symbols::Words, word("words", "One symbol")),
        (
            Symbols::Letters,
            word(
                "letters",
                "Three: only nonterminals, `%token`s and quoted text are longer than a character",
            ),
        ),
    ])
}

/// `--derivation`
pub fn order() -> impl TypedValueParser<Value = Order> {
    one_of([
        (Order::Leftmost, PossibleValue::new("leftmost")),
        (Order::Rightmost, PossibleValue::new("rightmost")),
    ])
}
