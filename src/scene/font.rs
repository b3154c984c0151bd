//! The embedded Computer Modern face. No system font is ever read.

use std::sync::{LazyLock, OnceLock};

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use crate::geometry::{Point, point};

pub static DATA: &[u8] = include_bytes!("../../assets/TreeplotRoman.otf");
/// Glyph coordinates are in these parts of an em.
pub const UNITS: f64 = 1000.0;
/// The height of a digit, in ems.
pub const DIGIT_HEIGHT: f64 = 0.666;
/// How far letters and brackets reach above and below the baseline, in ems.
pub const ASCENT: f64 = 0.75;
pub const DESCENT: f64 = 0.25;
/// A tag after a label is a subscript: its size, how far it drops and the space before it, in ems.
pub const TAG_SIZE: f64 = 0.8;
pub const TAG_DROP: f64 = 0.2;
pub const TAG_GAP: f64 = 0.06;
/// More than the font has.
pub const MOST_GLYPHS: usize = 512;

static FONT: LazyLock<FontRef<'static>> =
    LazyLock::new(|| FontRef::new(DATA).expect("the embedded font is valid"));

#[derive(Debug, Clone, Copy)]
pub struct Glyph {
    /// 0 where the font lacks the character.
    pub id: u16,
    /// In ems.
    pub advance: f64,
}

#[derive(Debug, Clone, Copy)]
pub enum Segment {
    Move([f32; 2]),
    Line([f32; 2]),
    Curve([f32; 6]),
    Close,
}

fn look_up(character: char) -> Glyph {
    let metrics = FONT.glyph_metrics(Size::unscaled(), LocationRef::default());
    let found = FONT.charmap().map(character).and_then(|id| {
        let advance = f64::from(metrics.advance_width(id)?) / UNITS;
        Some(Glyph { id: id.to_u32() as u16, advance })
    });
    // Formats that set text in another font still need a width for it.
    found.unwrap_or(Glyph { id: 0, advance: 1.0 })
}

fn glyph(character: char) -> Glyph {
    static ASCII: [OnceLock<Glyph>; 128] = [const { OnceLock::new() }; 128];
    match ASCII.get(character as usize) {
        Some(cached) => *cached.get_or_init(|| look_up(character)),
        None => look_up(character),
    }
}

fn italic(tag: char) -> Glyph {
    // The italic T leans past its own advance.
    static TAGS: LazyLock<[Glyph; 2]> =
        LazyLock::new(|| [Glyph { advance: 0.7, ..look_up('𝑇') }, look_up('𝑂')]);
    TAGS[usize::from(tag == 'O')]
}

/// Characters on one baseline, at one size.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub text: &'a str,
    /// From the start of the whole text, in ems.
    pub offset: Point,
    /// As a share of the whole text's.
    pub size: f64,
    is_tag: bool,
}

impl Run<'_> {
    /// Each character's byte range and glyph.
    pub fn glyphs(self) -> impl Iterator<Item = (std::ops::Range<usize>, Glyph)> {
        self.text.char_indices().map(move |(start, character)| {
            let glyph = if self.is_tag { italic(character) } else { glyph(character) };
            (start..start + character.len_utf8(), glyph)
        })
    }

    fn end(self) -> f64 {
        self.offset.x + self.size * self.glyphs().map(|(_, glyph)| glyph.advance).sum::<f64>()
    }
}

/// If `tagged`, the last character is a T or an O. It is small, low and italic, so that `1O` cannot
/// be read as ten.
pub fn runs(text: &str, tagged: bool) -> impl Iterator<Item = Run<'_>> {
    let (words, tag) = text.split_at(text.len() - usize::from(tagged));
    let words = Run { text: words, offset: Point::default(), size: 1.0, is_tag: false };
    let alone = Run { text: tag, is_tag: true, ..words };
    let tag = tagged.then(|| match words.text {
        "" => alone,
        _ => Run { offset: point(words.end() + TAG_GAP, TAG_DROP), size: TAG_SIZE, ..alone },
    });
    [Some(words).filter(|it| !it.text.is_empty()), tag].into_iter().flatten()
}

/// The width of `text`, in ems.
pub fn width(text: &str, tagged: bool) -> f64 {
    runs(text, tagged).last().map_or(0.0, Run::end)
}

/// A glyph's outline in font units, with y growing downwards.
pub fn outline(id: u16) -> &'static [Segment] {
    static OUTLINES: [OnceLock<Vec<Segment>>; MOST_GLYPHS] =
        [const { OnceLock::new() }; MOST_GLYPHS];
    OUTLINES[usize::from(id)].get_or_init(|| {
        let mut pen = Pen(Vec::new());
        let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
        if let Some(glyph) = FONT.outline_glyphs().get(GlyphId::from(id)) {
            glyph.draw(settings, &mut pen).expect("the embedded font is valid");
        }
        pen.0
    })
}

struct Pen(Vec<Segment>);

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(Segment::Move([x, -y]));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.push(Segment::Line([x, -y]));
    }

    fn quad_to(&mut self, _: f32, _: f32, _: f32, _: f32) {
        unreachable!("a CFF font has only cubic curves");
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.push(Segment::Curve([x1, -y1, x2, -y2, x, -y]));
    }

    fn close(&mut self) {
        self.0.push(Segment::Close);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_glyph_draws() {
        for (character, id) in FONT.charmap().mappings() {
            let character = char::from_u32(character).unwrap();
            let blank = outline(id.to_u32() as u16).is_empty();
            assert!(!blank || !character.is_alphanumeric(), "{character}");
        }
    }
}
