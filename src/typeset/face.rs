//! One font file: the glyph for each character, and its outline.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use skrifa::attribute::Style;
use skrifa::instance::{Location, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};

use crate::geometry::{PathEl, Point, Rect};

/// Outlines are in these parts of an em.
pub const UNITS: f64 = 1000.0;

/// No sound glyph has a point this far from its origin.
const MAX_COORDINATE: f64 = 20.0 * UNITS;

/// The axes of a variable font that bold and italic text set.
pub const WEIGHT_AXIS: Tag = Tag::new(b"wght");
pub const ITALIC_AXIS: Tag = Tag::new(b"ital");
pub const SLANT_AXIS: Tag = Tag::new(b"slnt");

/// The tables that hold colour glyphs.
const COLOR_TABLES: [&[u8; 4]; 4] = [b"COLR", b"CBDT", b"sbix", b"SVG "];

/// The values of some axes of a variable font. The other axes keep their defaults.
pub type Variations = Vec<(Tag, f32)>;

/// Where a face came from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    BuiltIn,
    #[cfg(feature = "fonts")]
    User,
}

/// A face is loaded once, and kept for the life of the process.
pub struct Face {
    /// Tells it from other faces, and is the same on every run.
    pub key: u64,
    /// Its family's name.
    pub name: String,
    pub origin: Origin,
    /// The file, and its place among the faces in that.
    #[cfg_attr(not(feature = "pdf"), allow(dead_code))]
    pub file: (&'static [u8], u32),
    pub variations: Variations,
    /// The same variations, in the form that the font's tables use.
    pub(super) location: Location,
    pub(super) font: FontRef<'static>,
    has_color_glyphs: bool,
    pub(super) units_per_em: f64,
    ascii: [OnceLock<Option<(u16, f64)>>; 128],
    outlines: Box<[OnceLock<Option<GlyphOutline>>]>,
    #[cfg(feature = "fonts")]
    pub(super) shaper: OnceLock<harfrust::ShaperData>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Glyph {
    pub face: &'static Face,
    /// 0 where no font has the character.
    pub id: u16,
}

/// In [`UNITS`], with y growing downwards.
#[derive(Default)]
pub struct GlyphOutline {
    pub elements: Vec<PathEl>,
    /// For the SVG renderer to fill, since it writes the same few many times.
    pub path_data: OnceLock<String>,
}

impl Face {
    /// `None` if the file is no whole font with outlines.
    pub(super) fn new(
        file: (&'static [u8], u32),
        key: u64,
        name: String,
        origin: Origin,
        variations: Variations,
    ) -> Option<Self> {
        let font = FontRef::from_index(file.0, file.1).ok()?;
        font.outline_glyphs().format()?;
        Some(Self {
            key,
            name,
            origin,
            file,
            location: font.axes().location(variations.iter().copied()),
            variations,
            has_color_glyphs: COLOR_TABLES
                .iter()
                .any(|tag| font.table_data(Tag::new(tag)).is_some()),
            units_per_em: Some(font.head().ok()?.units_per_em()).filter(|&it| it >= 16)?.into(),
            ascii: [const { OnceLock::new() }; 128],
            outlines: (0..font.maxp().ok()?.num_glyphs()).map(|_| OnceLock::new()).collect(),
            #[cfg(feature = "fonts")]
            shaper: OnceLock::new(),
            font,
        })
    }

    fn variation(&self, wanted: Tag) -> Option<f32> {
        self.variations.iter().find(|(axis, _)| *axis == wanted).map(|(_, value)| *value)
    }

    pub(super) fn is_bold(&self) -> bool {
        /// Halfway between a regular weight of 400 and a bold one of 700.
        const MIN_BOLD_WEIGHT: f32 = 550.0;
        self.variation(WEIGHT_AXIS).unwrap_or(self.font.attributes().weight.value())
            >= MIN_BOLD_WEIGHT
    }

    pub(super) fn is_italic(&self) -> bool {
        self.font.attributes().style != Style::Normal
            || self.variation(ITALIC_AXIS).or(self.variation(SLANT_AXIS)).is_some()
    }

    /// Whether the font draws this character as a colour picture, which our formats cannot show.
    fn is_color_glyph(&self, id: GlyphId, character: char) -> bool {
        if !self.has_color_glyphs || character.is_whitespace() {
            return false;
        }
        // A bitmap or an SVG glyph leaves its outline empty.
        let has_no_outline =
            self.draw(id.to_u32() as u16).is_none_or(|outline| outline.elements.is_empty());
        has_no_outline || self.font.color_glyphs().get(id).is_some()
    }

    /// The glyph for a character, and its advance in ems. A colour glyph counts as missing.
    pub(super) fn glyph(&'static self, character: char) -> Option<(Glyph, f64)> {
        let look_up = || {
            let id = self
                .font
                .charmap()
                .map(character)
                .filter(|&id| !self.is_color_glyph(id, character))?;
            let metrics = self.font.glyph_metrics(Size::unscaled(), &self.location);
            Some((id.to_u32() as u16, f64::from(metrics.advance_width(id)?) / self.units_per_em))
        };
        let (id, advance) = match self.ascii.get(character as usize) {
            Some(cached) => *cached.get_or_init(look_up),
            None => look_up(),
        }?;
        Some((Glyph { face: self, id }, advance))
    }

    fn draw(&self, id: u16) -> Option<GlyphOutline> {
        let mut pen = Pen {
            elements: Vec::new(),
            scale: (UNITS / self.units_per_em) as f32,
            at: [0.0; 2],
            is_damaged: false,
        };
        let settings = DrawSettings::unhinted(Size::unscaled(), &self.location);
        self.font.outline_glyphs().get(id.into())?.draw(settings, &mut pen).ok()?;
        let outline = GlyphOutline { elements: pen.elements, ..GlyphOutline::default() };
        (!pen.is_damaged).then_some(outline)
    }
}

impl Glyph {
    /// `None` if the font is damaged there.
    pub fn outline(self) -> Option<&'static GlyphOutline> {
        self.face
            .outlines
            .get(usize::from(self.id))?
            .get_or_init(|| self.face.draw(self.id))
            .as_ref()
    }

    /// Returns the elements of its outline, or none if the font is damaged there.
    pub fn path(self) -> &'static [PathEl] {
        self.outline().map_or(&[], |outline| &outline.elements)
    }

    /// How far its ink extends above the baseline, below it and to the right, in ems.
    pub(super) fn ink_extent(self) -> [f64; 3] {
        let mut ink = Rect::ZERO;
        for end in self.path().iter().filter_map(PathEl::end_point) {
            ink = ink.union_pt(end);
        }
        [ink.y0.abs() / UNITS, ink.y1 / UNITS, ink.x1 / UNITS]
    }
}

/// A name of letters, digits and `_`, for a file that defines each glyph once.
impl fmt::Display for Glyph {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.face.key {
            0 => write!(formatter, "g{}", self.id),
            key => write!(formatter, "g{key:x}_{}", self.id),
        }
    }
}

impl fmt::Debug for Face {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(formatter)
    }
}

impl PartialEq for Face {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Face {}

impl PartialOrd for Face {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Face {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key.cmp(&other.key)
    }
}

impl Hash for Face {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key.hash(state);
    }
}

struct Pen {
    elements: Vec<PathEl>,
    scale: f32,
    /// Where it is, in the font's own units.
    at: [f32; 2],
    /// Whether it has been to a point far outside any letter, which only a damaged file has.
    is_damaged: bool,
}

impl Pen {
    fn go(&mut self, x: f32, y: f32) -> Point {
        self.at = [x, y];
        let position = Point::from((x * self.scale, -y * self.scale));
        let is_sound = position.x.abs() < MAX_COORDINATE && position.y.abs() < MAX_COORDINATE;
        self.is_damaged |= !is_sound;
        position
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let to = self.go(x, y);
        self.elements.push(PathEl::MoveTo(to));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let to = self.go(x, y);
        self.elements.push(PathEl::LineTo(to));
    }

    fn quad_to(&mut self, by_x: f32, by_y: f32, x: f32, y: f32) {
        let handle = |end: f32, by: f32| (end + 2.0 * by) / 3.0;
        let [from_x, from_y] = self.at;
        self.curve_to(
            handle(from_x, by_x),
            handle(from_y, by_y),
            handle(x, by_x),
            handle(y, by_y),
            x,
            y,
        );
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let curve = PathEl::CurveTo(self.go(x1, y1), self.go(x2, y2), self.go(x, y));
        self.elements.push(curve);
    }

    fn close(&mut self) {
        self.elements.push(PathEl::ClosePath);
    }
}
