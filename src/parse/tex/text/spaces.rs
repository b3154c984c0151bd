//! Interprets the commands for spaces and boxes in LaTeX's text, such as `\hspace{1em}` and `\hbox to 2cm{…}`.
//!
//! treeplot sizes each label itself, so the lengths are read and then dropped. Only a space that separates two words is kept.

use super::commands::Interpreter;
use crate::parse::source::Cursor;
use crate::style::keys::values;

/// A narrower space, in points, only adjusts the fit of two letters. It is just under LaTeX's thin space.
const MIN_WORD_SPACE: f64 = 1.5;

/// TeX's units. A longer one comes before any that it starts with.
const UNITS: [&str; 16] = [
    "pt", "bp", "pc", "in", "cm", "mm", "dd", "cc", "sp", "px", "em", "ex", "mu", "filll", "fill",
    "fil",
];

impl Interpreter<'_, '_> {
    /// Runs a command for a space or a box. Returns whether `name` is one, and has the length that it needs.
    pub fn try_space_or_box(&mut self, name: &str) -> bool {
        match name {
            "hspace" => {
                self.cursor.eat("*");
                let width = self.argument();
                self.add_space_of(width);
            }
            "hfil" | "hfill" => self.separate_words(),
            "kern" | "mkern" | "hskip" | "mskip" => {
                let Some(width) = take_length(self.cursor) else { return false };
                if name.ends_with("skip") {
                    skip_lengths_after(["plus", "minus"], self.cursor);
                }
                self.add_space_of(width);
            }
            "raise" | "lower" => return take_length(self.cursor).is_some(),
            // This sets the padding of a frame, as treeplot's own LaTeX does.
            "fboxsep" => {
                self.cursor.eat("=");
                return take_length(self.cursor).is_some();
            }
            "hbox" => skip_box_width(self.cursor),
            "makebox" | "shortstack" => self.skip_box_settings(),
            "raisebox" | "scalebox" => {
                self.skip_settings(1);
                self.skip_optional_arguments();
            }
            "smash" => drop(self.cursor.eat("[t]") || self.cursor.eat("[b]")),
            _ => return false,
        }
        true
    }

    /// Skips the size and the alignment of a box: `[2cm][l]`, or in a picture `(10,10)[l]`.
    pub fn skip_box_settings(&mut self) {
        let mut after = *self.cursor;
        if let Ok(Some(_size)) = after.enclosed(['(', ')']) {
            *self.cursor = after;
        }
        self.skip_optional_arguments();
    }

    fn add_space_of(&mut self, width: &str) {
        let is_wide = match values::shift(width) {
            Ok(points) => points >= MIN_WORD_SPACE,
            // The value of a register such as `\parindent` is unknown, so only its sign counts.
            Err(_) => !width.trim_start().starts_with('-'),
        };
        if is_wide {
            self.separate_words();
        }
    }

    /// Adds a space, unless the text starts or ends here, or has one already.
    fn separate_words(&mut self) {
        let next = self.cursor.rest().chars().next();
        if !self.text.ends_with_a_word() || next.is_none_or(char::is_whitespace) {
            return;
        }
        if self.text.format.is_math {
            self.text.push_formula("\\ ");
        } else {
            self.text.push(' ');
        }
    }
}

/// Skips the `to 2cm` or the `spread 1em` after `\hbox`.
pub fn skip_box_width(cursor: &mut Cursor<'_>) {
    skip_lengths_after(["to", "spread"], cursor);
}

/// Skips each of these keywords that comes next with a length after it.
fn skip_lengths_after(keywords: [&str; 2], cursor: &mut Cursor<'_>) {
    for keyword in keywords {
        let mut after = *cursor;
        if after.eat(keyword) && take_length(&mut after).is_some() {
            *cursor = after;
        }
    }
}

/// Takes a length that has no braces, such as `-2pt` or `.5\linewidth`, and the space that ends it.
/// If none comes next, it takes nothing.
fn take_length<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut after = *cursor;
    after.take_while(|character| character.is_whitespace() || "+-".contains(character));
    let number = after.take_while(|character| character.is_ascii_digit() || character == '.');

    if after.eat("\\") {
        let register = after.command();
        // The width, the height or the depth of a box is followed by that box's number or name.
        if matches!(register, "wd" | "ht" | "dp") {
            if after.eat("\\") {
                after.command();
            }
            after.take_while(|character| character.is_ascii_digit());
        }
    } else if number.is_empty() || !UNITS.iter().any(|unit| after.eat(unit)) {
        return None;
    }

    let length = cursor.take(after.at - cursor.at);
    cursor.take_while(char::is_whitespace);
    Some(length)
}
