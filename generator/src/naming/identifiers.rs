//! Rust identifiers for the grammar's symbols.

use crate::collect::CollectVec;
use crate::grammar::{Grammar, TokenId};
use crate::hash::Map;
use crate::sort::SortIndirectly;
use crate::syntax::Spelling;
use crate::syntax::host::is_keyword;

/// These cannot be raw identifiers; `from_name` is a function of `Token`.
const UNUSABLE: &[&str] = &["_", "self", "Self", "super", "crate", "from_name"];

const PUNCTUATION: &[(char, &str)] = &[
    (' ', "Space"),
    ('\t', "Tab"),
    ('\n', "Newline"),
    ('\r', "Return"),
    ('!', "Bang"),
    ('"', "DoubleQuote"),
    ('#', "Hash"),
    ('$', "Dollar"),
    ('%', "Percent"),
    ('&', "Amp"),
    ('\'', "Quote"),
    ('(', "LParen"),
    (')', "RParen"),
    ('*', "Star"),
    ('+', "Plus"),
    (',', "Comma"),
    ('-', "Minus"),
    ('.', "Dot"),
    ('/', "Slash"),
    (':', "Colon"),
    (';', "Semicolon"),
    ('<', "Lt"),
    ('=', "Eq"),
    ('>', "Gt"),
    ('?', "Question"),
    ('@', "At"),
    ('[', "LBracket"),
    ('\\', "Backslash"),
    (']', "RBracket"),
    ('^', "Caret"),
    ('_', "Underscore"),
    ('`', "Backtick"),
    ('{', "LBrace"),
    ('|', "Pipe"),
    ('}', "RBrace"),
    ('~', "Tilde"),
];

/// Hands out names that differ from all before them.
#[derive(Default)]
pub(crate) struct Namer(Map<String, usize>);

impl Namer {
    /// Whether `name` has been handed out.
    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// `wanted`, or if that is taken, `wanted_2`, `wanted_3` and so on.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.0.contains_key(&name) {
            let uses = self.0.entry(wanted.to_owned()).or_default();
            *uses += 1;
            name = format!("{wanted}_{uses}");
        }
        self.0.insert(name.clone(), 1);
        name
    }
}

/// Letters that are sure to be allowed in an identifier, and to stay themselves under normalisation.
fn is_safe(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || (character.is_alphabetic()
            && matches!(character, '\u{c0}'..='\u{131}' | '\u{391}'..='\u{3ce}' | '\u{400}'..='\u{45f}' | '\u{3041}'..='\u{3096}' | '\u{4e00}'..='\u{9fa5}'))
}

/// A name with `_` for all that an identifier cannot hold.
pub(crate) fn identifier(name: &str) -> String {
    let safe: String =
        name.chars().map(|character| if is_safe(character) { character } else { '_' }).collect();
    if safe.starts_with(|first: char| first.is_ascii_digit()) { format!("_{safe}") } else { safe }
}

/// A name as part of a function's, in ASCII and of bounded length: `list(Expr)` gives `list_expr`.
pub fn snake_case(name: &str) -> String {
    lower_words(&name.replace(|letter: char| !letter.is_ascii(), " "), 8)
}

/// A name as that of a method, with all its letters: `Größe` gives `größe`, and `LParen` `l_paren`.
pub(crate) fn member_name(name: &str) -> String {
    let mut spaced = String::new();
    for (at, letter) in name.char_indices() {
        if letter.is_uppercase() && name[at + letter.len_utf8()..].starts_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    lower_words(&spaced, usize::MAX)
}

/// At `most` so many words of `name` in lower case, with `_` between them.
fn lower_words(name: &str, most: usize) -> String {
    let (mut spaced, mut follows_small) = (String::new(), false);
    for letter in name.chars() {
        if (follows_small && letter.is_uppercase()) || (letter.is_ascii() && !is_safe(letter)) {
            spaced.push(' ');
        }
        match letter.to_lowercase().next() {
            Some(small) if is_safe(small) => spaced.push(small),
            _ if letter.is_ascii() => {}
            _ => spaced += &format!("u{:04x}", letter as u32),
        }
        follows_small = letter.is_lowercase();
    }
    let words: Vec<&str> = spaced.split_whitespace().take(most).collect_vec();
    if words.is_empty() { "symbol".to_owned() } else { words.join("_") }
}

/// A literal or an alias as part of a type's name. Bison's grammars quote aliases for their messages,
/// so `"'if'"` gives `If` too.
pub(crate) fn literal_name(text: &str) -> String {
    let inner = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    camel_case(inner.filter(|inner| inner.chars().any(|it| it != '\'')).unwrap_or(text))
}

/// Text as part of a type's name: `"<="` gives `LtEq`, and `"end if"` gives `EndIf`.
pub(crate) fn camel_case(text: &str) -> String {
    let has_words = text.chars().any(is_safe);
    let mut name = String::new();
    let mut begins_word = true;
    for character in text.chars() {
        match PUNCTUATION.iter().find(|(known, _)| *known == character) {
            Some((' ' | '_', _)) if has_words => {}
            Some((_, word)) => name += word,
            None if !is_safe(character) => name += &format!("U{:04X}", character as u32),
            None => name.push(if begins_word { character.to_ascii_uppercase() } else { character }),
        }
        begins_word = !is_safe(character);
    }
    if name.starts_with(|first: char| !first.is_ascii_digit()) { name } else { format!("_{name}") }
}

/// The variant of `Token` for each token. Those that the user named get their names first.
pub(crate) fn variants(grammar: &Grammar) -> Vec<String> {
    let wanted = |id: TokenId| match &grammar.tokens[id] {
        token if token.spelling == Spelling::Name => identifier(&token.name),
        token if token.spelling == Spelling::Pattern => "Pattern".to_owned(),
        token => camel_case(token.literal.as_deref().unwrap_or_default()),
    };
    let mut order: Vec<TokenId> =
        grammar.token_ids().filter(|&id| has_variant(grammar, id)).collect_vec();
    order.sort_indirectly(|&id| wanted(id) != grammar.tokens[id].name);
    let mut namer = Namer::default();
    let mut variants = vec![String::new(); grammar.tokens.len()];
    for id in order {
        let wanted = wanted(id);
        let name =
            namer.fresh(&if UNUSABLE.contains(&wanted.as_str()) { wanted + "_" } else { wanted });
        variants[id] = if is_keyword(&name) { format!("r#{name}") } else { name };
    }
    variants
}

/// `error` is no input, and the end of input is a token only where the grammar names it.
pub(crate) fn has_variant(grammar: &Grammar, token: TokenId) -> bool {
    token > TokenId::ERROR || (token == TokenId::END && grammar.tokens[token].name != "$end")
}
