//! Characters that are another keyboard's or typesetter's way to write an ASCII one.

use std::borrow::Cow;

/// The zero of each further run of ten decimal digits: Arabic, Persian, Devanagari, Bengali, Thai.
const ZEROS: [u32; 5] = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

/// `text` with full-width forms and other scripts' digits as ASCII.
///
/// Unicode's own compatibility mapping would not do, since it turns 2³ into 23.
pub fn plain_forms(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.chars().map(plain_form).collect() }
}

fn plain_form(character: char) -> char {
    let code = u32::from(character);
    let digit = |zero: &u32| char::from_digit(code.checked_sub(*zero)?, 10);
    match character {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(code - 0xfee0).unwrap_or(character),
        '\u{3000}' => ' ',
        '、' | '،' => ',',
        _ => ZEROS.iter().find_map(digit).unwrap_or(character),
    }
}
