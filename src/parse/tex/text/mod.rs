//! Converts LaTeX's text to treeplot's markup, in which formulas and styled words stand between `$` marks.
//!
//! The TeX reader uses a [`Reader`] for each label, note and edge label. It first splits the code into [`runs`] of one
//! format, with [`commands`] interpreting each command, and then writes the runs. `\textbf{a} b` becomes `$\textbf{a}$ b`.

mod commands;
mod runs;

use crate::parse::source::{Cursor, Source};
use crate::parse::tex::definitions::Definitions;
use crate::parse::tex::left_out::LeftOut;
use crate::style::NodeKeys;
use crate::text::math::{TEXT_STYLES, TextStyle, as_styled_text};
use crate::text::{superscript_digits, to_nfc};
use crate::typeset::Family;
use commands::Interpreter;
use runs::{Format, Run, Text};

/// The text styles that a node's font can express. Small capitals are not among them.
const FONT_STYLES: [&str; 4] = ["textbf", "textit", "texttt", "textsf"];

pub struct Reader<'a> {
    pub definitions: &'a Definitions,
    pub left_out: &'a mut LeftOut,
    /// In qtree, `_` and `^` work outside formulas too.
    pub is_qtree: bool,
}

impl Reader<'_> {
    /// Converts a text that has no font of its own, such as a note (the small text beside a node).
    pub fn text(&mut self, code: &str) -> String {
        let text = self.read(code);
        self.write(&text.runs, Format::default())
    }

    /// Like [`Self::text`], but returns `None` if nothing would be shown.
    pub fn nonempty_text(&mut self, code: &str) -> Option<String> {
        Some(self.text(code)).filter(|text| !text.is_empty())
    }

    /// Converts a node's label. A style or a colour that all its words share goes to `keys`, the node's style.
    pub fn label(&mut self, code: &str, keys: &mut NodeKeys) -> String {
        if code.chars().all(char::is_alphanumeric) {
            return code.into();
        }
        let text = self.read(code);
        let shared = shared_format(&text.runs);

        if shared.style.has("texttt") {
            keys.font.family = Some(Family::Mono);
        } else if shared.style.has("textsf") {
            keys.font.family = Some(Family::Sans);
        }
        keys.font.size = text.size.or(keys.font.size);
        keys.font.is_bold |= shared.style.has("textbf");
        keys.font.is_italic |= shared.style.has("textit");
        keys.text = shared.color.or(keys.text);

        self.write(&text.runs, shared)
    }

    /// Splits `code` into runs.
    fn read(&mut self, code: &str) -> Text {
        let source = Source::new(code);
        let mut cursor = source.start();
        let mut text = Text::default();
        let has_rows = code.contains("\\\\");
        while let Some(character) = cursor.next() {
            if let Some(ligature) = take_ligature(character, &mut cursor) {
                text.push(ligature);
                continue;
            }
            match character {
                '{' => text.open_group(),
                '}' => text.close_group(),
                '`' => text.push('‘'),
                '\'' => text.push('’'),
                '~' => text.push(' '),
                // In a table, `&` separates the columns.
                '&' if has_rows => text.push(' '),
                // A lone `$` is a price, in a source that was never compiled.
                '$' if !cursor.rest().contains('$') => text.push('$'),
                '$' => {
                    let formula = cursor.until(|next| next == '$').unwrap_or_default();
                    cursor.next();
                    text.push_formula(formula, self.left_out);
                }
                '_' | '^' if self.is_qtree => {
                    let script = cursor.group().ok().flatten().unwrap_or_else(|| cursor.command());
                    text.push_formula(&format!("{{}}{character}{{{script}}}"), self.left_out);
                }
                '\\' => {
                    let mut interpreter = Interpreter {
                        cursor: &mut cursor,
                        text: &mut text,
                        definitions: self.definitions,
                        left_out: self.left_out,
                        is_qtree: self.is_qtree,
                    };
                    interpreter.run_command();
                }
                _ if character.is_whitespace() => {
                    cursor.take_while(char::is_whitespace);
                    text.push(' ');
                }
                _ if character.is_control() => {}
                _ => text.push(character),
            }
        }
        text
    }

    /// Writes `runs` as markup. `base` is the format that the text has without any markup.
    fn write(&mut self, runs: &[Run], base: Format) -> String {
        let mut markup = String::new();
        for run in runs {
            match run {
                Run::Formula(formula) => markup.extend(["$", formula, "$"]),
                Run::Words(format, words) => {
                    // Markup cannot colour a part of a text.
                    if format.color != base.color && !words.trim().is_empty() {
                        self.left_out.add_command("textcolor");
                    }
                    match format.script {
                        Some(mark) => write_script(&mut markup, words, mark, format.style),
                        None => {
                            write_words(&mut markup, words, difference(format.style, base.style))
                        }
                    }
                }
            }
        }
        let lines: Vec<&str> = markup.trim().split('\n').map(str::trim).collect();
        to_nfc(lines.join("\n"))
    }
}

/// If `first` and the characters after it stand for one character, takes those and returns that character.
fn take_ligature(first: char, cursor: &mut Cursor<'_>) -> Option<char> {
    let (remainder, ligature) = match first {
        '{' => ("...}", '…'),
        '-' if cursor.rest().starts_with("--") => ("--", '—'),
        '-' => ("-", '–'),
        '`' => ("`", '“'),
        '\'' => ("'", '”'),
        _ => return None,
    };
    if !cursor.rest().starts_with(remainder) {
        return None;
    }
    cursor.take(remainder.len());
    Some(ligature)
}

/// The font styles and the colour that all visible words have. Formulas do not count.
fn shared_format(runs: &[Run]) -> Format {
    let formats = runs.iter().filter_map(|run| match run {
        Run::Words(format, words) if !words.trim().is_empty() => Some(format),
        _ => None,
    });
    let mut shared = Format::default();
    let Some(first) = formats.clone().next() else { return shared };

    for command in FONT_STYLES {
        let is_shared = formats.clone().all(|format| format.style.has(command));
        shared = shared.with_style(command, is_shared);
    }
    if formats.clone().all(|format| format.color == first.color) {
        shared.color = first.color;
    }
    shared
}

/// The styles that `style` has and `base` lacks.
fn difference(mut style: TextStyle, base: TextStyle) -> TextStyle {
    for command in TEXT_STYLES {
        if base.has(command) {
            let is_on = false;
            style = style.with(command, is_on);
        }
    }
    style
}

/// Writes a subscript or a superscript, as `mark` says. Superscript digits have characters of their own.
fn write_script(markup: &mut String, words: &str, mark: char, style: TextStyle) {
    match superscript_digits(words) {
        Some(digits) if mark == '^' => markup.push_str(&digits),
        _ => {
            let script = as_styled_text(words.replace('\n', " ").trim(), style);
            markup.push_str(&format!("${{}}{mark}{{{script}}}$"));
        }
    }
}

fn write_words(markup: &mut String, words: &str, style: TextStyle) {
    if style == TextStyle::default() {
        markup.push_str(&words.replace('$', "\\$"));
        return;
    }
    // Each word is styled separately, so that a line can break between them.
    for word_and_space in words.split_inclusive([' ', '\n']) {
        let word = word_and_space.trim_end();
        if !word.is_empty() {
            markup.extend(["$", &as_styled_text(word, style), "$"]);
        }
        markup.push_str(&word_and_space[word.len()..]);
    }
}
