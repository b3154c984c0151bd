//! What each key does, and how bad ones are refused.

use serde_json::{Value, json};
use treeplot::{Color, Figure, FigureKind, Format, StyleRule};

use crate::{all, options, styled, texts, warnings, written};

fn with(tree: &str, settings: &str, rules: &[&str]) -> Figure {
    styled(tree, settings, &rules.iter().map(|&rule| ("style", rule)).collect::<Vec<_>>())
}

fn field(figure: &Figure, list: &str, name: &str) -> Value {
    all(figure, list).iter().map(|item| item[name].clone()).collect()
}

fn size(node: &Value) -> [f64; 2] {
    [0, 1].map(|side| node["box"][side + 2].as_f64().unwrap() - node["box"][side].as_f64().unwrap())
}

/// 27 is (2, 6), 6 is (3, 1), and 3 is (1, 2).
#[test]
fn choices_pick_their_nodes() {
    let picked = |tree: &str, settings: &str, nodes: &str| -> Vec<usize> {
        let nodes = all(&with(tree, settings, &[&format!("{nodes}: fill=red")]), "nodes");
        (0..nodes.len()).filter(|&index| nodes[index]["fill"] == "#ff0000").collect()
    };
    assert_eq!(picked("27", "", "all").len(), 11);
    assert_eq!(picked("27", "", "parents"), [0, 1, 4, 5, 7]);
    assert_eq!(picked("27", "", "level 2"), [2, 3, 5, 10]);
    assert_eq!(picked("27", "", "path:root.R.L"), [0, 4, 5]);
    assert_eq!(picked("27", "", "subtree:3"), [5, 6, 7, 8, 9]);
    assert_eq!(picked("(all,'a: b',c:1)d", "names", "'all'"), [1]);
    assert_eq!(picked("(all,'a: b',c:1)d", "names", "'a: b'"), [2]);
    assert_eq!(picked("(all,'a: b',c:1)d", "names", "root.3"), [3]);
    assert!(warnings(&with("27", "", &["5: red"])).contains("`5` picks no node"));
}

#[test]
fn a_node_called_all_is_still_highlighted_by_that_word() {
    let figure = styled("(all,b)c", "names highlight=all=#123456", &[]);
    assert_eq!(field(&figure, "nodes", "highlight"), json!([null, "#123456", null]));
}

#[test]
fn a_later_style_covers_an_earlier_and_a_highlight_covers_both() {
    let rules = [
        "all: rectangle, fill=red, draw=blue",
        "leaves: fill=none, rounded corners=3pt, rectangle",
        "root.O: plain",
    ];
    let figure = with("2", "", &rules);
    assert_eq!(field(&figure, "nodes", "shape"), json!(["rectangle", "rounded", "plain"]));
    assert_eq!(field(&figure, "nodes", "fill"), json!(["#ff0000", null, null]));
    assert_eq!(field(&figure, "nodes", "stroke"), json!(["#0000ff", "#0000ff", null]));
    assert_eq!(field(&with("2", "highlight=root=teal", &rules), "nodes", "fill")[0], "#008080");
}

#[test]
fn a_diamond_holds_the_corners_of_its_label() {
    for name in ["x", "Rain?", "a_much_longer_question"] {
        let node_size =
            |rule: &str| size(&all(&with(&format!("(a,b){name}"), "names", &[rule]), "nodes")[0]);
        // Text without an outline has 2 pt of padding at each side, and 1.5 pt above and below.
        let [padded_width, padded_height] = node_size("all: plain");
        let [width, height] = node_size("all: diamond");
        assert!((padded_width - 4.0) / width + (padded_height - 3.0) / height < 1.0, "{name}");
    }
    let figure = with("2", "", &["root: diamond"]);
    assert_eq!(field(&figure, "nodes", "shape"), json!(["diamond", "circle", "circle"]));
}

#[test]
fn an_inverted_triangle_has_its_base_towards_its_parent() {
    let figure = with("2", "", &["root.T: triangle", "root.O: inverted triangle"]);
    let nodes = all(&figure, "nodes");
    let above_center =
        |node: &Value| node["y"].as_f64().unwrap() - node["box"][1].as_f64().unwrap();
    let [upright, inverted] = [&nodes[1], &nodes[2]];

    assert_eq!(inverted["shape"], "inverted triangle");
    let height = size(upright)[1];
    assert!((size(inverted)[1] - height).abs() < 0.01);
    assert!(above_center(upright) > height / 2.0);
    assert!((above_center(upright) + above_center(inverted) - height).abs() < 0.01);
}

#[test]
fn a_fold_keeps_its_triangle_unless_it_is_named() {
    let shapes = |rule| field(&with("27", "depth=1", &[rule]), "nodes", "shape");
    assert_eq!(shapes("all: rectangle"), json!(["rectangle", "triangle", "triangle"]));
    assert_eq!(shapes("6: rectangle"), json!(["circle", "triangle", "rectangle"]));
}

/// The expected values are xcolor's, by `\convertcolorspec{named}{…}{HTML}`.
#[test]
fn colours_mix_as_in_xcolor() {
    for (mix, hex) in
        [("red!20", "#FFCCCC"), ("blue!50!black", "#000080"), ("red!50!blue!40", "#CC99CC")]
    {
        assert_eq!(mix.parse::<Color>().unwrap().to_string(), hex);
    }
}

#[test]
fn sizes_are_least_sizes() {
    let root = |keys: &str| size(&all(&with("2", "", &[&format!("root: {keys}")]), "nodes")[0]);
    assert_eq!(root("rectangle, minimum width=1in, minimum height=3em"), [72.5, 30.5]);
    assert_eq!(root("circle, minimum size=40, line width=2pt"), [42.0, 42.0]);
    assert_eq!(root("rectangle, content=, minimum size=4pt"), [4.5, 4.5]);
    assert!(root("circle, minimum size=4pt, content=a long label")[1] > 50.0);
}

/// The tag of 87 would reach the outline of the usual circle.
#[test]
fn a_label_wider_than_three_digits_stretches_only_the_usual_circle() {
    let of_87 = |rules: &[&str]| {
        let nodes = all(&with("97102", "variant=2", rules), "nodes");
        size(nodes.iter().find(|node| node["number"] == "87").unwrap())
    };
    let [width, height] = of_87(&[]);
    assert!(width > height + 5.0);
    let [width, height] = of_87(&["87: minimum size=24pt"]);
    assert!((width - height).abs() < 0.01);
}

#[test]
fn text_breaks_where_it_is_told_and_wraps_at_its_width() {
    let lines = |settings: &str, keys: &str| {
        texts(&with("1", &format!("text=live {settings}"), &[&format!("root: {keys}")]), "ink")
    };
    assert_eq!(lines("", "content={a, b\r\nis {n}}"), ["a, b", "is 1"]);
    assert_eq!(lines("math", r"content=a \\ b"), ["a", "b"]);
    assert_eq!(lines("", r"content=a\\b"), [r"a\\b"]);
    assert_eq!(
        lines("", "content=one two three unbreakable, text width=4em"),
        ["one two", "three", "unbreakable"]
    );
    assert_eq!(lines("", "content=$5, label=$6"), ["$5"]);
    assert_eq!(written(&with("1", "", &["root: content={a\nb}"]), Format::Text), "a b\n");
}

#[test]
fn a_note_stands_on_its_side_of_the_page_in_every_direction() {
    for direction in ["down", "up", "left", "right"] {
        for (side, axis, sign) in
            [("left", 0, -1.0), ("right", 0, 1.0), ("above", 1, -1.0), ("below", 1, 1.0)]
        {
            for node in all(
                &with(
                    "6",
                    &format!("direction={direction}"),
                    &[&format!("all: label={side}:is {{n}}")],
                ),
                "nodes",
            ) {
                let at = |name: &str, sign: f64| {
                    node[name][axis + if sign > 0.0 { 2 } else { 0 }].as_f64().unwrap()
                };
                assert!(
                    sign * (at("note_box", -sign) - at("box", sign)) > -0.01,
                    "{direction} {side}: {node}"
                );
                assert_eq!(node["note"], format!("is {}", node["label"].as_str().unwrap()));
            }
        }
    }
}

#[test]
fn edges_take_tips_and_courses() {
    let figure = with(
        "(a,b,c,d)e",
        "names",
        &["a: edge=<-, forked edge", "b: no edge", "c: roof", "d: edge={-, red}"],
    );
    assert_eq!(field(&figure, "edges", "to"), json!([1, 3, 4]));
    assert_eq!(field(&figure, "edges", "tips"), json!(["<-", "-", "-"]));
    let edges = all(&figure, "edges");
    let [fork, roof] = [0, 1].map(|edge| &edges[edge]["points"]);
    assert!(fork[0][0] == fork[1][0] && fork[1][1] == fork[2][1] && fork[2][0] == fork[3][0]);
    let under_the_roof = &all(&figure, "nodes")[3]["box"];
    assert_eq!([&roof[1][0], &roof[2][0]], [&under_the_roof[0], &under_the_roof[2]]);
}

#[test]
fn a_phantom_takes_room_and_is_listed_only_with_children() {
    let figure = with("((x,b)c,d)e", "names", &["x: phantom", "e: phantom"]);
    assert_eq!(field(&figure, "nodes", "label"), json!(["e", "c", "b", "d"]));
    assert_eq!(field(&figure, "nodes", "phantom"), json!([true, null, null, null]));
    assert_eq!(field(&figure, "nodes", "children"), json!([[1, 3], [2], [], []]));
    assert_eq!(field(&figure, "edges", "to"), json!([2]));
    let x = field(&figure, "nodes", "x");
    assert!(x[2].as_f64().unwrap() > x[1].as_f64().unwrap() + 10.0);
    assert_eq!(figure.to_svg().unwrap().matches("<circle").count(), 3);
}

#[test]
fn a_given_name_picks_in_every_option() {
    let more = [
        ("style", "x: fill=red"),
        ("style", "root.O: name=x"),
        ("link", "x -> root"),
        ("fold", "x"),
    ];
    let figure = styled("27", "", &more);
    let node = &all(&figure, "nodes")[4];
    assert_eq!((&node["fill"], &node["folded"]), (&json!("#ff0000"), &json!(true)));
    assert_eq!(all(&figure, "links")[0]["from"], 4);
}

#[test]
fn a_format_names_the_keys_that_it_cannot_show() {
    let figure = with("2", "", &["all: circle, content=x, edge={dashed}"]);
    let said = |format| figure.write(format, std::io::sink()).unwrap().warnings.concat();
    assert_eq!(said(Format::Json), "json cannot show the key `dashed`");
    assert_eq!(
        said(Format::Text),
        "text cannot show the key `circle`, the key `dashed` or the key `edge`"
    );
    assert!([Format::Dot, Format::Forest, Format::Eps].map(said).concat().is_empty());
}

#[test]
fn a_bad_style_is_refused_with_its_cause() {
    for (rule, cause) in [
        ("all: edge={bend left}", "a link finds its own curve"),
        ("all: rectangel", "nearest key is `rectangle`"),
        ("all: minimum widht=1cm", "nearest key is `minimum width`"),
        ("all: edge={dashd}", "nearest key is `dashed`"),
        ("all: bad", "`bad` is not a key"),
        ("all:red", "a colon, a space"),
        ("all: fill", "needs a value"),
        ("all: circle=2", "takes no value"),
        ("all: fill=red!120", "0 to 100"),
        ("all: fill=#ff000080", "translucent"),
        ("all: line width=-1pt", "0 pt to"),
        ("all: text width=nan", "0 pt to"),
        (r"all: font=\input", r"`\input` is no command"),
    ] {
        let error = rule.parse::<StyleRule>().unwrap_err().to_string();
        assert!(error.contains(cause), "{rule}: {error}");
    }
    for (rule, cause) in [
        ("all: tier=a", "cannot be one row"),
        ("all: content=a {m}", "not a field"),
        ("x: red", "does not select nodes"),
    ] {
        let mut options = options("");
        options.set("style", rule).unwrap();
        let error = Figure::parse(FigureKind::Tree, "6", &options).unwrap_err().to_string();
        assert!(error.contains(cause), "{rule}: {error}");
    }
}
