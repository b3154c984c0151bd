//! The text that a tree's nodes show.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::StyledTree;
use crate::number::elide;
use crate::style::{EdgeShape, ExternalLabel, LineKeys, Marks, NodeKeys, NodeStyle};
use crate::text;

#[derive(Debug, Clone)]
pub struct Labels {
    /// Each node's text, if that is not its number or name.
    pub(super) texts: Option<Vec<String>>,
    /// The text that the key `content` has given some nodes instead.
    pub(super) contents: FxHashMap<usize, String>,
    pub notes: FxHashMap<usize, String>,
    /// Whether the nodes have their numbers or names.
    pub shows_names: bool,
    /// Whether each child has a T or an O.
    pub has_tags: bool,
    /// Whether `$…$` is a formula, here and in all the tree's other text.
    pub math: bool,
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
        if self.is_number {
            Self { text: elide(self.text.into_owned()).into(), ..self }
        } else {
            self
        }
    }

    pub fn with_tag(self) -> String {
        self.text.into_owned() + self.tag
    }
}

impl StyledTree {
    pub fn label(&self, node: usize) -> Label<'_> {
        let own = self
            .labels
            .contents
            .get(&node)
            .or(self.own_labels().map(|texts| &texts[node]))
            .map(Cow::from);
        let number = || self.source.numbers[node].as_ref().filter(|_| self.labels.shows_names);
        Label {
            is_number: own.is_none(),
            text: own.or_else(|| Some(number()?.to_string().into())).unwrap_or_default(),
            tag: if self.labels.has_tags { self.topology.side(node).tag() } else { "" },
        }
    }

    fn own_labels(&self) -> Option<&[String]> {
        let names = self.source.names.as_deref().filter(|_| self.labels.shows_names);
        self.labels.texts.as_deref().or(names)
    }

    /// Whether the labels are free text, and not just numbers.
    pub fn has_own_labels(&self) -> bool {
        self.own_labels().is_some() || !self.labels.contents.is_empty()
    }

    /// Whether it has links, or a style has chosen more than the text on edges.
    pub fn has_keys(&self) -> bool {
        !self.links.is_empty()
            || self.styles.any(|NodeStyle { marks: Marks { keys, .. }, .. }| {
                *keys
                    != NodeKeys {
                        edge: LineKeys { label: keys.edge.label.clone(), ..LineKeys::default() },
                        ..NodeKeys::default()
                    }
            })
    }

    /// The label that Typst draws for a node, unless the options have replaced it.
    pub fn external_label(&self, node: usize) -> Option<ExternalLabel> {
        let keys = &self.styles.of(node).marks.keys;
        keys.external_label.filter(|_| {
            keys.content.is_none() && self.labels.texts.is_none() && self.labels.shows_names
        })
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
        self.styles
            .of(child)
            .edge
            .label
            .as_deref()
            .filter(|_| self.edge_shape(child) != EdgeShape::Hidden)
    }

    /// The same tree with its formulas as plain text, for the formats that cannot set one.
    pub fn in_plain_text(&self) -> Cow<'_, Self> {
        if !self.labels.math {
            return Cow::Borrowed(self);
        }
        let plain = |text: &String| text::plain(text, true).into_owned();
        let texts = self.own_labels().map(|texts| texts.iter().map(plain).collect());
        let all_plain = |texts: &FxHashMap<usize, String>| {
            texts.iter().map(|(&node, text)| (node, plain(text))).collect()
        };
        let styles = self.styles.clone().map(|mut style| {
            style.edge.label = style.edge.label.as_ref().map(plain);
            style
        });
        let mut links = self.links.clone();
        links.iter_mut().for_each(|link| link.style.label = link.style.label.as_ref().map(plain));
        Cow::Owned(Self {
            links,
            labels: Labels {
                texts,
                contents: all_plain(&self.labels.contents),
                notes: all_plain(&self.labels.notes),
                math: false,
                ..self.labels
            },
            styles,
            caption: self.caption.as_ref().map(plain),
            ..self.clone()
        })
    }
}
