//! Newick whose labels are names, as phylogenetic programs and people write it.

use super::request::split_prefix;
use super::source::fence_length;
use crate::error::{Error, Result, quote};
use crate::text;
use crate::tree::{LabeledNode, LabeledTree, check_node_count};

/// Each tree of `text`, with the line that it starts on.
pub fn parse_all(text: &str) -> Result<Vec<(LabeledTree, usize)>> {
    if text.trim_start().get(..6).is_some_and(|start| start.eq_ignore_ascii_case("#nexus")) {
        return Err(Error::input("this is NEXUS: save its trees as Newick"));
    }
    let mut parser = Parser { text, position: 0, ends_at_lines: !text.contains(';') };
    let (mut trees, mut line, mut counted) = (Vec::new(), 1, 0);
    while parser.skip_to_a_tree()? {
        line += text[counted..parser.position].matches('\n').count();
        counted = parser.position;
        let is_mirrored = parser.mirrors()? % 2 == 1;
        let tree = parser.tree()?;
        trees.push((if is_mirrored { tree.mirrored() } else { tree }, line));
    }
    Ok(trees)
}

struct Parser<'a> {
    text: &'a str,
    position: usize,
    /// With no semicolon anywhere, a tree ends with its line.
    ends_at_lines: bool,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn error_at(&self, position: usize, cause: &str) -> Error {
        let before = &self.text[..position];
        let character = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        Error::input(format!(
            "line {}, character {character}: {cause}",
            before.matches('\n').count() + 1
        ))
    }

    fn error(&self, cause: &str) -> Error {
        self.error_at(self.position, cause)
    }

    /// Passes remarks and code fences, and says whether a tree follows.
    fn skip_to_a_tree(&mut self) -> Result<bool> {
        while self.peek(true)?.is_some() {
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

    /// Passes each `mirror:`, and counts them. Another prefix must not pass for a name and a length.
    fn mirrors(&mut self) -> Result<usize> {
        let mut count = 0;
        while let Some((prefix, _)) = split_prefix(self.rest()) {
            if prefix != "mirror:" {
                return Err(
                    self.error(&format!("`{prefix}` gives trees no names: leave out --names"))
                );
            }
            self.position += prefix.len();
            if self.peek(true)?.is_none() {
                return Err(self.error("`mirror:` needs a Newick tree after it"));
            }
            count += 1;
        }
        Ok(count)
    }

    /// The next character that is not a space or in a `[comment]`.
    fn peek(&mut self, passes_lines: bool) -> Result<Option<char>> {
        let (start, mut comments) = (self.position, 0_usize);
        for character in self.rest().chars() {
            match character {
                '[' => comments += 1,
                ']' if comments > 0 => comments -= 1,
                _ if comments > 0
                    || character.is_whitespace() && (passes_lines || character != '\n') => {}
                _ => return Ok(Some(character)),
            }
            self.position += character.len_utf8();
        }
        if comments > 0 {
            Err(self.error_at(start, "a `[` comment is never closed"))
        } else {
            Ok(None)
        }
    }

    /// A word, and whether it was in quotes.
    fn word(&mut self, passes_lines: bool) -> Result<(String, bool)> {
        let Some(mark @ ('\'' | '"')) = self.peek(passes_lines)? else {
            let is_end = |it: char| "(),:;[".contains(it) || it == '\n' && !passes_lines;
            let word = self.rest().split(is_end).next().unwrap_or_default();
            self.position += word.len();
            return Ok((word.split_whitespace().collect::<Vec<_>>().join(" "), false));
        };
        let (start, mut parts) = (self.position, Vec::new());
        // A doubled mark stands for itself.
        while let Some(rest) = self.rest().strip_prefix(mark) {
            let (part, _) = rest
                .split_once(mark)
                .ok_or_else(|| self.error_at(start, "a quote is never closed"))?;
            parts.push(part);
            self.position += part.len() + 2;
        }
        Ok((parts.join(&mark.to_string()).replace(['\n', '\t'], " "), true))
    }

    /// A node's name, past which its branch length and support values are dropped.
    fn name(&mut self, passes_lines: bool) -> Result<(String, bool)> {
        let (start, name) = (self.position, self.word(passes_lines)?);
        text::check(&name.0, "a name", false).map_err(|error| {
            Error::new(error.kind(), self.error_at(start, &error.to_string()).to_string())
        })?;
        while self.peek(passes_lines)? == Some(':') {
            self.position += 1;
            let (length, _) = self.word(passes_lines)?;
            if !length.is_empty() && length != "NA" && length.parse::<f64>().is_err() {
                return Err(self.error(&format!(
                    "{} is not a branch length: quote a name that has a colon",
                    quote(&length)
                )));
            }
        }
        Ok(name)
    }

    fn tree(&mut self) -> Result<LabeledTree> {
        let mut nodes: Vec<LabeledNode> = Vec::new();
        // Each open bracket's place, and its children so far.
        let mut open: Vec<(usize, Vec<Option<usize>>)> = Vec::new();
        let mut closed: Option<Vec<Option<usize>>> = None;
        let mut places = 0;
        loop {
            while closed.is_none() && self.peek(true)? == Some('(') {
                open.push((self.position, Vec::new()));
                self.position += 1;
                check_node_count(places + open.len())?;
            }
            let passes_lines = !open.is_empty() || !self.ends_at_lines;
            let (name, is_quoted) = self.name(passes_lines)?;
            let (name, math_label) = if is_quoted { (name, None) } else { with_spaces(&name) };
            let is_empty_place = closed.is_none() && name == "-" && !is_quoted && !open.is_empty();
            if !is_empty_place {
                let mut children = closed.take().unwrap_or_default();
                if children.iter().all(Option::is_none) {
                    children.clear();
                }
                nodes.push(LabeledNode { label: name, math_label, keys: None, children });
            }
            places += 1;
            check_node_count(places)?;
            match (self.peek(passes_lines)?, open.last_mut()) {
                (Some(mark @ (',' | ')')), Some((_, children))) => {
                    children.push((!is_empty_place).then(|| nodes.len() - 1));
                    closed = if mark == ')' { open.pop().map(|it| it.1) } else { None };
                }
                (None | Some(';'), Some(&mut (start, _))) => {
                    return Err(self.error_at(start, "a `(` is never closed"));
                }
                (end @ (None | Some(';' | '\n')), None) => {
                    self.position += usize::from(end.is_some());
                    return Ok(LabeledTree::from_nodes(nodes, None));
                }
                (Some(other), _) => {
                    return Err(self.error(&format!("unexpected {}", quote(&other.to_string()))));
                }
            }
            self.position += 1;
        }
    }
}

/// A bare word with its underscores as spaces, and then with those in its formulas kept, if it has any.
fn with_spaces(word: &str) -> (String, Option<String>) {
    let name = word.replace('_', " ");
    let outside_formulas = |(part, is_formula): (&str, bool)| {
        if is_formula { part.into() } else { part.replace('_', " ") }
    };
    let with_math = word.contains('$').then(|| {
        text::split_at_formulas(word, true).map(outside_formulas).collect::<Vec<_>>().join("$")
    });
    let with_math = with_math.filter(|it| *it != name);
    (name, with_math)
}
