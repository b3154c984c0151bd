//! Where in the user's input a diagnostic points.

use std::ops::Range;

/// An excerpt keeps at most this many characters before, in and after the position, since a line may be a whole file.
const MAX_CONTEXT: usize = 60;

/// A place in an argument, an option's value or a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Position {
    file_name: Option<String>,
    line: usize,
    column: Option<usize>,
    /// How many characters are marked, starting at `column`. It is unused if the whole line is meant.
    length: usize,
    excerpt: Option<Excerpt>,
}

/// The line that a position is in, or the part of it around the position.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Excerpt {
    text: String,
    /// The bytes of `text` that the position covers.
    marked: Range<usize>,
}

impl Position {
    /// All of a line, counted from 1.
    pub(crate) fn whole_line(line: usize) -> Self {
        Self { file_name: None, line, column: None, length: 0, excerpt: None }
    }

    /// All of a line of a file whose text is no longer at hand, so that there is no excerpt.
    pub(crate) fn line_of_file(file_name: &str, line: usize) -> Self {
        Self { file_name: Some(file_name.into()), ..Self::whole_line(line) }
    }

    /// One character. Lines and columns count from 1.
    pub(crate) fn character(line: usize, column: usize) -> Self {
        Self { column: Some(column), length: 1, ..Self::whole_line(line) }
    }

    /// Converts `inner`, a position in `part`, into a position in `text`. Without `inner` it covers all of `part`.
    /// Returns `None` if `part` is not a slice of `text`.
    pub(super) fn of_part(text: &str, part: &str, inner: Option<&Self>) -> Option<Self> {
        // The addresses tell where `part` starts, so an equal string from elsewhere does not count as a slice.
        let start = part.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
        text.get(start..start + part.len())?;
        let lines_before = text[..start].matches('\n').count();
        let columns_before = text[..start].rsplit('\n').next()?.chars().count();

        let whole_part = Self { length: part.chars().count().max(1), ..Self::character(1, 1) };
        let mut position = inner.cloned().unwrap_or(whole_part);
        if position.line == 1 {
            position.column = position.column.map(|column| column + columns_before);
        }
        position.line += lines_before;
        Some(position.in_source(None, text))
    }

    /// The same position, with its excerpt taken from `text`. A `file_name` of `None` keeps the name that it has.
    pub(super) fn in_source(mut self, file_name: Option<&str>, text: &str) -> Self {
        if let Some(name) = file_name {
            self.file_name = Some(name.into());
        }
        self.excerpt = text.split('\n').nth(self.line - 1).map(|line| self.excerpt_of(line));
        self
    }

    fn excerpt_of(&self, line: &str) -> Excerpt {
        let columns_before = self.column.map_or(0, |column| column - 1);
        let marked_length = if self.column.is_some() { self.length } else { usize::MAX };
        let mut characters = line.trim_end_matches('\r').chars();
        let mut text = String::new();

        let hidden_columns = columns_before.saturating_sub(MAX_CONTEXT);
        if hidden_columns > 0 {
            characters.nth(hidden_columns - 1);
            text.push('…');
        }
        text.extend(characters.by_ref().take(columns_before - hidden_columns).map(printable));
        let start = text.len();
        text.extend(characters.by_ref().take(marked_length.min(MAX_CONTEXT)).map(printable));
        let marked = start..text.len();
        text.extend(characters.by_ref().take(MAX_CONTEXT).map(printable));
        if characters.next().is_some() {
            text.push('…');
        }
        Excerpt { text, marked }
    }

    /// The name of the file, unless the text was an argument or an option's value.
    pub fn file_name(&self) -> Option<&str> {
        self.file_name.as_deref()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The character in that line, counted from 1. It is `None` if the whole line is meant.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// The text of the line, and the range of its bytes to underline. A long line is shortened with `…`.
    pub fn excerpt(&self) -> Option<(&str, Range<usize>)> {
        self.excerpt.as_ref().map(|excerpt| (excerpt.text.as_str(), excerpt.marked.clone()))
    }
}

/// An excerpt goes to a terminal, which would obey a control character.
fn printable(character: char) -> char {
    match character {
        '\t' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked_text(position: &Position) -> &str {
        let (text, marked) = position.excerpt().unwrap();
        &text[marked]
    }

    #[test]
    fn a_position_in_a_part_becomes_one_in_the_whole_text() {
        let text = "first\né: (a,\nb))";
        let part = &text[text.find('(').unwrap()..];

        let on_first_line =
            Position::of_part(text, part, Some(&Position::character(1, 2))).unwrap();
        assert_eq!((on_first_line.line(), on_first_line.column()), (2, Some(5)));
        assert_eq!(marked_text(&on_first_line), "a");

        let on_later_line =
            Position::of_part(text, part, Some(&Position::character(2, 1))).unwrap();
        assert_eq!((on_later_line.line(), on_later_line.column()), (3, Some(1)));
        assert_eq!(marked_text(&on_later_line), "b");

        assert_eq!(marked_text(&Position::of_part(text, part, None).unwrap()), "(a,");
        assert_eq!(Position::of_part(text, &String::from(part), None), None);
    }

    #[test]
    fn a_long_line_is_cut_down_around_the_position() {
        let line = format!("{0}x\u{1b}{0}", "é".repeat(1000));
        let position = Position::character(1, 1001).in_source(None, &line);
        let (excerpt, _) = position.excerpt().unwrap();
        assert_eq!(marked_text(&position), "x");
        assert!(
            excerpt.starts_with('…') && excerpt.ends_with('…') && excerpt.chars().count() < 130
        );
        assert!(!excerpt.contains('\u{1b}'));
    }
}
