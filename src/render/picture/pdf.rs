//! Writes scenes, which are flat lists of positioned shapes and text, as the pages of a PDF.
//!
//! The caller makes a [`Pdf`], adds a page for each scene, and finishes it. The fonts are embedded, so the text can be
//! selected, and each page is tagged with a description for screen readers. The krilla library writes the file.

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
use krilla::text::{GlyphId, KrillaGlyph};
use krilla::{Document, SerializeSettings};

use super::paths::{PaintedPath, build_path, painted_paths};
use super::pdf_color::paint;
use crate::diagnostic::{Diagnostic, message, option};
use crate::error::{Error, Result};
use crate::geometry::{Point, PointExt, RectExt};
use crate::render::decimal::short;
use crate::scene::{Frame, Item, Scene};
use crate::style::{Color, Style};
use crate::typeset::{Line, PlacedGlyph};

/// Acrobat shows no page with a longer side, in points.
const MAX_VIEWABLE_SIDE: f64 = 14_400.0;
/// The largest real number that PDF 1.4 allows.
const MAX_NUMBER: f64 = 32_767.0;
/// The longest array that PDF 1.4 allows, and so the most pages.
const MAX_PAGES: usize = 8191;
/// The advance given to the last glyph of a run, in ems. It moves nothing, since no glyph follows.
const LAST_ADVANCE: f64 = 0.5;

/// A PDF that is being written.
pub struct Pdf {
    document: Document,
    /// The title of each page.
    titles: Vec<String>,
    /// A figure for each page, with its description.
    tags: TagTree,
}

impl Pdf {
    /// Starts a PDF for this many pages. `is_styled` says whether they have a CSS style sheet.
    pub fn new(pages: usize, is_styled: bool) -> Self {
        // Version 1.4 limits the size of arrays and dictionaries. Very many pages would pass those limits, and so might
        // one page with a style sheet. We go no higher than 1.5, since pdflatex warns of later versions.
        let version =
            if pages > MAX_PAGES || is_styled { PdfVersion::Pdf15 } else { PdfVersion::Pdf14 };
        let configuration = ConfigurationBuilder::new().with_version(version).finish();
        let settings = SerializeSettings {
            configuration: configuration.expect("no validator limits the version"),
            xmp_metadata: false,
            ..Default::default()
        };
        Self { document: Document::new_with(settings), titles: Vec::new(), tags: TagTree::new() }
    }

    /// Adds a page cropped to the scene, and returns a warning if it is too large for some viewers.
    pub fn add_page(&mut self, scene: &Scene) -> Result<Option<Diagnostic>> {
        let longest_side = scene.frame.page_size().max_side();
        // A page that the format cannot hold must be scaled anyway, so it is scaled to a size that Acrobat shows.
        let shrink = if longest_side > MAX_NUMBER { MAX_VIEWABLE_SIDE / longest_side } else { 1.0 };
        let frame = Frame { scale: scene.frame.scale * shrink, ..scene.frame.clone() };
        let size = frame.page_size();
        let settings = PageSettings::from_wh(size.width as f32, size.height as f32)
            .ok_or_else(|| Error::input("the figure has no size"))?;
        #[cfg(feature = "css")]
        let styled = super::styled::tree(scene)?;

        let mut page = self.document.start_page_with(settings);
        let mut surface = page.surface();
        let content = surface.start_tagged(ContentTag::Other);
        #[cfg(feature = "css")]
        if let Some(tree) = &styled {
            super::styled::draw_on_pdf(tree, size.width, &mut surface);
        }
        // krilla needs the page to be closed even if painting fails.
        let painted = paint_page(scene, &frame, &mut surface);
        surface.end_tagged();
        surface.finish();
        page.finish();
        painted?;

        let figure = Tag::Figure(Some(scene.description.clone()));
        self.tags.push(TagGroup::with_children(figure, vec![content.into()]));
        self.titles.push(scene.title.clone());
        Ok(size_warning(longest_side, shrink))
    }

    /// Adds the metadata and the bookmarks, and returns the whole file.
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
        match self.document.finish() {
            Ok(pdf) => Ok(with_title_displayed(pdf)),
            Err(KrillaError::Font(..)) => Err(damaged_font()),
            Err(_) => Err(Error::too_large("this is more than one PDF can hold")
                .with_hint("draw fewer trees in it, or use SVG")),
        }
    }
}

fn damaged_font() -> Error {
    Error::input("a font is damaged, and cannot be embedded in a PDF")
        .with_hint(message!["choose another with ", option::FONT])
}

/// Warns if a page was too long for Acrobat before it was scaled by `shrink`.
fn size_warning(longest_side: f64, shrink: f64) -> Option<Diagnostic> {
    let problem =
        format!("the page is {longest_side:.0} pt long, and Acrobat shows at most 14,400 pt");
    if shrink < 1.0 {
        Some(Diagnostic::warning(format!(
            "{problem}, so it is scaled to {}%",
            short(100.0 * shrink)
        )))
    } else if longest_side > MAX_VIEWABLE_SIDE {
        Some(Diagnostic::warning(problem).with_hint(message![option::WIDTH, " can shrink it"]))
    } else {
        None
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

/// Paints `scene` at the scale of `frame`.
fn paint_page(scene: &Scene, frame: &Frame, surface: &mut Surface<'_>) -> Result<()> {
    // A large scene on a small page is drawn in smaller numbers, to stay within the format's limit.
    let to_top_left = frame.bounds.origin().to_vec2().length();
    let to_bottom_right = frame.bounds.far_corner().to_vec2().length();
    let factor = (MAX_NUMBER / 2.0 / to_top_left.max(to_bottom_right)).min(1.0);
    let scale = (frame.scale / factor) as f32;
    let origin = frame.on_page(Point::ZERO);

    surface.push_transform(&Transform::from_row(
        scale,
        0.0,
        0.0,
        scale,
        origin.x as f32,
        origin.y as f32,
    ));
    let mut painter = Painter { surface, factor };
    let painted = if frame.style_sheet.is_some() {
        painter.draw_invisible_text(scene)
    } else {
        painter.draw_scene(scene)
    };
    surface.pop();
    painted
}

/// Draws on one page.
struct Painter<'a, 'page> {
    surface: &'a mut Surface<'page>,
    /// All of the scene's lengths are multiplied by this.
    factor: f64,
}

impl Painter<'_, '_> {
    fn draw_scene(&mut self, scene: &Scene) -> Result<()> {
        if let Some(color) = scene.frame.background {
            self.draw_path(&PaintedPath::filled_rectangle(scene.frame.bounds, color), None);
        }
        for item in &scene.items {
            let style = item.style();
            for path in painted_paths(item, style) {
                self.draw_path(&path, Some(style));
            }

            let Some(text) = item.text() else { continue };
            let line = text.set();
            self.draw_glyphs(&line, style.ink())?;
            // The rules are the bars of fractions and roots.
            for &rule in &line.rules {
                self.draw_path(&PaintedPath::filled_rectangle(rule, style.ink()), None);
            }
        }
        Ok(())
    }

    /// With a style sheet the text is already drawn as outlines. This copy is for readers to select and search.
    fn draw_invisible_text(&mut self, scene: &Scene) -> Result<()> {
        for text in scene.items.iter().filter_map(Item::text) {
            self.draw_glyphs(&text.set(), Color::TRANSPARENT)?;
        }
        Ok(())
    }

    /// `style` gives the stroke its width and dashes. With `None`, the path is only filled.
    fn draw_path(&mut self, path: &PaintedPath, style: Option<&Style>) {
        let stroke = path.stroke.zip(style).map(|(color, style)| self.stroke(color, style));
        self.surface.set_fill(path.fill.map(fill));
        self.surface.set_stroke(stroke);

        let Some(curve) = build_path!(PathBuilder::new(), path.curve.elements()) else { return };
        let factor = self.factor as f32;
        if let Some(scaled) = curve.transform(Transform::from_scale(factor, factor)) {
            self.surface.draw_path(&scaled);
        }
    }

    fn stroke(&self, color: Color, style: &Style) -> Stroke {
        let scaled = |length: f64| (length * self.factor) as f32;
        Stroke {
            paint: paint(color),
            width: scaled(style.line_width),
            dash: style
                .dashes()
                .map(|dashes| StrokeDash { array: dashes.map(scaled).into(), offset: 0.0 }),
            ..Stroke::default()
        }
    }

    fn draw_glyphs(&mut self, line: &Line, ink: Color) -> Result<()> {
        self.surface.set_fill(Some(fill(ink)));
        self.surface.set_stroke(None);
        for run in line.glyphs.chunk_by(continues_run) {
            let first = &run[0];
            let font = first.glyph.face.pdf_font().ok_or_else(damaged_font)?;
            let start = first.at.scale_from_zero(self.factor);
            let start = geom::Point::from_xy(start.x as f32, start.y as f32);
            let size = (first.size * self.factor) as f32;
            let as_outlines = false;
            self.surface.draw_glyphs(
                start,
                &krilla_glyphs(run),
                font,
                &line.text,
                size,
                as_outlines,
            );
        }
        Ok(())
    }
}

/// A run has one face, one size and one baseline. An accent stays in its letter's run, even if it is raised.
fn continues_run(glyph: &PlacedGlyph, next: &PlacedGlyph) -> bool {
    glyph.glyph.face == next.glyph.face
        && glyph.size == next.size
        && (glyph.at.y == next.at.y || glyph.cluster == next.cluster)
}

/// Converts the positions in a run to the advances and offsets, in ems, that krilla takes.
fn krilla_glyphs(run: &[PlacedGlyph]) -> Vec<KrillaGlyph> {
    let PlacedGlyph { at: start, size, .. } = run[0];
    let mut glyphs = Vec::with_capacity(run.len());
    for (index, placed) in run.iter().enumerate() {
        let id = GlyphId::new(placed.glyph.id.into());
        let advance =
            run.get(index + 1).map_or(LAST_ADVANCE, |next| (next.at.x - placed.at.x) / size);
        let rise = (start.y - placed.at.y) / size;
        let cluster = placed.cluster.clone();
        let x_offset = 0.0;
        let y_advance = 0.0;
        let source_location = None;
        glyphs.push(KrillaGlyph::new(
            id,
            advance as f32,
            x_offset,
            rise as f32,
            y_advance,
            cluster,
            source_location,
        ));
    }
    glyphs
}
