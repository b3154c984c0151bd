//! The last step of the pipeline: writes scenes, laid-out trees and tables in each output format.
//!
//! A scene is a flat list of positioned shapes and text. `picture` has the formats that only paint one, `latex` those
//! for LaTeX, `data` those for other programs, and `html` the gallery. What a figure contains is decided earlier.

pub mod data;
mod decimal;
pub mod escape;
pub mod html;
pub mod latex;
pub mod picture;
mod plain;

use crate::choices::Format;
use crate::diagnostic::{message, option};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::tree::Topology;

/// The factor by which Graphviz or forest may draw a tree larger than our tidy layout, the one with a row for each depth.
const LARGER_BY_OTHERS: f64 = 1.5;

/// Returns each node's depth, for a format that nests. Fails if the tree is too deep for such a format.
fn nested_depths(topology: &Topology, format: Format) -> Result<Vec<usize>> {
    let depths = topology.depths();
    if depths.iter().any(|&depth| depth > limits::NESTED_LEVELS) {
        let limit = grouped(limits::NESTED_LEVELS as u64);
        let error = Error::too_large(format!(
            "the tree is too deep for {format}: the limit is {limit} levels"
        ));
        return Err(error.with_hint_sentence(message![
            "Use ",
            option::DEPTH,
            ", or another format"
        ]));
    }
    Ok(depths)
}
