//! Seeded sequences of tokens.

use anyhow::Result;
use fastrand::Rng;
use muskox::grammar::{Rule, Symbol};
use protocol::Kind;

use crate::language::Language;
use crate::{files, tools};

/// The tokens of real programs, for `lua` or `sql`.
pub fn real(language: &Language) -> Result<Vec<Vec<Kind>>> {
    language.read_inputs(&files::shared(&format!("workloads/{}.tokens", language.name)))
}

/// One JSON array of `records` objects, nested at most six deep.
pub fn json(language: &Language, records: usize, seed: u64) -> Result<Vec<Vec<Kind>>> {
    let (mut rng, mut text) = (Rng::with_seed(seed), String::from("[ "));
    separated(&mut text, records, |text| json_object(&mut rng, 4, text));
    language.spell(&(text + "]"))
}

fn separated(text: &mut String, count: usize, mut item: impl FnMut(&mut String)) {
    for index in 0..count {
        text.push_str(if index > 0 { ", " } else { "" });
        item(text);
    }
}

fn json_object(rng: &mut Rng, depth: u32, text: &mut String) {
    text.push_str("{ ");
    separated(text, rng.usize(0..8), |text| {
        text.push_str("STRING : ");
        json_value(rng, depth, text);
    });
    text.push_str("} ");
}

fn json_value(rng: &mut Rng, depth: u32, text: &mut String) {
    match rng.u32(0..if depth == 0 { 16 } else { 20 }) {
        0..7 => text.push_str("STRING "),
        7..13 => text.push_str("NUMBER "),
        13 => text.push_str("TRUE "),
        14 => text.push_str("FALSE "),
        15 => text.push_str("NULL "),
        16..18 => json_object(rng, depth - 1, text),
        _ => {
            text.push_str("[ ");
            separated(text, rng.usize(0..8), |text| json_value(rng, depth - 1, text));
            text.push_str("] ");
        }
    }
}

/// `count` expressions of about ten tokens, each ended by `;` and then by `separator`.
pub fn expressions(
    language: &Language,
    count: usize,
    separator: char,
    seed: u64,
) -> Result<Vec<Vec<Kind>>> {
    let (mut rng, mut text) = (Rng::with_seed(seed), String::new());
    for _ in 0..count {
        expression(&mut rng, 3, &mut text);
        text.extend([';', separator]);
    }
    language.spell(&text)
}

fn expression(rng: &mut Rng, depth: u32, text: &mut String) {
    const OPERATORS: [&str; 12] =
        ["+ ", "+ ", "+ ", "- ", "- ", "* ", "* ", "/ ", "< ", "= ", "& ", "| "];
    for index in 0..rng.u32(1..=5) {
        text.push_str(if index > 0 { OPERATORS[rng.usize(..OPERATORS.len())] } else { "" });
        text.push_str(if rng.u32(0..16) == 0 { "! " } else { "" });
        if depth > 0 && rng.u32(0..7) == 0 {
            text.push_str("( ");
            expression(rng, depth - 1, text);
            text.push_str(") ");
        } else {
            text.push_str("NUMBER ");
        }
    }
}

/// Statements for `cxx_types_glr.y`: expressions, declarations, and those that are both. Each
/// expression has up to `operands` of them, and any operand or declarator may be nested.
pub fn statements(
    language: &Language,
    count: usize,
    operands: usize,
    seed: u64,
) -> Result<Vec<Vec<Kind>>> {
    fn expression(rng: &mut Rng, operands: usize) -> String {
        let operand = |rng: &mut Rng| match rng.u8(..6) {
            0 => format!("TYPENAME ( {} )", expression(rng, 2)),
            _ => "ID".to_owned(),
        };
        (1..rng.usize(1..=operands)).fold(operand(rng), |left, _| {
            format!("{left} {} {}", if rng.u8(..3) == 0 { '=' } else { '+' }, operand(rng))
        })
    }
    fn declarator(rng: &mut Rng) -> String {
        if rng.u8(..6) == 0 { format!("( {} )", declarator(rng)) } else { "ID".to_owned() }
    }
    let rng = &mut Rng::with_seed(seed);
    let statements = (0..count).map(|_| match rng.u8(..10) {
        0..4 => format!("{} ;", expression(rng, operands)),
        4 => format!("TYPENAME {} ;", declarator(rng)),
        5 => format!("TYPENAME {} = {} ;", declarator(rng), expression(rng, operands)),
        6 | 7 => format!("TYPENAME ( ID ) + {} ;", expression(rng, operands)),
        8 => "TYPENAME ( ID ) ;".to_owned(),
        _ => format!("TYPENAME ( ID ) = {} ;", expression(rng, operands)),
    });
    language.spell(&Vec::from_iter(statements).join(" "))
}

/// Those of `count` random derivations that Bison's parser accepts: precedence rules some out.
pub fn derived(language: &Language, count: usize, seed: u64) -> Result<Vec<Vec<Kind>>> {
    let mut deriver = Deriver { language, heights: heights(language), rng: Rng::with_seed(seed) };
    let sentences = (0..).map(|_| {
        let mut sentence = Vec::new();
        deriver.derive(language.start(), 16, &mut sentence);
        sentence
    });
    let sentences: Vec<_> =
        sentences.filter(|one| (3..500).contains(&one.len())).take(count).collect();
    let verdicts = tools::verdicts(language, &sentences)?;
    Ok(sentences
        .into_iter()
        .zip(verdicts)
        .filter_map(|(one, is_valid)| is_valid.then_some(one))
        .collect())
}

struct Deriver<'a> {
    language: &'a Language,
    heights: Vec<u32>,
    rng: Rng,
}

impl Deriver<'_> {
    /// Chooses evenly among the rules that can finish within `depth`.
    fn derive(&mut self, symbol: Symbol, depth: u32, sentence: &mut Vec<Kind>) {
        let grammar = &self.language.grammar;
        match symbol {
            Symbol::Token(token) => sentence.push(token.0 as Kind),
            Symbol::Nonterminal(id) => {
                let rules = &grammar.nonterminals[id].rules;
                let rule = loop {
                    let rule = &grammar.rules[rules[self.rng.usize(..rules.len())]];
                    if height(rule, &self.heights) <= depth {
                        break rule;
                    }
                };
                rule.rhs.iter().for_each(|&symbol| self.derive(symbol, depth - 1, sentence));
            }
        }
    }
}

/// The height of the lowest tree of each nonterminal.
fn heights(language: &Language) -> Vec<u32> {
    let mut heights = vec![u32::MAX; language.grammar.nonterminals.len()];
    loop {
        let before = heights.clone();
        for (_, rule) in language.rules() {
            heights[rule.lhs] = heights[rule.lhs].min(height(rule, &heights));
        }
        if heights == before {
            return heights;
        }
    }
}

fn height(rule: &Rule, heights: &[u32]) -> u32 {
    let below = rule.rhs.iter().filter_map(|symbol| Some(heights[symbol.nonterminal()?.index()]));
    below.max().unwrap_or(0).saturating_add(1)
}

/// `count` tokens, each as likely as any other.
pub fn noise(language: &Language, count: usize, seed: u64) -> Vec<Kind> {
    let (kinds, mut rng) = (language.used_kinds(), Rng::with_seed(seed));
    (0..count).map(|_| kinds[rng.usize(..kinds.len())]).collect()
}

/// A valid input, and a copy that one edit has made invalid.
pub struct Mutation {
    pub original: Vec<Kind>,
    pub broken: Vec<Kind>,
}

/// `count` of the real programs, each with a token deleted, inserted or replaced so that Bison's
/// parser rejects it. Programs, places, edits and new tokens are all drawn evenly.
pub fn mutations(language: &Language, count: usize, seed: u64) -> Result<Vec<Mutation>> {
    let (mut programs, kinds, mut rng) =
        (real(language)?, language.used_kinds(), Rng::with_seed(seed));
    programs.retain(|program| !program.is_empty());
    let mut mutations = Vec::new();
    while mutations.len() < count {
        let mutate = |_| {
            let original = &programs[rng.usize(..programs.len())];
            let (mut broken, at) = (original.clone(), rng.usize(..original.len()));
            let kind = kinds[rng.usize(..kinds.len())];
            match rng.u32(0..3) {
                0 => _ = broken.remove(at),
                1 => broken.insert(at, kind),
                _ => broken[at] = kind,
            }
            (original.clone(), broken)
        };
        let (originals, broken): (Vec<_>, Vec<_>) = (mutations.len()..count).map(mutate).unzip();
        let verdicts = tools::verdicts(language, &broken)?;
        let candidates = originals.into_iter().zip(broken).zip(verdicts);
        let rejected = candidates.filter(|(_, is_valid)| !is_valid);
        mutations.extend(rejected.map(|((original, broken), _)| Mutation { original, broken }));
    }
    Ok(mutations)
}
