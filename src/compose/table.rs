//! Divides a table into pages and draws them, in the arrangement of the appendix to Skliar, Gapper and Monge's paper.
//!
//! A row holds a number and its pair (the numbers of its tree's two children, called type and order), or the fields that
//! the user chose. A page has several groups side by side. Each group has all the columns, and continues the rows of the
//! group to its left.
//!
//! `figure` builds a [`TablePages`] and asks it for each page's scene. The LaTeX writer reads its cells and dimensions.
//!
//! Lengths are points, and y grows downwards. A *rule* is a horizontal line.

use std::ops::Range;

use super::footer::{Footer, legend};
use super::{Fit, PageSetup, pair_text};
use crate::arithmetic::{Pair, all_pairs, memory, out_of_reach_error};
use crate::diagnostic::{Message, message, option};
use crate::error::{Error, Result};
use crate::explore::Rows;
use crate::geometry::{Rect, Size, Vec2, point, vec2};
use crate::limits;
use crate::number::{Number, elide, grouped};
use crate::options::Column;
use crate::scene::{Align, Item, Scene, Text};
use crate::style::{Part, Style, Theme};
use crate::typeset::{FONT_SIZE, Font};

const NUMBER_HEADING: &str = "Natural number";
const PAIR_HEADING: &str = "(Type, Order)";
/// The maximum number of rows in a group.
const GROUP_ROWS: usize = 40;
/// The maximum number of groups on a page, by default.
const MAX_GROUPS: usize = 3;
/// The text width of an A4 page with 18 mm margins, less a little.
const PAGE_WIDTH: f64 = 485.0;
const ROW_HEIGHT: f64 = 12.5;
const HEADING_HEIGHT: f64 = 18.0;
const COLUMN_GAP: f64 = 10.0;
const GROUP_GAP: f64 = 18.0;
/// The space above a group's first row, and below its last.
const BODY_PADDING: f64 = 2.5;
/// Half the thickness of the rules at the top and the bottom, which they paint outside the table.
const RULE_OVERHANG: f64 = 0.4;
/// The space before a pair for its swatch, which is a dot in the colour of its type.
const SWATCH_WIDTH: f64 = 9.0;
const SWATCH_RADIUS: f64 = 3.0;
/// From the start of a pair's text to the centre of its swatch.
const SWATCH_OFFSET: Vec2 = vec2(-6.0, 0.6);
/// A longer text is cut short on a page.
const MAX_CELL_CHARACTERS: usize = 80;

/// Returns the advice for a table whose text comes out too small.
pub fn size_hint() -> Message {
    message!["fewer rows or ", option::COLUMNS, ", or a larger size"]
}

/// A number and its pair. The number 1 has none.
pub type Row = (u64, Option<Pair>);

/// The first and last numbers of a table, checked to be within the arithmetic's reach.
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
                // Type 1 is the primes.
                let kind = 1;
                memory::check(first as f64, kind)?;
                Ok(Self { first, last })
            }
            _ => Err(out_of_reach_error(&format!("a table up to {}", last.elided()))),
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
    /// The width of its widest cell, not counting the heading.
    content_width: f64,
}

/// A table's cells, and their division into groups and pages.
#[derive(Debug, Clone)]
pub struct TablePages {
    entries: Entries,
    row_count: usize,
    pub columns: Vec<TableColumn>,
    /// The number of groups on a full page.
    pub groups: usize,
    /// The number of rows in a full group.
    pub group_rows: usize,
    font: Font,
}

impl TablePages {
    /// The table of each number in `range` with its pair.
    pub fn of_pairs(range: TableRange, setup: PageSetup<'_>) -> Result<Self> {
        check_row_count(range.last - range.first + 1)?;
        let rows: Vec<Row> = all_pairs(range.first, range.last)?;

        let font = setup.theme.font;
        let longest_pair = rows
            .iter()
            .filter_map(|&(_, pair)| pair)
            .max_by_key(|pair| pair.kind.ilog10() + pair.order.ilog10());
        let swatch_width = if setup.theme.colors_types { SWATCH_WIDTH } else { 0.0 };
        let columns = vec![
            TableColumn {
                heading: NUMBER_HEADING.into(),
                is_flush_left: false,
                content_width: font.width(&range.last.to_string()),
            },
            TableColumn {
                heading: PAIR_HEADING.into(),
                is_flush_left: true,
                content_width: font.width(&pair_text(longest_pair)) + swatch_width,
            },
        ];
        Ok(Self::new(Entries::Pairs(rows), columns, setup))
    }

    /// The table of the fields that `rows` computes.
    pub fn of_fields(rows: &Rows, setup: PageSetup<'_>) -> Result<Self> {
        check_row_count(rows.count())?;

        let mut columns = Vec::new();
        for field in &rows.columns {
            let (initial, rest) = field.name().split_at(1);
            columns.push(TableColumn {
                heading: initial.to_uppercase() + rest,
                is_flush_left: field.is_text(),
                content_width: 0.0,
            });
        }

        let mut cells = Vec::new();
        rows.for_each(&mut |row| {
            for ((cell, &field), column) in row.iter().zip(&rows.columns).zip(&mut columns) {
                let cell = shortened(cell, field);
                column.content_width = column.content_width.max(setup.theme.font.width(&cell));
                cells.push(cell);
            }
            let should_continue = true;
            Ok(should_continue)
        })?;
        Ok(Self::new(Entries::Fields(cells), columns, setup))
    }

    fn new(entries: Entries, columns: Vec<TableColumn>, setup: PageSetup<'_>) -> Self {
        let row_count = match &entries {
            Entries::Pairs(rows) => rows.len(),
            Entries::Fields(cells) => cells.len() / columns.len(),
        };
        let font = setup.theme.font;
        let mut table =
            Self { entries, row_count, columns, groups: 1, group_rows: GROUP_ROWS, font };
        table.choose_groups(setup);
        table
    }

    /// Chooses how many groups a page has, and how many rows each. The option `columns` sets the number of groups.
    fn choose_groups(&mut self, setup: PageSetup<'_>) {
        let widths = self.column_widths();
        let fit = Fit::new(setup);
        let page_size = |groups, rows| Size::new(page_width(groups, &widths), page_height(rows));

        // Start with the groups that fit across the paper, but no more than the rows can fill.
        let fitting_groups = (PAGE_WIDTH + GROUP_GAP) / (group_width(&widths) + GROUP_GAP);
        let max_groups = setup.columns.unwrap_or((fitting_groups as usize).clamp(1, MAX_GROUPS));
        let mut groups = max_groups.min(self.row_count.div_ceil(GROUP_ROWS));
        let default_rows = self.row_count.min(GROUP_ROWS);

        // If a maximum width makes the text too small, use fewer groups.
        if setup.columns.is_none() {
            groups = fit.columns(groups, groups, |count| page_size(count, default_rows));
        }

        // If a maximum height makes it too small, share the page's rows among more groups.
        let page_rows = self.row_count.min(groups * GROUP_ROWS);
        let rows_with =
            |count: usize| if count > groups { page_rows.div_ceil(count) } else { default_rows };
        let size_with = |count: usize| page_size(count.max(groups), rows_with(count));
        let best_count = fit.columns(groups, setup.columns.unwrap_or(page_rows), size_with);

        self.group_rows = rows_with(best_count);
        self.groups = page_rows.div_ceil(self.group_rows);
    }

    /// The text of a cell.
    pub fn cell(&self, row: usize, column: usize) -> String {
        match &self.entries {
            Entries::Pairs(rows) => {
                let (number, pair) = rows[row];
                if column == 0 { number.to_string() } else { pair_text(pair) }
            }
            Entries::Fields(cells) => cells[row * self.columns.len() + column].clone(),
        }
    }

    /// The type whose colour goes before a cell, or 0 if there is none.
    pub fn swatch(&self, row: usize, column: usize) -> u32 {
        match &self.entries {
            Entries::Pairs(rows) if column == 1 => {
                let (_, pair) = rows[row];
                pair.map_or(0, |pair| pair.kind)
            }
            _ => 0,
        }
    }

    /// The width of each column, with its heading on one line.
    fn column_widths(&self) -> Vec<f64> {
        let width =
            |column: &TableColumn| column.content_width.max(self.font.width(&column.heading));
        self.columns.iter().map(width).collect()
    }

    /// Two widths of a page, in ems. The first has every heading on one line. In the second, each heading of several
    /// words is wrapped to `heading_ems`.
    pub fn widths_in_ems(&self, heading_ems: f64) -> [f64; 2] {
        let mut wrapped_widths = Vec::new();
        for column in &self.columns {
            let heading_width = if column.heading.contains(' ') {
                heading_ems * FONT_SIZE
            } else {
                self.font.width(&column.heading)
            };
            wrapped_widths.push(column.content_width.max(heading_width));
        }

        let in_ems = |widths: &[f64]| page_width(self.groups, widths) / FONT_SIZE;
        [in_ems(&self.column_widths()), in_ems(&wrapped_widths)]
    }

    /// The rows of each page.
    pub fn pages(&self) -> impl ExactSizeIterator<Item = Range<usize>> + use<> {
        let row_count = self.row_count;
        let page_rows = self.groups * self.group_rows;
        (0..row_count).step_by(page_rows).map(move |first| first..row_count.min(first + page_rows))
    }

    /// The scene of a page with these rows. There must be at least one.
    pub fn scene(&self, rows: Range<usize>, setup: PageSetup<'_>) -> Scene {
        let widths = self.column_widths();
        let used = Size::new(
            page_width(rows.len().div_ceil(self.group_rows), &widths),
            page_height(rows.len().min(self.group_rows)),
        );
        let items = self.page_items(rows.clone(), used, &setup.theme);
        let legend = legend(setup, items.iter().map(Item::style), []);
        let footer = Footer::new(&legend, setup.caption, setup);

        // A short last page takes the size of a full one on any side that sets the scale, so that all pages match.
        let bounds =
            |width: f64, height: f64| Rect::new(0.0, -RULE_OVERHANG, width, height + RULE_OVERHANG);
        let full = Size::new(page_width(self.groups, &widths), page_height(self.group_rows));
        let is_shrunk =
            Fit::new(setup).is_shrunk(footer.around(bounds(full.width, full.height)).size());
        let width = if is_shrunk || setup.width.is_some() { full.width } else { used.width };
        let height = if is_shrunk || setup.height.is_some() { full.height } else { used.height };

        footer.scene(self.title(rows), items, bounds(width, height), setup, size_hint())
    }

    fn title(&self, rows: Range<usize>) -> String {
        match &self.entries {
            Entries::Pairs(pairs) => {
                let (first, _) = pairs[rows.start];
                let (last, _) = pairs[rows.end - 1];
                format!("Pairs of {first} to {last}")
            }
            Entries::Fields(_) => format!("Rows {} to {}", rows.start + 1, rows.end),
        }
    }

    /// The rules and the text of a page whose rows fill `size`.
    fn page_items(&self, rows: Range<usize>, size: Size, theme: &Theme) -> Vec<Item> {
        let heavy = theme.style(Part::HeavyRule);
        let mut items =
            vec![rule(0.0, size.width, 0.0, heavy), rule(0.0, size.width, size.height, heavy)];

        let width = group_width(&self.column_widths());
        for (group, first_row) in rows.clone().step_by(self.group_rows).enumerate() {
            let left = group as f64 * (width + GROUP_GAP);
            items.push(rule(left, left + width, HEADING_HEIGHT, theme.style(Part::Rule)));
            let group_rows = first_row..rows.end.min(first_row + self.group_rows);
            self.add_group(group_rows, left, theme, &mut items);
        }

        items.sort_by_key(|item| item.style().class);
        items
    }

    /// Adds a group's headings and cells. A heading is aligned as its cells are.
    fn add_group(&self, rows: Range<usize>, mut left: f64, theme: &Theme, items: &mut Vec<Item>) {
        let text = |x: f64, y: f64, align: Align, content: String| {
            Item::Text(Text::level_with(point(x, y), align, content, theme.style(Part::Label)))
        };
        let has_swatches = theme.colors_types && matches!(self.entries, Entries::Pairs(_));
        let swatch_width = if has_swatches { SWATCH_WIDTH } else { 0.0 };

        // Add the headings, and find the x at which each column's cells are aligned.
        let mut anchors = Vec::new();
        for (column, width) in self.columns.iter().zip(self.column_widths()) {
            let (x, align) = if column.is_flush_left {
                (left, Align::Start)
            } else {
                (left + width, Align::End)
            };
            items.push(text(x, HEADING_HEIGHT / 2.0, align, column.heading.clone()));
            anchors.push((if column.is_flush_left { x + swatch_width } else { x }, align));
            left += width + COLUMN_GAP;
        }

        for (line, row) in rows.enumerate() {
            let y = HEADING_HEIGHT + BODY_PADDING + (line as f64 + 0.5) * ROW_HEIGHT;
            for (column, &(x, align)) in anchors.iter().enumerate() {
                items.push(text(x, y, align, self.cell(row, column)));
                let swatch = theme.dot_of_type(self.swatch(row, column));
                if swatch.class.variety.is_some() {
                    let radii = vec2(SWATCH_RADIUS, SWATCH_RADIUS);
                    items.push(Item::round(point(x, y) + SWATCH_OFFSET, radii, swatch));
                }
            }
        }
    }
}

/// Refuses a table that is too long to divide into pages, since that holds all its cells in memory.
fn check_row_count(row_count: u64) -> Result<()> {
    if row_count <= limits::PAGED_ROWS {
        return Ok(());
    }
    let limit = grouped(limits::PAGED_ROWS);
    Err(Error::too_large(format!("the table is too long for pages: the limit is {limit} rows"))
        .with_hint_sentence("csv, json, markdown and text take more"))
}

/// A cell as a page shows it. An empty one is a dash, a long number loses its middle, and a long text loses its end.
fn shortened(cell: Option<&str>, column: Column) -> String {
    match cell {
        None => "–".into(),
        Some(digits) if !column.is_text() => elide(digits.into()),
        Some(text) if text.chars().count() <= MAX_CELL_CHARACTERS => text.into(),
        Some(text) => text.chars().take(MAX_CELL_CHARACTERS - 1).chain(['…']).collect(),
    }
}

/// A horizontal line.
fn rule(left: f64, right: f64, y: f64, style: Style) -> Item {
    Item::line(point(left, y), point(right, y), style)
}

fn page_height(group_rows: usize) -> f64 {
    HEADING_HEIGHT + group_rows as f64 * ROW_HEIGHT + 2.0 * BODY_PADDING
}

fn page_width(groups: usize, column_widths: &[f64]) -> f64 {
    groups as f64 * (group_width(column_widths) + GROUP_GAP) - GROUP_GAP
}

fn group_width(column_widths: &[f64]) -> f64 {
    column_widths.iter().map(|width| width + COLUMN_GAP).sum::<f64>() - COLUMN_GAP
}
