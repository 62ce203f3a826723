//! Reads the rules.

use super::ast::{Alternative, Condition, Definition, Element, File, Spelling, Term, Text};
use super::cfg;
use super::cursor::{Cursor, Fault};
use super::declarations::declaration;
use super::lexer::Kind;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::source::Span;

/// Reads from after the first `%%` to the end of the file.
pub(super) fn section(cursor: &mut Cursor, file: &mut File) {
    loop {
        cursor.skip_commas();
        let start = cursor.peek().span;
        match cursor.kind() {
            Kind::End => return,
            Kind::Epilogue => file.epilogue = Some(cursor.advance()),
            Kind::Mark(b';') => drop(cursor.advance()),
            _ if cursor.at_definition() => {
                let conditionals = cfg::open(cursor, start);
                match head(cursor) {
                    Ok(mut definition) => {
                        alternatives_of(cursor, &mut definition);
                        file.definitions.push(definition);
                    }
                    Err(Fault) => cursor.skip(start, at_rule_end),
                }
                cfg::close(cursor, conditionals);
            }
            Kind::Directive | Kind::Prologue | Kind::Attribute => declaration(cursor, file),
            kind => {
                if kind == Kind::Name {
                    let name = cursor.advance().text;
                    cursor.expected(&format!("`:` after `{name}`"));
                } else {
                    cursor.expected("a rule");
                }
                cursor.skip(start, at_rule_end);
            }
        }
    }
}

fn at_rule_end(cursor: &Cursor) -> bool {
    matches!(cursor.kind(), Kind::End | Kind::Epilogue | Kind::Mark(b';')) || cursor.at_definition()
}

/// Reads up to and including the `:`.
fn head(cursor: &mut Cursor) -> Result<Definition, Fault> {
    let inline = cursor.take_directive("inline");
    let name = cursor.require(Kind::Name, "the name of a rule")?;
    let mut parameters = Vec::new();
    if cursor.take_mark(b'(') {
        loop {
            parameters.push(cursor.require(Kind::Name, "the name of a parameter")?);
            if !cursor.take_mark(b',') {
                break;
            }
        }
        cursor.require(Kind::Mark(b')'), "`,` or `)`")?;
    }
    let label = cursor.label();
    let ty = cursor.take(Kind::Arrow);
    cursor.require(Kind::Mark(b':'), "`:`")?;
    Ok(Definition { name, label, parameters, ty, inline, alternatives: Vec::new() })
}

fn alternatives_of(cursor: &mut Cursor, definition: &mut Definition) {
    loop {
        let mut unread = cursor.peek().span;
        let read = alternative(cursor, 0).and_then(|alternative| {
            definition.alternatives.push(alternative);
            unread = cursor.peek().span;
            let has_attribute = cursor.kind() == Kind::Attribute;
            let ends = at_rule_end(cursor)
                || cursor.kind() == Kind::Mark(b'|')
                || cursor.peek_at(usize::from(has_attribute)).kind == Kind::Directive;
            if has_attribute && !ends {
                let message = "`#[cfg]` begins its alternative, right after the `:` or `|`";
                return Err(cursor.fault(Diagnostic::error(Code::Syntax, message).at(unread)));
            }
            if ends { Ok(()) } else { Err(cursor.expected("a symbol, an action, `|` or `;`")) }
        });
        if read.is_err() {
            cursor.skip(unread, |cursor| at_rule_end(cursor) || cursor.kind() == Kind::Mark(b'|'));
        }
        // POSIX lets `|` go on after a `;`.
        while cursor.take_mark(b';') {}
        if !cursor.take_mark(b'|') {
            return;
        }
    }
}

fn alternative(cursor: &mut Cursor, depth: usize) -> Result<Alternative, Fault> {
    let opener = cursor.previous();
    let conditionals = if cursor.at_definition() { Vec::new() } else { cfg::open(cursor, opener) };
    let mut alternative = Alternative::default();
    let mut empty = None;
    let mut extent: Option<Span> = None;
    loop {
        cursor.skip_commas();
        let start = cursor.peek().span;
        if cursor.take_directive("empty") {
            if empty.replace(start).is_some() {
                cursor.warn(start, "one `%empty` is enough");
            }
        } else if !annotation(cursor, &mut alternative)? {
            let Some(element) = element(cursor, depth)? else { break };
            let is_action = matches!(element.term, Term::Action(..));
            alternative.elements.push(element);
            if is_action {
                continue;
            }
        }
        extent = Some(extent.unwrap_or(start).to(cursor.previous()));
    }
    if let Some(Element { term: Term::Action(tag, code), .. }) =
        alternative.elements.pop_if(|last| matches!(last.term, Term::Action(..)))
    {
        if let Some(tag) = tag {
            cursor.warn(tag.span, "this type is ignored: the last action has the type of its rule");
        }
        alternative.action = Some(code);
    }
    cfg::close(cursor, conditionals);
    let spans = alternative.elements.iter().map(|element| element.span);
    alternative.span = spans.chain(extent).reduce(Span::to).unwrap_or(opener);
    if let (Some(span), Some(_)) = (empty, alternative.elements.first()) {
        cursor.fault(
            Diagnostic::error(Code::Syntax, "`%empty` in an alternative that is not empty")
                .at(span),
        );
    }
    Ok(alternative)
}

/// Reads `%prec` and its like, if one stands here.
fn annotation(cursor: &mut Cursor, alternative: &mut Alternative) -> Result<bool, Fault> {
    if cursor.take_directive("prec") {
        let symbol = cursor.require_symbol()?;
        let span = symbol.span;
        if alternative.precedence.replace(symbol).is_some() {
            cursor.fault(
                Diagnostic::error(Code::Syntax, "an alternative takes only one `%prec`").at(span),
            );
        }
    } else if cursor.take_directive("node") {
        let name = cursor.require(Kind::Name, "a name for the node")?;
        let span = name.span;
        if alternative.node.replace(name).is_some() {
            cursor.fault(
                Diagnostic::error(Code::Syntax, "an alternative takes only one `%node`").at(span),
            );
        }
    } else if cursor.take_directive("if") {
        alternative.conditions.push(condition(cursor)?);
    } else if cursor.take_directive("expect") {
        alternative.expect = Some(cursor.number()?);
    } else if cursor.take_directive("expect-rr") {
        alternative.expect_reduce_reduce = Some(cursor.number()?);
    } else if cursor.take_directive("dprec") {
        cursor.glr_annotations.push(cursor.previous());
        let span = cursor.peek().span;
        if alternative.dprec.replace(cursor.number()?).is_some() || alternative.dprec == Some(0) {
            let message = "an alternative takes one `%dprec`, with a number from 1";
            cursor.fault(Diagnostic::error(Code::Syntax, message).at(span));
        }
    } else if cursor.take_directive("merge") {
        cursor.glr_annotations.push(cursor.previous());
        let function = cursor.require(Kind::Tag, "`<function>`")?;
        let span = function.span;
        if alternative.merge.replace(function).is_some() {
            cursor.fault(
                Diagnostic::error(Code::Syntax, "an alternative takes only one `%merge`").at(span),
            );
        }
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// Reads what follows `%if`.
fn condition(cursor: &mut Cursor) -> Result<Condition, Fault> {
    let is_negated = cursor.take_mark(b'!');
    let flag = cursor.require(Kind::Name, "the name of a flag or of a parameter")?;
    let compares = matches!(cursor.kind(), Kind::Mark(b'=' | b'!'))
        && cursor.peek_at(1).kind == Kind::Mark(b'=');
    if is_negated || !compares {
        return Ok(Condition { flag, symbol: None, is_negated });
    }
    let is_negated = cursor.advance().text == "!";
    cursor.advance();
    match cursor.symbol_or_pattern() {
        None => Err(cursor.expected("a symbol to compare with")),
        symbol => Ok(Condition { flag, symbol, is_negated }),
    }
}

fn element(cursor: &mut Cursor, mut depth: usize) -> Result<Option<Element>, Fault> {
    let start = cursor.peek().span;
    check_depth(cursor, depth)?;
    // Old yacc wrote `= { action }`. A GLR predicate, `%?{ ... }`, takes the place of an action.
    if cursor.peek_at(1).kind == Kind::Code && !cursor.take_mark(b'=') && cursor.take_directive("?")
    {
        cursor.warn(start, "a predicate is read as an ordinary action, and rejects no reading; use `%dprec` to choose among readings");
    }
    let tag = cursor.take(Kind::Tag);
    let term = if let Some(code) = cursor.take(Kind::Code) {
        Term::Action(tag, code)
    } else if cursor.take_mark(b'(') {
        group(cursor, tag, depth + 1)?
    } else if tag.is_some() {
        return Err(cursor.expected("an action or a group after the type"));
    } else if let Some(symbol) = cursor.symbol_or_pattern() {
        // `a(b)` is a call, and `a (b)` a symbol before a group.
        if symbol.spelling == Spelling::Name
            && cursor.peek().span.start == symbol.span.end
            && cursor.take_mark(b'(')
        {
            Term::Call(Text { text: symbol.text, span: symbol.span }, arguments(cursor, depth + 1)?)
        } else {
            Term::Symbol(symbol)
        }
    } else {
        return Ok(None);
    };
    let mut element = Element { term, label: None, span: start.to(cursor.previous()) };
    while let Kind::Mark(operator @ (b'?' | b'*' | b'+')) = cursor.kind() {
        if matches!(element.term, Term::Action(..)) {
            return Err(cursor.expected("a symbol"));
        }
        depth += 1;
        check_depth(cursor, depth)?;
        let span = start.to(cursor.advance().span);
        element =
            Element { term: Term::Repeat(Box::new(element), operator as char), label: None, span };
    }
    element.label = cursor.label();
    Ok(Some(element))
}

/// The grammar's own limit is not known yet, so this holds the reader to the highest one.
fn check_depth(cursor: &mut Cursor, depth: usize) -> Result<(), Fault> {
    let ceiling = Limit::Nesting.ceiling();
    if depth <= ceiling {
        return Ok(());
    }
    let mut limits = Limits::default();
    limits.set(Limit::Nesting, ceiling);
    let mut fault = limits.exceeded(Limit::Nesting, "this nesting").at(cursor.peek().span);
    fault.notes = vec!["that is the highest value that the limit takes".to_owned()];
    Err(cursor.fault(fault))
}

fn group(cursor: &mut Cursor, tag: Option<Text>, depth: usize) -> Result<Term, Fault> {
    let mut alternatives = vec![alternative(cursor, depth)?];
    while cursor.take_mark(b'|') {
        alternatives.push(alternative(cursor, depth)?);
    }
    cursor.require(Kind::Mark(b')'), "`)` to close the group")?;
    Ok(Term::Group(tag, alternatives))
}

fn arguments(cursor: &mut Cursor, depth: usize) -> Result<Vec<Element>, Fault> {
    let mut arguments = Vec::new();
    loop {
        match element(cursor, depth)? {
            Some(argument) if !matches!(argument.term, Term::Action(..)) => {
                arguments.push(argument)
            }
            _ => return Err(cursor.expected("a symbol as argument")),
        }
        if !cursor.take_mark(b',') {
            cursor.require(Kind::Mark(b')'), "`,` or `)`")?;
            return Ok(arguments);
        }
    }
}
