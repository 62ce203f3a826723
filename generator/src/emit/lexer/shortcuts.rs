//! The short ways through the lexer's DFA, as code.
//!
//! Most lexemes are punctuation, blanks, names, numbers and plain strings, which pass through a few
//! states. Code finds those in half the steps of a table. It gives up on all else, so its size is
//! bounded, and the table then starts again.

use muskox_runtime::internal::{NONE, ONLY_LOOPS};

use crate::collect::CollectVec;
use crate::emit::writer::{Writer, put};
use crate::scanner::{EXTRA_CELLS, Scanner};

/// The most states on one way, and the most that are entered in all.
const LONGEST_WAY: usize = 5;
const MAX_STATES: usize = 200;
/// A state that goes on with more bytes than this is one of the many inside keywords, where a branch
/// for each letter would be mispredicted and the table's loop is not.
const WIDEST_STATE: usize = 16;

/// Writes `Lexical::shortcut`.
pub(super) fn write(out: &mut Writer, scanner: &Scanner) {
    let mut ways = Ways { scanner, way: Vec::new(), entered: 0 };
    if let Some(code) = ways.code(scanner.starts[0]) {
        out.lines("\n#[inline(always)]\nfn shortcut(&self, bytes: &[u8], at: usize) -> yy::Option<yy::Match> {");
        put!(out, "{code}\n}}");
    }
}

struct Ways<'a> {
    scanner: &'a Scanner,
    /// The states that lead to the one that is being written.
    way: Vec<u32>,
    entered: usize,
}

impl Ways<'_> {
    fn next(&self, state: u32, byte: u8) -> u32 {
        self.scanner.cells[state as usize + usize::from(self.scanner.classes[usize::from(byte)])]
    }

    /// The rule, the token and the stops.
    fn extras(&self, state: u32) -> &[u32] {
        &self.scanner.cells[state as usize + self.scanner.class_count..][..EXTRA_CELLS]
    }

    fn loops(&self, state: u32) -> bool {
        (self.scanner.finals_end..self.scanner.loops_end).contains(&state)
    }

    /// The expression for a lexeme that ends in `state`, if a plain rule matches there.
    fn outcome(&self, state: u32) -> Option<String> {
        let (rule, token) = (self.extras(state)[0], self.extras(state)[1]);
        let token = if token == NONE.into() {
            "yy::LexRule::SKIP.token".to_owned()
        } else {
            token.to_string()
        };
        (rule < self.scanner.plain_rules.into())
            .then(|| format!("yy::Some(yy::Match {{ rule: {rule}, token: {token}, end: at }})"))
    }

    fn is_worth_entering(&self, state: u32) -> bool {
        let width = || (0..=u8::MAX).filter(|&byte| self.next(state, byte) != 0).count();
        self.way.len() <= LONGEST_WAY
            && !self.way.contains(&state)
            && (self.loops(state) || width() <= WIDEST_STATE)
    }

    /// Each state that follows `state`, with its bytes. The dead one stands for all that are left to
    /// the table.
    fn exits(&self, state: u32) -> Vec<(u32, Vec<u8>)> {
        // The search for the end of plain text may stop early; any other run is read to its end.
        let may_stay = self.extras(state)[2] > ONLY_LOOPS;
        let mut exits: Vec<(u32, Vec<u8>)> = Vec::new();
        for byte in 0..=u8::MAX {
            let next = self.next(state, byte);
            if next == 0 || next == state && !may_stay {
                continue;
            }
            let next = if byte.is_ascii() && self.is_worth_entering(next) { next } else { 0 };
            match exits.iter_mut().find(|exit| exit.0 == next) {
                Some(exit) => exit.1.push(byte),
                None => exits.push((next, vec![byte])),
            }
        }
        exits
    }

    /// The code that goes on from `state`, with `at` at the next byte, if it can find a lexeme.
    fn code(&mut self, state: u32) -> Option<String> {
        self.way.push(state);
        self.entered += 1;
        let outcome = self.outcome(state);
        let mut arms = String::new();
        for (next, bytes) in self.exits(state) {
            let bytes = pattern(&bytes);
            match if next == 0 || self.entered >= MAX_STATES { None } else { self.code(next) } {
                Some(code) => {
                    arms += &format!("yy::Some({bytes}) => {{\nlet at = at + 1;\n{code}\n}}\n")
                }
                None if outcome.is_some() => arms += &format!("yy::Some({bytes}) => yy::None,\n"),
                None => {}
            }
        }
        self.way.pop();
        let run = match self.extras(state)[2] {
            stops if stops > ONLY_LOOPS => {
                format!("let at = yy::plain_text_end({stops:#06x}, bytes, at);\n")
            }
            _ if self.loops(state) => format!("let at = YY_SCANNER.run_end({state}, bytes, at);\n"),
            _ => String::new(),
        };
        if arms.is_empty() {
            return Some(run + &outcome?);
        }
        let outcome = outcome.as_deref().unwrap_or("yy::None");
        Some(format!("{run}match bytes.get(at) {{\n{arms}_ => {outcome},\n}}"))
    }
}

/// The pattern for `bytes`, which rise.
fn pattern(bytes: &[u8]) -> String {
    let literal = |byte: u8| format!("b'{}'", byte.escape_ascii());
    let ranges = bytes.chunk_by(|a, b| a + 1 == *b).map(|range| match *range {
        [first, .., last] => format!("{}..={}", literal(first), literal(last)),
        _ => literal(range[0]),
    });
    ranges.collect_vec().join(" | ")
}
