//! The notations of authors' own trees, and how they are told apart.

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};
use treeplot::{Batch, Figure, FigureKind, Format, LabeledTree, Options};

use crate::{all, options, random, texts, tree, warnings, written};

fn newick(text: &str, settings: &str) -> String {
    written(&tree(text, settings), Format::Newick).trim_end().into()
}

fn refusal(text: &str, settings: &str) -> String {
    Figure::parse(FigureKind::Tree, text, &options(settings)).unwrap_err().to_string()
}

fn field(text: &str, list: &str, name: &str) -> Value {
    all(&tree(text, "names"), list).iter().map(|item| item[name].clone()).collect()
}

/// The trees of a file as Newick, and the warnings.
fn of_file(bytes: &[u8], settings: &str) -> (String, Vec<String>) {
    let (options, mut out) = (options(settings), Vec::new());
    let mut batch = Batch::reading_as(&options);
    batch.add_list("a.tex", bytes, None).unwrap();
    let report = batch.write(Format::Newick, &options, &mut out).unwrap();
    (String::from_utf8(out).unwrap(), report.warnings)
}

#[test]
fn each_notation_is_told_apart_without_a_warning() {
    for (text, expected) in [
        ("[a, fill=red [b] [,phantom]]", "(b,-)a;"),
        ("[a, draw]", "a;"),
        ("[{a: b} [c]]", "(c)'a: b';"),
        (r"\Tree [.S [ .NP I ] [.VP run ] ]", "((I)NP,(run)VP)S;"),
        ("[.S [.NP I ] run ]", "((I)NP,run)S;"),
        ("(S (NP I) (, ,) (-LRB- -LRB-))", "((I)NP,(',')',',('(')'-LRB-')S;"),
        ("( (S (NP I)) )", "((I)NP)S;"),
        ("[3,9,20,null,null,15,7]", "(9,(15,7)20)3;"),
        ("root = [0, None, -1]", "(-,'-1')0;"),
        ("{1,#,2}", "(-,2)1;"),
        (r#"["a, b", "null", nil]"#, "(null,-)'a, b';"),
        (r#"{"name":"a","children":[{"title":"\u00e9\ud835\udd38"},null,3]}"#, "('é𝔸',-,3)a;"),
        ("const t = {val: 1, /* c */ left: null, right: {key: 'b',},};", "(-,b)1;"),
        (r#"[{"label":"a","id":7,"children":[]}]"#, "a;"),
    ] {
        assert_eq!(newick(text, "names"), expected, "{text}");
        assert!(
            tree(text, "names text=live")
                .write(Format::Svg, std::io::sink())
                .unwrap()
                .warnings
                .is_empty(),
            "{text}"
        );
        for encoded in [
            text.replace(' ', " \r\n").replace(" \r\nb", " b").into_bytes(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ] {
            let is_broken_in_two = text.contains("=") && encoded.contains(&b'\r');
            assert!(
                is_broken_in_two || of_file(&encoded, "names").0.trim_end() == expected,
                "{text}"
            );
        }
    }
}

#[test]
fn a_second_reading_is_named() {
    for (text, expected, other) in [
        ("[1,2,3,null,4,5,6,null,null,null,7]", "((-,4)2,((-,7)5,6)3)1;", "--from heap"),
        ("(a b)", "('a b');", "--from penn"),
    ] {
        assert_eq!(newick(text, "names"), expected);
        assert!(warnings(&tree(text, "names")).contains(other), "{text}");
    }
    assert_eq!(warnings(&tree("[1,2,3,null,4,5,6,null,null,null,7]", "from=levels")), "");
    let report = Batch::parse(&["[1,2,3]"], true).unwrap().write(
        Format::Newick,
        &options("names"),
        std::io::sink(),
    );
    assert!(report.unwrap().warnings[0].contains("--from levels"));
    for text in ["[a [b]]", "[3,null,4]", "(S (NP I))", "{name: 'a'}"] {
        assert!(refusal(text, "").contains("add --names"), "{text}: {}", refusal(text, ""));
    }
}

#[test]
fn heaps_and_search_trees_are_read_only_when_asked() {
    assert_eq!(newick("[1,null,2,null,null,null,3]", "from=heap"), "(-,(-,3)2)1;");
    assert!(
        refusal("[1,null,2,null,null,null,3]", "names")
            .contains("item 7, `3`, has no parent in level order")
    );
    assert_eq!(newick("8,3,10,1,6", "from=bst"), "((1,6)3,10)8;");
    assert_eq!(newick("8 10 x", "from=bst"), "(10,x)8;");
    assert_eq!(
        newick("9007199254740993,9007199254740992", "from=bst"),
        "(9007199254740992,-)9007199254740993;"
    );
    assert!(warnings(&tree("2,1,2.0", "from=bst")).contains("repeats such as `2.0`"));
}

#[test]
fn a_broken_structure_is_refused_at_its_bracket() {
    for (text, place) in [
        (
            "\\begin{forest} % [\n[a\n  [b [c]\n\\end{forest}",
            "line 3, character 3: a `[` is never closed",
        ),
        ("[a [b]]]", "line 1, character 8: a `]` closes nothing"),
        ("[a [{b]]", "line 1, character 5: a `{` is never closed"),
        ("\\Tree [.S\n [.NP a ]", "line 1, character 7: a `[` is never closed"),
        ("(S (NP a)\n (VP b", "line 2, character 2: a `(` is never closed"),
        ("{name: 'a',\n children: [", "line 2, character 12: a `[` is never closed"),
        (
            r"\begin{forest} a/.style={b}, b/.style={for tree=a} [x, a [y]] \end{forest}",
            "the style `a` names itself",
        ),
    ] {
        assert!(refusal(text, "names").contains(place), "{}", refusal(text, "names"));
    }
}

#[test]
fn a_labels_own_paint_is_not_lost_in_silence() {
    let warnings = |tree: &str| of_file(tree.as_bytes(), "").1.concat();
    let forest = |tree: &str| warnings(&format!(r"\begin{{forest}}{tree}\end{{forest}}"));
    assert!(forest("[a, label={[draw]above:x}]").contains("`node[draw]`"));
    assert!(forest("[a [b, edge label={node[midway, draw]{y}}]]").contains("`node[draw]`"));
    assert!(
        forest(r"[a, name=a [b, name=b]] \draw (a) to node[text=blue] {z} (b);")
            .contains("`node[text]`")
    );
    assert!(warnings(r"\Tree [.a \edge node[green]{y}; b ]").contains("`node[green]`"));
    assert!(!forest("[a [b, edge label={node[midway, fill=white]{y}}]]").contains("without"));
}

#[test]
fn a_documents_trees_are_read_with_a_warning_for_each_that_loses_something() {
    let (trees, warnings) = of_file(include_bytes!("../sources/notes.tex"), "");
    assert_eq!(trees.lines().count(), 20);
    let lost: Vec<&String> =
        warnings.iter().filter(|warning| warning.contains("drawn without")).collect();
    assert_eq!(
        lost,
        [
            "a.tex: line 77: the tree is drawn without `star`, `opacity`",
            r"a.tex: line 81: the tree is drawn without `\draw`",
        ]
    );
    let markdown =
        "Use `\\begin{forest}`.\n<!-- \\Tree [.x y ] -->\n```latex\n\\Tree [.a b ]\n```\n";
    assert_eq!(of_file(markdown.as_bytes(), ""), ("(b)a;\n".into(), vec![]));
}

#[test]
fn prose_and_macros_round_a_documents_trees_are_no_trees() {
    let document = r"\newenvironment{tr}{\begin{forest}}{\end{forest}} \newcommand\one[1]{\Tree [.S #1 ]} \def\own{\Forest*{[a]}}
It costs 50% more: \Tree [.b ]
> \begin{forest}
> [c]
> \end{forest}
\end{document} \Tree [.x ]";
    assert_eq!(of_file(document.as_bytes(), ""), ("a;\nb;\nc;\n".into(), vec![]));
}

#[test]
fn nothing_of_a_source_is_lost_in_silence() {
    for (text, named) in [
        ("[S [V saw] Mary [x]]", "`Mary`"),
        (r"[a, name=a [b]] \draw (a) -- (c);", "`(c)`"),
        (r#"{"id":"r","children":[{"id":"a"}]}"#, "`id`"),
        (r#"{"name":"r","_children":[{"name":"a"}]}"#, "`_children`"),
        (
            r#"{"type":"sum","sign":"+","left":{"value":1,"unit":{"name":"m"}}}"#,
            "`type`, `sign`, `unit`",
        ),
        (r#"{"name":"b","parent":1}"#, "`parent`"),
        ("[M,N,O]", "`N` for a null"),
    ] {
        assert!(warnings(&tree(text, "names")).contains(named), "{text}");
    }
    assert_eq!(newick("[A [R&D] [US$5]]", "names"), "('R&D','US$5')A;");
    assert_eq!(newick("M,N", "from=bst"), "(-,N)M;");
}

#[test]
fn keys_work_as_in_forest() {
    let text = r"\begin{forest} mine/.style={fill=#1!50}, for tree={circle, draw}, where n children=0{rectangle}{}
        [a, for children={mine=green} [b, mine=brown] [c, edge={-latex}, name=x [d, draw=none, alias=y]]] \draw[<->] (x) -- node{l} (y.east); \end{forest}";
    assert_eq!(
        field(text, "nodes", "shape"),
        json!(["circle", "rectangle", "circle", "rectangle"])
    );
    assert_eq!(field(text, "nodes", "fill"), json!(["#ffffff", "#dfc0a0", "#80ff80", null]));
    assert_eq!(field(text, "edges", "tips"), json!(["-", "->", "-"]));
    assert_eq!(
        [field(text, "links", "tips"), field(text, "links", "label")],
        [json!(["<->"]), json!(["l"])]
    );
    assert_eq!(field("[a [b, circle]]", "nodes", "stroke"), json!([null, null]));
    assert_eq!(field("[a, label={left:$T_{n}$} [b]]", "nodes", "note")[0], "$T_{n}$");
}

#[test]
fn a_source_chooses_the_theme_and_the_direction_unless_told() {
    let first_is_lower = |grow: &str, settings: &str| {
        let nodes = all(
            &tree(
                &format!(r"\begin{{forest}} for tree={{{grow}}} [a [b] [c]] \end{{forest}}"),
                settings,
            ),
            "nodes",
        );
        nodes[1]["y"].as_f64().partial_cmp(&nodes[2]["y"].as_f64()).unwrap() as i8
    };
    assert_eq!(
        [
            first_is_lower("grow=east", ""),
            first_is_lower("grow'=0", ""),
            first_is_lower("grow=east", "direction=down")
        ],
        [1, -1, 0]
    );
    for (text, settings, shape) in [
        ("[a [b]]", "names", "plain"),
        ("[a [b]]", "names theme=circles", "circle"),
        ("[a,b]", "names", "circle"),
    ] {
        assert_eq!(all(&tree(text, settings), "nodes")[0]["shape"], shape);
    }
}

#[test]
fn latexs_text_is_set_and_the_rest_stands_as_text() {
    for (code, label) in [
        (r"``a''---b~c--d", "“a”—b c–d"),
        (r#"\'e\"{\i}\c c\v{s} \ss{} \&\%\$"#, "éïçš ß &%$"),
        (r"\textbf{a} \emph{b c}\\ d", "a b c\nd"),
        (r"\mine{a}{b} $\odd x^2$", "ab $x^2$"),
        (r"\input{/etc/passwd}", "/etc/passwd"),
    ] {
        assert_eq!(field(&format!("[{{{code}}} [x]]"), "nodes", "label")[0], label);
    }
    let figure = tree(
        r"[\textbf{a}, \evil [{b \textsc{c} \write18{x} $\def$}, font=\evil]]",
        "names text=live",
    );
    let (svg, tikz) = (figure.to_svg().unwrap(), written(&figure, Format::Tikz));
    assert!(svg.contains("font-weight=\"bold\"") && texts(&figure, "ink") == ["a"]);
    assert!(
        tikz.contains(r"\textsc{c}")
            && ["evil", "write", "\\def"].iter().all(|word| !tikz.contains(word))
    );
}

#[test]
fn deep_sources_need_no_stack_and_styles_cannot_multiply() {
    const DEPTH: usize = 100_000;
    let keys = Vec::from_iter((0..DEPTH).map(|key| key.to_string())).join(",");
    let nested =
        [("[a ", "]"), ("[.a ", "]"), ("(a ", ")"), ("{left:", "}")].map(|(open, close)| {
            open.repeat(DEPTH) + if close == "}" { "null" } else { "" } + &close.repeat(DEPTH)
        });
    for (text, settings) in nested.iter().zip(["names"; 4]).chain([(&keys, "from=bst")]) {
        assert_eq!(newick(text, settings).matches('(').count(), DEPTH - 1);
    }
    let doubling: String =
        (0..40).map(|index| format!("s{index}/.style={{s{0}, s{0}}},", index + 1)).collect();
    assert!(
        refusal(&format!(r"\begin{{forest}} {doubling} [a, s0] \end{{forest}}"), "")
            .contains("too many keys")
    );
}

fn awkward_tree() -> impl Strategy<Value = LabeledTree> {
    let label = || {
        prop::collection::vec(
            select(
                &[
                    "a", "a b", "[", "]", ",", "=", "{", "}", "%", "#", "&", "_", "~", "^", "\\x",
                    "'", "`", "\"", "-", "<", "é", "ж", "α", "²", "ℕ", "«", "$", "ο", "Α", "…",
                    "÷",
                ][..],
            ),
            0..4,
        )
        .prop_map(|parts| parts.concat())
    };
    label().prop_map(LabeledTree::leaf).prop_recursive(4, 20, 3, move |child| {
        (label(), prop::collection::vec(prop::option::weighted(0.8, child), 1..4))
            .prop_map(|(label, places)| LabeledTree::parent(label, places))
    })
}

proptest! {
    #![proptest_config(random::cases(400))]

    #[test]
    fn forest_reads_back_as_the_same_tree(own in awkward_tree(), mut options in random::look(), shape in select(&["thin", "triangle", "ellipse", "dot"][..])) {
        (options.numbers, options.variant) = (true, Options::default().variant);
        options.set("style", &format!("level 1: {shape}")).unwrap();
        let figure = Figure::labeled(&own, &options).unwrap();
        let read_back = tree(&written(&figure, Format::Forest), "from=forest");
        prop_assert_eq!(written(&read_back, Format::Newick), written(&figure, Format::Newick));
    }

    #[test]
    fn a_search_tree_is_what_inserting_each_key_makes(keys in prop::collection::vec(0..40_u8, 1..30)) {
        fn inserted(keys: &[u8]) -> Option<LabeledTree> {
            let root = *keys.first()?;
            let side = |order| inserted(&Vec::from_iter(keys.iter().copied().filter(|key| key.cmp(&root) == order)));
            Some(LabeledTree::parent(root.to_string(), [std::cmp::Ordering::Less, std::cmp::Ordering::Greater].map(side)))
        }
        let expected = written(&Figure::labeled(&inserted(&keys).unwrap(), &Options::default()).unwrap(), Format::Newick);
        prop_assert_eq!(newick(&format!("{keys:?}"), "from=bst"), expected.trim_end());
    }
}
