//! What each format can show. Every "cannot show" warning comes from this table.
//!
//! `dpi`, `text` and `standalone` are not in it. Each is a setting of its own formats, and no part of the figure.

use std::collections::BTreeSet;

use super::{FigureKind, Options, Setting};
use crate::choices::Format::{
    self, Art, Csv, Dot, Eps, Forest, Html, Json, Latex, Newick, Pdf, Png, Svg, Text, Tikz,
};
use crate::choices::{Direction, Layout, Theme, Variant};
use crate::diagnostic::Diagnostic;
use crate::error::quote;
use crate::style::Color;
use crate::typeset::Family;

/// An option, the test of whether it is in use, and the groups of formats that show it.
type Row = (&'static str, fn(&Options) -> bool, &'static [&'static [Format]]);

const PICTURES: &[Format] = &[Svg, Png, Pdf, Eps, Tikz, Html];
/// Source for another program to draw.
const SOURCES: &[Format] = &[Forest, Dot];
const TERMINAL: &[Format] = &[Text, Art];
const SIZED: &[&[Format]] = &[PICTURES, SOURCES, &[Json, Latex]];
const NODES: &[&[Format]] = &[PICTURES, SOURCES, TERMINAL, &[Json, Newick]];

#[rustfmt::skip]
const TABLE: &[Row] = &[
    ("variant", |it| it.variant == Variant::Tagged && !it.has_names(), NODES),
    // In Newick, a tag could not be told from the end of a name.
    ("variant", |it| it.variant == Variant::Tagged && it.has_names(), &[PICTURES, SOURCES, TERMINAL, &[Json]]),
    ("depth", |it| it.depth.is_some(), NODES),
    ("fold", |it| !it.fold.is_empty(), NODES),
    ("layout", |it| it.layout == Layout::Tidy, &[PICTURES, SOURCES, &[Json, Art]]),
    ("layout", |it| it.layout == Layout::Compact, &[PICTURES, SOURCES, &[Json]]),
    ("direction", |it| it.direction != Direction::Down, &[PICTURES, SOURCES, &[Json]]),
    ("reveal", |it| it.reveal, &[PICTURES]),
    ("columns", |it| it.columns.is_some(), &[PICTURES, &[Latex]]),
    ("theme", |it| it.theme != Theme::Circles, SIZED),
    ("width", |it| it.width.is_some(), SIZED),
    ("height", |it| it.height.is_some(), SIZED),
    ("max-width", |it| it.max_width.is_some(), SIZED),
    ("max-height", |it| it.max_height.is_some(), SIZED),
    ("font", |it| matches!(it.font.0, Family::Sans | Family::Mono), &[PICTURES, SOURCES, &[Json]]),
    // TeX sets text in its document's fonts.
    ("font", |it| matches!(it.font.0, Family::Other(_)), &[&[Svg, Png, Pdf, Eps, Html, Dot, Json]]),
    ("font-size", |it| it.font_size.is_some(), SIZED),
    ("background", |it| it.background.is_some(), &[PICTURES, SOURCES, &[Latex]]),
    ("caption", |it| it.caption.is_some(), &[PICTURES, SOURCES, TERMINAL, &[Json, Latex]]),
    ("alt", |it| it.alt.is_some(), &[&[Svg, Png, Pdf, Tikz, Html, Forest, Json]]),
    ("label", |it| it.label.is_some(), &[PICTURES, SOURCES, TERMINAL, &[Json]]),
    ("edge-labels", |it| it.edge_labels.is_some(), &[PICTURES, SOURCES, &[Json, Text]]),
    ("highlight", |it| !it.highlight.is_empty(), &[PICTURES, SOURCES, &[Json]]),
    ("link", |it| !it.link.is_empty(), &[PICTURES, SOURCES, &[Json]]),
    ("legend", |it| it.legend, &[PICTURES, SOURCES]),
    ("math", |it| it.math, &[PICTURES, &[Forest, Json, Latex]]),
    ("inline", |it| it.inline, &[PICTURES, SOURCES, &[Json]]),
    ("baseline", |it| it.baseline.is_some(), &[&[Svg, Tikz, Html, Forest, Json]]),
    ("css", |it| it.css.is_some(), &[&[Svg, Png, Pdf, Html]]),
];

impl Options {
    /// The names of the options in use that `format` cannot show in this kind of figure.
    fn unsupported_in(
        &self,
        kind: FigureKind,
        format: Format,
    ) -> impl Iterator<Item = &'static str> {
        // A table's JSON and text are bare rows, as its CSV is.
        let is_rows = kind == FigureKind::Table && matches!(format, Json | Text);
        let format = if is_rows { Csv } else { format };
        let is_unsupported = move |(name, is_used, groups): &&Row| {
            // Of all figures, only a sieve has columns in text.
            let is_shown = || {
                groups.iter().any(|group| group.contains(&format))
                    || (*name, kind) == ("columns", FigureKind::Sieve)
            };
            is_used(self) && !is_shown() && Setting::named(name).is_ok_and(|it| it.applies_to(kind))
        };
        TABLE.iter().filter(is_unsupported).map(|row| row.0)
    }

    /// What there is to say of these options when a figure is written in `format`.
    pub(crate) fn warnings(
        &self,
        kind: FigureKind,
        format: Format,
    ) -> impl Iterator<Item = Diagnostic> {
        let texts = self
            .caption
            .iter()
            .chain(&self.label)
            .chain(&self.between)
            .chain(self.edge_labels.iter().flatten());
        let about_math = crate::text::math_warning(texts.map(String::as_str), self.math);
        self.format_warning(kind, format).into_iter().chain(about_math).map(Diagnostic::warning)
    }

    fn format_warning(&self, kind: FigureKind, format: Format) -> Option<String> {
        let mut missing: Vec<String> =
            self.unsupported_in(kind, format).map(|name| format!("--{name}")).collect();
        if !PICTURES.contains(&format)
            && !SOURCES.contains(&format)
            && Setting::named("style").is_ok_and(|it| it.applies_to(kind))
        {
            let keys: BTreeSet<&str> =
                self.style.iter().flat_map(|it| it.keys.unsupported_in(format)).collect();
            missing.extend(keys.into_iter().map(|key| format!("the key {}", quote(key))));
        }
        if format == Eps
            && self.background.filter(|it| it.alpha > 0).and_then(Color::translucency).is_some()
        {
            missing.push("a translucent --background, which is mixed with white".into());
        }
        let last = missing.pop()?;
        let others = if missing.is_empty() { String::new() } else { missing.join(", ") + " or " };
        Some(format!("{format} cannot show {others}{last}"))
    }

    /// Whether a tree must be prepared anew for `format`, which cannot show it as a symbol.
    pub(crate) fn loses_inline(&self, format: Format) -> bool {
        self.inline && self.unsupported_in(FigureKind::Tree, format).any(|name| name == "inline")
    }
}
