//! Reads `#[...]`.

use muskox::diagnostic::Diagnostic;
use muskox::source::Span;

use super::ast::{Cfg, Side};
use super::cursor::{Cursor, Read, fault};

/// LALRPOP's choices of a construction and of a kind of code. None changes what a grammar means.
pub(super) const OF_GRAMMAR: &[&str] = &["LALR", "table_driven", "recursive_ascent", "test_all"];

/// The attributes before one thing.
#[derive(Default)]
pub(super) struct Attributes {
    pub conditions: Vec<Cfg>,
    pub is_inline: bool,
    pub level: Option<u32>,
    pub side: Option<(Side, Span)>,
}

/// Reads any attributes, each of which has to be one of `known`.
pub(super) fn read(cursor: &mut Cursor, known: &[&str]) -> Read<Attributes> {
    let mut attributes = Attributes::default();
    while cursor.take("#") {
        cursor.require("[")?;
        let name = cursor.name("an attribute")?;
        let is_second = match name.text.as_str() {
            unknown if !known.contains(&unknown) => {
                return Err(unknown_attribute(unknown, known, name.span));
            }
            "inline" => std::mem::replace(&mut attributes.is_inline, true),
            "precedence" => {
                let (text, span) = argument(cursor, "level")?;
                let level = text.parse().map_err(|_| fault("a level is a whole number", span))?;
                attributes.level.replace(level).is_some()
            }
            "assoc" => attributes.side.replace(side(cursor)?).is_some(),
            "cfg" => {
                attributes.conditions.push(only_condition(cursor, 0)?);
                false
            }
            _ => false,
        };
        if is_second {
            return Err(fault(&format!("`{}` is given twice", name.text), name.span));
        }
        cursor.require("]")?;
    }
    Ok(attributes)
}

fn unknown_attribute(name: &str, known: &[&str], span: Span) -> Diagnostic {
    let list: Vec<String> = known.iter().map(|name| format!("`{name}`")).collect();
    fault(&format!("`{name}` is not an attribute that can stand here"), span)
        .note(format!("here there can be {}", list.join(", ")))
}

/// The value in `(name = "value")`.
fn argument(cursor: &mut Cursor, name: &str) -> Read<(String, Span)> {
    ["(", name, "="].into_iter().try_for_each(|text| cursor.require(text))?;
    let value = cursor.string()?;
    cursor.take(",");
    cursor.require(")")?;
    Ok((value.text, value.span))
}

fn side(cursor: &mut Cursor) -> Read<(Side, Span)> {
    let (text, span) = argument(cursor, "side")?;
    let side = match text.as_str() {
        "left" => Side::Left,
        "right" => Side::Right,
        "none" => Side::None,
        "all" => Side::All,
        _ => return Err(fault("a side is `left`, `right`, `none` or `all`", span)),
    };
    Ok((side, span))
}

/// `(condition)`
fn only_condition(cursor: &mut Cursor, depth: usize) -> Read<Cfg> {
    let start = cursor.span();
    let mut list = conditions(cursor, depth)?;
    list.pop()
        .filter(|_| list.is_empty())
        .ok_or_else(|| fault("this takes one condition", cursor.since(start)))
}

fn conditions(cursor: &mut Cursor, depth: usize) -> Read<Vec<Cfg>> {
    let depth = cursor.deeper(depth)?;
    cursor.require("(")?;
    cursor.list(")", &mut |cursor| {
        Ok(if cursor.take("feature") {
            cursor.require("=")?;
            Cfg::Feature(cursor.string()?.text)
        } else if cursor.take("not") {
            Cfg::Not(Box::new(only_condition(cursor, depth)?))
        } else if cursor.take("all") {
            Cfg::All(conditions(cursor, depth)?)
        } else if cursor.take("any") {
            Cfg::Any(conditions(cursor, depth)?)
        } else {
            // LALRPOP knows only features, and takes `test` and its like to be off.
            cursor.name("`feature`, `not`, `all` or `any`")?;
            if cursor.take("=") {
                cursor.string()?;
            }
            Cfg::Any(Vec::new())
        })
    })
}
