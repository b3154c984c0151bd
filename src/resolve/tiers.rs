//! Finds the row of each node, for layout, when tiers put some nodes further down than their depth.
//!
//! A tier is a name that the style key `tier` gives to nodes. All nodes of one tier are drawn in one row, as the words of a
//! sentence are under a syntax tree.

use std::collections::HashMap;

use super::PerNode;
use crate::error::{Error, Result, quote};
use crate::style::Marks;
use crate::tree::{Topology, check_node_count};

struct Tier {
    nodes: Vec<usize>,
    /// How many of its nodes have a parent whose row is not known yet.
    waiting: usize,
}

/// Each node's row, counted from 0 at the root. It is the first that is under the node's parent and level with its tier.
/// `Ok(None)` means that every node's row is its depth.
///
/// `enclosure_count` is the number of regions and braces, for each of which the layout may need a node of its own.
pub fn rows(
    topology: &Topology,
    marks: &PerNode<Marks>,
    enclosure_count: usize,
) -> Result<Option<Vec<usize>>> {
    let node_count = || topology.padded().topology.len() + enclosure_count;
    if enclosure_count > 0 {
        check_node_count(node_count())
            .map_err(|error| error.at("with one for each region and brace"))?;
    }
    if !marks.any(|marks| marks.keys.tier.is_some()) {
        return Ok(None);
    }
    let rows = assign_rows(topology, |node| marks.of(node).keys.tier.as_deref())?;

    // Layout puts a spacer node in each row that an edge crosses.
    let crossed_rows: usize =
        topology.edges().map(|(parent, child)| rows[child] - rows[parent] - 1).sum();
    check_node_count(node_count() + crossed_rows)
        .map_err(|error| error.at("with one for each row that an edge to a tier passes"))?;
    Ok((crossed_rows > 0).then_some(rows))
}

/// Works down from the root. A tier gets its row once the parents of all its nodes have theirs.
fn assign_rows<'a>(
    topology: &Topology,
    tier_of: impl Fn(usize) -> Option<&'a str>,
) -> Result<Vec<usize>> {
    let mut tiers = HashMap::<&str, Tier>::new();
    for node in 0..topology.len() {
        if let Some(name) = tier_of(node) {
            let tier = tiers.entry(name).or_insert(Tier { nodes: Vec::new(), waiting: 0 });
            tier.nodes.push(node);
            tier.waiting += 1;
        }
    }

    let mut rows = vec![0; topology.len()];
    // These are the nodes whose parents have their rows, starting with the root.
    let mut ready = vec![0];
    while let Some(node) = ready.pop() {
        let in_one_row = match tier_of(node).and_then(|name| tiers.get_mut(name)) {
            Some(tier) => {
                tier.waiting -= 1;
                if tier.waiting > 0 {
                    continue;
                }
                &tier.nodes[..]
            }
            None => &[node],
        };
        let row = in_one_row.iter().map(|&member| rows[member]).max().unwrap_or(0);
        for &member in in_one_row {
            rows[member] = row;
            for child in topology.children(member) {
                rows[child] = row + 1;
                ready.push(child);
            }
        }
    }

    // A tier that is still waiting depends on itself.
    if let Some(name) = (0..topology.len()).filter_map(tier_of).find(|name| tiers[name].waiting > 0)
    {
        return Err(Error::input(format!(
            "the tier {} cannot be one row: one of its nodes is under another, or under a tier that is itself under this one",
            quote(name)
        )));
    }
    Ok(rows)
}
