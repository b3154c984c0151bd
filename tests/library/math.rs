//! Formulas in labels and captions.

use treeplot::Format;

use crate::{tree, with_text, written};

#[test]
fn a_formula_is_mathematics_only_with_math() {
    let caption = "$T_{n}=3^{3}$";
    let (plain, math) =
        (with_text("27", "", "caption", caption), with_text("27", "math", "caption", caption));
    for format in [Format::Tikz, Format::Forest] {
        assert!(
            written(&math, format).contains("$T_{27}=3^{3}$")
                && !written(&plain, format).contains("T_")
        );
    }
    // Only the three raised and lowered digits are set at 7 pt.
    assert_eq!(
        [&plain, &math].map(|figure| figure.to_svg().unwrap().matches("matrix(0.007 ").count()),
        [0, 3]
    );
    assert!(written(&math, Format::Text).ends_with("T_27=3³\n"));
}

#[test]
fn a_formula_keeps_its_words_and_its_value() {
    let caption = |text: &str| {
        let drawn = written(&tree("996", &format!("math caption={text}")), Format::Text);
        drawn.lines().last().unwrap().to_owned()
    };
    assert_eq!(caption(r"$\mathrm{type}({n})={type}$"), "type(996)=4");
    assert_eq!(caption("${factors}^2$"), "(2²⋅3⋅83)²");
}
