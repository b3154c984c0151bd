//! Trees whose labels are names.

use proptest::prelude::*;
use treeplot::{Batch, Figure, FigureKind, Format, LabeledTree, Layout, Options};

use crate::placed::place;
use crate::{json, options, random, written};

fn figure(newick: &str, options: &Options) -> Figure {
    Figure::labeled(&newick.parse::<LabeledTree>().unwrap(), options).unwrap()
}

fn read(file: &[u8]) -> treeplot::Result<String> {
    let (mut trees, mut newick) = (Batch::with_names(), Vec::new());
    trees.add_list("file", file, None)?;
    trees.write(Format::Newick, &options("names"), &mut newick)?;
    Ok(String::from_utf8(newick).unwrap())
}

#[test]
fn a_file_reads_the_same_in_any_encoding_and_line_ending() {
    let file =
        "[&R] ((Homo_sapiens:0.1,\n 'O''Neil, é':2e-3[&rate=1,2])95:0.1,-)root:0;\n\n(a)b;\n";
    let expected = "(('Homo sapiens','O''Neil, é')95,-)root;\n(a)b;\n";
    for ending in ["\n", "\r\n", "\r"] {
        let text = file.replace('\n', ending);
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().map(|character| character as u8).collect(),
        ] {
            assert_eq!(read(&bytes).unwrap(), expected);
        }
    }
}

#[test]
fn a_stray_zero_does_not_make_a_file_utf_16() {
    assert!(
        read(b"(apes,monkeys\0)primates;").unwrap_err().to_string().contains("not a text file")
    );
}

#[test]
fn names_in_a_tree_of_numbers_lead_to_the_option() {
    assert!(Batch::default().add("((a,b)c,d)e;").unwrap_err().to_string().contains("--names"));
}

#[test]
fn a_prefix_is_never_taken_for_a_name() {
    assert_eq!(read(b"mirror:((a,-)b,(c)d)e;").unwrap(), "((c)d,(-,a)b)e;\n");
    assert!(read(b"leaves:3").unwrap_err().to_string().contains("leave out --names"));
    let mut trees = Batch::with_names();
    ["leaves:3", "dyck:1100", "6..7", "alone", "(a,b)"]
        .iter()
        .for_each(|input| trees.add(input).unwrap());
    let table = trees.table(&options("names fields=number")).unwrap();
    assert_eq!(written(&table, Format::Csv), "number\n3\n4\n4\n6\n7\n1\n2\n");
    assert_eq!(
        written(&figure("(a,b)c", &options("names variant=2")), Format::Newick),
        "(a,b)c;\n"
    );
}

#[test]
fn a_lone_child_keeps_its_side() {
    for layout in ["tidy", "compact"] {
        for (newick, side) in [("(a,-)p", -1), ("(a)p", 0), ("(-,a)p", 1)] {
            let figure = figure(newick, &options(&format!("layout={layout}")));
            let nodes = &json(&figure)["nodes"];
            let shift = nodes[1]["x"].as_f64().unwrap() - nodes[0]["x"].as_f64().unwrap();
            assert_eq!(i32::from(shift > 3.0) - i32::from(shift < -3.0), side, "{layout} {newick}");
            assert_eq!(
                read(&figure.to_bytes(Format::Json).unwrap()).unwrap(),
                format!("{newick};\n")
            );
        }
    }
}

#[test]
fn names_stay_text_in_every_format() {
    let figure = figure(r#"(('<b>&"x',-)'\input{a}%',c)d"#, &options("text=live"));
    for &format in FigureKind::Tree.formats() {
        let is_built = (format != Format::Png || cfg!(feature = "png"))
            && (format != Format::Pdf || cfg!(feature = "pdf"));
        assert_eq!(figure.to_bytes(format).is_ok(), is_built && format != Format::Dyck, "{format}");
    }
    for format in [Format::Svg, Format::Html] {
        assert!(!written(&figure, format).contains("<b>&\""), "{format}");
    }
    for format in [Format::Tikz, Format::Forest] {
        assert!(!written(&figure, format).contains(r"\input{a}"), "{format}");
    }
    assert_eq!(json(&figure)["nodes"][2]["label"], "<b>&\"x");
}

#[test]
fn nodes_are_chosen_by_name() {
    let drawing = json(&figure("((a,b)c,(d,-)e)f", &options("names fold=c highlight=path:d")));
    let nodes = drawing["nodes"].as_array().unwrap();
    let with = |key: &str| -> String {
        nodes
            .iter()
            .filter(|node| !node[key].is_null())
            .filter_map(|node| node["label"].as_str())
            .collect()
    };
    assert_eq!([with("id"), with("folded"), with("highlight")], ["fced", "c", "fed"]);
}

/// Newick with lone children of each kind, and its count of nodes.
fn sparse_tree() -> impl Strategy<Value = (String, usize)> {
    let name = || prop::sample::select(&["a", "bb", "Homo_sapiens", "7"][..]);
    name().prop_map(|name| (name.to_owned(), 1)).prop_recursive(7, 60, 2, move |below| {
        (below.clone(), below, name(), 0..5).prop_map(
            |((first, first_nodes), (second, second_nodes), name, kind)| match kind {
                0 => (format!("({first},-){name}"), first_nodes + 1),
                1 => (format!("(-,{first}){name}"), first_nodes + 1),
                2 => (format!("({first}){name}"), first_nodes + 1),
                _ => (format!("({first},{second}){name}"), first_nodes + second_nodes + 1),
            },
        )
    })
}

proptest! {
    #![proptest_config(random::cases(300))]

    #[test]
    fn both_layouts_keep_their_rules_with_lone_children(
        (newick, nodes) in sparse_tree(),
        mut options in random::look(),
        is_compact: bool,
    ) {
        options.layout = if is_compact { Layout::Compact } else { Layout::Tidy };
        place(&figure(&newick, &options), options.direction).check_any_layout(nodes);
    }
}
