//! Our output in the tools that users feed it to.

use resvg::tiny_skia::Pixmap;
use serde_json::Value;

use crate::sandbox::Sandbox;
use crate::vectors::{self, AWKWARD_TEXT};

/// Each node's place from Graphviz's `plain` output, in points, by our node numbers.
fn graphviz_places(plain: &str) -> Vec<[f64; 2]> {
    let nodes = plain.lines().filter_map(|line| line.strip_prefix("node n"));
    let place = |line: &str| {
        let fields: Vec<&str> = line.split(' ').collect();
        [fields[1], fields[2]].map(|inches| 72.0 * inches.parse::<f64>().unwrap())
    };
    nodes.map(place).collect()
}

#[test]
#[ignore = "needs Graphviz"]
fn dot_keeps_the_order_and_neato_draws_our_layout() {
    let sandbox = Sandbox::with_shell();
    let looks = [
        "",
        "--theme paper",
        "--variant 2 --width 9cm",
        "--no-numbers --direction up",
        "--direction right",
        "--direction left",
        "--layout compact --fold types",
        "--max-width 6cm --max-height 20cm --theme paper --direction up",
    ];
    for (number, look) in
        [27, 996, 97_102].into_iter().flat_map(|number| looks.map(|look| (number, look)))
    {
        let ours: Value =
            serde_json::from_str(&sandbox.ok(&format!("treeplot {number} {look} -f json")))
                .unwrap();
        let [dot, neato] = ["dot", "neato -n2"].map(|tool| {
            let (plain, warnings) =
                sandbox.both(&format!("treeplot {number} {look} -f dot 2>ours | {tool} -Tplain"));
            assert_eq!(warnings, "");
            graphviz_places(&plain)
        });
        let nodes = ours["nodes"].as_array().unwrap();
        let offset = |node: &Value, axis: &str| {
            node[axis].as_f64().unwrap() - nodes[0][axis].as_f64().unwrap()
        };
        for (node, place) in nodes.iter().zip(&neato) {
            assert!((place[0] - neato[0][0] - offset(node, "x")).abs() < 0.2, "{number} {look}");
            assert!((place[1] - neato[0][1] + offset(node, "y")).abs() < 0.2, "{number} {look}");
            if let [first, second] = &node["children"].as_array().unwrap()[..] {
                let [a, b] = [first, second].map(|child| dot[child.as_u64().unwrap() as usize]);
                let sideways = look.contains("left") || look.contains("right");
                assert!(if sideways { a[1] > b[1] } else { a[0] < b[0] }, "{number} {look}");
            }
        }
    }
}

#[test]
#[ignore = "needs Graphviz and Ghostscript"]
fn dot_keeps_arrows_off_the_numbers_and_writes_valid_postscript() {
    let sandbox = Sandbox::with_shell();
    for (number, way) in
        [(27, "down"), (996, "up"), (97_102, "down"), (1234, "right"), (70, "left")]
    {
        sandbox
            .ok(&format!("treeplot {number} --theme paper --direction {way} --caption x -o a.dot"));
        let graph: Value = serde_json::from_str(&sandbox.ok("dot -Tjson a.dot")).unwrap();
        let place = |point: &Value| [0, 1].map(|axis| point[axis].as_f64().unwrap());
        let all = |key: &str| graph[key].as_array().unwrap().iter();
        let ends = |edge: &Value| {
            let [line, head] =
                ["_draw_", "_hdraw_"].map(|key| edge[key].as_array().unwrap().last().unwrap());
            [place(&line["points"][0]), place(&head["points"][1])]
        };
        for label in all("objects").map(|node| node["_ldraw_"].as_array().unwrap().last().unwrap())
        {
            let ([x, baseline], half_width) =
                (place(&label["pt"]), label["width"].as_f64().unwrap() / 2.0);
            for [from, to] in all("edges").map(ends) {
                let mut along = (0..=50).map(|step| {
                    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * f64::from(step) / 50.0)
                });
                let is_inside = |[a, b]: [f64; 2]| {
                    (a - x).abs() < half_width && (0.0..6.5).contains(&(b - baseline))
                };
                assert!(!along.any(is_inside), "{number} {way}: {label}");
            }
        }
    }
    for theme in ["circles", "paper"] {
        let script = format!(
            "treeplot 27 --theme {theme} -f dot | dot -Tps | gs -q -dBATCH -dNOPAUSE -sDEVICE=txtwrite -o - -"
        );
        assert!(sandbox.ok(&script).contains("27"));
    }
}

/// The part of either picture's ink that has none of the other's within two pixels.
fn stray_ink(sandbox: &Sandbox, names: [&str; 2]) -> f64 {
    let pictures = names.map(|name| Pixmap::decode_png(&sandbox.bytes(name)).unwrap());
    assert!(pictures[0].width().abs_diff(pictures[1].width()) <= 1, "{names:?}");
    assert!(pictures[0].height().abs_diff(pictures[1].height()) <= 1, "{names:?}");
    let darker = |picture: &Pixmap, x: u32, y: u32, than: u8| {
        x < picture.width()
            && picture.pixel(x, y).is_some_and(|pixel| pixel.alpha() == 255 && pixel.red() < than)
    };
    let stray = |picture: &Pixmap, other: &Pixmap| {
        let all = (2..picture.height()).flat_map(|y| (2..picture.width()).map(move |x| (x, y)));
        let ink: Vec<_> = all.filter(|&(x, y)| darker(picture, x, y, 100)).collect();
        let is_stray = |&&(x, y): &&(u32, u32)| {
            for near_y in y - 2..=y + 2 {
                if (x - 2..=x + 2).any(|near_x| darker(other, near_x, near_y, 200)) {
                    return false;
                }
            }
            true
        };
        ink.iter().filter(is_stray).count() as f64 / ink.len() as f64
    };
    stray(&pictures[0], &pictures[1]).max(stray(&pictures[1], &pictures[0]))
}

#[test]
#[ignore = "needs TeX and poppler"]
fn pdf_and_tikz_have_the_width_that_was_asked_for() {
    let sandbox = Sandbox::with_shell();
    for figure in [
        "1234",
        "996 --theme paper --direction right",
        "stages 6",
        "1..5 --sheet --no-numbers",
        "97102 --layout compact --fold repeats",
        "70 --highlight subtree:5=black --edge-labels T,O --legend",
    ] {
        for output in ["ours.png", "a.pdf", "b.tex --standalone"] {
            sandbox.ok(&format!("treeplot {figure} --width 8cm --dpi 200 -o {output}"));
        }
        for engine in ["pdflatex", "lualatex"] {
            sandbox.latex(engine, "b");
            sandbox.ok("pdftoppm -r 200 -png -singlefile b.pdf tikz");
            assert!(stray_ink(&sandbox, ["ours.png", "tikz.png"]) < 0.01, "{figure} {engine}");
        }
        for pdf in ["a.pdf", "b.pdf"] {
            assert!((sandbox.pdf_info(pdf, "Page size:") - 8.0 * 72.0 / 2.54).abs() < 0.05);
        }
    }
}

#[test]
#[ignore = "needs Ghostscript, poppler and rsvg-convert"]
fn eps_and_styled_figures_show_the_same_picture() {
    let sandbox = Sandbox::with_shell();
    let to_png = "gs -q -dBATCH -dNOPAUSE -dSAFER -dEPSCrop -r200 -dGraphicsAlphaBits=4 -sDEVICE=png16m -o eps.png a.eps";
    for figure in [
        r"996 --fold 4 --highlight path:19=black --legend --math --caption '$\frac{a}{\sqrt{b}}$ (é'",
        "sieve 12 --pairs",
        "stages 6 --theme paper --edge-labels T,O",
    ] {
        sandbox.ok(&format!(
            "treeplot {figure} --dpi 200 -o ours.png; treeplot {figure} -o a.eps; {to_png}"
        ));
        assert!(stray_ink(&sandbox, ["ours.png", "eps.png"]) < 0.001, "{figure}");
        let corners = |text: &str| -> Vec<f64> {
            let line =
                text.lines().find_map(|line| line.strip_prefix("%%HiResBoundingBox: ")).unwrap();
            line.split(' ').map(|word| word.parse().unwrap()).collect()
        };
        let measured = sandbox.ok("gs -q -dBATCH -dNOPAUSE -dSAFER -sDEVICE=bbox a.eps 2>&1");
        let eps = sandbox.text("a.eps");
        let margins = corners(&eps)
            .into_iter()
            .zip(corners(&measured))
            .map(|(stated, inked)| (stated - inked).abs());
        assert!(
            margins.into_iter().all(|margin| (3.0..6.0).contains(&margin)),
            "{figure}: {measured}"
        );
        assert!(
            eps.is_ascii() && !eps.contains("font") && eps.lines().all(|line| line.len() < 256)
        );
    }
    sandbox.write("a.css", ".leaf { fill: navy } .edge { stroke: black; stroke-width: 2; stroke-dasharray: 3 1 } .folded { display: none }");
    for output in ["ours.png", "a.pdf", "a.svg"] {
        sandbox.ok(&format!("treeplot 996 --fold 4 --css a.css --dpi 200 -o {output}"));
    }
    sandbox.ok(
        "rsvg-convert -d 200 -p 200 a.svg > svg.png; pdftoppm -r 200 -png -singlefile a.pdf pdf
        treeplot 996 --fold 4 --dpi 200 -o plain.png",
    );
    assert!(
        ["svg.png", "pdf.png"].iter().all(|other| stray_ink(&sandbox, ["ours.png", other]) < 0.001)
    );
    assert!(stray_ink(&sandbox, ["ours.png", "plain.png"]) > 0.1);
    assert!(sandbox.pdf_text("a.pdf").contains("275"));
}

/// Each command that the manual lists, against TeX's own setting of it.
#[test]
#[ignore = "needs TeX and poppler"]
fn every_command_of_mathematics_is_set_by_us_and_by_tex() {
    let manual = std::fs::read_to_string(crate::sandbox::repository("docs/labels.md")).unwrap();
    let table =
        manual.split("| mathematics | write |").nth(1).unwrap().split("\n\n").next().unwrap();
    let formulas: Vec<&str> = table.split('`').skip(1).step_by(2).collect();
    assert!(formulas.len() > 100);
    let sandbox = Sandbox::with_shell();
    for (index, formulas) in formulas.chunks(30).enumerate() {
        let caption = formulas
            .iter()
            .map(|command| format!("$x{} y$ ", command.replace("\\|", "|")))
            .collect::<String>();
        let caption = shlex::try_quote(&caption).unwrap();
        let command = format!("treeplot 1 --math --caption {caption}");
        sandbox.ok(&format!("{command} -o a.pdf; {command} --standalone -o b.tex; {command} -f forest --standalone -o c.tex"));
        sandbox.latex(["pdflatex", "lualatex", "xelatex"][index % 3], "b");
        sandbox.latex("pdflatex", "c");
    }
    let command =
        r"treeplot 1 --math --width 12cm --caption '$T_{27}=3^{3}+\frac{\alpha}{2}\le\log(x_i,y)$'";
    sandbox.ok(&format!("{command} --dpi 60 -o ours.png; {command} --standalone -o b.tex"));
    sandbox.latex("pdflatex", "b");
    sandbox.ok("pdftoppm -r 60 -png -singlefile b.pdf tex");
    assert!(stray_ink(&sandbox, ["ours.png", "tex.png"]) < 0.15);
}

#[test]
#[ignore = "needs TeX, poppler and Graphviz"]
fn awkward_text_survives_pdf_tex_and_graphviz() {
    use treeplot::{Figure, Format, LabeledTree, Options, Theme};
    let sandbox = Sandbox::with_shell();
    let other = "#1 $x^y$ {z} ~ a--b [c], d=e";
    let tree =
        LabeledTree::branch(AWKWARD_TEXT, LabeledTree::leaf(other), LabeledTree::leaf("&amp; \\N"));
    for theme in [Theme::Circles, Theme::Paper] {
        let mut options = Options::default();
        (options.theme, options.standalone) = (theme, true);
        let figure = Figure::labeled(&tree, &options).unwrap();
        for (format, engine) in [
            (Format::Pdf, ""),
            (Format::Tikz, "pdflatex"),
            (Format::Tikz, "lualatex"),
            (Format::Forest, "pdflatex"),
        ] {
            sandbox.write(
                if engine.is_empty() { "a.pdf" } else { "a.tex" },
                figure.to_bytes(format).unwrap(),
            );
            if !engine.is_empty() {
                sandbox.latex(engine, "a");
            }
            let text = sandbox.pdf_text("a.pdf").replace(' ', "");
            assert!(
                [AWKWARD_TEXT, other]
                    .iter()
                    .all(|expected| text.contains(&expected.replace(' ', ""))),
                "{format} {engine}: {text}"
            );
        }
        sandbox.write("a.dot", figure.to_bytes(Format::Dot).unwrap());
        let svg = sandbox.ok("dot -Tsvg a.dot");
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let document = roxmltree::Document::parse_with_options(&svg, options).unwrap();
        let texts = document
            .descendants()
            .filter(|node| node.has_tag_name("text"))
            .map(|node| node.text().unwrap());
        assert_eq!(texts.collect::<Vec<_>>(), [AWKWARD_TEXT, other, "&amp; \\N"]);
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn text_stays_text_in_graphvizs_html_labels() {
    let sandbox = Sandbox::with_shell();
    for text in [r"see \Gamma \N \n \\ \", "<b>a</b> &amp; &lt; ]]> [x]"] {
        sandbox.write("tree", format!("('{text}',b)c;"));
        let svg = sandbox.ok(&format!(
            "treeplot --names -i tree --variant 2 --highlight '{text}' --legend --caption '{text}' -f dot | dot -Tsvg"
        ));
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let document = roxmltree::Document::parse_with_options(&svg, options).unwrap();
        let texts = document
            .descendants()
            .filter(|element| element.has_tag_name("text"))
            .filter_map(|element| element.text());
        assert_eq!(texts.filter(|content| content.trim() == text).count(), 3, "{svg}");
    }
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn pdfs_have_pages_bookmarks_an_embedded_font_and_text() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot 25..27 --variant 2 -o trees.pdf; treeplot sieve 5000 --pairs -o sieve.pdf; qpdf --check trees.pdf");
    assert_eq!(sandbox.pdf_info("trees.pdf", "Pages:"), 3.0);
    assert!(sandbox.pdf_text("trees.pdf").contains("27 2T 6O"));
    assert!(sandbox.ok("pdffonts trees.pdf").contains("yes yes yes"));
    assert!(sandbox.ok("qpdf --json --json-key=outlines trees.pdf").contains("Tree of 26"));
    assert_eq!(sandbox.pdf_info("sieve.pdf", "Pages:"), 125.0);
    assert!(sandbox.pdf_text("sieve.pdf").contains("4999 5000"));
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_pdf_of_very_many_pages_or_of_a_vast_one_opens() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot 1..8192 --depth 1 -o a.pdf; qpdf --check a.pdf");
    assert_eq!(sandbox.pdf_info("a.pdf", "Pages:"), 8192.0);
    sandbox.write("chain.nwk", format!("{}end{};", "(a,".repeat(1000), ")b".repeat(1000)));
    sandbox.write("a.css", ".node { opacity: 0.5 }");
    for (figure, word, warning) in [
        ("1..500 --sheet --columns 4", "500", "so it is scaled to"),
        ("--names -i chain.nwk", "end", "so it is scaled to"),
        ("--names -i chain.nwk --css a.css", "end", "so it is scaled to"),
        ("--names -i chain.nwk --height 10000pt", "end", "too small to print"),
        ("2 --width 100000pt", "2", "so it is scaled to"),
    ] {
        let (_, warnings) =
            sandbox.both(&format!("treeplot {figure} -o a.pdf; qpdf --check a.pdf"));
        assert!(warnings.contains(warning), "{figure}: {warnings}");
        let page = sandbox.ok("pdftotext -bbox a.pdf -");
        let sides = page.split_once("<page ").unwrap().1.split('"').skip(1).step_by(2).take(2);
        assert!(
            sides.map(|side| side.parse::<f64>().unwrap()).all(|side| side < 14_400.01),
            "{figure}"
        );
        assert!(page.contains(&format!(">{word}</word>")), "{figure}");
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn the_whole_paper_compiles_and_holds_the_appendix() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot paper -f tikz -o .; treeplot table -o direct.pdf");
    assert!(!sandbox.latex("pdflatex", "figures").contains("Overfull"));
    assert!(sandbox.pdf_text("figures.pdf").contains("Figure 13:"));
    assert_eq!(sandbox.pdf_info("direct.pdf", "Pages:"), 9.0);
    for pdf in ["figures.pdf", "direct.pdf"] {
        let text = sandbox.pdf_text(pdf);
        assert!(text.contains(" 2 (1, 1) 42 (4, 2) 82 (3, 43) "), "{pdf}");
        for [n, kind, order] in vectors::appendix() {
            assert!(text.contains(&format!(" {n} ({kind}, {order})")), "{pdf}: {n}");
        }
    }
}

#[test]
#[ignore = "needs TeX and poppler"]
fn fragments_fit_a_plain_article_and_take_the_preambles_styles() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot 27 -o tree.tex; treeplot sieve 100 -o sieve.tex; treeplot table 1..240 -o table.tex
        treeplot table 1e9..1e9+130 --theme color -o long.tex; treeplot table 1..9 --theme dark --width 6cm --caption 5% -o dark.tex");
    let document = r"\documentclass{article}\usepackage{tikz,booktabs}
        \tikzset{treeplot node/.style={label={[inner sep=0pt]below:s\csname f@size\endcsname}}}
        \begin{document}{\Large\input{tree}}\par\input{sieve}\par\input{table}\input{long}\input{dark}\end{document}";
    sandbox.write("a.tex", document);
    assert!(!sandbox.latex("pdflatex", "a").contains("Overfull"));
    assert_eq!(sandbox.ok("pdftotext -raw a.pdf -").matches("s10").count(), 11);
}

#[test]
#[ignore = "needs TeX and poppler"]
fn forest_compiles_for_a_range_in_each_theme() {
    let sandbox = Sandbox::with_shell();
    let looks = [
        "",
        "--theme paper --direction up",
        "--theme color --variant 2 --direction right",
        "--theme dark --no-numbers --font-size 12pt",
    ];
    for (trees, look) in ["1..30", "27 996", "27,1234", "26..27"].into_iter().zip(looks) {
        sandbox.ok(&format!("treeplot {trees} {look} -f forest --standalone -o a.tex"));
        sandbox.latex("pdflatex", "a");
        assert_eq!(sandbox.pdf_info("a.pdf", "Pages:"), if look.is_empty() { 30.0 } else { 2.0 });
    }
    sandbox.ok("treeplot 27 -f forest --width 8cm --standalone -o a.tex");
    sandbox.latex("pdflatex", "a");
    assert!((sandbox.pdf_info("a.pdf", "Page size:") - 226.77).abs() < 0.1);
}

#[test]
#[ignore = "needs TeX and poppler"]
fn forest_compiles_whatever_the_size_of_the_nodes() {
    let sandbox = Sandbox::with_shell();
    for figure in
        ["28..32 --variant 2 --label '{factors}'", "28..32 --variant 2", "28..32 --font-size 7pt"]
    {
        sandbox.ok(&format!("treeplot {figure} -f forest --standalone -o a.tex"));
        sandbox.latex("pdflatex", "a");
        assert_eq!(sandbox.pdf_info("a.pdf", "Pages:"), 5.0);
    }
}

#[test]
#[ignore = "needs TeX, poppler and Graphviz"]
fn forest_tables_and_dot_keep_within_a_maximum() {
    let sandbox = Sandbox::with_shell();
    for figure in
        ["996 --layout tidy --fold 4", "7102", "7102 --theme paper --fold types --direction left"]
    {
        let command = format!("treeplot {figure} --max-width 100pt --max-height 300pt");
        sandbox.ok(&format!(
            "{command} -f forest --standalone -o a.tex; {command} -f dot | dot -Tpdf > b.pdf"
        ));
        sandbox.latex("pdflatex", "a");
        for pdf in ["a.pdf", "b.pdf"] {
            assert!(sandbox.pdf_info(pdf, "Page size:") < 100.1, "{figure} {pdf}");
        }
    }
    sandbox.ok("treeplot table 1..120 --max-width 200pt --max-height 300pt -o table.tex");
    let document = r"\documentclass{article}\usepackage{booktabs, graphicx}\textwidth 201pt \textheight 320pt
        \begin{document}\input{table}\end{document}";
    sandbox.write("a.tex", document);
    assert!(!sandbox.latex("pdflatex", "a").contains("Overfull"));
}

#[test]
#[ignore = "needs TeX and poppler"]
fn a_figure_too_large_for_tex_is_scaled_with_a_warning() {
    let sandbox = Sandbox::with_shell();
    sandbox.write("chain.nwk", format!("{}{}", "(,".repeat(700), ")".repeat(700)));
    let (_, warning) = sandbox.both("treeplot -i chain.nwk --no-numbers --standalone -o a.tex");
    assert!(warning.contains("TeX stops at 16,383 pt"), "{warning}");
    sandbox.latex("pdflatex", "a");
    assert_eq!(sandbox.pdf_info("a.pdf", "Pages:"), 1.0);
    sandbox.ok("treeplot -q -i chain.nwk --no-numbers --standalone --max-height 20cm -o b.tex");
    sandbox.latex("pdflatex", "b");
}

#[test]
#[ignore = "needs primecount"]
fn orders_of_primes_match_primecount() {
    let sandbox = Sandbox::with_shell();
    for order in [1_000_003, 77_777_777, 3_141_592_653_u64, 98_765_432_109] {
        let prime = sandbox.ok(&format!("primecount --nth-prime {order}"));
        assert_eq!(sandbox.ok(&format!("treeplot number '(1,{order})'")), prime);
        let prime = prime.trim();
        assert_eq!(
            sandbox.ok(&format!("treeplot {prime} --depth 1 -f newick")),
            format!("(1,{order}){prime};\n")
        );
    }
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn each_page_of_a_pdf_is_a_figure_with_its_description() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot 1..2 --alt 'Дерево {n}' -o a.pdf; qpdf --check a.pdf");
    let structure = sandbox.ok("pdfinfo -struct a.pdf");
    assert_eq!(structure.matches("Figure").count(), 2, "{structure}");
    let objects = sandbox.ok("qpdf --json a.pdf");
    assert!(objects.contains("Дерево 1") && objects.contains("Дерево 2"));
    for entry in [r#""/Lang": "u:en""#, r#""/DisplayDocTitle": true"#, "u:Tree of 1 to Tree of 2"] {
        assert!(objects.contains(entry), "{entry}: {objects}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_styles_and_links_without_complaint() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok(r#"treeplot 70 --style 'leaves: rounded corners, dashed, label=<b>"' --style '4: ellipse, double, bold, content=a&b' --style 'root.T.O: phantom' --link '3 <-> 4: label=\N' -o a.dot"#);
    let output = sandbox.run("dot -Tsvg a.dot");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let svg = String::from_utf8(output.stdout).unwrap();
    assert!(
        ["&lt;b&gt;&quot;", "a&amp;b", r">\N<", "stroke-dasharray"]
            .iter()
            .all(|expected| svg.contains(expected)),
        "{svg}"
    );
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_accepts_labels_that_its_own_fonts_set_wider() {
    let sandbox = Sandbox::with_shell();
    for shape in ["circle", "ellipse", "rectangle", "diamond", "triangle", "plain"] {
        let (_, warnings) = sandbox.both(&format!(
            r"treeplot --names '(WWWWWW,Дерево,iiiiiiiiiiii,two_words)S' --style 'all: {shape}, font=\ttfamily' -f dot | dot -Tsvg"
        ));
        assert_eq!(warnings, "", "{shape}");
    }
}
