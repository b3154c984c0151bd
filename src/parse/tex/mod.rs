//! The trees of forest, qtree and tikz-qtree, alone or in a whole LaTeX or Markdown document.
//!
//! No macro is expanded and no file is opened. What is not understood is left out, and listed in one warning.

mod bracket_pairs;
mod brackets;
mod comments;
mod definitions;
mod formula;
mod keys;
mod links;
mod qtree;
mod styles;
mod text;
mod tree;

use super::source::{Cursor, Found};
use crate::choices::Notation;
use crate::error::Result;
use bracket_pairs::BracketPairs;
use definitions::Definitions;
use tree::RawTree;

/// Whether `text` has the command that starts a tree.
pub fn has_trees(text: &str) -> bool {
    let opens_a_tree = |(at, mark): (usize, &str)| {
        let after = text[at + mark.len()..].trim_start();
        after.starts_with(['[', '%']) || after.starts_with("\\qroof")
    };
    text.contains("\\begin{forest}")
        || ["\\Forest{", "\\Forest*{"].iter().any(|it| text.contains(it))
        || text.match_indices("\\Tree").any(opens_a_tree)
}

/// Where no command starts a tree, the text is bare brackets in `notation`.
pub fn read(text: &str, notation: Notation) -> Result<Vec<Found>> {
    let source = comments::without(text);
    let (mut cursor, mut trees, mut definitions) =
        (source.start(), Vec::new(), Definitions::default());
    if !has_trees(text) {
        while cursor.peek().is_some() {
            let is_mirrored = cursor.take_mirror_prefixes();
            let raw = if notation == Notation::Qtree {
                qtree::read(&mut cursor)?
            } else {
                brackets::read(&mut cursor)?
            };
            let drawings = drawings_after(cursor, false);
            cursor.take(drawings.len());
            trees.push(raw.finished(drawings, &definitions)?.mirrored_if(is_mirrored));
        }
        return Ok(trees);
    }
    // Anywhere else in a document, `mirror:` is just a word of its text.
    let is_first_mirrored = cursor.take_mirror_prefixes() && cursor.rest().starts_with('\\');
    let pairs = BracketPairs::find(&source.text);
    // The definitions outside the picture that is open.
    let mut picture: Option<Definitions> = None;
    while !cursor.rest().is_empty() {
        cursor.take_while(|it| it != '\\');
        let start = cursor;
        cursor.next();
        match cursor.command() {
            "begin" if cursor.eat("{forest}") => {
                let mut inside = cursor;
                let length = cursor
                    .rest()
                    .find("\\end{forest}")
                    .ok_or_else(|| start.error("`\\begin{forest}` is never ended"))?;
                cursor.take(length);
                inside.end = cursor.at;
                trees.push(forest(inside, start, &definitions)?);
            }
            "Forest" if cursor.eat("{") || cursor.eat("*{") => {
                let mut inside = cursor;
                cursor.until(|it| it == '}')?;
                inside.end = cursor.at;
                trees.push(forest(inside, start, &definitions)?);
            }
            "Tree" if cursor.peek() == Some('[') || cursor.rest().starts_with("\\qroof") => {
                let raw = RawTree { line: start.line(), ..qtree::read(&mut cursor)? };
                trees.push(raw.finished(drawings_after(cursor, picture.is_some()), &definitions)?);
            }
            "begin" if cursor.eat("{tikzpicture}") => {
                let inner = definitions.nested();
                picture = Some(std::mem::replace(&mut definitions, inner));
                definitions.set(pairs.optional(&mut cursor).unwrap_or_default());
            }
            "end" if cursor.eat("{tikzpicture}") => {
                definitions = picture.take().unwrap_or(definitions)
            }
            "end" if cursor.eat("{document}") => break,
            command @ ("newcommand"
            | "renewcommand"
            | "providecommand"
            | "def"
            | "NewDocumentCommand"
            | "newenvironment"
            | "renewenvironment"
            | "NewDocumentEnvironment") => {
                cursor = after_a_template(
                    cursor,
                    &pairs,
                    command.to_lowercase().ends_with("environment"),
                )
                .unwrap_or(cursor);
            }
            command => definitions.read(command, &mut cursor, &pairs),
        }
    }
    if is_first_mirrored && !trees.is_empty() {
        let first = trees.remove(0);
        trees.insert(0, first.mirrored_if(true));
    }
    Ok(trees)
}

/// The place after a definition, if a tree in it would be only a part of one: it takes arguments, or is an environment.
fn after_a_template<'a>(
    mut cursor: Cursor<'a>,
    pairs: &BracketPairs,
    is_an_environment: bool,
) -> Option<Cursor<'a>> {
    let start = cursor;
    cursor.eat("*");
    if cursor.eat("\\") {
        cursor.command();
        cursor.take_while(|it| it == '#' || it.is_ascii_digit());
    }
    while pairs.optional(&mut cursor).or_else(|| pairs.group(&mut cursor)).is_some() {}
    let definition = &start.rest()[..cursor.at - start.at];
    (is_an_environment || definition.contains('#') && !definition.contains("/.style"))
        .then_some(cursor)
}

fn forest(mut inside: Cursor<'_>, start: Cursor<'_>, definitions: &Definitions) -> Result<Found> {
    let raw = RawTree { line: start.line(), ..brackets::read(&mut inside)? };
    if inside.peek() == Some('[') {
        return Err(inside
            .error("this `[` stands after the end of the tree: a `]` before it is one too many"));
    }
    raw.finished(inside.rest(), definitions)
}

/// The TikZ commands that follow a `\Tree`: to the end of its picture or the next tree, or else just the `\draw`s.
fn drawings_after(mut cursor: Cursor<'_>, is_in_a_picture: bool) -> &str {
    let rest = cursor.rest();
    if is_in_a_picture {
        let ends = |&(at, _): &(usize, &str)| {
            ["\\Tree", "\\end{tikzpicture}"].iter().any(|mark| rest[at..].starts_with(mark))
        };
        return &rest[..rest.match_indices('\\').find(ends).map_or(0, |found| found.0)];
    }
    while cursor.eat("\\draw") {
        cursor.skip_past(";");
    }
    &rest[..rest.len() - cursor.rest().len()]
}
