//! Measures text, and *sets* it: turns it into positioned glyphs.
//!
//! Other modules ask a [`Font`] to measure, wrap or set a string, and know no font file. A *face* is one style of a
//! font, such as its bold. The files are in three layers, and each uses only those before it:
//!
//! 1. Finding faces: `outline`, `face`, `built_in`, `user_file`, `installed`, `family` and `font`.
//! 2. Setting one line: `line`, `bidi`, `shaping`, `words`, `formula` and `label`.
//! 3. Whole texts: `measure` and `wrap`.

mod bidi;
mod built_in;
mod face;
mod family;
mod font;
mod formula;
#[cfg(feature = "fonts")]
mod installed;
mod label;
mod line;
mod measure;
mod outline;
#[cfg(feature = "fonts")]
mod shaping;
#[cfg(feature = "fonts")]
mod user_file;
mod words;
mod wrap;

pub use bidi::is_right_to_left;
pub use face::{Glyph, Origin};
pub use family::{Family, FontFamily};
pub use font::{FONT_SIZE, Font};
pub use label::{Markup, TAG_DROP, TAG_GAP, TAG_SIZE};
pub use line::Line;
#[cfg(feature = "pdf")]
pub use line::PlacedGlyph;
pub use measure::{Align, LINE_PITCH, Paragraph, TextSize};
pub use outline::UNITS;
pub use wrap::LongWords;
