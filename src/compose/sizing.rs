//! Makes a [`Drawing`] of a tree, with the layout and the spacing that meet the size that the options ask for.
//!
//! A figure is normally scaled to its size afterwards, by `fit.rs`. Three cases need more:
//!
//! - If that would shrink the labels, the tidy layout is first *tightened*: it gives up spare padding and gaps.
//! - If a maximum would make the labels too small, the automatic layout tries the compact one, or for a tree that is
//!   not binary, the outline.
//! - If a font size and an exact side are both given, the scale is fixed, so the nodes are *spread*: the gaps
//!   between them change until the figure has that side.
//!
//! Searching for the routes of links takes far longer than placing nodes, so all three do it as seldom as they can.
//!
//! The *tidy* layout puts the nodes in rows, and the *compact* one packs a binary tree into a given space. A *link* is an
//! extra line between any two nodes. An *exact side* is a width or a height that the figure must have.
//! The *sibling gap* separates neighbours in a row, and the *level gap* separates rows.

use super::fit::Fit;
use super::footer::Footer;
use super::gaps::with_exact_gaps;
use super::outline_layout::suits_outline;
use super::tightening::loosest_that_fits;
use super::{Drawing, PageSetup};
use crate::choices::Layout;
use crate::diagnostic::{Diagnostic, message, option};
use crate::geometry::{Rect, Size};
use crate::layout::Spacing;
use crate::layout::{AvailableSpace, Compact, Tidy};
use crate::resolve::StyledTree;
use crate::style::Tips;
use crate::typeset::FONT_SIZE;

/// Tightening enlarges the labels by less than this factor, so a layout that gains more need not be compared with it.
const MAX_TIGHTENING_GAIN: f64 = 3.5;
/// A footer wraps to the drawing's width. Until that is known, it is taken to be this.
const ASSUMED_FOOTER_WIDTH: f64 = 100.0;

/// A child that is less than this many points below its parent looks level with it.
const LEVEL_TOLERANCE: f64 = 1.0;

/// The relative error to which a gap is searched for.
const GAP_TOLERANCE: f64 = 1e-4;
/// A drawing that exceeds its target by no more than this fraction meets it. The search for a gap errs by less.
const SIZE_TOLERANCE: f64 = 5e-4;
/// Links take new routes when the nodes move, and may then stick out further than they did. So each retry leaves
/// them more space than they were measured to need, and the second is more generous than the first.
const OVERHANG_ALLOWANCES: [Allowance; 2] =
    [Allowance { factor: 1.0, extra: 1.0 }, Allowance { factor: 1.5, extra: 8.0 }];

/// The space to leave for links: their measured overhang times `factor`, plus `extra` points.
struct Allowance {
    factor: f64,
    extra: f64,
}

impl<'a> Drawing<'a> {
    /// Draws a figure by itself, in the layout and at the size that the options call for.
    pub fn fitted(tree: &'a StyledTree, setup: PageSetup<'a>) -> Self {
        let setup = setup.with_default_layout_of(tree);
        if setup.has_default_spacing() {
            return Self::in_chosen_layout(tree, setup);
        }
        with_exact_gaps(setup, |expected_scale| {
            let drawing = Self::in_chosen_layout(tree, PageSetup { expected_scale, ..setup });
            let scale = Fit::new(setup).scale(drawing.painted().size());
            (drawing, scale)
        })
    }

    fn in_chosen_layout(tree: &'a StyledTree, setup: PageSetup<'a>) -> Self {
        let fit = Fit::new(setup);
        match setup.layout {
            Layout::Tidy => Self::spread_tidy(tree, setup, &fit).tightened(&fit).finish_tidy(&fit),
            Layout::Compact => Self::fitted_compact(tree, setup, &fit),
            Layout::Outline => Self::outline_layout(tree, setup).centered(&fit),
            Layout::Auto => Self::tidy_or_rival(tree, setup, &fit),
        }
    }

    /// Draws a tree in the tidy layout, with the default spacing.
    pub fn tidy(tree: &'a StyledTree, setup: PageSetup<'a>) -> Self {
        let mut drawing = Self::tidy_without_links(tree, setup);
        drawing.route_links();
        drawing
    }

    /// Draws a tree in the compact layout. A tree that is not binary has only the tidy layout. One whose styles need
    /// each child under its parent keeps the tidy rows, and gets only the compact layout's smaller nodes and gaps.
    pub fn compact(tree: &'a StyledTree, setup: PageSetup<'a>, space: AvailableSpace) -> Self {
        if !tree.topology.is_binary() {
            return Self::tidy(tree, setup);
        }

        if tree.needs_rows() {
            return Self::compact_in_rows(tree, setup);
        }

        let mut drawing = Self::unplaced(tree, setup, Layout::Compact);
        let size = drawing.setup.direction.turn_size(space.size);
        let border = drawing.setup.direction.turn_size(space.border);
        drawing
            .lay_out(&Compact(AvailableSpace { size, border, ..space }), drawing.default_spacing());
        drawing.route_links();
        drawing
    }

    /// Draws a tree in the tidy layout's rows, with the compact layout's smaller nodes and gaps.
    pub fn compact_in_rows(tree: &'a StyledTree, setup: PageSetup<'a>) -> Self {
        let mut drawing = Self::unplaced(tree, setup, Layout::Compact);
        drawing.lay_out(&Tidy, drawing.default_spacing());
        drawing.route_links();
        drawing
    }

    fn tidy_without_links(tree: &'a StyledTree, setup: PageSetup<'a>) -> Self {
        let mut drawing = Self::unplaced(tree, setup, Layout::Tidy);
        drawing.lay_out(&Tidy, drawing.default_spacing());
        drawing
    }

    fn fitted_compact(tree: &'a StyledTree, setup: PageSetup<'a>, fit: &Fit) -> Self {
        let unplaced = setup.has_legend.then(|| Self::unplaced(tree, setup, Layout::Compact));
        let legend = unplaced.as_ref().map_or(&[][..], |drawing| &drawing.legend);
        let footer = Footer::new(legend, tree.caption.as_deref(), setup);
        let footer_height = footer.around(Rect::new(0.0, 0.0, ASSUMED_FOOTER_WIDTH, 0.0)).height();

        Self::compact(tree, setup, fit.available_space(Size::new(0.0, footer_height))).centered(fit)
    }

    /// Returns the tidy drawing, unless a maximum makes its labels too small and another layout has larger ones.
    fn tidy_or_rival(tree: &'a StyledTree, setup: PageSetup<'a>, fit: &Fit) -> Self {
        let scale = |drawing: &Self| fit.scale(drawing.painted().size());
        let loose = Self::spread_tidy(tree, setup, fit);

        // The compact layout may be so much better that there is no need to finish the tidy one.
        let mut rival = None;
        if tree.topology.is_binary() && fit.is_squeezed(loose.painted().size()) {
            let compact = Self::fitted_compact(tree, setup, fit);
            let fits = !fit.is_shrunk(compact.painted().size());
            if fits || scale(&compact) > MAX_TIGHTENING_GAIN * scale(&loose) {
                return compact;
            }
            rival = Some(compact);
        }

        let tidy = loose.tightened(fit).finish_tidy(fit);
        if rival.is_none() && fit.is_squeezed(tidy.painted().size()) {
            rival = Self::rival(tree, setup, fit);
        }
        rival.filter(|rival| scale(rival) > scale(&tidy)).unwrap_or(tidy)
    }

    /// Draws a tree in the layout that may replace the tidy one: compact if it is binary, and otherwise an outline.
    /// Returns `None` if an outline could not show its styles.
    fn rival(tree: &'a StyledTree, setup: PageSetup<'a>, fit: &Fit) -> Option<Self> {
        if tree.topology.is_binary() {
            return Some(Self::fitted_compact(tree, setup, fit));
        }
        suits_outline(tree).then(|| Self::outline_layout(tree, setup).centered(fit))
    }

    /// Draws a tree in the tidy layout without its links, and spreads it if the options call for that.
    fn spread_tidy(tree: &'a StyledTree, setup: PageSetup<'a>, fit: &Fit) -> Self {
        let mut drawing = Self::tidy_without_links(tree, setup);
        if let Some(target) = drawing.target_size(fit) {
            drawing.lay_out(&Tidy, drawing.spacing_for(target));
        }
        drawing
    }

    /// Tightens a drawing from [`Self::spread_tidy`] as far as it takes to keep its font size.
    fn tightened(self, fit: &Fit) -> Self {
        let Self { tree, setup, .. } = self;
        let lay_out =
            |tightness: f64| Self::spread_tidy(tree, PageSetup { tightness, ..setup }, fit);
        loosest_that_fits(self, fit, |drawing| drawing.painted().size(), lay_out)
    }

    /// Adds the links to a drawing from [`Self::spread_tidy`].
    fn finish_tidy(mut self, fit: &Fit) -> Self {
        match self.target_size(fit) {
            Some(target) => self.route_links_within(target),
            None => self.route_links(),
        }
        self.centered(fit)
    }

    /// Returns the size that the bounds must have to meet both an exact side and a font size, or `None` unless both
    /// are given. A side that is not exact is infinite.
    fn target_size(&self, fit: &Fit) -> Option<Size> {
        let font_size = self.setup.font_size?.to_points();
        if !has_exact_side(fit) {
            return None;
        }
        let footer_height = self.painted().height() - self.bounds.height();
        let unscaled = |side: f64| side * FONT_SIZE / font_size;
        Some(
            Size::new(unscaled(fit.exact.width), unscaled(fit.exact.height) - footer_height)
                - fit.margins,
        )
    }

    /// Routes the links of a tree that fills `target`, and spreads it again if they stick out. It routes them at most
    /// three times.
    fn route_links_within(&mut self, target: Size) {
        let mut tree_size = self.bounds.size();
        self.route_links();

        let mut reserved = Size::ZERO;
        for Allowance { factor, extra } in OVERHANG_ALLOWANCES {
            // Returns the space to leave for links on one axis. The side is `tree` long without them, and `whole` with.
            let reserve = |reserved: f64, tree: f64, whole: f64, target: f64| {
                let sticks_out = whole > tree && whole > target * (1.0 + SIZE_TOLERANCE);
                if sticks_out { (whole - tree) * factor + extra } else { reserved }
            };
            let needed = Size::new(
                reserve(reserved.width, tree_size.width, self.bounds.width(), target.width),
                reserve(reserved.height, tree_size.height, self.bounds.height(), target.height),
            );
            if needed == reserved {
                return;
            }
            reserved = needed;

            self.lay_out(&Tidy, self.spacing_for(target - reserved));
            tree_size = self.bounds.size();
            self.route_links();
        }
    }

    /// Returns the spacing with which the tree, without its links, comes nearest to `target`. A gap that the
    /// options give stays as it is.
    fn spacing_for(&self, target: Size) -> Spacing {
        let direction = self.setup.direction;
        let target = direction.turn_size(target);
        let size_with = |spacing: Spacing| direction.turn_size(self.tidy_bounds(spacing).size());
        let min_gap = self.min_gap();
        let margin = self.level_gap_margin();
        let mut spacing = self.default_spacing();

        // The sibling gap comes first, since a wider one also pushes the rows apart.
        if target.width.is_finite() && self.setup.sibling_sep.is_none() {
            let width_with = |sibling_gap: f64| size_with(Spacing { sibling_gap, ..spacing }).width;
            spacing.sibling_gap = find_gap(min_gap, target.width, width_with);
        }
        if target.height.is_finite() && self.setup.level_sep.is_none() {
            let height_with =
                |gap: f64| size_with(Spacing { level_gap: gap + margin, ..spacing }).height;
            spacing.level_gap = find_gap(min_gap, target.height, height_with) + margin;
        }
        spacing
    }

    /// Pads a drawing that is short of an exact side, so that it keeps its font size and stands in the middle.
    fn centered(mut self, fit: &Fit) -> Self {
        let Some(target) = self.target_size(fit) else { return self };
        let spare = target - self.bounds.size();
        let padding = |spare: f64| if spare.is_finite() { spare.max(0.0) / 2.0 } else { 0.0 };
        self.bounds = self.bounds.inflate(padding(spare.width), padding(spare.height));
        self
    }

    /// Warns if the compact layout was chosen automatically, and a child stands level with its parent. Without
    /// an arrowhead, that child could be taken for a second root.
    pub(super) fn level_edge_warning(&self) -> Option<Diagnostic> {
        let is_automatic = self.setup.layout == Layout::Auto && self.layout == Layout::Compact;
        let depth = |node: usize| self.setup.direction.turn_back(self.center(node)).y;
        let misleads = |(parent, child): (usize, usize)| {
            let is_level = depth(child) < depth(parent) + LEVEL_TOLERANCE;
            is_level && self.tree.styles.of(child).edge.tips == Tips::NONE
        };
        if !is_automatic || !self.tree.edges().any(misleads) {
            return None;
        }

        let warning = Diagnostic::warning(
            "to fit, some children stand level with their parents, and no arrowhead says which is which",
        );
        let tidy = option::LAYOUT.set_to("tidy");
        Some(warning.with_hint(message!["try ", option::STYLE, " 'all: edge=->', or ", tidy]))
    }
}

fn has_exact_side(fit: &Fit) -> bool {
    fit.exact.width.is_finite() || fit.exact.height.is_finite()
}

/// Returns the gap, from `min_gap` up, at which `side_with` comes nearest to `target`. `side_with` gives a side's length
/// for a gap, and must grow with it. The search bisects at the geometric mean, since the answer may be of any magnitude.
fn find_gap(min_gap: f64, target: f64, side_with: impl Fn(f64) -> f64) -> f64 {
    let mut tight = min_gap;
    let mut loose = target.max(2.0 * min_gap);
    loop {
        let gap = (tight * loose).sqrt();
        if side_with(gap) < target {
            tight = gap;
        } else {
            loose = gap;
        }
        if loose - tight <= GAP_TOLERANCE * tight || !gap.is_finite() {
            return gap;
        }
    }
}
