//! File names with `{n}` or `{n:04}` in them.

use std::fmt;
use std::path::{Component, Path, PathBuf};

/// No file system takes a longer name.
const WIDEST: usize = 200;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pattern {
    /// Each number's least width, with the text before it.
    slots: Vec<(String, usize)>,
    tail: String,
}

impl Pattern {
    /// `None` if `text` is a plain name. An error says what the pattern does wrong.
    pub fn parse(text: &str) -> Result<Option<Self>, String> {
        let (mut slots, mut rest) = (Vec::new(), text);
        while let Some((before, after)) = rest.split_once('{') {
            let (inside, after) = after.split_once('}').ok_or("has a `{` that is never closed")?;
            let width = match inside.strip_prefix("n:0") {
                Some(digits) if !digits.starts_with('+') => {
                    digits.parse().ok().filter(|&width| width <= WIDEST)
                }
                _ => (inside == "n").then_some(0),
            };
            let unknown =
                || format!("can hold only {{n}}, or {{n:04}} with a width up to {WIDEST}");
            slots.push((before.to_owned(), width.ok_or_else(unknown)?));
            rest = after;
        }
        // `{n}/../tree.svg` names one file, whatever the number.
        let has_slot = |part: &Component<'_>| part.as_os_str().to_string_lossy().contains('{');
        if Path::new(text)
            .components()
            .skip_while(|part| !has_slot(part))
            .any(|part| part == Component::ParentDir)
        {
            return Err("could give different trees one name: leave out the `..` after {n}".into());
        }
        Ok((!slots.is_empty()).then(|| Self { slots, tail: rest.into() }))
    }

    pub fn fill(&self, number: &str) -> PathBuf {
        let slots = self.slots.iter().map(|(before, width)| format!("{before}{number:0>width$}"));
        (slots.collect::<String>() + &self.tail).into()
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (before, width) in &self.slots {
            write!(formatter, "{before}{{n:0{width}}}")?;
        }
        formatter.write_str(&self.tail)
    }
}
