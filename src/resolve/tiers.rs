//! The row of each node, where tiers put some further down than their depth.

use std::collections::HashMap;

use super::PerNode;
use crate::error::{Error, Result, quote};
use crate::style::Marks;
use crate::tree::{Topology, check_node_count};

/// Each node is as high as it can be, under its parent and level with its tier. `None` if that is at its depth.
pub fn rows(shape: &Topology, marks: &PerNode<Marks>) -> Result<Option<Vec<usize>>> {
    if !marks.any(|it| it.keys.tier.is_some()) {
        return Ok(None);
    }
    let tier = |node: usize| marks.of(node).keys.tier.as_deref();
    let mut members = HashMap::<&str, Vec<usize>>::new();
    for (node, name) in (0..shape.len()).filter_map(|node| Some((node, tier(node)?))) {
        members.entry(name).or_default().push(node);
    }
    // A tier gets its row once the parents of all its nodes have theirs.
    let mut waiting: HashMap<&str, usize> =
        members.iter().map(|(&name, nodes)| (name, nodes.len())).collect();
    let (mut rows, mut reached) = (vec![0; shape.len()], vec![0]);
    while let Some(node) = reached.pop() {
        let level = match tier(node).and_then(|name| Some((name, waiting.get_mut(name)?))) {
            Some((name, 1)) => {
                waiting.remove(name);
                &members[name][..]
            }
            Some((_, count)) => {
                *count -= 1;
                continue;
            }
            None => &[node],
        };
        let row = level.iter().map(|&it| rows[it]).max().unwrap_or(0);
        for &node in level {
            rows[node] = row;
            shape.children(node).for_each(|child| rows[child] = row + 1);
            reached.extend(shape.children(node));
        }
    }
    if let Some(name) = (0..shape.len()).filter_map(tier).find(|name| waiting.contains_key(name)) {
        return Err(Error::input(format!(
            "the tier {} cannot be one row: one of its nodes is under another, or under a tier that is itself under this one",
            quote(name)
        )));
    }
    let passed: usize = shape.edges().map(|(parent, child)| rows[child] - rows[parent] - 1).sum();
    check_node_count(shape.padded().topology.len() + passed)
        .map_err(|error| error.at("with one for each row that an edge to a tier passes"))?;
    Ok(Some(rows).filter(|_| passed > 0))
}
