//! treeplot.sty.

use crate::sandbox::Sandbox;

const MISSING: &str = "missing from the cache";

/// An engine that cannot find treeplot.
fn without_treeplot(engine: &str) -> String {
    format!("PATH=$(dirname $(command -v {engine})); ! command -v treeplot || exit 1; {engine}")
}

#[test]
#[ignore = "needs TeX and poppler"]
fn the_example_builds_with_shell_escape_and_again_from_the_cache() {
    let sandbox = Sandbox::with_shell();
    sandbox.copy_in("examples/article");
    assert!(sandbox.ok("make").contains("Run number"));
    assert!(!sandbox.ok("make").contains("Run number"), "nothing changed, and TeX ran again");
    let log = sandbox.text("article.log");
    assert!(!log.contains("Package treeplot") && !log.contains("Overfull"), "{log}");
    let text = sandbox.pdf_text("article.pdf");
    assert!(text.contains("3680669") && text.contains("12 (3, 3)"), "{text}");
    assert!(!sandbox.latex(&without_treeplot("pdflatex"), "article").contains(MISSING));
    assert_eq!(sandbox.pdf_text("article.pdf"), text);
}

#[test]
#[ignore = "needs TeX and poppler"]
fn one_cache_serves_every_engine_class_and_language() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot latex-package -o .");
    let body = r#"\treeplot[variant=2, width=5cm, caption={é: "a; 50\% of {n}!}, background=#ffeedd]{(4,275);}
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
                ["50% of 996", "41", "(1, 2)"].iter().all(|expected| text.contains(expected)),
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
        sandbox.run(&format!("{engine} -shell-escape -interaction=nonstopmode a"));
        assert!(sandbox.text("a.log").contains("4 figure(s) missing"), "{engine}");
        assert!(sandbox.pdf_text("a.pdf").contains("; touch stray;"));
        assert!(!sandbox.path("stray").exists());
    }
}

/// A sandbox with the package, and `a.tex`, whose body starts on line 2.
fn article(preamble: &str, body: &str) -> Sandbox {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot latex-package -o .");
    let start =
        format!(r"\documentclass{{article}}\usepackage{{treeplot}}{preamble}\begin{{document}}");
    sandbox.write("a.tex", format!("{start}\n{body}\n\\end{{document}}\n"));
    sandbox
}

/// The log as one line, without the marks that continue a package's message.
fn messages(sandbox: &Sandbox) -> String {
    let log = sandbox.text("a.log").replace("(treeplot)", "");
    log.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
#[ignore = "needs TeX, latexmk and poppler"]
fn latexmk_compiles_again_once_the_cache_is_filled() {
    let sandbox = article("", r"\treeplot{996}");
    sandbox.ok("latexmk -pdf a");
    assert!(sandbox.pdf_text("a.pdf").contains("missing"));
    sandbox.ok("treeplot latex-cache a.treeplot; latexmk -pdf a");
    assert!(sandbox.pdf_text("a.pdf").contains("275"));
}

#[test]
#[ignore = "needs TeX"]
fn errors_and_warnings_reach_the_log_with_their_lines() {
    let body = "\\treeplot[theme=papr]{6}\n\\treeplot[background=black]{6}\n\\treeplot[colour=red]{6}\n\\treeplot{0}";
    let sandbox = article("", body);
    // The second run has only the cache to go by.
    for flag in ["-shell-escape", ""] {
        assert!(
            !sandbox.run(&format!("pdflatex {flag} -interaction=nonstopmode a")).status.success()
        );
        let log = messages(&sandbox);
        for message in [
            "Error: The figure on input line 2: theme: `papr` is not a theme",
            "Warning: The figure on input line 3: the lines will hardly show on that background: try `theme=dark`",
            "Error: The figure on input line 4: `colour` is not an option",
            "Error: The figure on input line 5: `0` is zero",
        ] {
            assert!(log.contains(&format!("Package treeplot {message}")), "{message}\n{log}");
        }
    }
}

#[test]
#[ignore = "needs TeX"]
fn lengths_are_texs_own_and_one_cache_serves_every_engine() {
    let measure = |options: &str| {
        format!("\\setbox0\\hbox{{\\treeplot[{options}]{{2}}}}\\typeout{{WIDTH \\the\\wd0}}\n")
    };
    let options = [
        "width=345pt",
        "width=20em",
        "width=10pc",
        r"font-size=\small",
        "font-size=9pt",
        "width=40ex",
    ];
    let body: String = options.map(measure).concat() + r"\treeplot[width=345pt]{2}";
    let sandbox = article(r"\ifdefined\Umathchar\else\usepackage[T1]{fontenc}\fi", &body);
    for engine in ["pdflatex -shell-escape", "lualatex", "xelatex"] {
        let log = sandbox.latex(engine, "a");
        assert!(!log.contains(MISSING) && !log.contains("Overfull \\hbox"), "{engine}: {log}");
        let widths = log.lines().filter_map(|line| line.strip_prefix("WIDTH ")?.strip_suffix("pt"));
        let widths: Vec<f64> = widths.map(|width| width.parse().unwrap()).collect();
        // The tree of 2 is 60 bp wide at 10 pt.
        let expected = [345.0, 200.0, 120.0, 54.2, 54.2, 172.0];
        assert_eq!(widths.len(), expected.len());
        assert!(
            widths.iter().zip(expected).all(|(width, expected)| (width - expected).abs() < 0.25),
            "{engine}: {widths:?}"
        );
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_character_is_set_or_named_in_a_warning() {
    let captions = r"\treeplot[caption={ą « ℕ é}]{1} \treeplot[caption={ħ 木 ж}]{1} \input{forest}\input{table}";
    let sandbox = article(r"\usepackage{forest}", captions);
    sandbox.ok("treeplot 1 -f forest --caption 'þ 林' -o forest.tex; treeplot table 1..2 --caption '„ 森' -o table.tex");
    for engine in ["pdflatex", "lualatex", "xelatex"] {
        sandbox.latex(&format!("{engine} -shell-escape"), "a");
        let (log, fonts) = (messages(&sandbox), sandbox.ok("pdffonts a.pdf"));
        let is_named = |code: char| log.contains(&format!("(U+{:04X})", u32::from(code)));
        assert!(
            "木林森ж".chars().all(is_named) && !"ą«ℕéþ„".chars().any(is_named),
            "{engine}: {log}"
        );
        assert!(
            fonts.contains("MSBM10") && !log.contains("Missing character"),
            "{engine}: {fonts}"
        );
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_package_with_its_cache_needs_no_other_file() {
    let sandbox = article("", r"\treeplot[caption={é 50\%}]{996}\treeplottable{1..3}");
    sandbox.latex("pdflatex -shell-escape", "a");
    let text = sandbox.pdf_text("a.pdf");
    sandbox.ok("treeplot latex-package --with-cache treeplot-cache -o .; rm -r treeplot-cache");
    for engine in ["pdflatex", "lualatex"] {
        assert!(!sandbox.latex(engine, "a").contains(MISSING));
        assert!(text.contains("275") && sandbox.pdf_text("a.pdf").contains("50%"));
    }
}

#[test]
#[ignore = "needs TeX"]
fn pdflatex_includes_our_pdf_without_a_warning() {
    let sandbox = article("", r"\includegraphics{tree.pdf}");
    sandbox.ok("treeplot 27 -o tree.pdf");
    assert!(!sandbox.latex("pdflatex", "a").contains("pdfTeX warning"));
}

#[test]
#[ignore = "needs TeX and poppler"]
fn forest_and_tables_are_scaled_and_tinted_as_tikz_is() {
    let sandbox = Sandbox::with_shell();
    for figure in ["27 -f tikz", "27 -f forest", "table 1..50 -f latex"] {
        for size in ["--width 90000pt", "--width 16000pt", "--font-size 5000pt"] {
            let (_, warning) =
                sandbox.both(&format!("treeplot {figure} {size} --standalone -o a.tex"));
            assert!(warning.contains("TeX stops at 16,383 pt"), "{figure} {size}: {warning}");
            sandbox.latex("pdflatex", "a");
        }
        sandbox.ok(&format!("treeplot {figure} --background '#ff000080' --standalone -o a.tex"));
        sandbox.latex("pdflatex", "a");
        let picture = sandbox.run("pdftoppm -r 30 -png -singlefile a.pdf").stdout;
        let picture = resvg::tiny_skia::Pixmap::decode_png(&picture).unwrap();
        let is_pink = |pixel: &&resvg::tiny_skia::PremultipliedColorU8| {
            pixel.red() == 255 && (120..135).contains(&pixel.green())
        };
        assert!(picture.pixels().iter().filter(is_pink).count() > 500, "{figure}");
    }
}

/// The sizes of the digits on a page, in points.
fn digit_sizes(sandbox: &Sandbox, word: &str) -> Vec<f64> {
    let words = crate::page::pages(sandbox, "a.pdf").into_iter().flat_map(|page| page.words);
    // A digit is half an em wide.
    words
        .filter(|found| found.0 == word)
        .map(|(_, sides)| 2.0 * (sides[2] - sides[0]) / word.len() as f64)
        .collect()
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_tree_fits_its_column_minipage_or_cell_unasked() {
    let body = r"\twocolumn\treeplot{123456789}\newpage
        \noindent\begin{minipage}{4cm}\treeplot{97102}\end{minipage}\newpage
        \noindent\begin{tabular}{p{35mm}}\treeplot{7102}\end{tabular}\par\treeplot{27}\newpage
        \treeplotstages{6}\par\treeplotsieve{12}\par\treeplot[sheet]{3..8}";
    for first_run in ["pdflatex -shell-escape", "pdflatex"] {
        let sandbox = article("", body);
        sandbox.latex(first_run, "a");
        sandbox.ok("treeplot latex-cache a.treeplot");
        let log = sandbox.latex("lualatex", "a");
        assert!(!log.contains("Overfull") && !log.contains("Package treeplot"), "{log}");
        for root in ["123456789", "97102", "7102"] {
            assert!(matches!(digit_sizes(&sandbox, root)[..], [7.0..10.1]), "{root}");
        }
        assert!(matches!(digit_sizes(&sandbox, "27")[..], [9.9..10.1]));
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_figure_cached_for_another_room_is_scaled_until_it_is_redrawn() {
    let sandbox = article("", r"\treeplot{97102}");
    sandbox.latex("pdflatex -shell-escape", "a");
    sandbox.write(
        "a.tex",
        sandbox
            .text("a.tex")
            .replace(r"\treeplot{97102}", r"\noindent\parbox{6cm}{\treeplot{97102}}"),
    );
    let log = sandbox.latex("pdflatex", "a");
    assert!(
        !log.contains("Overfull")
            && !log.contains(MISSING)
            && messages(&sandbox).contains("too large for its place")
    );
    assert!(digit_sizes(&sandbox, "97102")[0] < 3.0);
    assert!(!sandbox.latex("pdflatex -shell-escape", "a").contains("Package treeplot"));
    assert!(digit_sizes(&sandbox, "97102")[0] > 7.0);
}

#[test]
#[ignore = "needs TeX and poppler"]
fn the_talk_reveals_its_stages_without_moving_them() {
    let sandbox = Sandbox::with_shell();
    sandbox.copy_in("examples/talk");
    sandbox.ok("treeplot latex-package -o .");
    let log = sandbox.latex("pdflatex -shell-escape", "talk");
    assert!(!log.contains("Package treeplot") && !log.contains("Overfull"), "{log}");
    let pages = crate::page::pages(&sandbox, "talk.pdf");
    assert_eq!(pages.len(), 7);
    let places = |page: usize, word: &str| -> Vec<[f64; 4]> {
        pages[page].words.iter().filter(|found| found.0 == word).map(|found| found.1).collect()
    };
    // The leaves stand out in the first stage, and are plain from the second on.
    assert!((3..=5).all(|page| places(page, "1") == places(2, "1")) && places(2, "1").len() == 7);
    assert_eq!((1..=5).map(|page| places(page, "70").len()).collect::<Vec<_>>(), [0, 0, 0, 0, 1]);
}

#[test]
#[ignore = "needs TeX"]
fn an_inline_tree_grows_with_the_font_and_keeps_lines_evenly_spaced() {
    let body = r"\def\measure#1{\setbox0\vbox{#1}\typeout{SIZE \the\dimexpr\ht0+\dp0}}
        \def\lines#1{\measure{\noindent(jy)\\(#1)\\(#1)\\(jy)}}
        \lines{x}\lines{\treeplot[inline]{2}$\treeplot[inline]{4}$\treeplot[inline]{6}\input{forest}}
        \measure{\hbox{\treeplot[inline]{4}}}\measure{\hbox{\huge\treeplot[inline]{4}}}
        \def\depth#1{\setbox0\hbox{#1}\typeout{SIZE \the\dp0}}
        \depth{\treeplot[baseline=bottom]{2}}\depth{\treeplot[baseline=top]{2}}
        \depth{\treeplot[baseline=center]{2}}\depth{\treeplot[baseline=root]{2}}\depth{\input{root}}";
    let sandbox = article(r"\usepackage{forest}", body);
    sandbox.ok("treeplot 3 --inline -f forest -o forest.tex; treeplot 2 --baseline root -f forest -o root.tex");
    let log = sandbox.latex("pdflatex -shell-escape", "a");
    let sizes =
        log.lines().filter_map(|line| line.strip_prefix("SIZE ")?.strip_suffix("pt")?.parse().ok());
    let [plain, with_trees, usual, huge, ref depths @ ..] = sizes.collect::<Vec<f64>>()[..] else {
        panic!("{log}")
    };
    assert_eq!(plain, with_trees);
    assert!((huge / usual - 2.074).abs() < 0.01, "{usual} {huge}");
    // The tree of 2 is 67 bp high, and its root's digit stands 18.1 bp from the top.
    let expected = [0.0, 67.25, 31.1, 49.1];
    assert!(
        depths.iter().zip(expected).all(|(depth, expected)| (depth - expected).abs() < 0.1),
        "{depths:?}"
    );
    assert!((35.0..55.0).contains(&depths[4]), "{depths:?}");
}

#[test]
#[ignore = "needs TeX and poppler"]
fn formulas_and_highlights_pass_through_the_package() {
    let body = r"\def\k{41}\treeplot[math, depth=0, highlight={root=#ff0000},
        caption={$\frac{\alpha}{\k} \le \{ x_{n} \}$ costs \$5 or 6\%}]{27}\par
        \treeplot[highlight=path:3=teal, caption={$ x^2 $}]{6}";
    let sandbox = article("", body);
    for engine in ["pdflatex -shell-escape", "lualatex", "xelatex"] {
        assert!(!sandbox.latex(engine, "a").contains("Package treeplot"), "{engine}");
        let text = sandbox.pdf_text("a.pdf");
        assert!(
            ["α", "41", "≤ {x27 }", "costs $5 or 6%", "$ x^2 $"]
                .iter()
                .all(|expected| text.contains(expected)),
            "{engine}: {text}"
        );
    }
    let sandbox = article("", r"\treeplot[math, caption={$\input{a}$}]{2}");
    sandbox.run("pdflatex -shell-escape -interaction=nonstopmode a");
    assert!(messages(&sandbox).contains("is not in the mathematics"));
}

/// Compiles `body` with the package, and gives the log and the text of each page.
fn compiled(sandbox: &Sandbox, class: &str, body: &str) -> (String, Vec<String>) {
    sandbox.ok("treeplot latex-package -o .");
    let preamble = format!(r"\documentclass{class}\usepackage{{treeplot}}");
    sandbox.write("a.tex", format!("{preamble}\\begin{{document}}\n{body}\n\\end{{document}}"));
    let log = sandbox.latex("pdflatex -shell-escape", "a");
    let words = |page: &str| page.split_whitespace().collect::<Vec<_>>().join(" ");
    (log, sandbox.ok("pdftotext -layout a.pdf -").split_terminator('\u{c}').map(words).collect())
}

#[test]
#[ignore = "needs TeX and poppler"]
fn stages_are_revealed_after_a_pause_and_tables_fit_a_slide() {
    let body = r"\begin{frame}first\pause\par\treeplotstages[reveal]{6}\pause last\end{frame}
        \begin{frame}{T}\treeplotsieve{30}\end{frame}\begin{frame}{T}\treeplottable{1..30}\end{frame}";
    let (log, pages) = compiled(&Sandbox::with_shell(), "{beamer}", body);
    assert!(!log.contains("Overfull"), "{log}");
    let first_with =
        |word: &str| pages.iter().position(|page| page.split(' ').any(|found| found == word));
    // beamer hides what is paused by moving it off the page.
    assert_eq!(["1", "2", "3", "6", "last"].map(first_with), [1, 2, 3, 4, 5].map(Some));
    assert!(pages[7].contains("30 (4, 1)"), "{pages:?}");
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_document_takes_numbers_families_names_fields_and_the_working() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot explain 996 -o working.tex");
    // Our own document is replaced without --force.
    sandbox
        .ok("treeplot explain 6 --standalone -o b.tex; treeplot explain 8 --standalone -o b.tex");
    sandbox.latex("pdflatex", "b");
    let body = r"A\treeplottype{996}B\treeplotorder{996}C$\treeplotnumber{(3,64)}$D\treeplotnumber{mirror:5}E
        \par\treeplot[label={factors}]{dyck:11010010}\par\treeplot[sheet]{leaves:3}
        \par\treeplot[names]{((Homo\_sapiens,-)'50\% \& more',Pan)Apes}
        \par\treeplottable[fields={number,factors,dyck}]{(3,1..3)}\input{working}";
    let (log, pages) = compiled(&sandbox, "{article}", body);
    assert!(!log.contains("Package treeplot") && !log.contains("Overfull"), "{log}");
    let text = pages.join(" ");
    for words in ["A4B275C117D30E", "Homo sapiens", "50% & more", "1101001010", "its order is 275"]
    {
        assert!(text.contains(words), "{words}: {text}");
    }
    assert!(!text.contains("factors factors"), "{text}");
}

#[test]
#[ignore = "needs TeX and poppler"]
fn forest_meets_the_size_that_was_asked_for() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot 996 -f forest --width 6cm --height 3cm --standalone -o a.tex");
    sandbox.latex("pdflatex", "a");
    assert!((sandbox.pdf_info("a.pdf", "Page size:") - 170.1).abs() < 5.0);
    sandbox.ok("treeplot 996 -f forest --theme paper --max-width 7cm --standalone -o a.tex");
    sandbox.latex("pdflatex", "a");
    let [_, top, _, bottom] = crate::page::pages(&sandbox, "a.pdf")[0].words[0].1;
    // A word's box is 0.89 of its font's size.
    assert!(bottom - top > 0.87 * 7.0, "{}", bottom - top);
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_figure_pasted_into_a_frame_still_takes_styles_that_compute() {
    let sandbox = Sandbox::with_shell();
    let style = r#"\tikzset{treeplot node/.style={minimum size={width("mm")+1em}, scale=3/4}}"#;
    let figure = sandbox.ok("treeplot 27 -f tikz");
    let (_, pages) =
        compiled(&sandbox, "{beamer}", &format!("{style}\\begin{{frame}}{figure}\\end{{frame}}"));
    assert!(pages[0].starts_with("27 2 6"), "{pages:?}");
}

#[test]
#[ignore = "needs TeX and poppler"]
fn styles_and_links_are_typed_as_in_tikz() {
    let body = r"\begin{center}\treeplot[theme=plain, math, alt={50\% \& more}, style={leaves: draw=#ff0000, fill=blue!10},
        style={root: font=\Large\bfseries, content={one\\$x^2$}, label=right:note}, link={root.T -> root.O: label=next}]{2}
        \treeplot[sheet, between={turn ->}, caption={({letter})\\below}]{2..3}\end{center}";
    let sandbox = article(r"\usepackage[french]{babel}", body);
    let log = sandbox.latex("pdflatex -shell-escape", "a");
    assert!(!log.contains("Package treeplot"), "{log}");
    let text = sandbox.pdf_text("a.pdf");
    assert!(
        ["one", "note", "next", "turn", "(b)", "below"]
            .iter()
            .all(|expected| text.contains(expected))
            && !text.contains('\\'),
        "{text}"
    );
    assert!(sandbox.ok("pdffonts a.pdf").contains("BX12"));
}

#[test]
#[ignore = "needs TeX"]
fn a_description_reaches_latexs_tagging_and_no_other_key() {
    // These stand for the keys as latex-lab-tikz defines them in LaTeX 2026-06-01 and in LaTeX 2025-11-01.
    let current_tagging = r"\tikzset{tagging-setup/alt/.code={\typeout{ALT \unexpanded{#1}}}}
        \tikzset{alt/.code={\errmessage{another package's key}}}";
    let older_tagging = r"\tikzset{alt/.code={\typeout{ALT \unexpanded{#1}}},
        tagging-setup/.is choice, tagging-setup/alt/.code={}}";
    for tagging in [current_tagging, older_tagging] {
        let sandbox = article(&format!(r"\usepackage{{forest}}{tagging}"), r"\input{b}\input{c}");
        sandbox.ok("treeplot 1 --alt 'a, b=c' -o b.tex; treeplot 1 -f forest -o c.tex");
        let log = sandbox.latex("pdflatex", "a");
        assert!(log.contains("ALT a, b=c"), "{log}");
        assert!(log.contains("ALT The binary tree of 1: 1 node."), "{log}");
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_tree_fits_under_a_frames_title() {
    let body = r"\begin{frame}{Title}{Subtitle}\treeplot{996}\end{frame}
        \begin{frame}{Title}\centering\treeplot{123456789}\end{frame}";
    for class in ["{beamer}", r"[aspectratio=169]{beamer}\usetheme{Madrid}"] {
        let (log, _) = compiled(&Sandbox::with_shell(), class, body);
        assert!(!log.contains("Overfull") && !log.contains("Package treeplot"), "{class}: {log}");
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_frame_that_overflows_gets_a_warning_with_a_height_that_fits() {
    let sandbox = Sandbox::with_shell();
    let log_with_options = |options: &str| {
        let items = r"\begin{itemize}\item One\item Two\end{itemize}";
        let body =
            format!(r"\begin{{frame}}{{Title}}{items}\treeplot[{options}]{{996}}\end{{frame}}");
        compiled(&sandbox, "{beamer}", &body).0
    };
    let log = log_with_options("");
    assert!(log.contains("runs off its"), "{log}");

    let advice = &log[log.find("max-height=").unwrap()..];
    let (option, _) = advice.split_once('.').unwrap();
    let log = log_with_options(option);
    assert!(!log.contains("Overfull") && !log.contains("Package treeplot"), "{option}: {log}");
}
