//! The syntax tree of a formula, in TeX's terms.
//!
//! `parser.rs` builds it. The typesetter and the writers of LaTeX and plain text each walk it.

use crate::text::symbols::{Class, Symbol};

/// A sequence of atoms, from left to right.
pub type Formula = Vec<Atom>;

/// TeX's unit of a formula: a nucleus, with an optional superscript and subscript.
#[derive(Debug, Clone)]
pub struct Atom {
    pub nucleus: Nucleus,
    pub superscript: Option<Formula>,
    pub subscript: Option<Formula>,
}

/// The part of an atom that its scripts attach to.
#[derive(Debug, Clone)]
pub enum Nucleus {
    Symbol(Symbol),
    /// The name of a function, such as `log`.
    Name(&'static str),
    /// `\bmod`.
    Modulo,
    /// ASCII letters, digits and spaces in upright type.
    Upright(String),
    /// Any characters, typeset as they are outside a formula.
    Text(String),
    /// A capital letter in blackboard bold.
    Blackboard(char),
    /// Text in a different style from the text around the formula.
    Styled(TextStyle, String),
    /// A formula with its letters in the alphabet of this command, such as `mathbf`.
    Alphabet(&'static str, Formula),
    /// A formula with the accent, the line or the frame of this command, such as `hat` or `boxed`.
    Accented(&'static str, Formula),
    Group(Formula),
    /// A numerator and a denominator.
    Fraction(Formula, Formula),
    /// A numerator and a denominator that keep the size of the text, as with `\dfrac`.
    LargeFraction(Formula, Formula),
    /// A square root.
    Root(Formula),
    /// The command for a space, and its width in ems.
    Space(&'static str, f64),
}

/// Which of [`TEXT_STYLES`] apply, a bit for each.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct TextStyle {
    bits: u8,
}

/// The commands for bold, italic, small capitals, monospace and sans serif.
pub const TEXT_STYLES: [&str; 5] = ["textbf", "textit", "textsc", "texttt", "textsf"];

/// The characters that need a backslash before them in `\text{…}`.
pub(super) const ESCAPED_IN_TEXT: &str = "\\{}$";

impl TextStyle {
    /// The style of `command`, or no style if that is not one of [`TEXT_STYLES`].
    pub fn of(command: &str) -> Self {
        let position = TEXT_STYLES.iter().position(|&name| name == command);
        Self { bits: position.map_or(0, |position| 1 << position) }
    }

    pub fn has(self, command: &str) -> bool {
        self.bits & Self::of(command).bits != 0
    }

    /// The same style with that of `command` turned on or off.
    pub fn with(self, command: &str, is_on: bool) -> Self {
        let bit = Self::of(command).bits;
        Self { bits: if is_on { self.bits | bit } else { self.bits & !bit } }
    }

    /// Wraps the LaTeX `code` in the command of each style that applies.
    pub fn around(self, mut code: String) -> String {
        for command in TEXT_STYLES {
            if self.has(command) {
                code = format!("\\{command}{{{code}}}");
            }
        }
        code
    }
}

impl Nucleus {
    /// The class that decides the space around it.
    pub fn class(&self) -> Class {
        match self {
            Self::Symbol(symbol) => symbol.class,
            Self::Name(_) => Class::Operator,
            Self::Modulo => Class::Binary,
            _ => Class::Ordinary,
        }
    }

    /// An atom with no scripts.
    pub(super) fn into_atom(self) -> Atom {
        Atom { nucleus: self, superscript: None, subscript: None }
    }
}
