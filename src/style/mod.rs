//! How things look: colours, shapes, style keys and themes, as plain data that knows nothing of trees or layout.
//!
//! `resolve` uses the theme to give each node its style, and every item of a scene (the finished picture) carries its
//! own. So the steps that position and paint things never need the theme.
//!
//! *Style keys* are what an author writes to change a node or a line, in TikZ's syntax: `circle, fill=red`.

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
    AlignedChild, Dash, EdgeShape, ExternalLabel, LineKeys, Margin, MinSize, NodeKeys, NodeShape,
    NoteSide, RegionKeys, SpacingKeys, StrokeKeys, StyleKeys, TextKeys, Tips,
};
pub use length::Length;
pub use node::{EdgeStyle, Marks, NodeStyle};
pub use paint::{LINE_WIDTH, Paint, Style};
pub use theme::{MARGIN, Theme};
