//! The short way into the layout for `render/data/art.rs`, which draws a tree in characters.

use super::{Arrangement, Footprints, Orientation, SizedTree, TreeLayout, lay_out, spacing};
use crate::tree::Topology;

/// The two gaps of a [`spacing::Spacing`] whose clearances have their full size.
pub struct Spacing {
    /// The sibling gap.
    pub gap: f64,
    /// The level gap.
    pub band: f64,
}

/// Lays out a tree that grows downwards.
pub fn place(
    arrangement: &dyn Arrangement,
    topology: &Topology,
    footprints: &dyn Footprints,
    gaps: Spacing,
) -> TreeLayout {
    let tree = SizedTree::new(topology, footprints);
    lay_out(&tree, arrangement, spacing::Spacing::new(gaps.gap, gaps.band), Orientation::DOWN)
}
