//! A scene as a TikZ picture. Every coordinate is absolute, so TeX has nothing to compute.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write as _};
use std::io::Write;

use askama::Template;

use super::decimal::{Decimal, fine, short};
use super::latex::{ColorNames, tag_after, within_reach};
use crate::error::Result;
use crate::geometry::Point;
use crate::scene::{Align, Arrow, Disc, FONT_SIZE, Frame, Item, Mark, Role, Scene, Text, font};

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
    has_arrows: bool,
    /// The arrowhead's tip, barbs, notch and half width, in line widths from the shaft's end.
    tip: [Decimal; 4],
}

enum Command<'a> {
    Node {
        options: String,
        name: Option<String>,
        at: Coordinate,
        text: &'a str,
        tag: &'a str,
    },
    /// A node on a closed path.
    Folded {
        options: String,
        corners: [Coordinate; 3],
        name: String,
        at: Coordinate,
        text: &'a str,
        tag: &'a str,
    },
    Draw {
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
    let stop = Arrow::SHAFT_STOP;
    let picture = Picture {
        scene,
        title: &scene.title,
        size: Coordinate(frame.page_size()),
        frame,
        styles,
        overridable: roles.iter().map(|role| role.name()).chain(["picture"]).collect(),
        example: roles.first().map_or("picture", |role| role.name()),
        colors: names.0,
        background,
        has_arrows: roles.contains(&Role::Edge),
        tip: [stop, stop - Arrow::LENGTH, stop - Arrow::NOTCH, Arrow::HALF_WIDTH].map(fine),
    };
    picture.write_into(out)?;
    Ok(warning)
}

fn style_name(role: Role) -> String {
    match role.mark() {
        Mark::Type(kind) => format!("tp {} {kind}", role.name()),
        Mark::Fresh => format!("tp new {}", role.name()),
        Mark::Plain => format!("tp {}", role.name()),
    }
}

/// A role's options: those that the items of a scope can inherit, which TeX then reads only once,
/// and those that each item must state.
fn options(scene: &Scene, role: Role, frame: &Frame, names: &mut ColorNames) -> [Vec<String>; 2] {
    let (style, scale) = (role.style(&frame.palette), frame.scale);
    let (mut shared, mut own) = (Vec::new(), Vec::new());
    let mut paint = |key: &str, color| names.paint(key, color);
    if style.stroke.is_some() {
        shared.push(format!("line width={}bp", fine(style.line_width * scale)));
    }
    if is_line(role) {
        shared.extend((role == Role::Edge).then(|| "-treeplot".into()));
        shared.extend(
            style.dash.map(|dash| format!("dash pattern=on {0}bp off {0}bp", fine(dash * scale))),
        );
        shared
            .extend(style.stroke.and_then(|color| paint("draw", color)).filter(|it| it != "draw"));
        shared.push(format!("treeplot {}/.try", role.name()));
        return [shared, own];
    }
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
    if !matches!(role, Role::Dot(_)) {
        own.extend(paint("text", style.ink));
    }
    match role {
        Role::Dot(_) => {}
        // A triangle is a path, so its scale goes to the node on it.
        Role::Folded(_) => {
            let height = fine(font::DIGIT_HEIGHT * FONT_SIZE);
            let scale = text_scale(scale).map(|it| format!(", nodes={{{it}}}")).unwrap_or_default();
            shared.push(format!("text height=+{height}bp, text depth=+0pt{scale}"));
            own.push("treeplot node/.try".into());
        }
        _ => own.extend(text_scale(scale * style.font_size / FONT_SIZE)),
    }
    own.push(format!("treeplot {}/.try", role.name()));
    [shared, own]
}

fn text_scale(scale: f64) -> Option<String> {
    // TikZ divides by the scale, and overflows below a hundredth.
    ((scale - 1.0).abs() > 1e-4).then(|| format!("scale={}", Decimal::<4>(scale.max(0.01))))
}

fn is_line(role: Role) -> bool {
    matches!(role, Role::Edge | Role::Rule | Role::HeavyRule | Role::DashedRule)
}

/// The style definitions: `tp nodes` for a scope, and `tp node` for each item in it.
fn styles(
    scene: &Scene,
    roles: &BTreeSet<Role>,
    frame: &Frame,
    names: &mut ColorNames,
) -> Vec<String> {
    let mut styles = BTreeMap::new();
    for &role in roles {
        let [shared, own] = options(scene, role, frame, names);
        styles.insert(format!("tp {}s", role.name()), shared);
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

impl<'a> Picture<'a> {
    /// Each run of items that can share a scope, with the name of their role.
    fn scopes(&self) -> impl Iterator<Item = (&'static str, impl Iterator<Item = Command<'a>>)> {
        let runs = self.scene.items.chunk_by(|a, b| a.role().name() == b.role().name());
        runs.map(|run| (run[0].role().name(), self.commands(run)))
    }

    fn commands(&self, items: &'a [Item]) -> impl Iterator<Item = Command<'a>> {
        let place = |at: Point| Coordinate(self.frame.on_page(at));
        items.iter().map(move |item| match item {
            Item::Arrow { from, to } | Item::Line { from, to, .. } => {
                Command::Draw { from: place(*from), to: place(*to) }
            }
            Item::Text(text) => {
                let anchor = match text.align {
                    Align::Start => "base west",
                    Align::Middle => "base",
                    Align::End => "base east",
                };
                let options = format!("{}, anchor={anchor}", style_name(text.role));
                let (words, tag) = text.split_tag();
                Command::Node { options, name: None, at: place(text.at), text: words, tag }
            }
            Item::Disc(disc) => self.disc(disc),
        })
    }

    fn disc(&self, disc: &'a Disc) -> Command<'a> {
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
        let (text, tag) = disc.text.as_ref().map_or(("", ""), Text::split_tag);
        match disc.triangle {
            Some(corners) => {
                let corners = corners.map(|it| Coordinate(self.frame.on_page(disc.center + it)));
                Command::Folded { options, corners, name: name.unwrap_or_default(), at, text, tag }
            }
            None => Command::Node { options, name, at, text, tag },
        }
    }
}
