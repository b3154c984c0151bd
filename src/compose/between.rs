//! The separator between one tree of a sheet and the next: text, an arrow, or text over an arrow.
//!
//! A sheet is a grid of trees. It builds one [`Between`] from the option `between`, such as `insert 5 ->`, reserves its
//! bounds before each tree but the first, and copies its items there.
//!
//! Lengths are points, and y grows downwards.

use super::PageSetup;
use crate::geometry::{Point, Rect, RectExt, Route, Vec2, vec2};
use crate::scene::{Align, Edge, Item, Text};
use crate::style::{Part, Style, Tips};
use crate::text::{normalize_line_breaks, split_at_formulas};
use crate::typeset::Markup;

/// How each arrow is written, and which of its ends have heads. The two-headed one is first, since it
/// contains the other two.
const ARROWS: [(&str, Tips); 3] =
    [("<->", Tips::BOTH), ("->", Tips::FORWARD), ("<-", Tips::BACKWARD)];
const MIN_ARROW_LENGTH: f64 = 28.0;
const ARROW_LINE_WIDTH: f64 = 0.8;
/// `x` is how far an arrow extends past each end of its text. `y` is the space kept above and below the arrow's line.
const OVERHANG: Vec2 = vec2(7.0, 3.0);

pub struct Between {
    /// Positioned around the origin, which is the middle of the arrow, or of the text if there is no arrow.
    items: Vec<Item>,
    pub bounds: Rect,
}

/// The direction in which one tree follows another.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Across,
    Down,
}

impl Between {
    pub fn new(source: &str, flow: Flow, setup: PageSetup<'_>) -> Self {
        let (words, tips) = extract_arrow(source, setup.math);
        let style = setup.theme.style(if tips.is_some() { Part::Note } else { Part::Caption });
        let content = normalize_line_breaks(words.trim(), setup.math).into();
        let mut text = Text::level_with(Point::ZERO, Align::Middle, content, style);
        text.markup = Markup { tagged: false, math: setup.math };

        // The text moves up to leave space for an arrow, or aside if the arrow points down.
        let half_size = vec2(text.size().width, style.font.height(text.size())) * 0.5;
        let offset = match (tips, flow) {
            (None, _) => Vec2::ZERO,
            (Some(_), Flow::Across) => vec2(0.0, -half_size.y - OVERHANG.y / 2.0),
            (Some(_), Flow::Down) => vec2(half_size.x + 2.0 * OVERHANG.y, 0.0),
        };
        let mut bounds = Rect::around(offset.to_point(), half_size);
        let mut items = Vec::new();
        if !text.content.is_empty() {
            items.push(Item::Text(Text { at: text.at + offset, ..text }));
        }

        if let Some(tips) = tips {
            let half_length = |half_text: f64| (half_text + OVERHANG.x).max(MIN_ARROW_LENGTH / 2.0);
            let (to_tip, to_side) = match flow {
                Flow::Across => (vec2(half_length(half_size.x), 0.0), vec2(0.0, OVERHANG.y)),
                Flow::Down => (vec2(0.0, half_length(half_size.y)), vec2(OVERHANG.y, 0.0)),
            };
            items.push(Item::Edge(Edge {
                route: Route::straight(Point::ZERO - to_tip, Point::ZERO + to_tip),
                style: Style { line_width: ARROW_LINE_WIDTH, ..setup.theme.style(Part::Link) },
                tips,
                nodes: None,
            }));
            bounds = bounds.union(Rect::around(Point::ZERO, to_tip + to_side));
        }
        Self { items, bounds }
    }

    /// A copy of its items, moved to `center`.
    pub fn at(&self, center: Point) -> impl Iterator<Item = Item> {
        // None of the items refers to a node, so there is no index to translate.
        self.items.iter().map(move |item| item.clone().placed(center, |_| 0))
    }
}

/// Removes the first arrow outside a formula. Returns the remaining text, and which ends of the arrow have heads,
/// or `None` if there is no arrow. `math` is whether `$…$` is a formula.
fn extract_arrow(text: &str, math: bool) -> (String, Option<Tips>) {
    // Words and formulas alternate, starting with words.
    let is_outside_formula =
        |offset: usize| split_at_formulas(&text[..offset], math).count() % 2 == 1;
    for (arrow, tips) in ARROWS {
        let found = text.match_indices(arrow).find(|&(offset, _)| is_outside_formula(offset));
        if let Some((offset, _)) = found {
            let before = text[..offset].trim_end();
            let after = text[offset + arrow.len()..].trim_start();
            return (format!("{before} {after}"), Some(tips));
        }
    }
    (text.into(), None)
}
