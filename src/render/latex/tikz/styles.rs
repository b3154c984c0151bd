//! Collects the named styles at the top of a TikZ picture, so that each command needs only a name such as `tp edge`.
//!
//! The TikZ writer passes its scene, which is the list of items to draw. Each item has a *class*, which says what part of
//! the figure it is and whether it is emphasised. Items of one class that look the same share a style. Every style ends
//! with *hooks*: styles such as `treeplot edge`, which a document may define to restyle the picture.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::paths::is_drawn_as_path;
use crate::render::decimal::{Decimal, fine};
use crate::render::latex::colors::ColorNames;
use crate::render::latex::text::font_switches;
use crate::scene::{Arrow, Frame, Item, Scene};
use crate::style::{Class, LINE_WIDTH, Part, Style, Tips, Variety};
use crate::text::letters;
use crate::typeset::{FONT_SIZE, LINE_PITCH};

/// A longer definition continues on the next line.
const MAX_LINE_LENGTH: usize = 110;

/// The scales at which TikZ's plain arrowhead, whose size is nearly fixed, suits the nodes.
const PLAIN_TIP_SCALES: RangeInclusive<f64> = 0.7..=1.1;

/// TikZ divides by a node's scale, and overflows below this.
const MIN_NODE_SCALE: f64 = 0.01;
/// A scale is written to four decimals, so one that is this close to 1 is left out.
const SCALE_TOLERANCE: f64 = 1e-4;

const NO_PADDING: &str = "inner sep=0pt, outer sep=0pt";

/// The styles of each class, in the order in which the scene first uses them.
pub struct Styles {
    by_class: BTreeMap<Class, Vec<SharedStyle>>,
}

impl Styles {
    pub fn of(scene: &Scene) -> Self {
        let mut by_class = BTreeMap::<Class, Vec<SharedStyle>>::new();
        for item in &scene.items {
            let styles = by_class.entry(item.style().class).or_default();
            match styles.iter_mut().find(|style| style.suits(item)) {
                Some(style) => style.has_text |= item.text().is_some(),
                None => styles.push(SharedStyle::new(item)),
            }
        }
        Self { by_class }
    }

    /// Returns the index of an item's style among those of its class.
    fn index(&self, item: &Item) -> usize {
        let styles = &self.by_class[&item.style().class];
        styles.iter().position(|style| style.suits(item)).expect("the item is one of the scene's")
    }

    /// Returns the name of an item's style.
    pub fn name(&self, item: &Item) -> String {
        style_name(item.style().class, self.index(item))
    }

    /// Returns the diameter that an item's style gives a round node.
    pub fn diameter(&self, item: &Item) -> f64 {
        self.by_class[&item.style().class][self.index(item)].diameter
    }

    /// Whether there are arrowheads, and TikZ's plain ones would not suit this scale.
    pub fn need_sized_tips(&self, scale: f64) -> bool {
        let has_tips =
            |style: &SharedStyle| matches!(style.form, Form::Line(tips) if tips != Tips::NONE);
        !PLAIN_TIP_SCALES.contains(&scale) && self.by_class.values().flatten().any(has_tips)
    }

    /// Returns the name of some part of the picture, for the comment that shows how to restyle it.
    pub fn example_part(&self) -> &'static str {
        self.by_class.keys().next().map_or("picture", |class| class.part.name())
    }

    /// Returns `name/.style={…}` for each style.
    pub fn definitions(&self, frame: &Frame, colors: &mut ColorNames) -> Vec<String> {
        let mut definitions = Vec::new();
        for styles in self.by_class.values() {
            for (index, shared) in styles.iter().enumerate() {
                let class = shared.style.class;
                let mut options = shared.paint_options(frame, colors);
                options.extend(shared.shape_options(frame.scale));
                options.extend(shared.font_option());
                options.extend(hooks(class));
                definitions.push(wrapped_definition(&style_name(class, index), &options));
            }
        }
        definitions
    }
}

/// Returns a name such as `tp edge`. A class's second style is `tp edge b`, and so on.
///
/// A class's *variety* is the reason for its emphasis: the type of its number (a grouping by prime factors), being newly
/// numbered in a step-by-step figure, or a highlight.
fn style_name(class: Class, index: usize) -> String {
    let part = class.part.name();
    let name = match class.variety {
        Some(Variety::Type(kind)) => format!("tp {part} {kind}"),
        Some(Variety::New) => format!("tp new {part}"),
        Some(Variety::Highlight { ordinal, .. }) => format!("tp {part} highlight {ordinal}"),
        None => format!("tp {part}"),
    };
    if index == 0 { name } else { format!("{name} {}", letters(index)) }
}

fn wrapped_definition(name: &str, options: &[String]) -> String {
    let mut lines = Vec::new();
    let mut line = format!("{name}/.style={{");
    for (index, option) in options.iter().enumerate() {
        if index > 0 {
            if line.len() + option.len() < MAX_LINE_LENGTH {
                line.push(' ');
            } else {
                lines.push(std::mem::take(&mut line));
            }
        }
        line += option;
        line.push(if index + 1 == options.len() { '}' } else { ',' });
    }
    lines.push(line);
    lines.join("\n      ")
}

/// Returns the options that apply the document's own styles for a class, from the most general to the most specific.
pub fn hooks(class: Class) -> Vec<String> {
    let mut names = Vec::new();
    if let Part::Folded | Part::Plain = class.part {
        names.push("node".to_owned());
    }
    names.push(class.part.name().to_owned());
    if let Some(Variety::Highlight { ordinal, .. }) = class.variety {
        names.push("highlight".to_owned());
        names.push(format!("highlight {ordinal}"));
    }
    names.iter().map(|name| format!("treeplot {name}/.try")).collect()
}

/// Returns the option that puts the arrowhead `tip` on these ends of a line.
pub fn tips_option(tips: Tips, tip: &str) -> String {
    let start = if tips.at_start { tip } else { "" };
    let end = if tips.at_end { tip } else { "" };
    format!("{start}-{end}")
}

/// Returns the option for a line's dashes, or `None` if it is solid.
pub fn dash_option(style: &Style, scale: f64) -> Option<String> {
    let [on, off] = style.dashes()?;
    Some(format!("dash pattern=on {}bp off {}bp", fine(on * scale), fine(off * scale)))
}

/// Returns the arrowhead for a line, with our own dimensions if TikZ's plain one would not suit.
fn tip(line_width: f64, scale: f64) -> String {
    if PLAIN_TIP_SCALES.contains(&scale) {
        return "stealth".into();
    }
    let points = |units: f64| fine(units * Arrow::unit(line_width) * scale);
    format!(
        "{{Stealth[length={}bp, width={}bp, inset={}bp]}}",
        points(Arrow::LENGTH),
        points(2.0 * Arrow::HALF_WIDTH),
        points(Arrow::LENGTH - Arrow::NOTCH)
    )
}

/// The TikZ construct that draws an item.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Line(Tips),
    /// A node that is a circle, unless its own options make it a pill: a rectangle with round ends.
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
            Item::Body(body) if is_drawn_as_path(body.outline) => Self::Path,
            Item::Body(body) if body.outline.is_round() => Self::Circle,
            Item::Body(_) => Self::Rectangle,
        }
    }
}

/// One named style. The first item that uses it decides its dimensions.
struct SharedStyle {
    style: Style,
    form: Form,
    diameter: f64,
    /// The `outer sep`: how far outside the outline an edge stops. Only the nodes of a tree have one.
    rim: Option<f64>,
    /// Whether any of its items has text.
    has_text: bool,
}

impl SharedStyle {
    fn new(item: &Item) -> Self {
        let body = if let Item::Body(body) = item { Some(body) } else { None };
        Self {
            style: *item.style(),
            form: Form::of(item),
            diameter: body.map_or(0.0, |body| 2.0 * body.outline.radius()),
            rim: body.and_then(|body| body.node.as_ref()).map(|node| node.rim),
            has_text: item.text().is_some(),
        }
    }

    fn suits(&self, item: &Item) -> bool {
        self.style == *item.style() && self.form == Form::of(item)
    }

    /// Returns the options for the arrowheads, the colours and the line.
    fn paint_options(&self, frame: &Frame, colors: &mut ColorNames) -> Vec<String> {
        let style = frame.show(&self.style);
        let scale = frame.scale;

        let mut options = Vec::new();
        if let Form::Line(tips) = self.form {
            if tips != Tips::NONE {
                options.push(tips_option(tips, &tip(style.line_width, scale)));
            }
            // With `draw=` alone, dvips would leave the arrowhead black.
            options.extend(style.stroke().and_then(|color| colors.option("color", color)));
        } else {
            options.extend(style.fill().and_then(|color| colors.option("fill", color)));
            options.extend(style.stroke().and_then(|color| colors.option("draw", color)));
            if self.has_text {
                options.extend(colors.option("text", style.ink()));
            }
        }

        if style.stroke().is_some() {
            options.push(format!("line width={}bp", fine(style.line_width * scale)));
        }
        options.extend(dash_option(&style, scale));
        options
    }

    /// Returns the options for a node's shape, padding and scale.
    ///
    /// A dot is given its final size. Any other node is set as if the figure's font were 10 pt, and scaled as a whole.
    fn shape_options(&self, scale: f64) -> Vec<String> {
        let circle =
            |diameter: f64| format!("circle, minimum size={}bp, inner sep=0pt", fine(diameter));
        let scale_option = self.scale_option(scale);
        let is_scaled = scale_option.is_some();

        let mut options = Vec::new();
        match self.form {
            Form::Circle if self.style.part() == Part::Dot => {
                options.push(circle(self.diameter * scale));
                options.push("outer sep=0pt".into());
            }
            Form::Text => {
                options.push(NO_PADDING.into());
                options.extend(scale_option);
            }
            // A shape that is not a node of the tree and has no text is drawn with no TikZ node.
            _ if self.rim.is_none() && !self.has_text => {}
            Form::Circle | Form::Rectangle => {
                if self.form == Form::Circle {
                    options.push(circle(self.diameter));
                } else {
                    options.push("rectangle, inner sep=0pt".into());
                }
                options.extend(self.outer_sep_option(is_scaled));
                options.extend(self.centering_option());
                options.extend(scale_option);
            }
            Form::Path | Form::Line(_) => {
                options.push(NO_PADDING.into());
                options.extend(self.centering_option());
                options.extend(scale_option.map(|option| format!("nodes={{{option}}}")));
            }
        }
        options
    }

    /// Returns the font size before the node is scaled. Free text is set at 10 pt and scaled to its size. Text in a shape
    /// is set at its own size, since scaling it would scale the shape too.
    fn unscaled_font_size(&self) -> f64 {
        if self.form == Form::Text { FONT_SIZE } else { self.style.font.size }
    }

    fn scale_option(&self, figure_scale: f64) -> Option<String> {
        let scale = figure_scale * self.style.font.size / self.unscaled_font_size();
        ((scale - 1.0).abs() > SCALE_TOLERANCE)
            .then(|| format!("scale={}", Decimal::<4>(scale.max(MIN_NODE_SCALE))))
    }

    /// Returns `outer sep`, unless TikZ's default of half the line's width is right. That default is wrong for a scaled
    /// node, since the width is already scaled and the node's scale would apply to it again.
    fn outer_sep_option(&self, is_scaled: bool) -> Option<String> {
        let default_rim = LINE_WIDTH / 2.0;
        let rim = self.rim.unwrap_or(default_rim);
        (is_scaled || rim != default_rim).then(|| format!("outer sep={}bp", fine(rim)))
    }

    /// Puts the middle of the digits at the node's centre.
    fn centering_option(&self) -> Option<String> {
        self.has_text.then(|| {
            format!("text height={}bp, text depth=0pt", fine(self.style.font.digit_height()))
        })
    }

    fn font_option(&self) -> Option<String> {
        if !self.has_text {
            return None;
        }
        let mut commands = String::new();
        let size = self.unscaled_font_size();
        if size != FONT_SIZE {
            let pitch = fine(LINE_PITCH * size);
            commands += &format!("\\fontsize{{{}}}{{{pitch}}}\\selectfont", fine(size));
        }
        commands += &font_switches(self.style.font);
        (!commands.is_empty()).then(|| format!("font={commands}"))
    }
}
