//! The public [`Figure`]: something to show, with the options to draw it by, ready to write in any format that can hold it.
//!
//! Front ends make a figure with one of its constructors, or through `batch` from text. What it shows is its
//! [`Subject`], which does the work for each format. `steps` converts the options into the settings of the later steps,
//! `panels` joins figures in a sheet, `pages` writes pictures, `gallery` writes HTML, and a [`Report`] carries the warnings back to the caller.

pub mod gallery;
mod pages;
mod panels;
mod report;
mod steps;
pub mod subjects;

use std::io::{BufWriter, Write};
use std::sync::Arc;

pub use pages::Pages;
pub use report::{Report, strict_error, write_unless_warned};

use crate::arithmetic::Arithmetic;
use crate::choices::Format;
use crate::compose::table::TableRange;
use crate::compose::{Drawing, PlacedTree, Sieve, SieveCells};
use crate::error::{Error, Result};
use crate::number::Number;
use crate::options::{FigureKind, Options};
use crate::render;
use crate::resolve::{StyledTree, caption_about};
use crate::run::Interruptible;
use crate::tree::{LabeledTree, Tree};
use crate::{text, threads};
use pages::PICTURE_FORMATS;
use subjects::{OneTree, Sheet, Stages, Subject, Table};

/// The writers make many small writes, which are collected into blocks of this size.
const OUTPUT_BUFFER_BYTES: usize = 1 << 16;

/// A tree, a sheet, stages, a sieve or a table, with the options to draw it by.
///
/// A sheet is a grid of trees. Stages show one tree being numbered from its leaves up. A sieve has a cell for each
/// number, with dots that count its prime factors.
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
    subject: Arc<dyn Subject>,
    options: Options,
    /// What was reported while it was made: warnings about its trees' sources, and trees that a sheet left out.
    pub(crate) earlier: Report,
}

impl Figure {
    pub(crate) fn new(subject: impl Subject + 'static, options: &Options) -> Result<Self> {
        options.check()?;
        let options =
            Options { caption: options.caption.clone().map(text::to_nfc), ..options.clone() };
        Ok(Self { subject: Arc::new(subject), options, earlier: Report::default() })
    }

    /// Makes a figure of one tree. If the options need numbers that it lacks, this call computes
    /// them, which can be slow.
    pub fn tree(tree: &Tree, options: &Options) -> Result<Self> {
        Self::new(OneTree::new(tree.input().clone(), options)?, options)
    }

    /// Makes a figure of a tree with your own labels.
    pub fn labeled(tree: &LabeledTree, options: &Options) -> Result<Self> {
        Self::new(OneTree::new(tree.to_input()?, options)?, options)
    }

    /// Makes a figure of a tree being numbered from its leaves, with a panel for each height.
    pub fn stages(tree: &Tree, options: &Options) -> Result<Self> {
        let tree =
            StyledTree::new(tree.input().clone(), &options.rules()?, &mut Arithmetic::default())?;
        Self::new(Stages::new(tree, options)?, options)
    }

    /// Makes a captioned grid of several trees, all at one scale.
    pub fn sheet(trees: &[Tree], options: &Options) -> Result<Self> {
        Sheet::check_count(trees.len() as u64)?;
        let rules = options.rules_for_sheet(trees.len() as u64)?;

        let mut arithmetic = Arithmetic::default();
        let mut styled_trees = Vec::with_capacity(trees.len());
        for tree in trees {
            styled_trees.push(StyledTree::new(tree.input().clone(), &rules, &mut arithmetic)?);
        }
        Self::new(Sheet::new(styled_trees)?, options)
    }

    /// Makes a figure of the dot sieve from Skliar, Gapper and Monge's paper.
    pub fn sieve(sieve: &Sieve, options: &Options) -> Result<Self> {
        // The sieve's own step conflicts with `reveal`, as that of the options does.
        Options { step: sieve.step.or(options.step), ..options.clone() }.check()?;
        let caption = options
            .caption
            .as_ref()
            .map(|template| caption_about(&sieve.cells.into(), template, options.math));
        let options = Options { caption, ..options.clone() };

        let mut sieve = sieve.clone();
        sieve.pairs |= options.pairs;
        sieve.step = sieve.step.or(options.step);

        let cells = SieveCells::new(&sieve, options.page_setup())?;
        Ok(Self { subject: Arc::new(cells), options, earlier: Report::default() })
    }

    /// The table of pairs, or of the options' [fields](Options::fields), from `first` to `last`, both included.
    ///
    /// A number's pair is its type and its order, which are the two children of its tree's root.
    pub fn table(
        first: impl Into<Number>,
        last: impl Into<Number>,
        options: &Options,
    ) -> Result<Self> {
        let range = TableRange::new(&first.into(), &last.into())?;
        Self::new(Table::of_range(range, options), options)
    }

    /// The kind of figure, such as a tree or a table.
    pub fn kind(&self) -> FigureKind {
        self.subject.kind()
    }

    /// The tree's number or the sieve's last cell, short enough for a file's name.
    /// It is `None` for a sheet, a table, or a tree whose number is unknown.
    pub fn file_number(&self) -> Option<String> {
        self.subject.number().as_ref().map(Number::file_stem)
    }

    /// Lays the tree out, and says where its nodes and edges are. Fails unless the figure is of one tree.
    pub fn placed(&self) -> Result<PlacedTree<'_>> {
        let tree = self.subject.one_tree().ok_or_else(|| {
            Error::input(format!(
                "only a figure of one tree has placed nodes, and this one's kind is {}",
                self.kind()
            ))
        })?;
        Ok(PlacedTree::new(Drawing::fitted(tree, self.options.page_setup())))
    }

    /// The figure as SVG text.
    pub fn to_svg(&self) -> Result<String> {
        let bytes = self.to_bytes(Format::Svg)?;
        Ok(String::from_utf8(bytes).expect("SVG is written from text"))
    }

    /// The figure's shapes and text as JSON, for a typesetter that sets the text itself.
    ///
    /// It is an array of the pages that a PDF has. Lengths are points from a page's top left corner, with `y`
    /// growing downwards. A colour is `#rrggbb`, perhaps with an opacity, or `text` for that of the document.
    ///
    /// | object | keys |
    /// | --- | --- |
    /// | a page | `width`, `height`, `baseline`, `background`, `alt`, `shapes` and `texts` |
    /// | a shape | `fill`, `stroke` with `thickness`, `dash` and `gap`, and `steps`: each is `M`, `L`, `C` or `Z`, and its points |
    /// | a text | `words` and a `tag` to lower; `x` and `y` on the baseline; `anchor`, the share of it that is left of `x`; `size`; `ems`, the width kept for it; `color`; `bold` and `italic`; `room`, the number of a label of the typesetter's own that it stands for |
    pub fn to_parts(&self) -> Result<String> {
        let mut pages = Vec::new();
        for page in 0..self.page_count(Format::Pdf)? {
            let scene = self.subject.scene(page, Format::Pdf, &self.options)?;
            pages.push(render::picture::parts::page(&scene));
        }
        Ok(serde_json::Value::Array(pages).to_string())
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

    /// How many pages the figure has in `format`. Only long tables and sieves, and figures with the
    /// option `reveal`, have more than one.
    pub fn page_count(&self, format: Format) -> Result<usize> {
        self.subject.page_count(self.kind().format_for(format)?, &self.options)
    }

    /// Writes one page, counted from 0, as SVG, PNG, PDF, EPS or TikZ.
    pub fn write_page(&self, page: usize, format: Format, out: impl Write) -> Result<Report> {
        format.check_among(PICTURE_FORMATS, "a single page")?;
        let pages = self.page_count(format)?;
        if page >= pages {
            return Err(Error::input(format!(
                "there is no page {page}: the pages are 0 to {}",
                pages - 1
            )));
        }

        let write = |out: &mut dyn Write| {
            let report = self.subject.write_pages(page..page + 1, format, &self.options, out)?;
            Ok(report.after(&self.earlier))
        };
        buffered(out, |out| write_unless_warned(&self.options, out, write))
    }

    /// Writes each page as a file of its own, on all cores. `save` gets its index and its bytes.
    pub fn write_each_page(
        &self,
        format: Format,
        save: impl Fn(usize, &[u8]) -> Result<()> + Sync,
    ) -> Result<Report> {
        let write = |page: usize| {
            let mut bytes = Vec::new();
            let report = self.write_page(page, format, &mut bytes)?;
            save(page, &bytes)?;
            Ok::<_, Error>(report.into_diagnostics())
        };
        let warnings = threads::try_map((0..self.page_count(format)?).collect(), write)?;
        Ok(Report::of(warnings.concat()).after(&self.earlier))
    }

    /// Writes the whole figure to a writer that needs no further buffering.
    pub(crate) fn write_into(&self, format: Format, out: &mut dyn Write) -> Result<Report> {
        write_unless_warned(&self.options, out, |out| {
            let mut report = self.subject.write(format, &self.options, out)?;
            report.note(self.options.warnings(self.kind(), self.kind().format_for(format)?));
            Ok(report.after(&self.earlier))
        })
    }
}

/// Runs `write` with a buffer in front of `out`, and flushes it. Writing fails once the run has been stopped.
pub fn buffered<T>(out: impl Write, write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let mut out = BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, Interruptible(out));
    let result = write(&mut out)?;
    out.flush()?;
    Ok(result)
}
