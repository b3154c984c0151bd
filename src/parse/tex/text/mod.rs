//! Converts LaTeX's text to treeplot's markup, in which formulas and styled words stand between `$` marks.
//!
//! The TeX reader uses a [`Reader`] for each label, note and edge label, once its macros have been expanded. It splits
//! the code into [`runs`], with [`commands`] and [`formula`] interpreting each command, and [`markup`] then writes the
//! runs. `\textbf{a} b` becomes `$\textbf{a}$ b`.

mod commands;
mod formula;
mod markup;
mod runs;
mod spaces;
mod tables;

pub use commands::MIN_FONT_SIZE;
pub use tables::{is_known_command, takes_an_argument};

use crate::limits;
use crate::parse::source::{Cursor, Source};
use crate::parse::tex::definitions::Definitions;
use crate::parse::tex::left_out::LeftOut;
use crate::style::{NodeKeys, NodeShape};
use crate::typeset::Family;
use commands::Interpreter;
use runs::{Enclosure, Format, GroupEnd, Run, Text};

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
        // Such a text is small whatever its size was.
        let size = shared_format(&text.runs).size;
        self.write(&text, Format { size, ..Format::default() })
    }

    /// Like [`Self::text`], but returns `None` if nothing would be shown.
    pub fn nonempty_text(&mut self, code: &str) -> Option<String> {
        Some(self.text(code)).filter(|text| !text.is_empty())
    }

    /// Converts a node's label. A format that all of it has goes to `keys`, and any names that it gives itself to `names`.
    pub fn label(&mut self, code: &str, keys: &mut NodeKeys, names: &mut Vec<String>) -> String {
        if code.chars().all(char::is_alphanumeric) {
            return code.into();
        }
        let mut text = self.read(code);
        names.append(&mut text.names);
        keys.has_cells |= text.has_cells;
        if !keys.is_drawn && remove_outer_frame(&mut text.runs) {
            keys.is_drawn = true;
            keys.shape = Some(NodeShape::Rectangle);
        }

        let shared = shared_format(&text.runs);
        if shared.style.has("texttt") {
            keys.font.family = Some(Family::Mono);
        } else if shared.style.has("textsf") {
            keys.font.family = Some(Family::Sans);
        }
        keys.font.size = shared.size.or(keys.font.size);
        keys.font.is_bold |= shared.style.has("textbf");
        keys.font.is_italic |= shared.style.has("textit");
        keys.text = shared.color.or(keys.text);

        self.write(&text, shared)
    }

    /// Splits `code` into runs.
    fn read(&mut self, code: &str) -> Text {
        let source = Source::new(code);
        let mut cursor = source.start();
        let mut text = Text::default();
        let mut interpreter = Interpreter {
            cursor: &mut cursor,
            text: &mut text,
            definitions: self.definitions,
            left_out: self.left_out,
            is_qtree: self.is_qtree,
            has_rows: code.contains("\\\\") || code.contains("\\begin"),
        };
        while let Some(character) = interpreter.cursor.next() {
            let depth = interpreter.text.depth();
            if depth > limits::MATH_LEVELS * 2 {
                // Braces nested this deeply say nothing, and each enclosure copies what is inside it.
                interpreter.left_out.add(interpreter.cursor.rest());
                break;
            }
            read_item(character, &mut interpreter);
            let has_opened_a_group = interpreter.text.depth() > depth;
            while !has_opened_a_group && interpreter.text.close_group(GroupEnd::NextItem) {}
        }
        while text.close_any_group() {}
        text
    }

    /// Writes `text` as markup. `base` is the format that it has without any markup.
    fn write(&mut self, text: &Text, base: Format) -> String {
        // Markup cannot give a part of a text its own colour or size.
        if visible_formats(&text.runs).iter().any(|format| format.color != base.color) {
            for command in &text.color_commands {
                self.left_out.add_command(command);
            }
        }
        if sized_formats(&text.runs).iter().any(|format| format.size != base.size) {
            for command in &text.size_commands {
                self.left_out.add_command(command);
            }
        }
        markup::write(&text.runs, base.style, self.left_out)
    }
}

/// Reads the character, the ligature or the command that starts with `first`, which has been taken.
fn read_item(first: char, interpreter: &mut Interpreter<'_, '_>) {
    let Interpreter { cursor, text, .. } = interpreter;
    if text.format.is_math {
        return interpreter.read_formula_item(first);
    }
    // A typewriter font keeps the two hyphens of `i--`.
    let is_hyphen_in_code = first == '-' && text.format.style.has("texttt");
    if !is_hyphen_in_code && let Some(ligature) = take_ligature(first, cursor) {
        return text.push(ligature);
    }
    match first {
        '{' => text.open_group(text.format, GroupEnd::Brace, None),
        '}' => drop(text.close_any_group()),
        '`' => text.push('‘'),
        '\'' => text.push('’'),
        '~' => text.push(' '),
        '&' if interpreter.has_rows => {
            text.push(' ');
            interpreter.left_out.add("tabular");
        }
        // A lone `$` is a price, in a source that was never compiled.
        '$' if !cursor.rest().contains('$') => text.push('$'),
        '$' => interpreter.begin_formula("$"),
        '_' | '^' if interpreter.is_qtree => {
            let format = Format { is_math: true, ..text.format };
            text.open_argument(format, Some(Enclosure::Script(first)), cursor);
        }
        '\\' => interpreter.run_command(),
        _ if first.is_whitespace() => {
            cursor.take_while(char::is_whitespace);
            text.push(' ');
        }
        _ if first.is_control() => {}
        _ => text.push(first),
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

/// Removes a frame that encloses all of the runs, and returns whether there was one. It becomes the node's outline.
fn remove_outer_frame(runs: &mut Vec<Run>) -> bool {
    let [Run::Open(Enclosure::Decoration("boxed")), inside @ .., Run::Close] = runs.as_slice()
    else {
        return false;
    };
    let mut depth = 0;
    for run in inside {
        match run {
            Run::Open(_) => depth += 1,
            Run::Close if depth == 0 => return false,
            Run::Close => depth -= 1,
            _ => {}
        }
    }
    runs.pop();
    runs.remove(0);
    true
}

/// The format of a run that shows something.
fn visible_format(run: &Run) -> Option<Format> {
    match run {
        Run::Words(format, code) | Run::Formula(format, code) => {
            let is_visible = !code.trim_matches([' ', '\n', '{', '}']).is_empty();
            is_visible.then_some(*format)
        }
        _ => None,
    }
}

fn visible_formats(runs: &[Run]) -> Vec<Format> {
    runs.iter().filter_map(visible_format).collect()
}

/// The visible formats whose size matters. Authors shrink the words of a subscript, which is small here anyway.
fn sized_formats(runs: &[Run]) -> Vec<Format> {
    let mut formats = Vec::new();
    let mut depth = 0;
    for run in runs {
        match run {
            Run::Open(_) => depth += 1,
            Run::Close => depth -= 1,
            Run::Words(..) if depth > 0 => {}
            _ if depth > 1 => {}
            _ => formats.extend(visible_format(run)),
        }
    }
    formats
}

/// The colour and the size that all of the text has, and the font styles that all its words outside formulas have.
fn shared_format(runs: &[Run]) -> Format {
    let mut shared = Format::default();
    let formats = visible_formats(runs);
    if formats.windows(2).all(|pair| pair[0].color == pair[1].color) {
        shared.color = formats.first().and_then(|format| format.color);
    }
    let sized = sized_formats(runs);
    if sized.windows(2).all(|pair| pair[0].size == pair[1].size) {
        shared.size = sized.first().and_then(|format| format.size);
    }

    let mut word_styles = Vec::new();
    let mut depth = 0;
    for run in runs {
        match run {
            Run::Open(_) => depth += 1,
            Run::Close => depth -= 1,
            Run::Words(..) if depth == 0 => {
                word_styles.extend(visible_format(run).map(|format| format.style))
            }
            _ => {}
        }
    }
    for command in FONT_STYLES {
        let is_shared =
            !word_styles.is_empty() && word_styles.iter().all(|style| style.has(command));
        shared = shared.with_style(command, is_shared);
    }
    shared
}
