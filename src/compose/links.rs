//! Finds the ways of a drawing's links, once its nodes have their places.

use super::Drawing;
use super::measure::small_text_size;
use crate::diagnostic::{Diagnostic, Message, message, option};
use crate::geometry::{Point, PointExt, Rect, RectExt, Vec2};
use crate::layout::{LinkEnd, LinkRoute, LinkRouter, Obstacles, Solid};
use crate::style::{EdgeShape, Part};

impl Drawing<'_> {
    /// The search sees the drawing enlarged by `larger`, as the layout did.
    pub(super) fn route_links(&self, larger: f64) -> Vec<LinkRoute> {
        let tree = self.tree;
        if tree.links.is_empty() {
            return Vec::new();
        }
        let mut router = LinkRouter::new(self.obstacles(larger));
        let end = |node: usize| {
            let parts = self.parts(node);
            // A blank node of no size still needs a side to arrive at.
            LinkEnd {
                node,
                center: self.center(node).scale_from_zero(larger),
                outline: parts.outline.resized(larger, 0.0),
                rim: (parts.rim * larger).max(0.2),
            }
        };
        let font = self.setup.theme.style(Part::EdgeLabel).font;
        let ways = tree.links.iter().map(|link| {
            let label =
                link.style.label.as_ref().map(|text| small_text_size(text, font, tree.labels.math));
            let way = router.route(link.ends.map(end), label, link.style.line.line_width * larger);
            LinkRoute { route: way.route.mapped(|it| it.scale_from_zero(1.0 / larger)), ..way }
        });
        ways.collect()
    }

    fn obstacles(&self, larger: f64) -> Obstacles {
        let mut obstacles = Obstacles::default();
        for node in (0..self.tree.topology.len()).filter(|&node| !self.tree.is_phantom(node)) {
            let (parts, center) = (self.parts(node), self.center(node));
            obstacles
                .solids
                .add(parts.bounds.placed_at(center).scale_from_origin(larger), Solid::Node(node));
            let beside =
                [parts.label, parts.note].into_iter().flatten().map(|room| room.placed_at(center));
            beside
                .chain(self.edge_label_room(node))
                .for_each(|room| obstacles.solids.add(room.scale_from_origin(larger), Solid::Text));
            if self.tree.edge_shape(node) != EdgeShape::Hidden {
                obstacles
                    .add_route(&self.route(node).mapped(|it| it.scale_from_zero(larger)), node);
            }
        }
        obstacles
    }

    /// Boxes that together hold the links, with their arrowheads and labels.
    pub(super) fn link_extents(&self) -> impl Iterator<Item = Rect> {
        self.links.iter().zip(&self.tree.links).flat_map(|(way, link)| {
            let around =
                |at: Point| Rect::around(at, Vec2::splat(link.style.line.line_width / 2.0 + 0.2));
            way.route.flattened().into_iter().map(around).chain(way.label).collect::<Vec<_>>()
        })
    }

    /// Returns a warning if some link could not be routed well.
    pub(super) fn link_diagnostic(&self) -> Option<Diagnostic> {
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
                    "a link found no way round the nodes and the text, and runs over some",
                )
                .with_hint(message!["try ", option::LAYOUT.set_to("tidy")]),
            ),
            (false, false) => None,
        }
    }

    /// Returns [`Self::link_diagnostic`] as one message, with its hint.
    pub(super) fn link_warning(&self) -> Option<Message> {
        self.link_diagnostic().map(|warning| warning.whole_message())
    }
}
