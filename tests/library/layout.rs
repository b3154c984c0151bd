//! The layout's guarantees, read from the JSON that users get.

use fastrand::Rng;
use serde_json::Value;
use treeplot::{Direction, Figure, Format, LabeledTree, Options, Theme, Tree, Variant};

use crate::{json, vectors};

/// JSON has three decimals.
const ROUNDING: f64 = 0.004;
const THEMES: [Theme; 4] = [Theme::Circles, Theme::Paper, Theme::Color, Theme::Dark];
const DIRECTIONS: [Direction; 4] =
    [Direction::Down, Direction::Up, Direction::Left, Direction::Right];

type Point = [f64; 2];

/// A node, turned so that rows run along x and children have the greater y.
struct Node {
    center: Point,
    low: Point,
    high: Point,
    depth: usize,
    children: Vec<usize>,
}

struct Placed {
    nodes: Vec<Node>,
    edges: Vec<(usize, usize, Point, Point)>,
}

fn place(figure: &Figure, direction: Direction) -> Placed {
    let drawing = json(figure);
    let number = |value: &Value| value.as_f64().unwrap();
    let index = |value: &Value| value.as_u64().unwrap() as usize;
    let turn = |x: &Value, y: &Value| {
        assert!((0.0..number(&drawing["width"])).contains(&number(x)));
        assert!((0.0..number(&drawing["height"])).contains(&number(y)));
        match direction {
            Direction::Down => [number(x), number(y)],
            Direction::Up => [number(x), -number(y)],
            Direction::Right => [number(y), number(x)],
            _ => [number(y), -number(x)],
        }
    };
    let node = |node: &Value| {
        let (a, b) =
            (turn(&node["box"][0], &node["box"][1]), turn(&node["box"][2], &node["box"][3]));
        Node {
            center: turn(&node["x"], &node["y"]),
            low: [a[0], a[1].min(b[1])],
            high: [b[0], a[1].max(b[1])],
            depth: 0,
            children: node["children"].as_array().unwrap().iter().map(index).collect(),
        }
    };
    let edge = |it: &Value| {
        let [start, end] = [&it["start"], &it["end"]].map(|at| turn(&at[0], &at[1]));
        (index(&it["from"]), index(&it["to"]), start, end)
    };
    let mut nodes: Vec<Node> = drawing["nodes"].as_array().unwrap().iter().map(node).collect();
    let edges: Vec<_> = drawing["edges"].as_array().unwrap().iter().map(edge).collect();
    for &(parent, child, ..) in &edges {
        nodes[child].depth = nodes[parent].depth + 1;
    }
    Placed { nodes, edges }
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

impl Placed {
    /// The nodes of a subtree, which are consecutive in preorder.
    fn subtree(&self, root: usize) -> &[Node] {
        let rest = &self.nodes[root + 1..];
        let size = rest.iter().take_while(|node| node.depth > self.nodes[root].depth).count();
        &self.nodes[root..=root + size]
    }

    fn offsets(&self, root: usize) -> Vec<f64> {
        self.subtree(root).iter().map(|node| node.center[0] - self.nodes[root].center[0]).collect()
    }

    fn check(&self) {
        let mut gaps = Vec::new();
        for parent in self.nodes.iter().filter(|node| !node.children.is_empty()) {
            let [first, second] = [0, 1].map(|side| self.subtree(parent.children[side]));
            let middle = (first[0].center[0] + second[0].center[0]) / 2.0;
            assert!((parent.center[0] - middle).abs() < ROUNDING, "a parent is off centre");
            let facing = first.iter().flat_map(|a| {
                second.iter().filter(|b| a.depth == b.depth).map(|b| b.low[0] - a.high[0])
            });
            gaps.push(facing.fold(f64::INFINITY, f64::min));
        }
        assert!(gaps.iter().all(|&gap| gap > 1.0 && (gap - gaps[0]).abs() < ROUNDING), "{gaps:?}");
        for a in &self.nodes {
            for b in &self.nodes {
                assert!(
                    a.depth != b.depth || (a.center[1] - b.center[1]).abs() < ROUNDING,
                    "a row bends"
                );
                assert!(a.depth >= b.depth || a.high[1] < b.low[1], "two rows overlap");
            }
        }
        for &(parent, child, start, end) in &self.edges {
            assert!(touches(start, start.map(|it| it + 1e-9), &self.nodes[parent]));
            assert!(touches(end, end.map(|it| it + 1e-9), &self.nodes[child]));
            for (third, node) in self.nodes.iter().enumerate() {
                assert!(
                    third == parent || third == child || !touches(start, end, node),
                    "an edge hits a node"
                );
            }
        }
    }
}

fn assert_close(a: &[f64], b: &[f64], tolerance: f64) {
    assert_eq!(a.len(), b.len());
    assert!(a.iter().zip(b).all(|(a, b)| (a - b).abs() < tolerance), "{a:?} and {b:?}");
}

/// A random tree with labels of very different widths, and its mirror image.
fn random_tree(random: &mut Rng, leaves: usize) -> [LabeledTree; 2] {
    let label = "8".repeat([0, 1, 1, 2, 3, 5, 12, 40][random.usize(..8)]);
    if leaves == 1 {
        return [LabeledTree::leaf(&label), LabeledTree::leaf(&label)];
    }
    let split = [1, leaves - 1, leaves / 2, random.usize(1..leaves)][random.usize(..4)];
    let ([a, mirrored_a], [b, mirrored_b]) =
        (random_tree(random, split), random_tree(random, leaves - split));
    [LabeledTree::branch(&label, a, b), LabeledTree::branch(&label, mirrored_b, mirrored_a)]
}

fn for_every_look(rounds: usize, check: impl Fn(&mut Rng, &mut Options)) {
    let mut random = Rng::with_seed(5);
    for theme in THEMES {
        for direction in DIRECTIONS {
            for _ in 0..rounds {
                let mut options = Options::default();
                (options.theme, options.direction) = (theme, direction);
                check(&mut random, &mut options);
            }
        }
    }
}

fn place_labeled(tree: &LabeledTree, options: &Options) -> Placed {
    place(&Figure::labeled(tree, options).unwrap(), options.direction)
}

#[test]
fn bare_trees_match_d3() {
    let mut options = Options::default();
    options.numbers = false;
    let offsets = |newick: &str| {
        place(&Figure::tree(&newick.parse().unwrap(), &options).unwrap(), options.direction)
            .offsets(0)
    };
    let unit = 2.0 * offsets("(,)")[2];
    assert_eq!(vectors::tidy().len(), 94);
    for (newick, expected) in vectors::tidy() {
        assert_close(
            &offsets(newick).iter().map(|x| x / unit).collect::<Vec<_>>(),
            &expected,
            1e-3,
        );
    }
}

#[test]
fn random_trees_keep_the_guarantees() {
    for_every_look(60, |random, options| {
        options.numbers = random.u8(..5) > 0;
        options.variant = [Variant::Positional, Variant::Tagged][random.usize(..2)];
        let leaves = random.usize(1..40);
        place_labeled(&random_tree(random, leaves)[0], options).check();
    });
}

#[test]
fn trees_of_numbers_keep_the_guarantees() {
    for_every_look(8, |random, options| {
        let tree = Tree::from_number(random.u32(1..10_000_000)).unwrap();
        place(&Figure::tree(&tree, options).unwrap(), options.direction).check();
    });
}

#[test]
fn trees_spread_to_a_width_keep_the_guarantees_and_the_font_size() {
    for_every_look(3, |random, options| {
        let tree = Tree::from_number(random.u32(1..100)).unwrap();
        options.font_size = Some("10pt".parse().unwrap());
        options.width = Some("500pt".parse().unwrap());
        let figure = Figure::tree(&tree, options).unwrap();
        place(&figure, options.direction).check();
        assert_eq!(json(&figure)["width"], 500);
        assert_eq!(figure.write(Format::Svg, std::io::sink()).unwrap().warnings, [""; 0]);
    });
}

#[test]
fn equal_subtrees_are_drawn_alike() {
    for_every_look(10, |random, options| {
        let ([twin, _], [other, _]) = (random_tree(random, 12), random_tree(random, 9));
        let tree = LabeledTree::branch("", twin.clone(), LabeledTree::branch("", other, twin));
        let placed = place_labeled(&tree, options);
        let second_twin = placed.nodes[placed.nodes[0].children[1]].children[1];
        assert_close(&placed.offsets(1), &placed.offsets(second_twin), ROUNDING);
    });
}

#[test]
fn a_mirrored_bare_tree_gives_the_mirrored_drawing() {
    for_every_look(10, |random, options| {
        options.numbers = false;
        let [tree, mirror] = random_tree(random, 30).map(|tree| place_labeled(&tree, options));
        let mut pending = vec![(0, 0)];
        while let Some((a, b)) = pending.pop() {
            let from_root = |placed: &Placed, node: usize| {
                [0, 1].map(|axis| placed.nodes[node].center[axis] - placed.nodes[0].center[axis])
            };
            let [x, y] = from_root(&mirror, b);
            assert_close(&from_root(&tree, a), &[-x, y], ROUNDING);
            let mirrored_children = mirror.nodes[b].children.iter().rev().copied();
            pending.extend(tree.nodes[a].children.iter().copied().zip(mirrored_children));
        }
    });
}

#[test]
fn a_million_nodes_fit_a_small_stack() {
    let chain = format!("{}{}", "(,".repeat(500_000), ")".repeat(500_000));
    let balanced = (0..19).fold(String::new(), |half, _| format!("({half},{half})"));
    let draw = move || {
        let mut options = Options::default();
        options.numbers = false;
        for (newick, nodes) in [(chain, 1_000_001), (balanced, 1_048_575)] {
            let tree: Tree = newick.parse().unwrap();
            assert_eq!(tree.node_count(), nodes);
            let figure = Figure::tree(&tree, &options).unwrap();
            let json = figure.to_bytes(Format::Json).unwrap();
            assert_eq!(json.iter().filter(|&&byte| byte == b'{').count(), 2 * nodes);
            assert_eq!(figure.to_bytes(Format::Newick).unwrap(), format!("{newick};\n").as_bytes());
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(draw).unwrap().join().unwrap();
}
