//! Reads back the JSON that treeplot writes: figures, one after another, or an array of a table's rows.
//!
//! The readers of files try [`Json::find`] first. Other people's JSON trees are read by `notation/objects.rs`.
//!
//! A node is "folded" if its subtree is hidden. A number's two children are its "type" (1 for a prime, otherwise one
//! more than the count of distinct prime factors) and its "order" (the rank within that type).

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::records::{Record, is_fence, lines, starts_number};
use super::trees::List;
use crate::diagnostic::{Position, message, option};
use crate::error::{Error, Result};
use crate::parse::argument::parse_item;
use crate::parse::expression::natural;
use crate::parse::locate::Locate;
use crate::parse::request::Request;
use crate::tree::{InputTree, NamedNode, NamedNodes, PartialTree, Topology};

/// More lines of words than this above the JSON are not a title.
const MAX_TITLE_LINES: usize = 3;

/// One figure, or one row of a table.
#[derive(Deserialize)]
struct Entry {
    number: Option<String>,
    /// In variant 2, each child is tagged `T` for type or `O` for order.
    variant: Option<u8>,
    #[serde(default)]
    nodes: Vec<Node>,
}

#[derive(Deserialize)]
struct Node {
    number: Option<String>,
    /// Indices into the entry's `nodes`, in which the root is 0.
    children: Vec<usize>,
    /// The children again, with a null at the position of each missing child.
    places: Option<Vec<Option<usize>>>,
    #[serde(default)]
    label: String,
    name: Option<String>,
    /// `type` for the first child of a binary node, and `order` for the second.
    role: Option<String>,
    #[serde(default)]
    folded: bool,
}

/// A file that holds JSON, perhaps with a title, comments and code fences around it.
pub struct Json<'a> {
    text: &'a str,
    /// The line on which the JSON starts.
    first_line: usize,
    title: Vec<Record<'a>>,
}

/// Whether `text` is a figure in our own JSON, and not an author's tree that happens to have a member `nodes`.
///
/// In ours, `nodes` is an array of objects that each have a `role` and list their `children` by number.
pub fn is_our_json(text: &str) -> bool {
    const KEY: &str = "\"nodes\"";
    let array_after = |(start, _): (usize, &str)| {
        text[start + KEY.len()..].trim_start().strip_prefix(':')?.trim_start().strip_prefix('[')
    };
    let Some(items) = text.match_indices(KEY).find_map(array_after) else { return false };
    let mut values = serde_json::Deserializer::from_str(items).into_iter::<Value>();
    let Some(Ok(root)) = values.next() else { return false };

    let has_numbered_children =
        root["children"].as_array().is_some_and(|children| children.iter().all(Value::is_u64));
    let has_text = root.get("number").is_some() || root.get("label").is_some();
    root.get("role").is_some() && has_numbered_children && has_text
}

fn is_ignored(line: &str) -> bool {
    let line = line.trim_start();
    line.is_empty() || line.starts_with('#') || line.starts_with("//") || is_fence(line)
}

/// Whether `text` starts with `{` or `[{`, other than as a list of numbers such as `{2, 3}`.
fn opens_an_object(text: &str) -> bool {
    let text = text.trim_start();
    let inside = text.strip_prefix('[').unwrap_or(text).trim_start().strip_prefix('{');
    inside.is_some_and(|inside| !starts_number(inside) || inside.trim_start().starts_with('"'))
}

impl<'a> Json<'a> {
    /// Returns `None` unless `text` starts with an object, or with an array of objects. It parses nothing.
    pub fn find(text: &'a str) -> Option<Self> {
        let mut lines = lines(text).filter(|record| !is_ignored(record.text)).peekable();
        let mut title = Vec::new();
        while title.len() < MAX_TITLE_LINES
            && let Some(record) =
                lines.next_if(|record| record.text.starts_with(char::is_alphabetic))
        {
            title.push(record);
        }

        let first = lines.next()?;
        let is_json = opens_an_object(first.text)
            || first.text.trim() == "["
                && lines.next().is_some_and(|second| opens_an_object(second.text));
        is_json.then_some(Self { text, first_line: first.line, title })
    }

    /// Whether it could have the member `nodes`, perhaps spelled with escapes. A tree of names needs that.
    pub fn may_have_nodes(&self) -> bool {
        self.text.contains("nodes") || self.text.contains("\\u00")
    }

    /// Reads each entry as a tree of numbers.
    pub fn read_numbered(&self) -> Result<List> {
        self.read(numbered_tree)
    }

    /// Reads each entry as a tree whose labels are names.
    pub fn read_named(&self) -> Result<List> {
        self.read(|entry, _| named_tree(entry))
    }

    /// The JSON alone. The other lines stay, empty, so that messages count lines as the user does.
    fn without_surroundings(&self) -> String {
        let keep = |Record { line, text }| {
            if line < self.first_line || is_ignored(text) { "" } else { text }
        };
        lines(self.text).map(keep).collect::<Vec<_>>().join("\n")
    }

    /// `convert` gets each entry, and the text that it was parsed from.
    fn read(&self, convert: impl Fn(Entry, &str) -> Result<Request>) -> Result<List> {
        let text = self.without_surroundings();
        let notes = self.title.iter().copied().map(Record::title_note).collect();
        let mut list = List { notes, ..List::default() };

        let mut line = 1;
        let mut previous_start = 0;
        let mut add_entry = |raw: &RawValue| {
            let source = raw.get();
            let start = source.as_ptr().addr() - text.as_ptr().addr();
            line += text[previous_start..start].bytes().filter(|&byte| byte == b'\n').count();
            previous_start = start;
            let request = parse_entry(source).and_then(|entry| convert(entry, source));
            list.add(
                request.map_err(|error| Record { line, text: source }.locate(error, &text))?,
                line,
            )
        };

        let invalid = |error: serde_json::Error| syntax_error(&error.to_string(), &error, &text);
        if text.trim_start().starts_with('[') {
            for row in serde_json::from_str::<Vec<&RawValue>>(&text).map_err(invalid)? {
                add_entry(row)?;
            }
        } else {
            for figure in serde_json::Deserializer::from_str(&text).into_iter::<&RawValue>() {
                add_entry(figure.map_err(invalid)?)?;
            }
        }
        Ok(list)
    }
}

fn parse_entry(source: &str) -> Result<Entry> {
    serde_json::from_str(source).map_err(|error| {
        // The position in serde's message is counted from the start of the entry, and would mislead.
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        syntax_error(cause, &error, source)
    })
}

/// An error at the position in `text` that serde reports. serde counts columns in bytes.
fn syntax_error(cause: &str, error: &serde_json::Error, text: &str) -> Error {
    let line = error.line().max(1);
    let line_text = text.split('\n').nth(line - 1).unwrap_or_default();
    let column = line_text.char_indices().take_while(|&(start, _)| start < error.column()).count();
    Error::input(format!("not treeplot's JSON: {cause}"))
        .with_position(Position::character(line, column.max(1)))
}

/// The tree of the entry's number, or else of its nodes. `source` is the entry's text.
fn numbered_tree(Entry { number, nodes, .. }: Entry, source: &str) -> Result<Request> {
    if let Some(number) = number {
        return parse_item(&number).map_err(|error| error.in_copy(source, &number));
    }

    let evaluate = |number: &str| natural(number).map_err(|error| error.in_copy(source, number));
    let mut numbers = Vec::new();
    let root = 0;
    let shape = Topology::grow(root, |index: usize, _depth| {
        let node = nodes.get(index).filter(|_| index == numbers.len());
        let node = node.ok_or_else(|| Error::input("it needs a number, or nodes in preorder"))?;
        numbers.push(node.number.as_deref().map(evaluate).transpose()?);
        match node.children[..] {
            [] if node.folded && node.number.is_none() => Err(Error::input(format!(
                "node {index} is folded and has no number, so what it hides is lost"
            ))),
            // A leaf has no children to grow.
            [] => Ok(None),
            [first, second] => Ok(Some((first, second))),
            _ => Err(Error::input(message![
                format!("node {index} needs two children or none, except with "),
                option::NAMES
            ])),
        }
    })?;
    Ok(Request::Tree(Box::new(PartialTree::claimed(shape, numbers))))
}

impl Node {
    /// The node's `name`, or else its label, without the final `T` or `O` if the figure `is_tagged`. The member `name`
    /// is missing from a number's tree, and from every tree that treeplot's second release wrote.
    fn name(&self, is_tagged: bool) -> String {
        let untagged =
            || self.label.strip_suffix(['T', 'O']).filter(|_| is_tagged && self.role.is_some());
        self.name.as_deref().or_else(untagged).unwrap_or(&self.label).into()
    }
}

fn named_tree(Entry { nodes, variant, .. }: Entry) -> Result<Request> {
    let mut named = NamedNodes::default();
    let root = 0;
    let shape = Topology::grow_any(root, |index| {
        let node = nodes.get(index).filter(|_| index == named.nodes.len());
        let node = node.ok_or_else(|| Error::input("it needs nodes in preorder"))?;
        named.nodes.push(NamedNode {
            name: node.name(variant == Some(2)),
            is_folded: node.folded && node.children.is_empty(),
            ..NamedNode::default()
        });

        if node.places.as_ref().is_some_and(|places| !places.iter().flatten().eq(&node.children)) {
            return Err(Error::input(format!(
                "node {index} has other nodes in its `places` than in its `children`"
            )));
        }
        // Without `places`, the role of an only child says which side it is on.
        let role = |child: usize| nodes.get(child)?.role.as_deref();
        Ok(node.places.clone().unwrap_or_else(|| match node.children[..] {
            [only] if role(only) == Some("type") => vec![Some(only), None],
            [only] if role(only) == Some("order") => vec![None, Some(only)],
            _ => node.children.iter().copied().map(Some).collect(),
        }))
    })?;
    Ok(Request::Named(Box::new(InputTree::named(shape, named))))
}
