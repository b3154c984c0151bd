//! Marks each shown node with what folds, types and styles say of it.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::Rules;
use super::folds::Shown;
use super::pick::Picker;
use crate::arithmetic::Arithmetic;
use crate::error::{Result, quote};
use crate::options::{Choice, Course, NodeKeys, Scope};
use crate::style::{Marks, PerNode};
use crate::text;
use crate::tree::{Shape, Side};

/// The keys that shown nodes bring with them, and then the folds, the colours of the types, and the text of `--edge-labels`.
pub fn before_styles(
    own: &[(usize, Arc<NodeKeys>)],
    picker: &Picker<'_>,
    shown: &Shown,
    rules: &Rules<'_>,
) -> PerNode<Marks> {
    let (theme, mut marks) = (&rules.theme, PerNode::<Marks>::default());
    let mut sharing = HashMap::<*const NodeKeys, (&NodeKeys, Vec<usize>)>::new();
    own.iter().for_each(|(node, keys)| {
        sharing.entry(Arc::as_ptr(keys)).or_insert((keys, Vec::new())).1.push(*node)
    });
    sharing
        .into_values()
        .for_each(|(keys, nodes)| marks.change(nodes, |it| it.keys = keys.clone()));
    if shown.folded.contains(&true) {
        marks.change((0..shown.folded.len()).filter(|&it| shown.folded[it]), |it| {
            (it.is_folded, it.keys.shape) = (true, None)
        });
    }
    if theme.colors_types {
        let types = picker.types();
        let variety_of = |node: usize| theme.variety_of_type(types[node]);
        for variety in shown.nodes().filter_map(variety_of).collect::<BTreeSet<_>>() {
            marks.change(shown.those(|node| variety_of(node) == Some(variety)), |it| {
                it.kind = Some(variety)
            });
        }
    }
    let on_edges =
        [Side::Type, Side::Order].into_iter().zip(rules.edge_labels.into_iter().flatten());
    for (side, label) in on_edges.filter(|(_, label)| !label.is_empty()) {
        let nodes = shown.those(|node| picker.tree.shape.side(node) == side);
        marks.change(nodes, |it| it.keys.edge.label = Some(text::composed(label.clone())));
    }
    marks
}

pub fn add_styles(
    marks: &mut PerNode<Marks>,
    picker: &Picker<'_>,
    shown: &Shown,
    rules: &Rules<'_>,
    arithmetic: &mut Arithmetic,
    warnings: &mut Vec<String>,
) -> Result<()> {
    for rule in rules.style {
        let covered = picker.widen(picker.pick(&rule.nodes, arithmetic)?, rule.scope);
        let nodes: Vec<usize> = shown.those(|node| covered[node][0]).collect();
        if nodes.is_empty() {
            let choice = format!("{}{}", rule.scope.prefix(), rule.nodes);
            warnings.push(format!("--style {} picks no node of the figure", quote(&choice)));
        }
        let means_just_those = rule.scope == Scope::Nodes
            && matches!(rule.nodes.choice, Choice::Named | Choice::Numbered(_) | Choice::At(_));
        marks.change(nodes, |marks| {
            let shape = marks.keys.shape;
            rule.keys.apply(&mut marks.keys);
            // Its shape is all that tells a folded node from a leaf.
            if marks.is_folded && !means_just_those {
                marks.keys.shape = shape;
            }
        });
    }
    Ok(())
}

pub fn hide_edges_of_phantoms(marks: &mut PerNode<Marks>, shape: &Shape) {
    if marks.any(|it| it.keys.is_phantom) {
        let phantoms = shape.parents().filter(|&node| marks.of(node).keys.is_phantom);
        let children: Vec<usize> = phantoms.flat_map(|node| shape.children(node)).collect();
        marks.change(children, |it| it.keys.course = Course::Hidden);
    }
}
