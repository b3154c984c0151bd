//! Turns trees, sieves and tables into scenes. This layer knows no file format.

mod caption;
mod content;
mod drawing;
pub mod panels;
mod sieve;
pub mod table;

pub use content::Content;
pub use drawing::Drawing;
pub use sieve::{Sieve, SieveCells};

use crate::arithmetic::Pair;

/// The width that figures wrap to: 6.5 inches.
const TEXT_WIDTH: f64 = 468.0;

/// A pair as tables and sieves print it. The number 1 has a dash.
pub fn pair_text(pair: Option<Pair>) -> String {
    pair.map_or_else(|| "–".into(), |Pair { kind, order }| format!("({kind}, {order})"))
}
