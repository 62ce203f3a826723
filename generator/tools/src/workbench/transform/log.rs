//! The steps of a transformation, as comments that can stand before its result.

use muskox::grammar::{NonterminalId, Symbol};

use super::draft::Draft;

/// The steps so far. Each shows the nonterminals that it has changed.
pub struct Log {
    /// The right sides of each nonterminal, as they were last shown.
    shown: Vec<Vec<Vec<Symbol>>>,
    steps: usize,
    text: String,
}

fn right_sides(draft: &Draft, id: NonterminalId) -> Vec<Vec<Symbol>> {
    draft.definitions[id].alternatives.iter().map(|one| one.symbols.clone()).collect()
}

fn all_ids(draft: &Draft) -> Vec<NonterminalId> {
    (0..draft.definitions.len()).map(NonterminalId::new).collect()
}

impl Log {
    pub fn new(draft: &Draft) -> Self {
        let shown = all_ids(draft).into_iter().map(|id| right_sides(draft, id)).collect();
        Self { shown, steps: 0, text: String::new() }
    }

    /// The comments, with a blank line after them.
    pub fn finish(self) -> String {
        if self.steps == 0 { "// No rule had to change.\n\n".to_owned() } else { self.text + "\n" }
    }

    fn changes(&mut self, draft: &Draft, ids: &[NonterminalId]) -> Vec<String> {
        self.shown.resize(draft.definitions.len(), Vec::new());
        let form = |symbols: &Vec<Symbol>| match symbols.is_empty() {
            true => "ε".to_owned(),
            false => symbols.iter().map(|&one| draft.name(one)).collect::<Vec<_>>().join(" "),
        };
        let changed = ids.iter().filter_map(|&id| {
            let (name, now) = (&draft.definitions[id].name, right_sides(draft, id));
            let line = match now.is_empty() {
                true => format!("{name} is dropped"),
                false => {
                    format!("{name} → {}", now.iter().map(form).collect::<Vec<_>>().join(" | "))
                }
            };
            (std::mem::replace(&mut self.shown[id], now) != self.shown[id]).then_some(line)
        });
        changed.collect()
    }

    fn add(&mut self, title: &str, lines: &[String]) {
        self.steps += 1;
        self.text += &format!("// {}. {title}\n", self.steps);
        self.text.extend(lines.iter().map(|line| format!("//      {line}\n")));
    }
}

impl Draft<'_> {
    /// Logs a step that changes no rule.
    pub fn log_remark(&mut self, remark: impl FnOnce(&Draft) -> String) {
        if let Some(mut log) = self.log.take() {
            log.add(&remark(self), &[]);
            self.log = Some(log);
        }
    }

    /// Logs a step, if it has changed any of `ids`.
    pub fn log_step(&mut self, ids: &[NonterminalId], title: impl FnOnce(&Draft) -> String) {
        if let Some(mut log) = self.log.take() {
            let lines = log.changes(self, ids);
            if !lines.is_empty() {
                log.add(&title(self), &lines);
            }
            self.log = Some(log);
        }
    }

    /// Logs a pass over the whole grammar.
    pub fn log_pass(&mut self, title: &str) {
        let mut ids = all_ids(self);
        ids.sort_by_key(|&id| self.definitions[id].root);
        self.log_step(&ids, |_| format!("{title}:"));
    }
}
