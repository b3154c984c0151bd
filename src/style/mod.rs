//! How things look. Each node and each item of a scene carries its own style, so nothing that places or
//! paints asks for a theme.

mod class;
mod node;
mod paint;
mod parts;
mod per_node;
mod shape;
mod theme;

pub use class::{Class, Part, Variety};
pub use node::{EdgeStyle, Marks, NodeStyle};
pub use paint::{LINE_WIDTH, Paint, Style};
pub use parts::Parts;
pub use per_node::PerNode;
pub use shape::{LabelSize, NodeFacts};
pub use theme::Theme;

pub use crate::options::{Dash, NodeShape, Tips};
