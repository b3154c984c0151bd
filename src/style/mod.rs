//! How things look. Each node and each item of a scene carries its own style, so nothing that places or
//! paints asks for a theme.

mod class;
mod color;
pub mod keys;
mod length;
mod node;
mod paint;
mod theme;

pub use class::{Class, Part, Variety};
pub use color::Color;
pub use keys::{
    Dash, EdgeShape, ExternalLabel, LineKeys, NodeKeys, NodeShape, NoteSide, StrokeKeys, StyleKeys,
    Tips,
};
pub use length::Length;
pub use node::{EdgeStyle, Marks, NodeStyle};
pub use paint::{LINE_WIDTH, Paint, Style};
pub use theme::{MARGIN, Theme};
