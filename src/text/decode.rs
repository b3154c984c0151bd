//! Bytes to text, in whatever encoding an editor or a spreadsheet saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

/// The text, with every line end as `\n` and without invisible marks.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let not_text = || {
        Error::input("this is not a text file, or it is cut short: from a spreadsheet, save as CSV")
    };
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::input("this is UTF-32: save it as UTF-8 or UTF-16"));
    }
    // Spreadsheets' own files are zip or OLE archives.
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(not_text());
    }
    let encoding = Encoding::for_bom(bytes).map_or_else(|| sniff(bytes), |(encoding, _)| encoding);
    let (raw, malformed) = encoding.decode_with_bom_removal(bytes);
    // DOS ends a file with Ctrl-Z.
    let raw = raw.trim_end_matches('\x1a');
    let mut text = String::with_capacity(raw.len());
    let mut characters = raw.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\r' if characters.peek() == Some(&'\n') => {}
            '\r' | '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}' => text.push('\n'),
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' => {}
            '\0'..='\x08' => return Err(not_text()),
            _ => text.push(character),
        }
    }
    if malformed { Err(not_text()) } else { Ok(text) }
}

/// The encoding of a file with no byte-order mark. Digits in UTF-16 are half zeros.
fn sniff(bytes: &[u8]) -> &'static Encoding {
    let zeros =
        |offset: usize| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        // A stray zero must not turn a whole file into Chinese.
        (even, odd) if even.max(odd) <= bytes.len() / 8 && str::from_utf8(bytes).is_ok() => UTF_8,
        (0, 0) => WINDOWS_1252,
        (even, odd) if even > odd => UTF_16BE,
        _ => UTF_16LE,
    }
}
