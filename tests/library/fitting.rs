//! Sizes on the page, and folds.

use proptest::prelude::*;
use treeplot::{Batch, ErrorKind, Figure, FigureKind, Format, Tree};

use crate::{json, options, random, tree, warnings, written};

const CENTIMETRE: f64 = 72.0 / 2.54;
const COLUMN: &str = "max-width=8.5cm max-height=23cm";

fn measure(figure: &Figure, key: &str) -> f64 {
    json(figure)[key].as_f64().unwrap()
}

/// The first page's width, height and font size, in points.
fn page_size(figure: &Figure) -> [f64; 3] {
    let mut svg = Vec::new();
    figure.write_page(0, Format::Svg, &mut svg).unwrap();
    let svg = String::from_utf8(svg).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let attribute = |name: &str| document.root_element().attribute(name).unwrap();
    let [width, height] =
        ["width", "height"].map(|name| attribute(name).trim_end_matches("pt").parse().unwrap());
    let units: f64 = attribute("viewBox").split(' ').nth(2).unwrap().parse().unwrap();
    [width, height, 10.0 * width / units]
}

proptest! {
    #![proptest_config(random::cases(60))]

    #[test]
    fn a_number_up_to_a_billion_is_readable_in_a_column(number in 1..=1_000_000_000_u32, is_paper: bool) {
        let theme = if is_paper { "paper" } else { "circles" };
        let figure = tree(&number.to_string(), &format!("{COLUMN} theme={theme}"));
        prop_assert!(measure(&figure, "font_size") >= 7.0);
        prop_assert!(measure(&figure, "width") < 8.501 * CENTIMETRE && measure(&figure, "height") < 23.001 * CENTIMETRE);
    }

    #[test]
    fn any_figure_keeps_within_its_maximum(
        (kind, subject) in prop::sample::select(&[
            (FigureKind::Tree, "97102"),
            (FigureKind::Stages, "996"),
            (FigureKind::Sheet, "990..1001"),
            (FigureKind::Sieve, "45"),
            (FigureKind::Table, "1..130"),
        ][..]),
        mut options in random::fitted_look(),
    ) {
        options.numbers = true;
        options.caption = Some("A caption".into());
        let [width, height, font_size] = page_size(&Figure::parse(kind, subject, &options).unwrap());
        let most = |side: Option<treeplot::Length>| side.map_or(f64::MAX, |length| length.to_points() + 0.001);
        prop_assert!(width <= most(options.max_width) && height <= most(options.max_height));
        prop_assert!(font_size < 10.001);
    }

    #[test]
    fn a_folded_tree_reads_back_as_its_number(
        number in 1..100_000_u32,
        choice in prop::sample::select(&["fold=types", "fold=repeats", "fold=primes", "fold=root", "fold=3", "depth=2"][..]),
        look in prop::sample::select(&["", "no-numbers", "variant=2", "no-numbers variant=2"][..]),
        is_a_shape: bool,
    ) {
        let shape = written(&tree(&number.to_string(), "no-numbers"), Format::Newick);
        let subject = if is_a_shape { shape } else { number.to_string() };
        let figure = tree(&subject, &format!("{choice} {look}"));
        for format in [Format::Json, Format::Newick] {
            let (mut trees, mut read) = (Batch::default(), None);
            trees.add_list("output", &figure.to_bytes(format).unwrap()[..], None).unwrap();
            trees.for_each_number(|number| { read = number; Ok(()) }).unwrap();
            prop_assert_eq!(read, Some(number.into()));
        }
    }
}

/// The tree that takes the least number of these types at each link, for as long as it stays
/// within `limit`.
fn longest_chain(types: &[u8], limit: u64) -> Tree {
    let (mut newick, mut order) = (String::from("1"), 1);
    loop {
        let number =
            |kind: &u8| format!("({kind},{order})").parse::<Tree>().ok()?.number().ok()?.to_u64();
        let choices = types.iter().filter_map(|kind| Some((number(kind)?, kind)));
        let Some((next, kind)) = choices.min().filter(|choice| choice.0 <= limit) else { break };
        (newick, order) = (format!("({kind},{newick})"), next);
    }
    newick.parse().unwrap()
}

fn assert_readable_in_a_column(tree: &Tree, settings: &str) {
    for theme in ["circles", "paper"] {
        let figure =
            Figure::tree(tree, &options(&format!("{COLUMN} theme={theme} {settings}"))).unwrap();
        let size = measure(&figure, "font_size");
        assert!(size >= 7.0, "{:?} in {theme}: {size}", tree.number());
    }
}

#[test]
fn the_longest_chains_up_to_a_billion_are_readable_in_a_column() {
    for types in [&[1, 3, 4][..], &[3, 4], &[3], &[4], &[3, 5], &[5]] {
        assert_readable_in_a_column(&longest_chain(types, 1_000_000_000), "");
    }
}

#[test]
#[ignore = "slow"]
fn slow_the_longest_chain_within_reach_is_readable_with_its_types_folded() {
    assert_readable_in_a_column(&longest_chain(&[1, 3, 4], 10_u64.pow(16)), "fold=types");
}

#[test]
fn auto_is_tidy_until_a_maximum_squeezes_the_labels() {
    for format in FigureKind::Tree
        .formats()
        .iter()
        .filter(|format| cfg!(feature = "cli") || !["png", "pdf"].contains(&format.name()))
    {
        assert!(
            tree("27", COLUMN).to_bytes(*format).unwrap()
                == tree("27", "").to_bytes(*format).unwrap(),
            "{format}"
        );
    }
    for (number, settings, layout) in [
        ("996", COLUMN, "tidy"),
        ("97102", COLUMN, "compact"),
        ("97102", "width=8.5cm", "tidy"),
        ("97102", "max-width=8.5cm layout=tidy", "tidy"),
        ("97102", "font-size=2pt max-width=8.5cm", "tidy"),
        ("2", "layout=compact", "compact"),
    ] {
        assert_eq!(json(&tree(number, settings))["layout"], layout, "{number} {settings}");
    }
}

#[test]
fn a_wide_box_gets_a_wide_drawing() {
    let slide = tree("123456789", "max-width=14cm max-height=7cm");
    assert!(measure(&slide, "width") > 1.5 * measure(&slide, "height"));
    assert!(measure(&slide, "font_size") >= 7.0);
}

#[test]
fn exact_sides_are_met() {
    for (kind, subject) in
        [(FigureKind::Tree, "996"), (FigureKind::Stages, "6"), (FigureKind::Sieve, "30")]
    {
        let size =
            |settings: &str| page_size(&Figure::parse(kind, subject, &options(settings)).unwrap());
        assert_eq!(size("height=100pt")[1], 100.0);
        assert_eq!(size("height=900pt max-width=200pt")[..2], [200.0, 900.0]);
        assert_eq!(size("width=300pt height=100pt layout=compact")[..2], [300.0, 100.0]);
    }
}

#[test]
fn rows_wrap_before_labels_get_small() {
    for (kind, subject) in
        [(FigureKind::Sheet, "20..31"), (FigureKind::Stages, "27"), (FigureKind::Table, "1..240")]
    {
        let [.., font_size] = page_size(&Figure::parse(kind, subject, &options(COLUMN)).unwrap());
        assert!(font_size >= 7.0, "{kind}: {font_size}");
    }
    let narrow = Figure::parse(FigureKind::Sieve, "30", &options("max-width=5cm")).unwrap();
    assert!(page_size(&narrow)[2] >= 7.0);
}

#[test]
fn small_labels_get_their_size_and_a_remedy() {
    for (settings, remedy) in [
        ("width=8.5cm", "--max-width"),
        ("max-width=8.5cm layout=tidy", "--layout compact"),
        ("max-width=4cm max-height=8cm", "--fold types"),
        ("max-width=2cm max-height=3cm fold=types", "--depth"),
    ] {
        let figure = tree("97102", settings);
        let size = format!("{:.1} pt", (measure(&figure, "font_size") * 10.0).floor() / 10.0);
        assert!(
            warnings(&figure).contains(&size) && warnings(&figure).contains(remedy),
            "{settings}"
        );
    }
    for settings in [COLUMN, "font-size=4pt", "width=300px", "width=3cm no-numbers"] {
        assert_eq!(warnings(&tree("97102", settings)), "", "{settings}");
    }
}

#[test]
fn each_choice_folds_the_nodes_that_it_names() {
    // 70 is (((1,1)2,1)4,(1,(1,(1,1)2)3)5), as the paper has it, and 44 is (3,20) with 20 = (3,7).
    for (number, settings, expected) in [
        ("70", "fold=2", "((2,1)4,(1,(1,2)3)5)70;"),
        ("70", "fold=root", "70;"),
        ("70", "fold=root.O.O fold=root.t.t", "((2,1)4,(1,3)5)70;"),
        ("70", "fold=primes", "((2,1)4,5)70;"),
        ("70", "fold=types", "(4,(1,(1,(1,1)2)3)5)70;"),
        ("70", "depth=1 fold=4", "(4,5)70;"),
        ("(3,(3,7))", "fold=repeats fold=7", "((1,(1,1)2)3,(3,7)20)44;"),
        ("((,(,)),((,(,)),7))", "fold=repeats fold=7 no-numbers", "((,(,)),(3,7));"),
    ] {
        let figure = tree(number, settings);
        assert_eq!(written(&figure, Format::Newick).trim(), expected, "{settings}");
        let nodes = json(&figure)["nodes"].as_array().unwrap().clone();
        let is_cut = |node: &&serde_json::Value| {
            node["children"][0].is_null() && node["number"] != "1" && !node["number"].is_null()
        };
        assert!(nodes.iter().all(|node| (node["folded"] == true) == is_cut(&node)));
        assert_eq!(
            figure.to_svg().unwrap().matches("<polygon").count(),
            nodes.iter().filter(is_cut).count()
        );
    }
    for choice in ["99", "leaves", "root.T.O.T", "repeats"] {
        let figure = tree("70", &format!("fold={choice}"));
        assert!(warnings(&figure).contains(choice));
        assert_eq!(figure.to_svg().unwrap(), tree("70", "").to_svg().unwrap());
    }
}

#[test]
fn a_fold_that_hides_a_number_out_of_reach_is_never_read_as_another_tree() {
    let figure = tree("(1,((99,1),5))", "no-numbers fold=root.O");
    let mut output = Vec::new();
    assert!(
        figure.write(Format::Json, &mut output).unwrap().warnings[0]
            .contains("cannot be read back")
    );
    let error = Batch::default().add_list("output", &output[..], None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
}

#[test]
fn a_table_too_tall_for_its_room_takes_more_groups() {
    let table = Figure::table(1_u8, 30_u8, &options("max-width=14cm max-height=6cm")).unwrap();
    assert_eq!((warnings(&table), table.page_count(Format::Svg).unwrap()), (String::new(), 1));
    let squeezed = Figure::table(1_u8, 30_u8, &options("max-width=4cm max-height=3cm")).unwrap();
    let report = squeezed.write(Format::Latex, std::io::sink()).unwrap();
    assert!(report.warnings[0].contains("too small to print"));
}

#[test]
fn a_child_level_with_its_parent_needs_an_arrowhead_or_a_warning() {
    let keys = "50,30,70,20,40,60,80,10,25,35,45,55,65,75,90,5,15";
    let warns = |settings: &str, rules: &[(&str, &str)]| {
        let figure = crate::styled(keys, &format!("from=bst {settings}"), rules);
        crate::warnings(&figure).contains("level with their parents")
    };
    assert!(warns("max-width=5cm", &[]) && warns("max-height=5cm direction=left", &[]));
    assert!(!warns("max-width=5cm", &[("style", "all: edge=->")]));
    assert!(!warns("max-width=5cm layout=compact", &[]) && !warns("", &[]));
}
