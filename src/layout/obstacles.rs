//! The boxes and lines of a drawing, in a form that quickly tells what a new line would run into.
//!
//! The search for a link's route (`links/`) and the straightening of long edges (`tiers.rs`) both use it.
//! A *link* is an extra line between any two nodes, and a *long edge* is one that passes several rows.

use std::cell::Cell;

use crate::geometry::{Point, Rect, RectExt, Route};

/// How many boxes of one level of a [`BoxTree`] each box of the next holds.
const GROUP_SIZE: usize = 8;

/// What a new line must not touch.
#[derive(Clone, Copy)]
pub enum Solid {
    /// The node with this index.
    Node(usize),
    Text,
    /// The region or the brace of the subtree with this root. Only the edges of other subtrees avoid it.
    Enclosure(usize),
}

/// A straight piece of an edge or a link, which a link may cross.
#[derive(Clone, Copy)]
pub struct LinePiece {
    /// The other pieces of the same line have the same ID.
    pub line_id: usize,
    pub ends: [Point; 2],
}

/// All that is in a new line's way. Lines are stored separately, so that a tangle of them does not slow the search
/// among nodes.
pub struct Obstacles {
    pub solids: BoxTree<Solid>,
    pub lines: BoxTree<LinePiece>,
    /// Multiplies fixed lengths to suit the size of the nodes, as in [`Spacing`](super::spacing::Spacing).
    pub(super) clearance_scale: f64,
}

impl Obstacles {
    pub fn new(clearance_scale: f64) -> Self {
        Self { solids: BoxTree::new(), lines: BoxTree::new(), clearance_scale }
    }

    pub fn add_route(&mut self, route: &Route, line_id: usize) {
        for ends @ [from, to] in pieces(&self.flatten(route)) {
            self.lines.add(Rect::from_points(from, to), LinePiece { line_id, ends });
        }
    }

    /// Returns the corners of a polyline that follows `route` closely enough for the clearances.
    pub fn flatten(&self, route: &Route) -> Vec<Point> {
        route.flattened_within(self.clearance_scale)
    }

    /// Returns the box around all of them.
    pub fn bounds(&self) -> Rect {
        union(self.solids.bounds().into_iter().chain(self.lines.bounds())).unwrap_or_default()
    }

    /// Returns how many boxes all searches so far have tested. It measures their work the same on every machine.
    pub fn boxes_tested(&self) -> u64 {
        self.solids.boxes_tested.get() + self.lines.boxes_tested.get()
    }
}

/// A hierarchy of bounding boxes. Items are grouped in the order in which they are added, so that order should
/// keep neighbours together. Preorder does.
pub struct BoxTree<Item> {
    items: Vec<Item>,
    /// The box around each item, then around each group of those, and so on up to one group.
    levels: Vec<Vec<Rect>>,
    boxes_tested: Cell<u64>,
}

impl<Item: Copy> BoxTree<Item> {
    fn new() -> Self {
        Self { items: Vec::new(), levels: vec![Vec::new()], boxes_tested: Cell::new(0) }
    }

    pub fn add(&mut self, bounds: Rect, item: Item) {
        let mut index = self.items.len();
        self.items.push(item);
        for level in &mut self.levels {
            match level.get_mut(index) {
                Some(group) => *group = group.union(bounds),
                None => level.push(bounds),
            }
            index /= GROUP_SIZE;
        }

        let top = &self.levels[self.levels.len() - 1];
        if top.len() > GROUP_SIZE {
            let groups =
                top.chunks(GROUP_SIZE).filter_map(|group| union(group.iter().copied())).collect();
            self.levels.push(groups);
        }
    }

    fn bounds(&self) -> Option<Rect> {
        union(self.levels.last()?.iter().copied())
    }

    /// Returns the box of the first item that `is_wanted`, among those whose box `is_near`. Whole groups
    /// are skipped, so `is_near` must also accept every box that contains one that it accepts.
    pub fn find(
        &self,
        is_near: impl Fn(Rect) -> bool,
        mut is_wanted: impl FnMut(Rect, Item) -> bool,
    ) -> Option<Rect> {
        let top_level = self.levels.len() - 1;
        let only_group = 0;
        self.find_in_group(top_level, only_group, &is_near, &mut is_wanted)
    }

    /// Works as [`Self::find`], among the items whose box is within `clearance` of a line.
    pub fn find_along(
        &self,
        line: [Point; 2],
        clearance: f64,
        is_wanted: impl FnMut(Rect, Item) -> bool,
    ) -> Option<Rect> {
        self.find(|bounds| bounds.inflate(clearance, clearance).meets(line), is_wanted)
    }

    fn find_in_group(
        &self,
        level: usize,
        group: usize,
        is_near: &impl Fn(Rect) -> bool,
        is_wanted: &mut impl FnMut(Rect, Item) -> bool,
    ) -> Option<Rect> {
        self.boxes_tested.update(|count| count + GROUP_SIZE as u64);
        let boxes = self.levels[level].iter().enumerate();
        for (index, &bounds) in boxes.skip(group * GROUP_SIZE).take(GROUP_SIZE) {
            if !is_near(bounds) {
                continue;
            }
            let found = if level == 0 {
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
}

fn union(boxes: impl Iterator<Item = Rect>) -> Option<Rect> {
    boxes.reduce(|whole, next| whole.union(next))
}

/// Returns the straight pieces of a line through `corners`, each as its start and its end.
pub fn pieces(corners: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    corners.windows(2).map(|ends| [ends[0], ends[1]])
}

/// Returns the shortest distance between two straight pieces.
pub fn distance(first: [Point; 2], second: [Point; 2]) -> f64 {
    if separates(first, second) && separates(second, first) {
        return 0.0;
    }
    let from_ends = |[start, end]: [Point; 2], piece: [Point; 2]| {
        distance_to_piece(start, piece).min(distance_to_piece(end, piece))
    };
    from_ends(first, second).min(from_ends(second, first))
}

/// Returns whether the endless line along one piece passes between the ends of another.
fn separates([from, to]: [Point; 2], [start, end]: [Point; 2]) -> bool {
    let run = to - from;
    run.cross(start - from) * run.cross(end - from) < 0.0
}

fn distance_to_piece(position: Point, [from, to]: [Point; 2]) -> f64 {
    let run = to - from;
    let squared_length = run.dot(run).max(f64::MIN_POSITIVE);
    let fraction = ((position - from).dot(run) / squared_length).clamp(0.0, 1.0);
    (from + run * fraction - position).length()
}
