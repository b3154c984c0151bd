//! Reads the Penn Treebank's brackets: `(S (NP I) (VP run))`.

use super::surroundings::Opening;
use crate::choices::Theme;
use crate::diagnostic::Diagnostic;
use crate::error::{Result, quote};
use crate::parse::fit::Fit;
use crate::parse::found::Found;
use crate::parse::source::{Cursor, Source};
use crate::tree::{LabeledNode, check_node_count};

/// How the treebank writes a bracket that is a word. As a parent's label, the code stands for itself.
const BRACKET_CODES: [(&str, &str); 6] = [
    ("-LRB-", "("),
    ("-RRB-", ")"),
    ("-LSB-", "["),
    ("-RSB-", "]"),
    ("-LCB-", "{"),
    ("-RCB-", "}"),
];

/// The treebank itself writes `1\/2` and `\*`.
const ESCAPED_SIGNS: &str = "/*";
/// Other corpora also escape a round bracket that is a word.
const ESCAPED_SIGNS_AND_BRACKETS: &str = "/*()";

/// How well `text`, which starts with `opening`, fits this notation.
pub fn fit(opening: Opening<'_>, text: &str) -> Fit {
    if opening.bracket != '(' || !starts_with_a_label(opening.inside) {
        return Fit::No;
    }
    // Newick would read `(CD 1\/2)` as one name, backslash included.
    if has_escapes(text) && !text.trim_end().ends_with(';') { Fit::Certain } else { Fit::Possible }
}

/// Whether a label and a space come first, perhaps after a second bracket. Newick would have a comma before the next bracket.
fn starts_with_a_label(inside: &str) -> bool {
    let inside = inside.strip_prefix('(').unwrap_or(inside).trim_start();
    let (head, after) = inside.split_at(inside.find(['(', ')']).unwrap_or(inside.len()));
    if head.contains([',', '\'', '"', '[']) {
        return false;
    }
    let words = head.split_whitespace().count();
    if after.starts_with('(') {
        return words > 0;
    }
    let after_bracket = after.strip_prefix(')').unwrap_or(after);
    words > 1 && !after_bracket.trim_start().starts_with(',')
}

/// Whether `text` has a backslash escape that treebanks use and Newick does not.
fn has_escapes(text: &str) -> bool {
    ["\\/", "\\*", "\\(", "\\)"].iter().any(|escape| text.contains(escape))
}

/// Reads each tree in `text`.
pub fn read(text: &str) -> Result<Vec<Found>> {
    let source = Source::new(text);
    let with_escaped_brackets = Reader::new(&source, ESCAPED_SIGNS_AND_BRACKETS).trees();
    // In `(SYM \)` the word is a backslash. The brackets then balance only if it escapes nothing.
    with_escaped_brackets
        .or_else(|error| Reader::new(&source, ESCAPED_SIGNS).trees().map_err(|_| error))
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    /// The characters that a backslash escapes.
    escaped: &'static str,
}

/// A node whose closing bracket has not been read yet.
struct OpenNode<'a> {
    start: Cursor<'a>,
    node: LabeledNode,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Source, escaped: &'static str) -> Self {
        Self { cursor: source.start(), escaped }
    }

    fn trees(mut self) -> Result<Vec<Found>> {
        let mut trees: Vec<Found> = Vec::new();
        let mut warnings = Vec::new();
        loop {
            let is_mirrored = self.cursor.take_mirror_prefixes();
            match self.cursor.peek() {
                Some('(') => trees.push(self.tree()?.mirrored_if(is_mirrored)),
                _ if is_mirrored => {
                    return Err(self.cursor.error("`mirror:` needs a tree after it"));
                }
                None => break,
                Some('#' | '*' | '`' | '~') => warnings.extend(self.skip_line()),
                Some(')') => return Err(self.cursor.error("a `)` closes nothing")),
                Some(_) => {
                    let start = self.cursor;
                    return Err(start
                        .error(&format!("{} stands outside the brackets", quote(&self.word()))));
                }
            }
        }
        if let Some(first) = trees.first_mut() {
            first.warnings.append(&mut warnings);
        }
        Ok(trees)
    }

    /// Skips a line outside the trees. Returns a warning unless it is a comment, a code fence or the treebank's header.
    fn skip_line(&mut self) -> Option<Diagnostic> {
        if self.cursor.skip_fence() {
            return None;
        }
        let start = self.cursor;
        let line = self.cursor.take_while(|character| character != '\n');
        let is_comment = line.starts_with('#')
            || line.starts_with("*x*")
            || !line.contains(char::is_alphanumeric);
        if is_comment { None } else { Some(start.left_out(line)) }
    }

    /// Reads up to a space or a bracket, and removes the backslashes that escape a character.
    fn word(&mut self) -> String {
        let mut word = String::new();
        self.cursor.peek();
        loop {
            word += self
                .cursor
                .take_while(|character| !character.is_whitespace() && !"()\\".contains(character));
            let Some(after_backslash) = self.cursor.rest().strip_prefix('\\') else { return word };
            self.cursor.next();
            match after_backslash.chars().next() {
                Some(next) if self.escaped.contains(next) => word.extend(self.cursor.next()),
                // The second of two backslashes escapes nothing.
                Some('\\') => {
                    self.cursor.next();
                    word += "\\\\";
                }
                _ => word.push('\\'),
            }
        }
    }

    fn leaf(&mut self) -> LabeledNode {
        let word = self.word();
        let bracket = BRACKET_CODES.iter().find(|(code, _)| *code == word);
        let label = bracket.map_or(word, |(_, bracket)| (*bracket).into());
        LabeledNode { label, ..LabeledNode::default() }
    }

    /// Reads one tree, from its opening bracket.
    fn tree(&mut self) -> Result<Found> {
        let line = self.cursor.line();
        let mut nodes = Vec::new();
        let mut open: Vec<OpenNode<'a>> = Vec::new();
        loop {
            check_node_count(nodes.len() + open.len())
                .map_err(|error| error.with_position(self.cursor.position()))?;
            let finished = match self.cursor.peek() {
                Some('(') => {
                    let start = self.cursor;
                    self.cursor.next();
                    open.push(OpenNode {
                        start,
                        node: LabeledNode { label: self.word(), ..LabeledNode::default() },
                    });
                    continue;
                }
                Some(')') => {
                    self.cursor.next();
                    open.pop().map(|closed| closed.node).unwrap_or_default()
                }
                Some(_) => self.leaf(),
                None => {
                    let start = open.last().map_or(self.cursor, |unclosed| unclosed.start);
                    return Err(start.error("a `(` is never closed"));
                }
            };
            let Some(parent) = open.last_mut() else {
                // The treebank wraps each sentence in a bracket with no label, which is not a node.
                let is_wrapper = finished.label.is_empty() && finished.children.len() == 1;
                if !is_wrapper {
                    nodes.push(finished);
                }
                return Ok(Found::from_nodes(nodes, Theme::Plain, line));
            };
            parent.node.children.push(Some(nodes.len()));
            nodes.push(finished);
        }
    }
}
