//! The variables that a piece of Rust takes from outside, as far as its text shows them.
//!
//! In `let n = key.len(); items.map(|key| key + n)` those are `items` and the first `key`. A name is
//! bound by `let`, `for` or a function until the bracket around that closes, and by a closure or an arm
//! of a `match` until the next `,` or `;`. This is no parser, so each use says whether it is sure.

use super::host::{self, PLAIN_MACROS, Piece};
use crate::collect::CollectVec;
use crate::hash::Set;
use crate::source::Span;

/// How far after a format string its named arguments are looked for.
const MAX_ARGUMENT_PIECES: usize = 64;

/// How a name is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    /// In a format string.
    Formatted,
    /// As a field's shorthand.
    Field,
    /// Before `(`.
    Called,
    /// In any other way.
    Plain,
}

/// A use of a name that the code has not bound there.
pub struct Use<'a> {
    /// The name.
    pub name: &'a str,
    /// How it is used.
    pub usage: Usage,
    /// The word, or the string that has it.
    pub span: Span,
    /// It does not stand in an attribute or an unknown macro, where a word can be anything.
    pub is_sure: bool,
}

/// What some code does with names.
#[derive(Default)]
pub struct Variables<'a> {
    /// In order.
    pub free: Vec<Use<'a>>,
    /// It has a `use ...::*`.
    pub has_glob: bool,
    /// The names that it binds anywhere.
    pub bound: Set<&'a str>,
    /// The names that it gives to items, by `fn`, `const`, `static` or `use`.
    pub items: Set<&'a str>,
    /// The offset of each `$` whose name stands alone for a field: `Pair { $key, $value }`.
    pub shorthands: Set<usize>,
}

/// What is known inside one pair of brackets.
#[derive(Default)]
struct Level<'a> {
    /// They hold the fields of a struct.
    is_struct: bool,
    /// An `if`, `while`, `match` or `for` waits for its block.
    awaits_block: bool,
    /// They are those of a macro or an attribute, or lie inside such.
    is_in_macro: bool,
    /// The same for one that is not known to take expressions.
    is_opaque: bool,
    bound: Vec<&'a str>,
    /// The names of a closure or an arm.
    bound_in_expression: Vec<&'a str>,
    /// Names from a pattern, which are bound once the expression after it has ended.
    pending: Vec<&'a str>,
}

struct Code<'a> {
    pieces: Vec<(Piece, &'a str, Span)>,
}

impl<'a> Variables<'a> {
    /// Reads `text`.
    pub fn new(text: &'a str) -> Self {
        let code = Code { pieces: host::located(text).collect_vec() };
        let (mut this, mut levels) = (Self::default(), vec![Level::default()]);
        let arms = code.arms();
        // Up to here, names are those of a pattern. They may have to wait for an expression.
        let (mut pattern_end, mut pattern_depth, mut waits) = (0, 0, false);
        for (at, &(piece, word, span)) in code.pieces.iter().enumerate() {
            let depth = levels.len() - 1;
            if at >= pattern_end
                && let Some(end) = code.pattern_end(at, &arms)
            {
                (pattern_end, pattern_depth, waits) =
                    (end, depth, matches!(word, "let" | "for" | "fn"));
                if arms.contains(&at) {
                    levels[depth].bound_in_expression.clear();
                }
            }
            let is_free = |name: &str| {
                let binds =
                    |it: &Level| it.bound.contains(&name) || it.bound_in_expression.contains(&name);
                !levels.iter().any(binds) && !code.is_named_argument(at, name, &levels[depth])
            };
            let is_sure = !levels[depth].is_opaque;
            let is_field = |last: usize| {
                levels[depth].is_struct
                    && ["{", ","].contains(&code.before(at, 1))
                    && ["}", ","].contains(&code.text(last + 1))
            };
            match piece {
                Piece::Literal if levels[depth].is_in_macro => {
                    let fields = word.split('{').skip(1).filter_map(|rest| rest.split_once('}'));
                    for name in fields.flat_map(|(field, _)| host::words(field)) {
                        let usage = Usage::Formatted;
                        this.free.extend(is_free(name).then_some(Use {
                            name,
                            usage,
                            span,
                            is_sure,
                        }));
                    }
                }
                Piece::Mark(b'$') if is_field(at + 1) => _ = this.shorthands.insert(span.start),
                Piece::Mark(b'*') if [":", "{", ","].contains(&code.before(at, 1)) => {
                    this.has_glob |= [";", "}", ","].contains(&code.text(at + 1));
                }
                Piece::Word if code.names_item(at) => _ = this.items.insert(word),
                Piece::Word if at < pattern_end && code.is_name(at, true) => {
                    let level = &mut levels[pattern_depth.min(depth)];
                    if waits { &mut level.pending } else { &mut level.bound_in_expression }
                        .push(word);
                    this.bound.insert(word);
                }
                Piece::Word if at >= pattern_end && code.is_name(at, false) && is_free(word) => {
                    let usage = match code.text(at + 1) {
                        _ if is_field(at) => Usage::Field,
                        "(" => Usage::Called,
                        _ => Usage::Plain,
                    };
                    this.free.push(Use { name: word, usage, span, is_sure });
                }
                _ => {}
            }
            code.follow(at, &mut levels, at < pattern_end);
        }
        this
    }
}

impl<'a> Code<'a> {
    fn text(&self, at: usize) -> &'a str {
        self.pieces.get(at).map_or("", |piece| piece.1)
    }

    fn before(&self, at: usize, distance: usize) -> &'a str {
        self.text(at.wrapping_sub(distance))
    }

    /// Whether the word at `at` could be a variable: it is no part of a path, no field and no macro.
    fn is_name(&self, at: usize, in_pattern: bool) -> bool {
        let before = [self.before(at, 2), self.before(at, 1)];
        match (before, [self.text(at + 1), self.text(at + 2)]) {
            (_, [":", ":"] | ["!", "(" | "[" | "{"]) => false,
            ([".", "."], _) => true,
            ([":", ":"] | [_, "." | "$" | "as"] | ["$" | "@", "["], _) => false,
            ([_, "@"], _) => in_pattern,
            (_, [":", _]) => in_pattern,
            _ => true,
        }
    }

    /// Whether the macro whose arguments are at `at` has one called `name`: `format!("{a}", a = 1)`.
    fn is_named_argument(&self, at: usize, name: &str, level: &Level) -> bool {
        let is_it = |at| [self.before(at, 1), self.text(at), self.text(at + 1)] == [",", name, "="];
        let reach = if self.pieces[at].0 == Piece::Literal { MAX_ARGUMENT_PIECES } else { 1 };
        let mut depth = 0;
        for at in at..at + if level.is_in_macro { reach } else { 0 } {
            match self.text(at) {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" if depth == 0 => break,
                ")" | "]" | "}" => depth -= 1,
                _ if depth == 0 && is_it(at) && self.text(at + 2) != "=" => return true,
                _ => {}
            }
        }
        false
    }

    fn names_item(&self, at: usize) -> bool {
        let statement = self.pieces[..at].iter().rev().take_while(|piece| piece.1 != ";");
        ["fn", "const", "static"].contains(&self.before(at, 1))
            || ([";", ",", "}"].contains(&self.text(at + 1))
                && statement.take(32).any(|piece| piece.1 == "use"))
    }

    /// Where the pattern of each arm of a `match` begins.
    fn arms(&self) -> Set<usize> {
        let arrows =
            (0..self.pieces.len()).filter(|&at| [self.text(at), self.text(at + 1)] == ["=", ">"]);
        let start = |arrow: usize| {
            let mut depth = 0;
            let is_before_arm = |&at: &usize| {
                let ends_block =
                    self.text(at) == "}" && !["=", "|", "if"].contains(&self.text(at + 1));
                let is_end = depth == 0 && (ends_block || [",", "{", ";"].contains(&self.text(at)));
                depth += i32::from(")]}".contains(self.text(at)))
                    - i32::from("([{".contains(self.text(at)));
                is_end
            };
            (0..arrow).rev().find(is_before_arm).map_or(0, |at| at + 1)
        };
        arrows.map(start).collect()
    }

    /// Where the pattern ends that begins at `at`, or that the keyword or `|` there leads to.
    fn pattern_end(&self, at: usize, arms: &Set<usize>) -> Option<usize> {
        const BEFORE_CLOSURE: [&str; 11] =
            ["", "(", "[", "{", ",", "=", ";", ":", ">", "move", "return"];
        let enders: &[&str] = match self.text(at) {
            _ if arms.contains(&at) => &["=", "if"],
            "let" => &["=", ";"],
            "for" => &["in", "{"],
            "fn" if self.text(at + 1) != "(" => &[")"],
            "|" if BEFORE_CLOSURE.contains(&self.before(at, 1)) => &["|"],
            _ => return None,
        };
        (at + 1..self.pieces.len()).find(|&end| enders.contains(&self.text(end))).map(|end| end + 1)
    }

    /// Follows the brackets, and binds the names whose time has come.
    fn follow(&self, at: usize, levels: &mut Vec<Level<'a>>, in_pattern: bool) {
        let depth = levels.len() - 1;
        let level = &mut levels[depth];
        let is_macro = self.before(at, 1) == "!"
            && at > 1
            && self.pieces[at - 2].0 == Piece::Word
            && !host::is_keyword(self.before(at, 2));
        let name = self.before(at, 2);
        let takes_expressions = PLAIN_MACROS.contains(&name) && name != "matches";
        let is_opaque = self.before(at, 1) == "#" || (is_macro && !takes_expressions);
        let inner = Level {
            is_in_macro: level.is_in_macro || is_macro,
            is_opaque: level.is_opaque || is_opaque,
            ..Level::default()
        };
        match self.text(at) {
            "fn" if self.text(at + 1) != "(" => level.awaits_block = true,
            "," if !in_pattern => level.bound_in_expression.clear(),
            "if" | "while" | "match" | "for" => level.awaits_block = true,
            ">" if self.before(at, 1) == "=" => level.awaits_block = false,
            ";" => {
                level.bound.append(&mut level.pending);
                level.bound_in_expression.clear();
            }
            "{" if level.awaits_block && !in_pattern => {
                level.awaits_block = false;
                // The names of `if let` are the block's, but those of `let x = if` wait on.
                let is_own = self.pieces[..at].iter().rev().take_while(|piece| piece.1 != ";");
                let mut words = is_own.map(|piece| piece.1);
                let binds =
                    words.find(|word| ["if", "while", "match", "let", "for", "fn"].contains(word));
                let bound = match binds {
                    Some("let" | "for" | "fn") => std::mem::take(&mut level.pending),
                    _ => Vec::new(),
                };
                levels.push(Level { bound, ..inner });
            }
            "{" => {
                let is_result = [self.before(at, 3), self.before(at, 2)] == ["-", ">"];
                let is_struct = !is_result && self.before(at, 1).starts_with(char::is_uppercase);
                levels.push(Level { is_struct, ..inner });
            }
            "(" | "[" => levels.push(inner),
            "}" | ")" | "]" if depth > 0 => _ = levels.pop(),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Variables;

    #[test]
    fn a_name_is_free_where_the_code_has_not_bound_it() {
        for (code, uses) in [
            ("f(k, k.k, k::k, S { k: 1 }, k!(), $k)", 2),
            ("format!(\"{k:>k$}\"); S { k, ..k }", 4),
            ("let k = k.len(); k", 1),
            ("let (a, S { k }): T = if k { k } else { 1 }; k", 2),
            ("xs.map(|k| k + 1).chain(k)", 1),
            ("a | k | b; a || k", 2),
            ("if let Some(k) = k { k } else { k }", 2),
            ("for k in k { k; } k", 2),
            ("match k { A(k) if k => k, S { k } => { k } } + k", 2),
            ("match a { 1 => { k } _ if k => k }", 3),
            ("match a { Some(k) => k, None => k }", 1),
            ("match a { Some(k) => { k } None => k }", 1),
            ("let f = |k| k * 2; f(k) + k", 2),
            ("fn f(k: u8) -> u8 { k } f(k) as k", 1),
            ("format!(\"{k}\", k = 1) + \"{k}\"", 0),
        ] {
            let free = Variables::new(code).free;
            assert_eq!(free.iter().filter(|one| one.name == "k").count(), uses, "{code}");
        }
    }

    #[test]
    fn only_a_structs_braces_hold_shorthands() {
        let count = |code| Variables::new(code).shorthands.len();
        assert_eq!(count("Pair { $key, a: $b, $value }"), 2);
        assert_eq!(count("if a == None { $key } else { f($a, $b) }"), 0);
    }
}
