//! Parses the value of the `link` option, such as `6 -> root: dashed`. A link is an extra curve between two nodes.
//!
//! This file splits the value at the arrow and the colon. `nodes` parses the two ends, and `style::keys` the keys.
//! Each error has its position in the whole value. `resolve` finds the two nodes, and `layout` routes the curve.

use std::fmt;
use std::str::FromStr;

use super::Nodes;
use super::nodes::split_outside_quotes;
use super::style_rule::KEYS_SEPARATOR;
use crate::error::{Error, Result, quote};
use crate::style::keys::{apply_to_line, check_balanced, check_length, pairs};
use crate::style::{LineKeys, Tips};
use crate::text;

/// A curve between two nodes, around the others: `A -> B`, or `A -> B: KEYS`.
///
/// `A` and `B` are [`Nodes`]. In place of `->` may stand `<-`, `<->` or `-`. The keys are those of an edge, and `label`.
///
/// ```
/// use treeplot::{Figure, Options, Tree};
///
/// let mut options = Options::default();
/// options.link.push("root.T -> root.O: dashed, label=next".parse()?);
/// let figure = Figure::tree(&Tree::from_number(2)?, &options)?;
/// let link = figure.placed()?.links().next().unwrap();
/// assert_eq!((link.from, link.to, link.label), (1, 2, Some("next")));
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Link {
    /// The nodes before and after the arrow, whichever way that points.
    pub(crate) ends: [Nodes; 2],
    pub(crate) keys: LineKeys,
    /// The link as it was typed, trimmed.
    text: String,
}

/// The arrows with the arrowheads that they give, in the order that they are tried.
/// Those with spaces come first, since a name may contain the others.
const ARROWS: [(&str, Tips); 8] = [
    (" <-> ", Tips::BOTH),
    (" -> ", Tips::FORWARD),
    (" <- ", Tips::BACKWARD),
    (" -- ", Tips::NONE),
    (" - ", Tips::NONE),
    ("<->", Tips::BOTH),
    ("->", Tips::FORWARD),
    ("<-", Tips::BACKWARD),
];

impl FromStr for Link {
    type Err = Error;

    fn from_str(value: &str) -> Result<Self> {
        check_length(value)?;
        let text = value.trim();
        let (ends, key_list) = split_ends_from_keys(text);
        let Some((from, tips, to)) = split_at_arrow(ends) else {
            let hint =
                "write two nodes with ->, <-, <-> or - between them, as in `6 -> root: dashed`";
            return Err(not_a_link(text).with_hint(hint).within(value, ends));
        };

        let keys = parse_keys(key_list, tips).map_err(|error| error.within(value, key_list))?;
        let ends = [Nodes::parse_within(value, from)?, Nodes::parse_within(value, to)?];
        Ok(Self { ends, keys, text: text.into() })
    }
}

/// Splits `A -> B: KEYS` into `A -> B` and `KEYS`. The second is empty if there are no keys.
fn split_ends_from_keys(text: &str) -> (&str, &str) {
    split_outside_quotes(text, KEYS_SEPARATOR).unwrap_or((text, ""))
}

/// Returns the first node, the arrowheads and the second node, or `None` if there is no arrow.
fn split_at_arrow(ends: &str) -> Option<(&str, Tips, &str)> {
    for (arrow, tips) in ARROWS {
        if let Some((from, to)) = split_outside_quotes(ends, arrow) {
            return Some((from, tips, to));
        }
    }
    None
}

/// Parses a link's keys, which may override the `tips` of its arrow.
fn parse_keys(list: &str, tips: Tips) -> Result<LineKeys> {
    check_balanced(list)?;
    let mut keys = LineKeys { tips: Some(tips), ..LineKeys::default() };
    apply_to_line(&mut keys, list)?;
    Ok(keys)
}

fn not_a_link(text: &str) -> Error {
    Error::input(format!("{} is not a link", quote(text)))
}

impl Link {
    /// A link from the node with the first name to the node with the second. Nodes get names from the key `name`.
    pub(crate) fn between(names: [&str; 2], keys: LineKeys) -> Self {
        Self { ends: names.map(Nodes::named), keys, text: names.join(" -> ") }
    }

    /// How to write the link, if its keys were taken for part of its second node, as in `9 -> 15 dashed`.
    pub(crate) fn correction(&self) -> Option<String> {
        let [_, second_end] = &self.ends;
        let before_end = self.text.strip_suffix(second_end.text.as_str())?;

        for (index, _) in second_end.text.match_indices([' ', ':', ',', '[']) {
            let (node, rest) = second_end.text.split_at(index);
            let keys = rest.trim_matches([' ', ':', ',', '[', ']']);
            if !keys.is_empty() && apply_to_line(&mut LineKeys::default(), keys).is_ok() {
                let corrected = quote(&format!("{before_end}{node}: {keys}"));
                return Some(format!("keys follow a colon and a space, as in {corrected}"));
            }
        }
        None
    }

    /// The error for a link that has a [correction](Self::correction).
    pub(super) fn missing_colon_error(&self) -> Option<Error> {
        let correction = self.correction()?;
        let [_, second_end] = &self.ends;
        Some(second_end.locate(not_a_link(&self.text).with_hint(correction)))
    }

    /// Refuses a label that no format could show. With `math`, `$…$` is a formula.
    pub(super) fn check_label(&self, math: bool) -> Result<()> {
        let Some(label) = &self.keys.label else { return Ok(()) };
        let Err(error) = text::check(label, "a label", math) else { return Ok(()) };

        let [first_end, _] = &self.ends;
        let value = first_end.option_value();
        let (_, key_list) = split_ends_from_keys(value.trim());
        match pairs(key_list).into_iter().rfind(|(name, _)| name.eq_ignore_ascii_case("label")) {
            Some((_, Some(typed_label))) => Err(error.within(value, typed_label)),
            _ => Err(error),
        }
    }
}

impl fmt::Display for Link {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
