//! The hint for an unknown key in a style or a link: the key that was probably meant, or why there is none.
//!
//! `apply` asks for it when a name is neither a key nor a colour. Keys are settings in TikZ's syntax, such as
//! `fill=red`, and a link is an extra line between two nodes.

use crate::diagnostic::{Message, message, option};
use crate::error::quote;

/// Words from other tools, and the key that does the same here.
const SYNONYMS: [(&[&str], &str); 16] = [
    (&["box", "square", "rect", "frame"], "rectangle"),
    (&["oval"], "ellipse"),
    (&["rounded", "rounded rectangle", "pill"], "rounded corners"),
    (&["point"], "dot"),
    (&["plaintext"], "plain"),
    (&["background", "fillcolor", "fill color"], "fill"),
    (&["stroke", "border"], "draw"),
    (&["fontcolor", "font color", "text color"], "text"),
    (&["penwidth", "stroke-width", "thickness"], "line width"),
    (&["width"], "minimum width"),
    (&["height"], "minimum height"),
    (&["padding", "margin"], "inner sep"),
    (&["sibling sep", "sibling distance", "nodesep"], "s sep"),
    (&["level sep", "level distance", "ranksep"], "l sep"),
    (&["note", "xlabel"], "label"),
    (&["hidden", "invisible", "invis"], "phantom"),
];

/// Advice about the unknown key `name`, or `None` if no key among `known` is close to it.
pub fn for_unknown_key(name: &str, known: &[&str]) -> Option<Message> {
    // These are TikZ's keys for the shape of a curve.
    if name.starts_with("bend") || ["in", "out", "looseness"].contains(&name) {
        return Some("a link finds its own curve".into());
    }
    // This is forest's style for a tree that is indented like a list of files.
    if name == "folder" {
        return Some(message!["for an indented list, use ", option::LAYOUT.set_to("outline")]);
    }
    if name == "shape" {
        return Some("write the shape's name alone, as in `rectangle`".into());
    }

    let synonym = SYNONYMS.iter().find(|(words, key)| words.contains(&name) && known.contains(key));
    let key = synonym.map(|(_, key)| *key).or_else(|| likely_misspelled(name, known))?;
    Some(format!("the nearest key is {}", quote(key)).into())
}

/// The known key that `name` is a typing error for: one edit away, or two if it is long.
/// A very short name is one edit from too many words, so it gets no guess.
fn likely_misspelled<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let max_edits = match name.chars().count() {
        ..=2 => 0,
        3..=6 => 1,
        _ => 2,
    };
    let nearest = known.iter().min_by_key(|key| strsim::osa_distance(name, key))?;
    (strsim::osa_distance(name, nearest) <= max_edits).then_some(*nearest)
}
