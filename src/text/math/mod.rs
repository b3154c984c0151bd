//! The subset of TeX's mathematics that labels can use, which docs/labels.md lists.
//!
//! [`parse`] turns the source between two `$` marks into a [`Formula`]. Every output format works from that, and none
//! sees the user's own text, so no other command can reach LaTeX. [`as_text`] quotes words for use in a formula's source.

mod formula;
mod parser;

use formula::ESCAPED_IN_TEXT;
pub use formula::{Atom, Formula, Nucleus, TEXT_STYLES, TextStyle};
pub use parser::parse;

/// The source of a formula that shows `text` just as it is.
pub fn as_text(text: &str) -> String {
    as_styled_text(text, TextStyle::default())
}

/// The source of a formula that shows `text` in `style`.
pub fn as_styled_text(text: &str, style: TextStyle) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if ESCAPED_IN_TEXT.contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    if style == TextStyle::default() {
        format!("\\text{{{escaped}}}")
    } else {
        style.around(escaped)
    }
}
