//! The public view of a laid-out tree: its nodes, edges and links, in points on the page.
//!
//! `Figure::placed` returns a [`PlacedTree`], and the JSON format is these types, serialised. Each record is built on
//! demand from the internal [`Drawing`], so that a tree of a million nodes is never copied.
//!
//! A parent has a row of places for its children, and a place can be empty, as in a binary tree's node with only a right
//! child. The drawing keeps an invisible node in each empty place. Those are not listed here, so a node's public id can be
//! less than its index in the drawing.
//!
//! A link is an extra line between any two nodes. A node's index in the drawing is called `node`, and its public id `id`.

use std::fmt;

use serde::ser::{Error, SerializeMap};
use serde::{Serialize, Serializer};

use super::Drawing;
use crate::choices::Layout;
use crate::geometry::{Point, Rect, RectExt, point};
use crate::number::Number;
use crate::scene::Frame;
use crate::style::{Color, NodeShape, Tips};
use crate::tree::Side;
use crate::typeset::FONT_SIZE;

/// Where a figure has its nodes and edges. Lengths are points from its top left corner, and y grows downwards.
///
/// It serialises as [`Format::Json`](crate::Format::Json) does, less the rounding.
///
/// ```
/// use treeplot::{Figure, Options, Tree};
///
/// let figure = Figure::tree(&Tree::from_number(2)?, &Options::default())?;
/// let placed = figure.placed()?;
/// let root = placed.nodes().next().unwrap();
/// assert_eq!((root.label.as_str(), root.x), ("2", placed.size()[0] / 2.0));
/// assert!(placed.edges().all(|edge| edge.from == root.id && edge.start[1] < edge.end[1]));
/// # Ok::<(), treeplot::Error>(())
/// ```
pub struct PlacedTree<'a> {
    pub(crate) drawing: Drawing<'a>,
    pub(crate) frame: Frame,
}

/// A node of a [`PlacedTree`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedNode<'a> {
    /// Its index in preorder.
    pub id: usize,
    /// Its number, where that has been worked out.
    #[serde(serialize_with = "as_text")]
    pub number: Option<&'a Number>,
    /// The text that it shows, with any tag, which is the T or O that marks a type or an order.
    pub label: String,
    /// What it is to its parent. The root has none.
    pub role: Option<ChildRole>,
    /// Its name in a tree of names, whatever the label shows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The x of the centre of its circle or dot.
    pub x: f64,
    /// The y of that centre, which grows downwards.
    pub y: f64,
    /// The left, top, right and bottom of all that it paints, but for its notes.
    #[serde(rename = "box")]
    pub bounds: [f64; 4],
    /// Its shape.
    pub shape: NodeShape,
    /// The colour inside it.
    #[serde(serialize_with = "as_hex")]
    pub fill: Option<Color>,
    /// The colour of its outline.
    #[serde(serialize_with = "as_hex")]
    pub stroke: Option<Color>,
    /// The text of the last of its notes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<&'a str>,
    /// The left, top, right and bottom of that text.
    #[serde(skip_serializing_if = "Option::is_none", rename = "note_box")]
    pub note_bounds: Option<[f64; 4]>,
    /// The small texts beside it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<PlacedNote<'a>>,
    /// The left, top, right and bottom of each cell, if it is divided into cells.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cells: Vec<[f64; 4]>,
    /// The ids of its children, in reading order.
    pub children: Vec<usize>,
    /// Whether it is a triangle that stands for its subtree.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub folded: bool,
    /// Whether it only takes up space, and is not drawn. A phantom without children is not listed at all.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub phantom: bool,
    /// If it has three or more places for children and some are empty, the id in each place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub places: Option<Vec<Option<usize>>>,
    /// The colour of the highlight that marks it.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "as_hex")]
    pub highlight: Option<Color>,
}

/// A small text beside a [`PlacedNode`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedNote<'a> {
    /// Its text, with any fields filled in.
    pub text: &'a str,
    /// Its left, top, right and bottom.
    #[serde(rename = "box")]
    pub bounds: [f64; 4],
}

/// What a child is to its parent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ChildRole {
    /// In the first of two places. In a number's tree it is the parent's type, the first of the parent's pair.
    Type,
    /// In the second of two places. In a number's tree it is the parent's order, its rank among the numbers of its type.
    Order,
    /// In the only place, straight under its parent.
    Only,
    /// In one of three or more places.
    Child,
}

/// An edge of a [`PlacedTree`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedEdge<'a> {
    /// The parent's id.
    pub from: usize,
    /// The child's id.
    pub to: usize,
    /// The x and y at which it leaves the parent's outline.
    pub start: [f64; 2],
    /// The x and y at which it meets the child's outline.
    pub end: [f64; 2],
    /// If it is not straight, the corners of the line that it draws, from start to end. For a roof, which is an edge
    /// drawn as a triangle, they go around the triangle.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub points: Vec<[f64; 2]>,
    /// Which of its ends have an arrowhead.
    pub tips: Tips,
    /// Its colour.
    #[serde(serialize_with = "as_hex")]
    pub stroke: Option<Color>,
    /// The text beside it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<&'a str>,
    /// The left, top, right and bottom of that text.
    #[serde(skip_serializing_if = "Option::is_none", rename = "label_box")]
    pub label_bounds: Option<[f64; 4]>,
    /// The colour of the highlight that marks it.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "as_hex")]
    pub highlight: Option<Color>,
}

/// A link of a [`PlacedTree`]: an extra line between any two nodes.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedLink<'a> {
    /// The id of the node that it starts at.
    pub from: usize,
    /// The id of the node that it ends at.
    pub to: usize,
    /// The corners of a line that follows its curve, from one outline to the other.
    pub points: Vec<[f64; 2]>,
    /// Which of its ends have an arrowhead.
    pub tips: Tips,
    /// Its colour.
    #[serde(serialize_with = "as_hex")]
    pub stroke: Option<Color>,
    /// The text beside it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<&'a str>,
    /// The left, top, right and bottom of that text.
    #[serde(skip_serializing_if = "Option::is_none", rename = "label_box")]
    pub label_bounds: Option<[f64; 4]>,
}

impl<'a> PlacedTree<'a> {
    pub(crate) fn new(drawing: Drawing<'a>) -> Self {
        Self { frame: drawing.frame(), drawing }
    }

    /// The figure's width and height, margins and caption included.
    pub fn size(&self) -> [f64; 2] {
        self.on_page(self.frame.bounds.far_corner())
    }

    /// The size of the labels as drawn.
    pub fn font_size(&self) -> f64 {
        FONT_SIZE * self.frame.scale
    }

    /// The layout that was chosen, which is never [`Layout::Auto`].
    pub fn layout(&self) -> Layout {
        self.drawing.layout
    }

    /// The y that stands on the line of the text around the figure, if the options give it one.
    pub fn baseline(&self) -> Option<f64> {
        let [_, y] = self.on_page(point(0.0, self.frame.baseline?));
        Some(y)
    }

    /// The caption, with its fields filled in.
    pub fn caption(&self) -> Option<&'a str> {
        self.drawing.tree.caption.as_deref()
    }

    /// What a screen reader says of the figure.
    pub fn alt(&self) -> String {
        self.drawing.tree.description()
    }

    /// The nodes, in preorder.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = PlacedNode<'a>> {
        let listed: Vec<u32> = self.drawing.listed().map(|node| node as u32).collect();
        listed.into_iter().enumerate().map(|(id, node)| self.node(id, node as usize))
    }

    /// The edges that are drawn, in the order of their parents and then of their children.
    pub fn edges(&self) -> impl Iterator<Item = PlacedEdge<'a>> {
        self.drawing.tree.edges().map(|(from, to)| self.edge(from, to))
    }

    /// The links that are drawn, in the order of the options.
    pub fn links(&self) -> impl Iterator<Item = PlacedLink<'a>> {
        self.drawing.tree.links.iter().zip(&self.drawing.links).map(|(link, routed)| PlacedLink {
            from: self.id(link.ends[0]),
            to: self.id(link.ends[1]),
            points: self.all_on_page(routed.route.flattened()),
            tips: link.style.tips,
            stroke: link.style.line.stroke(),
            label: link.style.label.as_deref(),
            label_bounds: routed.label.map(|bounds| self.sides(bounds)),
        })
    }

    /// Converts a position in the drawing to its x and y in points from the page's top left corner.
    fn on_page(&self, position: Point) -> [f64; 2] {
        let Point { x, y } = self.frame.on_page(position);
        [x, y]
    }

    pub(super) fn all_on_page(&self, positions: impl IntoIterator<Item = Point>) -> Vec<[f64; 2]> {
        positions.into_iter().map(|position| self.on_page(position)).collect()
    }

    /// The left, top, right and bottom of `rect` on the page.
    pub(super) fn sides(&self, rect: Rect) -> [f64; 4] {
        let [left, top] = self.on_page(rect.origin());
        let [right, bottom] = self.on_page(rect.far_corner());
        [left, top, right, bottom]
    }

    fn node(&self, id: usize, node: usize) -> PlacedNode<'a> {
        let tree = self.drawing.tree;
        let style = tree.styles.of(node);
        let parts = self.drawing.parts(node);
        let center = self.drawing.center(node);
        let [x, y] = self.on_page(center);
        let sides = |rect: Rect| self.sides(rect.placed_at(center));
        let is_phantom = tree.is_phantom(node);
        let notes = self.notes(node);

        PlacedNode {
            id,
            number: tree.number(node),
            label: tree.readable(&tree.label(node).with_tag()),
            role: self.role(node),
            name: tree.node_name(node).map(|name| tree.readable(name)),
            x,
            y,
            bounds: sides(parts.bounds),
            shape: style.shape,
            fill: style.body.fill().filter(|_| !is_phantom),
            stroke: style.body.stroke().filter(|_| !is_phantom),
            note: notes.last().map(|note| note.text),
            note_bounds: notes.last().map(|note| note.bounds),
            notes,
            cells: self.drawing.cell_boxes(node).into_iter().map(sides).collect(),
            children: tree
                .topology
                .children(node)
                .filter_map(|child| self.drawing.id(child))
                .collect(),
            phantom: is_phantom,
            folded: tree.is_folded(node),
            places: self.places_with_gaps(node),
            highlight: style.body.class.highlight(),
        }
    }

    fn notes(&self, node: usize) -> Vec<PlacedNote<'a>> {
        let mut notes = Vec::new();
        for (note, bounds) in
            self.drawing.tree.notes(node).iter().zip(self.drawing.note_bounds(node))
        {
            notes.push(PlacedNote { text: &note.text, bounds: self.sides(bounds) });
        }
        notes
    }

    fn role(&self, node: usize) -> Option<ChildRole> {
        let topology = &self.drawing.tree.topology;
        match topology.side(node) {
            Side::Root => None,
            _ if topology.is_only_child(node) => Some(ChildRole::Only),
            Side::Type => Some(ChildRole::Type),
            Side::Order => Some(ChildRole::Order),
            Side::Other => Some(ChildRole::Child),
        }
    }

    /// The id in each place under `node`, if it has three or more places and some are empty. With fewer places, the
    /// children's roles say where they are.
    fn places_with_gaps(&self, node: usize) -> Option<Vec<Option<usize>>> {
        let topology = &self.drawing.tree.topology;
        let first_child = node + 1;
        if topology.is_leaf(node) || topology.side(first_child) != Side::Other {
            return None;
        }

        let ids: Vec<_> =
            topology.places_under(node).into_iter().map(|child| self.drawing.id(child?)).collect();
        ids.contains(&None).then_some(ids)
    }

    /// The public id of a node at the end of an edge or a link.
    pub(super) fn id(&self, node: usize) -> usize {
        self.drawing.id(node).expect("no line ends in an empty place")
    }

    fn edge(&self, from: usize, to: usize) -> PlacedEdge<'a> {
        let tree = self.drawing.tree;
        let route = self.drawing.route(to);
        let style = &tree.styles.of(to).edge;
        PlacedEdge {
            from: self.id(from),
            to: self.id(to),
            points: if route.is_straight() { Vec::new() } else { self.all_on_page(route.points()) },
            start: self.on_page(route.from),
            end: self.on_page(route.to),
            tips: style.tips,
            stroke: style.line.stroke(),
            label: tree.edge_label(to),
            label_bounds: self.drawing.edge_label_bounds(to).map(|bounds| self.sides(bounds)),
            highlight: style.line.class.highlight(),
        }
    }
}

impl fmt::Debug for PlacedTree<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("PlacedTree").field("size", &self.size()).finish_non_exhaustive()
    }
}

impl Serialize for PlacedTree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let tree = self.drawing.tree;
        let [width, height] = self.size();

        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("number", &tree.number(0).map(Number::to_string))?;
        // As in the option `variant`, 2 tags each child with T or O, and 1 tells them apart by position alone.
        map.serialize_entry("variant", &if tree.labels.has_tags { 2 } else { 1 })?;
        map.serialize_entry("width", &width)?;
        map.serialize_entry("height", &height)?;
        map.serialize_entry("font_size", &self.font_size())?;
        map.serialize_entry("layout", &self.layout().to_string())?;
        if let Some(baseline) = self.baseline() {
            map.serialize_entry("baseline", &baseline)?;
        }
        if let Some(caption) = self.caption() {
            map.serialize_entry("caption", caption)?;
        }
        map.serialize_entry("alt", &self.alt())?;
        map.serialize_entry("nodes", &Streamed(|| self.nodes()))?;
        map.serialize_entry("edges", &Streamed(|| self.edges()))?;
        map.serialize_entry("links", &Streamed(|| self.links()))?;
        if !tree.regions.is_empty() {
            map.serialize_entry("regions", &Streamed(|| self.regions()))?;
        }
        if !tree.braces.is_empty() {
            map.serialize_entry("braces", &Streamed(|| self.braces()))?;
        }
        if !tree.level_labels.is_empty() {
            map.serialize_entry("level_labels", &Streamed(|| self.level_labels()))?;
        }
        map.end()
    }
}

/// A list that is written item by item, so that a huge tree needs no copy.
struct Streamed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(make_items) = self;
        serializer.collect_seq(make_items())
    }
}

/// Serialises a number as a string, since many readers of JSON round a large number.
fn as_text<S: Serializer>(number: &Option<&Number>, serializer: S) -> Result<S::Ok, S::Error> {
    number.map(Number::to_string).serialize(serializer)
}

/// Serialises a colour as `#rrggbb`. It allocates no string, since a large tree has millions of colours.
fn as_hex<S: Serializer>(color: &Option<Color>, serializer: S) -> Result<S::Ok, S::Error> {
    const HEX_DIGITS: &[u8; 16] = b"0123456789abcdef";

    let Some(Color { rgb, .. }) = color else { return serializer.serialize_none() };
    let mut text = [b'#'; 7];
    for (digits, byte) in text[1..].chunks_mut(2).zip(rgb) {
        digits[0] = HEX_DIGITS[usize::from(byte >> 4)];
        digits[1] = HEX_DIGITS[usize::from(byte & 0xf)];
    }
    serializer.serialize_some(str::from_utf8(&text).map_err(S::Error::custom)?)
}
