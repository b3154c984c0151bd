//! Catches TeX commands and Windows paths in TOML's double quotes, where a backslash starts an escape.
//!
//! TOML rejects `"$\alpha$"`. It accepts `"$\beta$"`, but reads that as a backspace and `eta`.

/// The advice for every such mistake.
pub const ADVICE: &str =
    r"A backslash in double quotes starts an escape, so use single quotes, as in '$\alpha$'";

/// The escapes for control characters, which no option takes: backspace, escape, form feed, return and tab.
const CONTROL_ESCAPES: [char; 5] = ['b', 'e', 'f', 'r', 't'];

/// Returns the position in `written`, a string with its quotes, of the first escape that was probably not meant as one.
pub fn find_mistaken_escape(written: &str, is_path: bool) -> Option<usize> {
    if !written.starts_with('"') {
        return None;
    }

    let mut is_in_formula = false;
    let mut characters = written.char_indices().peekable();
    while let Some((position, character)) = characters.next() {
        is_in_formula ^= character == '$';
        if character != '\\' {
            continue;
        }

        let (_, escaped) = characters.next()?;
        let starts_a_word = characters.peek().is_some_and(|(_, next)| next.is_alphabetic());
        // A line break before a word is usual in a caption, but `$\nu$` is a formula.
        let is_suspect = CONTROL_ESCAPES.contains(&escaped) || (escaped == 'n' && is_in_formula);
        let is_control_in_path = is_path && (escaped == 'n' || CONTROL_ESCAPES.contains(&escaped));
        if (is_suspect && starts_a_word) || is_control_in_path {
            return Some(position);
        }
    }
    None
}

/// Returns whether a syntax error at this position of `text` is probably about an escape.
pub fn is_near_escape(text: &str, position: usize) -> bool {
    // The parser points at the character after the backslash, or at a digit of `\u` or `\x` just after that.
    const MAX_DISTANCE: usize = 10;
    let end = position.min(text.len());
    let before = &text.as_bytes()[end.saturating_sub(MAX_DISTANCE)..end];
    before.iter().rev().take_while(|byte| !b"\n\"'".contains(byte)).any(|&byte| byte == b'\\')
}
