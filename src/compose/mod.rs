//! Turns trees, sieves and tables into scenes. This layer knows no file format.

mod additions;
mod between;
mod drawing;
mod fit;
mod footer;
mod links;
mod measure;
mod node_outline;
mod node_parts;
mod paint;
pub mod panels;
mod placed;
mod setup;
mod sieve;
mod size_hint;
mod sizing;
pub mod table;

pub use drawing::Drawing;
pub use fit::{Fit, frame};
pub use node_outline::{LabelSize, NodeFacts};
pub use node_parts::NodeParts;
pub use placed::{ChildRole, PlacedEdge, PlacedLink, PlacedNode, PlacedTree};
pub use setup::PageSetup;
pub use sieve::{Sieve, SieveCells};

use crate::arithmetic::Pair;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;

/// The width that figures wrap to: 6.5 inches.
const TEXT_WIDTH: f64 = 468.0;

/// A pair as tables and sieves print it. The number 1 has a dash.
pub fn pair_text(pair: Option<Pair>) -> String {
    pair.map_or_else(|| "–".into(), |Pair { kind, order }| format!("({kind}, {order})"))
}

/// Refuses a picture of too many nodes, before its scene takes the memory.
pub fn check_picture(nodes: usize) -> Result<()> {
    if nodes <= limits::PICTURE_NODES {
        return Ok(());
    }
    let limit = grouped(limits::PICTURE_NODES as u64);
    Err(Error::too_large(format!("too many nodes for one picture: the limit is {limit}")))
}
