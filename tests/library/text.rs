//! Users' text stays text, and long numbers stay whole where they should.

use treeplot::{ErrorKind, Figure, Format, LabeledTree, Options, TextMode, Tree};

use crate::vectors::AWKWARD_TEXT;
use crate::{json, written};

fn texts(svg: &str, tag: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let elements = document.descendants().filter(|node| node.has_tag_name(tag));
    elements.map(|node| node.text().unwrap().to_owned()).collect()
}

fn labeled(label: &str, options: &Options) -> Figure {
    let tree = LabeledTree::branch(label, LabeledTree::leaf("it's"), LabeledTree::leaf("x"));
    Figure::labeled(&tree, options).unwrap()
}

#[test]
fn own_labels_come_out_as_typed() {
    let mut options = Options::default();
    options.text = TextMode::Live;
    options.caption = Some("</svg><script>alert(1)</script>".into());
    let figure = labeled(AWKWARD_TEXT, &options);
    let caption = options.caption.as_deref().unwrap();
    assert_eq!(texts(&figure.to_svg().unwrap(), "text"), [AWKWARD_TEXT, "it's", "x", caption]);
    assert_eq!(texts(&figure.to_svg().unwrap(), "title")[1], AWKWARD_TEXT);
    assert_eq!(json(&figure)["nodes"][0]["label"], AWKWARD_TEXT);
    assert_eq!(written(&figure, Format::Newick), format!("('it''s',x)'{AWKWARD_TEXT}';\n"));
    assert!(written(&figure, Format::Text).starts_with(AWKWARD_TEXT));
    assert_eq!(written(&figure, Format::Html).matches("<script>").count(), 1);
}

#[test]
fn a_character_that_every_font_lacks_is_refused_unless_the_viewer_sets_it() {
    let mut options = Options::default();
    let error = labeled("\u{10fffd}", &options).to_svg().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    assert!(error.to_string().contains("(U+10FFFD)") && error.to_string().contains("--font"));
    options.text = TextMode::Live;
    assert_eq!(texts(&labeled("\u{10fffd}", &options).to_svg().unwrap(), "text")[0], "\u{10fffd}");
}

#[test]
fn a_tag_is_never_set_as_one_more_digit() {
    let mut options = Options::default();
    (options.variant, options.text) = (treeplot::Variant::Tagged, TextMode::Live);
    let figure = Figure::tree(&Tree::from_number(2).unwrap(), &options).unwrap();
    for (format, tag) in [
        (Format::Svg, r#"font-size="8" font-style="italic" text-anchor="start">O</text>"#),
        (Format::Tikz, r"\raisebox{-0.2em}"),
        (Format::Forest, r"\raisebox{-0.2em}"),
        (Format::Dot, "<sub><i>O</i></sub>"),
        (Format::Text, "1 (O)"),
    ] {
        assert!(written(&figure, format).contains(tag), "{format}");
    }
    // Programs read these, and they stay as they were.
    assert_eq!(written(&figure, Format::Newick), "(1T,1O)2;\n");
    assert_eq!(json(&figure)["nodes"][2]["label"], "1O");
}

#[test]
fn a_long_number_is_elided_only_in_the_picture() {
    let mut options = Options::default();
    options.text = TextMode::Live;
    let figure = Figure::tree(&Tree::from_number(1_u128 << 64).unwrap(), &options).unwrap();
    let (svg, whole) = (figure.to_svg().unwrap(), "18446744073709551616");
    assert_eq!(texts(&svg, "text")[0], "184467…551616");
    assert_eq!(texts(&svg, "title")[1], whole);
    assert_eq!(json(&figure)["nodes"][0]["label"], whole);
    assert!(written(&figure, Format::Newick).ends_with(&format!("){whole};\n")));
}
