//! The keys of a style, such as `rectangle, fill=gray!20`. Their names and syntax are TikZ's and forest's.
//!
//! Styles, links (extra lines between two nodes) and the readers of trees pass their keys here as text. `list`
//! splits the text, `braces` checks it, and `apply` looks each key up in `table`, whose entries parse their values
//! with `values`. The result is a [`NodeKeys`] or a [`LineKeys`], which `resolve` later combines with the theme.

mod advice;
mod apply;
mod braces;
mod chosen;
mod list;
mod notes;
mod table;
pub mod values;

use std::fmt;
use std::str::FromStr;

pub use apply::{apply_line_key, apply_node_key, apply_to_line};
pub use braces::check_balanced;
pub use chosen::{
    AlignedChild, BraceKeys, Dash, EdgeShape, ExternalLabel, FontKeys, KeyText, LevelLabel,
    LineKeys, Margin, MinSize, NodeKeys, NodeShape, Note, NoteSide, RegionKeys, SpacingKeys,
    StrokeKeys, TextKeys, Tips,
};
pub use list::{first_item_length, items, pairs, without_braces};

use crate::choices::Format;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::text::{self, template};
use apply::{UsedKey, apply_to_node};

/// How a node and the edge to it look, as in `rectangle, fill=gray!20, edge={dashed}`.
///
/// The keys are TikZ's and forest's, and `docs/styles.md` lists them. A [`StyleRule`](crate::StyleRule) gives them to
/// nodes of any tree, and [`LabeledTree::styled`](crate::LabeledTree::styled) to one node of your own.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct StyleKeys(String);

impl FromStr for StyleKeys {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        check_length(text)?;
        braces::check_node_keys(text)?;
        apply_to_node(&mut NodeKeys::default(), text)?;
        Ok(Self(text.trim().into()))
    }
}

impl fmt::Display for StyleKeys {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl StyleKeys {
    /// Adds these keys to what is already chosen for `node`, and returns the keys that were used.
    pub(crate) fn apply(&self, node: &mut NodeKeys) -> Vec<UsedKey> {
        apply_to_node(node, &self.0).expect("the keys were checked when they were parsed")
    }

    /// What these keys choose for a node that has no other keys.
    pub(crate) fn chosen(&self) -> NodeKeys {
        let mut node = NodeKeys::default();
        self.apply(&mut node);
        node
    }

    /// The names of the keys that `format` cannot show. `format` must not be a picture format, forest or DOT.
    /// Those show every key, so the table of keys does not list them.
    pub(crate) fn unsupported_in(&self, format: Format) -> impl Iterator<Item = &'static str> {
        let used = self.apply(&mut NodeKeys::default());
        used.into_iter().filter(move |key| !key.also_in.contains(&format)).map(|key| key.name)
    }
}

impl NodeKeys {
    /// The texts around the node: those of its notes, its region, its brace and its level.
    fn annotation_texts(&self) -> impl Iterator<Item = &KeyText> {
        let of_region = self.region.iter().flat_map(|region| &region.label);
        let of_brace = self.brace.iter().flat_map(|brace| &brace.text);
        let of_level = self.level_labels.iter().map(|label| &label.text);
        self.notes.iter().map(|note| &note.text).chain(of_region).chain(of_brace).chain(of_level)
    }

    /// The same texts, to be changed.
    pub fn annotation_texts_mut(&mut self) -> impl Iterator<Item = &mut KeyText> {
        let of_region = self.region.iter_mut().flat_map(|region| &mut region.label);
        let of_brace = self.brace.iter_mut().flat_map(|brace| &mut brace.text);
        let of_level = self.level_labels.iter_mut().map(|label| &mut label.text);
        self.notes
            .iter_mut()
            .map(|note| &mut note.text)
            .chain(of_region)
            .chain(of_brace)
            .chain(of_level)
    }

    /// The texts that may have fields, which are placeholders such as `{n}` for the node's number.
    pub fn templates(&self) -> impl Iterator<Item = &str> {
        let annotations = self.annotation_texts().filter(|text| text.has_fields);
        self.content.iter().chain(annotations.map(|text| &text.text)).map(String::as_str)
    }

    /// All the texts: the node's own content, those around it and its edge's label.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let annotations = self.annotation_texts().map(|text| &text.text);
        self.content.iter().chain(annotations).chain(&self.edge.label).map(String::as_str)
    }

    /// Refuses an unknown field, and text that no format could show. With `math`, `$…$` is a formula.
    pub fn check_texts(&self, math: bool) -> Result<()> {
        for text in self.templates() {
            if let Some(error) = template::unknown_field(text, math) {
                return Err(error);
            }
        }
        for label in self.texts() {
            text::check(label, "a label", math)?;
        }
        Ok(())
    }
}

/// Points an error from [`NodeKeys::check_texts`] at the value that caused it, in the `list` of the node's keys.
pub fn locate_text_error(error: Error, list: &str, math: bool) -> Error {
    // A later key overrides an earlier one, so the last value that fails in the same way is the cause.
    for (name, value) in pairs(list).into_iter().rev() {
        let mut node = NodeKeys::default();
        if let Some(value) = value
            && apply_node_key(&mut node, name, Some(value)).is_ok()
            && node.check_texts(math).is_err_and(|own| own.diagnostic() == error.diagnostic())
        {
            return error.within(list, value);
        }
    }
    error
}

/// Refuses a style or a link that is longer than the limit.
pub fn check_length(text: &str) -> Result<()> {
    if text.chars().nth(limits::KEY_CHARACTERS).is_none() {
        return Ok(());
    }
    let limit = grouped(limits::KEY_CHARACTERS as u64);
    Err(Error::too_large(format!("a style or a link is too long: the limit is {limit} characters")))
}
