//! A figure's size on the page, and whether its labels can still be read there.

use super::PageSetup;
use crate::choices::Baseline;
use crate::diagnostic::Diagnostic;
use crate::geometry::{Rect, Size};
use crate::layout::AvailableSpace;
use crate::scene::Frame;
use crate::style::{Color, Length};
use crate::typeset::FONT_SIZE;

/// What journals ask of a label, in points.
const READABLE: f64 = 7.0;
/// Labels under this get a warning.
const TOO_SMALL: f64 = 6.0;
/// Rows are wrapped, and chains packed, until labels have this size or can gain no more.
const COMFORTABLE: f64 = 8.0;

/// The sizes that the options ask for, in points. Where they ask for none, it is infinite.
#[derive(Clone, Copy)]
pub struct Fit {
    pub exact: Size,
    most: Size,
    /// The scale when nothing is in the way.
    pub natural: f64,
    /// Of two opposite sides together, in the figure's units.
    pub margins: Size,
}

fn scale_into(room: Size, size: Size) -> f64 {
    (room.width / size.width).min(room.height / size.height)
}

impl Fit {
    pub fn new(setup: PageSetup<'_>) -> Self {
        let points = |length: Option<Length>| length.map_or(f64::INFINITY, Length::to_points);
        Self {
            exact: Size::new(points(setup.width), points(setup.height)),
            most: Size::new(points(setup.max_width), points(setup.max_height)),
            natural: setup.font_size.map_or(1.0, |size| size.to_points() / FONT_SIZE),
            margins: Size::new(2.0, 2.0) * setup.theme.margin(),
        }
    }

    /// The scale of what paints `size`, if there were no maximum.
    fn unlimited_scale(&self, size: Size) -> f64 {
        Some(scale_into(self.exact, size + self.margins))
            .filter(|it| it.is_finite())
            .unwrap_or(self.natural)
    }

    pub fn scale(&self, size: Size) -> f64 {
        self.unlimited_scale(size).min(scale_into(self.most, size + self.margins))
    }

    pub fn is_shrunk(&self, size: Size) -> bool {
        self.scale(size) < self.unlimited_scale(size)
    }

    /// Whether a maximum pushes the labels under a readable size.
    pub fn is_squeezed(&self, size: Size) -> bool {
        self.is_shrunk(size) && self.scale(size) * FONT_SIZE < READABLE
    }

    /// The room for a layout, of which `border` is taken besides the margins.
    pub fn room(&self, border: Size) -> AvailableSpace {
        let size = Size::new(
            self.exact.width.min(self.most.width),
            self.exact.height.min(self.most.height),
        );
        AvailableSpace {
            size: size * (1.0 / self.natural),
            border: border + self.margins,
            readable_scale: (READABLE / FONT_SIZE / self.natural).min(1.0),
            comfortable_scale: (COMFORTABLE / FONT_SIZE / self.natural).min(1.0),
        }
    }

    /// `usual` columns, or if those are squeezed, the count up to `most` that fits best.
    pub fn columns(&self, usual: usize, most: usize, size_with: impl Fn(usize) -> Size) -> usize {
        if !self.is_squeezed(size_with(usual)) {
            return usual;
        }
        let counts = std::iter::successors(Some(1), |count| Some(count + 1 + count / 16));
        let merit = |count: usize| {
            let labels = (self.scale(size_with(count)) * FONT_SIZE).min(COMFORTABLE);
            (count, labels, count.abs_diff(usual))
        };
        let merits = counts.take_while(|&count| count <= most).chain([usual]).map(merit);
        merits.max_by(|a, b| a.1.total_cmp(&b.1).then(b.2.cmp(&a.2))).map_or(usual, |best| best.0)
    }
}

/// The frame round `painted`, at the size that the options ask for.
///
/// `size_hint` is what would enlarge the labels, or `None` if there are none.
pub fn frame(painted: Rect, setup: PageSetup<'_>, size_hint: Option<&str>) -> Frame {
    let fit = Fit::new(setup);
    let scale = fit.scale(painted.size());
    let bounds = painted.inflate(fit.margins.width * 0.5, fit.margins.height * 0.5);
    // An exact side that the figure does not fill is made up with margin.
    let spare = |exact: f64, side: f64| {
        Some(exact / scale - side).filter(|it| it.is_finite() && *it > 1e-6).unwrap_or(0.0)
    };
    let bounds = bounds.inflate(
        spare(fit.exact.width, bounds.width()) * 0.5,
        spare(fit.exact.height, bounds.height()) * 0.5,
    );
    let theme = setup.theme;
    let background = setup.background.unwrap_or(theme.page);
    let hides_lines =
        background.alpha > 200 && (background.lightness() - theme.ink.lightness()).abs() < 0.2;
    let contrast_warning = hides_lines.then(|| {
        let other = if background.lightness() > 0.5 {
            crate::choices::Theme::Circles
        } else {
            crate::choices::Theme::Dark
        };
        format!("the lines will hardly show on that background: try --theme {other}")
    });
    let warnings = size_warning(scale, painted.width() + fit.margins.width, setup, size_hint)
        .into_iter()
        .chain(contrast_warning)
        .map(Diagnostic::warning)
        .collect();
    let background = (background.alpha > 0).then_some(background);
    let is_on_plain_paper = setup.background.is_none() && theme.page == Color::WHITE;
    Frame {
        bounds,
        scale,
        ink: theme.ink,
        background,
        is_on_plain_paper,
        baseline: None,
        follows_the_font: setup.follows_the_font,
        style_sheet: setup.style_sheet.cloned(),
        warnings,
    }
}

/// The height that sits on the line of text, if one is asked for. `root` is the middle of the
/// root, and whether a label is there.
pub fn baseline(
    frame: &Frame,
    (root, has_label): (f64, bool),
    setup: PageSetup<'_>,
) -> Option<f64> {
    let axis =
        setup.theme.font.axis() * if setup.theme.is_inline { 1.0 } else { 1.0 / frame.scale };
    Some(match setup.baseline? {
        Baseline::Root if has_label => root + setup.theme.font.digit_height() / 2.0,
        Baseline::Root => root + axis,
        Baseline::Center => frame.bounds.center().y + axis,
        Baseline::Top => frame.bounds.y0,
        Baseline::Bottom => frame.bounds.y1,
    })
}

fn size_warning(
    scale: f64,
    width: f64,
    setup: PageSetup<'_>,
    size_hint: Option<&str>,
) -> Option<String> {
    let size = scale * FONT_SIZE;
    let sides = [setup.width, setup.height, setup.max_width, setup.max_height];
    let is_for_print = sides.into_iter().flatten().any(|side| !side.is_in_pixels());
    let size_hint =
        size_hint.filter(|_| size < TOO_SMALL && is_for_print).map(|it| format!(": try {it}"));
    // Rounded down, so that it never shows the size that it falls short of.
    let shown = if size < 0.1 {
        "under 0.1".into()
    } else {
        format!("{:.1}", (size * 10.0 + 1e-6).floor() / 10.0)
    };
    match setup.font_size {
        Some(asked) if (size / asked.to_points() - 1.0).abs() <= 0.005 => None,
        Some(_) => {
            let is_met = |side: Length| (side.to_points() / (width * scale) - 1.0).abs() < 1e-6;
            let side = if setup.width.or(setup.max_width).is_some_and(is_met) {
                "width"
            } else {
                "height"
            };
            Some(format!(
                "the {side} overrules the font size, so the labels are {shown} pt{}",
                size_hint.unwrap_or_default()
            ))
        }
        None => {
            Some(format!("the labels are {shown} pt, which is too small to print{}", size_hint?))
        }
    }
}
