//! A scene as JSON, for a typesetter that sets the text in its own font.

use serde_json::{Value, json};

use super::paths::paths;
use crate::geometry::{Point, Segment, point, rectangle};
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
                "steps": steps(&path.segments, |place| frame.on_page(place)),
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
        "width": frame.page_size().x,
        "height": frame.page_size().y,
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

fn steps(segments: &[Segment], place: impl Fn(Point) -> Point) -> Vec<Value> {
    let step = |segment: &Segment| {
        let (command, numbers) = segment.spelled(['M', 'L', 'C', 'Z']);
        let points = numbers.chunks(2).map(|it| place(point(it[0].into(), it[1].into())));
        let points = points.map(|it| json!([it.x as f32, it.y as f32]));
        [json!(command)].into_iter().chain(points).collect()
    };
    segments.iter().map(step).collect()
}

/// Another typesetter would not read TeX's formulas, and may have no sans or mono, so those are set here.
fn outlines(text: &Text, frame: &Frame) -> Vec<Value> {
    let line = text.set();
    let glyphs = line.glyphs.iter().flat_map(|glyph| {
        let place = |it: Point| glyph.at + it * (glyph.size / UNITS);
        steps(glyph.glyph.segments(), |it| frame.on_page(place(it)))
    });
    let rules = line.rules.iter().flat_map(|&rule| steps(&rectangle(rule), |it| frame.on_page(it)));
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
