//! `treeplot paper`: each of the paper's figures is one use of a general command.

use askama::Template;
use clap::Parser;

use super::args::{Cli, Command, OutputArgs, PaperArgs, StyleArgs};
use super::destination::{Stream, extension};
use super::{files, status};
use crate::error::{Error, Result};
use crate::options::{Format, Theme};

/// Each figure's command, and its caption in LaTeX.
const FIGURES: [(&str, &str); 13] = [
    ("sieve 30 --step 0", "Thirty cells, before any dot is placed."),
    ("sieve 30 --step 1", "Step 1 gives one dot to every cell but the first."),
    (
        "sieve 30 --step 2",
        "Cell 2 holds one dot, so step 2 adds a dot to each of its larger multiples.",
    ),
    ("sieve 30", "When the steps run out, the dots in a cell give its number's type."),
    ("sieve 30 --pairs", "The finished cells, each with its pair (type, order) at the foot."),
    ("25 --depth 1", "25 is the fifth number of type 2, so its children are 2 and 5."),
    ("25", "Splitting each child in turn, down to 1, gives the tree of 25."),
    ("42", "The tree of 42, whose pair is (4, 2)."),
    ("70", "The tree of 70, whose pair is (4, 5)."),
    ("27 --no-numbers", "A tree with no numbers. Its shape alone decides them."),
    (
        "stages 27",
        "Numbering that tree from its leaves, one height at a time, shows that it is 27.",
    ),
    ("1", "The tree of 1 is a single leaf."),
    ("27 --variant 2", "27 in the second variant: the tags T and O mark the type and the order."),
];
const APPENDIX: &str = "table 1..1080";

#[derive(Template)]
#[template(path = "figures.tex", syntax = "angles")]
struct Overview {
    figures: Vec<(String, &'static str)>,
}

pub fn write(args: &PaperArgs) -> Result<()> {
    let format = args
        .format
        .map_or(Format::Svg, |format| if format == Format::Latex { Format::Tikz } else { format });
    format.check_among(
        &[Format::Svg, Format::Png, Format::Pdf, Format::Tikz, Format::Dot],
        "the paper",
    )?;
    let style = StyleArgs { theme: args.style.theme.or(Some(Theme::Paper)), ..args.style.clone() };
    style.options(None).check()?;
    files::make_directory(&args.output)?;

    let figures =
        (1..).zip(FIGURES).map(|(index, (command, _))| (format!("figure-{index:02}"), command));
    let mut left_out = Vec::new();
    for (name, command) in figures.clone().chain([("appendix".into(), APPENDIX)]) {
        let cli = Cli::try_parse_from(["treeplot"].into_iter().chain(command.split(' ')));
        let mut cli = cli.map_err(|error| Error::input(error.to_string()))?;
        let format = match cli.command {
            Some(_) if format == Format::Dot => {
                left_out.push(name);
                continue;
            }
            Some(Command::Table(_)) if format == Format::Tikz => Format::Latex,
            _ => format,
        };
        let (output, own_style) = match &mut cli.command {
            Some(Command::Stages(args)) => (&mut args.figure.output, &mut args.figure.style),
            Some(Command::Sieve(args)) => (&mut args.figure.output, &mut args.figure.style),
            Some(Command::Table(args)) => (&mut args.figure.output, &mut args.figure.style),
            _ => (&mut cli.draw.output, &mut cli.draw.style),
        };
        let path = args.output.join(format!("{name}.{}", extension(format)));
        (*output, *own_style) = (
            OutputArgs { format: Some(format), output: Some(path), force: args.force },
            style.clone(),
        );
        super::run(cli)?;
    }
    if !left_out.is_empty() {
        status::say(
            "note",
            &format_args!(
                "DOT holds only single trees, so these were left out: {}",
                left_out.join(", ")
            ),
        );
    }
    match format {
        Format::Tikz if style.standalone => {
            status::say("note", &"figures.tex was left out: it cannot \\input whole documents");
            Ok(())
        }
        Format::Tikz => {
            let figures =
                figures.zip(FIGURES).map(|((name, _), (_, caption))| (name, caption)).collect();
            Stream { path: Some(args.output.join("figures.tex")), force: args.force }
                .write(|out| Ok(Overview { figures }.write_into(out)?))
        }
        _ => Ok(()),
    }
}
