//! Fills the fields of a template, which is a label or a caption such as `Tree {n}`.
//!
//! `resolve` calls [`fill`] with the values for a node or a tree. [`unknown_field`] finds mistyped fields beforehand.
//! `math` says whether `$…$` in the template is a formula.
//!
//! A number's *type* depends on how many distinct prime factors it has, and its *order* is its rank among the numbers
//! of that type. That pair identifies the number, and gives it its two children.

use super::markup::split_at_formulas;
use super::validate::check_formulas;
use super::{math, to_nfc};
use crate::error::{Error, quote};

/// The `math` argument for text in which `$…$` is known to be a formula.
const WITH_MATH: bool = true;

/// What a field shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Field {
    /// The node's number.
    Number,
    /// The number's type, which is its first child.
    Type,
    /// The number's order, which is its second child.
    Order,
    /// The number's prime factorization.
    Factors,
    /// A measure of the node's subtree, or of its position in the tree. These need no number.
    Shape(Measure),
}

/// What a field tells of a node in any tree.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// How many nodes its subtree has.
    Nodes,
    /// How many leaves its subtree has.
    Leaves,
    /// Its distance from its furthest leaf.
    Height,
    /// Its subtree's Strahler number, a measure of how much that branches.
    Strahler,
    /// Its distance from the root.
    Depth,
    /// Its position in level order, from 1.
    Index,
}

impl Field {
    /// Whether it needs the node's number.
    pub fn needs_number(self) -> bool {
        !matches!(self, Self::Shape(_))
    }

    /// Whether it needs all that is under the node, even what a figure does not show.
    pub fn needs_subtree(self) -> bool {
        use Measure::{Height, Leaves, Nodes, Strahler};
        matches!(self, Self::Shape(Nodes | Leaves | Height | Strahler))
    }
}

const FIELDS: [(&str, Field); 10] = [
    ("{n}", Field::Number),
    ("{type}", Field::Type),
    ("{order}", Field::Order),
    ("{factors}", Field::Factors),
    ("{nodes}", Field::Shape(Measure::Nodes)),
    ("{leaves}", Field::Shape(Measure::Leaves)),
    ("{height}", Field::Shape(Measure::Height)),
    ("{strahler}", Field::Shape(Measure::Strahler)),
    ("{depth}", Field::Shape(Measure::Depth)),
    ("{index}", Field::Shape(Measure::Index)),
];

/// The field for a panel's letter (a, b, c) in a caption on a sheet, which is a grid of trees. [`fill`] leaves it as it is.
pub const LETTER: &str = "{letter}";

/// The argument of these commands is a word and not a field, as in `\mathrm{type}`.
const WORD_COMMANDS: [&str; 7] =
    ["\\mathrm", "\\text", "\\textbf", "\\textit", "\\textsc", "\\texttt", "\\textsf"];

/// Words that an author may expect to be fields.
const LIKELY_FIELD_NAMES: [&str; 10] =
    ["children", "count", "factor", "id", "letter", "level", "name", "number", "parent", "value"];

/// Shorter words are not taken for misspelled fields, since too many are one edit from `n`.
const MIN_MISSPELLED_LENGTH: usize = 4;

/// Whether `text` is exactly one field, with its braces.
pub fn is_a_field(text: &str) -> bool {
    FIELDS.iter().any(|(name, _)| *name == text)
}

/// Whether `text` is one word in braces that an author probably meant as a field, and not as a word to draw.
pub fn looks_like_a_field(text: &str) -> bool {
    let Some(word) = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else {
        return false;
    };
    if LIKELY_FIELD_NAMES.contains(&word) {
        return true;
    }
    // `{Type}` is more likely a heading than a misspelled field.
    word.len() >= MIN_MISSPELLED_LENGTH
        && word.starts_with(char::is_lowercase)
        && FIELDS.iter().any(|(name, _)| strsim::osa_distance(text, name) == 1)
}

/// The fields that `template` has.
pub fn fields_in(template: &str) -> impl Iterator<Item = Field> {
    FIELDS.into_iter().filter(|(name, _)| template.contains(name)).map(|(_, field)| field)
}

/// What fills a field.
pub enum Value {
    /// Digits and signs, which read the same in a formula.
    Number(String),
    /// A name, which may have formulas of its own, or a number that is described in words.
    Text(String),
}

impl Value {
    /// The markup that shows the value outside a formula, or inside one.
    fn into_markup(self, math: bool, is_in_formula: bool) -> String {
        let mut text = match self {
            Self::Text(text) if math => text,
            Self::Text(plain) | Self::Number(plain) => return plain,
        };
        // If its formulas cannot be parsed, its `$` marks are shown as they are.
        if check_formulas(&text, WITH_MATH).is_err() {
            text = text.replace('$', "\\$");
        }

        if is_in_formula {
            as_formula(&text)
        } else if text.ends_with('\\') {
            // Outside a formula, the backslash would escape a `$` that follows the field.
            format!("${}$", as_formula(&text))
        } else {
            text
        }
    }
}

/// The source of one formula that shows both the words and the formulas of `text`.
fn as_formula(text: &str) -> String {
    let mut formula = String::new();
    for (part, is_formula) in split_at_formulas(text, WITH_MATH) {
        if is_formula {
            formula.extend(["{", part, "}"]);
        } else if !part.is_empty() {
            formula += &math::as_text(&part.replace("\\$", "$"));
        }
    }
    formula
}

/// Replaces each field in `template` with what `value_of` returns for it.
pub fn fill(template: &str, math: bool, mut value_of: impl FnMut(Field) -> Value) -> String {
    let mut filled = String::new();
    for (mut rest, is_formula) in split_at_formulas(template, math) {
        let mark = if is_formula { "$" } else { "" };
        filled += mark;
        while let Some(next) = rest.chars().next() {
            match strip_field(rest) {
                Some((field, after)) if !is_formula => {
                    filled += &value_of(field).into_markup(math, is_formula);
                    rest = after;
                }
                Some((field, after)) if !ends_in_a_word_command(&filled) => {
                    push_in_formula(&mut filled, field, value_of(field), after);
                    rest = after;
                }
                _ => {
                    filled.push(next);
                    rest = &rest[next.len_utf8()..];
                }
            }
        }
        filled += mark;
    }
    to_nfc(filled)
}

/// The field that `text` starts with, and the text after it.
fn strip_field(text: &str) -> Option<(Field, &str)> {
    FIELDS.iter().find_map(|&(name, field)| Some((field, text.strip_prefix(name)?)))
}

fn ends_in_a_word_command(formula: &str) -> bool {
    WORD_COMMANDS.iter().any(|command| formula.trim_end().ends_with(command))
}

/// Appends the value of a field that is inside a formula. `after` is the rest of that formula.
fn push_in_formula(filled: &mut String, field: Field, value: Value, after: &str) {
    // In a factorization, only multiplication signs and exponents are outside ASCII.
    let is_product =
        field == Field::Factors && matches!(&value, Value::Number(factors) if !factors.is_ascii());
    // Without parentheses, a power or a factorial would apply only to the last factor.
    let needs_parentheses = is_product && after.trim_start().starts_with(['^', '!']);

    // The value keeps the field's braces, so that `T_{n}` lowers all of it.
    let is_in_formula = true;
    let markup = value.into_markup(WITH_MATH, is_in_formula);
    if needs_parentheses {
        filled.extend(["{(", &markup, ")}"]);
    } else {
        filled.extend(["{", &markup, "}"]);
    }
}

/// The error for the first word in braces that is not a field, or else for a field that is never closed.
/// Returns `None` if the template has neither.
pub fn unknown_field(template: &str, math: bool) -> Option<Error> {
    for text in outside_formulas(template, math) {
        for after_brace in text.split('{').skip(1) {
            let Some((name, _)) = after_brace.split_once('}') else { continue };
            let is_one_word = name.starts_with(char::is_alphabetic) && !name.contains([' ', ',']);
            if !is_one_word {
                continue;
            }

            let field = format!("{{{name}}}");
            if !is_a_field(&field) {
                let known = FIELDS.map(|(name, _)| name).join(", ");
                let error = Error::input(format!("{} is not a field", quote(&field)));
                return Some(error.with_hint(format!("the fields are {known}")));
            }
        }
    }
    unclosed_field(template, math)
}

/// The error for a field whose closing brace is missing, as in `{n`.
fn unclosed_field(template: &str, math: bool) -> Option<Error> {
    for text in outside_formulas(template, math) {
        let Some((_, after_brace)) = text.rsplit_once('{') else { continue };
        let word = after_brace.split(|character: char| !character.is_alphanumeric()).next()?;
        if is_a_field(&format!("{{{word}}}")) && !after_brace.contains('}') {
            return Some(Error::input(format!("a `{{` is never closed in {}", quote(template))));
        }
    }
    None
}

/// The parts of `template` in which braces can only mean a field. In a formula, they are also TeX's groups.
fn outside_formulas(template: &str, math: bool) -> impl Iterator<Item = &str> {
    split_at_formulas(template, math).filter(|(_, is_formula)| !is_formula).map(|(text, _)| text)
}
