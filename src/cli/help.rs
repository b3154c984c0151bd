//! The parts of the help that clap does not generate: the short help of `-h`, and the syntax of trees, nodes and keys.
//!
//! `--help` lists every option and then [`SYNTAX`], which the manual page has too. `-h` fits one screen of 24 lines.

use std::ffi::OsString;

use clap::CommandFactory;
use clap::error::ErrorKind;

use super::args::Cli;

const SHORT_HELP: &str = "\
Draw natural numbers as binary trees, or any tree of your own

Usage: treeplot [OPTIONS] [TREE]... | treeplot <COMMAND>

Common options:
  -o, --output <PATH>       A file, whose extension is the format, or a folder/
  -f, --format <NAME>       svg, png, pdf, tikz, dot, text and others
  -i, --input <FILE>        Read a list, a tree or a LaTeX document
      --names               Your own trees, whose labels are names
      --theme <NAME>        circles, paper, color, dark, textbook or plain
      --max-width <LENGTH>  Fit the figure to this width, such as 8cm
      --style <RULE>        NODES: KEYS, as in 'leaves: rectangle, fill=red'
      --help                All options, and how to write TREE, NODES and KEYS

Commands: number, stages, sieve, explain, table, build, paper, latex-package,
          latex-cache, pandoc-filter, completions, man

Examples:
  treeplot 27 -o 27.svg
  treeplot 996 --highlight path:19 --max-width 8cm -o 996.pdf
  treeplot --names '[S [NP [I]] [VP [run]]]' -f tikz
";

/// The heading of the options that a subcommand's `-h` leaves to `--help`.
const LONG_HEADING: &str = "Drawing";

/// A section that explains one kind of value.
pub struct Section {
    pub title: &'static str,
    pub text: &'static str,
}

pub const SYNTAX: [Section; 3] = [
    Section {
        title: "TREE",
        text: r"  27  1e6  2^31-1            A number, or an expression
  1..9  25,27,42             A range with both its ends, or a list
  (3,64)                     A pair: the 64th number of type 3
  ((,),)  (6O,2T)            A shape in Newick, or one with T and O tags
  leaves:4                   Every tree with four leaves
  dyck:1100  mirror:27       A Dyck word; a mirror image
 With --names, or with --from and the notation's name:
  ((a,b)c,d)e;               newick
  [a [b] [c]]                forest
  \Tree [.a b c ]            qtree
  \node{a} child{node{b}};   tikz
  (S (NP I) (VP run))        penn
  [S [NP I] [VP run]]        brackets, only with --from
  [3,9,20,null,null,15,7]    levels, or with --from, heap
  8,3,10                     bst, only with --from: a search tree's keys
  {name: a, children: []}    json
  indented lines             outline
  src/main.rs, one a line    paths, only with --from",
    },
    Section {
        title: "NODES",
        text: "  6  NP                      Every node with that number, or with that name
  root  root.T.O  root.3.1   One node, by its path: T or L is the left child,
                             O or R the right, and a number a child's position
  all  parents  leaves       Those nodes; also primes, types and folded
  level 2                    The nodes two levels below the root
  repeats                    Each subtree that has appeared before
  path:NODES  subtree:NODES  In a style or a highlight: with their ancestors,
                             or with their descendants",
    },
    Section {
        title: "KEYS",
        text: r"  Shape     circle, ellipse, rectangle, rounded corners, diamond, triangle,
            inverted triangle, dot, plain, cells, phantom
  Colour    red, color=C, fill=C, text=C, draw, draw=C; C may be blue!20
  Outline   thin, thick, line width=L, solid, dashed, dotted, double
  Size      minimum size=L, minimum width=L, minimum height=L, inner sep=L
  Text      content=TEXT, bold, italic, font=\small, text width=L, align=left
  Edge      edge={red, dashed, ->}, edge label=TEXT, no edge, forked edge, roof
  Notes     label=TEXT, label=left:TEXT, region, brace=TEXT, level label=TEXT
  Position  s sep=L, l sep=L, calign=first, xshift=L, yshift=L, tier=NAME
  Name      name=NAME, by which NODES can then select the node",
    },
];

const EXAMPLES: &str = "Examples:
  treeplot 27 -o 27.svg
  treeplot 996 --style 'primes: fill=yellow' --link '19 -> root' -o 996.pdf
  treeplot --names '[S [NP] [VP]]' --style 'NP: draw, label=subject' -o s.png
  treeplot '(3,64)' --variant 2 -f tikz
  treeplot 1..1080 -f png -o trees/";

/// What follows the options in `--help`.
pub fn after_options() -> String {
    let mut text = String::new();
    for Section { title, text: body } in &SYNTAX {
        text += &format!("{title}:\n{body}\n\n");
    }
    text + EXAMPLES
}

/// The commands of the examples, without their heading.
pub fn examples() -> &'static str {
    EXAMPLES.split_once('\n').map_or(EXAMPLES, |(_, commands)| commands)
}

/// The short help, if clap stopped with `error` because of `-h` or because there were no arguments.
pub fn short_help(error: &clap::Error, arguments: &[OsString]) -> Option<String> {
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    let is_wanted = match error.kind() {
        ErrorKind::DisplayHelp => !has("--help"),
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => arguments.is_empty(),
        _ => false,
    };
    if !is_wanted {
        return None;
    }

    let mut command = Cli::command();
    command.build();
    let Some(subcommand) = arguments.first().and_then(|name| command.find_subcommand(name)) else {
        return Some(SHORT_HELP.into());
    };
    let has_long_heading = |option: &clap::Arg| option.get_help_heading() == Some(LONG_HEADING);
    if !subcommand.get_arguments().any(has_long_heading) {
        return None;
    }

    let mut shortened = subcommand.clone().mut_args(|option| {
        let is_hidden = option.is_hide_set() || has_long_heading(&option);
        option.hide(is_hidden)
    });
    shortened = shortened.after_help("For the drawing options and examples, use --help.");
    Some(shortened.render_help().to_string())
}
