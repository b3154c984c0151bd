//! Trees in which a parent has three children or more.

use proptest::prelude::*;
use treeplot::{Batch, Figure, Format, LabeledTree};

use crate::{json, options, random, written};

const WIDE: &str = "((a,b,c)d,e)f;";

fn figure(newick: &str, settings: &str) -> treeplot::Result<Figure> {
    Figure::labeled(&newick.parse::<LabeledTree>()?, &options(&format!("names {settings}")))
}

fn text(newick: &str, settings: &str, format: Format) -> String {
    written(&figure(newick, settings).unwrap(), format)
}

#[test]
fn the_terminal_formats_show_each_child() {
    assert_eq!(text(WIDE, "", Format::Text), "f\n├── d\n│   ├── a\n│   ├── b\n│   └── c\n└── e\n");
    assert_eq!(text("(a,b,c)d", "", Format::Art), "    d\n┌───┼───┐\na   b   c\n");
    assert_eq!(text("(a,-,c,d)e", "", Format::Art), "      e\n┌─────┴─┬───┐\na       c   d\n");
}

#[test]
fn a_child_among_three_has_no_side() {
    let drawing = json(&figure(WIDE, "variant=2 edge-labels=yes,no").unwrap());
    let each = |list: &str, key: &str| -> Vec<&str> {
        drawing[list]
            .as_array()
            .unwrap()
            .iter()
            .map(|item| item[key].as_str().unwrap_or(""))
            .collect()
    };
    assert_eq!(each("nodes", "role"), ["", "type", "child", "child", "child", "order"]);
    assert_eq!(each("nodes", "label"), ["f", "dT", "a", "b", "c", "eO"]);
    assert_eq!(each("edges", "label"), ["yes", "no", "", "", ""]);
}

#[test]
fn folds_and_highlights_reach_any_child() {
    assert_eq!(text("(a,(b,c,d)e,(f)g)h", "fold=root.2", Format::Newick), "(a,e,(f)g)h;\n");
    assert_eq!(
        text("((a,b,c)d,e,(a,b,c)d)f", "fold=repeats", Format::Newick),
        "((a,b,c)d,e,d)f;\n"
    );
    for (choice, wanted) in
        [("path:b", "bdf"), ("root.1.3", "c"), ("root.L.R", "c"), ("subtree:d", "abcd")]
    {
        let drawing = json(&figure(WIDE, &format!("highlight={choice}")).unwrap());
        let marked = drawing["nodes"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|node| node["highlight"].is_string());
        let mut names: Vec<&str> = marked.map(|node| node["name"].as_str().unwrap()).collect();
        names.sort_unstable();
        assert_eq!(names.concat(), wanted, "{choice}");
    }
}

#[test]
fn only_a_binary_tree_is_compact_and_only_a_full_one_has_a_number() {
    assert!(figure(WIDE, "layout=compact").unwrap_err().to_string().contains("for binary trees"));
    assert_eq!(json(&figure(WIDE, "layout=compact fold=d").unwrap())["layout"], "compact");
    assert_eq!(json(&figure(WIDE, "max-width=1cm").unwrap())["layout"], "outline");
    let squeezed = figure(WIDE, "max-width=1cm layout=tidy").unwrap();
    let warnings = squeezed.write(Format::Svg, std::io::sink()).unwrap().warnings;
    assert!(warnings[0].contains("--direction right"), "{warnings:?}");
    let error = figure(WIDE, "").unwrap().to_bytes(Format::Dyck).unwrap_err();
    assert!(error.to_string().contains("`d` has 3 children"), "{error}");
}

proptest! {
    #![proptest_config(random::cases(200))]

    #[test]
    fn any_tree_comes_back_from_newick_and_from_json(tree in random::any_tree(true)) {
        let (names, figure) = (options("names"), Figure::labeled(&tree, &options("names")).unwrap());
        for format in [Format::Newick, Format::Json] {
            let mut batch = Batch::with_names();
            batch.add_list("saved", written(&figure, format).as_bytes(), None).unwrap();
            let again = batch.figure(treeplot::FigureKind::Tree, &names).unwrap();
            prop_assert_eq!(written(&again, Format::Json), written(&figure, Format::Json));
        }
    }
}
