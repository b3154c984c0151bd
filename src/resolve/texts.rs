//! Fills the fields in the text of the nodes and of the caption.

use rustc_hash::FxHashMap;

use super::Rules;
use super::labels::Labels;
use super::marks::Marker;
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::style::NodeKeys;
use crate::text::{self, template};

impl Marker<'_> {
    /// `source` is a node of the whole tree.
    pub fn fill(&mut self, template: &str, source: usize, math: bool) -> String {
        template::fill(template, math, |field| self.picker.field(field, source, self.arithmetic))
    }

    /// The text that a key gives each node that has it. `given` also says whether that text has fields.
    fn by_key(&mut self, given: fn(&NodeKeys) -> Option<(&str, bool)>) -> FxHashMap<usize, String> {
        let (mut texts, shown) = (FxHashMap::default(), self.shown);
        if self.marks.any(|it| given(&it.keys).is_some()) {
            for (node, source) in shown.nodes().enumerate() {
                let Some((text, has_fields)) = given(&self.marks.of(node).keys) else { continue };
                let text = text.to_owned();
                texts.insert(
                    node,
                    if has_fields { self.fill(&text, source, self.rules.math) } else { text },
                );
            }
        }
        texts
    }

    pub fn labels(&mut self) -> Result<Labels> {
        let (Rules { shows_names, has_tags, math, label, .. }, shown) = (*self.rules, self.shown);
        let texts: Option<Vec<String>> =
            label.map(|label| shown.nodes().map(|node| self.fill(label, node, math)).collect());
        let contents = self.by_key(|keys| keys.content.as_deref().map(|text| (text, true)));
        let mut notes = self
            .by_key(|keys| keys.note.as_ref().map(|note| (note.text.as_str(), note.has_fields)));
        notes.retain(|&node, note| !note.is_empty() && !self.marks.of(node).keys.is_phantom);
        let mut filled = texts.iter().flatten().chain(contents.values()).chain(notes.values());
        filled.try_for_each(|text| text::check_formulas(text, math))?;
        self.warnings.extend(self.math_warning().map(Diagnostic::warning));
        Ok(Labels { texts, contents, notes, shows_names, has_tags, math })
    }

    pub fn caption(&mut self) -> Result<Option<String>> {
        let Rules { caption: Some(caption), math, is_on_a_sheet, names_fill_caption, .. } =
            *self.rules
        else {
            return Ok(None);
        };
        // A caption may hold braces for their own sake, so this is no error.
        let unfilled =
            if is_on_a_sheet { caption.replace(template::LETTER, "") } else { caption.into() };
        self.warnings.extend(
            template::unknown_field(&unfilled, math)
                .map(|error| error.into_warning().with_prefix("in the caption, ")),
        );
        let is_literal = self.picker.labels.is_some() && !names_fill_caption;
        let caption =
            if is_literal { text::composed(caption.into()) } else { self.fill(caption, 0, math) };
        text::check_formulas(&caption, math).map(|()| Some(caption))
    }

    /// Of any text that would be a formula with `--math`.
    fn math_warning(&self) -> Option<String> {
        let rules = self.rules;
        let chosen: Vec<NodeKeys> = rules.style.iter().map(|it| it.keys.chosen()).collect();
        let on_links = rules.link.iter().filter_map(|it| it.keys.label.as_ref());
        let own = rules
            .edge_labels
            .into_iter()
            .flatten()
            .chain(self.picker.labels.unwrap_or_default())
            .chain(on_links);
        let typed = rules.caption.into_iter().chain(rules.label).chain(own.map(String::as_str));
        text::math_warning(typed.chain(chosen.iter().flat_map(NodeKeys::texts)), rules.math)
    }
}
