//! A tree measured, laid out and turned to face its direction.

use super::PageSetup;
use super::fit::{Fit, baseline, frame};
use super::footer::{Footer, legend};
use super::measure::{LabelSizes, small_text_size};
use crate::geometry::{Point, Rect, Route, point};
use crate::layout::{
    self, Arrangement, Compact, Footprint, Footprints, LabelSide, LinkWay, Placement, Room,
    Spacing, Tidy,
};
use crate::options::{Course, Direction, Layout};
use crate::scene::Frame;
use crate::select::{Label, Legend, StyledTree};
use crate::style::{NodeFacts, NodeShape, Part, Parts, Theme};
use crate::tree::Side;
use crate::typeset::FONT_SIZE;

/// How much more than a gap the room between rows must be, to hold an arrowhead.
const ARROW_ROOM: f64 = 6.0;

/// Layouts keep edges a fixed distance from nodes, so a tiny tree is laid out enlarged by this.
fn magnification(theme: &Theme) -> f64 {
    if theme.is_inline { 8.0 } else { 1.0 }
}

pub struct Drawing<'a> {
    pub tree: &'a StyledTree,
    pub setup: PageSetup<'a>,
    /// Never `Auto`.
    pub layout: Layout,
    placement: Placement,
    /// One for each of the tree's links.
    pub links: Vec<LinkWay>,
    labels: LabelSizes,
    legend: Legend,
    /// The phantoms that only keep a place empty, in rising order.
    empty_places: Vec<usize>,
    /// All that the nodes paint.
    pub bounds: Rect,
}

impl<'a> Drawing<'a> {
    fn unplaced(tree: &'a StyledTree, setup: PageSetup<'a>, layout: Layout) -> Self {
        let setup = setup.for_tree(tree);
        let mut drawing = Self {
            tree,
            setup,
            layout,
            placement: Placement::default(),
            links: Vec::new(),
            labels: LabelSizes::new(tree, &setup.theme),
            legend: Legend::new(),
            empty_places: (0..tree.shape.len()).filter(|&node| tree.is_empty_place(node)).collect(),
            bounds: Rect::default(),
        };
        if setup.has_legend {
            drawing.legend = legend(
                setup,
                (0..tree.shape.len())
                    .filter(|&node| !tree.is_phantom(node))
                    .map(|node| &tree.styles.of(node).body),
                [tree],
            );
        }
        drawing
    }

    /// The shape that all nodes have but the triangles, or else the theme's.
    fn usual_shape(&self) -> NodeShape {
        let (styles, of_theme) = (&self.tree.styles, self.setup.theme.shape);
        let nodes =
            if styles.any(|it| it.marks.keys.shape.is_some()) { self.tree.shape.len() } else { 0 };
        let mut shapes =
            (0..nodes).map(|node| styles.of(node).shape).filter(|&it| it != NodeShape::Triangle);
        shapes.next().filter(|&first| shapes.all(|it| it == first)).unwrap_or(of_theme)
    }

    fn spacing(&self) -> Spacing {
        let (tree, usual) = (self.tree, self.tree.styles.usual());
        if let [Some(dot), _] = usual.least_size {
            // Up to three levels fit between lines 12 pt apart. A deeper tree can be no denser.
            let pitch = (8.1 / tree.shape.heights()[0] as f64).clamp(2.7, 5.0);
            return Spacing { gap: (1.1 * pitch).max(3.6) - dot, band: pitch - dot };
        }
        let is_snug = self.layout == Layout::Compact;
        let spacing = self.usual_shape().spacing(tree.is_bare(), is_snug);
        // Text on the edges takes its own room between the rows, so they need less besides.
        let has_labels = (1..tree.shape.len()).all(|child| tree.edge_label(child).is_some());
        if has_labels && !is_snug {
            Spacing { band: spacing.band - 9.0, ..spacing }
        } else {
            spacing
        }
    }

    fn least_gap(&self) -> f64 {
        if self.setup.theme.is_inline { 0.9 } else { self.usual_shape().least_gap() }
    }

    pub fn tidy(tree: &'a StyledTree, setup: PageSetup<'a>) -> Self {
        let mut drawing = Self::unplaced(tree, setup, Layout::Tidy);
        drawing.lay_out(&Tidy, drawing.spacing());
        drawing
    }

    /// A tree that is not binary has only the tidy layout. One that needs rows keeps them, and is only made snug.
    pub fn compact(tree: &'a StyledTree, setup: PageSetup<'a>, room: Room) -> Self {
        if !tree.shape.is_binary() {
            return Self::tidy(tree, setup);
        }
        let setup = setup.for_tree(tree);
        let [size, border] = [room.size, room.border]
            .map(|it| setup.direction.turn_size(it) * magnification(&setup.theme));
        let mut drawing = Self::unplaced(tree, setup, Layout::Compact);
        let compact = Compact(Room { size, border, ..room });
        drawing.lay_out(if tree.needs_rows() { &Tidy } else { &compact }, drawing.spacing());
        drawing
    }

    /// A figure by itself, in the layout and at the size that the options call for.
    pub fn fitted(tree: &'a StyledTree, setup: PageSetup<'a>) -> Self {
        let fit = Fit::new(setup);
        let tidy = || Self::tidy(tree, setup).spread(&fit);
        let compact = || {
            // A footer wraps to the drawing's width, which is not known yet.
            let narrow = Rect { min: Point::default(), max: point(100.0, 0.0) };
            let unplaced = setup.has_legend.then(|| Self::unplaced(tree, setup, Layout::Compact));
            let legend = unplaced.as_ref().map_or(&[][..], |it| &it.legend);
            let footer =
                Footer::new(legend, tree.caption.as_deref(), setup).around(narrow).size().y;
            Self::compact(tree, setup, fit.room(point(0.0, footer))).centred(&fit)
        };
        match setup.layout {
            Layout::Tidy => tidy(),
            Layout::Compact => compact(),
            Layout::Auto => {
                let tidy = tidy();
                let rival = fit.is_squeezed(tidy.painted().size()).then(compact);
                let scale = |drawing: &Self| fit.scale(drawing.painted().size());
                rival.filter(|compact| scale(compact) > scale(&tidy)).unwrap_or(tidy)
            }
        }
    }

    /// The size that the nodes must have for both an exact side and a font size to hold.
    fn target_size(&self, fit: &Fit) -> Option<Point> {
        let caption = self.painted().size().y - self.bounds.size().y;
        let font_size = self.setup.font_size?.to_points();
        let inside = |side: f64| side * FONT_SIZE / font_size;
        Some(point(inside(fit.exact.x), inside(fit.exact.y) - caption) - fit.margins)
    }

    /// If a font size and an exact width or height are both set, adjusts the spacing to meet both.
    fn spread(mut self, fit: &Fit) -> Self {
        let Some(target) = self.target_size(fit) else { return self };
        let direction = self.setup.direction;
        let (mut spacing, least) = (self.spacing(), self.least_gap());
        let target = direction.turn_size(target);
        // The gaps come first, since wider ones also push the rows apart.
        for (is_gap, target) in [(true, target.x), (false, target.y)] {
            let (mut tight, mut loose) = (least, target.max(2.0 * least));
            while target.is_finite() && loose - tight > 1e-4 * tight {
                let room = (tight * loose).sqrt();
                spacing = if is_gap {
                    Spacing { gap: room, ..spacing }
                } else {
                    Spacing { band: room + ARROW_ROOM, ..spacing }
                };
                self.lay_out(&Tidy, spacing);
                let size = direction.turn_size(self.bounds.size());
                let is_short = if is_gap { size.x } else { size.y } < target;
                *(if is_short { &mut tight } else { &mut loose }) = room;
            }
        }
        self.centred(fit)
    }

    /// What cannot be spread to an exact side keeps its font size, and stands in the middle.
    fn centred(mut self, fit: &Fit) -> Self {
        let spare =
            self.target_size(fit).map_or(Point::default(), |target| target - self.bounds.size());
        let half = |spare: f64| if spare.is_finite() { spare.max(0.0) / 2.0 } else { 0.0 };
        self.bounds = self.bounds.padded(point(half(spare.x), half(spare.y)));
        self
    }

    fn lay_out(&mut self, arrangement: &dyn Arrangement, spacing: Spacing) {
        let (direction, larger) = (self.setup.direction, magnification(&self.setup.theme));
        let spacing = Spacing { gap: spacing.gap * larger, band: spacing.band * larger };
        let mut placement = match &self.tree.rows {
            Some(rows) => layout::place_in_rows(&self.tree.shape, rows, self, spacing),
            None => layout::place(arrangement, &self.tree.shape, self, spacing),
        };
        let flip = if self.setup.is_mirrored { -1.0 } else { 1.0 };
        placement.map(|place| direction.turn(point(flip * place.x, place.y)) * (1.0 / larger));
        self.placement = placement;
        self.links = self.route_links(larger);
        let extents = self.listed().map(|node| self.extent(node));
        let edge_labels = self.placement.edge_labels.iter().map(|label| label.1);
        let corners = self
            .placement
            .bent
            .values()
            .flat_map(|route| &route.via)
            .map(|&at| Rect::around(at, point(0.5, 0.5)));
        self.bounds = extents
            .chain(edge_labels)
            .chain(corners)
            .chain(self.link_extents())
            .fold(self.extent(0), Rect::union);
    }

    /// Where the text on the edge to `child` is.
    pub fn edge_label_room(&self, child: usize) -> Option<Rect> {
        let labels = &self.placement.edge_labels;
        labels.binary_search_by_key(&child, |label| label.0).ok().map(|found| labels[found].1)
    }

    pub fn parts(&self, node: usize) -> Parts {
        self.parts_with_label_on(self.label_side(node), Some(node))
    }

    /// A node's parts with its label on `label_side`. If `node` is `None`, measures a blank leaf.
    fn parts_with_label_on(&self, label_side: LabelSide, node: Option<usize>) -> Parts {
        let facts = NodeFacts {
            label: self.labels.of(node),
            note: node.and_then(|node| self.labels.of_note(node)),
            label_side,
            is_leaf: node.is_none_or(|node| self.tree.shape.is_leaf(node)),
            is_bare: self.tree.is_bare(),
            is_snug: self.layout == Layout::Compact,
            direction: self.setup.direction,
        };
        node.map_or(self.tree.styles.usual(), |node| self.tree.styles.of(node)).parts(facts)
    }

    /// All nodes but those that only keep a place empty.
    pub fn listed(&self) -> impl Iterator<Item = usize> {
        (0..self.tree.shape.len()).filter(|&node| !self.tree.is_empty_place(node))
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
        self.parts(node).extent().shifted(self.center(node))
    }

    /// The way of the edge to `child`.
    pub fn route(&self, child: usize) -> Route {
        self.placement.route(child)
    }

    /// The radius of the first node that is a circle or a pill.
    pub fn usual_radius(&self) -> f64 {
        let mut outlines = (0..self.tree.shape.len()).map(|node| self.parts(node).outline);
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

    /// The option that would do most for the size of the labels, if there are any.
    pub fn size_hint(&self) -> Option<&'static str> {
        let setup = self.setup;
        let is_binary = self.tree.shape.is_binary();
        let is_upright = matches!(setup.direction, Direction::Down | Direction::Up);
        let has_maximum = setup.max_width.or(setup.max_height).is_some();
        (!self.tree.is_bare()).then_some(match (self.layout, setup.layout) {
            _ if !is_binary && is_upright => "--direction right",
            _ if self.tree.shape.len() <= 5 => "a larger size",
            _ if !is_binary => "--depth, --fold, or a larger size",
            (Layout::Tidy, Layout::Auto) if !has_maximum => {
                "--max-width in place of an exact size, or --layout compact"
            }
            (Layout::Tidy, Layout::Tidy) => "--layout compact",
            _ if self.tree.source.names.is_some() && setup.direction == Direction::Down => {
                "--direction right"
            }
            _ if self.tree.shape.parents().any(|it| self.tree.shape.side(it) == Side::Type) => {
                "--fold types"
            }
            _ => "--depth, or a larger --max-width or --max-height",
        })
    }

    pub fn frame(&self) -> Frame {
        let mut frame = frame(self.painted(), self.setup, self.size_hint());
        frame.baseline = baseline(&frame, (0.0, self.is_root_labelled()), self.setup);
        frame.warnings.extend(
            self.tree
                .warnings
                .iter()
                .cloned()
                .chain(self.footer().warning(self.setup))
                .chain(self.link_warning()),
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
        let course = node.map_or(Course::Hidden, |node| self.tree.course(node));
        Footprint { edge_label, ..footprint }
            .scaled(magnification(&self.setup.theme))
            .with_course(course)
    }
}
