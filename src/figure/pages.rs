//! Writes scenes as the pages of one file, in any picture format.
//!
//! A scene is a finished picture: a list of shapes and text. A figure adds one for each of its pages, and a batch one for
//! each of its trees. [`Pages`] passes each to the format's writer in `render`, and collects the warnings.

use std::io::Write;

use super::Report;
use crate::choices::{Format, TextMode};
use crate::error::{Error, Result};
use crate::options::{FigureKind, Options};
use crate::render;
use crate::scene::Scene;

/// The formats that draw any scene.
pub const PICTURE_FORMATS: &[Format] =
    &[Format::Svg, Format::Png, Format::Pdf, Format::Tikz, Format::Eps];

/// The LaTeX between one TikZ page and the next.
const PAGE_BREAK: &str = "\\par\\newpage\\noindent\n";

/// A file that is being written. It is complete only after [`finish`](Self::finish).
pub struct Pages<'a> {
    format: Format,
    options: &'a Options,
    out: &'a mut dyn Write,
    report: Report,
    /// Writes the LaTeX around and between TikZ pictures. In any other format it gets no pictures, and writes nothing.
    pictures: render::latex::Pictures,
    #[cfg(feature = "pdf")]
    pdf: Option<render::picture::pdf::Pdf>,
}

impl<'a> Pages<'a> {
    /// `count` is the number of pages that will be added. A batch may add fewer, if it leaves out trees that fail.
    /// For the steps of one figure it must be exact, since they may become beamer overlays.
    pub fn new(
        kind: FigureKind,
        format: Format,
        count: usize,
        options: &'a Options,
        out: &'a mut dyn Write,
    ) -> Self {
        let is_document = format == Format::Tikz && options.standalone;
        let is_revealed = options.reveal
            && matches!(kind, FigureKind::Tree | FigureKind::Stages | FigureKind::Sieve);
        // With `reveal`, each step has a page. In TikZ that is not a whole document, those pages
        // become beamer overlays on one slide.
        let pictures = if is_revealed && format == Format::Tikz && !is_document && count > 1 {
            render::latex::Pictures::overlays(count)
        } else {
            render::latex::Pictures::new(format, is_document, PAGE_BREAK)
        };

        Self {
            format,
            options,
            out,
            report: Report::of(options.warnings(kind, format)),
            pictures,
            #[cfg(feature = "pdf")]
            pdf: (format == Format::Pdf)
                .then(|| render::picture::pdf::Pdf::new(count, options.css.is_some())),
        }
    }

    /// Writes `scene` as the next page.
    ///
    /// SVG, PNG and EPS hold one picture. The caller must not add a second, which would be appended and spoil the file.
    pub fn add(&mut self, scene: &Scene) -> Result<()> {
        let needs_css_feature =
            self.options.css.is_some() && matches!(self.format, Format::Png | Format::Pdf);
        if needs_css_feature && !cfg!(feature = "css") {
            return Err(Error::input("this build of treeplot lacks the `css` feature"));
        }

        // Our fonts need not have every glyph if TeX sets the text, or an SVG keeps it as text ("live") for the viewer.
        let is_live_svg = self.format == Format::Svg && self.options.text == TextMode::Live;
        if self.format != Format::Tikz && !is_live_svg {
            self.report.note(scene.check_glyphs()?);
        }

        self.render(scene)?;
        self.report.note(scene.frame.warnings.iter().cloned());
        Ok(())
    }

    fn render(&mut self, scene: &Scene) -> Result<()> {
        let out = &mut *self.out;
        let options = self.options;
        match self.format {
            Format::Svg => {
                writeln!(out, "{}", render::picture::svg::document(scene, options.text)?)?
            }
            #[cfg(feature = "png")]
            Format::Png => crate::run::current(|run| {
                // The stamps are the run's cache of rasterised shapes.
                render::picture::png::write(scene, options.dpi, &run.state().stamps, out)
            })?,
            #[cfg(feature = "pdf")]
            Format::Pdf => {
                if let Some(pdf) = &mut self.pdf {
                    self.report.note(pdf.add_page(scene)?);
                }
            }
            Format::Eps => render::picture::eps::write(scene, out)?,
            Format::Tikz => {
                // A TeX group shuts out babel's shorthands and the styles of other pictures. Overlays share one
                // such group, and are then "guarded". Any other picture opens its own.
                let is_guarded = self.pictures.are_guarded();
                let warning = self
                    .pictures
                    .add(out, |out| render::latex::tikz::write(scene, is_guarded, out))?;
                self.report.note(warning);
            }
            format => {
                return Err(Error::input(format!(
                    "this build of treeplot lacks the `{format}` feature"
                )));
            }
        }
        Ok(())
    }

    /// Writes the end of the file, and returns the warnings about all its pages.
    pub fn finish(self) -> Result<Report> {
        #[cfg(feature = "pdf")]
        if let Some(pdf) = self.pdf {
            self.out.write_all(&pdf.finish()?)?;
        }
        self.pictures.finish(self.out)?;
        Ok(self.report)
    }
}
