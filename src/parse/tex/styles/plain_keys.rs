//! Applies a key that stands for no others. One that is about the whole tree is handled here, and the rest go to the
//! node's [`Draft`].

use super::{PendingKey, Styler, Target};
use crate::error::Result;
use crate::parse::tex::ignored_keys::{is_ignored_on_picture, without_suffix};
use crate::parse::tex::input::Input;
use crate::parse::tex::keys::Draft;
use crate::parse::tex::raw_tree::{Drawing, ROOT, Syntax};
use crate::parse::tex::settings;
use crate::parse::tex::tokens::Tokenizer;

impl Styler<'_> {
    /// Applies a key that stands for no others.
    pub(super) fn apply_plain_key(
        &mut self,
        key: &PendingKey,
        node: usize,
        draft: &mut Draft,
    ) -> Result<()> {
        let name = key.name.as_str();
        let target = key.list.target;
        if target == Target::Node
            && self.try_code_key(name, key.value.as_deref().unwrap_or_default(), node)
        {
            return Ok(());
        }
        let value = key.value.as_deref().map(|value| self.expand(value)).transpose()?;
        let value = value.as_deref();
        if target != Target::Edge
            && self.try_layout_key(key, value.unwrap_or_default(), node, draft)
        {
            return Ok(());
        }

        match target {
            Target::Node => draft.set_node_key(name, value, self.definitions, &mut self.left_out),
            Target::Edge => draft.set_edge_key(name, value, self.definitions, &mut self.left_out),
            Target::Scope => draft.set_scope_key(name, value, self.definitions, &mut self.left_out),
        }
        Ok(())
    }

    /// Applies one of forest's keys whose value is code. Returns whether `name` is one.
    fn try_code_key(&mut self, name: &str, code: &str, node: usize) -> bool {
        match name {
            // treeplot's own output places its notes by coordinates, which cannot be read back.
            "tikz" | "tikz+" | "+tikz" if !self.is_prepositioned => {
                self.drawings.push(Drawing { code: code.into(), node });
            }
            "TeX" => {
                let mut input = Input::new(Tokenizer::new(code));
                while let Some(token) = input.next() {
                    if token.command().is_some_and(|command| {
                        !settings::run(command, &mut input, self.definitions)
                    }) {
                        self.left_out.add(name);
                    }
                }
            }
            _ => return false,
        }
        true
    }

    /// Applies a key that is about the layout of the whole tree. Returns whether `key` is one.
    fn try_layout_key(
        &mut self,
        key: &PendingKey,
        value: &str,
        node: usize,
        draft: &mut Draft,
    ) -> bool {
        let name = key.name.as_str();
        let is_in_scope = key.list.target == Target::Scope;
        let syntax = self.tree.syntax;
        match name {
            _ if is_in_scope && is_ignored_on_picture(name, value) => {}
            // Forest does not use these keys of TikZ.
            "grow" | "grow'" | "level distance" | "sibling distance"
                if is_in_scope && syntax == Syntax::Forest => {}
            // TikZ does not keep nodes apart, so these are the author's way to do what treeplot's layout does.
            "level distance" | "sibling distance"
                if syntax == Syntax::Tikz && !value.starts_with('-') => {}
            "level distance" | "sibling distance"
                if value.starts_with('-') && syntax == Syntax::Tikz =>
            {
                self.left_out.add(name);
            }
            "grow" | "grow'" => {
                let turns_the_tree =
                    node == ROOT || (node == ROOT + 1 && self.is_growth_shared_by_first_level());
                draft.is_reversed = false;
                draft.has_primed_growth = name.ends_with('\'');
                return self.growth.set(name, value, turns_the_tree);
            }
            "folder" | "grow via three points" => self.is_outline = true,
            // tikz-qtree's way to put all leaves in one row.
            "distance from root" => draft.keys.tier = Some(value.into()),
            // A distance that only some nodes have takes them out of their row.
            _ if without_suffix(name) == "l" => {
                if !key.list.is_for_all && node != ROOT && !self.is_prepositioned {
                    self.left_out.add(name);
                }
            }
            // These move a node, perhaps past another.
            _ if matches!(without_suffix(name), "x" | "y" | "s") => {
                self.left_out.add(key.list.stage.unwrap_or(name));
            }
            _ => return false,
        }
        true
    }

    /// Whether the `grow` that reaches the first child of a TikZ tree reaches all its siblings too.
    fn is_growth_shared_by_first_level(&self) -> bool {
        let has_own_growth = |child: &usize| self.tree.nodes[*child].scope_keys.contains("grow");
        let children = &self.tree.nodes[ROOT].children;
        self.tree.syntax == Syntax::Tikz
            && (children.iter().all(has_own_growth) || !children.iter().any(has_own_growth))
    }
}
