//! A table of pairs or of other fields, in the arrangement of the paper's appendix.

use std::ops::Range;

use super::footer::{Footer, legend};
use super::{Fit, PageSetup, pair_text};
use crate::arithmetic::{Pair, all_pairs, beyond_reach, memory};
use crate::error::{Error, Result};
use crate::explore::Rows;
use crate::geometry::{Rect, Size, point, vec2};
use crate::limits;
use crate::number::{Number, elide, grouped};
use crate::options::Column;
use crate::scene::{Align, Item, Scene, Text};
use crate::style::{Part, Style};
use crate::typeset::{FONT_SIZE, Font};

const NUMBER_HEADING: &str = "Natural number";
const PAIR_HEADING: &str = "(Type, Order)";
const GROUP_ROWS: usize = 40;
const MAX_GROUPS: usize = 3;
/// The text width of an A4 page with 18 mm margins, less a little.
const PAGE_WIDTH: f64 = 485.0;
const ROW_HEIGHT: f64 = 12.5;
const HEADING_HEIGHT: f64 = 18.0;
const COLUMN_GAP: f64 = 10.0;
const GROUP_GAP: f64 = 18.0;
const SWATCH_ROOM: f64 = 9.0;
pub const REMEDY: &str = "fewer rows or --columns, or a larger size";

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
            Some((first, last)) if last <= limits::DENSE => {
                memory::check(first as f64, 1).map(|()| Self { first, last })
            }
            _ => Err(beyond_reach(&format!("a table up to {}", last.elided()))),
        }
    }
}

#[derive(Debug, Clone)]
enum Entries {
    Pairs(Vec<Row>),
    /// The cells of one row after another.
    Fields(Vec<String>),
}

#[derive(Debug, Clone)]
pub struct TableColumn {
    pub heading: String,
    pub is_flush_left: bool,
    /// Of its widest entry.
    width: f64,
}

#[derive(Debug, Clone)]
pub struct TablePages {
    entries: Entries,
    rows: usize,
    pub columns: Vec<TableColumn>,
    /// Column groups to a page.
    pub groups: usize,
    pub group_rows: usize,
    font: Font,
}

fn check_paged(rows: u64) -> Result<()> {
    if rows <= limits::PAGED_ROWS {
        return Ok(());
    }
    Err(Error::too_large(format!(
        "the table is too long for pages: the limit is {} rows. csv, json, markdown and text take more",
        grouped(limits::PAGED_ROWS)
    )))
}

/// A cell as a page shows it: a dash for none, and with the middle of a long one left out.
fn shortened(cell: Option<&str>, column: Column) -> String {
    const LONGEST: usize = 80;
    match cell {
        None => "–".into(),
        Some(digits) if !column.is_text() => elide(digits.into()),
        Some(text) if text.chars().count() <= LONGEST => text.into(),
        Some(text) => text.chars().take(LONGEST - 1).chain(['…']).collect(),
    }
}

impl TablePages {
    pub fn of_pairs(range: TableRange, setup: PageSetup<'_>) -> Result<Self> {
        check_paged(range.last - range.first + 1)?;
        let rows: Vec<Row> = all_pairs(range.first, range.last)?;
        let longest = rows
            .iter()
            .filter_map(|row| row.1)
            .max_by_key(|it| it.kind.ilog10() + it.order.ilog10());
        let swatch = if setup.theme.colors_types { SWATCH_ROOM } else { 0.0 };
        let columns = vec![
            TableColumn {
                heading: NUMBER_HEADING.into(),
                is_flush_left: false,
                width: setup.theme.font.width(&range.last.to_string()),
            },
            TableColumn {
                heading: PAIR_HEADING.into(),
                is_flush_left: true,
                width: setup.theme.font.width(&pair_text(longest)) + swatch,
            },
        ];
        Ok(Self {
            rows: rows.len(),
            entries: Entries::Pairs(rows),
            columns,
            groups: 1,
            group_rows: GROUP_ROWS,
            font: setup.theme.font,
        }
        .grouped(setup))
    }

    pub fn of_fields(rows: &Rows, setup: PageSetup<'_>) -> Result<Self> {
        check_paged(rows.count())?;
        let column = |column: &Column| {
            let (initial, rest) = column.name().split_at(1);
            TableColumn {
                heading: initial.to_uppercase() + rest,
                is_flush_left: column.is_text(),
                width: 0.0,
            }
        };
        let (mut columns, mut cells): (Vec<_>, _) =
            (rows.columns.iter().map(column).collect(), Vec::new());
        rows.for_each(&mut |row| {
            for ((cell, &field), column) in row.iter().zip(&rows.columns).zip(&mut columns) {
                let cell = shortened(cell, field);
                column.width = column.width.max(setup.theme.font.width(&cell));
                cells.push(cell);
            }
            Ok(true)
        })?;
        Ok(Self {
            rows: cells.len() / columns.len(),
            entries: Entries::Fields(cells),
            columns,
            groups: 1,
            group_rows: GROUP_ROWS,
            font: setup.theme.font,
        }
        .grouped(setup))
    }

    fn grouped(self, setup: PageSetup<'_>) -> Self {
        let widths = self.column_widths();
        let fitting = (PAGE_WIDTH + GROUP_GAP) / (group_width(&widths) + GROUP_GAP);
        let groups = setup.columns.unwrap_or((fitting as usize).clamp(1, MAX_GROUPS));
        let usual = groups.min(self.rows.div_ceil(GROUP_ROWS));
        let fit = Fit::new(setup);
        let size = |groups, rows| Size::new(page_width(groups, &widths), height(rows));
        let usual_rows = self.rows.min(GROUP_ROWS);
        let groups = match setup.columns {
            Some(_) => usual,
            None => fit.columns(usual, usual, |groups| size(groups, usual_rows)),
        };
        // Where the height is what squeezes a page, its rows are shared among more groups.
        let page_rows = self.rows.min(groups * GROUP_ROWS);
        let rows_with =
            |more: usize| if more > groups { page_rows.div_ceil(more) } else { usual_rows };
        let size_with = |more: usize| size(more.max(groups), rows_with(more));
        let more = fit.columns(groups, setup.columns.unwrap_or(page_rows), size_with);
        let group_rows = rows_with(more);
        Self { groups: page_rows.div_ceil(group_rows), group_rows, ..self }
    }

    pub fn cell(&self, row: usize, column: usize) -> String {
        match &self.entries {
            Entries::Pairs(rows) if column == 0 => rows[row].0.to_string(),
            Entries::Pairs(rows) => pair_text(rows[row].1),
            Entries::Fields(cells) => cells[row * self.columns.len() + column].clone(),
        }
    }

    /// The type whose colour goes before a cell, or 0.
    pub fn swatch(&self, row: usize, column: usize) -> u32 {
        match &self.entries {
            Entries::Pairs(rows) if column == 1 => rows[row].1.map_or(0, |pair| pair.kind),
            _ => 0,
        }
    }

    fn column_widths(&self) -> Vec<f64> {
        self.columns
            .iter()
            .map(|column| column.width.max(self.font.width(&column.heading)))
            .collect()
    }

    /// A page's width in ems: with headings on one line, and with those of two words wrapped to
    /// `heading` ems.
    pub fn widths_in_ems(&self, heading: f64) -> [f64; 2] {
        let wrapped = |it: &TableColumn| {
            it.width.max(if it.heading.contains(' ') {
                heading * FONT_SIZE
            } else {
                self.font.width(&it.heading)
            })
        };
        let wrapped = self.columns.iter().map(wrapped).collect();
        [self.column_widths(), wrapped].map(|widths| page_width(self.groups, &widths) / FONT_SIZE)
    }

    /// The rows of each page.
    pub fn pages(&self) -> impl ExactSizeIterator<Item = Range<usize>> + use<> {
        let (rows, each) = (self.rows, self.groups * self.group_rows);
        (0..rows).step_by(each).map(move |first| first..rows.min(first + each))
    }

    pub fn scene(&self, page: Range<usize>, setup: PageSetup<'_>) -> Scene {
        let (widths, theme) = (self.column_widths(), setup.theme);
        let (used_width, bottom) = (
            page_width(page.len().div_ceil(self.group_rows), &widths),
            height(page.len().min(self.group_rows)),
        );
        let mut items =
            [0.0, bottom].map(|y| rule(0.0, used_width, y, theme.style(Part::HeavyRule))).to_vec();
        for (group, first) in page.clone().step_by(self.group_rows).enumerate() {
            let left = group as f64 * (group_width(&widths) + GROUP_GAP);
            items.push(rule(
                left,
                left + group_width(&widths),
                HEADING_HEIGHT,
                theme.style(Part::Rule),
            ));
            self.set_group(first..page.end.min(first + self.group_rows), left, setup, &mut items);
        }
        items.sort_by_key(|item| item.style().class);
        let legend = legend(setup, items.iter().map(Item::style), []);
        let footer = Footer::new(&legend, setup.caption, setup);
        // A short last page keeps the scale of the others.
        let painted = |width: f64, height: f64| Rect::new(0.0, -0.4, width, height + 0.4);
        let full = Size::new(page_width(self.groups, &widths), height(self.group_rows));
        let is_shrunk =
            Fit::new(setup).is_shrunk(footer.around(painted(full.width, full.height)).size());
        let width = if is_shrunk || setup.width.is_some() { full.width } else { used_width };
        let height = if is_shrunk || setup.height.is_some() { full.height } else { bottom };
        let title = match &self.entries {
            Entries::Pairs(rows) => {
                format!("Pairs of {} to {}", rows[page.start].0, rows[page.end - 1].0)
            }
            Entries::Fields(_) => format!("Rows {} to {}", page.start + 1, page.end),
        };
        footer.scene(title, items, painted(width, height), setup, Some(REMEDY))
    }

    /// Each column is a block centred under its heading.
    fn set_group(
        &self,
        rows: Range<usize>,
        mut left: f64,
        setup: PageSetup<'_>,
        items: &mut Vec<Item>,
    ) {
        let text = |x: f64, y: f64, align: Align, content: String| {
            Item::Text(Text::level_with(
                point(x, y),
                align,
                content,
                setup.theme.style(Part::Label),
            ))
        };
        let (theme, mut anchors) = (setup.theme, Vec::new());
        let swatch_room = if theme.colors_types && matches!(self.entries, Entries::Pairs(_)) {
            SWATCH_ROOM
        } else {
            0.0
        };
        for (column, width) in self.columns.iter().zip(self.column_widths()) {
            let middle = left + width / 2.0;
            items.push(text(middle, HEADING_HEIGHT / 2.0, Align::Middle, column.heading.clone()));
            anchors.push(match column.is_flush_left {
                true => (middle - column.width / 2.0 + swatch_room, Align::Start),
                false => (middle + column.width / 2.0, Align::End),
            });
            left += width + COLUMN_GAP;
        }
        for (line, row) in rows.enumerate() {
            let y = HEADING_HEIGHT + 2.5 + (line as f64 + 0.5) * ROW_HEIGHT;
            for (column, &(x, align)) in anchors.iter().enumerate() {
                items.push(text(x, y, align, self.cell(row, column)));
                let dot = theme.dot_of_type(self.swatch(row, column));
                if dot.class.variety.is_some() {
                    items.push(Item::round(point(x - 6.0, y + 0.6), vec2(3.0, 3.0), dot));
                }
            }
        }
    }
}

fn rule(left: f64, right: f64, y: f64, style: Style) -> Item {
    Item::line(point(left, y), point(right, y), style)
}

fn height(rows: usize) -> f64 {
    HEADING_HEIGHT + rows as f64 * ROW_HEIGHT + 5.0
}

fn page_width(groups: usize, column_widths: &[f64]) -> f64 {
    groups as f64 * (group_width(column_widths) + GROUP_GAP) - GROUP_GAP
}

fn group_width(column_widths: &[f64]) -> f64 {
    column_widths.iter().map(|width| width + COLUMN_GAP).sum::<f64>() - COLUMN_GAP
}
