//! A placed tree as Graphviz source.

use std::fmt::Write as _;
use std::io::Write;

use askama::Template;

use crate::error::Result;
use crate::figure::{Drawing, Fit};
use crate::geometry::{Outline, Point, RouteForm, point};
use crate::options::{Color, Direction, Layout, Length};
use crate::render::LARGER_BY_OTHERS;
use crate::render::decimal::{Decimal, fine, short};
use crate::scene::{self, Arrow, Frame};
use crate::style::{LINE_WIDTH, NodeShape, Part, Tips, Variety};
use crate::typeset::{FONT_SIZE, Family, Font};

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
    /// Whether `dot` must keep our places, since it would run edges through labels beside dots
    /// or on edges, misses a triangle's apex, hangs one of two long names straight down, and has no
    /// compact layout and no side for a lone child.
    is_pinned: bool,
    rankdir: &'static str,
    /// The most that `dot` may make of it, in inches.
    most: Option<String>,
    background: String,
    ink: Color,
    fill: Color,
    diameter: Decimal<4>,
    font: String,
    font_size: Decimal,
    line_width: Decimal,
    arrow_size: Decimal,
}

struct Node {
    label: String,
    tag: &'static str,
    is_beside: bool,
    position: String,
    attributes: String,
}

struct Edge {
    parent: usize,
    child: usize,
    label: Option<String>,
    attributes: String,
}

pub fn write<'a>(drawing: &'a Drawing<'a>, out: &mut dyn Write) -> Result<()> {
    let frame = drawing.frame();
    let plain = drawing.tree.styles.usual().body;
    let (tree, footer, width) = (drawing.tree, drawing.footer(), drawing.bounds.size().x);
    let entry = |(variety, words): &'a (Variety, String)| {
        (footer.swatch(*variety).fill().unwrap_or(frame.ink), words.as_str())
    };
    let graph = Graph {
        drawing,
        title: drawing.tree.title(),
        legend: footer.rows(width).into_iter().map(|row| row.iter().map(entry).collect()).collect(),
        caption: footer.lines(width),
        is_pinned: drawing.layout == Layout::Compact
            || !tree.shape.is_full()
            || tree.source.names.is_some()
            || tree.source.folded.contains(&true)
            || tree.styles.usual().edge.tips != Tips::FORWARD
            || (0..tree.shape.len())
                .any(|node| drawing.parts(node).label.is_some() || tree.edge_label(node).is_some()),
        rankdir: match drawing.setup.direction {
            Direction::Down => "TB",
            Direction::Up => "BT",
            Direction::Left => "RL",
            Direction::Right => "LR",
        },
        most: most(drawing),
        background: frame.background.map_or("transparent".into(), |color| color.to_string()),
        ink: frame.ink,
        fill: plain.fill().unwrap_or(plain.ink()),
        diameter: Decimal(2.0 * drawing.usual_radius() * frame.scale / 72.0),
        font: font_name(drawing.setup.theme.font),
        font_size: fine(FONT_SIZE * frame.scale),
        line_width: fine(LINE_WIDTH * frame.scale),
        arrow_size: fine(Arrow::LENGTH * LINE_WIDTH * frame.scale / GRAPHVIZ_ARROW),
        frame,
    };
    Ok(graph.write_into(out)?)
}

/// Graphviz writes the name into PostScript as it is, where a space would end it. Fontconfig
/// ignores the spaces in a name.
fn font_name(font: Font) -> String {
    match font.family {
        Family::Serif => "LatinModernRoman,CMUSerif,serif".into(),
        Family::Sans => "Helvetica".into(),
        Family::Mono => "LatinModernMono,CMUTypewriterText,monospace".into(),
        Family::Other(faces) => faces[0].name.replace(' ', "") + ",serif",
    }
}

/// Text for an HTML label, in which Graphviz still reads escapes such as `\G`.
fn html(text: &str) -> String {
    let entity = |character: char| match character {
        '&' | '<' | '>' | '"' | '[' | ']' => format!("&#{};", u32::from(character)),
        '\\' => "\\\\".into(),
        '\n' => "<br/>".into(),
        _ => character.into(),
    };
    text.chars().map(entity).collect()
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
        format!("{},{}", short(x), short(self.frame.page_size().y - y))
    }

    fn footer_place(&self) -> String {
        let (nodes, all) = (self.drawing.bounds, self.drawing.painted());
        self.position(point(nodes.center().x, (nodes.max.y + all.max.y) / 2.0 + 4.0))
    }

    fn corner(&self) -> String {
        self.position(point(self.frame.bounds.max.x, self.frame.bounds.min.y))
    }

    fn nodes(&self) -> impl Iterator<Item = Node> {
        let (drawing, tree) = (self.drawing, self.drawing.tree);
        (0..tree.shape.len()).map(move |node| {
            let (parts, center) = (drawing.parts(node), drawing.center(node));
            let mut attributes = String::new();
            if let Outline::Rectangle { half_size, .. } = parts.outline {
                let width = self.inches(2.0 * half_size.x);
                let _ = write!(attributes, r#", shape=box, style="filled,rounded", width={width}"#);
                // Graphviz's font may set a label wider than ours does.
                attributes += if tree.has_own_labels() { r#", fixedsize=false, margin="0.04,0""# } else { "" };
            }
            if let Outline::Triangle([apex, left, right]) = parts.outline {
                // Graphviz centres a triangle on its centroid, so part of its box stays empty.
                let size = drawing.setup.direction.turn_size(point((right - left).length(), 2.0 * apex.length()));
                let turn = [0, 180, 270, 90][drawing.setup.direction as usize];
                let [width, height] = [size.x, size.y].map(|side| self.inches(side));
                let body = drawing.setup.theme.style(Part::Folded).fill().unwrap_or(self.ink);
                let _ = write!(attributes, r#", shape=triangle, orientation={turn}, width={width}, height={height}, fillcolor="{body}""#);
            }
            if let Some(label) = parts.label {
                let _ = write!(attributes, r#", xlp="{}""#, self.position(center + label.center()));
            }
            let style = tree.styles.of(node).body;
            if let (Some(_), Some(fill)) = (style.class.variety, style.fill()) {
                // A label beside its dot stands on the page, and not on the fill.
                let ink = if parts.label.is_some() { self.ink } else { style.ink() };
                let _ = write!(attributes, r#", fillcolor="{fill}", fontcolor="{ink}""#);
            }
            if let (Some(_), Some(stroke)) = (style.class.highlight(), style.stroke()) {
                let _ = write!(attributes, r#", color="{stroke}", penwidth={}"#, fine(style.line_width * self.frame.scale));
            }
            let label = drawing.label(node);
Node { tag: label.tag, label: label.text.into_owned(),
                is_beside: tree.styles.of(node).shape == NodeShape::Dot,
                position: self.position(center),
                attributes,
            }
        })
    }

    /// The tips of a line's arrowheads, and then its curves, which end at their bases.
    fn course(&self, edge: &scene::Edge) -> String {
        let (mut shaft, [second, last_but_one]) = (edge.route.clone(), edge.route.aims());
        let mut places = Vec::new();
        let ends = [
            ('s', edge.tips.at_start, &mut shaft.from, second),
            ('e', edge.tips.at_end, &mut shaft.to, last_but_one),
        ];
        for (mark, _, end, aim) in ends.into_iter().filter(|end| end.1) {
            places.push(format!("{mark},{}", self.position(*end)));
            *end = *end + (aim - *end).unit() * (Arrow::LENGTH * LINE_WIDTH);
        }
        let mut points = shaft.points();
        if shaft.form != RouteForm::Curves {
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
        format!(r#"pos="{}"{direction}"#, places.join(" "))
    }

    fn edges(&self) -> impl Iterator<Item = Edge> {
        let (drawing, tree) = (self.drawing, self.drawing.tree);
        tree.shape.edges().map(move |(parent, child)| {
            let edge = drawing.edge(parent, child);
            let (style, mut attributes) = (edge.style, self.course(&edge));
            if let (Some(_), Some(color)) = (style.class.highlight(), style.stroke()) {
                let _ = write!(
                    attributes,
                    r#", color="{color}", penwidth={}"#,
                    fine(style.line_width * self.frame.scale)
                );
            }
            if let Some(room) = drawing.edge_label_room(child) {
                let size =
                    fine(drawing.setup.theme.style(Part::EdgeLabel).font.size * self.frame.scale);
                let (place, ink, font) = (self.position(room.center()), self.ink, &self.font);
                let _ = write!(
                    attributes,
                    r#", lp="{place}", fontname="{font}", fontsize={size}, fontcolor="{ink}""#
                );
            }
            let label = tree.edge_label(child).map(String::from);
            Edge { parent, child, label, attributes }
        })
    }
}
