//! TikZ that an author can read, restyle and edit.

use crate::page::pages;
use crate::sandbox::Sandbox;

const FIGURES: [&str; 5] = [
    "27",
    "1234 --theme color --fold 4 --highlight path:19 --edge-labels T,O --legend --background ivory",
    "97102 --theme paper --layout compact --max-width 5cm",
    "--names '((Homo_sapiens,Pan)Hominini,(a,-)Gorilla_gorilla)Homininae' --theme dark",
    "6 --inline",
];

#[test]
fn a_picture_starts_within_twelve_lines_and_leaves_pgf_alone() {
    let trees = FIGURES
        .iter()
        .flat_map(|figure| ["tikz", "forest"].map(|format| format!("{figure} -f {format}")));
    let others = ["27 --standalone", "stages 996 --reveal", "sieve", "1..9 --sheet"]
        .map(|figure| format!("{figure} -f tikz"));
    for arguments in trees.chain(others) {
        let code = Sandbox::new().ok(&format!("treeplot {arguments}"));
        let is_start =
            |line: &str| line.contains(r"\begin{tikzpicture}") || line.contains(r"\begin{forest}");
        assert!(code.lines().position(is_start).unwrap() <= 12, "{arguments}");
        assert!(
            [r"\def\pgf", r"\let", "pgfarrowsdeclare"]
                .iter()
                .all(|command| !code.contains(command)),
            "{arguments}"
        );
    }
}

#[test]
fn every_edge_joins_its_two_nodes_by_name() {
    for figure in FIGURES {
        let [code, json] = ["tikz", "json"]
            .map(|format| Sandbox::new().ok(&format!("treeplot {figure} -f {format}")));
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        let expected = json["edges"]
            .as_array()
            .unwrap()
            .iter()
            .map(|edge| format!("n{} n{}", edge["from"], edge["to"]));
        let ends = |line: &str| {
            let names = line.split('(').skip(1).map(|rest| rest.split(['.', ')']).next().unwrap());
            names.collect::<Vec<_>>().join(" ")
        };
        let drawn: Vec<String> =
            code.lines().filter(|line| line.starts_with(r"  \draw")).map(ends).collect();
        assert_eq!(drawn, expected.collect::<Vec<_>>(), "{figure}");
    }
}

/// Compiles `body` on one page, and returns the log.
fn compile(sandbox: &Sandbox, engine: &str, preamble: &str, body: &str) -> String {
    let start = r"\documentclass{article}\pagestyle{empty}";
    sandbox.write(
        "a.tex",
        format!("{start}\n{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"),
    );
    sandbox.latex(&format!("timeout 120 {engine} -shell-escape"), "a")
}

#[test]
#[ignore = "needs TeX and poppler"]
fn edges_and_labels_follow_a_node_that_is_moved() {
    let sandbox = Sandbox::with_shell();
    // Each tree's last node is moved far to the right, where nothing else is.
    for (look, label) in [("2", "1"), ("2 --theme paper", "1"), ("3 --depth 1", "2")] {
        let code = sandbox.ok(&format!("treeplot {look} --font-size 20pt -f tikz"));
        let (before, rest) = code.split_once("(n2) at (").unwrap();
        let moved = format!("{before}(n2) at (300,90){}", rest.split_once(')').unwrap().1);
        let moved: String = moved
            .lines()
            .filter(|line| !line.contains("useasbound"))
            .map(|line| format!("{line}\n"))
            .collect();
        sandbox.write(
            "a.tex",
            format!(r"\documentclass[tikz]{{standalone}}\begin{{document}}{moved}\end{{document}}"),
        );
        sandbox.latex("pdflatex", "a");
        let page = &pages(&sandbox, "a.pdf")[0];
        assert!(page.words.iter().any(|(word, sides)| word == label && sides[0] > 270.0), "{look}");
        assert!((150..260).all(|x| page.has_ink_at_x(x.into())), "{look}");
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_figure_stands_in_a_figure() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot latex-package -o .");
    let preamble = r"\usepackage{treeplot}\tikzset{treeplot highlight/.style={label=right:{\treeplot[inline]{6}}}}";
    let body = r"\treeplot[highlight=root]{27}\tikz{\pgfpointanchor{n0}{center}\typeout{ROOT \the\csname pgf@x\endcsname}}";
    // Edges are drawn after the inner figure, so the outer root must still have its name.
    let root_x =
        |log: String| log.lines().find_map(|line| line.strip_prefix("ROOT ")).unwrap().to_owned();
    let alone = root_x(compile(&sandbox, "pdflatex", r"\usepackage{treeplot}", body));
    assert_eq!(root_x(compile(&sandbox, "pdflatex", preamble, body)), alone);

    // The same with the inner figure, and then both, as the second release cached them.
    sandbox.copy_in("tests/released/v2/document");
    sandbox.ok("treeplot latex-package -o .");
    assert_eq!(root_x(compile(&sandbox, "pdflatex", preamble, body)), alone);
    let preamble = r"\usepackage{treeplot}\tikzset{treeplot folded/.style={label=right:{\treeplot[inline]{6}}}}";
    let body = r"\treeplot[fold=types, highlight={path:19=teal}, edge-labels={T,O}, legend]{996}";
    assert!(!compile(&sandbox, "pdflatex", preamble, body).contains("latex-cache --request"));
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_figure_in_a_node_of_forest_keeps_its_nodes() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot --names '(left,right)top' -o tree.tex");
    compile(
        &sandbox,
        "pdflatex",
        r"\usepackage{forest}",
        r"\begin{forest}[{\input{tree}}[x]]\end{forest}",
    );
    let text = sandbox.pdf_text("a.pdf");
    assert!(["left", "right", "top"].iter().all(|word| text.contains(word)), "{text}");
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_figure_in_a_matrix_of_formulas_keeps_its_words() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot --names --math '(a,$x^2$)Two_words' -o tree.tex");
    let body = r"\tikz\matrix[matrix of math nodes] {\input{tree} \\};";
    compile(&sandbox, "pdflatex", r"\usepackage{tikz}\usetikzlibrary{matrix}", body);
    assert!(sandbox.pdf_text("a.pdf").contains("Two words"));
}

#[test]
#[ignore = "needs TeX"]
fn a_style_means_what_it_does_in_any_picture() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot 1 -o tree.tex");
    let preamble = r"\usepackage{tikz}\def\tpR{4}\def\width#1{\pgfpointanchor{#1}{east}\typeout{EAST \the\csname pgf@x\endcsname}
        \pgfpointanchor{#1}{center}\typeout{CENTRE \the\csname pgf@x\endcsname}}";
    for size in ["+10pt*2", r"\tpR*10pt"] {
        let body = format!(
            r"\tikzset{{treeplot node/.style={{minimum size={size}, outer sep=0pt}},
                treeplot picture/.style={{execute at end picture=\width{{n0}}}}}}\input{{tree}}
            \tikz{{\node[circle, inner sep=0pt, treeplot node] (a) {{1}};\width{{a}}}}"
        );
        let log = compile(&sandbox, "pdflatex", preamble, &body);
        let value = |line: &str| {
            line.strip_prefix("EAST ")
                .or(line.strip_prefix("CENTRE "))?
                .strip_suffix("pt")?
                .parse::<f64>()
                .ok()
        };
        let [a, b, c, d] = log.lines().filter_map(value).collect::<Vec<_>>()[..] else {
            panic!("{log}")
        };
        assert!(((a - b) - (c - d)).abs() < 0.01 && a > b + 4.0, "{size}: {a} {b} {c} {d}");
    }
}

#[test]
#[ignore = "needs TeX with babel's Hebrew, and poppler"]
fn a_figure_is_the_same_in_a_right_to_left_document() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok(
        "treeplot 27 -o tree.tex; treeplot 27 -f forest -o forest.tex; treeplot latex-package -o .",
    );
    let font = r"\babelfont{rm}{DejaVu Sans}\usepackage{forest, treeplot}";
    for figure in [r"\input{tree}", r"\input{forest}", r"\treeplot[theme=paper]{27}"] {
        compile(&sandbox, "lualatex", &format!(r"\usepackage[english]{{babel}}{font}"), figure);
        let usual = pages(&sandbox, "a.pdf")[0].figure("27");
        let hebrew =
            r"\usepackage[bidi=basic, layout=graphics]{babel}\babelprovide[import, main]{hebrew}";
        compile(&sandbox, "lualatex", &format!("{hebrew}{font}"), figure);
        let departures = pages(&sandbox, "a.pdf")[0].departures("27", &usual);
        assert!(matches!(departures[..], [..0.01]), "{figure}: {departures:?}");
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_typewritten_label_has_every_sign_from_its_own_font() {
    let sandbox = Sandbox::with_shell();
    for format in ["tikz", "forest"] {
        sandbox.ok(&format!(
            r"treeplot --names '(a<b|c>,d{{e}})f\g' --font mono --standalone -f {format} -o a.tex"
        ));
        sandbox.latex("pdflatex", "a");
        let (fonts, text) = (sandbox.ok("pdffonts a.pdf"), sandbox.pdf_text("a.pdf"));
        assert!(fonts.lines().skip(2).all(|font| font.contains("CMTT")), "{fonts}");
        assert!(
            ["a<b|c>", "d{e}", r"f\g"].iter().all(|expected| text.contains(expected)),
            "{text}"
        );
    }
}

#[test]
fn the_first_comment_says_that_edits_are_replaced() {
    for arguments in [
        "27 -f tikz",
        "27 -f forest",
        "stages 6 --reveal -f tikz",
        "table 1..3 -f latex",
        "explain 6 -f latex",
    ] {
        let code = Sandbox::new().ok(&format!("treeplot {arguments}"));
        let first_line = code.lines().next().unwrap();
        assert!(first_line.ends_with("replaces this file, so edit a copy."), "{first_line}");
    }
}
