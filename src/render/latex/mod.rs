//! Writers for the formats that LaTeX reads: TikZ pictures, forest trees and tables.
//!
//! `figure` and `batch` call them, and each fills a template in `templates/`. They share `colors`, `resize` and `text`.
//! [`Pictures`] joins several pictures into one file.

mod colors;
mod document;
pub mod forest;
mod resize;
pub mod table;
pub mod text;
pub mod tikz;

pub use document::Pictures;
