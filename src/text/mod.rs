//! Handles the text that users write, such as labels and captions, before any font is involved.
//!
//! | module | job |
//! | --- | --- |
//! | [`decode`] | turns the bytes of a file into text |
//! | [`template`] | fills fields such as `{n}` |
//! | `markup` | splits text into lines, words and `$…$` formulas |
//! | `validate` | refuses text that cannot be shown |
//! | [`math`], [`symbols`] | parse a formula |
//! | `plain_text` | approximates formulas for the formats that cannot typeset them |
//! | [`invisible`] | identifies characters that have no glyph |
//!
//! Many functions take `math`, which is the option of that name. If it is false, `$` is an ordinary character.
//! `typeset` then shapes and measures the text.

pub mod decode;
pub mod invisible;
mod markup;
pub mod math;
mod plain_text;
pub mod symbols;
pub mod template;
mod validate;

use unicode_normalization::UnicodeNormalization;

pub use markup::{Piece, normalize_line_breaks, pieces, split_at_formulas, without_styles};
pub use plain_text::{one_line, plain, superscript_digits};
pub use validate::{check, check_formulas, math_warning};

/// Joins each accent to its letter (Unicode's NFC). macOS and some editors store the two separately.
pub fn to_nfc(text: String) -> String {
    if text.is_ascii() { text } else { text.nfc().collect() }
}

/// The name at `index`, from 0, in the sequence a, b, …, z, aa, ab, …
pub fn letters(index: usize) -> String {
    const ALPHABET_LENGTH: usize = 26;

    let last = char::from(b'a' + (index % ALPHABET_LENGTH) as u8);
    if index < ALPHABET_LENGTH {
        return last.into();
    }
    format!("{}{last}", letters(index / ALPHABET_LENGTH - 1))
}
