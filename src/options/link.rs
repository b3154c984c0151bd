//! What `--link` takes.

use std::fmt;
use std::str::FromStr;

use super::style_rule::split_after_nodes;
use super::{Choice, Nodes};
use crate::error::{Error, Result, quote};
use crate::style::keys::{apply_to_line, check_balanced, check_length};
use crate::style::{LineKeys, Tips};

/// A curve between two nodes, round the others: `A -> B`, or `A -> B: KEYS`.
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
    pub(crate) ends: [Nodes; 2],
    pub(crate) keys: LineKeys,
    text: String,
}

/// Those with spaces come first, since a name may hold the others.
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

    fn from_str(text: &str) -> Result<Self> {
        check_length(text)?;
        let text = text.trim();
        let (ends, listed) = split_after_nodes(text, ": ").unwrap_or((text, ""));
        let parted = |(arrow, tips): (&str, Tips)| Some((split_after_nodes(ends, arrow)?, tips));
        let ((from, to), tips) = ARROWS.into_iter().find_map(parted).ok_or_else(|| {
            Error::input(format!("{} is not a link: write two nodes with ->, <-, <-> or - between them, as in `6 -> root: dashed`", quote(text)))
        })?;
        let mut keys = LineKeys { tips: Some(tips), ..LineKeys::default() };
        check_balanced(listed)?;
        apply_to_line(&mut keys, listed)?;
        Ok(Self { ends: [from.parse()?, to.parse()?], keys, text: text.into() })
    }
}

impl Link {
    /// How to write the link, if its keys were taken for part of its second node, as in `9 -> 15 dashed`.
    pub(crate) fn correction(&self) -> Option<String> {
        let second_end = &self.ends[1].text;
        let before_end = self.text.strip_suffix(second_end.as_str())?;
        for (position, _) in second_end.match_indices([' ', ':', ',', '[']) {
            let (node, rest) = second_end.split_at(position);
            let keys = rest.trim_matches([' ', ':', ',', '[', ']']);
            if !keys.is_empty() && apply_to_line(&mut LineKeys::default(), keys).is_ok() {
                let corrected = format!("{before_end}{node}: {keys}");
                return Some(format!(
                    "keys follow a colon and a space, as in {}",
                    quote(&corrected)
                ));
            }
        }
        None
    }

    /// Between the nodes that the key `name` has given these names.
    pub(crate) fn between(names: [&str; 2], keys: LineKeys) -> Self {
        let ends = names.map(|name| Nodes { choice: Choice::Named, text: name.into() });
        Self { ends, keys, text: names.join(" -> ") }
    }
}

impl fmt::Display for Link {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
