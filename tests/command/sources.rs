//! LaTeX documents as input, held against forest and tikz-qtree themselves.

use serde_json::Value;

use crate::sandbox::Sandbox;

fn with_sources(sandbox: Sandbox) -> Sandbox {
    sandbox.copy_in("tests/sources");
    sandbox
}

/// For each tree, how many children each node has, in preorder. An empty place is a node with none.
fn child_counts(sandbox: &Sandbox, file: &str) -> Vec<Vec<usize>> {
    let counts = |line: &str| {
        let figure: Value = serde_json::from_str(line).unwrap();
        let (nodes, mut counts) = (figure["nodes"].as_array().unwrap(), Vec::new());
        let mut pending = vec![Some(0)];
        while let Some(place) = pending.pop() {
            let children =
                place.map_or(&[][..], |node: usize| nodes[node]["children"].as_array().unwrap());
            let mut places: Vec<Option<usize>> =
                children.iter().map(|child| child.as_u64().map(|index| index as usize)).collect();
            match places[..] {
                [Some(only)] if nodes[only]["role"] == "type" => places.push(None),
                [Some(only)] if nodes[only]["role"] == "order" => places.insert(0, None),
                _ => {}
            }
            counts.push(places.len());
            pending.extend(places.into_iter().rev());
        }
        counts
    };
    sandbox.both(&format!("treeplot -i {file} -f json")).0.lines().map(counts).collect()
}

#[test]
fn a_document_becomes_a_file_for_each_tree() {
    let sandbox = with_sources(Sandbox::new());
    let (_, messages) =
        sandbox.both("treeplot -i notes.tex -f svg -o figures/ --style 'Kim: bold'");
    assert_eq!(sandbox.list("figures").len(), 20);
    assert!(
        messages
            .contains("warning: notes.tex: line 77: the tree is drawn without `star`, `opacity`"),
        "{messages}"
    );
    assert_eq!(sandbox.both("treeplot -i qtrees.tex -o a.pdf").1, "");
    assert_eq!(sandbox.ok("treeplot number --from bst 2,1,3"), "2\n");
}

#[test]
#[ignore = "needs TeX"]
fn forest_finds_the_same_trees() {
    let sandbox = with_sources(Sandbox::with_shell());
    let walk = r"\forestset{default preamble={before typesetting nodes={TeX={\typeout{TREE}}, for tree={TeX={\typeout{NODE \forestoption{n children}}}}}}}\begin{document}";
    sandbox.write("a.tex", sandbox.text("notes.tex").replace(r"\begin{document}", walk));
    let log = sandbox.latex("pdflatex", "a");
    let counts = |tree: &str| {
        tree.lines()
            .filter_map(|line| line.strip_prefix("NODE ")?.parse().ok())
            .collect::<Vec<usize>>()
    };
    assert_eq!(
        child_counts(&sandbox, "notes.tex"),
        log.split("\nTREE").skip(1).map(counts).collect::<Vec<_>>()
    );
}

#[test]
#[ignore = "needs TeX"]
fn tikz_qtree_counts_the_same_nodes() {
    let sandbox = with_sources(Sandbox::with_shell());
    // Each node is one \pgfsubtree, but for a \qroof, which is a leaf that holds two.
    let count = r"\AddToHook{cmd/pgftree/before}{\typeout{TREE}}
        \let\subtree\pgfsubtree \def\pgfsubtree{\typeout{NODE}\subtree}
        \let\roof\qroof \def\qroof{\typeout{NODE}\roof}\begin{document}";
    sandbox.write("a.tex", sandbox.text("qtrees.tex").replace(r"\begin{document}", count));
    let log = sandbox.latex("pdflatex", "a");
    let theirs: Vec<usize> = log
        .split("\nTREE")
        .map(|tree| tree.matches("NODE").count())
        .filter(|&count| count > 0)
        .collect();
    assert_eq!(
        child_counts(&sandbox, "qtrees.tex").iter().map(Vec::len).collect::<Vec<_>>(),
        theirs
    );
}

#[test]
#[ignore = "needs TeX"]
fn what_was_read_compiles_again_with_no_package_of_the_source() {
    let sandbox = with_sources(Sandbox::with_shell());
    for format in ["tikz", "forest"] {
        sandbox.both(&format!(
            "treeplot -i notes.tex -i qtrees.tex -f {format} --standalone -o {format}-a.tex"
        ));
        sandbox.latex("pdflatex", &format!("{format}-a"));
    }
}

#[test]
fn a_tree_that_is_not_written_keeps_its_number() {
    let sandbox = Sandbox::new();
    sandbox.write("macros.sty", r"\def\word{w}");
    sandbox.write(
        "notes.tex",
        "\\Forest{[\\word]}\n\\Forest{[a [b]}\n\\Forest{[c, odd]}\n\\Forest{[d]}",
    );
    let command = "treeplot -i notes.tex --preamble macros.sty -f svg";

    for (flags, directory, files, words) in [
        ("", "all", &["1.svg", "3.svg", "4.svg"][..], ["notes.tex: line 2", "1 of 4 trees"]),
        ("--strict", "clean", &["1.svg", "4.svg"], ["`odd`", "2 of 4 trees"]),
    ] {
        let output = sandbox.run(&format!("{command} {flags} -o {directory}/").replace("  ", " "));
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{message}");
        assert!(words.iter().all(|word| message.contains(word)), "{message}");
        assert_eq!(sandbox.list(directory), files);
    }
    sandbox.refuses("treeplot 27 --strict --fold 99 -o 27.svg", 1, &["--fold", "--strict"]);
    assert!(!sandbox.path("27.svg").exists());
}

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn tikz_puts_the_same_children_in_the_same_order() {
    let path = r"\node (n0) {n0} child {node (n1) {n1} child[missing] child {node (n2) {n2}}}
        child foreach \x in {3,4} {node (n\x) {n\x}};";
    for growth in ["grow=down", "grow=up", "grow=right", "grow'=right", "grow=left"] {
        let sandbox = Sandbox::with_shell();
        let report =
            r"\foreach \x in {0,...,4} {\path (n\x); \pgfgetlastxy\X\Y \typeout{at \X\space\Y}}";
        let picture =
            format!(r"\begin{{tikzpicture}}[{growth}] {path} {report} \end{{tikzpicture}}");
        let preamble = r"\documentclass{article}\usepackage{tikz}\begin{document}";
        sandbox.write("tree.tex", format!(r"{preamble}{picture}\end{{document}}"));
        sandbox.latex("pdflatex", "tree");

        let log = sandbox.text("tree.log");
        let mut in_tikz = Vec::new();
        for line in log.lines().filter_map(|line| line.strip_prefix("at ")) {
            let lengths: Vec<f64> =
                line.split("pt").filter_map(|length| length.trim().parse().ok()).collect();
            in_tikz.push([lengths[0], -lengths[1]]);
        }
        let ours: Value =
            serde_json::from_str(&sandbox.ok("treeplot --names -i tree.tex -f json")).unwrap();
        let position =
            |node: usize| ["x", "y"].map(|axis| ours["nodes"][node][axis].as_f64().unwrap());

        let side = |difference: f64| if difference.abs() < 0.1 { 0.0 } else { difference.signum() };
        for (first, second) in [(0, 1), (0, 3), (0, 4), (1, 2), (1, 3), (3, 4)] {
            for axis in [0, 1] {
                let expected = side(in_tikz[second][axis] - in_tikz[first][axis]);
                assert_eq!(
                    side(position(second)[axis] - position(first)[axis]),
                    expected,
                    "{growth}: n{second}"
                );
            }
        }
    }
}

#[test]
#[ignore = "needs tree"]
fn the_output_of_tree_and_of_find_are_the_same_tree() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("mkdir -p top/a/b top/c && touch top/a/b/one 'top/a/two words' top/z");
    let expected = "(((one)b,two_words)a,c,z)top;\n";
    for listing in ["tree top", "tree --charset=utf-8 top", "tree --charset=ascii top"] {
        let newick = sandbox.ok(&format!("{listing} | treeplot --names -i - -f newick"));
        assert_eq!(newick.replace("'two words'", "two_words"), expected);
    }
    let newick = sandbox.ok("find top | sort | treeplot --from paths -i - -f newick");
    assert_eq!(newick.replace("'two words'", "two_words"), expected);
}

#[test]
#[ignore = "needs pdflatex with forest and ulem"]
fn lines_and_frames_in_a_formula_compile_with_and_without_ulem() {
    let sandbox = Sandbox::with_shell();
    sandbox.write("marks.tex", r"\Forest{[\underline{a} [\sout{gone}] [x\fbox{1}$_{\boxed{2}}$]]}");
    sandbox.ok("treeplot -i marks.tex -f tikz -o figure.tex && treeplot -i marks.tex -f forest -o again.tex");
    for packages in ["forest", "forest,ulem"] {
        let body = r"\begin{document}\input{figure}\input{again}\end{document}";
        sandbox.write(
            "paper.tex",
            format!(r"\documentclass{{article}}\usepackage{{{packages}}}{body}"),
        );
        sandbox.latex("pdflatex", "paper");
        assert_eq!(sandbox.ok("pdftotext paper.pdf -").matches("gone").count(), 2);
    }
    assert!(sandbox.ok("treeplot -i again.tex -f newick").contains(r"\sout"));
}
