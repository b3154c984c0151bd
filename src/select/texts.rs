//! Fills the fields in the text of the nodes and of the caption.

use rustc_hash::FxHashMap;

use super::Rules;
use super::folds::Shown;
use super::labels::Labels;
use super::pick::Picker;
use crate::arithmetic::Arithmetic;
use crate::error::Result;
use crate::options::NodeKeys;
use crate::style::{Marks, PerNode};
use crate::text::{self, template};

/// The labels of the shown nodes, and the caption.
pub fn filled(
    marks: &PerNode<Marks>,
    picker: &Picker<'_>,
    shown: &Shown,
    rules: &Rules<'_>,
    arithmetic: &mut Arithmetic,
    warnings: &mut Vec<String>,
) -> Result<(Labels, Option<String>)> {
    let Rules { shows_names, has_tags, math, .. } = *rules;
    let mut fill = |template: &str, node: usize| {
        template::fill(template, math, |field| picker.field(field, node, arithmetic))
    };
    let texts: Option<Vec<String>> =
        rules.label.map(|label| shown.nodes().map(|node| fill(label, node)).collect());
    let mut by_key = |template: fn(&NodeKeys) -> Option<(&str, bool)>| -> FxHashMap<usize, String> {
        let nodes = if marks.any(|it| template(&it.keys).is_some()) { usize::MAX } else { 0 };
        let text = |(node, source): (usize, usize)| {
            let (text, has_fields) = template(&marks.of(node).keys)?;
            Some((node, if has_fields { fill(text, source) } else { text.into() }))
        };
        shown.nodes().enumerate().take(nodes).filter_map(text).collect()
    };
    let contents = by_key(|keys| keys.content.as_deref().map(|text| (text, true)));
    let mut notes =
        by_key(|keys| keys.note.as_ref().map(|note| (note.text.as_str(), note.has_fields)));
    notes.retain(|&node, note| !note.is_empty() && !marks.of(node).keys.is_phantom);
    let is_literal = picker.labels.is_some() && !rules.names_fill_caption;
    let caption =
        rules.caption.map(|it| if is_literal { text::composed(it.into()) } else { fill(it, 0) });
    let mut filled =
        caption.iter().chain(texts.iter().flatten()).chain(contents.values()).chain(notes.values());
    filled.try_for_each(|text| text::check_formulas(text, math))?;
    // A caption may hold braces for their own sake, so this is no error.
    let unfilled =
        |it: &str| if rules.is_on_a_sheet { it.replace(template::LETTER, "") } else { it.into() };
    let misspelt = rules.caption.and_then(|it| template::unknown_field(&unfilled(it), math));
    warnings.extend(misspelt.map(|error| format!("in the caption, {error}")));
    let chosen: Vec<NodeKeys> = rules.style.iter().map(|it| it.keys.chosen()).collect();
    let own = rules.edge_labels.into_iter().flatten().chain(picker.labels.unwrap_or_default());
    let own = own.chain(rules.link.iter().filter_map(|it| it.keys.label.as_ref()));
    let typed = rules.caption.into_iter().chain(rules.label).chain(own.map(String::as_str));
    warnings.extend(text::math_warning(typed.chain(chosen.iter().flat_map(NodeKeys::texts)), math));
    Ok((Labels { texts, contents, notes, shows_names, has_tags, math }, caption))
}
