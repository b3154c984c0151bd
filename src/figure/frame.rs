//! A figure's size on the page, and its background.

use crate::geometry::{Rect, point};
use crate::options::{Color, Options, Theme};
use crate::scene::{FONT_SIZE, Frame};

/// The empty border round every figure.
pub const MARGIN: f64 = 4.0;

/// The frame round `painted`, at the size that the options ask for.
pub fn frame(painted: Rect, options: &Options) -> Frame {
    let bounds = painted.padded(point(MARGIN, MARGIN));
    let scale = match (options.width, options.font_size) {
        (Some(width), _) => width.to_points() / bounds.size().x,
        (None, Some(font_size)) => font_size.to_points() / FONT_SIZE,
        (None, None) => 1.0,
    };
    let palette = options.theme.palette();
    let background = options.background.unwrap_or(palette.page);
    let actual = scale * FONT_SIZE;
    let size_warning = (options.font_size)
        .filter(|asked| (actual / asked.to_points() - 1.0).abs() > 0.005)
        .map(|_| format!("the width overrules the font size, so the labels are {actual:.1} pt"));
    let hides_lines =
        background.alpha > 200 && (background.lightness() - palette.ink.lightness()).abs() < 0.2;
    let contrast_warning = hides_lines.then(|| {
        let other = if background.lightness() > 0.5 { Theme::Circles } else { Theme::Dark };
        format!("the lines will hardly show on that background: try --theme {other}")
    });
    let warnings = size_warning.into_iter().chain(contrast_warning).collect();
    let background = (background.alpha > 0).then_some(background);
    let is_on_plain_paper = options.background.is_none() && palette.page == Color::WHITE;
    Frame { bounds, scale, palette, background, is_on_plain_paper, warnings }
}
