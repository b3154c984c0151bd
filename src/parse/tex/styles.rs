//! Carries out lists of keys on the nodes of a tree: its styles, `for tree` and its kin, and conditions.

use std::collections::HashMap;
use std::rc::Rc;

use super::definitions::{Definitions, groups};
use super::keys::{Draft, Growth};
use super::tree::{LeftOut, RawTree};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;
use crate::style::keys::pairs;

/// Keys that are waiting to be carried out.
#[derive(Clone, Default)]
struct List {
    keys: Rc<str>,
    /// The styles that they came from, to notice one that names itself.
    within: Rc<Vec<String>>,
    is_for_the_edge: bool,
    /// Whether they come after the node's own keys.
    is_delayed: bool,
}

impl List {
    fn of(keys: &str) -> Self {
        Self { keys: keys.into(), ..Self::default() }
    }

    fn with(&self, keys: &str) -> Self {
        Self { keys: keys.into(), ..self.clone() }
    }
}

pub struct Styler<'a> {
    tree: &'a RawTree,
    pub definitions: Definitions,
    pub left_out: LeftOut,
    pub growth: Growth,
    /// For all nodes under one on the way from the root to the node at hand, each with that one's depth.
    inherited: Vec<(usize, List)>,
    for_children: HashMap<usize, Vec<List>>,
    /// How many more bytes of keys may be read.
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
            budget: limits::KEY_BYTES_A_NODE * (tree.nodes.len() + 100),
        }
    }

    /// The nodes must be asked for in preorder.
    pub fn node(&mut self, node: usize) -> Result<Draft> {
        let own = &self.tree.nodes[node];
        while self.inherited.pop_if(|it| it.0 >= own.depth).is_some() {}
        let first = match (self.tree.is_qtree, own.children.is_empty()) {
            (false, _) if node == 0 => format!("default preamble/.try, {}", self.tree.preamble),
            (false, _) => String::new(),
            (true, is_leaf) => format!(
                "direction of qtree/.try, edge={{edge from parent/.try}}, every node/.try, every tree node/.try, every {} node/.try",
                if is_leaf { "leaf" } else { "internal" }
            ),
        };
        let from_above = self
            .inherited
            .iter()
            .map(|it| &it.1)
            .chain(own.parent.and_then(|it| self.for_children.get(&it)).into_iter().flatten());
        let lists: Vec<List> = [List::of(&first)]
            .into_iter()
            .chain(from_above.cloned())
            .chain([List::of(&own.keys)])
            .collect();
        let (mut draft, mut delayed) = (Draft::new(&own.text), Vec::new());
        for list in lists {
            if list.is_delayed {
                delayed.push(list)
            } else {
                self.run(list, node, &mut draft, Some(&mut delayed))?
            }
        }
        delayed.into_iter().try_for_each(|list| self.run(list, node, &mut draft, None))?;
        Ok(draft)
    }

    /// The keys of a line that is no edge, as those of a draft's edge.
    pub fn line(&mut self, keys: &str) -> Result<Draft> {
        let mut draft = Draft::new("");
        self.run(List { is_for_the_edge: true, ..List::of(keys) }, 0, &mut draft, None)
            .map(|()| draft)
    }

    /// What is delayed goes to `delayed`, or without that is carried out at once.
    fn run(
        &mut self,
        list: List,
        node: usize,
        draft: &mut Draft,
        mut delayed: Option<&mut Vec<List>>,
    ) -> Result<()> {
        // Each key with the list that it stands in. The next is last.
        let (mut pending, mut next) = (Vec::new(), Some(list));
        loop {
            if let Some(list) = next.take() {
                self.spend(list.keys.len() + 1)?;
                let own = |(name, value): (&str, Option<&str>)| {
                    (
                        name.split_whitespace().collect::<Vec<_>>().join(" "),
                        value.map(String::from),
                        list.clone(),
                    )
                };
                pending.extend(pairs(&list.keys).into_iter().rev().map(own));
            }
            let Some((name, value, list)) = pending.pop() else { return Ok(()) };
            next = self.key(&name, value.as_deref(), &list, node, draft)?;
            if let Some(delayed) = delayed.as_deref_mut() {
                delayed.extend(next.take_if(|list| list.is_delayed));
            }
        }
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.budget = self.budget.checked_sub(bytes).ok_or_else(|| {
            let limit = grouped(limits::KEY_BYTES_A_NODE as u64);
            Error::too_large(format!(
                "its styles come to too many keys: the limit is {limit} bytes a node"
            ))
        })?;
        Ok(())
    }

    /// Carries out one key of `list`. Returns the keys that it stands for, if any.
    fn key(
        &mut self,
        name: &str,
        value: Option<&str>,
        list: &List,
        node: usize,
        draft: &mut Draft,
    ) -> Result<Option<List>> {
        let (style, inside) =
            (name.strip_suffix("/.try").unwrap_or(name), value.unwrap_or_default());
        if let Some(keys) = self.definitions.keys_of(style, value, self.budget) {
            if list.within.iter().any(|it| it == style) {
                return Err(Error::input(format!("the style {} names itself", quote(style))));
            }
            self.spend(list.within.len())?;
            if self.definitions.is_truncated(style) {
                self.left_out.add(&format!("{style}/.append style"));
            }
            return Ok(Some(List {
                within: Rc::new([&list.within[..], &[style.into()]].concat()),
                ..list.with(&keys)
            }));
        }
        let test = name.strip_prefix("if ").or(name.strip_prefix("where "));
        let branch = test.and_then(|test| self.branch(test, inside, node, draft));
        Ok(match name {
            _ if style != name || self.definitions.define(name, value) => None,
            _ if list.is_for_the_edge => {
                draft.set_edge(name, value, &self.definitions, &mut self.left_out);
                None
            }
            "edge" | "edge+" | "edge'" => Some(List { is_for_the_edge: true, ..list.with(inside) }),
            "node options" | "style" => Some(list.with(inside)),
            "delay" | "before typesetting nodes" => {
                Some(List { is_delayed: true, ..list.with(inside) })
            }
            "for tree" => Some(self.pass_down(list.with(inside), node)),
            "forked edges" => Some(self.pass_down(list.with("forked edge"), node)),
            "for leaves" => Some(
                self.pass_down(list.with(&format!("if n children={{0}}{{{inside}}}{{}}")), node),
            ),
            "for descendants" => {
                self.pass_down(list.with(inside), node);
                None
            }
            "for children" => {
                self.for_children.entry(node).or_default().push(list.with(inside));
                None
            }
            _ if branch.is_some() && name.starts_with("where ") => Some(self.pass_down(
                list.with(&format!("{}={inside}", name.replacen("where", "if", 1))),
                node,
            )),
            _ if branch.is_some() => branch.map(|keys| list.with(&keys)),
            "grow" | "grow'" if self.growth.set(name, inside, node == 0) => None,
            "TeX" => {
                self.definitions.read_all(inside);
                None
            }
            _ => {
                draft.set(name, value, &self.definitions, &mut self.left_out);
                None
            }
        })
    }

    /// Gives `list` to all nodes under `node`, and returns it.
    fn pass_down(&mut self, list: List, node: usize) -> List {
        // A list inside `for tree` comes here again for each node.
        if self.inherited.last().is_none_or(|last| last.1.keys != list.keys) {
            self.inherited.push((self.tree.nodes[node].depth, list.clone()));
        }
        list
    }

    /// The keys that a condition such as `if level=1{…}{…}` picks, if it is one that is understood.
    fn branch(&self, test: &str, value: &str, node: usize, draft: &Draft) -> Option<String> {
        let [wanted, yes, no] = groups(value).try_into().ok()?;
        let own = &self.tree.nodes[node];
        let siblings = own.parent.map_or(&[][..], |parent| &self.tree.nodes[parent].children);
        let place = siblings.binary_search(&node).ok();
        let number = match test {
            "content" => return Some(if draft.text.trim() == wanted.trim() { yes } else { no }),
            "n children" => own.children.len(),
            "level" => own.depth,
            "n" => place.map_or(0, |place| place + 1),
            "n'" => place.map_or(0, |place| siblings.len() - place),
            _ => return None,
        };
        Some(if wanted.trim().parse::<usize>().ok()? == number { yes } else { no })
    }
}
