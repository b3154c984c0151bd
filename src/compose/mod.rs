//! Turns trees, sieves and tables into scenes. A scene is a list of shapes and text with their positions and paint.
//!
//! `figure` calls this layer with a styled tree, or a range of numbers, and a [`PageSetup`]. It passes the scene on to
//! `render`, so this layer knows no file format.
//!
//! - [`Drawing`] is one tree, measured and laid out. [`PlacedTree`] is its public view.
//! - [`panels`] arranges several drawings in a grid.
//! - [`SieveCells`] and [`table`] draw the figures that are not trees: the dot sieve, which gives each number a cell of
//!   dots, and tables with a row for each number.
//! - `footer` adds a legend and a caption to any of them, and [`Fit`] scales the result to the requested size.

mod additions;
mod between;
mod cells;
mod collisions;
mod constraints;
mod drawing;
mod enclosures;
mod fit;
mod footer;
mod gaps;
mod level_labels;
mod links;
mod measure;
mod node_outline;
mod node_parts;
mod notes;
mod outline_layout;
mod paint;
pub mod panels;
mod placed;
mod placed_annotations;
mod reveal;
mod setup;
mod sieve;
mod size_hint;
mod sizing;
pub mod table;
mod tightening;

pub use drawing::Drawing;
pub use fit::{Fit, frame};
pub use node_outline::{LabelSize, NodeFacts};
pub use node_parts::NodeParts;
pub use placed::{ChildRole, PlacedEdge, PlacedLink, PlacedNode, PlacedNote, PlacedTree};
pub use placed_annotations::{PlacedBrace, PlacedLevelLabel, PlacedRegion};
pub use reveal::level_count;
pub use setup::PageSetup;
pub use sieve::{Sieve, SieveCells};

use crate::arithmetic::Pair;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;

/// A number's pair, which is the numbers of its tree's two children, as tables and sieves print it. The number 1 has
/// none, and gets a dash.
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
