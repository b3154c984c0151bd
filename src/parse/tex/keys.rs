//! Translates single keys of forest and TikZ (options such as `fill=red`) to treeplot's [`NodeKeys`].
//!
//! `styles.rs` expands styles and decides which keys reach a node. It then applies each to the node's [`Draft`].
//! A key that has no translation is reported as left out, unless it is known to be safe to ignore.
//!
//! A "roof" is a triangle drawn in place of an edge, a "forked" edge has right angles, and "tips" are arrowheads.
//! Lengths are in points.

use std::borrow::Cow;

use super::definitions::Definitions;
use super::left_out::LeftOut;
use super::spacing::{Outcome, apply_spacing_key};
use crate::parse::source::Source;
use crate::style::keys::{apply_line_key, apply_node_key, pairs, values, without_braces};
use crate::style::{Color, EdgeShape, NodeKeys, NodeShape, NoteSide, Tips};

/// These are ignored without a warning. They set positions and anchors, which treeplot's layout decides, or they only
/// control how TeX does its work.
const IGNORED_NODE_KEYS: &[&str] = &[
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
    "calign angle",
    "calign primary angle",
    "calign secondary angle",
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
];

/// These are ignored without a warning on an edge or any other line, whose route treeplot decides.
const IGNORED_LINE_KEYS: &[&str] = &[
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

/// TikZ's two names for each side and corner of a node, anticlockwise from 0 degrees.
const SIDES: [(&str, &str, NoteSide); 8] = [
    ("right", "east", NoteSide::Right),
    ("above right", "north east", NoteSide::AboveRight),
    ("above", "north", NoteSide::Above),
    ("above left", "north west", NoteSide::AboveLeft),
    ("left", "west", NoteSide::Left),
    ("below left", "south west", NoteSide::BelowLeft),
    ("below", "south", NoteSide::Below),
    ("below right", "south east", NoteSide::BelowRight),
];

/// TikZ's default `inner sep`, in points.
const DEFAULT_PADDING: f64 = 3.33;
/// A blank circle encloses a square with the padding on each side of its centre, so its diameter is 2√2 paddings.
const CIRCLE_DIAMETER_IN_PADDINGS: f64 = 2.83;
/// A smaller `\fontsize`, in points, is ignored.
const MIN_FONT_SIZE: f64 = 1.0;

/// A node while its keys are being applied. Its texts are still LaTeX.
#[derive(Default)]
pub struct Draft {
    pub text: String,
    /// At most one for each side.
    pub notes: Vec<DraftNote>,
    pub edge_label: Option<String>,
    /// The values of `name` and `alias`, in order.
    pub aliases: Vec<String>,
    /// Whether all of `text` is a formula.
    pub is_math: bool,
    pub keys: NodeKeys,
    is_rounded: bool,
}

/// A text beside a node, which TikZ calls a `label`.
pub struct DraftNote {
    /// `None` lets the layout choose the side.
    pub side: Option<NoteSide>,
    pub code: String,
}

impl Draft {
    pub fn new(text: &str) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// Applies one key to the node.
    pub fn set_node_key(
        &mut self,
        name: &str,
        value: Option<&str>,
        definitions: &Definitions,
        left_out: &mut LeftOut,
    ) {
        // `shape=circle` means the same as `circle`.
        let (name, value) = match name {
            "shape" => (value.unwrap_or_default(), None),
            _ => (name, value),
        };
        let argument = without_braces(value.unwrap_or_default());
        let keys = &mut self.keys;
        match apply_spacing_key(keys, name, argument) {
            Outcome::Applied => return,
            Outcome::LeftOut => return left_out.add(name),
            Outcome::NotForSpacing => {}
        }

        // Forest's suffixes, as in `l+`, say how a value combines with the old one.
        match name.trim_end_matches(['+', '-', '*', ':', '\'']) {
            key if IGNORED_NODE_KEYS.contains(&key) => {}

            // The colour `.` is that of the text around the figure.
            "text" | "color" if argument == "." => {}
            "fill" if argument == "." || value.is_none() => {
                keys.fill = keys.tint.or(Some(Color::BLACK));
            }

            "edge path" if argument.ends_with("-- cycle") => keys.edge_shape = EdgeShape::Roof,
            // Between any two anchors, a straight line is just an edge.
            "edge path" if is_straight(argument) => {}
            "edge path" if is_right_angled(argument) => keys.edge_shape = EdgeShape::Forked,
            "forked edge" => keys.edge_shape = EdgeShape::Forked,

            "content" => self.text = argument.into(),
            "math content" => self.is_math = true,
            "plain content" => self.is_math = false,
            "label" => self.add_note(argument, definitions, left_out),
            "edge label" => self.set_edge_label(argument, definitions, left_out),
            "name" | "alias" => self.aliases.push(argument.into()),
            "align" => keys.align = values::align(argument).unwrap_or(None),
            "font" | "node font" => self.set_font(argument, left_out),

            "rounded corners" => self.is_rounded = true,
            "sharp corners" => self.is_rounded = false,
            "rounded rectangle" => keys.shape = Some(NodeShape::Rounded),
            "isosceles triangle" => keys.shape = Some(NodeShape::Triangle),
            "coordinate" => {
                keys.shape = Some(NodeShape::Plain);
                keys.is_drawn = false;
                self.text.clear();
            }

            _ => self.set_shared_key(name, value, definitions, left_out),
        }
    }

    /// Applies a key that treeplot's own styles may also have.
    fn set_shared_key(
        &mut self,
        name: &str,
        value: Option<&str>,
        definitions: &Definitions,
        left_out: &mut LeftOut,
    ) {
        match translate(name, value, definitions) {
            Ok(key) => {
                if apply_node_key(&mut self.keys, key.name, key.value.as_deref()).is_err() {
                    left_out.add(name);
                }
            }
            Err(UnknownColor(color)) => {
                // The outline is still drawn, in the colour of the text.
                self.keys.is_drawn |= name == "draw";
                left_out.add(color);
            }
        }
    }

    /// Applies TikZ's `label=[KEYS]SIDE:TEXT`, in which the keys and the side are optional.
    fn add_note(&mut self, value: &str, definitions: &Definitions, left_out: &mut LeftOut) {
        let source = Source::new(value);
        let mut cursor = source.start();
        let keys = cursor.optional().ok().flatten().unwrap_or_default();
        report_label_paint(keys, definitions, left_out);

        let rest = cursor.rest();
        let (before_colon, after_colon) = rest.split_once(':').unwrap_or_default();
        let side = parse_side(before_colon);
        let code = if side.is_some() { after_colon } else { rest };
        if self.notes.iter().any(|note| note.side == side) {
            left_out.add("label");
        }
        self.notes.retain(|note| note.side != side);
        self.notes.push(DraftNote { side, code: without_braces(code).into() });
    }

    /// Applies forest's `edge label`, whose value is `node[KEYS]{TEXT}` or just the text.
    fn set_edge_label(&mut self, value: &str, definitions: &Definitions, left_out: &mut LeftOut) {
        self.edge_label = match split_node(value) {
            Some((keys, text)) => {
                report_label_paint(&keys, definitions, left_out);
                Some(text)
            }
            // This is TikZ code for a node, but its text was not found.
            None if value.contains("node") && value.contains(['[', '(', '{']) => {
                left_out.add("edge label");
                None
            }
            None => Some(value.into()),
        };
    }

    /// Applies font commands such as `\small\bfseries`.
    fn set_font(&mut self, commands: &str, left_out: &mut LeftOut) {
        let font = &mut self.keys.font;
        for command in commands.split('\\').map(str::trim) {
            if command.is_empty() || command == "selectfont" {
                continue;
            }
            let size = command.strip_prefix("fontsize{").and_then(|rest| rest.split_once('}'));
            if let Some((size, _)) = size {
                let size = values::length(size).ok().flatten();
                font.size = size.filter(|&size| size >= MIN_FONT_SIZE);
            } else if values::switch_font(font, command).is_err() {
                left_out.add_command(command.split('{').next().unwrap_or_default());
            }
        }
    }

    /// Applies one key to the edge from the node's parent.
    pub fn set_edge_key(
        &mut self,
        name: &str,
        value: Option<&str>,
        definitions: &Definitions,
        left_out: &mut LeftOut,
    ) {
        if name == "edge from parent path" && value.is_some_and(is_right_angled) {
            self.keys.edge_shape = EdgeShape::Forked;
            return;
        }
        if IGNORED_LINE_KEYS.contains(&name) || value == Some(".") {
            return;
        }
        if name == "roof" {
            self.keys.edge_shape = EdgeShape::Roof;
            return;
        }

        let key = match translate(name, value, definitions) {
            Ok(key) => key,
            Err(UnknownColor(color)) => return left_out.add(color),
        };
        if apply_line_key(&mut self.keys.edge, key.name, key.value.as_deref()).is_ok() {
            return;
        }
        match parse_tips(name, value) {
            Some(tips) => self.keys.edge.tips = Some(tips),
            None => left_out.add(name),
        }
    }

    /// Adjusts the shape to TikZ's rules, once all keys have been applied. `is_blank` means that the node has no text.
    pub fn finish_shape(&mut self, is_blank: bool) {
        use NodeShape::{Circle, Diamond, Dot, Ellipse, Rectangle, Rounded, Triangle};

        let keys = &mut self.keys;
        let is_painted = keys.is_drawn || keys.fill.is_some();
        if self.is_rounded && is_painted && matches!(keys.shape, None | Some(Rectangle)) {
            keys.shape = Some(Rounded);
        }

        // A shape shows only if it is drawn or filled.
        if !keys.is_drawn
            && matches!(keys.shape, Some(Circle | Diamond | Ellipse | Rectangle | Rounded))
        {
            keys.stroke.color = Some(Color::TRANSPARENT);
            keys.fill = keys.fill.or(Some(Color::TRANSPARENT));
        }

        // A blank shape is as small as its padding, which lies on both sides of its centre.
        if is_blank && is_painted && !matches!(keys.shape, Some(Dot | Triangle)) {
            let paddings =
                if keys.shape == Some(Circle) { CIRCLE_DIAMETER_IN_PADDINGS } else { 2.0 };
            let size = keys.padding.unwrap_or(DEFAULT_PADDING) * paddings;
            for minimum in [&mut keys.min_size.width, &mut keys.min_size.height] {
                *minimum = Some(minimum.unwrap_or(0.0).max(size));
            }
        }
    }
}

/// A key as treeplot's own styles spell it.
struct TranslatedKey<'a> {
    name: &'a str,
    value: Option<Cow<'a, str>>,
}

/// The text of a colour that neither the document nor xcolor defines.
struct UnknownColor<'a>(&'a str);

/// Translates the colours and dash patterns that nodes and lines both take. Other keys are unchanged.
fn translate<'a>(
    name: &'a str,
    value: Option<&'a str>,
    definitions: &Definitions,
) -> Result<TranslatedKey<'a>, UnknownColor<'a>> {
    let name = name.strip_prefix("densely ").or(name.strip_prefix("loosely ")).unwrap_or(name);
    let (name, value) = match (name, value) {
        ("draw", Some(".")) => (name, None),
        ("dash pattern", Some(pattern)) => (dash_key(pattern).unwrap_or(name), None),
        ("draw" | "fill" | "text" | "color", Some(text)) if text != "none" => {
            let color = definitions.color(text).ok_or(UnknownColor(text))?;
            (name, Some(color.to_string().into()))
        }
        (_, Some(value)) => (name, Some(value.into())),
        (_, None) => match definitions.color(name) {
            Some(color) => ("color", Some(color.to_string().into())),
            // treeplot's own styles would take it for one of CSS's colours.
            None if name.parse::<Color>().is_ok() => return Err(UnknownColor(name)),
            None => (name, None),
        },
    };
    Ok(TranslatedKey { name, value })
}

/// Reports the keys that would paint a label. A label has the colour of its line or its node, and no frame.
pub fn report_label_paint(keys: &str, definitions: &Definitions, left_out: &mut LeftOut) {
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

/// The keys and the text of `node[KEYS](NAME){TEXT}`.
fn split_node(code: &str) -> Option<(String, String)> {
    let source = Source::new(code);
    let mut cursor = source.start();
    cursor.skip_past("node");

    let mut keys = String::new();
    loop {
        if let Some(more) = cursor.optional().ok()? {
            keys.extend([more, ","]);
        } else if cursor.enclosed(['(', ')']).ok()?.is_none() {
            break;
        }
    }
    let text = cursor.group().ok().flatten()?;
    Some((keys, text.into()))
}

/// The side or corner that is nearest to an angle in degrees, or that words such as `above left` name.
fn parse_side(text: &str) -> Option<NoteSide> {
    if let Ok(degrees) = text.trim().parse::<f64>() {
        let eighth_turns = (degrees / 45.0).round().rem_euclid(8.0) as usize;
        let (_, _, side) = SIDES[eighth_turns % SIDES.len()];
        return Some(side);
    }
    let is_named = |name: &str| name.split(' ').eq(text.split_whitespace());
    let (_, _, side) =
        SIDES.iter().find(|(name, compass, _)| is_named(name) || is_named(compass))?;
    Some(*side)
}

/// Reads a key such as `-latex` or `-{Stealth[length=2mm]}`. Every kind of tip is drawn as treeplot's one arrowhead.
fn parse_tips(name: &str, value: Option<&str>) -> Option<Tips> {
    // An `=` can belong to the tips only if it is inside their braces.
    if value.is_some() && !name.contains('{') {
        return None;
    }
    let (start, end) = name.split_once('-')?;
    Some(Tips { at_start: !start.is_empty(), at_end: !end.is_empty() })
}

/// The key nearest to a pattern of one dash and one gap, such as `on 3pt off 3pt`.
fn dash_key(pattern: &str) -> Option<&'static str> {
    /// A dash that is shorter than this fraction of its gap looks like a dot.
    const MAX_DOT_TO_GAP: f64 = 0.9;
    let ["on", dash, "off", gap] = pattern.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let dash = values::length(dash).ok()??;
    let gap = values::length(gap).ok()??;
    Some(if dash < MAX_DOT_TO_GAP * gap { "dotted" } else { "dashed" })
}

/// Whether a TikZ path is one straight segment, with no right angle and no relative coordinate.
fn is_straight(path: &str) -> bool {
    path.matches("--").count() == 1 && !path.contains(['|', '+'])
}

fn is_right_angled(path: &str) -> bool {
    path.contains("-|") || path.contains("|-")
}
