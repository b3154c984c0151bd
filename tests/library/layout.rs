//! The layouts' guarantees, read from the JSON that users get.

use proptest::prelude::*;
use treeplot::{Figure, Format, LabeledTree, Layout, Options, Tree};

use crate::placed::{Placed, ROUNDING, place};
use crate::{json, random, vectors};

fn assert_close(actual: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(actual.len(), expected.len());
    assert!(
        actual.iter().zip(expected).all(|(actual, expected)| (actual - expected).abs() < tolerance),
        "{actual:?} and {expected:?}"
    );
}

fn place_labeled(tree: &LabeledTree, options: &Options) -> Placed {
    place(&Figure::labeled(tree, options).unwrap(), options.direction)
}

/// Counted from Newick, which has no layout.
fn shown_nodes(figure: &Figure) -> usize {
    2 * figure.to_bytes(Format::Newick).unwrap().iter().filter(|&&byte| byte == b',').count() + 1
}

/// d3's unit is the distance between two sibling leaves.
fn assert_matches_d3(vectors: Vec<(&str, Vec<f64>)>, offsets: impl Fn(&str) -> Vec<f64>) {
    let unit = 2.0 * offsets("(,)")[2];
    for (newick, expected) in vectors {
        assert_close(
            &offsets(newick).iter().map(|offset| offset / unit).collect::<Vec<_>>(),
            &expected,
            1e-3,
        );
    }
}

#[test]
fn bare_trees_match_d3() {
    let mut options = Options::default();
    options.numbers = false;
    let offsets = |newick: &str| {
        place(&Figure::tree(&newick.parse().unwrap(), &options).unwrap(), options.direction)
            .offsets(0, 0)
    };
    assert_eq!(vectors::tidy().len(), 94);
    assert_matches_d3(vectors::tidy(), offsets);
}

#[test]
fn trees_with_any_number_of_children_match_d3() {
    let mut options = Options::default();
    options.numbers = false;
    let offsets = |newick: &str| place_labeled(&newick.parse().unwrap(), &options).offsets(0, 0);
    assert_eq!(vectors::tidy_wide().len(), 40);
    assert_matches_d3(vectors::tidy_wide(), offsets);
}

proptest! {
    #![proptest_config(random::cases(1000))]

    #[test]
    fn tidy_keeps_its_promises_for_any_number_of_children(tree in random::any_tree(false), options in random::look()) {
        place_labeled(&tree, &options).check_tidy();
    }

    #[test]
    fn empty_places_and_text_on_edges_keep_the_rules(tree in random::any_tree(true), mut options in random::look()) {
        options.set("edge-labels", "yes,no").unwrap();
        let placed = place_labeled(&tree, &options);
        placed.check_any_layout(placed.nodes.len());
    }

    #[test]
    fn tidy_keeps_its_promises(tree in random::tree(1..40), options in random::look()) {
        let placed = place_labeled(&tree.labeled(), &options);
        prop_assert_eq!(placed.nodes.len(), tree.nodes());
        placed.check_tidy();
    }

    #[test]
    fn both_layouts_keep_the_rules(tree in random::tree(1..60), options in random::fitted_look()) {
        let figure = Figure::labeled(&tree.labeled(), &options).unwrap();
        place(&figure, options.direction).check_any_layout(shown_nodes(&figure));
    }
}

proptest! {
    #![proptest_config(random::cases(200))]

    #[test]
    fn trees_of_numbers_keep_the_rules(number in 1..10_000_000_u32, options in random::fitted_look()) {
        let figure = Figure::tree(&Tree::from_number(number).unwrap(), &options).unwrap();
        let placed = place(&figure, options.direction);
        placed.check_any_layout(shown_nodes(&figure));
        if options.layout == Layout::Tidy {
            placed.check_tidy();
        }
    }

    #[test]
    fn a_tree_spread_to_a_side_keeps_its_font_size(
        number in 1..100_u32,
        side in prop::sample::select(&["width", "height"][..]),
        mut options in random::look(),
    ) {
        options.set("font-size", "10pt").unwrap();
        options.set(side, "500pt").unwrap();
        let figure = Figure::tree(&Tree::from_number(number).unwrap(), &options).unwrap();
        place(&figure, options.direction).check_tidy();
        prop_assert_eq!(&json(&figure)[side], 500);
        prop_assert_eq!(figure.write(Format::Svg, std::io::sink()).unwrap().warnings, [""; 0]);
    }

    #[test]
    fn equal_subtrees_are_drawn_alike(
        twin in random::tree(2..20),
        other in random::tree(1..12),
        mut options in random::fitted_look(),
    ) {
        options.fold.clear();
        // A tag is part of the label, and differs between the twins' roots.
        options.variant = treeplot::Variant::Positional;
        let rest = LabeledTree::branch("", other.labeled(), twin.labeled());
        let placed = place_labeled(&LabeledTree::branch("", twin.labeled(), rest), &options);
        let second_twin = placed.nodes[placed.nodes[0].children[1]].children[1];
        // Tidy rows are level, so their distances depend on what else is on them.
        for axis in 0..if options.layout == Layout::Tidy { 1 } else { 2 } {
            assert_close(&placed.offsets(1, axis), &placed.offsets(second_twin, axis), placed.slack);
        }
    }

    #[test]
    fn a_mirrored_bare_tree_gives_the_mirrored_tidy_drawing(tree in random::tree(1..31), mut options in random::look()) {
        (options.numbers, options.variant) = (false, treeplot::Variant::Positional);
        let [tree, mirror] = [tree.labeled(), tree.mirrored()].map(|tree| place_labeled(&tree, &options));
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
    }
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
            // One of each, since a million nodes take a while.
            options.layout = if nodes == 1_000_001 { Layout::Compact } else { Layout::Tidy };
            let figure = Figure::tree(&tree, &options).unwrap();
            let json = figure.to_bytes(Format::Json).unwrap();
            assert_eq!(json.iter().filter(|&&byte| byte == b'{').count(), 2 * nodes);
            assert_eq!(figure.to_bytes(Format::Newick).unwrap(), format!("{newick};\n").as_bytes());
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(draw).unwrap().join().unwrap();
}
