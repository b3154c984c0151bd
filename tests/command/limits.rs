//! Each limit in docs/limits.md, from just under and from just over.

use crate::sandbox::{Sandbox, repository};

/// How a use of all that a limit allows is checked.
enum Within {
    Quick(String),
    /// It takes more than a few seconds.
    Slow(String),
    /// It would write gigabytes, so only its start is read.
    Starts(&'static str),
    /// It writes files, and nothing to standard output.
    Builds(&'static str),
}
use Within::{Builds, Quick, Slow, Starts};

struct Case {
    /// How the limit's row in the manual starts.
    row: &'static str,
    within: Within,
    past: String,
    status: i32,
    /// What the message says, with the manual's figure in braces.
    words: &'static str,
}

fn chain(levels: usize) -> String {
    format!("{}{}", "(,".repeat(levels), ")".repeat(levels))
}

/// Writes the files that `arguments` name. A name gives a file's kind and its size.
fn write_files(sandbox: &Sandbox, arguments: &str) {
    for name in arguments.split(' ') {
        let Some((kind, Ok(size))) =
            name.split_once('-').map(|(kind, size)| (kind, size.parse::<usize>()))
        else {
            continue;
        };
        let padded = |text: &str| text.to_owned() + &" ".repeat(size - text.len());
        sandbox.write(
            name,
            match kind {
                "chain" => chain(size),
                "digits" => "7".repeat(size),
                "powers" => "2^3000000\n".repeat(size),
                "keys" => format!("\\Forest{{[a,{}]}}", ",".repeat(size - 1)),
                // A call costs the length of its body, and one token more.
                "tokens" => format!("\\def\\a{{{}}}\\Forest{{[\\a]}}", "\\relax".repeat(size - 1)),
                "calls" => {
                    let name = |depth: usize| format!("\\{}", "m".repeat(depth));
                    let definitions: String = (1..size)
                        .map(|depth| format!("\\def{}{{{}}}", name(depth), name(depth + 1)))
                        .collect();
                    format!("{definitions}\\def{}{{x}}\\Forest{{[\\m]}}", name(size))
                }
                "preamble" => padded("\\def\\a{x}"),
                "list" => padded("2\n#"),
                "css" => padded(".leaf { fill: red }"),
                "toml" => padded("[[figure]]\ntree = 2\noutput = 'a.svg'\n#"),
                "panels" => format!(
                    "[[figure]]\ntree = 1\noutput = 'a.pdf'\npanel = [{}]",
                    "{},".repeat(size - 1)
                ),
                "rows" => {
                    format!("[[figure]]\nkind = 'table'\ntree = '1..{size}'\noutput = 'a.json'")
                }
                "./font" => {
                    let mut font = crate::fonts::font_file();
                    font.resize(size, 0);
                    sandbox.write(name, font);
                    continue;
                }
                "row" => (0..4).fold("x".repeat(size), |tree, _| format!("({tree},{tree})")),
                _ => continue,
            },
        );
    }
}

#[rustfmt::skip]
fn cases() -> Vec<Case> {
    let case = |row, within, past: &str, status, words| Case { row, within, past: past.into(), status, words };
    let (quick, slow) = (|command: &str| Quick(command.into()), |command: &str| Slow(command.into()));
    // For the limits whose two sides differ only in one count.
    let counted = |row, most: usize, with: &dyn Fn(usize) -> String, words| case(row, Quick(with(most)), &with(most + 1), 2, words);
    let text = |count: usize| "x".repeat(count);
    vec![
        case("any number", slow("10^18 --depth 1"), "10^18+1", 1, "limit is {10^18};"),
        // π(10^18), and one more.
        case("any number", slow("number '(1,24739954287740860)'"), "'(1,24739954287740861)'", 1, "limit is {10^18};"),
        case("any number", slow("table 1e18..1e18"), "table 1e18..1e18+1", 1, "limit is {10^18};"),
        // The primes on either side of 10^18.
        case("above that, a prime", slow("'(10^18-11)^2' --depth 1"), "'(10^18+3)^2'", 1, "prime powers up to {10^36},"),
        case("above that, the order", slow("number '(30,10000000)'"), "'(30,10000001)'", 1, "orders up to {10^7}."),
        case("a type", quick("number '(100000,1)'"), "'(100001,1)'", 1, "types up to {100,000} with"),
        case("digits in a number", quick("-i digits-1000000 --depth 0"), "-i digits-1000001", 2, "limit is {1,000,000}\n"),
        case("digits in a number", quick("9*10^999999 --depth 0"), "10^1000000", 1, "limit is {1,000,000} digits"),
        counted("operators", 64, &|count| format!("1{}", "+1".repeat(count)), "limit is {64}\n"),
        counted("nodes in a tree", 1_249_999, &|count| format!("-i chain-{count} -f dyck"), "limit is {2,500,000}\n"),
        case("nodes in a picture", slow("-i chain-549999 --no-numbers -f svg"), "-i chain-550000 --no-numbers -f svg", 2, "limit is {1,100,000}\n"),
        case("nodes in a picture", slow("-i chain-549999 --no-numbers -f pdf"), "-i chain-550000 --no-numbers -f pdf", 2, "limit is {1,100,000}\n"),
        case("nodes in a picture", slow("-i chain-549999 --no-numbers -f tikz"), "-i chain-550000 --no-numbers -f tikz", 2, "limit is {1,100,000}\n"),
        counted("levels in `text`", 2000, &|count| format!("-i chain-{count} --no-numbers -f text"), "limit is {2,000} levels"),
        counted("levels in `text`", 2000, &|count| format!("-i chain-{count} --no-numbers -f art"), "limit is {2,000} levels"),
        counted("levels in `text`", 2000, &|count| format!("-i chain-{count} --no-numbers -f forest"), "limit is {2,000} levels"),
        // Sixteen leaves in a row, with three columns between them.
        case("columns in `art`", quick("--names -i row-622 -f art"), "--names -i row-643 -f art", 2, "limit is {10,000} columns"),
        case("an input file", slow("-i list-268435456"), "-i list-268435457", 2, "limit is {256 MiB}\n"),
        case("an input file", slow("table -i powers-715 --fields type -f csv"), "-i powers-716", 2, "limit is {256 MiB}\n"),
        case("a font file", slow("2 --font ./font-268435456 -f pdf"), "2 --font ./font-268435457", 2, "limit is {256 MiB}\n"),
        counted("`mirror:`", 32, &|count| format!("{}3", "mirror:".repeat(count)), "limit is {32} levels"),
        case("trees in a run", Starts("1..1e7 -f newick"), "1..10000001 -o out/", 2, "limit is {10,000,000}."),
        case("trees in a run", Starts("leaves:16 -f dyck"), "leaves:17", 2, "limit is {10,000,000} trees"),
        case("trees in a run", Starts("(1..2,1..5e6) -f newick"), "'(1..2,1..5e6+1)'", 2, "limit is {10,000,000}."),
        counted("trees on a sheet", 10_000, &|count| format!("1..{count} --depth 0 --sheet -f pdf"), "limit is {10,000}\n"),
        counted("trees in one PDF", 20_000, &|count| format!("1..{count} --depth 0 -f pdf"), "limit is {20,000}."),
        counted("trees in one PDF", 20_000, &|count| format!("1..{count} --depth 0 -f html"), "limit is {20,000}."),
        counted("cells", 100_000, &|count| format!("sieve {count}"), "limit is {100,000} cells"),
        case("cells", slow("sieve 100000 --pairs -f pdf"), "sieve 100001 -f pdf", 2, "limit is {100,000} cells"),
        case("table rows as data", Starts("table 1..1e10"), "table 1..1e10+1", 2, "limit is {10,000,000,000} rows"),
        counted("table rows as pages", 1_000_000, &|count| format!("table 1..{count} -f latex"), "limit is {1,000,000} rows"),
        case("table rows as pages", slow("table 1..1000000 -f pdf"), "table 1..1000001 -f pdf", 2, "limit is {1,000,000} rows"),
        case("digits in a b-file", quick("table 9*10^999 --fields number -f bfile"), "table 10^1000 --fields number -f bfile", 1, "limit is {1,000} digits"),
        case("pixels in a PNG", slow("2 --width 30000px --height 20000px -f png"), "2 --width 30001px --height 20000px -f png", 2, "limit is {600,000,000} pixels"),
        counted("pixels in a PNG", 100_000, &|count| format!("1 --dpi 1000 --width 10px --height {}pt -f png", count as f64 * 0.72), "and {1,000,000} a side"),
        case("`--dpi`", quick("1 --width 1pt --dpi 100000 -f png"), "1 --dpi 100001", 2, "limits, {1 to 100,000}\n"),
        case("`--dpi`", quick("1 --dpi 1 -f png"), "1 --dpi 0.99", 2, "limits, {1 to 100,000}\n"),
        counted("a length", 100_000, &|count| format!("2 -f svg --width {count}pt"), "a length, {1 pt to 100,000 pt}\n"),
        case("a length", quick("2 -f png --width 1pt"), "2 --width 0.99pt", 2, "a length, {1 pt to 100,000 pt}\n"),
        case("a length", quick("2 -f png --max-width 8.01pt"), "2 --max-width 8pt", 2, "margins take {8 pt}\n"),
        counted("characters", 1000, &|count| format!("2 -f pdf --caption {}", text(count)), "limit is {1,000} characters"),
        counted("characters", 1000, &|count| format!("2 -f pdf --label {}", text(count)), "limit is {1,000} characters"),
        counted("characters", 1000, &|count| format!("-f pdf --names '(a,{})'", text(count)), "limit is {1,000} characters"),
        counted("levels of braces", 16, &|count| format!("2 -f svg --math --caption '${}x{}$'", "{".repeat(count), "}".repeat(count)), "limit is {16} levels"),
        counted("levels of braces", 16, &|count| format!("2 -f svg --math --label '${}x{}$'", "x^{".repeat(count), "}".repeat(count)), "limit is {16} levels"),
        counted("levels of braces", 16, &|count| format!("2 -f tikz --math --label '${}x$'", r"\sqrt ".repeat(count)), "limit is {16} levels"),
        counted("highlights", 100, &|count| format!("2 -f svg{}", " --highlight 1".repeat(count)), "limit is {100}\n"),
        counted("styles", 2000, &|count| format!("2 -f svg{}", " --style '1: red'".repeat(count)), "limit is {2,000}\n"),
        case("links", slow(&format!("2 -f svg{}", " --link 'root->root.T'".repeat(2000))), &format!("2{}", " --link 'root->root.T'".repeat(2001)), 2, "limit is {2,000}\n"),
        counted("one style or link", 5000, &|count| format!("2 -f svg --style '1: red{}'", ",".repeat(count - 6)), "limit is {5,000 characters}"),
        counted("one style or link", 5000, &|count| format!("2 -f svg --link '2 -> 2: red{}'", ",".repeat(count - 11)), "limit is {5,000 characters}"),
        counted("the keys that", 504_929, &|count| format!("-i keys-{count} -f svg"), "limit is {5,000 bytes} a node"),
        counted("the tokens that", 101_000, &|count| format!("-i tokens-{count} -f svg"), "limit is {1,000} tokens a node"),
        counted("calls of macros", 100, &|count| format!("-i calls-{count} -f svg"), "limit is {100} nested calls"),
        counted("a preamble", 16 << 20, &|count| format!("2 --preamble preamble-{count} -f svg"), "limit is {16 MiB}"),
        counted("a key's length", 1000, &|count| format!("2 -f svg --style '1: minimum size={count}'"), "style, {0 pt to 1000 pt}"),
        counted("characters", 1000, &|count| format!("2 -f pdf --alt {}", text(count)), "limit is {1,000} characters"),
        counted("characters", 1000, &|count| format!("2 -f pdf --style '1: label={}'", text(count)), "limit is {1,000} characters"),
        // A chain of n parents has 2n + 1 nodes, and the edges to its leaves pass n(n - 1)/2 rows.
        case("nodes in a tree", slow("-i chain-2234 --no-numbers --style 'leaves: tier=a' -f json"), "-i chain-2235 --no-numbers --style 'leaves: tier=a' -f json", 2, "limit is {2,500,000}\n"),
        counted("a shift", 1000, &|count| format!("2 -f svg --style 'root: xshift=-{count}'"), "style, {-1000 pt to 1000 pt}"),
        counted("`--sibling-sep`", 1000, &|count| format!("2 -f svg --sibling-sep {count}pt"), "a gap, {0 pt to 1000 pt}"),
        counted("`--sibling-sep`", 1000, &|count| format!("2 -f svg --level-sep {count}pt"), "a gap, {0 pt to 1000 pt}"),
        counted("regions inside", 32, &|count| format!("-i chain-{count} --no-numbers -f svg --style 'parents: region'"), "limit is {32}\n"),
        counted("regions inside", 32, &|count| format!("-i chain-{count} --no-numbers -f svg --style 'parents: brace'"), "limit is {32}\n"),
        case("nodes in a tree", slow("-i chain-1249999 --no-numbers --style 'root: brace' -f json"), "-i chain-1249999 --no-numbers --style 'root: brace, region' -f json", 2, "limit is {2,500,000}\n"),
        counted("a style sheet", 64 << 10, &|count| format!("2 -f png --css css-{count}"), "limit is {64 KiB}\n"),
        case("with a style sheet, the", slow("-i chain-24999 --no-numbers --css css-20 -f pdf"), "-i chain-25000 --no-numbers --css css-20 -f pdf", 2, "limit is {100,000}\n"),
        case("with a style sheet, pixels", slow("2 --css css-20 --width 10000px --height 10000px -f png"), "2 --css css-20 --width 10001px --height 10000px -f png", 2, "limit is {100,000,000}."),
        case("a figure file", quick("2 --config toml-1048576"), "build toml-1048577", 2, "limit is {1 MiB}\n"),
        case("figures and panels", quick("2 --config panels-10000"), "build panels-10001", 2, "limit is {10,000}\n"),
        case("the outputs of one figure", Builds("build rows-4000000"), "build rows-7000000", 1, "limit is {256 MiB}."),
        counted("`--jobs`", 1024, &|count| format!("2 --jobs {count}"), "limit is {1024} threads"),
    ]
}

#[test]
fn past_each_limit_the_message_gives_the_manuals_figure() {
    let manual = std::fs::read_to_string(repository("docs/limits.md")).unwrap();
    let rows: Vec<&str> =
        manual.lines().filter_map(|line| line.strip_prefix("| ")).skip(2).collect();
    let cases = cases();
    for row in &rows {
        assert!(cases.iter().any(|case| row.starts_with(case.row)), "no test of {row}");
    }
    for Case { row, past, status, words, .. } in cases {
        let figure = words.split(['{', '}']).nth(1).unwrap();
        let stated =
            rows.iter().find(|line| line.starts_with(row)).unwrap().split(" | ").nth(1).unwrap();
        assert!(
            format!(" {stated} ")
                .replace([';'], " ")
                .replace(", ", " ")
                .contains(&format!(" {figure} ")),
            "{row}"
        );
        if is_too_long_for_windows(&past) {
            continue;
        }
        let sandbox = Sandbox::new();
        write_files(&sandbox, &past);
        sandbox.refuses(&format!("treeplot {past}"), status, &[&words.replace(['{', '}'], "")]);
    }
}

/// There a command line ends at 32,767 characters, before some of our limits do.
fn is_too_long_for_windows(arguments: &str) -> bool {
    cfg!(windows) && arguments.len() > 32_000
}

fn assert_works(arguments: &str) {
    let sandbox = Sandbox::new();
    write_files(&sandbox, arguments);
    let output = sandbox.run(&format!("treeplot {arguments}"));
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && !output.stdout.is_empty(), "{arguments}: {message}");
}

#[test]
fn all_that_a_limit_allows_works() {
    for case in cases() {
        match case.within {
            Quick(arguments) if is_too_long_for_windows(&arguments) => {}
            Quick(arguments) => assert_works(&arguments),
            Starts(arguments) => assert!(!Sandbox::new().first_line(arguments).0.is_empty()),
            Builds(arguments) => {
                let sandbox = Sandbox::new();
                write_files(&sandbox, arguments);
                assert!(
                    sandbox.both(&format!("treeplot {arguments}")).1.contains("1 file written")
                );
            }
            Slow(_) => {}
        }
    }
}

/// Those that count to 10^18, or else the rest.
fn assert_slow_ones_work(are_counts: bool) {
    for case in cases().into_iter().filter(|case| (case.status == 1) == are_counts) {
        if let Slow(arguments) = case.within {
            assert_works(&arguments);
        }
    }
}

#[test]
#[ignore = "slow"]
fn slow_the_largest_files_and_pictures_work() {
    assert_slow_ones_work(false);
}

#[test]
#[ignore = "slow"]
fn slow_the_largest_numbers_work() {
    assert_slow_ones_work(true);
}
