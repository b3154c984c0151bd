//! What users stored with earlier releases still opens. tests/released/ holds those files as each
//! release wrote them, and a program that runs as a test of its own.

use crate::sandbox::Sandbox;

#[test]
fn stored_trees_and_lists_open_whole() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("tests/released/v1");
    for (file, numbers) in [
        ("trees.json", "1,27,42,996,4,2^64"),
        ("trees.nwk", "1,27,42,996,4,2^64"),
        ("table.json", "1..6"),
        ("table.csv", "1..6"),
        ("list.txt", "1,27,42,996,1573,5,6"),
    ] {
        let expected = sandbox.ok(&format!("treeplot {numbers} -f newick"));
        assert_eq!(sandbox.both(&format!("treeplot -i {file} -f newick")), (expected, "".into()));
    }
}

#[test]
fn stored_folds_names_words_and_b_files_open_whole() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("tests/released/v2");
    let words: String =
        sandbox.text("words.txt").lines().map(|word| format!("dyck:{word}\n")).collect();
    sandbox.write("words.txt", words);
    for (file, numbers) in [
        ("folded.nwk", "70 996 70 1"),
        ("folded.json", "70 996 70 1"),
        ("words.txt", "2 27 996"),
        ("b-file.txt", "1 3 5 5 7 7"),
        ("b-file-of-one.txt", "275"),
        ("fields.csv", "5 7 8 6 30"),
    ] {
        let read = sandbox.ok(&format!("treeplot number -i {file}"));
        assert_eq!(read.trim().replace('\n', " "), numbers, "{file}");
    }
    for file in ["named.nwk", "named.json"] {
        let read = sandbox.both(&format!("treeplot --names -i {file} -f newick"));
        assert_eq!(read, (sandbox.text("named.nwk"), "".into()));
    }
    assert_eq!(sandbox.ok("treeplot --names -i named-folded.json -f newick"), "(c,d)e;\n");
}

#[test]
fn stored_wide_and_styled_trees_open_whole() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("tests/released/v3");
    for (file, expected) in [
        ("wide.nwk", "wide.nwk"),
        ("wide.json", "wide.nwk"),
        ("styled.nwk", "styled.nwk"),
        ("styled.json", "styled.nwk"),
    ] {
        let read = sandbox.ok(&format!("treeplot --names -i {file} -f newick"));
        assert_eq!(read, sandbox.text(expected), "{file}");
    }
    assert_eq!(sandbox.ok("treeplot number -i styled-number.json"), "70\n");
}

#[test]
fn stored_forest_output_reads_back() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("tests/released/v3");
    for (file, expected) in [
        ("wide-forest.tex", "((a,b,c)d,(-,e,-,f)g,(h)i,(j,-)'k, l')root;\n"),
        ("styled-forest.tex", "(('the cat')NP,((sat)V,(here)Adv,'$t_{i}$')VP)S;\n"),
    ] {
        assert_eq!(sandbox.ok(&format!("treeplot -i {file} -f newick")), expected, "{file}");
    }
}

/// The characters of a page, in no order, since a figure that shrinks may move.
fn characters(text: &str) -> Vec<char> {
    let mut characters: Vec<char> =
        text.chars().filter(|character| !character.is_whitespace()).collect();
    characters.sort_unstable();
    characters
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_stored_document_compiles_with_either_package_and_either_cache() {
    let upgrades = [
        "",
        "treeplot latex-package -o treeplot.sty",
        "rm -r treeplot-cache; treeplot latex-cache paper.treeplot",
    ];
    let releases = ["v1", "v2", "v3"];
    for (release, upgrade) in
        releases.into_iter().flat_map(|release| upgrades.map(|up| (release, up)))
    {
        let sandbox = Sandbox::with_shell();
        sandbox.copy_in(&format!("tests/released/{release}/document"));
        sandbox.ok(upgrade);
        sandbox.latex("pdflatex", "paper");
        let log = sandbox.latex("pdflatex", "paper");
        assert!(!log.contains("missing from the cache"), "{release} {upgrade}");
        let text = sandbox.ok("pdftotext -raw paper.pdf -");
        assert_eq!(characters(&text), characters(&sandbox.text("paper.txt")), "{upgrade}: {text}");
    }
}

/// The third release's cached figures set TikZ's `alt` key to their description, and
/// overlay-beamer-styles defines that key for overlays.
#[test]
#[ignore = "needs TeX and poppler"]
fn a_stored_cache_compiles_in_a_talk_that_defines_alt() {
    let sandbox = Sandbox::with_shell();
    sandbox.copy_in("tests/released/v3/document");
    sandbox.ok("treeplot latex-package -o treeplot.sty");
    sandbox.write(
        "talk.tex",
        r"\documentclass{beamer}
        \usepackage{treeplot}
        \usetikzlibrary{overlay-beamer-styles}
        \begin{document}
        \begin{frame}[allowframebreaks]\input{cached}\end{frame}
        \end{document}",
    );

    let log = sandbox.latex("pdflatex -no-shell-escape", "talk");
    assert!(!log.contains("missing from the cache"), "{log}");
    let text = sandbox.pdf_text("talk.pdf");
    for word in ["27", "top", "back", "cat", "head", "10"] {
        assert!(text.contains(word), "{word}: {text}");
    }
}
