//! The coverage of one shape, rasterised once and pressed wherever that shape recurs.
//!
//! Shapes are placed to a quarter of a pixel, so that a few stamps serve a whole batch. A stamp
//! depends only on its key, so a picture is the same whatever was drawn before it.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, PoisonError, RwLock};

use tiny_skia::{FillRule, Mask, PathBuilder, Stroke, Transform};

use super::paths::{build_path, disc, polygon, polyline};
use crate::geometry::{Outline, Point, Segment, point};
use crate::scene::Arrow;
use crate::typeset::{Glyph, UNITS};

const PHASES: f64 = 4.0;
/// All stamps are dropped when they take more than this.
const CACHE_BYTES: usize = 16 << 20;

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

/// A shape, measured from the place where it is pressed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Disc {
        half_width: Pixels,
        radius: Pixels,
    },
    Triangle([[Pixels; 2]; 3]),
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
        let disc =
            |x: f64, y: f64| Self::Disc { half_width: Pixels::new(x), radius: Pixels::new(y) };
        match outline {
            Outline::Circle { radius } => disc(radius, radius),
            Outline::Pill { half_size } => disc(half_size.x, half_size.y),
            Outline::Triangle(corners) => {
                Self::Triangle(corners.map(|it| [it.x, it.y].map(Pixels::new)))
            }
        }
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
    fn outline(self) -> (Vec<Segment>, f64) {
        let origin = Point::default();
        match self {
            Self::Disc { half_width, radius } => {
                (disc(origin, point(half_width.get(), radius.get())), 1.0)
            }
            Self::Triangle(corners) => {
                (polygon(&corners.map(|[x, y]| point(x.get(), y.get()))), 1.0)
            }
            Self::Segment { run: [x, y] } => (polyline(&[origin, point(x.get(), y.get())]), 1.0),
            Self::Glyph { glyph, em } => (glyph.segments().to_vec(), em.get() / UNITS),
            Self::Line { run: [x, y], width, head } => {
                let (run, width) = (point(x.get(), y.get()), width.get());
                let side = point(-run.y, run.x).unit() * (width / 2.0);
                let arrow = head.map(|unit| Arrow::of_unit(origin, run, unit.get()));
                let end = arrow.as_ref().map_or(run, |arrow| arrow.shaft_end);
                // The shaft winds as the head does, so that their overlap is filled.
                let mut segments =
                    polyline(&[origin - side, origin + side, end + side, end - side]);
                if let Some(arrow) = arrow {
                    segments.extend(polyline(&arrow.head));
                }
                (segments, 1.0)
            }
        }
    }
}

fn snap(place: Point) -> Point {
    point((place.x * PHASES).round(), (place.y * PHASES).round()) * (1.0 / PHASES)
}

#[derive(Default)]
pub struct Stamp {
    top: i64,
    /// Each row's first x, and where its coverage ends.
    rows: Vec<(i64, usize)>,
    coverage: Vec<u8>,
}

impl Stamp {
    /// `None` if the shape is too small to have an outline.
    fn rasterise(form: Form, pen: Pen, phase: Point) -> Option<Self> {
        let (segments, scale) = form.outline();
        let transform = Transform::from_row(
            scale as f32,
            0.0,
            0.0,
            scale as f32,
            phase.x as f32,
            phase.y as f32,
        );
        let path = build_path!(PathBuilder::new(), &segments)?.transform(transform)?;
        let (path, strength) = match pen {
            Pen::Fill => (path, 256),
            Pen::Hairline(width) => (path.stroke(&Stroke::default(), 1.0)?, width.0),
        };
        let bounds = path.bounds().round_out()?;
        // The border keeps tiny-skia from clipping, which is slow and shifts curves.
        let (left, top) = (bounds.left() - 1, bounds.top() - 1);
        let mut mask = Mask::new(bounds.width() + 2, bounds.height() + 2)?;
        mask.fill_path(
            &path,
            FillRule::Winding,
            true,
            Transform::from_translate(-left as f32, -top as f32),
        );
        let mut stamp = Self { top: top.into(), ..Self::default() };
        for row in mask.data().chunks(mask.width() as usize) {
            let start = row.iter().position(|&covered| covered > 0).unwrap_or(0);
            let end = row.iter().rposition(|&covered| covered > 0).map_or(0, |last| last + 1);
            stamp
                .coverage
                .extend(row[start..end].iter().map(|&it| (i64::from(it) * strength / 256) as u8));
            stamp.rows.push((i64::from(left) + start as i64, stamp.coverage.len()));
        }
        Some(stamp)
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
        let pixel = point(at.x.floor(), at.y.floor());
        let phase = at - pixel;
        let key = (form, pen, [phase.x, phase.y].map(|part| (part * PHASES) as u8));
        let cached = CACHE.read().unwrap_or_else(PoisonError::into_inner).stamps.get(&key).cloned();
        let stamp = cached.unwrap_or_else(|| {
            let stamp = Arc::new(Stamp::rasterise(form, pen, phase).unwrap_or_default());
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
