//! Parses the values that the keys of a style take: colours, lengths, alignments and font commands.
//!
//! A key is a setting in TikZ's syntax, such as `fill=red`. The entries of `table` and the TeX reader call these
//! functions. [`color`], [`length`] and [`align`] never return `Ok(None)`. They wrap a value in `Some` so that it can
//! be stored directly in a field of [`NodeKeys`](super::NodeKeys), where `None` means that nothing was chosen.

use super::{AlignedChild, FontKeys};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::style::{Color, Length};
use crate::typeset::{Align, FONT_SIZE, Family};

/// Parses a colour that is either opaque or fully transparent.
pub fn color(text: &str) -> Result<Option<Color>> {
    let color: Color = text.parse()?;
    match color.alpha {
        0 => Ok(Some(Color::TRANSPARENT)),
        u8::MAX => Ok(Some(color)),
        _ => {
            let problem =
                format!("{} is translucent, which not every format can show", quote(text));
            Err(Error::input(problem).with_hint("mix it with white, as in red!20"))
        }
    }
}

/// The units that only a style takes, with their sizes in points. As in TikZ, a bare number is in points.
/// An `ex` is the height of a lower-case x, which is 0.43 em in the default font.
const STYLE_UNITS: [(&str, f64); 3] = [("", 1.0), ("em", FONT_SIZE), ("ex", 0.43 * FONT_SIZE)];

/// Parses a length, and returns it in points at the default font size.
pub fn length(text: &str) -> Result<Option<f64>> {
    length_from(0.0, text).map(Some)
}

/// Parses a length that may be negative.
pub fn shift(text: &str) -> Result<f64> {
    // A typeset minus sign is often pasted in place of a hyphen.
    length_from(-limits::KEY_LENGTH, &text.replace('−', "-"))
}

fn length_from(minimum: f64, text: &str) -> Result<f64> {
    let in_unit = |(unit, unit_size): (&str, f64)| {
        let value: f64 = text.strip_suffix(unit)?.trim().parse().ok()?;
        Some(value * unit_size)
    };
    let points = match STYLE_UNITS.into_iter().find_map(in_unit) {
        Some(points) => points,
        None => Length::of_any_size(text)?.to_points(),
    };

    if !(minimum..=limits::KEY_LENGTH).contains(&points) {
        return Err(Error::input(format!(
            "{} is outside the limits of a length in a style, {minimum} pt to {} pt",
            quote(text),
            limits::KEY_LENGTH
        )));
    }
    Ok(points)
}

/// Parses an alignment. TikZ's `flush left` is the same as `left`.
pub fn align(text: &str) -> Result<Option<Align>> {
    match text.strip_prefix("flush ").unwrap_or(text) {
        "left" => Ok(Some(Align::Start)),
        "center" => Ok(Some(Align::Middle)),
        "right" => Ok(Some(Align::End)),
        _ => Err(Error::input(format!("{} is no alignment", quote(text)))
            .with_hint("choose from left, center, right")),
    }
}

/// Parses the child that a parent stands over. Returns `Ok(None)` for the middle of all its children.
pub fn aligned_child(text: &str) -> Result<Option<AlignedChild>> {
    match text {
        "first" => Ok(Some(AlignedChild::First)),
        "middle" => Ok(Some(AlignedChild::Middle)),
        "last" => Ok(Some(AlignedChild::Last)),
        "center" | "midpoint" => Ok(None),
        _ => Err(Error::input(format!("{} is no child to stand over", quote(text)))
            .with_hint("choose from first, middle, last, or center for the default")),
    }
}

/// LaTeX's size commands, with their sizes in points in a document of 10 pt.
const SIZES: [(&str, f64); 10] = [
    ("tiny", 5.0),
    ("scriptsize", 7.0),
    ("footnotesize", 8.0),
    ("small", 9.0),
    ("normalsize", 10.0),
    ("large", 12.0),
    ("Large", 14.4),
    ("LARGE", 17.28),
    ("huge", 20.74),
    ("Huge", 24.88),
];

/// Applies commands such as `\small\bfseries`. An error has its position in `commands`.
pub fn switch_font(font: &mut FontKeys, commands: &str) -> Result<()> {
    for command in commands.split(['\\', ' ']).filter(|command| !command.is_empty()) {
        match command {
            "bfseries" | "bf" => font.is_bold = true,
            "mdseries" => font.is_bold = false,
            "itshape" | "it" | "slshape" | "em" => font.is_italic = true,
            "upshape" => font.is_italic = false,
            "rmfamily" | "rm" => font.family = Some(Family::Serif),
            "sffamily" | "sf" => font.family = Some(Family::Sans),
            "ttfamily" | "tt" => font.family = Some(Family::Mono),
            "normalfont" => *font = FontKeys { size: font.size, ..FontKeys::default() },
            _ => {
                let size = font_size(command).map_err(|error| error.within(commands, command))?;
                font.size = Some(size);
            }
        }
    }
    Ok(())
}

/// The size that a command sets. The command comes without its backslash.
fn font_size(command: &str) -> Result<f64> {
    if let Some(&(_, size)) = SIZES.iter().find(|&&(name, _)| name == command) {
        return Ok(size);
    }
    let problem = format!("{} is no command for a font", quote(&format!("\\{command}")));
    Err(Error::input(problem).with_hint(
        r"choose from \bfseries, \itshape, \sffamily, \ttfamily, and the sizes from \tiny to \Huge",
    ))
}
