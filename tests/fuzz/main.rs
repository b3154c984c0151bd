//! Feeds seeded nonsense to each parser. Nothing may panic, and whatever parses must print and
//! parse back the same.
//!
//! `FUZZ_ROUNDS` and `FUZZ_SEED` make a longer or a different run.

#[path = "../../src/cli/pattern.rs"]
mod pattern;

use fastrand::Rng;
use pattern::Pattern;
use treeplot::{
    Batch, Color, Figure, Format, Highlight, Length, Nodes, Number, Options, Tree, Variant,
};

const NUMBER_WORDS: &str =
    "0|1|2|3|7|9|27|000|573|1_0|+|-|*|^|**|e|E|E+|.|(|)| |−|10|64|99999|é|/|{|}|²|７|$|\\times";
const TREE_WORDS: &str = "(|(|(,)|(,)|)|)|,|,|,|1|2|4|30|T|O|t|o|;|:|:0.5|'|\"|[|]|[x]| |\n|..|..=|-|(T,O)|(1,1)2|é|1e3|^";
const LIST_WORDS: &str = "\n|\n|\n|\r\n|\r|,|;|\t|\"|'|#| |number|n|title|27|1|573|000|.|.0|E+11|(1,1)2|(|)|[|]|sep=|\
    \u{feff}|\u{a0}|é|\0|{|}|\"number\":|\"nodes\":|\"children\":|null|\"27\"|=|#N/A|```|26 101\n|27 103\n|７";
const LENGTH_WORDS: &str = "0|1|8|600|.|e|-|+|cm|mm|in|pt|PX|pc|bp| |inf|nan|é|1e308";
const COLOR_WORDS: &str = "#|f|0|ff|a0b|red|rgb(|hsl(|oklch(|)|,| |/|%|1|255|-|e|é|none|from|calc(";
const PATTERN_WORDS: &str = "{|}|{n}|{n:04}|n|:|0|9|+|/|..|.|tree|.svg|é|{n:0";

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().unwrap())
}

/// Runs `check`, which says whether the text parsed, on texts strung together from `words`.
fn fuzz(words: &str, most_words: usize, mut check: impl FnMut(&str, &mut Rng) -> bool) {
    let words: Vec<&str> = words.split('|').collect();
    let mut random = Rng::with_seed(setting("FUZZ_SEED", 1));
    let mut parsed = 0;
    for _ in 0..setting("FUZZ_ROUNDS", 20_000) {
        let length = random.usize(1..=most_words);
        let text: String = (0..length).map(|_| words[random.usize(..words.len())]).collect();
        let attempt = std::panic::AssertUnwindSafe(|| check(&text, &mut random));
        parsed +=
            u64::from(std::panic::catch_unwind(attempt).unwrap_or_else(|_| panic!("on {text:?}")));
    }
    assert!(parsed > 100, "the generator finds almost nothing that parses");
}

fn prints_and_parses_back<T: std::str::FromStr + ToString + PartialEq + std::fmt::Debug>(
    text: &str,
) -> bool {
    let Ok(value) = text.parse::<T>() else { return false };
    assert_eq!(value.to_string().parse::<T>().ok(), Some(value));
    true
}

/// Whether no number in `text` can be slow to count.
fn is_quick(text: &str) -> bool {
    let mut numbers = text.split(['(', ')', '\n']);
    !text.contains(['^', 'e', 'E'])
        && numbers
            .all(|number| number.chars().filter(|character| character.is_numeric()).count() < 8)
}

fn bare_newick(trees: Batch, variant: Variant) -> Option<Vec<u8>> {
    let (mut options, mut newick) = (Options::default(), Vec::new());
    (options.numbers, options.variant) = (false, variant);
    trees.write(Format::Newick, &options, &mut newick).ok()?.left_out.is_none().then_some(newick)
}

/// Says whether `add` takes `text`. If so, its trees read back from Newick in both variants.
fn check_trees(text: &str, add: impl Fn(&mut Batch) -> bool) -> bool {
    let parsed = || Some(Batch::default()).and_then(|mut trees| add(&mut trees).then_some(trees));
    let Some(trees) = parsed() else { return false };
    if trees.count() > 20 || !is_quick(text) {
        return true;
    }
    let expected = bare_newick(trees, Variant::Positional);
    for variant in [Variant::Positional, Variant::Tagged] {
        if let Some(newick) = bare_newick(parsed().unwrap(), variant) {
            let mut again = Batch::default();
            again.add_list("output", &newick[..], None).unwrap();
            assert_eq!(bare_newick(again, Variant::Positional), expected);
        }
    }
    true
}

#[test]
fn fuzz_numbers() {
    fuzz(NUMBER_WORDS, 7, |text, _| prints_and_parses_back::<Number>(text));
}

#[test]
fn fuzz_trees() {
    fuzz(TREE_WORDS, 12, |text, _| check_trees(text, |trees| trees.add(text).is_ok()));
}

#[test]
fn fuzz_families() {
    let words = "mirror:|mirror:|dyck:|leaves:|10|1100|1|0|2|3|(|(1..2,|(3,|)|)|,|..|:| |é|(,)";
    fuzz(words, 6, |text, _| check_trees(text, |trees| trees.add(text).is_ok()));
}

#[test]
fn fuzz_named_trees() {
    let words = "(|(|(a,b)|(a)|(-,|,|,|)|)|)|-|a|_|'|''|'x y'|\"|:|:0.5|[|]|[&x]|;| |\n|é|95|#|$|<";
    let through = |text: &str, format: Format| {
        let (mut trees, mut out) = (Batch::with_names(), Vec::new());
        trees.add_list("file", text.as_bytes(), None).ok()?;
        trees.write(format, &Options::default(), &mut out).unwrap();
        Some(String::from_utf8(out).unwrap())
    };
    fuzz(words, 10, |text, _| {
        let Some(newick) = through(text, Format::Newick) else { return false };
        for stored in [newick.clone(), through(text, Format::Json).unwrap()] {
            assert_eq!(through(&stored, Format::Newick).as_ref(), Some(&newick));
        }
        true
    });
}

#[test]
fn fuzz_lists() {
    fuzz(LIST_WORDS, 16, |text, random| {
        let mut bytes: Vec<u8> = match random.u8(..6) {
            0 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => text.into(),
        };
        if random.u8(..6) == 0 {
            let place = random.usize(..bytes.len());
            bytes[place] = random.u8(..);
        }
        let column = [None, None, Some("2"), Some("title")][random.usize(..4)];
        check_trees(text, |trees| trees.add_list("list", &bytes[..], column).is_ok())
    });
}

#[test]
fn fuzz_lengths() {
    fuzz(LENGTH_WORDS, 4, |text, _| prints_and_parses_back::<Length>(text));
}

#[test]
fn fuzz_colors() {
    fuzz(COLOR_WORDS, 9, |text, _| prints_and_parses_back::<Color>(text));
}

#[test]
fn fuzz_choices_of_nodes() {
    let words = "root|root|.|.T|.o|6|0|^|types|primes|leaves|repeats|all|level | |é";
    fuzz(words, 4, |text, _| prints_and_parses_back::<Nodes>(text));
}

#[test]
fn fuzz_highlights() {
    let words = "path:|subtree:|root|root|.T|6|6|primes|=|=red|#f00| |é";
    fuzz(words, 4, |text, _| prints_and_parses_back::<Highlight>(text));
}

/// Whatever is read draws, and brings LaTeX no command but ours.
fn fuzz_notation(notation: &str, around: [&str; 2], words: &str) {
    fuzz(words, 7, |text, random| {
        let mut options = Options::default();
        if random.bool() { options.set("from", notation) } else { options.set("names", "true") }
            .unwrap();
        let text = around.join(text);
        let Ok(figure) = Figure::parse(treeplot::FigureKind::Tree, &text, &options) else {
            return false;
        };
        let Ok(tikz) = figure.to_bytes(Format::Tikz) else { return false };
        assert!(!String::from_utf8(tikz).unwrap().contains("\\input"));
        figure.to_svg().inspect(|svg| drop(roxmltree::Document::parse(svg).unwrap())).is_ok()
    });
}

const TEX_WORDS: &str = "[|]|[a]|[a]|{|}|,|=|$|$|\\|\\\\|%|\n| |é|\\input |\\textbf|\\'|\\char|9|\\kern|\\hskip|\\hbox to|2pt|\\verb|\\color{red}|\\left|\\frac|\\text|^|_|#1|`|--";

#[test]
fn fuzz_forest() {
    let keys = "|, s/.style={|, s|, s=|, for tree={|, where level=1{|}{}|, label=|, edge=|, name=a|, phantom|, grow=0|, tier=|, font=|, fill=|red!|\\draw (a) -- (a);";
    fuzz_notation("forest", ["\\begin{forest}[", "]\\end{forest}"], &(TEX_WORDS.to_owned() + keys));
    fuzz_notation("forest", ["[", "]"], TEX_WORDS);
}

#[test]
fn fuzz_qtree() {
    fuzz_notation(
        "qtree",
        ["\\Tree [.", " ]"],
        &(TEX_WORDS.to_owned() + "|[.b |.|\\qroof|\\edge|;|\\node|(a)|!|\\1"),
    );
}

#[test]
fn fuzz_macros() {
    let definitions = r"|\a|\b|\def\a{|\def\b#1{|\newcommand\a[1][x]{|\let\a|\iffalse |\ifx|\else |\fi |\newif\ifa |\expandafter|\csname |\endcsname |\fbox|\sout{|\nodepart|\begin{tabular}|\end{forest}|```|> ";
    let words = TEX_WORDS.to_owned() + definitions;
    fuzz_notation("forest", [r"\def\b#1{#1#1}\Forest{[", "]}"], &words);
    fuzz_notation("forest", ["", r"\Forest{[\a\b]}"], &words);
}

#[test]
fn fuzz_tikz() {
    let paths = r"| child| child {node {a}}| child {| node|[missing]|[red]| edge from parent| edge|(a)| foreach \x in {1,2}|\x| at |;|\draw|\node|--| to|[fit to=tree]|(!u)|\begin{scope}";
    let picture = [r"\begin{tikzpicture}\node (a) {a} child ", r";\end{tikzpicture}"];
    fuzz_notation("tikz", picture, &(TEX_WORDS.to_owned() + paths));
}

#[test]
fn fuzz_labelled_brackets() {
    fuzz_notation("brackets", ["[S ", "]"], "[|]|[NP a b]| | |a|\\|\\[|\n|é|$|```|\\input");
}

#[test]
fn fuzz_outlines_and_paths() {
    fuzz_notation(
        "outline",
        ["a\n ", ""],
        "\n |\n  |\n\t|\n|- |1. |# |├── |└── |│   |-|a|é|$|2 files|\\input",
    );
    fuzz_notation("paths", ["", ""], "\n|/|/|\\|.|..|a|b| |é|$|\\input");
}

#[test]
fn fuzz_penn() {
    fuzz_notation("penn", ["(", ")"], "(|)|(a b)| | |a|,|-LRB-|\n|#|é|$|\\input");
}

#[test]
fn fuzz_flat_lists() {
    for notation in ["levels", "heap", "bst"] {
        fuzz_notation(
            notation,
            ["[", "]"],
            "0,|0,|2.5,|a|null,|#|,| |'|\"|[|]|}|\n|=|-|é|1e999|nan",
        );
    }
}

#[test]
fn fuzz_objects() {
    fuzz_notation(
        "json",
        ["{name:", "}"],
        "1|'a'|,|,left:|,children:|,style:|'circle'|{|}|[|]|{val:2}|null|\"|\\u|d800|//|/*|\n|é|:",
    );
}

/// Whatever is accepted draws at finite places, and brings LaTeX no command but ours.
#[test]
fn fuzz_styles_and_links() {
    let words = r"content=|label=|edge label=|edge=|minimum size=|text width=|line width=|fill=|font=|circle,|dot,|triangle,|plain,|ellipse,|double,|roof,|phantom,|tier=a,|0|0,|9em,|red|!5|,|,|{|}|{n}|$|\\|\input |\tiny|above:|<->|%|é|\n";
    let tree = Tree::from_number(4).unwrap();
    fuzz(&words.replace(r"|\n", "|\n"), 5, |text, random| {
        let mut options = Options::default();
        options.math = random.bool();
        let (name, nodes) =
            [("style", "all"), ("style", "2"), ("link", "2 -> 4")][random.usize(..3)];
        options.set("link", "2 - root.O").unwrap();
        let figure = options
            .set(name, &format!("{nodes}: {text}"))
            .and_then(|()| Figure::tree(&tree, &options));
        let Ok(figure) = figure else { return false };
        roxmltree::Document::parse(&figure.to_svg().unwrap()).unwrap();
        [Format::Tikz, Format::Forest, Format::Dot].into_iter().all(|format| {
            let code = String::from_utf8(figure.to_bytes(format).unwrap()).unwrap();
            assert!(
                !code.contains("NaN")
                    && !code.contains("inf")
                    && (format == Format::Dot || !code.contains("\\input"))
            );
            true
        })
    });
}

/// Whatever is accepted draws, and brings LaTeX no command but ours.
#[test]
fn fuzz_formulas() {
    let words = r"x|2|+|-|{|}|{|}|{n}|^|_|'|²|\frac|\sqrt|\mathbb|\text|N|\alpha |\,|\|\input |\$|$|%|#|^^| |é|≤|{factors}";
    let tree = Tree::from_number(2).unwrap();
    fuzz(words, 7, |text, _| {
        let mut options = Options::default();
        (options.math, options.label) = (true, Some(format!("${text}$")));
        let Ok(figure) = Figure::tree(&tree, &options) else { return false };
        roxmltree::Document::parse(&figure.to_svg().unwrap()).unwrap();
        let tikz = String::from_utf8(figure.to_bytes(Format::Tikz).unwrap()).unwrap();
        assert!(!tikz.contains("\\input") && !tikz.contains("^^"));
        figure.to_bytes(Format::Text).is_ok()
    });
}

#[test]
fn fuzz_style_sheets() {
    let words = ".node{|.edge {|*{|fill:red|fill:red|stroke-width:2|;|}|}|}|{|,|>|<|/*|*/|\"|url(|u\\72l(|@import|]]>|&|é|\n| |:|!important";
    let tree = Tree::from_number(2).unwrap();
    fuzz(words, 5, |text, _| {
        let mut options = Options::default();
        options.css = text.parse().ok();
        options.css.is_some() && {
            let svg = Figure::tree(&tree, &options).unwrap().to_svg().unwrap();
            let document = roxmltree::Document::parse(&svg).unwrap();
            let style =
                document.descendants().find(|element| element.has_tag_name("style")).unwrap();
            assert!(style.children().count() == 1 && !style.text().unwrap().contains(['(', '@']));
            true
        }
    });
}

#[test]
fn fuzz_patterns() {
    fuzz(PATTERN_WORDS, 6, |text, random| {
        let Ok(Some(pattern)) = Pattern::parse(text) else { return false };
        let (a, b) = (random.u32(1..50), random.u32(50..20_000));
        assert_ne!(pattern.fill(&a.to_string()), pattern.fill(&b.to_string()));
        assert_eq!(Pattern::parse(&pattern.to_string()).unwrap(), Some(pattern));
        true
    });
}
