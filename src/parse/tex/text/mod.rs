//! LaTeX's text as our own, in which formulas and styled words stand between `$` marks.

mod commands;

use crate::parse::source::{Cursor, Source};
use crate::parse::tex::definitions::Definitions;
use crate::parse::tex::formula::mended;
use crate::parse::tex::tree::LeftOut;
use crate::style::keys::FontKeys;
use crate::style::{Color, NodeKeys};
use crate::text::math::{TEXT_STYLES, TextStyle, as_styled_text};
use crate::text::{composed, raised};
use crate::typeset::Family;

#[derive(Clone, Copy, Default, PartialEq)]
struct Look {
    style: TextStyle,
    color: Option<Color>,
    /// `_` or `^`, in a script.
    script: Option<char>,
}

enum Run {
    Words(Look, String),
    Formula(String),
}

pub struct Reader<'a> {
    pub definitions: &'a Definitions,
    pub left_out: &'a mut LeftOut,
    /// In qtree, `_` and `^` work outside formulas too.
    pub is_qtree: bool,
}

/// One text while it is read.
#[derive(Default)]
struct Text {
    runs: Vec<Run>,
    look: Look,
    /// The look to go back to at the end of each open group.
    outer: Vec<Look>,
    size: Option<f64>,
}

impl Text {
    fn push(&mut self, character: char) {
        match self.runs.last_mut() {
            Some(Run::Words(look, words)) if *look == self.look => words.push(character),
            _ => self.runs.push(Run::Words(self.look, character.into())),
        }
    }

    /// Gives `look` to the group or the one character that comes next.
    fn enter(&mut self, look: Look, cursor: &mut Cursor<'_>) {
        let outer = std::mem::replace(&mut self.look, look);
        if cursor.eat("{") {
            return self.outer.push(outer);
        }
        cursor
            .peek()
            .filter(|it| it.is_alphanumeric())
            .and_then(|_| cursor.next())
            .into_iter()
            .for_each(|it| self.push(it));
        self.look = outer;
    }
}

/// The words of some LaTeX, without its commands.
fn bare_words(code: &str) -> String {
    let source = Source::new(code);
    let (mut cursor, mut words) = (source.start(), String::new());
    while let Some(character) = cursor.next() {
        match character {
            '\\' => words.extend(Some(cursor.command()).filter(|it| "&%#_ ".contains(it))),
            '{' | '}' | '$' => {}
            _ => words.push(if character == '~' { ' ' } else { character }),
        }
    }
    words
}

impl Reader<'_> {
    pub fn text(&mut self, code: &str) -> String {
        let text = self.read(code);
        self.written(&text.runs, Look::default())
    }

    /// A node's text. A style or a colour that all of it has goes to the node's `keys`.
    pub fn label(&mut self, code: &str, keys: &mut NodeKeys) -> String {
        if code.chars().all(char::is_alphanumeric) {
            return code.into();
        }
        let text = self.read(code);
        let looks = text.runs.iter().filter_map(|run| match run {
            Run::Words(look, words) => Some(*look).filter(|_| !words.trim().is_empty()),
            Run::Formula(_) => None,
        });
        let is_common = |command: &str| {
            looks.clone().next().is_some() && looks.clone().all(|look| look.style.has(command))
        };
        let style = ["textbf", "textit", "texttt", "textsf"]
            .into_iter()
            .fold(TextStyle::default(), |style, it| style.with(it, is_common(it)));
        let color = looks
            .clone()
            .next()
            .and_then(|first| first.color)
            .filter(|&it| looks.clone().all(|look| look.color == Some(it)));
        keys.font = FontKeys {
            family: [("texttt", Family::Mono), ("textsf", Family::Sans)]
                .into_iter()
                .find(|it| style.has(it.0))
                .map(|it| it.1)
                .or(keys.font.family),
            size: text.size.or(keys.font.size),
            is_bold: keys.font.is_bold || style.has("textbf"),
            is_italic: keys.font.is_italic || style.has("textit"),
        };
        keys.text = color.or(keys.text);
        self.written(&text.runs, Look { style, color, script: None })
    }

    /// `given` is the look that the text has without saying so.
    fn written(&mut self, runs: &[Run], given: Look) -> String {
        let mut text = String::new();
        for run in runs {
            let (look, words) = match run {
                Run::Words(look, words) => (look, words),
                Run::Formula(formula) => {
                    text.extend(["$", formula, "$"]);
                    continue;
                }
            };
            if look.color != given.color && !words.trim().is_empty() {
                self.left_out.add("\\textcolor");
            }
            let style = TEXT_STYLES.iter().fold(look.style, |style, it| {
                style.with(it, style.has(it) && !given.style.has(it))
            });
            let digits = raised(words).filter(|_| look.script == Some('^'));
            match look.script {
                _ if digits.is_some() => text.extend(digits),
                Some(mark) => {
                    text += &format!(
                        "${{}}{mark}{{{}}}$",
                        as_styled_text(words.replace('\n', " ").trim(), look.style)
                    )
                }
                None if style == TextStyle::default() => text += &words.replace('$', "\\$"),
                // Each word stands alone, so that a line can break between them.
                None => {
                    for part in words.split_inclusive([' ', '\n']) {
                        let word = part.trim_end();
                        text.extend(
                            (!word.is_empty())
                                .then(|| format!("${}$", as_styled_text(word, style))),
                        );
                        text += &part[word.len()..];
                    }
                }
            }
        }
        composed(text.trim().split('\n').map(str::trim).collect::<Vec<_>>().join("\n"))
    }

    fn read(&mut self, code: &str) -> Text {
        let source = Source::new(code);
        let (mut cursor, mut text) = (source.start(), Text::default());
        let has_rows = code.contains("\\\\");
        while let Some(character) = cursor.next() {
            let mut joins =
                |rest: &str| cursor.rest().starts_with(rest) && !cursor.take(rest.len()).is_empty();
            match character {
                '{' if joins("...}") => text.push('…'),
                '{' => text.outer.push(text.look),
                '}' => text.look = text.outer.pop().unwrap_or(text.look),
                '-' if joins("--") => text.push('—'),
                '-' if joins("-") => text.push('–'),
                '`' if joins("`") => text.push('“'),
                '\'' if joins("'") => text.push('”'),
                '`' => text.push('‘'),
                '\'' => text.push('’'),
                '~' => text.push(' '),
                '&' if has_rows => text.push(' '),
                // A price, in a source that was never compiled.
                '$' if !cursor.rest().contains('$') => text.push('$'),
                '$' => {
                    let formula = cursor.until(|it| it == '$').unwrap_or_default();
                    cursor.next();
                    self.formula(formula, &mut text);
                }
                '_' | '^' if self.is_qtree => {
                    let script = cursor.group().ok().flatten().unwrap_or_else(|| cursor.command());
                    self.formula(&format!("{{}}{character}{{{script}}}"), &mut text);
                }
                '\\' => self.command(&mut cursor, &mut text),
                _ if character.is_whitespace() => {
                    cursor.peek();
                    text.push(' ');
                }
                _ if character.is_control() => {}
                _ => text.push(character),
            }
        }
        text
    }

    fn formula(&mut self, formula: &str, text: &mut Text) {
        let formula = mended(formula, self.left_out, bare_words);
        text.runs.extend((!formula.is_empty()).then_some(Run::Formula(formula)));
    }
}
