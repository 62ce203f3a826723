//! The ways in which books, slides and word processors write an arrow, a bar, a prime and ε.
//!
//! The characters from U+F000 on are what the Symbol and Wingdings fonts leave when they are pasted.

/// How sure it is that a sign begins a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrow {
    /// One of [`USUAL_ARROWS`], which begin a rule wherever they stand.
    Usual,
    /// Any other arrow. It may also be a token, as in `pattern => value`.
    Other,
    /// `:`, `=` and their like, which are far more often tokens.
    Weak,
}

pub const USUAL_ARROWS: [&str; 5] = ["::=", "-->", "->", "→", "⟶"];
const WEAK_ARROWS: [&str; 5] = [":==", ":=", "≔", ":", "="];
/// The last four are the bytes of the fonts' arrows, read as Latin-1.
const OTHER_ARROWS: &str = "\\longrightarrow \\Longrightarrow \\rightarrow \\Rightarrow \\mapsto \\to \
    $\\rightarrow$ $\\Rightarrow$ $\\to$ -&gt; &rarr; &rArr; <-- <- ∷= ⩴ ® Þ à è";
const SHAFTS: &str = "-=‐‑‒–—―−─";

/// The arrow at the start of `text`, with its length.
pub fn arrow(text: &str) -> Option<(Arrow, usize)> {
    let length_in =
        |signs: &[&str]| signs.iter().find(|&sign| text.starts_with(sign)).map(|sign| sign.len());
    let other = || {
        let head = text.trim_start_matches(|c| SHAFTS.contains(c));
        let shaft = &text[..text.len() - head.len()];
        // Text from a PDF often has a space in `->`.
        let head = head.strip_prefix(' ').filter(|_| !shaft.contains('=')).unwrap_or(head);
        let drawn = head.strip_prefix('>').filter(|_| !shaft.is_empty());
        let named = || OTHER_ARROWS.split(' ').find_map(|sign| text.strip_prefix(sign));
        let rest = drawn.or_else(named).or_else(|| text.strip_prefix(is_arrow_character))?;
        Some((Arrow::Other, text.len() - rest.len()))
    };
    let usual = length_in(&USUAL_ARROWS).map(|length| (Arrow::Usual, length));
    usual.or_else(other).or_else(|| Some((Arrow::Weak, length_in(&WEAK_ARROWS)?)))
}

/// What stands before and after the first arrow of `text`.
pub fn split_at_arrow(text: &str) -> Option<(&str, &str)> {
    text.char_indices().skip(1).find_map(|(at, _)| {
        let (_, length) = arrow(&text[at..])?;
        Some((text[..at].trim(), &text[at + length..]))
    })
}

/// Unicode's blocks of arrows, and the arrows of Symbol and Wingdings.
fn is_arrow_character(character: char) -> bool {
    matches!(u32::from(character),
        0x2190..=0x21ff | 0x2794..=0x27be | 0x27f0..=0x27ff | 0x2900..=0x297f | 0x2b00..=0x2b11
        | 0x2b60..=0x2bb8 | 0xffeb | 0x1f800..=0x1f8ff
        | 0xf022 | 0xf0ae | 0xf0d8 | 0xf0de | 0xf0e0 | 0xf0e8 | 0xf0f0)
}

/// These stand for `|` and for nothing else.
pub const BARS: [&str; 15] = [
    "|", "│", "｜", "ǀ", "┃", "❘", "⎮", "⎪", "⏐", "￨", "\u{f07c}", "\u{f0bd}", "\u{f0ef}", "\\mid",
    "\\vert",
];
/// These stand for `|`, but are operators too.
pub const DOUBTFUL_BARS: [&str; 2] = ["∣", "¦"];

/// Whether `character` is a prime after any name.
pub fn is_prime(character: char) -> bool {
    "'′’‘ʼʹ´″‴\u{f0a2}".contains(character)
}

/// `text` with its primes and angle brackets in ASCII, so that a name is the same however it is
/// typed. A backquote is a prime only in a name that a left side spells so.
pub fn normalised(text: &str) -> String {
    let mut name = String::new();
    for character in text.chars() {
        match character {
            '″' => name += "''",
            '‴' => name += "'''",
            _ if is_prime(character) || character == '`' => name.push('\''),
            _ if OPENING_BRACKETS.contains(&character) => name.push('<'),
            _ if CLOSING_BRACKETS.contains(&character) => name.push('>'),
            _ => name.push(character),
        }
    }
    name
}

pub const OPENING_BRACKETS: [char; 4] = ['<', '⟨', '\u{2329}', '\u{3008}'];
pub const CLOSING_BRACKETS: [char; 4] = ['>', '⟩', '\u{232a}', '\u{3009}'];

/// These are the empty string wherever they stand.
pub const EMPTY: [&str; 17] = [
    "ε",
    "ϵ",
    "epsilon",
    "%empty",
    "𝜀",
    "𝜖",
    "𝛆",
    "𝛜",
    "𝜺",
    "𝝐",
    "\u{f065}",
    "\\epsilon",
    "\\varepsilon",
    "$\\epsilon$",
    "$\\varepsilon$",
    "&epsilon;",
    "&epsi;",
];
/// These are most likely the empty string where they are a whole alternative.
pub const LIKELY_EMPTY: [&str; 27] = [
    "∈",
    "∊",
    "Є",
    "є",
    "€",
    "ɛ",
    "Ɛ",
    "ℇ",
    "ℰ",
    "Ԑ",
    "ԑ",
    "έ",
    "Λ",
    "𝜆",
    "\u{f0ce}",
    "\u{f06c}",
    "eps",
    "Eps",
    "EPS",
    "Epsilon",
    "EPSILON",
    "\\lambda",
    "\\Lambda",
    "<empty>",
    "<epsilon>",
    "<eps>",
    "<ε>",
];
/// These are sometimes the empty string there, but as often tokens.
pub const PERHAPS_EMPTY: [&str; 24] = [
    "e", "^", "#", "@", "&", "~", "_", "null", "Null", "NULL", "nil", "NIL", "empty", "Empty",
    "EMPTY", "lambda", "Lambda", "nothing", "∅", "Ø", "ø", "φ", "ϕ", "Φ",
];

/// Whether `word` is the empty string, where nothing else is called so.
pub fn is_empty_string(word: &str) -> bool {
    word == "λ" || EMPTY.contains(&word) || LIKELY_EMPTY.contains(&word)
}

/// Whether `character` can be part of a name.
pub fn is_letter(character: char) -> bool {
    // Unicode counts one bar and two primes as letters.
    (character.is_alphanumeric() && !"ǀʼʹ".contains(character)) || character == '_'
}

/// White space, and the invisible characters that come along from web pages.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}
