//! Random grammars in LALRPOP's notation. Every value shows all that it was made of, and every action
//! writes it to a log.

use crate::random::Random;

/// Where a grammar's tokens come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexer {
    BuiltIn,
    Offsets,
    Places,
    /// The tokens have no locations.
    Bare,
}

const RULES: [&str; 5] = ["S", "A", "B", "C", "Q"];
const LITERALS: [&str; 4] = [r#""a""#, r#""b""#, r#""c""#, r#""d""#];

/// What every grammar has beside its random rules.
const LIBRARY: &str = r##"
Sep<T, U>: Vec<T> = <mut all:(<T> U)*> <last:T?> => { all.extend(last); all };
#[inline]
Two<T, U> = { T U, <T> "d" <U> "d" };
Gate<K>: &'static str = {
    "a" "b" if K == "on" => "equal",
    "b" "b" if K != "on" => "unequal",
    "c" "b" if K ~~ "^o[fn]" => "like",
    "d" "b" if K !~ "f+" => "unlike",
};
Sum: String = {
    #[precedence(level = "0")]
    N => format!("{:?}", <>),
    #[precedence(level = "1")] #[assoc(side = "right")]
    "b" <Sum> => format!("-{}", <>),
    #[precedence(level = "2")] #[assoc(side = "left")]
    <Sum> "c" <Sum> => format!("({} * {})", <>),
    #[precedence(level = "5")] #[assoc(side = "none")]
    <left:Sum> "d" <right:Sum> => format!("({left} < {right})"),
};
Word = { N, "d" <Word> "d" };
#[cfg(feature = "absent")]
Word = Nothing;
"##;

pub struct Generator<'a> {
    pub random: &'a mut Random,
    pub lexer: Lexer,
    /// It has no `!` and no locations, which an imported grammar treats in its own way.
    pub is_plain: bool,
}

impl Generator<'_> {
    pub fn grammar(&mut self) -> String {
        let mut text = format!(
            "use crate::{{Log, Place, Tok}};\nuse lalrpop_util::ParseError;\ngrammar<'log>(log: &'log Log);\n{}\n",
            self.terminals()
        );
        let count = 2 + self.random.below(RULES.len() - 1);
        for (number, name) in RULES[..count].iter().enumerate() {
            // Only an inline rule that uses no other is sure not to contain itself.
            let is_inline = number > 1 && self.random.one_in(2);
            let known = if is_inline { &RULES[1..2] } else { &RULES[..count] };
            let head = if is_inline {
                "#[inline]"
            } else if number < 2 {
                "pub"
            } else {
                ""
            };
            text += &format!("{head} {name}: String = {{\n");
            for position in 0..1 + self.random.below(3) {
                // The first alternative uses only later rules, so that most rules derive something.
                let known = if position == 0 { &RULES[number + 1..count] } else { known };
                text +=
                    &format!("    {},\n", self.alternative(&format!("{name}{position}"), known));
            }
            text += "};\n";
        }
        text + LIBRARY
    }

    fn terminals(&mut self) -> String {
        let location = match self.lexer {
            Lexer::BuiltIn if self.random.one_in(2) => {
                return r#"match { r"[0-9]+" => N } else { r"[0-9x]+" => X, _ }"#.to_owned();
            }
            Lexer::BuiltIn => {
                return r##"match { "c", r"\s*" => {}, r"#[a-c]*" => {}, "7" => X } else { r"[0-9]+" => N, _ }"##.to_owned();
            }
            Lexer::Offsets => "type Location = usize;",
            Lexer::Places => "type Location = Place;",
            Lexer::Bare => "",
        };
        format!(
            r#"extern {{ {location} enum Tok {{
    "d" => Tok::Letter('d'), X => Tok::Letter('7'), N => Tok::Number(<u32>),
    "a" => Tok::Letter('a'), "c" => Tok::Letter('c'), "b" => Tok::Letter('b'),
}} }}"#
        )
    }

    fn alternative(&mut self, name: &str, known: &[&str]) -> String {
        let length = if self.random.one_in(8) { 0 } else { 1 + self.random.below(4) };
        let is_named = self.random.one_in(2);
        let (mut symbols, mut values) = (Vec::new(), String::new());
        for position in 0..length {
            let symbol = self.symbol(known, 0);
            symbols.push(if self.random.one_in(4) && !symbol.starts_with('@') {
                symbol
            } else if is_named {
                values += &format!("v{position}, ");
                format!("<v{position}:{symbol}>")
            } else {
                format!("<{symbol}>")
            });
        }
        let values = if is_named { &values } else { "<>" };
        let value = format!("log.note(format!(\"{name}{{:?}}\", ({values})))");
        let action = match self.random.one_in(8) {
            true => format!(
                "=>? match {value} {{ it if it.len() % 5 == 0 => Err(ParseError::User {{ error: \"{name}\" }}), it => Ok(it) }}"
            ),
            false => format!("=> {value}"),
        };
        format!("{} {action}", symbols.join(" "))
    }

    fn symbol(&mut self, known: &[&str], depth: usize) -> String {
        let has_locations = !self.is_plain && self.lexer != Lexer::Bare;
        match self.random.below(if depth < 2 { 26 } else { 14 }) {
            8..=11 if !known.is_empty() => self.random.pick(known).to_string(),
            12 | 13 => self.random.pick(&["N", "X", "N", "Word", "Sum"]).to_string(),
            14..=16 => self.symbol(known, 2) + *self.random.pick(&["?", "?", "*", "+"]),
            17 => {
                let mut items = Vec::new();
                for _ in 0..1 + self.random.below(3) {
                    let symbol = self.symbol(known, depth + 1);
                    items.push(if self.random.one_in(2) { format!("<{symbol}>") } else { symbol });
                }
                format!("({}){}", items.join(" "), self.random.pick(&["", "?", "*", "+"]))
            }
            18 => {
                let name = *self.random.pick(&["Sep", "Two"]);
                format!("{name}<{}, {}>", self.symbol(known, depth + 1), self.symbol(known, 2))
            }
            19 => format!("Gate<{:?}>", self.random.pick(&["on", "off", "other"])),
            20..=23 if has_locations => self.random.pick(&["@L", "@R"]).to_string(),
            24 | 25 if !self.is_plain => "!".to_owned(),
            _ => self.random.pick(&LITERALS).to_string(),
        }
    }
}
