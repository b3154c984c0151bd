//! Reads trees written for forest, qtree, tikz-qtree or TikZ itself, alone or in a LaTeX or Markdown document.
//!
//! `parse::notation` gives [`read`] the user's text, and gets each tree with its line number and warnings. No file is
//! opened. One rule holds throughout: every token of a tree's source is either drawn or reported. A key is ignored in
//! silence only if it cannot change what a reader of the figure learns.
//!
//! There are four layers:
//!
//! 1. [`tokens`] splits the text by TeX's rules, after [`markdown`] has found the code in a Markdown document.
//! 2. [`expansion`] runs the author's macros and conditionals. [`document`] uses it to find the trees, and to collect
//!    the [`definitions`] that precede them.
//! 3. A parser in [`syntax`] splits a tree into nodes, whose text and options are still LaTeX.
//! 4. [`tree`] converts those to treeplot's labels and styles.

mod colors;
mod definitions;
mod document;
mod drawings;
mod expansion;
mod growth;
mod ignored_keys;
mod input;
mod keys;
mod labels;
mod left_out;
mod lines;
mod markdown;
mod path;
mod raw_tree;
mod scoped;
mod settings;
mod spacing;
mod styles;
mod syntax;
mod text;
mod tokens;
mod tree;

use std::sync::Arc;

use super::found::{Findings, Found, Unreadable};
use crate::choices::Notation;
use crate::diagnostic::{message, option};
use crate::error::Result;
use crate::number::grouped;
use definitions::Definitions;
use document::Document;
use expansion::Context;
use lines::Lines;
use markdown::{Language, Prepared};
use raw_tree::Syntax;

/// What is known about a text besides its contents.
#[derive(Clone, Copy, Default)]
pub struct Surroundings<'a> {
    /// Its extension may tell LaTeX from Markdown.
    pub file_name: Option<&'a str>,
    /// The texts whose definitions come before it.
    pub preambles: &'a [Arc<str>],
}

/// Whether `text` has a command that starts a tree of forest or qtree. It may turn out to be in a comment.
pub fn has_trees(text: &str) -> bool {
    let is_followed_by = |command: &str, openings: &[&str]| {
        text.match_indices(command).any(|(position, _)| {
            let after = text[position + command.len()..].trim_start();
            openings.iter().any(|opening| after.starts_with(opening))
        })
    };
    is_followed_by("\\begin", &["{forest}"])
        || is_followed_by("\\Forest", &["{", "*", "("])
        || is_followed_by("\\Tree", &["[", "%", "\\qroof", "#"])
}

/// Whether `text` has what looks like one of TikZ's own trees.
pub fn has_tikz_trees(text: &str) -> bool {
    let has_a_path =
        ["\\node", "\\path", "\\coordinate", "\\draw"].iter().any(|path| text.contains(path));
    let starts_a_child = |(position, word): (usize, &str)| {
        let after = text[position + word.len()..].trim_start();
        after.starts_with(['{', '[', ';', '%'])
            || after.starts_with("child")
            || after.starts_with("foreach")
    };
    has_a_path && text.match_indices("child").any(starts_a_child)
}

impl Surroundings<'_> {
    /// Whether `text` may start a tree with a macro from a preamble.
    pub fn may_define_trees_of(self, text: &str) -> bool {
        text.contains('\\') && self.preambles.iter().any(|preamble| has_trees(preamble))
    }
}

/// Reads each tree in `text`. If no command starts a tree, the text is read as the brackets of `notation` alone.
pub fn read(text: &str, notation: Notation, surroundings: Surroundings<'_>) -> Result<Findings> {
    let prepared = markdown::prepare(text, Language::of(text, surroundings.file_name));
    let lines = Lines::new(text);

    let is_a_document = notation == Notation::Tikz || has_trees(text);
    if is_a_document || surroundings.may_define_trees_of(text) {
        let mut definitions = read_preambles(surroundings.preambles)?;
        let mut document = Document::new(&lines, &mut definitions, Context::Document);
        document.accepts_single_nodes = notation == Notation::Tikz && !has_tikz_trees(text);
        document.read(&prepared)?;
        if is_a_document || !document.trees.is_empty() {
            return Ok(choose_trees(document.trees, notation, starts_with_mirror(&prepared)));
        }
    }

    let mut definitions = read_preambles(surroundings.preambles)?;
    let syntax = if notation == Notation::Qtree { Syntax::Qtree } else { Syntax::Forest };
    let mut document = Document::new(&lines, &mut definitions, Context::Document);
    Ok(document.read_bare_trees(&prepared.text, syntax)?.into())
}

fn read_preambles(preambles: &[Arc<str>]) -> Result<Definitions> {
    let mut definitions = Definitions::default();
    for preamble in preambles {
        let prepared = markdown::prepare(preamble, Language::Latex);
        Document::new(&Lines::new(preamble), &mut definitions, Context::Preamble)
            .read(&prepared)?;
    }
    Ok(definitions)
}

/// Whether `mirror:` stands before the first command. Anywhere else in a document, it is just a word of its text.
fn starts_with_mirror(prepared: &Prepared<'_>) -> bool {
    let mut rest = prepared.text.trim_start();
    let mut is_mirrored = false;
    while let Some(after) = rest.strip_prefix("mirror:") {
        rest = after.trim_start();
        is_mirrored = !is_mirrored;
    }
    is_mirrored && rest.starts_with('\\')
}

/// Keeps either TikZ's own trees or those of forest and qtree, so that a file's number does not depend on the others.
fn choose_trees(
    trees: Vec<(Syntax, Result<Found, Unreadable>)>,
    notation: Notation,
    is_first_mirrored: bool,
) -> Findings {
    let total = trees.len();
    let has_only_tikz = trees.iter().all(|(syntax, _)| *syntax == Syntax::Tikz);
    let keeps_tikz = notation == Notation::Tikz || has_only_tikz;

    let mut findings = Findings::default();
    for (syntax, tree) in trees {
        if (syntax == Syntax::Tikz) == keeps_tikz {
            let is_mirrored = is_first_mirrored && findings.trees.is_empty();
            findings.trees.push(tree.map(|found| found.mirrored_if(is_mirrored)));
        }
    }

    let left_out = match total - findings.trees.len() {
        0 => return findings,
        1 => "1 tree".into(),
        count => format!("{} trees", grouped(count as u64)),
    };
    let (kind, notation) = if keeps_tikz {
        ("of forest or qtree", Notation::Forest)
    } else {
        ("in TikZ's child syntax", Notation::Tikz)
    };
    let note = message![
        format!("left out {left_out} {kind}: for those, use "),
        option::FROM.set_to(notation.name())
    ];
    findings.notes.push(note);
    findings
}
