//! Substitutes inline rules, one at a time and in LALRPOP's order.
//!
//! The order shows. An inlined part without symbols gets its place from its neighbours, and a neighbour
//! that is inlined later still counts as a symbol. So in `"a" @L "b"? "c"` without a `"b"`, `@L` is the
//! start of `"c"`, but with `B?` it is the end of `"a"`: `"b"?` sorts before `@L`, and `B?` after it.

use std::rc::Rc;

use muskox::diagnostic::{Code, Diagnostic};
use muskox::source::Span;

use super::model::{Atom, Grammar, Nonterminal, Production, Recipe};
use crate::syntax::MAX_DEPTH;

/// Inlining may make so many symbols, since each optional part doubles its production.
const MOST_SYMBOLS: usize = 2_000_000;

pub(super) fn inline(grammar: &mut Grammar) -> Result<(), Diagnostic> {
    let nonterminals = &mut grammar.nonterminals;
    let mut order =
        Order { nonterminals, ranks: vec![Rank::Unseen; nonterminals.len()], list: Vec::new() };
    let mut by_name: Vec<usize> = (0..nonterminals.len()).collect();
    by_name.sort_by_key(|&id| &nonterminals[id].name.text);
    by_name.iter().try_for_each(|&id| order.visit(id, 0))?;
    let Order { ranks, mut list, .. } = order;
    list.extend((0..nonterminals.len()).filter(|&id| !nonterminals[id].is_inline));

    let mut room = MOST_SYMBOLS;
    for id in list {
        let mut open = std::mem::take(&mut nonterminals[id].productions);
        open.reverse();
        while let Some(production) = open.pop() {
            let inlined = nonterminals_of(&production).filter(|&it| nonterminals[it].is_inline);
            match inlined.min_by_key(|&it| ranks[it]) {
                Some(first) => {
                    let made = substitute(&production, first, &nonterminals[first], &mut room)?;
                    open.extend(made.into_iter().rev());
                }
                None => nonterminals[id].productions.push(production),
            }
        }
    }
    Ok(())
}

fn nonterminals_of(production: &Production) -> impl DoubleEndedIterator<Item = usize> {
    let atoms = production.atoms.iter();
    atoms.filter_map(|(atom, _)| if let Atom::Nonterminal(id) = atom { Some(id.0) } else { None })
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Unseen,
    Open,
    Placed(usize),
}

/// Puts each inline rule after those that it uses.
struct Order<'a> {
    nonterminals: &'a [Nonterminal],
    ranks: Vec<Rank>,
    list: Vec<usize>,
}

impl Order<'_> {
    fn visit(&mut self, id: usize, depth: usize) -> Result<(), Diagnostic> {
        let Nonterminal { name, productions, is_inline, .. } = &self.nonterminals[id];
        match self.ranks[id] {
            Rank::Open => {
                let message = format!("`{}` is inline, so it cannot contain itself", name.text);
                return Err(Diagnostic::error(Code::Expansion, message).at(name.span));
            }
            Rank::Unseen if *is_inline && depth > MAX_DEPTH => return Err(too_large(name.span)),
            Rank::Unseen if *is_inline => self.ranks[id] = Rank::Open,
            _ => return Ok(()),
        }
        for used in productions.iter().flat_map(nonterminals_of).rev() {
            self.visit(used, depth + 1)?;
        }
        self.ranks[id] = Rank::Placed(self.list.len());
        self.list.push(id);
        Ok(())
    }
}

fn too_large(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Limit, "inlining makes this too large").at(span).note(
        "each `?`, `*` and inline rule multiplies its alternative; move some to rules of their own",
    )
}

/// `production` once for each way to replace its uses of the nonterminal `id`.
fn substitute(
    production: &Production,
    id: usize,
    inlined: &Nonterminal,
    room: &mut usize,
) -> Result<Vec<Production>, Diagnostic> {
    let mut variants = vec![(Vec::new(), Vec::new(), production.depth)];
    for &(atom, span) in &production.atoms {
        if !matches!(atom, Atom::Nonterminal(own) if own.0 == id) {
            for (atoms, parts, _) in &mut variants {
                atoms.push((atom, span));
                parts.push(None);
            }
            continue;
        }
        for (atoms, parts, depth) in std::mem::take(&mut variants) {
            for part in &inlined.productions {
                let (mut atoms, mut parts) = (atoms.clone(), parts.clone());
                atoms.extend(part.atoms.iter().map(|&(atom, _)| (atom, span)));
                parts.push(Some((part.atoms.len(), part.recipe.clone())));
                let (size, depth) = (atoms.len() + production.atoms.len(), depth.max(part.depth));
                *room = room
                    .checked_sub(size)
                    .filter(|_| depth < MAX_DEPTH)
                    .ok_or_else(|| too_large(production.span))?;
                variants.push((atoms, parts, depth));
            }
        }
    }
    let each = variants.into_iter().map(|(atoms, parts, depth)| {
        let recipe = Rc::new(Recipe::Inlined(production.recipe.clone(), parts));
        Production { atoms, recipe, depth: depth + 1, span: production.span }
    });
    Ok(each.collect())
}
