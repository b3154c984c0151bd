//! The [`Subject`] of a dot sieve: rows of cells, one for each number, with dots that count its prime factors.
//!
//! `compose::sieve` fills and draws the cells. This file decides how high a page is in each format.

use std::io::Write;

use super::Subject;
use crate::choices::Format;
use crate::compose::{SieveCells, check_picture};
use crate::error::Result;
use crate::figure::Report;
use crate::number::Number;
use crate::options::{FigureKind, Options};
use crate::render;
use crate::scene::Scene;
use crate::text::plain;

/// The text height of an A4 page with 20 mm margins, in points.
const A4_TEXT_HEIGHT: f64 = 728.5;
/// A little less than the text height of LaTeX's default page, in points, into which a TikZ fragment must fit.
const LATEX_TEXT_HEIGHT: f64 = 535.0;

impl Subject for SieveCells {
    fn kind(&self) -> FigureKind {
        FigureKind::Sieve
    }

    fn number(&self) -> Option<Number> {
        // There is an entry for each cell, so this is the last cell's number.
        Some(self.dots.len().into())
    }

    fn page_count(&self, format: Format, options: &Options) -> Result<usize> {
        if options.reveal && format != Format::Text {
            let frames = self.visible_steps().len();
            check_picture(frames.saturating_mul(self.dots.len()))?;
            return Ok(frames);
        }
        Ok(self.pages(max_page_height(format, options), options.page_setup()).len())
    }

    fn scene(&self, page: usize, format: Format, options: &Options) -> Result<Scene> {
        let setup = options.page_setup();
        let mut pages = self.pages(max_page_height(format, options), setup);
        if !options.reveal {
            return Ok(self.page(pages.swap_remove(page), setup));
        }

        let steps = self.visible_steps();
        if page + 1 < steps.len() {
            return Ok(self.earlier_frame(steps[page], setup));
        }
        let rows = pages.swap_remove(0);
        Ok(self.page(rows, setup))
    }

    fn write_data(&self, _: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        let caption = options.caption.as_ref().map(|caption| plain(caption, options.math));
        render::data::text::write_sieve(self, caption.as_deref(), out)?;
        Ok(Report::default())
    }
}

/// The height in points at which a new page starts. It is infinite if the sieve stays on one page.
fn max_page_height(format: Format, options: &Options) -> f64 {
    // A height in the options is that of the whole figure, and a talk shows all the rows in each frame.
    if options.reveal || options.height.is_some() || options.max_height.is_some() {
        return f64::INFINITY;
    }
    match format {
        Format::Tikz if !options.standalone => LATEX_TEXT_HEIGHT,
        Format::Tikz | Format::Pdf => A4_TEXT_HEIGHT,
        _ => f64::INFINITY,
    }
}
