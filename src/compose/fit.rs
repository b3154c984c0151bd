//! Scales a figure to the size that the options ask for, and checks that its labels can still be read.
//!
//! Figures are composed in their own units, in which a label has the size [`FONT_SIZE`]. A scale converts those units to
//! points on the page. While a figure chooses its layout or its columns, it asks [`Fit`] what scale a candidate would get.
//! When it is finished, [`frame`] gives it its final bounds, scale, background and warnings.
//!
//! An *exact* side is a width or a height that the figure must have, and a *maximum* is one that it must not exceed.

use super::PageSetup;
use crate::choices::Baseline;
use crate::diagnostic::{Diagnostic, Message, message, option};
use crate::geometry::{Rect, Size};
use crate::layout::AvailableSpace;
use crate::scene::Frame;
use crate::style::{Color, Length};
use crate::typeset::FONT_SIZE;

/// The minimum size of a label that journals accept, in points.
const READABLE_SIZE: f64 = 7.0;
/// Labels under this size get a warning, if a side of the figure is given in a unit of print.
const WARNING_SIZE: f64 = 6.0;
/// Rows are wrapped, and chains of nodes packed, until labels have this size or can gain no more.
const COMFORTABLE_SIZE: f64 = 8.0;
/// A difference smaller than this is a rounding error.
const EPSILON: f64 = 1e-6;
/// Labels within this fraction of the requested font size count as having that size.
const FONT_SIZE_TOLERANCE: f64 = 0.005;
/// A figure that is spread to an exact side meets it to within this fraction.
const SCALE_TOLERANCE: f64 = 1e-3;
/// A background with a higher alpha than this, out of 255, hides whatever is behind the figure.
const NEARLY_OPAQUE: u8 = 200;
/// Lines hardly show if their lightness differs from the background's by less than this.
const MIN_CONTRAST: f64 = 0.2;
/// The search for a column count tries each up to this, and then takes steps that grow with the count.
const EXHAUSTIVE_COLUMNS: usize = 16;

/// The sizes that the options ask for, in points. A side that they leave open is infinite.
#[derive(Clone, Copy)]
pub struct Fit {
    pub exact: Size,
    maximum: Size,
    /// The scale when no width or height constrains it. It comes from the font size.
    pub natural: f64,
    /// The scale to keep even if a side is exact. Without one, an exact side just scales the figure.
    wanted_scale: Option<f64>,
    /// The margins of two opposite sides together, in the figure's units.
    pub margins: Size,
}

impl Fit {
    pub fn new(setup: PageSetup<'_>) -> Self {
        let points = |length: Option<Length>| length.map_or(f64::INFINITY, Length::to_points);
        Self {
            exact: Size::new(points(setup.width), points(setup.height)),
            maximum: Size::new(points(setup.max_width), points(setup.max_height)),
            natural: setup.font_size.map_or(1.0, |size| size.to_points() / FONT_SIZE),
            wanted_scale: setup.font_size.map(|size| size.to_points() / FONT_SIZE),
            margins: Size::new(2.0, 2.0) * setup.theme.margin(),
        }
    }

    /// The scale of a figure whose content has this size.
    pub fn scale(&self, size: Size) -> f64 {
        self.scale_without_maximum(size).min(scale_into(self.maximum, size + self.margins))
    }

    fn scale_without_maximum(&self, size: Size) -> f64 {
        let exact_scale = scale_into(self.exact, size + self.margins);
        if exact_scale.is_finite() { exact_scale } else { self.natural }
    }

    /// Whether a maximum makes the figure smaller than it would otherwise be.
    pub fn is_shrunk(&self, size: Size) -> bool {
        self.scale(size) < self.scale_without_maximum(size)
    }

    /// Whether a figure of this size gets smaller labels than it should have.
    pub fn must_shrink(&self, size: Size) -> bool {
        let is_missed = |wanted: f64| self.scale(size) < wanted * (1.0 - SCALE_TOLERANCE);
        self.is_shrunk(size) || self.wanted_scale.is_some_and(is_missed)
    }

    /// The same sizes for a grid of trees. One that fills a page with two exact sides should have readable labels.
    pub fn for_grid(self) -> Self {
        let comfortable = self.exact.is_finite().then_some(COMFORTABLE_SIZE / FONT_SIZE);
        Self { wanted_scale: self.wanted_scale.or(comfortable), ..self }
    }

    /// Whether a maximum pushes the labels under a readable size.
    pub fn is_squeezed(&self, size: Size) -> bool {
        self.is_shrunk(size) && self.scale(size) * FONT_SIZE < READABLE_SIZE
    }

    /// The space for a layout, in the figure's units. `border` is reserved in it, in addition to the margins.
    pub fn available_space(&self, border: Size) -> AvailableSpace {
        let size = Size::new(
            self.exact.width.min(self.maximum.width),
            self.exact.height.min(self.maximum.height),
        );
        AvailableSpace {
            size: size * (1.0 / self.natural),
            border: border + self.margins,
            readable_scale: (READABLE_SIZE / FONT_SIZE / self.natural).min(1.0),
            comfortable_scale: (COMFORTABLE_SIZE / FONT_SIZE / self.natural).min(1.0),
        }
    }

    /// Chooses a number of columns. `size_with` returns the size of the figure for a given number.
    ///
    /// It is `default`, unless that squeezes the labels. Then it is the count up to `max_count` that gives the largest
    /// labels, up to a comfortable size. Among equals, the one nearest to `default` wins.
    pub fn columns(
        &self,
        default: usize,
        max_count: usize,
        size_with: impl Fn(usize) -> Size,
    ) -> usize {
        if !self.is_squeezed(size_with(default)) {
            return default;
        }

        self.columns_for_size(COMFORTABLE_SIZE, default, max_count, size_with)
    }

    /// Works as [`Self::columns`], but on a page with two exact sides, chooses the count that fills most of it.
    pub fn columns_to_fill(
        &self,
        default: usize,
        max_count: usize,
        size_with: impl Fn(usize) -> Size,
    ) -> usize {
        if self.exact.is_finite() {
            return self.columns_for_size(f64::INFINITY, default, max_count, size_with);
        }
        self.columns(default, max_count, size_with)
    }

    /// Returns the count that gives the largest labels, where any size from `wanted_size` up is as good.
    fn columns_for_size(
        &self,
        wanted_size: f64,
        default: usize,
        max_count: usize,
        size_with: impl Fn(usize) -> Size,
    ) -> usize {
        let counts =
            std::iter::successors(Some(1), |count| Some(count + 1 + count / EXHAUSTIVE_COLUMNS));
        let candidates =
            counts.take_while(|&count| count <= max_count).chain([default]).map(|count| {
                let label_size = (self.scale(size_with(count)) * FONT_SIZE).min(wanted_size);
                ColumnChoice { count, label_size, change: count.abs_diff(default) }
            });
        let best = candidates.max_by(|first, second| {
            first.label_size.total_cmp(&second.label_size).then(second.change.cmp(&first.change))
        });
        best.map_or(default, |best| best.count)
    }
}

struct ColumnChoice {
    count: usize,
    label_size: f64,
    /// How far the count is from the default.
    change: usize,
}

/// The largest scale at which `size` fits into `space`.
fn scale_into(space: Size, size: Size) -> f64 {
    (space.width / size.width).min(space.height / size.height)
}

/// The frame around content whose bounds are `painted`, at the size that the options ask for.
///
/// `size_hint` says what would enlarge the labels. It is `None` if the figure has no labels.
pub fn frame(painted: Rect, setup: PageSetup<'_>, size_hint: Option<impl Into<Message>>) -> Frame {
    let fit = Fit::new(setup);
    let scale = fit.scale(painted.size());
    let bounds = painted.inflate(fit.margins.width * 0.5, fit.margins.height * 0.5);

    // If the figure does not fill an exact side, the margins take up the rest.
    let spare = |exact: f64, side: f64| {
        let spare = exact / scale - side;
        if spare.is_finite() && spare > EPSILON { spare } else { 0.0 }
    };
    let bounds = bounds.inflate(
        spare(fit.exact.width, bounds.width()) * 0.5,
        spare(fit.exact.height, bounds.height()) * 0.5,
    );

    let theme = setup.theme;
    let background = setup.background.unwrap_or(theme.page);
    let width = painted.width() + fit.margins.width;
    let mut warnings = Vec::new();
    warnings.extend(size_warning(scale, width, setup, size_hint.map(Into::into)));
    warnings.extend(contrast_warning(theme.ink, background));

    Frame {
        bounds,
        scale,
        ink: theme.ink,
        background: (background.alpha > 0).then_some(background),
        is_on_plain_paper: setup.background.is_none() && theme.page == Color::WHITE,
        baseline: None,
        scales_with_font: setup.scales_with_font,
        style_sheet: setup.style_sheet.cloned(),
        warnings,
    }
}

/// The y in the figure that sits on the baseline of the surrounding text, if the options ask for one.
///
/// `root_y` is the middle of the root, and `has_label` says whether a label is there. y grows downwards.
pub fn baseline(frame: &Frame, root_y: f64, has_label: bool, setup: PageSetup<'_>) -> Option<f64> {
    // The axis is the height above the baseline at which text centres its operators. Only an inline tree
    // scales it along with the figure. For any other, it is a fixed length on the page.
    let font = setup.theme.font;
    let axis = font.axis() * if setup.theme.is_inline { 1.0 } else { 1.0 / frame.scale };
    Some(match setup.baseline? {
        Baseline::Root if has_label => root_y + font.digit_height() / 2.0,
        Baseline::Root => root_y + axis,
        Baseline::Center => frame.bounds.center().y + axis,
        Baseline::Top => frame.bounds.y0,
        Baseline::Bottom => frame.bounds.y1,
    })
}

/// Warns if lines in `ink` would hardly show on `background`.
fn contrast_warning(ink: Color, background: Color) -> Option<Diagnostic> {
    let contrast = (background.lightness() - ink.lightness()).abs();
    if background.alpha <= NEARLY_OPAQUE || contrast >= MIN_CONTRAST {
        return None;
    }

    let is_light_background = background.lightness() > 0.5;
    let theme = if is_light_background { "circles" } else { "dark" };
    let warning = Diagnostic::warning("the lines will hardly show on that background");
    Some(warning.with_hint(message!["try ", option::THEME.set_to(theme)]))
}

/// Warns if the labels miss the requested font size, or are too small to print. `width` is in the figure's units.
fn size_warning(
    scale: f64,
    width: f64,
    setup: PageSetup<'_>,
    size_hint: Option<Message>,
) -> Option<Diagnostic> {
    let label_size = scale * FONT_SIZE;
    let sides = [setup.width, setup.height, setup.max_width, setup.max_height];
    let is_for_print = sides.into_iter().flatten().any(|side| !side.is_in_pixels());
    let hint = size_hint.filter(|_| label_size < WARNING_SIZE && is_for_print);

    let problem = match setup.font_size {
        Some(requested) => {
            if (label_size / requested.to_points() - 1.0).abs() <= FONT_SIZE_TOLERANCE {
                return None;
            }
            let side = limiting_side(width * scale, setup);
            let size = size_text(label_size);
            format!("the {side} overrules the font size, so the labels are {size} pt")
        }
        None if hint.is_some() => {
            format!("the labels are {} pt, which is too small to print", size_text(label_size))
        }
        None => return None,
    };

    let warning = Diagnostic::warning(problem);
    Some(match hint {
        Some(hint) => warning.with_hint(message!["try ", hint]),
        None => warning,
    })
}

/// The name of the side that set the scale of a figure that is `width` points wide.
fn limiting_side(width: f64, setup: PageSetup<'_>) -> &'static str {
    let is_met = |side: Length| (side.to_points() / width - 1.0).abs() < EPSILON;
    if setup.width.or(setup.max_width).is_some_and(is_met) { "width" } else { "height" }
}

/// A font size to one decimal place. It is rounded down, so that a warning never shows the size that was missed.
fn size_text(points: f64) -> String {
    if points < 0.1 {
        return "under 0.1".into();
    }
    format!("{:.1}", (points * 10.0 + EPSILON).floor() / 10.0)
}
