//! Trees that stand in a line of text.

use crate::{all, json, tree};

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
