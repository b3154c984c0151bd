//! The sieve, stages, the table, sheets and the paper.

use roxmltree::{Document, Node};

use crate::sandbox::Sandbox;
use crate::vectors;

fn coordinate(node: Node<'_, '_>, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

/// The place of each element with this tag, and its text or its group's class.
fn elements(svg: &str, tag: &str) -> Vec<(f64, f64, String)> {
    let [x, y] = if tag == "circle" { ["cx", "cy"] } else { ["x", "y"] };
    let describe = |node: Node<'_, '_>| {
        let class = node.ancestors().find_map(|ancestor| ancestor.attribute("class"));
        (coordinate(node, x), coordinate(node, y), node.text().or(class).unwrap().to_owned())
    };
    Document::parse(svg)
        .unwrap()
        .descendants()
        .filter(|node| node.has_tag_name(tag))
        .map(describe)
        .collect()
}

/// How many dots stand under each cell's number.
fn dots(arguments: &str) -> Vec<usize> {
    let svg = Sandbox::new().ok(&format!("treeplot sieve {arguments} -f svg --text live"));
    let (cells, dots) = (elements(&svg, "text"), elements(&svg, "circle"));
    let under = |cell: &(f64, f64, String)| {
        dots.iter()
            .filter(|dot| (dot.0 - cell.0).abs() < 0.1 && (0.0..115.0).contains(&(dot.1 - cell.1)))
            .count()
    };
    cells.iter().map(under).collect()
}

#[test]
fn the_sieve_has_the_papers_dots_after_each_step() {
    let finished =
        [0, 1, 1, 2, 1, 3, 1, 2, 2, 3, 1, 3, 1, 3, 3, 2, 1, 3, 1, 3, 3, 3, 1, 3, 2, 3, 2, 3, 1, 4];
    assert_eq!(dots(""), finished);
    assert_eq!(dots("6 --step 0"), [0; 6]);
    assert_eq!(dots("6 --step 1"), [0, 1, 1, 1, 1, 1]);
    assert_eq!(dots("6 --step 2"), [0, 1, 1, 2, 1, 2]);
    let types = vectors::appendix().into_iter().map(|row| row[1] as usize);
    assert!(dots("1080 --columns 25").into_iter().skip(1).eq(types));
}

#[test]
fn stages_keep_their_places_and_number_one_height_each() {
    let svg = Sandbox::new().ok("treeplot stages 27 -f svg --text live");
    let nodes = elements(&svg, "circle");
    let panels: Vec<_> = nodes.chunks(11).collect();
    let new: Vec<usize> =
        panels.iter().map(|panel| panel.iter().filter(|node| node.2 == "new").count()).collect();
    assert_eq!(new, [6, 2, 1, 1, 1]);
    for panel in &panels {
        for (node, first) in panel.iter().zip(panels[0]) {
            assert!((node.0 - panel[0].0 - (first.0 - panels[0][0].0)).abs() < 0.02);
            assert!((node.1 - panel[0].1 - (first.1 - panels[0][0].1)).abs() < 0.02);
        }
    }
    let texts: Vec<String> = elements(&svg, "text").into_iter().map(|text| text.2).collect();
    assert!(
        texts.join(" ").starts_with("1 1 1 1 1 1 (a) 2 1 1 1 2 1 1 1 (b) 2 1 1 3 1 2"),
        "{texts:?}"
    );
}

#[test]
fn a_sheet_aligns_its_roots() {
    let svg =
        Sandbox::new().ok("treeplot 100..105 --sheet --columns 3 --caption 'n = {n}' --text live");
    let texts = elements(&svg, "text");
    let place = |text: String| {
        texts
            .iter()
            .find(|element| element.2 == text)
            .map(|element| (element.0, element.1))
            .unwrap()
    };
    let roots: Vec<_> = (100..=105).map(|number| place(number.to_string())).collect();
    assert!((0..6).all(|index| roots[index] == (roots[index % 3].0, roots[index / 3 * 3].1)));
    for number in 100..103 {
        let (_, caption_y) = place(format!("n = {number}"));
        assert!((roots[0].1..roots[3].1).contains(&caption_y));
    }
}

#[test]
fn table_rows_match_the_vectors() {
    let sandbox = Sandbox::new();
    let line = |[n, kind, order]: [u64; 3]| format!("{n},{kind},{order}\n");
    let rows: String = vectors::appendix().into_iter().map(line).collect();
    assert_eq!(sandbox.ok("treeplot table -f csv"), format!("number,type,order\n1,,\n{rows}"));
    for row in vectors::large().into_iter().filter(|row| row[0] < 10_u64.pow(11)).step_by(4) {
        let range = format!("{}..{}", row[0].saturating_sub(150_000).max(1), row[0]);
        let table = sandbox.ok(&format!("treeplot table {range} -f csv"));
        assert_eq!(table.split_inclusive('\n').next_back().unwrap(), line(row));
    }
}

#[test]
fn long_numbers_put_fewer_groups_on_a_page() {
    let sandbox = Sandbox::new();
    sandbox.ok("treeplot table 1..240 -o short.svg; treeplot table 1e12..1e12+239 -o long.svg");
    assert_eq!(
        sandbox.list(""),
        ["long-1.svg", "long-2.svg", "long-3.svg", "short-1.svg", "short-2.svg"]
    );
}

#[test]
fn the_paper_in_each_format() {
    let sandbox = Sandbox::new();
    let pages: Vec<String> = (1..=9).map(|page| format!("appendix-{page}")).collect();
    for (format, extension, others) in [
        ("svg", "svg", pages.clone()),
        ("png", "png", pages),
        ("pdf", "pdf", vec!["appendix".into()]),
        ("tikz", "tex", vec!["appendix".into(), "figures".into()]),
    ] {
        sandbox.ok(&format!("treeplot paper -o {format} -f {format} --dpi 72"));
        let names = (1..=13).map(|figure| format!("figure-{figure:02}")).chain(others);
        let mut names: Vec<String> = names.map(|name| format!("{name}.{extension}")).collect();
        names.sort();
        assert_eq!(sandbox.list(format), names);
    }
    let (_, note) = sandbox.both("treeplot paper -o dot -f dot");
    assert_eq!(
        sandbox.list("dot"),
        [6, 7, 8, 9, 10, 12, 13].map(|figure| format!("figure-{figure:02}.dot"))
    );
    assert!(note.contains("figure-05, figure-11, appendix"), "{note}");
}

#[test]
fn figure_6_has_three_plain_nodes_of_the_right_types() {
    let sandbox = Sandbox::new();
    sandbox.ok("treeplot paper -o . --theme color --text live");
    let svg = sandbox.text("figure-06.svg");
    let words =
        |tag: &str| elements(&svg, tag).into_iter().map(|element| element.2).collect::<Vec<_>>();
    assert_eq!(
        [words("text"), words("circle")],
        [["25", "2", "5"], ["type-2", "type-1", "type-1"]]
    );
}

#[test]
fn a_pattern_takes_a_figures_number_or_else_its_page() {
    let sandbox = Sandbox::new();
    sandbox.ok("treeplot stages 27 -o 'a{n}.svg'; treeplot sieve -o 'b{n}.svg'; treeplot table 1..121 -o 'c{n:02}.svg'");
    assert_eq!(sandbox.list(""), ["a27.svg", "b30.svg", "c01.svg", "c02.svg"]);
}

#[test]
fn options_that_work_against_each_other_get_a_warning() {
    let warning = |options: &str| Sandbox::new().both(&format!("treeplot 996 -f svg {options}")).1;
    assert!(warning("--background black").contains("--theme dark"));
    assert!(warning("--width 3cm --font-size 10pt").contains("overrules the font size"));
    assert_eq!(warning("--background black --theme dark --width 12cm --font-size 9pt"), "");
}
