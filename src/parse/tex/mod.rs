//! Reads trees written for the LaTeX packages forest, qtree and tikz-qtree, alone or in a LaTeX or Markdown document.
//!
//! `parse::notation` gives [`read`] the user's text, and gets each tree with its line number and warnings. No macro is
//! expanded and no file is opened. What is not understood is left out, and listed in one warning for each tree.
//!
//! The steps are:
//!
//! 1. [`comments`] removes the text that TeX would not run.
//! 2. This file scans the rest for trees, and collects the [`definitions`] of styles and colours that precede them.
//! 3. [`brackets`] (for forest) or [`qtree`] splits a tree into nodes, whose text and options are still LaTeX.
//! 4. [`tree`] converts those to treeplot's labels and styles.

mod bracket_pairs;
mod brackets;
mod colors;
mod comments;
mod definitions;
mod formula;
mod growth;
mod keys;
mod left_out;
mod links;
mod qtree;
mod raw_tree;
mod spacing;
mod styles;
mod text;
mod tree;

use super::found::Found;
use super::source::Cursor;
use crate::choices::Notation;
use crate::error::Result;
use bracket_pairs::BracketPairs;
use definitions::Definitions;

/// Whether `text` has a command that starts a tree.
pub fn has_trees(text: &str) -> bool {
    let opens_a_tree = |(position, command): (usize, &str)| {
        let after = text[position + command.len()..].trim_start();
        after.starts_with(['[', '%']) || after.starts_with("\\qroof")
    };
    ["\\begin{forest}", "\\Forest{", "\\Forest*{"].iter().any(|command| text.contains(command))
        || text.match_indices("\\Tree").any(opens_a_tree)
}

/// Reads each tree in `text`. If no command starts a tree, the text is read as the brackets of `notation` alone.
pub fn read(text: &str, notation: Notation) -> Result<Vec<Found>> {
    let source = comments::remove(text);
    if has_trees(text) {
        read_document(source.start(), &BracketPairs::find(&source.text))
    } else {
        read_bare_trees(source.start(), notation)
    }
}

fn read_bare_trees(mut cursor: Cursor<'_>, notation: Notation) -> Result<Vec<Found>> {
    let definitions = Definitions::default();
    let mut trees = Vec::new();
    while cursor.peek().is_some() {
        let is_mirrored = cursor.take_mirror_prefixes();
        let raw = if notation == Notation::Qtree {
            qtree::read(&mut cursor)?
        } else {
            brackets::read(&mut cursor)?
        };
        let drawings = take_draw_commands(&mut cursor);
        trees.push(tree::build(&raw, drawings, &definitions)?.mirrored_if(is_mirrored));
    }
    Ok(trees)
}

fn read_document(mut cursor: Cursor<'_>, brackets: &BracketPairs) -> Result<Vec<Found>> {
    // Anywhere else in a document, `mirror:` is just a word of its text.
    let is_first_mirrored = cursor.take_mirror_prefixes() && cursor.rest().starts_with('\\');

    let mut trees = Vec::new();
    let mut definitions = Definitions::default();
    // While a `tikzpicture` is open, the definitions to restore at its end.
    let mut outside_picture: Option<Definitions> = None;
    while !cursor.rest().is_empty() {
        cursor.take_while(|character| character != '\\');
        let start = cursor;
        cursor.next();
        match cursor.command() {
            "begin" if cursor.eat("{forest}") => {
                let body = take_environment_body(&mut cursor, start)?;
                trees.push(read_forest(body, start.line(), &definitions)?);
            }
            "Forest" if cursor.eat("{") || cursor.eat("*{") => {
                let body = take_argument_body(&mut cursor)?;
                trees.push(read_forest(body, start.line(), &definitions)?);
            }
            "Tree" if cursor.peek() == Some('[') || cursor.rest().starts_with("\\qroof") => {
                let is_in_picture = outside_picture.is_some();
                trees.push(read_qtree(&mut cursor, start.line(), is_in_picture, &definitions)?);
            }
            "begin" if cursor.eat("{tikzpicture}") => {
                let inner = definitions.nested();
                outside_picture = Some(std::mem::replace(&mut definitions, inner));
                definitions.read_keys(brackets.optional(&mut cursor).unwrap_or_default());
            }
            "end" if cursor.eat("{tikzpicture}") => {
                if let Some(outer) = outside_picture.take() {
                    definitions = outer;
                }
            }
            "end" if cursor.eat("{document}") => break,
            "newcommand" | "renewcommand" | "providecommand" | "def" | "NewDocumentCommand" => {
                skip_macro_with_arguments(&mut cursor, brackets);
            }
            "newenvironment" | "renewenvironment" | "NewDocumentEnvironment" => {
                // A tree in an environment's definition is incomplete without the environment's body.
                take_definition(&mut cursor, brackets);
            }
            command => definitions.read_command(command, &mut cursor, brackets),
        }
    }

    if is_first_mirrored && !trees.is_empty() {
        let first = trees.remove(0);
        trees.insert(0, first.mirrored_if(is_first_mirrored));
    }
    Ok(trees)
}

/// Advances to `\end{forest}`, and returns a cursor over the text before it. `begin` is at the `\begin`.
fn take_environment_body<'a>(cursor: &mut Cursor<'a>, begin: Cursor<'_>) -> Result<Cursor<'a>> {
    let Some(length) = cursor.rest().find("\\end{forest}") else {
        return Err(begin.error("`\\begin{forest}` is never ended"));
    };
    let mut body = *cursor;
    cursor.take(length);
    body.end = cursor.at;
    Ok(body)
}

/// Advances to the `}` that ends the current argument, and returns a cursor over the text before it.
fn take_argument_body<'a>(cursor: &mut Cursor<'a>) -> Result<Cursor<'a>> {
    let mut body = *cursor;
    cursor.until(|character| character == '}')?;
    body.end = cursor.at;
    Ok(body)
}

/// Skips the definition of a macro that takes arguments, since a tree in it is incomplete without them.
/// A definition that has a style is not skipped, because `#1` may be the style's own argument.
fn skip_macro_with_arguments(cursor: &mut Cursor<'_>, brackets: &BracketPairs) {
    let mut after = *cursor;
    let definition = take_definition(&mut after, brackets);
    if definition.contains('#') && !definition.contains("/.style") {
        *cursor = after;
    }
}

/// Takes the name, the parameters and the body that follow a command such as `\newcommand`.
fn take_definition<'a>(cursor: &mut Cursor<'a>, brackets: &BracketPairs) -> &'a str {
    let start = *cursor;
    cursor.eat("*");
    if cursor.eat("\\") {
        cursor.command();
        cursor.take_while(|character| character == '#' || character.is_ascii_digit());
    }
    while brackets.optional(cursor).is_some() || brackets.group(cursor).is_some() {}
    &start.rest()[..cursor.at - start.at]
}

/// Reads the body of a forest environment: one tree, and the TikZ code after it.
fn read_forest(mut body: Cursor<'_>, line: usize, definitions: &Definitions) -> Result<Found> {
    let mut raw = brackets::read(&mut body)?;
    raw.line = line;
    if body.peek() == Some('[') {
        return Err(body
            .error("this `[` stands after the end of the tree")
            .with_hint("a `]` before it is one too many"));
    }
    tree::build(&raw, body.rest(), definitions)
}

/// Reads the tree after `\Tree`. The TikZ code that follows it is used, but the cursor stays before that code.
fn read_qtree(
    cursor: &mut Cursor<'_>,
    line: usize,
    is_in_picture: bool,
    definitions: &Definitions,
) -> Result<Found> {
    let mut raw = qtree::read(cursor)?;
    raw.line = line;

    let mut after = *cursor;
    let drawings =
        if is_in_picture { rest_of_picture(after.rest()) } else { take_draw_commands(&mut after) };
    tree::build(&raw, drawings, definitions)
}

/// The code up to the next tree or the end of the picture. It is empty if neither follows.
fn rest_of_picture(code: &str) -> &str {
    for (position, _) in code.match_indices('\\') {
        let (before, after) = code.split_at(position);
        if after.starts_with("\\Tree") || after.starts_with("\\end{tikzpicture}") {
            return before;
        }
    }
    ""
}

/// Takes the `\draw` commands that come next.
fn take_draw_commands<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let start = *cursor;
    while cursor.eat("\\draw") {
        cursor.skip_past(";");
    }
    &start.rest()[..cursor.at - start.at]
}
