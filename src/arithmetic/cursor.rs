//! Pairs of numbers that lie close together: count up to the first, and sieve from there.

use super::Pair;
use super::count::count_types;
use super::types::{TYPES, TypeSieve};

/// A place on the number line, and how many of each type lie before it.
pub struct Cursor {
    origin: u64,
    /// The counts up to `origin`, each made when its type first turns up.
    before: [Option<u64>; TYPES],
    /// The counts from `origin` to `position`.
    passed: [u64; TYPES],
    position: u64,
}

impl Cursor {
    /// A cursor whose next number is `position + 1`.
    pub fn after(position: u64) -> Self {
        let mut before = [None; TYPES];
        before[0] = Some(0);
        Self { origin: position, before, passed: [0; TYPES], position }
    }

    /// A cursor just past `n`, whose pair is known.
    pub fn at(n: u64, pair: Pair) -> Self {
        let mut cursor = Self::after(n);
        cursor.before[pair.kind as usize] = Some(pair.order);
        cursor
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    /// Moves on to `last`, and returns the pairs of the numbers on the way that are `wanted`.
    ///
    /// The number 1 comes out with type 0.
    pub fn advance(
        &mut self,
        sieve: &TypeSieve,
        last: u64,
        mut wanted: impl FnMut(u64) -> bool,
    ) -> Vec<Pair> {
        let mut pairs = Vec::new();
        let mut needed = [false; TYPES];
        while self.position < last {
            let end = last.min(self.position + sieve.segment_length());
            for (kind, n) in sieve.types(self.position, end).into_iter().zip(self.position + 1..) {
                self.passed[kind as usize] += 1;
                if wanted(n) {
                    needed[kind as usize] = true;
                    pairs.push(Pair { kind: kind.into(), order: self.passed[kind as usize] });
                }
            }
            self.position = end;
        }
        let is_missing =
            |&kind: &u32| needed[kind as usize] && self.before[kind as usize].is_none();
        let missing: Vec<u32> = (1..).take(TYPES - 1).filter(is_missing).collect();
        for (&kind, count) in missing.iter().zip(count_types(self.origin, &missing)) {
            self.before[kind as usize] = Some(count);
        }
        for pair in &mut pairs {
            pair.order += self.before[pair.kind as usize].unwrap_or_default();
        }
        pairs
    }
}

/// The pairs of `first..=last` in order, in memory that does not grow with the range.
pub fn pairs_of_range(first: u64, last: u64) -> impl Iterator<Item = (u64, Option<Pair>)> {
    let sieve = TypeSieve::new(last);
    let mut cursor = Cursor::after(first - 1);
    let segments = std::iter::from_fn(move || {
        let end = last.min(cursor.position + sieve.segment_length().min(1 << 20));
        (cursor.position < last).then(|| cursor.advance(&sieve, end, |_| true))
    });
    (first..).zip(segments.flatten().map(|pair| (pair.kind > 0).then_some(pair)))
}
