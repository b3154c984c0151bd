//! Decides which keys (the options of forest and TikZ, such as `fill=red`) reach each node of a tree, and in what order.
//!
//! Some keys stand for others: a named style, `for tree={…}` and its relatives, `delay={…}`, and conditions such as
//! `if level=1{…}{…}`. The [`Styler`] expands those, and applies the remaining keys to the node's [`Draft`], which it
//! returns to `tree.rs`.

use std::collections::HashMap;
use std::rc::Rc;

use super::definitions::{Definitions, split_arguments};
use super::growth::Growth;
use super::keys::Draft;
use super::left_out::LeftOut;
use super::raw_tree::RawTree;
use super::text;
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;
use crate::style::keys::pairs;

/// The index of the root in a [`RawTree`].
const ROOT: usize = 0;
/// A tree may expand a fixed number of bytes of keys for each node. This many are added to its count of nodes, so that
/// a small tree can use long styles.
const EXTRA_NODES_IN_BUDGET: usize = 100;

/// Keys that are waiting to be applied.
#[derive(Clone, Default)]
struct KeyList {
    keys: Rc<str>,
    /// The styles that they came from, to detect one that names itself.
    enclosing_styles: Rc<Vec<String>>,
    /// Whether they style the edge from the parent, and not the node.
    is_for_the_edge: bool,
    /// Whether they come after the node's own keys.
    is_delayed: bool,
}

impl KeyList {
    fn new(keys: &str) -> Self {
        Self { keys: keys.into(), ..Self::default() }
    }

    /// A list of other keys in the same context.
    fn with_keys(&self, keys: &str) -> Self {
        Self { keys: keys.into(), ..self.clone() }
    }
}

/// One key that is waiting to be applied, and the list that it is in.
struct PendingKey {
    name: String,
    value: Option<String>,
    list: KeyList,
}

/// Keys that a node gives to all its descendants.
struct Inherited {
    /// The depth of that node.
    depth: usize,
    list: KeyList,
}

/// Applies keys to the nodes of one tree.
pub struct Styler<'a> {
    tree: &'a RawTree,
    pub definitions: Definitions,
    pub left_out: LeftOut,
    pub growth: Growth,
    /// From the nodes on the path from the root to the current node, in that order.
    inherited: Vec<Inherited>,
    /// The values of `for children`, by the parent's index.
    for_children: HashMap<usize, Vec<KeyList>>,
    /// How many more bytes of keys may be read. Styles that use each other can expand exponentially.
    budget: usize,
}

impl<'a> Styler<'a> {
    pub fn new(tree: &'a RawTree, definitions: &Definitions) -> Self {
        Self {
            tree,
            definitions: definitions.nested(),
            left_out: tree.stray_words.clone(),
            growth: Growth::default(),
            inherited: Vec::new(),
            for_children: HashMap::new(),
            budget: limits::KEY_BYTES_PER_NODE * (tree.nodes.len() + EXTRA_NODES_IN_BUDGET),
        }
    }

    /// A reader of LaTeX's text that knows this tree's colours, and adds to its list of what is left out.
    pub fn text_reader(&mut self, is_qtree: bool) -> text::Reader<'_> {
        text::Reader { definitions: &self.definitions, left_out: &mut self.left_out, is_qtree }
    }

    /// Applies all keys that reach `node`. It must be called for the nodes in preorder.
    pub fn style_node(&mut self, node: usize) -> Result<Draft> {
        let raw = &self.tree.nodes[node];
        // Drop the keys from the subtrees that are finished.
        while self.inherited.pop_if(|inherited| inherited.depth >= raw.depth).is_some() {}

        let mut draft = Draft::new(&raw.text);
        let mut delayed = Vec::new();
        for list in self.lists_for(node) {
            if list.is_delayed {
                delayed.push(list);
            } else {
                self.apply_list(list, node, &mut draft, Some(&mut delayed))?;
            }
        }
        for list in delayed {
            self.apply_list_now(list, node, &mut draft)?;
        }
        Ok(draft)
    }

    /// Applies the keys of a line that is not an edge of the tree. The result is the edge of an otherwise blank draft.
    pub fn style_line(&mut self, keys: &str) -> Result<Draft> {
        let mut draft = Draft::new("");
        let list = KeyList { is_for_the_edge: true, ..KeyList::new(keys) };
        self.apply_list_now(list, ROOT, &mut draft)?;
        Ok(draft)
    }

    /// The lists that reach `node`, in order: the package's, its ancestors', its parent's `for children`, and its own.
    fn lists_for(&self, node: usize) -> Vec<KeyList> {
        let raw = &self.tree.nodes[node];
        let mut lists = vec![KeyList::new(&self.initial_keys(node))];
        lists.extend(self.inherited.iter().map(|inherited| inherited.list.clone()));
        if let Some(from_parent) = raw.parent.and_then(|parent| self.for_children.get(&parent)) {
            lists.extend_from_slice(from_parent);
        }
        lists.push(KeyList::new(&raw.keys));
        lists
    }

    /// The distances that TikZ's style `level N` sets for the children of `node`, as a list of keys.
    fn distances_under(&self, node: usize) -> String {
        let style = format!("level {}", self.tree.nodes[node].depth + 1);
        let argument = None;
        let keys = self.definitions.expand_style(&style, argument, self.budget).unwrap_or_default();

        let mut distances = String::new();
        for pair in pairs(&keys) {
            if let (name @ ("level distance" | "sibling distance"), Some(length)) = pair {
                distances += &format!("{name}={length},");
            }
        }
        distances
    }

    /// The keys that the package applies first. `NAME/.try` applies a style only if it is defined.
    fn initial_keys(&self, node: usize) -> String {
        if self.tree.is_qtree {
            let kind = if self.tree.nodes[node].children.is_empty() { "leaf" } else { "internal" };
            let of_level = self.distances_under(node);
            format!(
                "direction of qtree/.try, spacing of qtree/.try, {of_level}, edge={{edge from parent/.try}}, \
                 every node/.try, every tree node/.try, every {kind} node/.try"
            )
        } else if node == ROOT {
            format!("default preamble/.try, {}", self.tree.preamble)
        } else {
            String::new()
        }
    }

    /// Applies `list` and all that it expands to, including any delayed keys.
    fn apply_list_now(&mut self, list: KeyList, node: usize, draft: &mut Draft) -> Result<()> {
        self.apply_list(list, node, draft, None)
    }

    /// Applies `list` and all that it expands to. Delayed keys go to `delayed`, or are applied at once if that is `None`.
    fn apply_list(
        &mut self,
        list: KeyList,
        node: usize,
        draft: &mut Draft,
        mut delayed: Option<&mut Vec<KeyList>>,
    ) -> Result<()> {
        // An explicit stack, since recursion could overflow on deeply nested keys.
        let mut pending = Vec::new();
        self.push_keys(&list, &mut pending)?;
        while let Some(key) = pending.pop() {
            let Some(expansion) = self.apply_key(&key, node, draft)? else { continue };
            match &mut delayed {
                Some(delayed) if expansion.is_delayed => delayed.push(expansion),
                _ => self.push_keys(&expansion, &mut pending)?,
            }
        }
        Ok(())
    }

    /// Pushes the keys of `list` so that its first key is on top. Each run of spaces in a name becomes one space.
    fn push_keys(&mut self, list: &KeyList, pending: &mut Vec<PendingKey>) -> Result<()> {
        // Even an empty list costs a byte, so that the budget bounds the number of lists too.
        self.spend(list.keys.len() + 1)?;
        for (name, value) in pairs(&list.keys).into_iter().rev() {
            pending.push(PendingKey {
                name: name.split_whitespace().collect::<Vec<_>>().join(" "),
                value: value.map(String::from),
                list: list.clone(),
            });
        }
        Ok(())
    }

    /// Takes `bytes` from the budget, or fails if too few are left.
    fn spend(&mut self, bytes: usize) -> Result<()> {
        if bytes > self.budget {
            let limit = grouped(limits::KEY_BYTES_PER_NODE as u64);
            return Err(Error::too_large(format!(
                "its styles come to too many keys: the limit is {limit} bytes a node"
            )));
        }
        self.budget -= bytes;
        Ok(())
    }

    /// Applies one key. Returns the keys that it expands to for this node, if any.
    fn apply_key(
        &mut self,
        key: &PendingKey,
        node: usize,
        draft: &mut Draft,
    ) -> Result<Option<KeyList>> {
        let name = key.name.as_str();
        let value = key.value.as_deref();

        let tried_style = name.strip_suffix("/.try");
        let expansion = self.expand_style(tried_style.unwrap_or(name), value, &key.list)?;
        if expansion.is_some() || tried_style.is_some() {
            return Ok(expansion);
        }
        if self.definitions.define(name, value) {
            return Ok(None);
        }
        if key.list.is_for_the_edge {
            draft.set_edge_key(name, value, &self.definitions, &mut self.left_out);
            return Ok(None);
        }
        Ok(self.apply_node_key(key, node, draft))
    }

    /// The keys of `style`, or `None` if no style has that name. `list` is where it is used.
    fn expand_style(
        &mut self,
        style: &str,
        value: Option<&str>,
        list: &KeyList,
    ) -> Result<Option<KeyList>> {
        let Some(keys) = self.definitions.expand_style(style, value, self.budget) else {
            return Ok(None);
        };
        if list.enclosing_styles.iter().any(|enclosing| enclosing == style) {
            return Err(Error::input(format!("the style {} names itself", quote(style))));
        }
        self.spend(list.enclosing_styles.len())?;
        if self.definitions.is_truncated(style) {
            self.left_out.add(&format!("{style}/.append style"));
        }

        let enclosing_styles = Rc::new([&list.enclosing_styles[..], &[style.into()]].concat());
        Ok(Some(KeyList { enclosing_styles, ..list.with_keys(&keys) }))
    }

    /// Applies a node's key that neither uses nor defines a style. Returns the keys that it expands to, if any.
    fn apply_node_key(
        &mut self,
        key: &PendingKey,
        node: usize,
        draft: &mut Draft,
    ) -> Option<KeyList> {
        if let Some(expansion) = self.expand_condition(key, node, draft) {
            return Some(expansion);
        }

        let PendingKey { name, value, list } = key;
        let argument = value.as_deref().unwrap_or_default();
        match name.as_str() {
            "edge" | "edge+" | "edge'" => {
                Some(KeyList { is_for_the_edge: true, ..list.with_keys(argument) })
            }
            "node options" | "style" => Some(list.with_keys(argument)),
            "delay" | "before typesetting nodes" => {
                Some(KeyList { is_delayed: true, ..list.with_keys(argument) })
            }
            "for tree" => Some(self.pass_down(list.with_keys(argument), node)),
            "forked edges" => Some(self.pass_down(list.with_keys("forked edge"), node)),
            "for leaves" => {
                let if_leaf = format!("if n children={{0}}{{{argument}}}{{}}");
                Some(self.pass_down(list.with_keys(&if_leaf), node))
            }
            "for descendants" => {
                self.pass_down(list.with_keys(argument), node);
                None
            }
            "for children" => {
                self.for_children.entry(node).or_default().push(list.with_keys(argument));
                None
            }
            "grow" | "grow'" if self.growth.set(name, argument, node == ROOT) => None,
            "TeX" => {
                self.definitions.read_code(argument);
                None
            }
            _ => {
                draft.set_node_key(name, value.as_deref(), &self.definitions, &mut self.left_out);
                None
            }
        }
    }

    /// Gives `list` to all descendants of `node`, and returns it.
    fn pass_down(&mut self, list: KeyList, node: usize) -> KeyList {
        // A list inside `for tree` comes here again for each node, and must not pile up.
        if self.inherited.last().is_none_or(|last| last.list.keys != list.keys) {
            let depth = self.tree.nodes[node].depth;
            self.inherited.push(Inherited { depth, list: list.clone() });
        }
        list
    }

    /// Expands `key` if it is a condition that is understood. `where` is an `if` for each node of the subtree.
    fn expand_condition(
        &mut self,
        key: &PendingKey,
        node: usize,
        draft: &Draft,
    ) -> Option<KeyList> {
        let (keyword @ ("if" | "where"), property) = key.name.split_once(' ')? else {
            return None;
        };
        let argument = key.value.as_deref().unwrap_or_default();
        let [expected, if_equal, otherwise] = split_arguments(argument).try_into().ok()?;
        let is_equal = self.property_equals(property, expected.trim(), node, draft)?;

        if keyword == "where" {
            let list = key.list.with_keys(&format!("if {property}={argument}"));
            return Some(self.pass_down(list, node));
        }
        Some(key.list.with_keys(if is_equal { &if_equal } else { &otherwise }))
    }

    /// Compares one of forest's properties of `node` with `expected`. Returns `None` if either is not understood.
    fn property_equals(
        &self,
        property: &str,
        expected: &str,
        node: usize,
        draft: &Draft,
    ) -> Option<bool> {
        let raw = &self.tree.nodes[node];
        let siblings = raw.parent.map_or(&[][..], |parent| &self.tree.nodes[parent].children);
        let position = siblings.binary_search(&node).ok();
        let actual = match property {
            "content" => return Some(draft.text.trim() == expected),
            "n children" => raw.children.len(),
            "level" => raw.depth,
            // `n` counts from the first sibling and `n'` from the last. Both start at 1, and are 0 for the root.
            "n" => position.map_or(0, |position| position + 1),
            "n'" => position.map_or(0, |position| siblings.len() - position),
            _ => return None,
        };
        Some(expected.parse::<usize>().ok()? == actual)
    }
}
