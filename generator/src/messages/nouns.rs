//! Turns the names of symbols into words for messages: `opt_expr2` into "an expression".

use crate::collect::CollectVec;

const ABBREVIATIONS: &[(&str, &str)] = &[
    ("arg", "argument"),
    ("args", "argument"),
    ("attr", "attribute"),
    ("char", "character"),
    ("cmd", "command"),
    ("col", "column"),
    ("cond", "condition"),
    ("const", "constant"),
    ("decl", "declaration"),
    ("def", "definition"),
    ("el", "element"),
    ("elem", "element"),
    ("exp", "expression"),
    ("expr", "expression"),
    ("func", "function"),
    ("id", "identifier"),
    ("ident", "identifier"),
    ("int", "integer"),
    ("lit", "literal"),
    ("nl", "newline"),
    ("num", "number"),
    ("op", "operator"),
    ("param", "parameter"),
    ("pat", "pattern"),
    ("ref", "reference"),
    ("spec", "specification"),
    ("stat", "statement"),
    ("stmt", "statement"),
    ("str", "string"),
    ("ty", "type"),
    ("val", "value"),
    ("var", "variable"),
];

/// Parts of a name that say how a thing is used, not what it is.
const FILLERS: &[&str] = &["opt", "list", "seq", "optional", "tok", "token"];

/// The name as a noun with its article, unless nothing readable is left of it.
pub(super) fn noun_phrase(name: &str) -> Option<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for character in name.chars() {
        if !character.is_alphabetic() || (character.is_uppercase() && previous.is_lowercase()) {
            spaced.push(' ');
        }
        spaced.extend(character.to_lowercase().filter(|letter| letter.is_alphabetic()));
        previous = character;
    }
    let words = spaced.split_whitespace().filter(|word| word.len() > 1).map(|word| {
        let stem = FILLERS[..2].iter().fold(word, |word, filler| {
            word.strip_suffix(filler).filter(|stem| stem.len() > 2).unwrap_or(word)
        });
        ABBREVIATIONS.iter().find(|(short, _)| *short == stem).map_or(stem, |(_, long)| long)
    });
    let mut words: Vec<&str> = words.collect_vec();
    if words.iter().any(|word| !FILLERS.contains(word)) {
        words.retain(|word| !FILLERS.contains(word));
    }
    (!words.is_empty()).then(|| with_article(&words.join(" ")))
}

/// Whether the name is that of several things: `from_list`, `statements`.
pub(crate) fn names_a_list(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.contains("list") || name.contains("seq") || (name.ends_with('s') && !name.ends_with("ss"))
}

/// Whether `phrase` speaks of a language's identifiers.
pub(super) fn is_identifier(phrase: &str) -> bool {
    matches!(phrase, "a name" | "an identifier")
}

/// Whether `special` reads as a kind of `general`, as `assignment_expression` does of `expr`.
pub(super) fn qualifies(special: &str, general: &str) -> bool {
    let noun = |name| Some(noun_phrase(name)?.split_once(' ')?.1.to_owned());
    let qualifier = || Some(noun(special)?.strip_suffix(&noun(general)?)?.ends_with(' '));
    qualifier().unwrap_or(false)
}

/// `noun` after "a" or "an", unless it has an article or needs none.
pub(super) fn with_article(noun: &str) -> String {
    if ["a ", "an ", "the ", "end of "].iter().any(|start| noun.starts_with(start)) {
        return noun.to_owned();
    }
    let is_vowel = noun.starts_with(['a', 'e', 'i', 'o', 'u'])
        && !["una", "uni", "us", "one"].iter().any(|start| noun.starts_with(start));
    format!("{} {noun}", if is_vowel { "an" } else { "a" })
}

#[cfg(test)]
mod tests {
    use super::noun_phrase;

    #[test]
    fn names_become_nouns() {
        for (name, noun) in [
            ("opt_expr2", "an expression"),
            ("explistopt", "an expression"),
            ("a_expr", "an expression"),
            ("TypeDecl", "a type declaration"),
            ("STRING_LIT", "a string literal"),
            ("unary-op", "a unary operator"),
            ("list", "a list"),
            ("one_way", "a one way"),
        ] {
            assert_eq!(noun_phrase(name).as_deref(), Some(noun));
        }
        assert_eq!(noun_phrase("E'"), None);
    }
}
