//! What the options ask of a tree's nodes.

use crate::options::{Highlight, Link, Nodes, StyleRule};
use crate::style::Theme;
use crate::text::template;
use crate::tree::SourceDefaults;

/// Which nodes to show, what they say and how they look. The fields are the options of the same names, checked.
#[derive(Debug, Clone, Copy)]
pub struct Rules<'a> {
    pub theme: Theme,
    /// Whether the theme wins over a source's own.
    pub is_theme_told: bool,
    pub depth: Option<usize>,
    pub fold: &'a [Nodes],
    pub style: &'a [StyleRule],
    pub link: &'a [Link],
    pub highlight: &'a [Highlight],
    pub label: Option<&'a str>,
    pub edge_labels: Option<&'a [String; 2]>,
    pub caption: Option<&'a str>,
    pub alt: Option<&'a str>,
    pub math: bool,
    /// Whether nodes show their numbers or names.
    pub shows_names: bool,
    /// Whether each child has a T or an O.
    pub has_tags: bool,
    /// Whether a root's name fills the caption's fields. If not, a tree of names leaves the caption as it is.
    pub names_fill_caption: bool,
    /// Whether the layout takes only binary trees.
    pub needs_binary: bool,
    /// Whether a bare tree's caption may have an estimate where its number would take a while.
    pub estimates_slow_numbers: bool,
    /// Whether the caption's `{letter}` will be filled.
    pub is_on_a_sheet: bool,
}

impl<'a> Rules<'a> {
    /// For a tree whose source has this `look`. `links` are its own and the options'.
    pub fn under(self, look: &SourceDefaults, links: &'a [Link]) -> Self {
        let own = Theme::new(look.theme, self.theme.font.family, self.theme.is_inline);
        Self {
            theme: if self.is_theme_told { self.theme } else { own },
            math: self.math || look.has_markup,
            link: links,
            ..self
        }
    }

    /// Whether the caption or the labels have a field such as `{n}`.
    pub fn has_fields(&self) -> bool {
        self.caption.into_iter().chain(self.label).chain(self.alt).any(template::has_fields)
            || self.style.iter().any(|it| it.keys.chosen().templates().any(template::has_fields))
    }
}
