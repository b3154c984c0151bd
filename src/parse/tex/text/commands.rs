//! Interprets one command in LaTeX's text, such as `\textbf`, `\"` or `\ldots`.
//!
//! The reader in `mod.rs` calls it after each backslash. A command appends to the [`Text`] or changes its format. One
//! that is not understood is reported as left out, and its arguments are then read as ordinary text.

use super::runs::{Format, Text};
use crate::parse::source::Cursor;
use crate::parse::tex::definitions::Definitions;
use crate::parse::tex::left_out::LeftOut;
use crate::style::keys::FontKeys;
use crate::style::keys::values::switch_font;
use crate::text::math::{TEXT_STYLES, TextStyle};
use crate::text::symbols::{BLACKBOARD, Symbol, counterpart};

/// The commands that stand for one character.
const CHARACTERS: &[(&str, char)] = &[
    ("&", '&'),
    ("%", '%'),
    ("#", '#'),
    ("_", '_'),
    ("{", '{'),
    ("}", '}'),
    ("$", '$'),
    ("ss", 'ß'),
    ("o", 'ø'),
    ("O", 'Ø'),
    ("l", 'ł'),
    ("L", 'Ł'),
    ("ae", 'æ'),
    ("AE", 'Æ'),
    ("oe", 'œ'),
    ("OE", 'Œ'),
    ("aa", 'å'),
    ("AA", 'Å'),
    ("i", 'ı'),
    ("j", 'ȷ'),
    ("dots", '…'),
    ("ldots", '…'),
    ("textellipsis", '…'),
    ("textendash", '–'),
    ("textemdash", '—'),
    ("textbackslash", '\\'),
    ("textless", '<'),
    ("textgreater", '>'),
    ("textbar", '|'),
    ("textasciitilde", '~'),
    ("textasciicircum", '^'),
    ("textunderscore", '_'),
    ("textquotesingle", '\''),
    ("textquoteleft", '‘'),
    ("textquoteright", '’'),
    ("textquotedblleft", '“'),
    ("textquotedblright", '”'),
    ("textbullet", '•'),
    ("textdegree", '°'),
    ("S", '§'),
    ("P", '¶'),
    ("dag", '†'),
    ("pounds", '£'),
    ("copyright", '©'),
    ("checkmark", '✓'),
    ("slash", '/'),
];

/// The commands for accents, each with its combining mark.
const ACCENTS: &[(&str, char)] = &[
    ("`", '\u{300}'),
    ("'", '\u{301}'),
    ("^", '\u{302}'),
    ("~", '\u{303}'),
    ("=", '\u{304}'),
    ("u", '\u{306}'),
    (".", '\u{307}'),
    ("\"", '\u{308}'),
    ("r", '\u{30a}'),
    ("H", '\u{30b}'),
    ("v", '\u{30c}'),
    ("d", '\u{323}'),
    ("c", '\u{327}'),
    ("k", '\u{328}'),
    ("b", '\u{331}'),
];

/// The commands that style the rest of their group, each with the command that gives an argument the same style.
const SWITCHES: [(&str, &str); 12] = [
    ("bf", "textbf"),
    ("bfseries", "textbf"),
    ("it", "textit"),
    ("itshape", "textit"),
    ("em", "textit"),
    ("slshape", "textit"),
    ("sc", "textsc"),
    ("scshape", "textsc"),
    ("tt", "texttt"),
    ("ttfamily", "texttt"),
    ("sf", "textsf"),
    ("sffamily", "textsf"),
];

/// These show nothing, or just their argument, so they are dropped without a warning.
const IGNORED_COMMANDS: &[&str] = &[
    "mbox",
    "hbox",
    "text",
    "smash",
    "strut",
    "relax",
    "protect",
    "centering",
    "noindent",
    "xspace",
    "selectfont",
    "else",
    "fi",
    "!",
    "/",
    "-",
    "@",
];

/// The first argument of these is a size or a name, and is not shown.
const COMMANDS_WITH_A_SETTING: &[&str] = &[
    "hspace",
    "vspace",
    "phantom",
    "vphantom",
    "hphantom",
    "raisebox",
    "scalebox",
    "parbox",
    "fontencoding",
    "end",
];

/// The number of letters in one of TeX's units, such as `pt` or `em`.
const UNIT_LENGTH: usize = 2;

/// What a command reads from and writes to.
pub struct Interpreter<'a, 'source> {
    pub cursor: &'a mut Cursor<'source>,
    pub text: &'a mut Text,
    pub definitions: &'a Definitions,
    pub left_out: &'a mut LeftOut,
    /// qtree has the commands `\0`, `\1` and `\2`.
    pub is_qtree: bool,
}

impl<'source> Interpreter<'_, 'source> {
    /// Reads and runs the command whose backslash has just been taken.
    pub fn run_command(&mut self) {
        let name = self.cursor.command();
        // TeX consumes the spaces after a name that is made of letters.
        if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
            self.cursor.take_while(char::is_whitespace);
        }

        let is_understood = self.try_content(name)
            || self.try_layout(name)
            || self.try_own_output(name)
            || self.try_format(name);
        if !is_understood {
            self.left_out.add_command(name);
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
            "0" if self.is_qtree => self.formula("{}^0"),
            "1" if self.is_qtree => self.formula("'"),
            "2" if self.is_qtree => self.formula("''"),
            "(" => {
                let rest = self.cursor.rest();
                let formula = self.cursor.take(rest.find("\\)").unwrap_or(rest.len()));
                self.cursor.eat("\\)");
                self.formula(formula);
            }
            "ensuremath" => self.ensure_math(),
            "char" => self.character_code(),
            _ => return false,
        }
        true
    }

    /// Runs a command for a space, a line break or a box. Returns whether `name` is one.
    fn try_layout(&mut self, name: &str) -> bool {
        match name {
            "\\" | "newline" | "par" => {
                // Skip the extra space in `\\[2pt]`. A `[` that is never closed is text.
                let mut after = *self.cursor;
                if after.optional().is_ok() {
                    *self.cursor = after;
                }
                self.text.push('\n');
            }
            " " | "," | ";" | ":" | "\n" | "quad" | "qquad" | "enspace" => self.text.push(' '),
            "kern" => {
                let rest = self.cursor.rest();
                if let Some(unit) = rest.find(char::is_alphabetic) {
                    self.cursor.take(rest.floor_char_boundary(unit + UNIT_LENGTH));
                }
            }
            "begin" => self.begin_environment(),
            "colorbox" => {
                let _color = self.argument();
                self.left_out.add_command(name);
            }
            "makebox" | "shortstack" => self.skip_optional_arguments(),
            _ if COMMANDS_WITH_A_SETTING.contains(&name) => {
                self.cursor.eat("*");
                let _setting = self.argument();
                self.skip_optional_arguments();
            }
            _ => return IGNORED_COMMANDS.contains(&name),
        }
        true
    }

    /// Reads the code that treeplot's own LaTeX output has around a rare character. Returns whether it is such code.
    fn try_own_output(&mut self, name: &str) -> bool {
        match name {
            // A Greek letter, and then its Latin look-alike.
            "csname" if self.cursor.eat("@secondoftwo\\endcsname") => {
                let greek = self.argument();
                let _latin = self.argument();
                self.text.push_str(greek);
            }
            // The guards for engines and fonts that lack the character.
            "ifdefined" if self.cursor.eat("\\Umathchar") => {}
            "def" if self.cursor.eat("\\TextSymbolUnavailable") => {
                self.cursor.skip_past(".\\fi\\else ");
            }
            // A blackboard letter, written as a change of font and a plain capital.
            "ifdefined" if self.cursor.eat("\\pdfglyphtounicode") => {
                self.cursor.skip_past("{m}{n}");
                let [blackboard, plain] = BLACKBOARD;
                let capital = self.cursor.next();
                if let Some(letter) =
                    capital.and_then(|capital| counterpart([plain, blackboard], capital))
                {
                    self.text.push(letter);
                }
            }
            _ => return false,
        }
        true
    }

    /// Runs a command that changes the format of its argument or of the rest of its group. Returns whether `name` is one.
    fn try_format(&mut self, name: &str) -> bool {
        let current = self.text.format;
        let format = match name {
            _ if TEXT_STYLES.contains(&name) => current.adding_style(name),
            "textsl" => current.adding_style("textit"),
            "emph" => current.with_style("textit", !current.style.has("textit")),
            "textrm" | "textnormal" | "textup" => Format { style: TextStyle::default(), ..current },
            "textsubscript" => Format { script: Some('_'), ..current },
            "textsuperscript" => Format { script: Some('^'), ..current },
            "textcolor" => self.format_with_color_argument(),
            _ => return self.try_switch(name),
        };
        self.text.format_argument(format, self.cursor);
        true
    }

    /// Runs a command that changes the format of the rest of its group. Returns whether `name` is one.
    fn try_switch(&mut self, name: &str) -> bool {
        if let Some(command) = look_up(&SWITCHES, name) {
            self.text.format = self.text.format.adding_style(command);
            return true;
        }
        match name {
            "rm" | "normalfont" | "upshape" | "rmfamily" => {
                self.text.format.style = TextStyle::default();
            }
            "color" => self.text.format = self.format_with_color_argument(),
            _ => {
                let mut font = FontKeys::default();
                if switch_font(&mut font, name).is_err() {
                    return false;
                }
                self.text.size = self.text.size.or(font.size);
            }
        }
        true
    }

    /// Reads a colour's name, and returns the current format with that colour.
    fn format_with_color_argument(&mut self) -> Format {
        let name = self.argument();
        let color = self.definitions.color(name);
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
        match self.argument() {
            "-" => self.text.push('−'),
            "{}^\\prime" => self.text.push('′'),
            formula => match formula.strip_prefix('\\').and_then(Symbol::of_command) {
                Some(symbol) => self.text.push(symbol.character),
                None => self.formula(formula),
            },
        }
    }

    /// Reads the decimal number after `\char`.
    fn character_code(&mut self) {
        let digits = self.cursor.take_while(|digit| digit.is_ascii_digit());
        let character = digits.parse().ok().and_then(char::from_u32);
        let Some(character) = character.filter(|character| !character.is_control()) else { return };

        // In `\texttt{\char92}`, the typewriter font is used only because it has the character.
        if self.cursor.rest().starts_with('}') {
            self.text.format = self.text.outer_formats.last().copied().unwrap_or(self.text.format);
        }
        self.text.push(character);
    }

    /// Reads the arguments of `\begin`. Only `tabular` is understood, and its rows become lines.
    fn begin_environment(&mut self) {
        let environment = self.argument();
        let _position = self.cursor.optional();
        if environment == "tabular" {
            let _columns = self.argument();
        } else {
            self.left_out.add(environment);
        }
    }

    fn formula(&mut self, code: &str) {
        self.text.push_formula(code, self.left_out);
    }

    /// Takes the argument in braces that comes next. It is empty if there is none, or if it is never closed.
    fn argument(&mut self) -> &'source str {
        self.cursor.group().ok().flatten().unwrap_or_default()
    }

    fn skip_optional_arguments(&mut self) {
        while let Ok(Some(_)) = self.cursor.optional() {}
    }
}

fn look_up<T: Copy>(table: &[(&str, T)], command: &str) -> Option<T> {
    table.iter().find(|(name, _)| *name == command).map(|(_, value)| *value)
}
