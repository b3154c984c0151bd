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

fn is_near(a: [u8; 4], b: Option<[u8; 4]>, tolerance: u8) -> bool {
    b.is_some_and(|b| a.iter().zip(b).all(|(a, b)| a.abs_diff(b) <= tolerance))
}

/// The pixels of a solid colour in `a` whose colour `b` lacks within `slack` pixels.
fn unmatched(a: &Pixmap, b: &Pixmap, slack: i32) -> Vec<(i32, i32)> {
    let is_unmatched = |&(x, y): &(i32, i32)| {
        let own = color(a, x, y).unwrap();
        let is_solid = || {
            [(1, 0), (0, 1), (1, 1), (-1, 0), (0, -1)]
                .iter()
                .all(|by| is_near(own, color(a, x + by.0, y + by.1), 3))
        };
        let mut around =
            (-slack..=slack).flat_map(|dy| (-slack..=slack).map(move |dx| (x + dx, y + dy)));
        !is_near(own, color(b, x, y), TOLERANCE)
            && is_solid()
            && !around.any(|(x, y)| is_near(own, color(b, x, y), TOLERANCE))
    };
    // The outermost pixels are only partly inside the page.
    let (width, height) = (a.width() as i32 - 4, a.height() as i32 - 4);
    (4..height).flat_map(|y| (4..width).map(move |x| (x, y))).filter(is_unmatched).collect()
}

/// Where the pictures first differ by more than a stroke moved by `slack` points, if they do.
pub fn difference(a: &Pixmap, b: &Pixmap, slack: f64) -> Option<String> {
    if a.width().abs_diff(b.width()) > 3 || a.height().abs_diff(b.height()) > 3 {
        return Some(format!(
            "{}×{} against {}×{} pixels",
            a.width(),
            a.height(),
            b.width(),
            b.height()
        ));
    }
    let slack = (slack * DPI / 72.0).round() as i32;
    [(a, b), (b, a)].into_iter().find_map(|(a, b)| {
        let pixels = unmatched(a, b, slack);
        let &(x, y) = pixels.first()?;
        Some(format!(
            "{} pixels, from ({x}, {y}): {:?} against {:?}",
            pixels.len(),
            color(a, x, y),
            color(b, x, y)
        ))
    })
}
