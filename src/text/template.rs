//! Text with fields such as `{n}` in it.

use super::{check_formulas, composed, math, split_at_formulas};
use crate::error::{Error, quote};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Number,
    Type,
    Order,
    Factors,
}

const FIELDS: [(&str, Field); 4] = [
    ("{n}", Field::Number),
    ("{type}", Field::Type),
    ("{order}", Field::Order),
    ("{factors}", Field::Factors),
];

/// In a caption on a sheet: a, b, c.
pub const LETTER: &str = "{letter}";

/// What follows these in braces is a word, as in `\mathrm{type}`.
const WORD_COMMANDS: [&str; 7] =
    ["\\mathrm", "\\text", "\\textbf", "\\textit", "\\textsc", "\\texttt", "\\textsf"];

pub fn is_a_field(text: &str) -> bool {
    FIELDS.iter().any(|field| field.0 == text)
}

/// Whether `text` is one word in braces that an author probably meant as a field, and not as a word to draw.
pub fn looks_like_a_field(text: &str) -> bool {
    const LIKELY_NAMES: [&str; 16] = [
        "children", "count", "depth", "factor", "height", "id", "index", "leaves", "letter",
        "level", "name", "nodes", "number", "parent", "strahler", "value",
    ];
    let Some(word) = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else {
        return false;
    };
    // `{Type}` is more likely a heading than a misspelled field.
    let is_misspelled = |(field, _): &(&str, Field)| {
        word.len() > 3
            && word.starts_with(char::is_lowercase)
            && strsim::osa_distance(text, field) == 1
    };
    LIKELY_NAMES.contains(&word) || FIELDS.iter().any(is_misspelled)
}

pub fn has_fields(template: &str) -> bool {
    FIELDS.iter().any(|field| template.contains(field.0))
}

/// What fills a field.
pub enum Value {
    /// Digits and signs, which read the same in a formula.
    Number(String),
    /// A name, which may have formulas of its own, or a number that is described in words.
    Text(String),
}

impl Value {
    /// The source that shows it outside a formula, or inside one.
    fn source(self, math: bool, is_in_formula: bool) -> String {
        let text = match self {
            Self::Text(text) if math => text,
            Self::Text(plain) | Self::Number(plain) => return plain,
        };
        let text =
            if check_formulas(&text, true).is_ok() { text } else { text.replace('$', "\\$") };
        let part = |(part, is_formula): (&str, bool)| match is_formula {
            true => format!("{{{part}}}"),
            false if part.is_empty() => String::new(),
            false => math::as_text(&part.replace("\\$", "$")),
        };
        let formula = || split_at_formulas(&text, true).map(part).collect::<String>();
        match is_in_formula {
            true => formula(),
            // The backslash would take a `$` after it for the sign itself.
            false if text.ends_with('\\') => format!("${}$", formula()),
            false => text,
        }
    }
}

/// In a formula a value keeps its braces, so that `T_{n}` lowers all of it.
pub fn fill(template: &str, math: bool, mut value: impl FnMut(Field) -> Value) -> String {
    let mut filled = String::new();
    for (mut rest, is_formula) in split_at_formulas(template, math) {
        let [mark, open, close] = if is_formula { ["$", "{", "}"] } else { [""; 3] };
        filled += mark;
        while let Some(next) = rest.chars().next() {
            let is_a_word =
                is_formula && WORD_COMMANDS.iter().any(|it| filled.trim_end().ends_with(it));
            match FIELDS.iter().find(|field| !is_a_word && rest.starts_with(field.0)) {
                Some((name, field)) => {
                    rest = &rest[name.len()..];
                    let value = value(*field);
                    // A power of a product is another number than a power of its last factor.
                    let is_product = *field == Field::Factors
                        && matches!(&value, Value::Number(it) if !it.is_ascii());
                    let mut value = value.source(math, is_formula);
                    if is_formula && is_product && rest.trim_start().starts_with(['^', '!']) {
                        value = format!("({value})");
                    }
                    filled.extend([open, &value, close]);
                }
                None => {
                    filled.push(next);
                    rest = &rest[next.len_utf8()..];
                }
            }
        }
        filled += mark;
    }
    composed(filled)
}

/// The complaint about the first word in braces that is no field. In a formula, braces are TeX's.
pub fn unknown_field(template: &str, math: bool) -> Option<Error> {
    let words = split_at_formulas(template, math).filter(|stretch| !stretch.1);
    let inside =
        words.flat_map(|(text, _)| text.split('{').skip(1)).filter_map(|rest| rest.split_once('}'));
    let mut fields = inside
        .map(|(name, _)| name)
        .filter(|name| name.starts_with(char::is_alphabetic) && !name.contains([' ', ',']));
    let Some(unknown) = fields.find(|name| !has_fields(&format!("{{{name}}}"))) else {
        return unclosed_field(template, math);
    };
    let known = FIELDS.map(|field| field.0).join(", ");
    Some(Error::input(format!(
        "{} is not a field: the fields are {known}",
        quote(&format!("{{{unknown}}}"))
    )))
}

/// The error for a field whose closing brace is missing, as in `{n`.
fn unclosed_field(template: &str, math: bool) -> Option<Error> {
    for (text, is_formula) in split_at_formulas(template, math) {
        let Some((_, after_brace)) = text.rsplit_once('{').filter(|_| !is_formula) else {
            continue;
        };
        let word = after_brace.split(|character: char| !character.is_alphanumeric()).next()?;
        if is_a_field(&format!("{{{word}}}")) && !after_brace.contains('}') {
            return Some(Error::input(format!("a `{{` is never closed in {}", quote(template))));
        }
    }
    None
}
