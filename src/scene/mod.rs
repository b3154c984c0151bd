//! A scene is a flat list of positioned shapes and text, with the frame of its page.
//!
//! `compose` turns every figure into one, and the SVG, PNG, PDF, EPS and TikZ renderers can draw any. So a renderer
//! needs to know nothing about trees, layouts or options. Positions are in the scene's own units, and y grows
//! downwards.

mod edge;
mod frame;
mod glyph_check;
mod path;
mod text;

use std::collections::BTreeSet;

pub use edge::{Arrow, Edge};
pub use frame::Frame;
pub use path::PathItem;
pub use text::Text;

use crate::error::Result;
use crate::geometry::{Affine, Outline, Point, Vec2, polyline};
use crate::style::Style;
pub use crate::typeset::Align;

/// One thing to draw.
#[derive(Debug, Clone)]
pub enum Item {
    Body(Box<Body>),
    Edge(Edge),
    Path(PathItem),
    Text(Text),
}

/// A filled outline: a node, a dot or a legend's swatch.
#[derive(Debug, Clone)]
pub struct Body {
    pub center: Point,
    pub outline: Outline,
    pub style: Style,
    /// Its label, which is set in its middle.
    pub text: Option<Text>,
    /// `None` unless it is a tree's node.
    pub node: Option<NodeInfo>,
    /// For a ring at a node, that node's index among the scene's items. The two share a centre.
    pub around: Option<u32>,
}

/// What a body that is a tree's node says about itself.
#[derive(Debug, Clone)]
pub struct NodeInfo {
    /// Which tree, in a figure of several.
    pub panel: Option<usize>,
    /// The node's index in its tree.
    pub index: usize,
    pub is_leaf: bool,
    /// How far past its outline the edges end.
    pub rim: f64,
    /// The whole label.
    pub title: String,
    /// The type and the order of the node's number, if they are known. They are the numbers of its two children.
    pub pair: Option<(u64, u64)>,
}

impl Item {
    /// Returns a circle or a pill that has no text and is not a node.
    pub fn round(center: Point, half_size: Vec2, style: Style) -> Self {
        Self::Body(Box::new(Body {
            center,
            outline: Outline::round(half_size),
            style,
            text: None,
            node: None,
            around: None,
        }))
    }

    /// Returns a straight line that joins no nodes.
    pub fn line(from: Point, to: Point, style: Style) -> Self {
        Self::Path(PathItem::new(polyline([from, to]), style))
    }

    /// Moves an item of a tree whose root is at the origin, so that the root is at `root`.
    ///
    /// It also converts the item's node indices to indices among the scene's items, which `item_of` gives.
    pub fn placed(mut self, root: Point, item_of: impl Fn(usize) -> u32) -> Self {
        let item_of = |node: u32| item_of(node as usize);
        let shift = root.to_vec2();
        match &mut self {
            Self::Body(body) => {
                body.center += shift;
                body.around = body.around.map(item_of);
            }
            Self::Text(text) => {
                text.at += shift;
                text.beside = text.beside.map(item_of);
            }
            Self::Path(item) => {
                item.path.apply_affine(Affine::translate(shift));
                item.beside = item.beside.map(item_of);
            }
            Self::Edge(edge) => {
                edge.route = std::mem::take(&mut edge.route).mapped(|position| position + shift);
                edge.nodes = edge.nodes.map(|nodes| nodes.map(item_of));
            }
        }
        self
    }

    pub fn style(&self) -> &Style {
        match self {
            Self::Body(body) => &body.style,
            Self::Path(item) => &item.style,
            Self::Edge(Edge { style, .. }) | Self::Text(Text { style, .. }) => style,
        }
    }

    pub fn text(&self) -> Option<&Text> {
        match self {
            Self::Body(body) => body.text.as_ref(),
            Self::Text(text) => Some(text),
            _ => None,
        }
    }
}

/// One picture, ready to be written in any format.
#[derive(Debug, Clone)]
pub struct Scene {
    pub frame: Frame,
    /// Names the figure, as in a PDF's bookmarks.
    pub title: String,
    /// What a screen reader says.
    pub description: String,
    /// In the order in which they are painted.
    pub items: Vec<Item>,
}

impl Scene {
    /// Fails if some text would come out as empty boxes. Returns a warning for each substituted font or style.
    pub fn check_glyphs(&self) -> Result<BTreeSet<String>> {
        glyph_check::check(self.items.iter().filter_map(Item::text))
    }
}
