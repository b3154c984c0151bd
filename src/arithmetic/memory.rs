//! Refuses a count that would run out of memory, before it starts.
//!
//! Counting the numbers of one type up to x takes gigabytes near the arithmetic's limit. Code that
//! is about to start such a count calls [`check`], which compares an estimate of its needs with what
//! the system can give. Type 1 is the primes, type 2 their higher powers, and type k + 1 the numbers
//! with k distinct prime factors.

use super::free_memory::free_bytes;
use super::narrow::floor;
use super::primes::small_primorial;
use crate::error::{Error, Result};
use crate::number::magnitude;

/// Any machine has enough memory for a count below this.
pub const CHECKED_FROM: u64 = 1 << 47;

/// The tables of π, the prime-counting function, take about this many bytes times √x. This is fitted to measurements.
const BYTES_PER_SQUARE_ROOT: f64 = 3.2;
/// The count's other two parts, a recurrence and a search, take about this many bytes times ∛x.
/// This is fitted too.
const BYTES_PER_CUBE_ROOT: f64 = 900.0;

/// Checks that there is enough memory to count the numbers of type `kind` up to `x`.
pub fn check(x: f64, kind: u32) -> Result<()> {
    // Prime powers are counted through the primes up to the square root.
    if kind == 2 {
        let prime_type = 1;
        return check(x.sqrt(), prime_type);
    }
    if x < CHECKED_FROM as f64 {
        return Ok(());
    }

    let needed = needed_bytes(x, kind);
    let Some(shortage) = describe_shortage(needed) else {
        return Ok(());
    };
    Err(Error::out_of_reach(format!(
        "a count up to {} needs about {} of memory, and {shortage}",
        magnitude(x.log10()),
        format_bytes(needed)
    )))
}

fn needed_bytes(x: f64, kind: u32) -> u64 {
    // A number's largest prime factor is greatest when all the others are the first primes.
    let other_factors = (kind as usize).saturating_sub(2);
    let largest_prime = x / small_primorial(other_factors) as f64;

    let tables = BYTES_PER_SQUARE_ROOT * x.sqrt().min(largest_prime);
    let recurrence_and_search = BYTES_PER_CUBE_ROOT * x.cbrt().min(largest_prime);
    floor(tables + recurrence_and_search)
}

/// Why `needed` bytes are not available, or `None` if they are.
fn describe_shortage(needed: u64) -> Option<String> {
    if let Some(free) = free_bytes()
        && free < needed
    {
        return Some(format!("only {} is free", format_bytes(free)));
    }
    if !can_allocate(needed) {
        return Some("the system will not give that much".into());
    }
    None
}

/// Tries the allocation, which fails under a limit on the process. Untouched memory costs nothing.
fn can_allocate(bytes: u64) -> bool {
    let Ok(bytes) = usize::try_from(bytes) else {
        return false;
    };
    // Without `black_box`, the compiler may remove an allocation that is never used.
    std::hint::black_box(&mut Vec::<u8>::new()).try_reserve(bytes).is_ok()
}

fn format_bytes(bytes: u64) -> String {
    if bytes < 1_000_000_000 {
        format!("{} MB", bytes / 1_000_000)
    } else {
        format!("{:.1} GB", bytes as f64 / 1e9)
    }
}
