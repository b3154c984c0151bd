//! A scene as JSON, for a typesetter that sets the text in its own font.

use serde_json::{Value, json};

use super::paths::{commands, paths};
use crate::geometry::{PathEl, Point, point, rectangle};
use crate::scene::{Frame, Scene, Text};
use crate::style::Color;
use crate::text::plain;
use crate::typeset::{Family, UNITS};

pub fn page(scene: &Scene) -> Value {
    let frame = scene.frame.in_a_document();
    let (mut shapes, mut texts) = (Vec::new(), Vec::new());
    for item in &scene.items {
        let style = frame.show(item.style());
        shapes.extend(paths(item, &style).into_iter().map(|path| {
            json!({
                "steps": steps(path.curve.elements(), |place| frame.on_page(place)),
                "fill": path.fill.map(color),
                "stroke": path.stroke.map(color),
                "thickness": style.line_width * frame.scale,
                "dash": style.dashes().map(|[dash, _]| dash * frame.scale),
                "gap": style.dashes().map(|[_, gap]| gap * frame.scale),
            })
        }));
        for line in item.text().map(Text::lines).unwrap_or_default().iter() {
            if line.stands_for.is_none()
                && (line.has_a_formula() || line.style.font.family != Family::Serif)
            {
                shapes.push(json!({ "steps": outlines(line, &frame), "fill": color(style.ink()), "stroke": null }));
            } else {
                texts.push(words(line, style.ink(), &frame));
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

fn color(color: Color) -> String {
    if color == Color::INHERITED { "text".into() } else { color.to_string() }
}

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

/// Another typesetter would not read TeX's formulas, and may have no sans or mono, so those are set here.
fn outlines(text: &Text, frame: &Frame) -> Vec<Value> {
    let line = text.set();
    let glyphs = line.glyphs.iter().flat_map(|glyph| {
        let place = |it: Point| glyph.at + it.to_vec2() * (glyph.size / UNITS);
        steps(glyph.glyph.path(), |it| frame.on_page(place(it)))
    });
    let rules = line
        .rules
        .iter()
        .flat_map(|&rule| steps(rectangle(rule).elements(), |it| frame.on_page(it)));
    glyphs.chain(rules).collect()
}

fn words(text: &Text, ink: Color, frame: &Frame) -> Value {
    let ((words, tag), Point { x, y }) = (text.split_tag(), frame.on_page(text.at));
    json!({
           "words": plain(words, text.markup.math),
           "tag": tag,
    "room": text.stands_for,
           "x": x,
           "y": y,
           "anchor": text.align.share(),
           "size": text.style.font.size * frame.scale,
           "ems": text.set().width / text.style.font.size,
           "color": color(ink),
           "bold": text.style.font.is_bold,
           "italic": text.style.font.is_italic,
       })
}
