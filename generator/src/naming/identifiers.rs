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

/// A name as part of a function's: `list(Expr)` gives `list_expr`.
pub fn snake_case(name: &str) -> String {
    let mut spaced = String::new();
    let mut follows_small = false;
    for character in name.chars() {
        if !character.is_ascii_alphanumeric() || (follows_small && character.is_ascii_uppercase()) {
            spaced.push(' ');
        }
        spaced.extend(character.is_ascii_alphanumeric().then(|| character.to_ascii_lowercase()));
        follows_small = character.is_ascii_lowercase();
    }
    let words: Vec<&str> = spaced.split_whitespace().take(8).collect_vec();
    if words.is_empty() { "symbol".to_owned() } else { words.join("_") }
}

/// A name as that of a method, with all its letters: `Größe` gives `größe`, and `LParen` `l_paren`.
pub(crate) fn member_name(name: &str) -> String {
    let (letters, mut words) = (name.chars().collect_vec(), String::new());
    for (at, &letter) in letters.iter().enumerate() {
        let is_small = |at: usize| letters.get(at).is_some_and(|it| it.is_lowercase());
        let begins_word =
            letter.is_uppercase() && (is_small(at.wrapping_sub(1)) || is_small(at + 1));
        if begins_word || (letter.is_ascii() && !is_safe(letter)) {
            words.push(' ');
        }
        match letter.to_lowercase().next() {
            Some(small) if is_safe(small) => words.push(small),
            _ if letter.is_ascii() => {}
            _ => words += &format!("u{:04x}", letter as u32),
        }
    }
    let name = words.split_whitespace().collect_vec().join("_");
    if name.is_empty() { "symbol".to_owned() } else { name }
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
