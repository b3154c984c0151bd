//! Turns a [`Drawing`], a tree that is laid out, into the items of a scene.
//!
//! A scene is the list of shapes and texts that every picture format draws, in order from back to front. A tree
//! may fill one by itself, or be one *panel* among several. In a figure of *stages*, each panel shows the same
//! tree with more of its nodes numbered, so the caller says how each node shows.
//!
//! Positions are points, and y grows downwards. A node that is a dot has its label beside it. A *marker* is a filled shape
//! behind such a label, which shows that the number is new in its stage.

use super::{Drawing, NodeParts, check_picture};
use crate::choices::Layout;
use crate::error::Result;
use crate::geometry::{Outline, Point, Rect, RectExt, RouteShape, Vec2, vec2};
use crate::scene::{Align, Body, Edge, Item, NodeInfo, Scene, Text};
use crate::style::{EdgeShape, EdgeStyle, Paint, Part, Style, Variety};
use crate::text::{normalize_line_breaks, one_line};
use crate::typeset::Markup;

/// The space between a label beside a dot and the outline of its marker.
const MARKER_PADDING: Vec2 = vec2(2.8, 2.2);
/// A marker that cannot move away from its dot has only this fraction of the padding.
const FIXED_MARKER_PADDING: f64 = 0.6;
/// A marker may come this much nearer to its dot than a plain label.
const MARKER_INTRUSION: f64 = 1.0;

/// How a node shows in one panel.
#[derive(Clone, Copy)]
pub struct NodeState {
    /// Whether its label shows yet.
    pub numbered: bool,
    pub style: Style,
}

impl Drawing<'_> {
    /// Returns the scene of the tree by itself. Fails if it has too many nodes for a picture.
    pub fn scene(&self) -> Result<Scene> {
        check_picture(self.tree.topology.len())?;
        Ok(self.scene_with_states(self.tree.title(), |node| self.state(node)))
    }

    /// Returns how a node shows outside stages.
    pub fn state(&self, node: usize) -> NodeState {
        NodeState { numbered: true, style: self.tree.styles.of(node).body }
    }

    /// Returns the scene of the tree by itself, with each node as `state_of` says.
    pub fn scene_with_states(&self, title: String, state_of: impl Fn(usize) -> NodeState) -> Scene {
        let mut items = Vec::with_capacity(2 * self.tree.topology.len());
        let panel = None;
        self.paint(&mut items, Point::ZERO, panel, state_of);
        self.footer().set(self.bounds, |item| items.push(item));
        Scene { frame: self.frame(), title, description: self.tree.description(), items }
    }

    /// Adds the tree to `items`, with its root at `root`. `panel` is its index in a grid, or `None` if it is alone.
    pub fn paint(
        &self,
        items: &mut Vec<Item>,
        root: Point,
        panel: Option<usize>,
        state_of: impl Fn(usize) -> NodeState,
    ) {
        let tree = self.tree;
        for region in self.region_items() {
            // A region refers to no node, so there is no index to translate.
            items.push(region.placed(root, |_| 0));
        }

        // Items refer to a node by the index of its item. The nodes come next, and those that do not show have none.
        let first_item = items.len();
        let absent_nodes: Vec<usize> =
            (0..tree.topology.len()).filter(|&node| !self.shows(node)).collect();
        let item_of = |node: usize| {
            let absent_before = absent_nodes.partition_point(|&absent| absent < node);
            (first_item + node - absent_before) as u32
        };

        let mut labels_beside_dots = Vec::new();
        for node in self.shown_nodes() {
            let parts = self.parts(node);
            let mut body = self.body(node, &parts, state_of(node), root, panel);
            if let Some(label_box) = parts.label {
                let label = body.text.take().map(|text| {
                    let text = Text { beside: Some(item_of(node)), ..text };
                    let may_move = panel.is_some();
                    label_item(label_box.placed_at(body.center), text, body.center, may_move)
                });
                labels_beside_dots.extend(label);
            }
            items.push(Item::Body(Box::new(body)));
        }

        for (parent, child) in self.edges_back_to_front() {
            items.push(Item::Edge(self.edge(parent, child)).placed(root, item_of));
        }
        for (_, child) in self.shown_edges() {
            if let Some(text) = self.edge_text(child) {
                items.push(Item::Text(text).placed(root, item_of));
            }
        }
        items.extend(labels_beside_dots);
        for item in self.additions(&state_of) {
            items.push(item.placed(root, item_of));
        }
    }

    /// Returns whether a node is painted. A phantom never is.
    fn shows(&self, node: usize) -> bool {
        !self.tree.is_phantom(node) && !self.is_withheld(node)
    }

    /// Returns the nodes that are painted.
    pub(super) fn shown_nodes(&self) -> impl Iterator<Item = usize> {
        (0..self.tree.topology.len()).filter(|&node| self.shows(node))
    }

    /// Returns the parent and the child of each edge that is painted.
    fn shown_edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.tree.edges().filter(|&(_, child)| !self.is_withheld(child))
    }

    /// Returns a node's shape with its label.
    fn body(
        &self,
        node: usize,
        parts: &NodeParts,
        state: NodeState,
        root: Point,
        panel: Option<usize>,
    ) -> Body {
        let tree = self.tree;
        let label = tree.label(node);
        let title = if state.numbered && !label.text.is_empty() {
            one_line(&label.text, tree.labels.math) + label.tag
        } else {
            tree.relation(node).into()
        };
        let info = NodeInfo {
            panel,
            index: self.id(node).unwrap_or_default(),
            is_leaf: tree.topology.is_leaf(node) && !tree.is_folded(node),
            rim: parts.rim,
            title,
            pair: tree.pair(node),
        };

        Body {
            center: root + self.center(node).to_vec2(),
            outline: parts.outline,
            style: state.style,
            // Each cell's text is an item of its own.
            text: self.text(node, parts, state, root).filter(|_| self.cells(node).is_none()),
            node: Some(info),
            around: None,
        }
    }

    /// Returns the parent and the child of each edge. Forked edges leave their parent along one shared stem, so those
    /// of them that have a style of their own come last, to lie on top.
    fn edges_back_to_front(&self) -> impl Iterator<Item = (usize, usize)> {
        let tree = self.tree;
        let default_line = tree.styles.default_value().edge.line;
        // The layout also forks the edges of a wide fan by itself.
        let may_have_fans = !tree.topology.is_binary();
        let is_forked = move |child: usize| {
            self.layout == Layout::Outline
                || tree.edge_shape(child) == EdgeShape::Forked
                || (may_have_fans && matches!(self.route(child).shape, RouteShape::Polyline { .. }))
        };
        let is_on_top = move |&(_, child): &(usize, usize)| {
            tree.styles.of(child).edge.line != default_line && is_forked(child)
        };
        let underneath = self.shown_edges().filter(move |edge| !is_on_top(edge));
        underneath.chain(self.shown_edges().filter(is_on_top))
    }

    /// Returns a node's label, centred in the node or in the label's box beside it. `None` if no text shows.
    pub fn text(
        &self,
        node: usize,
        parts: &NodeParts,
        state: NodeState,
        root: Point,
    ) -> Option<Text> {
        if self.tree.is_phantom(node) || !self.has_label(node) || state.style.text == Paint::None {
            return None;
        }

        // A tag is a letter after the number. It shows even before the number does.
        let label = self.label(node);
        let markup = Markup { tagged: !label.tag.is_empty(), math: self.tree.labels.math };
        let shown = if state.numbered { label.with_tag() } else { label.tag.into() };
        if shown.is_empty() {
            return None;
        }

        let (offset, style) = match parts.label {
            Some(label_box) => (label_box.center().to_vec2(), self.label_style(&state.style)),
            None => (Vec2::ZERO, state.style),
        };
        let center = root + self.center(node).to_vec2() + offset;
        let external_label = self.tree.external_label(node).filter(|_| state.numbered);
        Some(Text {
            markup,
            external_label: external_label.map(|label| label.id),
            paragraph: self.tree.styles.of(node).paragraph,
            ..Text::level_with(center, Align::Middle, shown, style)
        })
    }

    /// Returns the label of the edge to `child`.
    pub fn edge_text(&self, child: usize) -> Option<Text> {
        let text = self.tree.edge_label(child)?;
        let style = self.setup.theme.style(Part::EdgeLabel);
        Some(self.text_in(self.edge_label_bounds(child)?, text, style, child))
    }

    /// Returns a text that fills `bounds`, and moves with `node`.
    pub(super) fn text_in(&self, bounds: Rect, text: &str, style: Style, node: usize) -> Text {
        let math = self.tree.labels.math;
        Text {
            markup: Markup { tagged: false, math },
            beside: self.anchor(node),
            ..Text::level_with(
                bounds.center(),
                Align::Middle,
                normalize_line_breaks(text, math).into(),
                style,
            )
        }
    }

    /// Returns `node` as the node that an item moves with. A phantom is not drawn, so nothing can move with it.
    pub(super) fn anchor(&self, node: usize) -> Option<u32> {
        (!self.tree.is_phantom(node)).then_some(node as u32)
    }

    pub fn edge(&self, parent: usize, child: usize) -> Edge {
        let EdgeStyle { line: style, tips, .. } = self.tree.styles.of(child).edge;
        Edge { route: self.route(child), style, tips, nodes: Some([parent as u32, child as u32]) }
    }

    /// Returns the style of the label beside a dot that has the style `dot`. A number that is new in its stage has
    /// a marker behind it.
    fn label_style(&self, dot: &Style) -> Style {
        let theme = self.setup.theme;
        match dot.class.variety {
            Some(Variety::New) => Style { font: dot.font, ..theme.marker() },
            _ => Style { text: dot.text, font: dot.font, ..theme.style(Part::Label) },
        }
    }
}

/// Returns the item for a label in `label_box`, beside the dot at `dot`.
///
/// A label moves aside for its marker only if it `may_move`. A stage that is drawn alone is one slide of a series,
/// and there a label must stay in place from one slide to the next.
fn label_item(label_box: Rect, mut text: Text, dot: Point, may_move: bool) -> Item {
    if text.style.fill().is_some() {
        return marked_label(label_box, text, dot, may_move);
    }

    // Anchored at the end nearest the dot, it stays close when another font sets it wider or narrower.
    if label_box.x0 > dot.x {
        text.at.x = label_box.x0;
        text.align = Align::Start;
    } else if label_box.x1 < dot.x {
        text.at.x = label_box.x1;
        text.align = Align::End;
    }
    Item::Text(text)
}

/// Returns a label with a marker behind it.
fn marked_label(label_box: Rect, mut text: Text, dot: Point, may_move: bool) -> Item {
    let padding = if may_move { MARKER_PADDING } else { MARKER_PADDING * FIXED_MARKER_PADDING };
    let label_half_size = label_box.size().to_vec2() * 0.5;
    let padded = label_half_size + padding;
    let half_size = vec2(padded.x.max(padded.y), padded.y);

    // It moves outwards to leave the dot its space.
    let mut shift = Vec2::ZERO;
    if may_move {
        let growth = half_size - label_half_size - Vec2::splat(MARKER_INTRUSION);
        shift.x = sign_away_from(dot.x, label_box.x0, label_box.x1) * growth.x;
        shift.y = sign_away_from(dot.y, label_box.y0, label_box.y1) * growth.y;
    }
    text.at += shift;

    Item::Body(Box::new(Body {
        center: label_box.center() + shift,
        outline: Outline::round(half_size),
        style: text.style,
        text: Some(text),
        node: None,
        around: None,
    }))
}

/// Returns the sign of the direction from `origin` to the range from `low` to `high`, or 0 if it is in the range.
fn sign_away_from(origin: f64, low: f64, high: f64) -> f64 {
    if low > origin {
        1.0
    } else if high < origin {
        -1.0
    } else {
        0.0
    }
}

/// Enlarges `painted` to hold the marked labels among `items`, which outgrow the space that the layout kept.
pub fn with_marked_labels(mut painted: Rect, items: &[Item]) -> Rect {
    for item in items {
        let Item::Body(body) = item else { continue };
        let is_marked_label = body.node.is_none() && body.text.is_some();
        if is_marked_label {
            painted = painted.union(body.outline.bounds().placed_at(body.center));
        }
    }
    painted
}
