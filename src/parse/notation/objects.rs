//! Reads a tree from nested JSON objects, each with `children` or with `left` and `right`.
//!
//! A "key" is the name of an object's member, except in [`NodeKeys`] and [`StyleKeys`], which hold a node's style as
//! TikZ-like options such as `fill=red`.

use std::collections::HashMap;
use std::sync::Arc;

use super::surroundings::{self, Opening};
use super::values::{self, Value};
use crate::choices::Theme;
use crate::diagnostic::{Diagnostic, Message, message};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::parse::fit::Fit;
use crate::parse::found::Found;
use crate::parse::source::Source;
use crate::style::{ExternalLabel, NodeKeys, StyleKeys};
use crate::tree::{LabeledNode, check_node_count};

/// The first of these that an object has is its text.
const TEXT_KEYS: [&str; 6] = ["name", "label", "title", "value", "val", "key"];
const CHILD_KEYS: [&str; 3] = ["children", "left", "right"];
const STYLE_KEY: &str = "style";
/// For a label that Typst draws itself, the Typst package puts `[width, height, id]` in this member.
const LABEL_SIZE_KEY: &str = "treeplot room";
/// A tree gets at most this many warnings, and a warning names at most this many members.
const MAX_LISTED: usize = 8;

/// A tree in JSON opens with an object's first member, perhaps inside an array.
pub fn fit(Opening { bracket, inside }: Opening<'_>) -> Fit {
    Fit::possible_if(match bracket {
        '{' => inside.split([',', '}']).next().is_some_and(|first| first.contains(':')),
        '[' => inside.strip_prefix('{').is_some_and(starts_with_a_member),
        _ => false,
    })
}

/// Whether the text after a `{` is like `"a": …` or `name: …`, and not a forest node's text in braces.
fn starts_with_a_member(inside: &str) -> bool {
    let Some((key, value)) = inside.split_once(':') else { return false };
    let is_quoted = |text: &str| text.trim_start().starts_with(['"', '\'']);
    !key.contains('}') && (is_quoted(key) || is_node_key(key.trim()) || is_quoted(value))
}

/// Reads each tree in `text`. An array at the top level holds several trees.
pub fn read(text: &str) -> Result<Vec<Found>> {
    let source = Source::new(text);
    let mut cursor = source.start();
    let mut trees = Vec::new();
    while surroundings::skip_separators(&mut cursor)? {
        let mut warnings = Vec::new();
        let is_mirrored = surroundings::read_prefix(&mut cursor, &mut warnings);
        let line = cursor.line();
        let mut escape_warnings = Vec::new();
        let values = values::read(&mut cursor, &mut escape_warnings)?;
        warnings.append(&mut escape_warnings);

        let outermost = values.len() - 1;
        let roots = match &values[outermost] {
            Value::Array(items) => items.clone(),
            _ => vec![outermost],
        };
        for root in roots {
            let found = TreeReader::new(&values).read(root, line);
            let mut found = found.map_err(|error| error.at_line(line))?;
            found.warnings.append(&mut warnings);
            trees.push(found.mirrored_if(is_mirrored));
        }
    }
    Ok(trees)
}

/// Whether a member with this key holds a node's text or its children.
fn is_node_key(key: &str) -> bool {
    TEXT_KEYS.contains(&key) || CHILD_KEYS.contains(&key)
}

fn list_node_keys() -> String {
    [&TEXT_KEYS[..], &CHILD_KEYS].concat().join(", ")
}

/// Turns parsed values into one tree. Its methods refer to a value by its index in `values`.
struct TreeReader<'a> {
    values: &'a [Value],
    /// Most nodes repeat a few styles, so each is parsed once. `None` marks one that is invalid.
    styles: HashMap<&'a str, Option<Arc<NodeKeys>>>,
    /// The unknown keys whose values look like part of the tree.
    ignored_keys: Vec<&'a str>,
    warnings: Vec<Message>,
}

impl<'a> TreeReader<'a> {
    fn new(values: &'a [Value]) -> Self {
        Self { values, styles: HashMap::new(), ignored_keys: Vec::new(), warnings: Vec::new() }
    }

    fn read(mut self, outermost: usize, line: usize) -> Result<Found> {
        let root = self.find_root(outermost)?;
        // The values of the nodes, in breadth-first order. Node `i` comes from `queue[i]`.
        let mut queue = vec![root];
        let mut nodes = Vec::new();
        while let Some(&value) = queue.get(nodes.len()) {
            let label = self.label(value);
            let has_text = label.is_some();
            let is_root = value == root;
            self.report_unused_members(value, has_text, is_root);
            let mut children = Vec::new();
            for child in self.children(value) {
                children.push(child.map(|_| queue.len()));
                queue.extend(child);
            }
            check_node_count(queue.len())?;
            let keys = self.style(value);
            nodes.push(LabeledNode {
                label: label.unwrap_or_default().into(),
                keys,
                children,
                math_label: None,
            });
        }

        // A tree stores children before their parents.
        nodes.reverse();
        for child in nodes.iter_mut().flat_map(|node| &mut node.children).flatten() {
            *child = queue.len() - 1 - *child;
        }

        let mut found = Found::from_nodes(nodes, Theme::Textbook, line);
        if !self.ignored_keys.is_empty() {
            let keys: Vec<String> = self.ignored_keys.iter().map(|key| quote(key)).collect();
            found.warn(format!(
                "ignored {}: only the members {} are read",
                keys.join(", "),
                list_node_keys()
            ));
        }
        for warning in self.warnings {
            found.warn(Diagnostic::warning(warning));
        }
        Ok(found)
    }

    /// The root is `value`, or the only member of a wrapper such as `{"root": {…}}`.
    fn find_root(&self, value: usize) -> Result<usize> {
        match self.members(value) {
            _ if self.is_node(value) => Ok(value),
            [(_, inner)] if self.is_node(*inner) => Ok(*inner),
            _ => Err(Error::input(format!(
                "this is no tree: a node is an object with some of the keys {}",
                list_node_keys()
            ))),
        }
    }

    /// The key and the value of each member. Anything but an object has none.
    fn members(&self, value: usize) -> &'a [(String, usize)] {
        match &self.values[value] {
            Value::Object(members) => members,
            _ => &[],
        }
    }

    /// As in JavaScript, the last of two members with the same key wins.
    fn member(&self, object: usize, wanted: &str) -> Option<usize> {
        self.members(object).iter().rfind(|(key, _)| key == wanted).map(|(_, value)| *value)
    }

    fn text(&self, value: usize) -> Option<&'a str> {
        match &self.values[value] {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    fn is_node(&self, value: usize) -> bool {
        self.members(value).iter().any(|(key, _)| is_node_key(key))
    }

    fn label(&self, node: usize) -> Option<&'a str> {
        self.text(node)
            .or_else(|| TEXT_KEYS.iter().find_map(|key| self.text(self.member(node, key)?)))
    }

    /// The values of a node's children, with `None` at the position of each missing one.
    fn children(&self, node: usize) -> Vec<Option<usize>> {
        let unless_null =
            |value: usize| (!matches!(self.values[value], Value::Null)).then_some(value);
        let listed = self.member(node, "children").map(|value| &self.values[value]);
        let children: Vec<Option<usize>> = match (&self.values[node], listed) {
            (Value::Array(items), _) | (_, Some(Value::Array(items))) => {
                items.iter().map(|&item| unless_null(item)).collect()
            }
            (_, Some(Value::Object(members))) => {
                members.iter().map(|(_, value)| unless_null(*value)).collect()
            }
            _ => ["left", "right"].map(|side| unless_null(self.member(node, side)?)).into(),
        };
        if children.iter().all(Option::is_none) { Vec::new() } else { children }
    }

    fn warn(&mut self, message: impl Into<Message>) {
        let message = message.into();
        if self.warnings.len() < MAX_LISTED && !self.warnings.contains(&message) {
            self.warnings.push(message);
        }
    }

    /// Reports each member that seems to belong to the tree, but is not drawn.
    fn report_unused_members(&mut self, node: usize, has_text: bool, is_root: bool) {
        let listed = self.member(node, "children").map(|value| &self.values[value]);
        let has_child_list = matches!(listed, Some(Value::Array(_) | Value::Object(_)));
        for (key, value) in self.members(node) {
            if matches!(self.values[*value], Value::Null) || key == LABEL_SIZE_KEY {
                continue;
            }
            if !is_node_key(key) && key != STYLE_KEY {
                let is_listed =
                    self.ignored_keys.len() >= MAX_LISTED || self.ignored_keys.contains(&&**key);
                if !is_listed && self.looks_like_part_of_the_tree(key, *value, has_text, is_root) {
                    self.ignored_keys.push(key);
                }
            } else if let Some(problem) =
                self.problem_with_member(node, key, *value, has_child_list)
            {
                self.warn(format!("a member {} is left out: {problem}", quote(key)));
            }
        }
    }

    /// Whether a member with an unknown key may have been meant as the node's text, its children or its parent.
    fn looks_like_part_of_the_tree(
        &self,
        key: &str,
        value: usize,
        has_text: bool,
        is_root: bool,
    ) -> bool {
        // Below the root, a member such as `parent` only repeats what the nesting says.
        if key.starts_with("parent") {
            return is_root;
        }
        match &self.values[value] {
            Value::Array(items) => {
                items.iter().any(|&item| self.is_node(item)) || !has_text && !items.is_empty()
            }
            _ => self.is_node(value) || !has_text,
        }
    }

    /// Why a member with a known key cannot be used, if it cannot.
    fn problem_with_member(
        &self,
        node: usize,
        key: &str,
        value: usize,
        has_child_list: bool,
    ) -> Option<&'static str> {
        if self.member(node, key) != Some(value) {
            return Some("its object has that key twice");
        }
        match (key, &self.values[value]) {
            ("left" | "right", _) => has_child_list.then_some("its object also has `children`"),
            ("children", Value::Text(_)) => Some("it is not an array"),
            ("children", Value::Object(members)) => {
                let has_unnamed_child =
                    members.iter().any(|(_, child)| self.label(*child).is_none());
                has_unnamed_child
                    .then_some("the keys inside it are not read as names, so use an array of nodes")
            }
            ("children", _) | (_, Value::Text(_)) => None,
            _ => Some("it is not a string or a number"),
        }
    }

    fn style(&mut self, node: usize) -> Option<Arc<NodeKeys>> {
        let text = self.member(node, STYLE_KEY).and_then(|value| self.text(value));
        let style = text.and_then(|text| self.parse_style(text));
        let Some(label_size) = self.label_size(node) else { return style };
        Some(Arc::new(NodeKeys {
            external_label: Some(label_size),
            ..style.as_deref().cloned().unwrap_or_default()
        }))
    }

    fn parse_style(&mut self, text: &'a str) -> Option<Arc<NodeKeys>> {
        if let Some(parsed) = self.styles.get(text) {
            return parsed.clone();
        }
        let parsed = match text.parse::<StyleKeys>() {
            Ok(keys) => Some(Arc::new(keys.chosen())),
            Err(error) => {
                self.warn(message!["a `style` is left out: ", error.diagnostic().whole_message()]);
                None
            }
        };
        self.styles.insert(text, parsed.clone());
        parsed
    }

    /// The size and the ID of a label that Typst draws.
    fn label_size(&self, node: usize) -> Option<ExternalLabel> {
        let Value::Array(items) = &self.values[self.member(node, LABEL_SIZE_KEY)?] else {
            return None;
        };
        let numbers: Option<Vec<f64>> =
            items.iter().map(|&item| self.text(item)?.parse().ok()).collect();
        let &[width, height, id] = &numbers?[..] else { return None };
        let is_valid = |side: &f64| (0.0..=*limits::LENGTH.end()).contains(side);
        [width, height].iter().all(is_valid).then_some(ExternalLabel {
            width,
            height,
            id: id as u32,
        })
    }
}
