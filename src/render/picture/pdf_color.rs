//! Converts our colours to those of krilla, the PDF library. Both `pdf` and `styled` paint with them.

use krilla::color::{luma, rgb};
use krilla::paint::Paint;

use crate::style::Color;

/// Greys are written as greys, so that a press prints black with one ink.
pub(super) fn paint(color: Color) -> Paint {
    match color.rgb {
        [red, green, blue] if red == green && green == blue => luma::Color::new(red).into(),
        [red, green, blue] => rgb::Color::new(red, green, blue).into(),
    }
}
