//! The tidy layout where a node may be several rows under its parent.
//!
//! In each row that its edge passes, a slot as wide as the node keeps the way free. The edge bends at the first
//! slot, and is then made straight if nothing is in the way.

use super::edges::CLEARANCE;
use super::obstacles::{LinePiece, Obstacles, Solid, distance, pieces};
use super::{Footprint, Footprints, LabelSide, Placement, Role, Spacing, Tidy, straight_edge};
use crate::geometry::{Point, Rect, RectExt, Route, RouteShape, Vec2, vec2};
use crate::style::EdgeShape;
use crate::tree::Topology;

/// For each node of the tree with slots, the node that it is or leads to, and how many rows above that it stands.
struct WithSlots<'a> {
    slots: Vec<(usize, usize)>,
    nodes: &'a dyn Footprints,
}

impl Footprints for WithSlots<'_> {
    fn footprint(&self, slot: Option<usize>, side: LabelSide) -> Footprint {
        let Some(slot) = slot else { return self.nodes.footprint(None, side) };
        let (node, rows_above) = self.slots[slot];
        let own = self.nodes.footprint(Some(node), side);
        let edge_shape = match own.edge_shape {
            EdgeShape::Forked if self.is_edge_spacer(slot - 1) => EdgeShape::Straight,
            EdgeShape::Roof if rows_above > 0 => EdgeShape::Straight,
            edge_shape => edge_shape,
        };
        if rows_above == 0 {
            return Footprint { edge_shape, ..own };
        }
        let extent = Rect::new(own.extent.x0, 0.0, own.extent.x1, 0.0);
        Footprint { edge_shape, extent, ..Footprint::of_box(Vec2::ZERO) }
    }

    fn is_edge_spacer(&self, slot: usize) -> bool {
        self.slots[slot].1 > 0
    }
}

/// `rows` has each node's row, which is further down than its parent's.
pub fn place_in_rows(
    shape: &Topology,
    rows: &[usize],
    nodes: &dyn Footprints,
    spacing: Spacing,
) -> Placement {
    let mut slots = Vec::new();
    let with_slots = Topology::grow_any((0, 0), |(node, rows_above): (usize, usize)| {
        slots.push((node, rows_above));
        let first_slot =
            |child: Option<usize>| child.map(|child| (child, rows[child] - rows[node] - 1));
        Ok(match rows_above {
            0 => shape.places_under(node).into_iter().map(first_slot).collect(),
            _ => vec![Some((node, rows_above - 1))],
        })
    });
    let slots = WithSlots { slots, nodes };
    let all =
        super::place(&Tidy, &with_slots.expect("slots count towards the limit"), &slots, spacing);

    let mut placement =
        Placement { edges: vec![Default::default(); shape.len()], ..Placement::default() };
    let mut first = 0;
    for (slot, &(node, _)) in
        slots.slots.iter().enumerate().filter(|it| !slots.is_edge_spacer(it.0))
    {
        placement.centers.push(all.centers[slot]);
        placement.label_sides.push(all.label_sides[slot]);
        placement.set_route(
            node,
            if first == slot { all.route(slot) } else { joined(all.route(first), all.route(slot)) },
        );
        first = slot + 1;
    }
    placement.edge_labels =
        all.edge_labels.iter().map(|&(slot, room)| (slots.slots[slot].0, room)).collect();
    straighten(&mut placement, shape, rows, nodes);
    placement
}

/// The route to the first slot, and from there straight down to where the `last` starts.
fn joined(first: Route, last: Route) -> Route {
    let mut corners = first.points();
    if let RouteShape::Roof { base: [left, right] } = last.shape {
        // Go once around the roof, and then on to the middle of its base.
        corners.extend([last.from, left, right, last.from, left]);
    } else if corners[corners.len() - 2].x == first.to.x {
        corners.pop();
    }
    Route::through(first.from, corners[1..].into(), last.to)
}

fn straighten(placement: &mut Placement, shape: &Topology, rows: &[usize], nodes: &dyn Footprints) {
    let footprints: Vec<Footprint> = (0..shape.len())
        .map(|node| nodes.footprint(Some(node), placement.label_sides[node]))
        .collect();
    let mut obstacles = Obstacles::default();
    for (node, own) in footprints.iter().enumerate() {
        let center = placement.centers[node];
        obstacles.solids.add(own.extent.placed_at(center), Solid::Node(node));
        own.beside
            .iter()
            .flatten()
            .for_each(|text| obstacles.solids.add(text.placed_at(center), Solid::Text));
        if own.edge_shape != EdgeShape::Hidden {
            obstacles.add_route(&placement.route(node), node);
        }
    }
    placement.edge_labels.iter().for_each(|label| obstacles.solids.add(label.1, Solid::Text));
    let passes_a_row = |&(parent, child): &(usize, usize)| {
        rows[child] > rows[parent] + 1
            && matches!(footprints[child].edge_shape, EdgeShape::Straight | EdgeShape::Roof)
    };
    let mut long: Vec<(usize, usize)> = shape.edges().filter(passes_a_row).collect();
    // An outer edge may cross the bend of an inner one, and clear it once that is straight.
    let run = |&(parent, child): &(usize, usize)| {
        (placement.centers[child].x - placement.centers[parent].x).abs()
    };
    long.sort_by(|a, b| run(a).total_cmp(&run(b)));
    let mut is_redrawn = vec![false; shape.len()];
    for (parent, child) in long {
        let ([from, to], [above, own]) = (
            [parent, child].map(|it| placement.centers[it]),
            [parent, child].map(|it| &footprints[it]),
        );
        let route = if own.edge_shape == EdgeShape::Roof {
            Route::roof(
                from + vec2(0.0, above.depth(Role::Parent)),
                to - vec2(0.0, own.depth(Role::Child)),
                own.roof_half_width(),
            )
        } else {
            let (start, end) = straight_edge(above, own, to - from);
            Route::straight(from + start, from + end)
        };
        let is_blocked = |line: [Point; 2]| {
            let is_foreign = |_, solid: Solid| match solid {
                Solid::Node(node) => node != parent && node != child,
                Solid::Text => true,
            };
            let is_crossed = |_, LinePiece { line_id, ends }| {
                let is_replaced = line_id == child || is_redrawn.get(line_id) == Some(&true);
                // Edges that leave from one point separate at once.
                let shares_the_start = (ends[0] - route.from).length() <= 1e-6;
                !is_replaced && !shares_the_start && distance(line, ends) < 0.05
            };
            obstacles.solids.find_along(line, CLEARANCE, is_foreign).is_some()
                || obstacles.lines.find_along(line, CLEARANCE, is_crossed).is_some()
        };
        if !pieces(&route.points()).any(is_blocked) {
            is_redrawn[child] = true;
            obstacles.add_route(&route, shape.len());
            placement.set_route(child, route);
        }
    }
}
