//! Sentences of a grammar on which to try a parser.
//!
//! No sample can show that a parser accepts every sentence, so these are the ones that it is most
//! likely to reject: the shortest of all, those that pass through a conflict, and those that use a
//! given rule. The last two start as a *frame*, a sentential form such as `W '<' post ';'`. A frame
//! gives its shortest sentence, and one more for each rule that one of its nonterminals can reach.
//!
//! Every result is a sentence of the grammar, and has no `error` or `$end`, which nobody can type.

use std::rc::Rc;

use super::Explorer;
use super::context::Goal;
use super::lists::{ListId, Lists};
use super::queue::Queue;
use crate::automaton::{Conflict, ItemId, StateId};
use crate::collect::CollectVec;
use crate::conflict::derivation::Derivation;
use crate::conflict::model::LrAnalysis;
use crate::conflict::run::Input;
use crate::grammar::{NonterminalId, RuleId, Symbol, TokenId};
use crate::hash::Set;

/// The longest sentence, in tokens.
const MAX_LENGTH: usize = 100;
/// How many phrases are tried for each nonterminal of a frame.
const MAX_PHRASES: usize = 96;

type Phrase = Vec<TokenId>;

/// A nonterminal, with the shortest text around it that leads to it from some root.
#[derive(Clone)]
struct Context {
    nonterminal: NonterminalId,
    before: Phrase,
    after: Phrase,
}

pub struct Sampler<'a> {
    /// Its steps count the work of the sampler too.
    pub explorer: Explorer<'a>,
    /// For each nonterminal that has been asked for, its phrases, with the shortest first.
    phrases: Vec<Option<Rc<Vec<Phrase>>>>,
    /// For each start symbol, the contexts under it. They are found when they are first needed.
    contexts: Vec<Vec<Context>>,
}

impl<'a> Sampler<'a> {
    pub fn new(LrAnalysis { grammar, sets, resolved, .. }: LrAnalysis<'a>) -> Self {
        let explorer = Explorer::new(grammar, sets, &resolved.automaton);
        Self { explorer, phrases: vec![None; grammar.nonterminals.len()], contexts: Vec::new() }
    }

    /// The sentences in about the order of their length, as far as `limit` steps lead.
    pub fn shortest(&mut self, limit: usize) -> Vec<Input> {
        let Explorer { grammar, sets, ref shortest, .. } = self.explorer;
        // A leftmost derivation: its start, its tokens backwards, what it has pending, and its length.
        let mut forms: Vec<(usize, ListId, ListId, usize)> = Vec::new();
        let (mut lists, mut queue, mut known) =
            (Lists::new(sets), Queue::default(), Set::default());
        for (number, start) in grammar.starts.iter().enumerate() {
            let pending = lists.prepend(&[start.symbol], ListId::EMPTY);
            queue.push(0, forms.len());
            forms.push((number, ListId::EMPTY, pending, shortest.length(&[start.symbol])));
        }
        let mut sentences = Vec::new();
        while let Some(current) = queue.pop().filter(|_| forms.len() < limit) {
            let (start, mut read, mut pending, length) = forms[current];
            while pending != ListId::EMPTY && lists.cells[pending].head.token().is_some() {
                read = lists.prepend(&[lists.cells[pending].head], read);
                pending = lists.cells[pending].tail;
            }
            let cell = lists.cells[pending];
            if !known.insert((start, read.index(), pending.index())) {
                continue;
            }
            let Symbol::Nonterminal(next) = cell.head else {
                let mut symbols = lists.symbols(read);
                symbols.reverse();
                let tokens = self.spell(&symbols);
                sentences.extend(tokens.map(|tokens| Input { start: StateId::new(start), tokens }));
                continue;
            };
            for &rule in &grammar.nonterminals[next].rules {
                let rhs = &grammar.rules[rule].rhs;
                let length =
                    (length + shortest.length(rhs)).saturating_sub(shortest.length(&[cell.head]));
                let pending = lists.prepend(rhs, cell.tail);
                // Nullable symbols cost a little, or a rule that piles them up would never let go.
                if length <= MAX_LENGTH {
                    queue.push(4 * length + lists.cells[pending].nullable as usize, forms.len());
                    forms.push((start, read, pending, length));
                }
            }
        }
        sentences
    }

    /// Frames in which the parser meets `conflict`, for each of its actions in up to `most` contexts.
    pub fn frames(&mut self, conflict: &Conflict, most: usize) -> Vec<Derivation> {
        const MAX_ITEMS: usize = 6;
        let mut items: Vec<ItemId> = Vec::new();
        for item in self.explorer.rivals(conflict).into_iter().flatten() {
            if items.len() < MAX_ITEMS && !items.contains(&item) {
                items.push(item);
            }
        }
        let mut frames = Vec::new();
        let (explorer, token) = (&mut self.explorer, conflict.token);
        for item in items {
            let (place, climber) =
                (explorer.places.of_state(conflict.state), explorer.climber(item, token));
            for [spine, _] in explorer.climbs(place, &[climber], token, Goal::Start, &[], most) {
                let mut tree = explorer.wrap(explorer.tree_of(item), &spine);
                explorer.shortest.lead_with(&mut tree, token);
                frames.push(tree);
            }
        }
        frames
    }

    /// The shortest sentence of `frame`.
    pub fn sentence(&mut self, frame: &Derivation) -> Option<Input> {
        let tokens = self.spell(&frame.leaves())?;
        Some(Input { tokens, ..Input::of(self.explorer.grammar, frame) })
    }

    /// Adds the sentences of `frame` to `sample`.
    pub fn vary_frame(&mut self, frame: &Derivation, sample: &mut Vec<Input>) {
        self.vary(Input::of(self.explorer.grammar, frame).start, &frame.leaves(), sample);
    }

    /// Adds sentences that use `rule` to `sample`.
    pub fn vary_rule(&mut self, rule: RuleId, sample: &mut Vec<Input>) {
        let grammar = self.explorer.grammar;
        if self.contexts.is_empty() {
            for start in &grammar.starts {
                let root = start.symbol.nonterminal();
                let contexts = root.map_or(Vec::new(), |root| self.reach(root, usize::MAX));
                self.contexts.push(contexts);
            }
        }
        let rule = &grammar.rules[rule];
        for start in 0..self.contexts.len() {
            let found = self.contexts[start].iter().find(|one| one.nonterminal == rule.lhs);
            if let Some(Context { before, after, .. }) = found {
                let mut frame: Vec<Symbol> =
                    before.iter().copied().map(Symbol::Token).collect_vec();
                frame.extend_from_slice(&rule.rhs);
                frame.extend(after.iter().copied().map(Symbol::Token));
                return self.vary(StateId::new(start), &frame, sample);
            }
        }
    }

    fn vary(&mut self, start: StateId, frame: &[Symbol], sample: &mut Vec<Input>) {
        let Some(tokens) = self.spell(frame) else { return };
        let mut offset = 0;
        for &symbol in frame {
            let length = self.explorer.shortest.length(&[symbol]);
            if let Symbol::Nonterminal(nonterminal) = symbol {
                for phrase in self.phrases(nonterminal).iter() {
                    let tokens = [&tokens[..offset], phrase, &tokens[offset + length..]].concat();
                    self.explorer.steps += 4 + tokens.len();
                    sample.push(Input { start, tokens });
                }
            }
            offset += length;
        }
        sample.push(Input { start, tokens });
    }

    /// For each rule that `root` can reach, a short phrase that uses it.
    fn phrases(&mut self, root: NonterminalId) -> Rc<Vec<Phrase>> {
        if let Some(known) = &self.phrases[root] {
            return known.clone();
        }
        let (grammar, mut phrases) = (self.explorer.grammar, Vec::new());
        for Context { nonterminal, before, after } in self.reach(root, MAX_PHRASES / 2) {
            for &rule in &grammar.nonterminals[nonterminal].rules {
                let Some(middle) = self.spell(&grammar.rules[rule].rhs) else { continue };
                let phrase = [&before[..], &middle, &after].concat();
                if phrases.len() < MAX_PHRASES && !phrases.contains(&phrase) {
                    phrases.push(phrase);
                }
            }
        }
        self.phrases[root].insert(Rc::new(phrases)).clone()
    }

    /// The `most` nonterminals that are nearest under `root`, by Dijkstra's algorithm.
    fn reach(&mut self, root: NonterminalId, most: usize) -> Vec<Context> {
        let Explorer { grammar, ref shortest, .. } = self.explorer;
        let mut reached =
            vec![Context { nonterminal: root, before: Vec::new(), after: Vec::new() }];
        let mut is_reached = vec![false; grammar.nonterminals.len()];
        is_reached[root] = true;
        // Each use has the context that it is in, its rule, and its position there.
        let (mut uses, mut queue, mut expanded) = (Vec::new(), Queue::default(), 0);
        while reached.len() < most {
            for outer in &reached[expanded..] {
                for &rule in &grammar.nonterminals[outer.nonterminal].rules {
                    let rhs = &grammar.rules[rule].rhs;
                    let whole = outer.before.len() + outer.after.len() + shortest.length(rhs);
                    for position in (0..rhs.len()).filter(|&at| rhs[at].token().is_none()) {
                        let own = shortest.length(&rhs[position..=position]);
                        queue.push(whole.saturating_sub(own), uses.len());
                        uses.push((expanded, rule, position));
                    }
                }
            }
            expanded = reached.len();
            let Some((outer, rule, position)) = queue.pop().map(|next| uses[next]) else { break };
            let (outer, rhs) = (&reached[outer], &grammar.rules[rule].rhs);
            if let Some(nonterminal) = rhs[position].nonterminal().filter(|&it| !is_reached[it])
                && let Some(left) = self.spell(&rhs[..position])
                && let Some(right) = self.spell(&rhs[position + 1..])
                && outer.before.len() + outer.after.len() < MAX_LENGTH
            {
                let before = [&outer.before[..], &left].concat();
                let after = [&right[..], &outer.after].concat();
                is_reached[nonterminal] = true;
                reached.push(Context { nonterminal, before, after });
            }
        }
        self.explorer.steps += uses.len();
        reached
    }

    /// The shortest phrase of `symbols`, if somebody could type it.
    fn spell(&self, symbols: &[Symbol]) -> Option<Phrase> {
        let shortest = &self.explorer.shortest;
        if shortest.length(symbols) > MAX_LENGTH {
            return None;
        }
        let (mut phrase, mut pending) = (Vec::new(), symbols.to_vec());
        pending.reverse();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(TokenId::END | TokenId::ERROR) => return None,
                Symbol::Token(token) => phrase.push(token),
                _ if shortest.length(&[symbol]) == 0 => {}
                _ => pending
                    .extend(self.explorer.grammar.rules[shortest.rule(symbol)?].rhs.iter().rev()),
            }
        }
        Some(phrase)
    }
}
