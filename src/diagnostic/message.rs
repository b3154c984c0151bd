//! The text of a diagnostic, in which options are kept apart from the words around them.

use std::fmt;

use super::OptionName;

/// Builds a [`Message`] from strings, options and other messages, in order.
macro_rules! message {
    ($($part:expr),+ $(,)?) => {{
        let mut message = $crate::diagnostic::Message::default();
        $(message.push($part);)+
        message
    }};
}

pub(crate) use message;

/// Words, and references to options. It displays with the options as the command spells them.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Message(Vec<Part>);

#[derive(Debug, Clone, PartialEq, Eq)]
enum Part {
    Words(String),
    Option(OptionName),
}

impl Message {
    /// Appends a string, an option or another message.
    pub fn push(&mut self, more: impl Into<Self>) {
        self.0.append(&mut more.into().0);
    }

    /// The messages one after another, with `separator` between each two.
    pub fn join(messages: impl IntoIterator<Item: Into<Self>>, separator: &str) -> Self {
        let mut joined = Self::default();
        for (index, message) in messages.into_iter().enumerate() {
            if index > 0 {
                joined.push(separator);
            }
            joined.push(message);
        }
        joined
    }

    /// The options that it refers to, in order.
    pub fn options(&self) -> impl Iterator<Item = OptionName> {
        self.0.iter().filter_map(|part| match part {
            Part::Option(option) => Some(*option),
            Part::Words(_) => None,
        })
    }

    /// The whole text, with each option as `spell` writes it.
    pub fn spelled(&self, spell: impl Fn(OptionName) -> String) -> String {
        let mut text = String::new();
        for part in &self.0 {
            match part {
                Part::Words(words) => text += words,
                Part::Option(option) => text += &spell(*option),
            }
        }
        text
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.spelled(OptionName::as_flag))
    }
}

impl From<String> for Message {
    fn from(words: String) -> Self {
        Self(vec![Part::Words(words)])
    }
}

impl From<&str> for Message {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<&String> for Message {
    fn from(words: &String) -> Self {
        words.clone().into()
    }
}

impl From<OptionName> for Message {
    fn from(option: OptionName) -> Self {
        Self(vec![Part::Option(option)])
    }
}
