//! A scene as a TikZ picture. Every coordinate is absolute, so TeX has nothing to compute.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write as _};
use std::io::Write;

use askama::Template;

use super::decimal::{Decimal, fine, short};
use super::latex::{ColorNames, Resize, within_reach};
use super::tex_text::tex;
use crate::error::Result;
use crate::geometry::{Point, point};
use crate::scene::{
    Align, Arrow, Disc, Edge, FONT_SIZE, Frame, Item, Mark, Role, Scene, Text, font,
};

#[derive(Template)]
#[template(path = "tikz.tex", syntax = "angles")]
struct Picture<'a> {
    scene: &'a Scene,
    frame: Frame,
    title: &'a str,
    size: Coordinate,
    styles: Vec<String>,
    overridable: BTreeSet<&'static str>,
    example: &'static str,
    colors: BTreeMap<String, String>,
    background: Option<String>,
    /// Each arrowhead's name, and its tip, barbs, notch and half width, in line widths from the
    /// shaft's end.
    tips: BTreeMap<&'static str, [Decimal; 4]>,
    baseline: Option<Decimal<2>>,
    resize: Resize,
}

/// The texts are LaTeX already.
enum Command {
    Node {
        options: String,
        name: Option<String>,
        at: Coordinate,
        text: String,
    },
    /// A node on a closed path.
    Folded {
        options: String,
        corners: [Coordinate; 3],
        name: String,
        at: Coordinate,
        text: String,
    },
    Draw {
        options: Option<String>,
        from: Coordinate,
        to: Coordinate,
    },
    Dot {
        options: String,
        at: Coordinate,
        radius: Decimal,
    },
}

struct Coordinate(Point);

impl fmt::Display for Coordinate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "({},{})", short(self.0.x), short(self.0.y))
    }
}

/// Writes the picture, and returns a warning if it had to be scaled to fit TeX.
pub fn write(scene: &Scene, out: &mut dyn Write) -> Result<Option<String>> {
    let mut frame = scene.frame.in_a_document();
    let (factor, warning) = within_reach(frame.page_size());
    frame.scale *= factor;
    let roles: BTreeSet<Role> = scene.items.iter().map(Item::role).collect();
    let mut names = ColorNames::default();
    let styles = styles(scene, &roles, &frame, &mut names);
    let background = frame.background.map(|color| names.fill(color));
    let tip = |&role: &Role| {
        let (stop, width) = (Arrow::SHAFT_STOP, role.style(&frame.palette).line_width);
        let measures = [stop, stop - Arrow::LENGTH, stop - Arrow::NOTCH, Arrow::HALF_WIDTH];
        Some((tip_name(scene, role)?, measures.map(|it| fine(it * Arrow::unit(width) / width))))
    };
    let tips = roles
        .iter()
        .flat_map(|role| [*role, role.unmarked()])
        .filter_map(|role| tip(&role))
        .collect();
    let mut resize = Resize::default();
    if frame.follows_the_font {
        resize.follow_the_font(frame.page_size().x);
    }
    let baseline = frame.baseline.map(|y| short(-frame.on_page(point(0.0, y)).y));
    let is_highlighted = roles.iter().any(|role| matches!(role.mark(), Mark::Highlight(_)));
    let picture = Picture {
        scene,
        title: &scene.title,
        size: Coordinate(frame.page_size()),
        frame,
        styles,
        overridable: roles
            .iter()
            .map(|role| role.name())
            .chain(["picture"])
            .chain(is_highlighted.then_some("highlight"))
            .collect(),
        example: roles.first().map_or("picture", |role| role.name()),
        colors: names.0,
        background,
        tips,
        baseline,
        resize,
    };
    picture.write_into(out)?;
    Ok(warning)
}

fn style_name(role: Role) -> String {
    match role.mark() {
        Mark::Type(kind) => format!("tp {} {kind}", role.name()),
        Mark::Fresh => format!("tp new {}", role.name()),
        Mark::Highlight(it) => format!("tp {} highlight {}", role.name(), it.ordinal),
        Mark::Plain => format!("tp {}", role.name()),
    }
}

fn tip_name(scene: &Scene, role: Role) -> Option<&'static str> {
    let has_arrows =
        || scene.items.iter().any(|item| matches!(item, Item::Edge(Edge { has_tip: true, .. })));
    match role {
        Role::Edge(Mark::Plain) if has_arrows() => Some("treeplot"),
        Role::Edge(_) if has_arrows() => Some("treeplot heavy"),
        _ => None,
    }
}

/// The document's own styles, which apply after ours.
pub fn hooks(role: Role) -> Vec<String> {
    let mut names = vec![role.name().to_owned()];
    if let Role::Folded(_) = role {
        names.insert(0, "node".into());
    }
    if let Mark::Highlight(it) = role.mark() {
        names.extend(["highlight".into(), format!("highlight {}", it.ordinal)]);
    }
    names.iter().map(|name| format!("treeplot {name}/.try")).collect()
}

/// A role's options: those that the items of a scope can inherit, which TeX then reads only once,
/// and those that each item must state.
fn options(scene: &Scene, role: Role, frame: &Frame, names: &mut ColorNames) -> [Vec<String>; 2] {
    let (style, scale) = (role.style(&frame.palette), frame.scale);
    let (mut shared, mut own) = (Vec::new(), Vec::new());
    let mut paint = |key: &str, color| names.paint(key, color);
    let width = style.stroke.map(|_| format!("line width={}bp", fine(style.line_width * scale)));
    if is_line(role) {
        let mut line: Vec<String> = width.into_iter().collect();
        line.extend(tip_name(scene, role).map(|name| format!("-{name}")));
        line.extend(
            style.dash.map(|dash| format!("dash pattern=on {0}bp off {0}bp", fine(dash * scale))),
        );
        line.extend(style.stroke.and_then(|color| paint("draw", color)).filter(|it| it != "draw"));
        line.extend(hooks(role));
        return if role.mark() == Mark::Plain { [line, own] } else { [shared, line] };
    }
    (if matches!(role.mark(), Mark::Highlight(_)) { &mut own } else { &mut shared }).extend(width);
    // A leading + spares each node a trip through pgf's expression parser.
    shared.push("inner sep=+0pt, outer sep=+0pt".into());
    own.extend(style.fill.and_then(|color| paint("fill", color)));
    own.extend(style.stroke.and_then(|color| paint("draw", color)));
    let diameter = usual_disc(scene, role).map_or(0.0, |disc| 2.0 * disc.half_size.y);
    match role {
        Role::Dot(_) => shared.push(format!("circle, minimum size=+{}bp", fine(diameter * scale))),
        Role::Node(_) => shared.push(format!(
            "circle, minimum size=+{}bp, text height=+{}bp, text depth=+0pt",
            fine(diameter),
            fine(font::DIGIT_HEIGHT * FONT_SIZE)
        )),
        _ => {}
    }
    if !matches!(role, Role::Dot(_) | Role::Swatch(_)) {
        own.extend(paint("text", style.ink));
    }
    match role {
        Role::Dot(_) | Role::Swatch(_) => {}
        // A triangle is a path, so its scale goes to the node on it.
        Role::Folded(_) => {
            let height = fine(font::DIGIT_HEIGHT * FONT_SIZE);
            let scale = text_scale(scale).map(|it| format!(", nodes={{{it}}}")).unwrap_or_default();
            shared.push(format!("text height=+{height}bp, text depth=+0pt{scale}"));
        }
        _ => own.extend(text_scale(scale * style.font_size / FONT_SIZE)),
    }
    own.extend(hooks(role));
    [shared, own]
}

fn text_scale(scale: f64) -> Option<String> {
    // TikZ divides by the scale, and overflows below a hundredth.
    ((scale - 1.0).abs() > 1e-4).then(|| format!("scale={}", Decimal::<4>(scale.max(0.01))))
}

fn is_line(role: Role) -> bool {
    matches!(role, Role::Edge(_) | Role::Rule | Role::HeavyRule | Role::DashedRule)
}

/// The style definitions: `tp nodes` for a scope, and `tp node` for each item in it.
fn styles(
    scene: &Scene,
    roles: &BTreeSet<Role>,
    frame: &Frame,
    names: &mut ColorNames,
) -> Vec<String> {
    let mut styles = BTreeMap::new();
    let plain_lines = roles.iter().filter(|&&role| is_line(role)).map(|role| role.unmarked());
    for role in roles.iter().copied().chain(plain_lines) {
        let [shared, own] = options(scene, role, frame, names);
        // Of the roles that share a scope, the one with an outline has most to say.
        let scope: &mut Vec<String> = styles.entry(format!("tp {}s", role.name())).or_default();
        if shared.len() >= scope.len() {
            *scope = shared;
        }
        styles.insert(style_name(role), own);
    }
    styles.retain(|_, options| !options.is_empty());
    styles
        .iter()
        .map(|(name, options)| format!("{name}/.style={{{}}}", options.join(", ")))
        .collect()
}

/// All discs of one role are equally high.
fn usual_disc(scene: &Scene, role: Role) -> Option<&Disc> {
    scene.items.iter().find_map(|item| match item {
        Item::Disc(disc) if disc.role == role => Some(&**disc),
        _ => None,
    })
}

fn code(text: &Text) -> String {
    let (words, tag) = text.split_tag();
    tex(words, tag, text.markup.math)
}

impl<'a> Picture<'a> {
    /// Each run of items that can share a scope, with the name of their role.
    fn scopes(&self) -> impl Iterator<Item = (&'static str, impl Iterator<Item = Command>)> {
        let runs = self.scene.items.chunk_by(|a, b| a.role().name() == b.role().name());
        runs.map(|run| (run[0].role().name(), self.commands(run)))
    }

    fn commands(&self, items: &'a [Item]) -> impl Iterator<Item = Command> {
        let place = |at: Point| Coordinate(self.frame.on_page(at));
        items.iter().map(move |item| match item {
            Item::Edge(Edge { from, to, .. }) | Item::Line { from, to, .. } => {
                let options =
                    Some(item.role()).filter(|role| role.mark() != Mark::Plain).map(style_name);
                Command::Draw { options, from: place(*from), to: place(*to) }
            }
            Item::Text(text) => {
                let anchor = match text.align {
                    Align::Start => "base west",
                    Align::Middle => "base",
                    Align::End => "base east",
                };
                let options = format!("{}, anchor={anchor}", style_name(text.role));
                Command::Node { options, name: None, at: place(text.at), text: code(text) }
            }
            Item::Disc(disc) => self.disc(disc),
        })
    }

    fn disc(&self, disc: &'a Disc) -> Command {
        let (mut options, at) =
            (style_name(disc.role), Coordinate(self.frame.on_page(disc.center)));
        let radius = fine(disc.half_size.y * self.frame.scale);
        if disc.node.is_none() && disc.text.is_none() {
            return Command::Dot { options, at, radius };
        }
        if disc.half_size.x > disc.half_size.y {
            let width = short(2.0 * disc.half_size.x);
            let _ =
                write!(options, ", rectangle, rounded corners={radius}bp, minimum width={width}bp");
        }
        let name = disc.node.as_ref().map(|node| match node.panel {
            Some(panel) => format!("p{panel}n{}", node.index),
            None => format!("n{}", node.index),
        });
        let text = disc.text.as_ref().map(code).unwrap_or_default();
        match disc.triangle {
            Some(corners) => {
                let corners = corners.map(|it| Coordinate(self.frame.on_page(disc.center + it)));
                Command::Folded { options, corners, name: name.unwrap_or_default(), at, text }
            }
            None => Command::Node { options, name, at, text },
        }
    }
}
