//! Finds the part of a forked edge that is not painted yet.
//!
//! The forked edges of one parent share a stem and a bar, as do the edges of an outline. Painting those once for each
//! child would take quadratic time, and would thicken them, since the soft pixels at their sides add up.

use rustc_hash::FxHashMap;

use crate::geometry::{Point, Route, RouteShape};
use crate::scene::Edge;
use crate::style::{Color, Dash};

/// A straight part of an edge, apart from its length. Each number is the bits of a float.
#[derive(PartialEq, Eq, Hash)]
struct Ray {
    edge_start: [u64; 2],
    start: [u64; 2],
    angle: u64,
}

/// The colour, the width and the dashes of a line.
type Pen = (Option<Color>, f64, Dash);

/// How far along a ray the latest pen has painted.
struct Painted {
    pen: Pen,
    length: f64,
}

/// The stems and bars of one picture that are painted so far.
#[derive(Default)]
pub struct PaintedForks {
    rays: FxHashMap<Ray, Painted>,
}

impl PaintedForks {
    /// Records `edge` as painted. Returns the part that was not, and the length of the part before that.
    pub fn paint(&mut self, edge: &Edge) -> (Edge, f64) {
        let mut rest = edge.clone();
        let RouteShape::Polyline { corners } = &edge.route.shape else { return (rest, 0.0) };
        if edge.tips.at_start {
            return (rest, 0.0);
        }

        let mut skipped = 0.0;
        let mut is_shared_so_far = true;
        let mut start = edge.route.from;
        for (index, &corner) in corners.iter().enumerate() {
            let shared = self.paint_segment(edge, start, corner);
            let length = start.distance(corner);
            if is_shared_so_far && shared > 0.0 {
                let (new_start, next_corner) = if shared < length {
                    (start.lerp(corner, shared / length), index)
                } else {
                    (corner, index + 1)
                };
                rest.route =
                    Route::through(new_start, corners[next_corner..].to_vec(), edge.route.to);
                skipped += shared;
            }
            is_shared_so_far &= shared >= length;
            start = corner;
        }
        (rest, skipped)
    }

    /// Records one segment of `edge`, and returns how much of it was already painted with the same pen.
    fn paint_segment(&mut self, edge: &Edge, start: Point, end: Point) -> f64 {
        let bits = |position: Point| [position.x.to_bits(), position.y.to_bits()];
        let length = start.distance(end);
        let ray = Ray {
            edge_start: bits(edge.route.from),
            start: bits(start),
            angle: (end - start).atan2().to_bits(),
        };

        let pen = (edge.style.stroke(), edge.style.line_width, edge.style.dash);
        let painted = self.rays.entry(ray).or_insert(Painted { pen, length: 0.0 });
        if painted.pen != pen {
            *painted = Painted { pen, length: 0.0 };
        }
        let shared = painted.length.min(length);
        painted.length = painted.length.max(length);
        shared
    }
}
