//! Splits a flat list such as `[3, 9, null, "a b"]` into its items.

use crate::choices::Notation;
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::parse::source::Cursor;
use crate::tree::check_node_count;

/// The words that stand for a missing node.
const NULLS: [&str; 8] = ["null", "None", "nil", "N", "#", "NULL", "Null", "nullptr"];
/// Each opening bracket, with its closing one.
const BRACKETS: [(char, char); 3] = [('[', ']'), ('{', '}'), ('(', ')')];
/// The ASCII comma, and those of Chinese, Japanese and Arabic keyboards.
const COMMAS: [char; 4] = [',', '，', '、', '،'];

/// The indices of each item's children, as `[left, right]`. Children come later in the list than their parents.
pub type Children = Vec<[Option<usize>; 2]>;

/// The items of one list.
#[derive(Default)]
pub struct Items {
    /// `None` stands for a null.
    pub values: Vec<Option<String>>,
    /// Whether an unquoted `N` was read as a null.
    has_null_n: bool,
    /// Whether a comma seems to group digits, as in `1,500, 2,250`.
    has_grouped_digits: bool,
}

impl Items {
    /// Adds an item that was not in quotes, and so may be a null.
    pub fn push_word(&mut self, word: &str, notation: Notation) {
        // A search tree has no nulls, so there `N` is the letter.
        let is_letter = word == "N" && notation == Notation::Bst;
        let is_null = word.is_empty() || NULLS.contains(&word) && !is_letter;
        self.has_null_n |= is_null && word == "N";
        self.values.push(if is_null { None } else { Some(word.into()) });
    }

    /// The warnings about items that the author may have meant differently.
    pub fn doubts(&self) -> Vec<Diagnostic> {
        let is_capital = |value: &String| value.len() == 1 && value.starts_with(char::is_uppercase);
        let mut doubts = Vec::new();
        if self.has_null_n && self.values.iter().flatten().all(is_capital) {
            doubts.push(
                Diagnostic::warning("took `N` for a null")
                    .with_hint("for the letter, put it in quotes"),
            );
        }
        if self.has_grouped_digits {
            doubts.push(
                Diagnostic::warning("took every comma for a separator")
                    .with_hint("write a number such as 1,500 as 1500"),
            );
        }
        doubts
    }
}

/// Whether a list in brackets comes next.
pub fn starts_with_bracket(mut cursor: Cursor<'_>) -> bool {
    let next = cursor.peek();
    BRACKETS.iter().any(|(open, _)| Some(*open) == next)
}

/// Reads one list. Commas separate its items, or spaces if it has no commas.
/// Without brackets, the list is all the rest of the text.
pub fn read(cursor: &mut Cursor<'_>, notation: Notation) -> Result<Items> {
    let next = cursor.peek();
    let start = *cursor;
    let close = BRACKETS.iter().find(|(open, _)| Some(*open) == next).map(|(_, close)| *close);
    if close.is_some() {
        cursor.next();
    }
    let inside = cursor.clone().take_while(|character| Some(character) != close);
    let has_commas = inside.contains(COMMAS);
    let ends_word = |character: char| {
        COMMAS.contains(&character)
            || "\n[]{}".contains(character)
            || Some(character) == close
            || !has_commas && character.is_whitespace()
    };

    let mut items = Items { has_grouped_digits: has_grouped_digits(inside), ..Items::default() };
    loop {
        check_node_count(items.values.len())
            .map_err(|error| error.with_position(start.position()))?;
        while close.is_none() && cursor.skip_fence() {}
        match cursor.peek() {
            next if next == close => {
                cursor.next();
                return Ok(items);
            }
            None => return Err(start.error(&format!("a `{}` is never closed", &start.rest()[..1]))),
            Some(mark @ ('"' | '\'')) => {
                items.values.push(Some(read_quoted(cursor, mark)?));
                if !cursor
                    .rest()
                    .chars()
                    .next()
                    .is_none_or(|next| ends_word(next) || next.is_whitespace())
                {
                    return Err(cursor
                        .error("a comma must follow a quoted item")
                        .with_hint("for a quote inside an item, type it twice"));
                }
            }
            Some(bracket @ ('[' | ']' | '{' | '}')) => {
                return Err(cursor.error(&format!("a flat list has no `{bracket}` inside it")));
            }
            Some(_) => {
                let mut word = cursor.take_while(|character| !ends_word(character)).trim();
                if cursor.rest().trim_start().is_empty() {
                    word = word.trim_end_matches(';');
                }
                items.push_word(word, notation);
            }
        }
        if cursor.peek().is_some_and(|next| COMMAS.contains(&next)) {
            cursor.next();
        }
    }
}

/// Reads an item between two of `mark`. Inside it, a doubled mark stands for one.
fn read_quoted(cursor: &mut Cursor<'_>, mark: char) -> Result<String> {
    let start = *cursor;
    let mut text = String::new();
    loop {
        cursor.next();
        text += cursor.take_while(|character| character != mark);
        cursor.next().ok_or_else(|| start.error("a quote is never closed"))?;
        if !cursor.rest().starts_with(mark) {
            return Ok(text);
        }
        text.push(mark);
    }
}

/// Whether the list has spaces after its commas, except where a comma stands before a group of three digits.
fn has_grouped_digits(list: &str) -> bool {
    let mut has_spaced_comma = false;
    let mut has_grouping_comma = false;
    for after_comma in list.split(',').skip(1) {
        if after_comma.starts_with(char::is_whitespace) {
            has_spaced_comma = true;
        } else if after_comma.bytes().take_while(u8::is_ascii_digit).count() == 3 {
            has_grouping_comma = true;
        } else {
            return false;
        }
    }
    has_spaced_comma && has_grouping_comma && !list.contains(['"', '\''])
}
