//! Names for new nonterminals, such as a person would choose.

use muskox::grammar::{Grammar, Token};
use muskox::hash::{Map, Set};

/// The notation of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Yacc,
    Plain,
}

/// What a new nonterminal is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role<'a> {
    /// The repetition that replaces left recursion.
    Tail,
    /// What follows a common prefix.
    Rest,
    /// A start symbol that no rule uses.
    Start,
    /// The trees that this word describes.
    Part(&'a str),
}

/// The names that are taken.
pub struct Names {
    style: Style,
    taken: Set<String>,
    /// For each stem, the last number that was put after it.
    numbered: Map<String, usize>,
}

impl Names {
    pub fn new(grammar: &Grammar, style: Style) -> Self {
        let tokens = grammar.tokens.iter().map(|token| token.name.clone());
        let taken = tokens.chain(grammar.nonterminals.iter().map(|one| one.name.clone())).collect();
        Self { style, taken, numbered: Map::default() }
    }

    /// `E'` as in a book, or `expr_tail` where a name cannot have primes.
    pub fn derive(&mut self, parent: &str, role: Role) -> String {
        let bracketed = parent.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        let stem = bracketed.unwrap_or(parent).trim_end_matches('\'');
        let wrap = |name: String| if bracketed.is_some() { format!("<{name}>") } else { name };
        let suffix = match role {
            Role::Part(word) => word,
            _ if self.style == Style::Plain => {
                let mut primed = (1..=3).map(|primes| wrap(stem.to_owned() + &"'".repeat(primes)));
                let free = primed.find(|name| self.taken.insert(name.clone()));
                return free.unwrap_or_else(|| self.fresh(stem, wrap));
            }
            Role::Tail => "tail",
            Role::Rest => "rest",
            Role::Start => "start",
        };
        // What follows the prefix of an `x_rest` is `x_rest2`, not `x_rest_rest`.
        let unnumbered = stem.trim_end_matches(|c: char| c.is_ascii_digit());
        let stem = unnumbered.strip_suffix(&format!("_{suffix}")).unwrap_or(stem);
        self.fresh(&format!("{stem}_{suffix}"), wrap)
    }

    /// A name for `arg*` or `separated_list(',', arg)`.
    pub fn for_instance(&mut self, written: &str) -> String {
        let suffix = match written.chars().last() {
            Some('?') => "opt",
            Some('*') => "list",
            Some('+') => "list1",
            _ => "",
        };
        let words = written.split(|c: char| !c.is_alphanumeric() && c != '_').chain([suffix]);
        let words = words.filter(|word| word.starts_with(|c: char| !c.is_numeric()));
        self.fresh(&words.take(4).collect::<Vec<_>>().join("_").to_lowercase(), |name| name)
    }

    fn fresh(&mut self, stem: &str, wrap: impl Fn(String) -> String) -> String {
        let number = self.numbered.entry(stem.to_owned()).or_insert(0);
        loop {
            *number += 1;
            let name = wrap(if *number == 1 { stem.to_owned() } else { format!("{stem}{number}") });
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// What people call the level of a binary operator.
pub fn level_word(operator: &Token) -> String {
    let word = match operator.literal.as_deref().unwrap_or("") {
        "+" | "-" => "sum",
        "*" | "/" | "%" => "product",
        "^" | "**" | "↑" => "power",
        "<" | ">" | "<=" | ">=" => "comparison",
        "==" | "!=" => "equality",
        "=" | ":=" => "assignment",
        "<<" | ">>" => "shift",
        "&&" | "&" => "and",
        "||" | "|" => "or",
        "?" => "conditional",
        "," | ";" => "sequence",
        "." => "member",
        _ => {
            let name = operator.name.trim_matches(['"', '\'']);
            let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
            return if is_word && !name.is_empty() { name.to_lowercase() } else { "level".into() };
        }
    };
    word.to_owned()
}
