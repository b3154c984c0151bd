//! What stands between one tree of a sheet and the next: text, an arrow, or text over an arrow.

use super::PageSetup;
use crate::geometry::{Point, Rect, RectExt, Route, Vec2, point, vec2};
use crate::scene::{Align, Edge, Item, Text};
use crate::style::{Part, Style, Tips};
use crate::text::{in_lines, split_at_formulas};
use crate::typeset::Markup;

const ARROWS: [(&str, Tips); 3] =
    [("<->", Tips::BOTH), ("->", Tips::FORWARD), ("<-", Tips::BACKWARD)];
const MIN_ARROW: f64 = 28.0;
/// How far an arrow extends past its text, and how far under it it runs.
const OVERHANG: Vec2 = vec2(7.0, 3.0);

pub struct Between {
    /// Round 0, 0.
    items: Vec<Item>,
    pub bounds: Rect,
}

impl Between {
    pub fn new(given: &str, setup: PageSetup<'_>) -> Self {
        let (words, tips) = without_arrow(given, setup.math);
        let style = setup.theme.style(if tips.is_some() { Part::Note } else { Part::Caption });
        let text = Text::level_with(
            Point::ZERO,
            Align::Middle,
            in_lines(words.trim(), setup.math).into(),
            style,
        );
        let text = Text { markup: Markup { tagged: false, math: setup.math }, ..text };
        let half_size = vec2(text.size().width, style.font.height(text.size())) * 0.5;
        let rise =
            if tips.is_some() { vec2(0.0, -half_size.y - OVERHANG.y / 2.0) } else { Vec2::ZERO };
        let mut between =
            Self { items: Vec::new(), bounds: Rect::around(rise.to_point(), half_size) };
        between.items.extend(
            (!text.content.is_empty()).then(|| Item::Text(Text { at: text.at + rise, ..text })),
        );
        if let Some(tips) = tips {
            let end = point((half_size.x + OVERHANG.x).max(MIN_ARROW / 2.0), 0.0);
            let style = Style { line_width: 0.8, ..setup.theme.style(Part::Link) };
            between.items.push(Item::Edge(Edge {
                route: Route::straight(point(-end.x, 0.0), end),
                style,
                tips,
                nodes: None,
            }));
            between.bounds =
                between.bounds.union(Rect::around(Point::ZERO, vec2(end.x, OVERHANG.y)));
        }
        between
    }

    pub fn at(&self, center: Point) -> impl Iterator<Item = Item> {
        self.items.iter().map(move |item| item.clone().placed(center, |_| 0))
    }
}

/// The text less its first arrow outside a formula, and that arrow.
fn without_arrow(text: &str, math: bool) -> (String, Option<Tips>) {
    let is_in_words = |at: usize| split_at_formulas(&text[..at], math).count() % 2 == 1;
    let found = |(arrow, tips): (&str, Tips)| {
        let (at, _) = text.match_indices(arrow).find(|found| is_in_words(found.0))?;
        Some((
            format!("{} {}", text[..at].trim_end(), text[at + arrow.len()..].trim_start()),
            Some(tips),
        ))
    };
    ARROWS.into_iter().find_map(found).unwrap_or((text.into(), None))
}
