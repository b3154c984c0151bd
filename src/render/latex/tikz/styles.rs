//! The styles of a TikZ picture: one for each look, named by its class and ending with the document's own.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::anchors::is_a_path;
use crate::render::decimal::{Decimal, fine};
use crate::render::latex::document::ColorNames;
use crate::render::latex::text::font_switches;
use crate::scene::{Arrow, Frame, Item, Scene};
use crate::style::{Class, LINE_WIDTH, Part, Style, Tips, Variety};
use crate::text::letters;
use crate::typeset::{FONT_SIZE, LINE_PITCH};

/// A style that is longer than this goes on in the next line.
const LINE_LENGTH: usize = 110;

/// The scales at which TikZ's plain tip, whose size is nearly fixed, suits the nodes.
const PLAIN_TIPS: RangeInclusive<f64> = 0.7..=1.1;

/// What TikZ makes of an item.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Line(Tips),
    /// A node that is a circle, unless it says that it is a pill.
    Circle,
    Rectangle,
    /// A path, with any label as a node on it.
    Path,
    Text,
}

impl Form {
    fn of(item: &Item) -> Self {
        match item {
            Item::Edge(edge) => Self::Line(edge.tips),
            Item::Path(path) if path.is_only_stroked() => Self::Line(Tips::NONE),
            Item::Path(_) => Self::Path,
            Item::Text(_) => Self::Text,
            Item::Body(body) if is_a_path(body.outline) => Self::Path,
            Item::Body(body) if body.outline.is_round() => Self::Circle,
            Item::Body(_) => Self::Rectangle,
        }
    }
}

/// What the items of one look have in common. The first of them decides.
#[derive(Clone, Copy)]
pub struct Usual {
    style: Style,
    form: Form,
    pub diameter: f64,
    /// `None` unless it is a node of a tree.
    rim: Option<f64>,
    has_text: bool,
}

/// The looks of each class.
pub struct Styles(BTreeMap<Class, Vec<Usual>>);

fn position(looks: &[Usual], item: &Item) -> Option<usize> {
    looks.iter().position(|usual| usual.style == *item.style() && usual.form == Form::of(item))
}

/// A class's second look has a b after its name, and so on.
fn name_of_look(class: Class, index: usize) -> String {
    if index == 0 { name(class) } else { format!("{} {}", name(class), letters(index)) }
}

fn name(Class { part, variety }: Class) -> String {
    let part = part.name();
    match variety {
        Some(Variety::Type(kind)) => format!("tp {part} {kind}"),
        Some(Variety::New) => format!("tp new {part}"),
        Some(Variety::Highlight(ordinal, _)) => format!("tp {part} highlight {ordinal}"),
        None => format!("tp {part}"),
    }
}

/// The document's own styles, which apply after ours.
pub fn hooks(class: Class) -> Vec<String> {
    let mut names = vec![class.part.name().to_owned()];
    if let Part::Folded | Part::Plain = class.part {
        names.insert(0, "node".into());
    }
    if let Some(Variety::Highlight(ordinal, _)) = class.variety {
        names.extend(["highlight".into(), format!("highlight {ordinal}")]);
    }
    names.iter().map(|name| format!("treeplot {name}/.try")).collect()
}

impl Styles {
    pub fn of(scene: &Scene) -> Self {
        let mut classes = BTreeMap::<Class, Vec<Usual>>::new();
        for item in &scene.items {
            let looks = classes.entry(item.style().class).or_default();
            let index = position(looks, item).unwrap_or_else(|| {
                let body = if let Item::Body(body) = item { Some(body) } else { None };
                looks.push(Usual {
                    style: *item.style(),
                    form: Form::of(item),
                    diameter: body.map_or(0.0, |it| 2.0 * it.outline.radius()),
                    rim: body.and_then(|it| it.node.as_ref()).map(|it| it.rim),
                    has_text: false,
                });
                looks.len() - 1
            });
            looks[index].has_text |= item.text().is_some();
        }
        Self(classes)
    }

    fn index(&self, item: &Item) -> usize {
        position(&self.0[&item.style().class], item).expect("the item is one of the scene's")
    }

    pub fn name(&self, item: &Item) -> String {
        name_of_look(item.style().class, self.index(item))
    }

    pub fn usual(&self, item: &Item) -> Usual {
        self.0[&item.style().class][self.index(item)]
    }

    pub fn need_sized_tips(&self, scale: f64) -> bool {
        let has_tips = |usual: &Usual| matches!(usual.form, Form::Line(tips) if tips != Tips::NONE);
        !PLAIN_TIPS.contains(&scale) && self.0.values().flatten().any(has_tips)
    }

    /// The name of some part of the picture, for an example.
    pub fn example(&self) -> &'static str {
        self.0.keys().next().map_or("picture", |class| class.part.name())
    }

    pub fn definitions(&self, frame: &Frame, colors: &mut ColorNames) -> Vec<String> {
        let definition = |(index, &usual): (usize, &Usual)| {
            let class = usual.style.class;
            let options = [paint(usual, frame, colors), shape(usual, frame.scale), hooks(class)];
            wrapped(&name_of_look(class, index), &options.concat())
        };
        self.0.values().flat_map(|looks| looks.iter().enumerate()).map(definition).collect()
    }
}

fn wrapped(name: &str, options: &[String]) -> String {
    let mut lines = vec![format!("{name}/.style={{")];
    for (index, option) in options.iter().enumerate() {
        let end = if index + 1 == options.len() { "}" } else { "," };
        match lines.last_mut() {
            Some(line) if index == 0 => *line += &format!("{option}{end}"),
            Some(line) if line.len() + option.len() < LINE_LENGTH => {
                *line += &format!(" {option}{end}")
            }
            _ => lines.push(format!("{option}{end}")),
        }
    }
    lines.join("\n      ")
}

/// The option that puts `tip` on these ends of a line.
pub fn tips_option(tips: Tips, tip: &str) -> String {
    [tips.at_start, tips.at_end].map(|has_tip| if has_tip { tip } else { "" }).join("-")
}

pub fn dash_option(style: &Style, scale: f64) -> Option<String> {
    let [on, off] = style.dashes()?.map(|length| fine(length * scale));
    Some(format!("dash pattern=on {on}bp off {off}bp"))
}

fn tip(line_width: f64, scale: f64) -> String {
    if PLAIN_TIPS.contains(&scale) {
        return "stealth".into();
    }
    let [length, width, inset] =
        [Arrow::LENGTH, 2.0 * Arrow::HALF_WIDTH, Arrow::LENGTH - Arrow::NOTCH]
            .map(|units| fine(units * Arrow::unit(line_width) * scale));
    format!("{{Stealth[length={length}bp, width={width}bp, inset={inset}bp]}}")
}

/// The colours and the line.
fn paint(usual: Usual, frame: &Frame, colors: &mut ColorNames) -> Vec<String> {
    let (style, scale) = (frame.show(&usual.style), frame.scale);
    let mut options = Vec::new();
    if let Form::Line(tips) = usual.form {
        options
            .extend((tips != Tips::NONE).then(|| tips_option(tips, &tip(style.line_width, scale))));
        // With `draw=` alone, dvips would leave the tip black.
        options.extend(style.stroke().and_then(|color| colors.paint("color", color)));
    } else {
        options.extend(style.fill().and_then(|color| colors.paint("fill", color)));
        options.extend(style.stroke().and_then(|color| colors.paint("draw", color)));
        options.extend(usual.has_text.then(|| colors.paint("text", style.ink())).flatten());
    }
    options
        .extend(style.stroke().map(|_| format!("line width={}bp", fine(style.line_width * scale))));
    options.extend(dash_option(&style, scale));
    options
}

/// A node with text is set at 10 pt and scaled as a whole. A dot is given its final size.
fn shape(usual: Usual, scale: f64) -> Vec<String> {
    let font = usual.style.font;
    // In a shape, only the text may take another size.
    let set_size = if usual.form == Form::Text { FONT_SIZE } else { font.size };
    let text_scale = scale * font.size / set_size;
    // TikZ divides by the scale, and overflows below a hundredth.
    let scaled = ((text_scale - 1.0).abs() > 1e-4)
        .then(|| format!("scale={}", Decimal::<4>(text_scale.max(0.01))));
    let centred = usual
        .has_text
        .then(|| format!("text height={}bp, text depth=0pt", fine(font.digit_height())));
    let circle =
        |diameter: f64| Some(format!("circle, minimum size={}bp, inner sep=0pt", fine(diameter)));
    let no_padding = Some("inner sep=0pt, outer sep=0pt".into());
    // The usual outer sep is half the line's width, which the scale would enlarge again.
    let rim = usual.rim.unwrap_or(LINE_WIDTH / 2.0);
    let outer_sep =
        (scaled.is_some() || rim != LINE_WIDTH / 2.0).then(|| format!("outer sep={}bp", fine(rim)));
    let options = match usual.form {
        Form::Circle if usual.style.part() == Part::Dot => {
            vec![circle(usual.diameter * scale), Some("outer sep=0pt".into())]
        }
        Form::Text => vec![no_padding, scaled],
        _ if usual.rim.is_none() && !usual.has_text => Vec::new(),
        Form::Circle => vec![circle(usual.diameter), outer_sep, centred, scaled],
        Form::Rectangle => {
            vec![Some("rectangle, inner sep=0pt".into()), outer_sep, centred, scaled]
        }
        _ => vec![no_padding, centred, scaled.map(|it| format!("nodes={{{it}}}"))],
    };
    let size = (set_size != FONT_SIZE).then(|| {
        format!("\\fontsize{{{}}}{{{}}}\\selectfont", fine(set_size), fine(LINE_PITCH * set_size))
    });
    let font = Some(size.unwrap_or_default() + &font_switches(font))
        .filter(|it| usual.has_text && !it.is_empty());
    options.into_iter().chain([font.map(|it| format!("font={it}"))]).flatten().collect()
}
