//! The paper's dot sieve.

use std::ops::Range;

use super::footer::{Footer, legend};
use super::{Fit, PageSetup, pair_text};
use crate::arithmetic::all_pairs;
use crate::error::{Error, Result};
use crate::geometry::{Rect, point, vec2};
use crate::limits;
use crate::number::grouped;
use crate::scene::{Align, Item, Scene, Text};
use crate::style::{LINE_WIDTH, Part};

const MILLIMETRE: f64 = 72.0 / 25.4;
const CELL_WIDTH: f64 = 10.0 * MILLIMETRE;
const SLOT_HEIGHT: f64 = 7.0 * MILLIMETRE;
const ROW_GAP: f64 = 10.0 * MILLIMETRE;
const MIN_DOT_SLOTS: u8 = 4;
const DOT_RADIUS: f64 = 2.6;
/// The least room between a cell's text and each wall.
const PADDING: f64 = 2.4;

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

/// Runs the paper's procedure, and returns the dots in each cell from 1.
fn dots(cells: usize, last_step: u64) -> Vec<u8> {
    let mut dots = vec![u8::from(last_step > 0); cells];
    dots[0] = 0;
    for step in 2..=last_step.min(cells as u64 / 2) as usize {
        if dots[step - 1] == 1 {
            (2 * step..=cells).step_by(step).for_each(|multiple| dots[multiple - 1] += 1);
        }
    }
    dots
}

#[derive(Debug, Clone)]
pub struct SieveCells {
    pub dots: Vec<u8>,
    /// Empty without pairs.
    pub pairs: Vec<String>,
    pub columns: usize,
    /// Room for the most dots that any step leaves.
    pub dot_slots: u8,
    cell_width: f64,
}

impl SieveCells {
    pub fn new(sieve: &Sieve, setup: PageSetup<'_>) -> Result<Self> {
        if sieve.cells == 0 {
            return Err(Error::input("a sieve needs at least one cell"));
        }
        if sieve.cells > limits::SIEVE_CELLS {
            let limit = grouped(limits::SIEVE_CELLS);
            return Err(Error::too_large(format!(
                "the sieve is too long: the limit is {limit} cells"
            )));
        }
        let cells = sieve.cells as usize;
        let pairs: Vec<String> = match sieve.pairs {
            true => {
                all_pairs(1, sieve.cells)?.into_iter().map(|(_, pair)| pair_text(pair)).collect()
            }
            false => Vec::new(),
        };
        let width = |text: &str, part: Part| setup.theme.style(part).font.width(text);
        let widest = (pairs.iter().map(|pair| width(pair, Part::Pair)))
            .fold(width(&cells.to_string(), Part::Label), f64::max);
        let dot_slots = dots(cells, u64::MAX).into_iter().fold(MIN_DOT_SLOTS, u8::max);
        let sieve = Self {
            dots: dots(cells, sieve.step.unwrap_or(u64::MAX)),
            pairs,
            columns: setup.columns.unwrap_or(10).min(cells),
            cell_width: CELL_WIDTH.max(widest + 2.0 * PADDING),
            dot_slots,
        };
        let size_with = |columns: usize| {
            Footer::new(&[], setup.caption, setup)
                .around(sieve.painted(columns, cells.div_ceil(columns)))
                .size()
        };
        let rewrapped = || Fit::new(setup).columns(sieve.columns, cells, size_with);
        let columns = if setup.columns.is_some() { sieve.columns } else { rewrapped() };
        Ok(Self { columns, ..sieve })
    }

    fn painted(&self, columns: usize, rows: usize) -> Rect {
        let width = columns as f64 * self.cell_width;
        let height = rows as f64 * self.row_pitch() - ROW_GAP;
        Rect::new(0.0, 0.0, width, height).inflate(LINE_WIDTH / 2.0, 0.0)
    }

    /// The slots above the pair's.
    fn upper_slots(&self) -> f64 {
        f64::from(self.dot_slots + 1)
    }

    fn row_pitch(&self) -> f64 {
        (self.upper_slots() + 1.0) * SLOT_HEIGHT + ROW_GAP
    }

    /// The rows of each page, where a page is `page_height` points high.
    pub fn pages(&self, page_height: f64, setup: PageSetup<'_>) -> Vec<Range<usize>> {
        let rows = self.dots.len().div_ceil(self.columns);
        let frame = self.page(0..1, setup).frame;
        let further_rows = (page_height / frame.scale - frame.bounds.height()) / self.row_pitch();
        let each = (further_rows as usize).min(rows) + 1;
        (0..rows).step_by(each).map(|first| first..rows.min(first + each)).collect()
    }

    pub fn page(&self, rows: Range<usize>, setup: PageSetup<'_>) -> Scene {
        let cells = rows.start * self.columns..self.dots.len().min(rows.end * self.columns);
        let (mut items, theme) = (Vec::new(), setup.theme);
        for cell in cells.clone() {
            let (row, column) = (cell / self.columns - rows.start, cell % self.columns);
            let corner = point(column as f64 * self.cell_width, row as f64 * self.row_pitch());
            let slot = |slot: f64| corner + vec2(self.cell_width / 2.0, (slot + 0.5) * SLOT_HEIGHT);
            let text = |at, content, part| {
                Item::Text(Text::level_with(at, Align::Middle, content, theme.style(part)))
            };
            items.push(text(slot(0.0), (cell + 1).to_string(), Part::Label));
            let style = theme.dot_of_type(self.dots[cell].into());
            let dot = |dot: u8| Item::round(slot(dot.into()), vec2(DOT_RADIUS, DOT_RADIUS), style);
            items.extend((1..=self.dots[cell]).map(dot));
            items.extend(
                self.pairs
                    .get(cell)
                    .map(|it| text(slot(self.upper_slots()), it.clone(), Part::Pair)),
            );

            let ends_row = column + 1 == self.columns || cell + 1 == cells.end;
            for &x in &[0.0, self.cell_width][..=usize::from(ends_row)] {
                let [top, middle, bottom] = [0.0, self.upper_slots(), self.upper_slots() + 1.0]
                    .map(|slots| corner + vec2(x, slots * SLOT_HEIGHT));
                items.push(Item::line(top, middle, theme.style(Part::Rule)));
                // Drawn upwards and stopped short, so that it begins with a dash and ends with a gap.
                items.push(Item::line(
                    bottom,
                    middle + vec2(0.0, 2.2),
                    theme.style(Part::DashedRule),
                ));
            }
        }
        items.sort_by_key(|item| item.style().class);
        let painted = self.painted(self.columns, rows.len());
        let title = format!("Dot sieve, {} to {}", cells.start + 1, cells.end);
        let legend = legend(setup, items.iter().map(Item::style), []);
        Footer::new(&legend, setup.caption, setup).scene(
            title,
            items,
            painted,
            setup,
            Some("fewer cells, or other --columns"),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::type_of;

    #[test]
    fn the_procedure_leaves_each_number_its_type() {
        for cells in (1..40).chain([5000, limits::SIEVE_CELLS]) {
            let types: Vec<u8> = (1..=cells).map(|n| type_of(n) as u8).collect();
            assert_eq!(dots(cells as usize, u64::MAX), types);
        }
    }
}
