//! How large labels come out in a column and on a slide, and what fitting costs:
//! `cargo bench --bench fitting [-- sizes time]`.
//!
//! Needs GNU time.

mod common;

use std::hint::black_box;
use std::time::Instant;

use common::{Job, arguments, compare};
use treeplot::{Figure, Format, Options, Tree};

const COLUMN: [&str; 2] = ["8.5cm", "23cm"];
const SLIDE: [&str; 2] = ["14cm", "7cm"];

fn options([width, height]: [&str; 2], more: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    for (name, value) in [("max-width", width), ("max-height", height)].iter().chain(more) {
        options.set(name, value).expect("a valid option");
    }
    options
}

fn label_size(tree: &Tree, options: &Options) -> f64 {
    let json = Figure::tree(tree, options).and_then(|figure| figure.to_bytes(Format::Json));
    let json: serde_json::Value = serde_json::from_slice(&json.expect("a figure")).expect("JSON");
    json["font_size"].as_f64().expect("a size")
}

/// The median and the worst over both themes.
fn cell(trees: &[Tree], room: [&str; 2], more: &[(&str, &str)]) -> String {
    let themes =
        ["circles", "paper"].map(|theme| options(room, &[more, &[("theme", theme)]].concat()));
    let sizes =
        themes.iter().flat_map(|options| trees.iter().map(|tree| label_size(tree, options)));
    let mut sizes: Vec<f64> = sizes.collect();
    sizes.sort_by(f64::total_cmp);
    let floor = |size: f64| (size * 10.0).floor() / 10.0;
    format!("{:.1} ({:.1})", floor(sizes[sizes.len() / 2]), floor(sizes[0]))
}

fn sizes() {
    println!(
        "| numbers up to | tried | column, tidy | column | column, types folded | slide | slide, types folded |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    let mut random = fastrand::Rng::with_seed(10);
    for exponent in 3..=16 {
        // Counting is what takes the time.
        let count = match exponent {
            ..=10 => 200,
            11..=12 => 100,
            13..=14 => 10,
            _ => 3,
        };
        let range = 10_u64.pow(exponent - 1)..=10_u64.pow(exponent);
        let tree = |_| Tree::from_number(random.u64(range.clone())).expect("within reach");
        let trees: Vec<Tree> = (0..count).map(tree).collect();
        let folded = [("fold", "types")];
        let cells = [
            cell(&trees, COLUMN, &[("layout", "tidy")]),
            cell(&trees, COLUMN, &[]),
            cell(&trees, COLUMN, &folded),
            cell(&trees, SLIDE, &[]),
            cell(&trees, SLIDE, &folded),
        ];
        println!("| 10^{exponent} | {count} | {} |", cells.join(" | "));
    }
}

fn balanced(leaves: usize) -> String {
    match leaves {
        1 => String::new(),
        _ => format!("({},{})", balanced(leaves / 2), balanced(leaves - leaves / 2)),
    }
}

/// A chain with a tree of five nodes on each link, as a number's tree has.
fn comb(leaves: usize) -> String {
    "((,(,)),".repeat(leaves / 3) + &")".repeat(leaves / 3)
}

fn time() {
    let scratch = tempfile::tempdir().expect("a scratch directory");
    let directory = scratch.path();
    println!(
        "\n| shape | 200 nodes, column | 200 nodes, slide | 10^5 nodes | 10^6 nodes | time | memory |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for (name, newick) in [("chain", comb as fn(usize) -> String), ("balanced", balanced)] {
        let tree: Tree = newick(102).parse().expect("a tree");
        let [column, slide] = [COLUMN, SLIDE].map(|room| {
            let figure =
                Figure::tree(&tree, &options(room, &[("no-numbers", "true"), ("variant", "2")]));
            let (figure, start) = (figure.expect("a figure"), Instant::now());
            (0..200).for_each(|_| drop(black_box(figure.to_bytes(Format::Json))));
            start.elapsed().as_secs_f64() / 200.0 * 1e3
        });
        let lines = [50_000, 500_000].map(|leaves| {
            std::fs::write(directory.join(format!("{leaves}.nwk")), newick(leaves))
                .expect("a scratch file");
            format!(
                "treeplot -i {leaves}.nwk --no-numbers --max-width 8.5cm --max-height 23cm -f json"
            )
        });
        let [small, large] =
            compare(lines.each_ref().map(|line| Job { line, directory }), 5, || ());
        println!(
            "| {name} | {column:.1} ms | {slide:.1} ms | {:.2} s, {:.0} MB | {:.2} s, {:.0} MB | {:.1}× | {:.1}× |",
            small.seconds,
            small.megabytes,
            large.seconds,
            large.megabytes,
            large.seconds / small.seconds,
            large.megabytes / small.megabytes
        );
    }
}

fn main() {
    let wanted = arguments();
    for (name, part) in [("sizes", sizes as fn()), ("time", time)] {
        if wanted.is_empty() || wanted.iter().any(|part| part == name) {
            part();
        }
    }
}
