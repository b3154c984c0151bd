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
                children.iter().map(|it| it.as_u64().map(|it| it as usize)).collect();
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
    let theirs: Vec<usize> =
        log.split("\nTREE").map(|tree| tree.matches("NODE").count()).filter(|&it| it > 0).collect();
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
