//! Each kind of bad input: its message and its exit status, with nothing written.

use crate::sandbox::Sandbox;

#[test]
fn bad_usage_and_input_exit_with_2() {
    let cases: &[(&str, &[&str])] = &[
        ("0", &["`0`", "zero"]),
        ("-5", &["`-5`", "negative"]),
        ("2^3-9", &["`2^3-9`", "negative"]),
        ("2.5", &["`2.5`", "fraction"]),
        ("1/2", &["`1/2`", "fraction"]),
        ("2^-1", &["fraction"]),
        ("abc", &["`abc`", "not a number"]),
        ("''", &["empty"]),
        ("1,,2", &["empty item"]),
        ("9..3", &["`9..3`", "backwards"]),
        ("9-3", &["`9-3`", "backwards"]),
        ("0..3", &["`0..3`", "zero"]),
        ("3..", &["both its ends"]),
        ("1,573", &["`1,573`", "`1573`", "`1, 573`"]),
        ("0,500", &["zero"]),
        ("1..1,080", &["`1..1080`"]),
        ("1.23457E+11", &["`1.23457E+11`", "spreadsheet"]),
        ("'(1)'", &["`(1)`", "one child"]),
        ("'(1,1,1)'", &["`(1,1,1)`", "three children"]),
        ("'((,),'", &["never closed"]),
        ("'(,))'", &["unexpected `)`"]),
        ("'(1,1)3'", &["labelled 3", "belongs to 2"]),
        ("'(1,1)3' --no-numbers", &["labelled 3"]),
        ("'(2T,3T)'", &["one must be T and the other O"]),
        ("'[3,64]'", &["only a Newick comment"]),
        ("27 out.svg", &["-o FILE"]),
        ("pair 996", &["`treeplot table 996`"]),
        ("type 996", &["`treeplot table 996`"]),
        ("27 -o a.svg -o a.png", &["multiple times"]),
        ("'(0,1)'", &["zero"]),
        ("'(A,B)'", &["`A`", "not a number"]),
        ("27 0 -o out/", &["zero"]),
        ("27 '(1,1)3' -o out/", &["labelled 3"]),
        ("seive", &["Did you mean `treeplot sieve`"]),
        ("27 -f pgn", &["similar value exists: 'png'"]),
        ("27 -f csv", &["csv makes no sense", "svg, png, pdf, dot"]),
        ("sieve -f dot", &["dot makes no sense", "svg, png, pdf, tikz"]),
        ("table -f newick", &["latex, pdf, svg, png"]),
        ("paper -o out -f json", &["svg, png, pdf, tikz, dot"]),
        ("table -f svg", &["9 pages"]),
        ("stages 1..3", &["one tree"]),
        ("stages 27 --no-numbers", &["--no-numbers"]),
        ("sieve 0", &["zero"]),
        ("sieve --columns 0", &["at least one column"]),
        ("27 --width 8", &["needs a unit"]),
        ("27 --width -8cm", &["outside the limits"]),
        ("27 --max-width 0cm", &["--max-width", "outside the limits"]),
        ("27 --max-height -3cm", &["--max-height", "outside the limits"]),
        ("27 --max-width 2mm", &["--max-width 2mm", "margins"]),
        ("sieve --max-height 8pt", &["margins"]),
        ("27 --width 9cm --max-width 8cm", &["more than --max-width"]),
        ("27 --fold root.X", &["`root.X` does not select nodes"]),
        ("27 --fold 0", &["does not select nodes"]),
        ("27 --highlight path:", &["does not select nodes"]),
        ("27 --highlight 6=blurple", &["`blurple` is not a colour"]),
        ("27 --highlight 6=transparent", &["opaque"]),
        ("27 --label '{size}'", &["`{size}`", "{n}, {type}, {order}, {factors}"]),
        ("27 --edge-labels a", &["two labels"]),
        ("27 --edge-labels a,b,c", &["two labels"]),
        ("27 --inline --label x", &["too small for labels"]),
        (r"27 --math --caption '$\input{x}$'", &[r"`\input`", "not in the mathematics"]),
        (r"table --math --caption '$\write18{x}$' -f latex", &[r"`\write`"]),
        ("27 --math --label '$x'", &["never closed"]),
        ("27 --math --label '$x^1^2$'", &["two scripts"]),
        ("27 --math --edge-labels '$^^5c$,b'", &["lacks"]),
        ("27 --css absent.css", &["cannot read absent.css"]),
        ("stages 27 --step 0", &["no stage 0", "1 to 5"]),
        ("stages 27 --step 6", &["no stage 6"]),
        ("stages 27 --step 1 --reveal", &["only one"]),
        ("stages 27 --reveal -f svg", &["5 pages"]),
        ("27 --layout compcat", &["'compact'"]),
        ("27 --dpi nan -o a.png", &["dpi"]),
        ("27 --background blurple", &["`blurple` is not a colour"]),
        ("1..9 --caption \u{378} -o out/", &["no font here has", "U+0378", "--font"]),
        ("27 --caption 'a\u{7}b'", &["control character"]),
        ("27 -o tree.xyz", &["cannot tell the format"]),
        ("1..3 -f svg", &["--sheet"]),
        ("1..3 -o one.png", &["one name"]),
        ("1..3 -o '{n}/../a.svg'", &["one name"]),
        ("1..3 -o '{x}.svg'", &["can hold only {n}"]),
        ("-f svg", &["no tree was given"]),
        ("-i absent.csv", &["cannot read absent.csv"]),
        ("latex-cache --request ../x", &["not a request"]),
    ];
    let sandbox = Sandbox::new();
    for (arguments, words) in cases {
        sandbox.refuses(&format!("treeplot {arguments}"), 2, words);
    }
}

#[test]
fn a_slip_is_answered_with_its_mend() {
    let sandbox = Sandbox::new();
    for (arguments, mend) in [
        ("27 --title Foo", "try '--caption'"),
        ("sieve --title Foo", "try '--caption'"),
        ("1..9 --sheet --column 3", "use --columns"),
        ("27 --column 3", "use --columns"),
        ("table 1..5 -o t.xlsx", "end it in .csv"),
        ("explain 6 -o working.docx", "one of .txt .md .tex"),
        ("27 --caption My tree", r#"--caption "My tree""#),
        ("sieve 9 --caption My first sieve -f svg", r#"--caption "My first sieve""#),
        ("sieve --caption My sieve", r#"--caption "My sieve""#),
        ("table --caption My table", r#"--caption "My table""#),
        ("--names '(a,b)c' --label a node", r#"--label "a node""#),
        ("27 --highlight 6:red", "`6=red`"),
        ("27 --highlight 6,3", "repeat the option"),
        ("27 --fold 6,3", "repeat the option"),
        ("1:5", "`1..5`"),
        ("table '1 to 5'", "`1..5`"),
        ("27 svg", "-f svg"),
        ("--names '(a,b)c' svg", "-f svg"),
        ("27 --highlight path=6", "`path:6`"),
        ("27 --caption Figure 3 -f svg", r#"--caption "Figure 3""#),
        ("table 1..5 csv", "-f csv"),
    ] {
        sandbox.refuses(&format!("treeplot {arguments}"), 2, &[mend]);
    }
    for (arguments, mend) in [
        ("27 --caption '$x^2$'", "add --math"),
        ("sieve --caption '$x^2$'", "add --math"),
        ("--names '($x^2$,b)c'", "add --math"),
        ("--names '(a,b)c' --highlight a:red", "`a=red`"),
        ("--names '(a,b)c' --highlight a,b", "repeat the option"),
    ] {
        let (_, warnings) = sandbox.both(&format!("treeplot {arguments} -f svg"));
        assert!(
            warnings.contains(mend) && warnings.lines().count() == 1,
            "{arguments}: {warnings}"
        );
    }
    assert_eq!(sandbox.both("treeplot 27 --caption '$5 or $6, US$7-$8' -f svg").1, "");
}

#[test]
fn numbers_out_of_reach_exit_with_1() {
    let chain = |open: &str, close: &str| format!("'{}{}'", open.repeat(40), close.repeat(40));
    // The product of the first primes after 10^99 and 10^100.
    let semiprime = format!("1{}3157{}77163", "0".repeat(96), "0".repeat(94));
    let cases: [(&str, &str); 9] = [
        ("10^30+57", "about 1.0×10^30"),
        (&semiprime, "(200 digits)"),
        ("9^9^9", "about 10^369693100"),
        // These two in OEIS A007097 are 98,552,043,847,093,519 and 4,123,221,751,654,370,051.
        (&chain("(,", ")"), "depth 21 with the pair (1, about 9.9×10^16), about 4.1×10^18"),
        (
            &chain("(", ",)"),
            "depth 35 with the pair (279734…997230 (45 digits), 1), about 10^(10^46)",
        ),
        ("'(5,3e17)'", "the root with the pair (5, 300000000000000000)"),
        ("'(1e400,1)'", "more than 10^(10^300)"),
        ("'(30,1e9)'", "the root"),
        ("number '(2,1e17)'", "×10^37"),
    ];
    let sandbox = Sandbox::new();
    for (arguments, size) in cases {
        sandbox.refuses(
            &format!("treeplot {arguments}"),
            1,
            &[size, "limit is 10^18", "--no-numbers"],
        );
    }
    assert_eq!(
        sandbox.ok(&format!("treeplot {} --no-numbers", chain("(,", ")"))).lines().count(),
        81
    );
}

#[test]
fn a_file_that_cannot_be_written_exits_with_1() {
    Sandbox::new().refuses("treeplot 27 -o absent/27.svg", 1, &["cannot write absent/27.svg"]);
}
