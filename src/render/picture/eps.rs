//! A scene as Encapsulated PostScript. Its text is outlines, so it needs no font.

use std::collections::BTreeMap;
use std::fmt::{Result as Written, Write as _};
use std::io::Write;

use askama::Template;

use super::paths::{Path, commands, paths};
use crate::error::Result;
use crate::geometry::{PathEl, Point, rectangle};
use crate::render::decimal::{Decimal, fine, short};
use crate::scene::{Item, Scene};
use crate::style::{Color, Style};
use crate::typeset::Glyph;

/// The only text of the user's in it is the title, which is cut down to plain letters.
#[derive(Template)]
#[template(path = "figure.eps", syntax = "angles", escape = "none")]
struct Document {
    width: Decimal,
    height: Decimal,
    title: String,
    glyphs: BTreeMap<Glyph, String>,
    matrix: String,
    body: String,
}

pub fn write(scene: &Scene, out: &mut dyn Write) -> Result<()> {
    let frame = &scene.frame;
    let (size, origin, scale) =
        (frame.page_size(), frame.on_page(Point::ZERO), Decimal::<8>(frame.scale));
    let rounded = |side: f64| fine((side * 1000.0).round() / 1000.0);
    let mut document = Document {
        width: rounded(size.width),
        height: rounded(size.height),
        title: scene
            .title
            .replace(|it: char| !it.is_ascii_alphanumeric() && !" ,".contains(it), "."),
        glyphs: BTreeMap::new(),
        matrix: format!("{scale} 0 0 -{scale} {} {}", fine(origin.x), fine(size.height - origin.y)),
        body: String::new(),
    };
    let backdrop = frame.background.map(|color| Path {
        curve: rectangle(frame.bounds),
        fill: Some(color.over(Color::WHITE)),
        stroke: None,
    });
    let _infallible = backdrop.map(|path| document.path(&path, None));
    for item in &scene.items {
        let _infallible = document.item(item, item.style());
    }
    Ok(document.write_into(out)?)
}

/// Greys are written as greys, so that a press prints black with one ink.
fn set_color(color: Color) -> String {
    match color.rgb.map(|channel| fine(f64::from(channel) / 255.0)) {
        [grey, ..] if color.rgb.iter().all(|&it| it == color.rgb[0]) => format!("{grey} setgray"),
        [red, green, blue] => format!("{red} {green} {blue} setrgbcolor"),
    }
}

/// Returns a path in PostScript, one command to a line, since a line may have only 255 characters.
fn path_code(elements: &[PathEl]) -> String {
    let mut code = String::new();
    for (letter, points) in commands(elements, ['m', 'l', 'c', 'z']) {
        for position in points {
            code += &format!("{} {} ", short(position.x), short(position.y));
        }
        code.push(letter);
        code.push('\n');
    }
    code
}

impl Document {
    fn item(&mut self, item: &Item, style: &Style) -> Written {
        paths(item, style).iter().try_for_each(|path| self.path(path, Some(style)))?;
        let Some(line) = item.text().map(|text| text.set()) else { return Ok(()) };
        writeln!(self.body, "{}", set_color(style.ink()))?;
        for glyph in line.glyphs {
            self.glyphs.entry(glyph.glyph).or_insert_with(|| path_code(glyph.glyph.path()));
            writeln!(
                self.body,
                "/{} load {} {} {} g",
                glyph.glyph,
                short(glyph.size),
                short(glyph.at.x),
                short(glyph.at.y)
            )?;
        }
        line.rules.into_iter().try_for_each(|rule| {
            writeln!(self.body, "{}fill", path_code(rectangle(rule).elements()))
        })
    }

    fn path(&mut self, path: &Path, style: Option<&Style>) -> Written {
        self.body += &path_code(path.curve.elements());
        if let Some(color) = path.fill {
            write!(self.body, "gsave {} fill grestore ", set_color(color))?;
        }
        let Some((color, style)) = path.stroke.zip(style) else {
            return writeln!(self.body, "newpath");
        };
        let dashes = style
            .dashes()
            .map(|[on, off]| format!("{} {}", fine(on), fine(off)))
            .unwrap_or_default();
        writeln!(
            self.body,
            "{} {} setlinewidth [{dashes}] 0 setdash stroke",
            set_color(color),
            fine(style.line_width)
        )
    }
}
