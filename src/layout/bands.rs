//! Measures what is drawn around subtrees: regions, which are shaded areas, and curly braces across the leaves.
//!
//! A subtree is described by its *bands*: one box for each of its rows. A region pads those boxes. A brace, and a
//! region's label, stand beyond the last row, in one more band that is called the *tail*. Inner subtrees are measured
//! first, and their bands then become a part of the outer one's.
//!
//! An arrangement uses a [`Measurer`] to learn how much space to keep free, and `enclosures.rs` uses another to find
//! the final shapes. The tree grows downwards here, and x is measured from the subtree's root. A *slot* is a node of
//! the [`SizedTree`], or a space that it keeps free.

use rustc_hash::FxHashMap;

use super::constraints::RegionConstraints;
use super::{SizedTree, Spacing};
use crate::geometry::{Point, Rect, RectExt, Size, point, vec2};

/// The space between a region's border and what is inside it.
pub const REGION_PADDING: f64 = 3.5;
/// The space between a subtree and its region's label.
const REGION_LABEL_GAP: f64 = 2.5;
/// The space between a subtree and the ends of its brace.
const BRACE_GAP: f64 = 3.0;
/// The distance from the ends of a brace to its tip.
const BRACE_DEPTH: f64 = 6.0;
/// The space between a brace's tip and its text.
const BRACE_TEXT_GAP: f64 = 2.0;
/// A narrower brace would not be recognisable.
const MIN_BRACE_WIDTH: f64 = 12.0;

/// A slot at one end of a band.
#[derive(Clone, Copy)]
pub struct EndSlot {
    pub slot: usize,
    pub x: f64,
}

/// What a subtree has on one row.
#[derive(Clone, Copy, Default)]
pub struct Band {
    /// The box around all that is drawn there.
    pub drawn: Option<Rect>,
    /// The box that no other subtree may enter.
    pub reserved: Option<Rect>,
    /// Its first and its last slot. A tail has none in an arrangement without rows.
    pub ends: Option<(EndSlot, EndSlot)>,
    /// The box around its leaves.
    leaves: Option<Rect>,
    /// The box around the tails of inner subtrees that end on the row before. It is only used while gathering.
    inner_tails: Option<Rect>,
    has_nodes: bool,
}

fn union(first: Option<Rect>, second: Option<Rect>) -> Option<Rect> {
    first.into_iter().chain(second).reduce(|first, second| first.union(second))
}

/// Returns `bounds`, made as wide as it takes to cover the x of `other`.
fn widened(bounds: Rect, other: Rect) -> Rect {
    Rect { x0: bounds.x0.min(other.x0), x1: bounds.x1.max(other.x1), ..bounds }
}

impl Band {
    fn draw(&mut self, bounds: Rect) {
        self.drawn = union(self.drawn, Some(bounds));
    }

    /// Reserves all that is drawn, at least as wide as `other`.
    fn reserve(&mut self, other: Rect) {
        self.reserved = union(self.reserved, self.drawn.map(|drawn| widened(drawn, other)));
    }

    fn add_slot(&mut self, end: EndSlot) {
        let (first, last) = self.ends.get_or_insert((end, end));
        if end.slot < first.slot {
            *first = end;
        }
        if end.slot > last.slot {
            *last = end;
        }
    }

    /// Adds a band of an inner subtree whose root is at `x`. What that one reserves has already been kept free.
    fn add_inner(&mut self, inner: Self, x: f64) {
        let moved = |bounds: Rect| bounds + vec2(x, 0.0);
        let target = if inner.has_nodes { &mut self.drawn } else { &mut self.inner_tails };
        *target = union(*target, inner.drawn.map(moved));
        self.leaves = union(self.leaves, inner.leaves.map(moved));
        self.has_nodes |= inner.has_nodes;
        for end in inner.ends.into_iter().flat_map(<[EndSlot; 2]>::from) {
            self.add_slot(EndSlot { x: end.x + x, ..end });
        }
    }
}

/// What is drawn around one subtree.
#[derive(Default)]
pub struct Enclosure {
    pub bands: Vec<Band>,
    /// The boxes that its region covers, from the top down. It is empty if there is no region.
    pub region_boxes: Vec<Rect>,
    pub region_label: Option<Rect>,
    /// The box of the brace alone.
    pub brace: Option<Rect>,
    pub brace_text: Option<Rect>,
}

/// The sizes and the heights of a tree's slots.
pub trait SlotBoxes {
    /// Returns the row that a slot is on.
    fn row(&self, slot: usize) -> usize;
    /// Returns the y of a slot's centre.
    fn y(&self, slot: usize) -> f64;
    /// Returns the box of a slot's node and its notes, measured from its centre.
    fn extent(&self, slot: usize) -> Rect;
    /// Returns the space for the label of the edge to a slot, measured likewise.
    fn edge_label_space(&self, slot: usize) -> Option<Rect>;
    /// Returns whether each slot has a line of its own. A region's label is then on its root's line, as a heading is.
    fn is_indented(&self) -> bool;
}

/// Measures the enclosed subtrees of one tree. Each must be measured before any that contains it.
pub struct Measurer<'a> {
    tree: &'a SizedTree<'a>,
    boxes: &'a dyn SlotBoxes,
    spacing: Spacing,
    /// The bands of each subtree that is measured, and is not yet a part of an outer one.
    outermost: FxHashMap<usize, Vec<Band>>,
}

impl<'a> Measurer<'a> {
    pub fn new(tree: &'a SizedTree<'a>, boxes: &'a dyn SlotBoxes, spacing: Spacing) -> Self {
        Self { tree, boxes, spacing, outermost: FxHashMap::default() }
    }

    /// Measures what is around the subtree of `root`. `offsets` has each slot's x from its parent, in that subtree.
    pub fn measure(&mut self, root: usize, offsets: &[f64]) -> Enclosure {
        let mut enclosure = Enclosure { bands: self.gather(root, offsets), ..Enclosure::default() };
        let constraints = self.tree.constraints(root);
        if let Some(region) = constraints.region {
            if let Some(size) = region.label {
                let is_centered = !self.boxes.is_indented();
                enclosure.add_region_label(size, region.is_rectangle, is_centered, self.spacing);
            }
            enclosure.add_region(region, self.spacing);
        }
        if let Some(text_size) = constraints.brace {
            enclosure.add_brace(text_size, self.spacing);
        }
        self.outermost.insert(root, enclosure.bands.clone());
        enclosure
    }

    /// Returns the bands of all that is inside the subtree of `root`.
    fn gather(&mut self, root: usize, offsets: &[f64]) -> Vec<Band> {
        let tree = self.tree;
        let mut bands = Vec::new();
        let mut pending = vec![(root, 0.0)];
        while let Some((slot, x)) = pending.pop() {
            let index = self.boxes.row(slot) - self.boxes.row(root);
            let center = point(x, self.boxes.y(slot));

            // The edge to the root comes from outside.
            if let Some(space) = self.boxes.edge_label_space(slot).filter(|_| slot != root) {
                band_at(&mut bands, index).draw(space.placed_at(center));
            }
            if let Some(inner_bands) = self.outermost.remove(&slot) {
                for (depth, inner) in inner_bands.into_iter().enumerate() {
                    band_at(&mut bands, index + depth).add_inner(inner, x);
                }
                continue;
            }

            self.add_slot(band_at(&mut bands, index), slot, center);
            pending.extend(tree.topology().children(slot).map(|child| (child, x + offsets[child])));
        }
        draw_inner_tails(&mut bands);
        bands
    }

    fn add_slot(&self, band: &mut Band, slot: usize, center: Point) {
        band.add_slot(EndSlot { slot, x: center.x });
        if self.tree.is_vacant(slot) {
            return;
        }
        let bounds = self.boxes.extent(slot).placed_at(center);
        band.draw(bounds);
        band.has_nodes = true;
        if self.tree.topology().children(slot).all(|child| self.tree.is_vacant(child)) {
            band.leaves = union(band.leaves, Some(bounds));
        }
    }
}

/// Draws what sticks out of each inner tail under the band before it. That band is already as wide as the tail, and a
/// tall node may take it further down than the tail goes.
fn draw_inner_tails(bands: &mut [Band]) {
    for index in 1..bands.len() {
        let above = bands[index - 1].drawn.map_or(f64::MIN, |drawn| drawn.y1);
        if let Some(tails) = bands[index].inner_tails.take().filter(|tails| tails.y1 > above) {
            // Between two bands that both span its x, the tail is covered. So it need not raise the top of this one.
            let top = bands[index].drawn.map_or(above, |drawn| drawn.y0);
            bands[index].draw(Rect { y0: tails.y0.max(top), y1: tails.y1.max(top), ..tails });
        }
    }
}

fn band_at(bands: &mut Vec<Band>, index: usize) -> &mut Band {
    if bands.len() <= index {
        bands.resize(index + 1, Band::default());
    }
    &mut bands[index]
}

impl Enclosure {
    /// Returns the box around all that is drawn.
    pub fn bounds(&self) -> Rect {
        self.bands.iter().fold(None, |whole, band| union(whole, band.drawn)).unwrap_or_default()
    }

    /// Returns the index of the last band that has a node. The tail is the next.
    pub fn last_row(&self) -> usize {
        self.bands.iter().rposition(|band| band.has_nodes).unwrap_or(0)
    }

    /// Draws something beyond the last row, which becomes at least as wide.
    fn add_to_tail(&mut self, bounds: Rect) {
        let last_row = self.last_row();
        let above = &mut self.bands[last_row];
        above.drawn = above.drawn.map(|drawn| widened(drawn, bounds));
        band_at(&mut self.bands, last_row + 1).draw(bounds);
    }

    fn add_region(&mut self, region: RegionConstraints, spacing: Spacing) {
        let padding = spacing.scaled(REGION_PADDING);
        let drawn = self.bands.iter().filter_map(|band| band.drawn);
        let mut boxes: Vec<Rect> = drawn.map(|bounds| bounds.inflate(padding, padding)).collect();
        if region.is_rectangle {
            let whole = self.bounds().inflate(padding, padding);
            for bounds in &mut boxes {
                *bounds = widened(*bounds, whole);
            }
        } else {
            // The region keeps the width of its last row, so that what stands beyond does not hang in a tab.
            if let [above, tail] = &mut boxes[self.last_row()..] {
                *tail = widened(*tail, *above);
            }
            fill_dents(&mut boxes);
        }

        // The region's side slants from each box to the next, so on a row it may be as wide as on its neighbours.
        for (index, band) in self.bands.iter_mut().take(boxes.len()).enumerate() {
            band.drawn = Some(boxes[index]);
            for &nearby in boxes.iter().take(index + 2).skip(index.saturating_sub(1)) {
                band.reserve(nearby);
            }
        }
        self.region_boxes = boxes;
    }

    /// Adds a label beyond the last row. Unless it `is_centered` there, it is in line with the root.
    fn add_region_label(
        &mut self,
        size: Size,
        is_rectangle: bool,
        is_centered: bool,
        spacing: Spacing,
    ) {
        let last_row = self.last_row();
        let whole = self.bounds();
        let above = self.bands[last_row].drawn.filter(|_| !is_rectangle).unwrap_or(whole);
        let top = whole.y1 + spacing.scaled(REGION_LABEL_GAP);
        let x = if is_centered { above.center().x } else { 0.0 };
        let label = Rect::from_center_size(point(x, top + size.height / 2.0), size);

        self.add_to_tail(label);
        self.region_label = Some(label);
    }

    fn add_brace(&mut self, text_size: Size, spacing: Spacing) {
        // Nothing else may stand between a leaf and the brace.
        let mut leaves = None;
        for band in &mut self.bands {
            leaves = union(leaves, band.leaves);
            if let Some(leaves) = leaves {
                band.reserve(leaves);
            }
        }

        let leaves = leaves.unwrap_or_default();
        let middle = leaves.center().x;
        let half_width = leaves.width().max(spacing.scaled(MIN_BRACE_WIDTH)) / 2.0;
        let top = self.bounds().y1 + spacing.scaled(BRACE_GAP);
        let brace = Rect::new(
            middle - half_width,
            top,
            middle + half_width,
            top + spacing.scaled(BRACE_DEPTH),
        );
        let text_y = brace.y1 + spacing.scaled(BRACE_TEXT_GAP) + text_size.height / 2.0;
        let text = Rect::from_center_size(point(middle, text_y), text_size);
        self.brace = Some(brace);
        self.brace_text = (text_size != Size::ZERO).then_some(text);

        // With the tail's width reserved on two rows, no edge between those rows can cross it.
        let tail = self.brace_text.map_or(brace, |text| text.union(brace));
        let last_row = self.last_row();
        self.add_to_tail(tail);
        for band in &mut self.bands[last_row..] {
            band.reserve(tail);
        }
    }
}

/// Widens each box that is narrower than one above it and one below it, so that neither side of the stack has a dent.
fn fill_dents(boxes: &mut [Rect]) {
    let mut widest_below = boxes.to_vec();
    for index in (1..boxes.len()).rev() {
        widest_below[index - 1] = widened(widest_below[index - 1], widest_below[index]);
    }

    let mut widest_above = boxes[0];
    for (bounds, below) in boxes.iter_mut().zip(widest_below) {
        widest_above = widened(widest_above, *bounds);
        bounds.x0 = widest_above.x0.max(below.x0);
        bounds.x1 = widest_above.x1.min(below.x1);
    }
}
