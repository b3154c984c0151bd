//! The everyday work beside a release, to catch a slowdown: `cargo bench --bench released -- BINARY`.
//!
//! BINARY is the absolute path of that release's `treeplot`, built with `--release`. Needs GNU time.

mod common;

use std::fs;
use std::path::Path;

use common::{Job, arguments, compare};

/// The arguments for a styled tree of 31 nodes with 20 links, whose gaps must change to meet an exact width.
fn fitted_tree_with_links() -> String {
    let keys: Vec<String> = (1..=31).map(|key: u32| key.to_string()).collect();
    let mut arguments =
        format!("--from heap {} -f svg --style 'all: rectangle, fill=blue!10'", keys.join(","));
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        arguments += &format!(" --link '{} -> {}'", random.u32(1..=31), random.u32(1..=31));
    }
    arguments + " --width 20cm --font-size 10pt"
}

fn main() {
    let Some(released) = arguments().pop() else {
        return println!("Skipped: give the path of a release's treeplot after `--`.");
    };
    let directory = &Path::new(env!("CARGO_TARGET_TMPDIR")).join("released");
    fs::create_dir_all(directory).expect("a scratch directory");
    let million_nodes = (0..19).fold(String::new(), |half, _| format!("({half},{half})"));
    fs::write(directory.join("bare.nwk"), million_nodes).expect("a scratch file");
    let clear = || drop(fs::remove_dir_all(directory.join("out")));

    println!("| work | now | released | time | memory |\n| --- | --- | --- | --- | --- |");
    for (work, rounds) in [
        ("27 -f svg", 201),
        ("1..1080 -f svg -o out/", 11),
        ("1..1080 -f png -o out/", 5),
        ("1..1e6 -f newick", 5),
        ("-i bare.nwk --no-numbers -f json", 5),
        ("1e13+1 -f newick", 5),
        (&fitted_tree_with_links(), 5),
    ] {
        let lines = ["treeplot", &released].map(|program| format!("{program} {work}"));
        let [now, before] =
            compare(lines.each_ref().map(|line| Job { line, directory }), rounds, clear);
        let work = if work.contains("--link") { "20 links, fitted to a width" } else { work };
        println!(
            "| `{work}` | {:.4} s, {:.0} MB | {:.4} s, {:.0} MB | {:.2}× | {:.2}× |",
            now.seconds,
            now.megabytes,
            before.seconds,
            before.megabytes,
            now.seconds / before.seconds,
            now.megabytes / before.megabytes
        );
    }
}
