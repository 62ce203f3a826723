//! Rust has no `goto`, so jumps have to lead forwards, out of a block, or back to the top of a loop.
//!
//! A jump leads from a rule's first symbol to its left side. So the labels are ranked by that relation,
//! and most jumps lead to a higher rank. One that leads to a lower rank gets a copy of that label, inside
//! the label that it comes from. Then only jumps of a label to itself are left, and those are loops.
//! With `prefix : var | call`, `var : prefix '.' NAME` and `call : prefix args`, there is one loop for
//! `prefix`, which has copies of the labels of the other two.

use super::{Block, Code, Label};
use crate::collect::CollectVec;
use crate::digraph;
use crate::grammar::{Grammar, NonterminalId};
use crate::sort::SortIndirectly;

/// The order of the labels.
pub(super) struct Layout {
    ranks: Vec<usize>,
}

impl Layout {
    /// In a cycle, the nonterminal that begins the most of its rules comes last, so that it is not copied.
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.nonterminals.len();
        let mut corners = vec![Vec::new(); count];
        for (_, rule) in grammar.useful_rules() {
            corners[rule.lhs]
                .extend(rule.rhs.first().and_then(|it| it.nonterminal()).map(|it| it.0));
        }
        let (components, mut begun) = (digraph::components(&corners), vec![0; count]);
        for (lhs, corners) in corners.iter().enumerate() {
            for &corner in corners.iter().filter(|&&it| components[it as usize] == components[lhs])
            {
                begun[corner as usize] += 1;
            }
        }
        let mut order: Vec<usize> = (0..count).collect_vec();
        order.sort_indirectly(|&id| (components[id], begun[id]));
        let mut ranks = vec![0; count];
        order.into_iter().enumerate().for_each(|(rank, id)| ranks[id] = rank);
        Self { ranks }
    }

    /// `head` with the labels that it needs, below the rank of the one that it is `inside`. `code_after`
    /// gives the code of a label.
    pub fn block(
        &self,
        mut head: Code,
        inside: Option<NonterminalId>,
        code_after: &mut dyn FnMut(NonterminalId) -> Code,
    ) -> Block {
        let bound = inside.map_or(usize::MAX, |label| self.ranks[label]);
        let (mut wanted, mut labels) = (Vec::new(), Vec::new());
        head.walk(&mut |step| note_jump(step, &mut wanted));
        let mut least = 0;
        while let Some(&nonterminal) = wanted
            .iter()
            .filter(|&&it| (least..bound).contains(&self.ranks[it]))
            .min_by_key(|&&it| self.ranks[it])
        {
            let mut body = self.block(code_after(nonterminal), Some(nonterminal), code_after);
            let mut is_loop = false;
            body.walk(&mut |step| {
                is_loop |= matches!(step, Code::Jump(target) if *target == nonterminal);
                note_jump(step, &mut wanted);
            });
            least = self.ranks[nonterminal] + 1;
            labels.push(Label { nonterminal, is_loop, body });
        }
        Block { head, labels }
    }
}

fn note_jump(step: &Code, targets: &mut Vec<NonterminalId>) {
    if let Code::Jump(target) = step
        && !targets.contains(target)
    {
        targets.push(*target);
    }
}

/// Leads a token that no later label has a use for straight past them all.
///
/// With a rule for each level of operators, the label of one level leaves all other tokens to the next.
/// Most operands are followed by no operator at all, and would pass through every level.
pub(super) fn shorten_chains(block: &mut Block) {
    for place in (0..block.labels.len()).rev() {
        let (label, later) = block.labels[place..].split_first_mut().expect("one is at `place`");
        let find = |target| later.iter().find(|it| it.nonterminal == target);
        let Code::Match { arms, .. } = &mut label.body.head else { continue };
        let Some(&(_, Code::Jump(next))) = arms.last() else { continue };
        let Some(Code::Match { arms: next_arms, .. }) = find(next).map(|it| &it.body.head) else {
            continue;
        };
        let end = match next_arms.last() {
            Some(&(_, Code::Jump(end))) if find(end).is_some() => Code::Jump(end),
            Some(&(_, Code::Return(exit))) => Code::Return(exit),
            _ => continue,
        };
        let mut used = Vec::new();
        for token in next_arms.iter().flat_map(|arm| &arm.0) {
            used.extend((!arms.iter().any(|arm| arm.0.contains(token))).then_some(*token));
        }
        arms.pop();
        arms.extend((!used.is_empty()).then_some((used, Code::Jump(next))));
        arms.push((Vec::new(), end));
    }
}
