//! `treeplot build` beside Graphviz, and the delay of `--watch`: `cargo bench --bench figure_files`.
//!
//! Needs dot and GNU time.

mod common;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use common::{Job, TREEPLOT, compare};

const FIGURES: u64 = 50;
const ROUNDS: usize = 9;
/// A number whose tree takes several times as long to count as a save may take.
const LARGE_NUMBER: &str = "1e14+1";

/// A figure file of ordinary figures in a house style, with outputs that end in `extension`.
fn ordinary_figures(extension: &str) -> String {
    let mut text =
        String::from("[defaults]\nmax-width = '8.5cm'\nstyle = 'leaves: fill=gray!20'\n");
    for index in 0..FIGURES {
        let number = 20 * index + 7;
        text +=
            &format!("[[figure]]\ntree = {number}\noutput = '{extension}/{index}.{extension}'\n");
    }
    text
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn build_beside_dot(directory: &Path) {
    for extension in ["dot", "svg"] {
        let path = directory.join(format!("{extension}.toml"));
        fs::write(path, ordinary_figures(extension)).expect("a scratch file");
    }
    Job { line: "treeplot build dot.toml", directory }.output();

    let remove_outputs = || drop(fs::remove_dir_all(directory.join("svg")));
    let [ours] =
        compare([Job { line: "treeplot build svg.toml", directory }], ROUNDS, remove_outputs);

    let mut dot_seconds = 0.0;
    for index in 0..FIGURES {
        dot_seconds += Job { line: &format!("dot -Tsvg -O dot/{index}.dot"), directory }.seconds();
    }
    println!(
        "| {FIGURES} figures as SVG | {:.1} ms | {FIGURES} runs of dot, {dot_seconds:.2} s | {:.0}× |",
        ours.seconds * 1e3,
        dot_seconds / ours.seconds
    );
}

/// Prints the time from a save that changes the style of every figure until the last output has changed.
fn watch(directory: &Path) {
    let file_with_fill = |shade: usize| {
        let ordinary = ordinary_figures("svg").replace("gray!20", &format!("gray!{shade}"));
        format!("{ordinary}[[figure]]\ntree = '{LARGE_NUMBER}'\noutput = 'large.svg'\n")
    };
    let read_output = || fs::read(directory.join("large.svg")).ok();
    let save = |shade: usize| {
        fs::write(directory.join("new.toml"), file_with_fill(shade)).expect("a scratch file");
        fs::rename(directory.join("new.toml"), directory.join("treeplot.toml")).expect("a rename");
    };
    let wait_for_change = |before: Option<Vec<u8>>| {
        let start = Instant::now();
        while read_output() == before {
            assert!(start.elapsed() < Duration::from_secs(120), "the output never changed");
            sleep(Duration::from_millis(1));
        }
        start.elapsed().as_secs_f64()
    };

    save(5);
    let mut command = Command::new(&*TREEPLOT);
    command.args(["build", "--watch"]).current_dir(directory).stderr(Stdio::null());
    let mut watcher = command.spawn().expect("treeplot starts");
    let first_seconds = wait_for_change(None);

    let mut delays = Vec::new();
    for round in 1..=ROUNDS {
        sleep(Duration::from_millis(100));
        let before = read_output();
        save(5 + 4 * round);
        delays.push(wait_for_change(before));
    }
    watcher.kill().expect("treeplot stops");
    watcher.wait().expect("treeplot ends");

    let delay = median(delays);
    println!(
        "| a save that restyles those and {LARGE_NUMBER} | {:.0} ms | the first build, {first_seconds:.2} s | {:.0}× |",
        delay * 1e3,
        first_seconds / delay
    );
}

fn main() {
    let scratch = tempfile::tempdir().expect("a scratch directory");
    println!("| work | treeplot | beside | ratio |\n| --- | --- | --- | --- |");
    build_beside_dot(scratch.path());
    watch(scratch.path());
}
