//! The keys of a style, which are TikZ's and forest's.

mod advice;
mod braces;
mod chosen;
mod list;
mod table;
pub mod values;

use std::fmt;
use std::str::FromStr;

pub use braces::check_balanced;
pub use chosen::{
    Dash, EdgeShape, ExternalLabel, FontKeys, LineKeys, NodeKeys, NodeShape, Note, NoteSide,
    StrokeKeys, Tips,
};
pub use list::{first_item, pairs, without_braces};

use super::Color;
use crate::choices::Format;
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;
use crate::text::{self, template};
use table::{Action, AlsoIn, Key};

/// How a node and the edge to it look, as in `rectangle, fill=gray!20, edge={dashed}`.
///
/// The keys are TikZ's and forest's, and `docs/styles.md` lists them. A [`StyleRule`](crate::StyleRule) gives them to
/// nodes of any tree, and [`LabeledTree::styled`](crate::LabeledTree::styled) to one node of your own.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct StyleKeys(String);

/// The name of a key that was used, and the formats that show it.
pub type Used = (&'static str, AlsoIn);

impl FromStr for StyleKeys {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        check_length(text)?;
        braces::check_node_keys(text)?;
        apply_to_node(&mut NodeKeys::default(), text).map(|_| Self(text.trim().into()))
    }
}

impl fmt::Display for StyleKeys {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl StyleKeys {
    pub(crate) fn apply(&self, node: &mut NodeKeys) -> Vec<Used> {
        apply_to_node(node, &self.0).expect("the keys were checked when they were parsed")
    }

    /// What they choose by themselves.
    pub(crate) fn chosen(&self) -> NodeKeys {
        let mut node = NodeKeys::default();
        self.apply(&mut node);
        node
    }

    /// The names of those that `format` cannot show.
    pub(crate) fn unsupported_in(&self, format: Format) -> impl Iterator<Item = &'static str> {
        let used = self.apply(&mut NodeKeys::default()).into_iter();
        used.filter(move |key| !key.1.contains(&format)).map(|key| key.0)
    }
}

impl NodeKeys {
    /// The texts that may have fields.
    pub fn templates(&self) -> impl Iterator<Item = &str> {
        self.content
            .iter()
            .chain(self.note.iter().filter(|note| note.has_fields).map(|note| &note.text))
            .map(String::as_str)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.content
            .iter()
            .chain(self.note.iter().map(|note| &note.text))
            .chain(&self.edge.label)
            .map(String::as_str)
    }

    pub fn check_texts(&self, math: bool) -> Result<()> {
        self.templates().find_map(|it| template::unknown_field(it, math)).map_or(Ok(()), Err)?;
        self.texts().try_for_each(|it| text::check(it, "a label", math))
    }
}

pub fn check_length(text: &str) -> Result<()> {
    if text.chars().nth(limits::KEY_CHARACTERS).is_none() {
        return Ok(());
    }
    let limit = grouped(limits::KEY_CHARACTERS as u64);
    Err(Error::too_large(format!("a style or a link is too long: the limit is {limit} characters")))
}

fn apply_to_node(node: &mut NodeKeys, text: &str) -> Result<Vec<Used>> {
    let mut pairs = list::pairs(text);
    // In TikZ these two are not rivals, whichever comes first.
    if pairs.iter().any(|pair| pair.0 == "rounded corners") {
        pairs.retain(|pair| pair.0 != "rectangle");
    }
    let mut used: Vec<Used> = Vec::new();
    for (name, value) in pairs {
        used.push(apply_node_key(node, name, value)?);
        if let ("edge", Some(inside)) = (name, value) {
            used.extend(apply_to_line(&mut LineKeys::default(), inside)?);
        }
    }
    Ok(used)
}

pub fn apply_node_key(node: &mut NodeKeys, name: &str, value: Option<&str>) -> Result<Used> {
    apply(table::NODE, node, |node| &mut node.pen, name, value)
}

pub fn apply_line_key(line: &mut LineKeys, name: &str, value: Option<&str>) -> Result<Used> {
    apply(table::LINE, line, |line| &mut line.pen, name, value)
}

pub fn apply_to_line(line: &mut LineKeys, text: &str) -> Result<Vec<Used>> {
    list::pairs(text).into_iter().map(|(name, value)| apply_line_key(line, name, value)).collect()
}

/// Carries out one key: one of `keys`, one of a pen's, or a bare colour.
fn apply<T>(
    keys: &[Key<T>],
    target: &mut T,
    pen: fn(&mut T) -> &mut StrokeKeys,
    name: &str,
    value: Option<&str>,
) -> Result<Used> {
    let spelled = name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    // The parser of colours would take a slip such as `bad` for hexadecimal digits.
    let is_a_color = || {
        value.is_none()
            && !name.chars().all(|it| it.is_ascii_hexdigit())
            && (name.contains('!') || name.parse::<Color>().is_ok())
    };
    let outcome = apply_among(keys, target, &spelled, value)
        .or_else(|| apply_among(table::PEN, pen(target), &spelled, value))
        .or_else(|| is_a_color().then(|| apply_among(keys, target, "color", Some(name))).flatten());
    outcome.unwrap_or_else(|| {
        let pen_names = table::PEN.iter().map(|key| key.name);
        let known: Vec<&str> = keys.iter().map(|key| key.name).chain(pen_names).collect();
        let mut message = format!("{} is not a key or a colour", quote(name));
        if let Some(advice) = advice::for_unknown_key(&spelled, &known) {
            message += &format!(": {advice}");
        }
        Err(Error::input(message))
    })
}

/// `None` if none of `keys` has the name.
fn apply_among<T>(
    keys: &[Key<T>],
    target: &mut T,
    name: &str,
    value: Option<&str>,
) -> Option<Result<Used>> {
    let suits = |key: &&Key<T>| matches!(key.action, Action::Valued(..)) == value.is_some();
    let key = keys.iter().filter(|key| key.name == name).max_by_key(suits)?;
    let outcome = match (&key.action, value) {
        (Action::Bare(set), None) => {
            set(target);
            Ok(())
        }
        (Action::Valued(_, set), Some(value)) => set(target, value).map_err(|error| error.at(name)),
        (Action::Bare(_), Some(_)) => {
            Err(Error::input(format!("the key {} takes no value", quote(name))))
        }
        (Action::Valued(example, _), None) => Err(Error::input(format!(
            "the key {} needs a value, as in {name}={example}",
            quote(name)
        ))),
    };
    Some(outcome.map(|()| (key.name, key.also_in)))
}
