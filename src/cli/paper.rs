//! `treeplot paper`: each of the paper's figures is one use of a general command.

use askama::Template;
use treeplot::FigureKind::{self, Sieve, Stages, Table, Tree};
use treeplot::{Figure, Format, Options, Result, Theme};

use super::args::{PaperArgs, USUAL_ROWS};
use super::destination::file_in_new_directory;
use super::flags::{Draws, Paper};
use super::{bad_usage, status};

/// A kind of figure, what it shows, and an option with its value.
type Recipe = (FigureKind, &'static str, Option<(&'static str, &'static str)>);

/// Each figure, and its caption in LaTeX.
const FIGURES: [(Recipe, &str); 13] = [
    ((Sieve, "30", Some(("step", "0"))), "Thirty cells, before any dot is placed."),
    ((Sieve, "30", Some(("step", "1"))), "Step 1 gives one dot to every cell but the first."),
    (
        (Sieve, "30", Some(("step", "2"))),
        "Cell 2 holds one dot, so step 2 adds a dot to each of its larger multiples.",
    ),
    ((Sieve, "30", None), "When the steps run out, the dots in a cell give its number's type."),
    (
        (Sieve, "30", Some(("pairs", "true"))),
        "The finished cells, each with its pair (type, order) at the foot.",
    ),
    (
        (Tree, "(2,5)25", Some(("names", "true"))),
        "25 is the fifth number of type 2, so its children are 2 and 5.",
    ),
    ((Tree, "25", None), "Splitting each child in turn, down to 1, gives the tree of 25."),
    ((Tree, "42", None), "The tree of 42, whose pair is (4, 2)."),
    ((Tree, "70", None), "The tree of 70, whose pair is (4, 5)."),
    (
        (Tree, "27", Some(("no-numbers", "true"))),
        "A tree with no numbers. Its shape alone decides them.",
    ),
    (
        (Stages, "27", None),
        "Numbering that tree from its leaves, one height at a time, shows that it is 27.",
    ),
    ((Tree, "1", None), "The tree of 1 is a single leaf."),
    (
        (Tree, "27", Some(("variant", "2"))),
        "27 in the second variant: the tags T and O mark the type and the order.",
    ),
];
const APPENDIX: Recipe = (Table, USUAL_ROWS, None);

#[derive(Template)]
#[template(path = "figures.tex", syntax = "angles", escape = "none")]
struct Overview {
    figures: Vec<(String, &'static str)>,
}

pub fn write(args: &PaperArgs) -> Result<()> {
    let word = args.flags.format.as_deref().unwrap_or("svg");
    let format = match Tree.format_named(word) {
        Ok(format) if Paper::formats().contains(&format) => format,
        _ => {
            let names: Vec<&str> = Paper::formats().iter().map(|it| it.name()).collect();
            let names = names.join(", ");
            return Err(bad_usage(format!(
                "{word} makes no sense for the paper: choose from {names}"
            )));
        }
    };
    let mut style = Options::default();
    style.theme = Theme::Paper;
    let style = args.flags.added_to(style)?;
    status::begin();
    let file = |name: String| file_in_new_directory(args.output.join(name), args.force);

    let figures =
        (1..).zip(FIGURES).map(|(index, (recipe, _))| (format!("figure-{index:02}"), recipe));
    let (mut left_out, mut warnings) = (Vec::new(), Vec::new());
    for (name, (kind, subject, option)) in figures.clone().chain([("appendix".into(), APPENDIX)]) {
        let asked = if format == Format::Tikz { Format::Latex } else { format };
        let Ok(format) = kind.format_for(asked) else {
            left_out.push(name);
            continue;
        };
        let mut options = style.clone();
        option.map_or(Ok(()), |(name, value)| options.set(name, value))?;
        let file = file(format!("{name}.{}", format.extensions()[0]));
        let figure = Figure::parse(kind, subject, &options)?;
        for warning in figure.save(format, &file)?.warnings {
            if !warnings.contains(&warning) {
                status::say("warning", &warning);
                warnings.push(warning);
            }
        }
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
            file("figures.tex".into()).write(|out| Ok(Overview { figures }.write_into(out)?))
        }
        _ => Ok(()),
    }
}
