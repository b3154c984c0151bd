//! Highlights, labels, mathematics, inline trees, single stages and style sheets.

use proptest::prelude::*;
use serde_json::Value;
use treeplot::{ErrorKind, Figure, FigureKind, Format, Options, StyleSheet, Tree};

use crate::placed::place;
use crate::{json, options, random, tree, vectors, warnings, written};

fn with_text(number: &str, settings: &str, name: &str, text: &str) -> Figure {
    let mut options = options(settings);
    options.set(name, text).unwrap();
    Figure::parse(FigureKind::Tree, number, &options).unwrap()
}

fn all(figure: &Figure, list: &str) -> Vec<Value> {
    json(figure)[list].as_array().unwrap().clone()
}

fn texts(figure: &Figure, class: &str) -> Vec<String> {
    let svg = figure.to_svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let is_wanted = |node: &roxmltree::Node<'_, '_>| {
        node.has_tag_name("text") && node.parent().unwrap().attribute("class") == Some(class)
    };
    document.descendants().filter(is_wanted).map(|node| node.text().unwrap().into()).collect()
}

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
        colours.iter().map(|it| it["highlight"].as_str().unwrap()).collect();
    assert_eq!(colours.len(), 6);
}

proptest! {
    #![proptest_config(random::cases(300))]

    #[test]
    fn a_highlight_moves_nothing(number in 2..100_000_u32, mut options in random::fitted_look()) {
        let tree = Tree::from_number(number).unwrap();
        let plain = written(&Figure::tree(&tree, &options).unwrap(), Format::Json);
        options.set("highlight", "path:leaves=#123456").unwrap();
        let marked = written(&Figure::tree(&tree, &options).unwrap(), Format::Json);
        prop_assert!(marked != plain);
        prop_assert_eq!(marked.replace(r##","highlight":"#123456""##, ""), plain);
    }

    #[test]
    fn text_on_edges_collides_with_nothing(
        tree in random::tree(2..30),
        labels in prop::sample::select(&["T,O", "type,the order", ",b", r"$\frac{a}{b}$,$x_1$"][..]),
        mut options in random::fitted_look(),
    ) {
        options.math = true;
        options.set("edge-labels", labels).unwrap();
        let placed = place(&Figure::labeled(&tree.labeled(), &options).unwrap(), options.direction);
        let parents = placed.nodes.len() / 2;
        prop_assert_eq!(placed.edge_labels.len(), if labels == ",b" { parents } else { 2 * parents });
        placed.check_any_layout(placed.nodes.len());
    }

    #[test]
    fn the_factors_multiply_back(number in prop_oneof![2..5000_u64, 2..10_000_000_000_000_000_u64]) {
        let figure = with_text(&number.to_string(), "depth=0", "label", "{factors}");
        let label = all(&figure, "nodes")[0]["label"].as_str().unwrap().to_owned();
        let raised = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|it| it == c);
        let power = |text: &str| {
            let prime: u64 = text.trim_end_matches(|c| raised(c).is_some()).parse().unwrap();
            assert!((2..=prime.isqrt().min(20_000)).all(|divisor| !prime.is_multiple_of(divisor)));
            prime.pow(text.chars().filter_map(raised).reduce(|high, low| 10 * high + low).unwrap_or(1) as u32)
        };
        prop_assert_eq!(label.split('·').map(power).product::<u64>(), number);
    }
}

#[test]
fn a_template_gives_each_node_its_pair_and_factors() {
    for [number, kind, order] in vectors::appendix().into_iter().step_by(37) {
        for settings in ["", "depth=0", "no-numbers"] {
            let figure = with_text(&number.to_string(), settings, "label", "{n}=({type},{order})");
            assert_eq!(all(&figure, "nodes")[0]["label"], format!("{number}=({kind},{order})"));
        }
    }
    for (number, factors) in
        [("996", "2²·3·83"), ("1", "1"), ("2^64", "2⁶⁴"), ("(30,1)", "2·3·5·7·…·107·109")]
    {
        assert_eq!(json(&with_text(number, "", "caption", "{factors}"))["caption"], factors);
    }
    let figure = with_text("2", "", "label", "{type}");
    assert_eq!(written(&figure, Format::Text), "1\n├── –\n└── –\n");
    assert_eq!(written(&figure, Format::Newick), "(1,1)2;\n");
    // Braces in a caption were always the user's own.
    let braces = with_text("2", "", "caption", "{a} and {1,2}");
    assert!(
        json(&braces)["caption"] == "{a} and {1,2}" && warnings(&braces).contains("not a field")
    );
}

#[test]
fn a_long_caption_wraps_and_leaves_the_tree_its_size() {
    let caption =
        "Every word of this rather long caption is kept, in its order, on several lines. "
            .repeat(3);
    for settings in ["", "width=8cm", "max-width=8.5cm", "width=8cm font-size=9pt"] {
        let settings = format!("{settings} text=live");
        let (plain, figure) =
            (tree("996", &settings), with_text("996", &settings, "caption", &caption));
        assert_eq!(json(&figure)["font_size"], json(&plain)["font_size"], "{settings}");
        let lines = texts(&figure, "caption");
        assert!(lines.len() > 2 && lines.join(" ") == caption.trim(), "{settings}: {lines:?}");
    }
    let unbroken = with_text("2", "max-width=5cm text=live", "caption", &"x".repeat(200));
    assert!(
        json(&unbroken)["font_size"] == 10 && texts(&unbroken, "caption").concat().len() == 200
    );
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

#[test]
fn a_formula_is_mathematics_only_with_math() {
    let caption = "$T_{n}=3^{3}$";
    let (plain, math) =
        (with_text("27", "", "caption", caption), with_text("27", "math", "caption", caption));
    for format in [Format::Tikz, Format::Forest] {
        assert!(
            written(&math, format).contains("$T_{27}=3^{3}$")
                && !written(&plain, format).contains("T_")
        );
    }
    // Only the three raised and lowered digits are set at 7 pt.
    assert_eq!(
        [&plain, &math].map(|it| it.to_svg().unwrap().matches("matrix(0.007 ").count()),
        [0, 3]
    );
    assert!(written(&math, Format::Text).ends_with("T_27=3³\n"));
}

#[test]
fn a_small_inline_tree_is_no_taller_than_a_line() {
    for number in 1..=8 {
        let figure = tree(&number.to_string(), "inline");
        let size = json(&figure);
        assert!(
            size["height"].as_f64().unwrap() < if number == 5 { 14.0 } else { 11.0 },
            "{number}"
        );
        assert!(all(&figure, "nodes").iter().all(|node| node["label"] == ""));
        assert!(!figure.to_svg().unwrap().contains("<path"), "it has arrowheads or text");
    }
}

#[test]
fn one_stage_stands_where_every_other_does() {
    for look in ["", "theme=paper caption=x", "max-width=3cm theme=paper layout=compact"] {
        let stage = |step: usize| {
            let settings = options(&format!("{look} step={step} text=live"));
            Figure::parse(FigureKind::Stages, "70", &settings).unwrap().to_svg().unwrap()
        };
        let fixed = |svg: &str| -> Vec<String> {
            let lines =
                svg.lines().filter(|line| line.starts_with("<svg") || line.starts_with("<line"));
            lines.map(String::from).collect()
        };
        let revealed =
            Figure::parse(FigureKind::Stages, "70", &options(&format!("{look} reveal text=live")))
                .unwrap();
        assert_eq!(revealed.page_count(Format::Svg).unwrap(), 5);
        for step in 1..=5 {
            assert!(fixed(&stage(step)).len() == 13 && fixed(&stage(step)) == fixed(&stage(1)));
            assert_eq!(
                [">3</text>", ">70</text>"].map(|it| stage(step).contains(it)),
                [step >= 3, step == 5]
            );
            let glyphs = |step: usize| -> Vec<String> {
                let figure = Figure::parse(
                    FigureKind::Stages,
                    "70",
                    &options(&format!("{look} step={step}")),
                );
                let svg = figure.unwrap().to_svg().unwrap();
                svg.split("<path transform")
                    .skip(1)
                    .map(|it| it.split_once('>').unwrap().0.into())
                    .collect()
            };
            let (shown, last) = (glyphs(step), glyphs(5));
            assert!(
                shown.len() >= 7 && shown.iter().all(|glyph| last.contains(glyph)),
                "{look} {step}"
            );
            let mut page = Vec::new();
            revealed.write_page(step - 1, Format::Svg, &mut page).unwrap();
            assert_eq!(page, stage(step).as_bytes());
        }
    }
}

#[test]
fn a_style_sheet_that_loads_or_escapes_or_is_broken_is_refused() {
    for (css, cause) in [
        ("@import 'a.css';", "would load"),
        (".node { fill: URL(http://example.org/a) }", "would load"),
        (".node { cursor: image-set('a.png' 1x) }", "would load"),
        (r".node { fill: u\72l(a) }", "escape"),
        (".node { fill: ur/**/l(a) }", "not a colour"),
        ("</style><script>alert(1)</script>", "break out"),
        (".a { fill: red }\n\n.b { fill: red", "line 3"),
        (".node { fill red }", "`fill red`"),
        (".node { fill: red stroke: blue }", "lacks a `;`"),
        (".node { fill: blurple }", "not a colour"),
        ("{ fill: red }", "not a selector"),
        ("/* open", "never closed"),
    ] {
        let error = css.parse::<StyleSheet>().unwrap_err();
        assert!(
            error.kind() == ErrorKind::Input && error.to_string().contains(cause),
            "{css}: {error}"
        );
    }
    let text = "\u{feff}@charset \"utf-8\";\r\n/* ours */ g > circle, .leaf { FILL: hsl(0 100% 50%) !important }\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut options = Options::default();
    options.set_from_file("css", &utf16[..]).unwrap();
    let figure = Figure::tree(&Tree::from_number(2).unwrap(), &options).unwrap();
    assert!(
        figure.to_svg().unwrap().contains(" .leaf { fill: #FF0000 !important; }")
            && figure.to_svg().unwrap().contains(" g &gt; circle, svg.")
    );
    assert!(
        written(&figure, Format::Html)
            .lines()
            .any(|it| it.starts_with("svg.treeplot-") && it.contains(" .leaf {"))
    );
}

#[cfg(feature = "css")]
#[test]
fn each_class_reaches_its_part_of_a_png() {
    for theme in ["circles", "paper", "color"] {
        let red_pixels = |css: &str| {
            let settings = format!("theme={theme} fold=4 highlight=path:3 caption=x dpi=100");
            let png = with_text("70", &settings, "css", css).to_bytes(Format::Png).unwrap();
            let picture = resvg::tiny_skia::Pixmap::decode_png(&png).unwrap();
            picture
                .pixels()
                .iter()
                .filter(|it| it.red() > 240 && it.green() < 140 && it.green() == it.blue())
                .count()
        };
        assert_eq!(red_pixels(".absent { fill: red }"), 0);
        for class in ["node", "label", "caption", "leaf", "folded", "highlight"] {
            assert!(red_pixels(&format!(".{class} {{ fill: red }}")) > 3, "{theme} {class}");
        }
        assert!(red_pixels(".edge { stroke: red }") > 50, "{theme}");
    }
}

proptest! {
    #![proptest_config(random::cases(100))]

    #[test]
    fn art_hangs_each_child_under_the_end_of_its_branch(number in 1..1_000_000_u32) {
        let art = written(&tree(&number.to_string(), ""), Format::Art);
        let rows: Vec<Vec<char>> = art.lines().map(|line| line.chars().collect()).collect();
        /// The tree at a place in the drawing, as Newick.
        fn read(rows: &[Vec<char>], row: usize, column: usize) -> String {
            let line = &rows[row];
            let start = line[..column].iter().rposition(|it| *it == ' ').map_or(0, |it| it + 1);
            let label: String = line[start..].iter().take_while(|it| **it != ' ').collect();
            let Some(branch) = rows.get(row + 1).filter(|it| it.get(column) == Some(&'┴')) else { return label };
            let left = branch[..column].iter().rposition(|it| *it == '┌').unwrap();
            let right = column + branch[column..].iter().position(|it| *it == '┐').unwrap();
            format!("({},{}){label}", read(rows, row + 2, left), read(rows, row + 2, right))
        }
        let root = rows.get(1).map_or(0, |branch| branch.iter().position(|it| *it == '┴').unwrap());
        prop_assert_eq!(read(&rows, 0, root) + ";\n", written(&tree(&number.to_string(), ""), Format::Newick));
    }
}

#[test]
fn a_formula_keeps_its_words_and_its_value() {
    let caption = |text: &str| {
        let drawn = written(&tree("996", &format!("math caption={text}")), Format::Text);
        drawn.lines().last().unwrap().to_owned()
    };
    assert_eq!(caption(r"$\mathrm{type}({n})={type}$"), "type(996)=4");
    assert_eq!(caption("${factors}^2$"), "(2²⋅3⋅83)²");
}

#[test]
fn parts_put_each_label_in_the_middle_of_its_node() {
    let figure = tree("27", "");
    let pages: Value = serde_json::from_str(&figure.to_parts().unwrap()).unwrap();
    let (texts, nodes) = (pages[0]["texts"].as_array().unwrap(), all(&figure, "nodes"));
    let words: Vec<_> = texts.iter().map(|text| text["words"].as_str().unwrap()).collect();
    assert_eq!(words, ["27", "2", "1", "1", "6", "3", "1", "2", "1", "1", "1"]);
    for (text, node) in texts.iter().zip(nodes) {
        assert!((text["x"].as_f64().unwrap() - node["x"].as_f64().unwrap()).abs() < 0.01);
        assert_eq!((&text["anchor"], &text["color"]), (&0.5.into(), &"text".into()));
    }
}
