//! The keys that forest, tikz-qtree and TikZ give a node before its own, such as a picture's options and `every node`.

use super::{KeyList, Styler, Target};
use crate::error::Result;
use crate::parse::tex::definitions::PICTURE_KEYS;
use crate::parse::tex::keys::Draft;
use crate::parse::tex::raw_tree::{ROOT, Syntax};
use crate::style::keys::pairs;

impl Styler<'_> {
    /// Applies the keys that hold for all of the subtree of `node`, and returns what the node starts as.
    pub(super) fn enter_scope(&mut self, node: usize) -> Result<Draft> {
        let depth = self.tree.nodes[node].depth;
        while self.scopes.pop_if(|(from_depth, _)| *from_depth >= depth).is_some() {}
        if self.tree.syntax == Syntax::Tikz {
            // A style that a `child` defines ends with that child.
            self.definitions.end_groups_above(self.root_group_depth + depth);
            self.definitions.begin_group();
        }

        let mut draft = self.scopes.last().map(|(_, scope)| scope.clone()).unwrap_or_default();
        let keys = self.scope_keys(node);
        if !keys.is_empty() {
            self.apply_list_now(KeyList::for_target(Target::Scope, &keys), node, &mut draft)?;
            // An empty place for a missing child is not passed down.
            let mut scope = draft.clone();
            scope.keys.is_phantom = false;
            self.scopes.push((depth, scope));
        }
        Ok(draft)
    }

    /// The keys that TikZ applies to the subtree of `node`. `NAME/.try` applies a style only if it is defined.
    fn scope_keys(&mut self, node: usize) -> String {
        let raw = &self.tree.nodes[node];
        let depth = raw.depth;
        let mut keys = String::new();
        if self.is_plain_qtree() {
            return keys;
        }
        if node == ROOT && !self.is_prepositioned {
            keys += &format!("every picture/.try, {PICTURE_KEYS}/.try,");
        }
        match self.tree.syntax {
            Syntax::Tikz if node != ROOT => {
                keys += &format!("level/.try={depth}, level {depth}/.try, every child/.try,");
            }
            Syntax::Qtree => keys += &self.distances_of(&format!("level {}+", depth + 1)),
            _ => {}
        }
        keys + &raw.scope_keys
    }

    /// The keys that the package applies first. In TikZ, the parser puts `every node` only where there is a node.
    pub(super) fn initial_keys(&mut self, node: usize) -> String {
        let raw = &self.tree.nodes[node];
        match self.tree.syntax {
            Syntax::Tikz => "edge={edge from parent/.try}".into(),
            Syntax::Qtree if self.is_plain_qtree() => String::new(),
            Syntax::Qtree => {
                let depth = raw.depth;
                let (kind, level) = if raw.children.is_empty() {
                    ("leaf", "frontier/.try".into())
                } else {
                    ("internal", self.distances_of(&format!("level {}", depth + 1)))
                };
                format!(
                    "{level}, edge={{edge from parent/.try}}, every node/.try, every tree node/.try, \
                     every {kind} node/.try, every level {depth} node/.try"
                )
            }
            Syntax::Forest => {
                let every_node =
                    if self.definitions.has_style("every node") { "every node," } else { "" };
                if node == ROOT {
                    format!("{every_node} default preamble/.try, {}", self.tree.preamble)
                } else {
                    every_node.into()
                }
            }
        }
    }

    /// The distances that a style such as tikz-qtree's `level 2` sets. treeplot keeps them with the parents of that level.
    fn distances_of(&mut self, style: &str) -> String {
        let argument = None;
        let keys = self.definitions.expand_style(style, argument, self.budget).unwrap_or_default();
        let mut distances = String::new();
        for pair in pairs(&keys) {
            match pair {
                (name @ ("level distance" | "sibling distance"), Some(length)) => {
                    distances += &format!("{name}={length},");
                }
                (name, _) => self.left_out.add(&format!("{style}/.style={{{name}}}")),
            }
        }
        distances
    }

    fn is_plain_qtree(&self) -> bool {
        self.tree.syntax == Syntax::Qtree && self.definitions.uses_plain_qtree
    }
}
