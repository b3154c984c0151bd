//! Batches beside the first release, which it builds from git: `cargo bench --bench earlier`.
//!
//! Needs git and GNU time.

mod common;

use std::fs;
use std::path::Path;

use common::{Job, compare};

const RELEASE: &str = "20a314f";

fn main() {
    let directory = &Path::new(env!("CARGO_TARGET_TMPDIR")).join("earlier");
    fs::create_dir_all(directory).expect("a scratch directory");
    let run = |line: &str| Job { line, directory }.output();
    if !directory.join("source").exists() {
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
        let line = format!("git archive --prefix source/ {RELEASE}");
        let archive = Job { line: &line, directory: checkout }.output();
        fs::write(directory.join("source.tar"), archive).expect("a scratch file");
        run("tar -xf source.tar");
    }
    run("cargo build --release --locked --manifest-path source/Cargo.toml --target-dir built");

    let mut random = fastrand::Rng::with_seed(1);
    let list = (0..300).map(|_| format!("{}\n", random.u64(10_u64.pow(10)..10_u64.pow(11))));
    fs::write(directory.join("random.txt"), list.collect::<String>()).expect("a scratch file");

    println!("| trees, as Newick | treeplot | {RELEASE} | ratio |\n| --- | --- | --- | --- |");
    for (work, trees) in [
        ("`1e12..1e12+20000`", "1e12..1e12+20000"),
        ("300 random numbers from 10^10 to 10^11", "-i random.txt"),
        ("`1..1e6`", "1..1e6"),
    ] {
        let lines =
            ["treeplot", "built/release/treeplot"].map(|it| format!("{it} {trees} -f newick"));
        let jobs = lines.each_ref().map(|line| Job { line, directory });
        assert!(jobs[0].output() == jobs[1].output(), "the trees of {trees} have changed");
        let [ours, earlier] = compare(jobs, 5, || ());
        println!(
            "| {work} | {:.2} s, {:.0} MB | {:.2} s, {:.0} MB | {:.1}× |",
            ours.seconds,
            ours.megabytes,
            earlier.seconds,
            earlier.megabytes,
            earlier.seconds / ours.seconds
        );
    }
}
