//! What only styles add to a tree. Every format that draws reads these same items.

use super::Drawing;
use super::paint::NodeState;
use crate::geometry::RectExt;
use crate::scene::{Body, Edge, Item};
use crate::style::{Class, Paint, Part, Style};

impl Drawing<'_> {
    /// With the root at 0, 0. The items refer to nodes by their index in the tree.
    pub fn additions(&self, state_of: impl Fn(usize) -> NodeState) -> Vec<Item> {
        let count = if self.tree.has_custom_styles() { self.tree.topology.len() } else { 0 };
        let nodes = (0..count).filter(|&node| !self.tree.is_phantom(node));
        let rings = nodes.clone().filter_map(|node| self.ring(node, state_of(node).style));
        // A note may tell a number that a stage has yet to find.
        let notes =
            nodes.filter(|&node| state_of(node).numbered).filter_map(|node| self.note(node));
        rings.chain(notes).chain(self.link_items()).collect()
    }

    /// The links, and then their labels.
    fn link_items(&self) -> impl Iterator<Item = Item> {
        let links = self.tree.links.iter().zip(&self.links);
        let lines = links.clone().map(|(link, way)| {
            let nodes = Some(link.ends.map(|node| node as u32));
            Item::Edge(Edge {
                route: way.route.clone(),
                style: link.style.line,
                tips: link.style.tips,
                nodes,
            })
        });
        lines.chain(links.filter_map(|(link, way)| {
            Some(Item::Text(self.small_text(
                link.style.label.as_ref()?,
                way.label?,
                Part::EdgeLabel,
                link.ends[0],
            )))
        }))
    }

    /// The second line of a double outline, where the first has the style `body`.
    fn ring(&self, node: usize, body: Style) -> Option<Item> {
        let (outline, class) = (self.parts(node).ring?, Class { part: Part::Ring, variety: None });
        let line_width = self.tree.styles.of(node).outline_width;
        // On a dark fill, only the colour of the text would show.
        let is_hidden = body.part() != Part::Dot
            && body.fill().zip(body.stroke()).is_some_and(|(fill, line)| fill.contrast(line) < 2.0);
        let style = Style {
            class,
            fill: Paint::None,
            stroke: if is_hidden { body.text } else { body.stroke },
            line_width,
            ..body
        };
        let (center, around) = (self.center(node), Some(node as u32));
        Some(Item::Body(Box::new(Body { center, outline, style, text: None, node: None, around })))
    }

    fn note(&self, node: usize) -> Option<Item> {
        let (text, room) = (self.tree.labels.notes.get(&node)?, self.parts(node).note?);
        Some(Item::Text(self.small_text(text, room.placed_at(self.center(node)), Part::Note, node)))
    }
}
