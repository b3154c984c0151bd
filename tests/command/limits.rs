//! Goes past each limit in docs/limits.md.

use crate::sandbox::{Sandbox, repository};

#[test]
fn each_limit_is_refused_with_the_figure_that_the_docs_give() {
    let sandbox = Sandbox::new();
    let chain = |levels: usize| format!("{}{}", "(,".repeat(levels), ")".repeat(levels));
    sandbox.write("huge.nwk", chain(1_250_000));
    sandbox.write("wide.nwk", chain(550_000));
    sandbox.write("powers.txt", "2^3000000\n".repeat(800));
    sandbox.write("deep.nwk", chain(2001));
    sandbox.write("long.txt", "7".repeat(1_000_001));
    std::fs::File::create(sandbox.path("big.txt")).unwrap().set_len((256 << 20) + 1).unwrap();
    sandbox.write("big.css", " ".repeat(65 << 10));
    sandbox.write("a.css", ".leaf { fill: red }");
    sandbox.write("styled.nwk", chain(25_001));
    sandbox.write("broad.nwk", (0..12).fold(String::new(), |half, _| format!("({half},{half})")));
    let cases = [
        ("10^18+1".to_owned(), 1, "10^18"),
        // One more than π(10^18).
        ("'(1,24739954287740861)'".into(), 1, "10^18"),
        ("table 1e18..1e18+1".into(), 1, "10^18"),
        ("2^120".into(), 1, "10^36"),
        ("'(30,10000001)'".into(), 1, "10^7"),
        ("'(100001,1)'".into(), 1, "100,000"),
        ("-i long.txt".into(), 2, "1,000,000"),
        (format!("1{}", "+1".repeat(65)), 2, "64"),
        ("-i huge.nwk --no-numbers -f json".into(), 2, "2,500,000"),
        ("-i deep.nwk --no-numbers -f text".into(), 2, "2,000"),
        ("-i deep.nwk --no-numbers -f forest".into(), 2, "2,000"),
        ("-i wide.nwk --no-numbers -f svg".into(), 2, "1,100,000"),
        ("-i powers.txt".into(), 2, "256 MiB"),
        ("-i big.txt".into(), 2, "256 MiB"),
        ("1..10000001 -o out/".into(), 2, "10,000,000"),
        ("1..1e40 -f newick".into(), 2, "10,000,000"),
        ("leaves:17".into(), 2, "10,000,000"),
        ("'(1..4000,1..4000)'".into(), 2, "10,000,000"),
        (format!("{}3", "mirror:".repeat(33)), 2, "32"),
        (format!("--names '(a,{})'", "b".repeat(1001)), 2, "1,000"),
        ("table 2^3400 --fields number -f bfile".into(), 1, "1,000"),
        ("1..10001 --sheet".into(), 2, "10,000"),
        ("1..20001 -o all.pdf".into(), 2, "20,000"),
        ("1..20001 -f html".into(), 2, "20,000"),
        ("sieve 100001".into(), 2, "100,000"),
        ("table 1..1e10+1".into(), 2, "10,000,000,000"),
        ("table 1..1000001 -o table.pdf".into(), 2, "1,000,000"),
        ("27 --dpi 20000 -o 27.png".into(), 2, "600,000,000"),
        ("sieve 20000 --columns 1 -o sieve.png".into(), 2, "1,000,000"),
        ("27 --dpi 100001".into(), 2, "100,000"),
        ("27 --width 100001pt".into(), 2, "100,000 pt"),
        (format!("27 --caption {}", "x".repeat(1001)), 2, "1,000"),
        (format!("27 --math --caption '${}x{}$'", "{".repeat(17), "}".repeat(17)), 2, "16"),
        (format!("27{}", " --highlight 1".repeat(101)), 2, "100"),
        ("27 --css big.css".into(), 2, "64 KiB"),
        ("-i styled.nwk --no-numbers --css a.css -o a.pdf".into(), 2, "100,000"),
        ("27 --css a.css --dpi 5200 -o a.png".into(), 2, "100,000,000"),
        ("-i broad.nwk --no-numbers -f art".into(), 2, "10,000"),
        ("27 --jobs 1025".into(), 2, "1024"),
    ];
    let docs = std::fs::read_to_string(repository("docs/limits.md")).unwrap();
    for (arguments, status, figure) in cases {
        sandbox.refuses(&format!("treeplot {arguments}"), status, &[figure]);
        assert!(docs.contains(figure), "{figure}");
    }
    assert_eq!(sandbox.first_line("1..1e7 -f newick").0, "1;");
}
