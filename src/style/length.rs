//! Lengths with units.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;

/// Each unit with its size in points.
const UNITS: [(&str, f64); 7] = [
    ("pt", 1.0),
    ("bp", 1.0),
    ("px", 0.75),
    ("mm", 72.0 / 25.4),
    ("cm", 72.0 / 2.54),
    ("in", 72.0),
    ("pc", 12.0),
];

/// A length such as `8cm`, `3in`, `600px` or `10pt`.
///
/// A point is 1/72 inch. A `px` is one pixel in a PNG, and 1/96 inch elsewhere.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Length {
    value: f64,
    unit: (&'static str, f64),
}

impl Length {
    pub(crate) fn of_any_size(text: &str) -> Result<Self> {
        let fault = |cause: &str| Error::input(format!("{} {cause}", quote(text)));
        let lower = text.trim().to_ascii_lowercase();
        let with_unit = |unit: &(&'static str, f64)| Some((lower.strip_suffix(unit.0)?, *unit));
        let (digits, unit) = (UNITS.iter().find_map(with_unit))
            .ok_or_else(|| fault("needs a unit: cm, mm, in, pt, bp, pc or px"))?;
        let value =
            digits.trim().parse().map_err(|_| fault("is not a length like 8cm or 2.5in"))?;
        Ok(Self { value, unit })
    }

    /// The length in points, with a `px` at 1/96 inch.
    pub fn to_points(self) -> f64 {
        self.value * self.unit.1
    }

    /// The same length, with a `px` as one pixel at `dpi`.
    pub(crate) fn at_resolution(self, dpi: f64) -> Self {
        if self.is_in_pixels() { Self { unit: ("px", 72.0 / dpi), ..self } } else { self }
    }

    /// Rounded down to a whole number of pixels at `dpi`.
    pub(crate) fn in_whole_pixels(self, dpi: f64) -> Self {
        let length = self.at_resolution(dpi);
        let pixels = length.to_points() * dpi / 72.0;
        Self { value: length.value * (pixels + 1e-6).floor().max(1.0) / pixels, ..length }
    }

    /// Whether it is for a screen, and says nothing of print.
    pub(crate) fn is_in_pixels(self) -> bool {
        self.unit.0 == "px"
    }
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let length = Self::of_any_size(text)?;
        if !limits::LENGTH.contains(&length.to_points()) {
            let (least, most) = (limits::LENGTH.start(), grouped(*limits::LENGTH.end() as u64));
            return Err(Error::input(format!(
                "{} is outside the limits of a length, {least} pt to {most} pt",
                quote(text)
            )));
        }
        Ok(length)
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.value, self.unit.0)
    }
}
