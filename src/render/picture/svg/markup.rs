//! Builds SVG markup as plain strings, for the elements that a figure has thousands of.
//!
//! The `svg` crate builds the document and its groups, and `items` writes their contents with this module. The crate
//! gives each element a hash map of attributes, so strings save over a third of the time of a batch of SVG files.

use std::borrow::Cow;

use crate::geometry::PathEl;
use crate::render::decimal::short;
use crate::render::picture::paths::commands;

/// Appends each of these strings and decimals to a `String`. With `write!`, that took half of a figure's time.
macro_rules! push {
    ($out:ident, $($piece:expr),+) => {{ $($piece.push_to($out);)+ }};
}
pub(super) use push;

/// Gives strings the method that a `Decimal` has, so that [`push!`] takes both.
pub trait PushTo {
    fn push_to(&self, out: &mut String);
}

impl PushTo for str {
    fn push_to(&self, out: &mut String) {
        out.push_str(self);
    }
}

/// Escapes text for use as an element's content.
pub fn escaped(text: &str) -> Cow<'_, str> {
    if text.contains(['&', '<', '>']) {
        svg::node::Text::new(text).to_string().into()
    } else {
        text.into()
    }
}

/// Returns the value of a path's `d` attribute.
pub fn path_data(elements: &[PathEl]) -> String {
    let mut data = String::new();
    for (letter, points) in commands(elements, ['M', 'L', 'C', 'Z']) {
        data.push(letter);
        for (index, position) in points.enumerate() {
            if index > 0 {
                data.push(' ');
            }
            short(position.x).push_to(&mut data);
            data.push(' ');
            short(position.y).push_to(&mut data);
        }
    }
    data
}
