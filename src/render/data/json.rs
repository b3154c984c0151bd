//! Writes a tree and its layout as one line of JSON.
//!
//! `figure` passes a [`PlacedTree`], whose `Serialize` implementation defines the fields. This module only rounds the
//! numbers and buffers the output.

use std::io::{self, Write};

use serde::Serialize;

use crate::compose::PlacedTree;
use crate::error::Result;
use crate::render::decimal::fine;

pub fn write(tree: &PlacedTree<'_>, out: &mut dyn Write) -> Result<()> {
    // serde writes many tiny pieces, and each would be a dynamic call.
    let mut buffered = io::BufWriter::new(out);
    let mut serializer =
        serde_json::Serializer::with_formatter(&mut buffered, RoundingFormatter::default());
    tree.serialize(&mut serializer).map_err(io::Error::from)?;
    buffered.write_all(b"\n")?;

    // This empties our buffer only. `flush` would reach the file, once for each tree of a batch.
    buffered.into_inner().map_err(io::IntoInnerError::into_error)?;
    Ok(())
}

/// Writes lengths to a thousandth of a point.
#[derive(Default)]
struct RoundingFormatter {
    /// Reused for every number.
    digits: String,
}

impl serde_json::ser::Formatter for RoundingFormatter {
    fn write_f64<W: Write + ?Sized>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        self.digits.clear();
        fine(value).push_to(&mut self.digits);
        out.write_all(self.digits.as_bytes())
    }
}
