//! Reads back our own JSON: trees, one after another, or a table's rows.

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::records::{Record, is_fence, starts_number};
use crate::error::{Error, Result};
use crate::parse::expression::natural;
use crate::parse::request::{Request, parse_item};
use crate::tree::{InputTree, NamedNode, NamedNodes, PartialTree, Topology};

#[derive(Deserialize)]
struct Entry {
    number: Option<String>,
    variant: Option<u8>,
    #[serde(default)]
    nodes: Vec<Node>,
}

#[derive(Deserialize)]
struct Node {
    number: Option<String>,
    children: Vec<usize>,
    places: Option<Vec<Option<usize>>>,
    #[serde(default)]
    label: String,
    name: Option<String>,
    role: Option<String>,
    #[serde(default)]
    folded: bool,
}

/// A file's JSON, with what people leave round it blanked out.
pub struct Json<'a> {
    /// Every line is in its place, so that messages count lines as the user does.
    text: String,
    pub title: Vec<Record<'a>>,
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

fn is_remark(line: &str) -> bool {
    let line = line.trim_start();
    line.is_empty() || line.starts_with('#') || line.starts_with("//") || is_fence(line)
}

fn opens_an_object(text: &str) -> bool {
    let text = text.trim_start();
    let inside = text.strip_prefix('[').unwrap_or(text).trim_start().strip_prefix('{');
    inside.is_some_and(|inside| !starts_number(inside) || inside.trim_start().starts_with('"'))
}

impl<'a> Json<'a> {
    pub fn find(text: &'a str) -> Option<Self> {
        let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !is_remark(line)).peekable();
        let is_title = |(_, line): &(usize, &str)| line.starts_with(char::is_alphabetic);
        let title = std::iter::from_fn(|| lines.next_if(is_title)).take(3);
        let title: Vec<_> = title.map(|(line, text)| Record { line, text }).collect();
        let (start, first) = lines.next()?;
        let second = lines.next().filter(|_| first.trim() == "[").unwrap_or_default().1;
        if !opens_an_object(first) && !opens_an_object(second) {
            return None;
        }
        let kept = |(number, line)| if number < start || is_remark(line) { "" } else { line };
        Some(Self { text: (1..).zip(text.lines()).map(kept).collect::<Vec<_>>().join("\n"), title })
    }

    /// Passes on each entry with its line.
    pub fn read(
        &self,
        names: bool,
        mut add: impl FnMut(Request, usize) -> Result<()>,
    ) -> Result<()> {
        let text = self.text.as_str();
        let invalid = |error| Error::input(format!("not treeplot's JSON: {error}"));
        let (mut line, mut counted) = (1, 0);
        let mut add_entry = |raw: &RawValue| {
            let start = raw.get().as_ptr().addr() - text.as_ptr().addr();
            line += text[counted..start].bytes().filter(|&byte| byte == b'\n').count();
            counted = start;
            let entry = serde_json::from_str(raw.get()).map_err(|error| {
                // Its place is counted from the start of the entry, and would mislead.
                let cause = error.to_string();
                let cause = cause.rsplit_once(" at line ").map_or(&*cause, |parts| parts.0);
                Error::input(format!("not treeplot's JSON: {cause}"))
            });
            add(
                entry
                    .and_then(if names { named } else { request })
                    .map_err(|error| error.at(format_args!("line {line}")))?,
                line,
            )
        };
        if text.trim_start().starts_with('[') {
            let rows: Vec<&RawValue> = serde_json::from_str(text).map_err(invalid)?;
            return rows.into_iter().try_for_each(add_entry);
        }
        let mut trees = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
        trees.try_for_each(|tree| add_entry(tree.map_err(invalid)?))
    }
}

fn request(Entry { number, nodes, .. }: Entry) -> Result<Request> {
    if let Some(number) = number {
        return parse_item(&number);
    }
    let mut numbers = Vec::new();
    let shape = Topology::grow(0, |index: usize, _| {
        let node = nodes.get(index).filter(|_| index == numbers.len());
        let node = node.ok_or_else(|| Error::input("it needs a number, or nodes in preorder"))?;
        numbers.push(node.number.as_deref().map(natural).transpose()?);
        match node.children[..] {
            [] if node.folded && node.number.is_none() => Err(Error::input(format!(
                "node {index} is folded and has no number, so what it hides is lost"
            ))),
            [] => Ok(None),
            [first, second] => Ok(Some((first, second))),
            _ => Err(Error::input(format!(
                "node {index} needs two children or none, except with --names"
            ))),
        }
    })?;
    Ok(Request::Tree(Box::new(PartialTree::claimed(shape, numbers))))
}

impl Node {
    /// A number's tree has no `name`, and nor had any tree in the second release. There the label
    /// stands in, without the tag that variant 2 puts after it.
    fn name(&self, is_tagged: bool) -> String {
        let untagged =
            || self.label.strip_suffix(['T', 'O']).filter(|_| is_tagged && self.role.is_some());
        self.name.as_deref().or_else(untagged).unwrap_or(&self.label).into()
    }
}

fn named(Entry { nodes, variant, .. }: Entry) -> Result<Request> {
    let mut named = NamedNodes::default();
    let shape = Topology::grow_any(0, |index| {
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
        let role = |child: usize| nodes.get(child)?.role.as_deref();
        Ok(node.places.clone().unwrap_or_else(|| match node.children[..] {
            [only] if role(only) == Some("type") => vec![Some(only), None],
            [only] if role(only) == Some("order") => vec![None, Some(only)],
            _ => node.children.iter().copied().map(Some).collect(),
        }))
    })?;
    Ok(Request::Named(Box::new(InputTree::named(shape, named))))
}
