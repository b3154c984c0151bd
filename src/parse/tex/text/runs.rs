//! A LaTeX text as a list of runs: words in one format, formulas, and the starts and ends of what encloses them.
//!
//! The reader in `mod.rs` and the commands in `commands.rs` and `formula.rs` append to a [`Text`]. `markup.rs` then writes
//! its runs as treeplot's markup.

use crate::parse::source::Cursor;
use crate::style::Color;
use crate::text::math::TextStyle;

/// How the characters at one point of a text are read and formatted.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Format {
    pub style: TextStyle,
    pub color: Option<Color>,
    /// In points.
    pub size: Option<f64>,
    pub is_math: bool,
    /// In a formula, the command whose alphabet its letters take, such as `mathrm`.
    pub alphabet: Option<&'static str>,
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

/// Something that makes one formula of all the runs inside it.
#[derive(Clone, Copy, PartialEq)]
pub enum Enclosure {
    /// A formula in text, or a text in a formula.
    OtherMode,
    /// A subscript for `_`, and a superscript for `^`.
    Script(char),
    /// A command of treeplot's formulas that draws a line or a frame, such as `underline`.
    Decoration(&'static str),
}

pub enum Run {
    Words(Format, String),
    /// Source in the subset that treeplot can typeset. Inside an enclosure, it may be only a part of a formula.
    Formula(Format, String),
    Open(Enclosure),
    Close,
}

/// What ends a group.
#[derive(Clone, Copy, PartialEq)]
pub enum GroupEnd {
    Brace,
    /// An `\end`.
    Environment,
    /// A `$` or a `\)`.
    EndOfFormula,
    /// The group is an argument with no braces, and ends after one character or command.
    NextItem,
}

struct OpenGroup {
    outer_format: Format,
    end: GroupEnd,
    is_an_enclosure: bool,
}

/// One text while it is being read.
#[derive(Default)]
pub struct Text {
    pub runs: Vec<Run>,
    /// The format of the next character.
    pub format: Format,
    open_groups: Vec<OpenGroup>,
    /// The names that commands such as `\rnode` give to the text or to its parts.
    pub names: Vec<String>,
    /// The commands that changed the font size.
    pub size_commands: Vec<String>,
    /// The commands that changed the colour.
    pub color_commands: Vec<String>,
    /// Whether `\nodepart` has divided it.
    pub has_cells: bool,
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

    /// Appends source that treeplot can typeset.
    pub fn push_formula(&mut self, code: &str) {
        match self.runs.last_mut() {
            Some(Run::Formula(format, formula)) if format.is_math && *format == self.format => {
                *formula += code
            }
            _ if code.is_empty() => {}
            _ => self.runs.push(Run::Formula(self.format, code.into())),
        }
    }

    /// Starts a group, in which the format is `format`.
    pub fn open_group(&mut self, format: Format, end: GroupEnd, enclosure: Option<Enclosure>) {
        let outer_format = std::mem::replace(&mut self.format, format);
        self.open_groups.push(OpenGroup {
            outer_format,
            end,
            is_an_enclosure: enclosure.is_some(),
        });
        self.runs.extend(enclosure.map(Run::Open));
    }

    /// Ends the innermost group if `end` is what ends it, and returns whether it is.
    pub fn close_group(&mut self, end: GroupEnd) -> bool {
        let Some(group) = self.open_groups.pop_if(|group| group.end == end) else { return false };
        self.format = group.outer_format;
        if group.is_an_enclosure {
            self.runs.push(Run::Close);
        }
        true
    }

    /// Ends the innermost group whatever ends it, and returns whether there was one.
    pub fn close_any_group(&mut self) -> bool {
        self.open_groups.last().map(|group| group.end).is_some_and(|end| self.close_group(end))
    }

    /// Whether the last thing that was read opens a line or a frame.
    pub fn is_in_a_decoration(&self) -> bool {
        matches!(self.runs.last(), Some(Run::Open(Enclosure::Decoration(_))))
    }

    /// Whether the last thing that was read shows, and is not a space.
    pub fn ends_with_a_word(&self) -> bool {
        match self.runs.last() {
            Some(Run::Words(_, words)) => !words.ends_with(char::is_whitespace),
            Some(Run::Formula(..) | Run::Close) => true,
            Some(Run::Open(_)) | None => false,
        }
    }

    pub fn depth(&self) -> usize {
        self.open_groups.len()
    }

    /// The format outside the innermost group.
    pub fn outer_format(&self) -> Format {
        self.open_groups.last().map_or(self.format, |group| group.outer_format)
    }

    /// Starts a group for a command's argument, which is the group or the one item that comes next.
    pub fn open_argument(
        &mut self,
        format: Format,
        enclosure: Option<Enclosure>,
        cursor: &mut Cursor<'_>,
    ) {
        let end = if cursor.eat("{") { GroupEnd::Brace } else { GroupEnd::NextItem };
        let is_in_a_formula = self.format.is_math || format.is_math;
        self.open_group(format, end, enclosure.or(is_in_a_formula.then_some(Enclosure::OtherMode)));
    }
}
