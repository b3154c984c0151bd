//! Writes what is neither a node nor an edge, such as a shaded region or a brace, as the graph's `_background`.
//!
//! That attribute holds drawing operations in Graphviz's xdot format, which it paints before the nodes. They are in our
//! coordinates, so they are right only as long as the nodes keep those.

use super::{Graph, dash_style};
use crate::geometry::{BezPath, CubicBez, PathEl, Point, QuadBez};
use crate::render::decimal::fine;
use crate::scene::{Item, PathItem};
use crate::style::Part;

impl Graph<'_> {
    /// Returns the operations that draw the regions and the braces, or `None` if there are none.
    pub(super) fn background_operations(&self) -> Option<String> {
        let mut items = self.drawing.region_items();
        items.extend(self.drawing.additions(|node| self.drawing.state(node)));

        let mut operations = Vec::new();
        for item in &items {
            if let Item::Path(path) = item
                && matches!(path.style.part(), Part::Region | Part::Brace)
            {
                self.add_operations(path, &mut operations);
            }
        }
        (!operations.is_empty()).then(|| operations.join(" "))
    }

    fn add_operations(&self, item: &PathItem, operations: &mut Vec<String>) {
        let style = &item.style;
        // A filled shape always has an outline, so it gets one in the colour of its fill.
        let Some(pen_color) = style.stroke().or(style.fill()) else { return };
        let line_width = fine(style.line_width * self.frame.scale);
        operations.push(text_operation('S', &format!("setlinewidth({line_width})")));
        operations.push(text_operation('S', dash_style(style).unwrap_or("solid")));
        operations.push(text_operation('c', &pen_color.to_string()));
        operations.extend(style.fill().map(|fill| text_operation('C', &fill.to_string())));

        let letter = if style.fill().is_some() { 'b' } else { 'B' };
        for spline in splines(&item.curve()) {
            let positions: Vec<String> =
                spline.iter().map(|&position| self.position(position).replace(',', " ")).collect();
            operations.push(format!("{letter} {} {}", spline.len(), positions.join(" ")));
        }
    }
}

/// Returns an operation whose argument is a text, which xdot writes after its length.
fn text_operation(letter: char, text: &str) -> String {
    format!("{letter} {} -{text}", text.len())
}

/// Returns each part of a path as its start, followed by three control points for each cubic curve.
fn splines(path: &BezPath) -> Vec<Vec<Point>> {
    let mut splines: Vec<Vec<Point>> = Vec::new();
    for element in path {
        if let PathEl::MoveTo(start) = element {
            splines.push(vec![start]);
        }
        let Some(spline) = splines.last_mut() else { continue };
        let from = spline[spline.len() - 1];
        let curve = match element {
            PathEl::MoveTo(_) => continue,
            PathEl::LineTo(to) => CubicBez::new(from, from, to, to),
            PathEl::ClosePath => CubicBez::new(from, from, spline[0], spline[0]),
            PathEl::QuadTo(handle, to) => QuadBez::new(from, handle, to).raise(),
            PathEl::CurveTo(first, second, to) => CubicBez::new(from, first, second, to),
        };
        spline.extend([curve.p1, curve.p2, curve.p3]);
    }
    splines
}
