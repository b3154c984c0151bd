//! Layouts grow downwards, and the figure is then turned to face its direction.

use super::{Point, Rect, point};
use crate::choices::Direction;

impl Direction {
    pub(crate) fn turn(self, Point { x, y }: Point) -> Point {
        match self {
            Self::Down => point(x, y),
            Self::Up => point(x, -y),
            Self::Right => point(y, x),
            Self::Left => point(-y, x),
        }
    }

    pub(crate) fn turn_back(self, place: Point) -> Point {
        match self {
            Self::Left => point(place.y, -place.x),
            _ => self.turn(place),
        }
    }

    pub(crate) fn turn_rect_back(self, rect: Rect) -> Rect {
        Rect::spanning(self.turn_back(rect.min), self.turn_back(rect.max))
    }

    /// A width and a height, from the figure to the layout or back.
    pub(crate) fn turn_size(self, size: Point) -> Point {
        if self.is_sideways() { point(size.y, size.x) } else { size }
    }

    pub(crate) fn is_sideways(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }
}
