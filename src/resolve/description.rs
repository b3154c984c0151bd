//! A styled tree in words: its title, and the description that a screen reader reads.
//!
//! `compose` puts both in each picture, and the writers make them a file's metadata or alternative text.
//!
//! Node 0 is the root. A folded node stands for a hidden subtree, and a link is an extra line between two nodes.

use super::StyledTree;
use crate::error::quote;
use crate::number::grouped;
use crate::text;

/// A label is cut to this many characters, so that one long label does not fill the description.
const MAX_NAME_LENGTH: usize = 60;
/// More names than this are only counted.
const MAX_LISTED: usize = 8;

/// `1 node`, `1,200 nodes`.
pub fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", grouped(count as u64))
}

/// `a`, `a and b`, `a, b and c`. `None` if there are none or too many to list, or if one is blank.
pub fn listed(names: impl Iterator<Item = String>) -> Option<String> {
    let mut names: Vec<String> = names.take(MAX_LISTED + 1).collect();
    if names.len() > MAX_LISTED || names.iter().any(String::is_empty) {
        return None;
    }
    let last = names.pop()?;
    if names.is_empty() {
        return Some(last);
    }
    Some(format!("{} and {last}", names.join(", ")))
}

impl StyledTree {
    /// The root's number, or else its name if names are shown, or else an empty string.
    pub fn name(&self) -> String {
        if let Some(number) = self.number(0) {
            return number.elided();
        }
        match self.node_name(0) {
            Some(name) if self.labels.shows_names => self.shortened(name),
            _ => String::new(),
        }
    }

    pub fn title(&self) -> String {
        let name = self.name();
        if name.is_empty() { "Tree".into() } else { format!("Tree of {name}") }
    }

    /// The author's own description, or else what tree it is, how large it is, and how it starts.
    pub fn description(&self) -> String {
        if let Some(alt) = &self.alt {
            return alt.clone();
        }

        let summary = self.summary();
        // The summary already has the root's number.
        let root = if self.number(0).is_some() { String::new() } else { self.spoken_label(0) };
        let opening = match self.children_of_root() {
            None if root.is_empty() => format!("{summary}."),
            None => format!("{summary}: {root}."),
            Some(children) if root.is_empty() => format!("{summary}. The root has {children}."),
            Some(children) => format!("{summary}. The root, {root}, has {children}."),
        };
        opening + &self.enclosures_in_words()
    }

    /// A sentence for each labelled region and brace, each after a space. Only the first few are described.
    fn enclosures_in_words(&self) -> String {
        let regions =
            self.regions.iter().map(|region| (region.node, &region.label, "A region around"));
        let braces = self.braces.iter().map(|brace| (brace.node, &brace.text, "A brace across"));
        let mut labelled = regions
            .chain(braces)
            .filter_map(|(node, text, opening)| Some((node, text.as_ref()?, opening)));

        let mut sentences = String::new();
        for (node, text, opening) in labelled.by_ref().take(MAX_LISTED) {
            let root = self.spoken_label(node);
            let subtree =
                if root.is_empty() { "a subtree".into() } else { format!("the subtree of {root}") };
            let sentence = format!(" {opening} {subtree} is labelled {}.", self.shortened(text));
            // Repeated subtrees often have the same label, which need not be read out twice.
            if !sentences.contains(&sentence) {
                sentences += &sentence;
            }
        }
        match labelled.count() {
            0 => sentences,
            others => {
                format!("{sentences} There are labels on {}.", counted(others, "more subtree"))
            }
        }
    }

    /// As in `A binary tree of 7 nodes, 2 of them folded, and 1 link`.
    fn summary(&self) -> String {
        let all_nodes = 0..self.topology.len();
        let nodes =
            counted(all_nodes.clone().filter(|&node| !self.is_phantom(node)).count(), "node");
        let mut summary = match self.number(0) {
            Some(number) => format!("The binary tree of {}: {nodes}", number.elided()),
            None if self.topology.is_binary() => format!("A binary tree of {nodes}"),
            None => format!("A tree of {nodes}"),
        };

        let folded = all_nodes.filter(|&node| self.is_folded(node)).count();
        if folded > 0 {
            summary += &format!(", {} of them folded", grouped(folded as u64));
        }
        if !self.links.is_empty() {
            summary += &format!(", and {}", counted(self.links.len(), "link"));
        }
        summary
    }

    /// As in `the children a and b` or `12 children`. `None` if there are none.
    fn children_of_root(&self) -> Option<String> {
        let children = self.topology.children(0).filter(|&child| !self.is_empty_place(child));
        let count = children.clone().count();
        let names = listed(children.map(|child| self.spoken_label(child)));
        Some(match (count, names) {
            (0, _) => return None,
            (1, Some(name)) => format!("the child {name}"),
            (_, Some(names)) => format!("the children {names}"),
            (1, None) => "one child".into(),
            (_, None) => format!("{} children", grouped(count as u64)),
        })
    }

    /// What a message calls a node: its label in quotes, or the path to it if it is blank.
    pub fn node_in_words(&self, node: usize) -> String {
        let label = self.spoken_label(node);
        if !label.is_empty() {
            return quote(&label);
        }

        let mut path = String::from("root");
        let mut ancestor = 0;
        while let Some(child) = self
            .topology
            .children(ancestor)
            .find(|&child| (child..self.topology.end(child)).contains(&node))
        {
            path += &format!(".{}", self.topology.place(child).index + 1);
            ancestor = child;
        }
        quote(&path)
    }

    /// A node's label on one short line. It is blank for a node that is not drawn.
    fn spoken_label(&self, node: usize) -> String {
        if self.is_phantom(node) {
            return String::new();
        }
        self.shortened(&self.label(node).shortened().text)
    }

    fn shortened(&self, text: &str) -> String {
        text::one_line(text, self.labels.math).chars().take(MAX_NAME_LENGTH).collect()
    }
}
