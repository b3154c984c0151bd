//! Decides which keys (the options of forest and TikZ, such as `fill=red`) reach each node of a tree, and in what order.
//!
//! Some keys stand for others: a named style, `for tree={…}` and its relatives, `delay={…}`, and conditions such as
//! `if level=1{…}{…}`. The [`Styler`] expands those, and applies the remaining keys to the node's [`Draft`], which it
//! returns to `tree.rs`.

use std::collections::HashMap;
use std::rc::Rc;

use super::definitions::{Definitions, PICTURE_KEYS, split_arguments};
use super::expansion::TreeMacros;
use super::growth::Growth;
use super::ignored_keys::{
    is_ignored_on_picture, is_ignored_on_prepositioned_node, without_suffix,
};
use super::input::Input;
use super::keys::Draft;
use super::left_out::LeftOut;
use super::raw_tree::{Drawing, ROOT, RawTree, Syntax};
use super::tokens::Tokenizer;
use super::{settings, text};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;
use crate::style::LineKeys;
use crate::style::keys::pairs;

/// The stages of forest's work at which keys can be run. All come after the nodes' own keys.
const STAGES: [&str; 5] = [
    "delay",
    "before typesetting nodes",
    "before packing",
    "before computing xy",
    "before drawing tree",
];

/// What a list of keys styles.
#[derive(Clone, Copy, Default, PartialEq)]
enum Target {
    #[default]
    Node,
    /// The edge from the node's parent.
    Edge,
    /// All nodes and edges of the node's subtree, as the keys of a picture or of TikZ's `child` do.
    Scope,
}

/// Keys that are waiting to be applied.
#[derive(Clone, Default)]
struct KeyList {
    keys: Rc<str>,
    /// The styles that they came from, to detect one that names itself.
    enclosing_styles: Rc<Vec<String>>,
    target: Target,
    /// One of [`STAGES`], if they come after the node's own keys.
    stage: Option<&'static str>,
    /// Whether every node of the tree gets them.
    is_for_all: bool,
}

impl KeyList {
    fn new(keys: &str) -> Self {
        Self { keys: keys.into(), ..Self::default() }
    }

    fn for_target(target: Target, keys: &str) -> Self {
        Self { target, ..Self::new(keys) }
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
    pub definitions: &'a mut Definitions,
    pub macros: TreeMacros,
    pub left_out: LeftOut,
    pub growth: Growth,
    /// Whether a key has asked for the look of folders on a disk.
    pub is_outline: bool,
    /// The values of forest's key `tikz`.
    pub drawings: Vec<Drawing>,
    /// What a node starts as, by the depth from which that holds. The last is the innermost.
    scopes: Vec<(usize, Draft)>,
    /// The number of groups of definitions that are open at the root.
    root_group_depth: usize,
    /// From the nodes on the path from the root to the current node, in that order.
    inherited: Vec<Inherited>,
    /// The values of `for children`, by the parent's index.
    for_children: HashMap<usize, Vec<KeyList>>,
    /// How many more bytes of keys may be read. Styles that use each other can expand exponentially.
    budget: usize,
    is_prepositioned: bool,
}

impl<'a> Styler<'a> {
    pub fn new(tree: &'a RawTree, definitions: &'a mut Definitions) -> Self {
        let allowances = tree.nodes.len() + limits::EXTRA_NODES_IN_BUDGET;
        Self {
            tree,
            root_group_depth: definitions.depth(),
            definitions,
            macros: TreeMacros::new(limits::MACRO_TOKENS_PER_NODE * allowances),
            left_out: tree.left_out.clone(),
            growth: Growth::default(),
            is_outline: false,
            drawings: Vec::new(),
            scopes: Vec::new(),
            inherited: Vec::new(),
            for_children: HashMap::new(),
            budget: limits::KEY_BYTES_PER_NODE * allowances,
            is_prepositioned: tree.is_prepositioned(),
        }
    }

    /// A reader of LaTeX's text that knows this tree's colours, and adds to its list of what is left out.
    pub fn text_reader(&mut self) -> text::Reader<'_> {
        let is_qtree = self.tree.syntax == Syntax::Qtree;
        text::Reader { definitions: self.definitions, left_out: &mut self.left_out, is_qtree }
    }

    /// Expands the author's macros in `code`.
    pub fn expand(&mut self, code: &str) -> Result<String> {
        self.macros.expand(code, &mut self.definitions.macros, &mut self.left_out)
    }

    /// Applies all keys that reach `node`. It must be called for the nodes in preorder.
    pub fn style_node(&mut self, node: usize) -> Result<Draft> {
        let raw = &self.tree.nodes[node];
        // Drop the keys from the subtrees that are finished.
        while self.inherited.pop_if(|inherited| inherited.depth >= raw.depth).is_some() {}
        let mut draft = self.enter_scope(node)?;

        let mut delayed = Vec::new();
        for list in self.lists_before_own(node) {
            if list.stage.is_some() {
                delayed.push(list);
            } else {
                self.apply_list(list, node, &mut draft, Some(&mut delayed))?;
            }
        }
        // As in forest, the node's own text replaces any that its ancestors gave it without a delay.
        draft.text = self.expand(&raw.text)?;
        self.apply_list(KeyList::new(&raw.keys), node, &mut draft, Some(&mut delayed))?;
        for list in delayed {
            self.apply_list_now(list, node, &mut draft)?;
        }
        Ok(draft)
    }

    /// Applies the keys of a line that is not an edge of the tree.
    pub fn style_line(&mut self, keys: &str) -> Result<LineKeys> {
        let mut draft = Draft::default();
        let picture = self.scopes.first().filter(|_| self.tree.syntax != Syntax::Tikz);
        draft.keys.edge = picture.map(|(_, scope)| scope.keys.edge.clone()).unwrap_or_default();
        self.apply_list_now(KeyList::for_target(Target::Edge, keys), ROOT, &mut draft)?;
        Ok(draft.keys.edge)
    }

    /// Applies the keys of a `\node` that is not part of the tree.
    pub fn style_free_node(&mut self, keys: &str) -> Result<Draft> {
        let mut draft = Draft::default();
        self.apply_list_now(KeyList::new(keys), ROOT, &mut draft)?;
        Ok(draft)
    }

    /// Applies the keys that hold for all of the subtree of `node`, and returns what the node starts as.
    fn enter_scope(&mut self, node: usize) -> Result<Draft> {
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

    /// The lists that reach `node` before its own: the package's, its ancestors', and its parent's `for children`.
    fn lists_before_own(&mut self, node: usize) -> Vec<KeyList> {
        let raw = &self.tree.nodes[node];
        let mut lists = vec![KeyList::new(&self.initial_keys(node))];
        lists.extend(self.inherited.iter().map(|inherited| inherited.list.clone()));
        if let Some(from_parent) = raw.parent.and_then(|parent| self.for_children.get(&parent)) {
            lists.extend_from_slice(from_parent);
        }
        lists
    }

    /// The keys that the package applies first. In TikZ, the parser puts `every node` only where there is a node.
    fn initial_keys(&mut self, node: usize) -> String {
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
                Some(delayed) if expansion.stage.is_some() => delayed.push(expansion),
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
        if name.contains('\\') && value.is_none() {
            // A macro may stand for keys.
            let keys = self.expand(name)?;
            if keys != name {
                return Ok(Some(key.list.with_keys(&keys)));
            }
        }
        if key.list.target == Target::Node
            && let Some(expansion) = self.expand_node_key(key, node, draft)
        {
            return Ok(Some(expansion));
        }
        self.apply_plain_key(key, node, draft)?;
        Ok(None)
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

    /// Returns the keys that a node's key stands for on this node, or `None` if it is not one that holds other keys.
    fn expand_node_key(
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

    /// Applies a key that stands for no others.
    fn apply_plain_key(&mut self, key: &PendingKey, node: usize, draft: &mut Draft) -> Result<()> {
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
