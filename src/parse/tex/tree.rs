//! A tree as its brackets give it, and what that comes to once its keys and its text are read.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use super::definitions::Definitions;
use super::styles::Styler;
use super::{links, text};
use crate::choices::Theme;
use crate::error::{Result, quote};
use crate::parse::source::Found;
use crate::style::NodeKeys;
use crate::style::keys::Note;
use crate::tree::{LabeledTree, Named, SourceDefaults, check_node_count};

pub struct RawNode {
    pub text: String,
    pub keys: String,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub depth: usize,
}

#[derive(Default)]
pub struct RawTree {
    /// In preorder.
    pub nodes: Vec<RawNode>,
    pub preamble: String,
    /// TikZ code from between the brackets.
    pub drawings: String,
    /// What stands there and is no code.
    pub stray_words: LeftOut,
    pub is_qtree: bool,
    pub line: usize,
}

/// The keys, colours and commands that were not understood, each once.
#[derive(Default, Clone)]
pub struct LeftOut(Vec<String>);

impl LeftOut {
    /// One more is kept than is listed, to know that there are others.
    const LISTED: usize = 20;

    pub fn add(&mut self, name: &str) {
        if self.0.len() <= Self::LISTED && !self.0.iter().any(|it| it == name) {
            self.0.push(name.into());
        }
    }

    fn warning(&self) -> Option<String> {
        let names: Vec<String> = self.0.iter().take(Self::LISTED).map(|it| quote(it)).collect();
        let more = if self.0.len() > Self::LISTED { " and more" } else { "" };
        (!names.is_empty()).then(|| format!("the tree is drawn without {}{more}", names.join(", ")))
    }
}

impl RawTree {
    /// Returns the new node's index.
    pub fn add(&mut self, parent: Option<usize>, text: &str, keys: &str) -> Result<usize> {
        let (node, depth) =
            (self.nodes.len(), parent.map_or(0, |parent| self.nodes[parent].depth + 1));
        check_node_count(node + 1)?;
        parent.into_iter().for_each(|parent| self.nodes[parent].children.push(node));
        self.nodes.push(RawNode {
            text: text.into(),
            keys: keys.into(),
            parent,
            children: Vec::new(),
            depth,
        });
        Ok(node)
    }

    /// `drawings` is the TikZ code after it.
    pub fn finished(self, drawings: &str, definitions: &Definitions) -> Result<Found> {
        self.styled(drawings, definitions)
            .map_err(|error| error.at(format_args!("line {}", self.line)))
    }

    fn styled(&self, drawings: &str, definitions: &Definitions) -> Result<Found> {
        let (mut styler, mut nodes, mut names) =
            (Styler::new(self, definitions), Vec::new(), HashMap::new());
        // Most nodes have the keys of one just before them, and share them.
        let mut recent = VecDeque::<Arc<NodeKeys>>::new();
        for node in 0..self.nodes.len() {
            let mut draft = styler.node(node)?;
            let mut reader = text::Reader {
                definitions: &styler.definitions,
                left_out: &mut styler.left_out,
                is_qtree: self.is_qtree,
            };
            let text = if draft.is_math {
                format!("${}$", draft.text.trim_matches('$'))
            } else {
                std::mem::take(&mut draft.text)
            };
            let label = reader.label(&text, &mut draft.keys);
            draft.keys.note = draft.note.take().map(|(side, text)| Note {
                side,
                text: reader.text(&text),
                has_fields: false,
            });
            draft.keys.edge.label =
                draft.edge_label.as_ref().map(|text| reader.text(text)).filter(|it| !it.is_empty());
            draft.keys.name = draft.aliases.first().cloned();
            names.extend(
                draft.aliases.iter().map(|alias| (alias.clone(), draft.aliases[0].clone())),
            );
            draft.finish_shape(label.is_empty());
            let keys =
                recent.iter().find(|keys| ***keys == draft.keys).cloned().unwrap_or_else(|| {
                    recent.truncate(7);
                    recent.push_front(Arc::new(draft.keys));
                    recent[0].clone()
                });
            nodes.push(Named {
                label,
                keys: Some(keys).filter(|keys| **keys != NodeKeys::default()),
                ..Named::default()
            });
        }
        let links = links::read(&[&self.drawings, drawings].concat(), &names, &mut styler)?;
        let on_links = links.iter().filter_map(|link| link.keys.label.as_deref());
        let mut texts = nodes
            .iter()
            .flat_map(|node| node.keys.iter().flat_map(|keys| keys.texts()).chain([&*node.label]))
            .chain(on_links);
        let has_markup = texts.any(|text| text.contains('$'));
        drop(texts);
        let look = SourceDefaults {
            theme: Theme::Plain,
            direction: styler.growth.0,
            is_mirrored: styler.growth.1,
            has_markup,
            links,
        };
        let tree = LabeledTree { nodes: self.joined(nodes), look: Some(Arc::new(look)) };
        let mut found = Found { tree, line: self.line, warnings: Vec::new() };
        if let Some(warning) = styler.left_out.warning() {
            found.warn(warning);
        }
        Ok(found)
    }

    /// Gives `nodes` their children, and puts those first. A blank phantom is just an empty place.
    fn joined(&self, mut nodes: Vec<Named>) -> Vec<Named> {
        let last = nodes.len() - 1;
        for (node, own) in self.nodes.iter().enumerate().rev() {
            let is_empty = |it: &Named| {
                it.label.is_empty()
                    && it.children.is_empty()
                    && it.keys.as_ref().is_some_and(|keys| keys.is_phantom)
            };
            let places: Vec<_> = own
                .children
                .iter()
                .map(|&child| (!is_empty(&nodes[child])).then_some(last - child))
                .collect();
            nodes[node].children =
                if places.iter().all(Option::is_none) { Vec::new() } else { places };
        }
        nodes.reverse();
        nodes
    }
}
