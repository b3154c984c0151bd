//! `treeplot paper` redraws the figures and the appendix of the paper by Skliar, Gapper and Monge that defines
//! the trees of numbers. It writes one file for each into a directory.
//!
//! There is no drawing code here. Each figure is a [`Recipe`]: one use of a general subcommand.
//!
//! In the paper a number above 1 has a pair (type, order), which are its two children in its tree. The type is 1 for
//! a prime, and otherwise one more than the count of distinct prime factors. The order is the rank within that type.

use askama::Template;
use treeplot::FigureKind::{self, Sieve, Stages, Table, Tree};
use treeplot::{Figure, Format, Options, OutputFile, Result, Theme};

use super::args::{DEFAULT_ROWS, PaperArgs};
use super::destination::file_in_new_directory;
use super::flags::{FigureCommand, Paper};
use super::{bad_usage, status};

/// How to draw one figure.
#[derive(Clone, Copy)]
struct Recipe {
    kind: FigureKind,
    /// What it shows, as the subcommand's argument.
    subject: &'static str,
    /// The name and the value of each option that it needs.
    options: &'static [(&'static str, &'static str)],
}

impl Recipe {
    const fn new(kind: FigureKind, subject: &'static str) -> Self {
        Self { kind, subject, options: &[] }
    }

    const fn with(self, options: &'static [(&'static str, &'static str)]) -> Self {
        Self { options, ..self }
    }

    /// Draws it with the options that all the figures share, and its own.
    fn draw(self, shared_options: &Options) -> Result<Figure> {
        let mut options = shared_options.clone();
        for (name, value) in self.options {
            options.set(name, value)?;
        }
        Figure::parse(self.kind, self.subject, &options)
    }
}

/// Each figure, and its caption in LaTeX. They are in the paper's sequence, so the first is `figure-01`.
const FIGURES: [(Recipe, &str); 13] = [
    (Recipe::new(Sieve, "30").with(&[("step", "0")]), "Thirty cells, before any dot is placed."),
    (
        Recipe::new(Sieve, "30").with(&[("step", "1")]),
        "Step 1 gives one dot to every cell but the first.",
    ),
    (
        Recipe::new(Sieve, "30").with(&[("step", "2")]),
        "Cell 2 holds one dot, so step 2 adds a dot to each of its larger multiples.",
    ),
    (
        Recipe::new(Sieve, "30"),
        "When the steps run out, the dots in a cell give its number's type.",
    ),
    (
        Recipe::new(Sieve, "30").with(&[("pairs", "true")]),
        "The finished cells, each with its pair (type, order) at the foot.",
    ),
    (
        Recipe::new(Tree, "25").with(&[("depth", "1"), ("style", "folded: dot")]),
        "25 is the fifth number of type 2, so its children are 2 and 5.",
    ),
    (Recipe::new(Tree, "25"), "Splitting each child in turn, down to 1, gives the tree of 25."),
    (Recipe::new(Tree, "42"), "The tree of 42, whose pair is (4, 2)."),
    (Recipe::new(Tree, "70"), "The tree of 70, whose pair is (4, 5)."),
    (
        Recipe::new(Tree, "27").with(&[("no-numbers", "true")]),
        "A tree with no numbers. Its shape alone decides them.",
    ),
    (
        Recipe::new(Stages, "27"),
        "Numbering that tree from its leaves, one height at a time, shows that it is 27.",
    ),
    (Recipe::new(Tree, "1"), "The tree of 1 is a single leaf."),
    (
        Recipe::new(Tree, "27").with(&[("variant", "2")]),
        "27 in the second variant: the tags T and O mark the type and the order.",
    ),
];
const APPENDIX: Recipe = Recipe::new(Table, DEFAULT_ROWS);

/// `figures.tex`, which inputs every figure with its caption.
#[derive(Template)]
#[template(path = "figures.tex", syntax = "angles", escape = "none")]
struct Overview {
    /// Each figure's file name, without the extension, and its caption.
    figures: Vec<(String, &'static str)>,
}

/// Runs the subcommand.
pub fn write(args: &PaperArgs) -> Result<()> {
    let format = choose_format(args.flags.format.as_deref().unwrap_or("svg"))?;
    let mut defaults = Options::default();
    defaults.theme = Theme::Paper;
    let options = args.flags.added_to(defaults)?;

    status::mark_work_begun();
    write_figures(args, format, &options)?;

    if format != Format::Tikz {
        return Ok(());
    }
    if options.standalone {
        status::note("figures.tex was left out: it cannot \\input whole documents");
        return Ok(());
    }
    write_overview(args)
}

fn choose_format(word: &str) -> Result<Format> {
    if let Ok(format) = Tree.format_named(word)
        && Paper::formats().contains(&format)
    {
        return Ok(format);
    }
    let names: Vec<&str> = Paper::formats().iter().map(|format| format.name()).collect();
    Err(bad_usage(format!("{word} makes no sense for the paper: choose from {}", names.join(", "))))
}

/// Writes every figure that `format` can hold, and the appendix. A warning that several share is printed once.
fn write_figures(args: &PaperArgs, format: Format, options: &Options) -> Result<()> {
    // `Latex` gives TikZ for the pictures, and a real table for the appendix.
    let requested = if format == Format::Tikz { Format::Latex } else { format };
    let figures =
        FIGURES.into_iter().enumerate().map(|(index, (recipe, _))| (figure_name(index), recipe));

    let mut left_out = Vec::new();
    let mut printed_warnings = Vec::new();
    for (name, recipe) in figures.chain([("appendix".into(), APPENDIX)]) {
        let Ok(format) = recipe.kind.format_for(requested) else {
            left_out.push(name);
            continue;
        };
        let file = output_file(args, &format!("{name}.{}", format.extensions()[0]));
        let report = recipe.draw(options)?.save(format, &file)?;
        for warning in report.diagnostics() {
            let text = warning.to_string();
            if !printed_warnings.contains(&text) {
                status::warning(warning);
                printed_warnings.push(text);
            }
        }
    }

    // DOT is the only one of the paper's formats that some kinds of figure lack.
    if !left_out.is_empty() {
        let names = left_out.join(", ");
        status::note(&format!("DOT holds only single trees, so these were left out: {names}"));
    }
    Ok(())
}

fn write_overview(args: &PaperArgs) -> Result<()> {
    let figures =
        FIGURES.into_iter().enumerate().map(|(index, (_, caption))| (figure_name(index), caption));
    let overview = Overview { figures: figures.collect() };
    output_file(args, "figures.tex").write(|out| Ok(overview.write_into(out)?))
}

fn figure_name(index: usize) -> String {
    format!("figure-{:02}", index + 1)
}

fn output_file(args: &PaperArgs, name: &str) -> OutputFile {
    file_in_new_directory(args.output.join(name), args.force)
}
