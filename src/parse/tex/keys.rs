//! Translates single keys of forest and TikZ (options such as `fill=red`) to treeplot's [`NodeKeys`].
//!
//! `styles/` expands styles and decides which keys reach a node. It then applies each to the node's [`Draft`].
//! A key that has no translation is reported as left out, unless it is known to be safe to ignore.
//!
//! A "roof" is a triangle drawn in place of an edge, a "forked" edge has right angles, and "tips" are arrowheads.
//! Lengths are in points.

use std::borrow::Cow;

use super::definitions::{Definitions, substitute};
use super::ignored_keys::{is_ignored_on_line, is_ignored_on_node};
use super::labels::{self, DraftNote};
use super::left_out::LeftOut;
use super::spacing::{Outcome, apply_spacing_key};
use super::text::MIN_FONT_SIZE;
use crate::limits;
use crate::style::keys::{FontKeys, apply_line_key, apply_node_key, values, without_braces};
use crate::style::{Color, EdgeShape, LineKeys, NodeKeys, NodeShape, Tips};

/// TikZ's default `inner sep`, in points.
const DEFAULT_PADDING: f64 = 3.33;
/// A blank circle encloses a square with the padding on each side of its centre, so its diameter is 2√2 paddings.
const CIRCLE_DIAMETER_IN_PADDINGS: f64 = 2.83;

/// A node while its keys are being applied. Its texts are still LaTeX.
#[derive(Clone, Default)]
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
    /// Whether its children are drawn in the opposite order to what the tree's direction gives them.
    pub is_reversed: bool,
    /// Whether its last `grow` was `grow'`, which reverses the children by itself.
    pub has_primed_growth: bool,
    is_rounded: bool,
    /// The colour of a `fill` with no value, if a picture or a scope has set one.
    default_fill: Option<Color>,
}

impl Draft {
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

        match name.trim_end_matches('\'') {
            _ if is_ignored_on_node(name) => {}

            // The colour `.` is that of the text around the figure.
            "text" | "color" if argument == "." => {}
            "fill" if argument == "." || value.is_none() => {
                keys.fill = self.default_fill.or(keys.tint).or(Some(Color::BLACK));
            }

            "edge path" if argument.ends_with("-- cycle") => keys.edge_shape = EdgeShape::Roof,
            // Between any two anchors, a straight line is just an edge.
            "edge path" if is_straight(argument) => {}
            "edge path" if is_right_angled(argument) => keys.edge_shape = EdgeShape::Forked,
            "forked edge" => keys.edge_shape = EdgeShape::Forked,

            "content" | "content/.wrap value" => {
                let old_text = [format!("{{{}}}", self.text)];
                self.text =
                    substitute(argument, &old_text, limits::KEY_CHARACTERS + self.text.len());
            }
            "content+" => self.text += argument,
            "+content" => self.text.insert_str(0, argument),
            "reversed" => {
                self.is_reversed = !matches!(argument, "false" | "0") != self.has_primed_growth
            }
            "not reversed" => self.is_reversed = self.has_primed_growth,
            "math content" => self.is_math = true,
            "plain content" => self.is_math = false,
            "label" | "pin" => {
                self.add_note(labels::read_note(argument, definitions, left_out), left_out)
            }
            "edge label" => {
                self.edge_label = labels::read_edge_label(argument, definitions, left_out)
            }
            "name" | "alias" => self.aliases.push(argument.into()),
            // Forest also takes the columns of a table here, and any `&` in the text is then reported.
            "align" => keys.align = values::align(argument).unwrap_or(None),
            "font" | "node font" => self.set_font(argument, left_out),

            "rounded corners" => self.is_rounded = true,
            "sharp corners" => self.is_rounded = false,
            "rounded rectangle" => keys.shape = Some(NodeShape::Rounded),
            "isosceles triangle" => keys.shape = Some(NodeShape::Triangle),
            "rectangle split" => keys.shape = Some(NodeShape::Rectangle),
            "missing" => keys.is_phantom = argument != "false",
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

    /// Adds a note. TeX would print a second one on the same side over the first.
    fn add_note(&mut self, note: DraftNote, left_out: &mut LeftOut) {
        if self.notes.iter().any(|earlier| earlier.side == note.side) {
            left_out.add("label");
        }
        self.notes.retain(|earlier| earlier.side != note.side);
        self.notes.push(note);
    }

    /// Applies a key of a picture, a scope or TikZ's `child`, which holds for the nodes and the edges in it.
    pub fn set_scope_key(
        &mut self,
        name: &str,
        value: Option<&str>,
        definitions: &Definitions,
        left_out: &mut LeftOut,
    ) {
        match (name, value) {
            // Outside a path, these set a colour at most, and paint nothing.
            ("draw" | "fill", None | Some("none")) => {}
            ("fill", Some(color)) => {
                self.default_fill = definitions.color(color);
                if self.default_fill.is_none() {
                    left_out.add(color);
                }
            }
            ("font" | "node font", Some("")) => self.keys.font = FontKeys::default(),
            ("label" | "name", _) => left_out.add(name),
            _ => {
                // Most keys suit only one of the two.
                let mut refused_by_edge = LeftOut::default();
                let mut refused_by_node = LeftOut::default();
                let was_drawn = self.keys.is_drawn;
                self.set_edge_key(name, value, definitions, &mut refused_by_edge);
                self.set_node_key(name, value, definitions, &mut refused_by_node);
                self.keys.is_drawn = was_drawn;
                if !refused_by_edge.is_empty() {
                    left_out.append(&refused_by_node);
                }
            }
        }
    }

    /// Applies forest's `edge'`, which removes all of the edge's keys, `draw` included.
    pub fn reset_edge(&mut self) {
        self.keys.edge = LineKeys::default();
        self.keys.edge_shape = EdgeShape::Hidden;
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
        let shape = &mut self.keys.edge_shape;
        let path = value.unwrap_or_default();
        match name {
            "edge from parent path" if is_right_angled(path) => {
                *shape = EdgeShape::Forked;
                return;
            }
            // Any other route from the parent to the child says the same as a straight one.
            "edge from parent path"
                if path.contains("parentnode") && path.contains("childnode") =>
            {
                return;
            }
            _ if name.starts_with("edge from parent fork ") => {
                *shape = EdgeShape::Forked;
                return;
            }
            "roof" => {
                *shape = EdgeShape::Roof;
                return;
            }
            "draw" if *shape == EdgeShape::Hidden => *shape = EdgeShape::Straight,
            _ => {}
        }
        if is_ignored_on_line(name) || value == Some(".") {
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

/// Reads a key such as `-latex` or `-{Stealth[length=2mm]}`. Every kind of tip is drawn as treeplot's one arrowhead.
fn parse_tips(name: &str, value: Option<&str>) -> Option<Tips> {
    // An `=` can belong to the tips only if it is inside their braces.
    if value.is_some() && !name.contains('{') {
        return None;
    }
    let (start, end) = name.split_once('-')?;
    if [start, end].iter().any(|tip| !is_an_arrowhead(tip)) {
        return None;
    }
    Some(Tips { at_start: !start.is_empty(), at_end: !end.is_empty() })
}

/// Whether one end of a key such as `latex-latex` is empty or an arrowhead. A bar, a dot or a hook may mean something else.
fn is_an_arrowhead(tip: &str) -> bool {
    const ARROWHEADS: [&str; 8] =
        ["<", ">", "latex", "stealth", "triangle", "to", "straight barb", "angle"];
    let tip = without_braces(tip).to_ascii_lowercase();
    tip.is_empty() || ARROWHEADS.iter().any(|arrowhead| tip.starts_with(arrowhead))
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

/// Whether a TikZ path is one straight segment from the parent, with no right angle and no relative coordinate.
fn is_straight(path: &str) -> bool {
    let leaves_the_parent =
        path.matches('!').count() == 1 && (path.contains("!u.") || path.contains("!u)"));
    leaves_the_parent && path.matches("--").count() == 1 && !path.contains(['|', '+'])
}

fn is_right_angled(path: &str) -> bool {
    path.contains("-|") || path.contains("|-")
}
