//! A tree as source for the forest package, which makes its own tidy layout. In a compact one, it
//! is told where each node goes.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::Write;

use askama::Template;

use super::decimal::{fine, short};
use super::latex::{ColorNames, Resize, tag_after};
use super::nested_depths;
use crate::error::Result;
use crate::figure::Drawing;
use crate::options::{Direction, Format, Layout};
use crate::scene::{Mark, Role};

#[derive(Template)]
#[template(path = "forest.tex", syntax = "angles")]
struct Forest<'a> {
    title: String,
    colors: BTreeMap<String, String>,
    resize: Resize,
    is_placed: bool,
    node_style: String,
    edge_style: String,
    label_style: String,
    growth: String,
    lines: Vec<Line>,
    caption: Option<&'a str>,
    background: Option<String>,
}

struct Line {
    indent: String,
    text: String,
    tag: &'static str,
    /// Where the label goes, if it is beside a dot.
    label_side: Option<&'static str>,
    options: String,
    /// The brackets that close after this node.
    closes: String,
}

/// How many times larger than ours, or taller for its width, forest's drawing may be.
const DOUBT: f64 = 2.0;

/// Writes the tree, and returns a warning if it had to be scaled to fit TeX.
pub fn write(drawing: &Drawing<'_>, out: &mut dyn Write) -> Result<Option<String>> {
    let (tree, options) = (drawing.tree, drawing.options);
    let depths = nested_depths(&tree.shape, Format::Forest)?;
    let frame = drawing.frame().in_a_document();
    // forest's arithmetic overflows on circles much larger than the usual.
    let resize = Resize::new(frame.bounds.size(), DOUBT, 1.0, options);
    let scale = resize.inner_scale;
    let length = |units: f64| format!("{}pt", short(units * scale));
    // How the tree grows, and where the root's, a type's and an order's label go: as angles, since
    // they lean towards the parent.
    let (grow, sides) = match options.direction {
        Direction::Down => ("grow=south", ["90", "170", "10"]),
        Direction::Up => ("grow'=north", ["270", "190", "350"]),
        Direction::Right => ("grow'=east", ["180", "100", "260"]),
        Direction::Left => ("grow=west", ["0", "80", "280"]),
    };
    let mut names = ColorNames::default();
    let mut paint = |role: Role| {
        let style = role.style(&frame.palette);
        let colors = [("fill", style.fill), ("draw", style.stroke), ("text", Some(style.ink))];
        let colors = colors.into_iter().filter_map(|(key, color)| names.paint(key, color?));
        // Under XeTeX, forest's boxes lose the picture's colour unless it is named.
        colors.map(|it| if it.contains('=') { it + ", " } else { it + "=., " }).collect::<String>()
    };
    let (marks, is_placed) = (drawing.marks(), drawing.layout == Layout::Compact);
    let mut is_level_with_parent = vec![false; depths.len()];
    for (parent, child) in tree.shape.edges() {
        let offset = options.direction.turn_back(drawing.center(child) - drawing.center(parent));
        is_level_with_parent[child] = offset.y == 0.0;
    }
    let line = |node: usize| {
        let parts = drawing.parts(node);
        let mut options = String::new();
        if let Some([apex, left, right]) = parts.triangle {
            let (base, height) = ((right - left).length(), 1.5 * apex.length());
            let turn = [90, 270, 0, 180][drawing.options.direction as usize];
            let _ = write!(
                options,
                ", isosceles triangle, isosceles triangle stretches, shape border rotate={turn}, \
                 minimum width={}, minimum height={}, inner sep=0pt, fill=none{}",
                length(base),
                length(height),
                if is_level_with_parent[node] { "" } else { ", child anchor=apex" }
            );
        } else if parts.half_size.x > parts.half_size.y {
            let padding = if is_placed { 1.0 } else { 5.0 };
            let _ = write!(options, ", rounded rectangle, inner xsep={}", length(padding));
            if is_placed {
                let _ = write!(
                    options,
                    ", minimum width={}",
                    length(2.0 * parts.half_size.x + parts.half_size.y)
                );
            }
        }
        if marks[node] != Mark::Plain || parts.triangle.is_some() {
            let _ = write!(
                options,
                ", {}treeplot node/.try",
                paint(drawing.role_of(node, marks[node]))
            );
        }
        if parts.triangle.is_some() {
            options += ", treeplot folded/.try";
        }
        if is_placed {
            let at = drawing.center(node);
            let _ = write!(
                options,
                ", before drawing tree={{x={}, y={}}}",
                length(at.x),
                length(-at.y)
            );
        }
        Line {
            indent: "  ".repeat(depths[node].min(40)),
            text: tree.shown(node),
            tag: tree.tag(node),
            label_side: parts.label.map(|_| sides[drawing.label_side(node) as usize]),
            options,
            closes: "]".repeat(depths[node] + 1 - depths.get(node + 1).unwrap_or(&0)),
        }
    };
    let lines = (0..depths.len()).map(line).collect();
    let font = format!(
        "font=\\fontsize{{{}}}{{{}}}\\mdseries\\upshape",
        short(10.0 * scale),
        short(12.0 * scale)
    );
    let line_width = format!("line width={}pt", fine(0.5 * scale));
    // forest packs dots without their labels, so they get the widest label's room.
    let widest_label =
        (0..depths.len()).filter_map(|node| drawing.parts(node).label).map(|it| it.size().x);
    let gap = widest_label.fold(0.0, f64::max) * 1.4
        + if matches!(drawing.role(Mark::Plain), Role::Dot(_)) { 16.0 } else { 8.0 };
    let forest = Forest {
        title: tree.title(),
        resize,
        is_placed,
        // With TikZ's default inner sep, forest overflows a dimension on circles.
        node_style: format!(
            "circle, {}{line_width}, inner sep={}, minimum size={},\n    {font}",
            paint(drawing.role(Mark::Plain)),
            length(1.0),
            length(2.0 * drawing.usual_radius()),
        ),
        edge_style: format!("{}{line_width}", paint(Role::Edge)),
        label_style: format!("{}{font}, inner sep={}", paint(Role::Label), length(2.0)),
        growth: format!(
            "{grow}, anchor=center, s sep={}, l sep={}, l={}",
            length(gap),
            length(14.0),
            length(30.0)
        ),
        lines,
        caption: tree.caption.as_deref(),
        background: frame.background.map(|color| names.fill(color)),
        colors: names.0,
    };
    forest.write_into(out)?;
    Ok(forest.resize.warning)
}
