//! Times small inputs that could easily take quadratic time, each at one size and at ten times that size:
//! `cargo bench --bench awkward`.
//!
//! Needs GNU time.

mod common;

use std::fs;
use std::path::Path;

use common::{Job, compare};

const ROUNDS: usize = 3;

/// One kind of input.
struct Case {
    description: &'static str,
    smaller_size: usize,
    /// Gives the input file's text, and treeplot's options, for a size.
    input: fn(usize) -> (String, String),
}

const CASES: [Case; 8] = [
    Case { description: "random links on 127 nodes", smaller_size: 50, input: random_links },
    Case { description: "random links on 127 nodes", smaller_size: 200, input: random_links },
    Case {
        description: "leaves of one root, as PNG",
        smaller_size: 20,
        input: |leaves| (fan(leaves), "-o out.png".into()),
    },
    Case {
        description: "the same with dashed edges",
        smaller_size: 20,
        input: |leaves| (fan(leaves), "--style 'all: edge={dashed}' -o out.png".into()),
    },
    Case {
        description: "leaves of one root, as HTML",
        smaller_size: 3000,
        input: |leaves| (fan(leaves), "-f html".into()),
    },
    Case {
        description: "trees that each append to one style",
        smaller_size: 200,
        input: appended_styles,
    },
    Case {
        description: "trees that each define a style",
        smaller_size: 2000,
        input: defined_styles,
    },
    Case {
        description: r"unclosed `\newcommand{\x}{`",
        smaller_size: 600,
        input: |count| {
            ("\\newcommand{\\x}{\n".repeat(count) + r"\Tree [.a b ]", "-f newick".into())
        },
    },
];

fn fan(leaves: usize) -> String {
    let names: Vec<String> = (1..=leaves).map(|leaf| leaf.to_string()).collect();
    format!("({})root;", names.join(","))
}

fn random_links(count: usize) -> (String, String) {
    let mut random = fastrand::Rng::with_seed(1);
    let keys: Vec<String> = (1..=127).map(|key: u32| key.to_string()).collect();
    let mut options = "--from heap -f svg".to_owned();
    for _ in 0..count {
        options += &format!(" --link '{} -> {}'", random.u32(1..=127), random.u32(1..=127));
    }
    (keys.join(","), options)
}

fn appended_styles(trees: usize) -> (String, String) {
    let tree = |index: usize| {
        let definition = format!(r"\forestset{{s/.append style={{fill=red!{}}}}}", index % 100);
        definition + "\\begin{forest}[a, s [b]]\\end{forest}\n"
    };
    ((0..trees).map(tree).collect(), "-f newick".into())
}

fn defined_styles(trees: usize) -> (String, String) {
    let tree = |index: usize| {
        let definition = format!(r"\forestset{{s{index}/.style={{draw}}}}");
        definition + "\\begin{forest}own/.style={draw} [a, own [b]]\\end{forest}\n"
    };
    ((0..trees).map(tree).collect(), "-f newick".into())
}

/// The pixels of the PNG that `job` writes, or `None` if it writes another format.
fn pixel_count(job: Job<'_>) -> Option<f64> {
    if !job.line.contains("out.png") {
        return None;
    }
    job.output();
    let file = fs::File::open(job.directory.join("out.png")).expect("the job wrote it");
    let reader = png::Decoder::new(std::io::BufReader::new(file)).read_info().expect("a PNG");
    Some(f64::from(reader.info().width) * f64::from(reader.info().height))
}

fn measure(case: &Case, directory: &Path) {
    let sizes = [case.smaller_size, 10 * case.smaller_size];
    let lines = sizes.map(|size| {
        let (text, options) = (case.input)(size);
        fs::write(directory.join(format!("{size}.txt")), text).expect("a scratch file");
        format!("treeplot --names -i {size}.txt {options}")
    });
    let jobs = lines.each_ref().map(|line| Job { line, directory });
    let [smaller, larger] = compare(jobs, ROUNDS, || ());

    let time_ratio = larger.seconds / smaller.seconds;
    let ratio = match jobs.map(pixel_count) {
        [Some(fewer), Some(more)] => format!("{:.2}× for each pixel", time_ratio * fewer / more),
        _ => format!("{time_ratio:.1}×"),
    };
    println!(
        "| {} and {} {} | {:.3} s | {:.3} s | {ratio} |",
        sizes[0], sizes[1], case.description, smaller.seconds, larger.seconds
    );
}

fn main() {
    let scratch = tempfile::tempdir().expect("a scratch directory");
    println!("| input | smaller | larger | time |");
    println!("| --- | --- | --- | --- |");
    for case in &CASES {
        measure(case, scratch.path());
    }
}
