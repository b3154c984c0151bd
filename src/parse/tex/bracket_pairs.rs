//! Finds the closing bracket of every `{` and `[` of a document in one pass.
//!
//! Searching from each opening bracket would take quadratic time in a document with many that are never closed.

use rustc_hash::FxHashMap;

use crate::parse::source::Cursor;

/// The byte position of each opening bracket that is closed, and that of its closing bracket.
pub struct BracketPairs(FxHashMap<usize, usize>);

impl BracketPairs {
    /// As in TeX, braces nest, and a `[` ends at the first `]` in the same group.
    pub fn find(text: &str) -> Self {
        let mut pairs = FxHashMap::default();
        // The opening brackets that are not closed yet, of both kinds.
        let mut open: Vec<(usize, u8)> = Vec::new();
        let mut bytes = text.bytes().enumerate();
        while let Some((position, byte)) = bytes.next() {
            match byte {
                b'\\' => drop(bytes.next()),
                b'{' | b'[' => open.push((position, byte)),
                b']' => {
                    while let Some((start, _)) = open.pop_if(|(_, bracket)| *bracket == b'[') {
                        pairs.insert(start, position);
                    }
                }
                b'}' => {
                    while open.pop_if(|(_, bracket)| *bracket == b'[').is_some() {}
                    pairs.extend(open.pop().map(|(start, _)| (start, position)));
                }
                _ => {}
            }
        }
        Self(pairs)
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
        after.peek().filter(|&next| next == bracket)?;
        let close = *self.0.get(&after.at)?;
        let with_brackets = after.take(close + 1 - after.at);
        *cursor = after;
        Some(&with_brackets[1..with_brackets.len() - 1])
    }
}
