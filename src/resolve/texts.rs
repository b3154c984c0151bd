//! The steps of styling that give the nodes, the caption and the description their text.
//!
//! Each may be a template with fields such as `{n}`, which are filled from a node's number or name.
//!
//! A style key is one setting of a style, as in TikZ. The key `content` replaces a node's label, and a note is a small text
//! beside a node. `math` is whether `$…$` is a formula.

use rustc_hash::FxHashMap;

use super::Rules;
use super::fields;
use super::labels::Labels;
use super::marks::Marker;
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::style::NodeKeys;
use crate::text::{self, template};
use crate::tree::InputTree;

/// Gives an author's names their final form, and checks the texts in the styles that the source gave to nodes.
pub fn prepare_source_texts(input: &mut InputTree, math: bool) -> Result<()> {
    input.normalize_names(math);
    for (_, keys) in input.styled_nodes() {
        keys.check_texts(math)?;
    }
    Ok(())
}

/// The root's index, in the whole tree as well as among the shown nodes.
const ROOT: usize = 0;

/// The text that a style key gives a node.
struct KeyText<'a> {
    text: &'a str,
    is_template: bool,
}

fn content_of(keys: &NodeKeys) -> Option<KeyText<'_>> {
    Some(KeyText { text: keys.content.as_ref()?, is_template: true })
}

fn note_of(keys: &NodeKeys) -> Option<KeyText<'_>> {
    let note = keys.note.as_ref()?;
    Some(KeyText { text: &note.text, is_template: note.has_fields })
}

impl Marker<'_> {
    /// Fills a template's fields for `original`, which is a node's index in the whole tree, before any subtree is hidden.
    fn fill(&mut self, template: &str, original: usize, math: bool) -> String {
        template::fill(template, math, |field| {
            fields::value_at_node(field, self.picker, original, self.arithmetic)
        })
    }

    /// The filled text of each shown node that has the key which `text_of` reads.
    fn texts_of_key(
        &mut self,
        text_of: fn(&NodeKeys) -> Option<KeyText<'_>>,
    ) -> FxHashMap<usize, String> {
        let mut texts = FxHashMap::default();
        if !self.marks.any(|marks| text_of(&marks.keys).is_some()) {
            return texts;
        }
        for (node, original) in self.shown.originals().enumerate() {
            let Some(KeyText { text, is_template }) = text_of(&self.marks.of(node).keys) else {
                continue;
            };
            let mut text = text.to_owned();
            if is_template {
                text = self.fill(&text, original, self.rules.math);
            }
            texts.insert(node, text);
        }
        texts
    }

    /// The text in and beside the nodes.
    pub fn labels(&mut self) -> Result<Labels> {
        let Rules { shows_names, has_tags, math, label, .. } = *self.rules;
        let texts: Option<Vec<String>> = label.map(|label| {
            self.shown.originals().map(|original| self.fill(label, original, math)).collect()
        });
        let contents = self.texts_of_key(content_of);
        let mut notes = self.texts_of_key(note_of);
        notes.retain(|&node, note| !note.is_empty() && !self.marks.of(node).keys.is_phantom);

        for text in texts.iter().flatten().chain(contents.values()).chain(notes.values()) {
            text::check_formulas(text, math)?;
        }
        self.warnings.extend(self.math_warning());
        Ok(Labels { texts, contents, notes, shows_names, has_tags, math })
    }

    /// The caption, with its fields filled from the root, or `Ok(None)` if the options give none.
    pub fn caption(&mut self) -> Result<Option<String>> {
        let Rules { caption, math, is_on_a_sheet, names_fill_caption, .. } = *self.rules;
        let Some(caption) = caption else { return Ok(None) };

        // A caption may hold braces for their own sake, so an unknown field is only a warning.
        // `{letter}` is known on a sheet, which is a grid of trees and fills that field later.
        let to_check =
            if is_on_a_sheet { caption.replace(template::LETTER, "") } else { caption.into() };
        if let Some(error) = template::unknown_field(&to_check, math) {
            self.warnings.push(error.into_warning().with_prefix("in the caption, "));
        }

        let is_literal = self.picker.tree.has_names() && !names_fill_caption;
        let caption =
            if is_literal { text::to_nfc(caption.into()) } else { self.fill(caption, ROOT, math) };
        text::check_formulas(&caption, math)?;
        Ok(Some(caption))
    }

    /// The author's description for a screen reader, with its fields filled from the root. It has no formulas.
    pub fn alt(&mut self) -> Option<String> {
        let math = false;
        Some(self.fill(self.rules.alt?, ROOT, math))
    }

    /// A warning about the first text that would be a formula with the option `math`, if that is off.
    fn math_warning(&self) -> Option<Diagnostic> {
        let rules = self.rules;
        let style_keys: Vec<NodeKeys> = rules.style.iter().map(|rule| rule.keys.chosen()).collect();
        let texts = rules
            .caption
            .into_iter()
            .chain(rules.label)
            .chain(rules.edge_labels.into_iter().flatten().map(String::as_str))
            .chain(self.picker.tree.names())
            .chain(rules.link.iter().filter_map(|link| link.keys.label.as_deref()))
            .chain(style_keys.iter().flat_map(NodeKeys::texts));
        text::math_warning(texts, rules.math)
    }
}
