//! A placed tree as the items of a scene.

use super::{Drawing, check_picture};
use crate::error::Result;
use crate::geometry::{Point, Rect, point};
use crate::scene::{Align, Disc, Item, Mark, NodeInfo, Role, Scene, Text};

/// The room round a label that stands out beside its dot.
const HIGHLIGHT_PADDING: Point = point(2.8, 2.2);

/// How a node shows in one panel.
#[derive(Clone, Copy)]
pub struct Showing {
    pub numbered: bool,
    pub mark: Mark,
}

impl Drawing<'_> {
    pub fn scene(&self) -> Result<Scene> {
        check_picture(self.tree.shape.len())?;
        let marks = self.marks();
        let mut items = Vec::with_capacity(2 * marks.len());
        self.paint(&mut items, Point::default(), None, |node| Showing {
            numbered: true,
            mark: marks[node],
        });
        items.extend(self.caption().map(|caption| caption.item));
        Ok(Scene { frame: self.frame(), title: self.tree.title(), items })
    }

    /// Adds the tree to `items`, with its root at `root`.
    pub fn paint(
        &self,
        items: &mut Vec<Item>,
        root: Point,
        panel: Option<usize>,
        showing: impl Fn(usize) -> Showing,
    ) {
        let tree = self.tree;
        let mut labels = Vec::new();
        for node in 0..tree.shape.len() {
            let (Showing { numbered, mark }, tag) = (showing(node), tree.tag(node));
            let (center, parts) = (root + self.center(node), self.parts(node));
            let shown = if numbered { tree.shown(node) + tag } else { tag.into() };
            let title = match numbered.then(|| tree.whole(node)).filter(|whole| !whole.is_empty()) {
                Some(whole) => whole.into_owned() + tag,
                None => tree.shape.side(node).name().into(),
            };
            let text = |at: Point, role: Role| Text {
                tagged: !tag.is_empty(),
                ..Text::level_with(at, Align::Middle, shown, role)
            };
            let (role, half_size) = (self.role_of(node, mark), parts.half_size);
            let text = match parts.label.map(|label| label.shifted(center)) {
                _ if !numbered && tag.is_empty() || !self.has_label(node) => None,
                None => Some(text(center, role)),
                Some(label) => {
                    labels.push(label_item(label, text(label.center(), Role::Label), mark, center));
                    None
                }
            };
            let info = NodeInfo { panel, index: node, title, pair: tree.pair(node) };
            items.push(Item::Disc(Box::new(Disc {
                center,
                half_size,
                triangle: parts.triangle,
                role,
                text,
                node: Some(info),
            })));
        }
        items.extend(tree.shape.edges().map(|(_, child)| {
            let (from, to) = self.edge(child);
            Item::Arrow { from: root + from, to: root + to }
        }));
        items.extend(labels);
    }
}

/// A label beside the dot at `dot`, in the room kept for it.
fn label_item(room: Rect, mut text: Text, mark: Mark, dot: Point) -> Item {
    if mark == Mark::Fresh {
        text.role = Role::Node(mark);
        let half_size = room.size() * 0.5 + HIGHLIGHT_PADDING;
        let half_size = point(half_size.x.max(half_size.y), half_size.y);
        // It moves out to leave the dot its usual room.
        let away =
            |low: f64, high: f64, dot: f64| f64::from(i8::from(low > dot) - i8::from(high < dot));
        let growth = half_size - room.size() * 0.5 - point(1.0, 1.0);
        let shift = point(
            away(room.min.x, room.max.x, dot.x) * growth.x,
            away(room.min.y, room.max.y, dot.y) * growth.y,
        );
        let center = room.center() + shift;
        text.at = text.at + shift;
        return Item::Disc(Box::new(Disc {
            center,
            half_size,
            triangle: None,
            role: text.role,
            text: Some(text),
            node: None,
        }));
    }
    // Held by the end nearest the dot, it stays close when another font sets it wider or narrower.
    if room.min.x > dot.x {
        (text.at.x, text.align) = (room.min.x, Align::Start);
    } else if room.max.x < dot.x {
        (text.at.x, text.align) = (room.max.x, Align::End);
    }
    Item::Text(text)
}
