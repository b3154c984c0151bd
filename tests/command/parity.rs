//! One figure in every picture format, as each format's real consumer shows it.

use resvg::tiny_skia::Pixmap;

use crate::pixels::{DPI, difference};
use crate::sandbox::Sandbox;

/// How far a stroke may move, in points. TeX has its own arrowheads and sets the text itself.
const BY_US: f64 = 0.4;
const BY_TEX: f64 = 2.0;

const TREES: [&str; 17] = [
    "6 --highlight path:3",
    "27 --theme dark --direction right --edge-labels T,O",
    "70 --theme color --fold 4 --highlight subtree:3=teal --direction up",
    "996 --theme paper --variant 2 --direction left --depth 3 --highlight path:150",
    "97102 --layout compact --fold types --font-size 12pt --background ivory",
    "--names '((Homo_sapiens,Pan)Hominini,(a,(b,-)c)Gorilla_gorilla)Homininae' --highlight path:b",
    "--names '((Homo_sapiens,Pan_paniscus)Hominini,Gorilla)Homininae' --theme paper --direction right",
    "27 --inline --fold 3 --highlight path:3 --width 3cm",
    r"70 --style 'leaves: rectangle, fill=gray!20' --style 'primes: double, label=p' --style '4: ellipse, fill=navy, bold' --style '5: triangle, edge={<->, very thick, red}' --style '3: dot' --link '3 -> 4: teal, thick'",
    r"--names --math '((a\\b,the_cat)NP,(x,y)VP)S' --theme plain --style 'the_cat: roof' --style 'x: phantom' --style 'y: draw, text width=15mm, align=left, content=one two three four' --link 'y -> NP: label=up'",
    "27 --style 'all: forked edge, rounded corners, fill=orange!30' --style 'leaves: tier=a' --direction right --font-size 14pt",
    "6 --theme paper --style 'root: phantom' --style '2: circle, font=\\Large' --style '3: fill=white, minimum size=8pt'",
    "70 --style '4: region={fill=blue!15, label=type}' --style '5: region={rectangle, draw=red}, brace=order' --style '3: region' --style 'all: level label=depth {depth}'",
    "--names '((a|b,c,d|e)f|g,(h,i)j|k)l' --theme textbook --style 'all: cells' --style 'f|g: fill=navy' --level-sep 12pt --sibling-sep 4pt",
    "--names '((a|b,c)d|e,f)g' --theme dark --direction right --font-size 14pt --style 'all: cells, level label=right:row' --style 'root: brace=all' --style 'd|e: region'",
    "--names '((a,b)src,(c)docs,d)root' --theme plain --layout outline --style 'src: region, rectangle, fill=yellow' --style 'docs: brace=one'",
    "6 --style 'root: xshift=9pt, yshift=4pt, label=[red]above left:a, label=right:b' --style '3: region, calign=first' --style 'leaves: inner sep=1pt'",
];
const OTHERS: [&str; 7] = [
    "2..3 --sheet --theme textbook --between 'next ->' --style 'root: double' --link 'root.T -> root.O'",
    "42 --theme color --legend --highlight 4 --caption 'n = {n}'",
    "stages 4 --theme paper --background white",
    "--names '((a,b,c)d,e,(f,g,h,i)j)k' --highlight path:g --fold d",
    "stages 3 --theme dark",
    "sieve 6 --pairs --theme color",
    // The two trees' nodes are of different heights.
    r#"--names --math --sheet '(a,b)c' "('\$\\frac{a}{b_c}\$',b)c""#,
];

/// Runs `script`, which leaves `shown.png`.
fn shown(sandbox: &Sandbox, script: &str) -> Pixmap {
    sandbox.ok(&script.replace("DPI", &DPI.to_string()));
    Pixmap::decode_png(&sandbox.bytes("shown.png")).unwrap()
}

fn by_librsvg(sandbox: &Sandbox, svg: &str) -> Pixmap {
    sandbox.write("a.svg", svg);
    shown(sandbox, "rsvg-convert -d DPI -p DPI a.svg > shown.png")
}

fn ours(sandbox: &Sandbox, figure: &str) -> Pixmap {
    shown(sandbox, &format!("treeplot {figure} --dpi DPI -o shown.png"))
}

const POPPLER: &str = "pdftoppm -r DPI -png -singlefile a.pdf shown";
const GHOSTSCRIPT: &str = "gs -q -dBATCH -dNOPAUSE -dSAFER -dEPSCrop -rDPI -dGraphicsAlphaBits=4 -dTextAlphaBits=4 -sDEVICE=png16m -o shown.png";

/// `ways` are each a format's options, what shows its file, and the slack.
fn assert_same(figures: &[&str], ways: &[(&str, String, f64)]) {
    let sandbox = Sandbox::with_shell();
    let mut faults = Vec::new();
    for figure in figures {
        let png = ours(&sandbox, figure);
        for (output, consumer, slack) in ways {
            let other = shown(&sandbox, &format!("treeplot {figure} {output}; {consumer}"));
            faults.extend(
                difference(&png, &other, *slack)
                    .map(|problem| format!("{figure} {output}, by {consumer}: {problem}")),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs rsvg-convert, poppler and Ghostscript"]
fn svg_pdf_and_eps_show_what_the_png_does() {
    let ways = [
        ("-o a.svg", "rsvg-convert -d DPI -p DPI a.svg > shown.png".into(), BY_US),
        ("-o a.pdf", POPPLER.into(), BY_US),
        ("-o a.eps", format!("{GHOSTSCRIPT} a.eps"), BY_US),
    ];
    assert_same(&[&TREES[..], &OTHERS].concat(), &ways);
}

fn by_tex(options: &str) -> [(&str, String, f64); 2] {
    let run = "-interaction=nonstopmode -halt-on-error a.tex";
    [
        (options, format!("pdflatex {run}; {POPPLER}"), BY_TEX),
        (options, format!("latex {run}; dvips -q a.dvi; {GHOSTSCRIPT} a.ps"), BY_TEX),
    ]
}

#[test]
#[ignore = "needs TeX, poppler and Ghostscript"]
fn tikz_shows_what_the_png_does() {
    assert_same(&[&TREES[..], &OTHERS].concat(), &by_tex("--standalone -o a.tex"));
}

/// The first tree is one that forest lays out for itself.
#[test]
#[ignore = "needs TeX, poppler and Ghostscript"]
fn forest_shows_what_the_png_does_where_it_is_given_the_places() {
    assert_same(&TREES[1..], &by_tex("-f forest --standalone -o a.tex"));
}

#[test]
#[ignore = "needs rsvg-convert"]
fn one_wrong_colour_or_one_missing_edge_is_seen() {
    let sandbox = Sandbox::with_shell();
    let (png, svg) =
        (ours(&sandbox, TREES[0]), sandbox.ok(&format!("treeplot {} -f svg", TREES[0])));
    let an_edge = svg.lines().rfind(|line| line.starts_with("<line")).unwrap();
    for wrong in [
        svg.replace(
            r##"edge highlight highlight-1" fill="#EE3377"##,
            r##"edge highlight highlight-1" fill="#000000"##,
        ),
        svg.replacen("<circle", r##"<circle fill="#CC3311""##, 1),
        svg.replace(an_edge, ""),
    ] {
        assert!(difference(&png, &by_librsvg(&sandbox, &wrong), BY_TEX).is_some(), "{wrong}");
    }
}
