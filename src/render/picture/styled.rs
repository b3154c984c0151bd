//! A figure with a style sheet. resvg reads our SVG, and both the PNG and the PDF come from what it
//! has read, so that all three agree.

use krilla::geom::{PathBuilder, Transform};
use krilla::num::NormalizedF32;
use krilla::paint::{Fill, LineCap, LineJoin, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;
use resvg::tiny_skia::{self, PathSegment, Pixmap};
use resvg::usvg;

use crate::choices::TextMode;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::scene::Scene;
use crate::style::Color;

/// `None` if the scene has no style sheet.
pub fn tree(scene: &Scene) -> Result<Option<usvg::Tree>> {
    if scene.frame.style_sheet.is_none() {
        return Ok(None);
    }
    if scene.items.len() > limits::STYLED_ITEMS {
        let limit = grouped(limits::STYLED_ITEMS as u64);
        return Err(Error::too_large(format!(
            "too many nodes and edges for a style sheet: the limit is {limit}"
        )));
    }
    let (options, nothing_to_load) = Default::default();
    let tree = usvg::Tree::from_str(
        &super::svg::document(scene, TextMode::Outlines)?.to_string(),
        &options,
        &nothing_to_load,
    );
    // The SVG is our own and the sheet was checked, so only resvg's limit on elements can fail.
    tree.map(Some).map_err(|_| {
        Error::too_large(
            "the figure has too many characters for a style sheet: leave out --css, or use SVG",
        )
    })
}

/// Red, green, blue and opacity for each pixel.
pub fn pixels(tree: &usvg::Tree, (width, height): (usize, usize)) -> Result<Vec<u8>> {
    let is_within_limit = width as f64 * height as f64 <= limits::STYLED_PIXELS;
    let mut picture = is_within_limit
        .then(|| Pixmap::new(width as u32, height as u32))
        .flatten()
        .ok_or_else(|| {
        let limit = grouped(limits::STYLED_PIXELS as u64);
        Error::too_large(format!(
            "too many pixels for a style sheet: the limit is {limit}. Lower --dpi or --width"
        ))
    })?;
    let scale = [width as f32 / tree.size().width(), height as f32 / tree.size().height()];
    resvg::render(
        tree,
        tiny_skia::Transform::from_scale(scale[0], scale[1]),
        &mut picture.as_mut(),
    );
    Ok(picture.take_demultiplied())
}

/// A style sheet can name no image, gradient or filter, so there are only paths to draw.
pub fn draw_on_pdf(tree: &usvg::Tree, page_width: f64, surface: &mut Surface<'_>) {
    let scale = page_width as f32 / tree.size().width();
    surface.push_transform(&Transform::from_scale(scale, scale));
    draw_group(tree.root(), surface);
    surface.pop();
}

fn opacity(opacity: usvg::Opacity) -> NormalizedF32 {
    NormalizedF32::new(opacity.get()).unwrap_or(NormalizedF32::ONE)
}

fn paint(paint: &usvg::Paint) -> Option<Paint> {
    let usvg::Paint::Color(color) = paint else { return None };
    Some(super::pdf_color::paint(Color {
        rgb: [color.red, color.green, color.blue],
        alpha: u8::MAX,
    }))
}

fn draw_group(group: &usvg::Group, surface: &mut Surface<'_>) {
    let tiny_skia::Transform { sx, ky, kx, sy, tx, ty } = group.transform();
    surface.push_transform(&Transform::from_row(sx, ky, kx, sy, tx, ty));
    surface.push_opacity(opacity(group.opacity()));
    for node in group.children() {
        match node {
            usvg::Node::Group(inner) => draw_group(inner, surface),
            usvg::Node::Path(path) if path.is_visible() => draw_path(path, surface),
            _ => {}
        }
    }
    surface.pop();
    surface.pop();
}

fn stroke(stroke: &usvg::Stroke) -> Option<Stroke> {
    Some(Stroke {
        paint: paint(stroke.paint())?,
        opacity: opacity(stroke.opacity()),
        width: stroke.width().get(),
        miter_limit: stroke.miterlimit().get(),
        dash: stroke
            .dasharray()
            .map(|array| StrokeDash { array: array.into(), offset: stroke.dashoffset() }),
        line_cap: match stroke.linecap() {
            usvg::LineCap::Butt => LineCap::Butt,
            usvg::LineCap::Round => LineCap::Round,
            usvg::LineCap::Square => LineCap::Square,
        },
        line_join: match stroke.linejoin() {
            usvg::LineJoin::Round => LineJoin::Round,
            usvg::LineJoin::Bevel => LineJoin::Bevel,
            _ => LineJoin::Miter,
        },
    })
}

fn draw_path(path: &usvg::Path, surface: &mut Surface<'_>) {
    let mut builder = PathBuilder::new();
    for segment in path.data().segments() {
        match segment {
            PathSegment::MoveTo(to) => builder.move_to(to.x, to.y),
            PathSegment::LineTo(to) => builder.line_to(to.x, to.y),
            PathSegment::QuadTo(by, to) => builder.quad_to(by.x, by.y, to.x, to.y),
            PathSegment::CubicTo(a, b, to) => builder.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            PathSegment::Close => builder.close(),
        }
    }
    let Some(outline) = builder.finish() else { return };
    let fill = path.fill().and_then(|it| {
        Some(Fill { paint: paint(it.paint())?, opacity: opacity(it.opacity()), ..Fill::default() })
    });
    let mut coats = [(fill, None), (None, path.stroke().and_then(stroke))];
    if path.paint_order() == usvg::PaintOrder::StrokeAndFill {
        coats.reverse();
    }
    for (fill, stroke) in coats.into_iter().filter(|coat| coat.0.is_some() || coat.1.is_some()) {
        surface.set_fill(fill);
        surface.set_stroke(stroke);
        surface.draw_path(&outline);
    }
}
