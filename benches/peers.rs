//! treeplot beside Graphviz and forest: `cargo bench --bench peers [-- single batch tex styled sources scale]`.
//!
//! Needs dot, pdflatex with forest, and GNU time.

mod common;

use std::cell::Cell;
use std::fs;
use std::path::Path;

use common::{Cost, Job, arguments, compare};

fn row(work: &str, ours: &Cost, peer: &Cost) {
    println!(
        "| {work} | {:.1} ms, {:.0} MB | {:.1} ms, {:.0} MB | {:.1}× |",
        ours.seconds * 1e3,
        ours.megabytes,
        peer.seconds * 1e3,
        peer.megabytes,
        peer.seconds / ours.seconds
    );
}

fn pixels(png: &[u8]) -> f64 {
    let side =
        |at: usize| f64::from(u32::from_be_bytes([png[at], png[at + 1], png[at + 2], png[at + 3]]));
    side(16) * side(20)
}

/// The resolution at which dot's pictures of `trees` have as many pixels as ours at 300 dpi.
fn matching_dpi(directory: &Path, trees: &[u32]) -> f64 {
    let total = |line: &dyn Fn(u32) -> String| -> f64 {
        trees.iter().map(|&number| pixels(&Job { line: &line(number), directory }.output())).sum()
    };
    let ours = total(&|number| format!("treeplot {number} -f png"));
    let theirs = total(&|number| format!("dot -Tpng -Gdpi=300 dot/{number}.dot"));
    (300.0 * (ours / theirs).sqrt()).round()
}

fn single(directory: &Path) {
    let dpi = matching_dpi(directory, &[27]);
    for (format, extra) in
        [("svg", String::new()), ("pdf", String::new()), ("png", format!(" -Gdpi={dpi}"))]
    {
        let lines =
            [format!("treeplot 27 -f {format}"), format!("dot -T{format}{extra} dot/27.dot")];
        let jobs = lines.each_ref().map(|line| Job { line, directory });
        let [ours, peer] = compare(jobs, 201, || ());
        let [our_size, peer_size] = jobs.map(|job| job.output().len() / 1000);
        row(&format!("27 as {format} ({our_size} kB; dot {peer_size} kB)"), &ours, &peer);
    }
    fs::write(directory.join("empty.rs"), "fn main() {}").expect("a scratch file");
    Job { line: "rustc -O -Cstrip=symbols empty.rs", directory }.output();
    let jobs = ["treeplot 27 --format svg", "./empty"].map(|line| Job { line, directory });
    let [ours, empty] = compare(jobs, 1001, || ());
    let work =
        format!("27 as svg; an empty Rust program (we take {:.2}×)", ours.seconds / empty.seconds);
    row(&work, &ours, &empty);
}

fn batch(directory: &Path) {
    let dpi = matching_dpi(directory, &(1..=1080).step_by(27).collect::<Vec<_>>());
    let inputs: Vec<String> = (1..=1080).map(|number| format!("dot/{number}.dot")).collect();
    // Each run finds no output of an earlier one. Moving it aside is less disturbing than deleting it.
    let runs = Cell::new(0);
    let clear = || {
        for folder in ["out", "dot"] {
            let aside = directory.join(format!("earlier-{}", runs.replace(runs.get() + 1)));
            let _absent_at_first = fs::rename(directory.join(folder), aside);
        }
        Job { line: "treeplot 1..1080 -f dot -o dot/", directory }.output();
        Job { line: "sync", directory }.output();
    };
    for (format, extra) in [("svg", String::new()), ("png", format!(" -Gdpi={dpi}"))] {
        let lines = [
            format!("treeplot 1..1080 -f {format} -o out/ -j1"),
            format!("treeplot 1..1080 -f {format} -o out/ -j2"),
            format!("dot -O -T{format}{extra} {}", inputs.join(" ")),
        ];
        let [one, two, peer] = lines.each_ref().map(|line| Job { line, directory });
        let [one, two] = compare([one, two], 9, clear);
        // dot takes over a minute for the PNGs, so it runs once.
        clear();
        let peer = peer.cost();
        row(&format!("1..1080 to {format} files, one thread"), &one, &peer);
        row(&format!("the same on two ({:.2}× one)", one.seconds / two.seconds), &two, &peer);
    }
}

fn tex(directory: &Path) {
    let document = |name: &str, package: &str, body: &str| {
        let text = format!(
            "\\documentclass{{article}}\\usepackage{{{package}}}\\begin{{document}}.\n\n{body}\\end{{document}}"
        );
        fs::write(directory.join(format!("{name}.tex")), text).expect("a scratch file");
        format!("pdflatex -interaction=nonstopmode -halt-on-error {name}.tex")
    };
    let [[ours, no_ours], [peer, no_peer]] = ["tikz", "forest"].map(|format| {
        let trees = Job { line: &format!("treeplot 990..1009 -f {format}"), directory }.text();
        let empty = document(&format!("empty-{format}"), format, "");
        [document(&format!("full-{format}"), format, &(trees + "\n")), empty]
    });
    let jobs = [&ours, &no_ours, &peer, &no_peer].map(|line| Job { line, directory });
    let [ours, no_ours, peer, no_peer] = compare(jobs, 5, || ());
    let [ours, peer] = [(ours, no_ours), (peer, no_peer)]
        .map(|(full, empty)| Cost { seconds: full.seconds - empty.seconds, ..full });
    row("pdflatex on 990..1009, less an empty document; forest", &ours, &peer);
}

fn balanced(leaves: usize) -> String {
    if leaves == 1 {
        String::new()
    } else {
        format!("({},{})", balanced(leaves / 2), balanced(leaves - leaves / 2))
    }
}

fn chain(leaves: usize) -> String {
    "(,".repeat(leaves - 1) + &")".repeat(leaves - 1)
}

/// Named boxes with two lines each, three children to a parent.
fn styled(directory: &Path) {
    fn newick(node: usize, nodes: usize) -> String {
        let children: Vec<String> =
            (3 * node + 1..nodes.min(3 * node + 4)).map(|child| newick(child, nodes)).collect();
        let brackets =
            if children.is_empty() { String::new() } else { format!("({})", children.join(",")) };
        format!("{brackets}Team_{node}\\\\{}_people", node * 7 % 90)
    }
    let [thousand, smaller, larger] = [1_000, 10_000, 100_000].map(|nodes| {
        fs::write(directory.join(format!("{nodes}.nwk")), newick(0, nodes)).expect("a scratch file");
        format!("treeplot --names --math -i {nodes}.nwk --style 'all: rectangle, fill=blue!10, edge=-' -f")
    });
    Job { line: &format!("{thousand} dot -o boxes.dot"), directory }.output();
    let lines = [format!("{thousand} svg"), "dot -Tsvg boxes.dot".into()];
    let [ours, peer] = compare(lines.each_ref().map(|line| Job { line, directory }), 21, || ());
    row("1,000 styled boxes of two lines as SVG", &ours, &peer);
    let lines = [smaller, larger].map(|line| line + " svg");
    let [smaller, larger] = compare(lines.each_ref().map(|line| Job { line, directory }), 9, || ());
    row("10^4 of them, against 10^5", &smaller, &larger);

    let annotations =
        "--style 'all: cells, content=a|b, level label={depth}' --style 'parents: region'";
    let lines = [10_000, 100_000]
        .map(|nodes| format!("treeplot --names -i {nodes}.nwk {annotations} -f svg"));
    let [smaller, larger] = compare(lines.each_ref().map(|line| Job { line, directory }), 9, || ());
    row("10^4 nodes with cells, regions and level labels, against 10^5", &smaller, &larger);
}

/// forest's own brackets as the input.
fn sources(directory: &Path) {
    fs::write(directory.join("notes.tex"), include_str!("../tests/sources/notes.tex"))
        .expect("a scratch file");
    let lines = [
        "treeplot -i notes.tex -f pdf",
        "pdflatex -interaction=nonstopmode -halt-on-error notes.tex",
    ];
    let [ours, peer] = compare(lines.map(|line| Job { line, directory }), 5, || ());
    row("twenty forest sources as a PDF; pdflatex", &ours, &peer);
    fn brackets(node: usize, nodes: usize) -> String {
        let children: String =
            (3 * node + 1..nodes.min(3 * node + 4)).map(|child| brackets(child, nodes)).collect();
        format!("[$x_{{{node}}}${} {children}]", if node.is_multiple_of(7) { ", hot" } else { "" })
    }
    let lines = [10_000, 100_000].map(|nodes| {
        let source = format!("\\begin{{forest}} hot/.style={{fill=red!20}}, for tree={{circle, draw}} {}\\end{{forest}}", brackets(0, nodes));
        fs::write(directory.join(format!("{nodes}.tex")), source).expect("a scratch file");
        format!("treeplot -i {nodes}.tex -f svg")
    });
    let [smaller, larger] = compare(lines.each_ref().map(|line| Job { line, directory }), 7, || ());
    row("a forest source of 10^4 nodes as SVG, against 10^5", &smaller, &larger);

    let lines = [1_000, 10_000].map(|trees| {
        let mut document = String::from(r"\newcommand\feature[2][+]{\textsc{#1#2}} \def\gap{$\emptyset$}");
        for tree in 0..trees {
            document += &format!("\nText. \\def\\word{{w{tree}}}\n");
            document += r"\begin{forest} [S [NP\feature{wh} [\gap]] [VP\feature[-]{past} [\word]]] \end{forest}";
        }
        fs::write(directory.join(format!("macros-{trees}.tex")), document).expect("a scratch file");
        format!("treeplot -i macros-{trees}.tex -f tikz")
    });
    let [smaller, larger] = compare(lines.each_ref().map(|line| Job { line, directory }), 7, || ());
    row("a document of 10^3 trees with macros as TikZ, against 10^4", &smaller, &larger);
}

fn scale(directory: &Path) {
    println!("\n| work | smaller | larger | time | memory |\n| --- | --- | --- | --- | --- |");
    let growth = |work: &str, lines: [&str; 2], rounds: usize| {
        let [small, large] = compare(lines.map(|line| Job { line, directory }), rounds, || ());
        println!(
            "| {work} | {:.2} s, {:.0} MB | {:.2} s, {:.0} MB | {:.1}× | {:.1}× |",
            small.seconds,
            small.megabytes,
            large.seconds,
            large.megabytes,
            large.seconds / small.seconds,
            large.megabytes / small.megabytes
        );
    };
    for (name, newick) in [("balanced tree", balanced as fn(usize) -> String), ("chain", chain)] {
        fs::write(directory.join("small.nwk"), newick(50_000)).expect("a scratch file");
        fs::write(directory.join("large.nwk"), newick(500_000)).expect("a scratch file");
        let lines = [
            "treeplot -i small.nwk --no-numbers -f json",
            "treeplot -i large.nwk --no-numbers -f json",
        ];
        growth(&format!("a bare {name} to JSON, 10^5 and 10^6 nodes"), lines, 7);
    }
    growth(
        "10^4 and 10^6 trees as Newick",
        ["treeplot 1..1e4 -f newick", "treeplot 1..1e6 -f newick"],
        1,
    );
    growth(
        "10^6 and 10^7 table rows as CSV",
        ["treeplot table 1..1e6 -f csv", "treeplot table 1..1e7 -f csv"],
        3,
    );
    let fields = "--fields number,type,order,factors,nodes,leaves,height,strahler,dyck -f csv";
    let lines = [5, 6].map(|power| format!("treeplot table 1..1e{power} {fields}"));
    growth("10^5 and 10^6 rows with every field but `mirror`", [&lines[0], &lines[1]], 3);
}

fn main() {
    let scratch = tempfile::tempdir().expect("a scratch directory");
    let directory = scratch.path();
    Job { line: "treeplot 1..1080 -f dot -o dot/", directory }.output();
    println!("| work | treeplot | peer | ratio |\n| --- | --- | --- | --- |");
    let wanted = arguments();
    for (name, part) in [
        ("single", single as fn(&Path)),
        ("batch", batch),
        ("tex", tex),
        ("styled", styled),
        ("sources", sources),
        ("scale", scale),
    ] {
        if wanted.is_empty() || wanted.iter().any(|part| part == name) {
            part(directory);
        }
    }
}
