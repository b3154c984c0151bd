//! What stands under a figure or a panel: a legend, and then a caption. Both wrap.

use super::{Fit, PageSetup};
use crate::diagnostic::Diagnostic;
use crate::geometry::{Point, Rect, Size, point, vec2};
use crate::resolve::{Legend, StyledTree};
use crate::scene::{Align, Item, Scene, Text};
use crate::style::{Part, Style, Theme, Variety};
use crate::text::in_lines;
use crate::typeset::{Line, LongWords, Markup};

/// From the bottom of the figure to the top of the footer's first line.
const DROP: f64 = 9.5;
/// Between the box of one line and the next.
const LEADING: f64 = 2.0;
/// A caption may be this wide under any figure that has the room.
const USUAL_WIDTH: f64 = 240.0;
const MIN_WIDTH: f64 = 100.0;
const SWATCH_RADIUS: f64 = 3.6;
const SWATCH_ROOM: f64 = 2.0 * SWATCH_RADIUS + 3.5;
const ENTRY_GAP: f64 = 10.0;

/// The types among `styles`, and then the highlights of `trees`.
pub fn legend<'a>(
    setup: PageSetup<'_>,
    styles: impl Iterator<Item = &'a Style>,
    trees: impl IntoIterator<Item = &'a StyledTree>,
) -> Legend {
    if !setup.has_legend {
        return Legend::new();
    }
    let varieties: std::collections::BTreeSet<Variety> =
        styles.filter_map(|it| it.class.variety).collect();
    let of_type = |variety| match variety {
        Variety::Type(kind) => Some((variety, Theme::type_in_words(kind))),
        _ => None,
    };
    let highlights = trees.into_iter().flat_map(|tree| tree.legend.iter().cloned());
    let mut legend: Legend = varieties.into_iter().filter_map(of_type).chain(highlights).collect();
    legend.sort();
    legend.dedup();
    legend
}

#[derive(Clone, Copy)]
pub struct Footer<'a> {
    pub legend: &'a [(Variety, String)],
    pub caption: Option<&'a str>,
    theme: Theme,
    markup: Markup,
    /// Up to this width a caption is one line, however narrow the figure.
    one_line: f64,
    /// The width that a longer one wraps to, under a narrow figure.
    wrapped: f64,
}

impl<'a> Footer<'a> {
    pub fn new(
        legend: &'a [(Variety, String)],
        caption: Option<&'a str>,
        setup: PageSetup<'_>,
    ) -> Self {
        let room = Fit::new(setup).room(Size::ZERO);
        let inside = room.size.width - room.border.width;
        let one_line = if setup.width.is_some() { inside } else { inside.min(USUAL_WIDTH) };
        // Where the figure is scaled to a width, any more than its own would shrink it.
        let is_scaled = setup.width.is_some() && setup.font_size.is_none();
        let wrapped = if is_scaled { MIN_WIDTH.min(one_line) } else { one_line };
        let caption = caption.filter(|text| !text.is_empty());
        Self {
            legend,
            caption,
            markup: Markup { math: setup.math, tagged: false },
            theme: setup.theme,
            one_line,
            wrapped,
        }
    }

    pub fn of_panel(caption: Option<&'a str>, setup: PageSetup<'_>) -> Self {
        let (caption, markup) =
            (caption.filter(|it| !it.is_empty()), Markup { math: setup.math, tagged: false });
        Self {
            legend: &[],
            caption,
            markup,
            theme: setup.theme,
            one_line: 1.5 * MIN_WIDTH,
            wrapped: 1.5 * MIN_WIDTH,
        }
    }

    pub fn with_math(self, math: bool) -> Self {
        Self { markup: Markup { math, ..self.markup }, ..self }
    }

    pub fn swatch(&self, variety: Variety) -> Style {
        self.theme.varied(self.theme.style(Part::Swatch), variety)
    }

    /// The caption's lines under a figure this wide.
    pub fn lines(&self, figure_width: f64) -> Vec<String> {
        let Some(caption) = self.caption else { return Vec::new() };
        let (caption, font) = (in_lines(caption, self.markup.math), self.theme.font);
        let fits = font.measure(&caption, self.markup).width <= figure_width.max(self.one_line);
        let most = if fits { f64::INFINITY } else { figure_width.max(self.wrapped) };
        font.wrap(&caption, self.markup.math, most, LongWords::Break)
    }

    fn row_width(&self, row: &[(Variety, String)]) -> f64 {
        let font = self.theme.style(Part::Legend).font;
        row.iter().map(|(_, words)| SWATCH_ROOM + font.width(words) + ENTRY_GAP).sum::<f64>()
            - ENTRY_GAP
    }

    /// The legend's rows under a figure this wide.
    pub fn rows(&self, figure_width: f64) -> Vec<&'a [(Variety, String)]> {
        let (mut rows, mut rest) = (Vec::new(), self.legend);
        while !rest.is_empty() {
            let fits = |&count: &usize| {
                self.row_width(&rest[..count])
                    <= figure_width.max(self.wrapped.min(MIN_WIDTH * 1.5))
            };
            let (row, after) = rest.split_at((2..=rest.len()).take_while(fits).last().unwrap_or(1));
            rows.push(row);
            rest = after;
        }
        rows
    }

    /// Gives `add` each item under `above`, and returns all that the two paint.
    pub fn set(&self, above: Rect, mut add: impl FnMut(Item)) -> Rect {
        let (middle, mut top, mut painted) = (above.center().x, above.y1 + DROP, above);
        let mut take_row = |width: f64, ascent: f64, descent: f64| {
            let baseline = top + ascent;
            let half = width / 2.0;
            painted =
                painted.union(Rect::new(middle - half, top, middle + half, baseline + descent));
            top = baseline + descent + LEADING;
            baseline
        };
        for row in self.rows(above.width()) {
            let (width, font) = (self.row_width(row), self.theme.style(Part::Legend).font);
            let baseline = take_row(width, font.ascent() + 0.5, font.descent() + 1.0);
            let mut left = middle - width / 2.0;
            for entry @ (variety, words) in row {
                let center = point(left + SWATCH_RADIUS, baseline - 0.3 * font.size);
                add(Item::round(center, vec2(SWATCH_RADIUS, SWATCH_RADIUS), self.swatch(*variety)));
                let at = point(left + SWATCH_ROOM, baseline);
                add(Item::Text(Text::new(
                    at,
                    Align::Start,
                    words.clone(),
                    self.theme.style(Part::Legend),
                )));
                left += self.row_width(std::slice::from_ref(entry)) + ENTRY_GAP;
            }
        }
        for content in self.lines(above.width()) {
            let font = self.theme.font;
            let Line { width, ascent, descent, .. } =
                font.set(&content, self.markup, Point::ZERO, 0.0);
            let (ascent, descent) = (ascent.max(font.ascent()), descent.max(font.descent()));
            let at = point(middle, take_row(width, ascent, descent));
            let text = Text::new(at, Align::Middle, content, self.theme.style(Part::Caption));
            add(Item::Text(Text { markup: self.markup, ..text }));
        }
        painted
    }

    /// All that a figure that paints `above` does with this under it.
    pub fn around(&self, above: Rect) -> Rect {
        self.set(above, drop)
    }

    /// A scene of `items`, which paint `painted`, with this under them.
    pub fn scene(
        &self,
        title: String,
        mut items: Vec<Item>,
        painted: Rect,
        setup: PageSetup<'_>,
        size_hint: Option<&str>,
    ) -> Scene {
        let painted = self.set(painted, |item| items.push(item));
        let mut frame = super::frame(painted, setup, size_hint);
        frame.warnings.extend(self.warning(setup).map(Diagnostic::warning));
        Scene {
            frame,
            description: setup.alt.map_or_else(|| format!("{title}."), String::from),
            title,
            items,
        }
    }

    pub fn warning(&self, setup: PageSetup<'_>) -> Option<String> {
        let message = "--legend has no colours to explain: they come from --highlight, and for a number from --theme color";
        (setup.has_legend && self.legend.is_empty()).then(|| message.into())
    }
}
