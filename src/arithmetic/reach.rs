//! Predicts whether finding the number with a given type and order is quick, slow or impossible.
//!
//! Type 1 is the primes, type 2 their higher powers, and type k + 1 the numbers with k distinct
//! prime factors. The order is the rank within the type. The code that numbers a tree calls
//! [`outlook`] for every node before any slow work starts, and passes on estimates in place of slow
//! numbers. So a tree that is out of reach is refused at once.

use std::fmt;

use super::last_orders::last_order;
use super::narrow::floor;
use super::{estimate, memory};
use crate::error::Result;
use crate::limits;
use crate::number::{Number, grouped, log10, magnitude};

/// From this type on, numbers with small orders are *sparse*: they are enumerated directly and not counted.
const FIRST_SPARSE_TYPE: u32 = 9;

/// No search below 10 to this power takes long enough to notice.
const QUICK_DIGITS: f64 = 11.0;
/// Orders up to this are quick for the types below [`FIRST_SPARSE_TYPE`].
const QUICK_DENSE_ORDER: u64 = 1_000_000;
/// Orders up to this are quick for the types up to [`QUICK_SPARSE_TYPE`].
const QUICK_SPARSE_ORDER: u64 = 10_000;
const QUICK_SPARSE_TYPE: u32 = 1000;

/// An order is only estimated if it is itself slow to find, so it is taken to be at least this. That
/// is above the quick orders, but still within the limit for a sparse number.
const MIN_ESTIMATED_ORDER: u64 = 1 << 21;
/// An estimated order is allowed to be too high by one part in this many.
const ESTIMATE_MARGIN: u64 = 20;
/// Estimates of numbers with this many digits or more are not good to two digits.
const WELL_ESTIMATED_DIGITS: f64 = 200.0;

/// A node's number, or its estimated base-10 logarithm while the work to find it is deferred.
#[derive(Clone)]
pub enum Size {
    Exact(Number),
    Roughly(f64),
}

impl Size {
    pub fn log10(&self) -> f64 {
        match self {
            Self::Exact(number) => log10(&number.0),
            Self::Roughly(log10) => *log10,
        }
    }

    pub fn exact(self) -> Option<Number> {
        match self {
            Self::Exact(number) => Some(number),
            Self::Roughly(_) => None,
        }
    }

    /// The number, if it is exact and fits.
    pub fn to_u64(&self) -> Option<u64> {
        match self {
            Self::Exact(number) => number.to_u64(),
            Self::Roughly(_) => None,
        }
    }

    /// The number, if it is exact and fits.
    pub fn to_u32(&self) -> Option<u32> {
        u32::try_from(self.to_u64()?).ok()
    }
}

impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Self::Exact(number) => number.elided(),
            Self::Roughly(log10) => magnitude(*log10),
        };
        formatter.write_str(&text)
    }
}

/// What it would cost to find a number. A variant's value is that number's estimated base-10 logarithm.
pub enum Outlook {
    Quick,
    Slow(f64),
    OutOfReach(f64),
}

/// Whether the number with this type and order is found by direct enumeration, with no count.
pub fn is_sparse(kind: u32, order: u64) -> bool {
    kind >= FIRST_SPARSE_TYPE && order <= limits::SPARSE_ORDER
}

/// What it would cost to find the number with this type and order.
pub fn outlook(kind: &Size, order: &Size) -> Outlook {
    let estimate_digits = || estimate::pair_log10(kind.log10(), order.log10());
    let Some(kind) = kind.to_u32().filter(|&kind| kind <= limits::TYPE) else {
        return Outlook::OutOfReach(estimate_digits());
    };

    let exact_order = order.to_u64();
    let order =
        exact_order.unwrap_or_else(|| floor(10_f64.powf(order.log10())).max(MIN_ESTIMATED_ORDER));
    if is_quick_without_estimate(kind, order) {
        return Outlook::Quick;
    }

    let digits = estimate_digits();
    if is_sparse(kind, order) {
        return Outlook::Slow(digits);
    }

    // An order that is only an estimate gets the benefit of the doubt, until it has been counted.
    let min_order = exact_order.unwrap_or(order - order / ESTIMATE_MARGIN);
    if min_order > last_order(kind) {
        return Outlook::OutOfReach(digits);
    }

    // A search for a prime power runs over square roots.
    let searched_digits = if kind == 2 { digits / 2.0 } else { digits };
    if searched_digits < QUICK_DIGITS { Outlook::Quick } else { Outlook::Slow(digits) }
}

/// Whether the type and the order are so small that the number is quick to find, whatever its size.
fn is_quick_without_estimate(kind: u32, order: u64) -> bool {
    if kind < FIRST_SPARSE_TYPE {
        return order <= QUICK_DENSE_ORDER;
    }
    kind <= QUICK_SPARSE_TYPE && order <= QUICK_SPARSE_ORDER
}

/// Checks that there is enough memory to find a slow number, whose base-10 logarithm is about `log10`.
pub fn check_memory(kind: &Size, order: &Size, log10: f64) -> Result<()> {
    let Some(kind) = kind.to_u32() else {
        return Ok(());
    };
    if order.to_u64().is_some_and(|order| is_sparse(kind, order)) {
        return Ok(());
    }
    memory::check(10_f64.powf(log10), kind)
}

/// Whether the estimate of a number of this type and size is good to two digits.
pub fn is_well_estimated(kind: u64, log10: f64) -> bool {
    kind < FIRST_SPARSE_TYPE.into() && log10 < WELL_ESTIMATED_DIGITS
}

/// A sentence that states the limits of the arithmetic, without a full stop.
pub fn limit() -> String {
    format!(
        "The limit is 10^{}; above it, prime powers up to 10^{}, and types up to {} with orders up \
         to 10^{}",
        limits::DENSE.ilog10(),
        limits::PRIME_POWER.ilog10(),
        grouped(limits::TYPE.into()),
        limits::SPARSE_ORDER.ilog10(),
    )
}
