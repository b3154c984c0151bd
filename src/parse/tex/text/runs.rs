//! A LaTeX text as a list of runs, each of which is a formula or some words in one format.
//!
//! The reader in `mod.rs` and the commands in `commands.rs` append to a [`Text`]. The reader then writes its runs as
//! treeplot's markup.

use crate::parse::source::Cursor;
use crate::parse::tex::formula;
use crate::parse::tex::left_out::LeftOut;
use crate::style::Color;
use crate::text::math::TextStyle;

/// How a run of words is formatted.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Format {
    pub style: TextStyle,
    pub color: Option<Color>,
    /// `_` in a subscript and `^` in a superscript.
    pub script: Option<char>,
}

impl Format {
    /// The same format with the style of a command such as `textbf` turned on.
    pub fn adding_style(self, command: &str) -> Self {
        let is_on = true;
        self.with_style(command, is_on)
    }

    /// The same format with the style of a command such as `textbf` turned on or off.
    pub fn with_style(self, command: &str, is_on: bool) -> Self {
        Self { style: self.style.with(command, is_on), ..self }
    }
}

pub enum Run {
    Words(Format, String),
    /// Source in the subset that treeplot can typeset, without `$` marks.
    Formula(String),
}

/// One text while it is being read.
#[derive(Default)]
pub struct Text {
    pub runs: Vec<Run>,
    /// The format of the next character.
    pub format: Format,
    /// The format to restore at the end of each open group.
    pub outer_formats: Vec<Format>,
    /// The first font size that a command sets, in points. It applies to the whole text.
    pub size: Option<f64>,
}

impl Text {
    pub fn push(&mut self, character: char) {
        match self.runs.last_mut() {
            Some(Run::Words(format, words)) if *format == self.format => words.push(character),
            _ => self.runs.push(Run::Words(self.format, character.into())),
        }
    }

    pub fn push_str(&mut self, characters: &str) {
        for character in characters.chars() {
            self.push(character);
        }
    }

    /// Appends what treeplot can typeset of a LaTeX formula, and adds the rest to `left_out`.
    pub fn push_formula(&mut self, code: &str, left_out: &mut LeftOut) {
        let formula = formula::to_supported(code, left_out);
        if !formula.is_empty() {
            self.runs.push(Run::Formula(formula));
        }
    }

    pub fn open_group(&mut self) {
        self.outer_formats.push(self.format);
    }

    pub fn close_group(&mut self) {
        if let Some(outer) = self.outer_formats.pop() {
            self.format = outer;
        }
    }

    /// Gives `format` to a command's argument, which is the group or the one character that comes next.
    pub fn format_argument(&mut self, format: Format, cursor: &mut Cursor<'_>) {
        self.open_group();
        self.format = format;
        // The reader closes the group when it comes to the argument's `}`.
        if cursor.eat("{") {
            return;
        }
        if let Some(character) = cursor.peek().filter(|next| next.is_alphanumeric()) {
            cursor.next();
            self.push(character);
        }
        self.close_group();
    }
}
