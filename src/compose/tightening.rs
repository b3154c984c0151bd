//! Tightens a tidy figure that must shrink to fit, so that it loses spare padding and gaps before its labels get smaller.
//!
//! *Tightness* runs from 0, the theme's own padding and gaps, to 1, the least that still looks clear. Padding and gaps
//! that the author has given are not spare, and stay. `sizing.rs` tightens one tree, and `panels/` a grid of them.

use super::Fit;
use crate::geometry::Size;

/// How often the search halves the range of tightness. A step of 1/64 changes a gap by less than 0.2 pt.
const SEARCH_STEPS: usize = 6;
/// Tightening is not worth its look unless it enlarges the labels by this factor.
const MIN_GAIN: f64 = 1.002;

/// Returns the value that is `tightness` of the way from `loose` to `tight`. It is never larger than `loose`.
pub fn tightened(loose: f64, tight: f64, tightness: f64) -> f64 {
    loose + (tight.min(loose) - loose) * tightness
}

/// Returns the loosest figure that need not shrink, or else the tightest.
///
/// `loose` has a tightness of 0, and `lay_out` makes the figure at any other.
pub fn loosest_that_fits<Figure>(
    loose: Figure,
    fit: &Fit,
    size_of: impl Fn(&Figure) -> Size,
    lay_out: impl Fn(f64) -> Figure,
) -> Figure {
    let loose_size = size_of(&loose);
    if !fit.must_shrink(loose_size) {
        return loose;
    }

    let mut best = lay_out(1.0);
    let tight_size = size_of(&best);
    if fit.must_shrink(tight_size) {
        // It gains nothing if something else sets the scale, such as a long caption.
        let gains = fit.scale(tight_size) > MIN_GAIN * fit.scale(loose_size);
        return if gains { best } else { loose };
    }

    let mut too_loose = 0.0;
    let mut tight_enough = 1.0;
    for _ in 0..SEARCH_STEPS {
        let tightness = f64::midpoint(too_loose, tight_enough);
        let figure = lay_out(tightness);
        if fit.must_shrink(size_of(&figure)) {
            too_loose = tightness;
        } else {
            tight_enough = tightness;
            best = figure;
        }
    }
    best
}
