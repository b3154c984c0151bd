//! A tree measured, laid out and turned to face its direction.

use super::fit::{baseline, frame};
use super::footer::{Footer, legend};
use super::measure::{LabelSizes, small_text_size};
use super::{NodeFacts, NodeParts, PageSetup};
use crate::choices::Layout;
use crate::diagnostic::Diagnostic;
use crate::geometry::{Point, PointExt, Rect, RectExt, Route, point, vec2};
use crate::layout::{
    self, Arrangement, Footprint, Footprints, LabelSide, LinkRoute, Placement, Spacing,
};
use crate::resolve::{Label, Legend, StyledTree};
use crate::scene::Frame;
use crate::style::{EdgeShape, Part, Theme};

/// Layouts keep edges a fixed distance from nodes, so a tiny tree is laid out enlarged by this.
pub(super) fn magnification(theme: &Theme) -> f64 {
    if theme.is_inline { 8.0 } else { 1.0 }
}

pub struct Drawing<'a> {
    pub tree: &'a StyledTree,
    pub setup: PageSetup<'a>,
    /// Never `Auto`.
    pub layout: Layout,
    placement: Placement,
    /// One for each of the tree's links.
    pub links: Vec<LinkRoute>,
    labels: LabelSizes,
    pub(super) legend: Legend,
    /// The phantoms that only keep a place empty, in rising order.
    empty_places: Vec<usize>,
    /// All that the nodes paint.
    pub bounds: Rect,
}

impl<'a> Drawing<'a> {
    pub(super) fn unplaced(tree: &'a StyledTree, setup: PageSetup<'a>, layout: Layout) -> Self {
        let setup = setup.for_tree(tree);
        let mut drawing = Self {
            tree,
            setup,
            layout,
            placement: Placement::default(),
            links: Vec::new(),
            labels: LabelSizes::new(tree, &setup.theme),
            legend: Legend::new(),
            empty_places: (0..tree.topology.len())
                .filter(|&node| tree.is_empty_place(node))
                .collect(),
            bounds: Rect::ZERO,
        };
        if setup.has_legend {
            drawing.legend = legend(
                setup,
                (0..tree.topology.len())
                    .filter(|&node| !tree.is_phantom(node))
                    .map(|node| &tree.styles.of(node).body),
                [tree],
            );
        }
        drawing
    }

    pub(super) fn lay_out(&mut self, arrangement: &dyn Arrangement, spacing: Spacing) {
        let (direction, larger) = (self.setup.direction, magnification(&self.setup.theme));
        let spacing = Spacing { gap: spacing.gap * larger, band: spacing.band * larger };
        let mut placement = match &self.tree.rows {
            Some(rows) => layout::place_in_rows(&self.tree.topology, rows, self, spacing),
            None => layout::place(arrangement, &self.tree.topology, self, spacing),
        };
        let flip = if self.setup.is_mirrored { -1.0 } else { 1.0 };
        placement.map(|place| {
            direction.turn(point(flip * place.x, place.y)).scale_from_zero(1.0 / larger)
        });
        self.placement = placement;
        self.links = self.route_links(larger);
        let extents = self.listed().map(|node| self.extent(node));
        let edge_labels = self.placement.edge_labels.iter().map(|label| label.1);
        let corners = self
            .placement
            .bent
            .values()
            .flat_map(Route::corners)
            .map(|&at| Rect::around(at, vec2(0.5, 0.5)));
        self.bounds = extents
            .chain(edge_labels)
            .chain(corners)
            .chain(self.link_extents())
            .fold(self.extent(0), |all, next| all.union(next));
    }

    /// Where the text on the edge to `child` is.
    pub fn edge_label_room(&self, child: usize) -> Option<Rect> {
        let labels = &self.placement.edge_labels;
        labels.binary_search_by_key(&child, |label| label.0).ok().map(|found| labels[found].1)
    }

    pub fn parts(&self, node: usize) -> NodeParts {
        self.parts_with_label_on(self.label_side(node), Some(node))
    }

    /// A node's parts with its label on `label_side`. If `node` is `None`, measures a blank leaf.
    fn parts_with_label_on(&self, label_side: LabelSide, node: Option<usize>) -> NodeParts {
        let facts = NodeFacts {
            label: self.labels.of(node),
            note: node.and_then(|node| self.labels.of_note(node)),
            label_side,
            is_leaf: node.is_none_or(|node| self.tree.topology.is_leaf(node)),
            is_bare: self.tree.is_bare(),
            is_snug: self.layout == Layout::Compact,
            direction: self.setup.direction,
        };
        node.map_or(self.tree.styles.default_value(), |node| self.tree.styles.of(node)).parts(facts)
    }

    /// All nodes but those that only keep a place empty.
    pub fn listed(&self) -> impl Iterator<Item = usize> {
        (0..self.tree.topology.len()).filter(|&node| !self.tree.is_empty_place(node))
    }

    /// A node's place among those that are listed, by which every format calls it.
    pub fn id(&self, node: usize) -> Option<usize> {
        self.empty_places.binary_search(&node).err().map(|before| node - before)
    }

    pub fn has_label(&self, node: usize) -> bool {
        self.labels.of(Some(node)).width > 0.0
    }

    /// A node's label as it is drawn.
    pub fn label(&self, node: usize) -> Label<'_> {
        self.labels.shown(self.tree, node)
    }

    pub fn label_side(&self, node: usize) -> LabelSide {
        self.placement.label_sides[node].mirrored_if(self.setup.is_mirrored)
    }

    pub fn center(&self, node: usize) -> Point {
        self.placement.centers[node]
    }

    /// All that a node paints.
    pub fn extent(&self, node: usize) -> Rect {
        self.parts(node).extent().placed_at(self.center(node))
    }

    /// The way of the edge to `child`.
    pub fn route(&self, child: usize) -> Route {
        self.placement.route(child)
    }

    /// The radius of the first node that is a circle or a pill.
    pub fn usual_radius(&self) -> f64 {
        let mut outlines = (0..self.tree.topology.len()).map(|node| self.parts(node).outline);
        outlines.find(|it| it.is_round()).map_or(1.0, |it| it.radius())
    }

    pub fn footer(&self) -> Footer<'_> {
        Footer::new(&self.legend, self.tree.caption.as_deref(), self.setup)
            .with_math(self.tree.labels.math)
    }

    /// The nodes and the footer.
    pub fn painted(&self) -> Rect {
        self.footer().around(self.bounds)
    }

    /// Whether the root has a label inside it.
    pub fn is_root_labelled(&self) -> bool {
        self.has_label(0) && self.parts(0).label.is_none()
    }

    pub fn frame(&self) -> Frame {
        let size_hint = self.size_hint_message().map(|hint| hint.to_string());
        let mut frame = frame(self.painted(), self.setup, size_hint.as_deref());
        frame.baseline = baseline(&frame, (0.0, self.is_root_labelled()), self.setup);
        frame.warnings.extend(
            self.tree
                .warnings
                .iter()
                .cloned()
                .chain(self.footer().warning(self.setup).map(Diagnostic::warning))
                .chain(self.link_diagnostic())
                .chain(self.level_edge_warning().map(Diagnostic::warning)),
        );
        frame
    }
}

impl Footprints for Drawing<'_> {
    fn footprint(&self, node: Option<usize>, side: LabelSide) -> Footprint {
        let direction = self.setup.direction;
        let (label, math) =
            (node.and_then(|node| self.tree.edge_label(node)), self.tree.labels.math);
        let size =
            |label| small_text_size(label, self.setup.theme.style(Part::EdgeLabel).font, math);
        let edge_label = label.map(|label| direction.turn_size(size(label)));
        let is_mirrored = self.setup.is_mirrored;
        let footprint = self
            .parts_with_label_on(side.mirrored_if(is_mirrored), node)
            .footprint(direction)
            .mirrored_if(is_mirrored);
        let edge_shape = node.map_or(EdgeShape::Hidden, |node| self.tree.edge_shape(node));
        Footprint { edge_label, ..footprint }
            .scaled(magnification(&self.setup.theme))
            .with_edge_shape(edge_shape)
    }
}
