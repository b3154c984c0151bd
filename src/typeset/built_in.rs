//! The fonts that are embedded in the library, so that a figure looks the same on every machine.
//!
//! Each face, which is one style of a font, is known by its index in `FILES` and is loaded when it is first used.
//! `assets/` says where each came from.

use std::io::Read;
use std::sync::OnceLock;

use flate2::read::GzDecoder;

use super::face::{Face, FaceFile, Glyph, Origin};

macro_rules! files {
    ($($name:literal),*) => { [$(include_bytes!(concat!("../../assets/Treeplot", $name))),*] };
}

/// Two single faces come first. Then each family has its regular, bold, italic and bold italic, in that order.
#[rustfmt::skip]
static FILES: [&[u8]; 14] = files![
    "Roman.otf", "Math.otf",
    "Serif-Regular.ttf.gz", "Serif-Bold.ttf.gz", "Serif-Italic.ttf.gz", "Serif-BoldItalic.ttf.gz",
    "Sans-Regular.ttf.gz", "Sans-Bold.ttf.gz", "Sans-Italic.ttf.gz", "Sans-BoldItalic.ttf.gz",
    "Mono-Regular.ttf.gz", "Mono-Bold.ttf.gz", "Mono-Italic.ttf.gz", "Mono-BoldItalic.ttf.gz"
];
/// The default face. It is stored uncompressed, since almost every figure needs it.
pub const ROMAN: usize = 0;
/// The symbols that formulas add to it, also uncompressed.
pub const MATH: usize = 1;
/// `SERIF`, `SANS` and `MONO` are each the index of the first of a family's four faces.
pub const SERIF: usize = 2;
pub const SANS: usize = 6;
pub const MONO: usize = 10;

/// Returns the face at `index`, which is one of the constants above, plus `FaceStyle::index` for a family.
pub fn face(index: usize) -> &'static Face {
    static FACES: [OnceLock<Box<Face>>; FILES.len()] = [const { OnceLock::new() }; FILES.len()];
    FACES[index].get_or_init(|| {
        let bytes = if index < SERIF { Some(FILES[index]) } else { unpacked(FILES[index]) };
        let face = bytes.and_then(|bytes| {
            let file = FaceFile { bytes, index: 0 };
            let key = index as u64;
            let variations = Vec::new();
            Face::new(file, key, "built-in".into(), Origin::BuiltIn, variations)
        });
        Box::new(face.expect("the embedded font is valid"))
    })
}

fn unpacked(packed: &[u8]) -> Option<&'static [u8]> {
    let mut file = Vec::new();
    GzDecoder::new(packed).read_to_end(&mut file).ok()?;
    // This happens once for each face, which is then kept in a static.
    Some(file.leak())
}

/// Returns the faces to try, in order, for a character that a text's own face lacks.
pub fn fallbacks() -> impl Iterator<Item = &'static Face> {
    [ROMAN, MATH, SERIF].into_iter().map(face)
}

/// Returns a glyph from the [`fallbacks`], as formulas use, and its advance in ems.
pub fn glyph(character: char) -> (Glyph, f64) {
    fallbacks().find_map(|face| face.glyph(character)).unwrap_or_else(missing)
}

/// Returns the glyph for a character that no font has, and an advance of one em. Formats that set text in another
/// font may still draw the character, and need room for it.
pub fn missing() -> (Glyph, f64) {
    (Glyph { face: face(ROMAN), id: 0 }, 1.0)
}

#[cfg(test)]
mod tests {
    use skrifa::MetadataProvider;

    use super::*;

    #[test]
    fn every_glyph_draws() {
        for face in (0..FILES.len()).map(face) {
            for (code, _) in face.font.charmap().mappings() {
                let character = char::from_u32(code).unwrap();
                let (glyph, _advance) = face.glyph(character).unwrap();
                let outline = glyph.outline().unwrap();
                assert!(
                    !outline.elements.is_empty() || !character.is_alphanumeric(),
                    "{character}"
                );
            }
        }
    }
}
