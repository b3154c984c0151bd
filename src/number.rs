//! [`Number`], the public type for whole numbers of any size, and helpers that write numbers as text.
//!
//! The number of a tree can have hundreds of thousands of digits. So labels, messages and file names
//! use the short forms here: elided digits, a rough magnitude, or a hash.

use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::error::Error;

/// Longer numbers are shortened in file names, which most file systems limit to 255 bytes.
const MAX_FILE_STEM_DIGITS: usize = 200;
/// How many leading digits a shortened file name keeps.
const FILE_STEM_PREFIX_DIGITS: usize = 12;

/// Longer numbers are shown with their middle left out. Every number below 10^18 is shown whole.
const MAX_UNELIDED_DIGITS: usize = 18;
/// How many digits an elided number keeps at each end.
const ELIDED_END_DIGITS: usize = 6;
/// From this length on, an elided number also says how many digits it has.
const MIN_STATED_LENGTH: usize = 30;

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

    /// The digits, or if they are too many for a file name, the first few with the length and a hash.
    pub(crate) fn file_stem(&self) -> String {
        let digits = self.to_string();
        if digits.len() <= MAX_FILE_STEM_DIGITS {
            return digits;
        }
        let prefix = &digits[..FILE_STEM_PREFIX_DIGITS];
        format!("{prefix}-{}-digits-{:016x}", digits.len(), fingerprint(digits.bytes()))
    }
}

/// The 64-bit FNV-1a hash. Unlike the standard library's hash, it is the same in every release.
pub(crate) fn fingerprint(bytes: impl Iterator<Item = u8>) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;

    bytes.fold(OFFSET_BASIS, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME))
}

/// Shortens a long string of digits to its two ends, as in `123456…654321 (40 digits)`.
pub(crate) fn elide(digits: String) -> String {
    let length = digits.len();
    if length <= MAX_UNELIDED_DIGITS {
        return digits;
    }

    let start = &digits[..ELIDED_END_DIGITS];
    let end = &digits[length - ELIDED_END_DIGITS..];
    if length < MIN_STATED_LENGTH {
        return format!("{start}…{end}");
    }
    format!("{start}…{end} ({} digits)", grouped(length as u64))
}

/// Writes a count with commas between the thousands, for messages.
pub(crate) fn grouped(count: u64) -> String {
    if count < 1000 {
        return count.to_string();
    }
    format!("{},{:03}", grouped(count / 1000), count % 1000)
}

/// The base-10 logarithm, even of a number that is too large for an `f64`.
pub(crate) fn log10(number: &UBig) -> f64 {
    let dropped_bits = number.bit_len().saturating_sub(64);
    let leading_bits = (number >> dropped_bits).to_f64().value();
    leading_bits.log10() + dropped_bits as f64 * std::f64::consts::LOG10_2
}

/// Writes the rough size of a number from its base-10 logarithm, as in `about 1.2×10^34`.
pub(crate) fn magnitude(log10: f64) -> String {
    /// From here on, an `f64` barely holds all digits of the exponent.
    const HUGE_EXPONENT: f64 = 1e15;
    /// From here on, the number itself is close to overflowing an `f64`.
    const LARGE_EXPONENT: f64 = 300.0;

    // An infinite logarithm stands for one that overflowed.
    if !log10.is_finite() {
        "more than 10^(10^300)".into()
    } else if log10 >= HUGE_EXPONENT {
        format!("about 10^(10^{:.0})", log10.log10())
    } else if log10 >= LARGE_EXPONENT {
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
