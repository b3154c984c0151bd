//! Forest's keys that hold other keys: those that pass them to other nodes, delay them, or choose among them.

use std::rc::Rc;

use super::{Inherited, KeyList, PendingKey, Styler, Target};
use crate::parse::tex::definitions::split_arguments;
use crate::parse::tex::ignored_keys::is_ignored_on_prepositioned_node;
use crate::parse::tex::keys::Draft;
use crate::parse::tex::raw_tree::ROOT;

/// The stages of forest's work at which keys can be run. All come after the nodes' own keys.
const STAGES: [&str; 5] = [
    "delay",
    "before typesetting nodes",
    "before packing",
    "before computing xy",
    "before drawing tree",
];

impl Styler<'_> {
    /// Returns the keys that a node's key stands for on this node, or `None` if it is not one that holds other keys.
    pub(super) fn expand_node_key(
        &mut self,
        key: &PendingKey,
        node: usize,
        draft: &mut Draft,
    ) -> Option<KeyList> {
        if let Some(expansion) = self.expand_condition(key, node, draft) {
            return Some(expansion);
        }

        let PendingKey { name, value, list } = key;
        let inner = list.with_keys(value.as_deref().unwrap_or_default());
        let nothing = list.with_keys("");
        Some(match name.as_str() {
            _ if self.is_prepositioned && is_ignored_on_prepositioned_node(name) => nothing,
            "edge" | "edge+" | "+edge" => KeyList { target: Target::Edge, ..inner },
            "edge'" => {
                draft.reset_edge();
                KeyList { target: Target::Edge, ..inner }
            }
            "node options" | "node options+" | "style" | "for current" => inner,
            "for tree" => self
                .pass_down(KeyList { is_for_all: list.is_for_all || node == ROOT, ..inner }, node),
            "forked edges" => self.pass_down(list.with_keys("forked edge"), node),
            "for leaves" => {
                let if_leaf = format!("if n children={{0}}{{{}}}{{}}", inner.keys);
                self.pass_down(list.with_keys(&if_leaf), node)
            }
            "for descendants" => {
                self.pass_down(inner, node);
                nothing
            }
            "for children" => {
                // A style may name itself for the children, since that ends at the leaves.
                let for_children = KeyList { enclosing_styles: Rc::default(), ..inner };
                self.for_children.entry(node).or_default().push(for_children);
                nothing
            }
            _ => {
                let stage = STAGES.into_iter().find(|stage| stage == name)?;
                KeyList { stage: Some(stage), ..inner }
            }
        })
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
        Some(KeyList {
            is_for_all: false,
            ..key.list.with_keys(if is_equal { &if_equal } else { &otherwise })
        })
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
        let siblings = self.tree.siblings(node);
        let position = self.tree.position(node);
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
