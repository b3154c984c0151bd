//! Reads back our own JSON: trees, one after another, or a table's rows.

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::parse::expression::natural;
use crate::parse::request::{Request, parse_item};
use crate::tree::{Shape, Sketch};

#[derive(Deserialize)]
struct Entry {
    number: Option<String>,
    #[serde(default)]
    nodes: Vec<Node>,
}

#[derive(Deserialize)]
struct Node {
    number: Option<String>,
    children: Vec<usize>,
}

pub fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    text.strip_prefix('[').unwrap_or(text).trim_start().starts_with('{')
}

pub fn read(text: &str, mut add: impl FnMut(Request) -> Result<()>) -> Result<()> {
    let invalid = |error: serde_json::Error| Error::input(format!("not treeplot's JSON: {error}"));
    let mut add_entry = |(index, entry): (usize, Entry)| {
        add(request(entry).map_err(|error| error.at(format_args!("entry {}", index + 1)))?)
    };
    if text.trim_start().starts_with('[') {
        let rows: Vec<Entry> = serde_json::from_str(text).map_err(invalid)?;
        return rows.into_iter().enumerate().try_for_each(add_entry);
    }
    let mut trees = serde_json::Deserializer::from_str(text).into_iter().enumerate();
    trees.try_for_each(|(index, tree)| add_entry((index, tree.map_err(invalid)?)))
}

fn request(Entry { number, nodes }: Entry) -> Result<Request> {
    if let Some(number) = number {
        return parse_item(&number);
    }
    let mut numbers = Vec::new();
    let shape = Shape::grow(0, |index: usize, _| {
        let node = nodes.get(index).filter(|_| index == numbers.len());
        let node = node.ok_or_else(|| Error::input("it needs a number, or nodes in preorder"))?;
        numbers.push(node.number.as_deref().map(natural).transpose()?);
        match node.children[..] {
            [] => Ok(None),
            [first, second] => Ok(Some((first, second))),
            _ => Err(Error::input(format!("node {index} needs two children or none"))),
        }
    })?;
    Ok(Request::Sketch(Box::new(Sketch::claimed(shape, numbers))))
}
