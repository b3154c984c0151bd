//! A free path in a scene, which is the flat list of shapes and text that the renderers draw.
//!
//! Use one for anything that is neither a node nor a line with arrowheads, such as the rules of a table.
//! Every picture format and TikZ can draw it.

use crate::geometry::{BezPath, PathEl, Point};
use crate::style::Style;

/// A path that is filled, stroked or both, as its style says.
#[derive(Debug, Clone)]
pub struct PathItem {
    pub path: BezPath,
    pub style: Style,
}

impl PathItem {
    /// Returns its start and its end if it is one straight line, which some formats draw more cheaply.
    pub fn as_line(&self) -> Option<[Point; 2]> {
        match *self.path.elements() {
            [PathEl::MoveTo(from), PathEl::LineTo(to)] => Some([from, to]),
            _ => None,
        }
    }

    /// Returns whether it has a stroke and no fill.
    pub fn is_only_stroked(&self) -> bool {
        self.style.fill().is_none() && self.style.stroke().is_some()
    }
}
