//! The coverage of one shape, rasterised once and pressed wherever that shape recurs.
//!
//! Shapes are placed to a quarter of a pixel, so that a few stamps serve a whole batch. A stamp
//! depends only on its key, so a picture is the same whatever was drawn before it.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock, PoisonError, RwLock};

use tiny_skia::{FillRule, IntRect, Mask, Path, PathBuilder, Stroke, StrokeDash, Transform};

use super::paths::build_path;
use super::strips::strips;
use crate::geometry::{BezPath, Outline, PathEl, Point, PointExt, Vec2, point, polyline, vec2};
use crate::scene::Arrow;
use crate::typeset::{Glyph, UNITS};

const PHASES: f64 = 4.0;
/// All stamps are dropped when they take more than this.
const CACHE_BYTES: usize = 16 << 20;

/// A shape with a larger bounding box is rasterised in strips.
const MAX_PIXELS_AT_ONCE: u64 = 1 << 18;

/// A length in 256ths of a pixel.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pixels(i64);

impl Pixels {
    pub fn new(pixels: f64) -> Self {
        Self((pixels * 256.0).round() as i64)
    }

    fn get(self) -> f64 {
        self.0 as f64 / 256.0
    }
}

/// An outline whose lengths are rounded to [`Pixels`], so that it can be part of a stamp's key.
#[derive(Clone, Copy, PartialEq)]
pub struct RoundedOutline(Outline);

impl RoundedOutline {
    fn new(outline: Outline) -> Self {
        Self(outline.map_lengths(|length| Pixels::new(length).get()))
    }
}

/// Rounding leaves no NaN, so each equals itself.
impl Eq for RoundedOutline {}

/// The size is enough to hash, since few different outlines share one.
impl Hash for RoundedOutline {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self(outline) = self;
        let half_size = outline.half_size();
        Pixels::new(half_size.x).hash(state);
        Pixels::new(half_size.y).hash(state);
    }
}

/// A shape, measured from the place where it is pressed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Outline(RoundedOutline),
    Glyph {
        glyph: Glyph,
        em: Pixels,
    },
    Line {
        run: [Pixels; 2],
        width: Pixels,
        head: Option<Pixels>,
    },
    /// A line with no width, to trace.
    Segment {
        run: [Pixels; 2],
    },
}

/// How a form is painted.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Pen {
    Fill,
    /// Its outline, with a width under one pixel. So thin a shape could fall between the samples of
    /// a pixel, so it is drawn one pixel wide and that much fainter.
    Hairline(Pixels),
}

impl Form {
    pub fn of(outline: Outline) -> Self {
        Self::Outline(RoundedOutline::new(outline))
    }

    /// `head` is the unit of an arrowhead's measures.
    pub fn line(from: Point, to: Point, width: f64, head: Option<f64>) -> Self {
        let run = snap(to) - snap(from);
        Self::Line {
            run: [run.x, run.y].map(Pixels::new),
            width: Pixels::new(width),
            head: head.map(Pixels::new),
        }
    }

    pub fn segment(from: Point, to: Point) -> Self {
        let run = snap(to) - snap(from);
        Self::Segment { run: [run.x, run.y].map(Pixels::new) }
    }

    /// The outline, and the factor that takes it to pixels.
    fn outline(self) -> (BezPath, f64) {
        let (origin, place) = (Point::ZERO, |[x, y]: [Pixels; 2]| vec2(x.get(), y.get()));
        match self {
            Self::Outline(RoundedOutline(outline)) => (outline.path(origin), 1.0),
            Self::Segment { run } => (polyline([origin, place(run).to_point()]), 1.0),
            Self::Glyph { glyph, em } => (glyph.path().iter().copied().collect(), em.get() / UNITS),
            Self::Line { run, width, head } => {
                let (run, width) = (place(run), width.get());
                let side = run.turn_90().normalize() * (width / 2.0);
                let arrow = head.map(|unit| Arrow::new(origin, run.to_point(), unit.get()));
                let end = arrow.as_ref().map_or(run.to_point(), |arrow| arrow.shaft_end);
                // The shaft winds as the head does, so that their overlap is filled.
                let mut segments = polyline([origin - side, origin + side, end + side, end - side]);
                if let Some(arrow) = arrow {
                    segments.extend(polyline(arrow.head));
                }
                (segments, 1.0)
            }
        }
    }
}

fn snap(place: Point) -> Point {
    point((place.x * PHASES).round(), (place.y * PHASES).round()).scale_from_zero(1.0 / PHASES)
}

#[derive(Default)]
pub struct Stamp {
    top: i64,
    /// Each row's first x, and where its coverage ends.
    rows: Vec<(i64, usize)>,
    coverage: Vec<u8>,
}

/// Scaled, and then moved by `shift`.
fn placed_path(elements: &[PathEl], scale: f64, shift: Vec2) -> Option<Path> {
    let [scale, x, y] = [scale, shift.x, shift.y].map(|it| it as f32);
    build_path!(PathBuilder::new(), elements)?
        .transform(Transform::from_row(scale, 0.0, 0.0, scale, x, y))
}

impl Stamp {
    /// `None` if the shape is too small to have an outline.
    fn of_form(form: Form, pen: Pen, phase: Vec2) -> Option<Self> {
        let (segments, scale) = form.outline();
        let path = placed_path(segments.elements(), scale, phase)?;
        match pen {
            Pen::Fill => Self::filled(&path, 256),
            Pen::Hairline(width) => Self::stroked(&path, width.get()),
        }
    }

    fn stroked(path: &Path, width: f64) -> Option<Self> {
        let stroke = Stroke { width: width.max(1.0) as f32, ..Stroke::default() };
        Self::filled(&path.stroke(&stroke, 1.0)?, Pixels::new(width.min(1.0)).0)
    }

    /// Full `strength` is 256.
    fn filled(path: &Path, strength: i64) -> Option<Self> {
        let bounds = path.bounds().round_out()?;
        // The border keeps tiny-skia from clipping, which is slow and shifts curves.
        let bounds = bounds.make_outset(1, 1)?;
        let mut stamp = Self { top: bounds.top().into(), ..Self::default() };
        if u64::from(bounds.width()) * u64::from(bounds.height()) <= MAX_PIXELS_AT_ONCE {
            stamp.add_rows(Some(path), bounds, strength)?;
        } else {
            for strip in strips(path, bounds) {
                stamp.add_rows(strip.path.as_ref(), strip.bounds, strength)?;
            }
        }
        Some(stamp)
    }

    /// Rasterises the part of `path` inside `bounds`, and appends those rows.
    fn add_rows(&mut self, path: Option<&Path>, bounds: IntRect, strength: i64) -> Option<()> {
        let mut mask = Mask::new(bounds.width(), bounds.height())?;
        if let Some(path) = path {
            let to_mask = Transform::from_translate(-bounds.left() as f32, -bounds.top() as f32);
            mask.fill_path(path, FillRule::Winding, true, to_mask);
        }
        for row in mask.data().chunks(mask.width() as usize) {
            let start = row.iter().position(|&covered| covered > 0).unwrap_or(0);
            let end = row.iter().rposition(|&covered| covered > 0).map_or(0, |last| last + 1);
            let weakened =
                row[start..end].iter().map(|&covered| (i64::from(covered) * strength / 256) as u8);
            self.coverage.extend(weakened);
            self.rows.push((i64::from(bounds.left()) + start as i64, self.coverage.len()));
        }
        Some(())
    }
}

/// A stamp at its place in a picture.
pub struct PlacedStamp {
    stamp: Arc<Stamp>,
    x: i64,
    y: i64,
}

#[derive(Default)]
struct Cache {
    stamps: HashMap<(Form, Pen, [u8; 2]), Arc<Stamp>>,
    bytes: usize,
}

impl PlacedStamp {
    pub fn new(form: Form, pen: Pen, at: Point) -> Self {
        static CACHE: LazyLock<RwLock<Cache>> = LazyLock::new(RwLock::default);
        let at = snap(at);
        let pixel = at.floor();
        let phase = at - pixel;
        let key = (form, pen, [phase.x, phase.y].map(|part| (part * PHASES) as u8));
        let cached = CACHE.read().unwrap_or_else(PoisonError::into_inner).stamps.get(&key).cloned();
        let stamp = cached.unwrap_or_else(|| {
            let stamp = Arc::new(Stamp::of_form(form, pen, phase).unwrap_or_default());
            let mut cache = CACHE.write().unwrap_or_else(PoisonError::into_inner);
            if cache.bytes > CACHE_BYTES {
                *cache = Cache::default();
            }
            cache.bytes += stamp.coverage.len() + 16 * stamp.rows.len() + 128;
            cache.stamps.insert(key, Arc::clone(&stamp));
            stamp
        });
        Self { stamp, x: pixel.x as i64, y: pixel.y as i64 }
    }

    /// Any path, scaled and then moved by `shift`. It is filled, or else has a `stroke`: a width, and perhaps dashes.
    pub fn of_path(
        elements: &[PathEl],
        scale: f64,
        shift: Vec2,
        stroke: Option<(f64, Option<[f64; 2]>)>,
    ) -> Self {
        let stamp = placed_path(elements, scale, shift).and_then(|path| match stroke {
            None => Stamp::filled(&path, 256),
            Some((width, None)) => Stamp::stroked(&path, width),
            Some((width, Some(dashes))) => {
                let dashes = StrokeDash::new(dashes.map(|it| it as f32).into(), 0.0)?;
                Stamp::stroked(&path.dash(&dashes, 1.0)?, width)
            }
        });
        Self { stamp: Arc::new(stamp.unwrap_or_default()), x: 0, y: 0 }
    }

    /// The picture's rows that it touches.
    pub fn rows(&self) -> std::ops::Range<i64> {
        let top = self.y + self.stamp.top;
        top..top + self.stamp.rows.len() as i64
    }

    /// Where the coverage starts on one of those rows, and the coverage.
    pub fn row(&self, y: i64) -> (i64, &[u8]) {
        let (index, rows) = ((y - self.rows().start) as usize, &self.stamp.rows);
        let start = index.checked_sub(1).map_or(0, |above| rows[above].1);
        (self.x + rows[index].0, &self.stamp.coverage[start..rows[index].1])
    }
}
