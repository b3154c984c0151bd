//! Scenes as the pages of a PDF, with the font embedded and the text selectable.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use krilla::configure::{ConfigurationBuilder, PdfVersion};
use krilla::destination::XyzDestination;
use krilla::error::KrillaError;
use krilla::geom::{self, PathBuilder, Transform};
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::outline::{Outline, OutlineNode};
use krilla::page::PageSettings;
use krilla::paint::{Fill, Stroke, StrokeDash};
use krilla::surface::Surface;
use krilla::tagging::{ContentTag, Tag, TagGroup, TagTree};
use krilla::text::{Font, GlyphId, KrillaGlyph, Tag as AxisTag};
use krilla::{Document, SerializeSettings};

use super::paths::{Path, build_path, paths};
use super::pdf_color::paint;
use crate::error::{Error, Result};
use crate::geometry::{Point, PointExt, RectExt, rectangle};
use crate::render::decimal::short;
use crate::scene::{Frame, Item, Scene};
use crate::style::{Color, Style};
use crate::typeset::{Face, Line, SetGlyph};

/// `None` if krilla cannot read the file.
fn font(face: &'static Face) -> Option<Font> {
    static FONTS: Mutex<BTreeMap<u64, Option<Font>>> = Mutex::new(BTreeMap::new());
    let mut fonts = FONTS.lock().unwrap_or_else(PoisonError::into_inner);
    let load = || {
        let variations: Vec<(AxisTag, f32)> = face
            .variations
            .iter()
            .map(|(axis, value)| (AxisTag::new(&axis.to_be_bytes()), *value))
            .collect();
        Font::new_variable(face.file.0.into(), face.file.1, &variations)
    };
    fonts.entry(face.key).or_insert_with(load).clone()
}

fn damaged_font() -> Error {
    Error::input("a font is damaged, and cannot be embedded in a PDF: choose another with --font")
}

/// Acrobat shows no page with a longer side.
const LARGEST_SIDE: f64 = 14_400.0;
/// PDF 1.4 has no larger number, and no longer list of pages.
const LARGEST_NUMBER: f64 = 32_767.0;
const MAX_PAGES: usize = 8191;

pub struct Pdf {
    document: Document,
    titles: Vec<String>,
    /// A figure for each page, with its description.
    tags: TagTree,
}

impl Pdf {
    /// Version 1.4 where that is sure to hold the pages. Its lists and tables are too short for very
    /// many, and for what a style sheet may make of one. pdflatex warns of any version past 1.5.
    pub fn new(pages: usize, is_styled: bool) -> Self {
        let version =
            if pages > MAX_PAGES || is_styled { PdfVersion::Pdf15 } else { PdfVersion::Pdf14 };
        let version = ConfigurationBuilder::new().with_version(version).finish();
        let settings = SerializeSettings {
            configuration: version.expect("no validator limits the version"),
            xmp_metadata: false,
            ..Default::default()
        };
        Self { document: Document::new_with(settings), titles: Vec::new(), tags: TagTree::new() }
    }

    /// Adds a page cropped to the scene, and returns a warning if it is too large for some viewers.
    pub fn add_page(&mut self, scene: &Scene) -> Result<Option<String>> {
        let longest = scene.frame.page_size().max_side();
        let shrink = if longest > LARGEST_NUMBER { LARGEST_SIDE / longest } else { 1.0 };
        let frame = Frame { scale: scene.frame.scale * shrink, ..scene.frame.clone() };
        let size = frame.page_size();
        let settings = PageSettings::from_wh(size.width as f32, size.height as f32);
        let settings = settings.ok_or_else(|| Error::input("the figure has no size"))?;
        #[cfg(feature = "css")]
        let styled = super::styled::tree(scene)?;
        let mut page = self.document.start_page_with(settings);
        let mut surface = page.surface();
        let content = surface.start_tagged(ContentTag::Other);
        #[cfg(feature = "css")]
        if let Some(tree) = &styled {
            super::styled::draw_on_pdf(tree, size.width, &mut surface);
        }
        // A large scene on a small page is drawn in smaller numbers.
        let to_top_left = frame.bounds.origin().to_vec2().length();
        let to_bottom_right = frame.bounds.far_corner().to_vec2().length();
        let factor = (LARGEST_NUMBER / 2.0 / to_top_left.max(to_bottom_right)).min(1.0);
        let (scale, origin) = ((frame.scale / factor) as f32, frame.on_page(Point::ZERO));
        surface.push_transform(&Transform::from_row(
            scale,
            0.0,
            0.0,
            scale,
            origin.x as f32,
            origin.y as f32,
        ));
        let mut painter = Painter { surface: &mut surface, factor };
        let painted = match frame.style_sheet {
            None => painter.scene(scene),
            // The outlines are there already. This is for readers to select and search.
            Some(_) => (scene.items.iter().filter_map(Item::text))
                .try_for_each(|text| painter.write(&text.set(), Color::TRANSPARENT)),
        };
        surface.pop();
        surface.end_tagged();
        surface.finish();
        page.finish();
        painted?;
        let figure = Tag::Figure(Some(scene.description.clone()));
        self.tags.push(TagGroup::with_children(figure, vec![content.into()]));
        self.titles.push(scene.title.clone());
        let outcome = match shrink < 1.0 {
            true => format!(", so it is scaled to {}%", short(100.0 * shrink)),
            false => ": --width can shrink it".into(),
        };
        let warning = format!(
            "the page is {longest:.0} pt long, and Acrobat shows at most 14,400 pt{outcome}"
        );
        Ok((longest > LARGEST_SIDE).then_some(warning))
    }

    pub fn finish(mut self) -> Result<Vec<u8>> {
        let title = match &self.titles[..] {
            [] => String::new(),
            [only] => only.clone(),
            [first, .., last] => format!("{first} to {last}"),
        };
        // Our titles and descriptions are in English.
        let metadata =
            Metadata::new().creator("treeplot".into()).title(title).language("en".into());
        if self.titles.len() != 1 {
            let mut bookmarks = Outline::new();
            for (page, title) in self.titles.into_iter().enumerate() {
                let top = XyzDestination::new(page, geom::Point::from_xy(0.0, 0.0));
                bookmarks.push_child(OutlineNode::new(title, top));
            }
            self.document.set_outline(bookmarks);
        }
        self.document.set_metadata(metadata);
        self.document.set_tag_tree(self.tags);
        // With no images, only a font or a limit of the format can fail.
        self.document.finish().map(with_title_displayed).map_err(|error| match error {
            KrillaError::Font(..) => damaged_font(),
            _ => Error::too_large(
                "this is more than one PDF can hold: draw fewer trees in it, or use SVG",
            ),
        })
    }
}

/// Asks viewers to show the title and not the file's name, as screen readers expect.
///
/// krilla writes this entry only for PDF/UA, whose checks would refuse some figures. It writes the catalog as the
/// last object, so adding the entry there moves nothing but the cross-reference table.
fn with_title_displayed(mut pdf: Vec<u8>) -> Vec<u8> {
    const CATALOG: &[u8] = b"<</Type/Catalog";
    const ENTRY: &[u8] = b"/ViewerPreferences<</DisplayDocTitle true>>";
    let find_last =
        |pdf: &[u8], text: &[u8]| pdf.windows(text.len()).rposition(|window| window == text);

    let Some(catalog) = find_last(&pdf, CATALOG) else { return pdf };
    let Some(table) = find_last(&pdf, b"\nxref\n").map(|line_break| line_break + 1) else {
        return pdf;
    };
    let Some(table_pointer) = find_last(&pdf, b"startxref") else { return pdf };
    pdf.truncate(table_pointer);
    pdf.extend(format!("startxref\n{}\n%%EOF", table + ENTRY.len()).bytes());
    let insertion = catalog + CATALOG.len();
    pdf.splice(insertion..insertion, ENTRY.iter().copied());
    pdf
}

fn fill(color: Color) -> Fill {
    let opacity = color.translucency().and_then(|opacity| NormalizedF32::new(opacity as f32));
    Fill { paint: paint(color), opacity: opacity.unwrap_or(NormalizedF32::ONE), ..Fill::default() }
}

struct Painter<'a, 'page> {
    surface: &'a mut Surface<'page>,
    /// All of the scene's lengths are multiplied by this.
    factor: f64,
}

impl Painter<'_, '_> {
    fn scene(&mut self, scene: &Scene) -> Result<()> {
        let filled = |rect, color| Path { curve: rectangle(rect), fill: Some(color), stroke: None };
        if let Some(color) = scene.frame.background {
            self.draw(&filled(scene.frame.bounds, color), None);
        }
        for item in &scene.items {
            let style = *item.style();
            paths(item, &style).iter().for_each(|path| self.draw(path, Some(&style)));
            if let Some(line) = item.text().map(|text| text.set()) {
                self.write(&line, style.ink())?;
                line.rules.iter().for_each(|&rule| self.draw(&filled(rule, style.ink()), None));
            }
        }
        Ok(())
    }

    fn draw(&mut self, path: &Path, style: Option<&Style>) {
        self.surface.set_fill(path.fill.map(fill));
        self.surface.set_stroke(path.stroke.zip(style).map(|(color, style)| Stroke {
            paint: paint(color),
            width: (style.line_width * self.factor) as f32,
            dash: style.dashes().map(|dashes| StrokeDash {
                array: dashes.map(|it| (it * self.factor) as f32).into(),
                offset: 0.0,
            }),
            ..Stroke::default()
        }));
        if let Some(path) = build_path!(PathBuilder::new(), path.curve.elements()).and_then(|it| {
            it.transform(Transform::from_scale(self.factor as f32, self.factor as f32))
        }) {
            self.surface.draw_path(&path);
        }
    }

    fn write(&mut self, line: &Line, ink: Color) -> Result<()> {
        self.surface.set_fill(Some(fill(ink)));
        self.surface.set_stroke(None);
        let is_one_run = |a: &SetGlyph, b: &SetGlyph| {
            (a.glyph.face, a.size) == (b.glyph.face, b.size)
                && (a.at.y == b.at.y || a.cluster == b.cluster)
        };
        for run in line.glyphs.chunk_by(is_one_run) {
            let SetGlyph { glyph: first, at: start, size, .. } = run[0];
            let glyph = |(index, set): (usize, &SetGlyph)| {
                let advance = run.get(index + 1).map_or(0.5, |next| (next.at.x - set.at.x) / size);
                let (id, rise) = (GlyphId::new(set.glyph.id.into()), (start.y - set.at.y) / size);
                KrillaGlyph::new(
                    id,
                    advance as f32,
                    0.0,
                    rise as f32,
                    0.0,
                    set.cluster.clone(),
                    None,
                )
            };
            let glyphs: Vec<KrillaGlyph> = run.iter().enumerate().map(glyph).collect();
            let (start, size) = (start.scale_from_zero(self.factor), size * self.factor);
            let start = geom::Point::from_xy(start.x as f32, start.y as f32);
            let font = font(first.face).ok_or_else(damaged_font)?;
            self.surface.draw_glyphs(start, &glyphs, font, &line.text, size as f32, false);
        }
        Ok(())
    }
}
