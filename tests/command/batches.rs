//! Many trees in one run.

use std::process::Command;

use crate::sandbox::{Sandbox, TREEPLOT};

#[test]
fn every_number_to_100_000_comes_back_from_its_bare_tree() {
    let numbers =
        Sandbox::new().ok("treeplot 1..100000 --no-numbers -f newick | treeplot number -i -");
    assert!(numbers.lines().eq((1..=100_000).map(|number| number.to_string())));
}

#[test]
fn ranges_and_lists_in_every_spelling() {
    let numbers = Sandbox::new().ok(
        "treeplot number 1..2 3..=4 5-6 1e6..1e6+1 25,27 1..2,9 1,000,000 '(3,64),2^3-1' '1, 573' '(2+3)*7' '1{,}573' 27,100..101 1,200..1,201",
    );
    let expected =
        "1 2 3 4 5 6 1000000 1000001 25 27 1 2 9 1000000 117 7 1 573 35 1573 27 100 101 1200 1201";
    assert!(numbers.lines().eq(expected.split(' ')));
}

#[test]
fn a_file_from_a_batch_is_the_file_from_a_single_run() {
    let sandbox = Sandbox::new();
    for format in ["svg", "png", "pdf", "dot", "tikz", "forest", "json", "newick", "text", "html"] {
        sandbox.ok(&format!("treeplot 1..30 --dpi 90 -f {format} -j 1 -o 'one/{format}/{{n:03}}'"));
        sandbox.ok(&format!("treeplot 1..30 --dpi 90 -f {format} -j 3 -o 'three/{format}/{{n}}'"));
        for n in [1, 27, 30] {
            let single = sandbox.run(&format!("treeplot {n} --dpi 90 -f {format}")).stdout;
            assert!(single == sandbox.bytes(&format!("one/{format}/{n:03}")), "{format}");
            assert!(single == sandbox.bytes(&format!("three/{format}/{n}")), "{format}");
        }
    }
}

#[test]
fn a_shared_sieve_gives_the_trees_that_counting_gives() {
    let sandbox = Sandbox::new();
    for first in [16_000, 1_000_000_000_u64] {
        let batch = sandbox.ok(&format!("treeplot {first}..{} -f newick", first + 3000));
        for (line, n) in batch.lines().zip(first..).step_by(151) {
            assert_eq!(line, sandbox.ok(&format!("treeplot {n} -f newick")).trim());
        }
    }
}

#[test]
fn scattered_and_repeated_numbers_share_counts_and_keep_their_order() {
    let (sandbox, mut random) = (Sandbox::new(), fastrand::Rng::with_seed(14));
    let mut number = || {
        let spread = 1 << random.u32(4..26);
        (1_u64 << random.u32(13..30)) + random.u64(..spread)
    };
    let numbers: Vec<String> = (0..6000).map(|_| number().to_string()).collect();
    sandbox.write("list.txt", numbers.join("\n"));
    for options in ["-f newick", "-f newick --depth 2"] {
        let batch = sandbox.ok(&format!("treeplot -i list.txt {options}"));
        assert_eq!(batch.lines().count(), numbers.len());
        for (line, n) in batch.lines().zip(&numbers).step_by(199) {
            assert_eq!(line, sandbox.ok(&format!("treeplot {n} {options}")).trim());
        }
    }
}

#[test]
fn a_tree_out_of_reach_does_not_stop_the_rest() {
    let sandbox = Sandbox::new();
    let output = sandbox.run("treeplot 25 10^30+57 9^9^9 '(2,1e17)' 27 -o trees/");
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(sandbox.list("trees"), ["25.svg", "27.svg"]);
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.contains("9^9^9") && message.contains("3 of 5 trees"), "{message}");
    sandbox.refuses("treeplot 10^30+57 9^9^9 -o none.json", 1, &["2 of 2 trees"]);
}

#[test]
fn trees_without_a_usable_number_still_get_names_of_their_own() {
    let sandbox = Sandbox::new();
    sandbox.ok("treeplot '(1000,1)' '(1000,2)' '(((((((,),),),),),),)' '(((((((,),),),),),),2)' --no-numbers -o trees/");
    assert_eq!(sandbox.list("trees").len(), 4);
}

#[test]
fn a_killed_run_leaves_whole_files_and_resumes() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("trees")).unwrap();
    let mut child =
        Command::new(TREEPLOT).args(["1..1e6", "-o"]).arg(sandbox.path("trees")).spawn().unwrap();
    while sandbox.list("trees").len() < 50 {
        assert!(child.try_wait().unwrap().is_none());
    }
    child.kill().unwrap();
    child.wait().unwrap();
    for name in sandbox.list("trees").iter().filter(|name| name.ends_with(".svg")) {
        assert!(sandbox.text(&format!("trees/{name}")).ends_with("</svg>\n"), "{name}");
    }
    sandbox.write("trees/7.svg", "kept\n");
    let _perhaps_never_written = std::fs::remove_file(sandbox.path("trees/8.svg"));
    sandbox.ok("treeplot 1..9 -o trees --skip-existing");
    let (_, notes) = sandbox.both("treeplot 1..9 -o trees --skip-existing");
    assert_eq!(notes, "note: skipped 9 files that already exist\n");
    assert_eq!(sandbox.text("trees/7.svg"), "kept\n");
    assert_eq!(sandbox.text("trees/8.svg"), sandbox.ok("treeplot 8 -f svg"));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for arguments in ["1..1e6", "table 1..1e9", "number 1..1e7"] {
        let (_, end) = Sandbox::new().first_line(arguments);
        assert_eq!((end.status.code(), end.stderr), (Some(0), Vec::new()));
    }
}
