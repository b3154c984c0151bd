//! Pairs and Newick, with or without T and O tags.

use super::expression;
use crate::error::{Error, ErrorKind, Result, quote};
use crate::number::Number;
use crate::tree::{PartialTree, Side, Topology, check_node_count};

struct Node {
    number: Option<Number>,
    tag: Option<Side>,
    children: Option<(usize, usize)>,
}

/// Parses one tree. The closing semicolon is optional.
pub fn parse(text: &str) -> Result<PartialTree> {
    // A blank leaf is 1, but a lone comment must not pass for one.
    if matches!(Parser { text, position: 0 }.peek(), Ok(None)) {
        return Err(Error::input(format!(
            "{} is only a Newick comment: write a pair in round brackets, and a list in none",
            quote(text)
        )));
    }
    let mut nodes = Parser { text, position: 0 }.nodes().map_err(|error| error.at(quote(text)))?;
    let mut numbers = Vec::with_capacity(nodes.len());
    let shape = Topology::grow(nodes.len() - 1, |node, _| {
        numbers.push(nodes[node].number.take());
        Ok(nodes[node].children)
    })?;
    Ok(PartialTree::claimed(shape, numbers))
}

/// Whether a parent's label can only be a support value: a fraction such as `0.95`, several values
/// such as `80/95`, or a 0 or a 1 as a phylogenetic program writes it. Any parent's number is at least 2.
fn is_support_value(label: &str, has_length: bool) -> bool {
    let is_value = |part: &str| {
        part.starts_with(|it: char| it.is_ascii_digit() || it == '.') && part.parse::<f64>().is_ok()
    };
    if !label.split('/').all(is_value) {
        return false;
    }
    match expression::evaluate(label) {
        Ok(number) => number < 2_u8.into() && (has_length || label.contains('.')),
        Err(_) => label.contains('/') || label.parse::<f64>().is_ok_and(|value| value <= 100.0),
    }
}

struct Parser<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn error(&self, cause: &str) -> Error {
        let character = self.text[..self.position].chars().count() + 1;
        Error::input(format!("{cause} (at character {character})"))
    }

    /// The nodes, children first.
    fn nodes(mut self) -> Result<Vec<Node>> {
        let mut nodes: Vec<Node> = Vec::new();
        // For each open bracket, its first child once that is complete.
        let mut open: Vec<Option<usize>> = Vec::new();
        let mut children = None;
        loop {
            while children.is_none() && self.eat('(')? {
                open.push(None);
                check_node_count(nodes.len() + open.len())?;
            }
            let (number, tag) = self.label(children.is_some())?;
            let node = nodes.len();
            check_node_count(node + 1)?;
            nodes.push(Node { number, tag, children: children.take() });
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
                    return Err(self.error(
                        "a node has one child, and each needs two or none, except with --names",
                    ));
                }
                (None | Some(';'), Some(_)) => return Err(self.error("a `(` is never closed")),
                (None | Some(';'), None) if tag.is_some() => {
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
                    return Err(self.error(&format!("unexpected {}", quote(&other.to_string()))));
                }
            }
            self.position += 1;
        }
    }

    fn type_first(&self, nodes: &[Node], first: usize, second: usize) -> Result<(usize, usize)> {
        match (nodes[first].tag, nodes[second].tag) {
            (None, None) | (Some(Side::Type), Some(Side::Order)) => Ok((first, second)),
            (Some(Side::Order), Some(Side::Type)) => Ok((second, first)),
            _ => Err(self.error("of two tagged children, one must be T and the other O")),
        }
    }

    /// The next character that is not a space or in a `[comment]`.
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
    fn label(&mut self, is_parent: bool) -> Result<(Option<Number>, Option<Side>)> {
        // A bare tree has millions of nodes with no label.
        if matches!(self.text.as_bytes().get(self.position), Some(b',' | b')')) {
            return Ok((None, None));
        }
        let word = self.word()?;
        let has_length = self.peek()? == Some(':');
        while self.eat(':')? {
            let length = self.word()?;
            if !length.is_empty() && length.parse::<f64>().is_err() {
                return Err(self.error(&format!("{} is not a branch length", quote(length))));
            }
        }
        if is_parent && is_support_value(word, has_length) {
            return Ok((None, None));
        }
        let tagged = |letters: [char; 2], side: Side| {
            let digits = word.strip_suffix(letters)?.trim_end();
            (!digits.ends_with(char::is_alphabetic)).then_some((digits, Some(side)))
        };
        let (digits, tag) = (tagged(['T', 't'], Side::Type))
            .or_else(|| tagged(['O', 'o'], Side::Order))
            .unwrap_or((word, None));
        let with_hint = |error: Error| match error.kind() == ErrorKind::Input
            && (word.contains(char::is_alphabetic) || word == "-")
        {
            true => Error::input(format!("{error}. If the labels are names, use --names")),
            false => error,
        };
        let number = (!digits.is_empty())
            .then(|| expression::natural(digits))
            .transpose()
            .map_err(with_hint)?;
        Ok((number, tag))
    }
}
