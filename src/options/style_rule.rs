//! What `--style` takes.

use std::fmt;
use std::str::FromStr;

use super::{Nodes, Scope};
use crate::error::{Error, Result, quote};
use crate::style::StyleKeys;

/// A look for some nodes: `[path:|subtree:]NODES: KEYS`. See [`Nodes`] and [`StyleKeys`].
///
/// ```
/// use treeplot::{Figure, NodeShape, Options, Tree};
///
/// let mut options = Options::default();
/// options.style.push("leaves: rectangle, fill=gray!20".parse()?);
/// let figure = Figure::tree(&Tree::from_number(2)?, &options)?;
/// let shapes: Vec<NodeShape> = figure.placed()?.nodes().map(|node| node.shape).collect();
/// assert_eq!(shapes, [NodeShape::Circle, NodeShape::Rectangle, NodeShape::Rectangle]);
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct StyleRule {
    pub(crate) scope: Scope,
    pub(crate) nodes: Nodes,
    pub(crate) keys: StyleKeys,
}

/// What stands before and after the first `mark` that is not in a quoted name.
pub fn split_after_nodes<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    let is_in_quotes = |before: &str| {
        let opens = |(at, _): &(usize, &str)| {
            before[..*at].is_empty() || before[..*at].ends_with([' ', ':', '>', '-'])
        };
        before
            .match_indices('\'')
            .find(opens)
            .is_some_and(|(at, _)| before[at..].matches('\'').count() % 2 == 1)
    };
    let at = text
        .match_indices(mark)
        .map(|found| found.0)
        .find(|&at| !is_in_quotes(&text[..at]))
        .or_else(|| text.find(mark).filter(|_| text.matches('\'').count() % 2 == 1))?;
    Some((&text[..at], &text[at + mark.len()..]))
}

impl FromStr for StyleRule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        crate::style::keys::check_length(text)?;
        let (choice, keys) = split_after_nodes(text.trim(), ": ").ok_or_else(|| {
            Error::input(format!(
                "{} is not a style: write the nodes, a colon, a space and the keys, as in `leaves: fill=gray!20`",
                quote(text)
            ))
        })?;
        let (scope, nodes) = Scope::split(choice);
        Ok(Self { scope, nodes: nodes.parse()?, keys: keys.parse()? })
    }
}

impl fmt::Display for StyleRule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}: {}", self.scope.prefix(), self.nodes, self.keys)
    }
}
