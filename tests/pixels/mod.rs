//! Compares two rasterisations of one figure, strictly enough to see one arrowhead's colour.

use resvg::tiny_skia::Pixmap;

/// At this resolution every line has a core that anti-aliasing leaves alone.
pub const DPI: f64 = 450.0;
/// How far two colours may differ in a channel, and be the same.
const TOLERANCE: u8 = 28;

fn color(picture: &Pixmap, x: i32, y: i32) -> Option<[u8; 4]> {
    let x = u32::try_from(x).ok().filter(|&x| x < picture.width())?;
    let pixel = picture.pixel(x, y.try_into().ok()?)?;
    Some([pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()])
}

fn is_near(own: [u8; 4], other: Option<[u8; 4]>, tolerance: u8) -> bool {
    let Some(other) = other else { return false };
    own.iter()
        .zip(other)
        .all(|(channel, other_channel)| channel.abs_diff(other_channel) <= tolerance)
}

/// The pixels of a solid colour in `picture` whose colour `other` lacks within `slack` pixels.
fn unmatched(picture: &Pixmap, other: &Pixmap, slack: i32) -> Vec<(i32, i32)> {
    let is_unmatched = |&(x, y): &(i32, i32)| {
        let own = color(picture, x, y).unwrap();
        let is_solid = || {
            [(1, 0), (0, 1), (1, 1), (-1, 0), (0, -1)]
                .iter()
                .all(|by| is_near(own, color(picture, x + by.0, y + by.1), 3))
        };
        let mut around =
            (-slack..=slack).flat_map(|dy| (-slack..=slack).map(move |dx| (x + dx, y + dy)));
        !is_near(own, color(other, x, y), TOLERANCE)
            && is_solid()
            && !around.any(|(x, y)| is_near(own, color(other, x, y), TOLERANCE))
    };
    // The outermost pixels are only partly inside the page.
    let (width, height) = (picture.width() as i32 - 4, picture.height() as i32 - 4);
    (4..height).flat_map(|y| (4..width).map(move |x| (x, y))).filter(is_unmatched).collect()
}

/// Where the pictures first differ by more than a stroke moved by `slack` points, if they do.
pub fn difference(picture: &Pixmap, other: &Pixmap, slack: f64) -> Option<String> {
    if picture.width().abs_diff(other.width()) > 3 || picture.height().abs_diff(other.height()) > 3
    {
        return Some(format!(
            "{}×{} against {}×{} pixels",
            picture.width(),
            picture.height(),
            other.width(),
            other.height()
        ));
    }
    let slack = (slack * DPI / 72.0).round() as i32;
    [(picture, other), (other, picture)].into_iter().find_map(|(picture, other)| {
        let pixels = unmatched(picture, other, slack);
        let &(x, y) = pixels.first()?;
        Some(format!(
            "{} pixels, from ({x}, {y}): {:?} against {:?}",
            pixels.len(),
            color(picture, x, y),
            color(other, x, y)
        ))
    })
}
