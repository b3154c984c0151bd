//! A face, which is one style of a font such as its bold: the glyph for each character, and that glyph's outline.
//!
//! `built_in` and `user_file` load the faces. A face is never freed, so a [`Glyph`] can refer to it and still be `Copy`.
//! What is read from its file is cached in the face.
//!
//! A glyph's *advance* is how far it moves the text along, and its *ink* is what it draws.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
#[cfg(feature = "pdf")]
use std::panic::AssertUnwindSafe;
use std::sync::OnceLock;

use skrifa::attribute::Style;
use skrifa::instance::{Location, Size};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};

use super::outline::{GlyphOutline, UNITS};
use crate::geometry::{PathEl, Rect};

/// OpenType allows no fewer units in an em.
const MIN_UNITS_PER_EM: u16 = 16;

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

/// Regular, bold, italic or bold italic.
#[derive(Clone, Copy)]
pub struct FaceStyle {
    pub is_bold: bool,
    pub is_italic: bool,
}

impl FaceStyle {
    /// Returns its position among a family's four faces: 0 for regular, 1 for bold, 2 for italic, and 3 for both.
    pub fn index(self) -> usize {
        usize::from(self.is_bold) + 2 * usize::from(self.is_italic)
    }
}

/// Where a face's data is.
#[derive(Clone, Copy)]
pub struct FaceFile {
    pub bytes: &'static [u8],
    /// Which of the file's faces it is, since a collection has several.
    pub index: u32,
}

/// A face is loaded once, and kept for the life of the process.
pub struct Face {
    /// Identifies it among all faces, and is the same on every run.
    pub key: u64,
    /// Its family's name.
    pub name: String,
    pub origin: Origin,
    #[cfg(feature = "pdf")]
    file: FaceFile,
    pub variations: Variations,
    /// The same variations, in the form that the font's tables use.
    pub(super) location: Location,
    pub(super) font: FontRef<'static>,
    has_color_glyphs: bool,
    pub(super) units_per_em: f64,
    /// The glyph ID and the advance in ems of each ASCII character, or `None` if the face lacks it.
    ascii: [OnceLock<Option<(u16, f64)>>; 128],
    /// Indexed by glyph ID. A damaged outline is `None`.
    outlines: Box<[OnceLock<Option<GlyphOutline>>]>,
    #[cfg(feature = "fonts")]
    pub(super) shaper: OnceLock<harfrust::ShaperData>,
    /// krilla's font is not marked as unwind safe, although it never changes. The wrapper keeps the public types
    /// that refer to a face unwind safe.
    #[cfg(feature = "pdf")]
    pdf_font: AssertUnwindSafe<OnceLock<Option<krilla::text::Font>>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Glyph {
    pub face: &'static Face,
    /// 0 where no font has the character.
    pub id: u16,
}

/// How far a glyph's ink extends from the start of its baseline, in ems.
#[derive(Clone, Copy)]
pub struct InkExtent {
    pub above: f64,
    pub below: f64,
    pub right: f64,
}

impl Face {
    /// Returns `None` if the file is not a whole font with outlines.
    pub(super) fn new(
        file: FaceFile,
        key: u64,
        name: String,
        origin: Origin,
        variations: Variations,
    ) -> Option<Self> {
        let font = FontRef::from_index(file.bytes, file.index).ok()?;
        font.outline_glyphs().format()?;
        let units_per_em = font.head().ok()?.units_per_em();
        if units_per_em < MIN_UNITS_PER_EM {
            return None;
        }
        let glyph_count = font.maxp().ok()?.num_glyphs();

        Some(Self {
            key,
            name,
            origin,
            #[cfg(feature = "pdf")]
            file,
            location: font.axes().location(variations.iter().copied()),
            variations,
            has_color_glyphs: COLOR_TABLES
                .iter()
                .any(|tag| font.table_data(Tag::new(tag)).is_some()),
            units_per_em: units_per_em.into(),
            ascii: [const { OnceLock::new() }; 128],
            outlines: (0..glyph_count).map(|_| OnceLock::new()).collect(),
            #[cfg(feature = "fonts")]
            shaper: OnceLock::new(),
            #[cfg(feature = "pdf")]
            pdf_font: AssertUnwindSafe(OnceLock::new()),
            font,
        })
    }

    /// Returns the face as the PDF library has parsed it, or `None` if that cannot read the file.
    #[cfg(feature = "pdf")]
    pub fn pdf_font(&self) -> Option<krilla::text::Font> {
        use krilla::text::{Font, Tag};
        let parse = || {
            let variations: Vec<(Tag, f32)> = self
                .variations
                .iter()
                .map(|(axis, value)| (Tag::new(&axis.to_be_bytes()), *value))
                .collect();
            Font::new_variable(self.file.bytes.into(), self.file.index, &variations)
        };
        self.pdf_font.get_or_init(parse).clone()
    }

    fn variation(&self, wanted: Tag) -> Option<f32> {
        self.variations.iter().find(|(axis, _)| *axis == wanted).map(|(_, value)| *value)
    }

    pub(super) fn is_bold(&self) -> bool {
        /// Halfway between a regular weight of 400 and a bold one of 700.
        const MIN_BOLD_WEIGHT: f32 = 550.0;
        let weight = self.variation(WEIGHT_AXIS).unwrap_or(self.font.attributes().weight.value());
        weight >= MIN_BOLD_WEIGHT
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
            self.read_outline(id.to_u32() as u16).is_none_or(|outline| outline.elements.is_empty());
        has_no_outline || self.font.color_glyphs().get(id).is_some()
    }

    /// Returns the glyph for a character, and its advance in ems, or `None` if the face lacks it. A colour glyph
    /// counts as missing.
    pub(super) fn glyph(&'static self, character: char) -> Option<(Glyph, f64)> {
        let (id, advance) = match self.ascii.get(character as usize) {
            Some(cached) => (*cached.get_or_init(|| self.look_up(character)))?,
            None => self.look_up(character)?,
        };
        Some((Glyph { face: self, id }, advance))
    }

    /// Reads a character's glyph ID and advance from the font's tables.
    fn look_up(&self, character: char) -> Option<(u16, f64)> {
        let id = self.font.charmap().map(character)?;
        if self.is_color_glyph(id, character) {
            return None;
        }
        let metrics = self.font.glyph_metrics(Size::unscaled(), &self.location);
        let advance = f64::from(metrics.advance_width(id)?) / self.units_per_em;
        Some((id.to_u32() as u16, advance))
    }

    fn read_outline(&self, id: u16) -> Option<GlyphOutline> {
        let glyph = self.font.outline_glyphs().get(id.into())?;
        GlyphOutline::read(&glyph, &self.location, self.units_per_em)
    }
}

impl Glyph {
    /// Returns its outline, or `None` if the font is damaged there.
    pub fn outline(self) -> Option<&'static GlyphOutline> {
        let cached = self.face.outlines.get(usize::from(self.id))?;
        cached.get_or_init(|| self.face.read_outline(self.id)).as_ref()
    }

    /// Returns the elements of its outline, or none if the font is damaged there.
    pub fn path(self) -> &'static [PathEl] {
        self.outline().map_or(&[], |outline| &outline.elements)
    }

    /// Measures only the ends of the outline's segments, since fonts usually put one at each extreme of a curve.
    pub(super) fn ink_extent(self) -> InkExtent {
        let mut ink = Rect::ZERO;
        for end in self.path().iter().filter_map(PathEl::end_point) {
            ink = ink.union_pt(end);
        }
        InkExtent { above: ink.y0.abs() / UNITS, below: ink.y1 / UNITS, right: ink.x1 / UNITS }
    }
}

/// Displays as a name of letters, digits and `_`, for a file that defines each glyph once.
impl fmt::Display for Glyph {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.face.key {
            // The default face has the key 0. Its glyphs are the commonest, so they get the shortest names.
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
