//! The formats that LaTeX reads.

mod document;
pub mod forest;
pub mod table;
pub mod text;
pub mod tikz;

pub use document::Pictures;
