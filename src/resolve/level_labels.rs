//! The step of styling that chooses the level labels, which are texts in the margins beside a tree's levels.
//!
//! Any node may have the key `level label`, but a level shows only one label in each margin. A *row* is a level as it
//! is drawn: a tier, which is a named group of nodes, can put a node in a row below its depth.

use std::collections::BTreeMap;

use super::marks::Marker;
use crate::diagnostic::Diagnostic;
use crate::error::{Result, quote};
use crate::style::Margin;
use crate::tree::Topology;

/// Text in a margin, level with `node`.
#[derive(Debug, Clone)]
pub struct StyledLevelLabel {
    pub node: usize,
    pub depth: usize,
    pub margin: Margin,
    pub text: String,
}

/// The best label so far for one margin of one row.
struct Candidate {
    label: StyledLevelLabel,
    /// The index of the style rule that gave it.
    rule: Option<usize>,
    /// A different text that the same rule gave a later node of the row.
    rival: Option<String>,
}

impl Marker<'_> {
    /// Returns the labels from the top down. `topology` is that of the shown nodes, and `rows` has each node's row if
    /// that is not its depth.
    pub fn level_labels(
        &mut self,
        topology: &Topology,
        rows: Option<&[usize]>,
    ) -> Result<Vec<StyledLevelLabel>> {
        let nodes = self.nodes_with(|keys| !keys.level_labels.is_empty());
        if nodes.is_empty() {
            return Ok(Vec::new());
        }

        let depths = topology.depths();
        let rows = rows.unwrap_or(&depths);
        let mut candidates = BTreeMap::<(usize, Margin), Candidate>::new();
        for (node, original) in nodes {
            for given in self.marks.of(node).keys.level_labels.clone() {
                let Some(text) = self.filled(&given.text, original)? else { continue };
                let place = (rows[node], given.margin);
                match candidates.get_mut(&place) {
                    Some(best) if best.rule > given.rule => {}
                    Some(best) if best.rule == given.rule => {
                        if best.label.text != text {
                            best.rival.get_or_insert(text);
                        }
                    }
                    _ => {
                        let label = StyledLevelLabel {
                            node,
                            depth: depths[node],
                            margin: given.margin,
                            text,
                        };
                        candidates
                            .insert(place, Candidate { label, rule: given.rule, rival: None });
                    }
                }
            }
        }

        self.warnings.extend(candidates.values().find_map(Candidate::warning));
        Ok(candidates.into_values().map(|candidate| candidate.label).collect())
    }
}

impl Candidate {
    fn warning(&self) -> Option<Diagnostic> {
        let rival = quote(self.rival.as_ref()?);
        let shown = quote(&self.label.text);
        Some(Diagnostic::warning(format!(
            "the nodes of one level have different level labels, so {shown} is shown and {rival} is not"
        )))
    }
}
