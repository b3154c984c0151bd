//! Decides which keys (the options of forest and TikZ, such as `fill=red`) reach each node of a tree, and in what order.
//!
//! Some keys stand for others: a named style, `for tree={…}` and its relatives, `delay={…}`, and conditions such as
//! `if level=1{…}{…}`. The [`Styler`] expands those, and applies the remaining keys to the node's [`Draft`], which it
//! returns to `tree.rs`.

mod packages;
mod plain_keys;
mod propagation;

use std::collections::HashMap;
use std::rc::Rc;

use super::definitions::Definitions;
use super::expansion::TreeMacros;
use super::growth::Growth;
use super::keys::Draft;
use super::left_out::LeftOut;
use super::raw_tree::{Drawing, ROOT, RawTree, Syntax};
use super::text;
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;
use crate::style::LineKeys;
use crate::style::keys::pairs;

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
    /// The stage of forest's work, such as `delay`, if they come after the node's own keys.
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
}
