//! A PDF's pages as a reader sees them.

use resvg::tiny_skia::Pixmap;

use crate::sandbox::Sandbox;

const DPI: f64 = 200.0;
/// How many pixels another font may move a stroke.
const SLACK: i32 = 3;

type Pixel = (i32, i32);

pub struct Page {
    picture: Pixmap,
    /// Each word, with its left, top, right and bottom in points.
    pub words: Vec<(String, [f64; 4])>,
}

pub fn pages(sandbox: &Sandbox, pdf: &str) -> Vec<Page> {
    let boxes = sandbox.ok(&format!(
        "rm -rf pages; mkdir pages; pdftoppm -r {DPI} -png {pdf} pages/p; pdftotext -bbox {pdf} -"
    ));
    let word = |line: &str| {
        let fields: Vec<&str> = line.trim().strip_prefix("<word ")?.split('"').collect();
        let text = fields[8].trim_start_matches('>').trim_end_matches("</word>");
        Some((text.to_owned(), [1, 3, 5, 7].map(|at| fields[at].parse().unwrap())))
    };
    let page = |(text, name): (&str, String)| Page {
        picture: Pixmap::decode_png(&sandbox.bytes(&format!("pages/{name}"))).unwrap(),
        words: text.lines().filter_map(word).collect(),
    };
    boxes.split("<page ").skip(1).zip(sandbox.list("pages")).map(page).collect()
}

/// The ink of a figure, measured from the middle of one of its words.
pub struct Ink {
    pixels: Vec<Pixel>,
    corners: [Pixel; 2],
}

impl Page {
    fn lightness(&self, (x, y): Pixel) -> Option<u8> {
        let x = u32::try_from(x).ok().filter(|&x| x < self.picture.width())?;
        Some(self.picture.pixel(x, y.try_into().ok()?)?.green())
    }

    /// Whether anything is painted this many points from the left edge.
    pub fn has_ink_at_x(&self, x: f64) -> bool {
        let column = (x * DPI / 72.0) as i32;
        (0..self.picture.height() as i32)
            .any(|y| self.lightness((column, y)).is_some_and(|lightness| lightness < 160))
    }

    fn middles<'a>(&'a self, wanted: &'a str) -> impl Iterator<Item = Pixel> + 'a {
        let pixel = |a: f64, b: f64| ((a + b) / 2.0 * DPI / 72.0).round() as i32;
        let found = self.words.iter().filter(move |word| word.0 == wanted);
        found.map(move |(_, [left, top, right, bottom])| {
            (pixel(*left, *right), pixel(*top, *bottom))
        })
    }

    /// What differs by `contrast` from the commonest shade, between `corners` round `origin`.
    fn ink(&self, origin: Pixel, [low, high]: [Pixel; 2], contrast: u8) -> Vec<Pixel> {
        let all = (low.1..=high.1).flat_map(|y| (low.0..=high.0).map(move |x| (x, y)));
        let shade = |(x, y): Pixel| self.lightness((origin.0 + x, origin.1 + y));
        let mut counts = [0; 256];
        all.clone().filter_map(shade).for_each(|value| counts[usize::from(value)] += 1);
        let paper = (0..=255).max_by_key(|&value| counts[usize::from(value)]).unwrap();
        all.filter(|&at| shade(at).is_some_and(|value| value.abs_diff(paper) > contrast)).collect()
    }

    /// The figure that is alone on this page, and has `word` in it once.
    pub fn figure(&self, word: &str) -> Ink {
        let origin = self.middles(word).next().unwrap();
        let pixels = self.ink(origin, [(-600, -600), (600, 600)], 90);
        let (xs, ys) = (pixels.iter().map(|pixel| pixel.0), pixels.iter().map(|pixel| pixel.1));
        let low = (xs.clone().min().unwrap(), ys.clone().min().unwrap());
        Ink { corners: [low, (xs.max().unwrap(), ys.max().unwrap())], pixels }
    }

    /// For each place where `word` stands, the share of ink that is not as in `figure`.
    pub fn departures(&self, word: &str, figure: &Ink) -> Vec<f64> {
        let stray = |ink: &[Pixel], other: &[Pixel]| {
            let other: std::collections::HashSet<Pixel> = other.iter().copied().collect();
            let is_near = |&&(x, y): &&Pixel| {
                (-SLACK..=SLACK)
                    .any(|dx| (-SLACK..=SLACK).any(|dy| other.contains(&(x + dx, y + dy))))
            };
            1.0 - ink.iter().filter(is_near).count() as f64 / ink.len().max(1) as f64
        };
        let departure = |origin: Pixel| {
            let [faint, strong] =
                [30, 90].map(|contrast| self.ink(origin, figure.corners, contrast));
            stray(&figure.pixels, &faint).max(stray(&strong, &figure.pixels))
        };
        // Fonts also differ in where the middle of a word is.
        let best = |(x, y): Pixel| (-2..=2).map(|dy| departure((x, y + dy))).fold(1.0, f64::min);
        self.middles(word).map(best).collect()
    }
}
