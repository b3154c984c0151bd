//! Sheets whose panels are figures with their own options.

use serde_json::Value;
use treeplot::{Figure, FigureKind, Format, Options};

fn tree(text: &str, settings: &str) -> Figure {
    Figure::parse(FigureKind::Tree, text, &crate::options(settings)).unwrap()
}

fn texts(figure: &Figure) -> Vec<Value> {
    let pages: Value = serde_json::from_str(&figure.to_parts().unwrap()).unwrap();
    pages[0]["texts"].as_array().unwrap().clone()
}

#[test]
fn panels_share_a_scale_and_their_roots_are_level() {
    let panels = [
        tree("(a,b)first", "names caption={letter}1"),
        tree("996", "theme=textbook level-sep=30pt caption={letter}2"),
        tree("(c,(d,e)f)last", "names step=2 caption={letter}3"),
    ];
    let sheet = Figure::from_panels(&panels, &crate::options("columns=3 width=30cm")).unwrap();
    let texts = texts(&sheet);
    let find = |words: &str| texts.iter().find(|text| text["words"] == words);

    let roots = ["first", "996", "last"].map(|words| find(words).unwrap());
    for root in roots {
        assert_eq!(root["size"], roots[0]["size"]);
        // Each label is centred by its own height, which differs a little between digits and letters.
        let offset = root["y"].as_f64().unwrap() - roots[0]["y"].as_f64().unwrap();
        assert!(offset.abs() < root["size"].as_f64().unwrap() / 10.0, "{offset}");
    }
    assert!(["a1", "b2", "c3", "f"].into_iter().all(|words| find(words).is_some()));
    assert!(find("d").is_none(), "the last panel shows two levels");
    assert_eq!(sheet.write(Format::Svg, std::io::sink()).unwrap().warnings, [""; 0]);
}

#[test]
fn a_panel_cannot_differ_from_its_page() {
    let error_of = |panel: Figure, page: &str| {
        Figure::from_panels(&[tree("2", ""), panel], &crate::options(page))
            .err()
            .map(|error| error.to_string())
    };
    assert_eq!(error_of(tree("4", "width=5cm"), "width=5cm"), None);
    for page in ["", "width=6cm"] {
        let message = error_of(tree("4", "width=5cm"), page).unwrap();
        assert!(
            message.starts_with("panel 2: --width is an option of the whole page"),
            "{message}"
        );
    }
    assert!(
        error_of(tree("4", "reveal"), "reveal")
            .unwrap()
            .contains("--reveal does not work on a sheet")
    );

    let sieve = Figure::parse(FigureKind::Sieve, "9", &Options::default()).unwrap();
    assert_eq!(error_of(sieve, "").unwrap(), "panel 2: a panel is one tree, and this is a sieve");
    assert!(Figure::from_panels(&[], &Options::default()).is_err());
}

#[test]
fn a_dark_panel_on_a_light_page_gets_a_warning() {
    let warnings = |themes: [&str; 2]| {
        let panels = themes.map(|theme| tree("2", &format!("theme={theme}")));
        let sheet = Figure::from_panels(&panels, &Options::default()).unwrap();
        sheet.write(Format::Svg, std::io::sink()).unwrap().warnings.concat()
    };
    assert!(warnings(["paper", "dark"]).starts_with("panel 2: its lines will hardly show"));
    assert!(warnings(["dark", "color"]).starts_with("panel 2: its lines will hardly show"));
    assert_eq!(warnings(["dark", "dark"]) + &warnings(["paper", "color"]), "");
}
