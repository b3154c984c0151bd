//! Rewrites any LaTeX formula in the subset that treeplot can typeset, which `text::math` defines.
//!
//! The reader in `mod.rs` comes here for each character and command of a formula. Commands are replaced with
//! equivalents where there are any, and the rest are reported as left out.

use super::commands::Interpreter;
use super::runs::{Enclosure, Format, GroupEnd};
use super::spaces::skip_box_width;
use super::tables::{self, look_up};
use crate::text::math::{self, TextStyle};

impl Interpreter<'_, '_> {
    /// Starts a formula, which `closing_mark` will end.
    pub fn begin_formula(&mut self, closing_mark: &str) {
        // Most formulas need no rewriting, and keep the author's own spelling.
        if let Some((formula, _)) = self.cursor.rest().split_once(closing_mark)
            && math::parse(formula).is_ok()
        {
            self.cursor.take(formula.len() + closing_mark.len());
            return self.text.push_formula(formula.trim());
        }
        let format = Format { is_math: true, ..self.text.format };
        self.text.open_group(format, GroupEnd::EndOfFormula, Some(Enclosure::OtherMode));
    }

    /// Reads the character or the command that starts with `first`, which has been taken.
    pub fn read_formula_item(&mut self, first: char) {
        match first {
            '{' => {
                self.text.open_group(self.text.format, GroupEnd::Brace, Some(Enclosure::OtherMode))
            }
            '}' | '$' => drop(self.text.close_any_group()),
            '~' => self.text.push_formula("\\ "),
            '&' => {
                self.text.push_formula("\\ ");
                self.left_out.add("&");
            }
            '\\' => self.run_formula_command(),
            _ if first.is_ascii_alphabetic() => match self.text.format.alphabet {
                Some(alphabet) => self.text.push_formula(&format!("\\{alphabet}{{{first}}}")),
                None => self.text.push_formula(&first.to_string()),
            },
            _ if "^_ ".contains(first) || is_supported(&first.to_string()) => {
                self.text.push_formula(&first.to_string());
            }
            _ => self.text.push_formula(&math::as_text(&first.to_string())),
        }
    }

    /// Reads and runs the command whose backslash has just been taken.
    fn run_formula_command(&mut self) {
        let name = self.cursor.command();
        let current = self.text.format;
        let as_text = Format { is_math: false, alphabet: None, ..current };
        match name {
            ")" => drop(self.text.close_group(GroupEnd::EndOfFormula)),
            "text" | "mbox" => self.text.open_argument(as_text, None, self.cursor),
            "hbox" => {
                skip_box_width(self.cursor);
                self.text.open_argument(as_text, None, self.cursor);
            }
            "mathrm" => self.begin_upright(),
            "operatorname" => {
                // The star of `\operatorname*` only moves the limits.
                self.cursor.eat("*");
                self.begin_upright();
            }
            // These are the widths of LaTeX's medium, thick and negative thin spaces.
            "mskip" if self.cursor.eat("4mu") => self.text.push_formula("\\:"),
            "mskip" if self.cursor.eat("5mu") => self.text.push_formula("\\;"),
            "mskip" if self.cursor.eat("-3mu") => self.text.push_formula("\\!"),
            "\\" => {
                self.text.push_formula("\\ ");
                self.left_out.add_command(name);
            }
            "not" => self.negate(),
            "&" | "_" => self.text.push_formula(&math::as_text(name)),
            _ if tables::IGNORED_IN_FORMULAS.contains(&name) => {}
            _ => self.run_symbol_or_switch(name),
        }
    }

    fn run_symbol_or_switch(&mut self, name: &str) {
        if let Some(alphabet) = look_up(&tables::ALPHABET_SWITCHES, name) {
            self.text.format.alphabet = Some(alphabet);
        } else if let Some(replacement) = look_up(tables::FORMULA_SYNONYMS, name) {
            self.text.push_formula(replacement);
        } else if let Some(symbol) = look_up(tables::OTHER_SYMBOLS, name) {
            self.text.push_formula(&math::as_text(&symbol.to_string()));
        } else if !name.starts_with("text") && is_supported(&format!("\\{name}")) {
            self.text.push_formula(&format!("\\{name} "));
        } else {
            self.run_command_named(name);
        }
    }

    /// Reads the argument of `\mathrm`.
    fn begin_upright(&mut self) {
        let mut after = *self.cursor;
        if let Ok(Some(word)) = after.group()
            && word.chars().all(|letter| letter.is_ascii_alphanumeric())
        {
            *self.cursor = after;
            return self.text.push_formula(&math::as_styled_text(word, TextStyle::default()));
        }
        let upright = Format { alphabet: Some("mathrm"), ..self.text.format };
        self.text.open_argument(upright, None, self.cursor);
    }

    /// Reads the relation after `\not`.
    fn negate(&mut self) {
        let mut after = *self.cursor;
        let relation = if after.eat("\\") {
            after.command()
        } else if after.eat("=") {
            "="
        } else {
            ""
        };
        match look_up(&tables::NEGATIONS, relation) {
            Some(negated) => {
                *self.cursor = after;
                self.text.push_formula(negated);
            }
            None => self.left_out.add_command("not"),
        }
    }
}

/// Whether a command or character parses alone, with two arguments, or before a delimiter.
pub fn is_supported(token: &str) -> bool {
    ["", "{A}{A}", "("].iter().any(|arguments| math::parse(&format!("{token} {arguments}")).is_ok())
}
