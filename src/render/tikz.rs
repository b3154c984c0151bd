//! A scene as a TikZ picture. Every coordinate is absolute, so TeX has nothing to compute.

use std::collections::BTreeSet;
use std::fmt::{self, Write as _};
use std::io::Write;

use askama::Template;

use super::decimal::{Decimal, fine, short};
use super::latex::Palette;
use crate::error::Result;
use crate::geometry::Point;
use crate::options::Color;
use crate::scene::{Align, Arrow, Disc, FONT_SIZE, Frame, Item, Mark, Role, Scene, Text, font};

/// TeX stops at 16,383.99 pt. This leaves room for the page round the picture.
const LARGEST_SIDE: f64 = 16_000.0;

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
    colors: std::collections::BTreeMap<String, String>,
    background: Option<String>,
    has_arrows: bool,
    /// The arrowhead's tip, barbs, notch and half width, in line widths from the shaft's end.
    tip: [Decimal; 4],
}

enum Command<'a> {
    Node { options: String, name: Option<String>, at: Coordinate, text: &'a str, tag: &'a str },
    Draw { style: &'static str, from: Coordinate, to: Coordinate },
    Dot { options: String, at: Coordinate, radius: Decimal },
}

struct Coordinate(Point);

impl fmt::Display for Coordinate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "({},{})", short(self.0.x), short(self.0.y))
    }
}

/// Writes the picture, and returns a warning if it had to be scaled to fit TeX.
pub fn write(scene: &Scene, out: &mut dyn Write) -> Result<Option<String>> {
    let mut frame = scene.frame.clone();
    let longest = frame.page_size().x.max(frame.page_size().y);
    let warning = (longest > LARGEST_SIDE).then(|| {
        frame.scale *= LARGEST_SIDE / longest;
        format!(
            "the figure is {longest:.0} pt across and TeX stops at 16,383 pt, so it is scaled to {}%",
            short(100.0 * LARGEST_SIDE / longest)
        )
    });
    let roles: BTreeSet<Role> = scene.items.iter().map(Item::role).collect();
    let mut palette = Palette::default();
    let styles = roles.iter().map(|&role| style(scene, role, frame.scale, &mut palette)).collect();
    let background = frame.tint().map(|color| palette.fill(color));
    let stop = Arrow::SHAFT_STOP;
    let picture = Picture {
        scene,
        title: &scene.title,
        size: Coordinate(frame.page_size()),
        frame,
        styles,
        overridable: roles.iter().map(|role| role.name()).chain(["picture"]).collect(),
        example: roles.first().map_or("picture", |role| role.name()),
        colors: palette.0,
        background,
        has_arrows: roles.contains(&Role::Edge),
        tip: [stop, stop - Arrow::LENGTH, stop - Arrow::NOTCH, Arrow::HALF_WIDTH].map(fine),
    };
    picture.write_into(out)?;
    Ok(warning)
}

fn style_name(role: Role) -> String {
    match role {
        Role::Node(Mark::Type(kind)) | Role::Dot(Mark::Type(kind)) => {
            format!("tp {} {kind}", role.name())
        }
        Role::Node(Mark::Fresh) | Role::Dot(Mark::Fresh) => format!("tp new {}", role.name()),
        _ => format!("tp {}", role.name()),
    }
}

/// Defines a role's style, which ends by trying the author's own.
fn style(scene: &Scene, role: Role, scale: f64, palette: &mut Palette) -> String {
    let style = scene.style(role);
    let mut options = Vec::new();
    // Black is left unsaid, so that the picture takes the document's text colour.
    let mut paint = |key: &str, color: Color| match color {
        Color::BLACK if style.fill.is_none() || style.stroke.is_none() => key.to_owned(),
        _ => format!("{key}={}", palette.name(color)),
    };
    match role {
        Role::Node(_) | Role::Dot(_) => options.push("circle".into()),
        Role::Edge => options.push("-treeplot".into()),
        _ => {}
    }
    options.extend(style.fill.map(|color| paint("fill", color)));
    options.extend(style.stroke.map(|color| paint("draw", color)));
    let is_line = style.stroke.is_some() && style.fill.is_none();
    if style.stroke.is_some() {
        options.push(format!("line width={}bp", fine(style.line_width * scale)));
    }
    options.extend(
        style.dash.map(|dash| format!("dash pattern=on {0}bp off {0}bp", fine(dash * scale))),
    );
    if !is_line {
        options.push("inner sep=0pt".into());
    }
    if !is_line && !matches!(role, Role::Dot(_)) {
        options.extend(Some(paint("text", style.ink)).filter(|option| option != "text"));
        if matches!(role, Role::Node(_)) {
            let height = fine(font::DIGIT_HEIGHT * FONT_SIZE);
            options.push(format!("text height={height}bp, text depth=0pt"));
        } else {
            options.push("outer sep=0pt".into());
        }
        let text_scale = scale * style.font_size / FONT_SIZE;
        if (text_scale - 1.0).abs() > 1e-4 {
            // TikZ divides by the scale, and overflows below this.
            options.push(format!("scale={}", Decimal::<4>(text_scale.max(0.01))));
        }
    }
    if let Some(disc) = usual_disc(scene, role) {
        let own_scale = if matches!(role, Role::Dot(_)) { scale } else { 1.0 };
        options.push(format!("minimum size={}bp", fine(2.0 * disc.half_size.y * own_scale)));
    }
    format!("{}/.style={{{}, treeplot {}/.try}}", style_name(role), options.join(", "), role.name())
}

/// All discs of one role are equally high.
fn usual_disc(scene: &Scene, role: Role) -> Option<&Disc> {
    scene.items.iter().find_map(|item| match item {
        Item::Disc(disc) if disc.role == role => Some(&**disc),
        _ => None,
    })
}

impl<'a> Picture<'a> {
    fn commands(&self) -> impl Iterator<Item = Command<'a>> {
        let place = |at: Point| Coordinate(self.frame.on_page(at));
        self.scene.items.iter().map(move |item| match item {
            Item::Arrow { from, to } | Item::Line { from, to, .. } => {
                Command::Draw { style: item.role().name(), from: place(*from), to: place(*to) }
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
        Command::Node { options, name, at, text, tag }
    }
}
