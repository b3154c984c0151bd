//! Finds the positions along the rows for the tidy arrangement, which has a row for each depth.
//!
//! This is Reingold and Tilford's method, for nodes of any width. Walker extended it to any number of children,
//! and Buchheim, Jünger and Leipert made that linear.
//!
//! A subtree's left or right *contour* is its outermost node on each row. From left to right, each child's
//! subtree is pushed against those before it until the facing contours are one gap apart. A *thread* is a
//! pointer from a leaf to the contour's next node, so a push costs only the shallower side's height.
//!
//! Nodes are numbered in preorder, so the root is 0 and a first child directly follows its parent.

use super::SizedTree;
use super::footprint_table::FootprintTable;
use crate::tree::Topology;

/// Indices into a pair of values for the two sides of a subtree.
const LEFT: usize = 0;
const RIGHT: usize = 1;

/// Marks the end of a contour. It is the root's index, which is free because the root follows no node.
const END_OF_CONTOUR: u32 = 0;

/// A node on a contour, and its x from the root of the subtree being traced.
#[derive(Clone, Copy)]
struct ContourNode {
    node: usize,
    x: f64,
}

impl ContourNode {
    fn shifted(self, shift: f64) -> Self {
        Self { x: self.x + shift, ..self }
    }
}

/// A subtree that is laid out, or several that stand side by side.
#[derive(Clone, Copy)]
struct Subtree {
    /// The left and the right end of its lowest row.
    extremes: [ContourNode; 2],
    /// How many rows it has under its top one.
    height: usize,
}

impl Subtree {
    fn leaf(node: usize) -> Self {
        Self { extremes: [ContourNode { node, x: 0.0 }; 2], height: 0 }
    }

    fn shifted(self, shift: f64) -> Self {
        Self { extremes: self.extremes.map(|extreme| extreme.shifted(shift)), ..self }
    }
}

/// A child of the parent that is being laid out.
#[derive(Clone, Copy, Default)]
struct Child {
    node: usize,
    height: usize,
    /// Its distance from the first child.
    x: f64,
    /// Small subtrees between large ones are spread evenly, and those moves are summed up at the end. From this
    /// child on, each moves `slope` further than the one before.
    slope: f64,
    /// From this child on, all move this much further.
    jump: f64,
}

struct Walker<'a> {
    tree: &'a SizedTree<'a>,
    topology: &'a Topology,
    footprints: &'a mut FootprintTable,
    default_gap: f64,
    /// The gap between the subtrees of the current parent's children.
    gap: f64,
    /// Each node's x from its parent.
    offsets: Vec<f64>,
    /// The node after each node on its left and its right contour: a child, the end of a thread, or
    /// [`END_OF_CONTOUR`].
    next: Vec<[u32; 2]>,
    /// How far each leaf's thread leads sideways.
    thread_offsets: Vec<f64>,
    /// The current parent's children so far.
    children: Vec<Child>,
    /// The indices in `children` of those whose subtrees can be seen from the right. Each is taller than the next.
    visible: Vec<usize>,
}

/// Returns each node's x, with the root at 0.
///
/// Whenever a subtree is complete, `on_subtree` gets its root and each of its nodes' x from their parents. It may then
/// enlarge the footprints on the subtree's contours, to keep other nodes away.
pub fn positions(
    tree: &SizedTree<'_>,
    footprints: &mut FootprintTable,
    default_gap: f64,
    mut on_subtree: impl FnMut(usize, &[f64], &mut FootprintTable),
) -> Vec<f64> {
    let topology = tree.topology();
    let node_count = topology.len();
    let mut walker = Walker {
        tree,
        topology,
        footprints,
        default_gap,
        gap: default_gap,
        offsets: vec![0.0; node_count],
        next: vec![[END_OF_CONTOUR; 2]; node_count],
        thread_offsets: vec![0.0; node_count],
        children: Vec::new(),
        visible: Vec::new(),
    };

    // In reverse preorder, a parent finds its children's subtrees on top of the stack, the first uppermost.
    let mut stack = Vec::new();
    for node in (0..node_count).rev() {
        let subtree = if topology.is_leaf(node) {
            Subtree::leaf(node)
        } else {
            walker.join(node, &mut stack)
        };
        on_subtree(node, &walker.offsets, walker.footprints);
        stack.push(subtree);
    }

    let mut xs = walker.offsets;
    for (parent, child) in topology.edges() {
        xs[child] += xs[parent];
    }
    xs
}

impl Walker<'_> {
    /// Returns the node one row further down the contour on `side`, or `None` where that contour ends.
    fn next_on_contour(&self, from: ContourNode, side: usize) -> Option<ContourNode> {
        let node = self.next[from.node][side];
        if node == END_OF_CONTOUR {
            return None;
        }
        let node = node as usize;
        let step = if self.topology.is_leaf(from.node) {
            self.thread_offsets[from.node]
        } else {
            self.offsets[node]
        };
        Some(ContourNode { node, x: from.x + step })
    }

    fn add_thread(&mut self, leaf: ContourNode, to: ContourNode) {
        self.next[leaf.node] = [to.node as u32; 2];
        self.thread_offsets[leaf.node] = to.x - leaf.x;
    }

    /// Takes the children's subtrees from `stack` and sets them side by side, with `parent` over the middle or over
    /// the child that asks for that.
    fn join(&mut self, parent: usize, stack: &mut Vec<Subtree>) -> Subtree {
        let mut next_subtree = || stack.pop().expect("a child is laid out before its parent");

        self.gap = self.tree.constraints(parent).sibling_gap.unwrap_or(self.default_gap);
        let first = parent + 1;
        let mut siblings = next_subtree();
        self.children.clear();
        self.children.push(Child { node: first, height: siblings.height, ..Child::default() });
        self.visible.clear();
        self.visible.push(0);
        for child in self.topology.children(parent).skip(1) {
            siblings = self.add_sibling(siblings, child, next_subtree());
        }

        let last = self.children[self.children.len() - 1];
        let mut parent_x = last.x / 2.0;
        let mut slope = 0.0;
        let mut shift = 0.0;
        for child in &mut self.children {
            slope += child.slope;
            shift += slope + child.jump;
            child.x += shift;
            if self.tree.edge_constraints(child.node).is_under_parent {
                parent_x = child.x;
            }
        }
        for child in &self.children {
            self.offsets[child.node] = child.x - parent_x;
        }

        self.next[parent] = [first as u32, last.node as u32];
        Subtree { height: siblings.height + 1, ..siblings.shifted(-parent_x) }
    }

    /// Pushes the `subtree` of `node` against its `siblings` so far, and returns the whole.
    fn add_sibling(&mut self, siblings: Subtree, node: usize, subtree: Subtree) -> Subtree {
        let index = self.children.len();
        let previous = self.children[index - 1];
        self.children.push(Child {
            node,
            height: subtree.height,
            x: previous.x,
            ..Child::default()
        });

        // Walk down the facing contours. `owner` is the entry of `visible` whose subtree contains `on_left`.
        let mut on_left = Some(ContourNode { node: previous.node, x: previous.x });
        let mut on_right = Some(ContourNode { node, x: 0.0 });
        let mut owner = self.visible.len() - 1;
        let mut row = 0;
        while let (Some(left), Some(right)) = (on_left, on_right) {
            if row > self.children[self.visible[owner]].height {
                owner -= 1;
            }
            let left_edge = left.x + self.footprints[left.node].extent.x1;
            let right_edge = right.x + self.footprints[right.node].extent.x0;
            self.push_newest_to(left_edge + self.gap - right_edge, self.visible[owner]);

            on_left = self.next_on_contour(left, RIGHT);
            on_right = self.next_on_contour(right, LEFT);
            row += 1;
        }

        // The new subtree hides those that are no taller than it.
        while self
            .visible
            .last()
            .is_some_and(|&child| self.children[child].height <= subtree.height)
        {
            self.visible.pop();
        }
        self.visible.push(index);

        // The shallower side's outer contour continues where the deeper one sticks out below it.
        let x = self.children[index].x;
        let added = subtree.shifted(x);
        if let Some(below) = on_left {
            self.add_thread(added.extremes[RIGHT], below);
            siblings
        } else if let Some(below) = on_right {
            self.add_thread(siblings.extremes[LEFT], below.shifted(x));
            added
        } else {
            Subtree { extremes: [siblings.extremes[LEFT], added.extremes[RIGHT]], ..added }
        }
    }

    /// Moves the newest child right as far as `x`, to clear the child at index `pusher`. The children between
    /// them share the new space evenly.
    fn push_newest_to(&mut self, x: f64, pusher: usize) {
        let newest = self.children.len() - 1;
        let shift = x - self.children[newest].x;
        if shift <= 0.0 {
            return;
        }
        self.children[newest].x = x;

        let between = (newest - pusher - 1) as f64;
        if between > 0.0 {
            let slope = shift / (between + 1.0);
            self.children[pusher + 1].slope += slope;
            self.children[newest].slope -= slope;
            self.children[newest].jump -= slope * between;
        }
    }
}
