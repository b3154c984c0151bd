//! A placed tree as the items of a scene.

use super::{Drawing, NodeParts, check_picture};
use crate::error::Result;
use crate::geometry::{Outline, Point, Rect, RectExt, Vec2, vec2};
use crate::scene::{Align, Body, Edge, Item, NodeInfo, Scene, Text};
use crate::style::{EdgeShape, EdgeStyle, Paint, Part, Style, Variety};
use crate::text::{in_lines, one_line};
use crate::typeset::Markup;

/// The room round a label that stands out beside its dot.
const HIGHLIGHT_PADDING: Vec2 = vec2(2.8, 2.2);

/// How a node shows in one panel.
#[derive(Clone, Copy)]
pub struct NodeState {
    pub numbered: bool,
    pub style: Style,
}

impl Drawing<'_> {
    pub fn scene(&self) -> Result<Scene> {
        check_picture(self.tree.topology.len())?;
        Ok(self.scene_with_states(self.tree.title(), |node| self.state(node)))
    }

    /// How a node shows outside stages.
    pub fn state(&self, node: usize) -> NodeState {
        NodeState { numbered: true, style: self.tree.styles.of(node).body }
    }

    pub fn scene_with_states(&self, title: String, state_of: impl Fn(usize) -> NodeState) -> Scene {
        let mut items = Vec::with_capacity(2 * self.tree.topology.len());
        self.paint(&mut items, Point::ZERO, None, state_of);
        self.footer().set(self.bounds, |item| items.push(item));
        Scene { frame: self.frame(), title, description: self.tree.description(), items }
    }

    /// Adds the tree to `items`, with its root at `root`.
    pub fn paint(
        &self,
        items: &mut Vec<Item>,
        root: Point,
        panel: Option<usize>,
        state_of: impl Fn(usize) -> NodeState,
    ) {
        let (tree, first_item, mut labels) = (self.tree, items.len(), Vec::new());
        let phantoms: Vec<usize> =
            (0..tree.topology.len()).filter(|&node| tree.is_phantom(node)).collect();
        let item_of =
            |node: usize| (first_item + node - phantoms.partition_point(|&it| it < node)) as u32;
        for node in (0..tree.topology.len()).filter(|&node| !tree.is_phantom(node)) {
            let (NodeState { numbered, style }, label) = (state_of(node), tree.label(node));
            let (center, parts) = (root + self.center(node).to_vec2(), self.parts(node));
            let title = match Some(&label.text).filter(|whole| numbered && !whole.is_empty()) {
                Some(whole) => one_line(whole, tree.labels.math) + label.tag,
                None => tree.relation(node).into(),
            };
            let mut text = self.text(node, &parts, state_of(node), root);
            if let Some((room, text)) = parts.label.and_then(|room| Some((room, text.take()?))) {
                let text = Text { beside: Some(item_of(node)), ..text };
                labels.push(label_item(room.placed_at(center), text, center, panel.is_some()));
            }
            let is_leaf = tree.topology.is_leaf(node) && !tree.is_folded(node);
            let info = NodeInfo {
                panel,
                index: self.id(node).unwrap_or_default(),
                is_leaf,
                rim: parts.rim,
                title,
                pair: tree.pair(node),
            };
            items.push(Item::Body(Box::new(Body {
                center,
                outline: parts.outline,
                style,
                text,
                node: Some(info),
                around: None,
            })));
        }
        // Forked edges share a stem, on which one that stands out must lie uppermost.
        let usual = tree.styles.default_value().edge.line;
        let is_on_top = |&(_, child): &(usize, usize)| {
            tree.edge_shape(child) == EdgeShape::Forked && tree.styles.of(child).edge.line != usual
        };
        let edges =
            tree.edges().filter(|edge| !is_on_top(edge)).chain(tree.edges().filter(is_on_top));
        items.extend(
            edges.map(|(parent, child)| Item::Edge(self.edge(parent, child)).placed(root, item_of)),
        );
        items.extend(tree.edges().filter_map(|(_, child)| {
            Some(Item::Text(self.edge_text(child)?).placed(root, item_of))
        }));
        items.extend(labels);
        items.extend(self.additions(&state_of).into_iter().map(|item| item.placed(root, item_of)));
    }

    /// A node's label, in its middle or in that of the room beside it.
    pub fn text(
        &self,
        node: usize,
        parts: &NodeParts,
        state: NodeState,
        root: Point,
    ) -> Option<Text> {
        let label = self.label(node);
        let markup = Markup { tagged: !label.tag.is_empty(), math: self.tree.labels.math };
        let shown = if state.numbered { label.with_tag() } else { label.tag.into() };
        let (offset, style) = match parts.label {
            _ if self.tree.is_phantom(node) => return None,
            _ if shown.is_empty() || state.style.text == Paint::None || !self.has_label(node) => {
                return None;
            }
            Some(room) => (room.center().to_vec2(), self.label_style(&state.style)),
            None => (Vec2::ZERO, state.style),
        };
        let text = Text::level_with(
            root + self.center(node).to_vec2() + offset,
            Align::Middle,
            shown,
            style,
        );
        let stands_for =
            self.tree.external_label(node).filter(|_| state.numbered).map(|label| label.id);
        Some(Text { markup, stands_for, paragraph: self.tree.styles.of(node).paragraph, ..text })
    }

    pub fn edge_text(&self, child: usize) -> Option<Text> {
        Some(self.small_text(
            self.tree.edge_label(child)?,
            self.edge_label_room(child)?,
            Part::EdgeLabel,
            child,
        ))
    }

    /// Text that fills `room`, and moves with `node`.
    pub(super) fn small_text(&self, text: &str, room: Rect, part: Part, node: usize) -> Text {
        let (math, style) = (self.tree.labels.math, self.setup.theme.style(part));
        let text =
            Text::level_with(room.center(), Align::Middle, in_lines(text, math).into(), style);
        Text { markup: Markup { tagged: false, math }, beside: Some(node as u32), ..text }
    }

    pub fn edge(&self, parent: usize, child: usize) -> Edge {
        let EdgeStyle { line: style, tips, .. } = self.tree.styles.of(child).edge;
        Edge { route: self.route(child), style, tips, nodes: Some([parent as u32, child as u32]) }
    }

    /// The style of the label beside a dot that has the style `dot`. A new number has a marker behind it.
    fn label_style(&self, dot: &Style) -> Style {
        let theme = self.setup.theme;
        match dot.class.variety {
            Some(Variety::New) => Style { font: dot.font, ..theme.marker() },
            _ => Style { text: dot.text, font: dot.font, ..theme.style(Part::Label) },
        }
    }
}

/// A label beside the dot at `dot`, in the room kept for it.
///
/// One that stands out moves aside for its marker only if it `may_move`. From one slide to the
/// next it must not.
fn label_item(room: Rect, mut text: Text, dot: Point, may_move: bool) -> Item {
    if text.style.fill().is_some() {
        let half_size =
            room.size().to_vec2() * 0.5 + HIGHLIGHT_PADDING * if may_move { 1.0 } else { 0.6 };
        let half_size = vec2(half_size.x.max(half_size.y), half_size.y);
        // It moves out to leave the dot its usual room.
        let away =
            |low: f64, high: f64, dot: f64| f64::from(i8::from(low > dot) - i8::from(high < dot));
        let growth = half_size - room.size().to_vec2() * 0.5 - vec2(1.0, 1.0);
        let shift = vec2(
            away(room.x0, room.x1, dot.x) * growth.x,
            away(room.y0, room.y1, dot.y) * growth.y,
        );
        let shift = if may_move { shift } else { Vec2::ZERO };
        let center = room.center() + shift;
        text.at += shift;
        return Item::Body(Box::new(Body {
            center,
            outline: Outline::round(half_size),
            style: text.style,
            text: Some(text),
            node: None,
            around: None,
        }));
    }
    // Held by the end nearest the dot, it stays close when another font sets it wider or narrower.
    if room.x0 > dot.x {
        (text.at.x, text.align) = (room.x0, Align::Start);
    } else if room.x1 < dot.x {
        (text.at.x, text.align) = (room.x1, Align::End);
    }
    Item::Text(text)
}

/// `painted`, with the labels among `items` that stand out, since they outgrow the room kept for them.
pub fn with_standing_out(painted: Rect, items: &[Item]) -> Rect {
    let marked = items.iter().filter_map(|item| match item {
        Item::Body(body) if body.node.is_none() && body.text.is_some() => {
            Some(body.outline.bounds().placed_at(body.center))
        }
        _ => None,
    });
    marked.fold(painted, |all, next| all.union(next))
}
