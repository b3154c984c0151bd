//! How far a subtree extends to the left and to the right, at each height.
//!
//! Every operation costs only the steps of the shallower contour, so a whole tree takes nearly
//! linear time.

use crate::geometry::{Point, Rect, Vec2};

/// A stack of rectangles that share no height.
#[derive(Clone)]
pub struct Contour {
    /// From the bottom up, since a parent adds to the top. Each lacks `shift`.
    steps: Vec<Rect>,
    shift: Vec2,
    pub bounds: Rect,
}

/// Steps this close in height are taken to meet.
const TOUCH: f64 = 1e-6;

impl Contour {
    pub fn of(rect: Rect) -> Self {
        Self { steps: vec![rect], shift: Vec2::ZERO, bounds: rect }
    }

    pub fn shifted(self, by: Vec2) -> Self {
        Self { shift: self.shift + by, bounds: self.bounds + by, ..self }
    }

    fn top_down(&self) -> impl Iterator<Item = Rect> {
        self.steps.iter().rev().map(|step| *step + self.shift)
    }

    pub fn with(mut self, rect: Rect) -> Self {
        self.absorb(&[rect], Vec2::ZERO, rect);
        self
    }

    pub fn joined(self, other: Self) -> Self {
        let is_deeper = self.bounds.y1 >= other.bounds.y1;
        let (mut deep, shallow) = if is_deeper { (self, other) } else { (other, self) };
        deep.absorb(&shallow.steps, shallow.shift, shallow.bounds);
        deep
    }

    fn absorb(&mut self, steps: &[Rect], shift: Vec2, bounds: Rect) {
        self.bounds = self.bounds.union(bounds);
        let bottom = bounds.y1 - self.shift.y;
        let untouched = self.steps.iter().rposition(|step| step.y0 >= bottom - TOUCH);
        let mut own = self.steps.split_off(untouched.map_or(0, |it| it + 1)).into_iter();
        let by = shift - self.shift;
        let mut other = steps.iter().map(|step| *step + by);
        // Both run upwards. Each turn takes off the lowest slice that has one contour throughout.
        let mut heads = [own.next(), other.next()];
        while let Some(low) = heads.iter().flatten().map(|step| step.y1).reduce(f64::max) {
            let is_in_slice = |step: &Rect| step.y1 >= low - TOUCH;
            let end = |step: &Rect| if is_in_slice(step) { step.y0 } else { step.y1 };
            let high = heads.iter().flatten().map(end).fold(f64::MIN, f64::max);
            let inside = heads
                .iter()
                .flatten()
                .copied()
                .filter(is_in_slice)
                .reduce(|all, next| all.union(next));
            self.push(Rect { y0: high, y1: low, ..inside.unwrap_or_default() });
            for (head, rest) in
                heads.iter_mut().zip([&mut own as &mut dyn Iterator<Item = Rect>, &mut other])
            {
                match head {
                    Some(step) if is_in_slice(step) && step.y0 >= high - TOUCH => {
                        *head = rest.next()
                    }
                    Some(step) if is_in_slice(step) => step.y1 = high,
                    _ => {}
                }
            }
        }
    }

    fn push(&mut self, step: Rect) {
        match self.steps.last_mut() {
            Some(below) if (below.x0, below.x1) == (step.x0, step.x1) => {
                below.y0 = step.y0;
            }
            _ => self.steps.push(step),
        }
    }

    /// How far `right` must move to the right to be just clear of this contour.
    pub fn overlap(&self, right: &Self) -> f64 {
        let (mut lefts, mut rights) = (self.top_down().peekable(), right.top_down().peekable());
        let mut overlap = f64::MIN;
        while let (Some(left), Some(right)) = (lefts.peek(), rights.peek()) {
            if left.y1.min(right.y1) > left.y0.max(right.y0) + TOUCH {
                overlap = overlap.max(left.x1 - right.x0);
            }
            if left.y1 < right.y1 {
                lefts.next()
            } else {
                rights.next()
            };
        }
        overlap
    }

    /// How far down `right` must go, from at least `least`, for no more [`overlap`](Self::overlap)
    /// than `allowed`.
    pub fn drop_for(&self, right: &Self, allowed: f64, least: f64) -> f64 {
        // Where `right` first extends further left than before.
        let mut ledges: Vec<Point> = Vec::new();
        for step in right.top_down().take_while(|step| step.y0 + least < self.bounds.y1) {
            if ledges.last().is_none_or(|above| step.x0 < above.x) {
                ledges.push(step.origin());
            }
        }
        let drop = |step: Rect| {
            let first_hit = ledges.partition_point(|ledge| step.x1 - ledge.x <= allowed + TOUCH);
            Some(step.y1 - ledges.get(first_hit)?.y)
        };
        self.top_down().filter_map(drop).fold(least, f64::max)
    }
}
