//! Reads nonterminals and macros.

use muskox::syntax::host::Piece;

use super::ast::{Action, Alternative, Binding, Form, Guard, Item, Rule, Symbol, Terminal};
use super::attributes::{self, Attributes};
use super::cursor::{Cursor, Read, fault};

pub(super) fn rule(cursor: &mut Cursor) -> Read<Rule> {
    let start = cursor.span();
    let Attributes { conditions, is_inline, .. } = attributes::read(cursor, &["inline", "cfg"])?;
    let visibility = visibility(cursor)?;
    let name = cursor.name("a rule")?;
    let parameters = match cursor.take("<") {
        true => cursor.list(">", &mut |cursor| Ok(cursor.name("a parameter")?.text))?,
        false => Vec::new(),
    };
    let ty = if cursor.take(":") { Some(cursor.ty(&["=", ";"])?.text) } else { None };
    cursor.require("=")?;
    let alternatives = if cursor.take("{") {
        let alternatives = cursor.list("}", &mut alternative)?;
        cursor.take(";");
        alternatives
    } else {
        let only = alternative(cursor)?;
        cursor.require(";")?;
        vec![only]
    };
    let span = cursor.since(start);
    Ok(Rule { conditions, is_inline, visibility, name, parameters, ty, alternatives, span })
}

fn visibility(cursor: &mut Cursor) -> Read<Option<String>> {
    let start = cursor.span();
    if !cursor.take("pub") {
        return Ok(None);
    } else if cursor.take("(") {
        cursor.code()?;
        cursor.require(")")?;
    }
    Ok(Some(cursor.slice(cursor.since(start)).text))
}

fn alternative(cursor: &mut Cursor) -> Read<Alternative> {
    let first = cursor.span();
    let Attributes { conditions, level, side, .. } =
        attributes::read(cursor, &["precedence", "assoc", "cfg"])?;
    let start = cursor.span();
    let items = items(cursor, 0)?;
    let span = if items.is_empty() { start } else { cursor.since(start) };
    let guard = if cursor.take("if") { Some(guard(cursor)?) } else { None };
    let action = if cursor.take("=>@") {
        Some(if is_lookahead(cursor)? { Action::Lookahead } else { Action::Lookbehind })
    } else if cursor.take("=>?") {
        Some(Action::Fallible(cursor.code()?))
    } else if cursor.take("=>") {
        Some(Action::Code(cursor.code()?))
    } else if items.is_empty() {
        return Err(cursor.expected("a symbol or `=>`"));
    } else {
        None
    };
    let extent = cursor.since(first);
    Ok(Alternative { conditions, level, side, items, guard, action, span, extent })
}

fn guard(cursor: &mut Cursor) -> Read<Guard> {
    let parameter = cursor.name("a parameter of the macro")?;
    let operator = ["==", "!=", "~~", "!~"].into_iter().find(|operator| cursor.take(operator));
    let operator = operator.ok_or_else(|| cursor.expected("`==`, `!=`, `~~` or `!~`"))?;
    let (is_regex, is_negated) = (operator.contains('~'), operator.contains('!'));
    Ok(Guard { parameter, is_regex, is_negated, text: cursor.string()? })
}

fn items(cursor: &mut Cursor, depth: usize) -> Read<Vec<Item>> {
    let mut items = Vec::new();
    while ["<", "(", "@", "!"].contains(&cursor.peek(0))
        || cursor.is_at(Piece::Literal)
        || (cursor.sees_name() && cursor.peek(0) != "if")
    {
        let start = cursor.span();
        let binding = match cursor.take("<") {
            true => cursor.binding().map_or(Binding::Chosen, Binding::Named),
            false => Binding::None,
        };
        let symbol = symbol(cursor, depth)?;
        if binding != Binding::None {
            cursor.require(">")?;
        }
        if depth > 0 && matches!(binding, Binding::Named(_)) {
            let message = "a symbol inside a group cannot have a name";
            return Err(
                fault(message, cursor.since(start)).note("name the group, or give it a rule")
            );
        }
        items.push(Item { binding, symbol });
    }
    Ok(items)
}

fn argument(cursor: &mut Cursor, depth: usize) -> Read<Symbol> {
    let start = cursor.span();
    if !cursor.take("<") {
        return symbol(cursor, depth);
    }
    let form = Form::Chosen(Box::new(symbol(cursor, depth)?));
    cursor.require(">")?;
    Ok(Symbol { form, span: cursor.since(start) })
}

fn symbol(cursor: &mut Cursor, depth: usize) -> Read<Symbol> {
    let (start, mut depth) = (cursor.span(), cursor.deeper(depth)?);
    let form = if let Some(terminal) = cursor.quoted()? {
        Form::Atom(terminal)
    } else if cursor.take("(") {
        let items = items(cursor, depth)?;
        cursor.require(")")?;
        Form::Group(items)
    } else if cursor.take("!") {
        Form::Error
    } else if cursor.take("@") {
        if is_lookahead(cursor)? { Form::Lookahead } else { Form::Lookbehind }
    } else {
        let name = cursor.name("a symbol")?;
        // `A<B>` is a call, and `A <B>` two symbols.
        match cursor.span().start == name.span.end && cursor.take("<") {
            true => Form::Call(name.text, cursor.list(">", &mut |cursor| argument(cursor, depth))?),
            false => Form::Atom(Terminal::Name(name.text)),
        }
    };
    let mut symbol = Symbol { form, span: cursor.since(start) };
    while let Some(operator) = ["?", "*", "+"].into_iter().find(|operator| cursor.take(operator)) {
        depth = cursor.deeper(depth)?;
        let form = Form::Repeat(Box::new(symbol), char::from(operator.as_bytes()[0]));
        symbol = Symbol { form, span: cursor.since(start) };
    }
    Ok(symbol)
}

/// Reads the letter after an `@`.
fn is_lookahead(cursor: &mut Cursor) -> Read<bool> {
    let letter = ["L", "R"].into_iter().find(|letter| cursor.take(letter));
    Ok(letter.ok_or_else(|| cursor.expected("`L` or `R`"))? == "L")
}
