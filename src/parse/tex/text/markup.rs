//! Writes the runs of a LaTeX text as treeplot's markup, in which formulas and styled words stand between `$` marks.

use super::runs::{Enclosure, Format, Run};
use crate::parse::tex::left_out::LeftOut;
use crate::text::math::{self, TEXT_STYLES, TextStyle, as_styled_text};
use crate::text::{superscript_digits, to_nfc};

/// An enclosure whose end has not been reached.
struct OpenEnclosure {
    enclosure: Enclosure,
    /// The source of the formula inside it so far.
    code: String,
    /// Its words alone, which are shown if the formula cannot be typeset.
    words: String,
    run_count: usize,
    has_formula: bool,
}

/// `base` is the style that the text has without any markup.
pub fn write(runs: &[Run], base: TextStyle, left_out: &mut LeftOut) -> String {
    let mut markup = String::new();
    let mut open: Vec<OpenEnclosure> = Vec::new();
    for run in runs {
        match (run, open.last_mut()) {
            (Run::Words(format, words), None) => {
                write_words(&mut markup, words, difference(format.style, base))
            }
            (Run::Formula(_, formula), None) => markup.extend(["$", formula, "$"]),
            (Run::Words(format, words), Some(innermost)) => innermost.add_words(words, *format),
            (Run::Formula(_, formula), Some(innermost)) => {
                innermost.add_formula(formula, &plain_words(formula))
            }
            (Run::Open(enclosure), _) => open.push(OpenEnclosure::new(*enclosure)),
            (Run::Close, _) => {
                let Some(closed) = open.pop() else { continue };
                match open.last_mut() {
                    Some(outer) => outer.add_formula(&closed.as_one_atom(), &closed.words),
                    None => closed.write(&mut markup, left_out),
                }
            }
        }
    }
    let lines: Vec<&str> = markup.trim().split('\n').map(str::trim).collect();
    to_nfc(lines.join("\n"))
}

impl OpenEnclosure {
    fn new(enclosure: Enclosure) -> Self {
        Self {
            enclosure,
            code: String::new(),
            words: String::new(),
            run_count: 0,
            has_formula: false,
        }
    }

    fn add_words(&mut self, words: &str, format: Format) {
        let words = words.replace('\n', " ");
        self.code += &as_styled_text(&words, format.style);
        self.words += &words;
        self.run_count += 1;
    }

    fn add_formula(&mut self, code: &str, words: &str) {
        self.code += code;
        self.words += words;
        self.has_formula = true;
    }

    fn is_only_words(&self) -> bool {
        self.run_count == 1 && !self.has_formula
    }

    /// The source of the enclosure as a part of a larger formula.
    fn as_one_atom(&self) -> String {
        let code = trimmed(&self.code);
        match self.enclosure {
            Enclosure::OtherMode if self.is_only_words() => code.into(),
            Enclosure::OtherMode => format!("{{{code}}}"),
            Enclosure::Script(mark) => format!("{{}}{mark}{{{code}}}"),
            Enclosure::Decoration(command) if code == "\\text{ }" => {
                format!("\\{command}{{\\quad}}")
            }
            Enclosure::Decoration(command) => format!("\\{command}{{{code}}}"),
        }
    }

    /// Writes an enclosure that no other encloses.
    fn write(&self, markup: &mut String, left_out: &mut LeftOut) {
        // Superscript digits have characters of their own.
        if self.enclosure == Enclosure::Script('^')
            && self.is_only_words()
            && let Some(digits) = superscript_digits(&self.words)
        {
            return markup.push_str(&digits);
        }

        let formula = match self.enclosure {
            Enclosure::OtherMode => trimmed(&self.code).into(),
            _ => self.as_one_atom(),
        };
        if math::parse(&formula).is_err() {
            left_out.add(&format!("${formula}$"));
            markup.extend(["$", &math::as_text(&self.words), "$"]);
        } else if !formula.is_empty() {
            markup.extend(["$", &formula, "$"]);
        }
    }
}

/// A formula's source without the spaces around it. The space in a final `\ ` is a command's name, and stays.
fn trimmed(code: &str) -> &str {
    let code = code.trim_start();
    let length = code.trim_end().len();
    if code[..length].ends_with('\\') { code } else { &code[..length] }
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

/// The characters of a formula's source, without its commands and braces.
fn plain_words(code: &str) -> String {
    let mut words = String::new();
    for (index, part) in code.split('\\').enumerate() {
        let after_command = if index == 0 {
            part
        } else {
            part.trim_start_matches(|letter: char| letter.is_ascii_alphabetic())
        };
        words.extend(after_command.chars().filter(|character| !"{}$".contains(*character)));
    }
    words
}
