//! Parses the source of a formula, such as `\frac{x^2}{2}`, into a [`Formula`] by recursive descent.
//!
//! It accepts only the subset of TeX's mathematics that every output format can typeset. Anything else is an error.
//!
//! As in TeX, a formula is a list of *atoms*. Each is a *nucleus*, such as a symbol or a group, with optional
//! *scripts*: a superscript and a subscript.

use super::formula::{Atom, ESCAPED_IN_TEXT, Formula, Nucleus, TEXT_STYLES, TextStyle};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::text::symbols::{BLACKBOARD, NAMES, SPACES, SUPERSCRIPTS, Symbol, counterpart};

const ALPHABETS: [&str; 5] = ["mathit", "mathbf", "mathtt", "mathsf", "mathcal"];
const ACCENTS: [&str; 7] = ["overline", "bar", "hat", "tilde", "underline", "sout", "boxed"];
/// LaTeX needs a backslash before these in `\text{…}`. Here it is optional.
const OPTIONALLY_ESCAPED_IN_TEXT: &str = "%#&_";

/// Parses `source`, which has no `$` marks around it.
pub fn parse(source: &str) -> Result<Formula> {
    let mut parser = Parser { rest: source, depth: 0 };
    parser
        .whole_formula()
        .map_err(|error| error.at(format_args!("in the formula {}", quote(source))))
}

struct Parser<'a> {
    /// The source that has not been read yet.
    rest: &'a str,
    /// The number of groups and arguments that are open. It is limited so that the stack cannot overflow.
    depth: usize,
}

enum Script {
    Super(Formula),
    Sub(Formula),
}

impl<'a> Parser<'a> {
    /// Skips any spaces, and returns the next character without taking it.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|character| !is_wanted(character)).unwrap_or(self.rest.len()))
    }

    fn take_closing_brace(&mut self) -> Result<()> {
        self.rest = self.rest.strip_prefix('}').ok_or_else(unclosed_brace)?;
        Ok(())
    }

    /// Calls `read` one level deeper.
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

    fn whole_formula(&mut self) -> Result<Formula> {
        let formula = self.formula()?;
        if !self.rest.is_empty() {
            return Err(Error::input("a `}` closes nothing"));
        }
        Ok(formula)
    }

    /// Reads atoms up to a `}` or the end.
    fn formula(&mut self) -> Result<Formula> {
        let mut formula = Formula::new();
        while let Some(next) = self.peek().filter(|&next| next != '}') {
            let atom = match self.script(next)? {
                Some(script) => {
                    // A script with nothing before it attaches to an empty group.
                    let base = formula.pop().unwrap_or(Nucleus::Group(Formula::new()).into_atom());
                    attach(base, script)?
                }
                None => self.nucleus()?.into_atom(),
            };
            formula.push(atom);
        }
        Ok(formula)
    }

    /// Reads the script that starts with the character `next`. If none does, it reads nothing and returns `Ok(None)`.
    fn script(&mut self, next: char) -> Result<Option<Script>> {
        let script = match next {
            '^' => {
                let mark = self.take(1);
                Script::Super(self.argument(mark)?)
            }
            '_' => {
                let mark = self.take(1);
                Script::Sub(self.argument(mark)?)
            }
            _ if implicit_superscript(next).is_some() => {
                let typed = self.take_while(|character| implicit_superscript(character).is_some());
                let symbols =
                    typed.chars().filter_map(implicit_superscript).filter_map(Symbol::of_character);
                Script::Super(symbols.map(|symbol| Nucleus::Symbol(symbol).into_atom()).collect())
            }
            _ => return Ok(None),
        };
        Ok(Some(script))
    }

    /// Reads a group or a single nucleus. `owner` is the command or the script's mark, for the error.
    fn argument(&mut self, owner: &str) -> Result<Formula> {
        let nucleus = match self.peek() {
            None | Some('}' | '^' | '_') => {
                return Err(Error::input(format!("{} lacks what it applies to", quote(owner))));
            }
            // `nucleus` adds a level of depth for braces itself.
            Some('{') => self.nucleus()?,
            Some(_) => self.nested(Self::nucleus)?,
        };
        Ok(match nucleus {
            Nucleus::Group(formula) => formula,
            single => vec![single.into_atom()],
        })
    }

    /// Reads a group, a command or a character. The caller has checked that one follows.
    fn nucleus(&mut self) -> Result<Nucleus> {
        let first = self.peek().unwrap_or(' ');
        let typed = self.take(first.len_utf8());
        match first {
            '{' => {
                let inside = self.nested(Self::formula)?;
                self.take_closing_brace()?;
                Ok(Nucleus::Group(inside))
            }
            '\\' => self.command(),
            _ => character_nucleus(first).ok_or_else(|| unsupported(typed)),
        }
    }

    /// Reads a command and its arguments, after the backslash.
    fn command(&mut self) -> Result<Nucleus> {
        let name = self.command_name();
        if let Some(alphabet) = ALPHABETS.into_iter().find(|&alphabet| alphabet == name) {
            return Ok(Nucleus::Alphabet(alphabet, self.argument(alphabet)?));
        }
        if let Some(accent) = ACCENTS.into_iter().find(|&accent| accent == name) {
            return Ok(Nucleus::Accented(accent, self.argument(accent)?));
        }
        if TEXT_STYLES.contains(&name) {
            return self.styled_text(name);
        }

        Ok(match name {
            // Unlike TeX's, these do not enlarge their brackets. A dot stands for no bracket.
            "left" | "right" if self.peek() == Some('.') => {
                self.take(1);
                Nucleus::Group(Formula::new())
            }
            "left" | "right" if self.peek().is_some() => self.nested(Self::nucleus)?,
            "dfrac" => Nucleus::LargeFraction(self.argument("\\dfrac")?, self.argument("\\dfrac")?),
            "frac" | "tfrac" => {
                Nucleus::Fraction(self.argument("\\frac")?, self.argument("\\frac")?)
            }
            "sqrt" if self.peek() == Some('[') => return Err(unsupported("\\sqrt[")),
            "sqrt" => Nucleus::Root(self.argument("\\sqrt")?),
            "bmod" => Nucleus::Modulo,
            "mathbb" => {
                let letters =
                    self.word(name, "capital letters", |letter| letter.is_ascii_uppercase())?;
                let atoms = letters.chars().map(|letter| Nucleus::Blackboard(letter).into_atom());
                Nucleus::Group(atoms.collect())
            }
            "text" if self.peek() == Some('{') => match self.braced_text()? {
                word if word.chars().all(is_upright) => Nucleus::Upright(word),
                text => Nucleus::Text(text),
            },
            "mathrm" | "text" => {
                let word = self.word(name, "letters, digits and spaces", is_upright)?;
                Nucleus::Upright(word.replace(' ', ""))
            }
            _ => command_nucleus(name).ok_or_else(|| unsupported(&format!("\\{name}")))?,
        })
    }

    /// As in TeX, a name is a run of letters, or one other character.
    fn command_name(&mut self) -> &'a str {
        match self.take_while(|character| character.is_ascii_alphabetic()) {
            "" => self.take(self.rest.chars().next().map_or(0, char::len_utf8)),
            letters => letters,
        }
    }

    /// Reads the argument of a command that allows only some characters. `allowed` describes those, for the error.
    fn word(
        &mut self,
        command: &str,
        allowed: &str,
        is_allowed: fn(char) -> bool,
    ) -> Result<&'a str> {
        let error = || Error::input(format!("\\{command} takes only {allowed}"));
        let word = match self.peek().ok_or_else(error)? {
            '{' => {
                self.take(1);
                let word = self.take_while(|character| character != '}');
                self.take_closing_brace()?;
                word
            }
            single => self.take(single.len_utf8()),
        };
        if word.chars().all(is_allowed) { Ok(word) } else { Err(error()) }
    }

    /// Reads an argument such as that of `\text`, from its opening brace, and removes its escapes.
    fn braced_text(&mut self) -> Result<String> {
        self.take(1);
        let mut characters = self.rest.chars();
        let mut text = String::new();
        loop {
            match characters.next().ok_or_else(unclosed_brace)? {
                '}' => break,
                '{' => {
                    return Err(
                        Error::input("\\text takes only text").with_hint("write a brace as \\{")
                    );
                }
                '\\' => match characters.next() {
                    Some(escaped) if can_be_escaped(escaped) => text.push(escaped),
                    _ => return Err(Error::input("\\text takes only text, and no command")),
                },
                other => text.push(other),
            }
        }
        self.rest = characters.as_str();
        Ok(text)
    }

    /// Reads the argument of a style's command. It is text, or just another such command, as in `\textbf{\textit{a}}`.
    fn styled_text(&mut self, outer_command: &str) -> Result<Nucleus> {
        let mut style = TextStyle::of(outer_command);
        let mut open_braces = 0;
        while let Some(command) = self.take_inner_style() {
            let is_on = true;
            style = style.with(command, is_on);
            open_braces += 1;
        }

        if self.peek() != Some('{') {
            return Err(Error::input(format!("\\{outer_command} takes text in braces")));
        }
        let text = self.braced_text()?;
        for _ in 0..open_braces {
            self.take_closing_brace()?;
        }
        Ok(Nucleus::Styled(style, text))
    }

    /// Takes an opening brace and a style's command, if those come next, and returns the command's name.
    fn take_inner_style(&mut self) -> Option<&'static str> {
        let after_backslash = self.rest.trim_start().strip_prefix("{\\")?;
        let command = TEXT_STYLES.into_iter().find(|name| after_backslash.starts_with(name))?;
        self.rest = &after_backslash[command.len()..];
        Some(command)
    }
}

/// Gives `atom` the script, unless it already has one in that place.
fn attach(mut atom: Atom, script: Script) -> Result<Atom> {
    let previous = match script {
        Script::Super(formula) => atom.superscript.replace(formula),
        Script::Sub(formula) => atom.subscript.replace(formula),
    };
    if previous.is_some() {
        return Err(
            Error::input("a symbol has two scripts in one place").with_hint("group them with { }")
        );
    }
    Ok(atom)
}

/// For a character that is a superscript without `^`, such as `'` or `²`, returns the character that is raised.
fn implicit_superscript(character: char) -> Option<char> {
    if character == '\'' { Some('′') } else { counterpart(SUPERSCRIPTS, character) }
}

/// The meaning of a character that is typed directly.
fn character_nucleus(character: char) -> Option<Nucleus> {
    if let Some(letter) = counterpart(BLACKBOARD, character) {
        return Some(Nucleus::Blackboard(letter));
    }
    Symbol::of_character(character).map(Nucleus::Symbol)
}

/// The meaning of a command that takes no argument: a symbol, a function's name or a space.
fn command_nucleus(name: &str) -> Option<Nucleus> {
    if let Some(symbol) = Symbol::of_command(name) {
        return Some(Nucleus::Symbol(symbol));
    }
    if let Some(function) = NAMES.into_iter().find(|&function| function == name) {
        return Some(Nucleus::Name(function));
    }
    let (command, width) = SPACES.into_iter().find(|&(command, _)| command == name)?;
    Some(Nucleus::Space(command, width))
}

/// Whether TeX's `\mathrm` typesets it as text would.
fn is_upright(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == ' '
}

fn can_be_escaped(character: char) -> bool {
    ESCAPED_IN_TEXT.contains(character) || OPTIONALLY_ESCAPED_IN_TEXT.contains(character)
}

fn unclosed_brace() -> Error {
    Error::input("a `{` is never closed")
}

fn unsupported(source: &str) -> Error {
    Error::input(format!(
        "{} is not in the mathematics that treeplot sets: that is scripts, \\frac, \\sqrt, Greek, \
         the usual operators, \\mathbb and \\mathrm",
        quote(source)
    ))
}
