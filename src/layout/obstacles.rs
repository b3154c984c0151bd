//! The boxes and lines of a drawing, in a form that quickly tells what a new line would run into.

use crate::geometry::{Point, Rect, Route, point};

/// How many boxes of one level each box of the next holds.
const GROUP: usize = 8;

#[derive(Clone, Copy)]
pub enum Thing {
    /// A node.
    Body(usize),
    Text,
    /// A piece of a line, with a number that its other pieces share.
    Line(usize, [Point; 2]),
}

/// Things are grouped in the order in which they come, so that order should keep neighbours together. Preorder does.
#[derive(Default)]
pub struct Obstacles {
    things: Vec<Thing>,
    /// The box round each thing, then round each group of those, and so on up to one group.
    levels: Vec<Vec<Rect>>,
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

impl Obstacles {
    pub fn add(&mut self, bounds: Rect, thing: Thing) {
        let mut index = self.things.len();
        self.things.push(thing);
        if self.levels.is_empty() {
            self.levels.push(Vec::new());
        }
        for level in &mut self.levels {
            match level.get_mut(index) {
                Some(group) => *group = group.union(bounds),
                None => level.push(bounds),
            }
            index /= GROUP;
        }
        if let Some(top) = self.levels.last().filter(|top| top.len() > GROUP) {
            let round = |group: &[Rect]| group.iter().copied().fold(group[0], Rect::union);
            self.levels.push(top.chunks(GROUP).map(round).collect());
        }
    }

    pub fn add_route(&mut self, route: &Route, number: usize) {
        pieces(&route.flattened())
            .for_each(|it| self.add(Rect::spanning(it[0], it[1]), Thing::Line(number, it)));
    }

    /// All of them together.
    pub fn bounds(&self) -> Rect {
        self.levels.last().into_iter().flatten().copied().reduce(Rect::union).unwrap_or_default()
    }

    /// The box of the first thing that is `wanted`, among those whose box `is_near`.
    pub fn find(
        &self,
        is_near: impl Fn(Rect) -> bool,
        mut wanted: impl FnMut(Rect, Thing) -> bool,
    ) -> Option<Rect> {
        self.find_in(self.levels.len().checked_sub(1)?, 0, &is_near, &mut wanted)
    }

    fn find_in(
        &self,
        level: usize,
        group: usize,
        is_near: &impl Fn(Rect) -> bool,
        wanted: &mut impl FnMut(Rect, Thing) -> bool,
    ) -> Option<Rect> {
        let boxes = self.levels[level].iter().enumerate().skip(group * GROUP).take(GROUP);
        boxes.filter(|it| is_near(*it.1)).find_map(|(index, &bounds)| match level {
            0 => wanted(bounds, self.things[index]).then_some(bounds),
            _ => self.find_in(level - 1, index, is_near, wanted),
        })
    }

    /// As [`Self::find`], among the things whose box is within `clearance` of a line.
    pub fn find_along(
        &self,
        line: [Point; 2],
        clearance: f64,
        wanted: impl FnMut(Rect, Thing) -> bool,
    ) -> Option<Rect> {
        self.find(|bounds| bounds.padded(point(clearance, clearance)).meets(line), wanted)
    }
}
