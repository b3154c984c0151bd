//! Style sheets: what is refused, and what each class reaches.

use treeplot::{ErrorKind, Figure, Format, Options, StyleSheet, Tree};

#[cfg(feature = "css")]
use crate::with_text;
use crate::written;

#[test]
fn a_style_sheet_that_loads_or_escapes_or_is_broken_is_refused() {
    for (css, cause) in [
        ("@import 'a.css';", "would load"),
        (".node { fill: URL(http://example.org/a) }", "would load"),
        (".node { cursor: image-set('a.png' 1x) }", "would load"),
        (r".node { fill: u\72l(a) }", "escape"),
        (".node { fill: ur/**/l(a) }", "not a colour"),
        ("</style><script>alert(1)</script>", "break out"),
        (".a { fill: red }\n\n.b { fill: red", "line 3"),
        (".node { fill red }", "`fill red`"),
        (".node { fill: red stroke: blue }", "lacks a `;`"),
        (".node { fill: blurple }", "not a colour"),
        ("{ fill: red }", "not a selector"),
        ("/* open", "never closed"),
    ] {
        let error = css.parse::<StyleSheet>().unwrap_err();
        assert!(
            error.kind() == ErrorKind::Input && error.to_string().contains(cause),
            "{css}: {error}"
        );
    }
    let text = "\u{feff}@charset \"utf-8\";\r\n/* ours */ g > circle, .leaf { FILL: hsl(0 100% 50%) !important }\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut options = Options::default();
    options.set_from_file("css", &utf16[..]).unwrap();
    let figure = Figure::tree(&Tree::from_number(2).unwrap(), &options).unwrap();
    assert!(
        figure.to_svg().unwrap().contains(" .leaf { fill: #FF0000 !important; }")
            && figure.to_svg().unwrap().contains(" g &gt; circle, svg.")
    );
    assert!(
        written(&figure, Format::Html)
            .lines()
            .any(|line| line.starts_with("svg.treeplot-") && line.contains(" .leaf {"))
    );
}

#[cfg(feature = "css")]
#[test]
fn each_class_reaches_its_part_of_a_png() {
    for theme in ["circles", "paper", "color"] {
        let red_pixels = |css: &str| {
            let settings = format!("theme={theme} fold=4 highlight=path:3 caption=x dpi=100");
            let png = with_text("70", &settings, "css", css).to_bytes(Format::Png).unwrap();
            let picture = resvg::tiny_skia::Pixmap::decode_png(&png).unwrap();
            picture
                .pixels()
                .iter()
                .filter(|pixel| {
                    pixel.red() > 240 && pixel.green() < 140 && pixel.green() == pixel.blue()
                })
                .count()
        };
        assert_eq!(red_pixels(".absent { fill: red }"), 0);
        for class in ["node", "label", "caption", "leaf", "folded", "highlight"] {
            assert!(red_pixels(&format!(".{class} {{ fill: red }}")) > 3, "{theme} {class}");
        }
        assert!(red_pixels(".edge { stroke: red }") > 50, "{theme}");
    }
}
