//! LALRPOP's actions as ours.

use muskox::syntax::Text;
use muskox::syntax::host::{self, Piece};
use muskox_lalrpop::syntax::{Action, File};

use super::layout;

/// Each action's code, and whether it is fallible.
pub(super) fn codes(file: &File) -> impl Iterator<Item = (&Text, bool)> {
    let alternatives = file.rules.iter().flat_map(|rule| &rule.alternatives);
    alternatives.filter_map(|alternative| match alternative.action.as_ref()? {
        Action::Code(code) => Some((code, false)),
        Action::Fallible(code) => Some((code, true)),
        Action::Lookahead | Action::Lookbehind => None,
    })
}

/// What the actions of the imported grammar fail with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Failures {
    /// The grammar's `type Error`. Each `ParseError::User { error }` becomes its `error`.
    Own,
    /// Still `ParseError`, since the code has other ways to make one.
    OfLalrpop,
}

impl Failures {
    pub fn new(file: &File) -> Self {
        let is_plain = |(code, is_fallible): (&Text, bool)| {
            let unwrapped = unwrap_errors(&code.text);
            let fails = ["Err", "map_err", "ok_or", "ok_or_else"]
                .iter()
                .any(|it| host::mentions(&code.text, it));
            let is_clear = unwrapped != code.text || (!fails && host::mentions(&code.text, "Ok"));
            !host::mentions(&unwrapped, "ParseError") && (!is_fallible || is_clear)
        };
        let mut types = file
            .rules
            .iter()
            .filter_map(|rule| rule.ty.as_ref())
            .chain(file.parameters.iter().map(|it| &it.1));
        let is_own = codes(file).all(is_plain) && !types.any(|ty| host::mentions(ty, "ParseError"));
        if is_own { Self::Own } else { Self::OfLalrpop }
    }

    /// The value of `api.error.type`, if the grammar needs one.
    pub fn error_type(self, file: &File) -> Option<String> {
        let own = file.error.as_ref().map(|ty| ty.text.clone());
        match self {
            _ if codes(file).all(|it| !it.1) => own,
            Self::Own => Some(own.unwrap_or("&'static str".to_owned())),
            Self::OfLalrpop => {
                // Our module has a `Token` too.
                let arguments = file.error_arguments();
                let path =
                    if file.tokens.is_none() { "lalrpop_util::lexer::Token<" } else { "Token<" };
                Some(format!("lalrpop_util::ParseError<{}>", arguments.replacen("Token<", path, 1)))
            }
        }
    }

    /// The statements of an action with this `code`.
    pub fn statements(self, code: &str, is_fallible: bool) -> String {
        let code = if self == Self::Own { &unwrap_errors(code) } else { code };
        let mut words = host::significant(code).map(|piece| piece.1);
        match without_braces(code) {
            _ if is_fallible => format!("return {};", layout::flush(code)),
            // Here these would end the parse.
            _ if words.any(|word| word == "return" || word == "?") => {
                format!("(|| {})()", layout::flush(code))
            }
            "()" => String::new(),
            inner => layout::flush(inner),
        }
    }
}

/// `code` with a space in `x @1..=5`, where `@1` would be a location.
pub(super) fn spaced_bindings(code: &str) -> String {
    let mut spaced = code.to_owned();
    for (_, _, span) in
        host::located(code).filter(|it| it.1 == "@").collect::<Vec<_>>().iter().rev()
    {
        if code[..span.start].ends_with(char::is_whitespace) && !code[span.end..].starts_with(' ') {
            spaced.insert(span.end, ' ');
        }
    }
    spaced
}

/// The position of the bracket that closes the one at `open`.
fn closer(pieces: &[(Piece, &str, muskox::source::Span)], open: usize) -> Option<usize> {
    let mut depth = 0;
    (open..pieces.len()).find(|&at| {
        depth += i32::from(matches!(pieces[at].1, "(" | "[" | "{"))
            - i32::from(matches!(pieces[at].1, ")" | "]" | "}"));
        depth == 0
    })
}

/// What is inside `code`, if it is one block.
fn without_braces(code: &str) -> &str {
    let pieces: Vec<_> = host::located(code).collect();
    let is_block = code.starts_with('{') && closer(&pieces, 0) == Some(pieces.len() - 1);
    if is_block { &code[1..code.len() - 1] } else { code }
}

/// `code` with `value` for each `ParseError::User { error: value }`.
fn unwrap_errors(code: &str) -> String {
    let pieces: Vec<_> = host::located(code).collect();
    let reads = |at: usize, words: &[&str]| {
        pieces.iter().skip(at).take(words.len()).map(|it| it.1).eq(words.iter().copied())
    };
    let (mut text, mut copied) = (String::new(), 0);
    for at in
        (0..pieces.len()).filter(|&at| reads(at, &["ParseError", ":", ":", "User", "{", "error"]))
    {
        let Some(close) = closer(&pieces, at + 4).filter(|_| pieces[at].2.start >= copied) else {
            continue;
        };
        let has_path =
            at >= 3 && pieces[at - 3].1.ends_with("lalrpop_util") && reads(at - 2, &[":", ":"]);
        let value =
            if pieces[at + 6].1 == ":" { pieces[at + 6].2.end } else { pieces[at + 5].2.start };
        let last = if pieces[close - 1].1 == "," { close - 2 } else { close - 1 };
        text += &code[copied..pieces[if has_path { at - 3 } else { at }].2.start.max(copied)];
        text += code.get(value..pieces[last].2.end).unwrap_or_default().trim_start();
        copied = pieces[close].2.end;
    }
    text + &code[copied..]
}
