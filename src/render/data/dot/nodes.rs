//! The attributes of DOT's nodes: those of the tree, and the extra ones that draw a second outline or a note.
//!
//! The template and `Graph::additions` call these. A helper that returns optional attributes puts a comma before each, so
//! that its result can be appended to a list.

use super::text::{font_name, label, record_label};
use super::{Graph, color, dash_style};
use crate::choices::Direction;
use crate::compose::NodeParts;
use crate::geometry::{Outline, Polygon, Size, vec2};
use crate::render::decimal::fine;
use crate::resolve::Label;
use crate::scene::{Body, Text};
use crate::style::{NodeShape, Style};
use crate::typeset::Align;

impl Graph<'_> {
    /// Returns the attributes of each of the tree's nodes, in the order of their IDs.
    pub(super) fn nodes(&self) -> impl Iterator<Item = String> {
        self.drawing.listed().map(|node| self.node_attributes(node))
    }

    fn node_attributes(&self, node: usize) -> String {
        let tree = self.drawing.tree;
        let parts = self.drawing.parts(node);
        let style = tree.styles.of(node);

        let label = self.label_attributes(node, &parts);
        let position = self.position(self.drawing.center(node));
        let mut attributes = format!(r#"{label}, pos="{position}""#);
        if tree.is_phantom(node) {
            attributes += ", style=invis";
        } else {
            attributes += &self.shape_attributes(parts.outline, &style.body);
            attributes += &self.font_attributes(&style.body);
            if self.drawing.cells(node).is_some() {
                // This overrides the box's shape, and keeps its size and its style.
                attributes += r#", shape=record, fixedsize=true, margin="0,0""#;
            }
        }

        // Graphviz's font may set a label wider than ours does.
        let may_grow = matches!(parts.outline, Outline::Rectangle { .. })
            && style.shape != NodeShape::Plain
            && tree.has_own_labels()
            && !tree.has_custom_styles();
        if may_grow {
            attributes += r#", fixedsize=false, margin="0.04,0""#;
        }
        attributes
    }

    /// A label is inside its node, unless the layout has put it beside the node.
    fn label_attributes(&self, node: usize, parts: &NodeParts) -> String {
        let style = self.drawing.tree.styles.of(node);
        let Label { text, tag, .. } = self.drawing.label(node);
        if let Some(cells) = self.drawing.cells(node) {
            // Graphviz stacks a record's fields in a sideways graph, and braces turn that around.
            let is_turned = cells.is_stacked != self.drawing.setup.direction.is_sideways();
            return format!("label={}", record_label(&cells.texts, tag, is_turned));
        }

        let label = label(&text, tag, style.body.font, style.paragraph.align);
        match parts.label {
            Some(label_bounds) => {
                let center = self.drawing.center(node) + label_bounds.center().to_vec2();
                format!(r#"label="", xlabel={label}, xlp="{}""#, self.position(center))
            }
            None if style.shape == NodeShape::Dot => r#"label="""#.into(),
            None => format!("label={label}"),
        }
    }

    /// Returns the attributes of an empty node that draws an outline around one of the tree's.
    pub(super) fn ring_attributes(&self, ring: &Body) -> String {
        let shape = self.shape_attributes(ring.outline, &ring.style);
        format!(r#"label="", pos="{}"{shape}"#, self.position(ring.center))
    }

    /// Returns the attributes of a node that is only text.
    pub(super) fn free_text_attributes(&self, text: &Text) -> String {
        let font = text.style.font;
        let no_tag = "";
        let label = label(&text.content, no_tag, font, Align::Middle);
        let center = self.position(text.at - vec2(0.0, font.digit_height() / 2.0));
        format!(r#"label={label}, pos="{center}", shape=plain, fixedsize=false, style="""#)
            + &self.font_attributes(&text.style)
    }

    /// Returns the attributes in which a shape and its paint differ from the default node's.
    fn shape_attributes(&self, outline: Outline, style: &Style) -> String {
        let (mut attributes, size) = match outline {
            Outline::Circle { .. } => (String::new(), outline.bounds().size()),
            Outline::Ellipse { .. } => (", shape=ellipse".into(), outline.bounds().size()),
            Outline::Rectangle { .. } => (", shape=box".into(), outline.bounds().size()),
            Outline::Polygon(polygon) => self.polygon_shape(polygon),
        };

        let mut styles = Vec::new();
        if matches!(outline, Outline::Rectangle { radius, .. } if radius > 0.0) {
            styles.push("rounded");
        }
        styles.extend(dash_style(style));
        if !styles.is_empty() {
            attributes += &format!(r#", style="filled,{}""#, styles.join(","));
        }

        if size != Size::new(self.diameter, self.diameter) {
            let width = self.inches(size.width);
            let height = self.inches(size.height);
            attributes += &format!(", width={width}, height={height}");
        }
        if style.fill() != self.default_node.fill() {
            attributes += &format!(r#", fillcolor="{}""#, color(style.fill()));
        }
        attributes + &self.stroke_attributes(style, self.default_node.stroke())
    }

    /// Returns the attributes that name a polygon's shape, and the size of the box that Graphviz fits it to.
    fn polygon_shape(&self, polygon: Polygon) -> (String, Size) {
        let [apex, left, right] = *polygon.corners() else {
            // The only polygon with four corners is the diamond.
            return (", shape=diamond".into(), polygon.bounds().size());
        };

        let direction = self.drawing.setup.direction;
        let degrees_to_parent = match direction {
            Direction::Down => 0,
            Direction::Up => 180,
            Direction::Left => 270,
            Direction::Right => 90,
        };
        // `turn_back` gives the vector as it is in a tree that grows downwards, where y grows towards the children.
        let points_to_children = direction.turn_back(apex - left).y > 0.0;
        let half_turn = if points_to_children { 180 } else { 0 };
        let orientation = (degrees_to_parent + half_turn) % 360;

        // Graphviz centres a triangle on its centroid, so part of its box stays empty.
        let size = Size::new((right - left).length(), 2.0 * apex.length());
        (format!(", shape=triangle, orientation={orientation}"), direction.turn_size(size))
    }

    /// Returns the attributes in which a text differs from the default node's.
    fn font_attributes(&self, style: &Style) -> String {
        let font = style.font;
        let default_font = self.default_node.font;

        let mut attributes = String::new();
        if style.text.color() != Some(self.ink) {
            attributes += &format!(r#", fontcolor="{}""#, color(style.text.color()));
        }
        if font.family != default_font.family {
            attributes += &format!(r#", fontname="{}""#, font_name(font));
        }
        if font.size != default_font.size {
            attributes += &format!(", fontsize={}", fine(font.size * self.frame.scale));
        }
        attributes
    }
}
