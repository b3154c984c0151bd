//! Writes scenes, placed trees and tables in each format. This layer knows no figure's rules.

pub mod data;
mod decimal;
pub mod escape;
pub mod html;
pub mod latex;
pub mod picture;

use crate::choices::Format;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::tree::Topology;

/// How much larger Graphviz or forest may draw a tree than our tidy layout does.
const LARGER_BY_OTHERS: f64 = 1.5;

/// Each node's depth, for a format that nests and so cannot take a very deep tree.
fn nested_depths(shape: &Topology, format: Format) -> Result<Vec<usize>> {
    let depths = shape.depths();
    if depths.iter().any(|&depth| depth > limits::NESTED_LEVELS) {
        return Err(Error::too_large(format!(
            "the tree is too deep for {format}: the limit is {} levels. Use --depth, or another format",
            grouped(limits::NESTED_LEVELS as u64)
        )));
    }
    Ok(depths)
}
