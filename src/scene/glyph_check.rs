//! Checks that the fonts can draw all the text of a scene, before a format that draws glyphs itself is written.
//!
//! A character that no font has is an error, since it would come out as an empty box. A substitute is a warning.

use std::collections::BTreeSet;

use super::text::Text;
use crate::diagnostic::{message, option};
use crate::error::{Error, Result, quote};
use crate::typeset::{Glyph, Origin};

/// Returns a warning for each style (such as bold) that a font lacks, and for each installed font that is used
/// as a fallback. Fails if a character cannot be drawn.
pub fn check<'a>(texts: impl Iterator<Item = &'a Text>) -> Result<BTreeSet<String>> {
    let mut warnings = BTreeSet::new();
    let mut fallback_names = BTreeSet::new();
    for text in texts {
        let font = text.style.font;
        // The built-in fonts have all of ASCII.
        if text.content.is_ascii() && font.face().origin == Origin::BuiltIn {
            continue;
        }
        if let Some(style) = font.missing_style() {
            warnings.insert(format!("the font {} has no {style}", quote(&font.face().name)));
        }

        let line = text.set();
        for placed in &line.glyphs {
            ensure_drawable(placed.glyph, &line.text[placed.cluster.clone()], text)?;
            let face = placed.glyph.face;
            if face.origin != Origin::BuiltIn && face != font.face() {
                fallback_names.insert(&face.name);
            }
        }
    }

    for name in fallback_names {
        warnings.insert(format!(
            "some text is set in the installed font {}, which another machine may lack",
            quote(name)
        ));
    }
    Ok(warnings)
}

/// Fails if `glyph` is missing or damaged. `letter` is the part of `text` that `glyph` stands for.
fn ensure_drawable(glyph: Glyph, letter: &str, text: &Text) -> Result<()> {
    // Every font has its "missing character" glyph at index 0.
    if glyph.id == 0 {
        let code_point = letter.chars().next().map_or(0, u32::from);
        let problem = format!(
            "no font here has {} (U+{code_point:04X}), in {}",
            quote(letter),
            quote(&text.content)
        );
        return Err(Error::input(problem)
            .with_hint(message!["give one that does with ", option::FONT])
            .with_hint_sentence(message![
                "SVG with ",
                option::TEXT.set_to("live"),
                ", TikZ and DOT leave the font to the viewer"
            ]));
    }
    if glyph.outline().is_none() {
        let font = quote(&glyph.face.name);
        return Err(Error::input(format!(
            "the font {font} is damaged, and cannot draw {}",
            quote(letter)
        )));
    }
    Ok(())
}
