//! A free path in a scene, which is the flat list of shapes and text that the renderers draw.
//!
//! Use one for anything that is neither a node nor a line with arrowheads, such as the rules of a table.
//! Every picture format and TikZ can draw it.

use crate::geometry::{BezPath, PathEl, Point, rounded_polygon};
use crate::style::Style;

/// A path that is filled, stroked or both, as its style says.
#[derive(Debug, Clone)]
pub struct PathItem {
    pub path: BezPath,
    pub style: Style,
    /// If it is above 0, the path is a polygon whose corners are rounded from this far before each one.
    pub corner_inset: f64,
    /// The index among the scene's items of the node that it moves with. That node must be an earlier item.
    pub beside: Option<u32>,
}

impl PathItem {
    pub fn new(path: BezPath, style: Style) -> Self {
        Self { path, style, corner_inset: 0.0, beside: None }
    }

    /// Returns the path with any corners rounded, for a format that cannot round them itself.
    pub fn curve(&self) -> BezPath {
        if self.corner_inset == 0.0 {
            return self.path.clone();
        }
        let corners: Vec<Point> =
            self.path.iter().filter_map(|element| element.end_point()).collect();
        rounded_polygon(&corners, self.corner_inset)
    }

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
