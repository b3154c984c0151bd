//! The embedded faces. `assets/` says where each came from.

use std::io::Read;
use std::sync::OnceLock;

use flate2::read::GzDecoder;

use super::face::{Face, Glyph, Origin};

macro_rules! files {
    ($($name:literal),*) => { [$(include_bytes!(concat!("../../assets/Treeplot", $name))),*] };
}

/// Each family has its regular, bold, italic and bold italic, in that order.
#[rustfmt::skip]
static FILES: [&[u8]; 14] = files![
    "Roman.otf", "Math.otf",
    "Serif-Regular.ttf.gz", "Serif-Bold.ttf.gz", "Serif-Italic.ttf.gz", "Serif-BoldItalic.ttf.gz",
    "Sans-Regular.ttf.gz", "Sans-Bold.ttf.gz", "Sans-Italic.ttf.gz", "Sans-BoldItalic.ttf.gz",
    "Mono-Regular.ttf.gz", "Mono-Bold.ttf.gz", "Mono-Italic.ttf.gz", "Mono-BoldItalic.ttf.gz"
];
/// The usual face, which needs no unpacking.
pub const ROMAN: usize = 0;
/// What formulas add to it.
pub const MATH: usize = 1;
pub const SERIF: usize = 2;
pub const SANS: usize = 6;
pub const MONO: usize = 10;

pub fn face(index: usize) -> &'static Face {
    static FACES: [OnceLock<Box<Face>>; FILES.len()] = [const { OnceLock::new() }; FILES.len()];
    FACES[index].get_or_init(|| {
        let file = if index < SERIF { Some(FILES[index]) } else { unpacked(FILES[index]) };
        let face = file.and_then(|file| {
            Face::new((file, 0), index as u64, "built-in".into(), Origin::BuiltIn, Vec::new())
        });
        Box::new(face.expect("the embedded font is valid"))
    })
}

fn unpacked(packed: &[u8]) -> Option<&'static [u8]> {
    let mut file = Vec::new();
    GzDecoder::new(packed).read_to_end(&mut file).ok()?;
    Some(file.leak())
}

/// A glyph for a formula, and its advance in ems.
pub fn glyph(character: char) -> (Glyph, f64) {
    [ROMAN, MATH, SERIF]
        .into_iter()
        .find_map(|it| face(it).glyph(character))
        .unwrap_or_else(missing)
}

/// Formats that set text in another font still need a width for it.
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
                let outline = face.glyph(character).unwrap().0.outline().unwrap();
                assert!(
                    !outline.elements.is_empty() || !character.is_alphanumeric(),
                    "{character}"
                );
            }
        }
    }
}
