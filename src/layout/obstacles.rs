//! The boxes and lines of a drawing, in a form that quickly tells what a new line would run into.

use std::cell::Cell;

use crate::geometry::{Point, Rect, RectExt, Route};

/// How many boxes of one level each box of the next holds.
const GROUP: usize = 8;

/// What a link must not touch.
#[derive(Clone, Copy)]
pub enum Solid {
    /// The node with this index.
    Node(usize),
    Text,
}

/// A straight piece of an edge or a link, which a link may cross.
#[derive(Clone, Copy)]
pub struct LinePiece {
    /// The other pieces of the same line have the same ID.
    pub line_id: usize,
    pub ends: [Point; 2],
}

/// All that is in a link's way. Lines are kept apart, so that a tangle of them does not slow the search among nodes.
#[derive(Default)]
pub struct Obstacles {
    pub solids: BoxTree<Solid>,
    pub lines: BoxTree<LinePiece>,
}

impl Obstacles {
    pub fn add_route(&mut self, route: &Route, line_id: usize) {
        for ends in pieces(&route.flattened()) {
            self.lines.add(Rect::from_points(ends[0], ends[1]), LinePiece { line_id, ends });
        }
    }

    /// The box around all of them.
    pub fn bounds(&self) -> Rect {
        self.solids
            .bounds()
            .into_iter()
            .chain(self.lines.bounds())
            .reduce(|all, next| all.union(next))
            .unwrap_or_default()
    }

    /// How many boxes all searches so far have tested. It measures their work the same on every machine.
    pub fn boxes_tested(&self) -> u64 {
        self.solids.boxes_tested.get() + self.lines.boxes_tested.get()
    }
}

/// A hierarchy of bounding boxes. Items are grouped in the order in which they are added, so that order should keep
/// neighbours together. Preorder does.
pub struct BoxTree<Item> {
    items: Vec<Item>,
    /// The box around each item, then around each group of those, and so on up to one group.
    levels: Vec<Vec<Rect>>,
    boxes_tested: Cell<u64>,
}

impl<Item> Default for BoxTree<Item> {
    fn default() -> Self {
        Self { items: Vec::new(), levels: vec![Vec::new()], boxes_tested: Cell::new(0) }
    }
}

fn distance_to_line(place: Point, [from, to]: [Point; 2]) -> f64 {
    let run = to - from;
    let share = ((place - from).dot(run) / run.dot(run).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (from + run * share - place).length()
}

fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0
        && (d - c).cross(a - c) * (d - c).cross(b - c) < 0.0
}

pub fn distance(first: [Point; 2], second: [Point; 2]) -> f64 {
    let from_ends = |ends: [Point; 2], line| {
        distance_to_line(ends[0], line).min(distance_to_line(ends[1], line))
    };
    if cross(first, second) { 0.0 } else { from_ends(first, second).min(from_ends(second, first)) }
}

/// The straight pieces of a line through `corners`.
pub fn pieces(corners: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    corners.windows(2).map(|it| [it[0], it[1]])
}

impl<Item: Copy> BoxTree<Item> {
    pub fn add(&mut self, bounds: Rect, item: Item) {
        let mut index = self.items.len();
        self.items.push(item);
        for level in &mut self.levels {
            match level.get_mut(index) {
                Some(group) => *group = group.union(bounds),
                None => level.push(bounds),
            }
            index /= GROUP;
        }
        if let Some(top) = self.levels.last().filter(|top| top.len() > GROUP) {
            let around =
                |group: &[Rect]| group.iter().copied().fold(group[0], |all, next| all.union(next));
            self.levels.push(top.chunks(GROUP).map(around).collect());
        }
    }

    fn bounds(&self) -> Option<Rect> {
        self.levels.last()?.iter().copied().reduce(|all, next| all.union(next))
    }

    /// The box of the first item that `is_wanted`, among those whose box `is_near`.
    pub fn find(
        &self,
        is_near: impl Fn(Rect) -> bool,
        mut is_wanted: impl FnMut(Rect, Item) -> bool,
    ) -> Option<Rect> {
        self.find_in_group(self.levels.len() - 1, 0, &is_near, &mut is_wanted)
    }

    fn find_in_group(
        &self,
        level: usize,
        group: usize,
        is_near: &impl Fn(Rect) -> bool,
        is_wanted: &mut impl FnMut(Rect, Item) -> bool,
    ) -> Option<Rect> {
        let boxes = &self.levels[level];
        self.boxes_tested.update(|count| count + GROUP as u64);
        for (index, &bounds) in boxes.iter().enumerate().skip(group * GROUP).take(GROUP) {
            let found = if !is_near(bounds) {
                None
            } else if level == 0 {
                is_wanted(bounds, self.items[index]).then_some(bounds)
            } else {
                self.find_in_group(level - 1, index, is_near, is_wanted)
            };
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// As [`Self::find`], among the items whose box is within `clearance` of a line.
    pub fn find_along(
        &self,
        line: [Point; 2],
        clearance: f64,
        is_wanted: impl FnMut(Rect, Item) -> bool,
    ) -> Option<Rect> {
        self.find(|bounds| bounds.inflate(clearance, clearance).meets(line), is_wanted)
    }
}
