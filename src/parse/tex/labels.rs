//! Reads the texts that TikZ puts beside a node or on a line: the keys `label` and `edge label`.
//!
//! treeplot calls a text beside a node a note. It has a colour but no frame, and a line's label has its line's colour.

use super::definitions::Definitions;
use super::input::Input;
use super::left_out::LeftOut;
use super::syntax::tikz::NodeCommand;
use super::tokens::{Code, Tokenizer};
use crate::limits;
use crate::style::keys::{items, pairs, without_braces};
use crate::style::{Color, NoteSide};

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

/// The keys that only place a label or choose its font.
const PLACING_KEYS: &[&str] = &[
    "midway",
    "near start",
    "near end",
    "very near start",
    "very near end",
    "at start",
    "at end",
    "pos",
    "auto",
    "swap",
    "'",
    "sloped",
    "anchor",
    "xshift",
    "yshift",
    "shift",
    "inner sep",
    "outer sep",
    "label distance",
    "font",
    "scale",
    "align",
    "text width",
    "overlay",
    "name",
    "rectangle",
    "circle",
    "minimum size",
];

/// A note whose text is still LaTeX.
#[derive(Clone)]
pub struct DraftNote {
    /// `None` lets the layout choose the side.
    pub side: Option<NoteSide>,
    pub code: String,
    pub color: Option<Color>,
}

/// Reads the value of TikZ's `label=[KEYS]SIDE:TEXT`, in which the keys and the side are optional.
pub fn read_note(value: &str, definitions: &Definitions, left_out: &mut LeftOut) -> DraftNote {
    let mut input = Input::new(Tokenizer::new(value));
    let keys = input.optional_code();
    let rest = Code::of(&std::iter::from_fn(|| input.next()).collect::<Vec<_>>());

    let (before_colon, after_colon) = rest.split_once(':').unwrap_or_default();
    let side = parse_side(before_colon);
    let code = if side.is_some() { after_colon } else { &rest };
    let color = note_color(&keys, definitions, left_out);
    DraftNote { side, code: without_braces(code).into(), color }
}

/// Reads forest's `edge label`, whose value is `node[KEYS]{TEXT}` or just the text. Returns the text.
pub fn read_edge_label(
    value: &str,
    definitions: &Definitions,
    left_out: &mut LeftOut,
) -> Option<String> {
    let mut input = Input::new(Tokenizer::new(value));
    let is_a_node = input.eat_word("node") && value.contains(['[', '(', '{']);
    if !is_a_node {
        return Some(value.into());
    }

    let node = NodeCommand::read(&mut input).ok().filter(|_| value.contains('{'));
    if node.is_none() || input.peek_after_spaces().is_some_and(|next| !next.is(';')) {
        left_out.add("edge label");
    }
    let node = node?;
    report_line_label_keys(&node.keys, definitions, left_out);
    Some(node.text)
}

/// The colour that `keys` give a note. Reports those that it cannot show.
pub fn note_color(keys: &str, definitions: &Definitions, left_out: &mut LeftOut) -> Option<Color> {
    let mut color = None;
    for (name, value) in pairs(&with_styles_expanded(keys, definitions)) {
        let named_color = match (name, value) {
            ("text" | "color", Some(value)) => definitions.color(value),
            _ => definitions.color(name),
        };
        color = named_color.or(color);
        if named_color.is_none() && !only_places_a_label(name, value) {
            left_out.add(&format!("node[{name}]"));
        }
    }
    color
}

/// Reports the keys that the label of a line cannot show.
pub fn report_line_label_keys(keys: &str, definitions: &Definitions, left_out: &mut LeftOut) {
    for (name, value) in pairs(&with_styles_expanded(keys, definitions)) {
        let is_black =
            definitions.color(value.unwrap_or(name)) == Some(Color::BLACK) && name != "draw";
        if !is_black && !only_places_a_label(name, value) {
            left_out.add(&format!("node[{name}]"));
        }
    }
}

/// Replaces each named style with its keys. A style inside those stays a name, and is reported.
fn with_styles_expanded(keys: &str, definitions: &Definitions) -> String {
    let mut expanded = String::new();
    for (item, (name, value)) in items(keys).into_iter().zip(pairs(keys)) {
        let space_left = limits::KEY_CHARACTERS.checked_sub(expanded.len());
        let style =
            space_left.and_then(|max_length| definitions.expand_style(name, value, max_length));
        expanded.extend([style.as_deref().unwrap_or(item), ","]);
    }
    expanded
}

fn only_places_a_label(name: &str, value: Option<&str>) -> bool {
    let paints_nothing = matches!((name, value), (_, Some("none" | ".")) | ("fill", Some("white")));
    // treeplot's own output offers the author styles such as `treeplot note`.
    let is_own_style = name.starts_with("treeplot ");
    paints_nothing || is_own_style || PLACING_KEYS.contains(&name) || parse_side(name).is_some()
}

/// The side or corner that is nearest to an angle in degrees, or that words such as `above left` name.
pub fn parse_side(text: &str) -> Option<NoteSide> {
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

pub fn opposite_side(side: NoteSide) -> NoteSide {
    let index = SIDES.iter().position(|(_, _, known)| *known == side).unwrap_or(0);
    let (_, _, opposite) = SIDES[(index + SIDES.len() / 2) % SIDES.len()];
    opposite
}
