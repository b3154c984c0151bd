//! The [`Subject`] of a figure of a single tree. It chooses the writer for each format that is not a picture, and warns of
//! what that format cannot hold.
//!
//! `Figure` makes one for its tree, and a batch makes one for each of its trees.
//!
//! A *folded* node stands for a whole subtree that is not shown. Node 0 is the root.

use std::borrow::Cow;
use std::io::Write;

use super::{PICTURE_FORMATS, Subject};
use crate::arithmetic::Arithmetic;
use crate::choices::Format;
use crate::compose::{Drawing, PlacedTree, check_picture, level_count};
use crate::diagnostic::Diagnostic;
use crate::error::{Error, Result};
use crate::figure::{Report, gallery};
use crate::number::Number;
use crate::options::{FigureKind, Options};
use crate::render;
use crate::resolve::StyledTree;
use crate::scene::Scene;
use crate::tree::InputTree;

#[derive(Debug)]
pub struct OneTree {
    pub tree: StyledTree,
    /// The tree before styling, kept only with the option `inline`, which draws it tiny and without labels for a line of
    /// text. For a format that has no inline form, it is styled again with its labels.
    pub inline_source: Option<InputTree>,
}

impl OneTree {
    pub fn new(input: InputTree, options: &Options) -> Result<Self> {
        let inline_source = options.inline.then(|| input.clone());
        let tree = StyledTree::new(input, &options.rules()?, &mut Arithmetic::default())?;
        Ok(Self { tree, inline_source })
    }

    /// A warning for each feature of the tree that `format` cannot hold.
    fn format_warnings(&self, format: Format, options: &Options) -> Vec<Diagnostic> {
        let tree = &self.tree;
        let mut warnings = Vec::new();
        if format == Format::Newick && tree.has_names() && tree.has_folds() {
            warnings.push(Diagnostic::warning(
                "newick has no mark for a folded name, so it reads back as a leaf",
            ));
        }
        if format == Format::Newick && tree.node_names().any(|name| name.contains('\n')) {
            warnings.push(Diagnostic::warning(
                "newick has no line break in a name, so each is written as a space",
            ));
        }
        if format == Format::Dot && tree.labels.math && !options.math {
            warnings.push(Diagnostic::warning(
                "dot cannot show the source's formulas and styled words, so they are plain text",
            ));
        }
        warnings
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

    fn page_count(&self, format: Format, options: &Options) -> Result<usize> {
        if !options.reveal || !PICTURE_FORMATS.contains(&format) {
            return Ok(1);
        }
        let levels = level_count(&self.tree);
        check_picture(levels.saturating_mul(self.tree.topology.len()))?;
        Ok(levels)
    }

    fn scene(&self, page: usize, _: Format, options: &Options) -> Result<Scene> {
        let shown_levels =
            if options.reveal { Some(page + 1) } else { selected_levels(&self.tree, options)? };
        let mut drawing = Drawing::fitted(&self.tree, options.page_setup());
        let Some(shown_levels) = shown_levels else { return drawing.scene() };

        drawing.show_only_levels(shown_levels);
        let mut scene = drawing.scene()?;
        let levels = level_count(&self.tree);
        if options.alt.is_none() && shown_levels < levels {
            scene.description +=
                &format!(" This frame shows {shown_levels} of its {levels} levels.");
        }
        Ok(scene)
    }

    fn write_data(&self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        if let Some(source) = &self.inline_source
            && options.loses_inline(format)
        {
            let rules = options.rules_for(format)?;
            let tree = StyledTree::new(source.clone(), &rules, &mut Arithmetic::default())?;
            return Self::from(tree).write_data(format, options, out);
        }

        let (tree, fold_warning) = match format {
            Format::Json | Format::Newick => self.tree.with_folds_numbered(),
            Format::Dot | Format::Text | Format::Art => (self.tree.in_plain_text(), None),
            _ => (Cow::Borrowed(&self.tree), None),
        };
        let mut report = Report::of(tree.warnings.iter().cloned().chain(fold_warning));
        report.note(self.format_warnings(format, options));

        match format {
            Format::Html => {
                gallery::write(vec![gallery::Entry::new(&tree, options)?], options, out)?
            }
            Format::Dyck => {
                writeln!(out, "{}", tree.whole_topology(&mut Arithmetic::default())?.dyck())?
            }
            // Tags are the letters T and O on left and right children. They would read back as part of an author's names.
            Format::Newick if options.has_names() && tree.labels.has_tags => {
                let mut untagged = tree.into_owned();
                untagged.labels.has_tags = false;
                render::data::newick::write(&untagged, out)?
            }
            Format::Newick => render::data::newick::write(&tree, out)?,
            Format::Art => render::data::art::write(&tree, out)?,
            Format::Text => render::data::text::write_tree(&tree, out)?,
            _ => write_laid_out(&tree, format, options, out, &mut report)?,
        }
        Ok(report)
    }
}

/// How many levels the option `step` shows, if it is given. Fails if the tree has no such step.
pub fn selected_levels(tree: &StyledTree, options: &Options) -> Result<Option<usize>> {
    let Some(step) = options.step else { return Ok(None) };
    let levels = level_count(tree);
    if !(1..=levels as u64).contains(&step) {
        return Err(Error::input(format!(
            "there is no step {step}: this tree's are 1 to {levels}"
        )));
    }
    Ok(Some(step as usize))
}

/// Writes DOT, JSON or forest, which need the nodes' positions. Adds the writer's and the drawing's warnings to `report`.
fn write_laid_out(
    tree: &StyledTree,
    format: Format,
    options: &Options,
    out: &mut dyn Write,
    report: &mut Report,
) -> Result<()> {
    let placed = PlacedTree::new(Drawing::fitted(tree, options.page_setup()));
    let drawing = &placed.drawing;
    match format {
        Format::Dot => render::data::dot::write(drawing, out)?,
        Format::Json => render::data::json::write(&placed, out)?,
        _ => {
            // This is forest. There is only one picture, so nothing separates it from another.
            let separator = "";
            let mut pictures = render::latex::Pictures::new(format, options.standalone, separator);
            let warning = pictures.add(out, |out| render::latex::forest::write(drawing, out))?;
            pictures.finish(out)?;
            report.note(warning);
        }
    }
    report.note(placed.frame.warnings);
    Ok(())
}
