//! A scene as a PNG, painted a band at a time so that the whole picture is never in memory.

use std::io::{self, Write};

use png::{ColorType, DeflateCompression, Encoder, Filter, PixelDimensions, Unit, Writer};

use super::paths::paths;
use super::stamp::{Form, Pen, Pixels, PlacedStamp};
use crate::error::{Error, Result};
use crate::geometry::{Point, Vec2, point};
use crate::limits;
use crate::number::grouped;
use crate::scene::{Arrow, Edge, Item, Scene};
use crate::style::{Color, Dash, Style};

const BAND_ROWS: usize = 32;
const INCHES_TO_A_METRE: f64 = 1.0 / 0.0254;

/// The picture's width and height in pixels, if they are within the limits.
fn pixel_size(scene: &Scene, dpi: f64) -> Result<(usize, usize)> {
    let size = scene.frame.page_size() * (dpi / 72.0);
    let (width, height) = (size.width.round().max(1.0), size.height.round().max(1.0));
    if width * height > limits::PIXELS || width.max(height) > limits::PIXELS_A_SIDE {
        let [width, height, pixels, side] = [width, height, limits::PIXELS, limits::PIXELS_A_SIDE]
            .map(|count| grouped(count as u64));
        return Err(Error::too_large(format!(
            "the picture would be {width} × {height} pixels, too large to rasterise: the limit is \
             {pixels} pixels, and {side} a side. Lower --dpi or --width, or use SVG or PDF"
        )));
    }
    Ok((width as usize, height as usize))
}

pub fn write(scene: &Scene, dpi: f64, out: &mut dyn Write) -> Result<()> {
    let size = pixel_size(scene, dpi)?;
    #[cfg(feature = "css")]
    if let Some(tree) = super::styled::tree(scene)? {
        let pixels = super::styled::pixels(&tree, size)?;
        let mut writer =
            header(out, size, ColorType::Rgba, dpi, &scene.description).map_err(failure)?;
        return writer.write_image_data(&pixels).and_then(|()| writer.finish()).map_err(failure);
    }
    let marks = marks(scene, size.0 as f64 / scene.frame.bounds.width());
    let background = scene.frame.background.unwrap_or(Color { rgb: [0; 3], alpha: 0 });
    let is_grey = |Color { rgb: [red, green, blue], .. }: Color| red == green && green == blue;
    let canvas = Canvas { size, marks: &marks, dpi, description: &scene.description };
    let rgba = |Color { rgb: [red, green, blue], alpha }: Color| {
        let premultiplied = |channel: u8| blend(0, channel, alpha);
        [premultiplied(red), premultiplied(green), premultiplied(blue), alpha]
    };
    let written = if background.translucency().is_some() {
        canvas.encode(ColorType::Rgba, background, rgba, out)
    } else if is_grey(background) && marks.iter().all(|mark| is_grey(mark.1)) {
        canvas.encode(ColorType::Grayscale, background, |color| [color.rgb[0]], out)
    } else {
        canvas.encode(ColorType::Rgb, background, |color| color.rgb, out)
    };
    written.map_err(failure)
}

fn failure(error: png::EncodingError) -> Error {
    match error {
        png::EncodingError::IoError(error) => error.into(),
        // The size was checked, and the rows are all there.
        _ => io::Error::other("the PNG could not be encoded").into(),
    }
}

fn header<'a>(
    out: &'a mut dyn Write,
    (width, height): (usize, usize),
    color_type: ColorType,
    dpi: f64,
    description: &str,
) -> Result<Writer<&'a mut dyn Write>, png::EncodingError> {
    let mut encoder = Encoder::new(out, width as u32, height as u32);
    encoder.set_color(color_type);
    let per_metre = (dpi * INCHES_TO_A_METRE).round() as u32;
    encoder.set_pixel_dims(Some(PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: Unit::Meter,
    }));
    // Line art differs little from one row to the next, which leaves runs of zeros.
    encoder.set_deflate_compression(DeflateCompression::FdeflateUltraFast);
    encoder.set_filter(Filter::Up);
    // More readers know the plain chunk, but it has no Unicode.
    match description.is_ascii() {
        true => encoder.add_text_chunk("Description".into(), description.into())?,
        false => encoder.add_itxt_chunk("Description".into(), description.into())?,
    }
    encoder.write_header()
}

/// All that is painted, in order. `scale` is pixels to a unit of the scene.
fn marks(scene: &Scene, scale: f64) -> Vec<(PlacedStamp, Color)> {
    let place = |at: Point| ((at - scene.frame.bounds.origin()) * scale).to_point();
    let origin = place(Point::ZERO).to_vec2();
    let mut marks = Marks::default();
    for item in &scene.items {
        let style = *item.style();
        let (width, is_solid) = (style.line_width * scale, style.dash == Dash::Solid);
        match item {
            Item::Body(body) if is_solid && style.fill().is_some() => {
                let grown = |by: f64| Form::of(body.outline.resized(scale, by));
                marks.shape(grown, place(body.center), width, &style);
            }
            Item::Edge(Edge { route, tips, .. })
                if is_solid && route.is_straight() && !tips.at_start =>
            {
                let head = tips.at_end.then(|| Arrow::unit(style.line_width) * scale);
                marks.line(place(route.from), place(route.to), width, head, style.stroke());
            }
            Item::Path(path) if is_solid => match path.as_line() {
                Some([from, to]) => marks.line(place(from), place(to), width, None, style.stroke()),
                None => marks.paths(item, scale, origin),
            },
            _ => marks.paths(item, scale, origin),
        }
        let Some(line) = item.text().map(|text| text.set()) else { continue };
        for glyph in line.glyphs {
            let form = Form::Glyph { glyph: glyph.glyph, em: Pixels::new(glyph.size * scale) };
            marks.add(form, Pen::Fill, place(glyph.at), Some(style.ink()));
        }
        for rule in line.rules {
            let [start, end] = [rule.x0, rule.x1].map(|x| place(point(x, rule.center().y)));
            marks.line(start, end, rule.height() * scale, None, Some(style.ink()));
        }
    }
    marks.0
}

/// All lengths here are pixels.
#[derive(Default)]
struct Marks(Vec<(PlacedStamp, Color)>);

impl Marks {
    fn add(&mut self, form: Form, pen: Pen, at: Point, color: Option<Color>) {
        self.0.extend(color.map(|color| (PlacedStamp::new(form, pen, at), color)));
    }

    /// Adds an item that recurs too seldom to keep a stamp of it. It is enlarged by `scale`, and then
    /// moved by `shift`.
    fn paths(&mut self, item: &Item, scale: f64, shift: Vec2) {
        let Self(marks) = self;
        let style = item.style();
        let dashes = style.dashes().map(|lengths| lengths.map(|length| length * scale));
        let stroke = (style.line_width * scale, dashes);
        for path in paths(item, style) {
            let elements = path.curve.elements();
            if let Some(color) = path.fill {
                marks.push((PlacedStamp::of_path(elements, scale, shift, None), color));
            }
            if let Some(color) = path.stroke {
                marks.push((PlacedStamp::of_path(elements, scale, shift, Some(stroke)), color));
            }
        }
    }

    /// `grown` gives the shape with each side moved out by some distance.
    fn shape(&mut self, grown: impl Fn(f64) -> Form, at: Point, line_width: f64, style: &Style) {
        if style.stroke().is_none() || line_width < 1.0 {
            self.add(grown(0.0), Pen::Fill, at, style.fill());
            return self.add(
                grown(0.0),
                Pen::Hairline(Pixels::new(line_width)),
                at,
                style.stroke(),
            );
        }
        // An outline is a larger shape, with the fill painted over its middle.
        self.add(grown(line_width / 2.0), Pen::Fill, at, style.stroke());
        self.add(grown(-line_width / 2.0), Pen::Fill, at, style.fill());
    }

    /// `head` is the unit of an arrowhead's measures.
    fn line(
        &mut self,
        from: Point,
        to: Point,
        width: f64,
        head: Option<f64>,
        color: Option<Color>,
    ) {
        if width >= 1.0 {
            return self.add(Form::line(from, to, width, head), Pen::Fill, from, color);
        }
        let end = head.map_or(to, |unit| Arrow::new(from, to, unit).shaft_end);
        self.add(Form::segment(from, end), Pen::Hairline(Pixels::new(width)), from, color);
        self.add(
            Form::line(from, to, 0.0, head),
            Pen::Fill,
            from,
            color.filter(|_| head.is_some()),
        );
    }
}

/// `over` laid on `under`, to a coverage of 0 to 255.
#[inline(always)]
fn blend(under: u8, over: u8, coverage: u8) -> u8 {
    let sum =
        u16::from(over) * u16::from(coverage) + u16::from(under) * u16::from(255 - coverage) + 128;
    ((sum + (sum >> 8)) >> 8) as u8
}

struct Canvas<'a> {
    size: (usize, usize),
    marks: &'a [(PlacedStamp, Color)],
    dpi: f64,
    description: &'a str,
}

impl Canvas<'_> {
    fn encode<const CHANNELS: usize>(
        &self,
        color_type: ColorType,
        background: Color,
        channels: impl Fn(Color) -> [u8; CHANNELS],
        out: &mut dyn Write,
    ) -> Result<(), png::EncodingError> {
        let (width, height) = self.size;
        let mut writer = header(out, self.size, color_type, self.dpi, self.description)?;
        let mut stream = writer.stream_writer_with_size(1 << 15)?;

        let mut bands = vec![Vec::new(); height.div_ceil(BAND_ROWS)];
        for mark in self.marks {
            let rows = mark.0.rows();
            let [top, bottom] = [rows.start, rows.end].map(|y| y.clamp(0, height as i64) as usize);
            bands[top / BAND_ROWS..bottom.div_ceil(BAND_ROWS)]
                .iter_mut()
                .for_each(|band| band.push(mark));
        }
        let blank = vec![channels(background); width];
        let mut pixels = Vec::with_capacity(width * BAND_ROWS);
        for (marks, top) in bands.iter().zip((0..).step_by(BAND_ROWS)) {
            let bottom = (height as i64).min(top + BAND_ROWS as i64);
            pixels.clear();
            (top..bottom).for_each(|_| pixels.extend_from_slice(&blank));
            for (placed_stamp, color) in marks {
                let color = channels(*color);
                for y in placed_stamp.rows().start.max(top)..placed_stamp.rows().end.min(bottom) {
                    paint_row(
                        &mut pixels[(y - top) as usize * width..][..width],
                        placed_stamp.row(y),
                        color,
                    );
                }
            }
            if color_type == ColorType::Rgba {
                pixels.iter_mut().for_each(|pixel| unmultiply(pixel));
            }
            stream.write_all(pixels.as_flattened())?;
        }
        stream.finish()?;
        writer.finish()
    }
}

#[inline]
fn paint_row<const CHANNELS: usize>(
    row: &mut [[u8; CHANNELS]],
    (x, coverage): (i64, &[u8]),
    color: [u8; CHANNELS],
) {
    let (row, coverage) = (row.get_mut(x.max(0) as usize..), coverage.get((-x).max(0) as usize..));
    for (pixel, &coverage) in row.unwrap_or_default().iter_mut().zip(coverage.unwrap_or_default()) {
        *pixel = std::array::from_fn(|channel| blend(pixel[channel], color[channel], coverage));
    }
}

fn unmultiply(pixel: &mut [u8]) {
    if let [colors @ .., alpha @ 1..=254] = pixel {
        let alpha = u32::from(*alpha);
        for channel in colors {
            *channel = ((u32::from(*channel) * 255 + alpha / 2) / alpha).min(255) as u8;
        }
    }
}
