//! Draws a binary tree to one plan, for the compact arrangement (`compact.rs`), which compares the plans.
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
//! Small subtrees, the *twigs*, are forks throughout, and look as in a tidy drawing, in rows. The rest is the
//! *trunk*. A *chain* is a line of second children, and a *branch* is the subtree of a first child on the root's
//! chain. A shape depends only on the subtree under it, so equal subtrees are drawn alike.
//!
//! y grows downwards. A *drop* is a distance down and a *push* is one sideways. A subtree's [`Contour`] is how far it
//! extends to the left and to the right at each height, and a node's [`Footprint`] is the space that it takes.

use super::contour::Contour;
use super::footprint::Role;
use super::place::{Placement, Structure};
use super::spacing::{LABEL_CLEARANCE, Spacing};
use super::{Constraints, Footprint, LabelSide, SizedTree};
use crate::geometry::{Point, Rect, Size, Vec2, point, vec2};
use crate::tree::Topology;

/// The space above and below a node. Rows need less than neighbours, whose labels could run together.
const LEADING: f64 = 2.0;
/// A second child may drop below its sibling's subtree only if that has at most this many times as many nodes. A
/// long edge for a small subtree is not worth it, and would take quadratic time down a chain.
const MAX_SIZE_RATIO_TO_PASS: usize = 8;
/// A vertical or horizontal edge has no slope to lengthen it, so it gets this many level gaps, unless the gap is exact.
const AXIS_EDGE_GAPS: f64 = 1.1;

/// The signs of x.
const LEFTWARD: f64 = -1.0;
const RIGHTWARD: f64 = 1.0;

/// How a tree is divided into a trunk and twigs.
#[derive(Clone, Copy)]
pub struct Style {
    /// Whether each parent's children are swapped, and the drawing is flipped back at the end.
    pub is_mirrored: bool,
    /// A subtree of at most this many nodes is a twig.
    pub max_twig_size: usize,
}

/// How the trunk is drawn.
#[derive(Debug, Clone, Copy)]
pub struct Plan {
    /// How far left of its parent a first child's subtree may be pushed. Past that the chain is stretched.
    pub max_push: f64,
    /// The minimum distance between two nodes of a chain that runs down.
    pub pitch: f64,
    /// How many nodes of the root's chain run down before it turns to run across. `usize::MAX` means never.
    pub bend: usize,
    /// Whether twigs under a chain that runs across may hang at two levels.
    pub has_two_levels: bool,
}

impl Plan {
    /// Stretches the chain whenever that saves width.
    pub const NARROWEST: Self =
        Self { max_push: 0.0, pitch: 0.0, bend: usize::MAX, has_two_levels: false };
    /// Never stretches the chain.
    pub const WIDEST: Self = Self { max_push: f64::INFINITY, ..Self::NARROWEST };
}

/// What a drawing is judged by.
#[derive(Clone, Copy)]
pub struct Measures {
    pub size: Size,
    /// The sum of the squares of the edges' lengths, which is smallest when they are short and even.
    pub strain: f64,
}

/// A child whose subtree is drawn.
struct Subtree {
    root: usize,
    /// Measured from the centre of `root`.
    contour: Contour,
}

/// A first child that hangs under its parent, in the shape "across".
struct Hanging {
    /// From the parent down to the first child.
    drop: f64,
    /// From the parent across to the second child.
    push: f64,
    /// Around the parent and the first child's subtree.
    contour: Contour,
}

/// A tree with its twigs drawn, ready to try plans on.
pub struct Packer<'tree, 'sizes> {
    tree: &'tree SizedTree<'tree>,
    topology: &'tree Topology,
    spacing: Spacing,
    style: Style,
    /// The number of nodes in each subtree.
    sizes: &'sizes [usize],
    /// The number of nodes in the largest branch. A subtree no larger may occur both on the root's chain and off it.
    largest_branch: usize,
    /// The nodes of the trunk, in reverse preorder.
    trunk: Vec<usize>,
    /// The twigs that hang on the trunk, sorted by their roots.
    twigs: Vec<Subtree>,
    /// The twigs' part of [`Measures::strain`], which no plan changes.
    twig_strain: f64,
    /// Each node's offset from its parent, before any flip.
    offsets: Vec<Vec2>,
    /// The side of each node's label, before any flip.
    label_sides: Vec<LabelSide>,
}

/// Returns a node's two children, swapped if `is_mirrored`, or `None` unless it has two.
fn ordered_children(topology: &Topology, node: usize, is_mirrored: bool) -> Option<(usize, usize)> {
    let (first, second) = topology.two_children(node)?;
    Some(if is_mirrored { (second, first) } else { (first, second) })
}

/// Returns the number of nodes in the largest branch. `sizes` has that number for each subtree.
pub fn largest_branch(topology: &Topology, sizes: &[usize], is_mirrored: bool) -> usize {
    let mut largest = 1;
    let mut node = 0;
    while let Some((branch, next)) = ordered_children(topology, node, is_mirrored) {
        largest = largest.max(sizes[branch]);
        node = next;
    }
    largest
}

/// Takes the subtree that was drawn last.
fn pop(stack: &mut Vec<Subtree>) -> Subtree {
    stack.pop().expect("a child is drawn before its parent")
}

/// Returns the box of an edge that runs `drop` straight down from 0, 0.
fn vertical_edge(drop: f64) -> Rect {
    Rect::from_points(Point::ZERO, point(0.0, drop))
}

impl<'tree, 'sizes> Packer<'tree, 'sizes> {
    pub fn new(
        tree: &'tree SizedTree<'tree>,
        spacing: Spacing,
        sizes: &'sizes [usize],
        style: Style,
    ) -> Self {
        let topology = tree.topology();
        let node_count = topology.len();
        let outer_side =
            |node: usize| LabelSide::outer(topology.place(node)).mirrored_if(style.is_mirrored);
        let mut packer = Self {
            tree,
            topology,
            spacing,
            style,
            sizes,
            largest_branch: largest_branch(topology, sizes, style.is_mirrored),
            trunk: (0..node_count)
                .rev()
                .filter(|&node| sizes[node] > style.max_twig_size)
                .collect(),
            twigs: Vec::new(),
            twig_strain: 0.0,
            offsets: vec![Vec2::ZERO; node_count],
            label_sides: (0..node_count).map(outer_side).collect(),
        };
        packer.draw_twigs();
        packer
    }

    /// Returns how many nodes of the root's chain could run across: none unless only twigs hang on it.
    pub fn bendable_length(&self) -> usize {
        if self.largest_branch <= self.style.max_twig_size { self.trunk.len() } else { 0 }
    }

    pub fn has_a_trunk(&self) -> bool {
        !self.trunk.is_empty()
    }

    /// Draws the trunk to `plan`, and measures the whole drawing.
    pub fn pack(&mut self, plan: Plan) -> Measures {
        let tallest_twig =
            self.twigs.iter().map(|twig| twig.contour.bounds.height()).fold(0.0, f64::max);
        let second_level = plan.has_two_levels.then_some(tallest_twig);

        let mut stack = Vec::new();
        let mut strain = self.twig_strain;
        for step in 0..self.trunk.len() {
            let node = self.trunk[step];
            let Some((first, second)) = self.topology.two_children(node) else { continue };
            let first = self.take_subtree(first, &mut stack);
            let second = self.take_subtree(second, &mut stack);
            let (first, second) = self.in_drawing_order(first, second);
            let children = [first.root, second.root];

            // A plan has a bend only if the trunk is just the root's chain.
            let index_on_chain = self.trunk.len() - 1 - step;
            self.label_sides[node] = self.trunk_label_side(node, index_on_chain, plan);
            let contour = if index_on_chain >= plan.bend {
                self.across(node, first, second, second_level)
            } else {
                self.down(node, first, second, plan)
            };
            stack.push(Subtree { root: node, contour });
            strain += self.strain(children);
        }

        // A tree with no trunk is a single twig.
        let whole = stack.last().unwrap_or(&self.twigs[0]);
        Measures {
            size: whole.contour.bounds.size() - Size::new(0.0, 2.0 * self.leading()),
            strain,
        }
    }

    /// Draws the trunk to `plan`, and returns where every node is.
    pub fn into_placement(mut self, plan: Plan) -> Placement<'tree> {
        self.pack(plan);
        let Self { tree, topology, spacing, style, mut offsets, mut label_sides, .. } = self;

        if style.is_mirrored {
            for (offset, side) in offsets.iter_mut().zip(&mut label_sides) {
                offset.x = -offset.x;
                *side = side.mirrored_if(style.is_mirrored);
            }
        }

        let mut centers = vec![Point::ZERO; topology.len()];
        for (parent, child) in topology.edges() {
            centers[child] = centers[parent] + offsets[child];
        }
        Placement::new(tree, spacing, centers, label_sides, Structure::Packed { offsets })
    }

    fn draw_twigs(&mut self) {
        // In reverse preorder, a parent finds its children's subtrees on top of the stack, the first uppermost.
        let mut stack = Vec::new();
        for node in (0..self.topology.len()).rev() {
            if self.sizes[node] > self.style.max_twig_size {
                continue;
            }
            let contour = if self.topology.is_leaf(node) {
                Contour::of(self.padded(self.footprint(node).extent))
            } else if self.topology.two_children(node).is_some() {
                let first = pop(&mut stack);
                let second = pop(&mut stack);
                let (first, second) = self.in_drawing_order(first, second);
                self.fork(node, first, second)
            } else {
                self.over_only_child(node, pop(&mut stack))
            };
            stack.push(Subtree { root: node, contour });
        }
        stack.reverse();
        self.twigs = stack;
    }

    /// Returns a copy of the twig at `root`, or else takes the part of the trunk that was drawn last.
    fn take_subtree(&self, root: usize, stack: &mut Vec<Subtree>) -> Subtree {
        match self.twigs.binary_search_by_key(&root, |twig| twig.root) {
            Ok(index) => Subtree { root, contour: self.twigs[index].contour.clone() },
            Err(_) => pop(stack),
        }
    }

    fn in_drawing_order(&self, first: Subtree, second: Subtree) -> (Subtree, Subtree) {
        if self.style.is_mirrored { (second, first) } else { (first, second) }
    }

    /// Returns the side on which a label avoids the edge that comes in and the two that go out.
    fn trunk_label_side(&self, node: usize, index_on_chain: usize, plan: Plan) -> LabelSide {
        if index_on_chain >= plan.bend {
            let turns_here = index_on_chain == plan.bend && index_on_chain > 0;
            return if turns_here { LabelSide::Left } else { LabelSide::Above };
        }
        // In preorder a second child follows a leaf, and a first child does not.
        let is_drawn_first = node != 0 && self.topology.is_leaf(node - 1) == self.style.is_mirrored;
        if is_drawn_first { LabelSide::Above } else { LabelSide::Right }
    }

    /// Puts a child straight under its parent. Like the three shapes, it returns the contour of the whole.
    fn over_only_child(&mut self, node: usize, child: Subtree) -> Contour {
        let parent = self.footprint(node);
        let label = self.footprint(child.root).edge_label_space_above(LEFTWARD, self.spacing);
        let below = self.with_edge_label(child.contour, label);

        let drop = if self.spacing_under(node).is_level_gap_exact {
            self.min_drop(node, &parent, &self.footprint(child.root), &below)
        } else {
            parent.extent.y1 + self.axis_edge_length(node) - self.leading() - below.bounds.y0
        };
        self.offsets[child.root] = vec2(0.0, drop);
        below.shifted(vec2(0.0, drop)).with(vertical_edge(drop)).with(self.padded(parent.extent))
    }

    /// Puts both children on one row under their parent.
    fn fork(&mut self, node: usize, first: Subtree, second: Subtree) -> Contour {
        let Spacing { sibling_gap, level_gap, is_level_gap_exact, .. } = self.spacing_under(node);
        let parent = self.footprint(node);
        let left_child = self.footprint(first.root);
        let right_child = self.footprint(second.root);
        let left_label = left_child.edge_label_space_above(LEFTWARD, self.spacing);
        let right_label = right_child.edge_label_space_above(RIGHTWARD, self.spacing);
        // From here on, each child's y is measured from the line of their row.
        let left_drop = vec2(0.0, left_child.drop);
        let right_drop = vec2(0.0, right_child.drop);
        let left = self.with_edge_label(first.contour, left_label).shifted(left_drop);
        let right = self.with_edge_label(second.contour, right_label).shifted(right_drop);
        let left_label = left_label.map(|label| label + left_drop);
        let right_label = right_label.map(|label| label + right_drop);

        // The parent stands over the gap between the children, from where neither edge can cut the other child.
        let distance = left.overlap(&right) + sibling_gap;
        let min_to_left = left_child.extent.x1 + sibling_gap / 2.0;
        let max_to_left = distance + right_child.extent.x0 - sibling_gap / 2.0;
        let to_left = (distance / 2.0).max(min_to_left).min(max_to_left);
        let to_right = distance - to_left;

        // The row is low enough to leave a level gap, and to make both edges steep enough.
        let bottom = parent.extent.y1;
        let node_ascent = -left_child.extent_on_row().y0.min(right_child.extent_on_row().y0);
        let mut ascent = node_ascent;
        for label in [left_label, right_label].into_iter().flatten() {
            ascent = ascent.max(-label.y0);
        }
        // An exact gap holds the labels of the edges, if it can.
        let gap_and_ascent = if is_level_gap_exact {
            (level_gap + node_ascent).max(ascent + self.leading() / 2.0)
        } else {
            level_gap + ascent
        };
        // An edge points at the ends of its nodes' cores, which are this far from their centres.
        let start_aim = parent.core_depth(Role::Parent);
        let aim_on_row = |child: &Footprint| child.core_depth(Role::Child) - child.drop;
        let end_aim = aim_on_row(&left_child).max(aim_on_row(&right_child));
        let drop_for_slope =
            start_aim + end_aim + self.min_fork_slope(node) * to_left.max(to_right);
        let drop = (bottom + gap_and_ascent).max(drop_for_slope);

        self.offsets[first.root] = vec2(-to_left, drop) + left_drop;
        self.offsets[second.root] = vec2(to_right, drop) + right_drop;
        self.twig_strain += self.strain([first.root, second.root]);

        // The edges take two boxes: a narrow one level with the parent, and a wide one under it.
        let under_parent = (bottom + self.leading()).min(drop);
        let fraction = ((under_parent - start_aim) / (drop - end_aim - start_aim)).min(1.0);
        let upper_edges = Rect::new(-to_left * fraction, 0.0, to_right * fraction, bottom);
        let lower_edges = Rect::new(-to_left, under_parent, to_right, drop);
        left.shifted(vec2(-to_left, drop))
            .joined(right.shifted(vec2(to_right, drop)))
            .with(lower_edges)
            .with(self.padded(upper_edges.union(parent.extent)))
    }

    /// Returns the minimum slope at which a fork's edges pass under a label beside `node`.
    fn min_fork_slope(&self, node: usize) -> f64 {
        // The label's side depends on the node's position, and the fork must not, so this always tries the left.
        let [on_left, _] = self.tree.footprint(node, LabelSide::Left).beside;
        let spacing = self.spacing_under(node);
        let min_slope = if spacing.is_level_gap_exact { 0.0 } else { spacing.min_slope };
        let Some(label) = on_left else { return min_slope };
        let clearance = self.spacing.scaled(LABEL_CLEARANCE);
        ((label.y1 + clearance) / (-label.x1 - clearance)).max(min_slope)
    }

    /// Puts the first child left of its parent, and the second straight under it.
    fn down(&mut self, node: usize, first: Subtree, second: Subtree, plan: Plan) -> Contour {
        let gap = self.spacing_under(node).sibling_gap;
        let mut parent = self.footprint(node);
        if self.sizes[node] <= self.largest_branch {
            // An equal subtree elsewhere may have its label on the other side, and must be drawn alike.
            let label_above = self.footprint_with_label_on(node, LabelSide::Above).extent;
            let label_right = self.footprint_with_label_on(node, LabelSide::Right).extent;
            parent.extent = label_above.union(label_right);
        }
        let left_child = self.footprint(first.root);
        let lower_child = self.footprint(second.root);
        let left = self.with_edge_label(
            first.contour,
            left_child.edge_label_space_beside(RIGHTWARD, self.spacing),
        );
        let below = self.with_edge_label(
            second.contour,
            lower_child.edge_label_space_above(RIGHTWARD, self.spacing),
        );

        let parent_box = self.padded(parent.extent);
        let parent_with_edge = |drop: f64| Contour::of(vertical_edge(drop)).with(parent_box);
        let past_parent = left.overlap(&parent_with_edge(left.bounds.y1)) + gap;
        let min_push = past_parent.max(self.min_distance_along_row(node, &parent, &left_child));

        let mut drop = plan.pitch.max(self.min_drop(node, &parent, &lower_child, &below));
        if self.sizes[first.root] <= MAX_SIZE_RATIO_TO_PASS * self.sizes[second.root] {
            let max_push = min_push.max(plan.max_push + left.bounds.x0);
            drop = left.drop_for(&below, max_push - gap, drop);
        }
        let below = below.shifted(vec2(0.0, drop));
        let push = min_push.max(left.overlap(&below) + gap);

        self.offsets[first.root] = vec2(-push, 0.0);
        self.offsets[second.root] = vec2(0.0, drop);
        below.joined(parent_with_edge(drop)).joined(left.shifted(vec2(-push, 0.0)))
    }

    /// Puts the first child straight under its parent, and the second right of it. If `second_level` is given,
    /// the first may hang that much lower, to let the second come nearer.
    fn across(
        &mut self,
        node: usize,
        first: Subtree,
        second: Subtree,
        second_level: Option<f64>,
    ) -> Contour {
        let gap = self.spacing_under(node).sibling_gap;
        let parent = self.footprint(node);
        let lower_child = self.footprint(first.root);
        let right_child = self.footprint(second.root);
        let below = self.with_edge_label(
            first.contour,
            lower_child.edge_label_space_above(LEFTWARD, self.spacing),
        );
        let right = self.with_edge_label(
            second.contour,
            right_child.edge_label_space_beside(LEFTWARD, self.spacing),
        );

        let min_push = self.min_distance_along_row(node, &parent, &right_child);
        let hang = |drop: f64| {
            let lowered = below.clone().shifted(vec2(0.0, drop));
            let contour = lowered.with(vertical_edge(drop)).with(self.padded(parent.extent));
            Hanging { drop, push: min_push.max(contour.overlap(&right) + gap), contour }
        };
        let mut hanging = hang(self.min_drop(node, &parent, &lower_child, &below));
        if let Some(extra_drop) = second_level {
            // A long edge must save more than a gap to be worth it.
            let lower = hang(hanging.drop + extra_drop);
            if lower.push + gap < hanging.push {
                hanging = lower;
            }
        }

        self.offsets[first.root] = vec2(0.0, hanging.drop);
        self.offsets[second.root] = vec2(hanging.push, 0.0);
        hanging.contour.joined(right.shifted(vec2(hanging.push, 0.0)))
    }

    /// Returns the minimum distance between the centres of a parent and a child beside it.
    fn min_distance_along_row(&self, node: usize, parent: &Footprint, child: &Footprint) -> f64 {
        parent.body.half_width + self.axis_edge_length(node) + child.body.half_width
    }

    /// Returns the minimum distance to a child straight below. The child's whole `subtree` must be under the parent.
    fn min_drop(
        &self,
        node: usize,
        parent: &Footprint,
        child: &Footprint,
        subtree: &Contour,
    ) -> f64 {
        let for_the_edge = self.axis_edge_length(node) - child.extent.y0;
        parent.extent.y1 + for_the_edge.max(self.leading() - subtree.bounds.y0)
    }

    /// Returns the spacing between `node` and its children, with any gaps of its own.
    fn spacing_under(&self, node: usize) -> Spacing {
        let Constraints { sibling_gap, level_gap, .. } = *self.tree.constraints(node);
        Spacing {
            sibling_gap: sibling_gap.unwrap_or(self.spacing.sibling_gap),
            level_gap: level_gap.unwrap_or(self.spacing.level_gap),
            is_level_gap_exact: level_gap.is_some() || self.spacing.is_level_gap_exact,
            ..self.spacing
        }
    }

    /// Returns the length of a vertical or horizontal edge from `node`.
    fn axis_edge_length(&self, node: usize) -> f64 {
        let Spacing { level_gap, is_level_gap_exact, .. } = self.spacing_under(node);
        if is_level_gap_exact { level_gap } else { AXIS_EDGE_GAPS * level_gap }
    }

    fn leading(&self) -> f64 {
        self.spacing.scaled(LEADING).min(self.spacing.level_gap / 2.0)
    }

    /// Returns the sum of the squared lengths of the edges to two children.
    fn strain(&self, [first, second]: [usize; 2]) -> f64 {
        self.offsets[first].length().powi(2) + self.offsets[second].length().powi(2)
    }

    fn padded(&self, rect: Rect) -> Rect {
        rect.inflate(0.0, self.leading())
    }

    fn with_edge_label(&self, contour: Contour, label: Option<Rect>) -> Contour {
        match label {
            Some(label) => contour.with(self.padded(label)),
            None => contour,
        }
    }

    /// Returns a node's footprint before any flip.
    fn footprint(&self, node: usize) -> Footprint {
        self.footprint_with_label_on(node, self.label_sides[node])
    }

    fn footprint_with_label_on(&self, node: usize, side: LabelSide) -> Footprint {
        let is_mirrored = self.style.is_mirrored;
        self.tree.footprint(node, side.mirrored_if(is_mirrored)).mirrored_if(is_mirrored)
    }
}
