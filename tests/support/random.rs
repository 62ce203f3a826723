//! Seeded random numbers and grammars.

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    /// A number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// True once in `odds` times.
    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}

/// The tokens of every random grammar.
pub const TOKENS: [&str; 4] = ["a", "b", "c", "d"];
const NONTERMINALS: [&str; 5] = ["S", "A", "B", "C", "D"];

/// What a random grammar may use.
#[derive(Clone, Copy, Default)]
pub struct Features {
    pub precedence: bool,
    pub error_token: bool,
}

/// A small grammar in yacc's syntax. It may be ambiguous, cyclic, or have an empty language.
pub fn grammar(random: &mut Random, features: Features) -> String {
    let mut text = format!("%token {}\n", TOKENS.join(" "));
    let mut unranked = TOKENS.to_vec();
    while features.precedence && !unranked.is_empty() && !random.one_in(5) {
        text += *random.pick(&["%left", "%left", "%right", "%nonassoc", "%precedence"]);
        for _ in 0..unranked.len().min(1 + random.below(2)) {
            text += &format!(" {}", unranked.remove(random.below(unranked.len())));
        }
        text += "\n";
    }
    text += "%%\n";
    let nonterminals = &NONTERMINALS[..1 + random.below(NONTERMINALS.len())];
    for lhs in nonterminals {
        let alternatives: Vec<String> =
            (0..1 + random.below(4)).map(|_| alternative(random, nonterminals, features)).collect();
        text += &format!("{lhs} : {} ;\n", alternatives.join(" | "));
    }
    text
}

fn alternative(random: &mut Random, nonterminals: &[&str], features: Features) -> String {
    let length = *random.pick(&[0, 1, 1, 1, 2, 2, 2, 3, 3, 4]);
    let mut symbols: Vec<&str> = Vec::new();
    for _ in 0..length {
        symbols.push(match random.below(12) {
            0 if features.error_token => "error",
            0..7 => *random.pick(&TOKENS),
            _ => *random.pick(nonterminals),
        });
    }
    if features.precedence && random.one_in(6) {
        symbols.extend(["%prec", *random.pick(&TOKENS)]);
    }
    symbols.join(" ")
}

/// Every sequence of [`TOKENS`] up to `longest`, shortest first.
pub fn all_inputs(longest: usize) -> Vec<Vec<&'static str>> {
    let mut inputs = vec![Vec::new()];
    let mut next = 0;
    while inputs[next].len() < longest {
        let longer = TOKENS.map(|token| [inputs[next].as_slice(), &[token]].concat());
        inputs.extend(longer);
        next += 1;
    }
    inputs
}
