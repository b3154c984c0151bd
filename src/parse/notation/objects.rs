//! A tree as nested objects, with `children` or with `left` and `right`.

use std::collections::HashMap;
use std::sync::Arc;

use super::finished;
use super::values::{self, Value};
use crate::error::{Error, Result, quote};
use crate::geometry::{Point, point};
use crate::limits;
use crate::options::{NodeKeys, StyleKeys, Theme};
use crate::parse::source::{Cursor, Found, Source};
use crate::tree::{Named, check_node_count};

/// The first of these that an object has is its text.
const TEXT_KEYS: [&str; 6] = ["name", "label", "title", "value", "val", "key"];
const CHILD_KEYS: [&str; 3] = ["children", "left", "right"];
/// A warning names no more members than this.
const MOST_NAMED: usize = 8;

pub fn read(text: &str) -> Result<Vec<Found>> {
    let (source, mut trees) = (Source::new(text), Vec::new());
    let mut cursor = source.start();
    while skip_to_a_value(&mut cursor) {
        let start = cursor;
        let values = Values(values::read(&mut cursor)?);
        let last = values.0.len() - 1;
        for &root in if let Value::Array(roots) = &values.0[last] {
            roots
        } else {
            std::slice::from_ref(&last)
        } {
            trees.push(
                values
                    .tree(root, start.line())
                    .map_err(|error| error.at(format_args!("line {}", start.line())))?,
            );
        }
    }
    Ok(trees)
}

/// Passes what may stand before a value, such as `const data =`, and says whether one follows.
pub fn skip_to_a_value(cursor: &mut Cursor<'_>) -> bool {
    while values::peek(cursor).is_some() && (cursor.eat(";") || cursor.eat(",")) {}
    super::lists::skip_to_a_list(cursor)
}

pub fn is_a_key(word: &str) -> bool {
    TEXT_KEYS.contains(&word) || CHILD_KEYS.contains(&word)
}

fn all_keys() -> String {
    [&TEXT_KEYS[..], &CHILD_KEYS].concat().join(", ")
}

struct Values(Vec<Value>);

impl Values {
    fn member(&self, object: usize, key: &str) -> Option<usize> {
        let Value::Object(members) = &self.0[object] else { return None };
        members.iter().rfind(|member| member.0 == key).map(|member| member.1)
    }

    fn text(&self, value: usize) -> Option<&str> {
        if let Value::Text(text) = &self.0[value] { Some(text) } else { None }
    }

    fn is_a_node(&self, value: usize) -> bool {
        TEXT_KEYS.iter().chain(&CHILD_KEYS).any(|key| self.member(value, key).is_some())
    }

    /// The members that look like a node's text or a part of the tree, and are not read as one.
    fn passed_over(&self, node: usize, has_text: bool) -> impl Iterator<Item = &str> {
        let members = if let Value::Object(members) = &self.0[node] { &members[..] } else { &[] };
        let is_lost = move |(key, value): &&(String, usize)| match &self.0[*value] {
            _ if is_a_key(key) => false,
            Value::Text(_) => key.starts_with("parent") || !has_text && key != "style",
            Value::Array(items) => items.first().is_some_and(|&it| self.is_a_node(it)),
            _ => self.is_a_node(*value),
        };
        members.iter().filter(is_lost).map(|member| &*member.0)
    }

    /// With `None` in each empty place.
    fn children(&self, node: usize) -> Vec<Option<usize>> {
        let present = |value: usize| Some(value).filter(|&it| !matches!(self.0[it], Value::Null));
        let children = match (&self.0[node], self.member(node, "children").map(|it| &self.0[it])) {
            (Value::Array(items), _) | (_, Some(Value::Array(items))) => {
                items.iter().map(|&it| present(it)).collect()
            }
            (_, Some(Value::Object(members))) => members.iter().map(|it| present(it.1)).collect(),
            _ => ["left", "right"].map(|side| present(self.member(node, side)?)).to_vec(),
        };
        if children.iter().all(Option::is_none) { Vec::new() } else { children }
    }

    /// The room of a label that another typesetter sets: its width, its height and its number.
    fn room(&self, node: usize) -> Option<(Point, u32)> {
        let Value::Array(items) = &self.0[self.member(node, "treeplot room")?] else { return None };
        let numbers: Option<Vec<f64>> =
            items.iter().map(|&it| self.text(it)?.parse().ok()).collect();
        let &[width, height, number] = &numbers?[..] else { return None };
        let is_a_size = |side: &f64| (0.0..=*limits::LENGTH.end()).contains(side);
        [width, height].iter().all(is_a_size).then_some((point(width, height), number as u32))
    }

    fn tree(&self, root: usize, line: usize) -> Result<Found> {
        let root = match &self.0[root] {
            _ if self.is_a_node(root) => root,
            // As in `{"root": {…}}`.
            Value::Object(members) if members.len() == 1 && self.is_a_node(members[0].1) => {
                members[0].1
            }
            _ => {
                let keys = all_keys();
                return Err(Error::input(format!(
                    "this is no tree: a node is an object with some of the keys {keys}"
                )));
            }
        };
        // Parents come first here, and are turned round at the end.
        let (mut values, mut nodes, mut styles) = (vec![root], Vec::new(), HashMap::new());
        let (mut lost, mut bad_style) = (Vec::new(), None);
        while let Some(&value) = values.get(nodes.len()) {
            let label = self
                .text(value)
                .or_else(|| TEXT_KEYS.iter().find_map(|key| self.text(self.member(value, key)?)));
            for key in self.passed_over(value, label.is_some()) {
                // Below the root, a member `parent` only repeats what the nesting says.
                let is_lost = value == root || !key.starts_with("parent");
                if is_lost && lost.len() < MOST_NAMED && !lost.contains(&key) {
                    lost.push(key);
                }
            }
            let mut place = |child: usize| {
                values.push(child);
                values.len() - 1
            };
            let children =
                self.children(value).into_iter().map(|child| child.map(&mut place)).collect();
            check_node_count(values.len())?;
            let style =
                self.member(value, "style").and_then(|it| self.text(it)).and_then(|style| {
                    let parsed = styles.entry(style).or_insert_with(|| {
                        style.parse().map(|keys: StyleKeys| Arc::new(keys.chosen()))
                    });
                    parsed
                        .clone()
                        .inspect_err(|error| {
                            bad_style
                                .get_or_insert_with(|| format!("a `style` is left out: {error}"));
                        })
                        .ok()
                });
            let keys = match self.room(value) {
                None => style,
                room => Some(Arc::new(NodeKeys {
                    room,
                    ..style.as_deref().cloned().unwrap_or_default()
                })),
            };
            nodes.push(Named {
                label: label.unwrap_or_default().into(),
                keys,
                children,
                math_label: None,
            });
        }
        nodes.reverse();
        nodes
            .iter_mut()
            .flat_map(|node| &mut node.children)
            .flatten()
            .for_each(|child| *child = values.len() - 1 - *child);
        let lost = (!lost.is_empty()).then(|| {
            let names: Vec<String> = lost.into_iter().map(quote).collect();
            format!("passed over {}: only the members {} are read", names.join(", "), all_keys())
        });
        let warning =
            lost.into_iter().chain(bad_style).reduce(|first, second| first + "; " + &second);
        Ok(Found { warning, ..finished(nodes, Theme::Textbook, line) })
    }
}
