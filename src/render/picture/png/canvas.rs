//! Paints marks, which are rasterised shapes with a position and a colour, into the rows of a PNG.
//!
//! It works on one band of rows at a time and hands each to the encoder, so the whole picture is never in memory.

use std::io::{self, Write};

use super::marks::Mark;
use crate::style::Color;

const BAND_ROWS: usize = 32;
/// Only a pixel with this many channels has an alpha.
const RGBA_CHANNELS: usize = 4;

/// A picture that is ready to be painted. Its size is in pixels.
pub struct Canvas<'a> {
    pub width: usize,
    pub height: usize,
    pub background: Color,
    /// From back to front.
    pub marks: &'a [Mark],
}

impl Canvas<'_> {
    /// Writes every row of pixels, from the top. `to_pixel` gives a colour's channels, [`premultiplied`] if they
    /// include alpha.
    pub fn paint<const CHANNELS: usize>(
        &self,
        to_pixel: impl Fn(Color) -> [u8; CHANNELS],
        out: &mut impl Write,
    ) -> io::Result<()> {
        let width = self.width;
        let blank_row = vec![to_pixel(self.background); width];
        let mut pixels = Vec::with_capacity(width * BAND_ROWS);
        for (band, marks) in self.marks_by_band().into_iter().enumerate() {
            let top = (band * BAND_ROWS) as i64;
            let bottom = (self.height as i64).min(top + BAND_ROWS as i64);
            pixels.clear();
            for _ in top..bottom {
                pixels.extend_from_slice(&blank_row);
            }

            for mark in marks {
                let color = to_pixel(mark.color);
                let rows = mark.stamp.rows();
                for y in rows.start.max(top)..rows.end.min(bottom) {
                    let row = &mut pixels[(y - top) as usize * width..][..width];
                    let (left, coverage) = mark.stamp.row(y);
                    paint_row(row, left, coverage, color);
                }
            }

            if CHANNELS == RGBA_CHANNELS {
                for pixel in &mut pixels {
                    demultiply(pixel);
                }
            }
            out.write_all(pixels.as_flattened())?;
        }
        Ok(())
    }

    /// Returns, for each band, the marks that touch it.
    fn marks_by_band(&self) -> Vec<Vec<&Mark>> {
        let mut bands = vec![Vec::new(); self.height.div_ceil(BAND_ROWS)];
        for mark in self.marks {
            let rows = mark.stamp.rows();
            let top = rows.start.clamp(0, self.height as i64) as usize;
            let bottom = rows.end.clamp(0, self.height as i64) as usize;
            for band in &mut bands[top / BAND_ROWS..bottom.div_ceil(BAND_ROWS)] {
                band.push(mark);
            }
        }
        bands
    }
}

/// Blends `color` into `row`. The coverage starts at the column `left`, and is clipped to the row.
#[inline]
fn paint_row<const CHANNELS: usize>(
    row: &mut [[u8; CHANNELS]],
    left: i64,
    coverage: &[u8],
    color: [u8; CHANNELS],
) {
    let row = row.get_mut(left.max(0) as usize..).unwrap_or_default();
    let coverage = coverage.get((-left).max(0) as usize..).unwrap_or_default();
    for (pixel, &covered) in row.iter_mut().zip(coverage) {
        *pixel = std::array::from_fn(|channel| blend(pixel[channel], color[channel], covered));
    }
}

/// Returns `over` laid on `under`, with a coverage of 0 to 255.
#[inline(always)]
fn blend(under: u8, over: u8, coverage: u8) -> u8 {
    let weighted =
        u16::from(over) * u16::from(coverage) + u16::from(under) * u16::from(255 - coverage);
    // This divides by 255 and rounds, with no division.
    let biased = weighted + 128;
    ((biased + (biased >> 8)) >> 8) as u8
}

/// Returns red, green and blue multiplied by alpha, and alpha. In that form all four channels blend alike.
pub fn premultiplied(color: Color) -> [u8; RGBA_CHANNELS] {
    let [red, green, blue] = color.rgb.map(|channel| blend(0, channel, color.alpha));
    [red, green, blue, color.alpha]
}

/// Undoes [`premultiplied`], since a PNG stores plain colours.
fn demultiply(pixel: &mut [u8]) {
    if let [colors @ .., alpha @ 1..=254] = pixel {
        let alpha = u32::from(*alpha);
        for channel in colors {
            *channel = ((u32::from(*channel) * 255 + alpha / 2) / alpha).min(255) as u8;
        }
    }
}
