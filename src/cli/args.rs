//! The command line's words.

use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue};
use clap::{Args, Parser, Subcommand};

use crate::error::Error;
use crate::options::{Color, Direction, Format, Length, Options, TextMode, Theme, Variant};

const HELP: &str = "{before-help}{about}\n{usage-heading} {usage}\n\n{all-args}";

/// Takes one of `words`, and lets clap suggest the nearest.
fn one_of<T: FromStr<Err = Error> + Clone + Send + Sync + 'static>(
    words: &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(words).try_map(|word| word.parse())
}

/// Adds a suggestion where clap finds none, as for two swapped letters in a short word.
pub fn with_nearest_value(mut error: clap::Error) -> clap::Error {
    if error.get(ContextKind::InvalidValue) == Some(&ContextValue::String("tex".into())) {
        error.insert(ContextKind::SuggestedValue, ContextValue::String("tikz".into()));
    }
    if let (Some(ContextValue::String(typed)), Some(ContextValue::Strings(words)), None) = (
        error.get(ContextKind::InvalidValue),
        error.get(ContextKind::ValidValue),
        error.get(ContextKind::SuggestedValue),
    ) && let Some(near) =
        words.iter().find(|word| word.len() > 1 && strsim::osa_distance(typed, word) == 1)
    {
        error.insert(ContextKind::SuggestedValue, ContextValue::String(near.clone()));
    }
    error
}

/// Draw natural numbers as binary trees
#[derive(Parser)]
#[command(
    name = "treeplot",
    version,
    args_conflicts_with_subcommands = true,
    disable_help_subcommand = true,
    arg_required_else_help = true,
    hide_possible_values = true,
    override_usage = "treeplot [OPTIONS] [TREE]... | treeplot <COMMAND>",
    help_template = HELP,
    before_help = "Examples:
  treeplot 27 -o 27.svg
  treeplot '(3,64)' --variant 2 -f tikz
  treeplot 1..1080 -f png -o trees/"
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub draw: DrawArgs,
}

// Deferred, so that a run builds the arguments of only its own command.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print each tree's number
    #[command(help_template = HELP, before_help = "Examples:
  treeplot number '(3,64)' '((T,O)O,T)'
  treeplot number -i trees.nwk")]
    Number(NumberArgs),
    /// Draw a tree being numbered from its leaves
    #[command(help_template = HELP, before_help = "Examples:
  treeplot stages 27 -o stages.pdf
  treeplot stages '((T,O)O,T)' --variant 2 -o stages.svg")]
    Stages(StagesArgs),
    /// Draw the dot sieve
    #[command(help_template = HELP, before_help = "Examples:
  treeplot sieve --pairs -o sieve.svg
  treeplot sieve 100 --step 3 --columns 20 -o sieve.pdf")]
    Sieve(SieveArgs),
    /// Write the (type, order) table
    #[command(help_template = HELP, before_help = "Examples:
  treeplot table -o appendix.pdf
  treeplot table 1e9..1e9+1000 -f csv")]
    Table(TableArgs),
    /// Redraw the paper's figures and appendix
    #[command(help_template = HELP, before_help = "Examples:
  treeplot paper -o figures/
  treeplot paper -f tikz -o figures/")]
    Paper(PaperArgs),
    /// Write treeplot.sty, for \treeplot{27} in LaTeX
    #[command(help_template = HELP, before_help = "Examples:\n  treeplot latex-package -o treeplot.sty")]
    LatexPackage {
        /// The file to write [default: standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// Replace even a LaTeX document of your own
        #[arg(long)]
        force: bool,
    },
    /// Draw the figures that a LaTeX run asked for
    #[command(help_template = HELP, before_help = "Examples:\n  treeplot latex-cache paper.treeplot")]
    LatexCache {
        /// The .treeplot file that the run wrote
        #[arg(value_name = "FILE", required_unless_present = "request")]
        requests: Option<PathBuf>,
        /// One line of such a file, as treeplot.sty passes it
        #[arg(long, value_name = "LINE")]
        request: Option<String>,
    },
    /// Write completions for a shell
    #[command(help_template = HELP, before_help = "Examples:\n  treeplot completions bash > treeplot.bash")]
    Completions {
        /// bash, zsh, fish, powershell or elvish
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Write the manual page
    #[command(help_template = HELP, before_help = "Examples:\n  treeplot man > treeplot.1")]
    Man,
}

#[derive(Args)]
pub struct DrawArgs {
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub output: OutputArgs,
    /// All the trees in one figure, as a captioned grid
    #[arg(long, help_heading = "Output")]
    pub sheet: bool,
    /// Trees to a row of the sheet
    #[arg(long, value_name = "N", requires = "sheet", help_heading = "Output")]
    pub columns: Option<usize>,
    /// Leave files that exist, to resume a batch
    #[arg(long, requires = "output", help_heading = "Output")]
    pub skip_existing: bool,
    #[command(flatten)]
    pub tree: TreeArgs,
    #[command(flatten)]
    pub style: StyleArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args)]
pub struct NumberArgs {
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args)]
pub struct StagesArgs {
    /// A number, a pair or Newick
    #[arg(value_name = "TREE", allow_negative_numbers = true)]
    pub subject: String,
    #[command(flatten)]
    pub figure: FigureArgs,
    #[command(flatten)]
    pub tree: TreeArgs,
}

#[derive(Args)]
pub struct SieveArgs {
    /// The last cell
    #[arg(value_name = "N", default_value = "30", allow_negative_numbers = true)]
    pub cells: String,
    /// Stop after step K; 0 is empty [default: finished]
    #[arg(long, value_name = "K", help_heading = "Sieve")]
    pub step: Option<u64>,
    /// Write each number's pair in its bottom slot
    #[arg(long, help_heading = "Sieve")]
    pub pairs: bool,
    #[command(flatten)]
    pub figure: FigureArgs,
}

#[derive(Args)]
pub struct TableArgs {
    /// The rows, both ends included
    #[arg(default_value = "1..1080", allow_negative_numbers = true)]
    pub range: String,
    #[command(flatten)]
    pub figure: FigureArgs,
}

#[derive(Args)]
pub struct PaperArgs {
    /// The directory to write to
    #[arg(short, long, value_name = "DIR", help_heading = "Output")]
    pub output: PathBuf,
    /// Replace even a LaTeX document of your own
    #[arg(long, help_heading = "Output")]
    pub force: bool,
    /// svg (default), png, pdf, tikz or dot
    #[arg(short, long, value_name = "NAME", value_parser = one_of::<Format>(Format::WORDS), ignore_case = true, help_heading = "Output")]
    pub format: Option<Format>,
    #[command(flatten)]
    pub style: StyleArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

// What stages, the sieve and the table share.
#[derive(Args)]
pub struct FigureArgs {
    #[command(flatten)]
    pub output: OutputArgs,
    /// Panels, cells or column groups to a row
    #[arg(long, value_name = "N", help_heading = "Output")]
    pub columns: Option<usize>,
    #[command(flatten)]
    pub style: StyleArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args)]
pub struct InputArgs {
    /// 27, 2^31-1, 1..100, 25,27, (3,64), ((,),), (6O,2T)
    #[arg(value_name = "TREE", allow_negative_numbers = true, help_heading = "Input")]
    pub trees: Vec<String>,
    /// Read a list, CSV or Newick file; - is standard input
    #[arg(short, long, value_name = "FILE", help_heading = "Input")]
    pub input: Vec<PathBuf>,
    /// Its column, by heading or by position from 1
    #[arg(long, value_name = "NAME", requires = "input", help_heading = "Input")]
    pub column: Option<String>,
}

#[derive(Args)]
pub struct OutputArgs {
    /// svg png pdf dot tikz forest json newick text html
    #[arg(short, long, value_name = "NAME", value_parser = one_of::<Format>(Format::WORDS), ignore_case = true, help_heading = "Output")]
    pub format: Option<Format>,
    /// A file, a directory/ or a pattern like {n:04}.png
    #[arg(short, long, value_name = "PATH", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Replace even a LaTeX document of your own
    #[arg(long, help_heading = "Output")]
    pub force: bool,
}

#[derive(Args)]
pub struct TreeArgs {
    /// 1: children by position (default); 2: tagged T and O
    #[arg(long, value_name = "1|2", value_parser = one_of::<Variant>(Variant::WORDS), help_heading = "Drawing")]
    pub variant: Option<Variant>,
    /// A bare tree, or tags alone
    #[arg(long, help_heading = "Drawing")]
    pub no_numbers: bool,
    /// Only the root and K levels under it
    #[arg(long, value_name = "K", help_heading = "Drawing")]
    pub depth: Option<usize>,
    /// down (default), up, left or right
    #[arg(long, value_name = "WAY", value_parser = one_of::<Direction>(Direction::WORDS), ignore_case = true, help_heading = "Drawing")]
    pub direction: Option<Direction>,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Drawing")]
pub struct StyleArgs {
    /// circles, paper, color or dark
    #[arg(long, value_name = "NAME", value_parser = one_of::<Theme>(Theme::WORDS), ignore_case = true)]
    pub theme: Option<Theme>,
    /// The figure's width, such as 8cm, 3in or 600px
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub width: Option<Length>,
    /// The labels' size [default: 10pt]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub font_size: Option<Length>,
    /// PNG resolution [default: 300]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub dpi: Option<f64>,
    /// A CSS colour, or transparent
    #[arg(long, value_name = "COLOR")]
    pub background: Option<Color>,
    // clap prints `{n}` as a line break, unless an invisible style reset splits it.
    #[arg(
        long,
        value_name = "TEXT",
        help = "A line under the figure; {\x1b[0mn} is the tree's number"
    )]
    pub caption: Option<String>,
    /// SVG labels as outlines (default) or live text
    #[arg(long, value_name = "MODE", value_parser = one_of::<TextMode>(TextMode::WORDS), ignore_case = true)]
    pub text: Option<TextMode>,
    /// LaTeX as a whole document, not a fragment
    #[arg(long)]
    pub standalone: bool,
}

#[derive(Args, Default)]
pub struct RunArgs {
    /// Threads [default: all cores]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = None::<&str>)]
    pub jobs: Option<u16>,
    /// No progress bar
    #[arg(short, long, help_heading = None::<&str>)]
    pub quiet: bool,
}

impl StyleArgs {
    pub fn options(&self, columns: Option<usize>) -> Options {
        let usual = Options::default();
        Options {
            theme: self.theme.unwrap_or_default(),
            width: self.width,
            font_size: self.font_size,
            dpi: self.dpi.unwrap_or(usual.dpi),
            background: self.background,
            caption: self.caption.clone(),
            text: self.text.unwrap_or_default(),
            standalone: self.standalone,
            columns,
            ..usual
        }
    }
}

impl TreeArgs {
    pub fn added_to(&self, options: Options) -> Options {
        Options {
            variant: self.variant.unwrap_or_default(),
            numbers: !self.no_numbers,
            depth: self.depth,
            direction: self.direction.unwrap_or_default(),
            ..options
        }
    }
}
