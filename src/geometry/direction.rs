//! Converts between a layout's coordinates and the figure's.
//!
//! A layout always grows downwards, from parent to child. The figure is then turned so that it grows
//! in the [`Direction`] that the user chose. On the page, x grows to the right and y downwards.
//!
//! A "turn" need not be a rotation: `Up` and `Right` are reflections, so that a first child stays on the left
//! or at the top.

use super::{Rect, RectExt};
use crate::choices::Direction;

/// A point, a vector or a size: any type that is just a horizontal and a vertical number.
pub trait Coordinates: From<(f64, f64)> + Into<(f64, f64)> {}

impl<T: From<(f64, f64)> + Into<(f64, f64)>> Coordinates for T {}

impl Direction {
    /// Converts a point or a vector from the layout to the figure.
    pub(crate) fn turn<T: Coordinates>(self, in_layout: T) -> T {
        let (x, y) = in_layout.into();
        T::from(match self {
            Self::Down => (x, y),
            Self::Up => (x, -y),
            Self::Right => (y, x),
            Self::Left => (-y, x),
        })
    }

    /// Converts a point or a vector from the figure to the layout.
    pub(crate) fn turn_back<T: Coordinates>(self, in_figure: T) -> T {
        // The other three turns are their own inverses.
        if self != Self::Left {
            return self.turn(in_figure);
        }
        let (x, y) = in_figure.into();
        T::from((y, -x))
    }

    /// Converts a rectangle from the figure to the layout.
    pub(crate) fn turn_rect_back(self, rect: Rect) -> Rect {
        rect.map_corners(|corner| self.turn_back(corner))
    }

    /// Converts a size or a half size from the figure to the layout, or back.
    pub(crate) fn turn_size<T: Coordinates>(self, size: T) -> T {
        let (width, height) = size.into();
        T::from(if self.is_sideways() { (height, width) } else { (width, height) })
    }

    /// Returns whether the tree grows to the left or to the right.
    pub(crate) fn is_sideways(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }
}
