//! Which options each format can show. Every "cannot show" warning comes from the table here.
//!
//! When a figure is written, it asks [`Options::warnings`] about its format. `dpi`, `text` and `standalone` are not
//! in the table, because each is a setting of its own formats and not a part of the figure. The keys of a style,
//! such as `fill=red`, have their own table in `style::keys`. [`FigureKind`] describes sieves and the other figures.

use std::collections::BTreeSet;

use super::{FigureKind, Options, Setting};
use crate::choices::Format::{
    self, Art, Csv, Dot, Eps, Forest, Html, Json, Latex, Newick, Pdf, Png, Svg, Text, Tikz,
};
use crate::choices::{Direction, Layout, Theme, Variant};
use crate::diagnostic::{Diagnostic, Message, OptionName, message, option};
use crate::error::quote;
use crate::text::math_warning;
use crate::typeset::Family;

/// The formats that can show an option.
struct Support {
    option: &'static str,
    /// Whether the option has a value that this row is about.
    is_used: fn(&Options) -> bool,
    /// A format shows the option if it is in any of these groups.
    format_groups: &'static [&'static [Format]],
}

const fn row(
    option: &'static str,
    is_used: fn(&Options) -> bool,
    format_groups: &'static [&'static [Format]],
) -> Support {
    Support { option, is_used, format_groups }
}

/// The formats in which we draw the figure ourselves.
const PICTURES: &[Format] = &[Svg, Png, Pdf, Eps, Tikz, Html];
/// The pictures that are a page, or a series of pages.
const PAGES: &[Format] = &[Svg, Png, Pdf, Eps, Tikz];
/// Source for another program to draw.
const SOURCES: &[Format] = &[Forest, Dot];
const TERMINAL: &[Format] = &[Text, Art];
/// The formats in which a figure has a size and a theme.
const SIZED: &[&[Format]] = &[PICTURES, SOURCES, &[Json, Latex]];
/// The formats that show the individual nodes of a tree.
const NODES: &[&[Format]] = &[PICTURES, SOURCES, TERMINAL, &[Json, Newick]];

#[rustfmt::skip]
const TABLE: &[Support] = &[
    row("variant", |options| options.variant == Variant::Tagged && !options.has_names(), NODES),
    // The tagged variant writes a T or an O after each child. In Newick, that would look like the end of a name.
    row("variant", |options| options.variant == Variant::Tagged && options.has_names(), &[PICTURES, SOURCES, TERMINAL, &[Json]]),
    row("depth", |options| options.depth.is_some(), NODES),
    row("fold", |options| !options.fold.is_empty(), NODES),
    row("layout", |options| options.layout == Layout::Tidy, &[PICTURES, SOURCES, &[Json, Art]]),
    row("layout", |options| options.layout == Layout::Compact, &[PICTURES, SOURCES, &[Json]]),
    row("layout", |options| options.layout == Layout::Outline, &[PICTURES, SOURCES, &[Json, Text]]),
    row("sibling-sep", |options| options.sibling_sep.is_some(), &[PICTURES, SOURCES, &[Json]]),
    row("level-sep", |options| options.level_sep.is_some(), &[PICTURES, SOURCES, &[Json]]),
    row("direction", |options| options.direction != Direction::Down, &[PICTURES, SOURCES, &[Json]]),
    row("step", |options| options.step.is_some(), &[PAGES]),
    row("reveal", |options| options.reveal, &[PAGES]),
    row("columns", |options| options.columns.is_some(), &[PICTURES, &[Latex]]),
    row("theme", |options| options.theme != Theme::Circles, SIZED),
    row("width", |options| options.width.is_some(), SIZED),
    row("height", |options| options.height.is_some(), SIZED),
    row("max-width", |options| options.max_width.is_some(), SIZED),
    row("max-height", |options| options.max_height.is_some(), SIZED),
    row("font", |options| matches!(options.font.0, Family::Sans | Family::Mono), &[PICTURES, SOURCES, &[Json]]),
    // TeX sets text in its document's fonts.
    row("font", |options| matches!(options.font.0, Family::Other(_)), &[&[Svg, Png, Pdf, Eps, Html, Dot, Json]]),
    row("font-size", |options| options.font_size.is_some(), SIZED),
    row("background", |options| options.background.is_some(), &[PICTURES, SOURCES, &[Latex]]),
    row("caption", |options| options.caption.is_some(), &[PICTURES, SOURCES, TERMINAL, &[Json, Latex]]),
    row("alt", |options| options.alt.is_some(), &[&[Svg, Png, Pdf, Tikz, Html, Forest, Json]]),
    row("label", |options| options.label.is_some(), &[PICTURES, SOURCES, TERMINAL, &[Json]]),
    row("edge-labels", |options| options.edge_labels.is_some(), &[PICTURES, SOURCES, &[Json, Text]]),
    row("highlight", |options| !options.highlight.is_empty(), &[PICTURES, SOURCES, &[Json]]),
    row("link", |options| !options.link.is_empty(), &[PICTURES, SOURCES, &[Json]]),
    row("legend", |options| options.legend, &[PICTURES, SOURCES]),
    row("math", |options| options.math, &[PICTURES, &[Forest, Json, Latex]]),
    row("inline", |options| options.inline, &[PICTURES, SOURCES, &[Json]]),
    row("baseline", |options| options.baseline.is_some(), &[&[Svg, Tikz, Html, Forest, Json]]),
    row("css", |options| options.css.is_some(), &[&[Svg, Png, Pdf, Html]]),
];

impl Support {
    fn is_shown(&self, kind: FigureKind, format: Format) -> bool {
        // The table leaves the text format out of `columns`, but a sieve has its columns in every format.
        if self.option == "columns" && kind == FigureKind::Sieve {
            return true;
        }
        // Text can also show one step of a sieve or of the stages.
        if self.option == "step" && kind != FigureKind::Tree {
            return true;
        }
        // A table's JSON and text are bare rows, as its CSV is.
        let is_bare_rows = kind == FigureKind::Table && matches!(format, Json | Text);
        let format = if is_bare_rows { Csv } else { format };
        self.format_groups.iter().any(|group| group.contains(&format))
    }
}

fn applies_to(option: &str, kind: FigureKind) -> bool {
    Setting::named(option).is_ok_and(|setting| setting.applies_to(kind))
}

impl Options {
    /// The warnings about these options when a figure is written in `format`.
    pub(crate) fn warnings(
        &self,
        kind: FigureKind,
        format: Format,
    ) -> impl Iterator<Item = Diagnostic> {
        let edge_labels = self.edge_labels.iter().flatten();
        let texts = self.caption.iter().chain(&self.label).chain(&self.between).chain(edge_labels);
        let about_math = math_warning(texts.map(String::as_str), self.math);
        let about_format = self.format_warning(kind, format);
        about_format.into_iter().chain(about_math)
    }

    /// Whether the `inline` option, which shrinks a tree to a symbol, is on but `format` cannot show it. The tree must
    /// then be prepared again at full size.
    pub(crate) fn loses_inline(&self, format: Format) -> bool {
        self.inline && self.unsupported_in(FigureKind::Tree, format).any(|name| name == "inline")
    }

    /// One warning that lists everything that `format` cannot show, or `None` if it can show everything.
    fn format_warning(&self, kind: FigureKind, format: Format) -> Option<Diagnostic> {
        let mut unsupported: Vec<Message> =
            self.unsupported_in(kind, format).map(|name| OptionName::new(name).into()).collect();
        for key in self.unsupported_keys(kind, format) {
            unsupported.push(format!("the key {}", quote(key)).into());
        }
        let is_translucent =
            self.background.is_some_and(|color| color.alpha > 0 && color.translucency().is_some());
        if format == Eps && is_translucent {
            unsupported.push(message![
                "a translucent ",
                option::BACKGROUND,
                ", which is mixed with white"
            ]);
        }

        let last = unsupported.pop()?;
        let list = if unsupported.is_empty() {
            last
        } else {
            message![Message::join(unsupported, ", "), " or ", last]
        };
        Some(Diagnostic::warning(message![format!("{format} cannot show "), list]))
    }

    /// The names of the options in use that `format` cannot show in this kind of figure.
    fn unsupported_in(
        &self,
        kind: FigureKind,
        format: Format,
    ) -> impl Iterator<Item = &'static str> {
        let is_unsupported = move |row: &&Support| {
            (row.is_used)(self) && !row.is_shown(kind, format) && applies_to(row.option, kind)
        };
        TABLE.iter().filter(is_unsupported).map(|row| row.option)
    }

    /// The names of the style keys in use that `format` cannot show.
    fn unsupported_keys(&self, kind: FigureKind, format: Format) -> BTreeSet<&'static str> {
        let shows_every_key = PICTURES.contains(&format) || SOURCES.contains(&format);
        if shows_every_key || !applies_to("style", kind) {
            return BTreeSet::new();
        }
        self.style.iter().flat_map(|rule| rule.keys.unsupported_in(format)).collect()
    }
}
