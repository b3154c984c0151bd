//! Reads the subset of TeX's mathematics that docs/labels.md states.
//!
//! Every format sets what this returns, and none sees the user's own text, so no other command can
//! reach LaTeX.

use super::symbols::{BLACKBOARD, Class, NAMES, SPACES, SUPERSCRIPTS, Symbol, counterpart};
use crate::error::{Error, Result, quote};
use crate::limits;

pub type Formula = Vec<Atom>;

#[derive(Debug, Clone)]
pub struct Atom {
    pub nucleus: Nucleus,
    pub raised: Option<Formula>,
    pub lowered: Option<Formula>,
}

#[derive(Debug, Clone)]
pub enum Nucleus {
    Symbol(Symbol),
    /// Such as `log`.
    Name(&'static str),
    Modulo,
    Upright(String),
    /// Any characters, set as they are outside a formula.
    Text(String),
    /// A capital.
    Blackboard(char),
    /// Text in another style than that round the formula.
    Styled(TextStyle, String),
    /// With its letters in the alphabet of this command, such as `mathbf`.
    Alphabet(&'static str, Formula),
    /// Under the accent or the line of this command, such as `hat`.
    Accented(&'static str, Formula),
    Group(Formula),
    Fraction(Formula, Formula),
    /// A fraction at the size of the text.
    LargeFraction(Formula, Formula),
    Root(Formula),
    /// A command, and its width in ems.
    Space(&'static str, f64),
}

/// Which of [`TEXT_STYLES`] apply, a bit for each.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct TextStyle(u8);

pub const TEXT_STYLES: [&str; 5] = ["textbf", "textit", "textsc", "texttt", "textsf"];
const ALPHABETS: [&str; 5] = ["mathit", "mathbf", "mathtt", "mathsf", "mathcal"];
const ACCENTS: [&str; 4] = ["overline", "bar", "hat", "tilde"];

impl TextStyle {
    /// No style, unless `command` is one of [`TEXT_STYLES`].
    pub fn of(command: &str) -> Self {
        Self(TEXT_STYLES.iter().position(|&it| it == command).map_or(0, |bit| 1 << bit))
    }

    pub fn has(self, command: &str) -> bool {
        self.0 & Self::of(command).0 != 0
    }

    pub fn with(self, command: &str, is_on: bool) -> Self {
        Self(if is_on { self.0 | Self::of(command).0 } else { self.0 & !Self::of(command).0 })
    }

    /// `code` inside the command of each style.
    pub fn around(self, code: String) -> String {
        TEXT_STYLES
            .iter()
            .filter(|it| self.has(it))
            .fold(code, |code, command| format!("\\{command}{{{code}}}"))
    }
}

impl Nucleus {
    pub fn class(&self) -> Class {
        match self {
            Self::Symbol(symbol) => symbol.class,
            Self::Name(_) => Class::Operator,
            Self::Modulo => Class::Binary,
            _ => Class::Ordinary,
        }
    }

    fn alone(self) -> Atom {
        Atom { nucleus: self, raised: None, lowered: None }
    }
}

pub fn parse(source: &str) -> Result<Formula> {
    let mut parser = Parser { rest: source, depth: 0 };
    let formula = parser.formula().and_then(|formula| match parser.rest {
        "" => Ok(formula),
        _ => Err(Error::input("a `}` closes nothing")),
    });
    formula.map_err(|error| error.at(format_args!("in the formula {}", quote(source))))
}

/// The characters that need a backslash before them in `\text{…}`.
const ESCAPED: &str = "\\{}$";

/// The source of a formula that shows `text` just as it is.
pub fn as_text(text: &str) -> String {
    as_styled_text(text, TextStyle::default())
}

pub fn as_styled_text(text: &str, style: TextStyle) -> String {
    let escaped =
        text.chars().flat_map(|it| ESCAPED.contains(it).then_some('\\').into_iter().chain([it]));
    if style == TextStyle::default() {
        format!("\\text{{{}}}", escaped.collect::<String>())
    } else {
        style.around(escaped.collect())
    }
}

/// Whether TeX's `\mathrm` sets it as text would.
fn is_upright(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == ' '
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

fn unknown(what: &str) -> Error {
    Error::input(format!(
        "{} is not in the mathematics that treeplot sets: that is scripts, \\frac, \\sqrt, Greek, \
         the usual operators, \\mathbb and \\mathrm",
        quote(what)
    ))
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|it| !wanted(it)).unwrap_or(self.rest.len()))
    }

    /// Up to a `}` or the end.
    fn formula(&mut self) -> Result<Formula> {
        let mut formula = Formula::new();
        while let Some(next) = self.peek().filter(|&next| next != '}') {
            let Some((is_raised, script)) = self.script(next)? else {
                formula.push(self.nucleus()?.alone());
                continue;
            };
            let mut atom = formula.pop().unwrap_or(Nucleus::Group(Formula::new()).alone());
            if (if is_raised { &mut atom.raised } else { &mut atom.lowered })
                .replace(script)
                .is_some()
            {
                return Err(Error::input(
                    "a symbol has two scripts in one place: group them with { }",
                ));
            }
            formula.push(atom);
        }
        Ok(formula)
    }

    /// The script that starts with `next`, if one does, and whether it is raised.
    fn script(&mut self, next: char) -> Result<Option<(bool, Formula)>> {
        let plain = |character: char| match character {
            '\'' => Some('′'),
            _ => counterpart(SUPERSCRIPTS, character),
        };
        if plain(next).is_some() {
            let characters = self.take_while(|it| plain(it).is_some()).chars().filter_map(plain);
            let symbols = characters.filter_map(Symbol::of_character);
            return Ok(Some((true, symbols.map(|it| Nucleus::Symbol(it).alone()).collect())));
        }
        if next != '^' && next != '_' {
            return Ok(None);
        }
        let mark = self.take(1);
        Ok(Some((next == '^', self.argument(mark)?)))
    }

    fn argument(&mut self, of: &str) -> Result<Formula> {
        if matches!(self.peek(), None | Some('}' | '^' | '_')) {
            return Err(Error::input(format!("{} lacks what it applies to", quote(of))));
        }
        // Braces count their own level.
        let nucleus =
            if self.peek() == Some('{') { self.nucleus() } else { self.nested(Self::nucleus) };
        Ok(match nucleus? {
            Nucleus::Group(formula) => formula,
            single => vec![single.alone()],
        })
    }

    /// Reads something one level deeper.
    fn nested<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::MATH_LEVELS {
            let limit = limits::MATH_LEVELS;
            return Err(Error::too_large(format!(
                "it nests too deeply: the limit is {limit} levels"
            )));
        }
        self.depth += 1;
        let inside = read(self);
        self.depth -= 1;
        inside
    }

    fn nucleus(&mut self) -> Result<Nucleus> {
        let first = self.peek().unwrap_or(' ');
        let typed = self.take(first.len_utf8());
        Ok(match first {
            '{' => {
                let inside = self.nested(Self::formula)?;
                self.close()?;
                Nucleus::Group(inside)
            }
            '\\' => self.command()?,
            _ => (counterpart(BLACKBOARD, first).map(Nucleus::Blackboard))
                .or_else(|| Symbol::of_character(first).map(Nucleus::Symbol))
                .ok_or_else(|| unknown(typed))?,
        })
    }

    fn close(&mut self) -> Result<()> {
        self.rest =
            self.rest.strip_prefix('}').ok_or_else(|| Error::input("a `{` is never closed"))?;
        Ok(())
    }

    /// The argument of a command that takes only letters and the like.
    fn word(
        &mut self,
        command: &str,
        takes: &str,
        is_allowed: fn(char) -> bool,
    ) -> Result<&'a str> {
        let wrong = || Error::input(format!("\\{command} takes only {takes}"));
        let word = match self.peek().ok_or_else(wrong)? {
            '{' => {
                let word = &self.take_while(|it| it != '}')[1..];
                self.close().map(|()| word)?
            }
            single => self.take(single.len_utf8()),
        };
        if word.chars().all(is_allowed) { Ok(word) } else { Err(wrong()) }
    }

    /// What stands in the braces after `\text`.
    fn text(&mut self) -> Result<String> {
        let (mut text, mut characters) = (String::new(), self.rest[1..].chars());
        loop {
            text.push(match characters.next() {
                None => return Err(Error::input("a `{` is never closed")),
                Some('}') => break,
                Some('\\') => characters
                    .next()
                    .filter(|&it| ESCAPED.contains(it) || "%#&_".contains(it))
                    .ok_or_else(|| Error::input("\\text takes only text, and no command"))?,
                Some('{') => {
                    return Err(Error::input("\\text takes only text: write a brace as \\{"));
                }
                Some(other) => other,
            });
        }
        self.rest = characters.as_str();
        Ok(text)
    }

    /// What follows a command for a style: text in braces, or just another such command.
    fn styled(&mut self, first: &str) -> Result<Nucleus> {
        let (mut style, mut open) = (TextStyle::of(first), 0);
        let inner = |rest: &str| {
            TEXT_STYLES
                .into_iter()
                .find(|it| rest.strip_prefix("{\\").is_some_and(|rest| rest.starts_with(it)))
        };
        while let Some(command) = self.peek().and_then(|_| inner(self.rest)) {
            self.take(2 + command.len());
            (style, open) = (style.with(command, true), open + 1);
        }
        if self.peek() != Some('{') {
            return Err(Error::input(format!("\\{first} takes text in braces")));
        }
        let text = self.text()?;
        (0..open).try_for_each(|_| self.close()).map(|()| Nucleus::Styled(style, text))
    }

    fn command(&mut self) -> Result<Nucleus> {
        let name = match self.take_while(|it| it.is_ascii_alphabetic()) {
            "" => self.take(self.rest.chars().next().map_or(0, char::len_utf8)),
            letters => letters,
        };
        if let Some(alphabet) = ALPHABETS.into_iter().find(|&it| it == name) {
            return Ok(Nucleus::Alphabet(alphabet, self.argument(alphabet)?));
        }
        if let Some(accent) = ACCENTS.into_iter().find(|&it| it == name) {
            return Ok(Nucleus::Accented(accent, self.argument(accent)?));
        }
        Ok(match name {
            _ if TEXT_STYLES.contains(&name) => self.styled(name)?,
            // Brackets keep their size.
            "left" | "right" if self.peek() == Some('.') => {
                self.take(1);
                Nucleus::Group(Formula::new())
            }
            "left" | "right" if self.peek().is_some() => self.nested(Self::nucleus)?,
            "dfrac" => Nucleus::LargeFraction(self.argument("\\dfrac")?, self.argument("\\dfrac")?),
            "frac" | "tfrac" => {
                Nucleus::Fraction(self.argument("\\frac")?, self.argument("\\frac")?)
            }
            "sqrt" if self.peek() == Some('[') => return Err(unknown("\\sqrt[")),
            "sqrt" => Nucleus::Root(self.argument("\\sqrt")?),
            "bmod" => Nucleus::Modulo,
            "mathbb" => {
                let capitals = self.word(name, "capital letters", |it| it.is_ascii_uppercase())?;
                Nucleus::Group(capitals.chars().map(|it| Nucleus::Blackboard(it).alone()).collect())
            }
            "text" if self.peek() == Some('{') => match self.text()? {
                word if word.chars().all(is_upright) => Nucleus::Upright(word),
                text => Nucleus::Text(text),
            },
            "mathrm" | "text" => Nucleus::Upright(
                self.word(name, "letters, digits and spaces", is_upright)?.replace(' ', ""),
            ),
            _ => (Symbol::of_command(name).map(Nucleus::Symbol))
                .or_else(|| NAMES.into_iter().find(|&it| it == name).map(Nucleus::Name))
                .or_else(|| {
                    SPACES
                        .into_iter()
                        .find(|it| it.0 == name)
                        .map(|(it, width)| Nucleus::Space(it, width))
                })
                .ok_or_else(|| unknown(&format!("\\{name}")))?,
        })
    }
}
