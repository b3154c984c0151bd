//! The table of an author's macros, and the substitution of a macro's arguments into its body.

use std::rc::Rc;

use crate::parse::tex::scoped::ScopedMap;
use crate::parse::tex::text::is_known_command;
use crate::parse::tex::tokens::{Kind, Origin, Token};

/// What the author has defined a command to be.
#[derive(Clone)]
pub enum Meaning {
    Macro(Rc<Macro>),
    /// `\let` made it the same as a character, or as a command that the author had not defined.
    Token(Kind),
    /// Its definition is of a kind that is not read, such as one with delimited arguments.
    Unsupported,
}

#[derive(Default)]
pub struct Macro {
    pub parameter_count: usize,
    /// If this is set, the first argument is optional.
    pub default_argument: Option<Vec<Token>>,
    pub body: Vec<Token>,
    /// Whether it has to be expanded outside a tree, because it leads to a tree or a setting, or hides one.
    pub affects_document: bool,
    /// Whether its body, or that of a macro which it calls, starts a tree.
    pub leads_to_tree: bool,
}

/// A part of a macro's expansion.
enum Piece<'a> {
    Token(&'a Token),
    Argument(&'a [Token]),
}

impl Macro {
    /// The body, with the argument for each of `#1` to `#9`, and one `#` for each `##`.
    fn pieces<'a>(&'a self, arguments: &'a [Vec<Token>]) -> impl Iterator<Item = Piece<'a>> {
        let mut tokens = self.body.iter().peekable();
        std::iter::from_fn(move || {
            let token = tokens.next()?;
            if token.is('#') && tokens.next_if(|next| next.is('#')).is_none() {
                let number = tokens.peek().and_then(|next| next.character()?.to_digit(10));
                let index = number.and_then(|number| (number as usize).checked_sub(1));
                if let Some(argument) = index.and_then(|index| arguments.get(index)) {
                    tokens.next();
                    return Some(Piece::Argument(argument));
                }
            }
            Some(Piece::Token(token))
        })
    }

    /// The number of tokens that [`Self::expanded`] would return.
    pub fn expanded_length(&self, arguments: &[Vec<Token>]) -> usize {
        let length_of = |piece: Piece<'_>| match piece {
            Piece::Token(_) => 1,
            Piece::Argument(tokens) => tokens.len(),
        };
        self.pieces(arguments).map(length_of).sum()
    }

    /// The expansion of a call at `offset`.
    pub fn expanded(
        &self,
        arguments: &[Vec<Token>],
        offset: usize,
        origin: &Rc<Origin>,
    ) -> Vec<Token> {
        let mut tokens = Vec::with_capacity(self.body.len());
        for piece in self.pieces(arguments) {
            match piece {
                Piece::Token(token) => tokens.push(Token {
                    kind: token.kind.clone(),
                    offset,
                    origin: Some(Rc::clone(origin)),
                }),
                Piece::Argument(argument) => tokens.extend_from_slice(argument),
            }
        }
        tokens
    }
}

/// The macros in force at one point of the source.
pub struct Macros {
    pub meanings: ScopedMap<Meaning>,
}

impl Default for Macros {
    fn default() -> Self {
        let mut meanings = ScopedMap::default();
        for name in ["empty", "@empty"] {
            meanings.insert(name, Meaning::Macro(Rc::default()));
        }
        meanings.insert("space", Meaning::Token(Kind::Space));
        Self { meanings }
    }
}

impl Macros {
    pub(super) fn get(&self, name: &str) -> Option<&Meaning> {
        self.meanings.get(name)
    }

    /// Whether the author has defined the command, or treeplot draws it. A package that is not read may define others.
    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.get(name).is_some() || is_known_command(name)
    }

    /// Whether `token` is, or came from, a macro that starts a tree.
    pub fn leads_to_tree(&self, token: &Token) -> bool {
        let outermost =
            token.origin.as_ref().map(|origin| &*origin.outermost_macro).or(token.command());
        matches!(outermost.and_then(|name| self.get(name)), Some(Meaning::Macro(definition)) if definition.leads_to_tree)
    }

    /// Whether `token` is a macro with no parameters.
    pub(super) fn is_a_constant(&self, token: &Token) -> bool {
        let meaning = token.command().and_then(|name| self.get(name));
        matches!(meaning, Some(Meaning::Macro(definition)) if definition.parameter_count == 0)
    }

    /// The token that `\let` made `token` stand for, or else its own kind.
    pub(super) fn resolve<'a>(&'a self, token: &'a Token) -> &'a Kind {
        match token.command().and_then(|name| self.get(name)) {
            Some(Meaning::Token(kind)) => kind,
            _ => &token.kind,
        }
    }
}
