//! The way that a line takes from one point to another.

use super::{BezPath, Point, polygon, polyline};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Route {
    pub from: Point,
    pub to: Point,
    /// Empty if it is straight.
    pub via: Vec<Point>,
    pub form: RouteForm,
}

/// What the points between a route's ends are.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum RouteForm {
    /// Corners, with straight lines between them.
    #[default]
    Lines,
    /// Cubic curves: two handles, and before each further two the point where the curves join.
    Curves,
    /// The two ends of a triangle's base. The route goes from the apex to the middle of the base.
    Roof,
}

impl Route {
    pub fn straight(from: Point, to: Point) -> Self {
        Self { from, to, ..Self::default() }
    }

    pub fn is_straight(&self) -> bool {
        self.via.is_empty()
    }

    /// The points that define its path, in order. A roof's end where they began.
    pub fn points(&self) -> Vec<Point> {
        let last = if self.form == RouteForm::Roof { self.from } else { self.to };
        [&[self.from], &self.via[..], &[last]].concat()
    }

    pub fn mapped(mut self, map: impl Fn(Point) -> Point) -> Self {
        [&mut self.from, &mut self.to]
            .into_iter()
            .chain(&mut self.via)
            .for_each(|it| *it = map(*it));
        self
    }

    /// The points that its start and its end are aimed at.
    pub fn aims(&self) -> [Point; 2] {
        [*self.via.first().unwrap_or(&self.to), *self.via.last().unwrap_or(&self.from)]
    }

    /// The corners of a line that follows it closely.
    pub fn flattened(&self) -> Vec<Point> {
        let points = self.points();
        if self.form != RouteForm::Curves {
            return points;
        }
        let mut corners = vec![self.from];
        for curve in points.windows(4).step_by(3) {
            let [a, b, c, d] = [curve[0], curve[1], curve[2], curve[3]].map(Point::to_vec2);
            // With this many, no chord is more than a tenth of a point from the curve.
            let bend = (a - b * 2.0 + c).length().max((b - c * 2.0 + d).length());
            let steps = (7.5 * bend).sqrt().ceil().clamp(2.0, 400.0);
            corners.extend((1..=steps as u32).map(|step| {
                let (t, s) = (f64::from(step) / steps, 1.0 - f64::from(step) / steps);
                (a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t))
                    .to_point()
            }));
        }
        corners
    }

    pub fn path(&self) -> BezPath {
        let points = self.points();
        match self.form {
            RouteForm::Lines => polyline(points),
            RouteForm::Roof => polygon(points.into_iter().take(3)),
            RouteForm::Curves => {
                let mut path = polyline([self.from]);
                for curve in points[1..].chunks(3) {
                    path.curve_to(curve[0], curve[1], curve[2]);
                }
                path
            }
        }
    }
}
