//! Scripts whose letters join, change places or run from the right.

use std::ops::Range;

use harfrust::{Direction, ShapeOptions, ShaperData, UnicodeBuffer};
use unicode_bidi::ParagraphBidiInfo;

use super::face::{Face, Glyph};
use super::line::{Line, SetGlyph};
use crate::geometry::point;

/// The stretches of one direction, from left to right, each with whether it is read from the right.
pub fn visual_runs(text: &str) -> Vec<(Range<usize>, bool)> {
    let bidi = ParagraphBidiInfo::new(text, None);
    if !bidi.has_rtl() {
        return vec![(0..text.len(), false)];
    }
    let (levels, runs) = bidi.visual_runs(0..text.len());
    runs.into_iter().map(|run| (run.clone(), levels[run.start].is_rtl())).collect()
}

impl Line {
    pub(super) fn push_shaped(&mut self, text: &str, face: &'static Face, is_from_the_right: bool) {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_direction(if is_from_the_right {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.guess_segment_properties();
        let data = face.shaper.get_or_init(|| ShaperData::new(&face.font));
        let shaped = data.shaper(&face.font).build().shape(buffer, ShapeOptions::new());
        let mut starts = Vec::from_iter(shaped.glyph_infos().iter().map(|it| it.cluster as usize));
        starts.sort_unstable();
        let (ems, before) = (|units: i32| f64::from(units) / face.units_per_em, self.text.len());
        for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
            let start = info.cluster as usize;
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
