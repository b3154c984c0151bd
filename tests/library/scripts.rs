//! Text in any script: where its lines break, which way it runs, and the characters that draw nothing.

use treeplot::{Figure, Format, LabeledTree};

use crate::{all, options, written};

fn leaf(label: &str, settings: &str, keys: &str) -> Figure {
    let tree = LabeledTree::leaf(label).styled(keys.parse().unwrap());
    Figure::labeled(&tree, &options(settings)).unwrap()
}

/// The text and the direction of each line of an SVG with live text.
fn live_lines(label: &str, keys: &str) -> Vec<(String, Option<String>)> {
    let svg = leaf(label, "text=live", keys).to_svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let mut lines = Vec::new();
    for element in document.descendants().filter(|node| node.has_tag_name("text")) {
        let text = element.text().unwrap().replace(['\u{200e}', '\u{200f}'], "");
        lines.push((text, element.attribute("direction").map(String::from)));
    }
    lines
}

fn wrapped(label: &str, width: f64) -> Vec<String> {
    live_lines(label, &format!("text width={width}pt")).into_iter().map(|(text, _)| text).collect()
}

#[test]
fn japanese_lines_never_start_with_punctuation() {
    let sentence = "木は、根と葉を持つ。「枝」も、ある。";
    for width in [25.0, 35.0, 45.0, 55.0, 65.0] {
        let lines = wrapped(sentence, width);
        assert!(lines.len() > 1 && lines.concat() == sentence, "{lines:?}");
        assert!(
            !lines.iter().any(|line| line.starts_with(['、', '。', '」']) || line.ends_with('「')),
            "{lines:?}"
        );
    }
}

#[test]
fn a_line_breaks_after_a_hyphen_and_not_at_a_fixed_space() {
    assert_eq!(wrapped("well-balanced", 42.0), ["well-", "balanced"]);
    assert_eq!(wrapped("bal\u{ad}anced", 28.0), ["bal-", "anced"]);
    assert_eq!(wrapped("at 10\u{a0}kg", 25.0), ["at", "10\u{a0}kg"]);
}

#[test]
fn every_line_of_a_right_to_left_paragraph_says_so() {
    let lines = live_lines("شجرة binary trees.", "text width=30pt");
    assert_eq!(lines.len(), 3);
    assert!(lines.iter().all(|(_, direction)| direction.as_deref() == Some("rtl")), "{lines:?}");
    assert_eq!(live_lines("tree شجرة", "plain")[0].1, None);
}

#[test]
fn invisible_characters_draw_nothing() {
    let plain = leaf("ab", "", "rectangle");
    for invisible in [
        '\u{ad}',
        '\u{34f}',
        '\u{200d}',
        '\u{2064}',
        '\u{3164}',
        '\u{fe0f}',
        '\u{feff}',
        '\u{e0100}',
    ] {
        let figure = leaf(&format!("a{invisible}b"), "", "rectangle");
        assert_eq!(
            all(&figure, "nodes")[0]["box"],
            all(&plain, "nodes")[0]["box"],
            "{invisible:?}"
        );
        assert_eq!(
            figure.to_svg().unwrap().replace(invisible, ""),
            plain.to_svg().unwrap(),
            "{invisible:?}"
        );
        assert!(written(&figure, Format::Tikz).contains("{ab};"), "{invisible:?}");
    }
}

#[test]
fn an_svg_is_an_image_to_screen_readers() {
    let svg = leaf("a", "", "plain").to_svg().unwrap();
    assert_eq!(
        roxmltree::Document::parse(&svg).unwrap().root_element().attribute("role"),
        Some("img")
    );
}
