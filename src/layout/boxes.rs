//! The tidy layout, which has a row for each depth, for a caller's own tree whose nodes are boxes of any size.
//!
//! [`TidyLayout`] is the public face of this folder. It converts the caller's tree and units for [`lay_out`], and
//! converts the result back.

use super::spacing::Spacing;
use super::{Footprint, Footprints, LabelSide, Orientation, SizedTree, Tidy, TreeLayout, lay_out};
use crate::choices::Direction;
use crate::error::{Error, Result};
use crate::geometry::{Point, PointExt, Rect, RectExt, Vec2, vec2};
use crate::limits;
use crate::tree::Topology;

/// The gap between neighbours in the layout's own units. The layout keeps edges a fixed distance from nodes, so the
/// caller's units are scaled until [`TidyLayout::gap`] is this wide.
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
/// let lefts: Vec<f64> = boxes.iter().map(|placed| placed.bounds[0].round()).collect();
/// assert_eq!(lefts, [50.0, 0.0, 50.0, 100.0]);
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct TidyLayout {
    /// The minimum space between neighbours of one depth. The default is 10.
    pub gap: f64,
    /// The minimum space between one depth and the next. The default is 20. It grows where an edge would be too
    /// flat to follow, or would cut a box.
    pub level_gap: f64,
    /// The direction from parent to child.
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
    /// The x and y at which the edge to it leaves its parent, and then those at which it arrives. The root has none.
    pub edge: Option<[[f64; 2]; 2]>,
}

struct BoxFootprints {
    /// Each box's half width and half height, in the layout's units and coordinates.
    half_sizes: Vec<Vec2>,
}

impl Footprints for BoxFootprints {
    fn footprint(&self, node: Option<usize>, _: LabelSide) -> Footprint {
        Footprint::of_box(node.map_or(Vec2::ZERO, |node| self.half_sizes[node]))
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
        let scale = INNER_GAP / self.gap;
        // The caller gets only the two ends of each edge, so none may be forked.
        let spacing = Spacing {
            max_fan_gap: f64::INFINITY,
            ..Spacing::new(INNER_GAP, self.level_gap * scale)
        };
        let is_positive = |length: f64| length.is_finite() && length > 0.0;
        if !is_positive(scale) || !is_positive(spacing.level_gap) {
            return Err(Error::input("a layout's gaps must be finite and above 0"));
        }

        let is_valid_side = |side: f64| (side * scale).is_finite() && side >= 0.0;
        let mut boxes = Vec::new();
        let mut half_sizes = Vec::new();
        let no_parent = None;
        let topology = Topology::grow_any((root, no_parent), |(node, parent)| {
            let [width, height] = size(&node);
            if !is_valid_side(width) || !is_valid_side(height) {
                return Err(Error::input(format!("{width} by {height} is no size for a node")));
            }
            half_sizes.push(self.direction.turn_size(vec2(width, height)) * (scale / 2.0));

            // The caller's iterator may be endless.
            let own_children = children(&node).into_iter().take(limits::NODES);
            let seeds = own_children.map(|child| Some((child, Some(boxes.len())))).collect();
            boxes.push(PlacedBox { node, parent, bounds: [0.0; 4], edge: None });
            Ok(seeds)
        })?;

        let footprints = BoxFootprints { half_sizes };
        let tree = SizedTree::new(&topology, &footprints);
        let orientation = Orientation { direction: self.direction, is_mirrored: false };
        let layout = lay_out(&tree, &Tidy, spacing, orientation);
        self.set_positions(&mut boxes, &layout, &footprints.half_sizes, scale);
        Ok(boxes)
    }

    /// Copies `layout`, which is `scale` times too large, into `boxes`. Their top left corner goes to 0, 0.
    fn set_positions<N>(
        &self,
        boxes: &mut [PlacedBox<N>],
        layout: &TreeLayout,
        half_sizes: &[Vec2],
        scale: f64,
    ) {
        let unscale = |position: Point| position.scale_from_zero(1.0 / scale);
        let bounds_of = |node: usize| {
            let half_size = self.direction.turn_size(half_sizes[node]);
            Rect::around(layout.centers[node], half_size).map_corners(unscale)
        };
        let whole =
            (1..boxes.len()).map(bounds_of).fold(bounds_of(0), |whole, next| whole.union(next));
        let origin = whole.origin();
        let coordinates = |position: Point| {
            let offset = unscale(position) - origin;
            [offset.x, offset.y]
        };

        for (node, placed) in boxes.iter_mut().enumerate() {
            let Rect { x0, y0, x1, y1 } = bounds_of(node) - origin.to_vec2();
            placed.bounds = [x0, y0, x1, y1];
            if placed.parent.is_some() {
                let route = layout.edges.get(node);
                placed.edge = Some([coordinates(route.from), coordinates(route.to)]);
            }
        }
    }
}
