//! Reads the text that people paste along with a list or a JSON tree: comments, code fences, `root =`, and
//! the other inputs of a programming exercise.

use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::parse::source::Cursor;

/// Words that can stand before a variable's name and say nothing about the tree.
const DECLARATION_WORDS: [&str; 8] =
    ["input:", "const", "let", "var", "val", "export", "final", "static"];

/// How the first tree of a text starts. Each reader judges from this how well the text fits it.
#[derive(Clone, Copy)]
pub struct Opening<'a> {
    /// The tree's first character, which in every notation is a bracket.
    pub bracket: char,
    /// The text after that, from the first character that is not a space or in a comment.
    pub inside: &'a str,
}

impl<'a> Opening<'a> {
    /// Skips every notation's comments, and any `mirror:` or assignment. Returns `None` if no text follows, or if a
    /// comment is never closed.
    pub fn find(mut cursor: Cursor<'a>) -> Option<Self> {
        while skip_separators(&mut cursor).ok()? && cursor.rest().starts_with(['%', '#', '*']) {
            cursor.skip_past("\n");
        }
        read_prefix(&mut cursor, &mut Vec::new());
        let bracket = cursor.next()?;
        skip_comments(&mut cursor).ok()?;
        Some(Self { bracket, inside: cursor.rest() })
    }

    /// Whether it is a comment such as `[&R]`, which comes before a Newick tree.
    pub fn is_newick_comment(self) -> bool {
        self.bracket == '[' && self.inside.starts_with('&')
    }
}

/// Skips white space, `//` and `/* */` comments, and code fences.
pub fn skip_comments(cursor: &mut Cursor<'_>) -> Result<()> {
    loop {
        cursor.peek();
        let start = *cursor;
        if cursor.eat("//") {
            cursor.skip_past("\n");
        } else if cursor.eat("/*") {
            let length = cursor.rest().find("*/");
            let length = length.ok_or_else(|| start.error("a `/*` comment is never closed"))?;
            cursor.take(length + "*/".len());
        } else if !cursor.skip_fence() {
            return Ok(());
        }
    }
}

/// Skips comments and the separators between two trees, and returns whether any text follows.
pub fn skip_separators(cursor: &mut Cursor<'_>) -> Result<bool> {
    loop {
        skip_comments(cursor)?;
        if cursor.eat("# ") {
            cursor.skip_past("\n");
        } else if !cursor.eat(",") && !cursor.eat(";") {
            return Ok(cursor.peek().is_some());
        }
    }
}

/// Skips the start of an assignment, such as `Input: root =` or `const data =`, if one comes next.
///
/// Returns a warning if it has more words than a declaration does.
pub fn skip_assignment(cursor: &mut Cursor<'_>) -> Option<Diagnostic> {
    let start = *cursor;
    let mut after = *cursor;
    let before_sign =
        after.take_while(|character| character.is_alphanumeric() || " _:".contains(character));
    if !after.eat("=") {
        // Older exercises give a list straight after `Input:`.
        if before_sign.trim().eq_ignore_ascii_case("input:") {
            *cursor = after;
        }
        return None;
    }
    after.peek();
    *cursor = after;

    let mut words: Vec<&str> = before_sign.split_whitespace().collect();
    let _variable = words.pop();
    words.retain(|word| !DECLARATION_WORDS.contains(&&*word.to_lowercase()));
    if words.is_empty() { None } else { Some(start.left_out(&words.join(" "))) }
}

/// Reads what stands before the next tree, and returns whether `mirror:` mirrors that tree.
pub fn read_prefix(cursor: &mut Cursor<'_>, warnings: &mut Vec<Diagnostic>) -> bool {
    let is_mirrored = cursor.take_mirror_prefixes();
    warnings.extend(skip_assignment(cursor));
    // `mirror:` may stand before or after the assignment, and two cancel out.
    is_mirrored != cursor.take_mirror_prefixes()
}

/// Takes text that is not a tree, such as `p = 5` or `Output: [2]`, and returns it.
///
/// It ends with its line, or at a comma that the next assignment follows.
pub fn take_other_input<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let start = *cursor;
    loop {
        cursor.take_while(|character| !",\n".contains(character));
        let mut after_comma = *cursor;
        if after_comma.next() != Some(',') || starts_an_assignment(after_comma) {
            return &start.rest()[..cursor.at - start.at];
        }
        *cursor = after_comma;
    }
}

fn starts_an_assignment(mut cursor: Cursor<'_>) -> bool {
    cursor.take_while(|character| character.is_alphanumeric() || " _".contains(character));
    cursor.rest().starts_with('=')
}
