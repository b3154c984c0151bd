//! Marks each shown node with what folds, types and styles say of it.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::folds::Shown;
use super::pick::Picker;
use super::{PerNode, Rules};
use crate::arithmetic::Arithmetic;
use crate::diagnostic::Diagnostic;
use crate::error::{Result, quote};
use crate::options::{Choice, Scope};
use crate::style::{EdgeShape, Marks, NodeKeys};
use crate::text;
use crate::tree::{Side, Topology};

/// Applies the rules to one tree, a step at a time. A later step's marks cover an earlier one's.
pub struct Marker<'a> {
    pub picker: &'a Picker<'a>,
    pub shown: &'a Shown,
    pub rules: &'a Rules<'a>,
    pub arithmetic: &'a mut Arithmetic,
    /// For each shown node.
    pub marks: PerNode<Marks>,
    pub warnings: Vec<Diagnostic>,
}

impl Marker<'_> {
    /// The keys that shown nodes bring with them.
    pub fn own_keys(&mut self, own: &[(usize, Arc<NodeKeys>)]) {
        let mut sharing = HashMap::<*const NodeKeys, (&NodeKeys, Vec<usize>)>::new();
        own.iter().for_each(|(node, keys)| {
            sharing.entry(Arc::as_ptr(keys)).or_insert((keys, Vec::new())).1.push(*node)
        });
        sharing
            .into_values()
            .for_each(|(keys, nodes)| self.marks.change(nodes, |it| it.keys = keys.clone()));
    }

    /// The folds, the colours of the types, and the text of `--edge-labels`.
    pub fn options(&mut self) {
        let Self { picker, shown, rules, marks, .. } = self;
        let theme = &rules.theme;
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
            let nodes = shown.those(|node| picker.tree.topology.side(node) == side);
            marks.change(nodes, |it| it.keys.edge.label = Some(text::composed(label.clone())));
        }
    }

    pub fn styles(&mut self) -> Result<()> {
        let Self { picker, shown, rules, arithmetic, marks, warnings } = self;
        for rule in rules.style {
            let covered = picker.widen(picker.pick(&rule.nodes, arithmetic)?, rule.scope);
            let nodes: Vec<usize> = shown.those(|node| covered[node][0]).collect();
            if nodes.is_empty() {
                let choice = format!("{}{}", rule.scope.prefix(), rule.nodes);
                warnings.push(Diagnostic::warning(format!(
                    "--style {} picks no node of the figure",
                    quote(&choice)
                )));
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
}

pub fn hide_edges_of_phantoms(marks: &mut PerNode<Marks>, shape: &Topology) {
    if marks.any(|it| it.keys.is_phantom) {
        let phantoms = shape.parents().filter(|&node| marks.of(node).keys.is_phantom);
        let children: Vec<usize> = phantoms.flat_map(|node| shape.children(node)).collect();
        marks.change(children, |it| it.keys.edge_shape = EdgeShape::Hidden);
    }
}
