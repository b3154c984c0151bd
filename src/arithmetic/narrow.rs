//! The two conversions to a narrower numeric type that the arithmetic makes everywhere.
//!
//! A cast that truncates would silently give a wrong count, so the arithmetic denies such casts
//! with a lint and calls these functions instead.

/// Converts a position in a table, or a table's length, to a `usize`.
///
/// Whatever is in memory fits a `usize` on any machine. So a panic here exposes a bug that a cast
/// would turn into a wrong count on 32 bits. On 64 bits the check costs nothing.
#[inline(always)]
pub fn index(position: u64) -> usize {
    usize::try_from(position).expect("a table fits in memory")
}

/// The integer part of an estimate, clamped to the range of a `u64`.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "a double saturates, and does not wrap")]
pub fn floor(estimate: f64) -> u64 {
    estimate as u64
}
