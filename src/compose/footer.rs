//! The footer under a figure or under one panel of a grid: a legend, and then a caption. Both wrap.
//!
//! Drawings, grids, sieves and tables each measure their footer with [`Footer::around`] while they choose a size, and then
//! add its items to their scene. The forest and DOT writers take only its rows and lines. Lengths are points, before the
//! figure is scaled, and y grows downwards. A *swatch* is the coloured dot before an entry of the legend.

use std::collections::BTreeSet;

use super::{Fit, PageSetup};
use crate::diagnostic::{Diagnostic, Message, message, option};
use crate::geometry::{Point, Rect, Size, point, vec2};
use crate::resolve::{Legend, StyledTree};
use crate::scene::{Align, Item, Scene, Text};
use crate::style::{Part, Style, Theme, Variety};
use crate::text::normalize_line_breaks;
use crate::typeset::{Line, LongWords, Markup};

/// From the bottom of the figure to the top of the footer's first line.
const TOP_GAP: f64 = 9.5;
/// Between the box of one line and the next.
const LEADING: f64 = 2.0;
/// A caption may be this wide under a narrower figure, if the page has the space.
const DEFAULT_CAPTION_WIDTH: f64 = 240.0;
/// The width that a caption wraps to under a narrower figure that is scaled to an exact width.
const MIN_CAPTION_WIDTH: f64 = 100.0;
/// A panel's caption, or a row of a legend, may be this wide under a narrower figure.
const NARROW_WIDTH: f64 = 1.5 * MIN_CAPTION_WIDTH;
const SWATCH_RADIUS: f64 = 3.6;
/// A swatch and the gap before its text.
const SWATCH_ADVANCE: f64 = 2.0 * SWATCH_RADIUS + 3.5;
/// How far a swatch's centre is above the baseline, in ems, which puts it level with the lower-case letters.
const SWATCH_RISE: f64 = 0.3;
/// Between one entry of a legend and the next.
const ENTRY_GAP: f64 = 10.0;
/// Extra space above and below the text of a legend's row.
const LEGEND_PADDING_ABOVE: f64 = 0.5;
const LEGEND_PADDING_BELOW: f64 = 1.0;

/// A colour, and the text that says what it means.
type LegendEntry = (Variety, String);

/// The legend of a figure, which is empty unless the setup asks for one.
///
/// It lists the types whose colours are among `styles`, and then the highlights of `trees`. A number's type is 1 for a
/// prime, and otherwise one more than its count of distinct prime factors.
pub fn legend<'a>(
    setup: PageSetup<'_>,
    styles: impl Iterator<Item = &'a Style>,
    trees: impl IntoIterator<Item = &'a StyledTree>,
) -> Legend {
    let mut legend = Legend::new();
    if !setup.has_legend {
        return legend;
    }

    let varieties: BTreeSet<Variety> = styles.filter_map(|style| style.class.variety).collect();
    for variety in varieties {
        if let Variety::Type(kind) = variety {
            legend.push((variety, Theme::type_in_words(kind)));
        }
    }
    for tree in trees {
        legend.extend_from_slice(&tree.legend);
    }

    legend.sort();
    legend.dedup();
    legend
}

#[derive(Clone, Copy)]
pub struct Footer<'a> {
    pub legend: &'a [LegendEntry],
    pub caption: Option<&'a str>,
    theme: Theme,
    markup: Markup,
    /// Up to this width a caption is one line, however narrow the figure.
    max_unwrapped_width: f64,
    /// The width that a longer caption wraps to, under a narrow figure.
    wrap_width: f64,
}

impl<'a> Footer<'a> {
    /// The footer of a whole figure.
    pub fn new(legend: &'a [LegendEntry], caption: Option<&'a str>, setup: PageSetup<'_>) -> Self {
        let space = Fit::new(setup).available_space(Size::ZERO);
        let available_width = space.size.width - space.border.width;
        let max_unwrapped_width = if setup.width.is_some() {
            available_width
        } else {
            available_width.min(DEFAULT_CAPTION_WIDTH)
        };

        // Where the figure is scaled to a width, a caption wider than the figure would shrink it.
        let is_scaled = setup.width.is_some() && setup.font_size.is_none();
        let wrap_width = if is_scaled {
            MIN_CAPTION_WIDTH.min(max_unwrapped_width)
        } else {
            max_unwrapped_width
        };

        Self { legend, max_unwrapped_width, wrap_width, ..Self::of_panel(caption, setup) }
    }

    /// The footer of one panel, which has no legend.
    pub fn of_panel(caption: Option<&'a str>, setup: PageSetup<'_>) -> Self {
        Self {
            legend: &[],
            caption: caption.filter(|text| !text.is_empty()),
            theme: setup.theme,
            markup: Markup { math: setup.math, tagged: false },
            max_unwrapped_width: NARROW_WIDTH,
            wrap_width: NARROW_WIDTH,
        }
    }

    /// Sets whether `$…$` in the caption is a formula.
    pub fn with_math(self, math: bool) -> Self {
        Self { markup: Markup { math, ..self.markup }, ..self }
    }

    /// The style of the coloured dot before an entry of the legend.
    pub fn swatch(&self, variety: Variety) -> Style {
        self.theme.varied(self.theme.style(Part::Swatch), variety)
    }

    /// The caption's lines under a figure this wide.
    pub fn lines(&self, figure_width: f64) -> Vec<String> {
        let Some(caption) = self.caption else { return Vec::new() };
        let caption = normalize_line_breaks(caption, self.markup.math);
        let font = self.theme.font;

        let fits =
            font.measure(&caption, self.markup).width <= figure_width.max(self.max_unwrapped_width);
        let max_width = if fits { f64::INFINITY } else { figure_width.max(self.wrap_width) };
        font.wrap(&caption, self.markup.math, max_width, LongWords::Break)
    }

    /// The legend's rows under a figure this wide. Each has at least one entry.
    pub fn rows(&self, figure_width: f64) -> Vec<&'a [LegendEntry]> {
        let max_width = figure_width.max(self.wrap_width.min(NARROW_WIDTH));
        let mut rows = Vec::new();
        let mut remaining = self.legend;
        while !remaining.is_empty() {
            let mut count = 1;
            while count < remaining.len() && self.row_width(&remaining[..count + 1]) <= max_width {
                count += 1;
            }
            rows.push(&remaining[..count]);
            remaining = &remaining[count..];
        }
        rows
    }

    fn row_width(&self, row: &[LegendEntry]) -> f64 {
        let font = self.theme.style(Part::Legend).font;
        let advances = row.iter().map(|(_, text)| SWATCH_ADVANCE + font.width(text) + ENTRY_GAP);
        advances.sum::<f64>() - ENTRY_GAP
    }

    /// Positions the footer under `figure`, and gives `add` each of its items. Returns the bounds of both together.
    pub fn set(&self, figure: Rect, mut add: impl FnMut(Item)) -> Rect {
        let mut stack = LineStack::under(figure);
        for row in self.rows(figure.width()) {
            self.set_legend_row(row, &mut stack, &mut add);
        }
        for line in self.lines(figure.width()) {
            add(self.caption_line(line, &mut stack));
        }
        stack.bounds
    }

    fn set_legend_row(
        &self,
        row: &[LegendEntry],
        stack: &mut LineStack,
        add: &mut impl FnMut(Item),
    ) {
        let style = self.theme.style(Part::Legend);
        let font = style.font;
        let width = self.row_width(row);
        let baseline = stack.push(
            width,
            font.ascent() + LEGEND_PADDING_ABOVE,
            font.descent() + LEGEND_PADDING_BELOW,
        );

        let mut left = stack.center_x - width / 2.0;
        for entry @ (variety, text) in row {
            let center = point(left + SWATCH_RADIUS, baseline - SWATCH_RISE * font.size);
            add(Item::round(center, vec2(SWATCH_RADIUS, SWATCH_RADIUS), self.swatch(*variety)));
            let text_start = point(left + SWATCH_ADVANCE, baseline);
            add(Item::Text(Text::new(text_start, Align::Start, text.clone(), style)));
            left += self.row_width(std::slice::from_ref(entry)) + ENTRY_GAP;
        }
    }

    fn caption_line(&self, content: String, stack: &mut LineStack) -> Item {
        let font = self.theme.font;
        // The line is set only to measure it, so its position does not matter.
        let left_share = 0.0;
        let Line { width, ascent, descent, .. } =
            font.set(&content, self.markup, Point::ZERO, left_share);
        let baseline = stack.push(width, ascent.max(font.ascent()), descent.max(font.descent()));

        let position = point(stack.center_x, baseline);
        let text = Text::new(position, Align::Middle, content, self.theme.style(Part::Caption));
        Item::Text(Text { markup: self.markup, ..text })
    }

    /// The bounds of `figure` with this footer under it.
    pub fn around(&self, figure: Rect) -> Rect {
        self.set(figure, drop)
    }

    /// Finishes a scene: adds this footer under `items`, whose bounds are `painted`, and frames the whole.
    ///
    /// `size_hint` is the advice to give if the text comes out too small.
    pub fn scene(
        &self,
        title: String,
        mut items: Vec<Item>,
        painted: Rect,
        setup: PageSetup<'_>,
        size_hint: Message,
    ) -> Scene {
        let painted = self.set(painted, |item| items.push(item));
        let mut frame = super::frame(painted, setup, Some(size_hint));
        frame.warnings.extend(self.warning(setup).map(Diagnostic::warning));
        let description = setup.alt.map_or_else(|| format!("{title}."), String::from);
        Scene { frame, description, title, items }
    }

    /// The warning for a legend that was requested but is empty.
    pub fn warning(&self, setup: PageSetup<'_>) -> Option<Message> {
        if !setup.has_legend || !self.legend.is_empty() {
            return None;
        }
        Some(message![
            option::LEGEND,
            " has no colours to explain: they come from ",
            option::HIGHLIGHT,
            ", and for a number from ",
            option::THEME.set_to("color")
        ])
    }
}

/// Centres lines under a figure, one below another.
struct LineStack {
    center_x: f64,
    next_top: f64,
    /// The bounds of the figure and the lines so far.
    bounds: Rect,
}

impl LineStack {
    fn under(figure: Rect) -> Self {
        Self { center_x: figure.center().x, next_top: figure.y1 + TOP_GAP, bounds: figure }
    }

    /// Reserves space for a line, and returns the y of its baseline.
    fn push(&mut self, width: f64, ascent: f64, descent: f64) -> f64 {
        let baseline = self.next_top + ascent;
        let bottom = baseline + descent;
        let left = self.center_x - width / 2.0;
        let right = self.center_x + width / 2.0;
        self.bounds = self.bounds.union(Rect::new(left, self.next_top, right, bottom));
        self.next_top = bottom + LEADING;
        baseline
    }
}
