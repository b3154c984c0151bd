//! The values that keys take.

use super::list::unbraced;
use super::{FontKeys, Note};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::style::{Color, Length, NoteSide};
use crate::typeset::{Align, FONT_SIZE, Family};

pub fn color(text: &str) -> Result<Option<Color>> {
    let color: Color = text.parse()?;
    match color.alpha {
        0 => Ok(Some(Color::TRANSPARENT)),
        u8::MAX => Ok(Some(color)),
        _ => Err(Error::input(format!(
            "{} is translucent, which not every format can show: mix it with white, as in red!20",
            quote(text)
        ))),
    }
}

/// In points, at the usual font size. As in TikZ, a bare number is points.
pub fn length(text: &str) -> Result<Option<f64>> {
    let in_unit = |(unit, points): (&str, f64)| {
        Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * points)
    };
    let own =
        [("", 1.0), ("em", FONT_SIZE), ("ex", 0.43 * FONT_SIZE)].into_iter().find_map(in_unit);
    let points = own.map_or_else(|| Length::of_any_size(text).map(Length::to_points), Ok)?;
    if !(0.0..=limits::KEY_LENGTH).contains(&points) {
        return Err(Error::input(format!(
            "{} is outside the limits of a length in a style, 0 pt to {} pt",
            quote(text),
            limits::KEY_LENGTH
        )));
    }
    Ok(Some(points))
}

pub fn align(text: &str) -> Result<Option<Align>> {
    match text.strip_prefix("flush ").unwrap_or(text) {
        "left" => Ok(Some(Align::Start)),
        "center" => Ok(Some(Align::Middle)),
        "right" => Ok(Some(Align::End)),
        _ => Err(Error::input(format!(
            "{} is no alignment: choose from left, center, right",
            quote(text)
        ))),
    }
}

/// The side that a word such as `above` names.
pub fn side(word: &str) -> Option<NoteSide> {
    match word.trim() {
        "above" => Some(NoteSide::Above),
        "below" => Some(NoteSide::Below),
        "left" => Some(NoteSide::Left),
        "right" => Some(NoteSide::Right),
        _ => None,
    }
}

/// `TEXT` or `SIDE:TEXT`. Without text there is no note.
pub fn note(text: &str) -> Option<Note> {
    let sided =
        text.split_once(':').and_then(|(word, rest)| Some((Some(side(word)?), unbraced(rest))));
    let (side, text) = sided.unwrap_or((None, text));
    (!text.is_empty()).then(|| Note { side, text: text.into(), has_fields: true })
}

/// As LaTeX has them in a document of 10 pt.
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

/// Carries out commands such as `\small\bfseries`.
pub fn switch_font(font: &mut FontKeys, commands: &str) -> Result<()> {
    for command in commands.split(['\\', ' ']).filter(|it| !it.is_empty()) {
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
                let size = SIZES.iter().find(|size| size.0 == command).ok_or_else(|| {
                    Error::input(format!(
                        "{} is no command for a font: choose from \\bfseries, \\itshape, \\sffamily, \\ttfamily, and the sizes from \\tiny to \\Huge",
                        quote(&format!("\\{command}"))
                    ))
                })?;
                font.size = Some(size.1);
            }
        }
    }
    Ok(())
}
