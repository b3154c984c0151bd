//! The library, through its public API.

mod fitting;
mod layout;
mod numbers;
#[cfg(feature = "png")]
mod pictures;
mod placed;
mod random;
mod text;
#[path = "../vectors/mod.rs"]
mod vectors;

use treeplot::{Figure, Format};

fn written(figure: &Figure, format: Format) -> String {
    String::from_utf8(figure.to_bytes(format).unwrap()).unwrap()
}

fn json(figure: &Figure) -> serde_json::Value {
    serde_json::from_str(&written(figure, Format::Json)).unwrap()
}
