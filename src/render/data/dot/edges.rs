//! The attributes of DOT's edges: those of the tree, and links, which are extra lines between any two nodes.
//!
//! The template and `Graph::additions` call these. Each edge carries our route as a Graphviz spline.

use super::{Graph, dash_style};
use crate::geometry::{Point, Route};
use crate::render::decimal::fine;
use crate::scene::{Arrow, Edge};
use crate::style::{LINE_WIDTH, Part};

/// An edge of the tree, for the template.
pub(super) struct TreeEdge {
    pub parent_id: usize,
    pub child_id: usize,
    /// The template escapes this.
    pub label: Option<String>,
    pub attributes: String,
}

impl Graph<'_> {
    pub(super) fn edges(&self) -> impl Iterator<Item = TreeEdge> {
        self.drawing.tree.edges().map(|(parent, child)| self.tree_edge(parent, child))
    }

    fn tree_edge(&self, parent: usize, child: usize) -> TreeEdge {
        let drawing = self.drawing;
        let mut attributes = self.line_attributes(&drawing.edge(parent, child));
        if let Some(label_bounds) = drawing.edge_label_bounds(child) {
            let font_size = drawing.setup.theme.style(Part::EdgeLabel).font.size;
            attributes += &format!(
                r#", lp="{}", fontname="{}", fontsize={}, fontcolor="{}""#,
                self.position(label_bounds.center()),
                self.font,
                fine(font_size * self.frame.scale),
                self.ink
            );
        }
        TreeEdge {
            parent_id: self.node_id(parent),
            child_id: self.node_id(child),
            label: drawing.edge_text(child).map(|text| text.content),
            attributes,
        }
    }

    /// Returns the statement for a link, which must not affect the rows that `dot` puts the nodes in.
    pub(super) fn link_statement(&self, link: &Edge) -> String {
        let [from, to] = link.nodes.unwrap_or_default();
        format!(
            "n{} -> n{} [{}, constraint=false]",
            self.node_id(from as usize),
            self.node_id(to as usize),
            self.line_attributes(link)
        )
    }

    /// Returns a line's route, and its arrowheads and stroke where they are not the defaults.
    fn line_attributes(&self, edge: &Edge) -> String {
        let mut attributes = format!(r#"pos="{}""#, self.spline(edge));
        attributes += match (edge.tips.at_start, edge.tips.at_end) {
            (false, true) => "",
            (false, false) => ", dir=none",
            (true, false) => ", dir=back",
            (true, true) => ", dir=both",
        };
        attributes += &self.stroke_attributes(&edge.style, Some(self.ink));
        if let Some(dashes) = dash_style(&edge.style) {
            attributes += &format!(", style={dashes}");
        }
        attributes
    }

    /// Returns a value for `pos`: the tips of the arrowheads, and then the curves, which end at the arrowheads' bases.
    fn spline(&self, edge: &Edge) -> String {
        let [after_start, before_end] = edge.route.aims();
        let mut shaft = edge.route.clone();
        let mut positions = Vec::new();
        if edge.tips.at_start {
            positions.push(format!("s,{}", self.position(shaft.from)));
            shaft.from = arrowhead_base(shaft.from, after_start);
        }
        if edge.tips.at_end {
            positions.push(format!("e,{}", self.position(shaft.to)));
            shaft.to = arrowhead_base(shaft.to, before_end);
        }

        for control_point in control_points(&shaft) {
            positions.push(self.position(control_point));
        }
        positions.join(" ")
    }
}

/// Returns the base of an arrowhead whose line runs from `tip` towards `neighbor`.
fn arrowhead_base(tip: Point, neighbor: Point) -> Point {
    tip + (neighbor - tip).normalize() * (Arrow::LENGTH * LINE_WIDTH)
}

/// Returns a route as cubic Bézier curves. A straight segment becomes a curve with its handles at its ends.
fn control_points(route: &Route) -> Vec<Point> {
    let points = route.points();
    if route.is_curved() {
        return points;
    }
    let mut controls = vec![route.from];
    for segment in points.windows(2) {
        let start = segment[0];
        let end = segment[1];
        // These are the two handles, and then the curve's end.
        controls.extend([start, end, end]);
    }
    controls
}
