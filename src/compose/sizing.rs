//! Chooses a drawing's layout and its spacing, to meet the size that the options ask for.

use super::drawing::magnification;
use super::fit::Fit;
use super::footer::Footer;
use super::{Drawing, PageSetup};
use crate::choices::Layout;
use crate::geometry::{Rect, Size};
use crate::layout::{AvailableSpace, Compact, Spacing, Tidy};
use crate::resolve::StyledTree;
use crate::style::{NodeShape, Tips};
use crate::typeset::FONT_SIZE;

/// How much more than a gap the room between rows must be, to hold an arrowhead.
const ARROW_ROOM: f64 = 6.0;

impl<'a> Drawing<'a> {
    /// The shape that all nodes have but the triangles, or else the theme's.
    fn usual_shape(&self) -> NodeShape {
        let (styles, of_theme) = (&self.tree.styles, self.setup.theme.shape);
        let nodes =
            if styles.any(|it| it.has_explicit_shape) { self.tree.topology.len() } else { 0 };
        let mut shapes =
            (0..nodes).map(|node| styles.of(node).shape).filter(|&it| it != NodeShape::Triangle);
        shapes.next().filter(|&first| shapes.all(|it| it == first)).unwrap_or(of_theme)
    }

    fn spacing(&self) -> Spacing {
        let (tree, usual) = (self.tree, self.tree.styles.default_value());
        if let [Some(dot), _] = usual.min_size {
            // Up to three levels fit between lines 12 pt apart. A deeper tree can be no denser.
            let pitch = (8.1 / tree.topology.heights()[0] as f64).clamp(2.7, 5.0);
            return Spacing { gap: (1.1 * pitch).max(3.6) - dot, band: pitch - dot };
        }
        let is_snug = self.layout == Layout::Compact;
        let spacing = self.usual_shape().spacing(tree.is_bare(), is_snug);
        // Text on the edges takes its own room between the rows, so they need less besides.
        let has_labels = (1..tree.topology.len()).all(|child| tree.edge_label(child).is_some());
        if has_labels && !is_snug {
            Spacing { band: spacing.band - 9.0, ..spacing }
        } else {
            spacing
        }
    }

    fn min_gap(&self) -> f64 {
        if self.setup.theme.is_inline { 0.9 } else { self.usual_shape().min_gap() }
    }

    pub fn tidy(tree: &'a StyledTree, setup: PageSetup<'a>) -> Self {
        let mut drawing = Self::unplaced(tree, setup, Layout::Tidy);
        drawing.lay_out(&Tidy, drawing.spacing());
        drawing
    }

    /// A tree that is not binary has only the tidy layout. One that needs rows keeps them, and is only made snug.
    pub fn compact(tree: &'a StyledTree, setup: PageSetup<'a>, room: AvailableSpace) -> Self {
        if !tree.topology.is_binary() {
            return Self::tidy(tree, setup);
        }
        let setup = setup.for_tree(tree);
        let [size, border] = [room.size, room.border]
            .map(|it| setup.direction.turn_size(it) * magnification(&setup.theme));
        let mut drawing = Self::unplaced(tree, setup, Layout::Compact);
        let compact = Compact(AvailableSpace { size, border, ..room });
        drawing.lay_out(if tree.needs_rows() { &Tidy } else { &compact }, drawing.spacing());
        drawing
    }

    /// A figure by itself, in the layout and at the size that the options call for.
    pub fn fitted(tree: &'a StyledTree, setup: PageSetup<'a>) -> Self {
        let fit = Fit::new(setup);
        let tidy = || Self::tidy(tree, setup).spread(&fit);
        let compact = || {
            // A footer wraps to the drawing's width, which is not known yet.
            let narrow = Rect::new(0.0, 0.0, 100.0, 0.0);
            let unplaced = setup.has_legend.then(|| Self::unplaced(tree, setup, Layout::Compact));
            let legend = unplaced.as_ref().map_or(&[][..], |it| &it.legend);
            let footer =
                Footer::new(legend, tree.caption.as_deref(), setup).around(narrow).height();
            Self::compact(tree, setup, fit.room(Size::new(0.0, footer))).centred(&fit)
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
    fn target_size(&self, fit: &Fit) -> Option<Size> {
        let caption = self.painted().height() - self.bounds.height();
        let font_size = self.setup.font_size?.to_points();
        let inside = |side: f64| side * FONT_SIZE / font_size;
        Some(Size::new(inside(fit.exact.width), inside(fit.exact.height) - caption) - fit.margins)
    }

    /// If a font size and an exact width or height are both set, adjusts the spacing to meet both.
    fn spread(mut self, fit: &Fit) -> Self {
        let Some(target) = self.target_size(fit) else { return self };
        let direction = self.setup.direction;
        let (mut spacing, least) = (self.spacing(), self.min_gap());
        let target = direction.turn_size(target);
        // The gaps come first, since wider ones also push the rows apart.
        for (is_gap, target) in [(true, target.width), (false, target.height)] {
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
                let is_short = if is_gap { size.width } else { size.height } < target;
                *(if is_short { &mut tight } else { &mut loose }) = room;
            }
        }
        self.centred(fit)
    }

    /// What cannot be spread to an exact side keeps its font size, and stands in the middle.
    fn centred(mut self, fit: &Fit) -> Self {
        let spare = self.target_size(fit).map_or(Size::ZERO, |target| target - self.bounds.size());
        let half = |spare: f64| if spare.is_finite() { spare.max(0.0) / 2.0 } else { 0.0 };
        self.bounds = self.bounds.inflate(half(spare.width), half(spare.height));
        self
    }

    /// Without an arrowhead, a child that stands level with its parent could be taken for a second root.
    pub(super) fn level_edge_warning(&self) -> Option<String> {
        let depth = |node: usize| self.setup.direction.turn_back(self.center(node)).y;
        let misleads = |(parent, child): (usize, usize)| {
            self.tree.styles.of(child).edge.tips == Tips::NONE && depth(child) < depth(parent) + 1.0
        };
        let message = "to fit, some children stand level with their parents, and no arrowhead says \
                       which is which: try --style 'all: edge=->', or --layout tidy";
        let is_unasked = (self.setup.layout, self.layout) == (Layout::Auto, Layout::Compact);
        (is_unasked && self.tree.edges().any(misleads)).then(|| message.into())
    }
}
