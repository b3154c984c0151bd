//! Writes scenes, placed trees and tables in each format. This layer knows no figure's rules.

pub mod art;
mod cascade;
mod decimal;
pub mod dot;
pub mod eps;
pub mod escape;
pub mod fields;
pub mod forest;
pub mod html;
pub mod json;
mod latex;
pub mod newick;
mod outline;
pub mod parts;
#[cfg(feature = "pdf")]
pub mod pdf;
#[cfg(feature = "png")]
pub mod png;
#[cfg(feature = "png")]
mod stamp;
#[cfg(feature = "css")]
mod styled;
pub mod svg;
pub mod table_data;
pub mod table_latex;
mod tex_text;
pub mod text;
pub mod tikz;
pub mod working;

pub use latex::Pictures;

use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::options::Format;
use crate::tree::Shape;

/// How much larger Graphviz or forest may draw a tree than our tidy layout does.
const LARGER_BY_OTHERS: f64 = 1.5;

/// Each node's depth, for a format that nests and so cannot take a very deep tree.
fn nested_depths(shape: &Shape, format: Format) -> Result<Vec<usize>> {
    let depths = shape.depths();
    if depths.iter().any(|&depth| depth > limits::NESTED_LEVELS) {
        return Err(Error::too_large(format!(
            "the tree is too deep for {format}: the limit is {} levels. Use --depth, or another format",
            grouped(limits::NESTED_LEVELS as u64)
        )));
    }
    Ok(depths)
}
