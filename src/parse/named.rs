//! Reads Newick whose labels are names, as phylogenetic programs and people write it.
//!
//! It gets an argument, a file or one cell of a table, and returns each tree in it. A node may have any number of
//! children, and an unquoted `-` is an "empty place": the position of a child that is missing.

use super::fit::Fit;
use super::found::Found;
use super::newick::is_only_comments;
use super::prefix::split_prefix;
use super::source::fence_length;
use crate::diagnostic::{Position, message, option};
use crate::error::{Error, Result, quote};
use crate::text;
use crate::tree::{LabeledNode, LabeledTree, check_node_count};

/// The characters that end an unquoted word.
const PUNCTUATION: [char; 6] = ['(', ')', ',', ':', ';', '['];

/// Whether `text` could be a tree in brackets. Any words at all are Newick for one node, so those do not count.
pub fn fit(text: &str) -> Fit {
    let has_brackets = text.contains('(') || text.trim_end().ends_with(");");
    Fit::possible_if(has_brackets && !is_only_comments(text) && !opens_with_a_parent_name(text))
}

/// Whether `text` starts like `(S (`. In Newick, a parent's name follows its children.
fn opens_with_a_parent_name(text: &str) -> bool {
    let Some(inside) = text.trim_start().strip_prefix('(') else { return false };
    let word = inside.trim_start_matches(|next: char| next == '(' || next.is_whitespace());
    !word.starts_with(['\'', '"'])
        && word.find(PUNCTUATION).is_some_and(|end| word[end..].starts_with('('))
}

/// Reads each tree of `text`.
pub fn parse_all(text: &str) -> Result<Vec<Found>> {
    let start = text.trim_start().get(.."#nexus".len());
    if let Some(mark) = start.filter(|start| start.eq_ignore_ascii_case("#nexus")) {
        let error = Error::input("this is NEXUS").with_hint("save its trees as Newick");
        return Err(error.within(text, mark));
    }

    let mut parser = Parser { text, position: 0, ends_at_lines: !text.contains(';') };
    let mut trees = Vec::new();
    let mut line = 1;
    let mut previous_start = 0;
    while parser.skip_to_a_tree()? {
        line += text[previous_start..parser.position].matches('\n').count();
        previous_start = parser.position;
        let is_mirrored = parser.take_mirror_prefixes()?;
        let tree =
            parser.tree().map_err(|error| error.with_position(Position::whole_line(line)))?;
        trees.push(Found { tree, line, warnings: Vec::new() }.mirrored_if(is_mirrored));
    }
    Ok(trees)
}

struct Parser<'a> {
    text: &'a str,
    /// In bytes.
    position: usize,
    /// With no semicolon anywhere, a tree ends with its line.
    ends_at_lines: bool,
}

struct Word {
    text: String,
    is_quoted: bool,
}

/// A node whose closing bracket has not been read yet.
struct OpenNode {
    /// The position of its opening bracket.
    start: usize,
    /// Indices into the finished nodes. `None` is an empty place.
    children: Vec<Option<usize>>,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// Says that `error` is at byte `position`, both in its message and as its position.
    fn locate(&self, position: usize, error: Error) -> Error {
        let before = &self.text[..position];
        let line = before.matches('\n').count() + 1;
        let character = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        error
            .with_prefix(format!("line {line}, character {character}: "))
            .with_position(Position::character(line, character))
    }

    fn error_at(&self, position: usize, cause: &str) -> Error {
        self.locate(position, Error::input(cause))
    }

    fn error(&self, cause: &str) -> Error {
        self.error_at(self.position, cause)
    }

    /// Skips `#` comments and code fences, and returns whether a tree follows.
    fn skip_to_a_tree(&mut self) -> Result<bool> {
        while self.peek_across_lines()?.is_some() {
            if self.rest().starts_with('#') {
                self.position += self.rest().find('\n').unwrap_or(self.rest().len());
            } else if let Some(length) = fence_length(self.rest()) {
                self.position += length;
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes each `mirror:` that comes next, and returns whether they mirror the tree. Two cancel out.
    fn take_mirror_prefixes(&mut self) -> Result<bool> {
        let mut is_mirrored = false;
        while let Some((prefix, _)) = split_prefix(self.rest()) {
            // Another prefix must not be taken for a name and a branch length.
            if prefix != "mirror:" {
                let error = self.error(&format!("`{prefix}` gives trees no names"));
                return Err(error.with_hint(message!["leave out ", option::NAMES]));
            }
            self.position += prefix.len();
            if self.peek_across_lines()?.is_none() {
                return Err(self.error("`mirror:` needs a Newick tree after it"));
            }
            is_mirrored = !is_mirrored;
        }
        Ok(is_mirrored)
    }

    fn peek_across_lines(&mut self) -> Result<Option<char>> {
        let skips_lines = true;
        self.peek(skips_lines)
    }

    /// Advances to the next character that is not a space or in a `[comment]`, and returns it, or `None` at the end.
    /// A line break counts as a space only if `skips_lines`.
    fn peek(&mut self, skips_lines: bool) -> Result<Option<char>> {
        let start = self.position;
        let mut comments = 0_usize;
        for character in self.rest().chars() {
            let is_space = character.is_whitespace() && (skips_lines || character != '\n');
            match character {
                '[' => comments += 1,
                ']' if comments > 0 => comments -= 1,
                _ if comments > 0 || is_space => {}
                _ => return Ok(Some(character)),
            }
            self.position += character.len_utf8();
        }
        if comments > 0 {
            return Err(self.error_at(start, "a `[` comment is never closed"));
        }
        Ok(None)
    }

    /// Reads a quoted word, or the text up to the next punctuation with each run of white space as one space.
    fn word(&mut self, skips_lines: bool) -> Result<Word> {
        if let Some(mark @ ('\'' | '"')) = self.peek(skips_lines)? {
            return Ok(Word { text: self.quoted_text(mark)?, is_quoted: true });
        }
        let is_end = |next: char| PUNCTUATION.contains(&next) || next == '\n' && !skips_lines;
        let word = self.rest().split(is_end).next().unwrap_or_default();
        self.position += word.len();
        Ok(Word { text: word.split_whitespace().collect::<Vec<_>>().join(" "), is_quoted: false })
    }

    /// Reads the text between two of `mark`. Inside it, a doubled mark stands for one.
    fn quoted_text(&mut self, mark: char) -> Result<String> {
        let start = self.position;
        let mut parts = Vec::new();
        while let Some(rest) = self.rest().strip_prefix(mark) {
            let Some((part, _)) = rest.split_once(mark) else {
                return Err(self.error_at(start, "a quote is never closed"));
            };
            parts.push(part);
            self.position += part.len() + 2 * mark.len_utf8();
        }
        Ok(parts.join(&mark.to_string()).replace(['\n', '\t'], " "))
    }

    /// Reads a node's name, and skips the branch length and support values after it.
    fn name(&mut self, skips_lines: bool) -> Result<Word> {
        let start = self.position;
        let name = self.word(skips_lines)?;
        let checks_formulas = false;
        text::check(&name.text, "a name", checks_formulas)
            .map_err(|error| self.locate(start, error))?;

        while self.peek(skips_lines)? == Some(':') {
            self.position += 1;
            let length_start = self.position;
            let length = self.word(skips_lines)?.text;
            if !length.is_empty() && length != "NA" && length.parse::<f64>().is_err() {
                let error = Error::input(format!("{} is not a branch length", quote(&length)))
                    .with_hint("quote a name that has a colon")
                    .within(self.text, self.text[length_start..self.position].trim());
                return Err(self.locate(self.position, error));
            }
        }
        Ok(name)
    }

    /// Reads one tree. It keeps its own stack, since a tree may be too deep for recursion.
    fn tree(&mut self) -> Result<LabeledTree> {
        let mut nodes: Vec<LabeledNode> = Vec::new();
        let mut open: Vec<OpenNode> = Vec::new();
        // The node whose closing bracket was just read, and whose name comes next.
        let mut closed: Option<OpenNode> = None;
        // Empty places count towards the limit on nodes.
        let mut places = 0;
        loop {
            while closed.is_none() && self.peek_across_lines()? == Some('(') {
                open.push(OpenNode { start: self.position, children: Vec::new() });
                self.position += 1;
                check_node_count(places + open.len())?;
            }

            let skips_lines = !open.is_empty() || !self.ends_at_lines;
            let name = self.name(skips_lines)?;
            let is_empty_place =
                closed.is_none() && name.text == "-" && !name.is_quoted && !open.is_empty();
            let child = if is_empty_place {
                None
            } else {
                let children = closed.take().map(|node| node.children).unwrap_or_default();
                nodes.push(labeled_node(name, children));
                Some(nodes.len() - 1)
            };
            places += 1;
            check_node_count(places)?;

            match (self.peek(skips_lines)?, open.last_mut()) {
                (Some(','), Some(parent)) => parent.children.push(child),
                (Some(')'), Some(parent)) => {
                    parent.children.push(child);
                    closed = open.pop();
                }
                (None | Some(';'), Some(unclosed)) => {
                    return Err(self.error_at(unclosed.start, "a `(` is never closed"));
                }
                (end @ (None | Some(';' | '\n')), None) => {
                    self.position += usize::from(end.is_some());
                    let source_defaults = None;
                    return Ok(LabeledTree::from_nodes(nodes, source_defaults));
                }
                (Some(other), _) => {
                    return Err(self.error(&format!("unexpected {}", quote(&other.to_string()))));
                }
            }
            self.position += 1;
        }
    }
}

/// A node with only empty places below it is a leaf. In an unquoted name, an underscore is a space.
fn labeled_node(name: Word, mut children: Vec<Option<usize>>) -> LabeledNode {
    if children.iter().all(Option::is_none) {
        children.clear();
    }
    if name.is_quoted {
        return LabeledNode { label: name.text, math_label: None, keys: None, children };
    }
    let label = name.text.replace('_', " ");
    let math_label = with_subscripts(&name.text).filter(|math_label| *math_label != label);
    LabeledNode { label, math_label, keys: None, children }
}

/// An unquoted name with its underscores as spaces, except in `$formulas$`. Returns `None` if it has no `$`.
fn with_subscripts(word: &str) -> Option<String> {
    if !word.contains('$') {
        return None;
    }
    let convert = |(part, is_formula): (&str, bool)| {
        if is_formula { part.into() } else { part.replace('_', " ") }
    };
    let has_formulas = true;
    Some(text::split_at_formulas(word, has_formulas).map(convert).collect::<Vec<_>>().join("$"))
}
