//! A figure's nodes and edges as its JSON gives them, and the rules that every layout keeps.

use serde_json::Value;
use treeplot::{Direction, Figure, PlacedBox};

use crate::json;

/// JSON has three decimals.
pub const ROUNDING: f64 = 0.004;

pub type Point = [f64; 2];

/// A node at 10 pt, turned so that rows run along x and children have the greater y.
pub struct Node {
    pub center: Point,
    pub low: Point,
    pub high: Point,
    pub depth: usize,
    pub children: Vec<usize>,
}

pub struct Placed {
    pub nodes: Vec<Node>,
    /// Each edge's parent and child, and the corners of its line.
    edges: Vec<(usize, usize, Vec<Point>)>,
    /// The boxes of the text on the edges.
    pub edge_labels: Vec<Node>,
    /// How far rounding may have moved a place.
    pub slack: f64,
}

fn upright([x, y]: Point, direction: Direction) -> Point {
    match direction {
        Direction::Down => [x, y],
        Direction::Up => [x, -y],
        Direction::Right => [y, x],
        _ => [y, -x],
    }
}

pub fn of_boxes<N>(boxes: &[PlacedBox<N>], direction: Direction) -> Placed {
    let (mut nodes, mut edges) = (Vec::<Node>::new(), Vec::new());
    for (index, placed) in boxes.iter().enumerate() {
        let [left, top, right, bottom] = placed.bounds;
        let [a, b] = [[left, top], [right, bottom]].map(|corner| upright(corner, direction));
        nodes.push(Node {
            center: [0, 1].map(|axis| (a[axis] + b[axis]) / 2.0),
            low: [a[0], a[1].min(b[1])],
            high: [b[0], a[1].max(b[1])],
            depth: placed.parent.map_or(0, |parent| nodes[parent].depth + 1),
            children: Vec::new(),
        });
        if let Some((parent, [start, end])) = placed.parent.zip(placed.edge) {
            nodes[parent].children.push(index);
            edges.push((parent, index, vec![upright(start, direction), upright(end, direction)]));
        }
    }
    Placed { nodes, edges, edge_labels: Vec::new(), slack: ROUNDING }
}

pub fn place(figure: &Figure, direction: Direction) -> Placed {
    let drawing = json(figure);
    let number = |value: &Value| value.as_f64().unwrap();
    let index = |value: &Value| value.as_u64().unwrap() as usize;
    let scale = number(&drawing["font_size"]) / 10.0;
    let turn = |x: &Value, y: &Value| {
        assert!((0.0..number(&drawing["width"])).contains(&number(x)));
        assert!((0.0..number(&drawing["height"])).contains(&number(y)));
        upright([number(x) / scale, number(y) / scale], direction)
    };
    let boxed = |sides: &Value| {
        let (a, b) = (turn(&sides[0], &sides[1]), turn(&sides[2], &sides[3]));
        Node {
            center: a,
            low: [a[0], a[1].min(b[1])],
            high: [b[0], a[1].max(b[1])],
            depth: 0,
            children: Vec::new(),
        }
    };
    let node = |node: &Value| Node {
        center: turn(&node["x"], &node["y"]),
        children: node["children"].as_array().unwrap().iter().map(index).collect(),
        ..boxed(&node["box"])
    };
    let edge_labels =
        drawing["edges"].as_array().unwrap().iter().filter_map(|edge| edge.get("label_box"));
    let edge_labels = edge_labels.map(boxed).collect();
    let edge = |edge: &Value| {
        let ends = [edge["start"].clone(), edge["end"].clone()];
        let points = edge["points"].as_array().map_or(&ends[..], Vec::as_slice);
        let line: Vec<Point> = points.iter().map(|at| turn(&at[0], &at[1])).collect();
        (index(&edge["from"]), index(&edge["to"]), line)
    };
    let mut nodes: Vec<Node> = drawing["nodes"].as_array().unwrap().iter().map(node).collect();
    let edges: Vec<_> = drawing["edges"].as_array().unwrap().iter().map(edge).collect();
    for &(parent, child, ..) in &edges {
        nodes[child].depth = nodes[parent].depth + 1;
    }
    Placed { nodes, edges, edge_labels, slack: ROUNDING / scale.min(1.0) }
}

/// Clips the segment to the node's box, widened by an arrowhead's half width.
fn touches(start: Point, end: Point, node: &Node) -> bool {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        let run = end[axis] - start[axis];
        let [a, b] =
            [node.low[axis] - 1.7, node.high[axis] + 1.7].map(|wall| (wall - start[axis]) / run);
        (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
    }
    enter <= leave
}

fn line_touches(line: &[Point], node: &Node) -> bool {
    line.windows(2).any(|piece| touches(piece[0], piece[1], node))
}

pub fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let side = |p: Point, q: Point, r: Point| {
        (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])
    };
    let share_a_box = (0..2).all(|axis| {
        a[axis].min(b[axis]) <= c[axis].max(d[axis]) && c[axis].min(d[axis]) <= a[axis].max(b[axis])
    });
    share_a_box && side(a, b, c) * side(a, b, d) <= 0.0 && side(c, d, a) * side(c, d, b) <= 0.0
}

impl Placed {
    /// The nodes of a subtree, which are consecutive in preorder.
    pub fn subtree(&self, root: usize) -> &[Node] {
        let rest = &self.nodes[root + 1..];
        let size = rest.iter().take_while(|node| node.depth > self.nodes[root].depth).count();
        &self.nodes[root..=root + size]
    }

    pub fn offsets(&self, root: usize, axis: usize) -> Vec<f64> {
        self.subtree(root)
            .iter()
            .map(|node| node.center[axis] - self.nodes[root].center[axis])
            .collect()
    }

    pub fn check_any_layout(&self, nodes: usize) {
        assert_eq!((self.nodes.len(), self.edges.len()), (nodes, nodes - 1), "a node is lost");
        for (index, a) in self.nodes.iter().enumerate() {
            for b in &self.nodes[..index] {
                let is_apart = |axis: usize| {
                    a.low[axis] > b.high[axis] + 1.0 || b.low[axis] > a.high[axis] + 1.0
                };
                assert!(is_apart(0) || is_apart(1), "node {index} overlaps another");
            }
            for two in a.children.windows(2) {
                let [first, second] = [two[0], two[1]].map(|child| self.nodes[child].center);
                assert!(first[0] + 5.0 < second[0], "the children are out of order");
                assert!(
                    first[1].min(second[1]) > a.center[1] - self.slack,
                    "a child is above its parent"
                );
            }
        }
        for (index, a) in self.edge_labels.iter().enumerate() {
            for b in self.nodes.iter().chain(&self.edge_labels[..index]) {
                let is_apart = |axis: usize| {
                    a.low[axis] > b.high[axis] + 0.5 || b.low[axis] > a.high[axis] + 0.5
                };
                assert!(is_apart(0) || is_apart(1), "the text on edge {index} overlaps something");
            }
            // `touches` allows for an arrowhead, and a slanting edge passes a corner closer than that.
            let inner = Node {
                low: a.low.map(|value| value + 1.2),
                high: a.high.map(|value| value - 1.2),
                children: Vec::new(),
                ..*a
            };
            assert!(
                self.edges.iter().all(|(_, _, line)| !line_touches(line, &inner)),
                "an edge runs through the text on edge {index}"
            );
        }
        for (index, &(parent, child, ref line)) in self.edges.iter().enumerate() {
            let (start, end) = (line[0], line[line.len() - 1]);
            assert!(touches(start, start.map(|value| value + 1e-9), &self.nodes[parent]));
            assert!(touches(end, end.map(|value| value + 1e-9), &self.nodes[child]));
            assert!((start[0] - end[0]).hypot(start[1] - end[1]) > 7.0, "an edge is all arrowhead");
            for (third, node) in self.nodes.iter().enumerate() {
                let is_clear = third == parent || third == child || !line_touches(line, node);
                assert!(is_clear, "the edge to {child} hits node {third}");
            }
            for (_, other, other_line) in &self.edges[..index] {
                // A blank node with no outline is a point, where its edges meet. Forked edges share their start.
                let is_at_start = |at: &Point| (start[0] - at[0]).hypot(start[1] - at[1]) < 1e-9;
                let meet = other_line.iter().any(is_at_start);
                let crosses = |piece: &[Point]| {
                    other_line
                        .windows(2)
                        .any(|other| cross([piece[0], piece[1]], [other[0], other[1]]))
                };
                assert!(
                    meet || !line.windows(2).any(crosses),
                    "the edges to {child} and {other} cross"
                );
            }
        }
    }

    pub fn check_tidy(&self) {
        self.check_any_layout(self.nodes.len());
        let mut gaps = Vec::new();
        for parent in self.nodes.iter().filter(|node| !node.children.is_empty()) {
            let subtrees: Vec<&[Node]> =
                parent.children.iter().map(|&child| self.subtree(child)).collect();
            let middle =
                (subtrees[0][0].center[0] + subtrees[subtrees.len() - 1][0].center[0]) / 2.0;
            assert!((parent.center[0] - middle).abs() < self.slack, "a parent is off centre");
            // However its children are parted in two, some node of the one part touches the other.
            for split in 1..subtrees.len() {
                let [left, right] = [&subtrees[..split], &subtrees[split..]]
                    .map(|half| half.iter().copied().flatten());
                let facing = left.flat_map(|left_node| {
                    right
                        .clone()
                        .filter(|right_node| left_node.depth == right_node.depth)
                        .map(|right_node| right_node.low[0] - left_node.high[0])
                });
                gaps.push(facing.fold(f64::INFINITY, f64::min));
            }
        }
        assert!(
            gaps.iter().all(|&gap| gap > 1.0 && (gap - gaps[0]).abs() < self.slack),
            "{gaps:?}"
        );
        for a in &self.nodes {
            for b in &self.nodes {
                assert!(
                    a.depth != b.depth || (a.center[1] - b.center[1]).abs() < self.slack,
                    "a row bends"
                );
                assert!(a.depth >= b.depth || a.high[1] < b.low[1], "two rows overlap");
            }
        }
    }
}
