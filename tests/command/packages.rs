//! Our TikZ and forest output, under the libraries and packages that papers and talks commonly load.
//!
//! A clash does not always stop LaTeX, so each figure is also compared with the same one in a bare document.

use crate::page::{Ink, pages};
use crate::sandbox::Sandbox;

/// Between them these use every kind of mark. Each is given with a word that it shows exactly once.
const FIGURES: [(&str, &str); 2] = [
    (
        "27",
        "27 --depth 2 --variant 2 --font-size 6pt --highlight path:3 --legend --edge-labels T,O \
         --background ivory --caption 'a_b|c \"d\" <e> f:g!'",
    ),
    (
        "top",
        r"--names '((a,b)c,(d)e,f)top' --math --style 'a: ellipse, content=$x_1^2\;\!\,\div|y|$' \
         --style 'b: rectangle, double, label=below:note' --style 'd: roof, plain' \
         --style 'f: triangle, edge={dashed}' --link 'b -> f: dotted, label=$\sin\alpha$'",
    ),
];

const TIKZ_LIBRARIES: &str = r"\usepackage{tikz}\usetikzlibrary{3d, angles, arrows, arrows.meta, automata, babel,
    backgrounds, bending, calc, cd, chains, decorations.markings, decorations.pathmorphing, decorations.pathreplacing,
    decorations.text, external, fadings, fit, graphs, intersections, math, matrix, mindmap, patterns, petri, plotmarks,
    positioning, quotes, scopes, shadings, shadows, shapes, shapes.multipart, spy, through, tikzmark, topaths, trees}";

/// Each document's name, class and packages.
const DOCUMENTS: [(&str, &str, &str); 7] = [
    ("libraries", "article", TIKZ_LIBRARIES),
    (
        "talk",
        "beamer",
        r"\usefonttheme{serif}\usepackage{tikz, pgfpages, appendixnumberbeamer}
        \usetikzlibrary{overlay-beamer-styles, positioning, calc}",
    ),
    (
        "mathematics",
        "article",
        r"\usepackage{amsmath, amssymb, amsthm, mathtools, bm, tikz-cd, siunitx, algorithm2e, listings}
        \usepackage[all]{xy}\usepackage{microtype, hyperref, cleveref}",
    ),
    (
        "physics",
        "article",
        r"\usepackage{physics, braket, pgfplots, circuitikz}\usepackage[version=4]{mhchem}",
    ),
    (
        "page",
        "article",
        r#"\usepackage[dvipsnames, table]{xcolor}\usepackage[most]{tcolorbox}
        \usepackage{todonotes, subcaption, adjustbox, standalone, csquotes, fancyvrb, underscore}
        \AtBeginDocument{\DefineShortVerb{\|}\MakeOuterQuote{"}}"#,
    ),
    (
        "linguistics",
        "article",
        r"\usepackage[linguistics, edges]{forest}\forestapplylibrarydefaults{edges}
        \usepackage{tikz-qtree, tipa, gb4e}",
    ),
    (
        "own-definitions",
        "article",
        r"\usepackage{forest}\tikzset{alt/.style={draw=red, line width=9pt}, >=latex, node distance=3cm, auto,
            every edge/.append style={line width=9pt}, every label/.append style={draw}}
        \forestset{default preamble={for tree={draw, fill=gray, s sep=2cm, align=center}}}",
    ),
];

/// Compiles a document with each fragment on a page of its own.
fn compile(
    sandbox: &Sandbox,
    name: &str,
    class: &str,
    packages: &str,
    fragments: &[(String, &str)],
) {
    let mut document = format!("\\documentclass{{{class}}}\n{packages}\n\\usepackage{{forest}}\n");
    document += "\\pagestyle{empty}\\begin{document}\n";
    for (file, _) in fragments {
        if class == "beamer" {
            document +=
                &format!("\\begin{{frame}}\\fontsize{{10}}{{12}}\\input{{{file}}}\\end{{frame}}\n");
        } else {
            document += &format!("\\input{{{file}}}\\clearpage\n");
        }
    }
    document += "\\end{document}\n";
    sandbox.write(&format!("{name}.tex"), document);
    sandbox.latex("pdflatex", name);
    if let Ok(directory) = std::env::var("KEEP_PAGES") {
        sandbox.ok(&format!("mkdir -p {directory}; cp {name}.* figure-* {directory}"));
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn figures_are_the_same_under_common_libraries_and_packages() {
    let sandbox = Sandbox::with_shell();
    let mut fragments = Vec::new();
    for (word, arguments) in FIGURES {
        for format in ["tikz", "forest"] {
            let file = format!("figure-{word}-{format}.tex");
            sandbox.ok(&format!("treeplot {arguments} -f {format} -o {file}"));
            fragments.push((file, word));
        }
    }

    compile(&sandbox, "bare", "article", "", &fragments);
    let mut expected: Vec<Ink> = Vec::new();
    for (page, (_, word)) in pages(&sandbox, "bare.pdf").iter().zip(&fragments) {
        expected.push(page.figure(word));
    }

    let mut changed = Vec::new();
    for (name, class, packages) in DOCUMENTS {
        compile(&sandbox, name, class, packages, &fragments);
        let pages = pages(&sandbox, &format!("{name}.pdf"));
        assert_eq!(pages.len(), fragments.len(), "{name}");
        for (index, (file, word)) in fragments.iter().enumerate() {
            let departures = pages[index].departures(word, &expected[index]);
            if !matches!(departures[..], [..0.01]) {
                changed.push(format!("{file} in {name}: {departures:?}"));
            }
        }
    }
    assert!(changed.is_empty(), "{changed:#?}");
}
