//! Writes a scene, which is a flat list of positioned shapes and text, as a PNG.
//!
//! `marks` turns the scene into stamps, which are rasterised shapes, and `canvas` paints those a band of rows at a
//! time, so that the whole picture is never in memory. A scene with a CSS style sheet is painted by resvg instead.

mod canvas;
mod forks;
mod marks;
mod stamp;
mod strips;

use std::io::{self, Write};

use png::{ColorType, DeflateCompression, Encoder, Filter, PixelDimensions, Unit, Writer};

use crate::diagnostic::{message, option};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::scene::Scene;
use crate::style::Color;
use canvas::{Canvas, premultiplied};
pub use stamp::StampCache;

const POINTS_PER_INCH: f64 = 72.0;
const INCHES_PER_METRE: f64 = 1.0 / 0.0254;
/// The compressed data is written in chunks of this size.
const CHUNK_BYTES: usize = 1 << 15;

/// Writes `scene` at `dpi` pixels per inch. Fails if that is too many pixels.
///
/// `stamps` has the shapes that earlier pictures rasterised, and gains this one's.
pub fn write(scene: &Scene, dpi: f64, stamps: &StampCache, out: &mut dyn Write) -> Result<()> {
    let (width, height) = pixel_size(scene, dpi)?;
    let header = Header { width, height, dpi, description: &scene.description };

    #[cfg(feature = "css")]
    if let Some(tree) = super::styled::tree(scene)? {
        let pixels = super::styled::pixels(&tree, width, height)?;
        let mut writer = header.write(ColorType::Rgba, out).map_err(encoding_error)?;
        writer.write_image_data(&pixels).map_err(encoding_error)?;
        return writer.finish().map_err(encoding_error);
    }

    paint_and_encode(scene, &header, stamps, out).map_err(encoding_error)
}

/// Returns the picture's width and height in pixels, if they are within the limits.
fn pixel_size(scene: &Scene, dpi: f64) -> Result<(usize, usize)> {
    let size = scene.frame.page_size() * (dpi / POINTS_PER_INCH);
    let width = size.width.round().max(1.0);
    let height = size.height.round().max(1.0);
    if width * height > limits::PIXELS || width.max(height) > limits::PIXELS_PER_SIDE {
        let error = Error::too_large(format!(
            "the picture would be {} × {} pixels, too large to rasterise: the limit is {} pixels, and {} a side",
            grouped(width as u64),
            grouped(height as u64),
            grouped(limits::PIXELS as u64),
            grouped(limits::PIXELS_PER_SIDE as u64),
        ));
        let hint = message!["Lower ", option::DPI, " or ", option::WIDTH, ", or use SVG or PDF"];
        return Err(error.with_hint_sentence(hint));
    }
    Ok((width as usize, height as usize))
}

/// Writes the whole file, with as few channels as the scene's colours need.
fn paint_and_encode(
    scene: &Scene,
    header: &Header<'_>,
    stamps: &StampCache,
    out: &mut dyn Write,
) -> Result<(), png::EncodingError> {
    let scale = header.width as f64 / scene.frame.bounds.width();
    let marks = marks::of_scene(scene, scale, stamps);
    let background = scene.frame.background.unwrap_or(Color { rgb: [0; 3], alpha: 0 });
    let color_type = if background.translucency().is_some() {
        ColorType::Rgba
    } else if is_grey(background) && marks.iter().all(|mark| is_grey(mark.color)) {
        ColorType::Grayscale
    } else {
        ColorType::Rgb
    };

    let canvas = Canvas { width: header.width, height: header.height, background, marks: &marks };
    let mut writer = header.write(color_type, out)?;
    let mut stream = writer.stream_writer_with_size(CHUNK_BYTES)?;
    match color_type {
        ColorType::Rgba => canvas.paint(premultiplied, &mut stream)?,
        ColorType::Grayscale => canvas.paint(|color| [color.rgb[0]], &mut stream)?,
        _ => canvas.paint(|color| color.rgb, &mut stream)?,
    }
    stream.finish()?;
    writer.finish()
}

fn is_grey(color: Color) -> bool {
    let [red, green, blue] = color.rgb;
    red == green && green == blue
}

fn encoding_error(error: png::EncodingError) -> Error {
    match error {
        png::EncodingError::IoError(error) => error.into(),
        // This should not happen, since the size was checked and the rows are all there.
        _ => io::Error::other("the PNG could not be encoded").into(),
    }
}

/// What a PNG says about itself before its pixels.
struct Header<'a> {
    width: usize,
    height: usize,
    dpi: f64,
    description: &'a str,
}

impl Header<'_> {
    /// Starts the file, and returns the writer for its pixels.
    fn write<Out: Write>(
        &self,
        color_type: ColorType,
        out: Out,
    ) -> Result<Writer<Out>, png::EncodingError> {
        let mut encoder = Encoder::new(out, self.width as u32, self.height as u32);
        encoder.set_color(color_type);
        let per_metre = (self.dpi * INCHES_PER_METRE).round() as u32;
        encoder.set_pixel_dims(Some(PixelDimensions {
            xppu: per_metre,
            yppu: per_metre,
            unit: Unit::Meter,
        }));

        // Line art differs little from one row to the next, which leaves runs of zeros.
        encoder.set_deflate_compression(DeflateCompression::FdeflateUltraFast);
        encoder.set_filter(Filter::Up);

        // More readers know the plain text chunk, but it has no Unicode.
        if self.description.is_ascii() {
            encoder.add_text_chunk("Description".into(), self.description.into())?;
        } else {
            encoder.add_itxt_chunk("Description".into(), self.description.into())?;
        }
        encoder.write_header()
    }
}
