//! Labels inside circles, which stretch into pills.

use super::{Look, NodeFacts, Parts};
use crate::geometry::{Outline, point};
use crate::layout::Spacing;
use crate::scene::{LINE_WIDTH, Mark, Role};
use crate::tree::Shape;

/// Room for three digits.
const RADIUS: f64 = 10.5;
const BARE_RADIUS: f64 = 5.5;
/// Text wider than this stretches its circle into a pill.
const WIDEST_IN_CIRCLE: f64 = 15.1;
const PILL_PADDING: f64 = 5.0;
/// Room for one digit.
const SNUG_RADIUS: f64 = 7.0;
const SNUG_PADDING: f64 = 4.0;

pub struct Circles;

impl Look for Circles {
    fn parts(&self, node: NodeFacts) -> Parts {
        let half_text = node.tallest_label.unwrap_or(0.0) / 2.0;
        let (radius, half_width) = match node.label_width {
            _ if node.is_bare => (BARE_RADIUS, BARE_RADIUS),
            width if node.is_snug => (SNUG_RADIUS.max(half_text + 1.7), width / 2.0 + SNUG_PADDING),
            width if width > WIDEST_IN_CIRCLE => {
                (RADIUS.max(half_text + 3.0), width / 2.0 + PILL_PADDING)
            }
            _ => (RADIUS.max(half_text + 3.0), 0.0),
        };
        let (outline, rim) = (Outline::round(point(half_width, radius)), LINE_WIDTH / 2.0);
        let extent = outline.bounds().padded(point(rim, rim));
        Parts { outline, rim, label: None, extent, most_slide: 0.7 * radius }
    }

    fn role(&self, mark: Mark) -> Role {
        Role::Node(mark)
    }

    fn spacing(&self, _: &Shape, is_bare: bool) -> Spacing {
        Spacing { gap: 9.0, band: if is_bare { 15.0 } else { 16.0 } }
    }

    fn snug_spacing(&self, _: &Shape) -> Spacing {
        Spacing { gap: 5.0, band: 8.0 }
    }

    /// Edges still have their clearance.
    fn least_gap(&self) -> f64 {
        3.0
    }
}
