//! A figure ready to write: the one place where kinds of figure meet formats.

use std::io::{BufWriter, Write};
use std::sync::OnceLock;

use crate::arithmetic::Arithmetic;
use crate::error::{Error, Result};
use crate::figure::table::{TablePages, TableRange};
use crate::figure::{Content, Drawing, Sieve, SieveCells, check_picture, panels};
use crate::limits;
use crate::number::{Number, grouped};
use crate::options::{Format, Options};
use crate::render;
use crate::scene::Scene;
use crate::tree::{LabeledTree, Tree};

/// The text height of an A4 page with 20 mm margins, and of LaTeX's default page less a little.
const PAGE_HEIGHT: f64 = 728.5;
const FRAGMENT_HEIGHT: f64 = 535.0;

/// A tree, a sheet, stages, a sieve or a table, with the options to draw it by.
///
/// ```
/// use treeplot::{Figure, Format, Options, Tree};
///
/// let figure = Figure::tree(&Tree::from_number(25)?, &Options::default())?;
/// assert_eq!(figure.to_bytes(Format::Newick)?, b"((1,1)2,(1,(1,(1,1)2)3)5)25;\n");
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Figure {
    subject: Subject,
    options: Options,
}

#[derive(Debug, Clone)]
enum Subject {
    Tree(Content),
    Stages(Content),
    Sheet(Vec<Content>),
    Sieve(SieveCells),
    /// The pages are made only for the formats that have them. The others stream.
    Table(TableRange, OnceLock<Result<TablePages>>),
}

/// The kinds of figure, for what can be said before one is made.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Tree,
    Stages,
    Sheet,
    Sieve,
    Table,
}

impl Kind {
    pub fn formats(self) -> &'static [Format] {
        use Format::*;
        match self {
            Self::Tree => &[Svg, Png, Pdf, Dot, Tikz, Forest, Json, Newick, Text, Html],
            Self::Stages | Self::Sieve => &[Svg, Png, Pdf, Tikz, Text],
            Self::Sheet => &[Svg, Png, Pdf, Tikz],
            Self::Table => &[Latex, Pdf, Svg, Png, Tikz, Csv, Json, Markdown, Text],
        }
    }

    /// "LaTeX" means TikZ, except for a table.
    pub fn meaning_of(self, format: Format) -> Format {
        if format == Format::Latex && self != Self::Table { Format::Tikz } else { format }
    }

    pub fn check(self, format: Format) -> Result<()> {
        let subject = match self {
            Self::Tree => "a tree",
            Self::Stages => "the stages of a tree",
            Self::Sheet => "a sheet",
            Self::Sieve => "a sieve",
            Self::Table => "a table",
        };
        format.check_among(self.formats(), subject)
    }
}

/// What there is to know after a figure is written.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Report {
    /// Where the output departs from what was asked, or may trouble a viewer.
    pub warnings: Vec<String>,
}

impl Report {
    pub(crate) fn note(&mut self, warning: Option<String>) {
        self.warnings.extend(warning.filter(|warning| !self.warnings.contains(warning)));
    }
}

impl Figure {
    fn new(subject: Subject, options: &Options) -> Result<Self> {
        options.check()?;
        Ok(Self { subject, options: options.clone() })
    }

    /// One tree. It is numbered now, unless the options leave the numbers out.
    pub fn tree(tree: &Tree, options: &Options) -> Result<Self> {
        Self::of_tree(
            Content::of_sketch(tree.sketch(), options, &mut Arithmetic::default())?,
            options,
        )
    }

    /// A tree with your own labels.
    pub fn labeled(tree: &LabeledTree, options: &Options) -> Result<Self> {
        Self::of_tree(Content::of_labeled(tree, options)?, options)
    }

    /// A tree being numbered from its leaves, with a panel for each height.
    pub fn stages(tree: &Tree, options: &Options) -> Result<Self> {
        Self::of_stages(
            Content::of_sketch(tree.sketch(), options, &mut Arithmetic::default())?,
            options,
        )
    }

    /// Several trees at one scale, as a captioned grid.
    pub fn sheet(trees: &[Tree], options: &Options) -> Result<Self> {
        Self::check_sheet(trees.len() as u64)?;
        let mut arithmetic = Arithmetic::default();
        let content = |tree: &Tree| Content::of_sketch(tree.sketch(), options, &mut arithmetic);
        Self::of_sheet(trees.iter().map(content).collect::<Result<_>>()?, options)
    }

    /// The paper's dot sieve.
    pub fn sieve(sieve: &Sieve, options: &Options) -> Result<Self> {
        options.check()?;
        let caption =
            options.caption.as_ref().map(|it| it.replace("{n}", &sieve.cells.to_string()));
        let options = Options { caption, ..options.clone() };
        Ok(Self { subject: Subject::Sieve(SieveCells::new(sieve, &options)?), options })
    }

    /// The (type, order) table from `first` to `last`, both included.
    pub fn table(
        first: impl Into<Number>,
        last: impl Into<Number>,
        options: &Options,
    ) -> Result<Self> {
        Self::new(
            Subject::Table(TableRange::new(&first.into(), &last.into())?, OnceLock::new()),
            options,
        )
    }

    pub(crate) fn of_tree(content: Content, options: &Options) -> Result<Self> {
        Self::new(Subject::Tree(content), options)
    }

    pub(crate) fn of_stages(content: Content, options: &Options) -> Result<Self> {
        if !options.numbers {
            return Err(Error::input(
                "stages show a tree being numbered, so --no-numbers leaves nothing to show",
            ));
        }
        check_picture((content.shape.heights()[0] + 1).saturating_mul(content.shape.len()))?;
        Self::new(Subject::Stages(content), options)
    }

    pub(crate) fn of_sheet(contents: Vec<Content>, options: &Options) -> Result<Self> {
        check_picture(contents.iter().map(|content| content.shape.len()).sum())?;
        Self::new(Subject::Sheet(contents), options)
    }

    pub(crate) fn check_sheet(trees: u64) -> Result<()> {
        let limit = limits::SHEET_TREES as u64;
        match trees {
            0 => Err(Error::input("a sheet needs at least one tree")),
            _ if trees <= limit => Ok(()),
            _ => Err(Error::too_large(format!(
                "too many trees for one sheet: the limit is {}",
                grouped(limit)
            ))),
        }
    }

    /// The figure as SVG text.
    pub fn to_svg(&self) -> Result<String> {
        self.check_one_image(Format::Svg)?;
        render::svg::render(&self.scene(0, Format::Svg)?, self.options.text)
    }

    /// The whole figure in `format`. [`write`](Self::write) also reports warnings.
    pub fn to_bytes(&self, format: Format) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.write_into(format, &mut bytes)?;
        Ok(bytes)
    }

    /// Writes the whole figure.
    ///
    /// Fails if the format makes no sense for it, or holds one picture where there are several
    /// [pages](Self::page_count).
    pub fn write(&self, format: Format, out: impl Write) -> Result<Report> {
        buffered(out, |out| self.write_into(format, out))
    }

    /// How many pages the figure has in `format`. Only long tables and sieves have more than one.
    pub fn page_count(&self, format: Format) -> Result<usize> {
        self.kind().check(format)?;
        Ok(match (&self.subject, format) {
            (Subject::Table(..), Format::Csv | Format::Json | Format::Markdown | Format::Text) => 1,
            (Subject::Table(range, pages), _) => self.table_pages(*range, pages)?.pages().len(),
            (Subject::Sieve(cells), _) => {
                cells.pages(self.page_height(format), &self.options).len()
            }
            _ => 1,
        })
    }

    /// Writes one page, counted from 0, as SVG, PNG, PDF or TikZ.
    pub fn write_page(&self, page: usize, format: Format, out: impl Write) -> Result<Report> {
        format
            .check_among(&[Format::Svg, Format::Png, Format::Pdf, Format::Tikz], "a single page")?;
        let pages = self.page_count(format)?;
        if page >= pages {
            return Err(Error::input(format!(
                "there is no page {page}: the pages are 0 to {}",
                pages - 1
            )));
        }
        buffered(out, |out| self.write_scenes(page..page + 1, format, out))
    }

    fn kind(&self) -> Kind {
        match self.subject {
            Subject::Tree(_) => Kind::Tree,
            Subject::Stages(_) => Kind::Stages,
            Subject::Sheet(_) => Kind::Sheet,
            Subject::Sieve(_) => Kind::Sieve,
            Subject::Table(..) => Kind::Table,
        }
    }

    fn check_one_image(&self, format: Format) -> Result<()> {
        match self.page_count(format)? {
            pages @ 2.. if format.holds_one_picture() => Err(Error::input(format!(
                "this is {pages} pages, and {format} holds one: write a file for each page (-o), or use pdf"
            ))),
            _ => Ok(()),
        }
    }

    fn page_height(&self, format: Format) -> f64 {
        match format {
            Format::Tikz if !self.options.standalone => FRAGMENT_HEIGHT,
            Format::Tikz | Format::Pdf => PAGE_HEIGHT,
            _ => f64::INFINITY,
        }
    }

    fn table_pages<'a>(
        &self,
        range: TableRange,
        pages: &'a OnceLock<Result<TablePages>>,
    ) -> Result<&'a TablePages> {
        pages.get_or_init(|| TablePages::new(range, &self.options)).as_ref().map_err(Error::clone)
    }

    pub(crate) fn scene(&self, page: usize, format: Format) -> Result<Scene> {
        let options = match format {
            Format::Png => &self.options.in_pixels(),
            _ => &self.options,
        };
        Ok(match &self.subject {
            Subject::Tree(content) => Drawing::fitted(content, options).scene()?,
            Subject::Stages(content) => panels::stages(content, options),
            Subject::Sheet(contents) => panels::sheet(contents, options),
            Subject::Sieve(cells) => cells
                .scene(cells.pages(self.page_height(format), options).swap_remove(page), options),
            Subject::Table(range, pages) => {
                let table = self.table_pages(*range, pages)?;
                table.scene(table.pages().nth(page).unwrap_or_default(), options)
            }
        })
    }

    pub(crate) fn write_into(&self, format: Format, out: &mut dyn Write) -> Result<Report> {
        self.check_one_image(format)?;
        let options = &self.options;
        match (&self.subject, format) {
            (_, Format::Svg | Format::Png | Format::Pdf | Format::Tikz) => {
                return self.write_scenes(0..self.page_count(format)?, format, out);
            }
            (Subject::Tree(tree), Format::Dot) => {
                render::dot::write(&Drawing::fitted(tree, options), out)
            }
            (Subject::Tree(tree), Format::Json) => {
                render::json::write(&Drawing::fitted(tree, options), out)
            }
            (Subject::Tree(tree), Format::Forest) => {
                let mut pictures = render::Pictures::new(format, options.standalone, "");
                pictures
                    .add(out, |out| render::forest::write(&Drawing::new(tree, options), out))?;
                pictures.finish(out)
            }
            (Subject::Tree(tree), Format::Html) => {
                render::html::write(&[render::html::Card::new(tree, options)?], options, out)
            }
            (Subject::Tree(tree), Format::Newick) => render::newick::write(tree, out),
            (Subject::Tree(tree), _) => render::text::write_tree(tree, out),
            (Subject::Stages(tree), _) => render::text::write_stages(tree, out),
            (Subject::Sieve(cells), _) => {
                render::text::write_sieve(cells, options.caption.as_deref(), out)
            }
            (Subject::Table(range, pages), Format::Latex) => {
                render::table_latex::write(self.table_pages(*range, pages)?, options, out)
            }
            (Subject::Table(range, _), _) => render::table_data::write(*range, format, out),
            (Subject::Sheet(_), _) => Kind::Sheet.check(format),
        }?;
        Ok(Report::default())
    }

    fn write_scenes(
        &self,
        pages: std::ops::Range<usize>,
        format: Format,
        out: &mut dyn Write,
    ) -> Result<Report> {
        let (mut report, mut about_options) = (Report::default(), Vec::new());
        let mut scene = |page: usize| {
            let scene = self.scene(page, format)?;
            about_options.clone_from(&scene.frame.warnings);
            Ok::<Scene, Error>(scene)
        };
        match format {
            Format::Svg => out.write_all(
                render::svg::render(&scene(pages.start)?, self.options.text)?.as_bytes(),
            )?,
            #[cfg(feature = "png")]
            Format::Png => render::png::write(&scene(pages.start)?, self.options.dpi, out)?,
            #[cfg(feature = "pdf")]
            Format::Pdf => {
                let mut pdf = render::pdf::Pdf::new();
                for page in pages {
                    report.note(pdf.add_page(&scene(page)?)?);
                }
                out.write_all(&pdf.finish()?)?;
            }
            Format::Tikz => {
                let page_break = "\\par\\newpage\\noindent\n";
                let mut pictures =
                    render::Pictures::new(format, self.options.standalone, page_break);
                for page in pages {
                    report.note(pictures.add(out, |out| render::tikz::write(&scene(page)?, out))?);
                }
                pictures.finish(out)?;
            }
            _ => {
                return Err(Error::input(format!(
                    "this build of treeplot lacks the `{format}` feature"
                )));
            }
        }
        report.warnings.extend(about_options);
        Ok(report)
    }
}

fn buffered(
    out: impl Write,
    write: impl FnOnce(&mut dyn Write) -> Result<Report>,
) -> Result<Report> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    let report = write(&mut out)?;
    out.flush()?;
    Ok(report)
}
