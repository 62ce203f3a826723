//! Finds for each `match` whether its token has been read already, so that most need not ask.
//!
//! A `match` reads a token and a shift uses it up. Each place where ways meet is noted with what they bring
//! to it, until nothing changes.

use super::{Block, Code, Function, FunctionId, Lookahead};
use crate::grammar::NonterminalId;
use crate::hash::Map;

/// A place where ways meet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Junction {
    Entry(FunctionId),
    Label(FunctionId, NonterminalId),
    Exit(FunctionId, usize),
}

struct Flow {
    function: FunctionId,
    /// Those that have been reached.
    junctions: Map<Junction, Lookahead>,
    has_changed: bool,
}

/// Sets the `lookahead`s in `functions`, of which the first `starts` begin a parse.
pub(super) fn find_read_tokens(functions: &mut [Function], starts: usize) {
    let mut flow = Flow { function: FunctionId(0), junctions: Map::default(), has_changed: false };
    (0..starts).for_each(|it| flow.reach(Junction::Entry(FunctionId::new(it)), Lookahead::Unread));
    while std::mem::take(&mut flow.has_changed) {
        for (number, function) in functions.iter_mut().enumerate() {
            flow.function = FunctionId::new(number);
            flow.block(&mut function.body, Junction::Entry(flow.function));
        }
    }
}

impl Flow {
    fn reach(&mut self, junction: Junction, brought: Lookahead) {
        let old = self.junctions.get(&junction).copied();
        let new = if old.is_none_or(|old| old == brought) { brought } else { Lookahead::Either };
        self.has_changed |= self.junctions.insert(junction, new) != Some(new);
    }

    fn block(&mut self, block: &mut Block, from: Junction) {
        self.go_on(&mut block.head, from);
        for label in &mut block.labels {
            self.block(&mut label.body, Junction::Label(self.function, label.nonterminal));
        }
    }

    fn go_on(&mut self, code: &mut Code, from: Junction) {
        if let Some(&brought) = self.junctions.get(&from) {
            self.code(code, brought);
        }
    }

    fn code(&mut self, code: &mut Code, brought: Lookahead) {
        match code {
            Code::Match { arms, lookahead } => {
                *lookahead = brought;
                arms.iter_mut().for_each(|arm| self.code(&mut arm.1, Lookahead::Read));
            }
            Code::Shift(_, next) => self.code(next, Lookahead::Unread),
            Code::Reduce(_, next) => self.code(next, brought),
            Code::Call(id, ways) => {
                self.reach(Junction::Entry(*id), brought);
                for (exit, way) in ways.iter_mut().enumerate() {
                    self.go_on(way, Junction::Exit(*id, exit));
                }
            }
            Code::Jump(label) => self.reach(Junction::Label(self.function, *label), brought),
            Code::Return(exit) => self.reach(Junction::Exit(self.function, *exit), brought),
            Code::Accept | Code::Stop => {}
        }
    }
}
