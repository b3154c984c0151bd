//! The input of a layout: a tree with a footprint for each node, which is the space that the node takes.
//!
//! The passes do not work on the caller's nodes directly, but on a tree of *slots*, numbered in preorder.
//! Every node has a slot, and three more kinds of slot only keep space free:
//!
//! - A *blank* is a leaf in an empty place, where a parent could have a child and has none.
//! - An *edge spacer* stands in each row that an edge passes, if a child is several rows under its parent.
//!   It is as wide as that child.
//! - A *tail* stands under the deepest leaf of a subtree that has something beyond its leaves, such as a brace. It lets
//!   the subtree keep a part of the next row free.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::{ConstraintMap, Constraints, Footprint, Footprints, LabelSide};
use crate::geometry::{Rect, Vec2};
use crate::style::EdgeShape;
use crate::tree::{Padded, Topology};

/// What stands in a slot.
#[derive(Clone, Copy)]
enum Slot {
    Node(usize),
    Blank,
    EdgeSpacer { leads_to: usize },
    Tail,
}

/// A tree as an arrangement sees it.
pub struct SizedTree<'a> {
    /// The caller's tree.
    pub(super) nodes: &'a Topology,
    pub(super) footprints: &'a dyn Footprints,
    /// Each node's row, if the caller has chosen them.
    pub(super) rows: Option<&'a [usize]>,
    /// `None` if no node has any.
    constraints: Option<&'a ConstraintMap>,
    /// The tree of slots.
    topology: Cow<'a, Topology>,
    /// Empty if each slot holds the node of the same index.
    slots: Vec<Slot>,
}

impl<'a> SizedTree<'a> {
    /// Makes a tree whose children are one row under their parents.
    pub fn new(nodes: &'a Topology, footprints: &'a dyn Footprints) -> Self {
        let padded = nodes.padded();
        let slots = if padded.has_blanks() { slots_of(&padded, Slot::Node) } else { Vec::new() };
        Self { nodes, footprints, rows: None, constraints: None, topology: padded.topology, slots }
    }

    /// Makes a tree for the tidy arrangement. If there are `rows`, each node goes in its row, which is further down
    /// than its parent's.
    pub fn in_rows(
        nodes: &'a Topology,
        rows: Option<&'a [usize]>,
        footprints: &'a dyn Footprints,
        constraints: &'a ConstraintMap,
    ) -> Self {
        let has_tail = leaves_with_tails(nodes, rows, constraints);
        if rows.is_none() && has_tail.is_empty() {
            return Self::new(nodes, footprints).with_constraints(constraints);
        }

        // Each seed is a slot, and the number of edge spacers that have yet to be put above its node.
        let mut unpadded_slots = Vec::new();
        let unpadded = Topology::grow_any((Slot::Node(0), 0), |(slot, spacers_left)| {
            let Slot::Node(node) = slot else {
                unpadded_slots.push(slot);
                return Ok(Vec::new());
            };
            if spacers_left > 0 {
                unpadded_slots.push(Slot::EdgeSpacer { leads_to: node });
                return Ok(vec![Some((slot, spacers_left - 1))]);
            }

            unpadded_slots.push(slot);
            if has_tail.contains(&node) {
                return Ok(vec![Some((Slot::Tail, 0))]);
            }
            let spacers_above = |child: usize| rows.map_or(0, |rows| rows[child] - rows[node] - 1);
            let seed = |child: usize| (Slot::Node(child), spacers_above(child));
            Ok(nodes.places_under(node).into_iter().map(|child| child.map(seed)).collect())
        })
        .expect("slots count towards the limit");

        let padded = unpadded.padded();
        let slots = slots_of(&padded, |index| unpadded_slots[index]);
        let topology = Cow::Owned(padded.topology.into_owned());
        Self { nodes, footprints, rows, constraints: None, topology, slots }
            .with_constraints(constraints)
    }

    /// Gives the nodes their constraints. Braces and labelled regions also need [`Self::in_rows`], if there are to be rows.
    pub fn with_constraints(self, constraints: &'a ConstraintMap) -> Self {
        Self { constraints: (!constraints.is_empty()).then_some(constraints), ..self }
    }

    /// Returns the constraints of all nodes that have any, in no fixed order.
    pub(super) fn all_constraints(&self) -> impl Iterator<Item = &Constraints> {
        self.constraints.into_iter().flat_map(ConstraintMap::values)
    }

    /// Returns whether some subtree has a region or a brace.
    pub(super) fn has_enclosures(&self) -> bool {
        self.all_constraints().any(Constraints::encloses)
    }

    /// Returns whether the edges from a slot each start at a point of their own, a port.
    pub(super) fn has_ports(&self, slot: usize) -> bool {
        self.constraints.is_some()
            && self.topology.children(slot).any(|child| self.edge_constraints(child).port.is_some())
    }

    /// Returns the constraints of the node in a slot. Any other slot has none.
    pub(super) fn constraints(&self, slot: usize) -> &Constraints {
        let of_node = self.constraints.and_then(|map| map.get(&self.node_in(slot)?));
        of_node.unwrap_or(&Constraints::NONE)
    }

    /// Returns the constraints that concern a slot's edge from its parent. On a long edge, the first slot has them.
    pub(super) fn edge_constraints(&self, slot: usize) -> &Constraints {
        let Some(map) = self.constraints else { return &Constraints::NONE };
        let child = match self.contents(slot) {
            _ if self.is_under_edge_spacer(slot) => None,
            Slot::Node(node) | Slot::EdgeSpacer { leads_to: node } => Some(node),
            Slot::Blank | Slot::Tail => None,
        };
        child.and_then(|child| map.get(&child)).unwrap_or(&Constraints::NONE)
    }

    /// Returns the tree of slots.
    pub(super) fn topology(&self) -> &Topology {
        &self.topology
    }

    fn contents(&self, slot: usize) -> Slot {
        self.slots.get(slot).copied().unwrap_or(Slot::Node(slot))
    }

    /// Returns the caller's node in a slot, or `None` if the slot only keeps space free.
    pub(super) fn node_in(&self, slot: usize) -> Option<usize> {
        match self.contents(slot) {
            Slot::Node(node) => Some(node),
            Slot::Blank | Slot::EdgeSpacer { .. } | Slot::Tail => None,
        }
    }

    /// Returns each slot that holds a node, and then that node, in preorder.
    pub(super) fn slots_and_nodes(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.topology.len()).filter_map(|slot| Some((slot, self.node_in(slot)?)))
    }

    /// Returns whether every slot holds a node, so that slots and nodes have the same indices.
    pub(super) fn has_only_nodes(&self) -> bool {
        self.topology.len() == self.nodes.len()
    }

    /// Returns whether a slot is a blank or a tail, in which there is neither a node nor an edge.
    pub(super) fn is_blank(&self, slot: usize) -> bool {
        matches!(self.contents(slot), Slot::Blank | Slot::Tail)
    }

    /// Returns whether nothing is drawn in a slot or under it. It may be a blank, a tail, or a leaf that is not drawn.
    pub(super) fn is_vacant(&self, slot: usize) -> bool {
        match self.contents(slot) {
            Slot::Node(node) | Slot::EdgeSpacer { leads_to: node } => {
                self.footprints.is_empty_place(node)
            }
            Slot::Blank | Slot::Tail => true,
        }
    }

    /// Returns whether a slot's parent is an edge spacer. That parent is then the slot before it.
    pub(super) fn is_under_edge_spacer(&self, slot: usize) -> bool {
        slot > 0 && matches!(self.contents(slot - 1), Slot::EdgeSpacer { .. })
    }

    /// Returns the space that a slot takes if any label beside it is on `side`.
    pub(super) fn footprint(&self, slot: usize, side: LabelSide) -> Footprint {
        let mut footprint = match self.contents(slot) {
            Slot::Node(node) => self.footprints.footprint(Some(node), side),
            Slot::Blank => {
                let empty_place = None;
                self.footprints.footprint(empty_place, side)
            }
            Slot::Tail => Footprint::of_box(Vec2::ZERO),
            Slot::EdgeSpacer { leads_to } => {
                edge_spacer(&self.footprints.footprint(Some(leads_to), side))
            }
        };
        // A long edge has a leg to each of its slots. Only the first leg gets a fork's horizontal bar.
        if footprint.edge_shape == EdgeShape::Forked && self.is_under_edge_spacer(slot) {
            footprint.edge_shape = EdgeShape::Straight;
        }
        footprint
    }

    /// Turns a list with an item for each slot into one with an item for each node.
    pub(super) fn only_for_nodes<T>(&self, mut items: Vec<T>) -> Vec<T> {
        if !self.has_only_nodes() {
            let mut slots = 0..;
            items.retain(|_| slots.next().is_some_and(|slot| self.node_in(slot).is_some()));
        }
        items
    }
}

/// Returns the deepest leaf of each subtree that has something beyond its leaves.
fn leaves_with_tails(
    nodes: &Topology,
    rows: Option<&[usize]>,
    constraints: &ConstraintMap,
) -> FxHashSet<usize> {
    let roots: Vec<usize> =
        constraints.iter().filter(|(_, own)| own.has_tail()).map(|(&node, _)| node).collect();
    if roots.is_empty() {
        return FxHashSet::default();
    }

    let rows = rows.map_or_else(|| Cow::Owned(nodes.depths()), Cow::Borrowed);
    let mut deepest_leaves: Vec<usize> = (0..nodes.len()).collect();
    for parent in nodes.parents().rev() {
        let of_children = nodes.children(parent).map(|child| deepest_leaves[child]);
        deepest_leaves[parent] = of_children.max_by_key(|&leaf| rows[leaf]).unwrap_or(parent);
    }
    roots.into_iter().map(|root| deepest_leaves[root]).collect()
}

/// Returns the slots of a tree that is padded with blanks. `contents` gives each slot that is not a blank, from the
/// index that it had before the padding.
fn slots_of(padded: &Padded<'_>, contents: impl Fn(usize) -> Slot) -> Vec<Slot> {
    (0..padded.topology.len())
        .map(|slot| padded.source(slot).map_or(Slot::Blank, &contents))
        .collect()
}

/// Returns the footprint of an edge spacer above `child`. It has the child's width and no height.
fn edge_spacer(child: &Footprint) -> Footprint {
    // Only the last leg of a long edge is a roof, the triangle over a child.
    let edge_shape = match child.edge_shape {
        EdgeShape::Roof => EdgeShape::Straight,
        edge_shape => edge_shape,
    };
    let extent = Rect::new(child.extent.x0, 0.0, child.extent.x1, 0.0);
    Footprint { edge_shape, extent, ..Footprint::of_box(Vec2::ZERO) }
}
