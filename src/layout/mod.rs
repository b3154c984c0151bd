//! Places any tree whose node sizes are known. It knows nothing of numbers or fonts.
//!
//! Layout always grows downwards: x runs along a row, and y from parent to child.

mod boxes;
mod compact;
mod contour;
mod edge_labels;
mod edges;
mod footprint_table;
mod links;
mod obstacles;
mod packing;
mod tidy;
mod tiers;
mod walker;

pub use boxes::{PlacedBox, TidyLayout};
pub use compact::{AvailableSpace, Compact};
pub use links::{LinkEnd, LinkRoute, LinkRouter};
pub use obstacles::{Obstacles, Solid};
pub use tidy::Tidy;
pub use tiers::place_in_rows;

use rustc_hash::FxHashMap;

use crate::geometry::{Point, Rect, RectExt, Route, Silhouette, Size, Vec2, vec2};
use crate::style::EdgeShape;
use crate::tree::{Padded, Place, Topology};

/// How far an edge stays from its own parent's label.
const LABEL_CLEARANCE: f64 = 1.0;
/// Flatter edges than this are hard to follow.
const MIN_SLOPE: f64 = 0.45;
/// Over a blank node, a roof still looks like one.
pub const MIN_ROOF_HALF_WIDTH: f64 = 3.0;

pub trait Arrangement {
    fn place(&self, tree: &SizedTree<'_>, spacing: Spacing) -> Placement;
}

pub trait Footprints {
    /// The room that a node takes, if any label that stands beside it is on `side`. `None` asks for
    /// the room to leave in an empty place.
    fn footprint(&self, node: Option<usize>, side: LabelSide) -> Footprint;

    /// Whether it is no node, and only keeps the way free for the edge to its child.
    fn is_edge_spacer(&self, _: usize) -> bool {
        false
    }
}

/// A tree as an arrangement sees it. A blank leaf stands in each empty place, to keep its room.
pub struct SizedTree<'a> {
    padded: Padded<'a>,
    nodes: &'a dyn Footprints,
}

impl SizedTree<'_> {
    fn shape(&self) -> &Topology {
        &self.padded.topology
    }

    fn is_blank(&self, node: usize) -> bool {
        self.padded.source(node).is_none()
    }

    fn footprint(&self, node: usize, side: LabelSide) -> Footprint {
        self.nodes.footprint(self.padded.source(node), side)
    }

    fn is_edge_spacer(&self, node: usize) -> bool {
        self.padded.source(node).is_some_and(|node| self.nodes.is_edge_spacer(node))
    }

    /// Drops the blanks from a list with an item for each node.
    fn drop_blanks<T>(&self, items: &mut Vec<T>) {
        let mut nodes = 0..;
        items.retain(|_| nodes.next().is_some_and(|node| !self.is_blank(node)));
    }
}

pub fn place(
    arrangement: &dyn Arrangement,
    shape: &Topology,
    nodes: &dyn Footprints,
    spacing: Spacing,
) -> Placement {
    let tree = SizedTree { padded: shape.padded(), nodes };
    let mut placement = arrangement.place(&tree, spacing);
    if tree.padded.has_blanks() {
        tree.drop_blanks(&mut placement.centers);
        tree.drop_blanks(&mut placement.edges);
        tree.drop_blanks(&mut placement.label_sides);
        let source = |child: usize| tree.padded.source(child).expect("no edge leads to a blank");
        placement.edge_labels.iter_mut().for_each(|(child, _)| *child = source(*child));
        placement.bent =
            placement.bent.drain().map(|(child, route)| (source(child), route)).collect();
    }
    placement
}

/// The layout chooses this, since it knows where the edges run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LabelSide {
    Above,
    Left,
    Right,
}

impl LabelSide {
    pub fn mirrored_if(self, is_mirrored: bool) -> Self {
        match self {
            Self::Left if is_mirrored => Self::Right,
            Self::Right if is_mirrored => Self::Left,
            _ => self,
        }
    }

    /// The side away from most of a node's siblings.
    fn outer(Place { index, count }: Place) -> Self {
        match count {
            0 => Self::Above,
            _ if index == 0 || index < count / 2 => Self::Left,
            _ => Self::Right,
        }
    }
}

/// The room that a node takes, measured from its centre.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Footprint {
    /// The shape that edges attach to.
    pub body: Silhouette,
    /// The body together with the text beside it.
    pub extent: Rect,
    /// The text on its left and on its right, which its own edges must pass.
    pub beside: [Option<Rect>; 2],
    /// The size of the text on the edge to it.
    pub edge_label: Option<Size>,
    /// How the edge to it runs.
    pub edge_shape: EdgeShape,
    /// How far from the core an edge may aim, to get past a neighbour.
    pub max_slide: f64,
}

impl Footprint {
    /// A rectangle, which edges meet in the middle of its top and of its bottom.
    pub fn of_box(half_size: Vec2) -> Self {
        Self {
            body: Silhouette::of_box(half_size),
            extent: Rect::around(Point::ZERO, half_size),
            beside: [None; 2],
            edge_label: None,
            edge_shape: EdgeShape::Straight,
            max_slide: 0.0,
        }
    }

    pub fn mirrored_if(self, is_mirrored: bool) -> Self {
        let flipped = |rect: Rect| Rect::new(-rect.x1, rect.y0, -rect.x0, rect.y1);
        let [left, right] = self.beside;
        if is_mirrored {
            Self {
                extent: flipped(self.extent),
                beside: [right, left].map(|it| it.map(flipped)),
                ..self
            }
        } else {
            self
        }
    }

    pub fn with_edge_shape(self, edge_shape: EdgeShape) -> Self {
        let roof_half_width = Self { edge_shape, ..self }.roof_half_width();
        Self {
            edge_shape,
            extent: self.extent.union(Rect::around(Point::ZERO, vec2(roof_half_width, 0.0))),
            ..self
        }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self {
            body: self.body.scaled(factor),
            edge_shape: self.edge_shape,
            extent: self.extent.scale_from_origin(factor),
            beside: self.beside.map(|side| side.map(|text| text.scale_from_origin(factor))),
            edge_label: self.edge_label.map(|size| size * factor),
            max_slide: self.max_slide * factor,
        }
    }

    /// Half the width of the base of its roof, or 0 if it has none.
    fn roof_half_width(&self) -> f64 {
        if self.edge_shape == EdgeShape::Roof {
            self.body.half_width.max(MIN_ROOF_HALF_WIDTH)
        } else {
            0.0
        }
    }

    /// How far the body extends towards the other node of an edge.
    fn depth(&self, role: Role) -> f64 {
        self.core_depth(role) + self.body.radius
    }

    /// How far the core extends towards the other node of an edge.
    fn core_depth(&self, role: Role) -> f64 {
        if role == Role::Parent { self.body.core.y1 } else { -self.body.core.y0 }
    }

    /// Where a ray leaves the body, if it starts `aim` from the centre towards the edge's other node, and points
    /// along `run`. Here y grows towards that node.
    fn outline_crossing(&self, role: Role, aim: f64, run: Vec2) -> Vec2 {
        self.body.ray_exit(self.core_depth(role), aim, run)
    }
}

/// The ends of the edge to a child that stands at `offset` from its parent.
fn straight_edge(parent: &Footprint, child: &Footprint, offset: Vec2) -> (Vec2, Vec2) {
    if offset.y == 0.0 {
        let way = offset.normalize();
        return (way * parent.body.half_width, offset - way * child.body.half_width);
    }
    let (start, end) = (parent.core_depth(Role::Parent), child.core_depth(Role::Child));
    let run = (offset - vec2(0.0, start + end)).normalize();
    (
        parent.outline_crossing(Role::Parent, start, run),
        offset - child.outline_crossing(Role::Child, end, run),
    )
}

/// Which end of an edge a node is at.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Parent,
    Child,
}

#[derive(Debug, Clone, Copy)]
pub struct Spacing {
    /// The least room between neighbours on a row.
    pub gap: f64,
    /// The least room between rows.
    pub band: f64,
}

#[derive(Default)]
pub struct Placement {
    pub centers: Vec<Point>,
    /// Where the edge to each node starts and ends. The root's entry means nothing.
    pub edges: Vec<(Point, Point)>,
    /// The edges that are not straight, by their child.
    pub bent: FxHashMap<usize, Route>,
    pub label_sides: Vec<LabelSide>,
    /// Where the text on an edge is, by the edge's child in rising order.
    pub edge_labels: Vec<(usize, Rect)>,
}

impl Placement {
    pub fn route(&self, child: usize) -> Route {
        let (start, end) = self.edges[child];
        self.bent.get(&child).cloned().unwrap_or(Route::straight(start, end))
    }

    fn set_route(&mut self, child: usize, route: Route) {
        self.edges[child] = (route.from, route.to);
        if !route.is_straight() {
            self.bent.insert(child, route);
        } else if !self.bent.is_empty() {
            self.bent.remove(&child);
        }
    }

    /// Moves every point by `map`, which keeps lines level or upright if they are.
    pub fn map(&mut self, map: impl Fn(Point) -> Point) {
        for (center, (start, end)) in self.centers.iter_mut().zip(&mut self.edges) {
            [center, start, end].into_iter().for_each(|place| *place = map(*place));
        }
        self.bent.values_mut().for_each(|route| *route = std::mem::take(route).mapped(&map));
        self.edge_labels.iter_mut().for_each(|(_, room)| *room = room.map_corners(&map));
    }
}
