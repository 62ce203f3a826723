//! Rust that cannot work where generated code puts it, or that means something else there.
//! rustc would report it too, but in the generated file and in terms of code that nobody wrote.

use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::grammar::{Action, Grammar, Parameter, ResultStart, Type, Uses};
use crate::hash::Set;
use crate::source::Span;
use crate::syntax::Text;
use crate::syntax::host::{self, Piece, is_keyword};

/// The pieces of `code` but its comments, with their text and their place in the file.
fn located(code: &Text) -> Vec<(Piece, &str, Span)> {
    let at = code.span.start;
    host::located(&code.text)
        .map(|(piece, text, it)| (piece, text, Span::new(at + it.start, at + it.end)))
        .collect_vec()
}

/// An action is the body of a function that returns a `Result`, which shows in `return` and `?`.
pub(super) fn check_action(code: &Text, action: &Action, diagnostics: &mut Diagnostics) {
    if !code.text.contains('?') && !code.text.contains("return") {
        return;
    }
    let ty = action.output.ty.as_ref().map_or("()", Type::as_str);
    let is_result = ty.split('<').next().is_some_and(|path| path.ends_with("Result"));
    let pieces = located(code);
    let text = |position: usize| pieces.get(position).map_or("", |piece| piece.1);
    // The depth of brackets at which a closure or a function of the action's own began.
    let (mut depth, mut inner) = (0, None);
    for (position, &(_, word, span)) in pieces.iter().enumerate() {
        let previous = text(position.wrapping_sub(1));
        match word {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            "|" if ["", "(", "[", "{", ",", "=", ";", ":", "&", ">", "mut", "move", "return"].contains(&previous) => {
                inner = inner.or(Some(depth))
            }
            "fn" | "async" | "macro_rules" => inner = inner.or(Some(depth)),
            _ if inner.is_some() => {}
            "?" if is_result && text(position + 1) != "Sized" => {
                let message = "`?` ends the whole parse here, although the rule's type is a `Result`";
                return diagnostics.push(
                    Diagnostic::warning(Code::QuestionMark, message)
                        .at(span)
                        .note("to make the error the rule's value, as in grmtools, write `(|| { ... })()` around the action's code")
                        .note("if this is meant, `%allow question-mark` says so"),
                );
            }
            "return" if is_plain_value(&pieces[position + 1..]) => diagnostics.push(
                Diagnostic::error(Code::TypeClash, "`return` in an action takes a `Result`")
                    .at(span)
                    .note("`return Ok(value)` gives the rule its value, and `return Err(error)` fails as `?` does"),
            ),
            _ => {}
        }
        inner = inner.filter(|&at| depth > at || (depth == at && word != ";"));
    }
}

/// Unless `$$` starts out as `$1`, it has to be set before it is changed.
pub(super) fn check_result_is_set(
    code: &Text,
    action: &Action,
    uses: &Uses,
    diagnostics: &mut Diagnostics,
) {
    if let Some(first) = &uses.early_read
        && uses.result_start == ResultStart::Unset
        && action.output.ty.is_some()
    {
        let advice = match action.can_start_with_first() {
            true => {
                "it starts as `$1` only where the action does not use that value itself; write `$$` for both, or begin with `$$ = $1;`"
            }
            false => "it starts as `$1` only where the two have one type; begin with `$$ = ...;`",
        };
        let fault = Diagnostic::error(Code::Reference, "`$$` has no value yet");
        diagnostics.push(fault.at(super::place(code, first)).note(advice));
    }
}

/// Whether what follows a `return` is nothing, or a literal alone, and so surely no `Result`.
fn is_plain_value(rest: &[(Piece, &str, Span)]) -> bool {
    let rest = rest.iter().take_while(|piece| ![";", "}", ","].contains(&piece.1));
    rest.into_iter().all(|&(piece, text, _)| {
        piece == Piece::Literal
            || text.starts_with(|first: char| first.is_ascii_digit())
            || ["true", "false", "None", "-", "."].contains(&text)
    })
}

pub(super) fn check_declarations(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let settings = &grammar.settings;
    for code in settings.prologue.iter().chain(&settings.epilogue) {
        check_inner_attributes(code, diagnostics);
    }
    for Text { text, span } in &settings.generics {
        let head = text.split(['<', '(']).next().unwrap_or_default();
        if head.split_once(':').is_some_and(|(_, rest)| rest.starts_with(':'))
            || text.starts_with('<')
            || head.contains('=')
        {
            diagnostics.push(
                Diagnostic::error(Code::Syntax, format!("`{text}` is not a parameter with its bounds"))
                    .at(*span)
                    .note("there are no defaults, and a bound on an associated type is written `T: FromStr<Err: Display>`"),
            );
        }
    }
    let mut names = Set::default();
    for parameter in &settings.parameters {
        check_cloning(parameter, grammar, diagnostics);
        let name = parameter.name.as_str();
        let problem = if !names.insert(name) {
            "is the name of two parameters"
        } else if parameter.ty.as_str().starts_with("impl FnOnce") {
            "has to serve any number of actions, so it cannot be `FnOnce`"
        } else if is_keyword(name)
            || ["self", "Self", "super", "crate", "_"].contains(&name)
            || name.starts_with(|first: char| first.is_ascii_digit())
        {
            "cannot be the name of a parameter"
        } else {
            continue;
        };
        let fault = Diagnostic::error(Code::Syntax, format!("`{name}` {problem}"));
        diagnostics.push(fault.at(parameter.span));
    }
    let tokens = grammar.tokens.iter().map(|token| (&token.name, &token.ty, token.span));
    let rules = grammar
        .nonterminals
        .iter()
        .filter(|one| one.useful)
        .map(|one| (&one.name, &one.ty, one.span));
    let mut seen = Set::default();
    for (name, ty, span) in tokens.chain(rules) {
        let Some(ty) = ty.as_ref().filter(|ty| seen.insert(*ty)) else { continue };
        if let Some(advice) = unfit_for_a_value(ty) {
            let message = format!("`{name}` cannot have the type `{ty}`");
            diagnostics.push(Diagnostic::error(Code::TypeClash, message).at(span).note(advice));
        }
    }
}

/// It is only a note, since another file may have the `impl Clone`.
fn check_cloning(parameter: &Parameter, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let (name, ty) = (&parameter.name, &parameter.ty);
    let mut code = grammar.actions.iter().filter_map(Action::code);
    if grammar.settings.items.lacks_clone(ty.as_str().split('<').next().unwrap_or_default())
        && code.any(|code| host::mentions(&code.text, name))
    {
        let message = format!(
            "each action gets a clone of `{name}`, but this file does not make `{ty}` `Clone`"
        );
        let remark = Diagnostic::remark(Code::TypeClash, message).at(parameter.span);
        diagnostics.push(remark.note(format!("to lend it, write `{name}: &mut {ty}`")));
    }
}

/// Values are kept on stacks, whose types have to be written out and have a size.
fn unfit_for_a_value(ty: &Type) -> Option<&'static str> {
    let words = host::significant(ty.as_str()).map(|(_, text)| text).collect_vec();
    // A macro can take anything, and `fn(_: u8)` has a name without a use.
    let is_hole = |position: usize| words[position] == "_" && words.get(position + 1) != Some(&":");
    if words.contains(&"!") {
        None
    } else if words.contains(&"impl") {
        Some("name the type, or box it: `Box<dyn Trait>`")
    } else if (0..words.len()).any(is_hole) {
        Some("write the type out in place of `_`")
    } else {
        let is_slice = words.first() == Some(&"[") && !words.contains(&";");
        (is_slice || words == ["str"] || words.first() == Some(&"dyn"))
            .then_some("it has no size; put it behind `&` or into a `Box`")
    }
}

/// The code goes into the middle of a module, and through `include!`, and neither takes these.
fn check_inner_attributes(code: &Text, diagnostics: &mut Diagnostics) {
    let mut depth = 0;
    for (piece, span) in host::pieces(&code.text) {
        let rest = &code.text[span.start..];
        let what = match piece {
            Piece::Mark(mark @ (b'{' | b'(' | b'}' | b')')) => {
                depth += if matches!(mark, b'{' | b'(') { 1 } else { -1 };
                continue;
            }
            Piece::Mark(b'#') if depth == 0 && rest.starts_with("#![") => "attribute",
            Piece::Comment
                if depth == 0 && (rest.starts_with("//!") || rest.starts_with("/*!")) =>
            {
                "doc comment"
            }
            _ => continue,
        };
        let at = code.span.start + span.start;
        return diagnostics.push(
            Diagnostic::error(Code::Syntax, format!("an inner {what} cannot stand in a grammar"))
                .at(Span::new(at, at + 3))
                .note("put it on the module: `include_parser!(#[allow(..)] name)`, or `#[allow(..)] mod name;`"),
        );
    }
}
