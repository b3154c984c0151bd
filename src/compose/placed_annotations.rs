//! The public view of what is drawn around a laid-out tree's nodes: its regions, its braces and its level labels.
//!
//! They are further lists of a [`PlacedTree`], and of the JSON format. Lengths are points from the figure's top left
//! corner, and y grows downwards.

use serde::Serialize;

use super::PlacedTree;

/// A shaded area behind a subtree of a [`PlacedTree`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedRegion<'a> {
    /// The id of the subtree's root.
    pub node: usize,
    /// The x and y of each corner of a polygon that follows its outline. A picture rounds those corners.
    pub points: Vec<[f64; 2]>,
    /// The text inside it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<&'a str>,
    /// The left, top, right and bottom of that text.
    #[serde(skip_serializing_if = "Option::is_none", rename = "label_box")]
    pub label_bounds: Option<[f64; 4]>,
}

/// A curly brace across the leaves of a subtree of a [`PlacedTree`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedBrace<'a> {
    /// The id of the subtree's root.
    pub node: usize,
    /// The text beyond it, which may be empty.
    pub text: &'a str,
    /// The left, top, right and bottom of the brace together with its text.
    #[serde(rename = "box")]
    pub bounds: [f64; 4],
}

/// Text in the margin of a [`PlacedTree`], beside one level.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedLevelLabel<'a> {
    /// The depth of the node that has it. The root's is 0.
    pub depth: usize,
    /// Its text, with any fields filled in.
    pub text: &'a str,
    /// Its left, top, right and bottom.
    #[serde(rename = "box")]
    pub bounds: [f64; 4],
}

impl<'a> PlacedTree<'a> {
    /// The regions, in the preorder of their nodes.
    pub fn regions(&self) -> impl Iterator<Item = PlacedRegion<'a>> {
        self.drawing.regions().map(|(region, layout)| PlacedRegion {
            node: self.id(region.node),
            points: self.all_on_page(layout.corners.iter().copied()),
            label: region.label.as_deref(),
            label_bounds: layout.label.map(|bounds| self.sides(bounds)),
        })
    }

    /// The level labels, from the root's level on. On one level, that on the left or above comes first.
    pub fn level_labels(&self) -> impl Iterator<Item = PlacedLevelLabel<'a>> {
        let labels = self.drawing.tree.level_labels.iter().zip(&self.drawing.level_label_bounds);
        labels.map(|(label, &bounds)| PlacedLevelLabel {
            depth: label.depth,
            text: &label.text,
            bounds: self.sides(bounds),
        })
    }

    /// The braces, in the preorder of their nodes.
    pub fn braces(&self) -> impl Iterator<Item = PlacedBrace<'a>> {
        self.drawing.braces().map(|(brace, layout)| PlacedBrace {
            node: self.id(brace.node),
            text: brace.text.as_deref().unwrap_or_default(),
            bounds: self.sides(layout.whole_bounds()),
        })
    }
}
