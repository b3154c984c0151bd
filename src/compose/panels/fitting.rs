//! Chooses the layout of each panel's tree, and the number of columns, so that a grid's labels stay readable.
//!
//! A panel is a tree with a caption. A sheet has a different tree in each, and stages show one tree being numbered.
//!
//! `sheet` and `stages` call [`fit_grid`]. It starts with the tidy layout, which keeps each level of a tree in a row, and
//! with the caller's default columns. If a maximum size then makes the labels too small, it tries other numbers of
//! columns, tighter padding and gaps, and after that the compact layout, which packs a tree into a given space. A layout or a number of columns
//! that the user chose is kept.

use super::Panel;
use super::grid::{GAP, Grid, GridContent};
use crate::choices::Layout;
use crate::compose::gaps::with_exact_gaps;
use crate::compose::outline_layout::suits_outline;
use crate::compose::tightening::loosest_that_fits;
use crate::compose::{Drawing, Fit, PageSetup};
use crate::geometry::{Rect, Size};
use crate::layout::AvailableSpace;

/// With more trees than this, the compact layout is tried for one number of columns only, since it is slow.
const MAX_TREES_TO_RETRY: usize = 100;

/// A scale that is smaller by less than this fraction is the same scale.
const SCALE_TOLERANCE: f64 = 1e-6;

/// Lays out `content`. `default_columns` gives the number of columns that suits some drawings, if size is no concern.
pub fn fit_grid<'a>(
    content: &'a GridContent<'a>,
    default_columns: impl Fn(&[Drawing<'_>]) -> usize,
) -> Grid<'a> {
    let setup = content.page_setup();
    let fit = Fit::new(setup).for_grid();
    // One panel that has gaps of its own is enough to make the scale matter.
    let with_gaps = content.panels.iter().find(|panel| !panel.setup.has_default_spacing());
    let gap_setup = with_gaps.map_or(setup, |panel| content.sheet.for_panel(panel));
    with_exact_gaps(gap_setup, |expected_scale| {
        let fitter = Fitter { content, fit, expected_scale, default_columns: &default_columns };
        let grid = best_grid(&fitter);
        let scale = fit.scale(grid.size());
        (grid, scale)
    })
}

fn best_grid<'a>(fitter: &Fitter<'a, impl Fn(&[Drawing<'_>]) -> usize>) -> Grid<'a> {
    let content = fitter.content;
    let loose = fitter.grid(|panel| fitter.unpacked(panel, 0.0), None);
    let is_squeezed = fitter.fit.is_squeezed(loose.size());
    let loose_columns = loose.columns;
    let tighten = |tightness: f64| {
        fitter.grid(|panel| fitter.unpacked(panel, tightness), Some(loose_columns))
    };
    let tidy = loosest_that_fits(loose, &fitter.fit, Grid::size, tighten);
    if !content.panels.iter().any(|panel| should_be_compact(panel, is_squeezed)) {
        return tidy;
    }

    let mut column_counts = vec![loose_columns];
    if is_squeezed && content.sheet.columns.is_none() && tidy.drawings.len() <= MAX_TREES_TO_RETRY {
        let panel_count = content.panels.len();
        column_counts.push((loose_columns + 1).min(panel_count));
        column_counts.push((2 * loose_columns + 1).min(panel_count));
    }

    // The grid with the largest scale wins, and the earlier one among equals.
    let may_stay_tidy = content.panels.iter().all(|panel| panel.setup.layout != Layout::Compact);
    let mut best = may_stay_tidy.then_some(tidy);
    let scale = |grid: &Grid<'_>| fitter.fit.scale(grid.size());
    for columns in column_counts {
        let candidate = fitter.compact_grid(columns, is_squeezed);
        if best.as_ref().is_none_or(|best| scale(&candidate) > scale(best)) {
            best = Some(candidate);
        }
    }
    let best = best.expect("there is at least one count of columns");
    fitter.with_small_trees_tidy(best)
}

/// The fewest columns that need no more rows than `max_columns` would, so that the last row is as full as possible.
pub fn balanced_columns(panel_count: usize, max_columns: usize) -> usize {
    let rows = panel_count.div_ceil(max_columns);
    panel_count.div_ceil(rows)
}

/// Whether to try the compact layout for a panel. `is_squeezed` says whether the tidy grid's labels are too small.
fn should_be_compact(panel: &Panel<'_>, is_squeezed: bool) -> bool {
    match panel.setup.layout {
        Layout::Tidy | Layout::Outline => false,
        Layout::Compact => true,
        Layout::Auto => is_squeezed,
    }
}

/// Builds the candidate grids for one content.
struct Fitter<'a, DefaultColumns> {
    content: &'a GridContent<'a>,
    fit: Fit,
    /// The scale by which the options' gaps are divided. `None` is the font size's.
    expected_scale: Option<f64>,
    default_columns: DefaultColumns,
}

impl<'a, DefaultColumns: Fn(&[Drawing<'_>]) -> usize> Fitter<'a, DefaultColumns> {
    fn setup_of(&self, panel: &Panel<'a>) -> PageSetup<'a> {
        PageSetup { expected_scale: self.expected_scale, ..self.content.sheet.for_panel(panel) }
    }

    /// Draws a panel in the outline layout if it asks for that, and otherwise in the tidy one at this `tightness`.
    fn unpacked(&self, panel: &Panel<'a>, tightness: f64) -> Drawing<'a> {
        let setup = self.setup_of(panel);
        if setup.layout == Layout::Outline {
            return Drawing::outline_layout(panel.tree, setup);
        }
        Drawing::tidy(panel.tree, PageSetup { tightness, ..setup })
    }

    /// A grid in which the panels that should be compact are packed into the cells of this many columns.
    /// A tree that is not binary becomes an outline instead.
    fn compact_grid(&self, columns: usize, is_squeezed: bool) -> Grid<'a> {
        let space = self.cell_space(columns);
        let draw = |panel: &Panel<'a>| {
            let setup = self.setup_of(panel);
            if !should_be_compact(panel, is_squeezed) {
                self.unpacked(panel, 0.0)
            } else if !panel.tree.topology.is_binary() && suits_outline(panel.tree) {
                Drawing::outline_layout(panel.tree, setup)
            } else {
                Drawing::compact(panel.tree, setup, space)
            }
        };
        self.grid(draw, None)
    }

    /// Puts each tree that was packed automatically back into rows, unless that would shrink the grid. It keeps the
    /// compact layout's smaller nodes, so that it matches its neighbours.
    fn with_small_trees_tidy(&self, mut grid: Grid<'a>) -> Grid<'a> {
        let scale = self.fit.scale(grid.size());
        let may_try_each = grid.drawings.len() <= MAX_TREES_TO_RETRY;
        let mut cell = Size::ZERO;
        for drawing in &grid.drawings {
            cell = cell.max(drawing.bounds.size());
        }

        let mut candidates = Vec::new();
        for (index, panel) in self.content.panels.iter().enumerate().take(grid.drawings.len()) {
            if panel.setup.layout == Layout::Auto && grid.drawings[index].layout != Layout::Tidy {
                candidates
                    .push((index, Drawing::compact_in_rows(panel.tree, self.setup_of(panel))));
            }
        }
        // The small trees need the least space, and look worst when they are packed.
        candidates.sort_by_key(|(_, drawing)| drawing.tree.topology.len());

        for (index, in_rows) in candidates {
            let size = in_rows.bounds.size();
            let fits_cell = size.width <= cell.width && size.height <= cell.height;
            if !may_try_each && !fits_cell {
                continue;
            }
            let packed = std::mem::replace(&mut grid.drawings[index], in_rows);
            if may_try_each && self.fit.scale(grid.size()) < scale * (1.0 - SCALE_TOLERANCE) {
                grid.drawings[index] = packed;
            }
        }
        grid
    }

    /// One panel's equal share of the page. The first panel's caption stands in for the height of all captions.
    fn cell_space(&self, columns: usize) -> AvailableSpace {
        let panels = self.content.panels;
        let rows = panels.len().div_ceil(columns);
        let page = self.fit.available_space(Size::ZERO);
        let caption_height = panels[0].footer().around(Rect::ZERO).height();
        AvailableSpace {
            size: Size::new(page.size.width / columns as f64, page.size.height / rows as f64),
            border: GAP + self.content.between_size(columns) + Size::new(0.0, caption_height),
            ..page
        }
    }

    /// Lays out the trees with `draw`, and chooses the columns that suit those drawings. It starts from
    /// `first_choice`, or else from the caller's default.
    fn grid(
        &self,
        draw: impl Fn(&Panel<'a>) -> Drawing<'a>,
        first_choice: Option<usize>,
    ) -> Grid<'a> {
        let content = self.content;
        let panel_count = content.panels.len();
        let drawing_count = if content.shares_drawing { 1 } else { panel_count };
        let drawings: Vec<_> = content.panels[..drawing_count].iter().map(draw).collect();

        if let Some(columns) = content.sheet.columns {
            return Grid { content, drawings, columns: columns.min(panel_count) };
        }
        let default =
            first_choice.unwrap_or_else(|| (self.default_columns)(&drawings)).min(panel_count);
        let grid = Grid { content, drawings, columns: default };
        let columns =
            self.fit.columns_to_fill(default, panel_count, |columns| grid.size_with(columns));
        Grid { columns, ..grid }
    }
}
