//! Interprets one command in LaTeX's text, such as `\textbf`, `\"` or `\ldots`.
//!
//! The reader in `mod.rs` calls it after each backslash. A command appends to the [`Text`] or changes its format. One
//! that is not understood is reported as left out, and its arguments are then read as ordinary text.

use super::runs::{Enclosure, Format, GroupEnd, Text};
use super::tables::{
    ACCENTS, CHARACTERS, COMMANDS_WITH_SETTINGS, DECORATIONS, IGNORED_COMMANDS, NAMING_COMMANDS,
    SWITCHES, UNSUPPORTED_WITH_SETTINGS, look_up,
};
use crate::parse::source::Cursor;
use crate::parse::tex::colors;
use crate::parse::tex::definitions::Definitions;
use crate::parse::tex::left_out::LeftOut;
use crate::style::keys::FontKeys;
use crate::style::keys::values::{self, switch_font};
use crate::text::math::{self, TEXT_STYLES, TextStyle};
use crate::text::symbols::{BLACKBOARD, Symbol, counterpart};

/// A smaller `\fontsize`, in points, is ignored.
pub const MIN_FONT_SIZE: f64 = 1.0;

/// What a command reads from and writes to.
pub struct Interpreter<'a, 'source> {
    pub cursor: &'a mut Cursor<'source>,
    pub text: &'a mut Text,
    pub definitions: &'a Definitions,
    pub left_out: &'a mut LeftOut,
    /// qtree has the commands `\0`, `\1` and `\2`.
    pub is_qtree: bool,
    /// Whether the text may be a table, in which `&` separates the columns.
    pub has_rows: bool,
}

impl<'source> Interpreter<'_, 'source> {
    /// Reads and runs the command whose backslash has just been taken.
    pub fn run_command(&mut self) {
        let name = self.cursor.command();
        self.run_command_named(name);
    }

    /// Runs a command whose name has just been taken. Many of text's commands work in a formula too.
    pub fn run_command_named(&mut self, name: &str) {
        // TeX consumes the spaces after a name that is made of letters.
        if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
            self.cursor.take_while(char::is_whitespace);
        }

        let is_understood =
            self.try_content(name) || self.try_layout(name) || self.try_format(name);
        if !is_understood {
            self.left_out.add_command(name);
            self.skip_assigned_value();
        }
    }

    /// Skips the `=2pt` of an assignment to one of TeX's registers.
    fn skip_assigned_value(&mut self) {
        let value = self.cursor.rest().strip_prefix('=').filter(|_| !self.text.format.is_math);
        if value.is_some_and(|value| value.starts_with(|first: char| first.is_ascii_digit())) {
            self.cursor.next();
            self.cursor
                .take_while(|character| character.is_ascii_alphanumeric() || character == '.');
            self.cursor.peek();
        }
    }

    /// Runs a command that stands for characters or a formula. Returns whether `name` is one.
    fn try_content(&mut self, name: &str) -> bool {
        if let Some(character) = look_up(CHARACTERS, name) {
            self.text.push(character);
            return true;
        }
        if let Some(mark) = look_up(ACCENTS, name) {
            self.accent(name, mark);
            return true;
        }
        match name {
            // Linguists' marks for the levels of a phrase in X-bar theory: X⁰, X′ and X″.
            "0" if self.is_qtree => self.text.push_formula("{}^0"),
            "1" if self.is_qtree => self.text.push_formula("'"),
            "2" if self.is_qtree => self.text.push_formula("''"),
            "(" => self.begin_formula("\\)"),
            "textsurd" => self.text.push_formula("\\surd "),
            "TeX" | "LaTeX" => self.text.push_str(name),
            "usefont" => return self.try_blackboard_letter(),
            "ensuremath" => self.ensure_math(),
            "char" => return self.try_character_code(),
            // A symbol outside a formula is a slip that TeX forgives.
            _ if Symbol::of_command(name).is_some() => {
                self.text.push_formula(&format!("\\{name} "))
            }
            _ => return false,
        }
        true
    }

    /// Runs a command for a space, a line break or a box. Returns whether `name` is one.
    fn try_layout(&mut self, name: &str) -> bool {
        match name {
            "\\" | "newline" | "par" => {
                if name == "\\" && self.cursor.rest().starts_with('*') {
                    self.cursor.next();
                }
                // Skip the extra space in `\\[2pt]`. Brackets that hold no length are text.
                let mut after = *self.cursor;
                if let Ok(Some(space)) = after.optional()
                    && (values::shift(space).is_ok() || space.contains("\\baselineskip"))
                {
                    *self.cursor = after;
                }
                self.text.push('\n');
            }
            " " | "," | ";" | ":" | "\n" | "quad" | "qquad" | "enspace" | "thinspace" => {
                self.text.push(' ')
            }
            "nodepart" => {
                self.skip_settings(1);
                self.text.has_cells = true;
                self.text.push('|');
            }
            "fontsize" => {
                let size = values::length(self.argument()).ok().flatten();
                let _line_spacing = self.argument();
                self.set_size(name, size.filter(|&size| size >= MIN_FONT_SIZE));
            }
            _ if NAMING_COMMANDS.contains(&name) => {
                self.skip_optional_arguments();
                let node_name = self.argument();
                self.text.names.push(node_name.into());
            }
            "begin" => self.begin_environment(),
            "end" => {
                let _environment = self.argument();
                self.text.close_group(GroupEnd::Environment);
            }
            // A blank that is underlined or framed shows.
            "phantom" | "hphantom" | "hspace" if self.text.is_in_a_decoration() => {
                self.skip_settings(1);
                self.text.push_formula("\\quad ");
            }
            _ if self.try_space_or_box(name) => {}
            _ => {
                let ignored = look_up(COMMANDS_WITH_SETTINGS, name);
                self.skip_settings(
                    ignored.or(look_up(UNSUPPORTED_WITH_SETTINGS, name)).unwrap_or(0),
                );
                return ignored.is_some() || IGNORED_COMMANDS.contains(&name);
            }
        }
        true
    }

    /// Reads `{U}{msb}{m}{n}` and a capital after `\usefont`, which is how treeplot's own LaTeX writes a blackboard letter.
    fn try_blackboard_letter(&mut self) -> bool {
        if !self.cursor.eat("{U}{msb}{m}{n}") {
            return false;
        }
        let [blackboard, plain] = BLACKBOARD;
        let letter =
            self.cursor.next().and_then(|capital| counterpart([plain, blackboard], capital));
        letter.inspect(|&letter| self.text.push(letter)).is_some()
    }

    /// Runs a command that changes the format of its argument or of the rest of its group. Returns whether `name` is one.
    fn try_format(&mut self, name: &str) -> bool {
        let as_text = Format { is_math: false, alphabet: None, ..self.text.format };
        let mut enclosure = None;
        let format = match name {
            _ if TEXT_STYLES.contains(&name) => as_text.adding_style(name),
            "textsl" => as_text.adding_style("textit"),
            "emph" => as_text.with_style("textit", !as_text.style.has("textit")),
            "textrm" | "textnormal" | "textup" => Format { style: TextStyle::default(), ..as_text },
            "textsubscript" | "textsuperscript" => {
                enclosure =
                    Some(Enclosure::Script(if name == "textsubscript" { '_' } else { '^' }));
                as_text
            }
            "textcolor" => self.format_with_color_argument(name),
            _ => {
                let Some(decoration) = look_up(&DECORATIONS, name) else {
                    return self.try_switch(name);
                };
                if name == "framebox" {
                    self.skip_box_settings();
                }
                self.skip_optional_arguments();
                enclosure = Some(Enclosure::Decoration(decoration));
                match name {
                    "boxed" => Format { is_math: true, ..as_text },
                    "cancel" => self.text.format,
                    _ => as_text,
                }
            }
        };
        self.text.open_argument(format, enclosure, self.cursor);
        true
    }

    fn set_size(&mut self, command: &str, size: Option<f64>) {
        if size.is_some() {
            self.text.format.size = size;
            self.text.size_commands.push(command.into());
        }
    }

    /// Runs a command that changes the format of the rest of its group. Returns whether `name` is one.
    fn try_switch(&mut self, name: &str) -> bool {
        if let Some(command) = look_up(&SWITCHES, name) {
            self.text.format = self.text.format.adding_style(command);
            return true;
        }
        match name {
            "mdseries" => self.text.format = self.text.format.with_style("textbf", false),
            "rm" | "normalfont" | "upshape" | "rmfamily" => {
                self.text.format.style = TextStyle::default();
            }
            "color" => self.text.format = self.format_with_color_argument(name),
            _ => {
                let mut font = FontKeys::default();
                if switch_font(&mut font, name).is_err() {
                    return false;
                }
                self.set_size(name, font.size);
            }
        }
        true
    }

    /// Reads `{NAME}` or `[MODEL]{VALUES}`, and returns the current format with that colour.
    fn format_with_color_argument(&mut self, command: &str) -> Format {
        self.text.color_commands.push(command.into());
        let model = self.cursor.optional().ok().flatten();
        let name = self.argument();
        let color = match model {
            Some(model) => colors::from_model(model, name),
            None => self.definitions.color(name),
        };
        if color.is_none() {
            self.left_out.add(name);
        }
        Format { color, ..self.text.format }
    }

    /// Puts `mark` on the letter in `\"o`, `\"{o}` or `\"\i`. With no letter, as in `\~{}`, the command's name is shown.
    fn accent(&mut self, name: &str, mark: char) {
        let argument = self.cursor.group().ok().flatten().unwrap_or_else(|| {
            self.cursor.eat("\\");
            let length = self.cursor.rest().chars().next().map_or(0, char::len_utf8);
            self.cursor.take(length)
        });
        let letter = argument.trim_start_matches('\\').trim();
        if letter.is_empty() {
            self.text.push_str(name);
        } else {
            self.text.push_str(letter);
            self.text.push(mark);
        }
    }

    /// Reads the argument of `\ensuremath`. A single symbol becomes a character, and anything else a formula.
    fn ensure_math(&mut self) {
        let mut after = *self.cursor;
        let formula = after.group().ok().flatten().unwrap_or_default().trim();
        let symbol = match formula {
            "-" => Some('−'),
            "{}^\\prime" => Some('′'),
            _ => formula
                .strip_prefix('\\')
                .and_then(Symbol::of_command)
                .map(|symbol| symbol.character),
        };
        match symbol {
            Some(character) => self.text.push(character),
            None if !formula.is_empty() && math::parse(formula).is_ok() => {
                self.text.push_formula(formula)
            }
            None => {
                let format = Format { is_math: true, ..self.text.format };
                return self.text.open_argument(format, None, self.cursor);
            }
        }
        *self.cursor = after;
    }

    /// Reads the decimal number after `\char`, and returns whether it is the code of a character.
    fn try_character_code(&mut self) -> bool {
        let digits = self.cursor.take_while(|digit| digit.is_ascii_digit());
        let character = digits.parse().ok().and_then(char::from_u32);
        let Some(character) = character.filter(|character| !character.is_control()) else {
            return false;
        };

        // In `{\ttfamily\char92}`, the typewriter font is used only because it has the character.
        if self.cursor.rest().starts_with('}') {
            self.text.format = self.text.outer_format();
        }
        if self.cursor.rest().starts_with(' ') {
            self.cursor.next();
        }
        self.text.push(character);
        true
    }

    /// Reads the arguments of `\begin`. Only a `tabular` of one column is understood, and its rows become lines.
    fn begin_environment(&mut self) {
        let environment = self.argument();
        let _position = self.cursor.optional();
        if matches!(environment, "tabular" | "array") {
            let _columns = self.argument();
        }
        if environment != "tabular" {
            self.left_out.add(environment);
        }

        // The cells of a table are text, even in a formula.
        let is_text_in_formula = self.text.format.is_math && environment == "tabular";
        let format =
            Format { is_math: self.text.format.is_math && !is_text_in_formula, ..self.text.format };
        self.text.open_group(
            format,
            GroupEnd::Environment,
            is_text_in_formula.then_some(Enclosure::OtherMode),
        );
    }

    /// Takes the argument that comes next: a group, or else one command or character, as in `\phantom0`.
    /// It is empty if there is none, or if it is never closed.
    pub fn argument(&mut self) -> &'source str {
        if matches!(self.cursor.peek(), None | Some('{' | '}' | '$')) {
            return self.cursor.group().ok().flatten().unwrap_or_default();
        }
        let mut after = *self.cursor;
        if after.next() == Some('\\') {
            after.command();
        }
        self.cursor.take(after.at - self.cursor.at)
    }

    /// Skips this many arguments, and the optional ones before each.
    pub fn skip_settings(&mut self, count: usize) {
        for _ in 0..count {
            self.cursor.eat("*");
            self.skip_optional_arguments();
            self.argument();
        }
    }

    pub fn skip_optional_arguments(&mut self) {
        while let Ok(Some(_)) = self.cursor.optional() {}
    }
}
