//! A line of text under a figure or a panel.

use crate::geometry::{Rect, point};
use crate::options::Options;
use crate::scene::{Align, FONT_SIZE, Item, Role, Scene, Text, font};

/// From the bottom of what is captioned to the baseline.
const DROP: f64 = 17.0;

pub struct Caption {
    pub item: Item,
    pub extent: Rect,
}

impl Caption {
    /// Centres `text` under `above`.
    pub fn under(above: Rect, text: Option<&str>) -> Option<Self> {
        let content = text.filter(|text| !text.is_empty())?.to_owned();
        let at = point(above.center().x, above.max.y + DROP);
        let half_width = font::width(&content, false) * FONT_SIZE / 2.0;
        let extent = Rect {
            min: at - point(half_width, font::ASCENT * FONT_SIZE),
            max: at + point(half_width, font::DESCENT * FONT_SIZE),
        };
        let text = Text { at, align: Align::Middle, content, tagged: false, role: Role::Caption };
        Some(Self { item: Item::Text(text), extent })
    }
}

/// `painted` with `caption` under it.
pub fn with_caption(painted: Rect, caption: Option<&str>) -> Rect {
    Caption::under(painted, caption).map_or(painted, |caption| caption.extent.union(painted))
}

/// Makes a scene of `items`, which paint `painted`, with `caption` under them.
pub fn captioned_scene(
    title: String,
    mut items: Vec<Item>,
    mut painted: Rect,
    caption: Option<&str>,
    options: &Options,
    remedy: Option<&str>,
) -> Scene {
    if let Some(caption) = Caption::under(painted, caption) {
        painted = painted.union(caption.extent);
        items.push(caption.item);
    }
    Scene { frame: super::frame(painted, options, remedy), title, items }
}
