//! The formats that only paint: SVG, PNG, PDF, EPS, and JSON for Typst.
//!
//! Each is written from a scene, which is a flat list of positioned shapes and text, and knows nothing of trees.
//! `paths` holds what they share. `cascade` and `styled` apply a user's CSS style sheet.

mod cascade;
pub mod eps;
pub mod parts;
mod paths;
#[cfg(feature = "pdf")]
pub mod pdf;
#[cfg(feature = "pdf")]
mod pdf_color;
#[cfg(feature = "png")]
pub mod png;
#[cfg(feature = "css")]
mod styled;
pub mod svg;
