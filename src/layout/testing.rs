//! Small trees for the unit tests of the layout's passes.

use rustc_hash::FxBuildHasher;

use super::spacing::Spacing;
use super::{AvailableSpace, Compact, ConstraintMap, Footprint, Footprints, LabelSide};
use crate::geometry::{Rect, Size, vec2};
use crate::tree::Topology;

pub const SPACING: Spacing = Spacing::new(10.0, 20.0);

pub static NO_CONSTRAINTS: ConstraintMap = ConstraintMap::with_hasher(FxBuildHasher);

/// Makes every node a square of side 10.
pub struct Squares {
    /// The size of the label on the edge to node 1.
    pub edge_label: Option<Size>,
    /// The box of the note on node 1.
    pub note: Option<Rect>,
}

impl Squares {
    pub const PLAIN: Self = Self { edge_label: None, note: None };
}

impl Footprints for Squares {
    fn footprint(&self, node: Option<usize>, _: LabelSide) -> Footprint {
        let edge_label = self.edge_label.filter(|_| node == Some(1));
        Footprint { edge_label, ..Footprint::of_box(vec2(5.0, 5.0)) }
    }

    fn note_boxes(&self, node: usize, _: LabelSide) -> Vec<Rect> {
        Vec::from_iter(self.note.filter(|_| node == 1))
    }
}

/// Builds a tree from the children of each node, in preorder. `None` is an empty place, and nodes past
/// the end of the list are leaves.
pub fn topology(children: &[&[Option<usize>]]) -> Topology {
    let children_of = |node: usize| Ok(children.get(node).copied().unwrap_or_default().to_vec());
    Topology::grow_any(0, children_of).unwrap()
}

/// Returns the compact arrangement with ample space.
pub fn compact() -> Compact {
    Compact(AvailableSpace {
        size: Size::new(500.0, 500.0),
        border: Size::ZERO,
        readable_scale: 1.0,
        comfortable_scale: 1.0,
    })
}
