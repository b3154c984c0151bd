//! The embedded Computer Modern faces. No system font is ever read.

use std::sync::OnceLock;

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use crate::geometry::Segment;

/// The second has only what formulas add, so that a plain figure never touches it.
pub static FACES: [&[u8]; 2] = [
    include_bytes!("../../assets/TreeplotRoman.otf"),
    include_bytes!("../../assets/TreeplotMath.otf"),
];
/// Glyph coordinates are in these parts of an em.
pub const UNITS: f64 = 1000.0;
/// More than a face has. Glyphs are numbered on from one face to the next in steps of this.
const FACE_GLYPHS: u16 = 512;
pub const MOST_GLYPHS: usize = 2 * FACE_GLYPHS as usize;

fn face(index: usize) -> &'static FontRef<'static> {
    static FONTS: [OnceLock<FontRef<'static>>; 2] = [const { OnceLock::new() }; 2];
    FONTS[index].get_or_init(|| FontRef::new(FACES[index]).expect("the embedded font is valid"))
}

/// A glyph's face, and its number within that.
pub fn locate(id: u16) -> (usize, u16) {
    ((id / FACE_GLYPHS).into(), id % FACE_GLYPHS)
}

#[derive(Debug, Clone, Copy)]
pub struct Glyph {
    /// 0 where the font lacks the character.
    pub id: u16,
    /// In ems.
    pub advance: f64,
}

fn look_up(character: char) -> Glyph {
    let found = [0, 1].into_iter().find_map(|index: u16| {
        let font = face(index.into());
        let id = font.charmap().map(character)?;
        let advance =
            font.glyph_metrics(Size::unscaled(), LocationRef::default()).advance_width(id)?;
        Some(Glyph {
            id: index * FACE_GLYPHS + id.to_u32() as u16,
            advance: f64::from(advance) / UNITS,
        })
    });
    // Formats that set text in another font still need a width for it.
    found.unwrap_or(Glyph { id: 0, advance: 1.0 })
}

pub fn glyph(character: char) -> Glyph {
    static ASCII: [OnceLock<Glyph>; 128] = [const { OnceLock::new() }; 128];
    match ASCII.get(character as usize) {
        Some(cached) => *cached.get_or_init(|| look_up(character)),
        None => look_up(character),
    }
}

/// The width of plain text, in ems.
pub fn width(text: &str) -> f64 {
    text.chars().map(|character| glyph(character).advance).sum()
}

/// How far a glyph's ink extends above the baseline, below it and to the right, in ems.
pub fn ink_extent(id: u16) -> [f64; 3] {
    let ends = outline(id).iter().filter_map(|segment| match *segment {
        Segment::Move([x, y]) | Segment::Line([x, y]) | Segment::Curve([.., x, y]) => {
            Some([-y, y, x])
        }
        Segment::Close => None,
    });
    ends.fold([0.0; 3], |most, end| {
        std::array::from_fn(|side| most[side].max(f64::from(end[side]) / UNITS))
    })
}

/// A glyph's outline in font units, with y growing downwards.
pub fn outline(id: u16) -> &'static [Segment] {
    static OUTLINES: [OnceLock<Vec<Segment>>; MOST_GLYPHS] =
        [const { OnceLock::new() }; MOST_GLYPHS];
    OUTLINES[usize::from(id)].get_or_init(|| {
        let mut pen = Pen(Vec::new());
        let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
        let (index, id) = locate(id);
        if let Some(glyph) = face(index).outline_glyphs().get(GlyphId::from(id)) {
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
        for (character, _) in [0, 1]
            .into_iter()
            .flat_map(|index| face(index).charmap().mappings().collect::<Vec<_>>())
        {
            let character = char::from_u32(character).unwrap();
            let blank = outline(glyph(character).id).is_empty();
            assert!(!blank || !character.is_alphanumeric(), "{character}");
        }
    }
}
