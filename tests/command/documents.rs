//! A TikZ fragment, a forest fragment and `\treeplot`, in the places that break them.
//!
//! Most of these compile even when they are wrong, so each page is compared with the same figure on
//! a page of its own. With `KEEP_PAGES=DIR`, the PDFs are kept to look at.

use crate::page::{Ink, pages};
use crate::sandbox::Sandbox;

/// Each figure's root, and the code that sets it.
const FIGURES: [(&str, &str); 4] = [
    ("27", r"\fragment"),
    ("25", r"\forestfragment"),
    ("42", r"\treeplot[theme=paper, font-size=6pt, depth=2]{42}"),
    ("70", r"\treeplot[font-size=6pt, depth=2, caption={x-{n}: a=b!}]{(4,5)}"),
];

/// `\input` is fragile in a heading or a caption, for any file.
const PREAMBLE: &str = r"\usepackage{forest, treeplot}
\DeclareRobustCommand\fragment{\input{tikz-27}}\DeclareRobustCommand\forestfragment{\input{forest-25}}";

struct Place {
    name: &'static str,
    /// The class, and packages to load before ours.
    class: &'static str,
    preamble: &'static str,
    start: &'static str,
    /// Repeated with each figure for `FIG`.
    each: &'static str,
    /// How often each figure shows, at least.
    copies: usize,
}

const PLAIN: Place = Place {
    name: "plain",
    class: "{article}",
    preamble: "",
    start: "",
    each: "FIG\\par\n",
    copies: 1,
};
const HEADINGS: Place = Place {
    start: r"\tableofcontents\clearpage",
    each: "\\section{Tree FIG}Text.\\clearpage More.\\clearpage\n",
    copies: 3,
    ..PLAIN
};
const IN_A_JOURNAL: Place = Place {
    each: "\\section{Tree FIG}Text.\\par FIG\\par\\begin{figure}[h]\\centering FIG\\caption{A tree.}\\end{figure}\n",
    copies: 3,
    ..PLAIN
};

const fn language(name: &'static str, class: &'static str) -> Place {
    Place { name, class, ..PLAIN }
}

const PLACES: &[Place] = &[
    Place {
        name: "dark-slide",
        class: "{beamer}",
        preamble: r"\setbeamercolor{background canvas}{bg=black}\setbeamercolor{normal text}{fg=white}",
        each: "\\begin{frame}FIG\\end{frame}\n",
        ..PLAIN
    },
    Place {
        name: "dark-theme",
        class: r"{beamer}\usecolortheme{albatross}",
        each: "\\begin{frame}{Title}\\begin{block}{Block}FIG\\end{block}\\end{frame}\n",
        ..PLAIN
    },
    Place {
        name: "nodes",
        each: r"\tikz\node[draw, anchor=west, minimum width=3cm, minimum height=3cm] {FIG};
            \begin{tikzpicture}[baseline=(a.base), dashed, very thick, ->, rounded corners, shorten >=9pt, font=\Huge]
              \draw (0,0) -- node[above, text width=3cm, align=center, inner sep=9pt] (a) {FIG} (4,0);
            \end{tikzpicture}
            \tikz\node[fill=black, text=white, circle] {FIG};\par",
        copies: 3,
        ..PLAIN
    },
    Place {
        name: "global-styles",
        preamble: r"\tikzset{every node/.style={draw, fill=gray, minimum size=1cm, font=\Large, anchor=north},
            every picture/.style={scale=2, ultra thick, dotted, rotate=20}, every path/.style={->, double},
            every label/.style={draw}, every circle node/.style={fill}, every scope/.style={xshift=9pt}}",
        ..PLAIN
    },
    Place {
        name: "heading",
        class: r"[oneside]{book}\usepackage[headheight=90pt, top=160pt]{geometry}",
        preamble: r"\usepackage[colorlinks]{hyperref}\pdfstringdefDisableCommands{\def\fragment{27}\def\forestfragment{25}}",
        start: r"\tableofcontents",
        each: "\\chapter{Tree FIG}Text.\\clearpage More.\\clearpage\n",
        ..HEADINGS
    },
    Place {
        name: "turkish-heading",
        class: r"{article}\usepackage[headheight=90pt, top=160pt]{geometry}\usepackage[turkish]{babel}",
        preamble: r"\pagestyle{headings}",
        ..HEADINGS
    },
    Place {
        name: "text",
        start: r"\listoffigures\clearpage",
        each: r"\begin{figure}[h]\caption{Tree FIG}\end{figure}Text.\footnote{Tree FIG}\par
            \begin{tabular}{|c|p{4cm}|}FIG & FIG\end{tabular} $x = FIG$ \[y = FIG\]
            {\itshape\bfseries\Large FIG}\clearpage",
        copies: 8,
        ..PLAIN
    },
    language("czech", r"{article}\usepackage[T1]{fontenc}\usepackage[czech]{babel}"),
    language("slovak", r"{article}\usepackage[slovak]{babel}"),
    language("turkish", r"{article}\usepackage[turkish]{babel}"),
    language("french", r"{article}\usepackage[french]{babel}"),
    language("german-and-spanish", r"{article}\usepackage[ngerman, spanish]{babel}"),
    Place { name: "amsart", class: "{amsart}", ..IN_A_JOURNAL },
    Place { name: "revtex", class: "[reprint]{revtex4-2}", ..IN_A_JOURNAL },
    Place { name: "ieee", class: "{IEEEtran}", ..IN_A_JOURNAL },
    Place { name: "elsevier", class: "[5p]{elsarticle}", ..IN_A_JOURNAL },
];

fn body(place: &Place) -> String {
    FIGURES.iter().map(|(_, code)| place.each.replace("FIG", code)).collect()
}

fn compile(sandbox: &Sandbox, engine: &str, place: &Place, body: &str) {
    let Place { name, class, preamble, start, .. } = place;
    sandbox.write(
        &format!("{name}.tex"),
        format!("\\documentclass{class}\n{PREAMBLE}\n{preamble}\n\\begin{{document}}\n{start}\n{body}\n\\end{{document}}\n"),
    );
    // Contents take two runs, and a pair's bookmark three.
    let runs = 1 + usize::from(!start.is_empty()) + usize::from(preamble.contains("hyperref"));
    for _ in 0..runs {
        let log = sandbox.latex(engine, name);
        assert!(!log.contains("Package treeplot"), "{name} under {engine}: {log}");
    }
}

fn check_pages(sandbox: &Sandbox, engine: &str, place: &Place, alone: &[Ink]) {
    let name = format!("{}.pdf", place.name);
    if let Ok(kept) = std::env::var("KEEP_PAGES") {
        sandbox.ok(&format!("mkdir -p {kept}; cp {name} {kept}/{}-{name}", &engine[..3]));
    }
    let pages = pages(sandbox, &name);
    for ((root, _), figure) in FIGURES.iter().zip(alone) {
        let found: Vec<f64> = pages.iter().flat_map(|page| page.departures(root, figure)).collect();
        let is_right = found.len() >= place.copies && found.iter().all(|&share| share < 0.03);
        assert!(is_right, "{root} in {} under {engine}: {found:?}", place.name);
    }
}

fn every_place(engine: &str) {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot latex-package -o .
        treeplot 27 --depth 2 --font-size 6pt -o tikz-27.tex
        treeplot 25 --depth 2 --font-size 6pt --theme paper -f forest -o forest-25.tex");
    let drawing = &format!("{engine} -shell-escape");
    let each_alone = Place { preamble: r"\pagestyle{empty}", each: "FIG\\clearpage\n", ..PLAIN };
    compile(&sandbox, drawing, &each_alone, &body(&each_alone));
    let alone = pages(&sandbox, "plain.pdf");
    let alone: Vec<Ink> =
        alone.iter().zip(FIGURES).map(|(page, figure)| page.figure(figure.0)).collect();
    for place in PLACES {
        compile(&sandbox, drawing, place, &body(place));
        check_pages(&sandbox, engine, place, &alone);
    }
    let bookmarks = sandbox.ok("qpdf --json --json-key=outlines heading.pdf");
    assert!(
        bookmarks.contains(r#""Tree 42""#) && bookmarks.contains(r#""Tree 70""#),
        "{bookmarks}"
    );

    let imported = Place { name: "imported", preamble: r"\usepackage{import}", ..PLAIN };
    sandbox.ok("mkdir part; mv treeplot-cache tikz-27.tex forest-25.tex part");
    sandbox.write("part/chapter.tex", body(&imported));
    compile(&sandbox, engine, &imported, r"\import{part/}{chapter}");
    check_pages(&sandbox, engine, &imported, &alone);
}

#[test]
#[ignore = "needs TeX, poppler and qpdf"]
fn every_place_under_pdflatex() {
    every_place("pdflatex");
}

#[test]
#[ignore = "needs TeX, poppler and qpdf"]
fn every_place_under_lualatex() {
    every_place("lualatex");
}

#[test]
#[ignore = "needs TeX, poppler and qpdf"]
fn every_place_under_xelatex() {
    every_place("xelatex");
}
