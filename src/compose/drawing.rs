//! A [`Drawing`] is a styled tree that has been measured and laid out.
//!
//! It measures the nodes for `layout/`, and keeps the result. `sizing.rs` makes one, with the layout and the
//! spacing that the options call for. `paint.rs` turns it into a scene, which is the list of shapes that a picture
//! shows. Formats that have their own nodes and edges, such as DOT, read it directly.
//!
//! Positions are in points, with the root's centre at 0, 0 unless it is shifted, and y grows downwards. A node is an index in preorder, so
//! the root is 0. A *phantom* is a node that takes space but is not drawn, and an *empty place* is a phantom that only
//! stands for a missing child. A *link* is an extra line between any two nodes, and a *note* is a small text beside one.
//! The *tidy* layout puts the nodes in rows, the *compact* one packs a binary tree into a given space, and the
//! *outline* layout gives each node a line.

use super::enclosures::solid_boxes;
use super::fit::{baseline, frame};
use super::footer::{Footer, legend};
use super::measure::{LabelSizes, small_text_size};
use super::notes::note_boxes;
use super::outline_layout::{stem_offset, turned_for_outline};
use super::{NodeFacts, NodeParts, PageSetup};
use crate::choices::Layout;
use crate::diagnostic::Diagnostic;
use crate::geometry::{Outline, Point, Rect, RectExt, Route, Vec2, vec2};
use crate::layout::Spacing;
use crate::layout::{
    self, Annotations, Arrangement, ConstraintMap, Footprint, Footprints, LabelSide, LinkRoute,
    Orientation, SizedTree, Tidy, TreeLayout,
};
use crate::resolve::{Label, Legend, StyledTree};
use crate::scene::Frame;
use crate::style::{EdgeShape, NodeShape, Part};

/// An inline tree is a symbol in a line of text. Its nodes are tiny, so the distances that its lines keep are too.
const INLINE_CLEARANCE_SCALE: f64 = 0.125;
/// How far the stroke of an edge may extend past one of its corners.
const CORNER_REACH: f64 = 0.5;

pub struct Drawing<'a> {
    pub tree: &'a StyledTree,
    pub setup: PageSetup<'a>,
    /// Never `Auto`.
    pub layout: Layout,
    pub(super) positions: TreeLayout,
    /// One for each of the tree's links.
    pub links: Vec<LinkRoute>,
    /// One for each of the tree's level labels.
    pub(super) level_label_bounds: Vec<Rect>,
    pub(super) labels: LabelSizes,
    pub(super) constraints: ConstraintMap,
    pub(super) legend: Legend,
    /// The nodes that are empty places, in rising order.
    empty_places: Vec<usize>,
    /// The nodes that appear only in a later frame of a talk, in rising order.
    pub(super) withheld_nodes: Vec<usize>,
    /// The box around the nodes, the edges, the links and their text.
    pub bounds: Rect,
}

impl<'a> Drawing<'a> {
    /// Measures a tree. It has no positions until [`Self::lay_out`] is called.
    pub(super) fn unplaced(tree: &'a StyledTree, setup: PageSetup<'a>, layout: Layout) -> Self {
        let mut setup = setup.for_tree(tree);
        let is_outline = layout == Layout::Outline;
        if is_outline {
            setup = turned_for_outline(setup);
        }
        let stacks_cells = setup.direction.is_sideways() && !is_outline;

        let nodes = 0..tree.topology.len();
        let legend = if setup.has_legend {
            let drawn_nodes = nodes.clone().filter(|&node| !tree.is_phantom(node));
            legend(setup, drawn_nodes.map(|node| &tree.styles.of(node).body), [tree])
        } else {
            Legend::new()
        };

        let mut drawing = Self {
            tree,
            setup,
            layout,
            positions: TreeLayout::default(),
            links: Vec::new(),
            level_label_bounds: Vec::new(),
            labels: LabelSizes::new(tree, &setup.theme, stacks_cells),
            constraints: ConstraintMap::default(),
            legend,
            empty_places: nodes.filter(|&node| tree.is_empty_place(node)).collect(),
            withheld_nodes: Vec::new(),
            bounds: Rect::ZERO,
        };
        drawing.constraints = drawing.node_constraints();
        drawing
    }

    /// Lays out everything but the links. Those take far longer, so [`Self::route_links`] is a separate step.
    pub(super) fn lay_out(&mut self, arrangement: &dyn Arrangement, spacing: Spacing) {
        self.positions =
            layout::lay_out(&self.sized_tree(), arrangement, spacing, self.orientation());
        self.links.clear();
        let tree_bounds = self.bounds_of(&self.positions);
        self.level_label_bounds = self.level_label_boxes(tree_bounds, &self.positions.centers);
        self.bounds = union_with(tree_bounds, &self.level_label_bounds);
    }

    /// Returns the bounds that [`Self::lay_out`] would give in the tidy layout, with as little work as possible.
    pub(super) fn tidy_bounds(&self, spacing: Spacing) -> Rect {
        let tree = self.sized_tree();
        if self.may_have_edges_outside_nodes() {
            let positions = layout::lay_out(&tree, &Tidy, spacing, self.orientation());
            let bounds = self.bounds_of(&positions);
            return union_with(bounds, &self.level_label_boxes(bounds, &positions.centers));
        }

        let mut placement = layout::place_nodes(&tree, &Tidy, spacing);
        layout::adjust_nodes(&mut placement, self.orientation());
        self.node_bounds(placement.nodes().map(|placed| (placed.center, placed.label_side)))
    }

    /// Returns whether some edge may have a corner or a label. Any other edge stays within the nodes' bounds.
    fn may_have_edges_outside_nodes(&self) -> bool {
        let tree = self.tree;
        tree.rows.is_some()
            || tree.needs_rows()
            || tree.styles.any(|style| style.edge.label.is_some())
    }

    fn sized_tree(&self) -> SizedTree<'_> {
        if self.layout == Layout::Outline {
            return SizedTree::new(&self.tree.topology, self).with_constraints(&self.constraints);
        }
        let rows = self.tree.rows.as_deref();
        SizedTree::in_rows(&self.tree.topology, rows, self, &self.constraints)
    }

    /// Returns the first level that has more space under it than the author asked for.
    pub(super) fn widened_level(&self) -> Option<usize> {
        self.positions.widened_row
    }

    pub(super) fn orientation(&self) -> Orientation {
        Orientation { direction: self.setup.direction, is_mirrored: self.setup.is_mirrored }
    }

    /// Returns the factor for the fixed distances that edges and links keep.
    pub(super) fn clearance_scale(&self) -> f64 {
        if self.setup.theme.is_inline { INLINE_CLEARANCE_SCALE } else { 1.0 }
    }

    /// Returns the box around the nodes, the edges and their text.
    fn bounds_of(&self, positions: &TreeLayout) -> Rect {
        let centers = positions.centers.iter().copied();
        let mut bounds = self.node_bounds(centers.zip(positions.label_sides.iter().copied()));
        for label in positions.annotations.edge_labels() {
            bounds = bounds.union(label);
        }
        let Annotations { regions, braces, .. } = &positions.annotations;
        for solid in solid_boxes(regions, braces) {
            bounds = bounds.union(solid.inflate(CORNER_REACH, CORNER_REACH));
        }
        for (region, layout) in self.tree.regions.iter().zip(regions) {
            for &corner in &layout.corners {
                bounds =
                    bounds.union(Rect::around(corner, Vec2::splat(region.style.line_width / 2.0)));
            }
        }
        for corner in positions.edges.corners() {
            bounds = bounds.union(Rect::around(corner, Vec2::splat(CORNER_REACH)));
        }
        bounds
    }

    /// Returns the box around all nodes but the empty places, given each node's centre and label side in preorder.
    fn node_bounds(&self, positions: impl Iterator<Item = (Point, LabelSide)>) -> Rect {
        positions
            .enumerate()
            .filter(|&(node, _)| node == 0 || !self.tree.is_empty_place(node))
            .map(|(node, (center, side))| {
                let parts = self.parts_with_label_on(side, Some(node));
                parts.extent(&self.note_boxes(node, side)).placed_at(center)
            })
            .reduce(|whole, next| whole.union(next))
            .unwrap_or_default()
    }

    /// Returns the box of the text on the edge to `child`.
    pub fn edge_label_bounds(&self, child: usize) -> Option<Rect> {
        self.positions.annotations.edge_label(child)
    }

    /// Returns the box of each of a node's notes.
    pub(super) fn note_bounds(&self, node: usize) -> impl Iterator<Item = Rect> {
        self.positions.annotations.notes(node)
    }

    /// Returns a node's outline and label, measured from its centre.
    pub fn parts(&self, node: usize) -> NodeParts {
        self.parts_with_label_on(self.label_side(node), Some(node))
    }

    /// Returns a node's outline, which is known even before the tree is laid out.
    pub(super) fn outline(&self, node: usize) -> Outline {
        self.parts_with_label_on(LabelSide::Above, Some(node)).outline
    }

    /// Returns a node's parts with its label on `label_side`. If `node` is `None`, measures a blank leaf.
    fn parts_with_label_on(&self, label_side: LabelSide, node: Option<usize>) -> NodeParts {
        let styles = &self.tree.styles;
        let style = node.map_or(styles.default_value(), |node| styles.of(node));
        style.parts(self.facts(label_side, node))
    }

    fn facts(&self, label_side: LabelSide, node: Option<usize>) -> NodeFacts {
        NodeFacts {
            label: self.labels.of(node),
            label_side,
            is_leaf: node.is_none_or(|node| self.tree.topology.is_leaf(node)),
            is_bare: self.tree.is_bare(),
            is_compact: self.layout != Layout::Tidy,
            tightness: self.setup.tightness,
            is_in_outline: self.layout == Layout::Outline,
            direction: self.setup.direction,
        }
    }

    /// Returns how far past the line of its level a node's centre stands, in the direction in which the tree grows.
    ///
    /// Plain text of several lines has its first on that line, so that it shares a baseline with its neighbours.
    pub(super) fn drop(&self, node: usize) -> f64 {
        let line_span = self.labels.line_span(node);
        if line_span == 0.0 || self.tree.styles.of(node).shape != NodeShape::Plain {
            return 0.0;
        }
        self.setup.direction.turn_back(vec2(0.0, line_span / 2.0)).y
    }

    /// Returns all nodes but the empty places.
    pub fn listed(&self) -> impl Iterator<Item = usize> {
        (0..self.tree.topology.len()).filter(|&node| !self.tree.is_empty_place(node))
    }

    /// Returns all nodes but the phantoms.
    pub fn drawn_nodes(&self) -> impl Iterator<Item = usize> {
        (0..self.tree.topology.len()).filter(|&node| !self.tree.is_phantom(node))
    }

    /// Returns a node's index among those that are [listed](Self::listed), by which every format refers to it.
    /// `None` for an empty place.
    pub fn id(&self, node: usize) -> Option<usize> {
        match self.empty_places.binary_search(&node) {
            Ok(_) => None,
            Err(empty_places_before) => Some(node - empty_places_before),
        }
    }

    pub fn has_label(&self, node: usize) -> bool {
        self.labels.of(Some(node)).width > 0.0
    }

    /// Returns a node's label as it is drawn.
    pub fn label(&self, node: usize) -> Label<'_> {
        self.labels.shown(self.tree, node)
    }

    pub fn label_side(&self, node: usize) -> LabelSide {
        self.positions.label_sides[node]
    }

    pub fn center(&self, node: usize) -> Point {
        self.positions.centers[node]
    }

    /// Returns the route of the edge to `child`.
    pub fn route(&self, child: usize) -> Route {
        self.positions.edges.get(child)
    }

    /// Returns the radius of the first node that is a circle or a pill, or 1 if there is none.
    pub fn first_round_radius(&self) -> f64 {
        let mut outlines = (0..self.tree.topology.len()).map(|node| self.parts(node).outline);
        outlines.find(|outline| outline.is_round()).map_or(1.0, |outline| outline.radius())
    }

    /// Returns the legend and the caption, which stand under the tree.
    pub fn footer(&self) -> Footer<'_> {
        Footer::new(&self.legend, self.tree.caption.as_deref(), self.setup)
            .with_math(self.tree.labels.math)
    }

    /// Returns the box around the tree and its footer.
    pub fn painted(&self) -> Rect {
        self.footer().around(self.bounds)
    }

    /// Returns whether the root has a label inside it.
    pub fn is_root_labelled(&self) -> bool {
        let label_box_beside_root = self.parts(0).label;
        self.has_label(0) && label_box_beside_root.is_none()
    }

    /// Returns the warnings about what the layout could not do, in a figure that has this scale.
    pub(super) fn layout_warnings(&self, scale: f64) -> Vec<Diagnostic> {
        let mut warnings = self.gap_warnings(scale);
        warnings.extend(self.outline_warning());
        warnings.extend(self.collision_warning());
        warnings.extend(self.link_diagnostic());
        warnings
    }

    /// Returns the figure's size on the page, with every warning about it.
    pub fn frame(&self) -> Frame {
        let mut frame = frame(self.painted(), self.setup, self.size_hint());
        let root_y = self.center(0).y;
        frame.baseline = baseline(&frame, root_y, self.is_root_labelled(), self.setup);

        frame.warnings.extend(self.tree.warnings.iter().cloned());
        frame.warnings.extend(self.footer().warning(self.setup).map(Diagnostic::warning));
        frame.warnings.extend(self.layout_warnings(frame.scale));
        frame.warnings.extend(self.level_edge_warning());
        frame
    }
}

fn union_with(bounds: Rect, others: &[Rect]) -> Rect {
    others.iter().fold(bounds, |whole, &other| whole.union(other))
}

impl Footprints for Drawing<'_> {
    fn footprint(&self, node: Option<usize>, side: LabelSide) -> Footprint {
        let Orientation { direction, is_mirrored } = self.orientation();
        let side = side.mirrored_if(is_mirrored);
        let parts = self.parts_with_label_on(side, node);
        let notes = node.map_or_else(Vec::new, |node| self.note_boxes(node, side));
        let mut footprint = parts.footprint(&notes, direction).mirrored_if(is_mirrored);

        footprint.drop = node.map_or(0.0, |node| self.drop(node));
        if let Some(text) = node.and_then(|node| self.tree.edge_label(node)) {
            let font = self.setup.theme.style(Part::EdgeLabel).font;
            let size = small_text_size(text, font, self.tree.labels.math);
            footprint.edge_label = Some(direction.turn_size(size));
        }

        let edge_shape = node.map_or(EdgeShape::Hidden, |node| self.tree.edge_shape(node));
        footprint.with_edge_shape(edge_shape, self.clearance_scale())
    }

    fn note_boxes(&self, node: usize, side: LabelSide) -> Vec<Rect> {
        // Most nodes have no note, and need not be measured again.
        let notes = self.labels.of_notes(node);
        if notes.is_empty() {
            return Vec::new();
        }
        let style = self.tree.styles.of(node);
        let facts = self.facts(side, Some(node));
        let has_roof = style.edge_shape == EdgeShape::Roof;
        note_boxes(notes, &style.parts(facts), has_roof, facts)
    }

    fn is_empty_place(&self, node: usize) -> bool {
        self.tree.is_empty_place(node)
    }

    fn stem_offset(&self, node: usize) -> f64 {
        stem_offset(self.outline(node))
    }
}
