//! Applies keys, such as `dashed` or `fill=red`, to the choices for a node or a line. A line is an edge, or a link,
//! which is an extra line between any two nodes.
//!
//! A key is looked up in the target's own table, then among the stroke keys that all targets share, and is
//! finally tried as a colour's name. The functions that take a whole list point each error at the faulty key or
//! value in that list. The TeX reader applies keys one at a time, and needs no positions.

use super::table::{self, Action, AlsoIn, Key};
use super::{LineKeys, NodeKeys, RegionKeys, StrokeKeys, TextKeys, advice, list};
use crate::error::{Error, Result, quote};
use crate::style::Color;

/// A key that was applied.
pub struct UsedKey {
    pub name: &'static str,
    /// The formats that show it, besides the picture formats, forest and DOT.
    pub also_in: AlsoIn,
}

/// Something that keys can be applied to, such as a node or a line.
trait Target: Default + 'static {
    /// The keys that only this kind of target takes.
    fn own_keys() -> &'static [Key<Self>];

    /// The choices for its line or outline, or `None` if it can have none.
    fn stroke(&mut self) -> Option<&mut StrokeKeys>;
}

impl Target for NodeKeys {
    fn own_keys() -> &'static [Key<Self>] {
        table::NODE
    }

    fn stroke(&mut self) -> Option<&mut StrokeKeys> {
        Some(&mut self.stroke)
    }
}

impl Target for LineKeys {
    fn own_keys() -> &'static [Key<Self>] {
        table::LINE
    }

    fn stroke(&mut self) -> Option<&mut StrokeKeys> {
        Some(&mut self.stroke)
    }
}

impl Target for RegionKeys {
    fn own_keys() -> &'static [Key<Self>] {
        table::REGION
    }

    fn stroke(&mut self) -> Option<&mut StrokeKeys> {
        Some(&mut self.stroke)
    }
}

impl Target for TextKeys {
    fn own_keys() -> &'static [Key<Self>] {
        table::TEXT
    }

    fn stroke(&mut self) -> Option<&mut StrokeKeys> {
        None
    }
}

/// Applies a list of keys to a node. Returns the keys that were used, including those inside `edge={…}`.
pub fn apply_to_node(node: &mut NodeKeys, list: &str) -> Result<Vec<UsedKey>> {
    let mut pairs = list::pairs(list);
    // In TikZ, a rectangle keeps its rounded corners whichever key comes first.
    if pairs.iter().any(|&(name, _)| name == "rounded corners") {
        pairs.retain(|&(name, _)| name != "rectangle");
    }

    let mut used = Vec::new();
    let mut has_own_notes = false;
    for (name, value) in pairs {
        // The notes of one list replace those of the lists before it, unless they are all given by `label+`.
        let key_name = normalized(name);
        if key_name == "label" && !has_own_notes {
            node.notes.clear();
        }
        has_own_notes |= key_name == "label" || key_name == "label+";

        used.push(apply_listed_key(node, list, name, value)?);
        // The node's edge already has these keys. They are applied again to a spare line, only to list them.
        if let ("edge", Some(edge_keys)) = (name, value) {
            used.extend(apply_to_line(&mut LineKeys::default(), edge_keys)?);
        }
    }
    Ok(used)
}

/// Applies a list of keys to an edge or a link, and returns the keys that were used.
pub fn apply_to_line(line: &mut LineKeys, list: &str) -> Result<Vec<UsedKey>> {
    apply_list(line, list)
}

/// Applies a list of keys to a region, which is a shaded area behind a subtree.
pub fn apply_to_region(region: &mut RegionKeys, list: &str) -> Result<Vec<UsedKey>> {
    apply_list(region, list)
}

/// Applies a list of keys to the text of a note.
pub fn apply_to_text(text: &mut TextKeys, list: &str) -> Result<Vec<UsedKey>> {
    apply_list(text, list)
}

fn apply_list<T: Target>(target: &mut T, list: &str) -> Result<Vec<UsedKey>> {
    let mut used = Vec::new();
    for (name, value) in list::pairs(list) {
        used.push(apply_listed_key(target, list, name, value)?);
    }
    Ok(used)
}

/// Applies one key to a node.
pub fn apply_node_key(node: &mut NodeKeys, name: &str, value: Option<&str>) -> Result<UsedKey> {
    apply_if_known(node, name, value).unwrap_or_else(|| Err(unknown_key::<NodeKeys>(name)))
}

/// Applies one key to an edge or a link.
pub fn apply_line_key(line: &mut LineKeys, name: &str, value: Option<&str>) -> Result<UsedKey> {
    apply_if_known(line, name, value).unwrap_or_else(|| Err(unknown_key::<LineKeys>(name)))
}

/// Applies one key whose name and value are slices of `list`. An error has its position in `list`.
fn apply_listed_key<T: Target>(
    target: &mut T,
    list: &str,
    name: &str,
    value: Option<&str>,
) -> Result<UsedKey> {
    let Some(outcome) = apply_if_known(target, name, value) else {
        return Err(unknown_key::<T>(name).within(list, name));
    };
    outcome.map_err(|error| error.within(list, value.unwrap_or(name)))
}

/// Applies one key, or a colour as if it were `color=…`. Returns `None` if `name` is neither, and `Some(Err(…))` if
/// the key is known but its value is wrong.
fn apply_if_known<T: Target>(
    target: &mut T,
    name: &str,
    value: Option<&str>,
) -> Option<Result<UsedKey>> {
    let normal_name = normalized(name);
    if let Some(key) = find_key(T::own_keys(), &normal_name, value) {
        return Some(run_action(key, target, value));
    }
    if let Some(key) = find_key(table::STROKE, &normal_name, value)
        && let Some(stroke) = target.stroke()
    {
        return Some(run_action(key, stroke, value));
    }
    if value.is_none() && looks_like_a_color(name) {
        let key = find_key(T::own_keys(), "color", Some(name))?;
        return Some(run_action(key, target, Some(name)));
    }
    None
}

/// The name in lower case, with one space between its words.
fn normalized(name: &str) -> String {
    name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

fn looks_like_a_color(name: &str) -> bool {
    // The colour parser would take a typing error such as `bad` for hexadecimal digits.
    if name.chars().all(|character| character.is_ascii_hexdigit()) {
        return false;
    }
    name.contains('!') || name.parse::<Color>().is_ok()
}

/// Finds the key with this name. Some, such as `draw`, have one entry with a value and one without,
/// and then the entry that matches `value` is chosen. A lone entry is returned even if it does not match, so that
/// [`run_action`] can say what is wrong.
fn find_key<'a, T>(keys: &'a [Key<T>], name: &str, value: Option<&str>) -> Option<&'a Key<T>> {
    let matches_value =
        |key: &&Key<T>| matches!(key.action, Action::Valued { .. }) == value.is_some();
    keys.iter().filter(|key| key.name == name).max_by_key(matches_value)
}

fn run_action<T>(key: &Key<T>, target: &mut T, value: Option<&str>) -> Result<UsedKey> {
    let name = key.name;
    match (&key.action, value) {
        (Action::Bare(set), None) => set(target),
        (Action::Valued { set, .. }, Some(value)) => {
            set(target, value).map_err(|error| error.at(name))?;
        }
        (Action::Bare(_), Some(_)) => {
            return Err(Error::input(format!("the key {} takes no value", quote(name))));
        }
        (Action::Valued { example, .. }, None) => {
            return Err(Error::input(format!(
                "the key {} needs a value, as in {name}={example}",
                quote(name)
            )));
        }
    }
    Ok(UsedKey { name, also_in: key.also_in })
}

fn unknown_key<T: Target>(name: &str) -> Error {
    let mut known: Vec<&str> = T::own_keys().iter().map(|key| key.name).collect();
    if T::default().stroke().is_some() {
        known.extend(table::STROKE.iter().map(|key| key.name));
    }

    let error = Error::input(format!("{} is not a key or a colour", quote(name)));
    match advice::for_unknown_key(&normalized(name), &known) {
        Some(advice) => error.with_hint(advice),
        None => error,
    }
}
