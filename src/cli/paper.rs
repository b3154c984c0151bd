//! `treeplot paper` redraws the figures and the appendix of the paper by Skliar, Gapper and Monge that defines
//! the trees of numbers. It writes one file for each into a directory.
//!
//! There is no drawing code here. The figures are listed in an ordinary figure file, of which this changes only the
//! outputs' directory and format.

use askama::Template;
use treeplot::FigureKind::Tree;
use treeplot::{Format, Options, OutputFile, Result};

use super::args::PaperArgs;
use super::destination::file_in_new_directory;
use super::figure_file::{FigureFile, Plan};
use super::figures::figure_of_input;
use super::flags::{FigureCommand, FormatChoice, Paper};
use super::sink::Sink;
use super::{bad_usage, status};

const FIGURE_FILE: &str = include_str!("../../examples/paper/treeplot.toml");

/// `figures.tex`, which inputs every figure with its caption.
#[derive(Template)]
#[template(path = "figures.tex", syntax = "angles", escape = "none")]
struct Overview;

/// Runs the subcommand.
pub fn write(args: &PaperArgs) -> Result<()> {
    let file = FigureFile::built_in("treeplot.toml", FIGURE_FILE)?;
    let mut defaults = Options::default();
    file.apply_defaults(&mut defaults, Paper::takes)?;
    let flags = args.flags.resolve_from(&defaults, Tree)?;
    let format = match &flags.format {
        FormatChoice::Given(word) => choose_format(word)?,
        FormatChoice::Preferred(word) => choose_format(word).unwrap_or(Format::Svg),
        FormatChoice::Implied => Format::Svg,
    };

    status::mark_work_begun();
    write_figures(args, format, &file.plans_with_defaults(&flags.options)?)?;

    if format != Format::Tikz {
        return Ok(());
    }
    if flags.options.standalone {
        status::note("figures.tex was left out: it cannot \\input whole documents");
        return Ok(());
    }
    output_file(args, "figures.tex").write(|out| Ok(Overview.write_into(out)?))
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
fn write_figures(args: &PaperArgs, format: Format, plans: &[Plan]) -> Result<()> {
    // `Latex` gives TikZ for the pictures, and a real table for the appendix.
    let requested = if format == Format::Tikz { Format::Latex } else { format };

    let mut left_out = Vec::new();
    let mut printed_warnings = Vec::new();
    for plan in plans {
        let (path, _) = &plan.outputs[0];
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let Ok(format) = plan.kind.format_for(requested) else {
            left_out.push(name);
            continue;
        };
        let file = output_file(args, &format!("{name}.{}", format.extensions()[0]));
        let figure =
            figure_of_input(plan.kind, &plan.content.input, &plan.content.options, Sink::Direct)?;
        let report = figure.save(format, &file)?;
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

fn output_file(args: &PaperArgs, name: &str) -> OutputFile {
    file_in_new_directory(args.output.join(name), args.force)
}
