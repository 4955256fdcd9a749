//! The signs of a table as bits, which rule out most tables in a few instructions.

use crate::MAX_DEGREE;

const WORDS: usize = ((MAX_DEGREE + 1) * (MAX_DEGREE + 1)).div_ceil(64);

#[derive(Clone, Copy, Debug, Default)]
pub struct Signs {
    positive: [u64; WORDS],
    negative: [u64; WORDS],
    /// Zeros that cannot be a small entry rounded.
    zero: [u64; WORDS],
}

impl Signs {
    /// The signs of as many values as the largest table in the catalogue has. Each comes with
    /// whether it is exact.
    pub fn of(values: impl Iterator<Item = (f64, bool)>) -> Self {
        let mut signs = Self::default();
        for (index, (value, is_exact)) in values.take(64 * WORDS).enumerate() {
            signs.positive[index / 64] |= u64::from(value > 0.0) << (index % 64);
            signs.negative[index / 64] |= u64::from(value < 0.0) << (index % 64);
            signs.zero[index / 64] |= u64::from(value == 0.0 && is_exact) << (index % 64);
        }
        signs
    }

    pub fn negated(self) -> Self {
        Self {
            positive: self.negative,
            negative: self.positive,
            ..self
        }
    }

    /// Whether at most `limit` of these signs differ from the table's.
    pub fn fit(&self, table: &Self, limit: usize) -> bool {
        let mut misses = 0;
        for word in 0..WORDS {
            let differ = (self.positive[word] & !table.positive[word])
                | (self.negative[word] & !table.negative[word])
                | (self.zero[word] & !table.zero[word]);
            if differ != 0 {
                misses += differ.count_ones() as usize;
                if misses > limit {
                    return false;
                }
            }
        }
        true
    }
}
