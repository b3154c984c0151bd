//! Moves the labels of a tidy layout's edges towards the middles of those edges.
//!
//! The first pass keeps space for a label just over its child, where it is sure to be clear. From there it slides along
//! its edge, as near to the middle as it can get without meeting the parent's row, or a sibling's edge or label. No other
//! parent's edges can be in its way. The tree grows downwards here, and a *slot* is a node of the `SizedTree`, or a
//! space that it keeps free.

use super::Spacing;
use super::footprint::EDGE_LABEL_GAP;
use super::obstacles::pieces;
use super::place::Placement;
use super::rows::Rows;
use crate::geometry::{Point, Rect, RectExt, Route, Size};

/// How many positions are tried, evenly spaced from the middle of an edge to its child.
const POSITIONS_TRIED: u32 = 10;
/// The minimum space between a label and anything else that it could touch.
const LABEL_MARGIN: f64 = 1.5;

/// Moves each label that can be moved. `labels` has each one's child and box, sorted by child, and `last_leg` gives the
/// part of an edge that arrives at a child.
pub fn center_labels(
    labels: &mut [(usize, Rect)],
    placement: &Placement<'_>,
    rows: &Rows,
    last_leg: impl Fn(usize) -> Route,
) {
    let tree = placement.tree;
    let margin = placement.spacing.scaled(LABEL_MARGIN);
    let label_index = |labels: &[(usize, Rect)], child: usize| {
        labels.binary_search_by_key(&child, |&(owner, _)| owner).ok()
    };

    for (parent_slot, parent) in tree.slots_and_nodes() {
        let row = rows.depths[parent_slot];
        let top = rows.lines[row] + rows.rows[row].whole.below + margin;
        let children: Vec<usize> = tree.nodes.children(parent).collect();

        // An edge that passes rows may yet be straightened, so it is not known where that one runs.
        let is_long_edge =
            |&child: &usize| tree.rows.is_some_and(|rows| rows[child] > rows[parent] + 1);
        if children.iter().any(is_long_edge) {
            continue;
        }

        for (position, &child) in children.iter().enumerate() {
            let Some(index) = label_index(labels, child) else { continue };
            let route = last_leg(child);
            if !route.is_straight() {
                continue;
            }

            // Only the nearest sibling on each side can be in the way. If that one has no edge, the label stays.
            let neighbours = children[position.saturating_sub(1)..children.len().min(position + 2)]
                .iter()
                .filter(|&&sibling| sibling != child);
            let is_clear = |bounds: Rect| {
                let padded = bounds.inflate(margin, margin);
                neighbours.clone().all(|&sibling| {
                    let edge = last_leg(sibling);
                    let other_label = label_index(labels, sibling).map(|other| labels[other].1);
                    edge.from != edge.to
                        && !pieces(&edge.points()).any(|line| padded.meets(line))
                        && other_label.is_none_or(|other| !other.overlaps(padded))
                })
            };

            let (_, old) = labels[index];
            let side = side_of_line(old.center(), &route);
            let mut candidates = (0..POSITIONS_TRIED).map(|step| {
                let fraction = 0.5 + 0.5 * f64::from(step) / f64::from(POSITIONS_TRIED);
                beside_line(&route, fraction, side, old.size(), placement.spacing)
            });
            let found = candidates
                .find(|&bounds| bounds.y0 >= top && bounds.y1 <= old.y1 && is_clear(bounds));
            labels[index] = (child, found.unwrap_or(old));
        }
    }
}

/// Returns 1 if `position` is on the side of a route's chord that `Vec2::turn_90` points to, and otherwise −1.
pub fn side_of_line(position: Point, route: &Route) -> f64 {
    (route.to - route.from).turn_90().dot(position - route.from).signum()
}

/// Returns a box of this `size` that stands beside a straight route, `fraction` of the way along it.
pub fn beside_line(route: &Route, fraction: f64, side: f64, size: Size, spacing: Spacing) -> Rect {
    let normal = (route.to - route.from).normalize().turn_90() * side;
    let half_size = size.to_vec2() * 0.5;
    let reach = half_size.x * normal.x.abs() + half_size.y * normal.y.abs();
    let on_line = route.from.lerp(route.to, fraction);
    Rect::around(on_line + normal * (reach + spacing.scaled(EDGE_LABEL_GAP)), half_size)
}
