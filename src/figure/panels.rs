//! Figures of several trees at one scale: a sheet, and the stages of numbering one tree.

use super::TEXT_WIDTH;
use super::caption::{Caption, captioned_scene};
use super::drawing::{Drawing, Showing};
use crate::geometry::{Point, Rect, point};
use crate::number::Number;
use crate::options::Options;
use crate::scene::{Item, Mark, Scene};
use crate::select::MarkedTree;

const COLUMN_GAP: f64 = 22.0;
const ROW_GAP: f64 = 20.0;

struct Panel<'a> {
    drawing: &'a Drawing<'a>,
    caption: Option<String>,
}

/// The trees in a grid, each over its caption or its number.
pub fn sheet(trees: &[MarkedTree], options: &Options) -> Scene {
    let drawings: Vec<Drawing<'_>> = trees.iter().map(|tree| Drawing::new(tree, options)).collect();
    let panels: Vec<Panel<'_>> = (drawings.iter())
        .map(|drawing| {
            let number = || drawing.tree.numbers[0].as_ref().map(Number::elided);
            Panel { drawing, caption: drawing.tree.caption.clone().or_else(number) }
        })
        .collect();
    let total = drawings.iter().fold(Point::default(), |sum, drawing| sum + drawing.bounds.size());
    let squarest = (trees.len() as f64 * total.y / total.x).sqrt().ceil() as usize;
    let columns = options.columns.unwrap_or_else(|| even_columns(trees.len(), squarest.max(3)));
    let marks: Vec<Vec<Mark>> = drawings.iter().map(Drawing::marks).collect();
    let (items, painted) =
        grid(&panels, columns, |panel, node| Showing { numbered: true, mark: marks[panel][node] });
    captioned_scene(format!("Sheet of {} trees", trees.len()), items, painted, None, options)
}

/// One panel for each height, with the nodes up to that height numbered.
pub fn stages(tree: &MarkedTree, options: &Options) -> Scene {
    let drawing = Drawing::new(tree, options);
    let (heights, marks) = (tree.shape.heights(), drawing.marks());
    let panel = |stage| Panel { drawing: &drawing, caption: Some(panel_name(stage)) };
    let panels: Vec<Panel<'_>> = (0..=heights[0]).map(panel).collect();
    let fitting = ((TEXT_WIDTH + COLUMN_GAP) / (drawing.bounds.size().x + COLUMN_GAP)) as usize;
    // Panels too wide for a page are at least not stacked into a tower.
    let most = fitting.max(panels.len().isqrt());
    let columns = options.columns.unwrap_or_else(|| even_columns(panels.len(), most));
    let (items, painted) = grid(&panels, columns, |stage, node| match heights[node] {
        height if height < stage => Showing { numbered: true, mark: marks[node] },
        height if height == stage => Showing { numbered: true, mark: Mark::Fresh },
        _ => Showing { numbered: false, mark: Mark::Plain },
    });
    let title = format!("{}, numbered in stages", tree.title());
    captioned_scene(title, items, painted, tree.caption.as_deref(), options)
}

/// At most `most` columns, and as few as need no further row.
fn even_columns(panels: usize, most: usize) -> usize {
    panels.div_ceil(panels.div_ceil(most))
}

pub fn panel_name(stage: usize) -> String {
    format!("({})", letters(stage))
}

/// a, b, …, z, aa, ab, …
fn letters(index: usize) -> String {
    let last = char::from(b'a' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}

/// Sets panels in rows. Roots line up along each row and down each column, and so do captions.
fn grid(
    panels: &[Panel<'_>],
    columns: usize,
    showing: impl Fn(usize, usize) -> Showing,
) -> (Vec<Item>, Rect) {
    let columns = columns.min(panels.len());
    let mut column_rooms = vec![Rect::default(); columns];
    for (index, panel) in panels.iter().enumerate() {
        let tree = panel.drawing.bounds;
        let caption = Caption::under(tree, panel.caption.as_deref());
        let room = &mut column_rooms[index % columns];
        *room = room.union(caption.map_or(tree, |caption| caption.extent.union(tree)));
    }
    let (mut items, mut painted, mut top) = (Vec::new(), None::<Rect>, 0.0);
    for (row, row_panels) in panels.chunks(columns).enumerate() {
        let row_room =
            row_panels.iter().fold(Rect::default(), |room, it| room.union(it.drawing.bounds));
        let mut left = 0.0;
        for (column, panel) in row_panels.iter().enumerate() {
            let index = row * columns + column;
            let root = point(left - column_rooms[column].min.x, top - row_room.min.y);
            panel.drawing.paint(&mut items, root, Some(index), |node| showing(index, node));
            let mut cell = panel.drawing.bounds.shifted(root);
            cell.max.y = root.y + row_room.max.y;
            if let Some(caption) = Caption::under(cell, panel.caption.as_deref()) {
                cell = cell.union(caption.extent);
                items.push(caption.item);
            }
            painted = Some(painted.map_or(cell, |painted| painted.union(cell)));
            left += column_rooms[column].size().x + COLUMN_GAP;
        }
        top = painted.unwrap_or_default().max.y + ROW_GAP;
    }
    // A label that stands out is larger than the room kept for it.
    let highlights = items.iter().filter_map(|item| match item {
        Item::Disc(disc) if disc.node.is_none() => Some(Rect::around(disc.center, disc.half_size)),
        _ => None,
    });
    let painted = highlights.fold(painted.unwrap_or_default(), Rect::union);
    (items, painted)
}
