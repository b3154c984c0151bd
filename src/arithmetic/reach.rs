//! Which method serves a pair, decided from an estimate before any work starts.

use super::last_orders::last_order;
use super::narrow::floor;
use super::{estimate, memory};
use crate::error::Result;
use crate::limits;
use crate::number::{Number, grouped, log10, magnitude};

/// From this type on, small orders are listed directly and not counted.
const FIRST_SPARSE_TYPE: u32 = 9;
/// No pair with a number below 10^this takes long enough to notice.
const QUICK_DIGITS: f64 = 11.0;

/// A node's number, or its base-10 logarithm while the work to find it is put off.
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

    pub fn to_u64(&self) -> Option<u64> {
        match self {
            Self::Exact(number) => number.to_u64(),
            Self::Roughly(_) => None,
        }
    }
}

impl std::fmt::Display for Size {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&match self {
            Self::Exact(number) => number.elided(),
            Self::Roughly(log10) => magnitude(*log10),
        })
    }
}

/// What finding a pair's number would cost, with the number's rough logarithm.
pub enum Outlook {
    Quick,
    Slow(f64),
    OutOfReach(f64),
}

pub fn is_sparse(kind: u32, order: u64) -> bool {
    kind >= FIRST_SPARSE_TYPE && order <= limits::SPARSE_ORDER
}

pub fn outlook(kind: &Size, order: &Size) -> Outlook {
    let digits = || estimate::pair_log10(kind.log10(), order.log10());
    let small_kind = kind.to_u64().and_then(|kind| u32::try_from(kind).ok());
    let Some(kind) = small_kind.filter(|&kind| kind <= limits::TYPE) else {
        return Outlook::OutOfReach(digits());
    };
    // An order that has been put off is large, but may be small enough for a high type.
    let is_exact = order.to_u64().is_some();
    let order = order.to_u64().unwrap_or_else(|| floor(10_f64.powf(order.log10())).max(1 << 21));
    if order <= 10_000 && kind <= 1000 || order <= 1_000_000 && kind < FIRST_SPARSE_TYPE {
        return Outlook::Quick;
    }
    let digits = digits();
    let position_digits = if kind == 2 { digits / 2.0 } else { digits };
    // An order that is only an estimate gets the benefit of the doubt, until it has been counted.
    let least_order = if is_exact { order } else { order - order / 20 };
    if is_sparse(kind, order) {
        Outlook::Slow(digits)
    } else if least_order > last_order(kind) {
        Outlook::OutOfReach(digits)
    } else if position_digits < QUICK_DIGITS {
        Outlook::Quick
    } else {
        Outlook::Slow(digits)
    }
}

/// Checks that there is room to find the number of a slow pair.
pub fn check_memory(kind: &Size, order: &Size, log10: f64) -> Result<()> {
    match kind.to_u64().and_then(|kind| u32::try_from(kind).ok()) {
        Some(kind) if !is_sparse(kind, order.to_u64().unwrap_or(u64::MAX)) => {
            memory::check(10_f64.powf(log10), kind)
        }
        _ => Ok(()),
    }
}

/// Whether the estimate of a number of this type and size is good to two digits.
pub fn is_well_estimated(kind: u64, log10: f64) -> bool {
    kind < FIRST_SPARSE_TYPE.into() && log10 < 200.0
}

/// The limit, in words.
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
