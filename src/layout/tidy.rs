//! Reingold and Tilford's tidy positions along the rows, for nodes of any width.
//!
//! Each pair of subtrees is pushed together until their facing contours are one gap apart. Threads
//! let a contour go on below a leaf, so a merge costs only the shallower subtree's height.

use super::edge_labels::against_edge;
use super::edges::Router;
use super::{Arrangement, Footprint, Footprints, LabelSide, Placement, Spacing};
use crate::geometry::point;
use crate::tree::Shape;

pub struct Tidy;

impl Arrangement for Tidy {
    fn place(&self, shape: &Shape, nodes: &dyn Footprints, spacing: Spacing) -> Placement {
        let label_sides: Vec<_> =
            (0..shape.len()).map(|it| LabelSide::outer(shape.side(it))).collect();
        let mut rooms = Vec::new();
        let footprint = |(node, &side): (usize, &LabelSide)| {
            let mut footprint = nodes.footprint(node, side);
            if let Some(room) =
                footprint.room_above(if side == LabelSide::Left { -1.0 } else { 1.0 })
            {
                footprint.extent = footprint.extent.union(room);
                rooms.push((node, room));
            }
            footprint
        };
        let footprints: Vec<_> = label_sides.iter().enumerate().map(footprint).collect();
        let xs = positions(shape, &footprints, spacing.gap);
        let depths = shape.depths();
        let router = Router::new(shape, &footprints, &xs, &depths, spacing.band);
        let center = |(&x, &depth): (&f64, &usize)| point(x, router.row_line(depth));
        let (centers, edges): (Vec<_>, _) =
            (xs.iter().zip(&depths).map(center).collect(), router.route());
        let placed = |(node, room)| (node, against_edge(room, centers[node], edges[node]));
        let edge_labels = rooms.into_iter().map(placed).collect();
        Placement { centers, edges, label_sides, edge_labels }
    }
}

/// A node on a contour, and its x from the root of the subtree being traced.
#[derive(Clone, Copy)]
struct Spot {
    node: usize,
    x: f64,
}

impl Spot {
    fn shifted(self, by: f64) -> Self {
        Self { x: self.x + by, ..self }
    }
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

struct Contours<'a> {
    shape: &'a Shape,
    /// How far each parent's children stand to either side of it.
    spread: Vec<f64>,
    /// Where the contour goes after a leaf, measured from that leaf.
    threads: Vec<Option<Spot>>,
}

/// Each node's x, with the root at 0.
fn positions(shape: &Shape, footprints: &[Footprint], gap: f64) -> Vec<f64> {
    let nodes = shape.len();
    let mut contours = Contours { shape, spread: vec![0.0; nodes], threads: vec![None; nodes] };
    // The two ends of the lowest row of each subtree that waits for its parent.
    let mut extremes: Vec<[Spot; 2]> = Vec::new();
    for node in (0..nodes).rev() {
        let merged = shape.two_children(node).and_then(|children| {
            let subtrees = [extremes.pop()?, extremes.pop()?];
            // An only child has no spread, and the contours run straight through it.
            Some(if shape.is_straight(node) {
                subtrees[0]
            } else {
                contours.merge(node, children, subtrees, footprints, gap)
            })
        });
        extremes.push(merged.unwrap_or([Spot { node, x: 0.0 }; 2]));
    }
    let mut xs = vec![0.0; nodes];
    for (parent, left, right) in shape.families() {
        xs[left] = xs[parent] - contours.spread[parent];
        xs[right] = xs[parent] + contours.spread[parent];
    }
    xs
}

impl Contours<'_> {
    /// One row further down the contour on `side`.
    fn next(&self, from: Spot, side: usize) -> Option<Spot> {
        let spread = self.spread[from.node];
        let step = match self.shape.two_children(from.node) {
            Some((node, _)) if side == LEFT || self.shape.is_straight(from.node) => {
                Spot { node, x: -spread }
            }
            Some((_, node)) => Spot { node, x: spread },
            None => self.threads[from.node]?,
        };
        Some(step.shifted(from.x))
    }

    /// Sets two subtrees side by side under `parent`, and returns the extremes of the whole.
    fn merge(
        &mut self,
        parent: usize,
        (left, right): (usize, usize),
        subtrees: [[Spot; 2]; 2],
        footprints: &[Footprint],
        gap: f64,
    ) -> [Spot; 2] {
        let mut facing = [left, right].map(|node| Some(Spot { node, x: 0.0 }));
        let mut distance: f64 = 0.0;
        while let [Some(left), Some(right)] = facing {
            let left_edge = left.x + footprints[left.node].extent.max.x;
            let right_edge = right.x + footprints[right.node].extent.min.x;
            distance = distance.max(left_edge + gap - right_edge);
            facing = [self.next(left, RIGHT), self.next(right, LEFT)];
        }
        self.spread[parent] = distance / 2.0;
        let offsets = [-distance / 2.0, distance / 2.0];
        let outer = |side: usize| subtrees[side][side].shifted(offsets[side]);
        for (deep, shallow) in [(LEFT, RIGHT), (RIGHT, LEFT)] {
            // The shallow subtree's outer contour goes on where the deep one sticks out below it.
            if let Some(below) = facing[deep] {
                let end = outer(shallow);
                self.threads[end.node] = Some(below.shifted(offsets[deep] - end.x));
                return subtrees[deep].map(|extreme| extreme.shifted(offsets[deep]));
            }
        }
        [outer(LEFT), outer(RIGHT)]
    }
}
