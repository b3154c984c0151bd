//! How things look. Each node and each item of a scene carries its own style, so nothing that places or
//! paints asks for a theme.

mod class;
mod node;
mod paint;
mod shape;
mod theme;

pub use class::{Class, Part, Variety};
pub use node::{EdgeStyle, NodeStyle, NodeStyles, Tips};
pub use paint::{Dash, LINE_WIDTH, Paint, Style};
pub use shape::{LabelSize, NodeFacts, NodeShape, Parts};
pub use theme::Theme;
