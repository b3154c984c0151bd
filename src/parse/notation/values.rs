//! Reads JSON, and JavaScript's and Python's looser ways to write it, to any depth.
//!
//! The crates that read these recurse, and stop at about a hundred levels.

use crate::error::{Result, quote};
use crate::parse::source::Cursor;
use crate::tree::check_node_count;

/// Values refer to one another by their index in a list, in which each comes before what holds it.
pub enum Value {
    Null,
    /// A string, or a number or a truth value as it was typed.
    Text(String),
    Array(Vec<usize>),
    Object(Vec<(String, usize)>),
}

/// Passes spaces and comments, and returns the character after them.
pub fn peek(cursor: &mut Cursor<'_>) -> Option<char> {
    while let Some((_, end)) =
        [("//", "\n"), ("/*", "*/"), ("```", "\n")].into_iter().find(|it| cursor.eat(it.0))
    {
        cursor.pass(end);
    }
    cursor.peek()
}

/// One value, which is the last of the list.
pub fn read(cursor: &mut Cursor<'_>) -> Result<Vec<Value>> {
    // Each open bracket's place, what it holds so far, and the key whose value comes next.
    let (mut values, mut open) = (Vec::new(), Vec::<(Cursor<'_>, Value, Option<String>)>::new());
    loop {
        // A node may have a few values besides its name.
        check_node_count((values.len() + open.len()) / 8)?;
        let value = match (peek(cursor), open.last_mut()) {
            (None, last) => {
                let start = last.map_or(*cursor, |it| it.0);
                return Err(start.fault(&format!(
                    "a `{}` is never closed",
                    start.rest().get(..1).unwrap_or("{")
                )));
            }
            (Some(']'), Some((_, Value::Array(_), _)))
            | (Some('}'), Some((_, Value::Object(_), None))) => {
                cursor.next().and(open.pop()).map_or(Value::Null, |it| it.1)
            }
            (_, Some((_, Value::Object(_), key @ None))) => {
                *key = Some(word(cursor)?.0);
                peek(cursor);
                if !cursor.eat(":") {
                    return Err(cursor.fault("a `:` must follow a key"));
                }
                continue;
            }
            (Some(bracket @ ('[' | '{')), _) => {
                open.push((
                    *cursor,
                    if bracket == '[' {
                        Value::Array(Vec::new())
                    } else {
                        Value::Object(Vec::new())
                    },
                    None,
                ));
                cursor.next();
                continue;
            }
            _ => match word(cursor)? {
                (word, false) if ["null", "None", "undefined", "nil"].contains(&&*word) => {
                    Value::Null
                }
                (word, _) => Value::Text(word),
            },
        };
        values.push(value);
        match open.last_mut() {
            Some((_, Value::Array(items), _)) => items.push(values.len() - 1),
            Some((_, Value::Object(members), key)) => {
                members.push((key.take().unwrap_or_default(), values.len() - 1))
            }
            _ => return Ok(values),
        }
        if !matches!(peek(cursor), None | Some(']' | '}')) && !cursor.eat(",") {
            return Err(cursor.fault("a comma or a closing bracket must come here"));
        }
    }
}

/// A string or a bare word, and whether it was in quotes.
fn word(cursor: &mut Cursor<'_>) -> Result<(String, bool)> {
    let start = *cursor;
    let bare = cursor.take_while(|it| it.is_alphanumeric() || "_$.+-".contains(it));
    if !bare.is_empty() {
        return Ok((bare.into(), false));
    }
    let mark = cursor.next().unwrap_or(' ');
    if !"\"'".contains(mark) {
        return Err(start.fault(&format!("unexpected {}", quote(&mark.to_string()))));
    }
    // An escape may be half of a surrogate pair.
    let mut units = Vec::<u16>::new();
    loop {
        let character = match cursor.next().ok_or_else(|| start.fault("a quote is never closed"))? {
            end if end == mark => return Ok((String::from_utf16_lossy(&units), true)),
            '\\' => match cursor.next().unwrap_or(' ') {
                'u' => {
                    let unit = cursor
                        .rest()
                        .get(..4)
                        .and_then(|digits| u16::from_str_radix(digits, 16).ok());
                    units.push(
                        unit.ok_or_else(|| cursor.fault("`\\u` takes four hexadecimal digits"))?,
                    );
                    cursor.take(4);
                    continue;
                }
                'n' => '\n',
                'r' => '\r',
                't' | 'b' | 'f' => ' ',
                other => other,
            },
            '\t' => ' ',
            other => other,
        };
        units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
    }
}
