//! What a user can choose about a figure.

mod fields;
mod highlight;
mod kind;
mod link;
mod nodes;
mod settings;
mod spelling;
mod style_rule;
mod style_sheet;
mod support;

use std::collections::HashSet;

pub use fields::{Column, Fields};
pub use highlight::Highlight;
pub use kind::FigureKind;
pub use link::Link;
pub use nodes::{Choice, Nodes, Scope, Step};
pub use settings::Setting;
pub use spelling::Spelling;
pub use style_rule::StyleRule;
pub use style_sheet::{Declaration, StyleSheet};

use crate::choices::{Baseline, Direction, Layout, Notation, TextMode, Theme, Variant};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::grouped;
use crate::style::{Color, Length, MARGIN, NodeKeys};
use crate::text::{self, template};
use crate::typeset::FontFamily;

/// How to draw a figure. Start from the default, and set what you need.
///
/// ```
/// use treeplot::{Options, Theme};
///
/// let mut options = Options::default();
/// options.theme = Theme::Paper;
/// options.width = Some("8cm".parse()?);
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// Whether children are told apart by position or by tag.
    pub variant: Variant,
    /// Whether nodes show their numbers. Without them, a tree given by its shape needs no arithmetic.
    pub numbers: bool,
    /// Draw only the root and this many levels under it. A parent on the last level is folded.
    pub depth: Option<usize>,
    /// Parents to draw as a triangle with their number, and nothing under them.
    pub fold: Vec<Nodes>,
    /// How the nodes are placed.
    pub layout: Layout,
    /// The shapes and colours of nodes and edges.
    pub theme: Theme,
    /// The way from the root to the leaves.
    pub direction: Direction,
    /// The figure's exact width, margin included.
    pub width: Option<Length>,
    /// The figure's exact height, margin included.
    pub height: Option<Length>,
    /// The figure is made to fit this width, margin included, and is never enlarged to it.
    pub max_width: Option<Length>,
    /// The figure is made to fit this height, margin included, and is never enlarged to it.
    pub max_height: Option<Length>,
    /// The labels' size: 10 pt, unless `width` scales it. With both, a tree is spread or tightened
    /// to fill the width.
    pub font_size: Option<Length>,
    /// The family of all the text but formulas.
    pub font: FontFamily,
    /// A PNG's pixels to the inch.
    pub dpi: f64,
    /// Replaces the theme's background.
    pub background: Option<Color>,
    /// Text under the figure. `{n}`, `{type}`, `{order}` and `{factors}` stand for the root's values,
    /// and on a sheet `{letter}` for a, b, c.
    pub caption: Option<String>,
    /// The shapes, colours and text of chosen nodes and their edges. A later one covers an earlier.
    pub style: Vec<StyleRule>,
    /// Curves between nodes.
    pub link: Vec<Link>,
    /// Nodes, paths and subtrees to make stand out. A later one covers an earlier.
    pub highlight: Vec<Highlight>,
    /// What a screen reader says, in place of a short description. For a tree it takes the fields of a caption.
    pub alt: Option<String>,
    /// Each node's text, from `{n}`, `{type}`, `{order}` and `{factors}`.
    pub label: Option<String>,
    /// Text on each edge to a type child, and to an order child.
    pub edge_labels: Option<[String; 2]>,
    /// Add a key to the colours in use.
    pub legend: bool,
    /// Whether `$…$` in captions and labels is mathematics.
    pub math: bool,
    /// A bare tree of dots, the size of a symbol in a line of text.
    pub inline: bool,
    /// What sits on the line of text round the figure: its bottom edge unless told, or an inline
    /// tree's middle.
    pub baseline: Option<Baseline>,
    /// A style sheet for SVG, PNG, PDF and HTML.
    pub css: Option<StyleSheet>,
    /// Show stages one after another in one place: as pages, or in TikZ as beamer overlays.
    pub reveal: bool,
    /// Whether an SVG's labels are outlines or editable text.
    pub text: TextMode,
    /// Write LaTeX as a whole document, not as a fragment to `\input`.
    pub standalone: bool,
    /// Trees, panels, sieve cells or table groups to a row.
    pub columns: Option<usize>,
    /// On a sheet, what stands between each tree and the next. `->`, `<-` and `<->` are arrows.
    pub between: Option<String>,
    /// Draw this stage alone, where 1 is the leaves. Or stop a sieve after this step, unless the
    /// [`Sieve`](crate::Sieve) names one.
    pub step: Option<u64>,
    /// Write each number's pair in its cell of a sieve.
    pub pairs: bool,
    /// A table's columns. Without them it has each number and its pair.
    pub fields: Option<Fields>,
    /// Whether labels are names and not numbers, in text that is parsed with these options and in a choice of
    /// [`Nodes`]. The text may then be in any [`Notation`].
    pub names: bool,
    /// The notation of the text that is parsed with these options. It implies `names`. Without it, the notations are told apart.
    pub from: Option<Notation>,
    /// Whether `theme` and `direction` were set by name. A source's own then give way even to the defaults.
    pub(crate) was_told: [bool; 2],
}

impl Default for Options {
    fn default() -> Self {
        Self {
            variant: Variant::default(),
            numbers: true,
            depth: None,
            fold: Vec::new(),
            layout: Layout::default(),
            theme: Theme::default(),
            direction: Direction::default(),
            width: None,
            height: None,
            max_width: None,
            max_height: None,
            font_size: None,
            font: FontFamily::default(),
            dpi: 300.0,
            background: None,
            caption: None,
            style: Vec::new(),
            link: Vec::new(),
            highlight: Vec::new(),
            alt: None,
            label: None,
            edge_labels: None,
            legend: false,
            math: false,
            inline: false,
            baseline: None,
            css: None,
            reveal: false,
            text: TextMode::default(),
            standalone: false,
            columns: None,
            between: None,
            step: None,
            pairs: false,
            fields: None,
            names: false,
            from: None,
            was_told: [false; 2],
        }
    }
}

impl Options {
    /// Refuses values that no figure could take. Each figure does this for itself, so a call
    /// serves only to fail before slow work.
    pub fn check(&self) -> Result<()> {
        if !limits::DPI.contains(&self.dpi) {
            let (lowest, highest) = (limits::DPI.start(), grouped(*limits::DPI.end() as u64));
            let dpi = self.dpi;
            return Err(Error::input(format!(
                "{dpi} dpi is outside the limits, {lowest} to {highest}"
            )));
        }
        if self.columns == Some(0) {
            return Err(Error::input("a figure needs at least one column"));
        }
        check_maximum("width", self.width, self.max_width)?;
        check_maximum("height", self.height, self.max_height)?;
        check_count("highlights", self.highlight.len(), limits::HIGHLIGHTS)?;
        check_count("styles", self.style.len(), limits::STYLES)?;
        check_count("links", self.link.len(), limits::LINKS)?;
        let chosen: Vec<NodeKeys> = self.style.iter().map(|it| it.keys.chosen()).collect();
        chosen.iter().try_for_each(|keys| keys.check_texts(self.math))?;
        if let Some(error) =
            self.highlight.iter().find_map(Highlight::color_error).filter(|_| !self.has_names())
        {
            return Err(error);
        }
        let given_names: HashSet<&String> =
            chosen.iter().filter_map(|keys| keys.name.as_ref()).collect();
        let is_given = |nodes: &Nodes| nodes.names().iter().any(|name| given_names.contains(name));
        for link in &self.link {
            let second_end = &link.ends[1];
            let is_unknown = second_end.check(self.has_names() || is_given(second_end)).is_err();
            if is_unknown && let Some(correction) = link.correction() {
                return Err(Error::input(format!(
                    "{} is not a link: {correction}",
                    quote(&link.to_string())
                )));
            }
        }
        let highlighted = self.highlight.iter().map(|it| &it.nodes);
        let mut choices = self
            .fold
            .iter()
            .chain(highlighted)
            .chain(self.link.iter().flat_map(|it| &it.ends))
            .chain(self.style.iter().map(|it| &it.nodes));
        choices.try_for_each(|nodes| nodes.check(self.has_names() || is_given(nodes)))?;
        let on_links = self.link.iter().filter_map(|it| it.keys.label.as_ref());
        let has_texts = chosen.iter().any(|keys| keys.texts().next().is_some())
            || on_links.clone().next().is_some();
        if self.inline && (self.label.is_some() || self.edge_labels.is_some() || has_texts) {
            return Err(Error::input("an --inline tree is too small for labels"));
        }
        if self.reveal && self.step.is_some() {
            return Err(Error::input(
                "--reveal shows every stage, and --step only one: give only one",
            ));
        }
        if let Some(error) =
            self.label.as_ref().and_then(|it| template::unknown_field(it, self.math))
        {
            return Err(error);
        }
        self.alt.iter().try_for_each(|text| text::check(text, "a description", false))?;
        let texts = self.caption.iter().chain(&self.between).map(|it| (it, "a caption"));
        let mut texts = texts.chain(
            self.label
                .iter()
                .chain(self.edge_labels.iter().flatten())
                .chain(on_links)
                .map(|it| (it, "a label")),
        );
        texts.try_for_each(|(text, what)| text::check(text, what, self.math))
    }

    pub(crate) fn has_names(&self) -> bool {
        self.names || self.from.is_some()
    }

    /// Whether nodes show their numbers or their own labels.
    pub(crate) fn shows_numbers(&self) -> bool {
        self.numbers && !self.inline
    }

    /// The same options for a PNG, where a `px` is one of its pixels.
    pub(crate) fn in_pixels(&self) -> Self {
        let convert = |length: Length| length.at_resolution(self.dpi);
        Self {
            width: self.width.map(convert),
            height: self.height.map(convert),
            max_width: self.max_width.map(|it| it.in_whole_pixels(self.dpi)),
            max_height: self.max_height.map(|it| it.in_whole_pixels(self.dpi)),
            font_size: self.font_size.map(convert),
            ..self.clone()
        }
    }
}

fn check_count(things: &str, count: usize, limit: usize) -> Result<()> {
    if count <= limit {
        return Ok(());
    }
    Err(Error::too_large(format!("too many {things}: the limit is {}", grouped(limit as u64))))
}

fn check_maximum(side: &str, exact: Option<Length>, most: Option<Length>) -> Result<()> {
    match (exact, most) {
        (_, Some(most)) if most.to_points() <= 2.0 * MARGIN => Err(Error::input(format!(
            "--max-{side} {most} leaves no room for a figure, whose margins take {} pt",
            2.0 * MARGIN
        ))),
        (Some(exact), Some(most)) if exact.to_points() > most.to_points() + 1e-9 => {
            Err(Error::input(format!(
                "--{side} {exact} is more than --max-{side} {most}: give only one"
            )))
        }
        _ => Ok(()),
    }
}
