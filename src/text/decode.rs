//! Converts the bytes of an input file to text, in whatever encoding an editor or a spreadsheet saved them.
//!
//! It runs before any notation is parsed, so the parsers see only UTF-8 with `\n` line ends.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

/// The little-endian mark, and the big-endian one.
const UTF_32_BYTE_ORDER_MARKS: [&[u8]; 2] = [b"\xff\xfe\0\0", b"\0\0\xfe\xff"];
/// How zip and OLE archives start. Spreadsheets' own files are one or the other.
const ARCHIVE_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];
/// DOS ends a file with Ctrl-Z.
const END_OF_FILE: char = '\x1a';
/// Valid UTF-8 is taken for UTF-16 only if more than one byte in this many is zero. Otherwise one stray zero would
/// make us read a whole file as UTF-16, in which pairs of ASCII bytes are mostly Chinese characters.
const BYTES_PER_STRAY_ZERO: usize = 8;

/// Returns the text, with every line end as `\n` and without invisible marks.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if UTF_32_BYTE_ORDER_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        return Err(Error::input("this is UTF-32").with_hint("save it as UTF-8 or UTF-16"));
    }
    if ARCHIVE_SIGNATURES.iter().any(|signature| bytes.starts_with(signature)) {
        return Err(not_text());
    }

    let encoding = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None => guess_encoding(bytes),
    };
    let (text, is_malformed) = encoding.decode_with_bom_removal(bytes);
    if is_malformed {
        return Err(not_text());
    }
    normalize(text.trim_end_matches(END_OF_FILE))
}

/// Unifies line ends and removes invisible marks. Refuses the control characters that only binary files have.
fn normalize(raw: &str) -> Result<String> {
    let mut text = String::with_capacity(raw.len());
    let mut characters = raw.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\r' if characters.peek() == Some(&'\n') => {}
            // Unicode's other line breaks.
            '\r' | '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}' => text.push('\n'),
            // The byte-order mark, the zero-width space and the marks of text direction.
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' => {}
            '\0'..='\x08' => return Err(not_text()),
            _ => text.push(character),
        }
    }
    Ok(text)
}

/// The encoding of a file with no byte-order mark. In UTF-16, one byte of each ASCII character is zero.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let count_zeros =
        |offset: usize| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let even_zeros = count_zeros(0);
    let odd_zeros = count_zeros(1);

    let has_few_zeros = even_zeros.max(odd_zeros) <= bytes.len() / BYTES_PER_STRAY_ZERO;
    if has_few_zeros && str::from_utf8(bytes).is_ok() {
        UTF_8
    } else if even_zeros == 0 && odd_zeros == 0 {
        WINDOWS_1252
    } else if even_zeros > odd_zeros {
        UTF_16BE
    } else {
        UTF_16LE
    }
}

fn not_text() -> Error {
    Error::input("this is not a text file, or it is cut short")
        .with_hint("from a spreadsheet, save as CSV")
}
