//! Paints a figure that has a CSS style sheet, for the PNG and PDF writers.
//!
//! We write the figure as SVG, and resvg reads that and applies the style sheet. Both the PNG and the PDF come from
//! what it has read, so all three formats agree.

use krilla::geom::{PathBuilder, Transform};
use krilla::num::NormalizedF32;
use krilla::paint::{Fill, LineCap, LineJoin, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;
use resvg::tiny_skia::{self, PathSegment, Pixmap};
use resvg::usvg;

use crate::choices::TextMode;
use crate::diagnostic::{OptionName, message, option};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::scene::Scene;
use crate::style::Color;

/// Returns resvg's tree of elements for the scene's SVG, or `None` if the scene has no style sheet.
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

    let svg = super::svg::document(scene, TextMode::Outlines)?.to_string();
    let nothing_to_load = Default::default();
    let tree = usvg::Tree::from_str(&svg, &usvg::Options::default(), &nothing_to_load);
    // The SVG is our own and the style sheet was checked, so only resvg's limit on elements can fail.
    tree.map(Some).map_err(|_| {
        Error::too_large("the figure has too many characters for a style sheet")
            .with_hint(message!["leave out ", OptionName::new("css"), ", or use SVG"])
    })
}

/// Returns red, green, blue and alpha for each pixel, row by row.
pub fn pixels(tree: &usvg::Tree, width: usize, height: usize) -> Result<Vec<u8>> {
    if width as f64 * height as f64 > limits::STYLED_PIXELS {
        return Err(too_many_pixels());
    }
    let mut picture = Pixmap::new(width as u32, height as u32).ok_or_else(too_many_pixels)?;

    let scale_x = width as f32 / tree.size().width();
    let scale_y = height as f32 / tree.size().height();
    resvg::render(tree, tiny_skia::Transform::from_scale(scale_x, scale_y), &mut picture.as_mut());
    Ok(picture.take_demultiplied())
}

fn too_many_pixels() -> Error {
    let limit = grouped(limits::STYLED_PIXELS as u64);
    Error::too_large(format!("too many pixels for a style sheet: the limit is {limit}"))
        .with_hint_sentence(message!["Lower ", option::DPI, " or ", option::WIDTH])
}

/// Draws `tree` across a page of a PDF.
///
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

/// Returns `None` for a gradient or a pattern, which a style sheet cannot name.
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
    // Undo the opacity, and then the transform.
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

fn fill(fill: &usvg::Fill) -> Option<Fill> {
    Some(Fill { paint: paint(fill.paint())?, opacity: opacity(fill.opacity()), ..Fill::default() })
}

fn outline(path: &usvg::Path) -> Option<krilla::geom::Path> {
    let mut builder = PathBuilder::new();
    for segment in path.data().segments() {
        match segment {
            PathSegment::MoveTo(to) => builder.move_to(to.x, to.y),
            PathSegment::LineTo(to) => builder.line_to(to.x, to.y),
            PathSegment::QuadTo(handle, to) => builder.quad_to(handle.x, handle.y, to.x, to.y),
            PathSegment::CubicTo(first, second, to) => {
                builder.cubic_to(first.x, first.y, second.x, second.y, to.x, to.y)
            }
            PathSegment::Close => builder.close(),
        }
    }
    builder.finish()
}

fn draw_path(path: &usvg::Path, surface: &mut Surface<'_>) {
    let Some(outline) = outline(path) else { return };
    let mut draw = |fill: Option<Fill>, stroke: Option<Stroke>| {
        if fill.is_some() || stroke.is_some() {
            surface.set_fill(fill);
            surface.set_stroke(stroke);
            surface.draw_path(&outline);
        }
    };

    // The fill and the stroke are drawn separately, since the style sheet may choose their order.
    let fill = path.fill().and_then(fill);
    let stroke = path.stroke().and_then(stroke);
    if path.paint_order() == usvg::PaintOrder::StrokeAndFill {
        draw(None, stroke);
        draw(fill, None);
    } else {
        draw(fill, None);
        draw(None, stroke);
    }
}
