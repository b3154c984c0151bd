//! Decides which nodes a figure shows, from the options `fold` and `depth`.
//!
//! A folded node is shown as a leaf that stands for its whole subtree. The shown nodes get new indices, and a node's
//! "original" is its index in the whole tree.

use super::Rules;
use super::pick::Picker;
use crate::arithmetic::Arithmetic;
use crate::diagnostic::{Diagnostic, message, option};
use crate::error::{Result, quote};
use crate::tree::Topology;

/// The nodes of a tree that its figure shows.
pub struct Shown {
    /// `None` if neither option is given, so that they are the whole tree.
    pub topology: Option<Topology>,
    /// Each one's index in the whole tree. Empty if `topology` is `None`.
    originals: Vec<usize>,
    /// Whether each one is folded.
    pub folded: Vec<bool>,
}

impl Shown {
    pub fn new(
        picker: &Picker<'_>,
        rules: &Rules<'_>,
        arithmetic: &mut Arithmetic,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let is_chosen = chosen_folds(picker, rules, arithmetic, warnings)?;
        if rules.fold.is_empty() && rules.depth.is_none() {
            return Ok(Self { topology: None, originals: Vec::new(), folded: is_chosen });
        }

        let whole = &picker.tree.topology;
        let depths = whole.depths();
        let mut originals = Vec::new();
        let mut folded = Vec::new();
        let mut node = 0;
        while node < whole.len() {
            let is_folded =
                is_chosen[node] || (picker.is_parent(node) && Some(depths[node]) == rules.depth);
            originals.push(node);
            folded.push(is_folded);
            // Nodes are in preorder, so a subtree is skipped by going to its end.
            node = if is_folded { whole.end(node) } else { node + 1 };
        }
        Ok(Self { topology: Some(whole.part(&originals)), originals, folded })
    }

    pub fn len(&self) -> usize {
        self.folded.len()
    }

    /// Each shown node's index in the whole tree.
    pub fn originals(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).map(|node| self.originals.get(node).copied().unwrap_or(node))
    }

    /// Each folded node's index in the whole tree.
    pub fn folded_originals(&self) -> Vec<usize> {
        let folded = self.originals().zip(&self.folded).filter(|&(_, &is_folded)| is_folded);
        folded.map(|(original, _)| original).collect()
    }

    /// The shown node that has this index in the whole tree, unless a fold hides it.
    pub fn index_of(&self, original: usize) -> Option<usize> {
        if self.topology.is_none() {
            return Some(original);
        }
        self.originals.binary_search(&original).ok()
    }

    /// The shown nodes whose index in the whole tree passes the test.
    pub fn matching(&self, test: impl Fn(usize) -> bool) -> impl Iterator<Item = usize> {
        self.originals()
            .enumerate()
            .filter(move |&(_, original)| test(original))
            .map(|(node, _)| node)
    }
}

/// For each node of the whole tree, whether the input or the option `fold` has folded it.
fn chosen_folds(
    picker: &Picker<'_>,
    rules: &Rules<'_>,
    arithmetic: &mut Arithmetic,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<bool>> {
    let mut is_chosen = vec![false; picker.tree.len()];
    for (node, record) in picker.tree.named_nodes().iter().enumerate() {
        is_chosen[node] = record.is_folded;
    }

    for nodes in rules.fold {
        let mut parents = picker.pick_names_first(nodes, arithmetic)?;
        parents.retain(|&node| picker.is_parent(node));
        if parents.is_empty() {
            let choice = quote(&nodes.to_string());
            warnings.push(Diagnostic::warning(message![
                option::FOLD,
                format!(" {choice} picks no parent, and folds nothing")
            ]));
        }
        for parent in parents {
            is_chosen[parent] = true;
        }
    }
    Ok(is_chosen)
}
