//! A tree measured, laid out and turned to face its direction.

use super::caption::Caption;
use super::check_picture;
use super::frame::{MARGIN, frame};
use crate::error::Result;
use crate::geometry::{Point, Rect, point};
use crate::layout::{Arrangement, Footprint, Footprints, LabelSide, Placement, Spacing, Tidy};
use crate::options::Options;
use crate::scene::{Align, Disc, FONT_SIZE, Frame, Item, Mark, NodeInfo, Role, Scene, Text, font};
use crate::select::MarkedTree;
use crate::theme::{Look, NodeFacts, Parts};

/// The room round a label that stands out beside its dot.
const HIGHLIGHT_PADDING: Point = point(2.8, 2.2);
/// How much more than a gap the room between rows must be, to hold an arrowhead.
const ARROW_ROOM: f64 = 6.0;

/// How a node shows in one panel.
#[derive(Clone, Copy)]
pub struct Showing {
    pub numbered: bool,
    pub mark: Mark,
}

pub struct Drawing<'a> {
    pub tree: &'a MarkedTree,
    pub options: &'a Options,
    look: &'static dyn Look,
    placement: Placement,
    /// Each label's width.
    widths: Vec<f32>,
    /// All that the nodes paint.
    pub bounds: Rect,
}

impl<'a> Drawing<'a> {
    pub fn new(tree: &'a MarkedTree, options: &'a Options) -> Self {
        let width = |node: usize| {
            let tag = tree.tag(node);
            (FONT_SIZE * font::width(&(tree.shown(node) + tag), !tag.is_empty())) as f32
        };
        let widths = (0..tree.shape.len()).map(width).collect();
        let (look, placement) = (options.theme.look(), Placement::default());
        let mut drawing = Self { tree, options, look, placement, widths, bounds: Rect::default() };
        drawing.lay_out(drawing.spacing());
        drawing
    }

    /// A figure by itself: given both a width and a font size, its spacing gives way to meet both.
    pub fn fitted(tree: &'a MarkedTree, options: &'a Options) -> Self {
        let mut drawing = Self::new(tree, options);
        let Some((width, font_size)) = options.width.zip(options.font_size) else { return drawing };
        let target = width.to_points() * FONT_SIZE / font_size.to_points() - 2.0 * MARGIN;
        let (usual, least) = (drawing.spacing(), drawing.look.least_gap());
        let (mut tight, mut loose) = (least, target.max(2.0 * least));
        while loose - tight > 1e-4 * tight {
            let gap = (tight * loose).sqrt();
            drawing.lay_out(match options.direction.is_sideways() {
                false => Spacing { gap, ..usual },
                true => Spacing { band: gap + ARROW_ROOM, ..usual },
            });
            *(if drawing.bounds.size().x < target { &mut tight } else { &mut loose }) = gap;
        }
        // A lone node cannot be spread, so it is centred.
        let padding = point((target - drawing.bounds.size().x).max(0.0) / 2.0, 0.0);
        drawing.bounds = drawing.bounds.padded(padding);
        drawing
    }

    fn spacing(&self) -> Spacing {
        self.look.spacing(self.tree.is_bare())
    }

    fn lay_out(&mut self, spacing: Spacing) {
        let mut placement = Tidy.place(&self.tree.shape, self, spacing);
        for (center, (start, end)) in placement.centers.iter_mut().zip(&mut placement.edges) {
            for place in [center, start, end] {
                *place = self.options.direction.turn(*place);
            }
        }
        self.placement = placement;
        let extents = (0..self.tree.shape.len()).map(|node| self.extent(node));
        self.bounds = extents.fold(self.extent(0), Rect::union);
    }

    pub fn parts(&self, node: usize) -> Parts {
        self.parts_with_label_on(self.label_side(node), node)
    }

    fn parts_with_label_on(&self, label_side: LabelSide, node: usize) -> Parts {
        self.look.parts(NodeFacts {
            label_width: self.widths[node].into(),
            // A label this wide is an elided number, with its length in brackets.
            has_tails: self.tree.has_own_labels() || self.widths[node] > 100.0,
            label_side,
            is_leaf: self.tree.shape.children(node).is_none(),
            is_bare: self.tree.is_bare(),
            direction: self.options.direction,
        })
    }

    pub fn label_side(&self, node: usize) -> LabelSide {
        self.placement.label_sides[node]
    }

    pub fn marks(&self) -> Vec<Mark> {
        let palette = self.options.theme.palette();
        match palette.colors_types {
            true => self.tree.types().into_iter().map(|kind| palette.mark_of_type(kind)).collect(),
            false => vec![Mark::Plain; self.tree.shape.len()],
        }
    }

    pub fn center(&self, node: usize) -> Point {
        self.placement.centers[node]
    }

    /// All that a node paints.
    pub fn extent(&self, node: usize) -> Rect {
        self.parts(node).extent.shifted(self.center(node))
    }

    /// The start and the end of the edge to `child`.
    pub fn edge(&self, child: usize) -> (Point, Point) {
        self.placement.edges[child]
    }

    pub fn role(&self, mark: Mark) -> Role {
        self.look.role(mark)
    }

    pub fn caption(&self) -> Option<Caption> {
        Caption::under(self.bounds, self.tree.caption.as_deref())
    }

    pub fn frame(&self) -> Frame {
        let painted =
            self.caption().map_or(self.bounds, |caption| caption.extent.union(self.bounds));
        frame(painted, self.options)
    }

    pub fn scene(&self) -> Result<Scene> {
        check_picture(self.tree.shape.len())?;
        let marks = self.marks();
        let mut items = Vec::with_capacity(2 * marks.len());
        self.paint(&mut items, Point::default(), None, |node| Showing {
            numbered: true,
            mark: marks[node],
        });
        items.extend(self.caption().map(|caption| caption.item));
        Ok(Scene { frame: self.frame(), title: self.tree.title(), items })
    }

    /// Adds the tree to `items`, with its root at `root`.
    pub fn paint(
        &self,
        items: &mut Vec<Item>,
        root: Point,
        panel: Option<usize>,
        showing: impl Fn(usize) -> Showing,
    ) {
        let tree = self.tree;
        let mut labels = Vec::new();
        for node in 0..tree.shape.len() {
            let (Showing { numbered, mark }, tag) = (showing(node), tree.tag(node));
            let (center, parts) = (root + self.center(node), self.parts(node));
            let shown = if numbered { tree.shown(node) + tag } else { tag.into() };
            let title = match numbered.then(|| tree.whole(node)).filter(|whole| !whole.is_empty()) {
                Some(whole) => whole.into_owned() + tag,
                None => tree.shape.side(node).name().into(),
            };
            let text = |at: Point, role: Role| Text {
                tagged: !tag.is_empty(),
                ..Text::level_with(at, Align::Middle, shown, role)
            };
            let (role, half_size) = (self.role(mark), parts.half_size);
            let text = match parts.label.map(|label| label.shifted(center)) {
                _ if !numbered && tag.is_empty() || self.widths[node] == 0.0 => None,
                None => Some(text(center, role)),
                Some(label) => {
                    labels.push(label_item(label, text(label.center(), Role::Label), mark, center));
                    None
                }
            };
            let info = NodeInfo { panel, index: node, title, pair: tree.pair(node) };
            items.push(Item::Disc(Box::new(Disc {
                center,
                half_size,
                role,
                text,
                node: Some(info),
            })));
        }
        items.extend(tree.shape.edges().map(|(_, child)| {
            let (from, to) = self.edge(child);
            Item::Arrow { from: root + from, to: root + to }
        }));
        items.extend(labels);
    }
}

impl Footprints for Drawing<'_> {
    fn footprint(&self, node: usize, side: LabelSide) -> Footprint {
        let Parts { half_size, rim, label, extent, most_slide } =
            self.parts_with_label_on(side, node);
        let direction = self.options.direction;
        let turned = |rect: Rect| {
            Rect::spanning(direction.turn_back(rect.min), direction.turn_back(rect.max))
        };
        let label_corner = label.filter(|_| side != LabelSide::Above).map(turned).map(|label| {
            point(if label.min.x > 0.0 { label.min.x } else { label.max.x }, label.max.y)
        });
        Footprint {
            radius: half_size.y + rim,
            core: direction.turn_size(point(half_size.x - half_size.y, 0.0)),
            extent: turned(extent),
            label_corner,
            most_slide,
        }
    }
}

/// A label beside the dot at `dot`, in the room kept for it.
fn label_item(room: Rect, mut text: Text, mark: Mark, dot: Point) -> Item {
    if mark == Mark::Fresh {
        text.role = Role::Node(mark);
        let half_size = room.size() * 0.5 + HIGHLIGHT_PADDING;
        let half_size = point(half_size.x.max(half_size.y), half_size.y);
        // It moves out to leave the dot its usual room.
        let away =
            |low: f64, high: f64, dot: f64| f64::from(i8::from(low > dot) - i8::from(high < dot));
        let growth = half_size - room.size() * 0.5 - point(1.0, 1.0);
        let shift = point(
            away(room.min.x, room.max.x, dot.x) * growth.x,
            away(room.min.y, room.max.y, dot.y) * growth.y,
        );
        let center = room.center() + shift;
        text.at = text.at + shift;
        return Item::Disc(Box::new(Disc {
            center,
            half_size,
            role: text.role,
            text: Some(text),
            node: None,
        }));
    }
    // Held by the end nearest the dot, it stays close when another font sets it wider or narrower.
    if room.min.x > dot.x {
        (text.at.x, text.align) = (room.min.x, Align::Start);
    } else if room.max.x < dot.x {
        (text.at.x, text.align) = (room.max.x, Align::End);
    }
    Item::Text(text)
}
