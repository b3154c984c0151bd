//! The distance between the rows of a tidy layout, and the routes of the edges between them.
//!
//! An edge aims at the centres of its nodes where it can. Where a neighbour is in the way, its ends slide
//! towards the gap between the rows, and only where that is not enough does the gap grow. A gap that the author has given
//! does not grow, so there the edges *bend*: they leave their rows vertically, and slant only in between. No node moves
//! sideways.
//!
//! The first pass asks for the [rows' lines](RowGeometry::row_lines), and the third for the
//! [routes](RowGeometry::routes). They share this file because both must agree on what is in an edge's way.
//!
//! The tree grows downwards here, and a "node" is any slot of the [`SizedTree`]. The *pitch* is the vertical
//! distance between the centres of a parent and its child. An end's *aim* is how far from its node's centre,
//! towards the other row, the edge points. A *forked* edge has a stem, a horizontal bar and a leg, and a *roof*
//! is a triangle over the child. A row's *line* is the y of its nodes' centres, apart from any drop. A node's *core* is the rectangle
//! that remains of its shape without the rounding: for a circle, just the centre.

use super::SizedTree;
use super::footprint::Role;
use super::route::{Routes, roof_edge};
use super::rows::{LEFT, PITCH_TOLERANCE, RIGHT, Reach, Rows};
use super::spacing::{GAP_FOR_EDGES, LABEL_CLEARANCE, Spacing};
use crate::geometry::{Point, Rect, Route, point, vec2};
use crate::style::EdgeShape;

/// How far an edge stays from other nodes: more than half an arrowhead's width.
pub const CLEARANCE: f64 = 2.0;
/// The minimum space between rows for a forked edge: a stem, and a leg that holds an arrowhead.
const FORK_LEVEL_GAP: f64 = 14.0;
/// A parent of this many children or more is a *fan*, whose outer edges are far longer than its inner ones.
const MIN_FAN_CHILDREN: usize = 4;
/// A fan's edges get no flatter than this.
const MIN_FAN_SLOPE: f64 = 0.15;
/// A child this near to its parent's axis needs no bar.
const STRAIGHT_DOWN: f64 = 0.01;
/// The eye need not follow a roof, so it may be flatter than an edge.
const MIN_ROOF_SLOPE: f64 = 0.2;
/// A corner that is at least this fraction of the way along an edge is not in its way. It is just under 1, because
/// [`Corner::min_aim`] divides by the rest of the way.
const END_OF_EDGE: f64 = 0.999;

/// Returns the side that a horizontal distance points to.
fn side_of(run: f64) -> usize {
    if run > 0.0 { RIGHT } else { LEFT }
}

/// A corner that an edge must pass, seen from one of the edge's ends.
#[derive(Clone, Copy)]
struct Corner {
    /// The horizontal distance to it, as a fraction of the edge's horizontal length.
    along: f64,
    /// How far it extends from the centre of the node at that end towards the other row.
    depth: f64,
}

impl Corner {
    /// Returns the minimum pitch at which an edge clears it. `near_aim` is at the end that it is seen from.
    fn min_pitch(self, near_aim: f64, far_aim: f64) -> f64 {
        (self.depth - near_aim) / self.along + near_aim + far_aim
    }

    /// Returns the minimum aim with which the near end clears it.
    fn min_aim(self, pitch: f64, far_aim: f64) -> f64 {
        (self.depth - self.along * (pitch - far_aim)) / (1.0 - self.along)
    }
}

/// How near to a node's centre an edge may aim, and how far from it.
#[derive(Clone, Copy)]
struct AimRange {
    min: f64,
    max: f64,
}

/// A parent, and what its edges have in common.
struct Family {
    parent: usize,
    aims: AimRange,
    /// Whether the edges on the left and on the right are forked. A slanting one would cross their bar.
    has_fork: [bool; 2],
    /// Whether a roof reaches to the left and to the right. A bar would cross that, so no edge there is forked.
    has_roof: [bool; 2],
    /// Whether the author has given the gap under the parent's row.
    has_exact_gap: bool,
    /// Whether the edges bend around what is in their way, in place of pushing the rows apart.
    may_bend: bool,
    /// Whether each edge starts at a point of its own on the parent's bottom, its *port*.
    has_ports: bool,
    /// The minimum slope never asks for a larger pitch than this. It is finite only for a wide fan.
    max_pitch_for_slope: f64,
}

/// Rows of nodes with their centres, which together decide where edges can run.
pub struct RowGeometry<'a> {
    tree: &'a SizedTree<'a>,
    rows: &'a Rows,
    centers: &'a [Point],
    spacing: Spacing,
    /// Whether some nodes may be too close together for a straight edge to pass between them at any pitch.
    is_crowded: bool,
}

impl<'a> RowGeometry<'a> {
    pub fn new(
        tree: &'a SizedTree<'a>,
        rows: &'a Rows,
        centers: &'a [Point],
        spacing: Spacing,
    ) -> Self {
        let own_gaps = tree.all_constraints().filter_map(|constraints| constraints.sibling_gap);
        let is_crowded =
            own_gaps.fold(spacing.sibling_gap, f64::min) < spacing.scaled(GAP_FOR_EDGES);
        Self { tree, rows, centers, spacing, is_crowded }
    }

    /// Returns the y of each row, far enough apart for every edge. It reads only the x of each centre.
    pub fn row_lines(&self) -> Vec<f64> {
        let row_count = self.rows.rows.len();
        let mut pitches: Vec<f64> =
            (0..row_count - 1).map(|row| self.rows.base_pitch(row, self.spacing)).collect();
        for parent in self.tree.topology().parents() {
            let pitch = &mut pitches[self.rows.depths[parent]];
            let family = self.family(parent);
            for child in self.joined_children(parent) {
                *pitch = pitch.max(self.min_pitch(&family, child));
            }
        }

        // The root's centre is at 0.
        let mut lines = vec![0.0 - self.rows.footprints[0].drop];
        for (row, pitch) in pitches.into_iter().enumerate() {
            lines.push(lines[row] + pitch);
        }
        lines
    }

    /// Returns the route of the edge to each node.
    pub fn routes(&self) -> Routes {
        let mut routes = Routes::new(self.centers.len());
        for parent in self.tree.topology().parents() {
            let family = self.family(parent);
            let must_bend = self.must_bend(&family);
            let start_aim = self.start_aim(&family);
            for child in self.joined_children(parent) {
                let route = match self.edge_shape(&family, child) {
                    EdgeShape::Roof => self.roof_route(parent, child),
                    EdgeShape::Forked if !self.is_straight_down(parent, child) => {
                        self.forked_route(&family, child)
                    }
                    // An edge from a port runs between the bottom and the top, as a bent one does.
                    _ if must_bend || family.has_ports => self.bent_route(&family, child),
                    _ => self.straight_route(&family, child, start_aim),
                };
                routes.set(child, route);
            }
        }
        routes
    }

    /// Returns whether a parent's edges must bend, because one of them could not be straight. If only that one bent,
    /// it could cross the others.
    fn must_bend(&self, family: &Family) -> bool {
        let is_blocked = |child: usize| {
            self.edge_shape(family, child) == EdgeShape::Straight
                && self.pitch_to_clear(family, child, self.x(child))
                    > self.pitch(family.parent, child) + PITCH_TOLERANCE
        };
        family.may_bend && self.joined_children(family.parent).any(is_blocked)
    }

    /// Returns the aim from which all straight edges leave a parent. Sharing one keeps them symmetrical.
    fn start_aim(&self, family: &Family) -> f64 {
        let mut aim = family.aims.min;
        for child in self.joined_children(family.parent) {
            if self.edge_shape(family, child) != EdgeShape::Straight {
                continue;
            }
            let pitch = self.pitch(family.parent, child);
            let far_aim = self.child_aims(child).max;
            for corner in self.corners_near_parent(family.parent, self.x(child)) {
                aim = aim.max(corner.min_aim(pitch, far_aim));
            }
        }
        aim
    }

    fn straight_route(&self, family: &Family, child: usize, start_aim: f64) -> Route {
        let parent = family.parent;
        let from = self.centers[parent];
        let to = self.centers[child];
        let pitch = self.pitch(parent, child);

        let mut end_aim = self.child_aims(child).min;
        for corner in self.corners_near_child(parent, child, to.x) {
            end_aim = end_aim.max(corner.min_aim(pitch, family.aims.max));
        }

        let direction = vec2(to.x - from.x, pitch - start_aim - end_aim).normalize();
        let start =
            self.rows.footprints[parent].outline_crossing(Role::Parent, start_aim, direction);
        let end = self.rows.footprints[child].outline_crossing(Role::Child, end_aim, direction);
        Route::straight(from + start, to - end)
    }

    /// Returns a route that slants only in the free space between the rows, where nothing is in its way.
    fn bent_route(&self, family: &Family, child: usize) -> Route {
        let (start, end) = self.ends_on_axes(family.parent, child);
        let (top, bottom) = self.free_space_under(family.parent);

        let mut corners = Vec::new();
        if !self.is_straight_down(family.parent, child) {
            corners.extend((top > start.y + PITCH_TOLERANCE).then_some(point(start.x, top)));
            corners.extend((bottom < end.y - PITCH_TOLERANCE).then_some(point(end.x, bottom)));
        }
        Route::through(start, corners, end)
    }

    /// Returns a route whose bar is in the middle of the gap between the rows.
    fn forked_route(&self, family: &Family, child: usize) -> Route {
        let (start, end) = self.ends_on_axes(family.parent, child);
        let (top, bottom) = self.free_space_under(family.parent);
        let bar = (top + bottom) / 2.0;
        Route::through(start, vec![point(start.x, bar), point(end.x, bar)], end)
    }

    /// Returns the edge's point on the parent's bottom, and the middle of the child's top.
    fn ends_on_axes(&self, parent: usize, child: usize) -> (Point, Point) {
        let footprints = &self.rows.footprints;
        let start = point(
            self.start_x(parent, child),
            self.centers[parent].y + footprints[parent].depth(Role::Parent),
        );
        let end = self.centers[child] - vec2(0.0, footprints[child].depth(Role::Child));
        (start, end)
    }

    /// Returns the y at which the space between the row of `parent` and the next begins, and that at which it ends.
    fn free_space_under(&self, parent: usize) -> (f64, f64) {
        let Rows { lines, rows, depths, .. } = self.rows;
        let row = depths[parent];
        (lines[row] + rows[row].whole.below, lines[row + 1] - rows[row + 1].whole.above)
    }

    fn roof_route(&self, parent: usize, child: usize) -> Route {
        let footprints = &self.rows.footprints;
        roof_edge(
            self.centers[parent],
            &footprints[parent],
            &footprints[child],
            self.centers[child],
        )
    }

    fn x(&self, node: usize) -> f64 {
        self.centers[node].x
    }

    /// Returns the x at which the edge to `child` leaves its parent.
    fn start_x(&self, parent: usize, child: usize) -> f64 {
        self.tree.edge_constraints(child).port.map_or(self.x(parent), |port| self.x(parent) + port)
    }

    fn pitch(&self, parent: usize, child: usize) -> f64 {
        self.centers[child].y - self.centers[parent].y
    }

    fn is_straight_down(&self, parent: usize, child: usize) -> bool {
        (self.x(child) - self.start_x(parent, child)).abs() <= self.spacing.scaled(STRAIGHT_DOWN)
    }

    /// Returns the children that an edge is drawn to.
    fn joined_children(&self, parent: usize) -> impl Iterator<Item = usize> {
        self.tree.topology().children(parent).filter(|&child| {
            !self.tree.is_blank(child)
                && self.rows.footprints[child].edge_shape != EdgeShape::Hidden
        })
    }

    fn family(&self, parent: usize) -> Family {
        let footprint = &self.rows.footprints[parent];
        let core = footprint.core_depth(Role::Parent);
        let aims = AimRange { min: core, max: core + footprint.max_slide };
        let has_ports = self.tree.has_ports(parent);
        let has_exact_gap = self.rows.exact_pitch(self.rows.depths[parent], self.spacing).is_some();
        let mut family = Family {
            parent,
            aims,
            has_fork: [false; 2],
            has_roof: [false; 2],
            has_exact_gap,
            may_bend: has_exact_gap || self.is_crowded || has_ports,
            has_ports,
            max_pitch_for_slope: f64::INFINITY,
        };

        for child in self.joined_children(parent) {
            let child_footprint = &self.rows.footprints[child];
            if child_footprint.edge_shape == EdgeShape::Straight {
                continue;
            }
            // A fork or a roof starts at the parent's bottom, and so then do all its other edges.
            let bottom = footprint.depth(Role::Parent);
            family.aims = AimRange { min: bottom, max: bottom };

            let run = self.x(child) - self.x(parent);
            if child_footprint.edge_shape == EdgeShape::Roof {
                // A roof cannot bend, and a bent edge beside it would start inside it.
                family.may_bend = false;
                let clearance = self.spacing.scaled(CLEARANCE);
                family.has_roof[LEFT] |= run - child_footprint.roof_half_width < clearance;
                family.has_roof[RIGHT] |= run + child_footprint.roof_half_width > -clearance;
            } else if !self.is_straight_down(parent, child) {
                family.has_fork[side_of(run)] = true;
            }
        }
        if self.joined_children(parent).nth(MIN_FAN_CHILDREN - 1).is_some() {
            self.limit_fan(&mut family);
        }
        family
    }

    /// Keeps a wide fan from making its level very tall. Its edges get flatter, or if they then could not clear the
    /// children in between, forked.
    fn limit_fan(&self, family: &mut Family) {
        let parent = family.parent;
        let mut longest_run = 0.0_f64;
        let mut pitch_to_clear = 0.0_f64;
        for child in self.joined_children(parent) {
            if self.edge_shape(family, child) == EdgeShape::Straight {
                longest_run = longest_run.max((self.x(child) - self.x(parent)).abs());
                pitch_to_clear =
                    pitch_to_clear.max(self.pitch_to_clear(family, child, self.x(child)));
            }
        }

        let max_pitch = self
            .rows
            .pitch_for_gap(self.rows.depths[parent], self.spacing.scaled(self.spacing.max_fan_gap));
        family.max_pitch_for_slope = max_pitch.max(MIN_FAN_SLOPE * longest_run);
        if pitch_to_clear > family.max_pitch_for_slope && !family.has_ports {
            let bottom = self.rows.footprints[parent].depth(Role::Parent);
            family.aims = AimRange { min: bottom, max: bottom };
            family.has_fork = [true; 2];
        }
    }

    /// Returns the shape of the edge to `child`, which may have to give way to those of its siblings.
    fn edge_shape(&self, family: &Family, child: usize) -> EdgeShape {
        let side = side_of(self.x(child) - self.x(family.parent));
        match self.rows.footprints[child].edge_shape {
            EdgeShape::Straight | EdgeShape::Forked if family.has_roof[side] => EdgeShape::Straight,
            EdgeShape::Straight if family.has_fork[side] => EdgeShape::Forked,
            edge_shape => edge_shape,
        }
    }

    fn child_aims(&self, child: usize) -> AimRange {
        let footprint = &self.rows.footprints[child];
        if footprint.edge_shape == EdgeShape::Roof {
            let top = footprint.depth(Role::Child);
            return AimRange { min: top, max: top };
        }
        let core = footprint.core_depth(Role::Child);
        AimRange { min: core, max: core + footprint.max_slide }
    }

    /// Returns the minimum distance between the rows' lines for the edge to `child`.
    fn min_pitch(&self, family: &Family, child: usize) -> f64 {
        let x = self.x(child);
        match self.edge_shape(family, child) {
            EdgeShape::Forked if family.has_exact_gap => 0.0,
            EdgeShape::Forked => {
                let row = self.rows.depths[family.parent];
                self.rows.pitch_for_gap(row, self.spacing.scaled(FORK_LEVEL_GAP))
            }
            EdgeShape::Roof => {
                let half_width = self.rows.footprints[child].roof_half_width;
                let left = self.min_pitch_for_edge(family, child, x - half_width, MIN_ROOF_SLOPE);
                let right = self.min_pitch_for_edge(family, child, x + half_width, MIN_ROOF_SLOPE);
                left.max(right)
            }
            _ => self.min_pitch_for_edge(family, child, x, self.spacing.min_slope),
        }
    }

    /// Returns the minimum distance between the rows' lines at which an edge from the parent to `end_x` on the child's
    /// row is steep enough, and clears every corner unless it may bend.
    fn min_pitch_for_edge(&self, family: &Family, child: usize, end_x: f64, min_slope: f64) -> f64 {
        let mut pitch = 0.0_f64;
        if !family.has_exact_gap {
            let run = (end_x - self.start_x(family.parent, child)).abs();
            let for_slope = family.aims.min + self.child_aims(child).min + min_slope * run;
            pitch = for_slope.min(family.max_pitch_for_slope);
        }
        if !family.may_bend {
            pitch = pitch.max(self.pitch_to_clear(family, child, end_x));
        }
        pitch + self.rows.footprints[family.parent].drop - self.rows.footprints[child].drop
    }

    /// Returns the minimum pitch at which a straight edge from the parent to `end_x` on the child's row clears
    /// every corner.
    fn pitch_to_clear(&self, family: &Family, child: usize, end_x: f64) -> f64 {
        let parent = family.parent;
        let start = family.aims;
        let end = self.child_aims(child);

        let mut pitch = 0.0_f64;
        for corner in self.corners_near_parent(parent, end_x) {
            pitch = pitch.max(corner.min_pitch(start.max, end.max));
        }
        for corner in self.corners_near_child(parent, child, end_x) {
            pitch = pitch.max(corner.min_pitch(end.max, start.max));
        }
        pitch
    }

    fn corners_near_parent(&self, parent: usize, end_x: f64) -> impl Iterator<Item = Corner> {
        self.corners(parent, Role::Parent, self.x(parent), end_x)
    }

    fn corners_near_child(
        &self,
        parent: usize,
        child: usize,
        end_x: f64,
    ) -> impl Iterator<Item = Corner> {
        self.corners(child, Role::Child, end_x, self.x(parent))
    }

    /// Returns what stands in an edge's way on the row of `node`, where the edge is at `x`: that node's own
    /// label, its neighbour, and all the nodes beyond as one wall. The edge's other end is at `other_x`.
    fn corners(
        &self,
        node: usize,
        role: Role,
        x: f64,
        other_x: f64,
    ) -> impl Iterator<Item = Corner> {
        let rows = self.rows;
        let run = other_x - x;
        let side = side_of(run);
        // `bounds` is measured from the centre of `owner`.
        let near_corner = |owner: usize, bounds: Rect, depth: f64, clearance: f64| {
            let clearance = self.spacing.scaled(clearance);
            let near_side = self.x(owner) + if side == RIGHT { bounds.x0 } else { bounds.x1 };
            // In a crowded row, the edge may start nearer to the corner than the clearance.
            let distance = (near_side - x).abs();
            let along = (distance - clearance).max(distance / 4.0) / run.abs();
            (along < END_OF_EDGE).then_some(Corner { along, depth: depth + clearance })
        };

        let of_label = rows.footprints[node].beside[side]
            .and_then(|label| near_corner(node, label, role.depth_of(label), LABEL_CLEARANCE));

        // Depths are measured from the node's own centre.
        let to_row_line = vec2(0.0, -rows.footprints[node].drop);
        let neighbour = rows.neighbour(node, side);
        let of_neighbour = neighbour.and_then(|neighbour| {
            let extent = rows.footprints[neighbour].extent_on_row() + to_row_line;
            near_corner(neighbour, extent, role.depth_of(extent), CLEARANCE)
        });

        let Reach { above, below } = rows.rows[rows.depths[node]].whole;
        let wall_depth = role.depth_of(Rect::new(0.0, -above, 0.0, below) + to_row_line);
        let of_wall =
            neighbour.and_then(|neighbour| rows.neighbour(neighbour, side)).and_then(|next| {
                near_corner(next, rows.footprints[next].extent, wall_depth, CLEARANCE)
            });

        [of_label, of_neighbour, of_wall].into_iter().flatten()
    }
}
