//! Where a node's outline and label are, and the space that they take in a layout.
//!
//! `node_outline.rs` makes a node's [`NodeParts`]. Parts are in the figure's coordinates, which are points with y growing
//! downwards. In the layout's coordinates the figure is turned so that the tree grows downwards too.

use crate::choices::Direction;
use crate::geometry::{Outline, Rect};
use crate::layout::Footprint;
use crate::style::EdgeShape;

/// Where a node's parts are, measured from its centre.
#[derive(Clone, Copy)]
pub struct NodeParts {
    pub outline: Outline,
    /// How far the node's stroke extends past its outline.
    pub rim: f64,
    /// The second line of a double outline, if it has one.
    pub ring: Option<Outline>,
    /// The box of the label, if it stands beside the node.
    pub label: Option<Rect>,
    /// The box around the outline and the label.
    pub bounds: Rect,
    /// How far from the node's centre an edge may aim, and still look attached to the node.
    pub(super) max_slide: f64,
}

impl NodeParts {
    /// Returns the parts of a node that is only an outline.
    pub(super) fn of(outline: Outline, rim: f64, max_slide: f64) -> Self {
        let bounds = outline.bounds().inflate(rim, rim);
        Self { outline, rim, ring: None, label: None, bounds, max_slide }
    }

    /// Returns the box around the node and its `notes`, which are the boxes of the small texts beside it.
    pub fn extent(&self, notes: &[Rect]) -> Rect {
        notes.iter().fold(self.bounds, |extent, &note| extent.union(note))
    }

    /// Returns the node and its `notes` as a layout sees them, in a tree that grows in `direction`.
    pub fn footprint(&self, notes: &[Rect], direction: Direction) -> Footprint {
        let mut left: Option<Rect> = None;
        let mut right: Option<Rect> = None;
        for &text in self.label.iter().chain(notes) {
            let text = direction.turn_rect_back(text);
            if text.x0 > 0.0 {
                right = Some(right.map_or(text, |other| other.union(text)));
            } else if text.x1 < 0.0 {
                left = Some(left.map_or(text, |other| other.union(text)));
            }
        }

        Footprint {
            body: self.outline.silhouette(direction, self.rim),
            extent: direction.turn_rect_back(self.extent(notes)),
            beside: [left, right],
            edge_label: None,
            edge_shape: EdgeShape::Straight,
            roof_half_width: 0.0,
            max_slide: self.max_slide,
            drop: 0.0,
        }
    }
}
