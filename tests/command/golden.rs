//! The same input gives the same bytes, in every format.

use crate::sandbox::{Sandbox, assert_matches_file, repository};

#[test]
fn every_format_matches_its_golden_file() {
    check(&Sandbox::new());
}

pub fn check(sandbox: &Sandbox) {
    let mut cases = vec![
        ("27.forest.tex".to_owned(), "27 -f forest"),
        ("27-tagged.svg".into(), "27 --variant 2 --theme paper --text live --caption 'n = {n}'"),
        ("27-tagged.nwk".into(), "27 --variant 2"),
        ("27-tags-alone.txt".into(), "27 --variant 2 --no-numbers"),
        ("bare.json".into(), "'((,),)' --no-numbers --direction right"),
        ("996-color.tex".into(), "996 --theme color --depth 2 --width 5cm --standalone"),
        ("27.art.txt".into(), "27 -f art"),
        ("2.eps".into(), "2 --variant 2"),
        (
            "70-marked.svg".into(),
            "70 --highlight path:3 --edge-labels T,O --legend --math --label '$T_{n}$'",
        ),
        ("2.html".into(), "2"),
        ("sieve.txt".into(), "sieve 12 --pairs --columns 6"),
        ("stages.txt".into(), "stages 4"),
    ];
    cases.extend(
        ["svg", "png", "pdf", "dot", "tex", "json", "nwk", "txt"]
            .map(|it| (format!("27.{it}"), "27")),
    );
    cases.extend(
        ["tex", "csv", "json", "md", "txt"].map(|it| (format!("table.{it}"), "table 1..6")),
    );
    for (name, arguments) in cases {
        sandbox.ok(&format!("treeplot {arguments} -o {name}"));
        assert_matches_file(&sandbox.bytes(&name), &repository("tests/golden").join(name));
    }
}

#[test]
fn newick_matches_the_papers_worked_trees() {
    let expected = "((1,1)2,(1,(1,(1,1)2)3)5)25;\n((1,1)2,((1,(1,1)2)3,1)6)27;\n\
        (((1,1)2,1)4,(1,1)2)42;\n(((1,1)2,1)4,(1,(1,(1,1)2)3)5)70;\n";
    assert_eq!(Sandbox::new().ok("treeplot 25,27 42 70 -f newick"), expected);
}
