//! Replaces the characters that other keyboards and scripts use for ASCII digits and punctuation.
//!
//! The readers of numbers call it first. Each character becomes exactly one, so lines and columns stay the same.

use std::borrow::Cow;

/// The zero of each further run of ten decimal digits: Arabic, Persian, Devanagari, Bengali, Thai.
const ZEROS: [u32; 5] = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];
/// The distance in Unicode from an ASCII character to its full-width form.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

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
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(code - FULL_WIDTH_OFFSET).unwrap_or(character),
        '\u{3000}' => ' ',
        '、' | '،' => ',',
        _ => ZEROS.iter().find_map(digit).unwrap_or(character),
    }
}
