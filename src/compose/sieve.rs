//! Draws the dot sieve from Skliar, Gapper and Monge's paper: rows of cells, one for each number from 1.
//!
//! The sieve puts dots in the cells, until each has as many as its number's type. That is 1 for a prime, and otherwise one
//! more than the count of distinct prime factors. A cell is a column of slots: the number, the dots, and at the bottom an
//! optional pair, which is the type and the number's position among those of that type.
//!
//! `Figure::sieve` turns the public [`Sieve`] into [`SieveCells`], and asks those for the scene of each page.
//!
//! Lengths are points, and y grows downwards. A *wall* is the upright line at a cell's side.

use std::ops::Range;

use super::footer::{Footer, legend};
use super::{Fit, PageSetup, pair_text};
use crate::arithmetic::all_pairs;
use crate::diagnostic::{message, option};
use crate::error::{Error, Result};
use crate::geometry::{Point, Rect, point, vec2};
use crate::limits;
use crate::number::grouped;
use crate::resolve::Legend;
use crate::scene::{Align, Item, Scene, Text};
use crate::style::{LINE_WIDTH, Part, Theme};

const MILLIMETRE: f64 = 72.0 / 25.4;
const CELL_WIDTH: f64 = 10.0 * MILLIMETRE;
const SLOT_HEIGHT: f64 = 7.0 * MILLIMETRE;
const ROW_GAP: f64 = 10.0 * MILLIMETRE;
/// A cell has at least this many slots for dots, even in a short sieve that fills fewer.
const MIN_DOT_SLOTS: u8 = 4;
const DOT_RADIUS: f64 = 2.6;
/// The minimum space between a cell's text and each wall.
const PADDING: f64 = 4.5;
const DEFAULT_COLUMNS: usize = 10;
/// The dashed part of a wall stops this far short of the solid part, so that it ends with a gap.
const DASHED_WALL_GAP: f64 = 2.2;
/// A last step that lets the sieve run to its end.
const ALL_STEPS: u64 = u64::MAX;

/// Which dot sieve to draw.
///
/// ```
/// use treeplot::{Figure, Options, Sieve};
///
/// let mut sieve = Sieve::new(30);
/// sieve.step = Some(2);
/// let svg = Figure::sieve(&sieve, &Options::default())?.to_svg()?;
/// assert_eq!(svg.matches("<circle").count(), 29 + 14);
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Sieve {
    /// The cells are 1 to this.
    pub cells: u64,
    /// Stop after this step: 0 leaves the cells empty, and `None` runs to the end.
    pub step: Option<u64>,
    /// Write each number's pair in its bottom slot.
    pub pairs: bool,
}

impl Sieve {
    /// The finished sieve of 1 to `cells`, without pairs.
    pub fn new(cells: u64) -> Self {
        Self { cells, step: None, pairs: false }
    }
}

/// Runs the paper's procedure up to `last_step`, and returns the number of dots in each cell, starting with that of 1.
/// There must be at least one cell.
fn count_dots(cell_count: usize, last_step: u64) -> Vec<u8> {
    // Step 1 puts a dot in every cell but the first.
    let mut dots = vec![u8::from(last_step > 0); cell_count];
    dots[0] = 0;

    // A cell that still has one dot at its own step is a prime, and adds a dot to each of its larger multiples.
    for step in 2..=last_step.min(cell_count as u64 / 2) as usize {
        if dots[step - 1] == 1 {
            for multiple in (2 * step..=cell_count).step_by(step) {
                dots[multiple - 1] += 1;
            }
        }
    }
    dots
}

/// A sieve's contents and dimensions. The cell at index 0 is that of the number 1.
#[derive(Debug, Clone)]
pub struct SieveCells {
    /// The number of dots in each cell.
    pub dots: Vec<u8>,
    /// The text of each cell's pair. It is empty if pairs are not shown.
    pub pairs: Vec<String>,
    pub columns: usize,
    /// Enough for the finished sieve, so that every step is drawn at the same size.
    pub dot_slots: u8,
    cell_width: f64,
}

impl SieveCells {
    pub fn new(sieve: &Sieve, setup: PageSetup<'_>) -> Result<Self> {
        check_cell_count(sieve.cells)?;
        let cell_count = sieve.cells as usize;

        let mut pairs = Vec::new();
        if sieve.pairs {
            pairs.extend(all_pairs(1, sieve.cells)?.into_iter().map(|(_, pair)| pair_text(pair)));
        }

        let width = |text: &str, part: Part| setup.theme.style(part).font.width(text);
        let widest_number = width(&cell_count.to_string(), Part::Label);
        let widest_text =
            pairs.iter().map(|pair| width(pair, Part::Pair)).fold(widest_number, f64::max);

        let mut cells = Self {
            dots: count_dots(cell_count, sieve.step.unwrap_or(ALL_STEPS)),
            pairs,
            columns: setup.columns.unwrap_or(DEFAULT_COLUMNS).min(cell_count),
            cell_width: CELL_WIDTH.max(widest_text + 2.0 * PADDING),
            dot_slots: count_dots(cell_count, ALL_STEPS).into_iter().fold(MIN_DOT_SLOTS, u8::max),
        };
        if setup.columns.is_none() {
            cells.columns = cells.best_column_count(setup);
        }
        Ok(cells)
    }

    /// The steps that a talk shows in turn: the empty cells, and each later step that adds a dot.
    pub fn visible_steps(&self) -> Vec<u64> {
        let cell_count = self.dots.len();
        let mut steps = vec![0];
        if cell_count > 1 {
            steps.push(1);
        }
        // Only a prime, which ends with one dot, adds any, and only if it has a multiple among the cells.
        let final_dots = count_dots(cell_count, ALL_STEPS);
        for step in 2..=cell_count / 2 {
            if final_dots[step - 1] == 1 {
                steps.push(step as u64);
            }
        }
        steps
    }

    /// The scene of all the rows after an earlier step. It has the size and the legend of the finished sieve, but
    /// not its pairs, which would give the result away.
    pub fn earlier_frame(&self, step: u64, setup: PageSetup<'_>) -> Scene {
        let rows = 0..self.row_count();
        let finished_items = self.items(rows.clone(), &setup.theme);
        let legend = legend(setup, finished_items.iter().map(Item::style), []);

        let earlier = Self { dots: count_dots(self.dots.len(), step), pairs: Vec::new(), ..*self };
        self.scene(rows.clone(), earlier.items(rows, &setup.theme), &legend, setup)
    }

    fn row_count(&self) -> usize {
        self.dots.len().div_ceil(self.columns)
    }

    /// The current number of columns, or another if that keeps the text readable within the maximum size.
    fn best_column_count(&self, setup: PageSetup<'_>) -> usize {
        let cell_count = self.dots.len();
        let footer = Footer::new(&[], setup.caption, setup);
        let size_with = |columns: usize| {
            footer.around(self.bounds(columns, cell_count.div_ceil(columns))).size()
        };
        Fit::new(setup).columns_to_fill(self.columns, cell_count, size_with)
    }

    fn bounds(&self, columns: usize, rows: usize) -> Rect {
        let width = columns as f64 * self.cell_width;
        let height = rows as f64 * self.row_pitch() - ROW_GAP;
        Rect::new(0.0, 0.0, width, height).inflate(LINE_WIDTH / 2.0, 0.0)
    }

    /// How many slots are above the pair's: one for the number, and those for the dots.
    fn upper_slots(&self) -> f64 {
        f64::from(self.dot_slots + 1)
    }

    /// The distance from the top of one row to the top of the next.
    fn row_pitch(&self) -> f64 {
        (self.upper_slots() + 1.0) * SLOT_HEIGHT + ROW_GAP
    }

    /// The rows of each page, where a page is `page_height` points high.
    pub fn pages(&self, page_height: f64, setup: PageSetup<'_>) -> Vec<Range<usize>> {
        let rows = self.row_count();

        // A page of one row gives the scale, and the height of the margins and the footer.
        let frame = self.page(0..1, setup).frame;
        let further_rows = (page_height / frame.scale - frame.bounds.height()) / self.row_pitch();
        let rows_per_page = (further_rows as usize).min(rows) + 1;

        (0..rows)
            .step_by(rows_per_page)
            .map(|first| first..rows.min(first + rows_per_page))
            .collect()
    }

    /// The scene of a page with these rows.
    pub fn page(&self, rows: Range<usize>, setup: PageSetup<'_>) -> Scene {
        let items = self.items(rows.clone(), &setup.theme);
        let legend = legend(setup, items.iter().map(Item::style), []);
        self.scene(rows, items, &legend, setup)
    }

    fn cells_in(&self, rows: &Range<usize>) -> Range<usize> {
        rows.start * self.columns..self.dots.len().min(rows.end * self.columns)
    }

    /// The contents and the walls of the cells in these rows.
    fn items(&self, rows: Range<usize>, theme: &Theme) -> Vec<Item> {
        let cells = self.cells_in(&rows);
        let mut items = Vec::new();
        for cell in cells.clone() {
            let row = cell / self.columns - rows.start;
            let column = cell % self.columns;
            let corner = point(column as f64 * self.cell_width, row as f64 * self.row_pitch());
            self.add_contents(cell, corner, theme, &mut items);
            self.add_wall(corner, theme, &mut items);

            let ends_row = column + 1 == self.columns || cell + 1 == cells.end;
            if ends_row {
                self.add_wall(corner + vec2(self.cell_width, 0.0), theme, &mut items);
            }
        }
        items.sort_by_key(|item| item.style().class);
        items
    }

    fn scene(
        &self,
        rows: Range<usize>,
        items: Vec<Item>,
        legend: &Legend,
        setup: PageSetup<'_>,
    ) -> Scene {
        let cells = self.cells_in(&rows);
        let title = format!("Dot sieve, {} to {}", cells.start + 1, cells.end);
        let bounds = self.bounds(self.columns, rows.len());
        let size_hint = message!["fewer cells, or other ", option::COLUMNS];
        Footer::new(legend, setup.caption, setup).scene(title, items, bounds, setup, size_hint)
    }

    /// Adds the number, the dots and the pair of a cell whose top left corner is `corner`.
    fn add_contents(&self, cell: usize, corner: Point, theme: &Theme, items: &mut Vec<Item>) {
        let slot_center =
            |slot: f64| corner + vec2(self.cell_width / 2.0, (slot + 0.5) * SLOT_HEIGHT);
        let text_in_slot = |slot: f64, content: String, part: Part| {
            Item::Text(Text::level_with(
                slot_center(slot),
                Align::Middle,
                content,
                theme.style(part),
            ))
        };

        items.push(text_in_slot(0.0, (cell + 1).to_string(), Part::Label));
        let dot_style = theme.dot_of_type(self.dots[cell].into());
        for slot in 1..=self.dots[cell] {
            items.push(Item::round(
                slot_center(slot.into()),
                vec2(DOT_RADIUS, DOT_RADIUS),
                dot_style,
            ));
        }
        if let Some(pair) = self.pairs.get(cell) {
            items.push(text_in_slot(self.upper_slots(), pair.clone(), Part::Pair));
        }
    }

    /// Adds a cell's side wall, which is solid beside the upper slots and dashed beside the pair's.
    fn add_wall(&self, top: Point, theme: &Theme, items: &mut Vec<Item>) {
        let solid_end = top + vec2(0.0, self.upper_slots() * SLOT_HEIGHT);
        items.push(Item::line(top, solid_end, theme.style(Part::Rule)));

        // It is drawn upwards, so that there is a whole dash at the bottom.
        let bottom = top + vec2(0.0, (self.upper_slots() + 1.0) * SLOT_HEIGHT);
        let dashed_end = solid_end + vec2(0.0, DASHED_WALL_GAP);
        items.push(Item::line(bottom, dashed_end, theme.style(Part::DashedRule)));
    }
}

fn check_cell_count(cell_count: u64) -> Result<()> {
    if cell_count == 0 {
        return Err(Error::input("a sieve needs at least one cell"));
    }
    if cell_count > limits::SIEVE_CELLS {
        let limit = grouped(limits::SIEVE_CELLS);
        return Err(Error::too_large(format!("the sieve is too long: the limit is {limit} cells")));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::type_of;

    #[test]
    fn the_procedure_leaves_each_number_its_type() {
        for cells in (1..40).chain([5000, limits::SIEVE_CELLS]) {
            let types: Vec<u8> = (1..=cells).map(|number| type_of(number) as u8).collect();
            assert_eq!(count_dots(cells as usize, ALL_STEPS), types);
        }
    }
}
