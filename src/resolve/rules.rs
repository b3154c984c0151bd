//! What the options ask of a tree's nodes. `figure` makes the [`Rules`] from its options, and every step of `resolve` reads them.
//!
//! A *source* is the text that a tree was read from, which may have a theme and links of its own.

use crate::diagnostic::{message, option};
use crate::error::{Error, Result};
use crate::options::{Highlight, Link, Nodes, StyleRule};
use crate::style::Theme;
use crate::text::template::{self, Field};
use crate::tree::{SourceDefaults, Topology};

/// Which nodes to show, what they say and how they look. The fields are the options of the same names, checked.
#[derive(Debug, Clone, Copy)]
pub struct Rules<'a> {
    pub theme: Theme,
    /// Whether the user chose the theme, so that it overrides a source's own.
    pub is_theme_explicit: bool,
    pub depth: Option<usize>,
    /// The nodes whose subtrees are hidden.
    pub fold: &'a [Nodes],
    pub style: &'a [StyleRule],
    /// Extra lines between any two nodes.
    pub link: &'a [Link],
    pub highlight: &'a [Highlight],
    pub label: Option<&'a str>,
    /// The text on each edge to a first child, and that on each edge to a second.
    pub edge_labels: Option<&'a [String; 2]>,
    pub caption: Option<&'a str>,
    pub alt: Option<&'a str>,
    /// Whether `$…$` is a formula.
    pub math: bool,
    /// Whether nodes show their numbers or names.
    pub shows_names: bool,
    /// Whether each child has a T or an O, for type or order: the first or the second of its parent's pair.
    pub has_tags: bool,
    /// Whether a root's name fills the caption's fields. If not, a tree of names leaves the caption as it is.
    pub names_fill_caption: bool,
    /// Whether the layout takes only binary trees.
    pub needs_binary: bool,
    /// Whether the layout gives each node a line of its own, so that no parent stands over a child.
    pub is_outline: bool,
    /// Whether the caption of a tree drawn without numbers may have an estimate, if its number is slow to compute.
    pub estimates_slow_numbers: bool,
    /// Whether the tree is one panel of a grid, which will fill the caption's `{letter}`.
    pub is_on_a_sheet: bool,
}

impl<'a> Rules<'a> {
    /// The rules for a tree whose source has these defaults. `all_links` is storage for the source's links and the options'.
    pub fn with_defaults(
        mut self,
        defaults: Option<&SourceDefaults>,
        all_links: &'a mut Vec<Link>,
    ) -> Self {
        let Some(defaults) = defaults else { return self };
        if !self.is_theme_explicit {
            self.theme = Theme::new(defaults.theme, self.theme.font.family, self.theme.is_inline);
        }
        self.math |= defaults.has_markup;
        all_links.extend_from_slice(&defaults.links);
        all_links.extend_from_slice(self.link);
        self.link = all_links;
        self
    }

    /// The fields, such as `{n}`, that the caption, the description, the labels and the styles' texts have.
    pub fn fields(&self) -> Vec<Field> {
        let mut fields = Vec::new();
        for text in [self.caption, self.label, self.alt].into_iter().flatten() {
            fields.extend(template::fields_in(text));
        }
        for rule in self.style {
            fields.extend(rule.keys.chosen().templates().flat_map(template::fields_in));
        }
        fields
    }

    /// Refuses a tree that the layout cannot draw.
    pub(super) fn check_layout_suits(&self, topology: &Topology) -> Result<()> {
        if !self.needs_binary || topology.is_binary() {
            return Ok(());
        }
        let error = Error::input(
            "the compact layout is for binary trees, and a node of this one has three children or more",
        );
        Err(error.with_hint(message![
            "use ",
            option::LAYOUT.set_to("tidy"),
            ", and to make it narrower ",
            option::DIRECTION.set_to("right"),
        ]))
    }
}
