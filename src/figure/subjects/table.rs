//! The [`Subject`] of a table, which has a row for each number or tree.
//!
//! By default a row holds a number and its pair, which is the numbers of its tree's two children. The option `fields`
//! chooses other columns. Pictures and LaTeX are divided into pages, and the other formats are streamed row by row.

use std::io::Write;
use std::sync::OnceLock;

use super::Subject;
use crate::choices::Format;
use crate::compose::table::{TablePages, TableRange};
use crate::error::{Error, Result};
use crate::explore::Rows;
use crate::figure::Report;
use crate::options::{FigureKind, Options};
use crate::parse::Request;
use crate::render;
use crate::scene::Scene;

#[derive(Debug)]
pub struct Table {
    rows: Rows,
    /// Set if the rows are one range of numbers with their pairs. Such a table has a faster writer and its own design.
    pair_range: Option<TableRange>,
    /// Computed on first use, since the formats that stream do not need it.
    pages: OnceLock<Result<TablePages>>,
}

impl Table {
    /// A table with a row for each tree of the requests. A request is one item of the input, such as a tree or a range.
    pub fn new(requests: Vec<Request>, options: &Options) -> Self {
        let columns = options.fields.clone().unwrap_or_default().0;
        Self { rows: Rows { requests, columns }, pair_range: None, pages: OnceLock::new() }
    }

    pub fn of_range(range: TableRange, options: &Options) -> Self {
        let numbers =
            Request::Numbers { first: range.first.into(), count: range.last - range.first + 1 };
        let pair_range = options.fields.is_none().then_some(range);
        Self { pair_range, ..Self::new(vec![numbers], options) }
    }

    fn pages(&self, options: &Options) -> Result<&TablePages> {
        let pages = self.pages.get_or_init(|| match self.pair_range {
            Some(range) => TablePages::of_pairs(range, options.page_setup()),
            None => TablePages::of_fields(&self.rows, options.page_setup()),
        });
        pages.as_ref().map_err(Error::clone)
    }
}

impl Subject for Table {
    fn kind(&self) -> FigureKind {
        FigureKind::Table
    }

    fn page_count(&self, format: Format, options: &Options) -> Result<usize> {
        match format {
            Format::Csv | Format::Json | Format::Markdown | Format::Text | Format::Bfile => Ok(1),
            _ => Ok(self.pages(options)?.pages().len()),
        }
    }

    fn scene(&self, page: usize, _: Format, options: &Options) -> Result<Scene> {
        let table = self.pages(options)?;
        let rows = table.pages().nth(page).unwrap_or_default();
        Ok(table.scene(rows, options.page_setup()))
    }

    fn write_data(&self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        if format == Format::Latex {
            let pages = self.pages(options)?;
            let warnings =
                render::latex::table::write(pages, options.page_setup(), options.standalone, out)?;
            return Ok(Report::of(warnings));
        }

        // The faster writer does not write a b-file, which is the OEIS's format for one sequence.
        if let Some(range) = self.pair_range
            && format != Format::Bfile
        {
            render::data::pairs::write(range, format, out)?;
            return Ok(Report::default());
        }

        let warning = render::data::fields::write(&self.rows, format, out)?;
        Ok(Report::of(warning))
    }
}
