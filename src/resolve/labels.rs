//! The text that a styled tree's nodes and edges show, as later steps read it.
//!
//! A node shows the first of these that it has: the text of the style key `content`, the filled template of the option
//! `label`, its name, or its number. Numbers are formatted only when asked for, since a tree may have millions.
//!
//! A style key is one setting of a style, as in TikZ.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::StyledTree;
use crate::error::Result;
use crate::number::elide;
use crate::style::{EdgeShape, ExternalLabel, NoteSide, Style};
use crate::text;

#[derive(Debug, Clone)]
pub struct Labels {
    /// Each node's text, if that is not its number or name, as when the option `label` gives a template.
    pub(super) texts: Option<Vec<String>>,
    /// The text that the key `content` has given some nodes instead.
    pub(super) contents: FxHashMap<usize, String>,
    /// The notes of each node that has any.
    pub notes: FxHashMap<usize, Vec<StyledNote>>,
    /// Whether the nodes show their numbers or names.
    pub shows_names: bool,
    /// Whether each child has a T or an O, for type or order: the first or the second of its parent's pair.
    pub has_tags: bool,
    /// Whether `$…$` is a formula, here and in all the tree's other text.
    pub math: bool,
}

/// A small text beside a node.
#[derive(Debug, Clone)]
pub struct StyledNote {
    pub text: String,
    /// `None` leaves the side to the layout.
    pub side: Option<NoteSide>,
    pub style: Style,
}

/// What one node says.
pub struct Label<'a> {
    pub text: Cow<'a, str>,
    /// The T or O that follows the text, or nothing.
    pub tag: &'static str,
    is_number: bool,
}

impl Label<'_> {
    /// As a picture shows it: a very long number has its middle left out.
    pub fn shortened(self) -> Self {
        if !self.is_number {
            return self;
        }
        Self { text: elide(self.text.into_owned()).into(), ..self }
    }

    /// The text followed by the tag.
    pub fn with_tag(self) -> String {
        self.text.into_owned() + self.tag
    }
}

impl StyledTree {
    pub fn label(&self, node: usize) -> Label<'_> {
        let tag = if self.labels.has_tags { self.topology.side(node).tag() } else { "" };
        let own_text =
            self.labels.contents.get(&node).or(self.own_labels().map(|texts| &texts[node]));
        if let Some(text) = own_text {
            return Label { text: text.into(), tag, is_number: false };
        }
        let text = match self.number(node) {
            Some(number) if self.labels.shows_names => number.to_string().into(),
            _ => Cow::default(),
        };
        Label { text, tag, is_number: true }
    }

    /// Every node's text, if a template or the names give one. `None` if the nodes show numbers or nothing.
    fn own_labels(&self) -> Option<&[String]> {
        let names = self.source.names.as_deref().filter(|_| self.labels.shows_names);
        self.labels.texts.as_deref().or(names)
    }

    /// A node's notes, in the order in which they were given.
    pub fn notes(&self, node: usize) -> &[StyledNote] {
        self.labels.notes.get(&node).map_or(&[], Vec::as_slice)
    }

    /// Checks the labels of a tree of names, which may be any text.
    pub(super) fn check_labels(&self) -> Result<()> {
        if !self.has_names() {
            return Ok(());
        }
        for node in 0..self.topology.len() {
            text::check(&self.label(node).text, "a label", self.labels.math)?;
        }
        Ok(())
    }

    /// Whether the labels are free text, and not just numbers.
    pub fn has_own_labels(&self) -> bool {
        self.own_labels().is_some() || !self.labels.contents.is_empty()
    }

    /// The label that a calling Typst document draws for a node, if any, unless the options have replaced or hidden it.
    pub fn external_label(&self, node: usize) -> Option<ExternalLabel> {
        if self.labels.texts.is_some() || !self.labels.shows_names {
            return None;
        }
        self.styles.of(node).external_label
    }

    /// Whether every node is blank.
    pub fn is_bare(&self) -> bool {
        !self.labels.shows_names
            && self.labels.texts.is_none()
            && !self.labels.has_tags
            && self.labels.contents.values().all(String::is_empty)
    }

    /// The text on the edge to a node, if there is any.
    pub fn edge_label(&self, child: usize) -> Option<&str> {
        let label = self.styles.of(child).edge.label.as_deref()?;
        (self.edge_shape(child) != EdgeShape::Hidden).then_some(label)
    }

    /// The same tree with its formulas as plain text, for the formats that cannot typeset one.
    pub fn in_plain_text(&self) -> Cow<'_, Self> {
        if !self.labels.math {
            return Cow::Borrowed(self);
        }
        let plain = |text: &String| text::plain(text, self.labels.math).into_owned();

        let mut tree = self.clone();
        tree.labels.math = false;
        tree.labels.texts = self.own_labels().map(|texts| texts.iter().map(plain).collect());
        let notes = tree.labels.notes.values_mut().flatten().map(|note| &mut note.text);
        for text in tree.labels.contents.values_mut().chain(notes) {
            *text = plain(text);
        }
        tree.styles = tree.styles.map(|mut style| {
            style.edge.label = style.edge.label.as_ref().map(plain);
            style
        });
        for link in &mut tree.links {
            link.style.label = link.style.label.as_ref().map(plain);
        }
        for region in &mut tree.regions {
            region.label = region.label.as_ref().map(plain);
        }
        for brace in &mut tree.braces {
            brace.text = brace.text.as_ref().map(plain);
        }
        for label in &mut tree.level_labels {
            label.text = plain(&label.text);
        }
        tree.caption = self.caption.as_ref().map(plain);
        Cow::Owned(tree)
    }
}
