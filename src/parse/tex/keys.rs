//! What the keys of forest and TikZ mean in our own.

use super::definitions::Definitions;
use super::tree::LeftOut;
use crate::choices::Direction;
use crate::parse::source::Source;
use crate::style::keys::{apply_line_key, apply_node_key, pairs, values, without_braces};
use crate::style::{Color, EdgeShape, NodeKeys, NodeShape, NoteSide, Tips};

/// Spacing and anchors, since the layout is ours, and what only tells TeX how to go about its work.
const PASSED_OVER: &[&str] = &[
    "s sep",
    "l sep",
    "l",
    "s",
    "x",
    "y",
    "inner xsep",
    "inner ysep",
    "outer sep",
    "outer xsep",
    "outer ysep",
    "fit",
    "calign",
    "calign child",
    "calign angle",
    "calign primary angle",
    "calign secondary angle",
    "calign primary child",
    "calign secondary child",
    "calign with current",
    "calign with current edge",
    "anchor",
    "parent anchor",
    "child anchor",
    "baseline",
    "base",
    "text height",
    "text depth",
    "fork sep",
    "sn edges",
    "sm edges",
    "nice empty nodes",
    "text centered",
    "text badly centered",
    "shape border rotate",
    "shape border uses incircle",
    "isosceles triangle apex angle",
    "isosceles triangle stretches",
    "regular polygon sides",
    "label distance",
    "before computing xy",
    "before drawing tree",
    "ignore",
    "ignore edge",
    "content format",
    "begin draw/.code",
    "sibling distance",
    "level distance",
];
/// The same for a line, whose way is ours.
const PASSED_OVER_IN_LINES: &[&str] = &[
    ">",
    "shorten <",
    "shorten >",
    "rounded corners",
    "in",
    "out",
    "bend left",
    "bend right",
    "looseness",
    "in looseness",
    "out looseness",
    "distance",
    "min distance",
    "overlay",
    "line cap",
    "line join",
    "auto",
    "edge from parent path",
];
const SIDES: [(&str, &str, NoteSide); 4] = [
    ("right", "east", NoteSide::Right),
    ("above", "north", NoteSide::Above),
    ("left", "west", NoteSide::Left),
    ("below", "south", NoteSide::Below),
];

/// The way that a tree grows, and whether its first child then comes last in reading order.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Growth(pub Direction, pub bool);

impl Growth {
    /// Says whether the key can be followed. Only the root turns the tree.
    pub fn set(&mut self, key: &str, way: &str, is_at_the_root: bool) -> bool {
        let (direction, is_mirrored) = match way {
            "south" | "down" | "-90" | "270" => (Direction::Down, false),
            "north" | "up" | "90" => (Direction::Up, true),
            "east" | "right" | "0" => (Direction::Right, true),
            "west" | "left" | "180" => (Direction::Left, false),
            _ => return false,
        };
        let growth = Self(direction, is_mirrored != key.ends_with('\''));
        *self = if is_at_the_root { growth } else { *self };
        *self == growth
    }
}

/// A node while its keys are carried out. Its texts are still LaTeX.
#[derive(Default)]
pub struct Draft {
    pub text: String,
    pub note: Option<(Option<NoteSide>, String)>,
    pub edge_label: Option<String>,
    pub aliases: Vec<String>,
    pub is_math: bool,
    pub keys: NodeKeys,
    is_rounded: bool,
    padding: Option<f64>,
}

/// A label has the colour of its line or its node, and no frame, so keys that would paint it are left out.
pub fn leave_out_paint(keys: &str, definitions: &Definitions, left_out: &mut LeftOut) {
    for (name, value) in pairs(keys) {
        let is_paint = match (name, value) {
            ("black", _) | (_, Some("black" | "none" | ".")) | ("fill", Some("white")) => false,
            ("draw" | "fill" | "text" | "color", _) => true,
            _ => definitions.color(name).is_some(),
        };
        if is_paint {
            left_out.add(&format!("node[{name}]"));
        }
    }
}

/// The keys and the text of `node[KEYS]{TEXT}`.
fn parts_of_node(code: &str) -> Option<(String, String)> {
    let source = Source::new(code);
    let (mut cursor, mut keys) = (source.start(), String::new());
    cursor.skip_past("node");
    loop {
        if let Some(more) = cursor.optional().ok()? {
            keys.extend([more, ","]);
        } else if cursor.enclosed(['(', ')']).ok()?.is_none() {
            return Some((keys, cursor.group().ok()??.into()));
        }
    }
}

/// The keys, and the side and the text, of TikZ's `label=[KEYS]SIDE:TEXT`. The side may be an angle.
fn note(value: &str) -> (String, (Option<NoteSide>, String)) {
    let source = Source::new(value);
    let mut cursor = source.start();
    let keys = cursor.optional().ok().flatten().unwrap_or_default();
    let rest = cursor.rest();
    let side = |word: &str| match word.trim().parse::<f64>() {
        Ok(degrees) => Some(SIDES[((degrees / 90.0).round().rem_euclid(4.0) as usize) % 4].2),
        Err(_) => word
            .split_whitespace()
            .last()
            .and_then(|last| SIDES.iter().find(|it| last == it.0 || last == it.1))
            .map(|it| it.2),
    };
    let sided = rest.split_once(':').and_then(|(word, text)| Some((Some(side(word)?), text)));
    let (side, text) = sided.unwrap_or((None, rest));
    (keys.into(), (side, without_braces(text).into()))
}

/// The key nearest to a pattern of one dash and one gap, such as `on 3pt off 3pt`.
fn dash_key(pattern: &str) -> Option<&'static str> {
    /// A dash that is this much shorter than its gap looks like a dot.
    const MAX_DOT_TO_GAP: f64 = 0.9;
    let ["on", dash, "off", gap] = pattern.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let dash = values::length(dash).ok()??;
    let gap = values::length(gap).ok()??;
    Some(if dash < MAX_DOT_TO_GAP * gap { "dotted" } else { "dashed" })
}

fn is_right_angled(path: &str) -> bool {
    path.contains("-|") || path.contains("|-")
}

impl Draft {
    pub fn new(text: &str) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// Our name and value for a key that a node and a line both take. `Err` holds a colour that is not known.
    fn common<'a>(
        name: &'a str,
        value: Option<&'a str>,
        definitions: &Definitions,
    ) -> Result<(&'a str, Option<String>), &'a str> {
        let name = name.strip_prefix("densely ").or(name.strip_prefix("loosely ")).unwrap_or(name);
        match (name, value) {
            ("draw" | "fill" | "text" | "color", Some("none")) => Ok((name, Some("none".into()))),
            ("draw", Some(".")) => Ok((name, None)),
            ("dash pattern", Some(pattern)) => Ok((dash_key(pattern).unwrap_or(name), None)),
            ("draw" | "fill" | "text" | "color", Some(color)) => {
                Ok((name, Some(definitions.color(color).ok_or(color)?.to_string())))
            }
            (_, None) => match definitions.color(name) {
                Some(color) => Ok(("color", Some(color.to_string()))),
                // Our own keys would take it for one of CSS's.
                None if name.parse::<Color>().is_ok() => Err(name),
                None => Ok((name, None)),
            },
            _ => Ok((name, value.map(String::from))),
        }
    }

    pub fn set(
        &mut self,
        name: &str,
        value: Option<&str>,
        definitions: &Definitions,
        left_out: &mut LeftOut,
    ) {
        let (name, value) =
            if name == "shape" { (value.unwrap_or_default(), None) } else { (name, value) };
        let (keys, inside) = (&mut self.keys, without_braces(value.unwrap_or_default()));
        match name.trim_end_matches(['+', '-', '*', ':', '\'']) {
            key if PASSED_OVER.contains(&key) => {}
            // The colour of the text round the figure.
            "text" | "color" if inside == "." => {}
            "fill" if inside == "." => keys.fill = keys.tint.or(Some(Color::BLACK)),
            "edge path" if inside.ends_with("-- cycle") => keys.edge_shape = EdgeShape::Roof,
            // Between any two anchors, a straight line is just an edge.
            "edge path" if inside.matches("--").count() == 1 && !inside.contains(['|', '+']) => {}
            "edge path" if is_right_angled(inside) => keys.edge_shape = EdgeShape::Forked,
            "inner sep" => self.padding = values::length(inside).ok().flatten(),
            "content" => self.text = inside.into(),
            "math content" => self.is_math = true,
            "plain content" => self.is_math = false,
            "label" => {
                let (look, note) = note(inside);
                leave_out_paint(&look, definitions, left_out);
                self.note = Some(note);
            }
            "edge label" => {
                let (look, text) = parts_of_node(inside).unzip();
                leave_out_paint(&look.unwrap_or_default(), definitions, left_out);
                self.edge_label = text.or((!inside.contains("node")).then(|| inside.into()));
            }
            "name" | "alias" => self.aliases.push(inside.into()),
            "forked edge" => keys.edge_shape = EdgeShape::Forked,
            "rounded corners" => self.is_rounded = true,
            "sharp corners" => self.is_rounded = false,
            "rounded rectangle" => keys.shape = Some(NodeShape::Rounded),
            "isosceles triangle" => keys.shape = Some(NodeShape::Triangle),
            "coordinate" => {
                (keys.shape, keys.is_drawn, self.text) =
                    (Some(NodeShape::Plain), false, String::new())
            }
            "fill" if value.is_none() => keys.fill = keys.tint.or(Some(Color::BLACK)),
            "align" => keys.align = values::align(inside).unwrap_or(None),
            "font" | "node font" => {
                for command in inside
                    .split('\\')
                    .map(str::trim)
                    .filter(|it| !it.is_empty() && *it != "selectfont")
                {
                    match command.strip_prefix("fontsize{").and_then(|it| it.split_once('}')) {
                        Some((size, _)) => {
                            keys.font.size =
                                values::length(size).ok().flatten().filter(|&it| it >= 1.0)
                        }
                        None if values::switch_font(&mut keys.font, command).is_ok() => {}
                        None => left_out
                            .add(&format!("\\{}", command.split('{').next().unwrap_or_default())),
                    }
                }
            }
            _ => match Self::common(name, value, definitions) {
                Ok((name, value)) if apply_node_key(keys, name, value.as_deref()).is_ok() => {}
                Ok(_) => left_out.add(name),
                Err(color) => {
                    // The outline is still there, in the colour of the text.
                    keys.is_drawn |= name == "draw";
                    left_out.add(color);
                }
            },
        }
    }

    pub fn set_edge(
        &mut self,
        name: &str,
        value: Option<&str>,
        definitions: &Definitions,
        left_out: &mut LeftOut,
    ) {
        let tips = name.split_once('-').filter(|_| value.is_none() || name.contains('{'));
        match Self::common(name, value, definitions) {
            _ if name == "edge from parent path" && value.is_some_and(is_right_angled) => {
                self.keys.edge_shape = EdgeShape::Forked
            }
            _ if PASSED_OVER_IN_LINES.contains(&name) || value == Some(".") => {}
            _ if name == "roof" => self.keys.edge_shape = EdgeShape::Roof,
            Ok((name, value))
                if apply_line_key(&mut self.keys.edge, name, value.as_deref()).is_ok() => {}
            // Every kind of tip is drawn as ours.
            Ok(_) if tips.is_some() => {
                self.keys.edge.tips = tips.map(|(start, end)| Tips {
                    at_start: !start.is_empty(),
                    at_end: !end.is_empty(),
                })
            }
            Ok(_) => left_out.add(name),
            Err(color) => left_out.add(color),
        }
    }

    /// In TikZ a shape shows only if it is drawn or filled, and a blank one is as small as its padding.
    pub fn finish_shape(&mut self, is_blank: bool) {
        /// TikZ's own `inner sep`.
        const PADDING: f64 = 3.33;
        let keys = &mut self.keys;
        let is_painted = keys.is_drawn || keys.fill.is_some();
        if self.is_rounded && matches!(keys.shape, None | Some(NodeShape::Rectangle)) && is_painted
        {
            keys.shape = Some(NodeShape::Rounded);
        }
        if !keys.is_drawn
            && matches!(
                keys.shape,
                Some(
                    NodeShape::Circle
                        | NodeShape::Ellipse
                        | NodeShape::Rectangle
                        | NodeShape::Rounded
                )
            )
        {
            (keys.pen.color, keys.fill) =
                (Some(Color::TRANSPARENT), keys.fill.or(Some(Color::TRANSPARENT)));
        }
        if is_blank
            && is_painted
            && keys.shape != Some(NodeShape::Dot)
            && keys.shape != Some(NodeShape::Triangle)
        {
            let size = self.padding.unwrap_or(PADDING)
                * if keys.shape == Some(NodeShape::Circle) { 2.83 } else { 2.0 };
            keys.min_size = keys.min_size.map(|least| Some(least.unwrap_or(0.0).max(size)));
        }
    }
}
