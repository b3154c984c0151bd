//! Rasterises shapes for the PNG writer. A stamp is one shape's coverage: how much of each pixel it covers.
//!
//! A shape that recurs is rasterised once and cached. Shapes are positioned to a quarter of a pixel, so that a few
//! stamps serve a whole batch of pictures. A stamp depends only on its key, so a picture is the same whatever was
//! drawn before it.
//!
//! Lengths are in pixels, and y grows downwards.

use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, PoisonError, RwLock};

use tiny_skia::{FillRule, IntRect, Mask, Path, PathBuilder, Stroke, StrokeDash, Transform};

use super::strips::strips;
use crate::geometry::{BezPath, Outline, PathEl, Point, PointExt, Vec2, point, polyline, vec2};
use crate::render::picture::paths::build_path;
use crate::scene::Arrow;
use crate::typeset::{Glyph, UNITS};

/// A shape is positioned to this fraction of a pixel, in each direction.
const STEPS_PER_PIXEL: f64 = 4.0;
/// All stamps are dropped when they take more than this.
const MAX_CACHE_BYTES: usize = 16 << 20;
/// Roughly what a stamp takes in the cache, besides its rows.
const BYTES_PER_ENTRY: usize = 128;
/// The strength of a stamp that is not made fainter. It equals one pixel in [`Pixels`], so that a hairline's
/// width is also its strength.
const FULL_STRENGTH: i64 = 256;

/// The `resolution_scale` for tiny-skia when a path is already in pixels.
const ALREADY_IN_PIXELS: f32 = 1.0;

/// A shape with a larger bounding box is rasterised in horizontal strips, which skip most of the box's empty pixels.
const MAX_PIXELS_AT_ONCE: u64 = 1 << 18;

/// A length in 256ths of a pixel. Unlike a float, it can be part of a key.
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

/// A shape, relative to the position where it is stamped.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Outline(RoundedOutline),
    Glyph {
        glyph: Glyph,
        /// The font size.
        em: Pixels,
    },
    /// A straight line as an area to fill.
    Line {
        /// The x and y of the vector from its start to its end.
        run: [Pixels; 2],
        width: Pixels,
        /// The [unit](Arrow::unit) of the arrowhead at its end, if it has one.
        arrow_unit: Option<Pixels>,
    },
    /// A line with no width, to paint as a hairline.
    Segment {
        /// The x and y of the vector from its start to its end.
        run: [Pixels; 2],
    },
}

/// How a form is painted.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Paint {
    Fill,
    /// Its outline, with a width under one pixel. So thin a shape could fall between the samples of
    /// a pixel, so it is drawn one pixel wide and that much fainter.
    Hairline(Pixels),
}

impl Form {
    pub fn of_outline(outline: Outline) -> Self {
        Self::Outline(RoundedOutline::new(outline))
    }

    pub fn line(from: Point, to: Point, width: f64, arrow_unit: Option<f64>) -> Self {
        Self::Line {
            run: snapped_run(from, to),
            width: Pixels::new(width),
            arrow_unit: arrow_unit.map(Pixels::new),
        }
    }

    pub fn segment(from: Point, to: Point) -> Self {
        Self::Segment { run: snapped_run(from, to) }
    }

    /// Returns its path, and the factor that converts that to pixels.
    fn path(self) -> (BezPath, f64) {
        match self {
            Self::Outline(RoundedOutline(outline)) => (outline.path(Point::ZERO), 1.0),
            Self::Segment { run: [x, y] } => {
                (polyline([Point::ZERO, point(x.get(), y.get())]), 1.0)
            }
            Self::Glyph { glyph, em } => (glyph.path().iter().copied().collect(), em.get() / UNITS),
            Self::Line { run: [x, y], width, arrow_unit } => {
                (line_area(vec2(x.get(), y.get()), width.get(), arrow_unit), 1.0)
            }
        }
    }
}

/// Returns the area that a line from the origin covers, with its arrowhead.
fn line_area(run: Vec2, width: f64, arrow_unit: Option<Pixels>) -> BezPath {
    let start = Point::ZERO;
    let side = run.turn_90().normalize() * (width / 2.0);
    let arrow = arrow_unit.map(|unit| Arrow::new(start, run.to_point(), unit.get()));
    let end = arrow.map_or(run.to_point(), |arrow| arrow.shaft_end);

    // The shaft winds in the same direction as the head, so that their overlap is filled.
    let mut area = polyline([start - side, start + side, end + side, end - side]);
    if let Some(arrow) = arrow {
        area.extend(polyline(arrow.head));
    }
    area
}

/// Rounds a position to the nearest step, which is a quarter of a pixel.
fn snap(position: Point) -> Point {
    let in_steps =
        point((position.x * STEPS_PER_PIXEL).round(), (position.y * STEPS_PER_PIXEL).round());
    in_steps.scale_from_zero(1.0 / STEPS_PER_PIXEL)
}

fn snapped_run(from: Point, to: Point) -> [Pixels; 2] {
    let run = snap(to) - snap(from);
    [Pixels::new(run.x), Pixels::new(run.y)]
}

/// How a path is stroked, in pixels.
#[derive(Clone, Copy)]
pub struct PathStroke {
    pub width: f64,
    /// The lengths of a dash and of a gap.
    pub dashes: Option<[f64; 2]>,
    /// How far into the pattern of dashes the path starts.
    pub dash_offset: f64,
}

/// A rasterised shape. Each row leaves out the empty pixels at its ends.
#[derive(Default)]
struct Stamp {
    /// The y of its first row.
    top: i64,
    rows: Vec<Row>,
    /// From 0 to 255 for each pixel, one row after another.
    coverage: Vec<u8>,
}

struct Row {
    /// The x of its first pixel.
    left: i64,
    /// Where it ends in the stamp's `coverage`. It starts where the row above ends.
    coverage_end: usize,
}

/// Returns a path for tiny-skia, scaled and then moved by `shift`, or `None` if it is empty.
fn transformed_path(elements: &[PathEl], scale: f64, shift: Vec2) -> Option<Path> {
    let scale = scale as f32;
    let transform = Transform::from_row(scale, 0.0, 0.0, scale, shift.x as f32, shift.y as f32);
    build_path!(PathBuilder::new(), elements)?.transform(transform)
}

impl Stamp {
    /// Rasterises `form` at `offset` within a pixel. Returns `None` if it is too small to have an outline.
    fn of_form(form: Form, paint: Paint, offset: Vec2) -> Option<Self> {
        let (path, scale) = form.path();
        let path = transformed_path(path.elements(), scale, offset)?;
        match paint {
            Paint::Fill => Self::filled(&path, FULL_STRENGTH),
            Paint::Hairline(width) => Self::stroked(&path, width.get()),
        }
    }

    /// A stroke under one pixel wide is drawn one pixel wide, and that much fainter.
    fn stroked(path: &Path, width: f64) -> Option<Self> {
        let stroke = Stroke { width: width.max(1.0) as f32, ..Stroke::default() };
        let Pixels(strength) = Pixels::new(width.min(1.0));
        Self::filled(&path.stroke(&stroke, ALREADY_IN_PIXELS)?, strength)
    }

    /// The coverage is multiplied by `strength` out of [`FULL_STRENGTH`].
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

    /// Rasterises the part of `path` inside `bounds`, and appends those rows. With no path they are empty.
    /// Returns `None` if tiny-skia can make no mask of that size.
    fn add_rows(&mut self, path: Option<&Path>, bounds: IntRect, strength: i64) -> Option<()> {
        let mut mask = Mask::new(bounds.width(), bounds.height())?;
        if let Some(path) = path {
            let to_mask = Transform::from_translate(-bounds.left() as f32, -bounds.top() as f32);
            let anti_alias = true;
            mask.fill_path(path, FillRule::Winding, anti_alias, to_mask);
        }

        for row in mask.data().chunks(mask.width() as usize) {
            let start = row.iter().position(|&covered| covered > 0).unwrap_or(0);
            let end = row.iter().rposition(|&covered| covered > 0).map_or(0, |last| last + 1);
            let weakened = row[start..end]
                .iter()
                .map(|&covered| (i64::from(covered) * strength / FULL_STRENGTH) as u8);
            self.coverage.extend(weakened);
            let left = i64::from(bounds.left()) + start as i64;
            self.rows.push(Row { left, coverage_end: self.coverage.len() });
        }
        Some(())
    }
}

/// All that a stamp depends on.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    form: Form,
    paint: Paint,
    /// Its position within a pixel, in steps along x and y.
    offset: [u8; 2],
}

#[derive(Default)]
struct Entries {
    stamps: HashMap<Key, Arc<Stamp>>,
    /// An estimate of the memory that they take.
    bytes: usize,
}

/// The stamps made so far. Each [`Run`](crate::Run) owns one, so the pictures of a batch share it across threads.
#[derive(Default)]
pub struct StampCache {
    entries: RwLock<Entries>,
}

impl StampCache {
    /// Returns the stamp of `form` at `position`, and rasterises it only if it is new.
    pub(super) fn place(&self, form: Form, paint: Paint, position: Point) -> PlacedStamp {
        let position = snap(position);
        let pixel = position.floor();
        let offset = position - pixel;
        let steps = offset * STEPS_PER_PIXEL;
        let key = Key { form, paint, offset: [steps.x as u8, steps.y as u8] };

        let stamp = self.get(&key).unwrap_or_else(|| {
            let stamp = Arc::new(Stamp::of_form(form, paint, offset).unwrap_or_default());
            self.insert(key, Arc::clone(&stamp));
            stamp
        });
        PlacedStamp { stamp, x: pixel.x as i64, y: pixel.y as i64 }
    }

    fn get(&self, key: &Key) -> Option<Arc<Stamp>> {
        let entries = self.entries.read().unwrap_or_else(PoisonError::into_inner);
        entries.stamps.get(key).cloned()
    }

    fn insert(&self, key: Key, stamp: Arc<Stamp>) {
        let mut entries = self.entries.write().unwrap_or_else(PoisonError::into_inner);
        if entries.bytes > MAX_CACHE_BYTES {
            *entries = Entries::default();
        }
        entries.bytes +=
            stamp.coverage.len() + size_of::<Row>() * stamp.rows.len() + BYTES_PER_ENTRY;
        entries.stamps.insert(key, stamp);
    }
}

impl fmt::Debug for StampCache {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("StampCache").finish_non_exhaustive()
    }
}

/// A stamp at its position in a picture.
pub struct PlacedStamp {
    stamp: Arc<Stamp>,
    x: i64,
    y: i64,
}

impl PlacedStamp {
    /// Rasterises any path, scaled and then moved by `shift`, without caching it. With no `stroke` it is filled.
    pub fn of_path(
        elements: &[PathEl],
        scale: f64,
        shift: Vec2,
        stroke: Option<PathStroke>,
    ) -> Self {
        let stamp = transformed_path(elements, scale, shift).and_then(|path| match stroke {
            None => Stamp::filled(&path, FULL_STRENGTH),
            Some(PathStroke { width, dashes: None, .. }) => Stamp::stroked(&path, width),
            Some(PathStroke { width, dashes: Some([dash, gap]), dash_offset }) => {
                let pattern = StrokeDash::new(vec![dash as f32, gap as f32], dash_offset as f32)?;
                Stamp::stroked(&path.dash(&pattern, ALREADY_IN_PIXELS)?, width)
            }
        });
        // A path that gives no outline has an empty stamp, which draws nothing.
        Self { stamp: Arc::new(stamp.unwrap_or_default()), x: 0, y: 0 }
    }

    /// Returns the picture's rows that it touches.
    pub fn rows(&self) -> std::ops::Range<i64> {
        let top = self.y + self.stamp.top;
        top..top + self.stamp.rows.len() as i64
    }

    /// Returns the x where the coverage starts on one of those rows, and the coverage.
    pub fn row(&self, y: i64) -> (i64, &[u8]) {
        let rows = &self.stamp.rows;
        let index = (y - self.rows().start) as usize;
        let start = index.checked_sub(1).map_or(0, |above| rows[above].coverage_end);
        let row = &rows[index];
        (self.x + row.left, &self.stamp.coverage[start..row.coverage_end])
    }
}
