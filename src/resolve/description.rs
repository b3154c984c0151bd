//! A tree in words: its title, and what a screen reader says of it.

use super::StyledTree;
use crate::number::grouped;
use crate::text;

const LONGEST_NAME: usize = 60;
/// More than this are only counted.
const MAX_LISTED: usize = 8;

/// `1 node`, `1,200 nodes`.
pub fn counted(count: usize, thing: &str) -> String {
    format!("{} {thing}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`. `None` if there are none or many, or one is blank.
pub fn listed(names: impl Iterator<Item = String>) -> Option<String> {
    let mut names: Vec<String> = names.take(MAX_LISTED + 1).collect();
    let is_listed = names.len() <= MAX_LISTED && !names.contains(&String::new());
    let last = names.pop().filter(|_| is_listed)?;
    Some(if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) })
}

impl StyledTree {
    fn short(&self, text: &str) -> String {
        text::one_line(text, self.labels.math).chars().take(LONGEST_NAME).collect()
    }

    /// The root's number or name, or nothing.
    pub fn name(&self) -> String {
        match (&self.source.numbers[0], &self.source.names) {
            (Some(number), _) => number.elided(),
            (_, Some(names)) if self.labels.shows_names => self.short(&names[0]),
            _ => String::new(),
        }
    }

    pub fn title(&self) -> String {
        let name = self.name();
        if name.is_empty() { "Tree".into() } else { format!("Tree of {name}") }
    }

    /// The author's own, or else what tree it is, how large, and how it starts.
    pub fn description(&self) -> String {
        if let Some(alt) = &self.alt {
            return alt.clone();
        }
        let label = |node: usize| {
            if self.is_phantom(node) {
                String::new()
            } else {
                self.short(&self.label(node).shortened().text)
            }
        };
        let nodes = counted(
            (0..self.topology.len()).filter(|&node| !self.is_phantom(node)).count(),
            "node",
        );
        let mut words = match &self.source.numbers[0] {
            Some(number) => format!("The binary tree of {}: {nodes}", number.elided()),
            None if self.topology.is_binary() => format!("A binary tree of {nodes}"),
            None => format!("A tree of {nodes}"),
        };
        let folded = self.source.folded.iter().filter(|&&it| it).count();
        words.extend((folded > 0).then(|| format!(", {} of them folded", grouped(folded as u64))));
        words.extend(
            (!self.links.is_empty())
                .then(|| format!(", and {}", counted(self.links.len(), "link"))),
        );
        let root =
            Some(label(0)).filter(|name| !name.is_empty() && self.source.numbers[0].is_none());
        let children = self.topology.children(0).filter(|&child| !self.is_empty_place(child));
        let children = match (children.clone().count(), listed(children.map(label))) {
            (0, _) => return words + &root.map_or(".".into(), |name| format!(": {name}.")),
            (1, Some(name)) => format!("the child {name}"),
            (_, Some(names)) => format!("the children {names}"),
            (1, None) => "one child".into(),
            (count, None) => format!("{} children", grouped(count as u64)),
        };
        format!(
            "{words}. The root{} has {children}.",
            root.map(|name| format!(", {name},")).unwrap_or_default()
        )
    }
}
