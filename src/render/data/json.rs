//! A placed tree as one line of JSON.

use std::io::{self, Write};

use serde::Serialize;

use crate::compose::PlacedTree;
use crate::error::Result;
use crate::render::decimal::fine;

/// Writes lengths to a thousandth of a point.
#[derive(Default)]
struct Rounded {
    digits: String,
}

impl serde_json::ser::Formatter for Rounded {
    fn write_f64<W: Write + ?Sized>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        self.digits.clear();
        fine(value).push_to(&mut self.digits);
        out.write_all(self.digits.as_bytes())
    }
}

pub fn write(tree: &PlacedTree<'_>, out: &mut dyn Write) -> Result<()> {
    // serde writes many tiny pieces, and each would be a dynamic call.
    let mut out = io::BufWriter::new(out);
    let mut serializer = serde_json::Serializer::with_formatter(&mut out, Rounded::default());
    tree.serialize(&mut serializer).map_err(io::Error::from)?;
    out.write_all(b"\n")?;
    // Flushing would reach the file, once for each tree of a batch.
    Ok(out.into_inner().map(drop).map_err(io::IntoInnerError::into_error)?)
}
