//! The table of pairs, in the arrangement of the paper's appendix.

use super::footer::{Footer, legend};
use super::{Fit, pair_text};
use crate::arithmetic::{Pair, beyond_reach, pairs_of_range};
use crate::error::{Error, Result};
use crate::geometry::{Rect, point};
use crate::limits;
use crate::number::{Number, grouped};
use crate::options::Options;
use crate::scene::{Align, FONT_SIZE, Item, Mark, Role, Scene, Text, font};

pub const NUMBER_HEADING: &str = "Natural number";
pub const PAIR_HEADING: &str = "(Type, Order)";
pub const GROUP_ROWS: usize = 40;
const MOST_GROUPS: usize = 3;
/// The text width of an A4 page with 18 mm margins, less a little.
const PAGE_WIDTH: f64 = 485.0;
const ROW_HEIGHT: f64 = 12.5;
const HEADING_HEIGHT: f64 = 18.0;
const COLUMN_GAP: f64 = 10.0;
const GROUP_GAP: f64 = 18.0;
const SWATCH_ROOM: f64 = 9.0;

/// The number 1 has no pair.
pub type Row = (u64, Option<Pair>);

#[derive(Debug, Clone, Copy)]
pub struct TableRange {
    pub first: u64,
    pub last: u64,
}

impl TableRange {
    pub fn new(first: &Number, last: &Number) -> Result<Self> {
        if first.0.is_zero() || first > last {
            return Err(Error::input(format!(
                "a table cannot run from {} to {}: it starts at 1 or above, and runs upwards",
                first.elided(),
                last.elided()
            )));
        }
        if &last.0 - &first.0 >= limits::TABLE_ROWS.into() {
            let limit = grouped(limits::TABLE_ROWS);
            return Err(Error::too_large(format!(
                "the table is too long: the limit is {limit} rows"
            )));
        }
        match first.to_u64().zip(last.to_u64()) {
            Some((first, last)) if last <= limits::DENSE => Ok(Self { first, last }),
            _ => Err(beyond_reach(&format!("a table up to {}", last.elided()))),
        }
    }

    pub fn rows(self) -> impl Iterator<Item = Row> {
        pairs_of_range(self.first, self.last)
    }
}

#[derive(Debug, Clone)]
pub struct TablePages {
    rows: Vec<Row>,
    /// The widest number and the widest pair.
    entry_widths: [f64; 2],
    /// Column groups to a page.
    pub groups: usize,
}

impl TablePages {
    pub fn new(range: TableRange, options: &Options) -> Result<Self> {
        if range.last - range.first >= limits::PAGED_ROWS {
            return Err(Error::too_large(format!(
                "the table is too long for pages: the limit is {} rows. csv, json, markdown and \
                 text take more",
                grouped(limits::PAGED_ROWS)
            )));
        }
        let rows: Vec<Row> = range.rows().collect();
        let longest = rows
            .iter()
            .filter_map(|row| row.1)
            .max_by_key(|it| it.kind.ilog10() + it.order.ilog10());
        let swatch = if options.palette().colors_types { SWATCH_ROOM } else { 0.0 };
        let entry_widths =
            [text_width(&range.last.to_string()), text_width(&pair_text(longest)) + swatch];
        let mut pages = Self { rows, entry_widths, groups: 1 };
        let fitting = (PAGE_WIDTH + GROUP_GAP) / (group_width(pages.column_widths()) + GROUP_GAP);
        let groups = options.columns.unwrap_or((fitting as usize).clamp(1, MOST_GROUPS));
        let usual = groups.min(pages.rows.len().div_ceil(GROUP_ROWS));
        let size_with =
            |groups| point(page_width(groups, pages.column_widths()), height(pages.rows.len()));
        let rewrapped = || Fit::new(options).columns(usual, usual, size_with);
        pages.groups = if options.columns.is_some() { usual } else { rewrapped() };
        Ok(pages)
    }

    fn column_widths(&self) -> [f64; 2] {
        let [numbers, pairs] = self.entry_widths;
        [numbers.max(text_width(NUMBER_HEADING)), pairs.max(text_width(PAIR_HEADING))]
    }

    /// A page's width in ems: with headings on one line, and with them wrapped to `heading` ems.
    pub fn widths_in_ems(&self, heading: f64) -> [f64; 2] {
        let wrapped = self.entry_widths.map(|width| width.max(heading * FONT_SIZE));
        [self.column_widths(), wrapped].map(|widths| page_width(self.groups, widths) / FONT_SIZE)
    }

    pub fn pages(&self) -> std::slice::Chunks<'_, Row> {
        self.rows.chunks(self.groups * GROUP_ROWS)
    }

    pub fn scene(&self, page: &[Row], options: &Options) -> Scene {
        let widths = self.column_widths();
        let used_width = page_width(page.len().div_ceil(GROUP_ROWS), widths);
        let bottom = height(page.len());
        // A short last page keeps the scale of the others.
        let full = point(page_width(self.groups, widths), height(self.rows.len()));
        let is_shrunk = Fit::new(options).is_shrunk(
            Footer::new(&[], options.caption.as_deref(), options)
                .around(Rect { min: point(0.0, -0.8), max: full })
                .size(),
        );
        let full_width = if is_shrunk || options.width.is_some() { full.x } else { used_width };
        let full_height = if is_shrunk || options.height.is_some() { full.y } else { bottom };
        let rule = |left: f64, right: f64, y: f64, role: Role| Item::Line {
            from: point(left, y),
            to: point(right, y),
            role,
        };
        let text = |x: f64, y: f64, align: Align, content: String| {
            Item::Text(Text::level_with(point(x, y), align, content, Role::Label))
        };
        let mut items = [0.0, bottom].map(|y| rule(0.0, used_width, y, Role::HeavyRule)).to_vec();
        for (group, rows) in page.chunks(GROUP_ROWS).enumerate() {
            let left = group as f64 * (group_width(widths) + GROUP_GAP);
            let middles = [left + widths[0] / 2.0, left + widths[0] + COLUMN_GAP + widths[1] / 2.0];
            items.push(rule(left, left + group_width(widths), HEADING_HEIGHT, Role::Rule));
            for (middle, heading) in middles.into_iter().zip([NUMBER_HEADING, PAIR_HEADING]) {
                items.push(text(middle, HEADING_HEIGHT / 2.0, Align::Middle, heading.into()));
            }
            // Each column is a block centred under its heading: numbers flush right, pairs flush left.
            let numbers_end = middles[0] + self.entry_widths[0] / 2.0;
            let mut pairs_start = middles[1] - self.entry_widths[1] / 2.0;
            if options.palette().colors_types {
                pairs_start += SWATCH_ROOM;
            }
            for (index, &(number, pair)) in rows.iter().enumerate() {
                let y = HEADING_HEIGHT + 2.5 + (index as f64 + 0.5) * ROW_HEIGHT;
                items.push(text(numbers_end, y, Align::End, number.to_string()));
                items.push(text(pairs_start, y, Align::Start, pair_text(pair)));
                if let mark @ Mark::Type(_) =
                    options.palette().mark_of_type(pair.map_or(0, |it| it.kind))
                {
                    items.push(Item::disc(
                        point(pairs_start - 6.0, y + 0.6),
                        point(3.0, 3.0),
                        Role::Dot(mark),
                    ));
                }
            }
        }
        items.sort_by_key(Item::role);
        let painted = Rect { min: point(0.0, -0.4), max: point(full_width, full_height + 0.4) };
        let title = format!("Pairs of {} to {}", page[0].0, page[page.len() - 1].0);
        let legend = legend(options, items.iter().map(|item| item.role().mark()), []);
        Footer::new(&legend, options.caption.as_deref(), options).scene(
            title,
            items,
            painted,
            options,
            Some("fewer --columns, or fewer rows"),
        )
    }
}

/// Of the first page of this many rows.
fn height(rows: usize) -> f64 {
    HEADING_HEIGHT + rows.min(GROUP_ROWS) as f64 * ROW_HEIGHT + 5.0
}

fn text_width(text: &str) -> f64 {
    font::width(text) * FONT_SIZE
}

fn page_width(groups: usize, column_widths: [f64; 2]) -> f64 {
    groups as f64 * (group_width(column_widths) + GROUP_GAP) - GROUP_GAP
}

fn group_width([numbers, pairs]: [f64; 2]) -> f64 {
    numbers + COLUMN_GAP + pairs
}
