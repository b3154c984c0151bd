//! Identifies the characters that draw nothing, such as joiners and the soft hyphen.
//!
//! The code that typesets or exports text uses it, since a font needs no glyph for such a character.

/// A hyphen that shows only where a line breaks at it.
pub const SOFT_HYPHEN: char = '\u{ad}';

/// Whether Unicode gives the character the property `Default_Ignorable_Code_Point`. Such a character can affect how
/// its neighbours are shaped or ordered, as joiners and direction marks do, but it has no glyph of its own.
pub fn is_invisible(character: char) -> bool {
    matches!(
        character,
        SOFT_HYPHEN
            | '\u{34f}'
            | '\u{61c}'
            | '\u{115f}'..='\u{1160}'
            | '\u{17b4}'..='\u{17b5}'
            | '\u{180b}'..='\u{180f}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}'
            | '\u{3164}'
            | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}'
            | '\u{ffa0}'
            | '\u{fff0}'..='\u{fff8}'
            | '\u{1bca0}'..='\u{1bca3}'
            | '\u{1d173}'..='\u{1d17a}'
            | '\u{e0000}'..='\u{e0fff}'
    )
}
