//! Joins TikZ or forest pictures into one file: as fragments to `\input`, as a whole document, or as beamer overlays.
//!
//! `figure` and `batch` make a [`Pictures`], add each picture with a function that writes it, and then finish it.

use std::io::Write;

use askama::Template;

use crate::choices::Format;
use crate::error::Result;

#[derive(Template)]
#[template(path = "standalone.tex", syntax = "angles")]
struct Preamble {
    is_forest: bool,
}

/// Opens the conditional that shows a picture on one overlay only.
#[derive(Template)]
#[template(path = "overlays.tex", syntax = "angles")]
struct Overlay {
    /// The picture's position among the overlays, from 1.
    stage: usize,
    /// The number of overlays.
    count: usize,
}

/// Writes pictures one after another, with whatever must go before, between and after them.
pub struct Pictures {
    /// Whether they are the cropped pages of a whole document.
    is_standalone: bool,
    is_forest: bool,
    /// What goes between two fragments.
    separator: &'static str,
    /// How many there will be, if they are the overlays of one slide.
    overlay_count: Option<usize>,
    added_count: usize,
}

impl Pictures {
    pub fn new(format: Format, is_standalone: bool, separator: &'static str) -> Self {
        Self {
            is_standalone,
            is_forest: format == Format::Forest,
            separator,
            overlay_count: None,
            added_count: 0,
        }
    }

    /// Prepares for `count` TikZ pictures that a beamer frame shows one at a time.
    pub fn overlays(count: usize) -> Self {
        let is_standalone = false;
        let separator = "";
        Self { overlay_count: Some(count), ..Self::new(Format::Tikz, is_standalone, separator) }
    }

    /// Whether the pictures share one group that shuts out the document's settings, so that none needs its own.
    pub fn are_guarded(&self) -> bool {
        self.overlay_count.is_some()
    }

    /// Adds a picture, and returns what `write_picture` returns.
    pub fn add<T>(
        &mut self,
        out: &mut dyn Write,
        write_picture: impl FnOnce(&mut dyn Write) -> Result<T>,
    ) -> Result<T> {
        self.added_count += 1;
        let closing = self.open_picture(out)?;
        let result = write_picture(out)?;
        out.write_all(closing.as_bytes())?;
        Ok(result)
    }

    /// Writes what goes before the newest picture, and returns what must go after it.
    fn open_picture(&self, out: &mut dyn Write) -> Result<&'static str> {
        if let Some(count) = self.overlay_count {
            Overlay { stage: self.added_count, count }.write_into(out)?;
            return Ok("\\fi\n");
        }

        let is_first = self.added_count == 1;
        if !self.is_standalone {
            if !is_first {
                out.write_all(self.separator.as_bytes())?;
            }
            return Ok("");
        }

        if is_first {
            Preamble { is_forest: self.is_forest }.write_into(out)?;
        }
        // The standalone class makes a page of each TikZ picture by itself, but a forest tree's page must be marked.
        if self.is_forest {
            out.write_all(b"\\begin{treeplotpage}%\n")?;
            return Ok("\\end{treeplotpage}\n");
        }
        Ok("")
    }

    pub fn finish(self, out: &mut dyn Write) -> Result<()> {
        if self.are_guarded() {
            out.write_all(b"\\endgroup%\n")?;
        }
        if self.is_standalone {
            out.write_all(b"\\end{document}\n")?;
        }
        Ok(())
    }
}
