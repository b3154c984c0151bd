//! Short decimals, written faster than the standard formatter can.

use std::fmt;

/// A number rounded to `PLACES` decimals, with no trailing zeros.
#[derive(Clone, Copy)]
pub struct Decimal<const PLACES: u32 = 3>(pub f64);

impl<const PLACES: u32> Decimal<PLACES> {
    fn write_to(self, out: &mut impl fmt::Write) -> fmt::Result {
        let unit = 10_u64.pow(PLACES);
        let units = (self.0.abs() * unit as f64 + 0.5) as u64;
        if self.0 < 0.0 && units > 0 {
            out.write_char('-')?;
        }
        out.write_str(itoa::Buffer::new().format(units / unit))?;
        let mut fraction = units % unit;
        if fraction > 0 {
            out.write_char('.')?;
        }
        while fraction > 0 {
            out.write_char(char::from(b'0' + (10 * fraction / unit) as u8))?;
            fraction = 10 * fraction % unit;
        }
        Ok(())
    }

    /// For the loops that write most of a file: this takes half the time of `write!`.
    pub fn push_to(self, out: &mut String) {
        let _infallible = self.write_to(out);
    }
}

impl<const PLACES: u32> fmt::Display for Decimal<PLACES> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_to(formatter)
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
