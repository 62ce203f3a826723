//! `$1`, `$name`, `@$` and `yyerrok` in an action.

use super::action::{Action, Input};
use crate::diagnostic::{Code, Diagnostic, count};
use crate::hash::Map;
use crate::source::Span;
use crate::syntax::Text;
use crate::syntax::host::{Piece, is_word_byte, pieces};

/// Yacc's ways for an action to steer the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Control {
    /// `yyerrok`
    ErrorOk,
    /// `yyclearin`
    ClearLookahead,
    /// `YYERROR`
    Error,
    /// `YYACCEPT`
    Accept,
    /// `YYABORT`
    Abort,
    /// `YYRECOVERING`
    Recovering,
}

/// What a [`Reference`] stands for. Inputs count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// `$$`
    Result,
    /// `@$`
    ResultSpan,
    /// `$n`
    Value(usize),
    /// `@n`
    Span(usize),
    /// `@next`, where no symbol has that name.
    Next,
    /// `yyerrok` and its like.
    Control(Control),
}

/// A piece of an action that is not plain Rust.
#[derive(Clone, Copy, Debug)]
pub struct Reference {
    /// Its bytes in the action's text.
    pub span: Span,
    /// What it stands for.
    pub target: Target,
}

/// `$<tag>name` or `@name`, before its name is looked up.
struct Written<'a> {
    span: Span,
    is_value: bool,
    tag: Option<&'a str>,
    name: &'a str,
}

/// The references in `code`, in order, or for each that names nothing an error.
pub fn references(code: &Text, action: &Action) -> Vec<Result<Reference, Diagnostic>> {
    let mut found = Vec::new();
    let mut resume = 0;
    let mut named: Map<&str, Vec<usize>> = Map::default();
    for (position, input) in action.inputs.iter().enumerate() {
        input.name.iter().for_each(|name| named.entry(name).or_default().push(position));
    }
    for (piece, span) in pieces(&code.text) {
        if span.start < resume {
            continue;
        }
        if piece == Piece::Word {
            found.extend(
                control(&code.text[span.range()])
                    .map(|control| Ok(Reference { span, target: Target::Control(control) })),
            );
        } else if let Some(written) = written(&code.text, piece, span.start) {
            resume = written.span.end;
            match resolve(&written, action, &named) {
                Ok(target) => found.push(Ok(Reference { span: written.span, target })),
                // In `x @Some(_)` and `x@1..=9` the `@` is Rust's own.
                Err(_) if !written.is_value && follows_binding(&code.text[..span.start]) => {}
                Err(fault) => {
                    let place = Span::new(
                        code.span.start + written.span.start,
                        code.span.start + written.span.end,
                    );
                    let fault = match code.text[..span.start].contains("macro_rules") {
                        true => fault.note("a macro with its own `$names` can be defined in `%{ ... %}`, and used here"),
                        false => fault,
                    };
                    found.push(Err(fault.at(place)));
                }
            }
        }
    }
    found
}

/// The type in a mid-rule action's `$<type>$`.
pub(super) fn result_tag(code: &str) -> Option<&str> {
    pieces(code)
        .filter_map(|(piece, span)| written(code, piece, span.start))
        .find(|one| one.name == "$")?
        .tag
}

fn follows_binding(before: &str) -> bool {
    before.trim_end().bytes().last().is_some_and(is_word_byte)
}

fn control(word: &str) -> Option<Control> {
    Some(match word {
        "yyerrok" => Control::ErrorOk,
        "yyclearin" => Control::ClearLookahead,
        "YYERROR" => Control::Error,
        "YYACCEPT" => Control::Accept,
        "YYABORT" => Control::Abort,
        "YYRECOVERING" => Control::Recovering,
        _ => return None,
    })
}

fn written(code: &str, piece: Piece, start: usize) -> Option<Written<'_>> {
    let is_value = match piece {
        Piece::Mark(b'$') => true,
        Piece::Mark(b'@') if !code[..start].bytes().last().is_some_and(is_word_byte) => false,
        _ => return None,
    };
    let mut rest = &code[start + 1..];
    let mut tag = None;
    if is_value && rest.starts_with('<') {
        let mut depth = 0;
        let length = rest.bytes().position(|byte| {
            depth += i32::from(byte == b'<') - i32::from(byte == b'>');
            depth == 0
        })?;
        (tag, rest) = (Some(&rest[1..length]), &rest[length + 1..]);
    }
    let run = |skip: usize, belongs: fn(u8) -> bool| {
        skip + rest.bytes().skip(skip).take_while(|&byte| belongs(byte)).count()
    };
    let (name, length) = match rest.as_bytes() {
        [b'$', ..] => ("$", 1),
        [b'[', ..] => rest.find(']').map(|end| (&rest[1..end], end + 1))?,
        [b'-', b'0'..=b'9', ..] | [b'0'..=b'9', ..] => {
            let length = run(1, |byte| byte.is_ascii_digit());
            (&rest[..length], length)
        }
        _ => (&rest[..run(0, is_word_byte)], run(0, is_word_byte)),
    };
    let end = code.len() - rest.len() + length;
    (length > 0).then_some(Written { span: Span::new(start, end), is_value, tag, name })
}

/// `named` has the inputs of each name.
fn resolve(
    written: &Written,
    action: &Action,
    named: &Map<&str, Vec<usize>>,
) -> Result<Target, Diagnostic> {
    let (name, sigil) = (written.name, if written.is_value { '$' } else { '@' });
    let fault =
        |problem: String| Diagnostic::error(Code::Reference, format!("`{sigil}{name}` {problem}"));
    let target = |input: Option<usize>| match (input, written.is_value) {
        (None, true) => Target::Result,
        (None, false) => Target::ResultSpan,
        (Some(input), true) => Target::Value(input),
        (Some(input), false) => Target::Span(input),
    };
    let inputs = &action.inputs;
    if name == "$" {
        return Ok(target(None));
    }
    if name.starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
        return match name.parse::<usize>() {
            Ok(number) if (1..=inputs.len()).contains(&number) => Ok(target(Some(number - 1))),
            _ if name == "0" || name.starts_with('-') => Err(Diagnostic {
                code: Code::ForeignCode,
                ..fault("reaches below the rule, where no type is known".to_owned())
                    .note("pass such context through a `%parse-param`")
            }),
            _ if action.mid_rule => Err(fault(format!(
                "is out of range: this action follows {}",
                count(inputs.len(), "symbol")
            ))),
            _ => Err(fault(format!(
                "is out of range: the rule has {}",
                count(inputs.len(), "symbol")
            ))),
        };
    }
    let is_named = |input: &Input| input.name.as_deref() == Some(name);
    let matches = named.get(name).map_or(&[][..], Vec::as_slice);
    match matches[..] {
        // Bison would call it ambiguous with the left side. Here an action yields its value, so
        // `$expr` in a rule for `expr` can only mean the one on the right.
        [input] => Ok(target(Some(input))),
        [] if is_named(&action.output) => Ok(target(None)),
        [] if name == "next" && !written.is_value => Ok(Target::Next),
        [] => Err(fault("names no symbol of this rule".to_owned())
            .suggest(name, inputs.iter().filter_map(|input| input.name.as_deref()))),
        _ => Err(fault(format!("could be any of {}", count(matches.len(), "symbol")))
            .note(format!("name them, as in `{name}[left]`, or use `{sigil}{}`", matches[0] + 1))),
    }
}
