//! A placed tree as Graphviz source.

mod text;

use std::fmt::Write as _;
use std::io::Write;

use askama::Template;

use crate::choices::Direction;
use crate::compose::{Drawing, Fit};
use crate::error::Result;
use crate::geometry::{Outline, Point, Polygon, Size, point, vec2};
use crate::render::LARGER_BY_OTHERS;
use crate::render::decimal::{Decimal, fine, short};
use crate::render::plain::is_plain;
use crate::resolve::Label;
use crate::scene::{self, Arrow, Frame, Item};
use crate::style::{Color, Dash, LINE_WIDTH, Length, NodeShape, Part, Style, Tips, Variety};
use crate::typeset::{Align, FONT_SIZE};
use text::{font_name, html, label};

/// The length of a Graphviz arrowhead at `arrowsize=1`, in points.
const GRAPHVIZ_ARROW: f64 = 10.0;

#[derive(Template)]
#[template(path = "tree.dot", syntax = "angles")]
struct Graph<'a> {
    drawing: &'a Drawing<'a>,
    frame: Frame,
    title: String,
    /// The legend's rows, each entry with its colour, and the caption's lines.
    legend: Vec<Vec<(Color, &'a str)>>,
    caption: Vec<String>,
    /// Whether Graphviz must keep our coordinates.
    is_pinned: bool,
    rankdir: &'static str,
    /// The most that `dot` may make of it, in inches.
    most: Option<String>,
    background: String,
    ink: Color,
    usual: Style,
    diameter: f64,
    font: String,
    font_size: Decimal,
    line_width: Decimal,
    arrow_size: Decimal,
}

struct Edge {
    parent: usize,
    child: usize,
    label: Option<String>,
    attributes: String,
}

pub fn write<'a>(drawing: &'a Drawing<'a>, out: &mut dyn Write) -> Result<()> {
    let frame = drawing.frame();
    let (tree, footer, width) = (drawing.tree, drawing.footer(), drawing.bounds.width());
    let entry = |(variety, words): &'a (Variety, String)| {
        (footer.swatch(*variety).fill().unwrap_or(frame.ink), words.as_str())
    };
    let graph = Graph {
        drawing,
        title: drawing.tree.title(),
        legend: footer.rows(width).into_iter().map(|row| row.iter().map(entry).collect()).collect(),
        caption: footer.lines(width),
        is_pinned: !can_lay_out(drawing),
        rankdir: match drawing.setup.direction {
            Direction::Down => "TB",
            Direction::Up => "BT",
            Direction::Left => "RL",
            Direction::Right => "LR",
        },
        most: most(drawing),
        background: frame.background.map_or("transparent".into(), |color| color.to_string()),
        ink: frame.ink,
        usual: tree.styles.default_value().body,
        diameter: 2.0 * drawing.usual_radius(),
        font: font_name(drawing.setup.theme.font),
        font_size: fine(FONT_SIZE * frame.scale),
        line_width: fine(LINE_WIDTH * frame.scale),
        arrow_size: fine(Arrow::LENGTH * LINE_WIDTH * frame.scale / GRAPHVIZ_ARROW),
        frame,
    };
    Ok(graph.write_into(out)?)
}

/// Whether the layout that `dot` makes is good enough, so that it need not keep our coordinates.
fn can_lay_out(drawing: &Drawing<'_>) -> bool {
    let tree = drawing.tree;
    let has_arrows = tree.styles.default_value().edge.tips == Tips::FORWARD;
    // Of two children with long names, `dot` hangs one straight down.
    is_plain(drawing) && has_arrows && !tree.has_names()
}

fn color(color: Option<Color>) -> String {
    color.map_or("transparent".into(), |it| it.to_string())
}

fn dash_style(style: &Style) -> Option<&'static str> {
    match style.dash {
        Dash::Solid => None,
        Dash::Dashed(_) => Some("dashed"),
        Dash::Dotted => Some("dotted"),
    }
}

/// `dot`'s own layout and margins are larger than ours, so it is held to the maximum where that is near.
fn most(drawing: &Drawing<'_>) -> Option<String> {
    let setup = drawing.setup;
    let inches =
        |side: Option<Length>| Decimal::<4>(side.map_or(1000.0, |it| it.to_points() / 72.0));
    let is_near = Fit::new(setup).is_shrunk(drawing.painted().size() * LARGER_BY_OTHERS);
    is_near.then(|| format!("{},{}", inches(setup.max_width), inches(setup.max_height)))
}

impl Graph<'_> {
    fn inches(&self, units: f64) -> Decimal<4> {
        Decimal(units * self.frame.scale / 72.0)
    }

    /// Graphviz's y grows upwards.
    fn position(&self, place: Point) -> String {
        let Point { x, y } = self.frame.on_page(place);
        format!("{},{}", short(x), short(self.frame.page_size().height - y))
    }

    fn footer_place(&self) -> String {
        let (nodes, all) = (self.drawing.bounds, self.drawing.painted());
        self.position(point(nodes.center().x, (nodes.y1 + all.y1) / 2.0 + 4.0))
    }

    fn corner(&self) -> String {
        self.position(point(self.frame.bounds.x1, self.frame.bounds.y0))
    }

    fn nodes(&self) -> impl Iterator<Item = String> {
        let (drawing, tree) = (self.drawing, self.drawing.tree);
        drawing.listed().map(move |node| {
            let (parts, center, style) =
                (drawing.parts(node), drawing.center(node), tree.styles.of(node));
            let Label { text, tag, .. } = drawing.label(node);
            let label = label(&text, tag, style.body.font, style.paragraph.align);
            let label = match parts.label {
                Some(room) => format!(
                    r#"label="", xlabel={label}, xlp="{}""#,
                    self.position(center + room.center().to_vec2())
                ),
                None if style.shape == NodeShape::Dot => r#"label="""#.into(),
                None => format!("label={label}"),
            };
            // Graphviz's font may set a label wider than ours does.
            let may_grow = matches!(parts.outline, Outline::Rectangle { .. })
                && tree.has_own_labels()
                && !tree.has_custom_styles();
            let growth = if may_grow && style.shape != NodeShape::Plain {
                r#", fixedsize=false, margin="0.04,0""#
            } else {
                ""
            };
            let look = self.look(parts.outline, &style.body) + &self.text_look(&style.body);
            let look = if tree.is_phantom(node) { ", style=invis".into() } else { look };
            format!(r#"{label}, pos="{}"{look}{growth}"#, self.position(center))
        })
    }

    /// The attributes in which a shape differs from the graph's usual node.
    fn look(&self, outline: Outline, style: &Style) -> String {
        let mut size = outline.bounds().size();
        let (shape, corners) = match outline {
            Outline::Circle { .. } => (String::new(), None),
            Outline::Ellipse { .. } => (", shape=ellipse".into(), None),
            Outline::Rectangle { radius, .. } => {
                (", shape=box".into(), (radius > 0.0).then_some("rounded"))
            }
            Outline::Polygon(polygon) => {
                let shape;
                (shape, size) = self.polygon_shape(polygon);
                (shape, None)
            }
        };
        let mut attributes = shape;
        let styles: Vec<&str> = corners.into_iter().chain(dash_style(style)).collect();
        if !styles.is_empty() {
            let _ = write!(attributes, r#", style="filled,{}""#, styles.join(","));
        }
        if size != Size::new(self.diameter, self.diameter) {
            let _ = write!(
                attributes,
                ", width={}, height={}",
                self.inches(size.width),
                self.inches(size.height)
            );
        }
        if style.fill() != self.usual.fill() {
            let _ = write!(attributes, r#", fillcolor="{}""#, color(style.fill()));
        }
        attributes + &self.pen(style, self.usual.stroke())
    }

    /// Returns the attributes that name a polygon's shape, and the size of the box that Graphviz fits it to.
    fn polygon_shape(&self, polygon: Polygon) -> (String, Size) {
        let direction = self.drawing.setup.direction;
        match *polygon.corners() {
            [apex, left, right] => {
                let points_to_children = direction.turn_back(apex - left).y > 0.0;
                let half_turn = if points_to_children { 180 } else { 0 };
                let orientation = ([0, 180, 270, 90][direction as usize] + half_turn) % 360;
                // Graphviz centres a triangle on its centroid, so part of its box stays empty.
                let size = Size::new((right - left).length(), 2.0 * apex.length());
                (format!(", shape=triangle, orientation={orientation}"), direction.turn_size(size))
            }
            // DOT cannot list corners, so a polygon that has no name here is drawn as its bounds.
            _ => (", shape=box".into(), polygon.bounds().size()),
        }
    }

    /// The attributes of a line that differs from a plain one of the `usual` colour.
    fn pen(&self, style: &Style, usual: Option<Color>) -> String {
        if (style.stroke(), style.line_width) == (usual, LINE_WIDTH) {
            return String::new();
        }
        format!(
            r#", color="{}", penwidth={}"#,
            color(style.stroke()),
            fine(style.line_width * self.frame.scale)
        )
    }

    /// The attributes in which a text differs from that of the graph's usual node.
    fn text_look(&self, style: &Style) -> String {
        let (font, usual) = (style.font, self.usual.font);
        let attributes = [
            (style.text.color() != Some(self.ink))
                .then(|| format!(r#", fontcolor="{}""#, color(style.text.color()))),
            (font.family != usual.family).then(|| format!(r#", fontname="{}""#, font_name(font))),
            (font.size != usual.size)
                .then(|| format!(", fontsize={}", fine(font.size * self.frame.scale))),
        ];
        attributes.into_iter().flatten().collect()
    }

    /// A statement for each thing that styles add.
    fn additions(&self) -> impl Iterator<Item = String> {
        let statement = |(index, item): (usize, Item)| {
            Some(match item {
                // DOT has only nodes and edges.
                Item::Path(_) => return None,
                Item::Body(ring) => {
                    format!(
                        r#"x{index} [label="", pos="{}"{}]"#,
                        self.position(ring.center),
                        self.look(ring.outline, &ring.style)
                    )
                }
                Item::Text(text) => {
                    let (font, look) = (text.style.font, self.text_look(&text.style));
                    let center = self.position(text.at - vec2(0.0, font.digit_height() / 2.0));
                    let label = label(&text.content, "", font, Align::Middle);
                    format!(
                        r#"x{index} [label={label}, pos="{center}", shape=plain, fixedsize=false, style=""{look}]"#
                    )
                }
                Item::Edge(link) => {
                    let [from, to] = link
                        .nodes
                        .unwrap_or_default()
                        .map(|node| self.drawing.id(node as usize).unwrap_or_default());
                    format!("n{from} -> n{to} [{}, constraint=false]", self.edge_shape(&link))
                }
            })
        };
        self.drawing
            .additions(|node| self.drawing.state(node))
            .into_iter()
            .enumerate()
            .filter_map(statement)
    }

    /// The tips of a line's arrowheads, and then its curves, which end at their bases.
    fn edge_shape(&self, edge: &scene::Edge) -> String {
        let (mut shaft, [second, last_but_one]) = (edge.route.clone(), edge.route.aims());
        let mut places = Vec::new();
        let ends = [
            ('s', edge.tips.at_start, &mut shaft.from, second),
            ('e', edge.tips.at_end, &mut shaft.to, last_but_one),
        ];
        for (mark, _, end, aim) in ends.into_iter().filter(|end| end.1) {
            places.push(format!("{mark},{}", self.position(*end)));
            *end += (aim - *end).normalize() * (Arrow::LENGTH * LINE_WIDTH);
        }
        let mut points = shaft.points();
        if !shaft.is_curved() {
            let handles = points.windows(2).flat_map(|line| [line[0], line[1], line[1]]);
            points = [shaft.from].into_iter().chain(handles).collect();
        }
        places.extend(points.into_iter().map(|place| self.position(place)));
        let direction = match (edge.tips.at_start, edge.tips.at_end) {
            (false, true) => "",
            (false, false) => ", dir=none",
            (true, false) => ", dir=back",
            (true, true) => ", dir=both",
        };
        let dashes = dash_style(&edge.style).map(|it| format!(", style={it}")).unwrap_or_default();
        format!(
            r#"pos="{}"{direction}{}{dashes}"#,
            places.join(" "),
            self.pen(&edge.style, Some(self.ink))
        )
    }

    fn edges(&self) -> impl Iterator<Item = Edge> {
        let (drawing, tree) = (self.drawing, self.drawing.tree);
        tree.edges().map(move |(parent, child)| {
            let edge = drawing.edge(parent, child);
            let mut attributes = self.edge_shape(&edge);
            if let Some(room) = drawing.edge_label_room(child) {
                let size =
                    fine(drawing.setup.theme.style(Part::EdgeLabel).font.size * self.frame.scale);
                let (place, ink, font) = (self.position(room.center()), self.ink, &self.font);
                let _ = write!(
                    attributes,
                    r#", lp="{place}", fontname="{font}", fontsize={size}, fontcolor="{ink}""#
                );
            }
            let label = drawing.edge_text(child).map(|text| text.content);
            let [parent, child] = [parent, child].map(|node| drawing.id(node).unwrap_or_default());
            Edge { parent, child, label, attributes }
        })
    }
}
