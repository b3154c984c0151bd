//! Finds the pairs of numbers that lie close together: it counts up to the first, and sieves from there.
//!
//! A number's pair is its type (1 for a prime, otherwise one more than its count of distinct prime
//! factors) and its order (its rank within that type). Counting a type from zero is slow, whereas
//! sieving a short range is fast. Tables and sieve figures call [`pairs_of_range`] or [`all_pairs`]
//! for consecutive numbers, and [`super::neighbours`] moves a [`Cursor`] over scattered ones.

use std::num::NonZero;

use super::Pair;
use super::count::count_types;
use super::narrow::index;
use super::types::{TYPES, TypeSieve};
use crate::error::Result;

/// The largest multiple of 16 that fits in a byte. A chunk this long is tallied in byte counters,
/// sixteen at a time.
const TALLY_CHUNK: usize = 240;
/// The maximum number of rows that [`pairs_of_range`] holds in memory.
const MAX_SEGMENT_ROWS: u64 = 1 << 20;

/// A position on the number line, and how many numbers of each type lie up to it.
pub struct Cursor {
    position: u64,
    /// Indexed by type. A type is not counted, and is `None`, until a wanted number has it.
    counts: [Option<NonZero<u64>>; TYPES],
}

/// What the sieve found on one move of a cursor.
struct Sieved {
    /// The pairs of the wanted numbers, with orders counted from the start of the move.
    pairs: Vec<Pair>,
    /// How many numbers of each type the move covered.
    counts: [u64; TYPES],
    /// Whether some wanted number has each type.
    is_needed: [bool; TYPES],
}

impl Cursor {
    /// A cursor whose next number is `position + 1`.
    pub fn after(position: u64) -> Self {
        Self { position, counts: [None; TYPES] }
    }

    /// A cursor just past `number`, whose pair is known.
    pub fn at(number: u64, pair: Pair) -> Self {
        let mut cursor = Self::after(number);
        cursor.counts[pair.kind as usize] = NonZero::new(pair.order);
        cursor
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    /// Moves on to `last`, and returns the pairs of the `wanted` numbers.
    ///
    /// Those must be in increasing order, past the cursor and up to `last`. The number 1 gets type 0.
    pub fn advance(
        &mut self,
        sieve: &TypeSieve,
        last: u64,
        wanted: impl Iterator<Item = u64>,
    ) -> Result<Vec<Pair>> {
        let origin = self.position;
        let mut sieved = self.sieve_to(sieve, last, wanted)?;
        let counts_before = self.counts_at_origin(origin, &sieved.is_needed)?;

        for pair in &mut sieved.pairs {
            pair.order += counts_before[pair.kind as usize].unwrap_or_default();
        }
        self.counts =
            std::array::from_fn(|kind| NonZero::new(counts_before[kind]? + sieved.counts[kind]));
        Ok(sieved.pairs)
    }

    /// Moves the position to `last`, one segment at a time. The counts are left for the caller to update.
    fn sieve_to(
        &mut self,
        sieve: &TypeSieve,
        last: u64,
        wanted: impl Iterator<Item = u64>,
    ) -> Result<Sieved> {
        let mut wanted = wanted.peekable();
        let mut pairs = Vec::new();
        let mut counts = [0; TYPES];
        let mut is_needed = [false; TYPES];

        while self.position < last {
            crate::run::ensure_not_cancelled()?;
            let end = last.min(self.position + sieve.segment_length());
            let types = sieve.types(self.position, end);

            let mut tallied = 0;
            while let Some(number) = wanted.next_if(|&number| number <= end) {
                let offset = index(number - self.position - 1);
                if offset > tallied {
                    tally(&types[tallied..offset], &mut counts);
                }
                let kind = usize::from(types[offset]);
                counts[kind] += 1;
                is_needed[kind] = true;
                tallied = offset + 1;
                pairs.push(Pair { kind: types[offset].into(), order: counts[kind] });
            }

            tally(&types[tallied..], &mut counts);
            self.position = end;
        }
        Ok(Sieved { pairs, counts, is_needed })
    }

    /// The counts up to `origin`, where the move began. Types that are needed and not yet known
    /// are counted now, all together.
    fn counts_at_origin(
        &self,
        origin: u64,
        is_needed: &[bool; TYPES],
    ) -> Result<[Option<u64>; TYPES]> {
        let mut counts = self.counts.map(|count| count.map(NonZero::get));
        let is_missing = |&kind: &u32| is_needed[kind as usize] && counts[kind as usize].is_none();
        let missing: Vec<u32> = (1..).take(TYPES - 1).filter(is_missing).collect();

        for (&kind, count) in missing.iter().zip(count_types(origin, &missing)?) {
            counts[kind as usize] = Some(count);
        }
        Ok(counts)
    }
}

/// Adds to `totals` how often each type above 0 occurs in `types`.
fn tally(types: &[u8], totals: &mut [u64; TYPES]) {
    for chunk in types.chunks(TALLY_CHUNK) {
        let highest = chunk.iter().copied().max().unwrap_or_default();
        for (kind, total) in (1..=highest).zip(&mut totals[1..]) {
            let occurrences: u8 = chunk.iter().map(|&found| u8::from(found == kind)).sum();
            *total += u64::from(occurrences);
        }
    }
}

/// Each number of `first..=last` with its pair, in memory that does not grow with the range.
///
/// Each item holds the rows of one segment of the sieve. The number 1 has no pair. `first` must be at least 1.
pub fn pairs_of_range(
    first: u64,
    last: u64,
) -> impl Iterator<Item = Result<impl Iterator<Item = (u64, Option<Pair>)>>> {
    let sieve = TypeSieve::new(last);
    let segment_rows = (sieve.segment_length() / 2).min(MAX_SEGMENT_ROWS);
    let mut cursor = Cursor::after(first - 1);

    std::iter::from_fn(move || {
        let start = cursor.position + 1;
        if start > last {
            return None;
        }
        let end = last.min(cursor.position + segment_rows);
        let pairs = cursor.advance(&sieve, end, start..=end);
        Some(pairs.map(|pairs| rows(start, pairs)))
    })
}

/// Puts consecutive numbers from `start` beside their pairs.
fn rows(start: u64, pairs: Vec<Pair>) -> impl Iterator<Item = (u64, Option<Pair>)> {
    (start..).zip(pairs).map(|(number, pair)| (number, (pair.kind > 0).then_some(pair)))
}

/// Each number of `first..=last` with its pair, for a range that is short enough to hold in memory.
pub fn all_pairs(first: u64, last: u64) -> Result<Vec<(u64, Option<Pair>)>> {
    let mut rows = Vec::new();
    for segment in pairs_of_range(first, last) {
        rows.extend(segment?);
    }
    Ok(rows)
}
