//! The distance between rows, and the ends of the edges.
//!
//! An edge aims at the centres of its nodes where it can. Where a neighbour is in the way, its
//! ends slide round towards the band between the rows, and only where that is not enough does the
//! band deepen. No node moves sideways.

use super::footprint_table::FootprintTable;
use super::{LABEL_CLEARANCE, MIN_SLOPE, Placement, Role, SizedTree};
use crate::geometry::{Rect, Route, point, vec2};
use crate::style::EdgeShape;

/// How far an edge stays from other nodes: more than half an arrowhead's width.
pub const CLEARANCE: f64 = 2.0;
/// The least room between rows for a forked edge: a stem, and a leg that holds an arrowhead.
const FORK_BAND: f64 = 14.0;
/// A child this near to its parent's axis needs no bar.
const STRAIGHT_DOWN: f64 = 0.01;
/// A roof is no line to follow, and may be flatter than an edge.
const MIN_ROOF_SLOPE: f64 = 0.2;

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
    fn min_pitch(self, near_aim: f64, far_aim: f64) -> f64 {
        (self.depth - near_aim) / self.along + near_aim + far_aim
    }

    /// The least aim with which the near end clears it, when the rows are `pitch` apart.
    fn min_aim(self, pitch: f64, far_aim: f64) -> f64 {
        (self.depth - self.along * (pitch - far_aim)) / (1.0 - self.along)
    }
}

/// A parent, and what its edges have in common.
struct Family {
    parent: usize,
    /// How near to the parent's centre its edges may aim, and how far from it.
    aims: [f64; 2],
    /// Whether the edges to its left and those to its right are forked. A slanting one would cross their bar.
    forks: [bool; 2],
    /// Whether a roof reaches to its left, and to its right. A bar would cross that, so there no edge is forked.
    roofs: [bool; 2],
}

pub struct Router<'a> {
    tree: &'a SizedTree<'a>,
    footprints: &'a FootprintTable,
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
        footprints: &'a FootprintTable,
        xs: &'a [f64],
        depths: &'a [usize],
        band: f64,
    ) -> Self {
        let rows = depths.iter().max().map_or(1, |deepest| deepest + 1);
        let mut neighbours = vec![[0; 2]; xs.len()];
        let mut last_on_row = vec![0; rows];
        let (mut row_rise, mut row_drop) = (vec![0.0_f64; rows], vec![0.0_f64; rows]);
        for (node, (&row, footprint)) in
            depths.iter().zip(footprints.iter()).enumerate().filter(|it| !tree.is_blank(it.0))
        {
            let before = std::mem::replace(&mut last_on_row[row], node as u32);
            if before != 0 {
                neighbours[node][0] = before;
                neighbours[before as usize][1] = node as u32;
            }
            row_rise[row] = row_rise[row].max(-footprint.extent.y0);
            row_drop[row] = row_drop[row].max(footprint.extent.y1);
        }
        let mut pitches: Vec<f64> =
            (1..rows).map(|row| row_drop[row - 1] + band + row_rise[row]).collect();
        let row_lines = vec![0.0];
        let mut router =
            Self { tree, footprints, xs, depths, neighbours, row_rise, row_drop, row_lines };
        for parent in tree.shape().parents() {
            let pitch = &mut pitches[depths[parent]];
            let family = router.family(parent);
            for child in router.children(parent) {
                *pitch = pitch.max(router.min_pitch(&family, child));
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

    /// Gives `placement`, which has its centres, the edge to each node.
    pub fn route(&self, placement: &mut Placement) {
        placement.edges = vec![Default::default(); self.xs.len()];
        for parent in self.tree.shape().parents() {
            let (row, family) = (self.depths[parent], self.family(parent));
            let pitch = self.row_lines[row + 1] - self.row_lines[row];
            // All edges leave from one aim, so that the fork is symmetrical.
            let straight = self
                .children(parent)
                .filter(|&child| self.edge_shape(&family, child) == EdgeShape::Straight);
            let start_aim = straight
                .flat_map(|child| {
                    let far_aim = self.aims(child)[1];
                    self.near_parent(parent, self.xs[child])
                        .map(move |it| it.min_aim(pitch, far_aim))
                })
                .fold(family.aims[0], f64::max);
            for child in self.children(parent) {
                let (from, to, own) =
                    (placement.centers[parent], placement.centers[child], &self.footprints[child]);
                let (bottom, top) =
                    (from + vec2(0.0, family.aims[1]), to - vec2(0.0, own.depth(Role::Child)));
                let route = match self.edge_shape(&family, child) {
                    EdgeShape::Roof => Route::roof(bottom, top, own.roof_half_width()),
                    EdgeShape::Forked if (to.x - from.x).abs() > STRAIGHT_DOWN => {
                        let bar =
                            (from.y + self.row_drop[row] + to.y - self.row_rise[row + 1]) / 2.0;
                        Route::through(bottom, vec![point(from.x, bar), point(to.x, bar)], top)
                    }
                    _ => {
                        let end_aim = self
                            .near_child(parent, child, to.x)
                            .map(|obstacle| obstacle.min_aim(pitch, family.aims[1]))
                            .fold(self.aims(child)[0], f64::max);
                        let run = vec2(to.x - from.x, pitch - start_aim - end_aim).normalize();
                        let start =
                            self.footprints[parent].outline_crossing(Role::Parent, start_aim, run);
                        Route::straight(
                            from + start,
                            to - own.outline_crossing(Role::Child, end_aim, run),
                        )
                    }
                };
                placement.set_route(child, route);
            }
        }
    }

    /// Those that an edge is drawn to.
    fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        let is_joined = |&child: &usize| {
            !self.tree.is_blank(child) && self.footprints[child].edge_shape != EdgeShape::Hidden
        };
        self.tree.shape().children(parent).filter(is_joined)
    }

    fn family(&self, parent: usize) -> Family {
        let own = &self.footprints[parent];
        let core = own.core_depth(Role::Parent);
        let mut family = Family {
            parent,
            aims: [core, core + own.max_slide],
            forks: [false; 2],
            roofs: [false; 2],
        };
        for child in self
            .children(parent)
            .filter(|&it| self.footprints[it].edge_shape != EdgeShape::Straight)
        {
            let run = self.xs[child] - self.xs[parent];
            let roof_half_width = self.footprints[child].roof_half_width();
            family.roofs[0] |= roof_half_width > 0.0 && run - roof_half_width < CLEARANCE;
            family.roofs[1] |= roof_half_width > 0.0 && run + roof_half_width > -CLEARANCE;
            family.aims = [own.depth(Role::Parent); 2];
            family.forks[usize::from(run > 0.0)] |=
                self.footprints[child].edge_shape == EdgeShape::Forked && run.abs() > STRAIGHT_DOWN;
        }
        family
    }

    fn edge_shape(&self, family: &Family, child: usize) -> EdgeShape {
        let side = usize::from(self.xs[child] > self.xs[family.parent]);
        match self.footprints[child].edge_shape {
            EdgeShape::Straight | EdgeShape::Forked if family.roofs[side] => EdgeShape::Straight,
            EdgeShape::Straight if family.forks[side] => EdgeShape::Forked,
            edge_shape => edge_shape,
        }
    }

    /// How near to a child's centre the edge to it may aim, and how far from it.
    fn aims(&self, child: usize) -> [f64; 2] {
        let own = &self.footprints[child];
        let core = own.core_depth(Role::Child);
        if own.edge_shape == EdgeShape::Roof {
            [own.depth(Role::Child); 2]
        } else {
            [core, core + own.max_slide]
        }
    }

    fn min_pitch(&self, family: &Family, child: usize) -> f64 {
        let (parent, row, x) = (family.parent, self.depths[child], self.xs[child]);
        let ([core, start], [child_core, end]) = (family.aims, self.aims(child));
        let for_a_line_to = |x: f64, slope: f64| {
            (self.near_parent(parent, x).map(|obstacle| obstacle.min_pitch(start, end)))
                .chain(self.near_child(parent, child, x).map(|it| it.min_pitch(end, start)))
                .fold(core + child_core + slope * (x - self.xs[parent]).abs(), f64::max)
        };
        match (self.edge_shape(family, child), self.footprints[child].roof_half_width()) {
            (EdgeShape::Forked, _) => self.row_drop[row - 1] + FORK_BAND + self.row_rise[row],
            (EdgeShape::Roof, roof_half_width) => {
                for_a_line_to(x - roof_half_width, MIN_ROOF_SLOPE)
                    .max(for_a_line_to(x + roof_half_width, MIN_ROOF_SLOPE))
            }
            _ => for_a_line_to(x, MIN_SLOPE),
        }
    }

    /// For a line that ends at `x`.
    fn near_parent(&self, parent: usize, x: f64) -> impl Iterator<Item = Obstacle> {
        self.obstacles(parent, Role::Parent, self.xs[parent], x)
    }

    fn near_child(&self, parent: usize, child: usize, x: f64) -> impl Iterator<Item = Obstacle> {
        self.obstacles(child, Role::Child, x, self.xs[parent])
    }

    /// What stands in a line's way on the row of its end at `node`, which is at `x`: that node's own label, its
    /// neighbour, and, as one wall, all the nodes beyond.
    fn obstacles(
        &self,
        node: usize,
        role: Role,
        x: f64,
        other_x: f64,
    ) -> impl Iterator<Item = Obstacle> {
        let (run, is_parent) = (other_x - x, role == Role::Parent);
        let beside = |node: usize| {
            Some(self.neighbours[node][usize::from(run > 0.0)] as usize).filter(|&n| n != 0)
        };
        let into_band = |node: usize| {
            let extent = self.footprints[node].extent;
            if is_parent { extent.y1 } else { -extent.y0 }
        };
        let corner = |other: usize, depth: f64| {
            let extent = self.footprints[other].extent;
            let near_side = self.xs[other] + if run > 0.0 { extent.x0 } else { extent.x1 };
            obstacle((near_side - x).abs(), depth, run, CLEARANCE)
        };
        let label = self.footprints[node].beside[usize::from(run > 0.0)];
        let past_label = |label: Rect| {
            let near_side = self.xs[node] + if run > 0.0 { label.x0 } else { label.x1 };
            obstacle(
                (near_side - x).abs(),
                if is_parent { label.y1 } else { -label.y0 },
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
