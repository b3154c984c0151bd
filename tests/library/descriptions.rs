//! What a screen reader says of a figure.

use treeplot::{Figure, FigureKind, Format};

use crate::{json, options, styled, tree, written};

fn description(figure: &Figure) -> String {
    let svg = figure.to_svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    document
        .root_element()
        .children()
        .find(|element| element.has_tag_name("desc"))
        .unwrap()
        .text()
        .unwrap()
        .into()
}

#[test]
fn every_figure_has_one_unasked() {
    for (text, settings, expected) in [
        ("27", "", "The binary tree of 27: 11 nodes. The root has the children 2 and 6."),
        ("1", "", "The binary tree of 1: 1 node."),
        (
            "27",
            "depth=1",
            "The binary tree of 27: 3 nodes, 2 of them folded. The root has the children 2 and 6.",
        ),
        ("((,),)", "no-numbers", "A binary tree of 5 nodes. The root has 2 children."),
        (
            "(a,b,$x^2$)d",
            "names math",
            "A tree of 4 nodes. The root, d, has the children a, b and x².",
        ),
    ] {
        assert_eq!(description(&tree(text, settings)), expected);
        assert_eq!(json(&tree(text, settings))["alt"], expected);
    }
    for (kind, subject, word) in [
        (FigureKind::Sheet, "2..4", "2, 3 and 4"),
        (FigureKind::Stages, "4", "3 stages"),
        (FigureKind::Sieve, "6", "6"),
        (FigureKind::Table, "1..9", "9"),
    ] {
        let [usual, own] = ["", "alt=Mine"].map(|settings| {
            description(&Figure::parse(kind, subject, &options(settings)).unwrap())
        });
        assert!(usual.contains(word) && own == "Mine", "{usual}");
    }
}

#[test]
fn an_authors_own_stays_text() {
    let figure = styled("6", "", &[("alt", r#"</desc> "5%" \x} of {n}"#)]);
    assert_eq!(description(&figure), r#"</desc> "5%" \x} of 6"#);
    for format in [Format::Tikz, Format::Forest] {
        assert!(
            written(&figure, format)
                .contains(r#"tagging-setup/alt/.try={</desc> "5\%" \textbackslash{}x\} of 6}"#)
        );
    }
    assert!(
        written(&figure, Format::Html)
            .contains(r#"aria-label="&lt;/desc&gt; &quot;5%&quot; \x} of 6""#)
    );
}

#[cfg(feature = "png")]
#[test]
fn a_png_has_it_as_a_text_chunk() {
    for alt in ["Plain", "Дерево"] {
        let bytes = styled("6", "", &[("alt", alt)]).to_bytes(Format::Png).unwrap();
        let reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
        let plain = reader
            .info()
            .uncompressed_latin1_text
            .iter()
            .map(|chunk| (chunk.keyword.clone(), chunk.text.clone()));
        let unicode = reader
            .info()
            .utf8_text
            .iter()
            .map(|chunk| (chunk.keyword.clone(), chunk.get_text().unwrap()));
        assert_eq!(plain.chain(unicode).collect::<Vec<_>>(), [("Description".into(), alt.into())]);
    }
}
