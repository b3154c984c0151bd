//! Translates the keys of forest and tikz-qtree that space a tree, such as `s sep+=2pt`, to treeplot's [`NodeKeys`].
//!
//! `keys.rs` offers each key of a node to [`apply_spacing_key`] first. In forest, a suffix such as `+` or `*` combines
//! the value with the key's earlier one, which starts as forest's default. Lengths are in points.

use crate::limits;
use crate::style::keys::values;
use crate::style::{AlignedChild, NodeKeys};

/// forest's defaults in a document of 10 pt, for `s sep`, `l sep` and `l`.
const DEFAULT_SIBLING_GAP: f64 = 6.67;
const DEFAULT_LEVEL_GAP: f64 = 11.73;
const DEFAULT_LEVEL_DISTANCE: f64 = 27.7;
/// A source that sets a smaller `l sep` means to leave the distance to `l`, and not to lose its edges.
const MIN_LEVEL_GAP: f64 = 1.0;

/// What became of a key.
pub enum Outcome {
    Applied,
    /// It is a key for spacing, but its value is one that treeplot cannot compute or draw.
    LeftOut,
    NotForSpacing,
}

/// Applies a key if it is one for spacing. `name` includes any suffix.
pub fn apply_spacing_key(keys: &mut NodeKeys, name: &str, value: &str) -> Outcome {
    let bare_name = name.trim_end_matches(['+', '-', '*', ':', '\'']);
    let suffix = name[bare_name.len()..].trim_start_matches('\'');
    let update = |length: &mut Option<f64>, default: f64| {
        let Some(new) = combined(length.unwrap_or(default), suffix, value) else {
            return Outcome::LeftOut;
        };
        *length = Some(new);
        Outcome::Applied
    };

    let spacing = &mut keys.spacing;
    match bare_name.trim_end() {
        // In tikz-qtree, the sibling distance is between the borders of subtrees, just as forest's `s sep` is.
        "s sep" | "sibling distance" => update(&mut spacing.sibling_gap, DEFAULT_SIBLING_GAP),
        "level distance" => update(&mut spacing.level_distance, DEFAULT_LEVEL_DISTANCE),
        "l sep" => {
            let outcome = update(&mut spacing.level_gap, DEFAULT_LEVEL_GAP);
            if spacing.level_gap.take_if(|gap| *gap < MIN_LEVEL_GAP).is_some() {
                spacing.level_distance.get_or_insert(DEFAULT_LEVEL_DISTANCE);
            }
            outcome
        }
        "calign" => align_parent(keys, value),
        "calign with current" | "calign with current edge" => {
            spacing.is_under_parent = true;
            Outcome::Applied
        }
        _ => Outcome::NotForSpacing,
    }
}

/// Returns `old` changed by `value` as the `suffix` says, or `None` if the value is not a plain length or factor.
fn combined(old: f64, suffix: &str, value: &str) -> Option<f64> {
    // A line of a document of 10 pt is 12 pt high.
    let in_lines = value
        .trim()
        .strip_suffix("\\baselineskip")
        .map(|lines| if lines.is_empty() { "1" } else { lines });
    let in_points = in_lines
        .and_then(|lines| lines.parse::<f64>().ok())
        .map(|lines| format!("{}pt", 12.0 * lines));
    let value = in_points.as_deref().unwrap_or(value);

    let factor = || value.trim().parse::<f64>().ok();
    let new = match suffix {
        "" => values::shift(value).ok()?,
        "+" => old + values::shift(value).ok()?,
        "-" => old - values::shift(value).ok()?,
        "*" => old * factor()?,
        ":" => old / factor()?,
        _ => return None,
    };
    // TeX lets nodes overlap, and treeplot does not.
    new.is_finite().then(|| new.clamp(0.0, limits::KEY_LENGTH))
}

fn align_parent(keys: &mut NodeKeys, value: &str) -> Outcome {
    keys.aligned_child = match value.trim() {
        // The primary child, which `child` stands for, is the first unless another key says otherwise.
        "first" | "child" | "child edge" => Some(AlignedChild::First),
        "last" => Some(AlignedChild::Last),
        "middle" => Some(AlignedChild::Middle),
        // With equal angles on both sides, which is the default, the parent is over the middle.
        "center" | "midpoint" | "edge midpoint" | "fixed angles" | "fixed edge angles" => None,
        _ => return Outcome::LeftOut,
    };
    Outcome::Applied
}
