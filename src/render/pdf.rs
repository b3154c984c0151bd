//! Scenes as the pages of a PDF, with the font embedded and the text selectable.

use std::sync::OnceLock;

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

use super::outline::{Path, build_path, paths, rectangle};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::options::Color;
use crate::scene::line::SetGlyph;
use crate::scene::{Scene, Style, font};

fn face(index: usize) -> Font {
    static FONTS: [OnceLock<Font>; 2] = [const { OnceLock::new() }; 2];
    let load = || Font::new(font::FACES[index].into(), 0).expect("the embedded font is valid");
    FONTS[index].get_or_init(load).clone()
}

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
        #[cfg(feature = "css")]
        let styled = super::styled::tree(scene)?;
        let mut page = self.document.start_page_with(settings);
        let mut surface = page.surface();
        #[cfg(feature = "css")]
        if let Some(tree) = &styled {
            super::styled::draw_on_pdf(tree, size.x, &mut surface);
        }
        let (scale, origin) = (frame.scale as f32, frame.on_page(Point::default()));
        surface.push_transform(&Transform::from_row(
            scale,
            0.0,
            0.0,
            scale,
            origin.x as f32,
            origin.y as f32,
        ));
        match frame.style_sheet {
            None => draw_scene(&mut surface, scene),
            // The outlines are there already. This is for readers to select and search.
            Some(_) => {
                for text in scene.items.iter().filter_map(|item| item.text()) {
                    write(&mut surface, &text.set().glyphs, Color { rgb: [0; 3], alpha: 0 });
                }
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
pub(super) fn paint(color: Color) -> Paint {
    match color.rgb {
        [red, green, blue] if red == green && green == blue => luma::Color::new(red).into(),
        [red, green, blue] => rgb::Color::new(red, green, blue).into(),
    }
}

fn fill(color: Color) -> Fill {
    let opacity = color.translucency().and_then(|opacity| NormalizedF32::new(opacity as f32));
    Fill { paint: paint(color), opacity: opacity.unwrap_or(NormalizedF32::ONE), ..Fill::default() }
}

fn draw_scene(surface: &mut Surface<'_>, scene: &Scene) {
    let filled = |rect, color| Path { segments: rectangle(rect), fill: Some(color), stroke: None };
    if let Some(color) = scene.frame.background {
        draw(surface, &filled(scene.frame.bounds, color), None);
    }
    for item in &scene.items {
        let style = scene.style(item.role());
        paths(item, &style).iter().for_each(|path| draw(surface, path, Some(&style)));
        if let Some(line) = item.text().map(|text| text.set()) {
            write(surface, &line.glyphs, style.ink);
            line.rules.iter().for_each(|&rule| draw(surface, &filled(rule, style.ink), None));
        }
    }
}

fn draw(surface: &mut Surface<'_>, path: &Path, style: Option<&Style>) {
    surface.set_fill(path.fill.map(fill));
    surface.set_stroke(path.stroke.zip(style).map(|(color, style)| Stroke {
        paint: paint(color),
        width: style.line_width as f32,
        dash: style.dash.map(|dash| StrokeDash { array: vec![dash as f32; 2], offset: 0.0 }),
        ..Stroke::default()
    }));
    if let Some(path) = build_path!(PathBuilder::new(), &path.segments) {
        surface.draw_path(&path);
    }
}

fn write(surface: &mut Surface<'_>, glyphs: &[SetGlyph], ink: Color) {
    surface.set_fill(Some(fill(ink)));
    surface.set_stroke(None);
    let manner = |glyph: &SetGlyph| (font::locate(glyph.id).0, glyph.size, glyph.at.y);
    for run in glyphs.chunk_by(|a, b| manner(a) == manner(b)) {
        let (text, size): (String, _) =
            (run.iter().map(|glyph| glyph.character).collect(), run[0].size);
        let glyph = |(index, (start, character)): (usize, (usize, char))| {
            let advance =
                run.get(index + 1).map_or(0.5, |next| (next.at.x - run[index].at.x) / size);
            let id = GlyphId::new(font::locate(run[index].id).1.into());
            KrillaGlyph::new(
                id,
                advance as f32,
                0.0,
                0.0,
                0.0,
                start..start + character.len_utf8(),
                None,
            )
        };
        let glyphs: Vec<KrillaGlyph> = text.char_indices().enumerate().map(glyph).collect();
        let start = geom::Point::from_xy(run[0].at.x as f32, run[0].at.y as f32);
        surface.draw_glyphs(start, &glyphs, face(manner(&run[0]).0), &text, size as f32, false);
    }
}
