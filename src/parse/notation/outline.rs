//! Reads an outline: indented lines, a Markdown list, or the output of the command `tree` or of our own text format.
//!
//! A line is the child of the nearest line above it that is less deeply nested. Each line that has none starts a tree.

use super::preorder::TreeBuilder;
use crate::diagnostic::{Diagnostic, Position};
use crate::error::{Result, quote};
use crate::parse::fit::Fit;
use crate::parse::found::Found;
use crate::parse::source::fence_length;

/// A tab advances to the next multiple of this many columns, as in Markdown.
const TAB_WIDTH: usize = 4;
/// How `tree` and its relatives join a name to the line from its parent.
const BRANCHES: [&str; 9] = ["├─", "└─", "╰─", "┣━", "┗━", "|--", "`--", "+--", "\\--"];
/// The lines that pass a name on their way to a later one.
const TRUNKS: [char; 3] = ['│', '┃', '|'];
const BULLETS: [char; 4] = ['-', '*', '+', '•'];
/// After a branch, our own text format writes this where a child could stand, but none does.
const EMPTY_PLACE: &str = "-";

/// How deeply a line is nested. A heading is outside every other line, and a mark nests a line inside a bare one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Nesting {
    Heading { level: usize },
    Indent { columns: usize, mark: Mark },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    None,
    Bullet,
    Branch,
}

struct Item<'a> {
    nesting: Nesting,
    label: &'a str,
}

impl<'a> Item<'a> {
    /// Returns `None` for a line that has no node.
    fn parse(line: &'a str) -> Option<Self> {
        let is_a_trunk = |character: char| character.is_whitespace() || TRUNKS.contains(&character);
        if line.chars().all(is_a_trunk) || fence_length(line.trim_start()).is_some() {
            return None;
        }
        if let Some(item) = Self::parse_branch(line).or_else(|| Self::parse_heading(line)) {
            return Some(item);
        }

        let text = line.trim_start();
        let columns = width(&line[..line.len() - text.len()]);
        let (mark, label) =
            after_bullet(text).map_or((Mark::None, text), |label| (Mark::Bullet, label));
        Some(Self { nesting: Nesting::Indent { columns, mark }, label: label.trim() })
    }

    fn parse_branch(line: &'a str) -> Option<Self> {
        for (position, character) in line.char_indices() {
            let (before, rest) = line.split_at(position);
            if let Some(after) = BRANCHES.iter().find_map(|branch| rest.strip_prefix(branch)) {
                let label = after.trim_start_matches(['─', '━', '┬', '-']).trim();
                return Some(Self {
                    nesting: Nesting::Indent { columns: width(before), mark: Mark::Branch },
                    label,
                });
            }
            if !character.is_whitespace() && !TRUNKS.contains(&character) {
                break;
            }
        }
        None
    }

    fn parse_heading(line: &'a str) -> Option<Self> {
        let after_marks = line.trim_start_matches('#');
        let level = line.len() - after_marks.len();
        let label = after_marks.strip_prefix(' ').filter(|_| level > 0)?.trim();
        Some(Self { nesting: Nesting::Heading { level }, label })
    }

    fn has(&self, wanted: Mark) -> bool {
        matches!(self.nesting, Nesting::Indent { mark, .. } if mark == wanted)
    }
}

/// The text after a bullet or a number such as `2.`, if `text` starts with one.
fn after_bullet(text: &str) -> Option<&str> {
    let after_digits = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let after_mark = if after_digits.len() < text.len() {
        after_digits.strip_prefix(['.', ')'])?
    } else {
        text.strip_prefix(BULLETS)?
    };
    after_mark.strip_prefix([' ', '\t'])
}

fn width(indent: &str) -> usize {
    let mut columns = 0;
    for character in indent.chars() {
        columns += if character == '\t' { TAB_WIDTH - columns % TAB_WIDTH } else { 1 };
    }
    columns
}

/// How well the `start` of a text fits this notation.
pub fn fit(start: &str) -> Fit {
    let items: Vec<Item<'_>> = start.lines().filter_map(Item::parse).collect();
    if items.iter().any(|item| item.has(Mark::Branch)) {
        return Fit::Certain;
    }
    let is_newick = |item: &Item<'_>| item.label.starts_with('(') || item.label.ends_with(';');
    // A heading alone shows nothing, since `#` also starts a comment.
    let body: Vec<&Item<'_>> =
        items.iter().filter(|item| !matches!(item.nesting, Nesting::Heading { .. })).collect();
    let is_nested = body.windows(2).any(|pair| pair[1].nesting > pair[0].nesting);
    let is_a_list = !body.is_empty() && body.iter().all(|item| item.has(Mark::Bullet));
    Fit::possible_if((is_nested || is_a_list) && !items.iter().any(is_newick))
}

/// The tree whose lines are being read.
struct OpenTree {
    builder: TreeBuilder,
    line: usize,
    /// The nodes from the root to the previous line's.
    path: Vec<(usize, Nesting)>,
    warnings: Vec<Diagnostic>,
}

impl OpenTree {
    fn finish(self) -> Found {
        Found { warnings: self.warnings, ..self.builder.finish(self.line) }
    }

    /// Adds `item`, which is nested inside the root.
    fn add(&mut self, item: &Item<'_>, line: usize) -> Result<()> {
        let mut sibling_nesting = item.nesting;
        while let Some((_, nesting)) = self.path.pop_if(|(_, nesting)| *nesting >= item.nesting) {
            sibling_nesting = nesting;
        }
        let parent = self.path.last().map(|(node, _)| *node);
        if let [Nesting::Indent { columns: own, .. }, Nesting::Indent { columns: others, .. }] =
            [item.nesting, sibling_nesting]
            && own != others
        {
            let message = format!(
                "{} lines up with no line above it, so it is a child of the nearest that is indented less",
                quote(item.label)
            );
            self.warnings
                .push(Diagnostic::warning(message).with_position(Position::whole_line(line)));
        }

        match parent {
            Some(parent) if item.has(Mark::Branch) && item.label == EMPTY_PLACE => {
                self.builder.add_empty_place(parent);
            }
            _ => {
                let node = self
                    .builder
                    .add_label(parent, item.label)
                    .map_err(|error| error.at_line(line))?;
                self.path.push((node, item.nesting));
            }
        }
        Ok(())
    }
}

/// Reads each tree in `text`.
pub fn read(text: &str) -> Result<Vec<Found>> {
    let mut trees = Vec::new();
    let mut open: Option<OpenTree> = None;
    let mut has_branches = false;
    for (line, content) in (1..).zip(text.lines()) {
        let Some(item) = Item::parse(content) else { continue };
        has_branches |= item.has(Mark::Branch);
        if has_branches && is_count_of_files(content) {
            continue;
        }

        let is_a_root =
            |tree: &mut OpenTree| tree.path.first().is_none_or(|(_, root)| item.nesting <= *root);
        trees.extend(open.take_if(is_a_root).map(OpenTree::finish));
        let new_tree = || OpenTree {
            builder: TreeBuilder::default(),
            line,
            path: Vec::new(),
            warnings: Vec::new(),
        };
        open.get_or_insert_with(new_tree).add(&item, line)?;
    }
    trees.extend(open.map(OpenTree::finish));
    Ok(trees)
}

/// Whether `line` is the total that `tree` ends with, such as `2 directories, 5 files`.
fn is_count_of_files(line: &str) -> bool {
    line.split(", ").all(|count| {
        count.trim_end().split_once(' ').is_some_and(|(number, noun)| {
            number.parse::<u64>().is_ok()
                && ["directory", "directories", "file", "files"].contains(&noun)
        })
    })
}
