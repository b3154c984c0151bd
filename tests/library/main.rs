//! The library, through its public API.

mod annotated_layout;
mod annotations;
mod art;
mod descriptions;
mod diagnostics;
mod documents;
mod exploring;
mod fitting;
mod formats;
mod highlights;
mod inline;
mod labels;
mod layout;
mod links;
mod math;
mod misreads;
mod named;
mod notations;
mod numbers;
mod open;
mod outlines;
mod panels;
#[cfg(feature = "png")]
mod pictures;
#[cfg(feature = "png")]
#[path = "../pixels/mod.rs"]
mod pixels;
mod placed;
mod random;
mod reveal;
mod runs;
mod scripts;
mod spacing;
mod stages;
mod style_sheets;
mod styled_layout;
mod styles;
mod text;
mod unread_input;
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

fn with_text(number: &str, settings: &str, name: &str, text: &str) -> Figure {
    let mut options = options(settings);
    options.set(name, text).unwrap();
    Figure::parse(FigureKind::Tree, number, &options).unwrap()
}

/// `more` are options whose values may have spaces.
fn styled(text: &str, settings: &str, more: &[(&str, &str)]) -> Figure {
    let mut options = options(settings);
    more.iter().for_each(|(name, value)| options.set(name, value).unwrap());
    Figure::parse(FigureKind::Tree, text, &options).unwrap()
}

fn all(figure: &Figure, list: &str) -> Vec<serde_json::Value> {
    json(figure)[list].as_array().unwrap().clone()
}

fn texts(figure: &Figure, class: &str) -> Vec<String> {
    let svg = figure.to_svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let is_wanted = |node: &roxmltree::Node<'_, '_>| {
        node.has_tag_name("text") && node.parent().unwrap().attribute("class") == Some(class)
    };
    document.descendants().filter(is_wanted).map(|node| node.text().unwrap().into()).collect()
}
