//! Scripts whose letters join, change places or run from the right.

use harfrust::{BufferFlags, Direction, ShapeOptions, ShaperData, ShaperInstance, UnicodeBuffer};

use super::face::{Face, Glyph};
use super::line::{Line, SetGlyph};
use crate::geometry::point;
use crate::text::invisible::is_invisible;

impl Line {
    pub(super) fn push_shaped(&mut self, text: &str, face: &'static Face, is_from_the_right: bool) {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_direction(if is_from_the_right {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        buffer.guess_segment_properties();
        let data = face.shaper.get_or_init(|| ShaperData::new(&face.font));
        let instance =
            ShaperInstance::from_coords(&face.font, face.location.coords().iter().copied());
        let shaper = data.shaper(&face.font).instance(Some(&instance)).build();
        let shaped = shaper.shape(buffer, ShapeOptions::new());
        let mut starts = Vec::from_iter(shaped.glyph_infos().iter().map(|it| it.cluster as usize));
        starts.sort_unstable();
        let (ems, before) = (|units: i32| f64::from(units) / face.units_per_em, self.text.len());
        for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
            let start = info.cluster as usize;
            // HarfRust keeps a few invisible characters, such as the Hangul fillers.
            if info.glyph_id == 0 && text[start..].starts_with(is_invisible) {
                continue;
            }
            let end = *starts.get(starts.partition_point(|&it| it <= start)).unwrap_or(&text.len());
            let glyph = Glyph { face, id: info.glyph_id as u16 };
            let at = point(self.width + ems(position.x_offset), -ems(position.y_offset));
            self.glyphs.push(SetGlyph {
                glyph,
                cluster: before + start..before + end,
                at,
                size: 1.0,
            });
            self.width += ems(position.x_advance);
            let [above, below, _] = glyph.ink_extent();
            (self.ascent, self.descent) =
                (self.ascent.max(above - at.y), self.descent.max(below + at.y));
        }
        self.text += text;
    }
}
