//! Writes a tree as Graphviz source, by filling `templates/tree.dot`.
//!
//! `figure` passes a [`Drawing`], which is a tree with its layout. Every node and edge is written with our coordinates.
//! Graphviz is made to keep them unless the figure is plain enough for `dot` to lay out. The template sets the default
//! attributes, and `nodes` and `edges` write only what differs from those.
//!
//! The drawing's y grows downwards, and Graphviz's upwards.

mod background;
mod edges;
mod nodes;
mod text;

use std::io::Write;

use askama::Template;

use crate::choices::Direction;
use crate::compose::{Drawing, Fit};
use crate::error::Result;
use crate::geometry::{Point, point};
use crate::render::LARGER_BY_OTHERS;
use crate::render::decimal::{Decimal, fine, short};
use crate::render::plain::is_plain;
use crate::scene::{Arrow, Frame, Item};
use crate::style::{Color, Dash, LINE_WIDTH, Length, Part, Style, Tips, Variety};
use crate::typeset::FONT_SIZE;
use text::{font_name, html};

const POINTS_PER_INCH: f64 = 72.0;

/// The length of a Graphviz arrowhead at `arrowsize=1`, in points.
const GRAPHVIZ_ARROW_LENGTH: f64 = 10.0;

/// Graphviz's `size` needs both sides, so this many inches stands for a side with no maximum.
const UNLIMITED_INCHES: f64 = 1000.0;

/// The space between neighbouring nodes when `dot` makes the layout, in the drawing's units.
const NODE_SEPARATION: f64 = 9.0;
/// The same between rows.
const RANK_SEPARATION: f64 = 16.0;

/// How far the footer's text is below the middle of its area, which includes the gap under the nodes.
const FOOTER_OFFSET: f64 = 4.0;

#[derive(Template)]
#[template(path = "tree.dot", syntax = "angles")]
struct Graph<'a> {
    drawing: &'a Drawing<'a>,
    /// Maps the drawing's units to points on the page.
    frame: Frame,
    title: String,
    /// The legend's rows. Each entry has a colour and its meaning.
    legend: Vec<Vec<(Color, &'a str)>>,
    /// The caption's lines.
    caption: Vec<String>,
    /// Whether Graphviz must keep our coordinates.
    is_pinned: bool,
    rankdir: &'static str,
    /// The maximum width and height, in inches.
    max_size: Option<String>,
    background: String,
    /// The default colour of lines and text.
    ink: Color,
    default_node: Style,
    /// The default node's diameter, in the drawing's units.
    diameter: f64,
    font: String,
    font_size: Decimal,
    line_width: Decimal,
    arrow_size: Decimal,
}

pub fn write<'a>(drawing: &'a Drawing<'a>, out: &mut dyn Write) -> Result<()> {
    let frame = drawing.frame();
    let footer = drawing.footer();
    let width = drawing.bounds.width();

    let legend_entry = |(variety, meaning): &'a (Variety, String)| {
        // A bullet has one colour, and a highlight's pale fill would hardly show.
        let swatch = footer.swatch(*variety);
        (swatch.class.highlight().or(swatch.fill()).unwrap_or(frame.ink), meaning.as_str())
    };
    let legend_rows = footer.rows(width).into_iter();
    let legend = legend_rows.map(|row| row.iter().map(legend_entry).collect()).collect();

    let graph = Graph {
        drawing,
        title: drawing.tree.title(),
        legend,
        caption: footer.lines(width),
        is_pinned: !can_lay_out(drawing),
        rankdir: rankdir(drawing.setup.direction),
        max_size: max_size(drawing),
        background: color(frame.background),
        ink: frame.ink,
        default_node: drawing.tree.styles.default_value().body,
        diameter: 2.0 * drawing.first_round_radius(),
        font: font_name(drawing.setup.theme.font),
        font_size: fine(FONT_SIZE * frame.scale),
        line_width: fine(LINE_WIDTH * frame.scale),
        arrow_size: fine(Arrow::LENGTH * LINE_WIDTH * frame.scale / GRAPHVIZ_ARROW_LENGTH),
        frame,
    };
    graph.write_into(out)?;
    Ok(())
}

/// Whether the layout that `dot` makes is good enough, so that it need not keep our coordinates.
///
/// A plain figure is a binary tree in the default style. In others, `dot` would run edges through labels and miss the
/// apex of a triangle.
fn can_lay_out(drawing: &Drawing<'_>) -> bool {
    let tree = drawing.tree;
    let has_arrows = tree.styles.default_value().edge.tips == Tips::FORWARD;
    // Names are excluded because, given two children with long ones, `dot` hangs one child straight down.
    is_plain(drawing) && has_arrows && !tree.has_names()
}

fn rankdir(direction: Direction) -> &'static str {
    match direction {
        Direction::Down => "TB",
        Direction::Up => "BT",
        Direction::Left => "RL",
        Direction::Right => "LR",
    }
}

/// Returns the graph's `size` if the figure is near its maximum, since `dot`'s layout and margins are larger than ours.
fn max_size(drawing: &Drawing<'_>) -> Option<String> {
    let setup = drawing.setup;
    if !Fit::new(setup).is_shrunk(drawing.painted().size() * LARGER_BY_OTHERS) {
        return None;
    }
    let inches = |side: Option<Length>| {
        Decimal::<4>(side.map_or(UNLIMITED_INCHES, |length| length.to_points() / POINTS_PER_INCH))
    };
    Some(format!("{},{}", inches(setup.max_width), inches(setup.max_height)))
}

fn color(color: Option<Color>) -> String {
    color.map_or("transparent".into(), |color| color.to_string())
}

fn dash_style(style: &Style) -> Option<&'static str> {
    match style.dash {
        Dash::Solid => None,
        Dash::Dashed(_) => Some("dashed"),
        Dash::Dotted => Some("dotted"),
    }
}

impl Graph<'_> {
    fn inches(&self, units: f64) -> Decimal<4> {
        Decimal(units * self.frame.scale / POINTS_PER_INCH)
    }

    /// Converts a point of the drawing to Graphviz's coordinates, in which y grows upwards.
    fn position(&self, position: Point) -> String {
        let Point { x, y } = self.frame.on_page(position);
        format!("{},{}", short(x), short(self.frame.page_size().height - y))
    }

    /// The centre of the legend and the caption.
    fn footer_position(&self) -> String {
        let nodes = self.drawing.bounds;
        let whole = self.drawing.painted();
        self.position(point(nodes.center().x, (nodes.y1 + whole.y1) / 2.0 + FOOTER_OFFSET))
    }

    fn top_right_corner(&self) -> String {
        self.position(point(self.frame.bounds.x1, self.frame.bounds.y0))
    }

    /// The number in a node's name: 3 for `n3`.
    fn node_id(&self, node: usize) -> usize {
        self.drawing.id(node).unwrap_or_default()
    }

    /// Returns a line's colour and width, unless both are the defaults.
    fn stroke_attributes(&self, style: &Style, default_color: Option<Color>) -> String {
        if style.stroke() == default_color && style.line_width == LINE_WIDTH {
            return String::new();
        }
        let width = fine(style.line_width * self.frame.scale);
        format!(r#", color="{}", penwidth={width}"#, color(style.stroke()))
    }

    /// Returns a statement for each thing that styles add to the tree: second outlines, notes, and links, which are extra
    /// lines between any two nodes.
    fn additions(&self) -> Vec<String> {
        let items = self.drawing.additions(|node| self.drawing.state(node));
        let mut statements = Vec::new();
        for (index, item) in items.into_iter().enumerate() {
            match item {
                Item::Body(ring) => {
                    statements.push(format!("x{index} [{}]", self.ring_attributes(&ring)));
                }
                // A node with cells is a record, which has its own texts.
                Item::Text(text) if text.style.part() == Part::Cell => {}
                Item::Text(text) => {
                    statements.push(format!("x{index} [{}]", self.free_text_attributes(&text)));
                }
                Item::Edge(link) => statements.push(self.link_statement(&link)),
                // A record has its own dividers, and the graph's background has the other paths.
                Item::Path(_) => {}
            }
        }
        statements
    }
}
