//! Converts a [`RawTree`], whose nodes hold LaTeX source, to a [`LabeledTree`] with treeplot's labels and styles.
//!
//! This is the TeX reader's last layer. For each node, `styles/` applies its keys (TikZ's word for options) and
//! `text/` converts its text. Then `drawings.rs` reads the TikZ code that accompanies the tree.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use super::definitions::Definitions;
use super::drawings::{self, Additions};
use super::growth::Growth;
use super::keys::Draft;
use super::labels::DraftNote;
use super::raw_tree::RawTree;
use super::styles::Styler;
use super::text;
use crate::choices::Theme;
use crate::error::Result;
use crate::options::Link;
use crate::parse::found::Found;
use crate::style::NodeKeys;
use crate::style::keys::{KeyText, Note, TextKeys};
use crate::tree::{LabeledNode, LabeledTree, SourceDefaults};

/// Converts `raw`, which starts on `line`. `definitions` are those in force there, and the tree's own end with it.
pub fn build(raw: &RawTree, line: usize, definitions: &mut Definitions) -> Result<Found> {
    let depth = definitions.depth();
    definitions.begin_group();
    let found = Builder::new(raw, definitions).build(line);
    definitions.end_groups_above(depth);
    found
}

struct Builder<'a> {
    raw: &'a RawTree,
    styler: Styler<'a>,
    /// In the order of the raw tree, and with no children yet.
    nodes: Vec<LabeledNode>,
    /// The node that has each name or alias.
    names: HashMap<String, usize>,
    /// For each node, whether its children are in reverse order.
    is_reversed: Vec<bool>,
    recent_keys: RecentKeys,
}

impl<'a> Builder<'a> {
    fn new(raw: &'a RawTree, definitions: &'a mut Definitions) -> Self {
        Self {
            raw,
            styler: Styler::new(raw, definitions),
            nodes: Vec::new(),
            names: HashMap::new(),
            is_reversed: Vec::new(),
            recent_keys: RecentKeys::default(),
        }
    }

    fn build(mut self, line: usize) -> Result<Found> {
        for node in 0..self.raw.nodes.len() {
            self.add_node(node)?;
        }
        let mut code = std::mem::take(&mut self.styler.drawings);
        code.extend_from_slice(&self.raw.drawings);
        let additions = drawings::read(&code, self.raw, &self.names, &mut self.styler)?;
        let links = self.add(additions);

        let growth = self.finish_growth();
        let defaults = SourceDefaults {
            theme: Theme::Plain,
            direction: growth.direction,
            is_mirrored: growth.is_mirrored,
            is_outline: self.styler.is_outline,
            has_markup: has_markup(&self.nodes, &links),
            links,
        };
        let tree = LabeledTree::from_nodes(
            connect(self.raw, self.nodes, &self.is_reversed),
            Some(defaults),
        );

        let mut found = Found { tree, line, warnings: Vec::new() };
        if let Some(warning) = self.styler.left_out.warning(&self.styler.macros.origins) {
            found.warn(warning);
        }
        Ok(found)
    }

    fn add_node(&mut self, node: usize) -> Result<()> {
        let mut draft = self.styler.style_node(node)?;
        let label = convert_texts(&mut draft, &mut self.styler.text_reader());
        draft.finish_shape(label.is_empty());

        draft.keys.name = draft.aliases.first().cloned();
        for alias in draft.aliases {
            // As in TikZ, a name that is given again moves to the later node.
            if let Some(earlier) =
                self.names.insert(alias.clone(), node).filter(|&earlier| earlier != node)
            {
                self.keys_mut(earlier).name.take_if(|name| *name == alias);
            }
        }
        self.is_reversed.push(draft.is_reversed);
        let keys = self.recent_keys.share(draft.keys);
        self.nodes.push(LabeledNode { label, keys, ..LabeledNode::default() });
        Ok(())
    }

    fn keys_mut(&mut self, node: usize) -> &mut NodeKeys {
        Arc::make_mut(self.nodes[node].keys.get_or_insert_default())
    }

    /// Puts the notes and the regions on their nodes, and returns the links.
    fn add(&mut self, additions: Additions) -> Vec<Link> {
        for (node, note) in additions.notes {
            let note = convert_note(note, &mut self.styler.text_reader());
            let notes = &mut self.keys_mut(node).notes;
            if notes.iter().any(|earlier| earlier.side == note.side) {
                self.styler.left_out.add_command("node");
            } else {
                notes.push(note);
            }
        }
        for (node, region) in additions.regions {
            if self.keys_mut(node).region.replace(region).is_some() {
                self.styler.left_out.add("fit to");
            }
        }

        let mut links = Vec::new();
        for (ends, keys) in additions.links {
            let [from, to] = ends.map(|node| self.name_of(node));
            links.push(Link::between([&from, &to], keys));
        }
        links
    }

    /// The node's name, which is made up if it has none.
    fn name_of(&mut self, node: usize) -> String {
        let mut unused = format!("node{node}");
        while self.names.contains_key(&unused) {
            unused.push('x');
        }
        self.keys_mut(node).name.get_or_insert(unused).clone()
    }

    /// The tree's direction. If all parents are reversed, the picture is mirrored and the children keep their order.
    fn finish_growth(&mut self) -> Growth {
        let mut growth = self.styler.growth;
        let mut forks = (0..self.nodes.len())
            .filter(|&node| self.raw.nodes[node].children.len() > 1)
            .peekable();
        if forks.peek().is_some() && forks.all(|node| self.is_reversed[node]) {
            growth.is_mirrored = !growth.is_mirrored;
            self.is_reversed.fill(false);
        }
        // An outline has a direction of its own.
        if self.styler.is_outline { Growth::default() } else { growth }
    }
}

/// A text in which braces are never fields.
pub fn literal(text: String) -> KeyText {
    KeyText { text, has_fields: false }
}

fn convert_note(note: DraftNote, reader: &mut text::Reader<'_>) -> Note {
    let keys = TextKeys { color: note.color, ..TextKeys::default() };
    Note { side: note.side, text: literal(reader.text(&note.code)), keys }
}

/// Converts a node's texts from LaTeX. Returns its label, and stores its notes (the texts beside it) and its edge's label
/// in its keys.
fn convert_texts(draft: &mut Draft, reader: &mut text::Reader<'_>) -> String {
    let mut code = std::mem::take(&mut draft.text);
    if draft.is_math {
        code = format!("${}$", code.trim_matches('$'));
    }
    let label = reader.label(&code, &mut draft.keys, &mut draft.aliases);

    for annotation in draft.keys.annotation_texts_mut() {
        *annotation = literal(reader.text(&annotation.text));
    }
    for note in draft.notes.drain(..) {
        draft.keys.notes.push(convert_note(note, reader));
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
fn connect(raw: &RawTree, mut nodes: Vec<LabeledNode>, is_reversed: &[bool]) -> Vec<LabeledNode> {
    let last = nodes.len() - 1;
    for (node, raw_node) in raw.nodes.iter().enumerate().rev() {
        let mut children: Vec<Option<usize>> = raw_node
            .children
            .iter()
            .map(|&child| if is_empty_place(&nodes[child]) { None } else { Some(last - child) })
            .collect();
        if is_reversed[node] {
            children.reverse();
        }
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
