//! The steps of styling that give the nodes, the caption and the description their text.
//!
//! Each may be a template with fields such as `{n}`, which are filled from a node's number or name.
//!
//! A style key is one setting of a style, as in TikZ. The key `content` replaces a node's label, and a note is a small text
//! beside a node. `math` is whether `$…$` is a formula.

use rustc_hash::FxHashMap;

use super::Rules;
use super::fields;
use super::labels::{Labels, StyledNote};
use super::marks::Marker;
use crate::diagnostic::Diagnostic;
use crate::error::Result;
use crate::style::NodeKeys;
use crate::style::keys::KeyText;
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

impl Marker<'_> {
    /// Fills a template's fields for `original`, which is a node's index in the whole tree, before any subtree is hidden.
    fn fill(&mut self, template: &str, original: usize, math: bool) -> String {
        template::fill(template, math, |field| {
            fields::value_at_node(field, self.picker, original, self.arithmetic)
        })
    }

    /// The text that a key gives at `original`, with any fields filled. Returns `Ok(None)` if it is then empty.
    pub(super) fn filled(&mut self, key_text: &KeyText, original: usize) -> Result<Option<String>> {
        let math = self.rules.math;
        let text = if key_text.has_fields {
            self.fill(&key_text.text, original, math)
        } else {
            key_text.text.clone()
        };
        text::check_formulas(&text, math)?;
        Ok(Some(text).filter(|text| !text.is_empty()))
    }

    /// Each shown node whose keys pass the test, with its index in the whole tree.
    pub(super) fn nodes_with(&self, test: impl Fn(&NodeKeys) -> bool) -> Vec<(usize, usize)> {
        if !self.marks.any(|marks| test(&marks.keys)) {
            return Vec::new();
        }
        let nodes = self.shown.originals().enumerate();
        nodes.filter(|&(node, _)| test(&self.marks.of(node).keys)).collect()
    }

    /// The text of each node that has the key `content`.
    fn contents(&mut self) -> FxHashMap<usize, String> {
        let mut contents = FxHashMap::default();
        for (node, original) in self.nodes_with(|keys| keys.content.is_some()) {
            let template = self.marks.of(node).keys.content.clone().unwrap_or_default();
            contents.insert(node, self.fill(&template, original, self.rules.math));
        }
        contents
    }

    /// The notes of each drawn node that has any.
    fn notes(&mut self) -> Result<FxHashMap<usize, Vec<StyledNote>>> {
        let mut notes = FxHashMap::<usize, Vec<StyledNote>>::default();
        for (node, original) in self.nodes_with(|keys| !keys.notes.is_empty() && !keys.is_phantom) {
            for note in self.marks.of(node).keys.notes.clone() {
                let Some(text) = self.filled(&note.text, original)? else { continue };
                let style = self.rules.theme.note(&note.keys);
                notes.entry(node).or_default().push(StyledNote { text, side: note.side, style });
            }
        }
        Ok(notes)
    }

    /// The text in and beside the nodes.
    pub fn labels(&mut self) -> Result<Labels> {
        let Rules { shows_names, has_tags, math, label, .. } = *self.rules;
        let texts: Option<Vec<String>> = label.map(|label| {
            self.shown.originals().map(|original| self.fill(label, original, math)).collect()
        });
        let contents = self.contents();
        for text in texts.iter().flatten().chain(contents.values()) {
            text::check_formulas(text, math)?;
        }

        let notes = self.notes()?;
        self.warnings.extend(self.math_warning());
        Ok(Labels { texts, contents, notes, shows_names, has_tags, math })
    }

    /// The caption, with its fields filled from the root, or `Ok(None)` if the options give none.
    pub fn caption(&mut self) -> Result<Option<String>> {
        let Rules { caption, math, is_on_a_sheet, names_fill_caption, .. } = *self.rules;
        let Some(caption) = caption else { return Ok(None) };

        // A caption may hold braces for their own sake, so an unknown field is only a warning.
        // `{letter}` is known on a sheet, which is a grid of trees and fills that field later.
        self.warnings.extend(unknown_field_warning(&caption.replace(template::LETTER, ""), math));
        if !is_on_a_sheet && caption.contains(template::LETTER) {
            self.warnings.extend(letter_warning());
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

fn unknown_field_warning(caption: &str, math: bool) -> Option<Diagnostic> {
    let error = template::unknown_field(caption, math)?;
    Some(error.into_warning().with_prefix("in the caption, "))
}

/// The warning that a tree gets for `{letter}` in its caption, unless it is on a sheet.
pub fn letter_warning() -> Option<Diagnostic> {
    let math = false;
    unknown_field_warning(template::LETTER, math)
}
