//! The distance between rows, and the ends of the edges.
//!
//! An edge aims at the centres of its nodes where it can. Where a neighbour is in the way, its
//! ends slide round towards the band between the rows, and only where that is not enough does the
//! band deepen. No node moves sideways.

use super::{Footprint, LABEL_CLEARANCE, LEAST_SLOPE, Role, SizedTree};
use crate::geometry::{Point, Rect, point};

/// How far an edge stays from other nodes: more than half an arrowhead's width.
const CLEARANCE: f64 = 2.0;

/// A corner that an edge must pass beyond, seen from one of the edge's ends.
#[derive(Clone, Copy)]
struct Obstacle {
    /// The horizontal distance to it, as a fraction of the edge's horizontal length.
    along: f64,
    /// How far it extends from the row's line into the band.
    depth: f64,
}

impl Obstacle {
    /// The least distance between the rows at which an edge clears it. An end's aim is how far from
    /// its node's centre, towards the other row, the edge points.
    fn least_pitch(self, near_aim: f64, far_aim: f64) -> f64 {
        (self.depth - near_aim) / self.along + near_aim + far_aim
    }

    /// The least aim with which the near end clears it, when the rows are `pitch` apart.
    fn least_aim(self, pitch: f64, far_aim: f64) -> f64 {
        (self.depth - self.along * (pitch - far_aim)) / (1.0 - self.along)
    }
}

pub struct Router<'a> {
    tree: &'a SizedTree<'a>,
    footprints: &'a [Footprint],
    xs: &'a [f64],
    depths: &'a [usize],
    /// Each node's left and right neighbour on its row, or 0 if it has none.
    neighbours: Vec<[u32; 2]>,
    /// How far each row's nodes extend above its line, and below it.
    row_rise: Vec<f64>,
    row_drop: Vec<f64>,
    row_lines: Vec<f64>,
}

impl<'a> Router<'a> {
    pub fn new(
        tree: &'a SizedTree<'a>,
        footprints: &'a [Footprint],
        xs: &'a [f64],
        depths: &'a [usize],
        band: f64,
    ) -> Self {
        let rows = depths.iter().max().map_or(1, |deepest| deepest + 1);
        let mut neighbours = vec![[0; 2]; xs.len()];
        let mut last_on_row = vec![0; rows];
        let (mut row_rise, mut row_drop) = (vec![0.0_f64; rows], vec![0.0_f64; rows]);
        for (node, (&row, footprint)) in
            depths.iter().zip(footprints).enumerate().filter(|it| !tree.is_blank(it.0))
        {
            let before = std::mem::replace(&mut last_on_row[row], node as u32);
            if before != 0 {
                neighbours[node][0] = before;
                neighbours[before as usize][1] = node as u32;
            }
            row_rise[row] = row_rise[row].max(-footprint.extent.min.y);
            row_drop[row] = row_drop[row].max(footprint.extent.max.y);
        }
        let mut pitches: Vec<f64> =
            (1..rows).map(|row| row_drop[row - 1] + band + row_rise[row]).collect();
        let row_lines = vec![0.0];
        let mut router =
            Self { tree, footprints, xs, depths, neighbours, row_rise, row_drop, row_lines };
        for parent in tree.shape().parents() {
            let pitch = &mut pitches[depths[parent]];
            for child in router.children(parent) {
                *pitch = pitch.max(router.least_pitch(parent, child));
            }
        }
        for (row, pitch) in pitches.into_iter().enumerate() {
            router.row_lines.push(router.row_lines[row] + pitch);
        }
        router
    }

    pub fn row_line(&self, depth: usize) -> f64 {
        self.row_lines[depth]
    }

    /// The ends of the edge to each node.
    pub fn route(&self) -> Vec<(Point, Point)> {
        let mut edges = vec![Default::default(); self.xs.len()];
        for parent in self.tree.shape().parents() {
            let row = self.depths[parent];
            let pitch = self.row_lines[row + 1] - self.row_lines[row];
            // All edges leave from one aim, so that the fork is symmetrical.
            let start_aim = self
                .children(parent)
                .flat_map(|child| {
                    let far_aim = self.furthest_aim(child, Role::Child);
                    self.near_parent(parent, child).map(move |it| it.least_aim(pitch, far_aim))
                })
                .fold(self.footprints[parent].core_depth(Role::Parent), f64::max);
            for child in self.children(parent) {
                let end_aim = self
                    .near_child(parent, child)
                    .map(|obstacle| {
                        obstacle.least_aim(pitch, self.furthest_aim(parent, Role::Parent))
                    })
                    .fold(self.footprints[child].core_depth(Role::Child), f64::max);
                let run =
                    point(self.xs[child] - self.xs[parent], pitch - start_aim - end_aim).unit();
                let start = self.footprints[parent].outline_crossing(Role::Parent, start_aim, run);
                let end = self.footprints[child].outline_crossing(Role::Child, end_aim, run);
                edges[child] = (
                    point(self.xs[parent], self.row_lines[row]) + start,
                    point(self.xs[child], self.row_lines[row + 1]) - end,
                );
            }
        }
        edges
    }

    fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        self.tree.shape().children(parent).filter(|&child| !self.tree.is_blank(child))
    }

    fn furthest_aim(&self, node: usize, role: Role) -> f64 {
        self.footprints[node].core_depth(role) + self.footprints[node].most_slide
    }

    fn least_pitch(&self, parent: usize, child: usize) -> f64 {
        let (start, end) =
            (self.furthest_aim(parent, Role::Parent), self.furthest_aim(child, Role::Child));
        let cores = self.footprints[parent].core_depth(Role::Parent)
            + self.footprints[child].core_depth(Role::Child);
        (self.near_parent(parent, child).map(|obstacle| obstacle.least_pitch(start, end)))
            .chain(self.near_child(parent, child).map(|it| it.least_pitch(end, start)))
            .fold(cores + LEAST_SLOPE * (self.xs[child] - self.xs[parent]).abs(), f64::max)
    }

    fn near_parent(&self, parent: usize, child: usize) -> impl Iterator<Item = Obstacle> {
        self.obstacles(parent, child, Role::Parent)
    }

    fn near_child(&self, parent: usize, child: usize) -> impl Iterator<Item = Obstacle> {
        self.obstacles(child, parent, Role::Child)
    }

    /// What stands in an edge's way on the row of its end at `node`: that node's own label, its
    /// neighbour, and, as one wall, all the nodes beyond.
    fn obstacles(
        &self,
        node: usize,
        other_end: usize,
        role: Role,
    ) -> impl Iterator<Item = Obstacle> {
        let (run, is_parent) = (self.xs[other_end] - self.xs[node], role == Role::Parent);
        let beside = |node: usize| {
            Some(self.neighbours[node][usize::from(run > 0.0)] as usize).filter(|&n| n != 0)
        };
        let into_band = |node: usize| {
            let extent = self.footprints[node].extent;
            if is_parent { extent.max.y } else { -extent.min.y }
        };
        let corner = |other: usize, depth: f64| {
            let extent = self.footprints[other].extent;
            let near_side = self.xs[other] + if run > 0.0 { extent.min.x } else { extent.max.x };
            obstacle((near_side - self.xs[node]).abs(), depth, run, CLEARANCE)
        };
        let label = self.footprints[node].beside[usize::from(run > 0.0)];
        let past_label = |Rect { min, max }: Rect| {
            obstacle(
                min.x.abs().min(max.x.abs()),
                if is_parent { max.y } else { -min.y },
                run,
                LABEL_CLEARANCE,
            )
        };
        let wall = if is_parent { &self.row_drop } else { &self.row_rise }[self.depths[node]];
        let neighbour = beside(node);
        [
            label.and_then(past_label),
            neighbour.and_then(|it| corner(it, into_band(it))),
            neighbour.and_then(beside).and_then(|it| corner(it, wall)),
        ]
        .into_iter()
        .flatten()
    }
}

/// `None` if the edge ends before it gets there.
fn obstacle(distance: f64, depth: f64, run: f64, clearance: f64) -> Option<Obstacle> {
    let along = (distance - clearance) / run.abs();
    (along < 0.999).then_some(Obstacle { along, depth: depth + clearance })
}
