//! Row displacement: slides sparse rows over each other until no two cells meet.

use crate::collect::CollectVec;
use crate::sort::SortIndirectly;

/// Bits that read as 0 beyond their end.
#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    #[inline(always)]
    fn set(&mut self, bit: usize) {
        if bit / 64 >= self.0.len() {
            self.0.resize(bit / 64 + 1, 0);
        }
        self.0.as_mut_slice()[bit / 64] |= 1 << (bit % 64);
    }

    /// The 64 bits from `first` on.
    #[inline(always)]
    fn window(&self, first: usize) -> u64 {
        let (words, word, shift) = (self.0.as_slice(), first / 64, first % 64);
        let low = if word < words.len() { words[word] >> shift } else { 0 };
        if shift > 0 && word + 1 < words.len() {
            low | words[word + 1] << (64 - shift)
        } else {
            low
        }
    }
}

/// Rows this long find no gaps among those before them, so only the end is searched.
const LONG: usize = 24;

/// Gives each row, a rising list of columns, an offset of its own from `lowest` on.
pub(super) fn displace(rows: &[&[u32]], lowest: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..rows.len()).collect_vec();
    order.sort_indirectly(|&row| std::cmp::Reverse(rows[row].len()));
    let (mut occupied, mut is_offset) = (Bits::default(), Bits::default());
    let mut offsets = vec![0; rows.len()];
    let (mut block, mut previous_length) = (0, usize::MAX);
    for row in order {
        let columns = rows[row];
        // A row seldom fits where the last of its length did not, and not looking keeps this linear.
        if columns.len() < LONG && columns.len() != previous_length {
            block = 0;
        }
        previous_length = columns.len();
        block -= block.min(2);
        // Tests 64 offsets at once.
        let offset = loop {
            let mut blocked = is_offset.window(block * 64);
            let mut cell = 0;
            while cell < columns.len() && blocked != u64::MAX {
                blocked |= occupied.window(block * 64 + columns[cell] as usize);
                cell += 1;
            }
            if blocked != u64::MAX {
                break block * 64 + blocked.trailing_ones() as usize;
            }
            block += 1;
        };
        is_offset.set(offset);
        for &column in columns {
            occupied.set(offset + column as usize);
        }
        offsets[row] = lowest + offset;
    }
    offsets
}
