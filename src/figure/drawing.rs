//! A tree measured, laid out and turned to face its direction.

use super::caption::Caption;
use super::{Content, check_picture};
use crate::error::Result;
use crate::geometry::{Point, Rect, point};
use crate::layout::{self, Footprint, Placement, Spacing};
use crate::options::{Direction, Options, Theme};
use crate::scene::{
    Align, Disc, FONT_SIZE, Frame, Item, LINE_WIDTH, MARGIN, Mark, NodeInfo, Role, Scene, Text,
    font,
};
use crate::tree::Side;

/// Room for three digits.
const CIRCLE_RADIUS: f64 = 10.5;
const BARE_CIRCLE_RADIUS: f64 = 5.5;
const DOT_RADIUS: f64 = 2.1;
/// Text wider than this stretches its circle into a pill.
const WIDEST_IN_CIRCLE: f64 = 15.1;
const PILL_PADDING: f64 = 5.0;
/// From a dot's centre to its label.
const LABEL_DISTANCE: f64 = 4.8;
/// How far a label may reach past its dot's centre towards the children.
const LABEL_OVERHANG: f64 = 1.5;
/// The room round a label that stands out beside its dot.
const HIGHLIGHT_PADDING: Point = point(2.8, 2.2);
/// The tightest gap that still leaves edges their clearance.
const LEAST_GAP: f64 = 3.0;

/// Where a node's parts are, measured from its centre.
#[derive(Clone, Copy)]
pub struct Parts {
    /// Of the circle, pill or dot, to the middle of its outline.
    pub half_size: Point,
    /// Where a label beside a dot is.
    pub label: Option<Rect>,
    /// All that the node paints.
    pub extent: Rect,
}

/// How a node shows in one panel.
#[derive(Clone, Copy)]
pub struct Showing {
    pub numbered: bool,
    pub mark: Mark,
}

pub struct Drawing<'a> {
    pub content: &'a Content,
    pub options: &'a Options,
    placement: Placement,
    /// Each label's width.
    widths: Vec<f32>,
    /// All that the nodes paint.
    pub bounds: Rect,
}

impl<'a> Drawing<'a> {
    pub fn new(content: &'a Content, options: &'a Options) -> Self {
        let width = |node: usize| {
            let tag = content.tag(node);
            (FONT_SIZE * font::width(&(content.shown(node) + tag), !tag.is_empty())) as f32
        };
        let widths = (0..content.shape.len()).map(width).collect();
        let placement = Placement { centers: Vec::new(), edges: Vec::new() };
        let mut drawing = Self { content, options, placement, widths, bounds: Rect::default() };
        drawing.lay_out(drawing.spacing());
        drawing
    }

    /// A figure by itself: given both a width and a font size, its spacing gives way to meet both.
    pub fn fitted(content: &'a Content, options: &'a Options) -> Self {
        let mut drawing = Self::new(content, options);
        let Some((width, font_size)) = options.width.zip(options.font_size) else { return drawing };
        let target = width.to_points() * FONT_SIZE / font_size.to_points() - 2.0 * MARGIN;
        let usual = drawing.spacing();
        // A label must stay nearer to its own dot than to the next label.
        let least = if drawing.has_dots() { 2.0 * LABEL_DISTANCE } else { LEAST_GAP };
        let (mut tight, mut loose) = (least, target.max(2.0 * least));
        while loose - tight > 1e-4 * tight {
            let gap = (tight * loose).sqrt();
            drawing.lay_out(match options.direction {
                Direction::Down | Direction::Up => Spacing { gap, ..usual },
                Direction::Left | Direction::Right => {
                    Spacing { band: gap + 2.0 * LEAST_GAP, ..usual }
                }
            });
            *(if drawing.bounds.size().x < target { &mut tight } else { &mut loose }) = gap;
        }
        // A lone node cannot be spread, so it is centred.
        let padding = point((target - drawing.bounds.size().x).max(0.0) / 2.0, 0.0);
        drawing.bounds =
            Rect { min: drawing.bounds.min - padding, max: drawing.bounds.max + padding };
        drawing
    }

    pub fn has_dots(&self) -> bool {
        self.options.theme == Theme::Paper
    }

    fn spacing(&self) -> Spacing {
        match (self.has_dots(), self.content.is_bare()) {
            (true, true) => Spacing { gap: 18.0, band: 22.0 },
            (true, false) => Spacing { gap: 17.0, band: 20.0 },
            (false, true) => Spacing { gap: 9.0, band: 15.0 },
            (false, false) => Spacing { gap: 9.0, band: 16.0 },
        }
    }

    fn lay_out(&mut self, spacing: Spacing) {
        let nodes = 0..self.content.shape.len();
        let footprints: Vec<Footprint> = nodes.clone().map(|node| self.footprint(node)).collect();
        let mut placement = layout::place(&self.content.shape, &footprints, spacing);
        for (center, (start, end)) in placement.centers.iter_mut().zip(&mut placement.edges) {
            for place in [center, start, end] {
                *place = self.turn(*place);
            }
        }
        self.placement = placement;
        self.bounds = nodes.map(|node| self.extent(node)).fold(self.extent(0), Rect::union);
    }

    /// From the layout's downward frame to the figure's.
    fn turn(&self, Point { x, y }: Point) -> Point {
        match self.options.direction {
            Direction::Down => point(x, y),
            Direction::Up => point(x, -y),
            Direction::Right => point(y, x),
            Direction::Left => point(-y, x),
        }
    }

    fn turn_back(&self, place: Point) -> Point {
        match self.options.direction {
            Direction::Left => point(place.y, -place.x),
            _ => self.turn(place),
        }
    }

    pub fn parts(&self, node: usize) -> Parts {
        let width = f64::from(self.widths[node]);
        if self.has_dots() {
            let half_size = point(DOT_RADIUS, DOT_RADIUS);
            let label = (width > 0.0).then(|| self.label_beside(node, width));
            let dot = Rect::around(Point::default(), half_size);
            return Parts { half_size, label, extent: label.map_or(dot, |label| label.union(dot)) };
        }
        let radius = if self.content.is_bare() { BARE_CIRCLE_RADIUS } else { CIRCLE_RADIUS };
        let half_width = if width > WIDEST_IN_CIRCLE { width / 2.0 + PILL_PADDING } else { radius };
        let half_size = point(half_width, radius);
        let outline = point(LINE_WIDTH, LINE_WIDTH) * 0.5;
        Parts {
            half_size,
            label: None,
            extent: Rect::around(Point::default(), half_size + outline),
        }
    }

    /// A label stands on its dot's outer side and leans towards the parent, clear of all three edges.
    fn label_beside(&self, node: usize, width: f64) -> Rect {
        let has_tails = self.content.has_own_labels() || self.widths[node] > 100.0;
        let height = if has_tails { font::DIGIT_HEIGHT + 2.0 * font::DESCENT } else { 0.72 };
        let half_size = point(width, height * FONT_SIZE) * 0.5;
        let turned = self.turn_back(half_size);
        let (along, across) = (turned.x.abs(), turned.y.abs());
        let is_leaf = self.content.shape.children(node).is_none();
        let lean = match self.options.direction {
            Direction::Down | Direction::Up => LABEL_OVERHANG - across,
            _ if is_leaf => 0.0,
            _ => (FONT_SIZE / 4.0 - across).min(0.0),
        };
        let center = match self.content.shape.side(node) {
            Side::Root => point(0.0, -LABEL_DISTANCE - across),
            Side::Type => point(-LABEL_DISTANCE - along, lean),
            Side::Order => point(LABEL_DISTANCE + along, lean),
        };
        Rect::around(self.turn(center), half_size)
    }

    fn footprint(&self, node: usize) -> Footprint {
        let Parts { half_size, label, extent } = self.parts(node);
        let turned =
            |rect: Rect| Rect::spanning(self.turn_back(rect.min), self.turn_back(rect.max));
        let core = self.turn_back(point(half_size.x - half_size.y, 0.0));
        let label_corner = label.filter(|_| node != 0).map(turned).map(|label| {
            point(if label.min.x > 0.0 { label.min.x } else { label.max.x }, label.max.y)
        });
        Footprint {
            radius: half_size.y + if self.has_dots() { 0.0 } else { LINE_WIDTH / 2.0 },
            core: point(core.x.abs(), core.y.abs()),
            extent: turned(extent),
            label_corner,
            // An edge that misses a dot's centre looks detached from it.
            most_slide: if self.has_dots() { 0.0 } else { 0.7 * half_size.y },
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
        if self.has_dots() { Role::Dot(mark) } else { Role::Node(mark) }
    }

    pub fn caption(&self) -> Option<Caption> {
        Caption::under(self.bounds, self.content.caption.as_deref())
    }

    pub fn frame(&self) -> Frame {
        let painted =
            self.caption().map_or(self.bounds, |caption| caption.extent.union(self.bounds));
        Frame::new(painted, self.options)
    }

    pub fn scene(&self) -> Result<Scene> {
        check_picture(self.content.shape.len())?;
        let marks = self.content.marks(self.options.theme);
        let mut items = Vec::with_capacity(2 * marks.len());
        self.paint(&mut items, Point::default(), None, |node| Showing {
            numbered: true,
            mark: marks[node],
        });
        items.extend(self.caption().map(|caption| caption.item));
        Ok(Scene { frame: self.frame(), title: self.content.title(), items })
    }

    /// Adds the tree to `items`, with its root at `root`.
    pub fn paint(
        &self,
        items: &mut Vec<Item>,
        root: Point,
        panel: Option<usize>,
        showing: impl Fn(usize) -> Showing,
    ) {
        let content = self.content;
        let mut labels = Vec::new();
        for node in 0..content.shape.len() {
            let (Showing { numbered, mark }, tag) = (showing(node), content.tag(node));
            let (center, parts) = (root + self.center(node), self.parts(node));
            let shown = if numbered { content.shown(node) + tag } else { tag.into() };
            let title =
                match numbered.then(|| content.whole(node)).filter(|whole| !whole.is_empty()) {
                    Some(whole) => whole.into_owned() + tag,
                    None => content.shape.side(node).name().into(),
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
            let info = NodeInfo { panel, index: node, title, pair: content.pair(node) };
            items.push(Item::Disc(Box::new(Disc {
                center,
                half_size,
                role,
                text,
                node: Some(info),
            })));
        }
        items.extend(content.shape.edges().map(|(_, child)| {
            let (from, to) = self.edge(child);
            Item::Arrow { from: root + from, to: root + to }
        }));
        items.extend(labels);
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
