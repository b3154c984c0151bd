//! Walking a tree, reading a figure's places, and laying out a tree of one's own.

use proptest::prelude::*;
use treeplot::{
    ChildRole, Direction, Figure, FigureKind, LabeledTree, Node, Options, TidyLayout, Tree,
};

use crate::{placed, random, tree, vectors};

#[test]
fn a_walk_meets_the_pairs_of_the_appendix() {
    let small = |node: Node<'_>| node.number().unwrap().to_string().parse::<u64>().unwrap();
    let appendix = vectors::appendix();
    for number in [2, 27, 996, 1080] {
        let tree = Tree::from_number(number).unwrap();
        assert_eq!(tree.root().descendants().count(), tree.node_count());
        for node in tree.root().descendants() {
            let row: Vec<u64> = [node].into_iter().chain(node.children()).map(small).collect();
            assert!(
                row == [1] && node.is_leaf() || appendix.iter().any(|printed| row == printed),
                "{row:?}"
            );
        }
    }
}

#[test]
fn a_walk_shows_the_empty_places() {
    let tree: LabeledTree = "(a,-,c)d".parse().unwrap();
    let places: Vec<_> = tree.root().places().map(|place| place?.label()).collect();
    assert_eq!(places, [Some("a"), None, Some("c")]);
}

#[test]
fn a_figure_of_one_tree_gives_its_nodes_as_types() {
    let figure = tree("27", "fold=root.O highlight=6=teal");
    let nodes: Vec<_> = figure.placed().unwrap().nodes().collect();
    assert_eq!(
        nodes.iter().map(|node| &node.label).collect::<Vec<_>>(),
        ["27", "2", "1", "1", "6"]
    );
    assert_eq!((nodes[0].role, &nodes[0].children), (None, &vec![1, 4]));
    assert_eq!((nodes[4].role, nodes[4].folded), (Some(ChildRole::Order), true));
    assert_eq!(nodes[4].highlight, "teal".parse().ok());
    let table = Figure::parse(FigureKind::Table, "1..5", &Options::default()).unwrap();
    assert!(table.placed().unwrap_err().to_string().contains("one tree"));
}

#[test]
fn boxes_of_one_size_match_d3() {
    for (newick, expected) in vectors::tidy_wide() {
        let tree: LabeledTree = newick.parse().unwrap();
        let mut layout = TidyLayout::default();
        layout.gap = 0.25;
        let boxes = layout.place(tree.root(), |node| node.children(), |_| [0.75, 1.0]).unwrap();
        assert_eq!(boxes.len(), expected.len());
        for (placed, x) in boxes.iter().zip(expected) {
            assert!((placed.bounds[0] - boxes[0].bounds[0] - x).abs() < 1e-5, "{newick}");
        }
    }
}

#[test]
fn a_layout_refuses_what_it_cannot_place() {
    let error = |gap: f64, side: f64, children: usize| {
        let mut layout = TidyLayout::default();
        layout.gap = gap;
        layout
            .place((), |()| std::iter::repeat_n((), children), |()| [side, 1.0])
            .unwrap_err()
            .to_string()
    };
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(error(bad, 1.0, 0).contains("gaps") && error(1.0, bad, 0).contains("no size"));
    }
    assert!(error(1.0, 1.0, usize::MAX).contains("too many nodes"));
}

proptest! {
    #![proptest_config(random::cases(300))]

    #[test]
    fn boxes_of_any_size_keep_the_rules(
        tree in random::any_tree(false),
        sizes in prop::collection::vec([1.0..80.0, 1.0..80.0], 13),
        direction in prop::sample::select(Direction::ALL),
    ) {
        let (mut layout, mut next_size) = (TidyLayout::default(), sizes.iter().copied().cycle());
        layout.direction = direction;
        let boxes = layout.place(tree.root(), |node| node.children(), |_| next_size.next().unwrap()).unwrap();
        for (placed, [width, height]) in boxes.iter().zip(sizes.iter().cycle()) {
            let [left, top, right, bottom] = placed.bounds;
            prop_assert!(left.min(top) >= 0.0 && (right - left - width).abs() + (bottom - top - height).abs() < 1e-6);
        }
        placed::of_boxes(&boxes, direction).check_tidy();
    }
}
