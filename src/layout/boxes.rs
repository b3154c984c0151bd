//! The tidy layout for a caller's own tree, whose nodes are boxes of any size.

use super::{Footprint, Footprints, LabelSide, Spacing, Tidy};
use crate::choices::Direction;
use crate::error::{Error, Result};
use crate::geometry::{Point, PointExt, Rect, RectExt, Vec2, vec2};
use crate::limits;
use crate::tree::Topology;

/// The layout keeps edges a fixed distance from nodes, so the caller's units are scaled to make the gap this wide.
const INNER_GAP: f64 = 9.0;

/// Reingold and Tilford's layout for any tree of yours, in any unit. No two boxes overlap, and no edge touches
/// a third box.
///
/// ```
/// use treeplot::{LabeledTree, TidyLayout};
///
/// let tree: LabeledTree = "(a,b,c)root;".parse()?;
/// let mut layout = TidyLayout::default();
/// layout.gap = 10.0;
/// let boxes = layout.place(tree.root(), |node| node.children(), |_| [40.0, 20.0])?;
/// let lefts: Vec<f64> = boxes.iter().map(|it| it.bounds[0].round()).collect();
/// assert_eq!(lefts, [50.0, 0.0, 50.0, 100.0]);
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct TidyLayout {
    /// The least room between neighbours of one depth. It is 10 unless you set it.
    pub gap: f64,
    /// The least room between one depth and the next, 20 unless you set it. It grows where an edge would be too
    /// flat to follow, or would cut a box.
    pub level_gap: f64,
    /// The way from parent to child.
    pub direction: Direction,
}

impl Default for TidyLayout {
    fn default() -> Self {
        Self { gap: 10.0, level_gap: 20.0, direction: Direction::Down }
    }
}

/// A node of yours, as a [`TidyLayout`] has placed it. All boxes together start at 0, 0, and y grows downwards.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct PlacedBox<N> {
    /// The node that you gave.
    pub node: N,
    /// Its parent's index among the boxes. The root has none.
    pub parent: Option<usize>,
    /// Its left, top, right and bottom.
    pub bounds: [f64; 4],
    /// The x and y at which the edge to it leaves its parent, and then those at which it arrives.
    pub edge: Option<[[f64; 2]; 2]>,
}

/// Each box's half width and half height, as the layout sees them.
struct HalfSizes(Vec<Vec2>);

impl Footprints for HalfSizes {
    fn footprint(&self, node: Option<usize>, _: LabelSide) -> Footprint {
        Footprint::of_box(node.map_or(Vec2::ZERO, |node| self.0[node]))
    }
}

impl TidyLayout {
    /// Places `root` and all under it, and returns them in preorder. `size` gives a node's width and height.
    ///
    /// Fails if a gap is not above 0, a size is negative or not finite, or there are too many nodes.
    pub fn place<N, Children: IntoIterator<Item = N>>(
        &self,
        root: N,
        mut children: impl FnMut(&N) -> Children,
        mut size: impl FnMut(&N) -> [f64; 2],
    ) -> Result<Vec<PlacedBox<N>>> {
        let (scale, direction) = (INNER_GAP / self.gap, self.direction);
        let spacing = Spacing { gap: INNER_GAP, band: self.level_gap * scale };
        if ![scale, spacing.band].iter().all(|it| it.is_finite() && *it > 0.0) {
            return Err(Error::input("a layout's gaps must be finite and above 0"));
        }
        let (mut boxes, mut half_sizes) = (Vec::new(), HalfSizes(Vec::new()));
        let shape = Topology::grow_any((root, None), |(node, parent)| {
            let [width, height] = size(&node);
            if ![width, height].iter().all(|it| (it * scale).is_finite() && *it >= 0.0) {
                return Err(Error::input(format!("{width} by {height} is no size for a node")));
            }
            half_sizes.0.push(direction.turn_size(vec2(width, height)) * (scale / 2.0));
            let below = children(&node).into_iter().take(limits::NODES);
            let below = below.map(|child| Some((child, Some(boxes.len())))).collect();
            boxes.push(PlacedBox { node, parent, bounds: [0.0; 4], edge: None });
            Ok(below)
        })?;

        let placement = super::place(&Tidy, &shape, &half_sizes, spacing);
        let turned = |place: Point| direction.turn(place).scale_from_zero(1.0 / scale);
        let rect = |node: usize| {
            Rect::around(placement.centers[node], half_sizes.0[node]).map_corners(turned)
        };
        let origin = (0..boxes.len()).map(rect).fold(rect(0), |all, next| all.union(next)).origin();
        let moved = |place: Point| [place.x - origin.x, place.y - origin.y];
        for (node, placed) in boxes.iter_mut().enumerate() {
            let (start, end) = placement.edges[node];
            let Rect { x0, y0, x1, y1 } = rect(node) - origin.to_vec2();
            placed.bounds = [x0, y0, x1, y1];
            placed.edge = placed.parent.map(|_| [start, end].map(turned).map(moved));
        }
        Ok(boxes)
    }
}
