//! Parses the value of the `highlight` option, such as `path:6=teal`.
//!
//! This file splits off the colour, and `nodes` parses the rest. Each error has its position in the whole value.
//! `resolve` marks the highlighted nodes and edges of a tree.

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
        let mut choice = text.trim();
        let mut color = None;

        // What follows the last `=` is part of a name, unless it is a colour.
        if let Some((before, after)) = choice.rsplit_once('=')
            && let Ok(parsed) = after.trim().parse::<Color>()
        {
            if parsed.translucency().is_some() {
                let problem =
                    format!("{} needs an opaque colour, to show on any page", quote(text));
                return Err(Error::input(problem).within(text, after.trim()));
            }
            choice = before;
            color = Some(parsed);
        }

        let (scope, nodes) = Scope::split(choice);
        Ok(Self { scope, nodes: Nodes::parse_within(text, nodes)?, color })
    }
}

impl fmt::Display for Highlight {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.scope.prefix(), self.nodes)?;
        if let Some(color) = self.color {
            write!(formatter, "={color}")?;
        }
        Ok(())
    }
}

impl Highlight {
    /// The error in its colour, if it ends in an invalid one that was taken for part of a name, as in `6=rde`.
    pub(crate) fn color_error(&self) -> Option<Error> {
        let text = &self.nodes.text;
        if self.color.is_some() || unquoted(text).is_some() {
            return None;
        }
        let (_, color) = text.rsplit_once('=')?;
        let error = color.trim().parse::<Color>().err()?;
        if self.nodes.likely_mistake().is_some() {
            return None;
        }

        let (_, typed_color) = self.nodes.as_typed().rsplit_once('=')?;
        Some(error.within(self.nodes.option_value(), typed_color.trim()))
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
