//! The stages of numbering a tree.

use treeplot::{Figure, FigureKind, Format};

use crate::options;

#[test]
fn one_stage_stands_where_every_other_does() {
    for look in ["", "theme=paper caption=x", "max-width=3cm theme=paper layout=compact"] {
        let stage = |step: usize| {
            let settings = options(&format!("{look} step={step} text=live"));
            Figure::parse(FigureKind::Stages, "70", &settings).unwrap().to_svg().unwrap()
        };
        let fixed = |svg: &str| -> Vec<String> {
            let lines =
                svg.lines().filter(|line| line.starts_with("<svg") || line.starts_with("<line"));
            lines.map(String::from).collect()
        };
        let revealed =
            Figure::parse(FigureKind::Stages, "70", &options(&format!("{look} reveal text=live")))
                .unwrap();
        assert_eq!(revealed.page_count(Format::Svg).unwrap(), 5);
        for step in 1..=5 {
            assert!(fixed(&stage(step)).len() == 13 && fixed(&stage(step)) == fixed(&stage(1)));
            assert_eq!(
                [">3</text>", ">70</text>"].map(|label| stage(step).contains(label)),
                [step >= 3, step == 5]
            );
            let glyphs = |step: usize| -> Vec<String> {
                let figure = Figure::parse(
                    FigureKind::Stages,
                    "70",
                    &options(&format!("{look} step={step}")),
                );
                let svg = figure.unwrap().to_svg().unwrap();
                svg.split("<path transform")
                    .skip(1)
                    .map(|element| element.split_once('>').unwrap().0.into())
                    .collect()
            };
            let (shown, last) = (glyphs(step), glyphs(5));
            assert!(
                shown.len() >= 7 && shown.iter().all(|glyph| last.contains(glyph)),
                "{look} {step}"
            );
            let mut page = Vec::new();
            revealed.write_page(step - 1, Format::Svg, &mut page).unwrap();
            assert_eq!(page, stage(step).as_bytes());
        }
    }
}
