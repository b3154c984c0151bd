//! Converts a [`RawTree`], whose nodes hold LaTeX source, to a [`LabeledTree`] with treeplot's labels and styles.
//!
//! This is the TeX reader's last step. For each node, `styles.rs` applies its keys (TikZ's word for options) and
//! `text/` converts its text. Then `links.rs` reads the links: extra lines that the source draws between named nodes.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use super::definitions::Definitions;
use super::keys::Draft;
use super::raw_tree::RawTree;
use super::styles::Styler;
use super::{links, text};
use crate::choices::Theme;
use crate::error::Result;
use crate::options::Link;
use crate::parse::found::Found;
use crate::style::NodeKeys;
use crate::style::keys::{KeyText, Note, TextKeys};
use crate::tree::{LabeledNode, LabeledTree, SourceDefaults};

/// Converts `raw`. `drawings` is the TikZ code after it, and `definitions` are those in force where it starts.
pub fn build(raw: &RawTree, drawings: &str, definitions: &Definitions) -> Result<Found> {
    convert(raw, drawings, definitions).map_err(|error| error.at_line(raw.line))
}

fn convert(raw: &RawTree, drawings: &str, definitions: &Definitions) -> Result<Found> {
    let mut styler = Styler::new(raw, definitions);
    let mut nodes = Vec::new();
    let mut names_by_alias = HashMap::new();
    let mut recent_keys = RecentKeys::default();
    for node in 0..raw.nodes.len() {
        let mut draft = styler.style_node(node)?;
        let label = convert_texts(&mut draft, &mut styler.text_reader(raw.is_qtree));
        draft.finish_shape(label.is_empty());

        if let Some(name) = draft.aliases.first() {
            draft.keys.name = Some(name.clone());
            for alias in &draft.aliases {
                names_by_alias.insert(alias.clone(), name.clone());
            }
        }
        nodes.push(LabeledNode {
            label,
            keys: recent_keys.share(draft.keys),
            ..LabeledNode::default()
        });
    }

    let links = links::read(&[&raw.drawings, drawings].concat(), &names_by_alias, &mut styler)?;
    let defaults = SourceDefaults {
        theme: Theme::Plain,
        direction: styler.growth.direction,
        is_mirrored: styler.growth.is_mirrored,
        is_outline: false,
        has_markup: has_markup(&nodes, &links),
        links,
    };
    let tree = LabeledTree::from_nodes(connect(raw, nodes), Some(defaults));

    let mut found = Found { tree, line: raw.line, warnings: Vec::new() };
    if let Some(warning) = styler.left_out.warning() {
        found.warn(warning);
    }
    Ok(found)
}

/// Converts a node's texts from LaTeX. Returns its label, and stores its notes (the texts beside it) and its edge's label
/// in its keys.
fn convert_texts(draft: &mut Draft, reader: &mut text::Reader<'_>) -> String {
    let mut code = std::mem::take(&mut draft.text);
    if draft.is_math {
        code = format!("${}$", code.trim_matches('$'));
    }
    let label = reader.label(&code, &mut draft.keys);

    for note in draft.notes.drain(..) {
        let text = KeyText { text: note.code, has_fields: false };
        draft.keys.notes.push(Note { side: note.side, text, keys: TextKeys::default() });
    }
    for annotation in draft.keys.annotation_texts_mut() {
        // In LaTeX, braces are groups and never fields.
        *annotation = KeyText { text: reader.text(&annotation.text), has_fields: false };
    }
    draft.keys.edge.label = draft.edge_label.as_ref().and_then(|code| reader.nonempty_text(code));
    label
}

/// The last few distinct sets of keys. Most nodes have the same keys as a node just before them, and can share them.
#[derive(Default)]
struct RecentKeys {
    newest_first: VecDeque<Arc<NodeKeys>>,
}

impl RecentKeys {
    /// It is small because each node is compared with every entry.
    const CAPACITY: usize = 8;

    /// Returns a shared copy of `keys`, or `None` if they are the default.
    fn share(&mut self, keys: NodeKeys) -> Option<Arc<NodeKeys>> {
        let shared = match self.newest_first.iter().find(|recent| ***recent == keys) {
            Some(recent) => Arc::clone(recent),
            None => {
                let new = Arc::new(keys);
                self.newest_first.truncate(Self::CAPACITY - 1);
                self.newest_first.push_front(Arc::clone(&new));
                new
            }
        };
        if *shared == NodeKeys::default() { None } else { Some(shared) }
    }
}

/// Whether any text has a formula or a styled word, both of which are written between `$` marks.
fn has_markup(nodes: &[LabeledNode], links: &[Link]) -> bool {
    let labels = nodes.iter().map(|node| node.label.as_str());
    let in_keys = nodes.iter().flat_map(|node| &node.keys).flat_map(|keys| keys.texts());
    let on_links = links.iter().filter_map(|link| link.keys.label.as_deref());
    labels.chain(in_keys).chain(on_links).any(|text| text.contains('$'))
}

/// Gives `nodes` the children that they have in `raw`, and reverses them so that children precede their parents.
fn connect(raw: &RawTree, mut nodes: Vec<LabeledNode>) -> Vec<LabeledNode> {
    let last = nodes.len() - 1;
    for (node, raw_node) in raw.nodes.iter().enumerate().rev() {
        let children: Vec<Option<usize>> = raw_node
            .children
            .iter()
            .map(|&child| if is_empty_place(&nodes[child]) { None } else { Some(last - child) })
            .collect();
        if children.iter().any(Option::is_some) {
            nodes[node].children = children;
        }
    }
    nodes.reverse();
    nodes
}

/// Whether `node` is a blank `phantom` leaf, which only marks the position of a missing child.
fn is_empty_place(node: &LabeledNode) -> bool {
    node.label.is_empty()
        && node.children.is_empty()
        && node.keys.as_ref().is_some_and(|keys| keys.is_phantom)
}
