//! Positions along the rows by Reingold and Tilford's method, for nodes of any width. Walker extended it to any
//! number of children, and Buchheim, Jünger and Leipert made that linear.
//!
//! From left to right, each child's subtree is pushed against those before it until the facing contours are one
//! gap apart. A thread lets a contour go on below a leaf, so a push costs only the shallower side's height.

use super::footprint_table::FootprintTable;
use crate::tree::Topology;

const LEFT: usize = 0;
const RIGHT: usize = 1;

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

/// A subtree that is laid out.
#[derive(Clone, Copy)]
struct Subtree {
    /// The left and the right end of its lowest row.
    extremes: [Spot; 2],
    height: usize,
}

/// A child of the parent at hand.
#[derive(Clone, Copy, Default)]
struct Child {
    node: usize,
    height: usize,
    /// From the first child.
    x: f64,
    /// The even spreading of small subtrees is summed up at the end. From this child on, each moves
    /// `slope` further than the one before, and all move by `jump`.
    slope: f64,
    jump: f64,
}

struct Walker<'a> {
    shape: &'a Topology,
    footprints: &'a FootprintTable,
    gap: f64,
    /// Each node's x from its parent.
    offsets: Vec<f64>,
    /// Where each contour goes after each node, measured from that node: to a child, or along a thread.
    /// The root, which follows no node, means that it ends.
    next: Vec<[u32; 2]>,
    /// How far a leaf's thread leads sideways.
    threads: Vec<f64>,
    children: Vec<Child>,
    /// The children that can be seen from the right, which are ever taller towards the first.
    visible: Vec<usize>,
}

/// Each node's x, with the root at 0.
pub fn positions(shape: &Topology, footprints: &FootprintTable, gap: f64) -> Vec<f64> {
    let nodes = shape.len();
    let mut walker = Walker {
        shape,
        footprints,
        gap,
        offsets: vec![0.0; nodes],
        next: vec![[0; 2]; nodes],
        threads: vec![0.0; nodes],
        children: Vec::new(),
        visible: Vec::new(),
    };
    // In reverse preorder, a parent finds its children's subtrees on top, the first uppermost.
    let mut waiting = Vec::new();
    for node in (0..nodes).rev() {
        let subtree = match shape.is_leaf(node) {
            true => Subtree { extremes: [Spot { node, x: 0.0 }; 2], height: 0 },
            false => walker.join(node, &mut waiting),
        };
        waiting.push(subtree);
    }
    let mut xs = walker.offsets;
    shape.edges().for_each(|(parent, child)| xs[child] += xs[parent]);
    xs
}

impl Walker<'_> {
    /// One row further down the contour on `side`.
    fn next(&self, from: Spot, side: usize) -> Option<Spot> {
        let node = Some(self.next[from.node][side] as usize).filter(|&node| node != 0)?;
        let step = if self.shape.is_leaf(from.node) {
            self.threads[from.node]
        } else {
            self.offsets[node]
        };
        Some(Spot { node, x: from.x + step })
    }

    fn thread(&mut self, leaf: Spot, to: Spot) {
        (self.next[leaf.node], self.threads[leaf.node]) = ([to.node as u32; 2], to.x - leaf.x);
    }

    /// Sets the subtrees of the children side by side, with `parent` over the middle.
    fn join(&mut self, parent: usize, waiting: &mut Vec<Subtree>) -> Subtree {
        let mut take = || waiting.pop().expect("a child is laid out before its parent");
        let (first, mut all) = (parent + 1, take());
        self.children.clear();
        self.children.push(Child { node: first, height: all.height, ..Child::default() });
        self.visible.clear();
        self.visible.push(0);
        for child in self.shape.children(parent).skip(1) {
            all = self.add(all, child, take());
        }
        let last = self.children[self.children.len() - 1];
        let (middle, mut slope, mut shift) = (last.x / 2.0, 0.0, 0.0);
        for child in &self.children {
            slope += child.slope;
            shift += slope + child.jump;
            self.offsets[child.node] = child.x + shift - middle;
        }
        self.next[parent] = [first as u32, last.node as u32];
        Subtree { extremes: all.extremes.map(|it| it.shifted(-middle)), height: all.height + 1 }
    }

    /// Pushes the `subtree` of `node` against its siblings so far, and returns the whole.
    fn add(&mut self, siblings: Subtree, node: usize, subtree: Subtree) -> Subtree {
        let index = self.children.len();
        let before = self.children[index - 1];
        self.children.push(Child { node, height: subtree.height, x: before.x, ..Child::default() });
        let mut facing = [Spot { node: before.node, x: before.x }, Spot { node, x: 0.0 }].map(Some);
        let (mut row, mut owner) = (0, self.visible.len() - 1);
        while let [Some(left), Some(right)] = facing {
            owner -= usize::from(row > self.children[self.visible[owner]].height);
            let left_edge = left.x + self.footprints[left.node].extent.x1;
            let right_edge = right.x + self.footprints[right.node].extent.x0;
            self.move_to(left_edge + self.gap - right_edge, self.visible[owner]);
            (facing, row) = ([self.next(left, RIGHT), self.next(right, LEFT)], row + 1);
        }
        while self.visible.last().is_some_and(|&it| self.children[it].height <= subtree.height) {
            self.visible.pop();
        }
        self.visible.push(index);

        // The shallower side's outer contour goes on where the deeper one sticks out below it.
        let x = self.children[index].x;
        let own = Subtree { extremes: subtree.extremes.map(|it| it.shifted(x)), ..subtree };
        match facing {
            [Some(below), _] => {
                self.thread(own.extremes[RIGHT], below);
                siblings
            }
            [_, Some(below)] => {
                self.thread(siblings.extremes[LEFT], below.shifted(x));
                own
            }
            _ => Subtree { extremes: [siblings.extremes[LEFT], own.extremes[RIGHT]], ..own },
        }
    }

    /// Moves the newest child right as far as `x`, to clear the child at `pusher`. Those between them share the
    /// new room evenly.
    fn move_to(&mut self, x: f64, pusher: usize) {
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
