//! The tidy layout: nodes of one depth share a row, and each parent is centred over its children.

use super::edge_labels::against_edge;
use super::edges::Router;
use super::footprint_table::FootprintTable;
use super::walker::positions;
use super::{Arrangement, LabelSide, Placement, SizedTree, Spacing};
use crate::geometry::{Rect, point};
use crate::tree::Place;

pub struct Tidy;

impl Arrangement for Tidy {
    fn place(&self, tree: &SizedTree<'_>, spacing: Spacing) -> Placement {
        let shape = tree.shape();
        let label_sides = label_sides(tree, spacing.gap);
        let mut rooms = Vec::new();
        let footprint = |(node, &side): (usize, &LabelSide)| {
            let mut footprint = tree.footprint(node, side);
            let outward = if side == LabelSide::Left { -1.0 } else { 1.0 };
            if let Some((outer, inner)) =
                footprint.room_above(outward).zip(footprint.room_above(-outward))
            {
                // The edge to a middle child may come from either side, so it has room on both.
                let Place { index, count } = shape.place(node);
                let other = if index > 0 && index + 1 < count { inner } else { outer };
                footprint.extent = footprint.extent.union(outer).union(other);
                rooms.push((node, [outer, other]));
            }
            footprint
        };
        let footprints: FootprintTable = label_sides.iter().enumerate().map(footprint).collect();
        let xs = positions(shape, &footprints, spacing.gap);
        let depths = shape.depths();
        let router = Router::new(tree, &footprints, &xs, &depths, spacing.band);
        let center = |(&x, &depth): (&f64, &usize)| point(x, router.row_line(depth));
        let centers = xs.iter().zip(&depths).map(center).collect();
        let mut placement = Placement { centers, label_sides, ..Placement::default() };
        router.route(&mut placement);
        let placed = |(node, rooms): (usize, [Rect; 2])| {
            let route = placement.route(node);
            let is_on_the_edges_side = rooms[0].x0 * (route.from.x - route.to.x) > 0.01;
            (
                node,
                against_edge(
                    rooms[usize::from(is_on_the_edges_side)],
                    placement.centers[node],
                    &route,
                ),
            )
        };
        placement.edge_labels = rooms.into_iter().map(placed).collect();
        placement
    }
}

/// Each label stands on the side away from the edge to its node.
fn label_sides(tree: &SizedTree<'_>, gap: f64) -> Vec<LabelSide> {
    let shape = tree.shape();
    let mut sides: Vec<_> = (0..shape.len()).map(|it| LabelSide::outer(shape.place(it))).collect();
    let pass_on = |sides: &mut [LabelSide]| {
        (1..shape.len())
            .filter(|&node| tree.is_edge_spacer(node - 1))
            .for_each(|node| sides[node] = sides[node - 1]);
    };
    pass_on(&mut sides);
    if shape.is_binary() {
        return sides;
    }
    // Only a trial shows on which side of its parent a middle child comes to stand.
    let footprints: FootprintTable =
        (0..shape.len()).map(|it| tree.footprint(it, sides[it])).collect();
    let xs = positions(shape, &footprints, gap);
    for (parent, child) in
        shape.edges().filter(|&(parent, child)| (xs[child] - xs[parent]).abs() > gap)
    {
        sides[child] = if xs[child] < xs[parent] { LabelSide::Left } else { LabelSide::Right };
    }
    pass_on(&mut sides);
    sides
}
