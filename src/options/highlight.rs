//! What `--highlight` takes.

use std::fmt;
use std::str::FromStr;

use super::nodes::unquoted;
use super::{Nodes, Scope};
use crate::error::{Error, Result, quote};
use crate::style::Color;

/// Nodes to make stand out: `[path:|subtree:]NODES[=COLOUR]`, as in `path:root.O.T=teal`.
///
/// See [`Nodes`] for the choices. Without a colour, it takes the next of a palette that is safe for
/// colour-blind readers.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Highlight {
    pub(crate) scope: Scope,
    pub(crate) nodes: Nodes,
    pub(crate) color: Option<Color>,
}

impl FromStr for Highlight {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // What follows the last `=` is part of a name, unless it is a colour.
        let with_color =
            text.trim().rsplit_once('=').and_then(|(a, b)| Some((a, b.trim().parse().ok()?)));
        let (choice, color) = with_color.map_or((text.trim(), None), |(a, b)| (a, Some(b)));
        if color.and_then(Color::translucency).is_some() {
            return Err(Error::input(format!(
                "{} needs an opaque colour, to show on any page",
                quote(text)
            )));
        }
        let (scope, nodes) = Scope::split(choice);
        Ok(Self { scope, nodes: nodes.parse()?, color })
    }
}

impl fmt::Display for Highlight {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.scope.prefix(), self.nodes)?;
        self.color.map_or(Ok(()), |color| write!(formatter, "={color}"))
    }
}

impl Highlight {
    /// Why the end of its text is no colour, if it looks as if one was meant.
    pub(crate) fn color_error(&self) -> Option<Error> {
        let text = &self.nodes.text;
        let (_, color) =
            text.rsplit_once('=').filter(|_| self.color.is_none() && unquoted(text).is_none())?;
        color.trim().parse::<Color>().err().filter(|_| self.nodes.likely_slip().is_none())
    }

    /// What a legend calls it.
    pub(crate) fn in_words(&self) -> String {
        match self.scope {
            Scope::Nodes => self.nodes.to_string(),
            Scope::Path => format!("path to {}", self.nodes),
            Scope::Subtree => format!("subtree of {}", self.nodes),
        }
    }
}
