//! Builds the HTML gallery: a card for each requested tree, and for each subtree that a reader can navigate to from one.
//!
//! A card has a picture, some facts and links to the cards of the root's children. In a number's tree those children are
//! called its type (left) and its order (right). `OneTree` and `Batch` make an [`Entry`] for each requested tree and pass
//! them to [`write`], which adds the subtrees and gives all the cards to `render::html`.
//!
//! Node 0 is a tree's root. A *link* here is a hyperlink, and a *key* is the identifier of a card.

use std::collections::HashSet;
use std::io::Write;

use crate::arithmetic::{Arithmetic, Pair, factors};
use crate::choices::TextMode;
use crate::compose::Drawing;
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::explore::{Measures, short_product};
use crate::number::Number;
use crate::options::{Column, Options};
use crate::render::html::{self, Card, Facts};
use crate::resolve::StyledTree;
use crate::text::one_line;
use crate::threads;
use crate::tree::{InputTree, Topology};

/// Subtrees get cards until they have this many nodes in all, which bounds the file's size. A link to any further
/// one is plain text.
const MAX_ADDED_NODES: usize = 400_000;
/// A card omits a longer Dyck word, which is the tree's shape as a string of ones and zeros.
const MAX_DYCK_LENGTH: usize = 400;
/// A gallery has thousands of mirror images to number, so it skips any that needs a larger type or order than these.
const MAX_MIRROR_TYPE: u64 = 8;
const MAX_MIRROR_ORDER: u64 = 2000;

/// A finished card, with the subtrees that it links to.
pub struct Entry {
    card: Card,
    children: Vec<Subtree>,
    pub warnings: Vec<Diagnostic>,
}

struct Subtree {
    /// Identifies its card. Equal subtrees have the same key, and so share a card.
    key: String,
    tree: InputTree,
}

impl Entry {
    pub fn new(tree: &StyledTree, options: &Options) -> Result<Self> {
        let mut scene = Drawing::fitted(tree, options.page_setup()).scene()?;
        if options.text == TextMode::Outlines {
            let notes = scene.check_glyphs()?;
            scene.frame.warnings.extend(notes.into_iter().map(Diagnostic::warning));
        }

        // Each link is the key of the card that it leads to, and its text.
        let mut links = Vec::new();
        let mut children = Vec::new();
        for child in tree.topology.children(0) {
            let subtree = tree.unfolded(child);
            let (key, name) = key_and_name(&subtree, tree.labels.math);
            let link_text = format!("{} {name}", tree.relation(child));
            links.push((key.clone(), link_text.trim_end().into()));
            children.push(Subtree { key, tree: subtree });
        }

        let (key, name) = key_and_name(&tree.unfolded(0), tree.labels.math);
        let facts = Facts {
            key,
            name: if name.is_empty() { tree.title() } else { name },
            file_stem: tree.number(0).map_or_else(|| "tree".into(), Number::file_stem),
            fields: fields(tree),
            has_names: tree.has_names(),
            children: links,
        };
        let has_own_colors =
            options.background.is_some_and(|color| color.alpha > 0) || tree.has_custom_styles();
        Ok(Self {
            card: Card::new(facts, &scene, options.text, has_own_colors)?,
            children,
            warnings: scene.frame.warnings,
        })
    }
}

/// Writes a gallery that shows `entries`. It adds cards for their subtrees, breadth first.
pub fn write(mut entries: Vec<Entry>, options: &Options, out: &mut dyn Write) -> Result<()> {
    let requested_count = entries.len();
    let rules = options.rules()?;
    // A subtree that cannot be drawn gets no card, and is not an error.
    let draw_subtree = |subtree: Subtree| {
        let tree = StyledTree::new(subtree.tree, &rules, &mut Arithmetic::default()).ok()?;
        let mut entry = Entry::new(&tree, options).ok()?;
        entry.card.facts.key = subtree.key;
        Some(entry)
    };

    let mut cards = Vec::new();
    let mut remaining_nodes = MAX_ADDED_NODES;
    let mut seen_keys: HashSet<String> =
        entries.iter().map(|entry| entry.card.facts.key.clone()).collect();
    while !entries.is_empty() {
        let mut next_level = Vec::new();
        for entry in entries {
            cards.push(entry.card);
            for subtree in entry.children {
                if subtree.tree.len() <= remaining_nodes && seen_keys.insert(subtree.key.clone()) {
                    remaining_nodes -= subtree.tree.len();
                    next_level.push(subtree);
                }
            }
        }
        entries = threads::map(next_level, draw_subtree).into_iter().flatten().collect();
    }

    html::write(&cards, requested_count, options.theme, options.css.as_ref(), out)
}

/// The key of a tree's card, and the root's name or number as text. That text is empty if the root has neither.
fn key_and_name(tree: &InputTree, math: bool) -> (String, String) {
    let hash = || format!("s{:x}", tree.fingerprint());
    if let Some(name) = tree.name(0) {
        return (hash(), one_line(name, math));
    }
    match tree.number(0) {
        Some(number) => (number.file_stem(), number.elided()),
        None => (hash(), String::new()),
    }
}

/// The facts that a tree's card lists. Those that are unknown or do not apply are omitted.
fn fields(tree: &StyledTree) -> Vec<(Column, String)> {
    let mut fields = Vec::new();
    let number = tree.number(0);
    if let Some(number) = number {
        fields.push((Column::Number, number.to_string()));
    }
    let root_type = tree.root_type();
    // The type is 0 for the number 1, which has none, and `u32::MAX` if it is too large to tell.
    if (1..u32::MAX).contains(&root_type) && !tree.has_names() {
        fields.push((Column::Type, root_type.to_string()));
    }
    if let Some((_, order)) = tree.pair(0) {
        fields.push((Column::Order, order.to_string()));
    }
    if let Some(factors) = number.and_then(|number| factors(&number.0)) {
        fields.push((Column::Factors, short_product(&factors)));
    }

    let mut arithmetic = Arithmetic::default();
    let Ok(topology) = tree.whole_topology(&mut arithmetic) else { return fields };
    let word = topology.dyck();
    let mut scratch = Vec::new();
    let measures = Measures::of_dyck_word(&word, &mut scratch);
    fields.push((Column::Nodes, measures.nodes.to_string()));
    fields.push((Column::Leaves, measures.leaves.to_string()));
    fields.push((Column::Height, measures.height.to_string()));
    fields.push((Column::Strahler, measures.strahler.to_string()));
    if let Some(mirror) = cheap_mirror_number(&topology, &mut arithmetic) {
        fields.push((Column::Mirror, mirror.to_string()));
    }
    if word.len() <= MAX_DYCK_LENGTH {
        fields.push((Column::Dyck, word));
    }
    fields
}

/// The number of the tree's mirror image, if every step towards it is cheap.
fn cheap_mirror_number(topology: &Topology, arithmetic: &mut Arithmetic) -> Option<u64> {
    // A leaf is 1. The parents are numbered in reverse, so that each comes after its children.
    let mut numbers = vec![1; topology.len()];
    for (parent, left, right) in topology.families().rev() {
        // In the mirror image, the right child is the type.
        let kind = numbers[right];
        let order = numbers[left];
        if kind > MAX_MIRROR_TYPE || order > MAX_MIRROR_ORDER {
            return None;
        }
        numbers[parent] = arithmetic.number(Pair { kind: kind as u32, order }).ok()??.to_u64()?;
    }
    Some(numbers[0])
}
