//! The cards of a gallery: the trees that were asked for, and all that can be stepped to from them.

use std::collections::HashSet;
use std::io::Write;

use crate::arithmetic::{Arithmetic, Pair, factors};
use crate::choices::TextMode;
use crate::compose::Drawing;
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::explore::{measures, short_product};
use crate::number::Number;
use crate::options::{Column, Options};
use crate::render::html::{self, Card, Facts};
use crate::resolve::StyledTree;
use crate::text::one_line;
use crate::threads;
use crate::tree::{InputTree, Topology};

/// Types and orders are added until they have this many nodes. A link past that is plain text.
const MAX_ADDED_NODES: usize = 400_000;
const LONGEST_WORD: usize = 400;

pub struct Entry {
    card: Card,
    /// The key and the tree of the type and of the order.
    children: Vec<(String, InputTree)>,
    pub warnings: Vec<Diagnostic>,
}

fn key_and_name(subtree: &InputTree, math: bool) -> (String, String) {
    let hash = || format!("s{:x}", subtree.fingerprint());
    match (subtree.number(0), subtree.name(0)) {
        (_, Some(name)) => (hash(), one_line(name, math)),
        (Some(number), _) => (number.file_stem(), number.elided()),
        (None, _) => (hash(), String::new()),
    }
}

/// Only where every step is small, since a page has thousands to find.
fn small_mirror(shape: &Topology, arithmetic: &mut Arithmetic) -> Option<u64> {
    let mut numbers = vec![1; shape.len()];
    for (parent, kind, order) in shape.families().rev() {
        let (kind @ ..=8, order @ ..=2000) = (numbers[order], numbers[kind]) else { return None };
        numbers[parent] = arithmetic.number(Pair { kind: kind as u32, order }).ok()??.to_u64()?;
    }
    Some(numbers[0])
}

fn fields(tree: &StyledTree) -> Vec<(Column, String)> {
    let (number, mut arithmetic) = (tree.number(0), Arithmetic::default());
    let kind =
        Some(tree.root_type()).filter(|kind| (1..u32::MAX).contains(kind) && !tree.has_names());
    let mut fields = vec![
        (Column::Number, number.map(Number::to_string)),
        (Column::Type, kind.map(|it| it.to_string())),
        (Column::Order, tree.pair(0).map(|pair| pair.1.to_string())),
        (Column::Factors, number.and_then(|it| factors(&it.0)).map(|it| short_product(&it))),
    ];
    if let Ok(shape) = tree.whole_topology(&mut arithmetic) {
        let word = shape.dyck();
        let columns = [Column::Nodes, Column::Leaves, Column::Height, Column::Strahler];
        fields.extend(
            columns
                .into_iter()
                .zip(measures(&word, &mut Vec::new()).map(|it| Some(it.to_string()))),
        );
        fields
            .push((Column::Mirror, small_mirror(&shape, &mut arithmetic).map(|it| it.to_string())));
        fields.push((Column::Dyck, Some(word).filter(|word| word.len() <= LONGEST_WORD)));
    }
    fields.into_iter().filter_map(|(column, value)| Some((column, value?))).collect()
}

impl Entry {
    pub fn new(tree: &StyledTree, options: &Options) -> Result<Self> {
        let mut scene = Drawing::fitted(tree, options.page_setup()).scene()?;
        if options.text == TextMode::Outlines {
            let notes = scene.check_glyphs()?;
            scene.frame.warnings.extend(notes.into_iter().map(Diagnostic::warning));
        }
        let (key, name) = key_and_name(&tree.unfolded(0), tree.labels.math);
        let (mut links, mut children) = (Vec::new(), Vec::new());
        for child in tree.topology.children(0) {
            let subtree = tree.unfolded(child);
            let (key, name) = key_and_name(&subtree, tree.labels.math);
            links.push((key.clone(), format!("{} {name}", tree.relation(child)).trim_end().into()));
            children.push((key, subtree));
        }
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

pub fn write(mut entries: Vec<Entry>, options: &Options, out: &mut dyn Write) -> Result<()> {
    let (shown, mut cards, mut room) = (entries.len(), Vec::new(), MAX_ADDED_NODES);
    let rules = options.rules()?;
    let mut keys: HashSet<String> =
        entries.iter().map(|entry| entry.card.facts.key.clone()).collect();
    while !entries.is_empty() {
        let mut wanted = Vec::new();
        for Entry { card, children, .. } in entries {
            cards.push(card);
            for (key, subtree) in children {
                if subtree.len() <= room && keys.insert(key.clone()) {
                    room -= subtree.len();
                    wanted.push((key, subtree));
                }
            }
        }
        // One that cannot be drawn is just not stepped to.
        let entry = |(key, subtree): (String, InputTree)| {
            let tree = StyledTree::new(subtree, &rules, &mut Arithmetic::default()).ok()?;
            let mut entry = Entry::new(&tree, options).ok()?;
            entry.card.facts.key = key;
            Some(entry)
        };
        entries = threads::map(wanted, entry).into_iter().flatten().collect();
    }
    html::write(&cards, shown, options.theme, options.css.as_ref(), out)
}
