//! Errors and warnings as data, so that each front end can show them in its own way.
//!
//! A [`Diagnostic`] has a message, hints, and a [`Position`] in the user's input. A message refers to an option by
//! identity and never spells it, since the command writes `--max-width` where Python writes `max_width`:
//!
//! ```text
//! Error::input(message![option::REVEAL, " shows every stage, and ", option::STEP, " only one"])
//!     .with_hint("give only one")
//!
//! Diagnostic::warning(format!("the labels are {size} pt, which is too small to print"))
//!     .with_hint(message!["try ", option::LAYOUT.set_to("compact")])
//! ```
//!
//! An [`Error`](crate::Error) is a diagnostic with a kind, and has the same methods for building it.

mod message;
pub mod option;
mod position;

use std::fmt;

pub use message::Message;
pub(crate) use message::message;
pub use option::OptionName;
pub use position::Position;

/// An error or a warning about a tree, a style or a file.
///
/// It displays as one whole message, which spells options as the command does.
/// [`Spelling::format`](crate::Spelling::format) spells them for another front end.
///
/// ```
/// use treeplot::{Batch, Severity};
///
/// let error = Batch::with_names().add("(a,(b,c)d").unwrap_err();
/// let diagnostic = error.diagnostic();
/// assert_eq!(diagnostic.severity(), Severity::Error);
/// assert!(diagnostic.message().contains("never closed"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    severity: Severity,
    message: Message,
    hints: Vec<Hint>,
    position: Option<Position>,
}

/// How serious a [`Diagnostic`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The work could not be done.
    Error,
    /// The work was done, but the result may not be what the user meant.
    Warning,
}

/// Advice on how to fix a problem.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Hint {
    /// The punctuation that joins it to the text before it.
    separator: &'static str,
    message: Message,
}

impl Diagnostic {
    pub(crate) fn error(message: impl Into<Message>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            hints: Vec::new(),
            position: None,
        }
    }

    pub(crate) fn warning(message: impl Into<Message>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, without the hints.
    pub fn message(&self) -> String {
        self.message.to_string()
    }

    /// Each piece of advice on how to fix it.
    pub fn hints(&self) -> Vec<String> {
        self.hints.iter().map(|hint| hint.message.to_string()).collect()
    }

    /// The names of the options that the message and the hints refer to, such as `max-width`. Each comes once.
    pub fn options(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        for option in self.whole_message().options() {
            if !names.contains(&option.name) {
                names.push(option.name);
            }
        }
        names
    }

    /// Where in the input the problem is, if it is at one place.
    pub fn position(&self) -> Option<&Position> {
        self.position.as_ref()
    }

    /// The message followed by its hints, as it is displayed.
    pub(crate) fn whole_message(&self) -> Message {
        let mut whole = self.message.clone();
        for hint in &self.hints {
            whole.push(hint.separator);
            whole.push(hint.message.clone());
        }
        whole
    }

    /// Adds a hint that continues the sentence after a colon.
    pub(crate) fn with_hint(mut self, hint: impl Into<Message>) -> Self {
        self.hints.push(Hint { separator: ": ", message: hint.into() });
        self
    }

    /// Adds a hint that is a sentence of its own.
    pub(crate) fn with_hint_sentence(mut self, hint: impl Into<Message>) -> Self {
        self.hints.push(Hint { separator: ". ", message: hint.into() });
        self
    }

    /// Puts text before the message, such as `"line 3: "`.
    pub(crate) fn with_prefix(mut self, prefix: impl Into<Message>) -> Self {
        self.message = message![prefix.into(), self.message];
        self
    }

    /// Sets the position, unless it already has one. An inner step knows the position more exactly than an outer one.
    pub(crate) fn with_position(mut self, position: Position) -> Self {
        self.position.get_or_insert(position);
        self
    }

    /// Converts a position in `part`, which is a slice of `text`, into one in `text`. A diagnostic with no position so
    /// far points at all of `part`. Nothing changes if `part` is not such a slice.
    pub(crate) fn within(mut self, text: &str, part: &str) -> Self {
        self.position = Position::of_part(text, part, self.position.as_ref()).or(self.position);
        self
    }

    /// Completes the position, if there is one, with its line of `text` and the name of the file that `text` came from.
    /// `file_name` is `None` for an argument or an option's value.
    pub(crate) fn in_source(mut self, file_name: Option<&str>, text: &str) -> Self {
        self.position = self.position.map(|position| position.in_source(file_name, text));
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.whole_message().fmt(formatter)
    }
}

/// A warning, or the text of one that has no hints and refers to no option.
pub trait IntoWarning {
    fn into_warning(self) -> Diagnostic;
}

impl IntoWarning for Diagnostic {
    fn into_warning(self) -> Diagnostic {
        Self { severity: Severity::Warning, ..self }
    }
}

impl IntoWarning for String {
    fn into_warning(self) -> Diagnostic {
        Diagnostic::warning(self)
    }
}
