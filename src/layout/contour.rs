//! How far a subtree extends to the left and to the right, at each height. y grows downwards.
//!
//! The compact arrangement (`packing.rs`) packs subtrees against each other by these contours. Every operation
//! costs only the steps of the shallower contour, so a whole tree takes nearly linear time.

use crate::geometry::{Point, Rect, Vec2};

/// Lengths that differ by less than this are taken to be equal.
const TOLERANCE: f64 = 1e-6;

/// A stack of rectangles, its *steps*, of which no two overlap vertically.
#[derive(Clone)]
pub struct Contour {
    /// From the bottom up, since a parent adds to the top. `shift` has yet to be added to each.
    steps: Vec<Rect>,
    shift: Vec2,
    pub bounds: Rect,
}

impl Contour {
    pub fn of(rect: Rect) -> Self {
        Self { steps: vec![rect], shift: Vec2::ZERO, bounds: rect }
    }

    pub fn shifted(self, offset: Vec2) -> Self {
        Self { shift: self.shift + offset, bounds: self.bounds + offset, ..self }
    }

    /// Returns the contour around this one and `rect`.
    pub fn with(mut self, rect: Rect) -> Self {
        self.merge(&[rect], Vec2::ZERO, rect);
        self
    }

    /// Returns the contour around this one and `other`.
    pub fn joined(self, other: Self) -> Self {
        let is_deeper = self.bounds.y1 >= other.bounds.y1;
        let (mut deep, shallow) = if is_deeper { (self, other) } else { (other, self) };
        deep.merge(&shallow.steps, shallow.shift, shallow.bounds);
        deep
    }

    /// Returns how far `right` must move to the right to be just clear of this contour. That is negative if
    /// there is a gap, and `f64::MIN` if the two are nowhere side by side.
    pub fn overlap(&self, right: &Self) -> f64 {
        let mut left_steps = self.top_down().peekable();
        let mut right_steps = right.top_down().peekable();
        let mut overlap = f64::MIN;
        while let (Some(left), Some(right)) = (left_steps.peek(), right_steps.peek()) {
            let share_a_height = left.y1.min(right.y1) > left.y0.max(right.y0) + TOLERANCE;
            if share_a_height {
                overlap = overlap.max(left.x1 - right.x0);
            }
            if left.y1 < right.y1 {
                left_steps.next();
            } else {
                right_steps.next();
            }
        }
        overlap
    }

    /// Returns how far down `right` must move for an [overlap](Self::overlap) of at most `max_overlap`. The
    /// result is at least `min_drop`.
    pub fn drop_for(&self, right: &Self, max_overlap: f64, min_drop: f64) -> f64 {
        // A ledge is a corner where `right` extends further left than anywhere above.
        let mut ledges: Vec<Point> = Vec::new();
        for step in right.top_down().take_while(|step| step.y0 + min_drop < self.bounds.y1) {
            if ledges.last().is_none_or(|above| step.x0 < above.x) {
                ledges.push(step.origin());
            }
        }

        let mut drop = min_drop;
        for step in self.top_down() {
            let first_hit =
                ledges.partition_point(|ledge| step.x1 - ledge.x <= max_overlap + TOLERANCE);
            if let Some(ledge) = ledges.get(first_hit) {
                drop = drop.max(step.y1 - ledge.y);
            }
        }
        drop
    }

    fn top_down(&self) -> impl Iterator<Item = Rect> {
        self.steps.iter().rev().map(|step| *step + self.shift)
    }

    /// Adds the contour that has these `steps`, `shift` and `bounds`.
    fn merge(&mut self, steps: &[Rect], shift: Vec2, bounds: Rect) {
        self.bounds = self.bounds.union(bounds);

        // The steps under the other contour stay as they are.
        let other_bottom = bounds.y1 - self.shift.y;
        let last_untouched =
            self.steps.iter().rposition(|step| step.y0 >= other_bottom - TOLERANCE);
        let mut own_steps =
            self.steps.split_off(last_untouched.map_or(0, |index| index + 1)).into_iter();
        let offset = shift - self.shift;
        let mut other_steps = steps.iter().map(|step| *step + offset);

        // Both run upwards, and each turn takes one slice off the bottom.
        let mut own = own_steps.next();
        let mut other = other_steps.next();
        while let Some(slice) = lowest_slice([own, other]) {
            self.push(slice);
            remove_slice(&mut own, &mut own_steps, slice);
            remove_slice(&mut other, &mut other_steps, slice);
        }
    }

    /// Adds a step on top, or extends the top step if that has the same sides.
    fn push(&mut self, step: Rect) {
        match self.steps.last_mut() {
            Some(below) if below.x0 == step.x0 && below.x1 == step.x1 => below.y0 = step.y0,
            _ => self.steps.push(step),
        }
    }
}

fn reaches_down_to(step: &Rect, y: f64) -> bool {
    step.y1 >= y - TOLERANCE
}

/// Returns the bottom slice of the contour around two steps, up to where its left or right side may change.
///
/// There is one step from each of two contours, or `None` from one that is used up. Returns `None` if both are.
fn lowest_slice(steps: [Option<Rect>; 2]) -> Option<Rect> {
    let bottom = steps.iter().flatten().map(|step| step.y1).reduce(f64::max)?;

    // The slice ends where a step in it ends, or where the other step begins.
    let mut top = f64::MIN;
    let mut sides: Option<Rect> = None;
    for step in steps.iter().flatten() {
        if reaches_down_to(step, bottom) {
            top = top.max(step.y0);
            sides = Some(sides.map_or(*step, |sides| sides.union(*step)));
        } else {
            top = top.max(step.y1);
        }
    }
    Some(Rect { y0: top, y1: bottom, ..sides.unwrap_or_default() })
}

/// Cuts `slice` off a contour's `lowest` step, and moves on to the next of `rest` if nothing remains.
fn remove_slice(lowest: &mut Option<Rect>, rest: &mut impl Iterator<Item = Rect>, slice: Rect) {
    let Some(step) = lowest else { return };
    if !reaches_down_to(step, slice.y1) {
        return;
    }
    if step.y0 >= slice.y0 - TOLERANCE {
        *lowest = rest.next();
    } else {
        step.y1 = slice.y0;
    }
}
