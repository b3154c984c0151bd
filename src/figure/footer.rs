//! What stands under a figure or a panel: a legend, and then a caption. Both wrap.

use super::Fit;
use super::PageSetup;
use crate::geometry::{Point, Rect, point};
use crate::scene::{Align, Item, Scene, Text};
use crate::select::{Legend, StyledTree};
use crate::style::{Part, Style, Theme, Variety};
use crate::text::stretches;
use crate::typeset::{Line, Markup};

/// From the bottom of the figure to the top of the footer's first line.
const DROP: f64 = 9.5;
/// Between the box of one line and the next.
const LEADING: f64 = 2.0;
/// A caption may be this wide under any figure that has the room.
const USUAL_WIDTH: f64 = 240.0;
const LEAST_WIDTH: f64 = 100.0;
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
        let room = Fit::new(setup).room(Point::default());
        let inside = room.size.x - room.border.x;
        let one_line = if setup.width.is_some() { inside } else { inside.min(USUAL_WIDTH) };
        // Where the figure is scaled to a width, any more than its own would shrink it.
        let is_scaled = setup.width.is_some() && setup.font_size.is_none();
        let wrapped = if is_scaled { LEAST_WIDTH.min(one_line) } else { one_line };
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
            one_line: 1.5 * LEAST_WIDTH,
            wrapped: 1.5 * LEAST_WIDTH,
        }
    }

    pub fn with_math(self, math: bool) -> Self {
        Self { markup: Markup { math, ..self.markup }, ..self }
    }

    pub fn swatch(&self, variety: Variety) -> Style {
        self.theme.varied(self.theme.style(Part::Swatch), variety)
    }

    fn width_of(&self, text: &str) -> f64 {
        self.theme.font.measure(text, self.markup).width
    }

    /// The caption's lines under a figure this wide.
    pub fn lines(&self, figure_width: f64) -> Vec<String> {
        let Some(caption) = self.caption else { return Vec::new() };
        if self.width_of(caption) <= figure_width.max(self.one_line) {
            return vec![caption.into()];
        }
        let (most, mut lines) = (figure_width.max(self.wrapped), vec![String::new()]);
        for word in words(caption, self.markup.math) {
            // A word that no line could hold is broken, unless it has a formula.
            let is_broken =
                self.width_of(word.trim_end()) > most && !(self.markup.math && word.contains('$'));
            let parts =
                if is_broken { word.chars().map(String::from).collect() } else { vec![word] };
            for part in parts {
                match lines.last_mut() {
                    Some(line)
                        if line.is_empty()
                            || self.width_of(format!("{line}{part}").trim_end()) <= most =>
                    {
                        *line += &part
                    }
                    _ => lines.push(part),
                }
            }
        }
        lines.iter().map(|line| line.trim().to_owned()).filter(|line| !line.is_empty()).collect()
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
                    <= figure_width.max(self.wrapped.min(LEAST_WIDTH * 1.5))
            };
            let (row, after) = rest.split_at((2..=rest.len()).take_while(fits).last().unwrap_or(1));
            rows.push(row);
            rest = after;
        }
        rows
    }

    /// Gives `add` each item under `above`, and returns all that the two paint.
    pub fn set(&self, above: Rect, mut add: impl FnMut(Item)) -> Rect {
        let (middle, mut top, mut painted) = (above.center().x, above.max.y + DROP, above);
        let mut take_row = |width: f64, ascent: f64, descent: f64| {
            let baseline = top + ascent;
            let half = width / 2.0;
            painted = painted.union(Rect {
                min: point(middle - half, top),
                max: point(middle + half, baseline + descent),
            });
            top = baseline + descent + LEADING;
            baseline
        };
        for row in self.rows(above.size().x) {
            let (width, font) = (self.row_width(row), self.theme.style(Part::Legend).font);
            let baseline = take_row(width, font.ascent() + 0.5, font.descent() + 1.0);
            let mut left = middle - width / 2.0;
            for entry @ (variety, words) in row {
                let center = point(left + SWATCH_RADIUS, baseline - 0.3 * font.size);
                add(Item::round(
                    center,
                    point(SWATCH_RADIUS, SWATCH_RADIUS),
                    self.swatch(*variety),
                ));
                let at = point(left + SWATCH_ROOM, baseline);
                let markup = Markup::default();
                add(Item::Text(Text {
                    at,
                    align: Align::Start,
                    content: words.clone(),
                    markup,
                    style: self.theme.style(Part::Legend),
                    beside: None,
                }));
                left += self.row_width(std::slice::from_ref(entry)) + ENTRY_GAP;
            }
        }
        for content in self.lines(above.size().x) {
            let font = self.theme.font;
            let Line { width, ascent, descent, .. } =
                font.set(&content, self.markup, Point::default(), 0.0);
            let (ascent, descent) = (ascent.max(font.ascent()), descent.max(font.descent()));
            let at = point(middle, take_row(width, ascent, descent));
            add(Item::Text(Text {
                at,
                align: Align::Middle,
                content,
                markup: self.markup,
                style: self.theme.style(Part::Caption),
                beside: None,
            }));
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
        frame.warnings.extend(self.warning(setup));
        Scene { frame, title, items }
    }

    pub fn warning(&self, setup: PageSetup<'_>) -> Option<String> {
        let message = "--legend has no colours to explain: they come from --highlight, and for a number from --theme color";
        (setup.has_legend && self.legend.is_empty()).then(|| message.into())
    }
}

/// Each with the space after it. A formula is never parted.
fn words(text: &str, math: bool) -> Vec<String> {
    let mut words = vec![String::new()];
    for (stretch, is_formula) in stretches(text, math) {
        let formula = format!("${stretch}$");
        let parts: Vec<&str> =
            if is_formula { vec![&formula] } else { stretch.split_inclusive(' ').collect() };
        for part in parts {
            match words.last_mut() {
                Some(word) if !word.ends_with(' ') => *word += part,
                _ => words.push(part.into()),
            }
        }
    }
    words
}
