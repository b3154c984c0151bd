//! Outlines, paths and labelled brackets, which people type when they know no other notation.

use treeplot::{Figure, FigureKind, Format};

use crate::{options, tree, warnings, written};

fn newick(text: &str, settings: &str) -> String {
    written(&tree(text, settings), Format::Newick).trim_end().into()
}

#[test]
fn an_outline_is_recognised_in_each_of_its_forms() {
    for text in [
        "a\n  b\n    c\n  d",
        "a\n\tb\n\t\tc\n\n\td",
        "- a\n  - b\n    * c\n  - d",
        "1. a\n   9. b\n      - c\n   10) d",
        "a\n- b\n  - c\n- d",
        "# a\n- b\n  - c\n- d",
        "a\n├── b\n│\u{a0}\u{a0} └── c\n└── d\n\n2 directories, 2 files",
        "a\n|-- b\n|   `-- c\n`-- d",
        "```\na\n  b\n    c\n  d\n```",
    ] {
        assert_eq!(newick(text, "names"), "((c)b,d)a;", "{text}");
        assert_eq!(warnings(&tree(text, "names")), "", "{text}");
    }
}

#[test]
fn our_own_text_reads_back() {
    for text in ["((a,-)b,c,(-,'d (e)')f)g;", "((1,1)2,(1,(1,1)2)3)9;"] {
        let outline = written(&tree(text, "names"), Format::Text);
        assert_eq!(newick(&outline, "names"), text);
    }
}

#[test]
fn several_top_lines_are_several_trees() {
    let mut batch = treeplot::Batch::with_names();
    batch.add("a\n  b\nc\n  d").unwrap();
    assert_eq!(batch.count(), 2);
}

#[test]
fn an_indent_that_matches_no_line_is_reported() {
    let figure = tree("a\n    b\n  c", "from=outline");
    assert!(warnings(&figure).starts_with("line 3: `c` lines up with no line"));
}

#[test]
fn paths_share_their_folders() {
    for (text, expected) in [
        ("src/a.rs\nsrc/cli/b.rs\nsrc/c.rs\nsrc/cli/", "(a.rs,(b.rs)cli,c.rs)src;"),
        (".\n./src/a\n./README", "((a)src,README).;"),
        ("/usr/bin\n/etc", "((bin)usr,etc)/;"),
        ("src\\a\nsrc\\b", "(a,b)src;"),
    ] {
        assert_eq!(newick(text, "from=paths").replace('\'', ""), expected, "{text}");
    }
}

#[test]
fn labelled_brackets_put_a_phrase_under_a_roof() {
    let text = "[S [NP Birds] [VP [V eat] [NP the seeds]]]";
    let in_forest = "[S [NP [Birds]] [VP [V [eat]] [NP [the seeds, roof]]]]";
    assert_eq!(
        tree(text, "from=brackets").to_svg().unwrap(),
        tree(in_forest, "from=forest").to_svg().unwrap()
    );

    assert!(warnings(&tree(text, "names")).contains("--from brackets"));
    assert!(warnings(&tree(text, "from=forest")).is_empty());
    assert!(warnings(&tree("[Cities [New York] [San Jose]]", "names")).is_empty());

    let error =
        Figure::parse(FigureKind::Tree, "[S [NP a]", &options("from=brackets")).unwrap_err();
    assert_eq!(error.to_string(), "line 1, character 1: a `[` is never closed");
}
