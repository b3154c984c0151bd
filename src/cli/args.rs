//! The command line, as clap's derive macros describe it: the subcommands and their arguments.
//!
//! The `///` comments here are the text of `--help`, the completions and the manual page, so notes for
//! programmers use `//`. The drawing options are not listed here: `flags` makes them from the library's table.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::flags::{self, FigureCommand, Flags};

/// clap's template for the help of every command.
const HELP: &str = "{about}\n\n{usage-heading} {usage}\n\n{all-args}{after-help}";
/// The last cell of a sieve, if none is given.
pub const DEFAULT_CELLS: &str = "30";
/// The rows of a table, if none are given. They are those of the paper's appendix.
pub const DEFAULT_ROWS: &str = "1..1080";

/// Draw natural numbers as binary trees, or any tree of your own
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
    after_help = super::help::after_options()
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
    #[command(help_template = HELP, after_help = "Examples:
  treeplot number '(3,64)' '((T,O)O,T)'
  treeplot number -i trees.nwk")]
    Number(NumberArgs),
    /// Draw a tree being numbered from its leaves
    #[command(help_template = HELP, after_help = "Examples:
  treeplot stages 27 -o stages.pdf
  treeplot stages '((T,O)O,T)' --variant 2 -o stages.svg")]
    Stages(TreesFigureArgs<flags::Stages>),
    /// Draw the dot sieve
    #[command(help_template = HELP, after_help = "Examples:
  treeplot sieve --pairs -o sieve.svg
  treeplot sieve 100 --step 3 --columns 20 -o sieve.pdf")]
    Sieve(SieveArgs),
    /// Show the working from a number to its tree and back
    #[command(help_template = HELP, after_help = "Examples:
  treeplot explain 996
  treeplot explain '((,),)' -o working.md")]
    Explain(TreesFigureArgs<flags::Explanation>),
    /// Write a table of pairs, or of other fields
    #[command(help_template = HELP, after_help = "Fields: number type order factors nodes leaves height strahler mirror dyck

Examples:
  treeplot table -o appendix.pdf
  treeplot table 1e9..1e9+1000 -f csv
  treeplot table leaves:4 --fields number,height,dyck")]
    Table(TreesFigureArgs<flags::Table>),
    /// Draw every figure of a TOML file
    #[command(help_template = HELP, after_help = "The file's keys are the long options, with tree and kind:
  [defaults]
  theme = \"paper\"
  [[figure]]
  tree = 27
  output = [\"figures/27.pdf\", \"figures/27.tex\"]

Examples:
  treeplot build
  treeplot build treeplot.toml --jobs 1")]
    Build(BuildArgs),
    /// Redraw the paper's figures and appendix
    #[command(help_template = HELP, after_help = "Examples:
  treeplot paper -o figures/
  treeplot paper -f tikz -o figures/")]
    Paper(PaperArgs),
    /// Write treeplot.sty, for \treeplot{27} in LaTeX
    #[command(help_template = HELP, after_help = "Examples:\n  treeplot latex-package -o treeplot.sty")]
    LatexPackage(PackageArgs),
    /// Draw the figures that a LaTeX run asked for
    #[command(help_template = HELP, after_help = "Examples:\n  treeplot latex-cache paper.treeplot")]
    LatexCache {
        /// The .treeplot file that the run wrote
        #[arg(value_name = "FILE", required_unless_present = "request")]
        requests: Option<PathBuf>,
        /// One line of such a file, as treeplot.sty passes it
        #[arg(long, value_name = "LINE")]
        request: Option<String>,
    },
    /// Write a filter that draws trees in Pandoc and Quarto
    #[command(help_template = HELP, after_help = "Examples:\n  treeplot pandoc-filter -o treeplot.lua")]
    PandocFilter(FilterArgs),
    /// Write completions for a shell
    #[command(help_template = HELP, after_help = "Examples:\n  treeplot completions bash > treeplot.bash")]
    Completions {
        /// bash, zsh, fish, powershell or elvish
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Write the manual page
    #[command(help_template = HELP, after_help = "Examples:\n  treeplot man > treeplot.1")]
    Man,
}

// The arguments when there is no subcommand.
#[derive(Args)]
pub struct DrawArgs {
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub output: OutputArgs,
    /// All the trees in one figure, as a captioned grid
    #[arg(long, help_heading = "Output")]
    pub sheet: bool,
    /// Leave files that exist, to resume a batch
    #[arg(long, requires = "output", help_heading = "Output")]
    pub skip_existing: bool,
    #[command(flatten)]
    pub flags: Flags<flags::TreesOrSheet>,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args)]
pub struct NumberArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// Your own trees, of which only the shape counts
    #[arg(long, help_heading = "Input")]
    pub names: bool,
    /// Their notation: forest, tikz, outline, json, ...
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub from: Option<treeplot::Notation>,
    /// LaTeX macros for them
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    pub preamble: Vec<PathBuf>,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args)]
pub struct SieveArgs {
    /// The last cell
    #[arg(value_name = "N", default_value = DEFAULT_CELLS, allow_negative_numbers = true)]
    pub cells: String,
    #[command(flatten)]
    pub figure: FigureArgs<flags::Sieve>,
}

// The arguments of `stages`, `explain` and `table`, which make one figure from trees.
#[derive(Args)]
pub struct TreesFigureArgs<C: FigureCommand> {
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub figure: FigureArgs<C>,
}

#[derive(Args)]
pub struct BuildArgs {
    /// The figure file
    #[arg(value_name = "FILE", default_value = "treeplot.toml")]
    pub file: PathBuf,
    /// Build again when it, or a file that it reads, changes
    #[arg(long)]
    pub watch: bool,
    /// Replace even a LaTeX document of your own
    #[arg(long)]
    pub force: bool,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args)]
pub struct PaperArgs {
    /// The directory to write to
    #[arg(short, long, value_name = "DIR", help_heading = "Output")]
    pub output: PathBuf,
    /// Replace even a LaTeX document of your own
    #[arg(long, help_heading = "Output")]
    pub force: bool,
    #[command(flatten)]
    pub flags: Flags<flags::Paper>,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args)]
pub struct FilterArgs {
    /// A file or a directory/ [default: standard output]
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Replace even a LaTeX document of your own
    #[arg(long)]
    pub force: bool,
}

#[derive(Args)]
pub struct PackageArgs {
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Put this cache's figures in the package itself
    #[arg(long, value_name = "DIR")]
    pub with_cache: Option<PathBuf>,
    /// Replace even a LaTeX document of your own
    #[arg(long)]
    pub force: bool,
}

// The arguments that all the subcommands for one figure share.
#[derive(Args)]
pub struct FigureArgs<C: FigureCommand> {
    #[command(flatten)]
    pub output: OutputArgs,
    #[command(flatten)]
    pub flags: Flags<C>,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args, Default)]
pub struct InputArgs {
    /// 27 2^31-1 1..9 (3,64) ((,),) leaves:4 mirror:27
    #[arg(value_name = "TREE", allow_negative_numbers = true, help_heading = "Input")]
    pub trees: Vec<String>,
    /// A list, CSV, tree or LaTeX file; - is standard input
    #[arg(short, long, value_name = "FILE", help_heading = "Input")]
    pub input: Vec<PathBuf>,
    /// Its column, by heading or by position from 1
    #[arg(long, value_name = "NAME", requires = "input", help_heading = "Input")]
    pub column: Option<String>,
}

#[derive(Args)]
pub struct OutputArgs {
    /// A file, a directory/ or a pattern like {n:04}.png
    #[arg(short, long, value_name = "PATH", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Replace even a LaTeX document of your own
    #[arg(long, help_heading = "Output")]
    pub force: bool,
}

fn parse_thread_count(text: &str) -> Result<u16, String> {
    // This is far more than a usual machine has cores, so a larger count is probably a mistake.
    const MAX_THREADS: u16 = 1024;
    let count = text.parse().ok().filter(|count| (1..=MAX_THREADS).contains(count));
    count
        .ok_or_else(|| format!("give a whole number from 1 up: the limit is {MAX_THREADS} threads"))
}

#[derive(Args, Default)]
pub struct RunArgs {
    /// Threads [default: all cores]
    #[arg(short, long, value_name = "N", value_parser = parse_thread_count, help_heading = None::<&str>)]
    pub jobs: Option<u16>,
    /// No progress bar
    #[arg(short, long, help_heading = None::<&str>)]
    pub quiet: bool,
}
