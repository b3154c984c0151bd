//! How far a subtree extends to the left and to the right, at each height.
//!
//! Every operation costs only the steps of the shallower contour, so a whole tree takes nearly
//! linear time.

use crate::geometry::{Point, Rect, point};

/// A stack of rectangles that share no height.
#[derive(Clone)]
pub struct Contour {
    /// From the bottom up, since a parent adds to the top. Each lacks `shift`.
    steps: Vec<Rect>,
    shift: Point,
    pub bounds: Rect,
}

/// Steps this close in height are taken to meet.
const TOUCH: f64 = 1e-6;

impl Contour {
    pub fn of(rect: Rect) -> Self {
        Self { steps: vec![rect], shift: Point::default(), bounds: rect }
    }

    pub fn shifted(self, by: Point) -> Self {
        Self { shift: self.shift + by, bounds: self.bounds.shifted(by), ..self }
    }

    fn top_down(&self) -> impl Iterator<Item = Rect> {
        self.steps.iter().rev().map(|step| step.shifted(self.shift))
    }

    pub fn with(mut self, rect: Rect) -> Self {
        self.absorb(&[rect], Point::default(), rect);
        self
    }

    pub fn joined(self, other: Self) -> Self {
        let is_deeper = self.bounds.max.y >= other.bounds.max.y;
        let (mut deep, shallow) = if is_deeper { (self, other) } else { (other, self) };
        deep.absorb(&shallow.steps, shallow.shift, shallow.bounds);
        deep
    }

    fn absorb(&mut self, steps: &[Rect], shift: Point, bounds: Rect) {
        self.bounds = self.bounds.union(bounds);
        let bottom = bounds.max.y - self.shift.y;
        let untouched = self.steps.iter().rposition(|step| step.min.y >= bottom - TOUCH);
        let mut own = self.steps.split_off(untouched.map_or(0, |it| it + 1)).into_iter();
        let by = shift - self.shift;
        let mut other = steps.iter().map(|step| step.shifted(by));
        // Both run upwards. Each turn takes off the lowest slice that has one contour throughout.
        let mut heads = [own.next(), other.next()];
        while let Some(low) = heads.iter().flatten().map(|step| step.max.y).reduce(f64::max) {
            let is_in_slice = |step: &Rect| step.max.y >= low - TOUCH;
            let end = |step: &Rect| if is_in_slice(step) { step.min.y } else { step.max.y };
            let high = heads.iter().flatten().map(end).fold(f64::MIN, f64::max);
            let inside = heads.iter().flatten().copied().filter(is_in_slice).reduce(Rect::union);
            let Rect { min, max } = inside.unwrap_or_default();
            self.push(Rect { min: point(min.x, high), max: point(max.x, low) });
            for (head, rest) in
                heads.iter_mut().zip([&mut own as &mut dyn Iterator<Item = Rect>, &mut other])
            {
                match head {
                    Some(step) if is_in_slice(step) && step.min.y >= high - TOUCH => {
                        *head = rest.next()
                    }
                    Some(step) if is_in_slice(step) => step.max.y = high,
                    _ => {}
                }
            }
        }
    }

    fn push(&mut self, step: Rect) {
        match self.steps.last_mut() {
            Some(below) if (below.min.x, below.max.x) == (step.min.x, step.max.x) => {
                below.min.y = step.min.y;
            }
            _ => self.steps.push(step),
        }
    }

    /// How far `right` must move to the right to be just clear of this contour.
    pub fn overlap(&self, right: &Self) -> f64 {
        let (mut lefts, mut rights) = (self.top_down().peekable(), right.top_down().peekable());
        let mut overlap = f64::MIN;
        while let (Some(left), Some(right)) = (lefts.peek(), rights.peek()) {
            if left.max.y.min(right.max.y) > left.min.y.max(right.min.y) + TOUCH {
                overlap = overlap.max(left.max.x - right.min.x);
            }
            if left.max.y < right.max.y {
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
        for step in right.top_down().take_while(|step| step.min.y + least < self.bounds.max.y) {
            if ledges.last().is_none_or(|above| step.min.x < above.x) {
                ledges.push(step.min);
            }
        }
        let drop = |step: Rect| {
            let first_hit = ledges.partition_point(|ledge| step.max.x - ledge.x <= allowed + TOUCH);
            Some(step.max.y - ledges.get(first_hit)?.y)
        };
        self.top_down().filter_map(drop).fold(least, f64::max)
    }
}
