//! Pairs of numbers that lie close together: count up to the first, and sieve from there.

use std::num::NonZero;

use super::Pair;
use super::count::count_types;
use super::narrow::index;
use super::types::{TYPES, TypeSieve};
use crate::error::Result;

/// A place on the number line, and how many of each type lie up to it.
pub struct Cursor {
    position: u64,
    /// Each is counted when its type first turns up.
    counts: [Option<NonZero<u64>>; TYPES],
}

impl Cursor {
    /// A cursor whose next number is `position + 1`.
    pub fn after(position: u64) -> Self {
        Self { position, counts: [None; TYPES] }
    }

    /// A cursor just past `n`, whose pair is known.
    pub fn at(n: u64, pair: Pair) -> Self {
        let mut cursor = Self::after(n);
        cursor.counts[pair.kind as usize] = NonZero::new(pair.order);
        cursor
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    /// Moves on to `last`, and returns the pairs of the `wanted` numbers, which rise to it.
    ///
    /// The number 1 comes out with type 0.
    pub fn advance(
        &mut self,
        sieve: &TypeSieve,
        last: u64,
        wanted: impl Iterator<Item = u64>,
    ) -> Result<Vec<Pair>> {
        let (origin, mut wanted, mut pairs) = (self.position, wanted.peekable(), Vec::new());
        let (mut passed, mut needed) = ([0; TYPES], [false; TYPES]);
        while self.position < last {
            crate::run::ensure_not_stopped()?;
            let end = last.min(self.position + sieve.segment_length());
            let (types, mut tallied) = (sieve.types(self.position, end), 0);
            while let Some(n) = wanted.next_if(|&n| n <= end) {
                let place = index(n - self.position - 1);
                if place > tallied {
                    tally(&types[tallied..place], &mut passed);
                }
                let kind = usize::from(types[place]);
                (passed[kind], needed[kind], tallied) = (passed[kind] + 1, true, place + 1);
                pairs.push(Pair { kind: types[place].into(), order: passed[kind] });
            }
            tally(&types[tallied..], &mut passed);
            self.position = end;
        }
        let mut before = self.counts.map(|count| count.map(NonZero::get));
        let is_missing = |&kind: &u32| needed[kind as usize] && before[kind as usize].is_none();
        let missing: Vec<u32> = (1..).take(TYPES - 1).filter(is_missing).collect();
        for (&kind, count) in missing.iter().zip(count_types(origin, &missing)?) {
            before[kind as usize] = Some(count);
        }
        for pair in &mut pairs {
            pair.order += before[pair.kind as usize].unwrap_or_default();
        }
        self.counts = std::array::from_fn(|kind| NonZero::new(before[kind]? + passed[kind]));
        Ok(pairs)
    }
}

/// Adds how many of `types` are of each type above 0.
fn tally(types: &[u8], totals: &mut [u64; TYPES]) {
    // Counts that fit a byte are made sixteen at a time.
    for chunk in types.chunks(240) {
        let highest = chunk.iter().copied().max().unwrap_or_default();
        for (kind, total) in (1..=highest).zip(&mut totals[1..]) {
            *total += u64::from(chunk.iter().map(|&it| u8::from(it == kind)).sum::<u8>());
        }
    }
}

/// The pairs of `first..=last` in order, in memory that does not grow with the range. Each
/// item is the rows of one segment of the sieve.
pub fn pairs_of_range(
    first: u64,
    last: u64,
) -> impl Iterator<Item = Result<impl Iterator<Item = (u64, Option<Pair>)>>> {
    let sieve = TypeSieve::new(last);
    let mut cursor = Cursor::after(first - 1);
    std::iter::from_fn(move || {
        let (start, length) = (cursor.position + 1, (sieve.segment_length() / 2).min(1 << 20));
        let end = last.min(cursor.position + length);
        let pairs = (start <= last).then(|| cursor.advance(&sieve, end, start..=end))?;
        let row = |(number, pair): (u64, Pair)| (number, (pair.kind > 0).then_some(pair));
        Some(pairs.map(|pairs| (start..).zip(pairs).map(row)))
    })
}

/// The pairs of `first..=last`, where that range is short enough to hold.
pub fn all_pairs(first: u64, last: u64) -> Result<Vec<(u64, Option<Pair>)>> {
    let mut rows = Vec::new();
    for segment in pairs_of_range(first, last) {
        rows.extend(segment?);
    }
    Ok(rows)
}
