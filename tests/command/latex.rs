//! treeplot.sty.

use crate::sandbox::{Sandbox, repository};

const MISSING: &str = "missing from the cache";

/// An engine that cannot find treeplot.
fn without_treeplot(engine: &str) -> String {
    format!("PATH=$(dirname $(command -v {engine})); ! command -v treeplot || exit 1; {engine}")
}

#[test]
#[ignore = "needs TeX and poppler"]
fn the_example_builds_with_shell_escape_and_again_from_the_cache() {
    let sandbox = Sandbox::with_shell();
    std::fs::copy(repository("examples/article/article.tex"), sandbox.path("article.tex")).unwrap();
    sandbox.ok("treeplot latex-package -o treeplot.sty; treeplot 27 -o tree-27.tex");
    let log = sandbox.latex("pdflatex -shell-escape", "article");
    assert!(!log.contains(MISSING) && !log.contains("Overfull"));
    let text = sandbox.pdf_text("article.pdf");
    assert!(text.contains("275") && text.contains("12 (3, 3)"), "{text}");
    assert!(!sandbox.latex(&without_treeplot("pdflatex"), "article").contains(MISSING));
    assert_eq!(sandbox.pdf_text("article.pdf"), text);
}

#[test]
#[ignore = "needs TeX and poppler"]
fn one_cache_serves_every_engine_class_and_language() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot latex-package -o .");
    let body = r#"\treeplot[variant=2, width=6cm, caption={é: "a; 50\% of {n}!}, background=#ffeedd]{(4,275);}
        \par\foreach\n in {41}{\treeplot[depth=0, width=1cm]{\n}}\treeplotsieve[pairs, step=2]{3}"#;
    let mut first = true;
    for (class, language, open, close) in [
        ("{article}", "french", "", ""),
        ("[twocolumn]{article}", "ngerman", "", ""),
        ("{beamer}", "french", r"\begin{frame}[fragile]", "\n\\end{frame}\n"),
    ] {
        let preamble = format!(
            r"\documentclass{class}\usepackage[{language}]{{babel}}\usepackage{{treeplot}}"
        );
        sandbox.write(
            "a.tex",
            format!("{preamble}\\begin{{document}}\n{open}\n{body}{close}\\end{{document}}"),
        );
        if std::mem::take(&mut first) {
            assert!(sandbox.latex("pdflatex", "a").contains("treeplot latex-cache a.treeplot"));
            assert!(sandbox.pdf_text("a.pdf").contains("treeplot: missing tree"));
            sandbox.ok("treeplot latex-cache a.treeplot");
        }
        for engine in ["pdflatex", "lualatex", "xelatex"] {
            assert!(
                !sandbox.latex(&without_treeplot(engine), "a").contains(MISSING),
                "{class} {engine}"
            );
            let text = sandbox.pdf_text("a.pdf");
            assert!(
                ["50% of 996", "41", "(1, 2)"].iter().all(|it| text.contains(it)),
                "{class} {engine}: {text}"
            );
        }
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn arguments_reach_the_shell_only_as_data() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot latex-package -o .");
    let document = r#"\documentclass{article}\usepackage{treeplot}\begin{document}
        \treeplot{27; touch stray}\treeplot{$(touch stray)}\treeplot{--output=stray}\treeplot[output=stray]{27}
        \treeplot[width=20em, caption={"; touch stray; ' `touch stray`}]{27}\end{document}"#;
    sandbox.write("a.tex", document);
    for engine in ["pdflatex", "lualatex", "xelatex"] {
        sandbox.ok("rm -rf treeplot-cache");
        assert!(
            sandbox.latex(&format!("{engine} -shell-escape"), "a").contains("4 figure(s) missing"),
            "{engine}"
        );
        assert!(sandbox.pdf_text("a.pdf").contains("; touch stray;"));
        assert!(!sandbox.path("stray").exists());
    }
}
