//! The two conversions to a narrower type that the arithmetic makes everywhere.

/// A place in a table, or its length. What is in memory fits a `usize` on any machine, so this
/// stops a fault that a cast would turn into a wrong count on 32 bits. On 64 bits it costs nothing.
#[inline(always)]
pub fn index(place: u64) -> usize {
    usize::try_from(place).expect("a table fits in memory")
}

/// The whole part of an estimate.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "a double saturates, and does not wrap")]
pub fn floor(estimate: f64) -> u64 {
    estimate as u64
}
