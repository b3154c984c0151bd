//! Labels inside circles, which stretch into pills.

use super::{Look, NodeFacts, Parts};
use crate::geometry::{Point, Rect, point};
use crate::layout::Spacing;
use crate::scene::{LINE_WIDTH, Mark, Role};

/// Room for three digits.
const RADIUS: f64 = 10.5;
const BARE_RADIUS: f64 = 5.5;
/// Text wider than this stretches its circle into a pill.
const WIDEST_IN_CIRCLE: f64 = 15.1;
const PILL_PADDING: f64 = 5.0;

pub struct Circles;

impl Look for Circles {
    fn parts(&self, node: NodeFacts) -> Parts {
        let radius = if node.is_bare { BARE_RADIUS } else { RADIUS };
        let is_pill = node.label_width > WIDEST_IN_CIRCLE;
        let half_width = if is_pill { node.label_width / 2.0 + PILL_PADDING } else { radius };
        let (half_size, rim) = (point(half_width, radius), LINE_WIDTH / 2.0);
        let extent = Rect::around(Point::default(), half_size + point(rim, rim));
        Parts { half_size, rim, label: None, extent, most_slide: 0.7 * radius }
    }

    fn role(&self, mark: Mark) -> Role {
        Role::Node(mark)
    }

    fn spacing(&self, is_bare: bool) -> Spacing {
        Spacing { gap: 9.0, band: if is_bare { 15.0 } else { 16.0 } }
    }

    /// Edges still have their clearance.
    fn least_gap(&self) -> f64 {
        3.0
    }
}
