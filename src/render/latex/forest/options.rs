//! Writes lengths, positions, fonts and colours in TikZ's syntax, for the rest of the forest writer.
//!
//! Lengths come in the drawing's units, in which y grows downwards. They are written in bp, with y growing upwards.

use super::Writer;
use crate::geometry::{Point, Rect, RectExt, Vec2};
use crate::render::decimal::short;
use crate::render::latex::text::font_switches;
use crate::render::latex::tikz::styles::{dash_option, hooks};
use crate::style::{Class, Part, Style};
use crate::typeset::LINE_PITCH;

impl Writer<'_> {
    pub(super) fn length(&self, units: f64) -> String {
        format!("{}bp", short(units * self.scale))
    }

    fn coordinate(&self, Point { x, y }: Point) -> String {
        format!("({},{})", self.length(x), self.length(-y))
    }

    /// Returns a position by its offset from the centre of the node called `name`. The current node's name is empty.
    pub(super) fn relative_to(&self, name: &str, offset: Vec2) -> String {
        format!("([shift={{{}}}]{name}.center)", self.coordinate(offset.to_point()))
    }

    pub(super) fn rectangle(&self, rect: Rect) -> String {
        let first = self.coordinate(rect.origin());
        let opposite = self.coordinate(rect.far_corner());
        format!("{first} rectangle {opposite}")
    }

    pub(super) fn font_option(&self, style: &Style) -> String {
        let size = style.font.size * self.scale;
        format!(
            "font=\\fontsize{{{}}}{{{}}}\\mdseries\\upshape{}",
            short(size),
            short(LINE_PITCH * size),
            font_switches(style.font)
        )
    }

    /// Returns the options for a style's colours, each followed by a comma. The colour `.` is the document's current one.
    pub(super) fn color_options(&mut self, style: &Style) -> String {
        let style = self.frame.show(style);
        // A link is an extra line between two nodes, and is painted as an edge is.
        if let (Part::Edge | Part::Link, Some(color)) = (style.part(), style.stroke()) {
            // With `draw=` alone, dvips would leave the arrowhead black.
            return self.colors.option("color", color).unwrap_or("color=.".into()) + ", ";
        }

        let colors =
            [("fill", style.fill()), ("draw", style.stroke()), ("text", Some(style.ink()))];
        let mut options = String::new();
        for (key, color) in colors {
            let Some(option) = color.and_then(|color| self.colors.option(key, color)) else {
                continue;
            };
            options += &option;
            // Under XeTeX, forest's boxes lose the picture's colour unless it is named.
            if !option.contains('=') {
                options += "=.";
            }
            options += ", ";
        }
        options
    }

    /// Returns the options that replace the default style with `style`, followed by the document's own styles for it.
    pub(super) fn style_options(&mut self, style: &Style) -> String {
        let mut options = self.color_options(style);

        if !matches!(style.part(), Part::Edge | Part::Link) {
            let default = self.frame.show(&self.drawing.tree.styles.default_value().body);
            let shown = self.frame.show(style);
            if default.fill().is_some() && shown.fill().is_none() {
                options += "fill=none, ";
            }
            if default.stroke().is_some() && shown.stroke().is_none() {
                options += "draw=none, ";
            }
        }

        options += &format!("line width={}, ", self.length(style.line_width));
        if let Some(dashes) = dash_option(style, self.scale) {
            options += &format!("{dashes}, ");
        }

        // A forest tree has one `treeplot node` style, which applies to dots too.
        let part = if style.part() == Part::Dot { Part::Node } else { style.part() };
        options + &hooks(Class { part, ..style.class }).join(", ")
    }
}
