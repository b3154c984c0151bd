//! Writes a scene, which is a flat list of positioned shapes and text, as JSON for the Typst package.
//!
//! Typst draws the `shapes` as curves and sets the `texts` in the document's own font. All lengths are in points, and
//! positions are measured from the page's top left corner, with y growing downwards.

use serde_json::{Value, json};

use super::paths::{PaintedPath, commands, painted_paths};
use crate::geometry::{PathEl, Point, point, rectangle};
use crate::scene::{Frame, Scene, Text};
use crate::style::{Color, Style};
use crate::text::plain;
use crate::typeset::{Family, UNITS};

/// Returns one scene as a JSON object.
pub fn page(scene: &Scene) -> Value {
    let frame = scene.frame.in_a_document();
    let mut shapes = Vec::new();
    let mut texts = Vec::new();
    for item in &scene.items {
        let style = frame.show(item.style());
        for path in painted_paths(item, &style) {
            shapes.push(path_shape(&path, &style, &frame));
        }

        let Some(text) = item.text() else { continue };
        for line in text.lines().iter() {
            if needs_outlines(line) {
                shapes.push(outlined_text(line, style.ink(), &frame));
            } else {
                texts.push(live_text(line, style.ink(), &frame));
            }
        }
    }

    json!({
        "width": frame.page_size().width,
        "height": frame.page_size().height,
        "baseline": frame.baseline.map(|y| frame.on_page(point(0.0, y)).y),
        "background": frame.background.map(color),
        "alt": scene.description,
        "shapes": shapes,
        "texts": texts,
    })
}

fn path_shape(path: &PaintedPath, style: &Style, frame: &Frame) -> Value {
    json!({
        "steps": steps(path.curve.elements(), |position| frame.on_page(position)),
        "fill": path.fill.map(color),
        "stroke": path.stroke.map(color),
        "thickness": style.line_width * frame.scale,
        "dash": style.dashes().map(|[dash, _]| dash * frame.scale),
        "gap": style.dashes().map(|[_, gap]| gap * frame.scale),
    })
}

/// Returns a colour's code, or `text` for the colour of the document's text.
fn color(color: Color) -> String {
    if color == Color::INHERITED { "text".into() } else { color.to_string() }
}

/// Returns each command of a path as an array of its SVG letter and its points.
fn steps(elements: &[PathEl], on_page: impl Fn(Point) -> Point) -> Vec<Value> {
    let mut steps = Vec::new();
    for (letter, points) in commands(elements, ['M', 'L', 'C', 'Z']) {
        let mut step = vec![json!(letter)];
        for position in points.map(&on_page) {
            step.push(json!([position.x as f32, position.y as f32]));
        }
        steps.push(Value::Array(step));
    }
    steps
}

/// Typst would not read TeX's formulas, and may have no sans or mono font, so such text is drawn as outlines.
/// The exception is an external label, which only holds a place for content that the author wrote in Typst.
fn needs_outlines(line: &Text) -> bool {
    line.external_label.is_none()
        && (line.has_a_formula() || line.style.font.family != Family::Serif)
}

/// Returns one line of text as a filled shape.
fn outlined_text(text: &Text, ink: Color, frame: &Frame) -> Value {
    let line = text.set();
    let mut outlines = Vec::new();
    for placed in &line.glyphs {
        let scale = placed.size / UNITS;
        let on_page = |in_glyph: Point| frame.on_page(placed.at + in_glyph.to_vec2() * scale);
        outlines.extend(steps(placed.glyph.path(), on_page));
    }
    for &rule in &line.rules {
        outlines.extend(steps(rectangle(rule).elements(), |position| frame.on_page(position)));
    }
    json!({ "steps": outlines, "fill": color(ink), "stroke": null })
}

/// Returns one line of text for Typst to set.
fn live_text(text: &Text, ink: Color, frame: &Frame) -> Value {
    // The tag is a final T or O, set as a subscript, that marks a first or second child.
    let (words, tag) = text.split_tag();
    let position = frame.on_page(text.at);
    let font = text.style.font;
    json!({
        "words": plain(words, text.markup.math),
        "tag": tag,
        // This is the index of the author's own content to show in place of the words, if there is any.
        "room": text.external_label,
        "x": position.x,
        "y": position.y,
        "anchor": text.align.left_fraction(),
        "size": font.size * frame.scale,
        "ems": text.set().width / font.size,
        "color": color(ink),
        "bold": font.is_bold,
        "italic": font.is_italic,
    })
}
