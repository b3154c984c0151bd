//! The library, through its public API.

mod exploring;
mod fitting;
mod formats;
mod layout;
mod named;
mod numbers;
mod open;
#[cfg(feature = "png")]
mod pictures;
#[cfg(feature = "png")]
#[path = "../pixels/mod.rs"]
mod pixels;
mod placed;
mod random;
mod saying;
mod text;
#[path = "../vectors/mod.rs"]
mod vectors;
mod wide;

use treeplot::{Figure, FigureKind, Format, Options};

fn written(figure: &Figure, format: Format) -> String {
    String::from_utf8(figure.to_bytes(format).unwrap()).unwrap()
}

fn json(figure: &Figure) -> serde_json::Value {
    serde_json::from_str(&written(figure, Format::Json)).unwrap()
}

/// `settings` are like `theme=paper no-numbers`.
fn options(settings: &str) -> Options {
    let mut options = Options::default();
    for setting in settings.split_whitespace() {
        let (name, value) = setting.split_once('=').unwrap_or((setting, "true"));
        options.set(name, value).unwrap();
    }
    options
}

fn tree(text: &str, settings: &str) -> Figure {
    Figure::parse(FigureKind::Tree, text, &options(settings)).unwrap()
}

fn warnings(figure: &Figure) -> String {
    figure.write(Format::Svg, std::io::sink()).unwrap().warnings.join("\n")
}
