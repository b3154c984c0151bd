//! The outputs of a [`Batch`] of trees: their numbers, one stream, a file for each, or one figure.
//!
//! Front ends call these public methods. Those that draw say what to do with each tree, and leave the order of the work
//! and the threads to [`run`]. A tree that fails is left out, and listed in the [`Report`].
//!
//! A *tree of names* is an author's own, whose labels are text. Any other tree stands for a number, which is *out of
//! reach* if it is too large to compute. Node 0 is a tree's root.

use std::io::Write;

use super::failures::Failures;
use super::run::{admit_all, input_trees, run};
use super::{Batch, progress};
use crate::arithmetic::Arithmetic;
use crate::choices::Format;
use crate::diagnostic::{message, option};
use crate::error::{Error, ErrorKind, Result};
use crate::figure::subjects::{OneTree, Sheet, Subject, Table};
use crate::figure::{Figure, Pages, Report, buffered, gallery, write_unless_warned};
use crate::limits;
use crate::number::{Number, grouped};
use crate::options::{FigureKind, Options};
use crate::render;
use crate::resolve::{Rules, StyledTree};
use crate::scene::Scene;
use crate::tree::InputTree;

/// One tree's output. The report has no warnings about the options, which the caller gives once for all its trees.
fn render_tree(tree: StyledTree, options: &Options, format: Format) -> Result<(Vec<u8>, Report)> {
    let mut bytes = Vec::new();
    let report = <dyn Subject>::write(&OneTree::from(tree), format, options, &mut bytes)?;
    report.check_strict(options)?;
    Ok((bytes, report))
}

/// The name of the file for a tree of numbers: its number, or a hash of its shape if that is out of reach.
fn file_stem(
    tree: &mut InputTree,
    rules: &Rules<'_>,
    arithmetic: &mut Arithmetic,
) -> Result<String> {
    if let Some(known) = tree.number(0) {
        return Ok(known.file_stem());
    }

    let mut partial = tree.clone().into_partial()?;
    match partial.number(arithmetic) {
        Ok(number) => {
            // Keep the computed numbers only if the tree is drawn with labels. Otherwise the file's content would depend
            // on how it was named.
            if rules.shows_names {
                *tree = partial.into();
            }
            Ok(number.file_stem())
        }
        Err(error) if error.kind() == ErrorKind::OutOfReach && !rules.shows_names => {
            Ok(format!("shape-{:016x}", tree.fingerprint()))
        }
        Err(error) => Err(error),
    }
}

/// The error for the frames of several trees, which could not be told apart in one file or one series of files.
fn cannot_reveal_several() -> Error {
    Error::input(message![option::REVEAL, " makes the frames of one tree"])
        .with_hint("give only one, or write a PDF or a TikZ file for each")
}

impl Batch {
    /// Gives `take` each tree's number in order, and `None` in the place of one out of reach.
    pub fn for_each_number(
        self,
        mut take: impl FnMut(Option<Number>) -> Result<()>,
    ) -> Result<Report> {
        self.check_are_full()?;
        let Self { requests, origins, count, mut arithmetic, warnings, .. } = self;
        let mut failures = Failures::among(count, origins);
        progress::start(count);

        for (request, tree) in input_trees(requests) {
            let number = tree.and_then(|tree| tree.into_partial()?.number(&mut arithmetic));
            take(failures.absorb(request, number)?)?;
            progress::advance(1);
            crate::run::ensure_not_cancelled()?;
        }
        Ok(Report::of_input(warnings).with_left_out(failures.finish()?))
    }

    /// All the trees in one figure, as a captioned grid.
    pub fn sheet(self, options: &Options) -> Result<Figure> {
        let options = &self.with_implied_names(options);
        let warnings = self.warnings.clone();
        Sheet::check_count(self.count)?;

        let rules = options.rules_for_sheet(self.count)?;
        let (trees, left_out) = self.collect_styled(&rules)?;
        let mut figure = Figure::new(Sheet::new(trees)?, options)?;
        figure.earlier = Report::of_input(warnings).with_left_out(left_out);
        Ok(figure)
    }

    /// A table with a row for each tree, of the options' [fields](Options::fields).
    pub fn table(self, options: &Options) -> Result<Figure> {
        if self.count == 0 {
            return Err(Error::input("a table needs at least one row"));
        }
        self.check_are_full()?;
        let mut figure = Figure::new(Table::new(self.requests, options), options)?;
        figure.earlier = Report::of_input(self.warnings).with_left_out(figure.earlier.left_out);
        Ok(figure)
    }

    /// Draws a file for each tree.
    ///
    /// `place` gets each file's stem in order, before any slow work, and returns where the file
    /// goes or `None` to skip it. `save` gets that with the bytes, on any thread.
    pub fn write_each<Place: Send>(
        mut self,
        format: Format,
        options: &Options,
        mut place: impl FnMut(&str) -> Option<Place>,
        save: impl Fn(Place, &[u8]) -> Result<()> + Sync,
    ) -> Result<Report> {
        let options = &self.with_implied_names(options);
        self.refuse_warned_trees(options)?;
        let earlier = Report::of_input(self.warnings.clone());
        let rules = &options.rules_for(format)?;
        if options.reveal && format.holds_one_picture() {
            return Err(cannot_reveal_several());
        }

        let admit = |position: usize, tree: &mut InputTree, arithmetic: &mut Arithmetic| {
            // Trees of names may share a shape, so their files are named by their position in the input.
            let stem = if tree.has_names() {
                position.to_string()
            } else {
                file_stem(tree, rules, arithmetic)?
            };
            Ok(place(&stem))
        };
        let draw = |place: Place, tree: StyledTree| {
            let (bytes, report) = render_tree(tree, options, format)?;
            crate::run::ensure_not_cancelled()?;
            save(place, &bytes)?;
            Ok(report)
        };

        let written_format = FigureKind::Tree.format_for(format)?;
        let mut report = Report::of(options.warnings(FigureKind::Tree, written_format));
        report.check_strict(options)?;
        let left_out = run(self, rules, admit, draw, |tree_report| {
            // A tree that failed has no report. It is accounted for in `left_out`.
            report.note(tree_report.unwrap_or_default().into_diagnostics());
            Ok(())
        })?;
        Ok(report.with_left_out(left_out).after(&earlier))
    }

    /// Writes all the trees to one stream: as the pages of a PDF, a gallery, or one after another.
    pub fn write(mut self, format: Format, options: &Options, out: impl Write) -> Result<Report> {
        let format = FigureKind::Tree.format_for(format)?;
        let options = &self.with_implied_names(options);
        self.refuse_warned_trees(options)?;
        let earlier = Report::of_input(self.warnings.clone());
        // A Dyck word, a string of ones and zeros, can describe only a tree in which each parent has two children.
        if format == Format::Dyck {
            self.check_are_full()?;
        }

        let write = |out: &mut dyn Write| self.write_stream(format, options, out);
        let report = buffered(out, |out| write_unless_warned(options, out, write))?;
        Ok(report.after(&earlier))
    }

    fn write_stream(
        self,
        format: Format,
        options: &Options,
        out: &mut dyn Write,
    ) -> Result<Report> {
        if self.count == 0 {
            return Err(Error::input("there is no tree to write"));
        }
        if self.count == 1 {
            // One tree may be huge, so it is not rendered into memory first.
            let tree = self.only_styled_tree(&options.rules_for(format)?)?;
            return Figure::new(OneTree::from(tree), options)?.write_into(format, out);
        }
        if options.reveal
            && (format.holds_one_picture() || matches!(format, Format::Pdf | Format::Tikz))
        {
            return Err(cannot_reveal_several());
        }
        if format.holds_one_picture() {
            return Err(self.too_many_for_one_picture(format));
        }
        if matches!(format, Format::Pdf | Format::Html) && self.count > limits::DOCUMENT_TREES {
            let limit = grouped(limits::DOCUMENT_TREES);
            let problem = format!("too many trees for one {format} file: the limit is {limit}");
            return Err(
                Error::too_large(problem).with_hint_sentence("Use a file each, with -o DIR/")
            );
        }

        match format {
            Format::Html => self.write_gallery(options, out),
            Format::Pdf => self.write_pages(format, options, out),
            _ => self.write_one_after_another(format, options, out),
        }
    }

    /// The error for writing several trees in a format that holds one picture.
    fn too_many_for_one_picture(&self, format: Format) -> Error {
        let count = grouped(self.count);
        let problem = format!(
            "{format} holds one picture, so these {count} trees would all have one name or one stream"
        );
        let error = Error::input(problem).with_hint(message![
            "use ",
            option::SHEET,
            format!(", or a file each with -o DIR/ or -o 'tree-{{n}}.{format}'")
        ]);

        // A warning that mentions `from` says that the list can also be read as one tree, which was probably meant.
        match self.warnings.iter().find(|warning| warning.options().contains(&option::FROM.name)) {
            Some(warning) => error.with_hint_sentence(message!["Note: ", warning.whole_message()]),
            None => error,
        }
    }

    /// Styles the tree of a batch that has exactly one.
    pub(super) fn only_styled_tree(self, rules: &Rules<'_>) -> Result<StyledTree> {
        let (mut trees, _) = self.collect_styled(rules)?;
        Ok(trees.remove(0))
    }

    /// Each styled tree in order, and an error that lists the trees that were left out, if any were.
    fn collect_styled(self, rules: &Rules<'_>) -> Result<(Vec<StyledTree>, Option<Error>)> {
        self.collect(rules, Ok)
    }

    /// What `draw` makes of each tree, in order, and an error that lists the trees that were left out, if any were.
    fn collect<T: Send>(
        self,
        rules: &Rules<'_>,
        draw: impl Fn(StyledTree) -> Result<T> + Sync,
    ) -> Result<(Vec<T>, Option<Error>)> {
        let mut results = Vec::new();
        let keep = |drawn: Option<T>| {
            results.extend(drawn);
            Ok(())
        };
        let left_out = run(self, rules, admit_all, |(), tree| draw(tree), keep)?;
        Ok((results, left_out))
    }

    fn write_gallery(self, options: &Options, out: &mut dyn Write) -> Result<Report> {
        let (entries, left_out) =
            self.collect(&options.rules()?, |tree| gallery::Entry::new(&tree, options))?;
        let mut report = Report::of(options.warnings(FigureKind::Tree, Format::Html));
        report.note(entries.iter().flat_map(|entry| entry.warnings.clone()));

        gallery::write(entries, options, out)?;
        Ok(report.with_left_out(left_out))
    }

    fn write_pages(self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        let mut pages = Pages::new(FigureKind::Tree, format, self.count as usize, options, out);
        let only_page = 0;
        let draw = |(), tree| OneTree::from(tree).scene(only_page, format, options);
        let add = |scene: Option<Scene>| scene.map_or(Ok(()), |scene| pages.add(&scene));
        let left_out = run(self, &options.rules()?, admit_all, draw, add)?;
        Ok(pages.finish()?.with_left_out(left_out))
    }

    fn write_one_after_another(
        self,
        format: Format,
        options: &Options,
        out: &mut dyn Write,
    ) -> Result<Report> {
        let is_latex = matches!(format, Format::Tikz | Format::Forest);
        let separator =
            if is_latex || matches!(format, Format::Text | Format::Art) { "\n" } else { "" };
        let is_document = options.standalone && is_latex;
        let mut stream = render::latex::Pictures::new(format, is_document, separator);
        // The stream is the document, and each tree is a fragment in it.
        let options = &Options { standalone: false, ..options.clone() };

        let mut report = Report::of(options.warnings(FigureKind::Tree, format));
        let draw = |(), tree| render_tree(tree, options, format);
        let write = |drawn: Option<(Vec<u8>, Report)>| match drawn {
            Some((bytes, tree_report)) => {
                report.note(tree_report.into_diagnostics());
                stream.add(out, |out| Ok(out.write_all(&bytes)?))
            }
            // Where each tree is one line, an empty line for a failed tree keeps the rest aligned with the input.
            None if matches!(format, Format::Newick | Format::Json) => Ok(writeln!(out)?),
            None => Ok(()),
        };
        let left_out = run(self, &options.rules_for(format)?, admit_all, draw, write)?;

        stream.finish(out)?;
        Ok(report.with_left_out(left_out))
    }
}
