//! One compact drawing, to a given plan.
//!
//! A parent has one of three shapes. In each the first child is left of the second, and neither is
//! higher than the parent.
//!
//! ```text
//!   fork        down         across
//!     P        1 ← P         P → 2
//!    ↙ ↘           ↓         ↓
//!   1   2          2         1
//! ```
//!
//! Small subtrees, the twigs, are forks throughout, and look as they do in a tidy drawing. The rest
//! is the trunk. A shape depends only on the subtree under it, so equal subtrees are drawn alike.

use super::contour::Contour;
use super::edge_labels::against_edge;
use super::{
    Footprint, LABEL_CLEARANCE, LabelSide, MIN_SLOPE, Placement, Role, SizedTree, Spacing,
    straight_edge,
};
use crate::geometry::{Point, Rect, RectExt, Route, Size, Vec2, point, vec2};
use crate::tree::Topology;

/// The room above and below a node. Rows need less than neighbours, whose labels could run together.
const LEADING: f64 = 2.0;
/// A second child drops past a first of at most this many times its size. A long edge for a small
/// subtree is not worth it, and would take quadratic time down a chain.
const HEAVIEST_PASSED: usize = 8;

#[derive(Debug, Clone, Copy)]
pub struct Plan {
    /// How far left of its parent a first child may be pushed out. Past that the chain is stretched.
    pub max_push: f64,
    /// The least distance between two links of a chain that runs down.
    pub pitch: f64,
    /// The link at which the root's chain turns to run across.
    pub bend: usize,
    /// Whether twigs under a chain that runs across may hang at two levels.
    pub two_tiers: bool,
}

#[derive(Clone, Copy)]
pub struct Measures {
    pub size: Size,
    /// The sum of the squares of the edges' lengths, which is least when they are short and even.
    pub strain: f64,
}

/// A tree with its twigs drawn, ready to try plans on.
pub struct Packer<'a> {
    shape: &'a Topology,
    nodes: &'a SizedTree<'a>,
    spacing: Spacing,
    /// Whether the order child comes first, and the drawing is flipped at the end.
    is_mirrored: bool,
    sizes: &'a [usize],
    largest_twig: usize,
    /// A subtree up to this size may stand both on the root's chain and off it.
    largest_branch: usize,
    /// In reverse preorder.
    trunk: Vec<usize>,
    /// The twigs that hang on the trunk, by their roots in rising order.
    twigs: Vec<(usize, Contour)>,
    twig_strain: f64,
    /// Each node's place from its parent.
    offsets: Vec<Vec2>,
    label_sides: Vec<LabelSide>,
}

/// The size of the largest subtree beside the root's chain.
pub fn largest_branch(shape: &Topology, sizes: &[usize], is_mirrored: bool) -> usize {
    let link = |node: usize| {
        shape.two_children(node).map(|(a, b)| if is_mirrored { (b, a) } else { (a, b) })
    };
    let links = std::iter::successors(link(0), |&(_, next)| link(next));
    links.map(|(branch, _)| sizes[branch]).max().unwrap_or(1)
}

fn padded(rect: Rect) -> Rect {
    rect.inflate(0.0, LEADING)
}

fn with_room(contour: Contour, room: Option<Rect>) -> Contour {
    room.into_iter().fold(contour, |contour, room| contour.with(padded(room)))
}

impl<'a> Packer<'a> {
    pub fn new(
        nodes: &'a SizedTree<'a>,
        spacing: Spacing,
        sizes: &'a [usize],
        is_mirrored: bool,
        largest_twig: usize,
    ) -> Self {
        let shape = nodes.shape();
        let mut packer = Self {
            shape,
            nodes,
            spacing,
            is_mirrored,
            sizes,
            largest_twig,
            largest_branch: largest_branch(shape, sizes, is_mirrored),
            trunk: (0..shape.len()).rev().filter(|&node| sizes[node] > largest_twig).collect(),
            twigs: Vec::new(),
            twig_strain: 0.0,
            offsets: vec![Vec2::ZERO; shape.len()],
            label_sides: vec![LabelSide::Above; shape.len()],
        };
        for node in 1..shape.len() {
            packer.label_sides[node] = packer.real_side(LabelSide::outer(shape.place(node)));
        }
        packer.draw_twigs();
        packer
    }

    /// How many links of the root's chain could run across: none unless only twigs hang on it.
    pub fn bendable_links(&self) -> usize {
        if self.largest_branch <= self.largest_twig { self.trunk.len() } else { 0 }
    }

    pub fn has_a_trunk(&self) -> bool {
        !self.trunk.is_empty()
    }

    fn children(&self, node: usize) -> Option<(usize, usize)> {
        self.shape.two_children(node).map(|(a, b)| if self.is_mirrored { (b, a) } else { (a, b) })
    }

    fn real_side(&self, side: LabelSide) -> LabelSide {
        side.mirrored_if(self.is_mirrored)
    }

    fn flipped(&self, offset: Vec2) -> Vec2 {
        if self.is_mirrored { vec2(-offset.x, offset.y) } else { offset }
    }

    fn footprint_with(&self, node: usize, side: LabelSide) -> Footprint {
        self.nodes.footprint(node, self.real_side(side)).mirrored_if(self.is_mirrored)
    }

    fn footprint(&self, node: usize) -> Footprint {
        self.footprint_with(node, self.label_sides[node])
    }

    fn draw_twigs(&mut self) {
        let mut waiting: Vec<(usize, Contour)> = Vec::new();
        for node in (0..self.shape.len()).rev() {
            if self.sizes[node] > self.largest_twig {
                continue;
            }
            let contour = match self.children(node) {
                None if self.shape.is_leaf(node) => {
                    Contour::of(padded(self.footprint(node).extent))
                }
                None => {
                    let (_, subtree) = waiting.pop().expect("a child is drawn before its parent");
                    self.over_only_child(node, subtree)
                }
                Some(children) => {
                    let subtrees = self.take_two(&mut waiting);
                    self.fork(node, children, subtrees)
                }
            };
            waiting.push((node, contour));
        }
        waiting.reverse();
        self.twigs = waiting;
    }

    /// The contours of the first and the second child, which are the last two that wait.
    fn take_two(&self, waiting: &mut Vec<(usize, Contour)>) -> [Contour; 2] {
        let mut two =
            [(); 2].map(|()| waiting.pop().expect("a child is drawn before its parent").1);
        if self.is_mirrored {
            two.reverse();
        }
        two
    }

    fn over_only_child(&mut self, node: usize, subtree: Contour) -> Contour {
        let (own, child) = (self.footprint(node), node + 1);
        let subtree = with_room(subtree, self.footprint(child).room_above(-1.0));
        let drop = own.extent.y1 + self.edge_room() - LEADING - subtree.bounds.y0;
        self.offsets[child] = vec2(0.0, drop);
        let edge = Rect::from_points(Point::ZERO, self.offsets[child].to_point());
        subtree.shifted(self.offsets[child]).with(edge).with(padded(own.extent))
    }

    fn fork(
        &mut self,
        node: usize,
        (first, second): (usize, usize),
        [left, right]: [Contour; 2],
    ) -> Contour {
        let Spacing { gap, band } = self.spacing;
        let [own, a, b] = [node, first, second].map(|it| self.footprint(it));
        let rooms = [a.room_above(-1.0), b.room_above(1.0)];
        let (left, right) = (with_room(left, rooms[0]), with_room(right, rooms[1]));
        let distance = left.overlap(&right) + gap;
        // From above the gap between the children, neither edge can cut the other child.
        let (least, most) = (a.extent.x1 + gap / 2.0, distance + b.extent.x0 - gap / 2.0);
        let to_first = (distance / 2.0).max(least).min(most);
        let run = to_first.max(distance - to_first);
        // The label's side depends on the node's place, and the fork must not.
        let label = self.nodes.footprint(node, LabelSide::Left).beside[0];
        let past_label = |it: Rect| (it.y1 + LABEL_CLEARANCE) / (-it.x1 - LABEL_CLEARANCE);
        let slope = label.map_or(MIN_SLOPE, past_label).max(MIN_SLOPE);
        let (bottom, rise) = (own.extent.y1, -a.extent.y0.min(b.extent.y0));
        let rise = rooms.iter().flatten().fold(rise, |rise, room| rise.max(-room.y0));
        let (start, end) = (
            own.core_depth(Role::Parent),
            a.core_depth(Role::Child).max(b.core_depth(Role::Child)),
        );
        let drop = (bottom + band + rise).max(start + end + slope * run);
        let offsets = [vec2(-to_first, drop), vec2(distance - to_first, drop)];
        (self.offsets[first], self.offsets[second]) = offsets.into();
        self.twig_strain += offsets[0].length().powi(2) + offsets[1].length().powi(2);

        let share = (bottom + LEADING - start) / (drop - end - start);
        let edges = |share: f64, top: f64, bottom: f64| {
            Rect::new(offsets[0].x * share.min(1.0), top, offsets[1].x * share.min(1.0), bottom)
        };
        let children = left.shifted(offsets[0]).joined(right.shifted(offsets[1]));
        let beside_parent = edges(share, 0.0, bottom).union(own.extent);
        children.with(edges(1.0, bottom + LEADING, drop)).with(padded(beside_parent))
    }

    /// Draws the trunk to `plan`. The last plan tried is the one that [`Self::placement`] gives.
    pub fn pack(&mut self, plan: Plan) -> Measures {
        let mut waiting: Vec<Contour> = Vec::new();
        let mut strain = self.twig_strain;
        let tier = self.twigs.iter().map(|twig| twig.1.bounds.height()).fold(0.0, f64::max);
        for step in 0..self.trunk.len() {
            let (node, link) = (self.trunk[step], self.trunk.len() - 1 - step);
            let Some((first, second)) = self.children(node) else { continue };
            let mut subtree =
                |child: usize| match self.twigs.binary_search_by_key(&child, |it| it.0) {
                    Ok(found) => self.twigs[found].1.clone(),
                    Err(_) => waiting.pop().expect("a child is drawn before its parent"),
                };
            let mut subtrees = [first.min(second), first.max(second)].map(&mut subtree);
            if self.is_mirrored {
                subtrees.reverse();
            }
            waiting.push(if link >= plan.bend {
                // A label keeps off the edge that comes in, and the two that go out.
                let turns_here = link == plan.bend && link > 0;
                self.label_sides[node] =
                    if turns_here { LabelSide::Left } else { LabelSide::Above };
                self.across(node, (first, second), subtrees, plan.two_tiers.then_some(tier))
            } else {
                let is_first = node != 0 && self.shape.is_leaf(node - 1) == self.is_mirrored;
                self.label_sides[node] = if is_first { LabelSide::Above } else { LabelSide::Right };
                self.down(node, (first, second), subtrees, plan)
            });
            strain += self.offsets[first].length().powi(2) + self.offsets[second].length().powi(2);
        }
        let whole = waiting.last().unwrap_or(&self.twigs[0].1);
        Measures { size: whole.bounds.size() - Size::new(0.0, 2.0 * LEADING), strain }
    }

    /// The least distance along a row between two nodes with an edge between them.
    fn edge_along_row(&self, from: &Footprint, to: usize) -> f64 {
        from.body.half_width + self.edge_room() + self.footprint(to).body.half_width
    }

    /// The least distance to a child straight below. All that is level with it must pass under the parent too.
    fn min_drop(&self, from: &Footprint, to: usize, subtree: &Contour) -> f64 {
        let for_the_edge = self.edge_room() - self.footprint(to).extent.y0;
        from.extent.y1 + for_the_edge.max(LEADING - subtree.bounds.y0)
    }

    /// An edge on an axis has no slope to lengthen it, so it gets a little more than a band.
    fn edge_room(&self) -> f64 {
        1.1 * self.spacing.band
    }

    fn down(
        &mut self,
        node: usize,
        (first, second): (usize, usize),
        [left, below]: [Contour; 2],
        plan: Plan,
    ) -> Contour {
        let mut own = self.footprint(node);
        if self.sizes[node] <= self.largest_branch {
            let extents =
                [LabelSide::Above, LabelSide::Right].map(|it| self.footprint_with(node, it).extent);
            own.extent = extents[0].union(extents[1]);
        }
        let gap = self.spacing.gap;
        let left = with_room(left, self.footprint(first).room_beside(1.0));
        let below = with_room(below, self.footprint(second).room_above(1.0));
        let stem = |drop: f64| {
            Contour::of(Rect::from_points(Point::ZERO, point(0.0, drop))).with(padded(own.extent))
        };
        let past_parent = left.overlap(&stem(left.bounds.y1)) + gap;
        let nearest = past_parent.max(self.edge_along_row(&own, first));
        let mut drop = plan.pitch.max(self.min_drop(&own, second, &below));
        if self.sizes[first] <= HEAVIEST_PASSED * self.sizes[second] {
            let furthest = nearest.max(plan.max_push + left.bounds.x0);
            drop = left.drop_for(&below, furthest - gap, drop);
        }
        let below = below.shifted(vec2(0.0, drop));
        let push = nearest.max(left.overlap(&below) + gap);
        (self.offsets[first], self.offsets[second]) = (vec2(-push, 0.0), vec2(0.0, drop));
        below.joined(stem(drop)).joined(left.shifted(self.offsets[first]))
    }

    fn across(
        &mut self,
        node: usize,
        (first, second): (usize, usize),
        [below, right]: [Contour; 2],
        tier: Option<f64>,
    ) -> Contour {
        let (own, gap) = (self.footprint(node), self.spacing.gap);
        let below = with_room(below, self.footprint(first).room_above(-1.0));
        let right = with_room(right, self.footprint(second).room_beside(-1.0));
        let nearest = self.edge_along_row(&own, second);
        let hang = |drop: f64| {
            let edge = Rect::from_points(Point::ZERO, point(0.0, drop));
            let hung = below.clone().shifted(vec2(0.0, drop)).with(edge).with(padded(own.extent));
            (drop, nearest.max(hung.overlap(&right) + gap), hung)
        };
        let near = hang(self.min_drop(&own, first, &below));
        // A long edge must save more than a gap to be worth it.
        let far = tier.map(|tier| hang(near.0 + tier)).filter(|far| far.1 + gap < near.1);
        let (drop, push, hung) = far.unwrap_or(near);
        (self.offsets[first], self.offsets[second]) = (vec2(0.0, drop), vec2(push, 0.0));
        hung.joined(right.shifted(self.offsets[second]))
    }

    pub fn placement(self) -> Placement {
        let nodes = self.shape.len();
        let (mut centers, mut edges) = (vec![Point::ZERO; nodes], vec![Default::default(); nodes]);
        let mut edge_labels = Vec::new();
        for (parent, child) in self.shape.edges() {
            let offset = self.flipped(self.offsets[child]);
            centers[child] = centers[parent] + offset;
            let (start, end) =
                straight_edge(&self.footprint(parent), &self.footprint(child), offset);
            edges[child] = (centers[parent] + start, centers[parent] + end);
            let route = Route::straight(edges[child].0, edges[child].1);
            let footprint = self.nodes.footprint(child, self.real_side(self.label_sides[child]));
            let outward = if child == parent + 1 { -1.0 } else { 1.0 };
            let room = match offset.y == 0.0 {
                true => footprint.room_beside(-outward).map(|room| room.placed_at(centers[child])),
                false => footprint
                    .room_above(outward)
                    .map(|room| against_edge(room, centers[child], &route)),
            };
            edge_labels.extend(room.map(|room| (child, room)));
        }
        edge_labels.sort_unstable_by_key(|label| label.0);
        let label_sides = self.label_sides.iter().map(|&side| self.real_side(side)).collect();
        Placement { centers, edges, label_sides, edge_labels, ..Placement::default() }
    }
}
