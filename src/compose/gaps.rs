//! Chooses the gaps between a drawing's nodes: the theme's, unless the options or the styles give their own.
//!
//! `sizing.rs` starts from [`Drawing::default_spacing`]. The *sibling gap* separates neighbours in a row, and the *level
//! gap* separates rows. An *inline* tree is a symbol in a line of text. A *roof* is an edge drawn as a triangle.
//!
//! A figure is laid out in its own units and then scaled, but a gap from the options is a length on the page. So it is
//! divided by the scale that the figure is expected to get, and [`with_exact_gaps`] finds that scale.

use super::tightening::tightened;
use super::{Drawing, Fit, PageSetup};
use crate::choices::Layout;
use crate::diagnostic::{Diagnostic, message, option};
use crate::layout::{GAP_FOR_EDGES, Spacing};
use crate::style::{EdgeShape, Length, NodeShape};

/// Text on every edge takes its own space between the rows, so the level gap is this much smaller.
const EDGE_LABEL_SAVING: f64 = 9.0;
/// In a sideways tree that text lies along the edge, and the gap is this much larger so that it can stand by the middle.
const SIDEWAYS_LABEL_SPACE: f64 = 4.0;
/// The level gap of a figure that has been tightened to fit. It just holds an arrowhead and a short shaft.
const TIGHT_LEVEL_GAP: f64 = 7.5;
/// Its sibling gap if its nodes are plain text, which has no outline to separate one word from the next.
const TIGHT_TEXT_GAP: f64 = 5.5;
/// The minimum slope of the edges in such a figure.
const TIGHT_SLOPE: f64 = 0.25;
/// Otherwise the minimum level gap is this much larger than the minimum sibling gap, to hold an arrowhead.
const ARROWHEAD_SPACE: f64 = 6.0;
/// The space between the lines of an outline, if its nodes are plain text.
const TEXT_LINE_GAP: f64 = 0.5;
/// The same if they have shapes.
const SHAPE_LINE_GAP: f64 = 4.0;
/// The length of the horizontal part of an outline's edges, which holds an arrowhead.
const LEG_LENGTH: f64 = 9.0;
/// A gap of 0 is laid out as this, so that every edge has a length and a direction.
const MIN_GAP: f64 = 0.01;

/// An inline tree has this distance from its root to its lowest row, if it can. It then fits between lines of
/// text that are 12 pt apart.
const INLINE_HEIGHT: f64 = 8.1;
/// The limits of the distance between an inline tree's rows. More than three levels cannot be dense enough to fit.
const MIN_INLINE_PITCH: f64 = 2.7;
const MAX_INLINE_PITCH: f64 = 5.0;
/// In an inline tree, the distance between neighbours' centres is this many times that between rows.
const INLINE_ASPECT: f64 = 1.1;
/// The minimum distance between those centres.
const MIN_INLINE_SIBLING_DISTANCE: f64 = 3.6;
/// The tightest gap to which an inline tree is spread.
const MIN_INLINE_GAP: f64 = 0.9;

/// A gap that differs from the author's by less than this fraction is exact.
const GAP_TOLERANCE: f64 = 1e-3;
/// How often a figure is laid out again to make its gaps exact. Two or three times are nearly always enough.
const MAX_RETRIES: usize = 6;
/// Exact gaps may shrink the labels by at most this factor. Beyond that, the gaps alone nearly fill the page.
const MAX_SHRINKING: f64 = 4.0;

impl Drawing<'_> {
    /// Returns the spacing of a figure that has no size to meet.
    pub(super) fn default_spacing(&self) -> Spacing {
        // Only in an inline tree does the default style have a minimum size.
        let mut spacing = match self.tree.styles.default_value().min_size.width {
            Some(dot_size) => self.inline_spacing(dot_size),
            None => self.full_size_spacing(),
        };
        spacing.clearance_scale = self.clearance_scale();

        let unscaled = |gap: Length| gap.to_points() / expected_scale(self.setup);
        if let Some(gap) = self.setup.sibling_sep {
            spacing.sibling_gap = unscaled(gap).max(self.min_own_sibling_gap());
        }
        if let Some(gap) = self.setup.level_sep {
            spacing.level_gap = own_level_gap(unscaled(gap));
            spacing.is_level_gap_exact = true;
        }

        // A label just before a child of a sideways tree would read as a part of that child's own text. Under a gap
        // that the author has widened, it would be far from the middle.
        spacing.centers_edge_labels = self.setup.direction.is_sideways()
            || spacing.is_level_gap_exact
            || self
                .tree
                .styles
                .any(|style| style.spacing.level_gap.or(style.spacing.level_distance).is_some());
        spacing
    }

    /// Returns the smallest sibling gap that an author can get. A roof cannot bend, so it needs space beside it.
    pub(super) fn min_own_sibling_gap(&self) -> f64 {
        let has_roofs = self.tree.styles.any(|style| style.edge_shape == EdgeShape::Roof);
        if has_roofs { GAP_FOR_EDGES * self.clearance_scale() } else { MIN_GAP }
    }

    fn inline_spacing(&self, dot_size: f64) -> Spacing {
        let levels = self.tree.topology.heights()[0] as f64;
        let pitch = (INLINE_HEIGHT / levels).clamp(MIN_INLINE_PITCH, MAX_INLINE_PITCH);
        let sibling_distance = (INLINE_ASPECT * pitch).max(MIN_INLINE_SIBLING_DISTANCE);
        Spacing::new(sibling_distance - dot_size, pitch - dot_size)
    }

    fn full_size_spacing(&self) -> Spacing {
        let tree = self.tree;
        if self.layout == Layout::Outline {
            // Plain text has its own padding, and reads best at the distance of lines in a paragraph.
            let is_text = self.common_shape() == NodeShape::Plain;
            return Spacing::new(if is_text { TEXT_LINE_GAP } else { SHAPE_LINE_GAP }, LEG_LENGTH);
        }

        let is_compact = self.layout == Layout::Compact;
        let mut spacing = self.common_shape().spacing(tree.is_bare(), is_compact);
        let has_text_on_every_edge =
            (1..tree.topology.len()).all(|child| tree.edge_label(child).is_some());
        let has_edge_labels = tree.styles.any(|style| style.edge.label.is_some());
        if has_edge_labels && self.setup.direction.is_sideways() && !is_compact {
            spacing.level_gap += SIDEWAYS_LABEL_SPACE;
        } else if has_text_on_every_edge && !is_compact {
            spacing.level_gap -= EDGE_LABEL_SAVING;
        }

        let tightness = self.setup.tightness;
        let is_text = self.common_shape() == NodeShape::Plain;
        let tight_gap = if is_text { TIGHT_TEXT_GAP } else { self.min_gap() };
        spacing.sibling_gap = tightened(spacing.sibling_gap, tight_gap, tightness);
        spacing.level_gap = tightened(spacing.level_gap, TIGHT_LEVEL_GAP, tightness);
        spacing.min_slope = tightened(spacing.min_slope, TIGHT_SLOPE, tightness);
        spacing
    }

    /// Returns the tightest gap that fitting may choose.
    pub(super) fn min_gap(&self) -> f64 {
        if self.setup.theme.is_inline { MIN_INLINE_GAP } else { self.common_shape().min_gap() }
    }

    /// Returns how much larger the tightest level gap is than [`Self::min_gap`].
    pub(super) fn level_gap_margin(&self) -> f64 {
        tightened(ARROWHEAD_SPACE, TIGHT_LEVEL_GAP - self.min_gap(), self.setup.tightness)
    }

    /// Returns the shape that all nodes share, not counting triangles. If they differ, returns the theme's.
    fn common_shape(&self) -> NodeShape {
        let styles = &self.tree.styles;
        if !styles.any(|style| style.has_explicit_shape) {
            return self.setup.theme.shape;
        }

        let mut shapes = (0..self.tree.topology.len())
            .map(|node| styles.of(node).shape)
            .filter(|&shape| shape != NodeShape::Triangle);
        match shapes.next() {
            Some(first) if shapes.all(|shape| shape == first) => first,
            _ => self.setup.theme.shape,
        }
    }

    /// Warns of each gap that is not as the author asked, in a figure that has this scale.
    pub(super) fn gap_warnings(&self, scale: f64) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        if let Some(level) = self.widened_level() {
            warnings.push(Diagnostic::warning(format!(
                "the gap under level {level} is larger than asked, to hold what stands between the levels"
            )));
        }
        if !self.setup.has_default_spacing() && !is_close(scale, expected_scale(self.setup)) {
            warnings.push(Diagnostic::warning(message![
                "at this size the figure cannot keep ",
                if self.setup.sibling_sep.is_some() {
                    option::SIBLING_SEP
                } else {
                    option::LEVEL_SEP
                },
                ", so the gaps are scaled with the labels"
            ]));
        }
        warnings
    }
}

/// Returns the level gap to lay out for one that an author gave.
pub(super) fn own_level_gap(gap: f64) -> f64 {
    gap.max(MIN_GAP)
}

fn expected_scale(setup: PageSetup<'_>) -> f64 {
    setup.expected_scale.unwrap_or_else(|| Fit::new(setup).natural)
}

fn is_close(actual: f64, expected: f64) -> bool {
    (actual / expected - 1.0).abs() <= GAP_TOLERANCE
}

/// Lays a figure out so that the options' gaps are exact on the page, if that is possible.
///
/// `lay_out` takes the expected scale, and returns a figure and the scale that it really gets.
pub(super) fn with_exact_gaps<Figure>(
    setup: PageSetup<'_>,
    lay_out: impl Fn(Option<f64>) -> (Figure, f64),
) -> Figure {
    let (first_figure, first_scale) = lay_out(None);
    let natural = expected_scale(setup);
    if setup.has_default_spacing() || is_close(first_scale, natural) {
        return first_figure;
    }

    // The figure's size is nearly linear in its gaps. So the inverse of the real scale is nearly linear in that of the
    // expected one, and the secant method finds where the two are equal.
    let mut previous_guess = 1.0 / natural;
    let mut previous_result = 1.0 / first_scale;
    let mut guess = previous_result;
    for _ in 0..MAX_RETRIES {
        let (figure, scale) = lay_out(Some(1.0 / guess));
        let result = 1.0 / scale;
        if is_close(result, guess) {
            return figure;
        }

        let slope = (result - previous_result) / (guess - previous_guess);
        previous_guess = guess;
        previous_result = result;
        guess = (result - slope * guess) / (1.0 - slope);
        let is_plausible = guess > 0.0 && guess < MAX_SHRINKING / first_scale;
        if !is_plausible {
            break;
        }
    }
    first_figure
}
