//! Line breaks and indentation, by the rules of Python's lexer.
//!
//! After a wrong indentation, later lines are likely to have it too. So that one slip gives one error,
//! a block can *tolerate* a second width, and lines of that width count as its own.

use super::place::{StackId, Stacks};

const TAB_STOP: u32 = 8;

/// The blanks at the start of a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Margin {
    pub width: u32,
    /// Two margins have to compare alike by this too, or their order depends on the size of a tab.
    pub characters: u32,
}

impl Margin {
    /// The margin with which `line` begins, and its length.
    #[inline]
    pub fn of(line: &[u8]) -> (Self, usize) {
        let spaces = line.iter().position(|&byte| byte != b' ').unwrap_or(line.len());
        let width = u32::try_from(spaces).unwrap_or(u32::MAX);
        let mut margin = Self { width, characters: width };
        for (length, byte) in line.iter().enumerate().skip(spaces) {
            let Self { width, characters } = margin;
            let characters = characters.saturating_add(1);
            margin = match byte {
                b' ' => Self { width: width.saturating_add(1), characters },
                b'\t' => {
                    Self { width: (width / TAB_STOP + 1).saturating_mul(TAB_STOP), characters }
                }
                b'\x0c' => Self::default(),
                _ => return (margin, length),
            };
        }
        (margin, line.len())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Tolerance {
    #[default]
    None,
    Width(u32),
    Any,
}

/// An open block. The whole input is one with no margin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Block {
    pub margin: Margin,
    pub tolerance: Tolerance,
}

impl Block {
    fn tolerates(self, margin: Margin) -> bool {
        self.tolerance == Tolerance::Any || self.tolerance == Tolerance::Width(margin.width)
    }
}

/// Where a line stands to the innermost block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Indentation {
    Same,
    Deeper,
    /// It is deeper, but opens a block only if the parser can take one.
    Tolerated,
    Outside,
    /// It lies between the block and the one around it.
    Unmatched,
    MixedTabs,
}

impl Stacks<Block> {
    #[inline]
    pub fn compare(&self, blocks: StackId, margin: Margin) -> Indentation {
        let inner = self.top(blocks);
        if margin == inner.margin {
            // If shallower lines count as the block's own, one of them may have opened another.
            let is_deeper =
                matches!(inner.tolerance, Tolerance::Width(width) if width < margin.width);
            return if is_deeper { Indentation::Tolerated } else { Indentation::Same };
        }
        let (outer, is_tolerated) = (self.top(self.pop(blocks)), inner.tolerates(margin));
        let is_outer = margin.width <= outer.margin.width
            || (outer.tolerance == Tolerance::Width(margin.width));
        match margin.width.cmp(&inner.margin.width) {
            core::cmp::Ordering::Less if is_outer => Indentation::Outside,
            core::cmp::Ordering::Greater if is_tolerated => Indentation::Tolerated,
            _ if is_tolerated => Indentation::Same,
            core::cmp::Ordering::Less => Indentation::Unmatched,
            core::cmp::Ordering::Greater if margin.characters > inner.margin.characters => {
                Indentation::Deeper
            }
            _ => Indentation::MixedTabs,
        }
    }

    pub fn tolerate(&mut self, blocks: StackId, tolerance: Tolerance) -> StackId {
        self.push(self.pop(blocks), Block { tolerance, ..self.top(blocks) })
    }

    /// Opens a block that a repair has asked for. Any deeper line belongs to it.
    pub fn open_unmeasured(&mut self, blocks: StackId) -> StackId {
        let Margin { width, characters } = self.top(blocks).margin;
        let margin = Margin { width: width.saturating_add(1), characters };
        self.push(blocks, Block { margin, tolerance: Tolerance::Any })
    }
}

/// The place after the last line break in `text`. The two of Unicode count, as in JavaScript.
#[inline]
pub(crate) fn after_last_break(text: &[u8]) -> Option<usize> {
    let mut rest = text;
    loop {
        let last = rest.iter().rposition(|byte| !(b' '..=b'~').contains(byte))?;
        if let [.., b'\n' | b'\r'] | [.., 0xe2, 0x80, 0xa8 | 0xa9] = rest[..=last] {
            return Some(last + 1);
        }
        rest = &rest[..last];
    }
}
