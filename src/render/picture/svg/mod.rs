//! Writes a scene, which is a flat list of positioned shapes and text, as SVG: a whole file, or a drawing for the
//! HTML gallery.
//!
//! Colours are attributes and not CSS, since every editor understands those. This file makes the root element,
//! `groups` gathers similar items, and `items` writes each one.

mod glyphs;
mod groups;
mod items;
mod markup;

use svg::node::element::{Definitions, Rectangle, Title};
use svg::node::{Blob, Text as Escaped};
use svg::{Document, Node};

use crate::choices::TextMode;
use crate::error::Result;
use crate::geometry::Size;
use crate::options::StyleSheet;
use crate::render::decimal::fine;
use crate::render::picture::cascade;
use crate::scene::{Item, Scene};
use crate::style::Color;
pub use glyphs::Glyphs;
use items::Painter;

/// For live text, which the viewer sets: the fonts that look like our built-in serif.
const FONT_FAMILY: &str = "Latin Modern Roman, CMU Serif, NewComputerModern, serif";

/// In a figure of up to this many glyphs, each is a path of its own, since notebooks and wikis strip `<use>` from an SVG.
/// Past it, the paths would make the file several megabytes.
const MAX_INLINE_GLYPHS: usize = 5000;

/// Among the root's children, `<defs>` comes after `<title>` and `<desc>`.
const DEFINITIONS_INDEX: usize = 2;

/// Where a drawing will be shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    File,
    /// All drawings of a gallery share their glyphs, and a node's tooltip also has its pair: the numbers of its two
    /// children.
    Gallery,
}

/// Returns a whole SVG file.
pub fn document(scene: &Scene, mode: TextMode) -> Result<Document> {
    let (mut document, glyphs) = draw(scene, mode, Destination::File);
    let sheet = scene.frame.style_sheet.as_ref();
    if (!glyphs.is_empty() || sheet.is_some())
        && let Some(children) = document.get_children_mut()
    {
        children.insert(DEFINITIONS_INDEX, definitions(&glyphs, sheet).into());
    }
    Ok(document)
}

/// Returns a `<defs>` element with the glyphs and the style sheet.
pub fn definitions(glyphs: &Glyphs, sheet: Option<&StyleSheet>) -> Definitions {
    let mut definitions = glyphs::glyph_definitions(glyphs);
    if let Some(sheet) = sheet {
        let css = Escaped::new(cascade::scoped(sheet).css);
        definitions.append(Blob::new(format!("<style>\n{css}</style>")));
    }
    definitions
}

/// Returns the drawing without its [`definitions`], and the glyphs that it needs defined.
pub fn draw(scene: &Scene, mode: TextMode, destination: Destination) -> (Document, Glyphs) {
    let is_in_gallery = destination == Destination::Gallery;
    let texts = scene.items.iter().filter_map(Item::text);
    let estimated_glyphs: usize = texts.map(|text| text.content.len()).sum();
    let shares_glyphs = is_in_gallery || estimated_glyphs > MAX_INLINE_GLYPHS;

    let mut document = root_element(scene, mode);
    if shares_glyphs {
        document.assign("xmlns:xlink", "http://www.w3.org/1999/xlink");
    }
    if let Some(color) = scene.frame.background {
        document.append(background(scene.frame.bounds.size(), color));
    }

    let mut painter = Painter {
        origin: scene.frame.bounds.origin(),
        mode,
        with_pairs: is_in_gallery,
        shares_glyphs,
        is_styled: scene.frame.style_sheet.is_some(),
        glyph_ids: Default::default(),
    };
    groups::append_items(&mut document, scene, &mut painter);
    (document, painter.glyph_ids.into_keys().collect())
}

/// Returns the `<svg>` element, with only its title and description inside.
fn root_element(scene: &Scene, mode: TextMode) -> Document {
    let frame = &scene.frame;
    let size = frame.bounds.size();
    let page = frame.page_size();
    let mut document = Document::new()
        .set("width", format!("{}pt", fine(page.width)))
        .set("height", format!("{}pt", fine(page.height)))
        .set("viewBox", format!("0 0 {} {}", fine(size.width), fine(size.height)))
        .set("role", "img")
        .add(Title::new(scene.title.as_str()))
        .add(Blob::new(format!("<desc>{}</desc>", Escaped::new(scene.description.as_str()))));

    if mode == TextMode::Live {
        document.assign("font-family", FONT_FAMILY);
        document.assign("xml:space", "preserve");
    }
    if let Some(baseline) = frame.baseline {
        let depth = (frame.bounds.y1 - baseline) * frame.scale;
        document.assign("style", format!("vertical-align:{}pt", fine(-depth)));
    }
    if let Some(sheet) = &frame.style_sheet {
        document.assign("class", cascade::scoped(sheet).class);
    }
    document
}

fn background(size: Size, color: Color) -> Rectangle {
    let mut rectangle = Rectangle::new()
        .set("class", "background")
        .set("fill", groups::hex_color(color))
        .set("width", fine(size.width).to_string())
        .set("height", fine(size.height).to_string());
    if let Some(opacity) = color.translucency() {
        rectangle.assign("fill-opacity", fine(opacity).to_string());
    }
    rectangle
}
