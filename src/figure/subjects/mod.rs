//! The things that a figure can show, with one file for each kind.
//!
//! A [`Figure`](super::Figure) holds one [`Subject`] and the options, and asks the subject for its output. For a picture
//! format the subject gives a scene for each page, which is a list of shapes and text that any picture writer can draw.
//! It writes every other format itself.

mod explanation;
mod one_tree;
mod sheet;
mod sieve;
mod stages;
mod table;

use std::fmt::Debug;
use std::io::Write;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};

pub use explanation::Explanation;
pub use one_tree::{OneTree, selected_levels};
pub use sheet::Sheet;
pub use stages::Stages;
pub use table::Table;

use super::pages::PICTURE_FORMATS;
use super::{Pages, Report};
use crate::choices::Format;
use crate::error::{Error, Result};
use crate::number::Number;
use crate::options::{FigureKind, Options};
use crate::resolve::StyledTree;
use crate::scene::Scene;

/// What a figure shows. Its methods are only called with formats that its kind supports.
pub trait Subject: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn kind(&self) -> FigureKind;

    /// The number that it is about, if there is one.
    fn number(&self) -> Option<Number> {
        None
    }

    /// The tree, if the figure is of just one.
    fn one_tree(&self) -> Option<&StyledTree> {
        None
    }

    /// How many pages it has in a format.
    fn page_count(&self, _: Format, _: &Options) -> Result<usize> {
        Ok(1)
    }

    /// The picture on one page, counted from 0.
    fn scene(&self, page: usize, format: Format, options: &Options) -> Result<Scene>;

    /// Writes a format that is not one of [`PICTURE_FORMATS`].
    fn write_data(&self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report>;
}

impl dyn Subject {
    /// Writes the whole subject. The caller has checked the options.
    pub fn write(&self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        let format = self.kind().format_for(format)?;
        let page_count = self.page_count(format, options)?;
        if page_count > 1 && format.holds_one_picture() {
            return Err(Error::input(format!(
                "this is {page_count} pages, and {format} holds one"
            ))
            .with_hint("write it to a named file, which makes one for each page, or use pdf"));
        }

        if PICTURE_FORMATS.contains(&format) {
            self.write_pages(0..page_count, format, options, out)
        } else {
            self.write_data(format, options, out)
        }
    }

    /// Writes some of the pages as one file, in a picture format.
    pub fn write_pages(
        &self,
        page_range: Range<usize>,
        format: Format,
        options: &Options,
        out: &mut dyn Write,
    ) -> Result<Report> {
        let options = match format {
            Format::Png => &options.in_pixels(),
            _ => options,
        };
        let mut pages = Pages::new(self.kind(), format, page_range.len(), options, out);
        for page in page_range {
            pages.add(&self.scene(page, format, options)?)?;
        }
        pages.finish()
    }
}
