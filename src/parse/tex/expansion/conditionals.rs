//! Runs TeX's conditionals, such as `\iffalse … \else … \fi`.
//!
//! Many depend on things that only TeX knows. In a document, both branches of such a conditional are read, so that no
//! tree is lost. In a tree, its first branch is read and the conditional is reported.

use super::macros::{Macros, Meaning};
use super::{Context, Expander};
use crate::parse::tex::tokens::{Code, Kind, Token};

/// Commands whose names start with `if`, but that no `\fi` ends.
const NOT_CONDITIONALS: [&str; 2] = ["iff", "ifthenelse"];
/// treeplot's own LaTeX tests these to tell the engines apart. The branch for their absence has the plain character.
const ENGINE_COMMANDS: [&str; 2] = ["Umathchar", "pdfglyphtounicode"];

/// A conditional whose `\fi` has not been read yet.
#[derive(Clone, Copy, PartialEq)]
pub enum OpenConditional {
    /// Its `\else` branch is to be skipped.
    Decided,
    ReadingBothBranches,
}

impl Expander<'_> {
    /// Runs `token` if it is a conditional, `\else` or `\fi`, and returns whether it is.
    pub(super) fn run_conditional(&mut self, token: &Token, macros: &Macros) -> bool {
        match token.command() {
            Some("else") => match self.open_conditionals.last() {
                Some(OpenConditional::Decided) => self.skip_branch(token, macros),
                Some(OpenConditional::ReadingBothBranches) => {}
                None => self.report(token.clone()),
            },
            Some("fi") => {
                if self.open_conditionals.pop().is_none() {
                    self.report(token.clone());
                }
            }
            Some(name) if self.is_conditional(name) => {
                let value = self.evaluate(name, macros);
                if value.is_none() {
                    self.report(token.clone());
                }
                let is_decided = value.is_some() || self.context == Context::Tree;
                self.open_conditionals.push(if is_decided {
                    OpenConditional::Decided
                } else {
                    OpenConditional::ReadingBothBranches
                });
                if value == Some(false) {
                    self.skip_branch(token, macros);
                }
            }
            _ => return false,
        }
        true
    }

    /// Whether the command that has just been read needs a `\fi`. Those that take their branches as arguments do not.
    fn is_conditional(&mut self, name: &str) -> bool {
        if matches!(name, "iftrue" | "iffalse" | "ifmmode") {
            return true;
        }
        name.starts_with("if")
            && !NOT_CONDITIONALS.contains(&name)
            && !self.input.peek().is_some_and(|next| next.is('{'))
    }

    /// Reads a conditional's test. Returns `None` if its value is not known.
    fn evaluate(&mut self, name: &str, macros: &Macros) -> Option<bool> {
        match name {
            "iftrue" => Some(true),
            "iffalse" => Some(false),
            "ifmmode" if self.context == Context::Tree => Some(self.is_math),
            "ifdefined" => {
                let token = self.input.next()?;
                let command = token.command()?;
                if macros.is_defined(command) {
                    Some(true)
                } else if self.context == Context::Tree && ENGINE_COMMANDS.contains(&command) {
                    Some(false)
                } else {
                    None
                }
            }
            "ifx" => {
                let first = self.input.next()?;
                have_same_meaning(&first, &self.input.next()?, macros)
            }
            // This is the usual test of whether an argument is empty.
            "if" if self.input.eat_command("relax").is_some() => {
                self.input.eat_command("detokenize")?;
                let argument = self.input.group()?;
                self.input.eat_command("relax")?;
                Some(argument.is_empty())
            }
            "ifnum" => {
                let left = self.read_integer(macros)?;
                let relation = self.input.next_after_spaces()?.character()?;
                let right = self.read_integer(macros)?;
                match relation {
                    '<' => Some(left < right),
                    '=' => Some(left == right),
                    '>' => Some(left > right),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// Reads digits, or a macro whose body is digits.
    fn read_integer(&mut self, macros: &Macros) -> Option<i64> {
        let first = self.input.peek_after_spaces()?;
        if let Some(Meaning::Macro(definition)) = first.command().and_then(|name| macros.get(name))
        {
            self.input.next();
            return Code::of(&definition.body).trim().parse().ok();
        }

        let is_digit =
            |token: &Token| token.character().is_some_and(|digit| digit.is_ascii_digit());
        let mut digits = Vec::new();
        while let Some(digit) = self.input.next_if(is_digit) {
            digits.push(digit);
        }
        self.input.next_if(Token::is_space);
        Code::of(&digits).parse().ok()
    }

    /// Skips to the `\else` or `\fi` of the innermost open conditional. `start` is the command before the branch.
    fn skip_branch(&mut self, start: &Token, macros: &Macros) {
        let mut inner_conditionals = 0;
        while let Some(token) = self.input.next() {
            let Kind::Command(name) = macros.resolve(&token) else { continue };
            match &**name {
                "else" if inner_conditionals == 0 => return,
                "fi" if inner_conditionals == 0 => {
                    self.open_conditionals.pop();
                    return;
                }
                "fi" => inner_conditionals -= 1,
                // The name after it is not a conditional yet.
                "newif" => {
                    self.input.next();
                }
                _ if matches!(macros.get(name), Some(Meaning::Macro(_))) => {}
                _ if self.is_conditional(name) => inner_conditionals += 1,
                _ => {}
            }
        }
        self.report(start.clone());
    }
}

/// The test of `\ifx`. Two different commands that the author has not defined may be the same or not.
fn have_same_meaning(first: &Token, second: &Token, macros: &Macros) -> Option<bool> {
    let macro_of = |token: &Token| match macros.get(token.command()?) {
        Some(Meaning::Macro(definition)) => Some(definition),
        _ => None,
    };
    match (macro_of(first), macro_of(second)) {
        (Some(first), Some(second)) => Some(Code::of(&first.body) == Code::of(&second.body)),
        (Some(_), None) | (None, Some(_)) => Some(false),
        (None, None) => match (macros.resolve(first), macros.resolve(second)) {
            (first, second) if first == second => Some(true),
            (Kind::Command(_), Kind::Command(_)) => None,
            _ => Some(false),
        },
    }
}
