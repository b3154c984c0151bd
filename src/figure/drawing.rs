//! A tree measured, laid out and turned to face its direction.

use super::caption::{Caption, with_caption};
use super::fit::{Fit, MARGINS, frame};
use crate::geometry::{Point, Rect, point};
use crate::layout::{
    Arrangement, Compact, Footprint, Footprints, LabelSide, Placement, Room, Spacing, Tidy,
};
use crate::options::{Layout, Options};
use crate::scene::{FONT_SIZE, Frame, Mark, Role, font};
use crate::select::MarkedTree;
use crate::theme::{Look, NodeFacts, Parts};

/// How much more than a gap the room between rows must be, to hold an arrowhead.
const ARROW_ROOM: f64 = 6.0;

pub struct Drawing<'a> {
    pub tree: &'a MarkedTree,
    pub options: &'a Options,
    look: &'static dyn Look,
    /// Never `Auto`.
    pub layout: Layout,
    placement: Placement,
    /// Each label's width.
    widths: Vec<f32>,
    /// All that the nodes paint.
    pub bounds: Rect,
}

impl<'a> Drawing<'a> {
    fn unplaced(tree: &'a MarkedTree, options: &'a Options, layout: Layout) -> Self {
        let width = |node: usize| {
            let tag = tree.tag(node);
            (FONT_SIZE * font::width(&(tree.shown(node) + tag), !tag.is_empty())) as f32
        };
        let widths = (0..tree.shape.len()).map(width).collect();
        let (look, placement) = (options.theme.look(), Placement::default());
        Self { tree, options, look, layout, placement, widths, bounds: Rect::default() }
    }

    pub fn tidy(tree: &'a MarkedTree, options: &'a Options) -> Self {
        let mut drawing = Self::unplaced(tree, options, Layout::Tidy);
        drawing.lay_out(&Tidy, drawing.look.spacing(tree.is_bare()));
        drawing
    }

    pub fn compact(tree: &'a MarkedTree, options: &'a Options, room: Room) -> Self {
        let [size, border] = [room.size, room.border].map(|it| options.direction.turn_size(it));
        let mut drawing = Self::unplaced(tree, options, Layout::Compact);
        drawing.lay_out(&Compact(Room { size, border, ..room }), drawing.look.snug_spacing());
        drawing
    }

    /// A figure by itself, in the layout and at the size that the options call for.
    pub fn fitted(tree: &'a MarkedTree, options: &'a Options) -> Self {
        let fit = Fit::new(options);
        let tidy = || Self::tidy(tree, options).spread(&fit);
        let compact = || {
            let caption = with_caption(Rect::default(), tree.caption.as_deref()).size().y;
            Self::compact(tree, options, fit.room(point(0.0, caption))).centred(&fit)
        };
        match options.layout {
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
    fn target(&self, fit: &Fit) -> Option<Point> {
        let caption = self.painted().size().y - self.bounds.size().y;
        let font_size = self.options.font_size?.to_points();
        let inside = |side: f64| side * FONT_SIZE / font_size;
        Some(point(inside(fit.exact.x), inside(fit.exact.y) - caption) - MARGINS)
    }

    /// Given a font size as well as an exact side, the spacing gives way to meet both.
    fn spread(mut self, fit: &Fit) -> Self {
        let Some(target) = self.target(fit) else { return self };
        let direction = self.options.direction;
        let (mut spacing, least) = (self.look.spacing(self.tree.is_bare()), self.look.least_gap());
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
        let spare = self.target(fit).map_or(Point::default(), |target| target - self.bounds.size());
        let half = |spare: f64| if spare.is_finite() { spare.max(0.0) / 2.0 } else { 0.0 };
        self.bounds = self.bounds.padded(point(half(spare.x), half(spare.y)));
        self
    }

    fn lay_out(&mut self, arrangement: &dyn Arrangement, spacing: Spacing) {
        let mut placement = arrangement.place(&self.tree.shape, self, spacing);
        for (center, (start, end)) in placement.centers.iter_mut().zip(&mut placement.edges) {
            for place in [center, start, end] {
                *place = self.options.direction.turn(*place);
            }
        }
        self.placement = placement;
        let extents = (0..self.tree.shape.len()).map(|node| self.extent(node));
        self.bounds = extents.fold(self.extent(0), Rect::union);
    }

    pub fn parts(&self, node: usize) -> Parts {
        self.parts_with_label_on(self.label_side(node), node)
    }

    fn parts_with_label_on(&self, label_side: LabelSide, node: usize) -> Parts {
        let facts = NodeFacts {
            label_width: self.widths[node].into(),
            // A label this wide is an elided number, with its length in brackets.
            has_tails: self.tree.has_own_labels() || self.widths[node] > 100.0,
            label_side,
            is_leaf: self.tree.shape.children(node).is_none(),
            is_bare: self.tree.is_bare(),
            is_snug: self.layout == Layout::Compact,
            direction: self.options.direction,
        };
        if self.tree.folded[node] { self.look.folded_parts(facts) } else { self.look.parts(facts) }
    }

    pub fn has_label(&self, node: usize) -> bool {
        self.widths[node] > 0.0
    }

    pub fn label_side(&self, node: usize) -> LabelSide {
        self.placement.label_sides[node]
    }

    pub fn marks(&self) -> Vec<Mark> {
        let palette = self.options.theme.palette();
        match palette.colors_types {
            true => self.tree.types().into_iter().map(|kind| palette.mark_of_type(kind)).collect(),
            false => vec![Mark::Plain; self.tree.shape.len()],
        }
    }

    pub fn center(&self, node: usize) -> Point {
        self.placement.centers[node]
    }

    /// All that a node paints.
    pub fn extent(&self, node: usize) -> Rect {
        self.parts(node).extent.shifted(self.center(node))
    }

    /// The start and the end of the edge to `child`.
    pub fn edge(&self, child: usize) -> (Point, Point) {
        self.placement.edges[child]
    }

    pub fn role(&self, mark: Mark) -> Role {
        self.look.role(mark)
    }

    pub fn role_of(&self, node: usize, mark: Mark) -> Role {
        if self.tree.folded[node] { Role::Folded(mark) } else { self.role(mark) }
    }

    /// The size of an ordinary node, which a folded one is not.
    pub fn usual_radius(&self) -> f64 {
        let node = (0..self.tree.shape.len()).find(|&node| !self.tree.folded[node]);
        node.map_or(1.0, |node| self.parts(node).half_size.y)
    }

    pub fn caption(&self) -> Option<Caption> {
        Caption::under(self.bounds, self.tree.caption.as_deref())
    }

    /// The nodes and the caption.
    pub fn painted(&self) -> Rect {
        with_caption(self.bounds, self.tree.caption.as_deref())
    }

    /// The option that would do most for the size of the labels, if there are any.
    pub fn remedy(&self) -> Option<&'static str> {
        let options = self.options;
        let has_maximum = options.max_width.or(options.max_height).is_some();
        (!self.tree.is_bare()).then_some(match (self.layout, options.layout) {
            (Layout::Tidy, Layout::Auto) if !has_maximum => {
                "--max-width in place of an exact size, or --layout compact"
            }
            (Layout::Tidy, Layout::Tidy) => "--layout compact",
            _ if self.tree.has_types_to_fold() => "--fold types",
            _ => "--depth, or a larger --max-width or --max-height",
        })
    }

    pub fn frame(&self) -> Frame {
        let mut frame = frame(self.painted(), self.options, self.remedy());
        frame.warnings.extend(self.tree.warnings.iter().cloned());
        frame
    }
}

impl Footprints for Drawing<'_> {
    fn footprint(&self, node: usize, side: LabelSide) -> Footprint {
        let Parts { half_size, rim, label, triangle, extent, most_slide } =
            self.parts_with_label_on(side, node);
        let direction = self.options.direction;
        let turned = |rect: Rect| {
            Rect::spanning(direction.turn_back(rect.min), direction.turn_back(rect.max))
        };
        let label_corner = label.filter(|_| side != LabelSide::Above).map(turned).map(|label| {
            point(if label.min.x > 0.0 { label.min.x } else { label.max.x }, label.max.y)
        });
        let radius = half_size.y + rim;
        let (core, flank) = match triangle.map(|corners| corners.map(|it| direction.turn_back(it)))
        {
            Some([apex, _, base]) => {
                (point(0.0, -apex.y), base.x * apex.y / (apex.y - base.y) + rim)
            }
            None => {
                let core = direction.turn_size(point(half_size.x - half_size.y, 0.0));
                (core, core.x + radius)
            }
        };
        Footprint { radius, core, flank, extent: turned(extent), label_corner, most_slide }
    }
}
