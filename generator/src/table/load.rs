//! Tables in memory, for running a grammar without compiling it.

use muskox_runtime::format_1::{Layout, Tables, TokenInfo};

use super::{Cells, Table};

impl Table {
    /// The tables as generated code would hold them. Like those, they last as long as the program.
    pub fn leak(self) -> &'static Tables {
        let texts = |texts: Vec<String>| {
            &*texts.into_iter().map(|text| &*text.leak()).collect::<Vec<_>>().leak()
        };
        let tokens = self.tokens.into_iter().map(|word| TokenInfo {
            name: word.name.leak(),
            display: word.display.leak(),
            keyword: word.keyword.leak(),
            fallback: word.fallback,
            insert_cost: word.insert_cost,
            delete_cost: word.delete_cost,
            synchronises: word.synchronises,
            bracket: word.bracket,
        });
        Box::leak(Box::new(Tables {
            layout: match self.cells {
                Cells::Dense { cells, .. } => Layout::Dense(cells.leak()),
                Cells::Packed { rows, slots, check_bits } => {
                    Layout::Packed { rows: rows.leak(), slots: slots.leak(), check_bits }
                }
            },
            eager_start: self.eager_start,
            states_end: self.states_end,
            reductions: self.reductions.leak(),
            starts: self.starts.leak(),
            patience: self.patience.unwrap_or(usize::MAX),
            has_error_rules: self.has_error_rules,
            has_feedback: self.has_feedback,
            tokens: tokens.collect::<Vec<_>>().leak(),
            states: self.states.leak(),
            state_info: self.state_info.leak(),
            hints: self.hints.into_iter().map(|list| &*list.leak()).collect::<Vec<_>>().leak(),
            phrases: texts(self.phrases),
            messages: texts(self.messages),
        }))
    }
}
