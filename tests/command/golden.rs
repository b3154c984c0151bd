//! The same input gives the same bytes, in every format.

use crate::sandbox::{Sandbox, assert_matches_file, repository};

#[test]
fn every_format_matches_its_golden_file() {
    check(&Sandbox::new());
}

pub fn check(sandbox: &Sandbox) {
    let mut cases = vec![
        ("27.forest.tex".to_owned(), "27 -f forest"),
        ("27-tagged.svg".into(), "27 --variant 2 --theme paper --text live --caption 'n = {n}'"),
        ("27-tagged.nwk".into(), "27 --variant 2"),
        ("27-tags-alone.txt".into(), "27 --variant 2 --no-numbers"),
        ("bare.json".into(), "'((,),)' --no-numbers --direction right"),
        ("996-color.tex".into(), "996 --theme color --depth 2 --width 5cm --standalone"),
        ("27.art.txt".into(), "27 -f art"),
        ("2.eps".into(), "2 --variant 2"),
        (
            "70-marked.svg".into(),
            "70 --highlight path:3 --edge-labels T,O --legend --math --label '$T_{n}$'",
        ),
        ("2.html".into(), "2"),
        ("sieve.txt".into(), "sieve 12 --pairs --columns 6"),
        ("stages.txt".into(), "stages 4"),
    ];
    cases.extend(
        ["svg", "png", "pdf", "dot", "tex", "json", "nwk", "txt"]
            .map(|extension| (format!("27.{extension}"), "27")),
    );
    cases.extend(
        ["tex", "csv", "json", "md", "txt"]
            .map(|extension| (format!("table.{extension}"), "table 1..6")),
    );
    for (name, arguments) in cases {
        sandbox.ok(&format!("treeplot {arguments} -o {name}"));
        assert_matches_file(&sandbox.bytes(&name), &repository("tests/golden").join(name));
    }
}

#[test]
fn newick_matches_the_papers_worked_trees() {
    let expected = "((1,1)2,(1,(1,(1,1)2)3)5)25;\n((1,1)2,((1,(1,1)2)3,1)6)27;\n\
        (((1,1)2,1)4,(1,1)2)42;\n(((1,1)2,1)4,(1,(1,(1,1)2)3)5)70;\n";
    assert_eq!(Sandbox::new().ok("treeplot 25,27 42 70 -f newick"), expected);
}

/// Authors' own trees, which between them use every kind of style, link, tier and roof.
const OWN_TREES: [(&str, &str); 8] = [
    (
        "own-shapes",
        r"--names '((circle,ellipse,rectangle)rounded,(triangle,dot,plain)double)root' \
        --style 'circle: circle, fill=blue!15' --style 'ellipse: ellipse, dashed, italic' \
        --style 'rectangle: rectangle, very thick, red' --style 'rounded: rounded corners, fill=black' \
        --style 'triangle: triangle, font=\small\sffamily' --style 'dot: dot' --style 'plain: plain, bold' \
        --style 'double: double, minimum size=14mm'",
    ),
    (
        "own-notes",
        r"--from bst 8,3,10,1,6,14 --style 'root: label=above:root' --style '3: label=left:left' \
        --style 'leaves: label=leaf {n}' --style '10: label=below:below, edge label=right' \
        --style '3: edge label=left, edge={->, thick, blue}' --highlight path:6 --legend --caption 'A search for 6'",
    ),
    (
        "own-links",
        r"--from heap 1,2,3,4,5,6,7 --link '4 -> 7: dashed, label=far' --link '5 <-> 6: red' \
        --link '7 -> 1: dotted' --link '2 -> 2: label=loop'",
    ),
    (
        "own-syntax",
        r"--names '[S [NP [the old cat, roof, tier=word]] [VP [V [sat, tier=word, name=verb]] \
        [PP [P [on, tier=word]] [NP [D [the, tier=word]] [N [mat, tier=word, name=noun]]]]]]' \
        --link 'noun -> verb: dashed'",
    ),
    (
        "own-forks",
        r"--names '(Sales,(Design,Testing,-)Engineering,Legal_and_public_affairs)Board' --direction right \
        --theme textbook --style 'all: rectangle, forked edge, text width=2cm, align=left' --style 'Sales: no edge'",
    ),
    (
        "own-fitted",
        r"--names --math '((($a^2$,$b_1$)x,(c,(d,e)y)z)u,(f,(g,(h,(i,j)k)l)m)v)r' --theme paper --max-width 3.5cm \
        --fold y --edge-labels 0,1",
    ),
    (
        "own-spread",
        r"--names '((a,b)c,(d,e,f)g)h' --width 9cm --height 5cm --font-size 9pt --direction up --theme dark \
        --link 'a -> f'",
    ),
    (
        "own-sheet",
        r"--names '((a,b)x,c)y' '(a,(b,c)y)x' --sheet --between 'rotate ->' --caption '({letter})' \
        --style 'leaves: triangle'",
    ),
];

/// The formats agree with one another on a wrong layout too, so only a stored picture can show that one has moved.
#[test]
fn authors_own_trees_match_their_golden_files() {
    let sandbox = Sandbox::new();
    for (stem, arguments) in OWN_TREES {
        let is_one_tree = !arguments.contains("--sheet");
        let mut formats = vec![("png", "png --dpi 100"), ("tex", "tikz")];
        if is_one_tree {
            formats.extend([("json", "json"), ("dot", "dot"), ("forest.tex", "forest")]);
        }
        for (extension, format) in formats {
            let name = format!("{stem}.{extension}");
            let arguments = arguments.replace("\\\n", "");
            sandbox.ok(&format!("treeplot {arguments} -f {format} -o {name}"));
            assert_matches_file(&sandbox.bytes(&name), &repository("tests/golden").join(name));
        }
    }
}
