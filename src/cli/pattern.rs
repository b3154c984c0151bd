//! Output paths with `{n}` or `{n:04}` in them, which give each tree or page a file of its own.
//!
//! `destination` parses the value of `--output` as a [`Pattern`], and fills in a number for each file.

use std::fmt;
use std::path::{Component, Path, PathBuf};

/// The most digits that a number may be padded to. File systems do not take much longer names.
const MAX_WIDTH: usize = 200;

/// A path with one or more slots for a number.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pattern {
    slots: Vec<Slot>,
    /// The text after the last slot.
    tail: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Slot {
    text_before: String,
    /// A shorter number is padded with zeros.
    min_width: usize,
}

impl Pattern {
    /// Returns `None` if `text` has no slot. An error is the end of a sentence, which the caller starts with the pattern.
    pub fn parse(text: &str) -> Result<Option<Self>, String> {
        let mut slots = Vec::new();
        let mut rest = text;
        while let Some((before, after)) = rest.split_once('{') {
            let (inside, after) = after.split_once('}').ok_or("has a `{` that is never closed")?;
            let min_width = parse_slot_width(inside).ok_or_else(|| {
                format!("can hold only {{n}}, or {{n:04}} with a width up to {MAX_WIDTH}")
            })?;
            slots.push(Slot { text_before: before.into(), min_width });
            rest = after;
        }

        if slots.is_empty() {
            return Ok(None);
        }
        if has_parent_after_slot(text) {
            return Err("could give different trees one name: leave out the `..` after {n}".into());
        }
        Ok(Some(Self { slots, tail: rest.into() }))
    }

    /// The path with `number` in each slot.
    pub fn fill(&self, number: &str) -> PathBuf {
        let mut path = String::new();
        for Slot { text_before, min_width } in &self.slots {
            path += &format!("{text_before}{number:0>min_width$}");
        }
        path += &self.tail;
        path.into()
    }
}

/// The minimum width that `n` or `n:04` asks for, or `None` if the text is anything else.
fn parse_slot_width(slot: &str) -> Option<usize> {
    if slot == "n" {
        return Some(0);
    }
    let digits = slot.strip_prefix("n:0").filter(|digits| !digits.starts_with('+'))?;
    digits.parse().ok().filter(|&width| width <= MAX_WIDTH)
}

/// Whether `..` follows a slot. `{n}/../tree.svg` names one file, whatever the number.
fn has_parent_after_slot(text: &str) -> bool {
    let has_slot = |part: &Component<'_>| part.as_os_str().to_string_lossy().contains('{');
    let mut from_first_slot = Path::new(text).components().skip_while(|part| !has_slot(part));
    from_first_slot.any(|part| part == Component::ParentDir)
}

impl fmt::Display for Pattern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Slot { text_before, min_width } in &self.slots {
            write!(formatter, "{text_before}{{n:0{min_width}}}")?;
        }
        formatter.write_str(&self.tail)
    }
}
