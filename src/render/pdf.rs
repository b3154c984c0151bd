//! Scenes as the pages of a PDF, with the font embedded and the text selectable.

use std::sync::LazyLock;

use krilla::color::{luma, rgb};
use krilla::configure::{ConfigurationBuilder, PdfVersion};
use krilla::destination::XyzDestination;
use krilla::geom::{self, PathBuilder, Transform};
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::outline::{Outline, OutlineNode};
use krilla::page::PageSettings;
use krilla::paint::{Fill, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use krilla::{Document, SerializeSettings};

use super::outline::{build_path, disc, polygon, polyline};
use crate::error::{Error, Result};
use crate::geometry::{Point, point};
use crate::options::Color;
use crate::scene::font::{self, Segment};
use crate::scene::{Arrow, Item, Scene, Style, Text};

static FONT: LazyLock<Font> =
    LazyLock::new(|| Font::new(font::DATA.into(), 0).expect("the embedded font is valid"));

/// Acrobat shows no page with a longer side.
const LARGEST_SIDE: f64 = 14_400.0;

pub struct Pdf {
    document: Document,
    titles: Vec<String>,
}

impl Pdf {
    pub fn new() -> Self {
        // pdflatex warns when it includes a file past version 1.5.
        let version = ConfigurationBuilder::new().with_version(PdfVersion::Pdf14).finish();
        let settings = SerializeSettings {
            configuration: version.expect("no validator limits the version"),
            enable_tagging: false,
            xmp_metadata: false,
            ..Default::default()
        };
        Self { document: Document::new_with(settings), titles: Vec::new() }
    }

    /// Adds a page cropped to the scene, and returns a warning if some viewers cannot show it.
    pub fn add_page(&mut self, scene: &Scene) -> Result<Option<String>> {
        scene.check_glyphs()?;
        let (frame, size) = (&scene.frame, scene.frame.page_size());
        let settings = PageSettings::from_wh(size.x as f32, size.y as f32);
        let settings = settings.ok_or_else(|| Error::input("the figure has no size"))?;
        let mut page = self.document.start_page_with(settings);
        let mut surface = page.surface();
        let (scale, origin) = (frame.scale as f32, frame.on_page(Point::default()));
        surface.push_transform(&Transform::from_row(
            scale,
            0.0,
            0.0,
            scale,
            origin.x as f32,
            origin.y as f32,
        ));
        if let Some(color) = frame.background {
            let (min, max) = (frame.bounds.min, frame.bounds.max);
            let corners = [min, point(max.x, min.y), max, point(min.x, max.y)];
            draw(&mut surface, &polyline(&corners), Some(color), None);
        }
        for item in &scene.items {
            let style = scene.style(item.role());
            match item {
                Item::Disc(it) => {
                    let outline = match it.triangle {
                        Some(corners) => polygon(&corners.map(|corner| it.center + corner)),
                        None => disc(it.center, it.half_size),
                    };
                    draw(&mut surface, &outline, style.fill, Some(&style));
                }
                Item::Line { from, to, .. } => {
                    draw(&mut surface, &polyline(&[*from, *to]), None, Some(&style))
                }
                Item::Arrow { from, to } => {
                    let arrow = Arrow::new(*from, *to, style.line_width);
                    draw(&mut surface, &polyline(&[*from, arrow.shaft_end]), None, Some(&style));
                    draw(&mut surface, &polyline(&arrow.head), style.stroke, None);
                }
                Item::Text(_) => {}
            }
            if let Some(text) = item.text() {
                write(&mut surface, text, &style);
            }
        }
        surface.pop();
        surface.finish();
        page.finish();
        self.titles.push(scene.title.clone());
        let longest = size.x.max(size.y);
        Ok((longest > LARGEST_SIDE).then(|| {
            format!("the page is {longest:.0} pt across, and Acrobat shows at most 14,400 pt: --width can shrink it")
        }))
    }

    pub fn finish(mut self) -> Result<Vec<u8>> {
        let mut metadata = Metadata::new().creator("treeplot".into());
        if let [only] = &self.titles[..] {
            metadata = metadata.title(only.clone());
        } else {
            let mut bookmarks = Outline::new();
            for (page, title) in self.titles.into_iter().enumerate() {
                let top = XyzDestination::new(page, geom::Point::from_xy(0.0, 0.0));
                bookmarks.push_child(OutlineNode::new(title, top));
            }
            self.document.set_outline(bookmarks);
        }
        self.document.set_metadata(metadata);
        let failure =
            |error| std::io::Error::other(format!("cannot make the PDF: {error:?}")).into();
        self.document.finish().map_err(failure)
    }
}

/// Greys are written as greys, so that a press prints black with one ink.
fn paint(color: Color) -> Paint {
    match color.rgb {
        [red, green, blue] if red == green && green == blue => luma::Color::new(red).into(),
        [red, green, blue] => rgb::Color::new(red, green, blue).into(),
    }
}

fn fill(color: Color) -> Fill {
    let opacity = color.translucency().and_then(|opacity| NormalizedF32::new(opacity as f32));
    Fill { paint: paint(color), opacity: opacity.unwrap_or(NormalizedF32::ONE), ..Fill::default() }
}

fn draw(
    surface: &mut Surface<'_>,
    segments: &[Segment],
    inside: Option<Color>,
    line: Option<&Style>,
) {
    surface.set_fill(inside.map(fill));
    surface.set_stroke(line.and_then(|style| {
        Some(Stroke {
            paint: paint(style.stroke?),
            width: style.line_width as f32,
            dash: style.dash.map(|dash| StrokeDash { array: vec![dash as f32; 2], offset: 0.0 }),
            ..Stroke::default()
        })
    }));
    if let Some(path) = build_path!(PathBuilder::new(), segments) {
        surface.draw_path(&path);
    }
}

fn write(surface: &mut Surface<'_>, text: &Text, style: &Style) {
    surface.set_fill(Some(fill(style.ink)));
    surface.set_stroke(None);
    for (run, start, size) in text.runs() {
        let glyph = |(range, glyph): (_, font::Glyph)| {
            KrillaGlyph::new(
                GlyphId::new(glyph.id.into()),
                glyph.advance as f32,
                0.0,
                0.0,
                0.0,
                range,
                None,
            )
        };
        let glyphs: Vec<KrillaGlyph> = run.glyphs().map(glyph).collect();
        let start = geom::Point::from_xy(start.x as f32, start.y as f32);
        surface.draw_glyphs(start, &glyphs, FONT.clone(), run.text, size as f32, false);
    }
}
