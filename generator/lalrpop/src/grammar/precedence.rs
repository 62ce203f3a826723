//! `#[precedence]` and `#[assoc]`: a rule for each level, the lowest of which binds tightest.
//!
//! With the levels 0 and 1, `E = { "n", E "+" E }` becomes `E0 = "n"` and `E = { E "+" E0, E0 }` if its
//! second alternative is left-associative.

use muskox::diagnostic::{Code, Diagnostic};
use muskox::syntax::Text;

use crate::syntax::{Alternative, Binding, Form, Item, Rule, Side, Symbol, Terminal};

/// Replaces each rule that has levels by the rules for them, from the lowest.
pub fn split_levels(rules: Vec<Rule>) -> Result<Vec<Rule>, Diagnostic> {
    let mut split = Vec::new();
    for rule in rules {
        match rule.alternatives.iter().any(|it| it.level.is_some() || it.side.is_some()) {
            true => split.extend(levels(rule)?),
            false => split.push(rule),
        }
    }
    Ok(split)
}

/// The level and the side of each alternative. One without a level has those of the one before it.
pub fn ranks(rule: &Rule) -> Result<Vec<(u32, Side)>, Diagnostic> {
    let mut ranks: Vec<(u32, Side)> = Vec::new();
    for alternative in &rule.alternatives {
        let rank = alternative.level.map(|level| (level, Side::All)).or(ranks.last().copied());
        let (level, side) = rank.ok_or_else(|| {
            let message =
                "in a rule with precedence, the first alternative needs a `#[precedence]`";
            Diagnostic::error(Code::Syntax, message).at(alternative.span)
        })?;
        ranks.push((level, alternative.side.map_or(side, |own| own.0)));
    }
    Ok(ranks)
}

fn levels(mut rule: Rule) -> Result<Vec<Rule>, Diagnostic> {
    let ranks = ranks(&rule)?;
    let alternatives = std::mem::take(&mut rule.alternatives);
    let mut levels: Vec<u32> = ranks.iter().map(|rank| rank.0).collect();
    levels.sort();
    levels.dedup();
    let (own, mut rules) = (&rule.name.text, Vec::<Rule>::new());
    for &level in &levels {
        let name =
            if levels.last() == Some(&level) { own.clone() } else { format!("{own}{level}") };
        let below = rules.last().map(|rule| rule.name.text.as_str());
        let mut kept = Vec::new();
        for (alternative, &(_, side)) in
            alternatives.iter().zip(&ranks).filter(|it| it.1.0 == level)
        {
            if let (None, Some((_, span))) = (below, alternative.side.filter(|_| side != Side::All))
            {
                let message = "the lowest level has none below it, so it can have no `#[assoc]`";
                return Err(Diagnostic::error(Code::Syntax, message).at(span));
            }
            kept.push(renamed(alternative, side, own, [&name, below.unwrap_or(&name)]));
        }
        let span = rule.name.span;
        kept.extend(below.map(|below| {
            let form = match &rule.parameters[..] {
                [] => name_form(below),
                parameters => {
                    let argument = |name: &String| Symbol { form: name_form(name), span };
                    Form::Call(below.to_owned(), parameters.iter().map(argument).collect())
                }
            };
            let items = vec![Item { binding: Binding::None, symbol: Symbol { form, span } }];
            Alternative { items, span, extent: span, ..Alternative::default() }
        }));
        rules.push(Rule { name: Text { text: name, span }, alternatives: kept, ..rule.clone() });
    }
    Ok(rules)
}

fn name_form(name: &str) -> Form {
    Form::Atom(Terminal::Name(name.to_owned()))
}

/// `alternative` with each use of `own` replaced by its level or by the one below, as `side` says.
fn renamed(
    alternative: &Alternative,
    side: Side,
    own: &str,
    [level, below]: [&str; 2],
) -> Alternative {
    let mut alternative = Alternative { level: None, side: None, ..alternative.clone() };
    let mut for_each_use = |change: &mut dyn FnMut(&mut Symbol)| {
        for item in &mut alternative.items {
            item.symbol.for_each_atom(&mut |atom| {
                if atom.name() == Some(own) {
                    change(atom);
                }
            });
        }
    };
    let (mut uses, mut seen) = (0, 0);
    for_each_use(&mut |_| uses += 1);
    for_each_use(&mut |atom| {
        seen += 1;
        let stays = match side {
            Side::Left => seen == 1,
            Side::Right => seen == uses,
            Side::None => false,
            Side::All => true,
        };
        atom.form = name_form(if stays { level } else { below });
    });
    alternative
}
