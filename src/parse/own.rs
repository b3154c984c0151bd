//! Decides how an argument or a file is read: as numbers, as Newick with names, or in another notation.
//!
//! Whatever had a meaning before the other notations were read keeps it, with a warning where it could be one of them.

use super::list::{List, is_our_json, read_argument, read_list, read_named};
use super::request::Request;
use super::source::{Found, Warning};
use super::{notation, tex};
use crate::choices::{Format, Notation};
use crate::diagnostic::{Diagnostic, message, option};
use crate::error::{Error, Result, quote};
use crate::text::decode::decode;

#[derive(Debug, Clone, Copy, Default)]
pub struct Reading {
    pub has_names: bool,
    pub notation: Option<Notation>,
}

impl Reading {
    pub fn argument(self, text: &str) -> Result<List> {
        let listed = |requests| List { requests, ..List::default() };
        let newick = || {
            list_of(
                notation::read(text, Notation::Newick, true)
                    .map_err(|error| error.at(quote(text)))?,
                false,
            )
        };
        let usual = || match self.has_names {
            true if text.contains(['(', ';']) => newick(),
            // A number or a family is no Newick, and means what it always does.
            true => read_argument(text)
                .map(listed)
                .or_else(|_| ensure_not_file_name(text).and_then(|()| newick())),
            false => read_argument(text).map(listed),
        };
        self.read(&text.replace("\r\n", "\n"), text.trim().contains('\n'), None, usual)
    }

    /// `column` is a heading, or a position from 1.
    pub fn file(self, bytes: &[u8], column: Option<&str>) -> Result<List> {
        let text = decode(bytes)?;
        if let Some(notation @ (Notation::Levels | Notation::Heap | Notation::Bst)) = self.notation
            && let Some((found, notes)) = notation::read_table(&text, notation, column)?
        {
            return Ok(List { notes, ..list_of(vec![found], true)? });
        }
        self.read(&text, true, column, || {
            if self.has_names { read_named(&text, column) } else { read_list(&text, column) }
        })
    }

    fn read(
        self,
        text: &str,
        has_lines: bool,
        column: Option<&str>,
        usual: impl Fn() -> Result<List>,
    ) -> Result<List> {
        let in_notation = |notation: Notation| {
            let trees = notation::read(text, notation, self.notation.is_some())?;
            let mut list = list_of(trees, has_lines)?;
            list.warn_of_unused_column(column);
            Ok(list)
        };
        let is_ours = is_our_json(text);
        let guess = match self.notation {
            Some(Notation::Newick) if text.contains(['(', ';']) => return usual(),
            Some(Notation::Json) if is_ours => return read_named(text, column),
            Some(notation) => return in_notation(notation),
            None => notation::guess(text).filter(|_| !is_ours),
        };
        let Some(guess) = guess else {
            let mut list = usual()?;
            let warning =
                "read this as Newick: of LaTeX's trees, only those of forest and qtree are read";
            list.warnings.extend(
                text.trim_start().starts_with("\\begin").then(|| Diagnostic::warning(warning)),
            );
            return Ok(list);
        };
        // Newick would read `(CD 1\/2)` as one name, backslash included.
        let is_from_a_treebank = guess == Notation::Penn && notation::has_treebank_escapes(text);
        if self.has_names && is_from_a_treebank && !text.trim_end().ends_with(';') {
            return in_notation(guess);
        }
        // Any words at all are Newick for one node, so that reading tells nothing.
        let is_one_node =
            |request: &Request| matches!(request, Request::Named(tree) if tree.len() == 1);
        let is_meant =
            |list: &List| text.trim_end().ends_with(");") || !list.requests.iter().all(is_one_node);
        match usual() {
            Ok(list) if tex::has_trees(text) && text.trim_start().starts_with('(') => Ok(list),
            _ if tex::has_trees(text) => in_notation(guess),
            Ok(mut list) if is_meant(&list) => {
                let is_of_numbers =
                    list.requests.iter().all(|it| matches!(it, Request::Numbers { .. }));
                if self.has_names && notation::read(text, guess, true).is_ok() {
                    let taken = if is_of_numbers {
                        "a list of numbers, each with its own tree"
                    } else {
                        "Newick"
                    };
                    let warning = Diagnostic::warning(format!(
                        "read this as {taken}. As {} it is another tree",
                        in_words(guess)
                    ));
                    list.warnings.push(
                        warning.with_hint(message![
                            "for that, use ",
                            option::FROM.set_to(guess.name())
                        ]),
                    );
                }
                Ok(list)
            }
            _ if self.has_names => in_notation(guess),
            Err(error) if notation::read(text, guess, true).is_ok() => Err(Error::input(format!(
                "{error}. It looks like {}: for that, add --names, or --from {guess}",
                in_words(guess)
            ))),
            outcome => outcome,
        }
    }
}

fn in_words(notation: Notation) -> &'static str {
    match notation {
        Notation::Forest => "forest's brackets",
        Notation::Qtree => "qtree's brackets",
        Notation::Penn => "Penn Treebank brackets",
        Notation::Json => "a tree in JSON",
        _ => "a list in level order",
    }
}

/// With `has_lines`, each warning says which.
fn list_of(trees: Vec<Found>, has_lines: bool) -> Result<List> {
    let mut list = List::default();
    for Found { tree, line, warnings } in trees {
        list.add(Request::Named(Box::new(tree.to_input()?)), line)?;
        for Warning { line, message } in warnings {
            let mut warning = Diagnostic::warning(message);
            if has_lines {
                warning = warning.with_prefix(format!("line {line}: "));
            }
            list.warnings.push(warning);
        }
    }
    Ok(list)
}

/// `apes.nwk` is valid Newick for one node, and nobody means that.
fn ensure_not_file_name(text: &str) -> Result<()> {
    const OTHER_EXTENSIONS: [&str; 8] =
        ["tree", "trees", "treefile", "nw", "nhx", "nex", "nexus", "tsv"];
    let extension = text.trim().rsplit_once('.').map(|parts| parts.1.to_ascii_lowercase());
    let mut known = Format::ALL.iter().flat_map(|it| it.extensions()).chain(&OTHER_EXTENSIONS);
    if !extension.is_some_and(|extension| known.any(|it| *it == extension)) {
        return Ok(());
    }
    let (name, newick) = (quote(text), quote(&format!("{};", text.trim())));
    Err(Error::input(format!(
        "{name} is a file's name, and no tree (one node of that name is {newick})"
    )))
}
