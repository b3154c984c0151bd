//! Highlights, and the legend that names them.

use proptest::prelude::*;
use serde_json::Value;
use treeplot::{Figure, FigureKind, Format, Tree};

use crate::{all, options, random, texts, tree, warnings, written};

#[test]
fn each_highlight_marks_the_nodes_and_edges_that_it_names() {
    // In preorder, 70 is 70 4 2 1 1 1 5 1 3 1 2 1 1. A letter is a colour: r red, a the palette's first.
    for (settings, nodes, edges_to) in [
        ("highlight=2", "..a.......a..", "............."),
        ("highlight=leaves=red", "...rrr.r.r.rr", "............."),
        ("highlight=primes", "..a...a.a.a..", "............."),
        ("highlight=path:3", "a.....a.a....", "......a.a...."),
        ("highlight=subtree:root.T", ".aaaaa.......", "..aaaa......."),
        ("highlight=subtree:5=red highlight=path:root.O.T", "a.....aarrrrr", "......aarrrrr"),
        ("highlight=path:3 depth=1", "a.a", "..a"),
    ] {
        let figure = tree("70", settings);
        let letter = |item: &Value| match item["highlight"].as_str() {
            None => '.',
            Some("#ff0000") => 'r',
            Some(other) => Some('a').filter(|_| other == "#ee3377").unwrap(),
        };
        assert_eq!(
            all(&figure, "nodes").iter().map(letter).collect::<String>(),
            nodes,
            "{settings}"
        );
        let edges = all(&figure, "edges");
        let edge_to =
            |node: usize| edges.iter().find(|edge| edge["to"] == node).map_or('.', letter);
        assert_eq!((0..nodes.len()).map(edge_to).collect::<String>(), edges_to, "{settings}");
    }
    assert!(warnings(&tree("70", "highlight=99")).contains("picks no node"));
    let colours = all(
        &tree("70", "highlight=70 highlight=4 highlight=5 highlight=3 highlight=2 highlight=1"),
        "nodes",
    );
    let colours: std::collections::BTreeSet<_> =
        colours.iter().map(|node| node["highlight"].as_str().unwrap()).collect();
    assert_eq!(colours.len(), 6);
}

proptest! {
    #![proptest_config(random::cases(300))]

    #[test]
    fn a_highlight_moves_nothing(number in 2..100_000_u32, mut options in random::fitted_look()) {
        let tree = Tree::from_number(number).unwrap();
        let plain = Figure::tree(&tree, &options).unwrap();
        options.set("highlight", "path:leaves=#123456").unwrap();
        let marked = Figure::tree(&tree, &options).unwrap();
        let places = |figure: &Figure| {
            let placed = figure.placed().unwrap();
            (placed.size(), Vec::from_iter(placed.nodes().map(|node| node.bounds)), Vec::from_iter(placed.edges().map(|edge| [edge.start, edge.end])))
        };
        prop_assert!(written(&marked, Format::Json).contains(r##""highlight":"#123456""##));
        prop_assert_eq!(places(&marked), places(&plain));
    }
}

#[test]
fn a_legend_names_just_the_colours_in_use() {
    let legend =
        |settings: &str| texts(&tree("42", &format!("legend text=live {settings}")), "legend");
    assert_eq!(legend("theme=color"), ["type 1", "type 2", "type 4"]);
    assert_eq!(legend("highlight=path:2 highlight=99 highlight=leaves"), ["path to 2", "leaves"]);
    assert!(warnings(&tree("42", "legend")).contains("no colours"));
    let sieve =
        Figure::parse(FigureKind::Sieve, "6", &options("legend text=live theme=color")).unwrap();
    assert_eq!(texts(&sieve, "legend"), ["type 1", "type 2", "type 3"]);
}
