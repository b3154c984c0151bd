//! Gives LaTeX output the size that the options ask for, without passing TeX's maximum dimension.
//!
//! TeX itself lays out a table or a forest tree, so their writers can only estimate its size. A [`Resize`] is the code that
//! they put around it, which scales the box once TeX has measured it.
//!
//! Sizes are in points of 1/72 inch, which TeX calls bp.

use crate::compose::{Fit, PageSetup};
use crate::geometry::Size;
use crate::render::LARGER_BY_OTHERS;
use crate::render::decimal::{Decimal, short};
use crate::style::Length;
use crate::typeset::FONT_SIZE;

/// TeX stops at 16,383.99 pt. This leaves space for the page around the picture.
const MAX_SIDE: f64 = 16_000.0;

/// The longest side that TeX is asked to set, in points, before the box is magnified. It is well clear of TeX's limit.
const MAX_INNER_SIDE: f64 = 8000.0;

/// Lengths are written to a hundredth of a point. Subtracting this makes a maximum round down.
const HALF_ROUNDING_STEP: f64 = 0.005;

/// Returns the factor, at most 1, that brings a figure of `size` within TeX's limit.
pub fn scale_to_fit_tex(size: Size) -> f64 {
    (MAX_SIDE / size.max_side()).min(1.0)
}

/// Returns a warning if a figure of `size` must be scaled to fit TeX's limit.
pub fn scaling_warning(size: Size) -> Option<String> {
    let factor = scale_to_fit_tex(size);
    (factor < 1.0).then(|| {
        format!(
            "the figure is {:.0} pt long and TeX stops at 16,383 pt, so it is scaled to {}%",
            size.max_side(),
            short(100.0 * factor)
        )
    })
}

/// The code that goes before and after a box to scale it. By default there is none.
#[derive(Default)]
pub struct Resize {
    pub open: String,
    pub close: String,
    /// The font size to set the box in, as a multiple of 10 pt.
    pub inner_scale: f64,
    /// Says that the box had to be made smaller than was asked.
    pub warning: Option<String>,
}

impl Resize {
    /// `estimate` is the box's size at 10 pt, which may be too large or too small by the factor `uncertainty`.
    /// The box is set at up to `max_inner_scale` times that size, and magnified from there.
    pub fn new(
        estimate: Size,
        uncertainty: f64,
        max_inner_scale: f64,
        setup: PageSetup<'_>,
    ) -> Self {
        let wanted_scale = setup.font_size.map_or(FONT_SIZE, Length::to_points) / FONT_SIZE;
        let safe_scale = MAX_INNER_SIDE / (uncertainty * estimate.max_side());
        let inner_scale = wanted_scale.min(safe_scale).min(max_inner_scale);
        let mut resize = Self { inner_scale, ..Self::default() };

        // Scale it to an exact width, an exact height or the font size, in that order of precedence.
        let fit = Fit::new(setup);
        let aspect = estimate.height / estimate.width;
        if setup.width.is_some() {
            let largest = Size::new(1.0, uncertainty * aspect) * fit.exact.width;
            let factor = resize.scale_to_fit_and_warn(largest);
            let width = short(fit.exact.width * factor);
            resize.wrap(&format!("\\resizebox{{{width}bp}}{{!}}{{"), "}");
        } else if setup.height.is_some() {
            let largest = Size::new(uncertainty / aspect, 1.0) * fit.exact.height;
            let factor = resize.scale_to_fit_and_warn(largest);
            let height = short(fit.exact.height * factor);
            resize.wrap(&format!("\\resizebox*{{!}}{{{height}bp}}{{"), "}");
        } else if inner_scale < wanted_scale {
            let largest = estimate * (uncertainty * wanted_scale);
            let factor = resize.scale_to_fit_and_warn(largest);
            let outer_scale = Decimal::<4>(wanted_scale * factor / inner_scale);
            resize.wrap(&format!("\\scalebox{{{outer_scale}}}{{"), "}");
        }

        // Then shrink it if it may pass a maximum. Once the width is exact, an exact height can only be a maximum.
        let max_height = setup.height.filter(|_| setup.width.is_some()).or(setup.max_height);
        let is_near_maximum = fit.is_shrunk(estimate * uncertainty.min(LARGER_BY_OTHERS));
        let other_side_has_maximum = (setup.width.is_some() && max_height.is_some())
            || (setup.height.is_some() && setup.max_width.is_some());
        if is_near_maximum || other_side_has_maximum {
            resize.shrink_to_fit(setup.max_width, max_height);
        }
        resize
    }

    /// Returns the factor that brings `size` within TeX's limit, and records a warning if it is not 1.
    fn scale_to_fit_and_warn(&mut self, size: Size) -> f64 {
        self.warning = scaling_warning(size);
        scale_to_fit_tex(size)
    }

    /// Makes TeX measure the box, and shrink it if it is too large.
    fn shrink_to_fit(&mut self, max_width: Option<Length>, max_height: Option<Length>) {
        let points = |side: Length| short(side.to_points().min(MAX_SIDE) - HALF_ROUNDING_STEP);

        let mut close = String::from("}");
        if let Some(width) = max_width.map(points) {
            close += &format!(
                "\\ifdim\\wd0>{width}bp \\setbox0\\hbox{{\\resizebox{{{width}bp}}{{!}}{{\\box0}}}}\\fi"
            );
        }
        if let Some(height) = max_height.map(points) {
            close += &format!(
                "\\ifdim\\dimexpr\\ht0+\\dp0>{height}bp \\setbox0\\hbox{{\\resizebox*{{!}}{{{height}bp}}{{\\box0}}}}\\fi"
            );
        }
        close += "\\box0}";
        self.wrap("\\mbox{\\setbox0\\hbox{", &close);
    }

    /// Makes a figure that has `width` at 10 pt scale with the document's font.
    pub fn scale_with_font(&mut self, width: f64) {
        let ems = Decimal::<4>(width / FONT_SIZE);
        self.wrap(
            &format!("\\resizebox{{{ems}\\dimexpr\\csname f@size\\endcsname bp\\relax}}{{!}}{{"),
            "}",
        );
    }

    /// Puts a command around all that is there so far.
    pub fn wrap(&mut self, open: &str, close: &str) {
        self.open.insert_str(0, open);
        self.close += close;
    }
}
