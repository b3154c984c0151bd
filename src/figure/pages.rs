//! Scenes as the pages of one file.

use std::io::Write;
use std::ops::Range;

use super::Report;
use super::subjects::Subject;
use crate::choices::{Format, TextMode};
use crate::error::{Error, Result};
use crate::options::{FigureKind, Options};
use crate::render;
use crate::scene::Scene;

/// The formats that draw any scene.
pub const PICTURE_FORMATS: &[Format] =
    &[Format::Svg, Format::Png, Format::Pdf, Format::Tikz, Format::Eps];

pub struct Pages<'a> {
    format: Format,
    options: &'a Options,
    out: &'a mut dyn Write,
    report: Report,
    pictures: render::latex::Pictures,
    #[cfg(feature = "pdf")]
    pdf: Option<render::picture::pdf::Pdf>,
}

impl<'a> Pages<'a> {
    /// `count` is the most pages that will be added.
    pub fn new(
        kind: FigureKind,
        format: Format,
        count: usize,
        options: &'a Options,
        out: &'a mut dyn Write,
    ) -> Self {
        let is_document = format == Format::Tikz && options.standalone;
        let is_revealed = options.reveal && kind == FigureKind::Stages;
        Self {
            format,
            options,
            out,
            report: Report::of(options.warnings(kind, format)),
            pictures: match is_revealed && format == Format::Tikz && !is_document && count > 1 {
                true => render::latex::Pictures::overlays(count),
                false => {
                    render::latex::Pictures::new(format, is_document, "\\par\\newpage\\noindent\n")
                }
            },
            #[cfg(feature = "pdf")]
            pdf: (format == Format::Pdf)
                .then(|| render::picture::pdf::Pdf::new(count, options.css.is_some())),
        }
    }

    pub fn add(&mut self, scene: &Scene) -> Result<()> {
        let (out, options) = (&mut *self.out, self.options);
        if !cfg!(feature = "css")
            && options.css.is_some()
            && matches!(self.format, Format::Png | Format::Pdf)
        {
            return Err(Error::input("this build of treeplot lacks the `css` feature"));
        }
        if self.format != Format::Tikz
            && (self.format, options.text) != (Format::Svg, TextMode::Live)
        {
            self.report.note(scene.check_glyphs()?);
        }
        match self.format {
            Format::Svg => {
                writeln!(out, "{}", render::picture::svg::document(scene, options.text)?)?
            }
            #[cfg(feature = "png")]
            Format::Png => render::picture::png::write(scene, options.dpi, out)?,
            #[cfg(feature = "pdf")]
            Format::Pdf => {
                self.report.note(self.pdf.as_mut().map_or(Ok(None), |pdf| pdf.add_page(scene))?);
            }
            Format::Eps => render::picture::eps::write(scene, out)?,
            Format::Tikz => {
                let is_guarded = self.pictures.are_guarded();
                self.report.note(
                    self.pictures
                        .add(out, |out| render::latex::tikz::write(scene, is_guarded, out))?,
                );
            }
            format => {
                return Err(Error::input(format!(
                    "this build of treeplot lacks the `{format}` feature"
                )));
            }
        }
        self.report.note(scene.frame.warnings.iter().cloned());
        Ok(())
    }

    pub fn finish(self) -> Result<Report> {
        #[cfg(feature = "pdf")]
        if let Some(pdf) = self.pdf {
            self.out.write_all(&pdf.finish()?)?;
        }
        self.pictures.finish(self.out)?;
        Ok(self.report)
    }
}

impl dyn Subject {
    /// Writes all of it. The options have been checked.
    pub fn write(&self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        let format = self.kind().format_for(format)?;
        match self.page_count(format, options)? {
            pages @ 2.. if format.holds_one_picture() => Err(Error::input(format!(
                "this is {pages} pages, and {format} holds one: write it to a named file, which makes one for each page, or use pdf"
            ))),
            pages if PICTURE_FORMATS.contains(&format) => {
                self.write_pages(0..pages, format, options, out)
            }
            _ => self.write_data(format, options, out),
        }
    }

    pub fn write_pages(
        &self,
        wanted: Range<usize>,
        format: Format,
        options: &Options,
        out: &mut dyn Write,
    ) -> Result<Report> {
        let options = match format {
            Format::Png => &options.in_pixels(),
            _ => options,
        };
        let mut pages = Pages::new(self.kind(), format, wanted.len(), options, out);
        for page in wanted {
            pages.add(&self.scene(page, format, options)?)?;
        }
        pages.finish()
    }
}
