//! Positions panels in rows and columns, and paints them as one scene.
//!
//! A panel is a tree with a caption. `sheet` and `stages` describe theirs as a [`GridContent`], and `fitting` turns that
//! into a [`Grid`] by laying out the trees and choosing the columns. Roots line up along each row and down each column.
//! In a single row the captions line up too.
//!
//! A sheet has a different tree in each panel, and stages show one tree being numbered. Positions are points, and y grows
//! downwards.

use super::{Panel, SheetSetup};
use crate::compose::between::{Between, Flow};
use crate::compose::fit::baseline;
use crate::compose::footer::{Footer, legend};
use crate::compose::paint::{NodeState, with_marked_labels};
use crate::compose::{Drawing, PageSetup};
use crate::diagnostic::{Diagnostic, Message};
use crate::geometry::{Point, Rect, RectExt, Size, point};
use crate::scene::{Item, Scene};

/// The space between one column and the next, and between one row and the next.
pub const GAP: Size = Size::new(22.0, 20.0);
/// A tree of at most this many nodes gains little from another layout or from hiding subtrees.
const SMALL_TREE_NODES: usize = 15;

/// What a grid shows, before anything is laid out.
pub struct GridContent<'a> {
    /// There is at least one.
    pub panels: &'a [Panel<'a>],
    /// Whether all panels have the same tree and setup, so that one drawing serves them all.
    pub shares_drawing: bool,
    /// The caption under the whole grid.
    pub caption: Option<&'a str>,
    /// The settings of the whole page, for stages as well as for a sheet.
    pub sheet: SheetSetup<'a>,
    /// The separator before each panel but the first, as it is in a row.
    between_across: Option<Between>,
    /// The same in a grid of one column.
    between_down: Option<Between>,
}

impl<'a> GridContent<'a> {
    pub fn new(panels: &'a [Panel<'a>], sheet: SheetSetup<'a>) -> Self {
        let between =
            |flow: Flow| sheet.between.map(|text| Between::new(text, flow, panels[0].setup));
        Self {
            panels,
            shares_drawing: false,
            caption: None,
            sheet,
            between_across: between(Flow::Across),
            between_down: between(Flow::Down),
        }
    }

    /// The setup of all that is outside the panels. It has the first panel's theme.
    pub fn page_setup(&self) -> PageSetup<'a> {
        self.sheet.for_panel(&self.panels[0])
    }

    /// The separator of a grid with this many columns, if there is one.
    fn between(&self, columns: usize) -> Option<&Between> {
        if columns == 1 { self.between_down.as_ref() } else { self.between_across.as_ref() }
    }

    /// The space that the separator adds to each panel, in a grid with this many columns.
    pub fn between_size(&self, columns: usize) -> Size {
        let size = self.between(columns).map(|between| between.bounds.size()).unwrap_or_default();
        if columns == 1 { Size::new(0.0, size.height) } else { Size::new(size.width, 0.0) }
    }
}

/// Panels whose trees are laid out, in a chosen number of columns.
pub struct Grid<'a> {
    pub content: &'a GridContent<'a>,
    /// One for each panel, or one for all.
    pub drawings: Vec<Drawing<'a>>,
    pub columns: usize,
}

/// Where the parts of one panel go.
struct PanelPosition {
    root: Point,
    /// The area that the caption goes under: the tree's bounds, in a single row extended down to the tallest tree's.
    tree_area: Rect,
    /// The centre of the separator before the panel, if it has one. So an arrow always has its tree to point at.
    between_center: Option<Point>,
}

impl<'a> Grid<'a> {
    pub fn drawing(&self, panel: usize) -> &Drawing<'a> {
        &self.drawings[if self.content.shares_drawing { 0 } else { panel }]
    }

    /// The size of the panels and the grid's caption, if there were this many columns.
    pub fn size_with(&self, columns: usize) -> Size {
        let panel_bounds = self.arrange(columns, |_, _| ());
        Footer::new(&[], self.content.caption, self.content.page_setup())
            .around(panel_bounds)
            .size()
    }

    pub fn size(&self) -> Size {
        self.size_with(self.columns)
    }

    /// For each column, the union of its trees and their captions, with all their roots at the origin.
    fn column_extents(&self, columns: usize) -> Vec<Rect> {
        let mut extents = vec![Rect::ZERO; columns];
        for (index, panel) in self.content.panels.iter().enumerate() {
            let extent = &mut extents[index % columns];
            *extent = extent.union(panel.footer().around(self.drawing(index).bounds));
        }
        extents
    }

    /// Gives `visit` each panel's index and position. Returns the bounds of all panels, captions and separators.
    fn arrange(&self, columns: usize, mut visit: impl FnMut(usize, PanelPosition)) -> Rect {
        let panels = self.content.panels;
        let between = self.content.between(columns).map(|between| between.bounds);
        let between_size = self.content.between_size(columns);
        let column_extents = self.column_extents(columns);

        let mut bounds: Option<Rect> = None;
        let mut top = 0.0;
        for first in (0..panels.len()).step_by(columns) {
            let row = first..panels.len().min(first + columns);
            let mut row_extent = Rect::ZERO;
            for panel in row.clone() {
                row_extent = row_extent.union(self.drawing(panel).bounds);
            }
            // Separators are centred on the row, but a tall one must not reach up into the row before.
            let between_top = between.map_or(0.0, |between| between.y0);
            let between_y =
                (top + row_extent.height() / 2.0).max(top - between_top - GAP.height / 2.0);

            let mut left = 0.0;
            for (panel, column_extent) in row.zip(&column_extents) {
                let root = point(left - column_extent.x0, top - row_extent.y0);
                let mut tree_area = self.drawing(panel).bounds.placed_at(root);
                // Far under a short tree, a caption would seem to belong to the next row.
                if columns >= panels.len() {
                    tree_area.y1 = root.y + row_extent.y1;
                }
                let between_center = between.filter(|_| panel > 0).map(|_| {
                    if columns == 1 {
                        point(root.x, top - (GAP.height + between_size.height) / 2.0)
                    } else {
                        point(left - (GAP.width + between_size.width) / 2.0, between_y)
                    }
                });
                left += column_extent.width() + GAP.width + between_size.width;
                visit(panel, PanelPosition { root, tree_area, between_center });

                let mut cell = panels[panel].footer().around(tree_area);
                if let Some((between, center)) = between.zip(between_center) {
                    cell = cell.union(between.placed_at(center));
                }
                bounds = Some(bounds.map_or(cell, |bounds| bounds.union(cell)));
            }
            top = bounds.unwrap_or_default().y1 + GAP.height + between_size.height;
        }
        bounds.unwrap_or_default()
    }

    /// Paints the grid. `state_of` takes a panel and a node, and says how that node appears in that panel.
    pub fn scene(&self, title: String, state_of: impl Fn(usize, usize) -> NodeState) -> Scene {
        let content = self.content;
        let mut items = Vec::new();
        let mut first_root_y = 0.0;
        let bounds = self.arrange(self.columns, |panel, position| {
            if panel == 0 {
                first_root_y = position.root.y;
            }
            if let Some((between, center)) =
                content.between(self.columns).zip(position.between_center)
            {
                items.extend(between.at(center));
            }
            self.drawing(panel)
                .paint(&mut items, position.root, Some(panel), |node| state_of(panel, node));
            content.panels[panel].footer().set(position.tree_area, |item| items.push(item));
        });
        let bounds = with_marked_labels(bounds, &items);

        let setup = content.page_setup();
        let trees = self.drawings.iter().map(|drawing| drawing.tree);
        let legend = legend(setup, items.iter().map(Item::style), trees);
        let footer = Footer::new(&legend, content.caption, setup);
        let mut scene = footer.scene(title, items, bounds, setup, self.size_hint());

        let is_first_root_labelled = self.drawing(0).is_root_labelled();
        scene.frame.baseline = baseline(&scene.frame, first_root_y, is_first_root_labelled, setup);
        scene.frame.warnings.extend(self.tree_warnings(scene.frame.scale));
        scene
    }

    /// The advice to give if the labels come out too small. It is about the largest tree, unless that is small.
    fn size_hint(&self) -> Message {
        self.drawings
            .iter()
            .max_by_key(|drawing| drawing.tree.topology.len())
            .filter(|largest| largest.tree.topology.len() > SMALL_TREE_NODES)
            .and_then(Drawing::size_hint)
            .unwrap_or_else(|| "fewer panels, or a larger size".into())
    }

    /// The warnings about the first layout that has any, and those that every tree has. `scale` is the grid's.
    fn tree_warnings(&self, scale: f64) -> Vec<Diagnostic> {
        let mut of_layouts = self.drawings.iter().map(|drawing| drawing.layout_warnings(scale));
        let mut warnings = of_layouts.find(|warnings| !warnings.is_empty()).unwrap_or_default();

        // A choice of nodes that matched nothing in one tree is no mistake if it matched in another.
        for warning in &self.drawing(0).tree.warnings {
            if self.drawings.iter().all(|drawing| drawing.tree.warnings.contains(warning)) {
                warnings.push(warning.clone());
            }
        }
        warnings
    }
}
