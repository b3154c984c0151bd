//! A scene as SVG. Colours are attributes and not CSS, which every editor understands.

mod items;

use std::collections::{BTreeMap, BTreeSet};
use std::mem::discriminant;

use svg::node::element::{Definitions, Group, Rectangle, Title};
use svg::node::{Blob, Text as Escaped};
use svg::{Document, Node};

use crate::choices::TextMode;
use crate::error::Result;
use crate::geometry::{Outline, PathEl};
use crate::options::StyleSheet;
use crate::render::decimal::{Decimal, fine, short};
use crate::render::picture::cascade::{self, Cascade, Overrides};
use crate::render::picture::paths::commands;
use crate::scene::{Item, Scene};
use crate::style::{Class, Color, Part, Variety};
use crate::typeset::{Glyph, UNITS};
use items::Painter;

const FONT_FAMILY: &str = "Latin Modern Roman, CMU Serif, NewComputerModern, serif";

/// Up to this many, each glyph is a path of its own, since notebooks and wikis strip `<use>` from an SVG.
/// Past it, the paths would make the file several megabytes.
const MAX_INLINE_GLYPHS: usize = 5000;

/// A guess, so that a string seldom has to grow.
const BYTES_PER_ITEM: usize = 700;

/// The outlines that text refers to: each a font size in tenths of a point, and a glyph.
pub type Glyphs = BTreeSet<(u16, Glyph)>;

/// A whole SVG file.
pub fn document(scene: &Scene, mode: TextMode) -> Result<Document> {
    let (mut document, glyphs) = draw(scene, mode, false)?;
    let style = scene.frame.style_sheet.as_ref().map(style_element);
    if !glyphs.is_empty() || style.is_some() {
        let definitions = style.into_iter().fold(definitions(&glyphs), Definitions::add);
        if let Some(children) = document.get_children_mut() {
            children.insert(2, definitions.into());
        }
    }
    Ok(document)
}

pub fn style_element(sheet: &StyleSheet) -> Blob {
    Blob::new(format!("<style>\n{}</style>", Escaped::new(cascade::scoped(sheet).0)))
}

/// The drawing, and the glyphs that it needs defined. In a gallery, all drawings share their glyphs, and
/// a node's title has its pair.
pub fn draw(scene: &Scene, mode: TextMode, in_a_gallery: bool) -> Result<(Document, Glyphs)> {
    let (size, page) = (scene.frame.bounds.size(), scene.frame.page_size());
    let mut document = Document::new()
        .set("width", format!("{}pt", fine(page.width)))
        .set("height", format!("{}pt", fine(page.height)))
        .set("viewBox", format!("0 0 {} {}", fine(size.width), fine(size.height)))
        .set("role", "img")
        .add(Title::new(scene.title.as_str()))
        .add(Blob::new(format!("<desc>{}</desc>", Escaped::new(scene.description.as_str()))));
    let glyphs: usize =
        scene.items.iter().filter_map(Item::text).map(|text| text.content.len()).sum();
    let shares_glyphs = in_a_gallery || glyphs > MAX_INLINE_GLYPHS;
    if shares_glyphs {
        document.assign("xmlns:xlink", "http://www.w3.org/1999/xlink");
    }
    if mode == TextMode::Live {
        document.assign("font-family", FONT_FAMILY);
        document.assign("xml:space", "preserve");
    }
    if let Some(baseline) = scene.frame.baseline {
        let depth = (scene.frame.bounds.y1 - baseline) * scene.frame.scale;
        document.assign("style", format!("vertical-align:{}pt", fine(-depth)));
    }
    if let Some(color) = scene.frame.background {
        let mut backdrop = Rectangle::new().set("class", "background").set("fill", rgb(color));
        backdrop.assign("width", fine(size.width).to_string());
        backdrop.assign("height", fine(size.height).to_string());
        if let Some(opacity) = color.translucency() {
            backdrop.assign("fill-opacity", fine(opacity).to_string());
        }
        document.append(backdrop);
    }
    let sheet = scene.frame.style_sheet.as_ref();
    if let Some(sheet) = sheet {
        document.assign("class", cascade::scoped(sheet).1);
    }
    let (is_styled, cascade) =
        (sheet.is_some(), sheet.map(|it| Cascade::new(it, scene.frame.background)));
    let mut painter = Painter {
        origin: scene.frame.bounds.origin(),
        mode,
        with_pairs: in_a_gallery,
        shares_glyphs,
        is_styled,
        glyph_ids: Default::default(),
    };
    let is_leaf = |item: &Item| {
        is_styled
            && matches!(item, Item::Body(body) if body.node.as_ref().is_some_and(|it| it.is_leaf))
    };
    // A sheet may tell circles from pills, so with one they are groups of their own.
    let kind =
        |item: &Item| (item.style().class, is_leaf(item), if is_styled { tag(item) } else { "" });
    let mut known_overrides = BTreeMap::new();
    let shares_a_group = |item: &Item, next: &Item| {
        discriminant(item) == discriminant(next)
            && item.style() == next.style()
            && kind(item) == kind(next)
    };
    for run in scene.items.chunk_by(shares_a_group) {
        let (kind @ (own, is_leaf, tag), mut markup) =
            (kind(&run[0]), String::with_capacity(BYTES_PER_ITEM * run.len()));
        let style = *run[0].style();
        let overrides: &Overrides = known_overrides
            .entry((kind, style.fill(), style.stroke(), style.ink()))
            .or_insert_with(|| {
                let stands_for =
                    if own.part == Part::Swatch { Class { part: Part::Node, ..own } } else { own };
                let overrides =
                    |it: &Cascade<'_>| it.overrides(&style, &class(stands_for, true, is_leaf), tag);
                cascade.as_ref().map(overrides).unwrap_or_default()
            });
        let ink = rgb(style.ink());
        // Items are written as text: as elements, each with a hash map, they cost most of a batch's time.
        for item in run {
            let _infallible = painter.item(&mut markup, item, &ink, overrides);
        }
        markup.pop();
        let mut group = group(class(own, is_styled, is_leaf), &run[0]);
        let own_style = if let Item::Body(_) = run[0] {
            String::new()
        } else {
            overrides.shape.clone() + &overrides.text
        };
        if !own_style.is_empty() {
            group.assign("style", own_style);
        }
        document.append(group.add(Blob::new(markup)));
    }
    Ok((document, painter.glyph_ids.into_keys().collect()))
}

pub fn definitions(glyphs: &Glyphs) -> Definitions {
    glyphs.iter().fold(Definitions::new(), |definitions, &(size, glyph)| {
        let path = glyph_path(glyph);
        let size = short(f64::from(size) / 10.0);
        let scale = Decimal::<4>(size.0 / UNITS);
        definitions.add(Blob::new(format!(
            r#"<path id="{glyph}-{size}" transform="scale({scale})" d="{path}"/>"#
        )))
    })
}

fn glyph_path(glyph: Glyph) -> &'static str {
    glyph
        .outline()
        .map_or("", |outline| outline.path_data.get_or_init(|| path_data(&outline.elements)))
}

fn path_data(elements: &[PathEl]) -> String {
    let mut data = String::new();
    for (letter, points) in commands(elements, ['M', 'L', 'C', 'Z']) {
        data.push(letter);
        for (index, position) in points.enumerate() {
            if index > 0 {
                data.push(' ');
            }
            short(position.x).push_to(&mut data);
            data.push(' ');
            short(position.y).push_to(&mut data);
        }
    }
    data
}

/// The element that draws an item.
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

fn rgb(color: Color) -> String {
    format!("#{}", color.hex())
}

/// A style sheet gets every class that fits. A plain figure has as few as tell its parts apart.
fn class(Class { part, variety }: Class, is_styled: bool, is_leaf: bool) -> String {
    let name = part.name().replace(' ', "-");
    let mark = variety.map(|variety| match variety {
        Variety::Type(kind) => format!("type-{kind}"),
        Variety::New => "new".into(),
        Variety::Highlight(ordinal, _) => format!("highlight highlight-{ordinal}"),
    });
    let is_only_a_colour =
        matches!((part, variety), (Part::Node | Part::Dot, Some(Variety::Type(_) | Variety::New)));
    let family = match part {
        Part::Dot | Part::Folded | Part::Plain => Some("node"),
        Part::EdgeLabel | Part::Note | Part::Pair | Part::Legend => Some("label"),
        _ => None,
    };
    let name = Some(&*name).filter(|_| is_styled || !is_only_a_colour);
    let classes = [family.filter(|_| is_styled), name, is_leaf.then_some("leaf"), mark.as_deref()];
    classes.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn group(class: String, first: &Item) -> Group {
    let style = first.style();
    // In a group of edges, the fill is that of the arrowheads.
    let fill = match first {
        Item::Body(_) => style.fill(),
        Item::Edge(_) => style.stroke(),
        // A group of rules looks like one of edges. A path with no fill says so itself.
        Item::Path(_) => style.fill().or(style.stroke()),
        Item::Text(_) => Some(style.ink()),
    };
    let mut group = Group::new().set("class", class).set("fill", fill.map_or("none".into(), rgb));
    if let Some(stroke) = style.stroke() {
        group.assign("stroke", rgb(stroke));
        group.assign("stroke-width", fine(style.line_width).to_string());
    }
    if let Some([on, off]) = style.dashes() {
        group.assign("stroke-dasharray", format!("{} {}", fine(on), fine(off)));
    }
    group
}
