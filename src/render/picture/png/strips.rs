//! Cuts a large path into horizontal strips, so that rasterising it takes time in proportion to the pixels it covers.
//!
//! A long slanted line touches few of the pixels in its bounding box. In each strip it is narrow.
//! `stamp` calls this for a path with a large bounding box, and rasterises the strips one by one.
//!
//! Lengths are in pixels, and y grows downwards. A *contour* is one connected piece of a path.

use tiny_skia::{IntRect, Path, PathBuilder, PathSegment, Point};

const STRIP_ROWS: i32 = 16;
/// A segment is followed in steps of about this many pixels.
const STEP_LENGTH: f32 = 8.0;
/// A strip is widened by this, to allow for anti-aliasing and for the bulge of a curve between two steps.
const MARGIN: f32 = 2.0;

/// The part of a path that lies in some rows of pixels.
pub struct Strip {
    /// Holds all that the path covers in those rows.
    pub bounds: IntRect,
    /// The contours that reach into those rows, or `None` if none does.
    pub path: Option<Path>,
}

/// Returns the strips that cover `bounds`, from top to bottom.
pub fn strips(path: &Path, bounds: IntRect) -> Vec<Strip> {
    let strip_count = bounds.height().div_ceil(STRIP_ROWS as u32) as usize;
    let strip_at =
        |y: f32| (((y - bounds.top() as f32) / STRIP_ROWS as f32) as usize).min(strip_count - 1);
    let mut builders = vec![PathBuilder::new(); strip_count];
    let mut lefts = vec![f32::INFINITY; strip_count];
    let mut rights = vec![f32::NEG_INFINITY; strip_count];

    // Each dash of a line is a contour, so a strip gets only the few dashes that reach it.
    for contour in contours(path) {
        for step in corners(&contour).windows(2) {
            let from = step[0];
            let to = step[1];
            for strip in strip_at(from.y.min(to.y) - MARGIN)..=strip_at(from.y.max(to.y) + MARGIN) {
                lefts[strip] = lefts[strip].min(from.x.min(to.x) - MARGIN);
                rights[strip] = rights[strip].max(from.x.max(to.x) + MARGIN);
            }
        }
        let extent = contour.bounds();
        for builder in &mut builders[strip_at(extent.top())..=strip_at(extent.bottom())] {
            builder.push_path(&contour);
        }
    }

    let mut strips = Vec::with_capacity(strip_count);
    for (index, builder) in builders.into_iter().enumerate() {
        let top = bounds.top() + index as i32 * STRIP_ROWS;
        let bottom = top + STRIP_ROWS;
        let covered = IntRect::from_ltrb(
            lefts[index].floor() as i32,
            top,
            rights[index].ceil() as i32,
            bottom,
        );
        // A strip that the path misses still needs its rows, so it is one pixel wide.
        let empty = IntRect::from_ltrb(0, top, 1, bottom).unwrap_or(bounds);
        strips
            .push(Strip { bounds: covered.unwrap_or(empty), path: covered.and(builder.finish()) });
    }
    strips
}

/// Returns each contour of `path` as a closed path of its own. Filling closes a contour anyway.
fn contours(path: &Path) -> Vec<Path> {
    let mut contours = Vec::new();
    let mut builder = PathBuilder::new();
    for segment in path.segments() {
        match segment {
            PathSegment::MoveTo(to) => {
                builder.close();
                contours.extend(std::mem::take(&mut builder).finish());
                builder.move_to(to.x, to.y);
            }
            PathSegment::LineTo(to) => builder.line_to(to.x, to.y),
            PathSegment::QuadTo(handle, to) => builder.quad_to(handle.x, handle.y, to.x, to.y),
            PathSegment::CubicTo(first, second, to) => {
                builder.cubic_to(first.x, first.y, second.x, second.y, to.x, to.y)
            }
            PathSegment::Close => builder.close(),
        }
    }
    builder.close();
    contours.extend(builder.finish());
    contours
}

/// Returns the corners of a polygon with short sides that follows a closed contour.
fn corners(contour: &Path) -> Vec<Point> {
    let mut corners: Vec<Point> = Vec::new();
    for segment in contour.segments() {
        let from = corners.last().copied().unwrap_or_default();
        match segment {
            PathSegment::MoveTo(to) => corners.push(to),
            PathSegment::LineTo(to) => follow_curve([from, to], &mut corners),
            PathSegment::QuadTo(handle, to) => follow_curve([from, handle, to], &mut corners),
            PathSegment::CubicTo(first, second, to) => {
                follow_curve([from, first, second, to], &mut corners)
            }
            PathSegment::Close => follow_curve([from, corners[0]], &mut corners),
        }
    }
    corners
}

/// Appends points along the Bézier curve with these control points, by de Casteljau's algorithm.
fn follow_curve<const COUNT: usize>(control_points: [Point; COUNT], corners: &mut Vec<Point>) {
    let max_length: f32 = control_points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    let steps = (max_length / STEP_LENGTH).ceil().max(1.0);
    for step in 1..=steps as u32 {
        let fraction = step as f32 / steps;
        let mut points = control_points;
        for remaining in (1..COUNT).rev() {
            for index in 0..remaining {
                points[index].x += (points[index + 1].x - points[index].x) * fraction;
                points[index].y += (points[index + 1].y - points[index].y) * fraction;
            }
        }
        corners.push(points[0]);
    }
}
