//! Reads Newick whose labels are numbers, which includes pairs such as `(3,64)`.
//!
//! Every parent has two children: its "type" (1 for a prime, otherwise one more than the count of distinct prime
//! factors), and then its "order" (the rank within that type). A label may end in the tag `T` or `O` to say which child
//! it is. `argument.rs` validates the text, and `Request` parses it into a [`PartialTree`] when that is needed.

use super::expression;
use super::locate::Locate;
use crate::diagnostic::{Message, message, option};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::number::Number;
use crate::tree::{PartialTree, Side, Topology, check_node_count};

/// A support value is a phylogenetic program's confidence in a branch, as a probability or a percentage.
const MAX_SUPPORT_VALUE: f64 = 100.0;

#[derive(Default)]
struct Label {
    number: Option<Number>,
    tag: Option<Side>,
}

struct Node {
    label: Label,
    /// The indices of its type and of its order.
    children: Option<(usize, usize)>,
}

/// Whether one item of a list is written as Newick, and not as a number or a range.
pub fn looks_like_a_tree(text: &str) -> bool {
    // Brackets with no comma, and an operator after them, are arithmetic.
    let is_expression = || {
        let starts_operator = |rest: &str| expression::starts_operator(rest.trim_start());
        !text.contains(',') && text.split(')').skip(1).any(starts_operator)
    };
    text.starts_with(['(', '[']) && !is_expression() || text.ends_with(';')
}

/// Whether `text` has nothing but white space and `[comments]`.
pub fn is_only_comments(text: &str) -> bool {
    matches!(Parser { text, position: 0 }.peek(), Ok(None))
}

/// Checks the syntax of one tree without building it. Returns whether its root or any parent has a number.
pub fn validate(text: &str) -> Result<bool> {
    let nodes = read_nodes(text)?;
    let has_number = |node: &Node| node.label.number.is_some();
    Ok(nodes.last().is_some_and(has_number)
        || nodes.iter().any(|node| node.children.is_some() && has_number(node)))
}

/// Parses one tree. The closing semicolon is optional.
pub fn parse(text: &str) -> Result<PartialTree> {
    let mut nodes = read_nodes(text)?;
    let mut numbers = Vec::with_capacity(nodes.len());
    let shape = Topology::grow(nodes.len() - 1, |node, _| {
        numbers.push(nodes[node].label.number.take());
        Ok(nodes[node].children)
    })?;
    Ok(PartialTree::claimed(shape, numbers))
}

/// The nodes, with children before their parents.
fn read_nodes(text: &str) -> Result<Vec<Node>> {
    // A blank leaf is 1, but a lone comment must not be taken for one.
    if is_only_comments(text) {
        return Err(Error::input(format!("{} is only a Newick comment", quote(text)))
            .with_hint("write a pair in round brackets, and a list in none"));
    }
    Parser { text, position: 0 }.nodes().map_err(|error| error.at(quote(text)))
}

/// Splits a `T` or an `O` from the end of a label, unless it ends a word.
fn split_tag(word: &str) -> (&str, Option<Side>) {
    for (letters, side) in [(['T', 't'], Side::Type), (['O', 'o'], Side::Order)] {
        if let Some(digits) = word.strip_suffix(letters).map(str::trim_end)
            && !digits.ends_with(char::is_alphabetic)
        {
            return (digits, Some(side));
        }
    }
    (word, None)
}

/// Adds a hint to the error about a label that is not a number, if the label could be a name.
fn suggest_names(error: Error, label: &str) -> Error {
    let could_be_a_name = label.contains(char::is_alphabetic) || label == "-";
    if error.kind() != ErrorKind::Input || !could_be_a_name {
        return error;
    }
    error.with_hint_sentence(message!["If the labels are names, use ", option::NAMES])
}

/// Whether a parent's label can only be a support value: a fraction such as `0.95`, several values
/// such as `80/95`, or a 0 or a 1 as a phylogenetic program writes it. Any parent's number is at least 2.
fn is_support_value(label: &str, has_length: bool) -> bool {
    let is_value = |part: &str| {
        part.starts_with(|first: char| first.is_ascii_digit() || first == '.')
            && part.parse::<f64>().is_ok()
    };
    if !label.split('/').all(is_value) {
        return false;
    }
    match expression::evaluate(label) {
        Ok(number) => number < 2_u8.into() && (has_length || label.contains('.')),
        Err(_) => {
            label.contains('/')
                || label.parse::<f64>().is_ok_and(|value| value <= MAX_SUPPORT_VALUE)
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    /// In bytes.
    position: usize,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// An error about the next character.
    fn error(&self, cause: impl Into<Message>) -> Error {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        self.error_about(&self.rest()[..length], cause)
    }

    /// An error that points at `part` of the text. Its message says how far the parser has read.
    fn error_about(&self, part: &str, cause: impl Into<Message>) -> Error {
        let character = self.text[..self.position].chars().count() + 1;
        Error::input(message![cause.into(), format!(" (at character {character})")])
            .within(self.text, part)
    }

    /// The nodes, children first.
    fn nodes(mut self) -> Result<Vec<Node>> {
        let mut nodes: Vec<Node> = Vec::new();
        // For each open bracket, its first child once that is complete.
        let mut open: Vec<Option<usize>> = Vec::new();
        // The children of the node whose closing bracket was just read, and whose label comes next.
        let mut children = None;
        loop {
            while children.is_none() && self.eat('(')? {
                open.push(None);
                check_node_count(nodes.len() + open.len())?;
            }

            let is_parent = children.is_some();
            let label = self.label(is_parent)?;
            let is_tagged = label.tag.is_some();
            let node = nodes.len();
            check_node_count(node + 1)?;
            nodes.push(Node { label, children: children.take() });

            match (self.peek()?, open.last_mut()) {
                (Some(','), Some(first @ None)) => *first = Some(node),
                (Some(','), Some(_)) => {
                    return Err(
                        self.error("a node has three children or more, and each needs two or none")
                    );
                }
                (Some(')'), Some(&mut Some(first))) => {
                    open.pop();
                    children = Some(self.type_first(&nodes, first, node)?);
                }
                (Some(')'), Some(None)) => {
                    return Err(self.error(message![
                        "a node has one child, and each needs two or none, except with ",
                        option::NAMES
                    ]));
                }
                (None | Some(';'), Some(_)) => return Err(self.error("a `(` is never closed")),
                (None | Some(';'), None) if is_tagged => {
                    return Err(self.error("the root is nobody's child, so it takes no T or O tag"));
                }
                (None | Some(';'), None) => {
                    self.eat(';')?;
                    return match self.peek()? {
                        None => Ok(nodes),
                        Some(_) => Err(self.error("text follows the end of the tree")),
                    };
                }
                (Some(other), _) => {
                    return Err(self.error(format!("unexpected {}", quote(&other.to_string()))));
                }
            }
            self.position += 1;
        }
    }

    /// Returns the two children as `(type, order)`. With no tags, the first is the type.
    fn type_first(&self, nodes: &[Node], first: usize, second: usize) -> Result<(usize, usize)> {
        match (nodes[first].label.tag, nodes[second].label.tag) {
            (None, None) | (Some(Side::Type), Some(Side::Order)) => Ok((first, second)),
            (Some(Side::Order), Some(Side::Type)) => Ok((second, first)),
            _ => Err(self.error("of two tagged children, one must be T and the other O")),
        }
    }

    /// Advances to the next character that is not a space or in a `[comment]`, and returns it, or `None` at the end.
    fn peek(&mut self) -> Result<Option<char>> {
        let mut comments = 0_usize;
        for (offset, character) in self.rest().char_indices() {
            match character {
                '[' => comments += 1,
                ']' if comments > 0 => comments -= 1,
                _ if comments > 0 || character.is_whitespace() => {}
                _ => {
                    self.position += offset;
                    return Ok(Some(character));
                }
            }
        }
        if comments > 0 {
            return Err(self.error("a `[` comment is never closed"));
        }
        self.position = self.text.len();
        Ok(None)
    }

    fn eat(&mut self, wanted: char) -> Result<bool> {
        let found = self.peek()? == Some(wanted);
        self.position += usize::from(found);
        Ok(found)
    }

    /// Reads a quoted word, or the text up to the next punctuation.
    fn word(&mut self) -> Result<&'a str> {
        let first = self.peek()?;
        let rest = self.rest();
        if let Some(mark @ ('\'' | '"')) = first {
            let length =
                rest[1..].find(mark).ok_or_else(|| self.error("a quote is never closed"))?;
            self.position += length + 2;
            return Ok(rest[1..=length].trim());
        }
        let length = rest.find(['(', ')', ',', ':', ';', '[']).unwrap_or(rest.len());
        self.position += length;
        Ok(rest[..length].trim())
    }

    /// A number, a tag, both or neither. Branch lengths and support values are checked and dropped.
    fn label(&mut self, is_parent: bool) -> Result<Label> {
        // A tree written as a shape alone may have millions of nodes with no label, so those take a short cut.
        if matches!(self.text.as_bytes().get(self.position), Some(b',' | b')')) {
            return Ok(Label::default());
        }
        let word = self.word()?;
        let has_length = self.skip_branch_lengths()?;
        if is_parent && is_support_value(word, has_length) {
            return Ok(Label::default());
        }

        let (digits, tag) = split_tag(word);
        if digits.is_empty() {
            return Ok(Label { number: None, tag });
        }
        let number = expression::natural(digits)
            .map_err(|error| suggest_names(error, word).in_part(self.text, digits))?;
        Ok(Label { number: Some(number), tag })
    }

    /// Skips each `:LENGTH` that comes next, and returns whether there was one.
    fn skip_branch_lengths(&mut self) -> Result<bool> {
        let mut has_length = false;
        while self.eat(':')? {
            has_length = true;
            let length = self.word()?;
            if !length.is_empty() && length.parse::<f64>().is_err() {
                return Err(
                    self.error_about(length, format!("{} is not a branch length", quote(length)))
                );
            }
        }
        Ok(has_length)
    }
}
