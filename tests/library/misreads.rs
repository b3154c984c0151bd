//! Input that a reader could take for something else. Each gives the right tree, or a message that leads to the fix.

use treeplot::{Batch, Figure, FigureKind, Format, Link, Options, StyleRule};

use crate::{all, options, styled, tree, warnings, written};

/// The trees of an argument as Newick, and its warnings.
fn read_argument(text: &str, settings: &str) -> (String, String) {
    let options = options(settings);
    let batch = Batch::reading_as(&options).with_all(&[text]).unwrap();
    write_newick(batch, &options, Vec::new())
}

/// The trees of a file as Newick, and its notes and warnings.
fn read_file(text: &str, settings: &str, column: Option<&str>) -> (String, String) {
    let options = options(settings);
    let mut batch = Batch::reading_as(&options);
    let notes = batch.add_list("file", text.as_bytes(), column).unwrap();
    write_newick(batch, &options, notes)
}

fn write_newick(batch: Batch, options: &Options, mut messages: Vec<String>) -> (String, String) {
    let mut newick = Vec::new();
    messages.extend(batch.write(Format::Newick, options, &mut newick).unwrap().warnings);
    (String::from_utf8(newick).unwrap().trim_end().into(), messages.join("\n"))
}

#[track_caller]
fn assert_reads_quietly(text: &str, settings: &str, newick: &str) {
    assert_eq!(read_argument(text, settings), (newick.into(), String::new()), "{text}");
}

#[track_caller]
fn assert_reads_with_warning(text: &str, settings: &str, newick: &str, warning: &str) {
    let (actual, warnings) = read_argument(text, settings);
    assert_eq!(actual, newick, "{text}");
    assert!(warnings.contains(warning), "{text}: {warnings}");
}

fn refusal(text: &str, settings: &str) -> String {
    Figure::parse(FigureKind::Tree, text, &options(settings)).unwrap_err().to_string()
}

#[test]
fn mirror_works_in_every_notation() {
    for (text, notation) in [
        ("(a,b)S;", "newick"),
        ("[S [a] [b]]", "forest"),
        (r"\begin{forest}[S [a] [b]]\end{forest}", "forest"),
        ("[.S a b ]", "qtree"),
        (r"\Tree [.S a b ]", "qtree"),
        ("(S (a) (b))", "penn"),
        ("[S,a,b]", "levels"),
        ("[S,a,b]", "heap"),
        (r#"{"name":"S","children":["a","b"]}"#, "json"),
    ] {
        for settings in ["names".into(), format!("from={notation}")] {
            assert_reads_quietly(&format!("mirror:{text}"), &settings, "(b,a)S;");
            assert_reads_quietly(&format!("mirror:mirror:{text}"), &settings, "(a,b)S;");
        }
    }
    assert_reads_quietly("mirror:2,1,3", "from=bst", "(3,1)2;");
    assert_eq!(read_file("[a [b] [c]]\nmirror:[a [b] [c]]", "names", None).0, "(b,c)a;\n(c,b)a;");
    assert!(refusal("mirror:[S [a] [b]]", "from=newick").contains("needs a Newick tree"));
}

#[test]
fn search_tree_keys_are_numbers_however_they_are_typed() {
    let shape = |keys: &str| -> Vec<serde_json::Value> {
        assert_eq!(read_argument(keys, "from=bst").1, "", "{keys}");
        let figure = tree(keys, "from=bst");
        all(&figure, "nodes")
            .iter()
            .map(|node| serde_json::json!([node["role"], node["children"]]))
            .collect()
    };
    let expected = shape("5, -3, 7, 10");
    for keys in [
        "5, −3, 7, 10",
        "5, –3, +7, 10;",
        "５，－３，７，１０",
        "5, -3, 7, 1_000",
        "5, -3, 7, 2^10",
        "5, -3, 7, \"1,000\"",
    ] {
        assert_eq!(shape(keys), expected, "{keys}");
    }
    let large = "1".repeat(60);
    assert_reads_quietly(
        &format!("{large}2,{large}1"),
        "from=bst",
        &format!("({large}1,-){large}2;"),
    );
    assert_reads_quietly("2024-01-15,2024-02-01", "from=bst", "(-,'2024-02-01')'2024-01-15';");
    assert_reads_with_warning("7, 10, 1O", "from=bst", "((-,1O)10,-)7;", "`1O` is not a number");
    assert!(read_argument("1,500, 2,250", "from=bst").1.contains("1500"));
}

#[test]
fn a_list_can_be_a_column_under_a_heading() {
    let expected = "(3,(-,10)7)5;";
    assert_eq!(
        read_file("key\n5\n3\n7\n10\n", "from=bst", Some("key")),
        (expected.into(), String::new())
    );
    assert_eq!(read_file("id;key\n1;5\n2;3\n3;7\n4;10\n", "from=bst", Some("2")).0, expected);
    assert_eq!(read_file("name,key\na,5\nb,3\nc,7\nd,10\n", "from=bst", None).0, expected);

    let (newick, notes) = read_file("key\n5\n3\n7\n10\n", "from=bst", None);
    assert!(
        newick == expected && notes.contains("`key` for a title or header"),
        "{newick} {notes}"
    );

    assert_eq!(
        read_file("fruit\nfig\ndate\nlime\n", "from=bst", Some("fruit")).0,
        "(date,lime)fig;"
    );
    assert_eq!(
        read_file("fig\ndate\nlime\n", "from=bst", None),
        ("(date,lime)fig;".into(), String::new())
    );
    assert_eq!(read_file("value\n1\nnull\n2\n", "from=levels", Some("value")).0, "(-,2)1;");
}

#[test]
fn a_column_that_is_not_used_is_reported() {
    for (text, settings) in [("[a [b]]", "names"), ("[2, 3, 5]", ""), ("[2,1]", "from=bst")] {
        assert!(read_file(text, settings, Some("key")).1.contains("--column is ignored"), "{text}");
    }
}

#[test]
fn an_exercises_other_inputs_are_left_out_and_named() {
    for (text, left_out) in [
        ("root = [3,5,1], p = 5", "`p = 5`"),
        ("Input: root = [3,5,1], p = 5, q = 1", "`q = 1`"),
        ("Input: [3,5,1]\nOutput: 2", "`Output: 2`"),
        ("root = [3,5,1]\nOutput: [[3],[5,1]]", "`Output: [[3],[5,1]]`"),
        ("the first root = [3,5,1]", "`the first`"),
    ] {
        assert_reads_with_warning(text, "from=levels", "(5,1)3;", left_out);
    }
    assert_reads_with_warning("root = [3,5,1], p = 5", "names", "(5,1)3;", "`p = 5`");
    assert_reads_quietly("p = [1,2], q = [1,null,2]", "names", "(2,-)1;\n(-,2)1;");
}

#[test]
fn quotes_and_fences_lose_nothing() {
    assert_reads_quietly(r#"["a""b", 'c']"#, "from=levels", "(c,-)'a\"b';");
    assert!(refusal(r#"["a\"b"]"#, "from=levels").contains("type it twice"));
    assert_reads_quietly("```[1,2]```", "from=levels", "(2,-)1;");
    assert_reads_quietly("```\n2,1\n```", "from=bst", "(1,-)2;");
    assert_reads_with_warning("(A a)\n* (B b)", "from=penn", "(a)A;", "`* (B b)`");
    assert!(refusal("{name: 'a'} /* {name: 'b'}", "from=json").contains("never closed"));
}

#[test]
fn treebank_escapes_stand_for_their_characters() {
    assert_reads_quietly(r"(S (A \() (B x) (C \)))", "names", "(('(')A,(x)B,(')')C)S;");
    assert_reads_quietly(r"(CD 1\/2)", "names", "('1/2')CD;");
    let labels = |text: &str| -> Vec<serde_json::Value> {
        all(&tree(text, "from=penn"), "nodes").iter().map(|node| node["label"].clone()).collect()
    };
    assert_eq!(labels(r"(SYM \*\*)"), ["SYM", "**"]);
    assert_eq!(labels(r"(S (SYM \) (B \x))"), ["S", "SYM", r"\", "B", r"\x"]);
}

#[test]
fn json_members_that_are_not_drawn_are_reported() {
    for (text, newick, warning) in [
        (
            r#"{"name":"a","left":{"name":"b"},"children":[{"name":"c"}]}"#,
            "(c)a;",
            "`left` is left out",
        ),
        (r#"{"name":{"en":"a"}}"#, ";", "`name` is left out"),
        (r#"{"name":["a"],"value":1}"#, "1;", "`name` is left out"),
        (r#"{"name":"a","name":"b"}"#, "b;", "that key twice"),
        (r#"{"name":"a","children":"b"}"#, "a;", "not an array"),
        (r#"{"name":"a","children":{"b":{}}}"#, "()a;", "not read as names"),
        (r#"{"name":"a","children":[{"b":{}}]}"#, "()a;", "ignored `b`"),
        (r#"{"name":"a","kids":[null,{"name":"b"}]}"#, "a;", "ignored `kids`"),
        (r#"{"name":"a","style":{"fill":"red"}}"#, "a;", "`style` is left out"),
    ] {
        assert_reads_with_warning(text, "names", newick, warning);
    }
}

#[test]
fn a_backslash_in_json_is_kept_or_reported() {
    let figure = tree(r#"{"name":"$\alpha$"}"#, "names math");
    assert_eq!(all(&figure, "nodes")[0]["label"], r"$\alpha$");
    assert!(
        warnings(&tree(r#"{"name":"$\theta$"}"#, "names math")).contains("double the backslash")
    );
    assert!(refusal(r#"{"name":"\ud835"}"#, "names").contains("half of a character"));
}

#[test]
fn an_authors_json_is_not_taken_for_our_own() {
    for settings in ["names", "from=json"] {
        assert_reads_quietly(r#"{"name":"a","role":"x","nodes":3}"#, settings, "a;");
        assert_reads_quietly(r#"{"name":"nodes","children":["role"]}"#, settings, "(role)nodes;");
        assert_eq!(read_file(r#"{"name":"a","nodes":[{"role":"x"}]}"#, settings, None).0, "a;");
        let ours = written(&tree("(a,b)c", "names caption=nodes"), Format::Json);
        assert_eq!(read_file(&ours, settings, None).0, "(a,b)c;");
    }
}

fn style_error(rule: &str) -> String {
    rule.parse::<StyleRule>().unwrap_err().to_string()
}

#[test]
fn braces_in_a_style_are_checked() {
    for rule in ["all: label=above:{level}", "all: label={left:{level}}", "all: content={factor}"] {
        assert!(style_error(rule).contains("is not a field"), "{rule}");
    }
    for rule in ["6: edge label={x", "6: label=above:{x", "6: edge={red", "6: content={a, bold"] {
        assert!(style_error(rule).contains("a `{` is never closed"), "{rule}");
    }
    assert!(style_error("6: content=x}").contains("a `}` closes nothing"));
    assert!("6 -> 2: label={x".parse::<Link>().unwrap_err().to_string().contains("never closed"));
    assert!(options("label={n").check().unwrap_err().to_string().contains("never closed"));

    for (keys, label) in
        [("content={hello}", "hello"), ("content={", "{"), ("content=level", "level")]
    {
        let figure = styled("2", "", &[("style", &format!("root: {keys}"))]);
        assert_eq!(all(&figure, "nodes")[0]["label"], label);
    }
}

#[test]
fn an_unknown_key_gets_a_close_suggestion_or_none() {
    for key in ["box", "square", "rectangel"] {
        assert!(style_error(&format!("leaves: {key}")).ends_with("`rectangle`"), "{key}");
    }
    assert!(style_error("leaves: folder").contains("outline"));
    assert_eq!(style_error("leaves: sparkle"), "`sparkle` is not a key or a colour");
}

#[test]
fn a_link_with_misplaced_keys_gets_the_right_form() {
    for link in ["9 -> 15 dashed", "9 -> 15:dashed", "9 -> 15, dashed", "9 -> 15 [dashed]"] {
        let named = styled("[3,9,20,null,null,15,7]", "names", &[("link", link)]);
        assert!(warnings(&named).contains("`9 -> 15: dashed`"), "{link}");

        let mut of_numbers = Options::default();
        of_numbers.set("link", link).unwrap();
        assert!(
            of_numbers.check().unwrap_err().to_string().contains("`9 -> 15: dashed`"),
            "{link}"
        );
    }
}

#[test]
fn our_forest_output_reads_back_with_no_warning() {
    for keys in ["dashed", "dotted", "edge={dashed}", "edge={dotted, thick}", "roof"] {
        let original = styled("(λόγος,ΑΒ…)ΤΟ;", "names", &[("style", &format!("leaves: {keys}"))]);
        let (newick, warnings) = read_argument(&written(&original, Format::Forest), "names");
        assert_eq!(newick, written(&original, Format::Newick).trim_end(), "{keys}");
        assert_eq!(warnings, "", "{keys}");
    }
    let formula = tree(r"'$a\;b\!c\:d\div\|e\|$';", "names math text=live");
    let read_back = tree(&written(&formula, Format::Forest), "theme=circles");
    assert_eq!(warnings(&read_back), "");
    assert_eq!(all(&read_back, "nodes")[0]["box"], all(&formula, "nodes")[0]["box"]);
}

#[test]
fn every_appended_key_counts_or_is_reported() {
    let document = |appended: &dyn Fn(usize) -> String| {
        let definitions: String = (0..1000)
            .map(|index| format!(r"\forestset{{s/.append style={{{}}}}}", appended(index)))
            .collect();
        tree(
            &format!(
                r"\forestset{{s/.style={{circle}}}}{definitions}\begin{{forest}}[a, s]\end{{forest}}"
            ),
            "",
        )
    };
    let recoloured =
        document(&|index| format!("fill={}", if index < 999 { "blue" } else { "red" }));
    let root = &all(&recoloured, "nodes")[0];
    assert_eq!((&root["shape"], &root["fill"]), (&"circle".into(), &"#ff0000".into()));
    assert_eq!(warnings(&recoloured), "");
    assert!(warnings(&document(&|index| format!("alias=n{index}"))).contains("`s/.append style`"));
}

#[test]
fn an_unclosed_definition_does_not_hide_the_trees_after_it() {
    for definition in [r"\newcommand{\x}{", r"\tikzset{", r"\newcommand{\x}[1", r"\definecolor{a}{"]
    {
        assert_reads_quietly(&format!("{definition}\n\\Tree [.a b ]"), "", "(b)a;");
    }
}

#[test]
fn an_edge_label_with_the_word_node_is_drawn_or_reported() {
    let figure = tree("[a [b, edge label={inner node}]]", "from=forest");
    assert_eq!(all(&figure, "edges")[0]["label"], "inner node");

    let (_, messages) = read_argument("[a [b, edge label={node[midway] yes}]]", "from=forest");
    assert!(messages.contains("`edge label`"), "{messages}");
}

#[test]
fn a_tikz_path_is_a_link_just_where_tikz_would_draw_it() {
    let with_path = |path: &str| {
        crate::tree(
            &format!(r"\begin{{forest}}[S [A,name=a] [B,name=b]] {path} \end{{forest}}"),
            "",
        )
    };
    assert_eq!(all(&with_path(r"\path (a) edge (b);"), "links").len(), 1);
    assert_eq!(all(&with_path(r"\path[use as bounding box] (a) -- (b);"), "links").len(), 0);
    assert!(crate::warnings(&with_path(r"\path[draw] (a) -- (b;")).contains(r"\path"));
}
