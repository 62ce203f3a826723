//! Finds where parsing can go on after an `error`, before anything is popped or dropped.

use crate::lr::simulation::{BaseStack, SimulatedStack};
use crate::tables::{ERROR, Target};

impl BaseStack<'_> {
    /// The highest frame up to `top` whose state shifts `error` and then takes the token `kind`, and
    /// where that `error` leads. The top frame has to have its state.
    pub fn resumption(&self, top: usize, kind: u16) -> Option<(usize, Target)> {
        self.charge(top);
        (0..=top).rev().find_map(|frame| {
            let target = self.tables.error_shift(self.frames[frame].state)?;
            self.takes(&mut SimulatedStack::at(frame + 1), [ERROR, kind]).then_some((frame, target))
        })
    }
}
