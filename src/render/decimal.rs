//! Formats the coordinates and lengths in text formats as short decimals, such as `1.05` and `100`.
//!
//! It rounds to an integer and writes the digits itself. Beside the standard formatter for floats, that saves about
//! 30% of the time of a batch of SVG files, or of a large tree as JSON.

use std::fmt;

/// A number rounded to `PLACES` decimals, with no trailing zeros.
#[derive(Clone, Copy)]
pub struct Decimal<const PLACES: u32 = 3>(pub f64);

impl<const PLACES: u32> Decimal<PLACES> {
    fn write_to(self, out: &mut impl fmt::Write) -> fmt::Result {
        let Self(value) = self;
        let denominator = 10_u64.pow(PLACES);
        let numerator = (value.abs() * denominator as f64 + 0.5) as u64;
        // A value that rounds to zero has no sign.
        if value < 0.0 && numerator > 0 {
            out.write_char('-')?;
        }
        out.write_str(itoa::Buffer::new().format(numerator / denominator))?;

        // Long division gives one digit at a time, and stops before any trailing zeros.
        let mut fraction = numerator % denominator;
        if fraction > 0 {
            out.write_char('.')?;
        }
        while fraction > 0 {
            out.write_char(char::from(b'0' + (10 * fraction / denominator) as u8))?;
            fraction = 10 * fraction % denominator;
        }
        Ok(())
    }

    /// Appends it to `out`, for the loops that write most of a file. This takes half the time of `write!`.
    pub fn push_to(self, out: &mut String) {
        let _infallible = self.write_to(out);
    }
}

impl<const PLACES: u32> fmt::Display for Decimal<PLACES> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_to(formatter)
    }
}

/// Rounds to a thousandth of a point.
pub fn fine(value: f64) -> Decimal {
    Decimal(value)
}

/// Rounds to a hundredth of a point, which no printer resolves.
pub fn short(value: f64) -> Decimal<2> {
    Decimal(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_and_trims() {
        let written =
            [0.0, -0.004, 1.0, 1.05, -12.5, 99.999, 0.1].map(|value| short(value).to_string());
        assert_eq!(written, ["0", "0", "1", "1.05", "-12.5", "100", "0.1"]);
    }
}
