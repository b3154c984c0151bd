//! Finds the closing bracket of every `{` and `[` of a document in one pass.
//!
//! Searching from each opening bracket would take quadratic time in a document with many that are never closed.
//! The TeX reader builds this table once, and uses it to take the arguments of the commands outside trees.

use rustc_hash::FxHashMap;

use crate::parse::source::Cursor;

pub struct BracketPairs {
    /// Maps the byte position of each opening bracket that is closed to that of its closing bracket.
    closing: FxHashMap<usize, usize>,
}

impl BracketPairs {
    /// As in TeX, braces nest, and a `[` ends at the first `]` in the same group.
    pub fn find(text: &str) -> Self {
        let mut closing = FxHashMap::default();
        // The position and the character of each opening bracket that is not closed yet.
        let mut open: Vec<(usize, u8)> = Vec::new();
        let mut bytes = text.bytes().enumerate();
        while let Some((position, byte)) = bytes.next() {
            match byte {
                b'\\' => {
                    // An escaped bracket opens and closes nothing.
                    bytes.next();
                }
                b'{' | b'[' => open.push((position, byte)),
                b']' => {
                    while let Some((start, _)) = open.pop_if(|(_, bracket)| *bracket == b'[') {
                        closing.insert(start, position);
                    }
                }
                b'}' => {
                    // A `[` that is still open at the end of its group is never closed.
                    while open.pop_if(|(_, bracket)| *bracket == b'[').is_some() {}
                    if let Some((start, _)) = open.pop() {
                        closing.insert(start, position);
                    }
                }
                _ => {}
            }
        }
        Self { closing }
    }

    /// Takes the argument in braces that comes next, if there is one and it is closed.
    pub fn group<'a>(&self, cursor: &mut Cursor<'a>) -> Option<&'a str> {
        self.argument('{', cursor)
    }

    /// Takes the argument in square brackets that comes next, if there is one and it is closed.
    pub fn optional<'a>(&self, cursor: &mut Cursor<'a>) -> Option<&'a str> {
        self.argument('[', cursor)
    }

    fn argument<'a>(&self, bracket: char, cursor: &mut Cursor<'a>) -> Option<&'a str> {
        let mut after = *cursor;
        if after.peek() != Some(bracket) {
            return None;
        }
        let close = *self.closing.get(&after.at)?;
        let with_brackets = after.take(close + 1 - after.at);
        *cursor = after;
        Some(&with_brackets[1..with_brackets.len() - 1])
    }
}
