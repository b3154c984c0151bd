//! Builds for other systems give the bytes that this one does. `.ci/platforms` makes them, and
//! names the command that runs each in `FOREIGN_TREEPLOT`.

use crate::sandbox::Sandbox;
use crate::{golden, vectors};

fn foreign() -> Sandbox {
    let command = std::env::var("FOREIGN_TREEPLOT").expect("`.ci/platforms` sets FOREIGN_TREEPLOT");
    Sandbox::running(shlex::split(&command).unwrap())
}

#[test]
#[ignore = "needs a build for another system"]
fn the_golden_files() {
    golden::check(&foreign());
}

#[test]
#[ignore = "needs a build for another system"]
fn the_vectors_both_ways() {
    let sandbox = foreign();
    let mut rows = vectors::appendix();
    // An emulator takes seconds for each of the larger ones.
    let is_quick = |row: &[u64; 3]| row[0] <= 10_u64.pow(10) || row[0] == 10_u64.pow(12);
    rows.extend(vectors::large().into_iter().filter(is_quick));
    let lines = |line: fn([u64; 3]) -> String| rows.iter().map(|&row| line(row) + "\n").collect();
    let (numbers, newick): (String, String) = (
        lines(|[number, ..]| number.to_string()),
        lines(|[number, kind, order]| format!("({kind},{order}){number};")),
    );
    sandbox.write("numbers", &numbers);
    sandbox.write("pairs", lines(|[_, kind, order]| format!("({kind},{order})")));
    assert_eq!(sandbox.ok("treeplot -i numbers --depth 1 -f newick"), newick);
    assert_eq!(sandbox.ok("treeplot number -i pairs"), numbers);
}

#[test]
#[ignore = "needs a build for another system"]
fn numbers_across_32_and_64_bits() {
    for arguments in [
        "table 2^32-9..2^32+9 -f csv",
        "table 2^31-9..2^31+9 -f csv",
        "table 2^33-9..2^33+9 -f csv",
        "123456789 --max-width 8.5cm --max-height 23cm -f svg",
        "2^32-2..2^32+2 2^64 '(30,1000)' '(2,2^28)' '(1,2^32+1)' --depth 2 -f json",
    ] {
        let command = format!("treeplot {arguments}");
        assert_eq!(foreign().ok(&command), Sandbox::new().ok(&command), "{arguments}");
    }
}

#[test]
#[ignore = "needs a build for another system"]
fn a_batch_into_a_folder() {
    let [ours, theirs] = [Sandbox::new(), foreign()].map(|sandbox| {
        // The second run replaces each file of the first.
        for look in ["--theme paper", "--theme color --width 5cm --dpi 100"] {
            for format in ["svg", "png", "pdf", "tikz"] {
                sandbox.ok(&format!("treeplot 990..1001 {look} -f {format} -o trees/"));
            }
        }
        let names = sandbox.list("trees");
        assert_eq!(names.len(), 48);
        names
            .into_iter()
            .map(|name| (sandbox.bytes(&format!("trees/{name}")), name))
            .collect::<Vec<_>>()
    });
    for (our_file, their_file) in ours.iter().zip(&theirs) {
        assert!(our_file == their_file, "{}", our_file.1);
    }
}
