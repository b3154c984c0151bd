//! `--reveal` and `--step` for a tree and a sieve, as files, pages and beamer overlays.

use crate::sandbox::Sandbox;

#[test]
fn each_frame_is_a_file_that_equals_its_step() {
    let sandbox = Sandbox::new();
    sandbox.ok("treeplot 6 --reveal -o tree.svg");
    sandbox.ok("treeplot sieve 12 --reveal -o sieve.svg");
    assert_eq!(sandbox.list("").len(), 4 + 5);

    for step in 1..=4 {
        assert_eq!(
            sandbox.text(&format!("tree-{step}.svg")),
            sandbox.ok(&format!("treeplot 6 --step {step} -f svg"))
        );
    }
    assert_eq!(sandbox.text("tree-4.svg"), sandbox.ok("treeplot 6 -f svg"));

    // After step 1, only the primes up to 6 have a multiple among the cells.
    for (frame, step) in (1..).zip([0, 1, 2, 3, 5]) {
        let alone = sandbox.ok(&format!("treeplot sieve 12 --step {step} -f svg"));
        assert_eq!(sandbox.text(&format!("sieve-{frame}.svg")), alone);
    }
}

#[test]
fn a_frame_that_is_left_from_a_taller_tree_is_pointed_out() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.both("treeplot 6 --reveal -o a.svg").1, "");
    assert!(sandbox.both("treeplot 2 --reveal -o a.svg").1.contains("a-3.svg is not a page"));
}

#[test]
fn what_cannot_be_revealed_is_reported() {
    let sandbox = Sandbox::new();
    sandbox.refuses("treeplot 6 --step 5 -o a.svg", 2, &["no step 5", "1 to 4"]);
    sandbox.refuses("treeplot 6 --step 0 -o a.svg", 2, &["no step 0"]);
    sandbox.refuses("treeplot 6 --step 1 --reveal -o a.pdf", 2, &["give only one"]);
    sandbox.refuses("treeplot 5 6 --reveal -o a.pdf", 2, &["frames of one tree"]);
    sandbox.refuses("treeplot 5 6 --reveal -o out/", 2, &["frames of one tree"]);
    sandbox.refuses("treeplot 5 6 --reveal --sheet -o a.pdf", 2, &["--sheet"]);
    for format in ["newick", "dot", "forest", "html"] {
        assert!(
            sandbox
                .both(&format!("treeplot 6 --step 2 -f {format}"))
                .1
                .contains("cannot show --step")
        );
        assert!(
            sandbox
                .both(&format!("treeplot 6 --reveal -f {format}"))
                .1
                .contains("cannot show --reveal")
        );
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn overlays_add_to_a_slide_and_move_nothing() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot 27 --reveal --max-height 6cm -o tree.tex");
    sandbox.ok("treeplot sieve 6 --reveal -o sieve.tex");
    sandbox.write(
        "talk.tex",
        r"\documentclass{beamer}\usepackage{tikz}\begin{document}
          \begin{frame}\input{tree}\end{frame}\begin{frame}\input{sieve}\end{frame}\end{document}",
    );
    sandbox.latex("pdflatex", "talk");
    assert_eq!(sandbox.pdf_info("talk.pdf", "Pages"), 5.0 + 4.0);

    // The tree of 27 has levels of 1, 2, 4, 2 and 2 nodes. Each word is listed with its position.
    let mut earlier_words: Vec<String> = Vec::new();
    for (page, node_count) in (1..).zip([1, 3, 7, 9, 11]) {
        let listing = sandbox.ok(&format!("pdftotext -bbox -f {page} -l {page} talk.pdf -"));
        let words: Vec<String> =
            listing.lines().filter(|line| line.contains("<word")).map(String::from).collect();
        assert_eq!(words.len(), node_count);
        assert!(earlier_words.iter().all(|word| words.contains(word)));
        earlier_words = words;
    }
}
