//! The formats that only paint. Each is written from a scene.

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
#[cfg(feature = "png")]
mod stamp;
#[cfg(feature = "png")]
mod strips;
#[cfg(feature = "css")]
mod styled;
pub mod svg;
