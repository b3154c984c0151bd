//! Figures of several trees at one scale: a sheet, and the stages of numbering one tree.

use super::between::Between;
use super::fit::baseline;
use super::footer::{Footer, legend};
use super::paint::{NodeState, with_standing_out};
use super::{Drawing, Fit, PageSetup, TEXT_WIDTH};
use crate::choices::Layout;
use crate::diagnostic::Diagnostic;
use crate::geometry::{Point, Rect, RectExt, Size, point};
use crate::layout::AvailableSpace;
use crate::number::Number;
use crate::resolve::{StyledTree, counted, listed};
use crate::scene::{Item, Scene};
use crate::text::letters;
use crate::text::template::LETTER;

const GAP: Size = Size::new(22.0, 20.0);
/// With more trees than this, the compact layout is tried for one count of columns only.
const MANY_TREES: usize = 100;

/// Trees in rows. Roots line up along each row and down each column, and so do captions.
struct Grid<'a> {
    /// One for each panel, or one for all.
    drawings: Vec<Drawing<'a>>,
    captions: &'a [Option<String>],
    /// Under the whole.
    caption: Option<&'a str>,
    between: Option<&'a Between>,
    setup: PageSetup<'a>,
    columns: usize,
}

/// The trees in a grid, each over its caption or its number.
pub fn sheet(trees: &[StyledTree], between: Option<&str>, setup: PageSetup<'_>) -> Scene {
    let between = between.map(|text| Between::new(text, setup));
    let caption = |(index, tree): (usize, &StyledTree)| {
        let lettered = tree.caption.as_ref().map(|it| it.replace(LETTER, &letters(index)));
        lettered.or_else(|| tree.number(0).map(Number::elided))
    };
    let captions: Vec<_> = trees.iter().enumerate().map(caption).collect();
    let usual_columns = |drawings: &[Drawing<'_>]| {
        let total = drawings.iter().fold(Size::ZERO, |sum, it| sum + it.bounds.size());
        let squarest = (trees.len() as f64 * total.height / total.width).sqrt().ceil() as usize;
        // A sequence reads best in one row.
        even_columns(trees.len(), squarest.max(if between.is_some() { 6 } else { 3 }))
    };
    let grid = Grid::fitted(trees, &captions, None, between.as_ref(), setup, usual_columns);
    let state_of = |panel: usize, node: usize| grid.drawings[panel].state(node);
    let mut scene = grid.scene(format!("Sheet of {} trees", trees.len()), state_of);
    let roots = listed(trees.iter().map(StyledTree::name))
        .map(|names| format!(", with {names} at the root"))
        .unwrap_or_default();
    scene.description = setup.alt.map_or_else(
        || format!("A sheet of {}{roots}.", counted(trees.len(), "tree")),
        String::from,
    );
    scene
}

/// One panel for each height, with the nodes up to that height numbered.
pub fn stages(tree: &StyledTree, setup: PageSetup<'_>) -> Scene {
    let heights = tree.topology.heights();
    let captions: Vec<_> = (0..=heights[0]).map(|stage| Some(panel_name(stage))).collect();
    let usual_columns = |drawings: &[Drawing<'_>]| {
        let fitting =
            ((TEXT_WIDTH + GAP.width) / (drawings[0].bounds.width() + GAP.width)) as usize;
        // Panels too wide for a page are at least not stacked into a tower.
        even_columns(captions.len(), fitting.max(captions.len().isqrt()))
    };
    let trees = std::slice::from_ref(tree);
    let grid = Grid::fitted(trees, &captions, tree.caption.as_deref(), None, setup, usual_columns);
    let state_of =
        |stage: usize, node: usize| grid.drawings[0].at_stage(stage, heights[node], node);
    let scene = grid.scene(format!("{}, numbered in stages", tree.title()), state_of);
    described(
        scene,
        tree,
        setup,
        &format!("It is numbered from the leaves up, in {}.", counted(captions.len(), "stage")),
    )
}

/// One stage, counted from 0, in the place and at the size that every other has.
pub fn stage(tree: &StyledTree, stage: usize, setup: PageSetup<'_>) -> Scene {
    let (mut drawing, heights) = (Drawing::fitted(tree, setup), tree.topology.heights());
    let mut all_fresh = Vec::new();
    drawing.paint(&mut all_fresh, Point::ZERO, None, |node| drawing.at_stage(0, 0, node));
    drawing.bounds = with_standing_out(drawing.bounds, &all_fresh);
    let title = format!("{}, stage {}", tree.title(), stage + 1);
    let scene =
        drawing.scene_with_states(title, |node| drawing.at_stage(stage, heights[node], node));
    described(
        scene,
        tree,
        setup,
        &format!(
            "This is stage {} of {} in numbering it from the leaves up.",
            stage + 1,
            heights[0] + 1
        ),
    )
}

/// With the author's description, or else the tree's and then `more`.
fn described(scene: Scene, tree: &StyledTree, setup: PageSetup<'_>, more: &str) -> Scene {
    let description = if setup.alt.is_some() {
        tree.description()
    } else {
        format!("{} {more}", tree.description())
    };
    Scene { description, ..scene }
}

impl Drawing<'_> {
    /// How a node of this `height` shows. A highlight shows before its node has a number, and a type does not.
    fn at_stage(&self, stage: usize, height: usize, node: usize) -> NodeState {
        let style = self.tree.body_at_stage(node, height, stage);
        NodeState { numbered: height <= stage, style }
    }
}

/// At most `most` columns, and as few as need no further row.
fn even_columns(panels: usize, most: usize) -> usize {
    panels.div_ceil(panels.div_ceil(most))
}

pub fn panel_name(stage: usize) -> String {
    format!("({})", letters(stage))
}

impl<'a> Grid<'a> {
    /// Where a maximum would squeeze the labels, it tries other rows and then the compact layout.
    fn fitted(
        trees: &'a [StyledTree],
        captions: &'a [Option<String>],
        caption: Option<&'a str>,
        between: Option<&'a Between>,
        setup: PageSetup<'a>,
        usual_columns: impl Fn(&[Drawing<'_>]) -> usize,
    ) -> Self {
        let (fit, panels) = (Fit::new(setup), captions.len());
        let wrapped = |drawings: Vec<Drawing<'a>>| {
            let usual = setup.columns.unwrap_or_else(|| usual_columns(&drawings)).min(panels);
            let grid = Self { drawings, captions, caption, between, setup, columns: usual };
            let rewrapped = || fit.columns(usual, panels, |columns| grid.size_with(columns));
            Self { columns: if setup.columns.is_some() { usual } else { rewrapped() }, ..grid }
        };
        let tidy = wrapped(trees.iter().map(|tree| Drawing::tidy(tree, setup)).collect());
        let is_enough = !fit.is_squeezed(tidy.size_with(tidy.columns));
        if setup.layout == Layout::Tidy || setup.layout == Layout::Auto && is_enough {
            return tidy;
        }
        let compact = |columns: usize| {
            let under_panel =
                Footer::of_panel(captions[0].as_deref(), setup).around(Rect::ZERO).height();
            let whole = fit.room(Size::ZERO);
            let size = Size::new(
                whole.size.width / columns as f64,
                whole.size.height / panels.div_ceil(columns) as f64,
            );
            let room = AvailableSpace {
                size,
                border: GAP + Size::new(between.map_or(0.0, |it| it.bounds.width()), under_panel),
                ..whole
            };
            wrapped(trees.iter().map(|tree| Drawing::compact(tree, setup, room)).collect())
        };
        let mut counts = vec![tidy.columns];
        if setup.columns.is_none() && trees.len() <= MANY_TREES && !is_enough {
            counts.extend([tidy.columns + 1, 2 * tidy.columns + 1].map(|count| count.min(panels)));
        }
        let scale = |grid: &Self| fit.scale(grid.size_with(grid.columns));
        let tidy = Some(tidy).filter(|_| setup.layout == Layout::Auto);
        let grids = tidy.into_iter().chain(counts.into_iter().map(compact));
        let best = grids.reduce(|best, next| if scale(&next) > scale(&best) { next } else { best });
        best.expect("there is at least one count of columns")
    }

    fn drawing(&self, panel: usize) -> &Drawing<'a> {
        &self.drawings[panel % self.drawings.len()]
    }

    fn footer(&self, panel: usize) -> Footer<'_> {
        Footer::of_panel(self.captions[panel].as_deref(), self.setup)
    }

    /// Gives `visit` each panel's root, what its caption stands under, and the centre of what stands between it and the
    /// next. Returns all that the panels paint.
    fn arrange(&self, columns: usize, mut visit: impl FnMut(usize, Point, Rect, Point)) -> Rect {
        let panels = self.captions.len();
        let mut column_rooms = vec![Rect::ZERO; columns];
        for panel in 0..panels {
            let room = &mut column_rooms[panel % columns];
            *room = room.union(self.footer(panel).around(self.drawing(panel).bounds));
        }
        let (mut painted, mut top) = (None::<Rect>, 0.0);
        for row in (0..panels).step_by(columns).map(|first| first..panels.min(first + columns)) {
            let row_room =
                row.clone().fold(Rect::ZERO, |room, it| room.union(self.drawing(it).bounds));
            let mut left = 0.0;
            for (panel, column_room) in row.zip(&column_rooms) {
                let root = point(left - column_room.x0, top - row_room.y0);
                let mut cell = self.drawing(panel).bounds.placed_at(root);
                cell.y1 = root.y + row_room.y1;
                let between = self.between.map(|it| it.bounds).unwrap_or_default();
                left += column_room.width() + GAP.width + between.width();
                // A tall text must not reach up into the row before.
                let middle =
                    (top + row_room.height() / 2.0).max(top - between.y0 - GAP.height / 2.0);
                let after = point(left - (GAP.width + between.width()) / 2.0, middle);
                visit(panel, root, cell, after);
                let mut cell = self.footer(panel).around(cell);
                if self.between.is_some() && panel + 1 < panels {
                    cell = cell.union(between.placed_at(after));
                }
                painted = Some(painted.map_or(cell, |painted| painted.union(cell)));
            }
            top = painted.unwrap_or_default().y1 + GAP.height;
        }
        painted.unwrap_or_default()
    }

    fn size_with(&self, columns: usize) -> Size {
        Footer::new(&[], self.caption, self.setup)
            .around(self.arrange(columns, |_, _, _, _| ()))
            .size()
    }

    fn scene(&self, title: String, state_of: impl Fn(usize, usize) -> NodeState) -> Scene {
        let (mut items, setup, mut first_root) = (Vec::new(), self.setup, None);
        let painted = self.arrange(self.columns, |panel, root, cell, after| {
            first_root.get_or_insert(root.y);
            self.drawing(panel).paint(&mut items, root, Some(panel), |node| state_of(panel, node));
            self.footer(panel).set(cell, |item| items.push(item));
            let between = self.between.filter(|_| panel + 1 < self.captions.len());
            items.extend(between.into_iter().flat_map(|it| it.at(after)));
        });
        let painted = with_standing_out(painted, &items);
        let legend =
            legend(setup, items.iter().map(Item::style), self.drawings.iter().map(|it| it.tree));
        let largest = self.drawings.iter().max_by_key(|drawing| drawing.tree.topology.len());
        // Small trees gain little from another layout or from folds.
        let largest = largest.filter(|drawing| drawing.tree.topology.len() > 15);
        let size_hint =
            largest.and_then(Drawing::size_hint).or(Some("fewer panels, or a larger size"));
        let mut scene = Footer::new(&legend, self.caption, setup)
            .scene(title, items, painted, setup, size_hint);
        let root = (first_root.unwrap_or_default(), self.drawings[0].is_root_labelled());
        scene.frame.baseline = baseline(&scene.frame, root, setup);
        scene
            .frame
            .warnings
            .extend(self.drawings.iter().find_map(Drawing::link_warning).map(Diagnostic::warning));
        // A choice has picked something if it has in any tree.
        let is_true_of_all = |warning: &&Diagnostic| {
            self.drawings.iter().all(|it| it.tree.warnings.contains(warning))
        };
        scene
            .frame
            .warnings
            .extend(self.drawings[0].tree.warnings.iter().filter(is_true_of_all).cloned());
        scene
    }
}
