//! Labels on nodes and edges, and captions.

use proptest::prelude::*;
use serde_json::Value;
use treeplot::{Figure, Format};

use crate::placed::place;
use crate::{all, json, random, texts, tree, vectors, warnings, with_text, written};

proptest! {
    #![proptest_config(random::cases(300))]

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
}

proptest! {
    #![proptest_config(random::cases(300))]

    #[test]
    fn the_factors_multiply_back(number in prop_oneof![2..5000_u64, 2..10_000_000_000_000_000_u64]) {
        let figure = with_text(&number.to_string(), "depth=0", "label", "{factors}");
        let label = all(&figure, "nodes")[0]["label"].as_str().unwrap().to_owned();
        let raised = |character: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|superscript| superscript == character);
        let power = |text: &str| {
            let prime: u64 = text.trim_end_matches(|character| raised(character).is_some()).parse().unwrap();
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
