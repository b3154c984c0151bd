//! Short decimals, written faster than the standard formatter can.

use std::fmt;

/// A number rounded to `PLACES` decimals, with no trailing zeros.
#[derive(Clone, Copy)]
pub struct Decimal<const PLACES: u32 = 3>(pub f64);

impl<const PLACES: u32> fmt::Display for Decimal<PLACES> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one = 10_u64.pow(PLACES);
        let scaled = (self.0.abs() * one as f64 + 0.5) as u64;
        let mut buffer = itoa::Buffer::new();
        if self.0 < 0.0 && scaled > 0 {
            formatter.write_str("-")?;
        }
        formatter.write_str(buffer.format(scaled / one))?;
        if !scaled.is_multiple_of(one) {
            formatter.write_str(".")?;
            // The leading 1 keeps the fraction's zeros in front.
            formatter.write_str(buffer.format(one + scaled % one)[1..].trim_end_matches('0'))?;
        }
        Ok(())
    }
}

/// To a thousandth of a point.
pub fn fine(value: f64) -> Decimal {
    Decimal(value)
}

/// To a hundredth of a point, which no printer resolves.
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
