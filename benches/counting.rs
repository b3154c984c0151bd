//! Whole trees beside primecount's π(n): `cargo bench --bench counting [-- EXPONENT…]`.
//!
//! Needs primecount and GNU time.

mod common;

use std::path::Path;

use common::{Job, arguments, compare};

fn job(line: &str) -> Job<'_> {
    Job { line, directory: Path::new(".") }
}

/// The type of `n`, by trial division.
fn type_of(n: u64) -> u32 {
    let (mut rest, mut factors) = (n, 0);
    for divisor in 2..=n.isqrt() {
        factors += u32::from(rest.is_multiple_of(divisor));
        while rest.is_multiple_of(divisor) {
            rest /= divisor;
        }
        if divisor * divisor > rest {
            break;
        }
    }
    if rest == n { 1 } else { factors + u32::from(rest > 1) + 1 }
}

/// The last number of type `kind` up to `limit`, among the multiples of a few small primes.
fn example(kind: u32, limit: u64) -> u64 {
    let step: u64 = [2, 3, 5, 7, 11, 13].iter().take((kind as usize).saturating_sub(4)).product();
    (1..=limit / step)
        .rev()
        .map(|multiplier| multiplier * step)
        .find(|&number| type_of(number) == kind)
        .expect("the type occurs")
}

fn main() {
    let mut exponents: Vec<u32> =
        arguments().iter().map(|argument| argument.parse().expect("an exponent")).collect();
    if exponents.is_empty() {
        exponents = vec![13, 14, 15];
    }
    println!(
        "| n | threads | primecount | slowest type | whole tree | ratio | peak memory | back, at worst |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- | --- |");
    for exponent in exponents {
        let examples =
            [1, 3, 4, 5, 6, 7, 8, 9].map(|kind| (kind, example(kind, 10_u64.pow(exponent))));
        let shapes =
            examples.map(|(_, n)| job(&format!("treeplot {n} --no-numbers -f newick")).text());
        for threads in [1, std::thread::available_parallelism().map_or(1, usize::from)] {
            let [peer] = compare([job(&format!("primecount 1e{exponent} -t{threads}"))], 5, || ());
            let (mut slowest, mut megabytes, mut back) = ((0.0, 0), 0.0_f64, 0.0_f64);
            for ((kind, n), shape) in examples.iter().zip(&shapes) {
                let forwards = job(&format!("treeplot {n} -j{threads}")).cost();
                let backwards = job(&format!("treeplot number {shape} -j{threads}")).cost();
                if forwards.seconds > slowest.0 {
                    slowest = (forwards.seconds, *kind);
                }
                megabytes = megabytes.max(forwards.megabytes).max(backwards.megabytes);
                back = back.max(backwards.seconds / forwards.seconds);
            }
            let ((seconds, kind), peer) = (slowest, peer.seconds);
            println!(
                "| 10^{exponent} | {threads} | {peer:.2} s | {kind} | {seconds:.2} s | {:.1}× | {megabytes:.0} MB | {back:.1}× |",
                seconds / peer
            );
        }
    }
}
