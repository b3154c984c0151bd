//! Routes a drawing's links, which are extra lines between any two nodes, once all else is laid out.
//!
//! `layout/links/` does the search. This module tells it what is in the way, and reports how it went.

use super::Drawing;
use super::enclosures::solid_boxes;
use super::measure::small_text_size;
use crate::diagnostic::{Diagnostic, message, option};
use crate::geometry::{Rect, RectExt, Vec2};
use crate::layout::{Annotations, LinkEnd, LinkRouter, Obstacles, Solid};
use crate::style::{EdgeShape, Part};

/// A link stops at least this far outside an outline, so that a node of no size still has a side to arrive at.
const MIN_RIM: f64 = 0.2;
/// Bounds are measured on straight segments that approximate a link's curve. The curve may stray this far from them.
const FLATTENING_MARGIN: f64 = 0.2;

impl Drawing<'_> {
    /// Routes every link of a drawing that has none yet, and enlarges the bounds to hold them.
    pub(super) fn route_links(&mut self) {
        let tree = self.tree;
        if tree.links.is_empty() {
            return;
        }

        let font = self.setup.theme.style(Part::EdgeLabel).font;
        let mut router = LinkRouter::new(self.obstacles());
        for link in &tree.links {
            let ends = link.ends.map(|node| self.link_end(node));
            let label_size =
                link.style.label.as_ref().map(|text| small_text_size(text, font, tree.labels.math));
            let line_width = link.style.line.line_width;
            let routed = router.route(ends, label_size, line_width, link.prefers_straight);

            let reach = Vec2::splat(line_width / 2.0 + FLATTENING_MARGIN);
            for corner in routed.route.flattened() {
                self.bounds = self.bounds.union(Rect::around(corner, reach));
            }
            if let Some(label) = routed.label {
                self.bounds = self.bounds.union(label);
            }
            self.links.push(routed);
        }
    }

    fn link_end(&self, node: usize) -> LinkEnd {
        let parts = self.parts(node);
        let rim = parts.rim.max(MIN_RIM * self.clearance_scale());
        LinkEnd { node, center: self.center(node), outline: parts.outline, rim }
    }

    /// Returns every node, text and edge that is drawn.
    fn obstacles(&self) -> Obstacles {
        let mut obstacles = Obstacles::new(self.clearance_scale());
        for node in self.drawn_nodes() {
            let parts = self.parts(node);
            let center = self.center(node);
            obstacles.solids.add(parts.bounds.placed_at(center), Solid::Node(node));

            let label = parts.label.map(|label| label.placed_at(center));
            let edge_label = self.edge_label_bounds(node);
            for text in label.into_iter().chain(self.note_bounds(node)).chain(edge_label) {
                obstacles.solids.add(text, Solid::Text);
            }

            if self.tree.edge_shape(node) != EdgeShape::Hidden {
                obstacles.add_route(&self.route(node), node);
            }
        }

        let Annotations { regions, braces, .. } = &self.positions.annotations;
        for &bounds in solid_boxes(regions, braces).iter().chain(&self.level_label_bounds) {
            obstacles.solids.add(bounds, Solid::Text);
        }
        obstacles
    }

    /// Returns a warning if some link could not be routed well.
    pub(super) fn link_diagnostic(&self) -> Option<Diagnostic> {
        // A link is hurried if the search had spent its budget, and blocked if it runs over a node or a text.
        let is_hurried = self.links.iter().any(|link| link.is_hurried);
        let is_blocked = self.links.iter().any(|link| !link.is_clear);
        match (is_hurried, is_blocked) {
            (true, true) => Some(Diagnostic::warning(
                "the links are so tangled that some are simple curves, and run over nodes or text",
            )),
            (true, false) => Some(Diagnostic::warning(
                "the links are so tangled that some are simple curves, and may run along other lines",
            )),
            (false, true) => Some(
                Diagnostic::warning(
                    "a link found no route around the nodes and the text, and runs over some",
                )
                .with_hint(message!["try ", option::LAYOUT.set_to("tidy")]),
            ),
            (false, false) => None,
        }
    }
}
