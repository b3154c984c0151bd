//! Chooses the reader for an argument or a file, and runs it.
//!
//! `Batch` gives it the user's text, and gets a [`List`] of trees. The default reader takes numbers, or Newick if
//! labels are names. The other notations, such as forest and JSON, are either named with `--from` or guessed from each
//! reader's [`Fit`]. A text that both could read goes to the default reader, with a warning.

use std::sync::Arc;

use super::fit::Fit;
use super::found::{Findings, Found, Unreadable};
use super::list::{self, List};
use super::request::Request;
use super::tex::Surroundings;
use super::{named, notation};
use crate::choices::{Format, Notation};
use crate::diagnostic::{Diagnostic, Position, message, option};
use crate::error::{Error, ErrorKind, Result, quote};

/// Extensions of tree files and tables, besides those of the formats that treeplot writes.
const OTHER_EXTENSIONS: [&str; 8] =
    ["tree", "trees", "treefile", "nw", "nhx", "nex", "nexus", "tsv"];

/// What the user has said about how to read the input.
#[derive(Debug, Clone, Default)]
pub struct Reading {
    /// Whether labels are names, and not numbers.
    pub has_names: bool,
    /// `None` means that the notation is guessed.
    pub notation: Option<Notation>,
    /// LaTeX whose definitions come before the input.
    pub preambles: Vec<Arc<str>>,
}

impl Reading {
    /// Reads one argument. The positions of its errors and warnings are in `text`.
    pub fn argument(&self, text: &str) -> Result<List> {
        let unix_text = text.replace("\r\n", "\n");
        Input { reading: self, text: &unix_text, origin: Origin::Argument { typed: text } }.read()
    }

    /// Reads the decoded text of a file. `column` is a heading, or a position from 1.
    pub fn file(&self, name: &str, text: &str, column: Option<&str>) -> Result<List> {
        if let Some(notation @ (Notation::Levels | Notation::Heap | Notation::Bst)) = self.notation
            && let Some((found, notes)) = notation::read_table(text, notation, column)?
        {
            let has_lines = true;
            return Ok(List { notes, ..list_of(vec![found].into(), has_lines)? });
        }
        Input { reading: self, text, origin: Origin::File { name, column } }.read()
    }
}

struct Input<'a> {
    reading: &'a Reading,
    /// Every line ends in `\n` alone.
    text: &'a str,
    origin: Origin<'a>,
}

/// Where the text came from. `typed` is the argument with its line endings as the user gave them.
#[derive(Clone, Copy)]
enum Origin<'a> {
    Argument { typed: &'a str },
    File { name: &'a str, column: Option<&'a str> },
}

/// The reader that a text goes to.
enum Choice {
    /// The default reader, because the user asked for Newick.
    Default,
    /// The default reader, because no other notation fits.
    DefaultAlone,
    /// The default reader. If it fails, its error suggests this notation, which is guessed only when labels are names.
    DefaultOrSuggest(Notation),
    /// A figure in treeplot's own JSON, with its labels as names.
    OurJson,
    Notation(Notation),
    /// Either the default reader or this notation could be meant, and only parsing can tell.
    Ambiguous(Notation),
    /// A text that starts as Newick does, but has a LaTeX tree in it, perhaps only in a label.
    NewickOrLatex,
}

impl Input<'_> {
    fn read(&self) -> Result<List> {
        match self.choose() {
            Choice::Default => self.read_default(),
            Choice::DefaultAlone => self.read_default().map(|list| self.warn_of_other_latex(list)),
            Choice::DefaultOrSuggest(guess) => {
                self.read_default().map_err(|error| self.suggest(guess, error))
            }
            Choice::OurJson => list::read_named(self.text, self.column()),
            Choice::Notation(notation) => self.read_notation(notation),
            Choice::Ambiguous(guess) => self.read_ambiguous(guess),
            Choice::NewickOrLatex => {
                self.read_default().or_else(|_| self.read_notation(Notation::Forest))
            }
        }
    }

    /// Chooses the reader without parsing the text.
    fn choose(&self) -> Choice {
        let text = self.text;
        match self.reading.notation {
            Some(Notation::Newick) if text.contains(['(', ';']) => return Choice::Default,
            Some(Notation::Json) if list::is_our_json(text) => return Choice::OurJson,
            Some(notation) => return Choice::Notation(notation),
            None => {}
        }

        let Some((guess, fit)) =
            notation::best_fit(text, self.surroundings()).filter(|_| !list::is_our_json(text))
        else {
            return Choice::DefaultAlone;
        };
        // LaTeX is the one notation that is guessed even when labels are not names.
        let is_latex = guess == Notation::Forest && fit == Fit::Certain;
        if is_latex && text.trim_start().starts_with('(') {
            Choice::NewickOrLatex
        } else if !is_latex && !self.reading.has_names {
            Choice::DefaultOrSuggest(guess)
        } else if fit == Fit::Certain || self.default_fit() == Fit::No {
            Choice::Notation(guess)
        } else {
            Choice::Ambiguous(guess)
        }
    }

    /// How well the text fits the default reader when labels are names.
    fn default_fit(&self) -> Fit {
        match self.origin {
            Origin::File { column, .. } => list::named_file_fit(self.text, column),
            Origin::Argument { typed } if typed.contains(['(', ';']) => named::fit(typed),
            Origin::Argument { typed } => list::argument_fit(typed),
        }
    }

    fn surroundings(&self) -> Surroundings<'_> {
        let file_name = match self.origin {
            Origin::File { name, .. } => Some(name),
            Origin::Argument { .. } => None,
        };
        Surroundings { file_name, preambles: &self.reading.preambles }
    }

    fn column(&self) -> Option<&str> {
        match self.origin {
            Origin::File { column, .. } => column,
            Origin::Argument { .. } => None,
        }
    }

    fn read_default(&self) -> Result<List> {
        let has_names = self.reading.has_names;
        match self.origin {
            Origin::File { column, .. } if has_names => list::read_named(self.text, column),
            Origin::File { column, .. } => list::read_list(self.text, column),
            Origin::Argument { typed } if has_names => read_argument_with_names(typed),
            Origin::Argument { typed } => list::read_argument(typed),
        }
    }

    fn read_notation(&self, notation: Notation) -> Result<List> {
        let is_guessed = self.reading.notation.is_none();
        let trees = notation::read(self.text, notation, is_guessed, self.surroundings())?;
        let has_lines = match self.origin {
            Origin::File { .. } => true,
            Origin::Argument { typed } => typed.trim().contains('\n'),
        };
        let mut list = list_of(trees, has_lines)?;
        // Only a file's notes are shown.
        if matches!(self.origin, Origin::Argument { .. }) {
            list.warnings.extend(list.notes.drain(..).map(Diagnostic::warning));
        }
        list.warn_of_unused_column(self.column());
        Ok(list)
    }

    /// Prefers the default reader, and warns if `guess` would also have given a tree.
    fn read_ambiguous(&self, guess: Notation) -> Result<List> {
        let Some(mut list) = self.read_default().ok().filter(|list| self.is_meaningful(list))
        else {
            return self.read_notation(guess);
        };
        if self.is_valid_as(guess) {
            list.warnings.push(ambiguity_warning(&list, guess));
        }
        Ok(list)
    }

    /// Any words at all are Newick for one node, so such a result does not show that Newick was meant.
    fn is_meaningful(&self, list: &List) -> bool {
        let is_one_node =
            |request: &Request| matches!(request, Request::Named(tree) if tree.len() == 1);
        self.text.trim_end().ends_with(");") || !list.requests.iter().all(is_one_node)
    }

    /// This parses the text a second time, so it is only for wording an error or a warning.
    fn is_valid_as(&self, notation: Notation) -> bool {
        let is_guessed = false;
        notation::read(self.text, notation, is_guessed, self.surroundings()).is_ok()
    }

    /// Adds a hint to the default reader's error, if the text is valid in the notation `guess`.
    fn suggest(&self, guess: Notation, error: Error) -> Error {
        if !self.is_valid_as(guess) {
            return error;
        }
        as_input_error(error).with_hint_sentence(message![
            format!("It looks like {}: for that, add ", describe(guess)),
            option::NAMES,
            ", or ",
            option::FROM.set_to(guess.name()),
        ])
    }

    /// Warns if the text starts with a LaTeX environment, which may hold a tree of a package that is not read.
    fn warn_of_other_latex(&self, mut list: List) -> List {
        const BEGIN: &str = "\\begin";
        let start = self.text.trim_start();
        if start.starts_with(BEGIN) {
            let warning = Diagnostic::warning(
                "read this as Newick: of LaTeX's trees, only those of forest, qtree and TikZ's `child` are read",
            );
            list.warnings.push(warning.within(self.text, &start[..BEGIN.len()]));
        }
        list
    }
}

/// Reads Newick with names. A number or a range is not Newick, and keeps its meaning.
fn read_argument_with_names(text: &str) -> Result<List> {
    if !text.contains(['(', ';']) {
        if let Ok(numbers) = list::read_argument(text) {
            return Ok(numbers);
        }
        ensure_not_file_name(text)?;
    }
    let is_guessed = false;
    let trees = notation::read(text, Notation::Newick, is_guessed, Surroundings::default())
        .map_err(|error| error.at(quote(text)))?;
    let has_lines = false;
    list_of(trees, has_lines)
}

/// Text in the wrong notation is bad input, even if the reader first ran into a limit.
fn as_input_error(error: Error) -> Error {
    if error.kind() == ErrorKind::Input {
        return error;
    }
    let position = error.diagnostic().position().cloned().unwrap_or(Position::whole_line(1));
    Error::input(error.diagnostic().whole_message()).with_position(position)
}

/// Says that the text, which was read as `list`, is also valid in the notation `other`.
fn ambiguity_warning(list: &List, other: Notation) -> Diagnostic {
    let has_only_numbers =
        list.requests.iter().all(|request| matches!(request, Request::Numbers { .. }));
    let chosen =
        if has_only_numbers { "a list of numbers, each with its own tree" } else { "Newick" };
    let first_line = list.lines.first().map_or(1, |&line| line as usize);
    Diagnostic::warning(format!("read this as {chosen}. As {} it is another tree", describe(other)))
        .with_hint(message!["for that, use ", option::FROM.set_to(other.name())])
        .with_position(Position::whole_line(first_line))
}

fn describe(notation: Notation) -> &'static str {
    match notation {
        Notation::Forest => "forest's brackets",
        Notation::Qtree => "qtree's brackets",
        Notation::Penn => "Penn Treebank brackets",
        Notation::Json => "a tree in JSON",
        Notation::Tikz => "a tree of TikZ",
        Notation::Outline => "an outline",
        _ => "a list in level order",
    }
}

/// Gathers a reader's trees and their warnings. With `has_lines`, each warning starts with its line.
fn list_of(findings: Findings, has_lines: bool) -> Result<List> {
    let notes = findings.notes.iter().map(ToString::to_string).collect();
    let mut list = List { notes, ..List::default() };
    for tree in findings.trees {
        match tree {
            Ok(found) => add_found(&mut list, found, has_lines)?,
            Err(Unreadable { line, error }) => {
                // The mistake may be many lines into the tree.
                let is_on_that_line =
                    error.diagnostic().position().is_some_and(|position| position.line() == line);
                let error = if is_on_that_line {
                    error
                } else {
                    error.with_prefix(format!("in the tree of line {line}: "))
                };
                list.add(Request::Unreachable(Box::new(error.replacing_a_tree())), line)?;
            }
        }
    }
    Ok(list)
}

fn add_found(
    list: &mut List,
    Found { tree, line, warnings }: Found,
    has_lines: bool,
) -> Result<()> {
    for mut warning in warnings {
        if has_lines {
            let line = warning.position().map_or(line, Position::line);
            warning = warning.with_prefix(format!("line {line}: "));
        }
        list.warnings.push(warning);
        list.warned_requests.push(list.requests.len());
    }
    list.add_named(&tree, line)
}

/// `apes.nwk` is valid Newick for one node, and nobody means that.
fn ensure_not_file_name(text: &str) -> Result<()> {
    let Some((_, extension)) = text.trim().rsplit_once('.') else { return Ok(()) };
    let extension = extension.to_ascii_lowercase();
    let mut known =
        Format::ALL.iter().flat_map(|format| format.extensions()).chain(&OTHER_EXTENSIONS);
    if !known.any(|known| *known == extension) {
        return Ok(());
    }
    Err(Error::input(format!(
        "{} is a file's name, and no tree (one node of that name is {})",
        quote(text),
        quote(&format!("{};", text.trim()))
    )))
}
