//! Parses the value of the `style` option, such as `leaves: rectangle, fill=red`.
//!
//! This file only splits the value. `nodes` parses the part before the colon, and `style::keys` the part after it.
//! Each error has its position in the whole value. `resolve` applies the rule to a tree.

use std::fmt;
use std::str::FromStr;

use super::nodes::split_outside_quotes;
use super::{Nodes, Scope};
use crate::error::{Error, Result, quote};
use crate::style::{StyleKeys, keys};

/// A style for some nodes: `[path:|subtree:]NODES: KEYS`. See [`Nodes`] and [`StyleKeys`].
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

/// Separates a choice of nodes from its keys. The space distinguishes it from the colon in `path:6`.
pub const KEYS_SEPARATOR: &str = ": ";

impl FromStr for StyleRule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        keys::check_length(text)?;
        let Some((choice, key_list)) = split_outside_quotes(text.trim(), KEYS_SEPARATOR) else {
            let hint =
                "write the nodes, a colon, a space and the keys, as in `leaves: fill=gray!20`";
            let error = Error::input(format!("{} is not a style", quote(text)));
            return Err(error.with_hint(hint).within(text, text.trim()));
        };

        let (scope, nodes) = Scope::split(choice);
        let nodes = Nodes::parse_within(text, nodes)?;
        let keys = StyleKeys::from_str(key_list).map_err(|error| error.within(text, key_list))?;
        Ok(Self { scope, nodes, keys })
    }
}

impl StyleRule {
    /// Points an error about one of the rule's texts, such as a label, at that text in the option's value.
    pub(super) fn locate_text_error(&self, error: Error, math: bool) -> Error {
        let value = self.nodes.option_value();
        let Some((_, key_list)) = split_outside_quotes(value.trim(), KEYS_SEPARATOR) else {
            return error;
        };
        keys::locate_text_error(error, key_list, math).within(value, key_list)
    }
}

impl fmt::Display for StyleRule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}: {}", self.scope.prefix(), self.nodes, self.keys)
    }
}
