//! The layouts' guarantees with an author's own spacing, regions, braces, level labels and cells, and in an outline.

use proptest::prelude::*;
use proptest::sample::select;
use treeplot::{Direction, Figure, LabeledTree, Options, PlacedNode, PlacedTree};

use crate::placed::Point;
use crate::styled_layout::{Sides, check, enters, styled_tree};
use crate::{random, warnings};

const SPACINGS: &[&str] = &[
    "",
    "",
    "",
    "s sep=0pt",
    "s sep=1pt",
    "s sep=25pt",
    "l sep=1pt",
    "l sep=6pt",
    "l sep=50pt",
    "inner sep=0.5pt",
    "inner sep=8pt",
];
/// These keep a tree in rows, whatever the layout.
const ANNOTATIONS: &[&str] = &[
    "",
    "",
    "",
    "",
    "",
    "region",
    "region",
    "region=rectangle",
    "region={label=a long label, draw}",
    "brace",
    "brace=some words",
    "brace={two\nlines}, region",
    "level label=left",
    "level label={right:a\nb\nc\nd\ne}",
    "cells, content=a|b",
    "cells, content=a|long|c",
    "cells, content=wide enough for two",
    "label=above left:a, label=below right:b",
    "label=above:a, label=left:b, label=above left:c, label=below left:d, label=below:e, label=f",
    "calign=first",
    "calign=last",
    "s sep=1pt",
    "l sep=5pt",
    "forked edge",
    "roof",
];

fn spaced_look() -> impl Strategy<Value = Options> {
    let gap = || prop::option::of(select(&["0pt", "2pt", "8pt", "40pt"][..]));
    (random::look(), gap(), gap()).prop_map(|(mut options, sibling_gap, level_gap)| {
        for (name, gap) in [("sibling-sep", sibling_gap), ("level-sep", level_gap)] {
            if let Some(gap) = gap {
                options.set(name, gap).unwrap();
            }
        }
        options
    })
}

fn is_inside([x, y]: Point, polygon: &[Point]) -> bool {
    let mut crossings = 0;
    for (index, from) in polygon.iter().enumerate() {
        let to = polygon[(index + 1) % polygon.len()];
        let spans_y = (from[1] > y) != (to[1] > y);
        if spans_y && x < from[0] + (to[0] - from[0]) * (y - from[1]) / (to[1] - from[1]) {
            crossings += 1;
        }
    }
    crossings % 2 == 1
}

fn boxes_of(node: &PlacedNode<'_>) -> Vec<Sides> {
    let notes = node.notes.iter().map(|note| note.bounds);
    [node.bounds].into_iter().chain(notes).collect()
}

/// Returns whether each node is in the subtree of `root`.
fn subtree(nodes: &[PlacedNode<'_>], root: usize) -> Vec<bool> {
    let mut is_member = vec![false; nodes.len()];
    is_member[root] = true;
    for node in nodes {
        for &child in &node.children {
            is_member[child] |= is_member[node.id];
        }
    }
    is_member
}

/// A region holds all of its own subtree, and nothing of any other.
fn check_regions(placed: &PlacedTree<'_>) {
    let nodes: Vec<PlacedNode<'_>> = placed.nodes().collect();
    let [width, height] = placed.size();
    for region in placed.regions() {
        let is_member = subtree(&nodes, region.node);
        let border = [&region.points[..], &region.points[..1]].concat();
        assert!(border.iter().all(|&[x, y]| x > 0.0 && y > 0.0 && x < width && y < height));

        for node in nodes.iter().filter(|node| !node.phantom) {
            for sides @ [left, top, right, bottom] in boxes_of(node) {
                let center = [(left + right) / 2.0, (top + bottom) / 2.0];
                let place = format!("node {} and the region of {}", node.id, region.node);
                assert!(!enters(&border, sides), "{place} meet at its border");
                assert_eq!(is_inside(center, &region.points), is_member[node.id], "{place}");
            }
        }
        for edge in placed.edges().filter(|edge| !is_member[edge.to]) {
            let line =
                if edge.points.is_empty() { vec![edge.start, edge.end] } else { edge.points };
            for piece in line.windows(2) {
                for step in 0..=20 {
                    let along = |axis: usize| {
                        piece[0][axis] + (piece[1][axis] - piece[0][axis]) * f64::from(step) / 20.0
                    };
                    let is_covered = is_inside([along(0), along(1)], &region.points);
                    // With no gap between them, a parent's edges may run inside the padding of its child's region.
                    let is_sibling = nodes[edge.from].children.contains(&region.node);
                    assert!(
                        !is_covered || is_sibling,
                        "the edge to {} enters the region of {}",
                        edge.to,
                        region.node
                    );
                }
            }
        }
    }
}

/// A brace spans all the leaves of its subtree.
fn check_braces(placed: &PlacedTree<'_>, is_sideways: bool) {
    let nodes: Vec<PlacedNode<'_>> = placed.nodes().collect();
    let along = usize::from(is_sideways);
    for brace in placed.braces() {
        let is_member = subtree(&nodes, brace.node);
        for leaf in nodes
            .iter()
            .filter(|node| is_member[node.id] && node.children.is_empty() && !node.phantom)
        {
            let center = [leaf.x, leaf.y][along];
            assert!(
                brace.bounds[along] - 1e-6 <= center && center <= brace.bounds[along + 2] + 1e-6,
                "{brace:?}"
            );
        }
    }
}

fn checked(tree: &LabeledTree, options: &Options) -> Figure {
    let figure = Figure::labeled(tree, options).unwrap();
    let placed = figure.placed().unwrap();
    check(&placed);
    check_regions(&placed);
    let is_outline = placed.layout() == treeplot::Layout::Outline;
    check_braces(
        &placed,
        is_outline || matches!(options.direction, Direction::Left | Direction::Right),
    );
    drop(placed);
    figure
}

proptest! {
    #![proptest_config(random::cases(400))]

    #[test]
    fn mixed_spacings_keep_the_rules_in_both_layouts(
        tree in styled_tree(2, SPACINGS, &[""]),
        mut options in spaced_look(),
        layout in select(&["tidy", "compact"][..]),
    ) {
        options.set("layout", layout).unwrap();
        checked(&tree, &options);
    }

    #[test]
    fn annotations_keep_the_rules(tree in styled_tree(4, ANNOTATIONS, &[""]), options in spaced_look()) {
        checked(&tree, &options);
    }

    #[test]
    fn annotations_keep_the_rules_among_tiers(tree in styled_tree(3, ANNOTATIONS, &["", "tier=a"]), options in spaced_look()) {
        checked(&tree, &options);
    }

    #[test]
    fn an_outline_keeps_the_rules(tree in styled_tree(4, ANNOTATIONS, &[""]), mut options in spaced_look()) {
        options.set("layout", "outline").unwrap();
        let figure = checked(&tree, &options);

        // Each node has a line of its own, in preorder.
        let placed = figure.placed().unwrap();
        let mut lines: Vec<Sides> = placed.nodes().filter(|node| !node.phantom).map(|node| node.bounds).collect();
        if options.direction == Direction::Up {
            lines.reverse();
        }
        prop_assert!(lines.windows(2).all(|pair| pair[0][3] < pair[1][1]));
    }

    #[test]
    fn a_tightened_tree_keeps_the_rules(tree in styled_tree(4, ANNOTATIONS, &[""]), mut options in random::look(), width in 60..400) {
        options.set("max-width", &format!("{width}pt")).unwrap();
        options.set("layout", "tidy").unwrap();
        let figure = checked(&tree, &options);
        prop_assert!(figure.placed().unwrap().size()[0] <= f64::from(width) + 1e-6);
    }

    #[test]
    fn a_shift_moves_only_its_node_and_is_clear_or_warned_of(
        tree in styled_tree(3, &["", "", "label=above:up", "region"], &[""]),
        mut options in random::look(),
        [right, up] in [-30..30, -30..30],
    ) {
        let before = Figure::labeled(&tree, &options).unwrap();
        options.set("style", &format!("root.1: xshift={right}pt, yshift={up}pt")).unwrap();
        let after = Figure::labeled(&tree, &options).unwrap();

        let from_root = |figure: &Figure| {
            let nodes: Vec<Point> = figure.placed().unwrap().nodes().map(|node| [node.x, node.y]).collect();
            Vec::from_iter(nodes.iter().map(|[x, y]| [x - nodes[0][0], y - nodes[0][1]]))
        };
        let mut moved = Vec::new();
        for ([old_x, old_y], [x, y]) in from_root(&before).into_iter().zip(from_root(&after)) {
            if (x - old_x).hypot(y - old_y) > 1e-6 {
                moved.push([(x - old_x).round() as i32, (old_y - y).round() as i32]);
            }
        }
        prop_assert!(moved.is_empty() || moved == [[right, up]], "{moved:?}");

        // Boxes may overlap at the empty corners of circles, so only a covered centre proves a collision.
        let placed = after.placed().unwrap();
        let nodes: Vec<PlacedNode<'_>> = placed.nodes().filter(|node| !node.phantom).collect();
        let covers = |node: &PlacedNode<'_>, other: &PlacedNode<'_>| {
            node.id != other.id && enters(&[[other.x, other.y]], node.bounds) && node.shape != treeplot::NodeShape::Circle
        };
        if nodes.iter().any(|node| nodes.iter().any(|other| covers(node, other))) {
            prop_assert!(warnings(&after).contains("overlaps"));
        }
    }
}
