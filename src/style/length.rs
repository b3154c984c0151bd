//! Lengths with units, as options such as the width and the font size take them.
//!
//! A [`Length`] keeps the unit that it was typed in, because messages repeat it and because the size of a `px`
//! depends on the output. Layout works in points.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;

const POINTS_PER_INCH: f64 = 72.0;
/// Keeps a whole number of pixels from being rounded down because of a floating-point error.
const PIXEL_TOLERANCE: f64 = 1e-6;

#[derive(Debug, Clone, Copy, PartialEq)]
struct Unit {
    name: &'static str,
    /// The size of one unit, in points.
    points: f64,
}

/// `bp` is TeX's name for 1/72 inch, and `pc` is a pica. A `px` is CSS's, unless a resolution replaces it.
const UNITS: [Unit; 7] = [
    Unit { name: "pt", points: 1.0 },
    Unit { name: "bp", points: 1.0 },
    Unit { name: "px", points: POINTS_PER_INCH / 96.0 },
    Unit { name: "mm", points: POINTS_PER_INCH / 25.4 },
    Unit { name: "cm", points: POINTS_PER_INCH / 2.54 },
    Unit { name: "in", points: POINTS_PER_INCH },
    Unit { name: "pc", points: 12.0 },
];

/// A length such as `8cm`, `3in`, `600px` or `10pt`.
///
/// A point is 1/72 inch. A `px` is one pixel in a PNG, and 1/96 inch elsewhere.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Length {
    value: f64,
    unit: Unit,
}

impl Length {
    /// Parses a length without checking it against the limits.
    pub(crate) fn of_any_size(text: &str) -> Result<Self> {
        let lowercase = text.trim().to_ascii_lowercase();
        for unit in UNITS {
            let Some(digits) = lowercase.strip_suffix(unit.name) else { continue };
            let value = digits.trim().parse().map_err(|_| {
                Error::input(format!("{} is not a length like 8cm or 2.5in", quote(text)))
            })?;
            return Ok(Self { value, unit });
        }

        let without_letters = lowercase.trim_end_matches(char::is_alphabetic);
        let has_another_unit =
            without_letters != lowercase && without_letters.trim().parse::<f64>().is_ok();
        let problem =
            if has_another_unit { "has a unit that cannot be used here" } else { "needs a unit" };
        Err(Error::input(format!("{} {problem}", quote(text)))
            .with_hint("cm, mm, in, pt, bp, pc or px"))
    }

    /// The length in points, with a `px` at 1/96 inch.
    pub fn to_points(self) -> f64 {
        self.value * self.unit.points
    }

    /// The same length, with a `px` as one pixel at `dpi`.
    pub(crate) fn at_resolution(self, dpi: f64) -> Self {
        if !self.is_in_pixels() {
            return self;
        }
        Self { unit: Unit { points: POINTS_PER_INCH / dpi, ..self.unit }, ..self }
    }

    /// The length rounded down to a whole number of pixels at `dpi`, and at least one.
    pub(crate) fn in_whole_pixels(self, dpi: f64) -> Self {
        let length = self.at_resolution(dpi);
        let pixels = length.to_points() * dpi / POINTS_PER_INCH;
        let whole_pixels = (pixels + PIXEL_TOLERANCE).floor().max(1.0);
        Self { value: length.value * whole_pixels / pixels, ..length }
    }

    /// Whether it is in `px`, and so says nothing about the size in print.
    pub(crate) fn is_in_pixels(self) -> bool {
        self.unit.name == "px"
    }
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let length = Self::of_any_size(text)?;
        if !limits::LENGTH.contains(&length.to_points()) {
            let minimum = limits::LENGTH.start();
            let maximum = grouped(*limits::LENGTH.end() as u64);
            return Err(Error::input(format!(
                "{} is outside the limits of a length, {minimum} pt to {maximum} pt",
                quote(text)
            )));
        }
        Ok(length)
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.value, self.unit.name)
    }
}
