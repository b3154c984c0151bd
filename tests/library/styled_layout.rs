//! The layouts' guarantees with mixed shapes, notes, tiers, links and labels of several lines.

use proptest::prelude::*;
use proptest::sample::select;
use treeplot::{Direction, Figure, LabeledTree, NodeShape, Options, PlacedNode, PlacedTree};

use crate::placed::{Point, cross};
use crate::{random, warnings};

pub type Sides = [f64; 4];

const SHAPES: &[&str] = &[
    "",
    "",
    "circle",
    "ellipse",
    "rectangle",
    "rounded corners",
    "diamond",
    "triangle",
    "inverted triangle",
    "dot",
    "plain",
];
const LOOKS: &[&str] = &[
    "",
    "",
    "",
    "",
    "double",
    "very thick",
    "minimum size=4pt",
    "minimum width=2cm",
    "minimum height=15mm",
    r"font=\Large",
    "text width=1cm",
    "content={one\ntwo lines}",
    "content={a\nb\nc\nd}",
    "label=note",
    "label={a long\nnote}",
    "edge label=yes",
    "edge=<->",
    "no edge",
    "phantom",
];
/// These keep a tree in rows, whatever the layout.
const IN_ROWS: &[&str] = &[
    "",
    "",
    "",
    "",
    "",
    "",
    "label=above:up",
    "label=below:down",
    "label=left:west",
    "label=right:east",
    "forked edge",
    "roof",
];

fn keys(extra: &'static [&'static str]) -> impl Strategy<Value = String> + Clone {
    (select(SHAPES), select(LOOKS), select(LOOKS), select(extra))
        .prop_map(|(shape, look, second_look, extra)| [shape, look, second_look, extra].join(","))
}

/// Leaves of one tier can always stand in one row.
pub fn styled_tree(
    most_children: usize,
    extra: &'static [&'static str],
    tiers: &'static [&'static str],
) -> impl Strategy<Value = LabeledTree> {
    let label = || select(&[0, 1, 1, 2, 3, 5, 12][..]).prop_map(|length| "8".repeat(length));
    let leaf = (label(), keys(extra), select(tiers)).prop_map(|(label, keys, tier)| {
        LabeledTree::leaf(label).styled(format!("{keys},{tier}").parse().unwrap())
    });
    leaf.prop_recursive(5, 50, 3, move |child| {
        (label(), keys(extra), prop::collection::vec(child, 1..=most_children)).prop_map(
            |(label, keys, children)| {
                LabeledTree::parent(label, children).styled(keys.parse().unwrap())
            },
        )
    })
}

fn look() -> impl Strategy<Value = Options> {
    (random::look(), select(&["tidy", "compact"][..])).prop_map(|(mut options, layout)| {
        options.set("layout", layout).unwrap();
        options
    })
}

fn are_apart(a: Sides, b: Sides) -> bool {
    a[0] > b[2] || b[0] > a[2] || a[1] > b[3] || b[1] > a[3]
}

/// Whether a line comes inside a box.
pub fn enters(line: &[Point], sides: Sides) -> bool {
    let [left, top, right, bottom] =
        [sides[0] + 0.05, sides[1] + 0.05, sides[2] - 0.05, sides[3] - 0.05];
    let is_inside =
        |point: &Point| (left..right).contains(&point[0]) && (top..bottom).contains(&point[1]);
    let diagonals = [[[left, top], [right, bottom]], [[left, bottom], [right, top]]];
    let cuts =
        |piece: &[Point]| diagonals.iter().any(|&diagonal| cross([piece[0], piece[1]], diagonal));
    left < right && top < bottom && (line.iter().any(is_inside) || line.windows(2).any(cuts))
}

/// How far a point is from a node's outline, for the shapes that a box tells.
fn from_the_outline(node: &PlacedNode<'_>, [x, y]: Point) -> f64 {
    let [left, top, right, bottom] = node.bounds;
    let (half, offset) =
        ([(right - left) / 2.0, (bottom - top) / 2.0], [(x - node.x).abs(), (y - node.y).abs()]);
    let outside_the_box = (left - x).max(x - right).max(top - y).max(y - bottom);
    match node.shape {
        NodeShape::Rectangle | NodeShape::Plain => outside_the_box.abs(),
        NodeShape::Ellipse => {
            ((offset[0] / half[0]).hypot(offset[1] / half[1]) - 1.0).abs() * half[0].min(half[1])
        }
        NodeShape::Circle if (half[0] - half[1]).abs() < 1e-6 => {
            (offset[0].hypot(offset[1]) - half[0]).abs()
        }
        _ => outside_the_box.max(0.0),
    }
}

pub fn check(placed: &PlacedTree<'_>) {
    let nodes: Vec<PlacedNode<'_>> = placed.nodes().collect();
    let drawn = || nodes.iter().filter(|node| !node.phantom);
    let on_lines = placed
        .edges()
        .map(|line| line.label_bounds)
        .chain(placed.links().map(|line| line.label_bounds));
    let mut texts: Vec<Sides> = on_lines.flatten().collect();
    texts.extend(drawn().flat_map(|node| &node.notes).map(|note| note.bounds));
    texts.extend(placed.regions().filter_map(|region| region.label_bounds));
    texts.extend(placed.braces().map(|brace| brace.bounds));
    texts.extend(placed.level_labels().map(|label| label.bounds));
    let boxes: Vec<Sides> = drawn().map(|node| node.bounds).chain(texts.iter().copied()).collect();
    let [width, height] = placed.size();
    for (index, &bounds) in boxes.iter().enumerate() {
        assert!(
            bounds[0] > 0.0 && bounds[1] > 0.0 && bounds[2] < width && bounds[3] < height,
            "box {index} is clipped"
        );
        assert!(
            boxes[..index].iter().all(|&other| are_apart(bounds, other)),
            "box {index} overlaps another"
        );
    }
    let edges = placed.edges().map(|edge| {
        (
            edge.from,
            edge.to,
            if edge.points.is_empty() { vec![edge.start, edge.end] } else { edge.points },
        )
    });
    let edges: Vec<(usize, usize, Vec<Point>)> = edges.collect();
    let links: Vec<_> = placed.links().map(|link| (link.from, link.to, link.points)).collect();
    for (from, to, line) in edges.iter().chain(&links) {
        assert!(
            line.iter()
                .all(|point| (0.0..width).contains(&point[0]) && (0.0..height).contains(&point[1])),
            "the line to {to} is clipped"
        );
        let hit =
            drawn().find(|node| ![*from, *to].contains(&node.id) && enters(line, node.bounds));
        assert!(hit.is_none(), "the line from {from} to {to} runs through {hit:?}");
        assert!(
            !texts.iter().any(|&text| enters(line, text)),
            "the line from {from} to {to} runs through text"
        );
    }
    let ends = placed.edges().map(|edge| (edge.from, edge.to, edge.start, edge.end));
    for (from, to, start, end) in
        ends.chain(links.iter().map(|link| (link.0, link.1, link.2[0], link.2[link.2.len() - 1])))
    {
        assert!(
            from_the_outline(&nodes[from], start) < 0.7,
            "the line to {to} does not leave its outline"
        );
        assert!(
            from_the_outline(&nodes[to], end) < 0.7,
            "the line to {to} does not reach its outline"
        );
    }
    for (index, (_, child, line)) in edges.iter().enumerate() {
        for (_, other, other_line) in &edges[..index] {
            // Lines that only meet, or share a stem, have no point on both sides of each other.
            let side = |start: Point, end: Point, point: Point| {
                ((end[0] - start[0]) * (point[1] - start[1])
                    - (end[1] - start[1]) * (point[0] - start[0]))
                    / (end[0] - start[0]).hypot(end[1] - start[1])
            };
            let separates_ends = |segment: &[Point], other_segment: &[Point]| {
                let sides = [
                    side(segment[0], segment[1], other_segment[0]),
                    side(segment[0], segment[1], other_segment[1]),
                ];
                sides[0].min(sides[1]) < -0.02 && sides[0].max(sides[1]) > 0.02
            };
            let crosses = line.windows(2).any(|segment| {
                other_line.windows(2).any(|other_segment| {
                    separates_ends(segment, other_segment) && separates_ends(other_segment, segment)
                })
            });
            assert!(!crosses, "the edges to {child} and {other} cross");
        }
    }
}

fn checked(tree: &LabeledTree, options: &Options) -> Figure {
    let figure = Figure::labeled(tree, options).unwrap();
    check(&figure.placed().unwrap());
    figure
}

/// The way to some node of a tree. A step that is not there ends it.
fn way(tree: &LabeledTree, steps: &[usize]) -> String {
    let (mut node, mut way) = (tree.root(), String::from("root"));
    for step in steps {
        let children: Vec<_> = node.children().collect();
        let Some(index) = step.checked_rem(children.len()) else { break };
        (node, way) = (children[index], format!("{way}.{}", index + 1));
    }
    way
}

proptest! {
    #![proptest_config(random::cases(600))]

    #[test]
    fn mixed_shapes_keep_the_rules_in_both_layouts(tree in styled_tree(2, &[""], &[""]), options in look()) {
        checked(&tree, &options);
    }

    #[test]
    fn notes_forks_and_roofs_keep_the_rules(tree in styled_tree(5, IN_ROWS, &[""]), options in random::look()) {
        checked(&tree, &options);
    }

    #[test]
    fn tiers_keep_the_rules(tree in styled_tree(4, IN_ROWS, &["", "tier=a", "tier=a", "tier=b"]), options in random::look()) {
        checked(&tree, &options);
    }

    #[test]
    fn a_tier_is_one_row(tree in styled_tree(2, IN_ROWS, &["tier=a"]), options in look()) {
        let figure = checked(&tree, &options);
        let is_sideways = matches!(options.direction, Direction::Left | Direction::Right);
        let (placed, leaves) = (figure.placed().unwrap(), |node: &PlacedNode<'_>| node.children.is_empty());
        // A parent of empty places only is listed without children too.
        if crate::written(&figure, treeplot::Format::Newick).matches(['(', ',']).count() + 1 == placed.nodes().len() {
            // Plain text has its first line on the row, and not its centre.
            let is_centered = |node: &PlacedNode<'_>| node.shape != NodeShape::Plain;
            let rows: Vec<f64> = placed.nodes().filter(leaves).filter(is_centered).map(|node| if is_sideways { node.x } else { node.y }).collect();
            prop_assert!(rows.iter().all(|row| (row - rows[0]).abs() < 1e-6), "{rows:?}");
        }
    }

    #[test]
    fn links_go_round_nodes_and_text(
        tree in styled_tree(2, &["", "", "", "", "label=right:east"], &[""]),
        links in prop::collection::vec((any::<[usize; 5]>(), any::<[usize; 3]>(), select(&["->", "<->"][..]), select(&["thin", "label=a long label"][..])), 1..4),
        mut options in look(),
    ) {
        for (from, to, tips, keys) in links {
            options.set("link", &format!("{} {tips} {}: {keys}", way(&tree, &from), way(&tree, &to))).unwrap();
        }
        prop_assert!(!warnings(&checked(&tree, &options)).contains("no route around"));
    }
}
