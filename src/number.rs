//! Whole numbers of any size.

use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::error::Error;

/// A whole number of any size.
///
/// It parses from digits or an exact expression, and converts from any unsigned integer.
///
/// ```
/// use treeplot::Number;
///
/// let number: Number = "2^31-1".parse()?;
/// assert_eq!(number.to_u64(), Some(2_147_483_647));
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(pub(crate) UBig);

impl Number {
    /// The number as a `u64`, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    /// The digits, with the middle left out where there are too many to read.
    pub(crate) fn elided(&self) -> String {
        elide(self.to_string())
    }

    /// The digits, or where they would make too long a file name, the first of them and a hash.
    pub(crate) fn file_stem(&self) -> String {
        let digits = self.to_string();
        if digits.len() <= 200 {
            return digits;
        }
        format!("{}-{}-digits-{:016x}", &digits[..12], digits.len(), fingerprint(digits.bytes()))
    }
}

/// The FNV-1a hash, which unlike the standard library's is the same in every release.
pub(crate) fn fingerprint(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

/// Shortens a long run of digits.
pub(crate) fn elide(digits: String) -> String {
    let length = digits.len();
    let ends = || format!("{}…{}", &digits[..6], &digits[length - 6..]);
    match length {
        0..=18 => digits,
        19..=29 => ends(),
        _ => format!("{} ({} digits)", ends(), grouped(length as u64)),
    }
}

/// Writes a count with commas, for messages.
pub(crate) fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// The base-10 logarithm, also of numbers too large for an `f64`.
pub(crate) fn log10(number: &UBig) -> f64 {
    let dropped_bits = number.bit_len().saturating_sub(64);
    (number >> dropped_bits).to_f64().value().log10()
        + dropped_bits as f64 * std::f64::consts::LOG10_2
}

/// Writes the rough size of a number from its base-10 logarithm.
pub(crate) fn magnitude(log10: f64) -> String {
    if !log10.is_finite() {
        "more than 10^(10^300)".into()
    } else if log10 >= 1e15 {
        format!("about 10^(10^{:.0})", log10.log10())
    } else if log10 >= 300.0 {
        format!("about 10^{log10:.0}")
    } else {
        format!("about {:.1e}", 10_f64.powf(log10)).replace('e', "×10^")
    }
}

macro_rules! from_unsigned {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(value: $integer) -> Self {
                Self(value.into())
            }
        }
    )*};
}
from_unsigned!(u8, u16, u32, u64, u128, usize);

impl From<&Number> for Number {
    fn from(number: &Number) -> Self {
        number.clone()
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_u64() {
            Some(small) => small.fmt(formatter),
            None => self.0.fmt(formatter),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

macro_rules! try_from_signed {
    ($($integer:ty),*) => {$(
        impl TryFrom<$integer> for Number {
            type Error = Error;

            fn try_from(value: $integer) -> Result<Self, Error> {
                let negative = |_| Error::input(format!("{value} is negative: trees start at 1"));
                UBig::try_from(value).map(Self).map_err(negative)
            }
        }
    )*};
}
try_from_signed!(i32, i64, i128);
