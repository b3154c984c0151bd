//! Writes a scene, which is a flat list of positioned shapes and text, as Encapsulated PostScript.
//!
//! Text is drawn as outlines, so the file needs no font. `templates/figure.eps` has the header, and defines the short
//! operators that the body uses: `m`, `l`, `c` and `z` for paths, and `g` for a glyph.

use std::collections::BTreeMap;
use std::fmt::{self, Write as _};
use std::io::Write;

use askama::Template;

use super::paths::{PaintedPath, commands, painted_paths};
use crate::error::Result;
use crate::geometry::{PathEl, Point, rectangle};
use crate::render::decimal::{Decimal, fine, short};
use crate::scene::{Item, Scene, Text};
use crate::style::{Color, Style};
use crate::typeset::Glyph;

/// The values for the template. Nothing is escaped, since the only text from the user is the [`plain_title`].
#[derive(Template)]
#[template(path = "figure.eps", syntax = "angles", escape = "none")]
struct Document {
    width: Decimal,
    height: Decimal,
    title: String,
    /// The path of each glyph that the body uses.
    glyphs: BTreeMap<Glyph, String>,
    /// Converts the scene's coordinates to PostScript's, in which y grows upwards.
    matrix: String,
    /// The drawing commands.
    body: String,
}

pub fn write(scene: &Scene, out: &mut dyn Write) -> Result<()> {
    let frame = &scene.frame;
    let size = frame.page_size();
    let origin = frame.on_page(Point::ZERO);
    let scale = Decimal::<8>(frame.scale);
    // The template rounds each side up to whole points, and must start from the value that it prints.
    let rounded = |side: f64| fine((side * 1000.0).round() / 1000.0);
    let mut document = Document {
        width: rounded(size.width),
        height: rounded(size.height),
        title: plain_title(&scene.title),
        glyphs: BTreeMap::new(),
        matrix: format!("{scale} 0 0 -{scale} {} {}", fine(origin.x), fine(size.height - origin.y)),
        body: String::new(),
    };

    if let Some(color) = frame.background {
        // PostScript has no transparency.
        let background = PaintedPath::filled_rectangle(frame.bounds, color.over(Color::WHITE));
        let _infallible = document.draw_path(&background, None);
    }
    for item in &scene.items {
        let _infallible = document.draw_item(item);
    }
    Ok(document.write_into(out)?)
}

/// Replaces each character but ASCII letters, digits, spaces and commas with a full stop.
fn plain_title(title: &str) -> String {
    title.replace(
        |character: char| !character.is_ascii_alphanumeric() && !" ,".contains(character),
        ".",
    )
}

/// Returns the command that selects a colour. Greys are written as greys, so that a press prints black with one ink.
fn set_color(color: Color) -> String {
    let [red, green, blue] = color.rgb;
    let level = |channel: u8| fine(f64::from(channel) / 255.0);
    if red == green && green == blue {
        format!("{} setgray", level(red))
    } else {
        format!("{} {} {} setrgbcolor", level(red), level(green), level(blue))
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
    fn draw_item(&mut self, item: &Item) -> fmt::Result {
        let style = item.style();
        for path in painted_paths(item, style) {
            self.draw_path(&path, Some(style))?;
        }
        if let Some(text) = item.text() {
            self.draw_text(text, style.ink())?;
        }
        Ok(())
    }

    fn draw_text(&mut self, text: &Text, ink: Color) -> fmt::Result {
        let line = text.set();
        writeln!(self.body, "{}", set_color(ink))?;
        for placed in line.glyphs {
            let glyph = placed.glyph;
            self.glyphs.entry(glyph).or_insert_with(|| path_code(glyph.path()));
            let size = short(placed.size);
            writeln!(
                self.body,
                "/{glyph} load {size} {} {} g",
                short(placed.at.x),
                short(placed.at.y)
            )?;
        }
        // The rules are the bars of fractions and roots.
        for rule in line.rules {
            writeln!(self.body, "{}fill", path_code(rectangle(rule).elements()))?;
        }
        Ok(())
    }

    /// `style` gives the stroke its width and dashes. With `None`, the path is only filled.
    fn draw_path(&mut self, path: &PaintedPath, style: Option<&Style>) -> fmt::Result {
        self.body += &path_code(path.curve.elements());
        if let Some(color) = path.fill {
            write!(self.body, "gsave {} fill grestore ", set_color(color))?;
        }

        let Some((color, style)) = path.stroke.zip(style) else {
            return writeln!(self.body, "newpath");
        };
        let dashes = style
            .dashes()
            .map(|[dash, gap]| format!("{} {}", fine(dash), fine(gap)))
            .unwrap_or_default();
        writeln!(
            self.body,
            "{} {} setlinewidth [{dashes}] 0 setdash stroke",
            set_color(color),
            fine(style.line_width)
        )
    }
}
