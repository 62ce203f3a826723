//! Grammars in which each character is a symbol, as in `F->(E)|id`.

use muskox::hash::Set;
use muskox::source::Span;
use muskox::syntax::SymbolRef;

use super::names::{Compound, is_short};
use super::{Reading, is_name, spaced_pairs};
use crate::notation::undeclared_names;

/// The words that books write among single letters.
const WORDS: [&str; 25] = [
    "id", "num", "number", "digit", "ident", "int", "real", "float", "char", "bool", "const",
    "var", "if", "then", "else", "while", "do", "for", "begin", "end", "and", "or", "not", "true",
    "false",
];

/// Reads letter by letter a file that has short nonterminals, no space between any two symbols,
/// and a name such as `aSb`.
pub fn run_together(reading: &mut Reading) {
    let file = &reading.file;
    let nonterminals: Set<&str> = file.definitions.iter().map(|one| &*one.name.text).collect();
    // A `/` may yet turn out to be a bar.
    let has_spaces = spaced_pairs(file).any(|(left, right)| left.text != "/" && right.text != "/");
    if has_spaces || !nonterminals.iter().all(|name| is_short(name)) {
        return;
    }
    let found = undeclared_names(file).into_iter().find_map(|symbol| {
        let word = Compound::new(&symbol.text, &nonterminals)?;
        let message = format!("`{}` is read as `{}`", symbol.text, word.letters.join(" "));
        (word.capitals_fit && !word.is_wordlike).then_some((symbol.span, message))
    });
    if let Some((span, message)) = found {
        reading.revise(|conventions| conventions.by_letter = true);
        let advice = "`--symbols letters` says that each character is a symbol; \
            `--symbols words` reads each word as one";
        reading.warn(span, message, advice);
    }
}

/// Reads `id` as one token among single letters, unless both `i` and `d` are symbols elsewhere.
pub fn words(reading: &mut Reading) {
    if !reading.conventions.by_letter {
        return;
    }
    let explained = reading.explained();
    let is_small_letter = |symbol: &&SymbolRef| {
        is_name(symbol)
            && matches!(symbol.text.as_bytes(), [b'a'..=b'z'])
            && !explained.contains(&*symbol.text)
    };
    let letters: Vec<&SymbolRef> = reading.symbols().filter(is_small_letter).collect();
    let (mut found, mut lone): (Vec<(&str, Span)>, _) = (Vec::new(), Set::default());
    for run in letters.chunk_by(|left, right| left.span.end == right.span.start) {
        let span = run[0].span.to(run[run.len() - 1].span);
        let text = reading.source.slice(span);
        match WORDS.into_iter().find(|&word| word == text) {
            Some(word) if found.iter().any(|(known, _)| *known == word) => {}
            Some(word) => found.push((word, span)),
            None => lone.extend(text.chars()),
        }
    }
    let is_whole = |word: &&str| !word.chars().all(|letter| lone.contains(&letter));
    for &(word, span) in &found {
        let spaced = word.chars().map(String::from).collect::<Vec<_>>().join(" ");
        let advice =
            format!("`%token {word}` makes it one token; `{spaced}` with spaces is several");
        let read_as = if is_whole(&word) { "one token".to_owned() } else { format!("`{spaced}`") };
        reading.warn(span, format!("`{word}` is read as {read_as}"), advice);
    }
    let whole: Vec<&str> = found.into_iter().map(|(word, _)| word).filter(is_whole).collect();
    if !whole.is_empty() {
        reading.revise(|conventions| conventions.words = whole);
    }
}

/// Points out a word without a nonterminal that is likely several tokens: `ab` beside `a S b`, or
/// among nothing but the first letters of the alphabet or the binary digits, as in `S -> ab | ac`.
pub fn tokens_run_together(reading: &mut Reading) {
    let (file, explained) = (&reading.file, reading.explained());
    if reading.conventions.by_letter || !file.definitions.iter().all(|one| is_short(&one.name.text))
    {
        return;
    }
    let is_word = |symbol: &&SymbolRef| {
        symbol.text.chars().all(char::is_alphanumeric)
            && reading.is_bare(symbol, &symbol.text)
            && !explained.contains(&*symbol.text)
    };
    let (single, long): (Vec<_>, Vec<_>) =
        reading.symbols().filter(is_word).partition(|symbol| symbol.text.chars().count() == 1);
    let known: Set<char> = single.iter().flat_map(|symbol| symbol.text.chars()).collect();
    let is_abstract = spaced_pairs(file).next().is_none()
        && long.iter().all(|symbol| symbol.text.chars().all(|letter| "abcdef01ε".contains(letter)));
    let is_several = |symbol: &&SymbolRef| {
        !WORDS.contains(&&*symbol.text)
            && (is_abstract || symbol.text.chars().all(|letter| known.contains(&letter)))
    };
    if let Some(SymbolRef { text, span, .. }) = long.into_iter().find(is_several).cloned() {
        let advice = "`--symbols letters` reads each character as a symbol; `--symbols words` says that this is meant";
        reading.warn(span, format!("`{text}` is read as one token"), advice);
    }
}
