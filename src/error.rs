//! The library's one error type: a [`Diagnostic`] for the user, and a kind for the program.

use std::io;

use crate::diagnostic::{Diagnostic, IntoWarning, Message, Position, message};

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, as a message for the user and a [kind](Error::kind) for the program.
///
/// Its [diagnostic](Error::diagnostic) has the message's parts: a position, hints and options.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{diagnostic}")]
pub struct Error {
    kind: ErrorKind,
    /// Boxed, so that a `Result` stays small.
    diagnostic: Box<Diagnostic>,
    /// Whether it stands for one tree of a batch, and already says where that tree is.
    replaces_a_tree: bool,
}

/// The broad cause of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text, an option or the format makes no sense.
    Input,
    /// The input or the picture is past a stated size limit.
    TooLarge,
    /// The number is valid, but the arithmetic cannot reach it.
    OutOfReach,
    /// Reading or writing failed.
    Io(io::ErrorKind),
    /// The file to write holds a user's own work, and was left as it is.
    Protected,
    /// The figure has a warning, and the option `strict` is on.
    Strict,
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The message in its parts, for a front end that shows more than one line of text.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// An error of a front end's own, to pass back through the library.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self::of_kind(kind, message.into())
    }

    pub(crate) fn of_kind(kind: ErrorKind, message: impl Into<Message>) -> Self {
        Self { kind, diagnostic: Box::new(Diagnostic::error(message)), replaces_a_tree: false }
    }

    pub(crate) fn input(message: impl Into<Message>) -> Self {
        Self::of_kind(ErrorKind::Input, message)
    }

    pub(crate) fn too_large(message: impl Into<Message>) -> Self {
        Self::of_kind(ErrorKind::TooLarge, message)
    }

    pub(crate) fn out_of_reach(message: impl Into<Message>) -> Self {
        Self::of_kind(ErrorKind::OutOfReach, message)
    }

    /// Says where the error arose: in which argument, line or file.
    #[must_use]
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        self.with_prefix(format!("{place}: "))
    }

    /// Points the error at `part`, which must be a slice of `text`, the contents of the named file. If it already
    /// has a position, that is taken to be one in `part`.
    #[must_use]
    pub fn in_file(self, file_name: &str, text: &str, part: &str) -> Self {
        self.within(text, part).in_source(Some(file_name), text)
    }

    /// Adds a front end's own advice, as a sentence after the message.
    #[must_use]
    pub fn with_advice(self, sentence: impl Into<String>) -> Self {
        self.with_hint_sentence(sentence.into())
    }

    /// Says which line of the input the error is about, both in its message and as its position.
    pub(crate) fn at_line(self, line: usize) -> Self {
        self.with_prefix(message!["line ", line.to_string(), ": "])
            .with_position(Position::whole_line(line))
    }

    /// Adds a hint that continues the message's sentence after a colon.
    pub(crate) fn with_hint(self, hint: impl Into<Message>) -> Self {
        self.map(|diagnostic| diagnostic.with_hint(hint))
    }

    /// Adds a hint that is a sentence of its own.
    pub(crate) fn with_hint_sentence(self, hint: impl Into<Message>) -> Self {
        self.map(|diagnostic| diagnostic.with_hint_sentence(hint))
    }

    pub(crate) fn with_prefix(self, prefix: impl Into<Message>) -> Self {
        self.map(|diagnostic| diagnostic.with_prefix(prefix))
    }

    pub(crate) fn with_position(self, position: Position) -> Self {
        self.map(|diagnostic| diagnostic.with_position(position))
    }

    /// For an error that was found while reading `part`, which is a slice of `text`: makes the position one in `text`.
    pub(crate) fn within(self, text: &str, part: &str) -> Self {
        self.map(|diagnostic| diagnostic.within(text, part))
    }

    /// Gives the position, if there is one, its line of `text` and the name of the file that `text` came from.
    pub(crate) fn in_source(self, file_name: Option<&str>, text: &str) -> Self {
        self.map(|diagnostic| diagnostic.in_source(file_name, text))
    }

    /// The same problem as a warning, where the work can go on without the faulty part.
    pub(crate) fn into_warning(self) -> Diagnostic {
        (*self.diagnostic).into_warning()
    }

    /// Marks it as the error of one tree, which does not stop the other trees of its batch.
    pub(crate) fn replacing_a_tree(self) -> Self {
        Self { replaces_a_tree: true, ..self }
    }

    pub(crate) fn replaces_a_tree(&self) -> bool {
        self.replaces_a_tree
    }

    fn map(self, change: impl FnOnce(Diagnostic) -> Diagnostic) -> Self {
        Self { diagnostic: Box::new(change(*self.diagnostic)), ..self }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(ErrorKind::Io(error.kind()), error.to_string())
    }
}

/// Quotes the user's text for a message: short, and with nothing that a terminal would obey.
pub(crate) fn quote(text: &str) -> String {
    /// This many characters are enough to recognise the text by.
    const SHOWN: usize = 60;

    let mut quoted = String::from("`");
    for character in text.chars().take(SHOWN) {
        if character.is_control() {
            quoted.extend(character.escape_default());
        } else {
            quoted.push(character);
        }
    }
    if text.chars().nth(SHOWN).is_some() {
        quoted.push('…');
    }
    quoted + "`"
}

impl From<std::convert::Infallible> for Error {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}
