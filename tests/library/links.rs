//! Curves between nodes, and what stands between the trees of a sheet.

use treeplot::{Figure, FigureKind, Link, Options};

use crate::styled_layout::check;
use crate::{all, options, styled, texts, warnings};

fn linked(tree: &str, settings: &str, link: &str) -> Figure {
    styled(tree, settings, &[("link", link)])
}

#[test]
fn a_link_takes_each_tip_and_any_name() {
    let tree = "('a -> b',('x: y',c-d)e)f";
    for (link, from, to, tips) in [
        ("e -> f", 2, 0, "->"),
        ("e<-f: dashed", 2, 0, "<-"),
        ("c-d - root", 4, 0, "-"),
        ("'a -> b' <-> 'x: y': red", 1, 3, "<->"),
        ("f -> f: -", 0, 0, "-"),
    ] {
        let found = &all(&linked(tree, "names", link), "links")[0];
        assert_eq!(
            (&found["from"], &found["to"], &found["tips"]),
            (&from.into(), &to.into(), &tips.into()),
            "{link}"
        );
    }
    assert!("a b".parse::<Link>().unwrap_err().to_string().contains("is not a link"));
    assert!(
        "1 -> 2: circle".parse::<Link>().unwrap_err().to_string().contains("`circle` is not a key")
    );
}

#[test]
fn an_end_that_is_not_one_node_is_named() {
    let missing = linked("27", "", "27 -> 5");
    assert!(all(&missing, "links").is_empty() && warnings(&missing).contains("`5` picks no node"));
    let several = linked("27", "", "27 -> 2");
    assert!(
        all(&several, "links")[0]["to"] == 1 && warnings(&several).contains("`2` picks several")
    );
}

#[test]
fn a_link_finds_its_way_through_a_full_tree() {
    let full = (0..7).fold("x".to_owned(), |below, _| format!("({below},{below})x"));
    for settings in ["names", "names layout=compact direction=left"] {
        let figure = linked(&full, settings, "root.L.L.R.L.R -> root.R.R.L.R: label=far");
        check(&figure.placed().unwrap());
        assert_eq!(warnings(&figure), "");
    }
}

#[test]
fn opposite_links_between_neighbours_are_both_plain_arcs() {
    let figure = styled("[a [b] [c]]", "names", &[("link", "b -> c"), ("link", "c -> b")]);
    let placed = figure.placed().unwrap();
    let row = placed.nodes().last().unwrap().y;
    assert_eq!(placed.links().count(), 2);
    assert!(placed.links().all(|link| link.points.iter().all(|[_, y]| *y > row)));
}

fn sheet(between: &str) -> Figure {
    let mut options: Options = options("text=live caption=({letter})");
    options.set("between", between).unwrap();
    Figure::parse(FigureKind::Sheet, "2..4", &options).unwrap()
}

#[test]
fn text_and_arrows_stand_between_the_trees_of_a_sheet() {
    let arrows = |figure: &Figure| figure.to_svg().unwrap().matches(r#"class="link""#).count();
    let (plus, turn) = (sheet("+"), sheet("rotate ->"));
    assert_eq!(texts(&plus, "caption"), ["(a)", "+", "(b)", "+", "(c)"]);
    assert_eq!(
        (arrows(&plus), arrows(&turn), texts(&turn, "note")),
        (0, 2, vec!["rotate".into(); 2])
    );
    assert_eq!(warnings(&turn), "");
}

#[test]
fn a_tangle_of_links_is_drawn_whole_with_a_warning() {
    let keys: Vec<String> = (1..=127).map(|key: u32| key.to_string()).collect();
    let mut options = options("from=heap");
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        options
            .set("link", &format!("{} -> {}", random.u32(1..=127), random.u32(1..=127)))
            .unwrap();
    }
    let figure = Figure::parse(FigureKind::Tree, &keys.join(","), &options).unwrap();
    assert_eq!(figure.placed().unwrap().links().count(), 500);
    assert!(warnings(&figure).contains("so tangled"));
}
