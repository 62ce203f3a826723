//! What each state of the DFA has to do with rules that match only on a condition.

use muskox_runtime::format_2::Choices;
use muskox_runtime::internal::NONE;

use super::Guide;
use super::dfa::Dfa;
use crate::collect::CollectVec;
use crate::grammar::Lexicon;
use crate::hash::Map;

/// Fills in `guide`. `order` has the states by row, and `numbers` and `is_conditional` go by rule.
pub(super) fn add(
    guide: &mut Guide,
    lexicon: &Lexicon,
    dfa: &Dfa,
    order: &[usize],
    numbers: &[u32],
    is_conditional: &[bool],
) {
    let mut known: Map<Vec<u16>, u16> = Map::default();
    let mut number = |list: Vec<u16>| {
        *known.entry(list).or_insert_with_key(|list| {
            guide.lists.push(list.clone());
            guide.lists.len() as u16 - 1
        })
    };
    let contextual = |&rule: &usize| {
        let token = lexicon.rules.get(rule)?.token?;
        lexicon.is_contextual(token).then_some(token.0 as u16)
    };
    for &state in order {
        let (alive, matches) = (&dfa.alive[state], contenders(&dfa.matches[state], is_conditional));
        let tokens: Option<Vec<u16>> = alive.iter().map(contextual).collect();
        guide.choices.push(Choices(
            tokens.map_or(NONE, &mut number),
            number(
                matches.iter().filter_map(|&rule| Some(*numbers.get(rule)? as u16)).collect_vec(),
            ),
            alive.iter().any(|&rule| is_conditional.get(rule) == Some(&true)),
        ));
    }
}

/// Those of `matches` that can win: all up to the first without a condition.
pub(super) fn contenders<'a>(matches: &'a [usize], is_conditional: &[bool]) -> &'a [usize] {
    let sure = matches.iter().position(|&rule| is_conditional.get(rule) != Some(&true));
    &matches[..sure.map_or(matches.len(), |sure| sure + 1)]
}
