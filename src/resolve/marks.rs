//! Marks each shown node with what the source, folds, the theme and style rules say of it.
//!
//! `StyledTree::new` calls the [`Marker`]'s steps in order, and the theme then turns each node's marks into its style.
//! The steps for highlights, texts and links are in files of their own.
//!
//! The *source* is the text that the tree was read from. A *fold* hides a subtree behind its root, and a shown node's
//! *original* is its index in the whole tree. *Keys* are the settings of a style, as in TikZ: `fill=red` is one.

use std::collections::{BTreeMap, BTreeSet};

use super::folds::Shown;
use super::pick::Picker;
use super::{PerNode, Rules};
use crate::arithmetic::Arithmetic;
use crate::diagnostic::{Diagnostic, message, option};
use crate::error::{Result, quote};
use crate::options::{Choice, Scope, StyleRule};
use crate::style::{EdgeShape, Marks};
use crate::text;
use crate::tree::{Records, Side, StyleId, Topology};

/// Applies the rules to one tree, a step at a time. A later step's marks override an earlier one's.
pub struct Marker<'a> {
    pub picker: &'a Picker<'a>,
    pub shown: &'a Shown,
    pub rules: &'a Rules<'a>,
    pub arithmetic: &'a mut Arithmetic,
    /// For each shown node.
    pub marks: PerNode<Marks>,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Marker<'a> {
    /// No node is marked yet. `warnings` are those of the earlier steps.
    pub fn new(
        picker: &'a Picker<'a>,
        shown: &'a Shown,
        rules: &'a Rules<'a>,
        arithmetic: &'a mut Arithmetic,
        warnings: Vec<Diagnostic>,
    ) -> Self {
        Self { picker, shown, rules, arithmetic, marks: PerNode::default(), warnings }
    }

    /// Applies the styles that the input gave to single nodes, such as `[a, fill=red]` in forest.
    pub fn apply_source_styles(&mut self) {
        let Records::Names(named) = &self.picker.tree.records else { return };

        // Nodes that are changed together share one copy of their marks.
        let mut nodes_by_style = BTreeMap::<StyleId, Vec<usize>>::new();
        for (node, original) in self.shown.originals().enumerate() {
            if let Some(style) = named.nodes[original].style {
                nodes_by_style.entry(style).or_default().push(node);
            }
        }
        for (style, nodes) in nodes_by_style {
            self.marks.change(nodes, |marks| marks.keys = named.styles.get(style).clone());
        }
    }

    /// Marks the nodes that stand for a hidden subtree. They lose the shape that the source gave them.
    pub fn mark_folds(&mut self) {
        let folded = &self.shown.folded;
        // Most trees have no fold, and this test is faster than the loop.
        if !folded.contains(&true) {
            return;
        }
        self.marks.change((0..folded.len()).filter(|&node| folded[node]), |marks| {
            marks.is_folded = true;
            marks.keys.shape = None;
        });
    }

    /// Colours each node by its type, which is the first of its number's pair, if the theme does that.
    pub fn color_types(&mut self) {
        let theme = &self.rules.theme;
        if !theme.colors_types {
            return;
        }
        let types = self.picker.types();
        let variety_of = |original: usize| theme.variety_of_type(types[original]);
        let varieties: BTreeSet<_> = self.shown.originals().filter_map(variety_of).collect();
        for variety in varieties {
            let nodes = self.shown.matching(|original| variety_of(original) == Some(variety));
            self.marks.change(nodes, |marks| marks.kind = Some(variety));
        }
    }

    /// Puts the two texts of the option `edge-labels` on the edges to first and second children.
    pub fn label_edges(&mut self) {
        let Some([type_label, order_label]) = self.rules.edge_labels else { return };
        let whole = &self.picker.tree.topology;
        for (side, label) in [(Side::Type, type_label), (Side::Order, order_label)] {
            if label.is_empty() {
                continue;
            }
            let nodes = self.shown.matching(|original| whole.side(original) == side);
            self.marks
                .change(nodes, |marks| marks.keys.edge.label = Some(text::to_nfc(label.clone())));
        }
    }

    /// Applies each rule of the option `style`, in order.
    pub fn apply_style_rules(&mut self) -> Result<()> {
        for (index, rule) in self.rules.style.iter().enumerate() {
            self.apply_style_rule(index, rule)?;
        }
        Ok(())
    }

    fn apply_style_rule(&mut self, index: usize, rule: &StyleRule) -> Result<()> {
        let picked = self.picker.pick(&rule.nodes, self.arithmetic)?;
        let covered = self.picker.cover(picked, rule.scope);
        let nodes: Vec<usize> = self.shown.matching(|original| covered[original].node).collect();
        if nodes.is_empty() {
            let choice = quote(&format!("{}{}", rule.scope.prefix(), rule.nodes));
            self.warnings.push(Diagnostic::warning(message![
                option::STYLE,
                format!(" {choice} picks no node of the figure")
            ]));
        }

        // Whether the rule picks nodes by name, number or path, or as `folded`, and not a group such as `leaves` or a subtree.
        let names_its_nodes = rule.scope == Scope::Nodes
            && matches!(
                rule.nodes.choice,
                Choice::Named | Choice::Numbered(_) | Choice::Path(_) | Choice::Folded
            );
        let given_labels = rule.keys.chosen().level_labels;
        self.marks.change(nodes, |marks| {
            let shape = marks.keys.shape;
            rule.keys.apply(&mut marks.keys);
            for label in &mut marks.keys.level_labels {
                if given_labels.iter().any(|given| given.margin == label.margin) {
                    label.rule = Some(index);
                }
            }
            // Only its shape tells a folded node from a leaf, so a rule for a whole group does not change that.
            if marks.is_folded && !names_its_nodes {
                marks.keys.shape = shape;
            }
        });
        Ok(())
    }

    /// Hides the edges from each phantom, which is a node that is not drawn. `topology` is that of the shown nodes.
    pub fn hide_edges_under_phantoms(&mut self, topology: &Topology) {
        if !self.marks.any(|marks| marks.keys.is_phantom) {
            return;
        }
        let phantoms = topology.parents().filter(|&node| self.marks.of(node).keys.is_phantom);
        let children: Vec<usize> = phantoms.flat_map(|node| topology.children(node)).collect();
        self.marks.change(children, |marks| marks.keys.edge_shape = EdgeShape::Hidden);
    }
}
