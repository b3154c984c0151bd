//! Gathers a scene's items (its nodes, edges and texts) into SVG groups.
//!
//! Consecutive items of one kind and style share a `<g>`, which carries their colours and their CSS classes.
//! `items` writes what is inside it.

use std::collections::BTreeMap;
use std::mem::discriminant;

use svg::node::Blob;
use svg::node::element::Group;
use svg::{Document, Node};

use super::items::Painter;
use crate::geometry::Outline;
use crate::render::decimal::fine;
use crate::render::picture::cascade::{Cascade, Overrides};
use crate::scene::{Item, Scene};
use crate::style::{Class, Color, Part, Style, Variety};

/// A guess, so that a string seldom has to grow.
const BYTES_PER_ITEM: usize = 700;

/// What a CSS selector can tell about an item.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kind {
    /// Which part of the figure it is, and its *variety*: why it is emphasised, if it is.
    class: Class,
    is_leaf: bool,
    /// The name of its SVG element.
    tag: &'static str,
}

impl Kind {
    /// A style sheet may tell leaves from parents and one shape from another. Without one (`is_styled` is false),
    /// only the class matters.
    fn of(item: &Item, is_styled: bool) -> Self {
        let class = item.style().class;
        if !is_styled {
            return Self { class, is_leaf: false, tag: "" };
        }
        let is_leaf =
            matches!(item, Item::Body(body) if body.node.as_ref().is_some_and(|node| node.is_leaf));
        Self { class, is_leaf, tag: tag(item) }
    }

    /// Returns the `class` attribute. With a style sheet it has every class that fits. Otherwise it has only
    /// enough to tell the figure's parts apart.
    fn classes(self, is_styled: bool) -> String {
        let Class { part, variety } = self.class;
        let mut classes: Vec<String> = Vec::new();
        if is_styled {
            match part {
                Part::Dot | Part::Folded | Part::Plain => classes.push("node".into()),
                Part::EdgeLabel
                | Part::Note
                | Part::Pair
                | Part::Legend
                | Part::RegionLabel
                | Part::BraceLabel
                | Part::LevelLabel
                | Part::Cell => classes.push("label".into()),
                _ => {}
            }
        }

        let is_only_a_color = matches!(part, Part::Node | Part::Dot)
            && matches!(variety, Some(Variety::Type(_) | Variety::New));
        if is_styled || !is_only_a_color {
            classes.push(part.name().replace(' ', "-"));
        }
        if self.is_leaf {
            classes.push("leaf".into());
        }
        match variety {
            Some(Variety::Type(number)) => classes.push(format!("type-{number}")),
            Some(Variety::New) => classes.push("new".into()),
            Some(Variety::Highlight { ordinal, .. }) => {
                classes.push(format!("highlight highlight-{ordinal}"))
            }
            None => {}
        }
        classes.join(" ")
    }

    fn overrides(mut self, style: &Style, cascade: &Cascade<'_>) -> Overrides {
        // A legend's swatch must look like the nodes that it stands for.
        if self.class.part == Part::Swatch {
            self.class.part = Part::Node;
        }
        let is_styled = true;
        cascade.overrides(style, &self.classes(is_styled), self.tag)
    }
}

/// Appends all of the scene's items to `document`.
pub fn append_items(document: &mut Document, scene: &Scene, painter: &mut Painter) {
    let sheet = scene.frame.style_sheet.as_ref();
    let is_styled = sheet.is_some();
    let cascade = sheet.map(|sheet| Cascade::new(sheet, scene.frame.background));
    let mut known_overrides = BTreeMap::new();
    let shares_a_group = |item: &Item, next: &Item| {
        discriminant(item) == discriminant(next)
            && item.style() == next.style()
            && Kind::of(item, is_styled) == Kind::of(next, is_styled)
    };

    for items in scene.items.chunk_by(shares_a_group) {
        let first = &items[0];
        let kind = Kind::of(first, is_styled);
        let style = first.style();
        let key = (kind, style.fill(), style.stroke(), style.ink());
        let overrides = known_overrides.entry(key).or_insert_with(|| match &cascade {
            Some(cascade) => kind.overrides(style, cascade),
            None => Overrides::default(),
        });

        let ink = hex_color(style.ink());
        let mut markup = String::with_capacity(BYTES_PER_ITEM * items.len());
        for item in items {
            let _infallible = painter.item(&mut markup, item, &ink, overrides);
        }
        // The group adds the last line break itself.
        markup.pop();

        let group = empty_group(first, kind.classes(is_styled), overrides);
        document.append(group.add(Blob::new(markup)));
    }
}

pub fn hex_color(color: Color) -> String {
    format!("#{}", color.hex())
}

/// Returns a group with the attributes for items like `first`.
fn empty_group(first: &Item, classes: String, overrides: &Overrides) -> Group {
    let style = first.style();
    // In a group of edges, the fill is that of the arrowheads.
    let fill = match first {
        Item::Body(_) => style.fill(),
        Item::Edge(_) => style.stroke(),
        // A group of ruled lines gets the same attributes as one of edges. A path with no fill overrides this itself.
        Item::Path(_) => style.fill().or(style.stroke()),
        Item::Text(_) => Some(style.ink()),
    };

    let mut group =
        Group::new().set("class", classes).set("fill", fill.map_or("none".into(), hex_color));
    if let Some(stroke) = style.stroke() {
        group.assign("stroke", hex_color(stroke));
        group.assign("stroke-width", fine(style.line_width).to_string());
    }
    if let Some([dash, gap]) = style.dashes() {
        group.assign("stroke-dasharray", format!("{} {}", fine(dash), fine(gap)));
    }

    // A body, which is a shape with any label, has its overrides on its own shape and label.
    if !matches!(first, Item::Body(_)) {
        let declarations = overrides.shape.clone() + &overrides.text;
        if !declarations.is_empty() {
            group.assign("style", declarations);
        }
    }
    group
}

/// Returns the name of the element that draws an item.
fn tag(item: &Item) -> &'static str {
    match item {
        Item::Body(body) => match body.outline {
            Outline::Circle { .. } => "circle",
            Outline::Ellipse { .. } => "ellipse",
            Outline::Rectangle { .. } => "rect",
            Outline::Polygon(_) => "polygon",
        },
        Item::Path(path) if path.as_line().is_none() => "path",
        Item::Edge(_) | Item::Path(_) => "line",
        Item::Text(_) => "text",
    }
}
