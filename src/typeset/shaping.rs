//! Shapes text with HarfRust: chooses and positions its glyphs by the font's own rules.
//!
//! `words` calls this for scripts whose letters join, are reordered or run from the right, for combining accents,
//! and for all text in a font that is not built in.

use harfrust::{
    BufferFlags, Direction, GlyphBuffer, ShapeOptions, ShaperData, ShaperInstance, UnicodeBuffer,
};

use super::face::{Face, Glyph};
use super::line::{Line, PlacedGlyph};
use crate::geometry::point;
use crate::text::invisible::is_invisible;

impl Line {
    /// Appends text that has one face, one script and one direction.
    pub(super) fn push_shaped(&mut self, text: &str, face: &'static Face, is_right_to_left: bool) {
        let shaped = shape(text, face, is_right_to_left);
        let to_ems = |units: i32| f64::from(units) / face.units_per_em;
        let text_offset = self.text.len();

        // A cluster is the characters that a glyph stands for. HarfRust gives only the byte at which each starts,
        // so its end is the next start.
        let mut cluster_starts: Vec<usize> =
            shaped.glyph_infos().iter().map(|info| info.cluster as usize).collect();
        cluster_starts.sort_unstable();

        for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
            let start = info.cluster as usize;
            // HarfRust keeps a few invisible characters, such as the Hangul fillers.
            if info.glyph_id == 0 && text[start..].starts_with(is_invisible) {
                continue;
            }
            let next_cluster = cluster_starts.partition_point(|&other| other <= start);
            let end = cluster_starts.get(next_cluster).copied().unwrap_or(text.len());
            let cluster = text_offset + start..text_offset + end;

            let glyph = Glyph { face, id: info.glyph_id as u16 };
            // A font's y grows upwards, and a line's grows downwards.
            let at = point(self.width + to_ems(position.x_offset), -to_ems(position.y_offset));
            self.glyphs.push(PlacedGlyph { glyph, cluster, at, size: 1.0 });

            let ink = glyph.ink_extent();
            self.width += to_ems(position.x_advance);
            self.ascent = self.ascent.max(ink.above - at.y);
            self.descent = self.descent.max(ink.below + at.y);
        }
        self.text += text;
    }
}

/// Returns the glyphs of `text` from left to right, measured in the font's own units.
fn shape(text: &str, face: &Face, is_right_to_left: bool) -> GlyphBuffer {
    let direction = if is_right_to_left { Direction::RightToLeft } else { Direction::LeftToRight };
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(text);
    buffer.set_direction(direction);
    buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
    buffer.guess_segment_properties();

    let data = face.shaper.get_or_init(|| ShaperData::new(&face.font));
    let instance = ShaperInstance::from_coords(&face.font, face.location.coords().iter().copied());
    let shaper = data.shaper(&face.font).instance(Some(&instance)).build();
    shaper.shape(buffer, ShapeOptions::new())
}
