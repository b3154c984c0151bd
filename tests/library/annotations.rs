//! Regions, braces, level labels, notes and cells, and the fields that their texts can have.

use serde_json::{Value, json};
use treeplot::{Figure, FigureKind, Format};

use crate::{all, json, options, styled, texts, tree, warnings, written};

fn with_styles(text: &str, settings: &str, rules: &[&str]) -> Figure {
    let rules: Vec<(&str, &str)> = rules.iter().map(|&rule| ("style", rule)).collect();
    styled(text, settings, &rules)
}

fn values(figure: &Figure, list: &str, member: &str) -> Vec<Value> {
    all(figure, list).iter().map(|item| item[member].clone()).collect()
}

fn labels(figure: &Figure) -> String {
    let labels: Vec<String> = figure.placed().unwrap().nodes().map(|node| node.label).collect();
    labels.join(" ")
}

#[test]
fn fields_measure_each_node_of_any_tree() {
    let labels_from =
        |field: &str| labels(&styled("((a,b,c)x,(d)y,(e,f)z)r", "names", &[("label", field)]));
    assert_eq!(labels_from("{nodes}"), "10 4 1 1 1 2 1 3 1 1");
    assert_eq!(labels_from("{leaves}"), "6 3 1 1 1 1 1 2 1 1");
    assert_eq!(labels_from("{height}"), "2 1 0 0 0 1 0 1 0 0");
    assert_eq!(labels_from("{strahler}"), "3 2 1 1 1 1 1 2 1 1");
    assert_eq!(labels_from("{depth}"), "0 1 2 2 2 1 2 1 2 2");
    assert_eq!(labels_from("{index}"), "1 2 5 6 7 3 8 4 9 10");
}

#[test]
fn fields_agree_with_a_table_and_count_what_is_folded() {
    let table = Figure::parse(
        FigureKind::Table,
        "1..200",
        &options("fields=number,nodes,leaves,height,strahler"),
    )
    .unwrap();
    for row in written(&table, Format::Csv).lines().skip(1) {
        let number = row.split(',').next().unwrap();
        let figure =
            styled(number, "depth=0", &[("caption", "{n},{nodes},{leaves},{height},{strahler}")]);
        assert_eq!(json(&figure)["caption"], row);
    }
}

#[test]
fn braces_stay_groups_where_there_are_no_fields() {
    let forest = tree(r"\Forest{[{depth}, label={nodes} [b, edge label={height}]]}", "");
    assert_eq!(labels(&forest), "depth b");
    assert_eq!(all(&forest, "nodes")[0]["note"], "nodes");
    assert_eq!(
        values(&with_styles("2", "", &["root.T: edge label={height}"]), "edges", "label")[0],
        "height"
    );
}

#[test]
fn the_word_folded_selects_the_folded_nodes_unless_it_is_a_name() {
    let figure = with_styles("25", "depth=1", &["folded: dot"]);
    assert_eq!(values(&figure, "nodes", "shape"), ["circle", "dot", "dot"]);

    let named = with_styles("((a,b)x,folded)r", "names fold=x", &["folded: rectangle"]);
    assert_eq!(values(&named, "nodes", "shape"), ["circle", "triangle", "rectangle"]);
}

#[test]
fn a_list_gives_a_note_to_each_side_and_a_later_rule_replaces_them() {
    let notes = |rules: &[&str]| {
        let figure = with_styles("1", "", rules);
        let node = figure.placed().unwrap().nodes().next().unwrap();
        assert_eq!(node.note, node.notes.last().map(|note| note.text));
        Vec::from_iter(node.notes.iter().map(|note| note.text.to_owned()))
    };
    let both = "all: label=left:a, label=right:b";
    assert_eq!(notes(&[both]), ["a", "b"]);
    assert_eq!(notes(&[both, "all: label=above:c"]), ["c"]);
    assert_eq!(notes(&[both, "all: label+=above:c"]), ["a", "b", "c"]);
    assert_eq!(notes(&[both, "all: thick"]), ["a", "b"]);
    assert_eq!(notes(&["all: label=[+wh]"]), ["[+wh]"]);
}

#[test]
fn a_corner_note_is_at_that_corner_of_the_page() {
    for direction in ["down", "up", "left", "right"] {
        for (side, signs) in [
            ("above left", [-1.0, -1.0]),
            ("above right", [1.0, -1.0]),
            ("below left", [-1.0, 1.0]),
            ("below right", [1.0, 1.0]),
        ] {
            let figure = with_styles(
                "6",
                &format!("direction={direction}"),
                &[&format!("3: label={side}:x")],
            );
            let node = figure.placed().unwrap().nodes().nth(1).unwrap();
            let [left, top, right, bottom] = node.notes[0].bounds;
            assert_eq!([left - node.x, top - node.y].map(f64::signum), signs);
            assert_eq!([right - node.x, bottom - node.y].map(f64::signum), signs);
        }
    }
}

#[test]
fn a_notes_keys_set_its_colour_and_font() {
    let svg =
        written(&with_styles("1", "text=live", &["all: label=[red, bold]above:x"]), Format::Svg);
    let note = svg.split(r#"<g class="note""#).nth(1).unwrap();
    assert!(
        note.starts_with(r##" fill="#FF0000""##) && note.contains(r#"font-weight="bold""#),
        "{note}"
    );
}

#[test]
fn json_lists_the_annotations_only_where_there_are_any() {
    let plain = json(&tree("996", ""));
    for list in ["regions", "braces", "level_labels"] {
        assert!(plain.get(list).is_none());
    }

    let figure = with_styles(
        "27",
        "",
        &["2: region", "6: brace={leaves} leaves", "all: level label=right:{depth}"],
    );
    assert_eq!(values(&figure, "regions", "node"), [1, 7]);
    assert_eq!(values(&figure, "braces", "node"), [4]);
    assert_eq!(values(&figure, "braces", "text"), ["4 leaves"]);
    assert_eq!(values(&figure, "level_labels", "depth"), [0, 1, 2, 3, 4]);
    assert_eq!(values(&figure, "level_labels", "text"), ["0", "1", "2", "3", "4"]);
}

#[test]
fn a_rectangular_region_has_four_corners() {
    let corners = |rule: &str| {
        all(&with_styles("6", "", &[rule]), "regions")[0]["points"].as_array().unwrap().len()
    };
    assert_eq!(corners("root: region=rectangle"), 4);
    assert!(corners("root: region") > 4);
}

#[test]
fn level_labels_form_a_column_or_a_row_level_with_their_nodes() {
    for (direction, along) in [("down", 1), ("up", 1), ("right", 0), ("left", 0)] {
        let figure = with_styles(
            "6",
            &format!("direction={direction}"),
            &["all: level label=level {depth}"],
        );
        let placed = figure.placed().unwrap();
        let labels: Vec<_> = placed.level_labels().collect();
        assert_eq!(labels.len(), 4);

        // These nodes are at depths 0 to 3.
        for (label, id) in labels.iter().zip([0, 1, 2, 4]) {
            let node = placed.nodes().nth(id).unwrap();
            let middle = (label.bounds[along] + label.bounds[along + 2]) / 2.0;
            assert!((middle - [node.x, node.y][along]).abs() < 1e-6);
            assert!((label.bounds[1 - along] - labels[0].bounds[1 - along]).abs() < 1e-6);
        }
    }
}

#[test]
fn the_latest_level_label_wins_and_a_tie_is_reported() {
    let figure = with_styles("2", "", &["all: level label=a", "root.O: level label=b"]);
    assert_eq!(values(&figure, "level_labels", "text"), ["a", "b"]);
    assert_eq!(warnings(&figure), "");

    let tie = with_styles("3", "", &["all: level label={n}"]);
    assert!(warnings(&tie).contains("`1` is shown and `2` is not"));
}

#[test]
fn edges_start_between_the_cells_or_under_them() {
    for (direction, along) in [("down", 0), ("up", 0), ("right", 1), ("left", 1)] {
        let starts_and_cells = |newick: &str| {
            let figure =
                with_styles(newick, &format!("names direction={direction}"), &["root: cells"]);
            let placed = figure.placed().unwrap();
            let starts: Vec<f64> = placed.edges().map(|edge| edge.start[along]).collect();
            (starts, placed.nodes().next().unwrap().cells)
        };
        let is_near = |starts: &[f64], expected: &[f64]| {
            starts.len() == expected.len()
                && starts
                    .iter()
                    .zip(expected)
                    .all(|(start, expected)| (start - expected).abs() < 1e-6)
        };

        let (starts, cells) = starts_and_cells("(a,b,c)D|longer");
        assert!(is_near(&starts, &[cells[0][along], cells[1][along], cells[1][along + 2]]));

        let (starts, cells) = starts_and_cells("(a,b)D|longer");
        let middles: Vec<f64> =
            cells.iter().map(|cell| (cell[along] + cell[along + 2]) / 2.0).collect();
        assert!(is_near(&starts, &middles));
    }
}

#[test]
fn a_row_of_cells_stands_over_its_middle_child() {
    let figure = with_styles("(a|b,c|d,e|f|g|h)x|y", "names", &["all: cells"]);
    let placed = figure.placed().unwrap();
    let middle_edge = placed.edges().nth(1).unwrap();
    assert!((middle_edge.start[0] - middle_edge.end[0]).abs() < 1e-6);

    // An outline has no such place, which is not worth a warning.
    let outline = with_styles("(a|b,c|d,e|f|g|h)x|y", "names layout=outline", &["all: cells"]);
    let report = outline.write(Format::Svg, std::io::sink()).unwrap();
    assert_eq!(report.warnings, [""; 0]);
}

#[test]
fn cells_are_split_outside_formulas() {
    let figure = with_styles("'a | $|x|$ ||d';", "names math text=live", &["all: cells"]);
    assert_eq!(all(&figure, "nodes")[0]["cells"].as_array().unwrap().len(), 4);
    assert_eq!(texts(&figure, "cell"), ["a", "d"]);
}

const EVERY_PART: [&str; 3] =
    ["root: cells, content=a|b, brace=in all", "2: region={label=two}", "all: level label=row"];

#[test]
fn each_part_has_a_css_class_and_a_tikz_style() {
    let figure = with_styles("3", "", &EVERY_PART);
    let svg = written(&figure, Format::Svg);
    for format in [Format::Tikz, Format::Forest] {
        let latex = written(&figure, format);
        for part in [
            "region",
            "region label",
            "brace",
            "brace label",
            "level label",
            "cell",
            "cell divider",
        ] {
            assert!(svg.contains(&format!(r#"class="{}""#, part.replace(' ', "-"))), "{part}");
            assert!(latex.contains(&format!("treeplot {part}/.try")), "{part} in {format}");
        }
    }
}

#[test]
fn a_format_without_them_says_so() {
    let report = with_styles("3", "level-sep=9pt", &EVERY_PART)
        .write(Format::Newick, std::io::sink())
        .unwrap();
    for name in ["--level-sep", "`cells`", "`brace`", "`region`", "`level label`"] {
        assert!(report.warnings[0].contains(name), "{:?}", report.warnings);
    }
}

#[test]
fn the_description_mentions_labelled_regions_and_braces() {
    let figure =
        with_styles("27", "", &["6: region={label=the order}", "3: brace=a prime", "2: region"]);
    assert_eq!(
        figure.placed().unwrap().alt(),
        "The binary tree of 27: 11 nodes. The root has the children 2 and 6. \
         A region around the subtree of 6 is labelled the order. A brace across the subtree of 3 is labelled a prime."
    );
}

#[test]
fn a_default_highlight_is_a_tint_and_a_named_one_is_not() {
    let root =
        |highlight: &str| all(&styled("2", "", &[("highlight", highlight)]), "nodes")[0].clone();
    assert_eq!([&root("2")["stroke"], &root("2")["fill"]], [&json!("#ee3377"), &json!("#fcd9e6")]);
    assert_eq!(root("2=#ee3377")["fill"], "#ee3377");
}

#[test]
fn the_papers_stages_are_black_and_white() {
    let svg = written(
        &Figure::parse(FigureKind::Stages, "27", &options("theme=paper")).unwrap(),
        Format::Svg,
    );
    for hex in svg.split('#').skip(1).map(|rest| &rest[..6]) {
        assert!(hex[..2] == hex[2..4] && hex[2..4] == hex[4..], "{hex}");
    }
}

#[test]
fn a_tables_headings_are_aligned_as_its_cells_are() {
    let svg = written(
        &Figure::parse(FigureKind::Table, "1..3", &options("text=live")).unwrap(),
        Format::Svg,
    );
    let document = roxmltree::Document::parse(&svg).unwrap();
    let anchor = |text: &str| {
        let element = document
            .descendants()
            .find(|node| node.has_tag_name("text") && node.text() == Some(text))
            .unwrap();
        (element.attribute("x"), element.attribute("text-anchor"))
    };
    assert_eq!(anchor("Natural number"), anchor("3"));
    assert_eq!(anchor("(Type, Order)"), anchor("(1, 2)"));
}
