//! The styles of a TikZ picture: one for each class, ending with the document's own.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::render::decimal::{Decimal, fine};
use crate::render::latex::document::ColorNames;
use crate::render::latex::text::font_switches;
use crate::scene::{Arrow, Edge, Frame, Item, Scene};
use crate::style::{Class, LINE_WIDTH, Part, Style, Variety};
use crate::typeset::{FONT_SIZE, Font};

/// A style that is longer than this goes on in the next line.
const LINE_LENGTH: usize = 110;

/// The scales at which TikZ's plain tip, whose size is nearly fixed, suits the nodes.
const PLAIN_TIPS: RangeInclusive<f64> = 0.7..=1.1;

/// What the items of one class have in common. The first of them decides.
#[derive(Clone, Copy)]
pub struct Usual {
    style: Style,
    pub diameter: f64,
    has_tip: bool,
    has_text: bool,
}

pub struct Styles(BTreeMap<Class, Usual>);

pub fn name(Class { part, variety }: Class) -> String {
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
    if class.part == Part::Folded {
        names.insert(0, "node".into());
    }
    if let Some(Variety::Highlight(ordinal, _)) = class.variety {
        names.extend(["highlight".into(), format!("highlight {ordinal}")]);
    }
    names.iter().map(|name| format!("treeplot {name}/.try")).collect()
}

impl Styles {
    pub fn of(scene: &Scene) -> Self {
        let mut classes = BTreeMap::new();
        for item in &scene.items {
            let usual = classes.entry(item.style().class).or_insert(Usual {
                style: *item.style(),
                diameter: if let Item::Body(body) = item {
                    2.0 * body.outline.radius()
                } else {
                    0.0
                },
                has_tip: matches!(item, Item::Edge(Edge { has_tip: true, .. })),
                has_text: false,
            });
            usual.has_text |= item.text().is_some();
        }
        Self(classes)
    }

    pub fn usual(&self, class: Class) -> Usual {
        self.0[&class]
    }

    pub fn need_sized_tips(&self, scale: f64) -> bool {
        !PLAIN_TIPS.contains(&scale) && self.0.values().any(|usual| usual.has_tip)
    }

    /// The name of some part of the picture, for an example.
    pub fn example(&self) -> &'static str {
        self.0.keys().next().map_or("picture", |class| class.part.name())
    }

    pub fn definitions(&self, frame: &Frame, colors: &mut ColorNames) -> Vec<String> {
        let definition = |(&class, &usual): (&Class, &Usual)| {
            let options = [paint(usual, frame, colors), shape(usual, frame.scale), hooks(class)];
            wrapped(&name(class), &options.concat())
        };
        self.0.iter().map(definition).collect()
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

fn tip(line_width: f64, scale: f64) -> String {
    if PLAIN_TIPS.contains(&scale) {
        return "-stealth".into();
    }
    let [length, width, inset] =
        [Arrow::LENGTH, 2.0 * Arrow::HALF_WIDTH, Arrow::LENGTH - Arrow::NOTCH]
            .map(|units| fine(units * Arrow::unit(line_width) * scale));
    format!("-{{Stealth[length={length}bp, width={width}bp, inset={inset}bp]}}")
}

/// The colours and the line.
fn paint(usual: Usual, frame: &Frame, colors: &mut ColorNames) -> Vec<String> {
    let (style, scale) = (frame.show(&usual.style), frame.scale);
    let mut options = Vec::new();
    if let Part::Edge | Part::Rule | Part::HeavyRule | Part::DashedRule = style.part() {
        options.extend(usual.has_tip.then(|| tip(style.line_width, scale)));
        // With `draw=` alone, dvips would leave the tip black.
        options.extend(style.stroke().and_then(|color| colors.paint("color", color)));
    } else {
        options.extend(style.fill().and_then(|color| colors.paint("fill", color)));
        options.extend(style.stroke().and_then(|color| colors.paint("draw", color)));
        options.extend(usual.has_text.then(|| colors.paint("text", style.ink())).flatten());
    }
    options
        .extend(style.stroke().map(|_| format!("line width={}bp", fine(style.line_width * scale))));
    options.extend(
        style.dash.map(|dash| format!("dash pattern=on {0}bp off {0}bp", fine(dash * scale))),
    );
    options
}

/// A node with text is set at 10 pt and scaled as a whole. A dot is given its final size.
fn shape(usual: Usual, scale: f64) -> Vec<String> {
    let text_scale = scale * usual.style.font.size / FONT_SIZE;
    // TikZ divides by the scale, and overflows below a hundredth.
    let scaled = ((text_scale - 1.0).abs() > 1e-4)
        .then(|| format!("scale={}", Decimal::<4>(text_scale.max(0.01))));
    let digit_height = fine(Font { size: FONT_SIZE, ..usual.style.font }.digit_height());
    let centred = usual.has_text.then(|| format!("text height={digit_height}bp, text depth=0pt"));
    let circle =
        |diameter: f64| Some(format!("circle, minimum size={}bp, inner sep=0pt", fine(diameter)));
    let no_padding = Some("inner sep=0pt, outer sep=0pt".into());
    let options = match usual.style.part() {
        Part::Node => {
            // The usual outer sep is half the line's width, which the scale would enlarge again.
            let outer_sep =
                scaled.as_ref().map(|_| format!("outer sep={}bp", fine(LINE_WIDTH / 2.0)));
            vec![circle(usual.diameter), outer_sep, centred, scaled]
        }
        Part::Dot => vec![circle(usual.diameter * scale), Some("outer sep=0pt".into())],
        // A triangle is a path, with its label as a node on it.
        Part::Folded => vec![no_padding, centred, scaled.map(|it| format!("nodes={{{it}}}"))],
        _ if usual.has_text => vec![no_padding, scaled],
        _ => Vec::new(),
    };
    let font = Some(font_switches(usual.style.font)).filter(|it| usual.has_text && !it.is_empty());
    options.into_iter().chain([font.map(|it| format!("font={it}"))]).flatten().collect()
}
