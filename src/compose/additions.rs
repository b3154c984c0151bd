//! The scene items that only styles add to a tree: the second lines of double outlines, cells, notes, braces and links.
//!
//! `paint.rs` adds them to a picture. Formats that write their own nodes and edges read these same items.
//!
//! A *ring* is the second line of a double outline, a *note* is a small text beside a node, and a *link* is an extra line
//! between any two nodes.

use super::Drawing;
use super::paint::NodeState;
use crate::scene::{Body, Edge, Item};
use crate::style::{Class, Paint, Part, Style};

/// A line with a lower contrast ratio than this does not show on a fill.
const MIN_RING_CONTRAST: f64 = 2.0;

impl Drawing<'_> {
    /// Returns the items, with the root at 0, 0. They refer to nodes by their index in the tree.
    ///
    /// `state_of` says how each node shows: its style, and whether it has its number yet.
    pub fn additions(&self, state_of: impl Fn(usize) -> NodeState) -> Vec<Item> {
        let mut items = Vec::new();
        if !self.tree.has_custom_styles() {
            return items;
        }

        for node in self.shown_nodes() {
            items.extend(self.ring(node, state_of(node).style));
            self.add_cells(node, state_of(node), &mut items);
        }
        for node in self.shown_nodes() {
            // In a figure that numbers the tree in stages, a note could reveal a number too soon.
            if state_of(node).numbered {
                self.add_notes(node, &mut items);
            }
        }
        self.add_braces_and_labels(&mut items, &state_of);
        self.add_level_labels(&mut items, &state_of);
        self.add_links(&mut items);
        items
    }

    /// Adds the links, and then their labels.
    fn add_links(&self, items: &mut Vec<Item>) {
        let all_links = self.tree.links.iter().zip(&self.links);
        let links =
            all_links.filter(|(link, _)| !link.ends.iter().any(|&end| self.is_withheld(end)));
        for (link, routed) in links.clone() {
            items.push(Item::Edge(Edge {
                route: routed.route.clone(),
                style: link.style.line,
                tips: link.style.tips,
                nodes: Some(link.ends.map(|node| node as u32)),
            }));
        }
        for (link, routed) in links {
            if let (Some(text), Some(bounds)) = (&link.style.label, routed.label) {
                let style = self.setup.theme.style(Part::EdgeLabel);
                let [start, _] = link.ends;
                items.push(Item::Text(self.text_in(bounds, text, style, start)));
            }
        }
    }

    /// Returns the second line of a double outline, whose first line has the style `body`. `None` if the outline is
    /// single.
    fn ring(&self, node: usize, body: Style) -> Option<Item> {
        let outline = self.parts(node).ring?;

        let style = self.inner_line_style(node, body, Part::Ring);
        let center = self.center(node);
        let around = Some(node as u32);
        Some(Item::Body(Box::new(Body { center, outline, style, text: None, node: None, around })))
    }

    /// Returns the style of a further line in a node that has the style `body`.
    pub(super) fn inner_line_style(&self, node: usize, body: Style, part: Part) -> Style {
        // The line lies on the fill, unless it surrounds a dot. On a dark fill only the colour of the text shows.
        let has_low_contrast = body
            .fill()
            .zip(body.stroke())
            .is_some_and(|(fill, line)| fill.contrast(line) < MIN_RING_CONTRAST);
        let would_be_hidden = has_low_contrast && body.part() != Part::Dot;
        Style {
            class: Class { part, variety: None },
            fill: Paint::None,
            stroke: if would_be_hidden { body.text } else { body.stroke },
            line_width: self.tree.styles.of(node).outline_width,
            ..body
        }
    }

    fn add_notes(&self, node: usize, items: &mut Vec<Item>) {
        for (note, bounds) in self.tree.notes(node).iter().zip(self.note_bounds(node)) {
            items.push(Item::Text(self.text_in(bounds, &note.text, note.style, node)));
        }
    }
}
