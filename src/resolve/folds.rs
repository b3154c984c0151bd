//! Which nodes are left once `--fold` and `--depth` have had their way.

use super::Rules;
use super::pick::Picker;
use crate::arithmetic::Arithmetic;
use crate::diagnostic::Diagnostic;
use crate::error::{Result, quote};
use crate::tree::Topology;

/// The nodes of a tree that its figure shows.
pub struct Shown {
    /// `None` if they are the whole tree.
    pub topology: Option<Topology>,
    /// Each one's index in the whole tree. Empty if they are the whole tree.
    pub sources: Vec<usize>,
    pub folded: Vec<bool>,
}

impl Shown {
    /// `folded_before` are the leaves that were already folded in the input.
    pub fn new(
        picker: &Picker<'_>,
        folded_before: &[usize],
        rules: &Rules<'_>,
        arithmetic: &mut Arithmetic,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let whole = &picker.tree.topology;
        let mut chosen = vec![false; whole.len()];
        folded_before.iter().for_each(|&node| chosen[node] = true);
        if rules.fold.is_empty() && rules.depth.is_none() {
            return Ok(Self { topology: None, sources: Vec::new(), folded: chosen });
        }
        for nodes in rules.fold {
            let mut parents = picker.pick_names_first(nodes, arithmetic)?;
            parents.retain(|&node| picker.is_parent(node));
            if parents.is_empty() {
                let choice = quote(&nodes.to_string());
                warnings.push(Diagnostic::warning(format!(
                    "--fold {choice} picks no parent, and folds nothing"
                )));
            }
            parents.into_iter().for_each(|node| chosen[node] = true);
        }
        let (depths, mut node) = (whole.depths(), 0);
        let (mut sources, mut folded) = (Vec::new(), Vec::new());
        while node < whole.len() {
            let is_folded =
                chosen[node] || picker.is_parent(node) && Some(depths[node]) == rules.depth;
            sources.push(node);
            folded.push(is_folded);
            node = if is_folded { whole.end(node) } else { node + 1 };
        }
        Ok(Self { topology: Some(whole.part(&sources)), sources, folded })
    }

    /// Each shown node's index in the whole tree.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = usize> {
        (0..self.folded.len()).map(|node| self.sources.get(node).copied().unwrap_or(node))
    }

    /// Which shown node has this index in the whole tree.
    pub fn index_of(&self, source: usize) -> Option<usize> {
        if self.topology.is_none() {
            Some(source)
        } else {
            self.sources.binary_search(&source).ok()
        }
    }

    /// The shown nodes whose index in the whole tree passes the test.
    pub fn those(&self, is_picked: impl Fn(usize) -> bool) -> impl Iterator<Item = usize> {
        self.nodes().enumerate().filter(move |&(_, source)| is_picked(source)).map(|(node, _)| node)
    }
}
