//! What a parser's error messages and its recovery know about tokens and states.
//!
//! `vocabulary` describes each token, and `hints` what each state is waiting for. Both speak of
//! symbols by the `nouns` that their names suggest. `examples` finds the state that each `%message`
//! is about. All of it is found from the grammar, so that an author has to declare nothing.

mod examples;
mod hints;
mod nouns;
mod representatives;
mod vocabulary;

pub use examples::{Situations, situations};
pub(crate) use nouns::names_a_list;
pub use vocabulary::{Word, words};

use crate::automaton::Automaton;
use crate::collect::CollectVec;
use crate::grammar::{Grammar, Sets};
use crate::table::Table;

/// The owned form of those fields of the runtime's `Tables` that are read only after an error.
#[derive(Clone, Debug, Default)]
pub struct Messages {
    /// By column.
    pub tokens: Vec<Word>,
    /// For each of [`Table::states`], the fields of the runtime's `StateInfo`.
    pub state_info: Vec<[u16; 6]>,
    /// The lists of hints that the states refer to.
    pub hints: Vec<Vec<u16>>,
    /// What messages call nonterminals.
    pub phrases: Vec<String>,
    /// The text of each `%message`.
    pub texts: Vec<String>,
}

impl Messages {
    /// For a parser that runs on `table`, which was made from `automaton`.
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        automaton: &Automaton,
        table: &Table,
        situations: &Situations,
    ) -> Self {
        let tokens = words(grammar, sets, &table.stacks);
        let mut hints = hints::Hints::new(grammar, sets, automaton, &tokens);
        let each = table.origins.iter();
        let state_info =
            each.map(|states| hints.state_info(states, &table.stacks, situations)).collect_vec();
        let (hints, phrases) = hints.finish();
        let texts = grammar.messages.iter().map(|message| message.text.text.clone()).collect_vec();
        Self { tokens, state_info, hints, phrases, texts }
    }

    /// For a parser without states.
    pub fn stateless(grammar: &Grammar, sets: &Sets, table: &Table) -> Self {
        Self { tokens: words(grammar, sets, &table.stacks), ..Self::default() }
    }
}
