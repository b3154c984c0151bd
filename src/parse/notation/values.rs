//! Parses JSON to any depth, along with the looser syntax of JavaScript and Python literals.
//!
//! The crates that parse these recurse, and so stop at about a hundred levels.

use super::surroundings::skip_comments;
use crate::diagnostic::Diagnostic;
use crate::error::{Result, quote};
use crate::parse::source::Cursor;
use crate::tree::check_node_count;

const NULLS: [&str; 4] = ["null", "None", "undefined", "nil"];
/// The limit on nodes allows this many values for each, since a node may have other members besides its name.
const VALUES_PER_NODE: usize = 8;

/// One JSON value. All are stored in one vector, so it refers to the values inside it by their indices, which are
/// lower than its own.
pub enum Value {
    Null,
    /// A string, or a number or a boolean as it was typed.
    Text(String),
    Array(Vec<usize>),
    /// Each member's key, and the index of its value.
    Object(Vec<(String, usize)>),
}

/// An array or an object whose closing bracket has not been read yet.
struct OpenValue<'a> {
    start: Cursor<'a>,
    value: Value,
    /// In an object, the key whose value comes next.
    key: Option<String>,
}

/// Reads one value. It is the last of the returned list, after all the values inside it.
pub fn read(cursor: &mut Cursor<'_>, warnings: &mut Vec<Diagnostic>) -> Result<Vec<Value>> {
    let mut values = Vec::new();
    let mut open: Vec<OpenValue<'_>> = Vec::new();
    loop {
        check_node_count((values.len() + open.len()) / VALUES_PER_NODE)
            .map_err(|error| error.with_position(cursor.position()))?;
        skip_comments(cursor)?;
        let finished = match (cursor.peek(), open.last_mut()) {
            (None, unclosed) => {
                let start = unclosed.map_or(*cursor, |unclosed| unclosed.start);
                let bracket = start.rest().get(..1).unwrap_or("{");
                return Err(start.error(&format!("a `{bracket}` is never closed")));
            }
            (Some(']'), Some(OpenValue { value: Value::Array(_), .. }))
            | (Some('}'), Some(OpenValue { value: Value::Object(_), key: None, .. })) => {
                cursor.next();
                open.pop().map_or(Value::Null, |closed| closed.value)
            }
            (_, Some(OpenValue { value: Value::Object(_), key: key @ None, .. })) => {
                *key = Some(read_key(cursor, warnings)?);
                continue;
            }
            (Some(bracket @ ('[' | '{')), _) => {
                let value = if bracket == '[' {
                    Value::Array(Vec::new())
                } else {
                    Value::Object(Vec::new())
                };
                open.push(OpenValue { start: *cursor, value, key: None });
                cursor.next();
                continue;
            }
            _ => match bare_word(cursor) {
                "" => Value::Text(read_string(cursor, warnings)?),
                word if NULLS.contains(&word) => Value::Null,
                word => Value::Text(word.into()),
            },
        };

        let index = values.len();
        values.push(finished);
        match open.last_mut() {
            Some(OpenValue { value: Value::Array(items), .. }) => items.push(index),
            Some(OpenValue { value: Value::Object(members), key, .. }) => {
                members.push((key.take().unwrap_or_default(), index));
            }
            _ => return Ok(values),
        }
        skip_comments(cursor)?;
        if !matches!(cursor.peek(), None | Some(']' | '}')) && !cursor.eat(",") {
            return Err(cursor.error("a comma or a closing bracket must come here"));
        }
    }
}

fn bare_word<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    cursor.take_while(|character| character.is_alphanumeric() || "_$.+-".contains(character))
}

/// Reads a member's key, and the colon after it.
fn read_key(cursor: &mut Cursor<'_>, warnings: &mut Vec<Diagnostic>) -> Result<String> {
    let key = match bare_word(cursor) {
        "" => read_string(cursor, warnings)?,
        word => word.into(),
    };
    skip_comments(cursor)?;
    if !cursor.eat(":") {
        return Err(cursor.error("a `:` must follow a key"));
    }
    Ok(key)
}

/// Reads a string in single or double quotes.
fn read_string(cursor: &mut Cursor<'_>, warnings: &mut Vec<Diagnostic>) -> Result<String> {
    let start = *cursor;
    let mark = cursor.next().unwrap_or(' ');
    if !"\"'".contains(mark) {
        return Err(start.error(&format!("unexpected {}", quote(&mark.to_string()))));
    }
    let mut text = String::new();
    let mut is_in_formula = false;
    loop {
        match cursor.next().ok_or_else(|| start.error("a quote is never closed"))? {
            character if character == mark => return Ok(text),
            '\\' => {
                if is_in_formula && warnings.is_empty() {
                    warnings.extend(tex_command_warning(*cursor, mark));
                }
                read_escape(cursor, &mut text)?;
            }
            '\t' => text.push(' '),
            character => {
                is_in_formula ^= character == '$';
                text.push(character);
            }
        }
    }
}

/// Returns a warning if the escape at `cursor` is also how a TeX command starts, as in `"$\theta$"`.
fn tex_command_warning(cursor: Cursor<'_>, closing_mark: char) -> Option<Diagnostic> {
    let mut after = cursor;
    let command = after.take_while(|character| character.is_ascii_alphabetic());
    // Only `\b`, `\f`, `\n`, `\r` and `\t` are escapes here, and one letter alone is likely meant as one.
    if command.len() < 2 || !command.starts_with(['b', 'f', 'n', 'r', 't']) {
        return None;
    }
    // A price such as "$5\nper day" has no closing `$`.
    after.take_while(|character| character != '$' && character != closing_mark);
    if after.next() != Some('$') {
        return None;
    }
    let warning = cursor.warning(format!("read `\\{}` as JSON's escape", &command[..1]));
    Some(
        warning
            .with_hint(format!("for TeX's command, double the backslash, as in `\\\\{command}`")),
    )
}

/// Reads what follows a backslash, and appends what it stands for to `text`.
fn read_escape(cursor: &mut Cursor<'_>, text: &mut String) -> Result<()> {
    match cursor.next().unwrap_or(' ') {
        'u' => text.push(read_unicode_escape(cursor)?),
        'n' => text.push('\n'),
        'r' => text.push('\r'),
        // No format can show these control characters.
        't' | 'b' | 'f' => text.push(' '),
        escaped @ ('"' | '\'' | '\\' | '/') => text.push(escaped),
        // As in Python, a backslash that escapes nothing is kept, so `\alpha` stays whole.
        other => text.extend(['\\', other]),
    }
    Ok(())
}

/// Reads the digits after `\u`. A character beyond U+FFFF takes two such escapes.
fn read_unicode_escape(cursor: &mut Cursor<'_>) -> Result<char> {
    let start = *cursor;
    let mut units = vec![read_code_unit(cursor)?];
    let is_high_surrogate = (0xd800..0xdc00).contains(&units[0]);
    if is_high_surrogate && cursor.rest().starts_with("\\u") {
        cursor.take("\\u".len());
        units.push(read_code_unit(cursor)?);
    }
    let character = char::decode_utf16(units).next().and_then(Result::ok);
    character.ok_or_else(|| start.error("this `\\u` escape is only half of a character"))
}

fn read_code_unit(cursor: &mut Cursor<'_>) -> Result<u16> {
    let unit = cursor.rest().get(..4).and_then(|digits| u16::from_str_radix(digits, 16).ok());
    let unit = unit.ok_or_else(|| cursor.error("`\\u` takes four hexadecimal digits"))?;
    cursor.take(4);
    Ok(unit)
}
