//! What a figure can show. Each kind answers for its own pages and data.

use std::borrow::Cow;
use std::fmt::Debug;
use std::io::Write;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::OnceLock;

use super::{Report, gallery};
use crate::arithmetic::Arithmetic;
use crate::choices::Format;
use crate::compose::table::{TablePages, TableRange};
use crate::compose::{Drawing, PlacedTree, SieveCells, check_picture, panels};
use crate::error::{Error, Result};
use crate::explore::Rows;
use crate::explore::working::Section;
use crate::limits;
use crate::number::{Number, grouped};
use crate::options::{FigureKind, Options};
use crate::parse::Request;
use crate::render;
use crate::resolve::StyledTree;
use crate::scene::Scene;
use crate::text::plain;
use crate::tree::InputTree;

/// Every format that these methods get is one of the kind's own.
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

    fn page_count(&self, _: Format, _: &Options) -> Result<usize> {
        Ok(1)
    }

    fn scene(&self, page: usize, format: Format, options: &Options) -> Result<Scene>;

    /// Writes a format that is no picture.
    fn write_data(&self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report>;
}

#[derive(Debug)]
pub struct OneTree {
    pub tree: StyledTree,
    /// What an inline tree was made from, for the formats that show it with its labels.
    pub inline_source: Option<InputTree>,
}

impl OneTree {
    pub fn new(input: InputTree, options: &Options) -> Result<Self> {
        let inline_source = options.inline.then(|| input.clone());
        let tree = StyledTree::new(input, &options.rules()?, &mut Arithmetic::default())?;
        Ok(Self { tree, inline_source })
    }
}

impl From<StyledTree> for OneTree {
    fn from(tree: StyledTree) -> Self {
        Self { tree, inline_source: None }
    }
}

impl Subject for OneTree {
    fn kind(&self) -> FigureKind {
        FigureKind::Tree
    }

    fn number(&self) -> Option<Number> {
        self.tree.number(0).cloned()
    }

    fn one_tree(&self) -> Option<&StyledTree> {
        Some(&self.tree)
    }

    fn scene(&self, _: usize, _: Format, options: &Options) -> Result<Scene> {
        Drawing::fitted(&self.tree, options.page_setup()).scene()
    }

    fn write_data(&self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        if let Some(source) = self.inline_source.clone().filter(|_| options.loses_inline(format)) {
            let tree =
                StyledTree::new(source, &options.rules_for(format)?, &mut Arithmetic::default())?;
            return Self::from(tree).write_data(format, options, out);
        }
        let (tree, warning) = match format {
            Format::Json | Format::Newick => self.tree.with_folds_numbered(),
            Format::Dot | Format::Text | Format::Art => (self.tree.in_plain_text(), None),
            _ => (Cow::Borrowed(&self.tree), None),
        };
        let mut report = Report::of(tree.warnings.iter().cloned().chain(warning));
        if format == Format::Newick && tree.has_names() && tree.has_folds() {
            report.note([
                "newick has no mark for a folded name, so it reads back as a leaf".to_owned()
            ]);
        }
        if format == Format::Newick && tree.node_names().any(|name| name.contains('\n')) {
            report.note([
                "newick has no line break in a name, so each is written as a space".to_owned()
            ]);
        }
        if format == Format::Dot && self.tree.labels.math && !options.math {
            report.note([
                "dot cannot show the source's formulas and styled words, so they are plain text"
                    .to_owned(),
            ]);
        }
        match format {
            Format::Html => {
                gallery::write(vec![gallery::Entry::new(&tree, options)?], options, out)?
            }
            Format::Dyck => {
                writeln!(out, "{}", tree.whole_topology(&mut Arithmetic::default())?.dyck())?
            }
            Format::Newick if options.has_names() && tree.labels.has_tags => {
                let mut untagged = tree.into_owned();
                untagged.labels.has_tags = false;
                render::data::newick::write(&untagged, out)?
            }
            Format::Newick => render::data::newick::write(&tree, out)?,
            Format::Art => render::data::art::write(&tree, out)?,
            Format::Text => render::data::text::write_tree(&tree, out)?,
            _ => {
                let placed = PlacedTree::new(Drawing::fitted(&tree, options.page_setup()));
                report.note(write_placed(&placed, format, options.standalone, out)?);
                report.note(placed.frame.warnings);
            }
        }
        Ok(report)
    }
}

/// Returns a warning if the format could not hold the drawing as it is.
fn write_placed(
    placed: &PlacedTree<'_>,
    format: Format,
    standalone: bool,
    out: &mut dyn Write,
) -> Result<Option<String>> {
    let drawing = &placed.drawing;
    match format {
        Format::Dot => render::data::dot::write(drawing, out).map(|()| None),
        Format::Json => render::data::json::write(placed, out).map(|()| None),
        _ => {
            let mut pictures = render::latex::Pictures::new(format, standalone, "");
            let warning = pictures.add(out, |out| render::latex::forest::write(drawing, out))?;
            pictures.finish(out).map(|()| warning)
        }
    }
}

#[derive(Debug)]
pub struct Stages(StyledTree);

impl Stages {
    pub fn new(tree: StyledTree, options: &Options) -> Result<Self> {
        if !options.shows_numbers() {
            return Err(Error::input(
                "stages show a tree being numbered, so --no-numbers leaves nothing to show",
            ));
        }
        let stages = tree.topology.heights()[0] + 1;
        if let Some(step) = options.step.filter(|step| !(1..=stages as u64).contains(step)) {
            return Err(Error::input(format!(
                "there is no stage {step}: this tree's are 1 to {stages}"
            )));
        }
        let shown = if options.step.is_some() { 1 } else { stages };
        check_picture(shown.saturating_mul(tree.topology.len()))?;
        Ok(Self(tree))
    }
}

/// Counted from 0.
fn only_stage(options: &Options) -> Option<usize> {
    options.step.map(|step| step as usize - 1)
}

impl Subject for Stages {
    fn kind(&self) -> FigureKind {
        FigureKind::Stages
    }

    fn number(&self) -> Option<Number> {
        self.0.number(0).cloned()
    }

    fn page_count(&self, format: Format, options: &Options) -> Result<usize> {
        Ok(if options.reveal && format != Format::Text {
            self.0.topology.heights()[0] + 1
        } else {
            1
        })
    }

    fn scene(&self, page: usize, _: Format, options: &Options) -> Result<Scene> {
        Ok(match only_stage(options).or(options.reveal.then_some(page)) {
            Some(stage) => panels::stage(&self.0, stage, options.page_setup()),
            None => panels::stages(&self.0, options.page_setup()),
        })
    }

    fn write_data(&self, _: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        render::data::text::write_stages(&self.0.in_plain_text(), only_stage(options), out)
            .map(|()| Report::of(self.0.warnings.clone()))
    }
}

#[derive(Debug)]
pub struct Sheet(Vec<StyledTree>);

impl Sheet {
    pub fn new(trees: Vec<StyledTree>) -> Result<Self> {
        check_picture(trees.iter().map(|tree| tree.topology.len()).sum())?;
        Ok(Self(trees))
    }

    pub fn check_count(trees: u64) -> Result<()> {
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
}

impl Subject for Sheet {
    fn kind(&self) -> FigureKind {
        FigureKind::Sheet
    }

    fn scene(&self, _: usize, _: Format, options: &Options) -> Result<Scene> {
        Ok(panels::sheet(&self.0, options.between.as_deref(), options.page_setup()))
    }

    fn write_data(&self, format: Format, _: &Options, _: &mut dyn Write) -> Result<Report> {
        Err(Error::input(format!("a sheet is a picture, and {format} holds none")))
    }
}

/// How high a sieve's page may be: the text of an A4 page with 20 mm margins, or in a fragment
/// that of LaTeX's default page less a little.
fn page_height(format: Format, options: &Options) -> f64 {
    match format {
        // A height is that of the whole figure.
        _ if options.height.or(options.max_height).is_some() => f64::INFINITY,
        Format::Tikz if !options.standalone => 535.0,
        Format::Tikz | Format::Pdf => 728.5,
        _ => f64::INFINITY,
    }
}

impl Subject for SieveCells {
    fn kind(&self) -> FigureKind {
        FigureKind::Sieve
    }

    fn number(&self) -> Option<Number> {
        Some(self.dots.len().into())
    }

    fn page_count(&self, format: Format, options: &Options) -> Result<usize> {
        Ok(self.pages(page_height(format, options), options.page_setup()).len())
    }

    fn scene(&self, page: usize, format: Format, options: &Options) -> Result<Scene> {
        let setup = options.page_setup();
        Ok(self.page(self.pages(page_height(format, options), setup).swap_remove(page), setup))
    }

    fn write_data(&self, _: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        let caption = options.caption.as_ref().map(|caption| plain(caption, options.math));
        render::data::text::write_sieve(self, caption.as_deref(), out).map(|()| Report::default())
    }
}

#[derive(Debug)]
pub struct Table {
    rows: Rows,
    /// Where the rows are one range with its pairs, which has a faster way and a look of its own.
    plain: Option<TableRange>,
    /// Made only for the formats that have pages. The others stream.
    pages: OnceLock<Result<TablePages>>,
}

impl Table {
    pub fn new(requests: Vec<Request>, options: &Options) -> Self {
        let columns = options.fields.clone().unwrap_or_default().0;
        Self { rows: Rows { requests, columns }, plain: None, pages: OnceLock::new() }
    }

    pub fn of_range(range: TableRange, options: &Options) -> Self {
        let numbers =
            Request::Numbers { first: range.first.into(), count: range.last - range.first + 1 };
        Self {
            plain: Some(range).filter(|_| options.fields.is_none()),
            ..Self::new(vec![numbers], options)
        }
    }

    fn pages(&self, options: &Options) -> Result<&TablePages> {
        let pages = self.pages.get_or_init(|| match self.plain {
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
        Ok(table.scene(table.pages().nth(page).unwrap_or_default(), options.page_setup()))
    }

    fn write_data(&self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        if format == Format::Latex {
            return render::latex::table::write(
                self.pages(options)?,
                options.page_setup(),
                options.standalone,
                out,
            )
            .map(Report::of);
        }
        Ok(Report::of(match (format, self.plain) {
            (Format::Bfile, _) | (_, None) => render::data::fields::write(&self.rows, format, out)?,
            (_, Some(range)) => render::data::pairs::write(range, format, out).map(|()| None)?,
        }))
    }
}

#[derive(Debug)]
pub struct Explanation(pub Number, pub Vec<Section>);

impl Subject for Explanation {
    fn kind(&self) -> FigureKind {
        FigureKind::Explanation
    }

    fn number(&self) -> Option<Number> {
        Some(self.0.clone())
    }

    fn scene(&self, _: usize, format: Format, _: &Options) -> Result<Scene> {
        Err(Error::input(format!("an explanation is words, and {format} is a picture")))
    }

    fn write_data(&self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        render::data::working::write(&self.1, format, options.standalone, out)
            .map(|()| Report::default())
    }
}
