//! The outlines of glyphs in an SVG, where text is drawn as paths so that it needs no font.
//!
//! A small figure writes a glyph's path wherever it occurs. A large figure or a gallery defines each glyph once for
//! each size, and refers to it with `<use>`.

use std::collections::BTreeSet;

use svg::Node;
use svg::node::Blob;
use svg::node::element::Definitions;

use super::markup::path_data;
use crate::render::decimal::{Decimal, short};
use crate::typeset::{Glyph, UNITS};

/// The glyphs that need to be defined.
pub type Glyphs = BTreeSet<SizedGlyph>;

/// A glyph at one font size.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SizedGlyph {
    tenths_of_a_point: u16,
    glyph: Glyph,
}

impl SizedGlyph {
    pub(super) fn new(glyph: Glyph, size: f64) -> Self {
        Self { tenths_of_a_point: (size * 10.0).round() as u16, glyph }
    }

    fn size(self) -> f64 {
        f64::from(self.tenths_of_a_point) / 10.0
    }

    /// Returns the `id` of its definition.
    pub(super) fn id(self) -> String {
        format!("{}-{}", self.glyph, short(self.size()))
    }

    /// Returns the factor that brings its path, which has [`UNITS`] to the em, to its size.
    pub(super) fn scale(self) -> Decimal<4> {
        Decimal(self.size() / UNITS)
    }

    /// Returns its path's `d` attribute, which is formatted once and then kept with the outline.
    pub(super) fn path_data(self) -> &'static str {
        let Some(outline) = self.glyph.outline() else { return "" };
        outline.path_data.get_or_init(|| path_data(&outline.elements))
    }
}

/// Returns a `<defs>` element with a path for each glyph.
pub fn glyph_definitions(glyphs: &Glyphs) -> Definitions {
    let mut definitions = Definitions::new();
    for glyph in glyphs {
        let id = glyph.id();
        let scale = glyph.scale();
        let data = glyph.path_data();
        definitions.append(Blob::new(format!(
            r#"<path id="{id}" transform="scale({scale})" d="{data}"/>"#
        )));
    }
    definitions
}
