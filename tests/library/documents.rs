//! LaTeX and Markdown documents are read as TeX reads them. Each expected tree was checked against TeX's own picture.

use proptest::prelude::*;
use serde_json::Value;
use treeplot::{Batch, ErrorKind, Format, Options, Report, Spelling};

use crate::{all, options, tree};

fn write(name: &str, text: &str, options: &Options) -> treeplot::Result<(String, Report)> {
    let mut batch = Batch::reading_as(options);
    batch.add_list(name, text.as_bytes(), None)?;
    let mut newick = Vec::new();
    let report = batch.write(Format::Newick, options, &mut newick)?;
    Ok((String::from_utf8(newick).unwrap().replace('\n', " ").trim_end().into(), report))
}

/// The trees of a document as Newick, on one line. There must be no warning.
#[track_caller]
fn trees(text: &str) -> String {
    let (newick, report) = write("doc", text, &options("names")).unwrap();
    assert_eq!(report.messages(Spelling::Keys), [""; 0], "{text}");
    newick
}

/// All that is said about a document.
fn messages(text: &str) -> String {
    let (_, report) = write("doc", text, &options("names")).unwrap();
    report.messages(Spelling::Keys).join("\n")
}

fn forest(body: &str) -> String {
    format!("\\begin{{forest}}{body}\\end{{forest}}")
}

/// One member of each node, edge or link of a tree's JSON.
fn each(text: &str, list: &str, member: &str) -> Vec<Value> {
    all(&tree(text, "names"), list).iter().map(|item| item[member].clone()).collect()
}

fn svg(text: &str) -> String {
    tree(text, "names text=live").to_svg().unwrap()
}

#[test]
fn comments_verbatim_and_conditionals_are_as_in_tex() {
    for (text, expected) in [
        (r"\iffalse \Tree [.x y ] \else \Tree [.a b ] \fi", "(b)a;"),
        (r"\iftrue \Tree [.a b ] \else \Tree [.x y ] \fi", "(b)a;"),
        (r"\iffalse \ifx\a\b \fi $a \iff b$ \Tree [.x y ] \fi \Tree [.a b ]", "(b)a;"),
        (r"\let\ifdraft\iffalse \Tree [.a b ] \ifdraft \Tree [.x y ] \fi", "(b)a;"),
        (r"\newif\ifkey \ifkey \Tree [.x y ] \fi \keytrue \ifkey \Tree [.a b ] \fi", "(b)a;"),
        (r"\ifpdf \Tree [.a b ] \else \Tree [.c d ] \fi", "(b)a; (d)c;"),
        (r"\url{x.org/a%20b} \Tree [.a b ]", "(b)a;"),
        ("page 3% \\Tree [.old b ]\n\\Tree [.a b ]", "(b)a;"),
        (r"\verb*|\Tree [.x y ] %| \Tree [.a b ]", "(b)a;"),
        (r"\newcommand\hide[1]{} \hide{\Tree [.x y ]} \Tree [.a b ]", "(b)a;"),
        (r"\begin {forest} [a] \end {forest} \begin{forest}() [b] \end{forest}", "a; b;"),
        (
            "```latex\n\\Tree [.a b ]\n\\end{document}\n```\n\n~~~\n\\Tree [.c d ]\n~~~",
            "(b)a; (d)c;",
        ),
        ("# Notes\nIt is 5% done: \\Tree [.a b ] and `\\iffalse` \\Tree [.c d ]", "(b)a; (d)c;"),
    ] {
        assert_eq!(trees(text), expected, "{text}");
    }
}

#[test]
fn a_word_of_qtree_ends_at_a_space() {
    assert_eq!(
        each(r"\Tree [.NP Det\\the N\\cat ]", "nodes", "name"),
        ["NP", "Det\nthe", "N\ncat"]
    );
    assert_eq!(trees(r"\Tree [.T[+past] did ]"), "(did)'T[+past]';");
    assert_eq!(trees(r"\Tree [.S[.VP run]]"), "((run)VP)S;");
}

#[test]
fn a_tree_that_cannot_be_read_keeps_its_place() {
    for (broken, cause) in [
        (forest("s/.style={s} [x, s]"), "the style `s` names itself"),
        (r"\begin{forest} [x]".into(), r"`\begin{forest}` is never ended"),
        (forest("[x [y]"), "a `[` is never closed"),
        (forest("[{x]"), "a `{` is never closed"),
        (r"\Tree [.x {y ]".into(), "a `{` is never closed"),
        (r"\def\loop{\loop}".to_owned() + &forest(r"[\loop]"), r"the macro `\loop` never ends"),
        (r"\def\w#1{#1#1}".to_owned() + &forest(r"[\w\w]"), "expands to too much"),
    ] {
        let text = format!("{}\n{broken}\n{}", forest("[a]"), forest("[b]"));
        let (newick, report) = write("doc", &text, &Options::default()).unwrap();
        assert_eq!(newick, "a;  b;", "{broken}");
        let listed = report.left_out.unwrap().to_string();
        assert!(listed.starts_with("doc: line 2") && listed.contains(cause), "{listed}");
    }
}

#[test]
fn a_surplus_bracket_is_reported_and_the_tree_is_drawn() {
    let text = forest("[a]") + &forest("[p [q] [r]]]");
    assert_eq!(write("doc", &text, &Options::default()).unwrap().0, "a; (q,r)p;");
    assert!(messages(&text).ends_with("without `]`"));
}

#[test]
fn simple_macros_are_expanded() {
    for (definitions, label, expected) in [
        (r"\newcommand{\gap}{$\emptyset$}", r"\gap", r"$\emptyset$"),
        (r"\newcommand*\pair[2][x]{#1, #2}", r"\pair{b}/\pair[a]b", "x, b/a, b"),
        (r"\def\a{1}\renewcommand\a{2}\providecommand\a{3}", r"\a", "2"),
        (r"\def\a{1}\let\b=\a\def\a{2}", r"\b\a", "12"),
        (r"\let\old\ldots \def\ldots{(\old)}", r"\ldots", "(…)"),
        (r"\def\a{out}{\def\a{in}}", r"\a", "out"),
        (r"{\gdef\a{in}}", r"\a", "in"),
        (r"\def\make#1{\def\a##1{#1##1}}\make{x}", r"\a y", "xy"),
        (r"\DeclareMathOperator{\rank}{rank}", r"$\rank$", r"$\text{rank}$"),
        (r"\def\a{\ifmmode m\else t\fi}", r"\a$\a$", "t$m$"),
        (r"\def\np{NP\xspace}", r"\np one\np.", "NP oneNP."),
        (r"\makeatletter\def\in@ner{x}\def\a{\in@ner}\makeatother", r"\a", "x"),
        (r"\NewDocumentCommand\a{mm}{#2#1}", r"\a{x}{y}", "yx"),
    ] {
        let text = definitions.to_owned() + &forest(&format!("[{{{label}}}]"));
        assert_eq!(messages(&text), "", "{text}");
        assert_eq!(each(&text, "nodes", "name"), [expected], "{text}");
    }
    assert_eq!(trees(r"\newcommand\one[1]{\Tree [.S #1 ]} \one{a} \one{b}"), "(a)S; (b)S;");
}

#[test]
fn a_warning_names_the_authors_macro() {
    let text = r"\def\inner{\strange x}\def\outer{\inner}".to_owned() + &forest(r"[\outer]");
    assert!(messages(&text).ends_with(r"without `\strange` in the macro `\outer`"));
    let delimited = r"\def\alpha#1;{#1}".to_owned() + &forest(r"[$\alpha x;$]");
    assert!(messages(&delimited).ends_with(r"without `\alpha`"));
    assert!(messages(&forest(r"[\ifdim\x>0pt a\else b\fi]")).contains(r"`\ifdim`"));
}

#[test]
fn preambles_are_read_in_order_and_quietly() {
    let mut options = Options::default();
    let package =
        r"\RequirePackage{x}\def\my@word{old}\def\word{\my@word}\def\junk#1\end{}\iffalse";
    options.set("preamble", package).unwrap();
    options
        .set("preamble", r"\def\my@word{new} \Tree [.x y ] \newcommand\one{\Tree [.a \word ]}")
        .unwrap();
    let (newick, report) = write("doc", r"\one", &options).unwrap();
    assert_eq!((newick.as_str(), report.warnings.len()), ("(new)a;", 0));
}

#[test]
fn definitions_end_with_their_group() {
    let circles = |text: &str| svg(text).matches("<circle").count();
    let style = r"\tikzset{every node/.style={draw,circle}}";
    assert_eq!(circles(&format!(r"{style} \Tree [.a b ]")), 2);
    assert_eq!(circles(&format!("{style} {}", forest("[a [b]]"))), 2);
    assert_eq!(circles(&format!(r"{{{style}}} \Tree [.a b ]")), 0);
    assert_eq!(circles(&format!(r"\begin{{center}}{style}\end{{center}} \Tree [.a b ]")), 0);
    assert_eq!(
        circles(r"\begin{tikzpicture}[nodes={draw,circle}] \Tree [.a b ] \end{tikzpicture}"),
        2
    );
    assert_eq!(circles(r"\begin{scope}[nodes={draw,circle}] \Tree [.a b ] \end{scope}"), 2);
    assert_eq!(
        circles(&(r"\tikzstyle{s}=[draw]\tikzstyle{s}+=[circle]".to_owned() + &forest("[a,s]"))),
        1
    );
    let preamble = r"\forestset{default preamble={draw}, default preamble+={circle}}";
    assert_eq!(circles(&(preamble.to_owned() + &forest("[a]"))), 1);
}

#[test]
fn the_package_qtree_takes_no_styles_from_tikz() {
    let red = |package: &str| {
        svg(&format!(r"\usepackage{{{package}}}\tikzset{{red}}\Tree [.a b ]")).contains("#FF0000")
    };
    assert_eq!([red("tikz-qtree"), red("qtree")], [true, false]);
}

#[test]
fn colours_are_xcolors() {
    for body in [r"[{\color{red}$x$}]", r"[{\textcolor[HTML]{FF0000}{hot}}]", r"[$\color{red}x$]"] {
        assert_eq!(messages(&forest(body)), "");
        assert!(
            svg(&forest(body)).contains("#FF0000") && !svg(&forest(body)).contains("HTML"),
            "{body}"
        );
    }
    let lavender = forest("[a, fill=Lavender]");
    assert!(svg(&lavender).contains("#E6E6FA"));
    assert!(svg(&(r"\usepackage[dvipsnames]{xcolor}".to_owned() + &lavender)).contains("#FF85FF"));
}

#[test]
fn forests_keys_mean_what_they_do_in_forest() {
    assert_eq!(trees(&forest("delay={for tree={content=(#1)}} [a [b]]")), "('(b)')'(a)';");
    assert_eq!(trees(&forest("for tree={content=x} [a [b]]")), "(b)a;");
    assert_eq!(trees(&forest("[a [b, reversed [c] [d]] [e]]")), "((d,c)b,e)a;");
    assert_eq!(trees(&forest("down/.style={for children=down} [a, down [b [c]]]")), "((c)b)a;");
    assert!(svg(&forest(r"delay={for tree={content=\textbf{#1}}} [a]")).contains("bold"));
    assert_eq!(svg(&forest("[a [b, edge'=dashed]]")), svg(&forest("[a [b, no edge]]")));
    assert_eq!(svg(&forest("[a [b, edge=dashed, edge'=draw]]")), svg(&forest("[a [b]]")));

    let folders = tree(&forest("for tree={folder, grow'=0} [a [b] [c]]"), "");
    assert_eq!(
        folders.to_svg().unwrap(),
        tree(&forest("[a [b] [c]]"), "layout=outline").to_svg().unwrap()
    );
}

#[test]
fn whatever_can_change_the_meaning_is_reported() {
    for (body, named) in [
        ("sm edges [a]", "`sm edges`"),
        ("[a [b, before drawing tree={x=2cm}]]", "`before drawing tree`"),
        ("[a [b, l*=2] [c]]", "`l*`"),
        ("[a, content format={x}]", "`content format`"),
        ("[a [b, edge=-|]]", "`-|`"),
        ("[a [b [c, edge path={(!uu) -- ()}]]]", "`edge path`"),
        (r"[{\begin{tabular}{ll}a & b\end{tabular}}]", "`tabular`"),
        (r"[{X\tiny i}]", r"`\tiny`"),
        (r"[$x_{\text{\strange y}}$]", r"`\strange`"),
        (r"[a, name=a] \draw (a) -- +(1,0);", r"`\draw`"),
    ] {
        assert!(messages(&forest(body)).contains(named), "{body}: {}", messages(&forest(body)));
    }
}

#[test]
fn each_line_of_a_path_is_a_link() {
    let nodes = "[r [a,name=a] [b,name=b] [c,name=c] [d,name=d]]";
    let ends = |code: &str| {
        let text = forest(&format!("{nodes} {code}"));
        assert_eq!(messages(&text), "", "{code}");
        let figure = tree(&text, "");
        let placed = figure.placed().unwrap();
        placed.links().map(|link| (link.from, link.to)).collect::<Vec<_>>()
    };
    assert_eq!(ends(r"\draw (a)--(b) (c)--(d);"), [(1, 2), (3, 4)]);
    assert_eq!(ends(r"\draw (a)--(b)--(c);"), [(1, 2), (2, 3)]);
    assert_eq!(ends(r"\path (a) edge (b) edge (c);"), [(1, 2), (1, 3)]);
    assert_eq!(ends(r"\draw (a.south) -- +(0,-1) -| (d);"), [(1, 4)]);
    assert_eq!(ends(r"\draw (a) .. controls (b) and (c) .. (!l);"), [(1, 4)]);

    let path_of = |code: &str| {
        let picture = svg(&forest(&format!("{nodes} {code}")));
        let link = picture.lines().skip_while(|line| !line.contains("\"link")).nth(1).unwrap();
        link.contains('C')
    };
    assert_eq!(
        [path_of(r"\draw (a)--(b);"), path_of(r"\draw (a) to[bend left] (b);")],
        [false, true]
    );
}

#[test]
fn common_drawings_and_marks_are_drawn() {
    for (latex, ours) in [
        (r"[a, name=c] \node[right] at (c.east) {why};", "[a, name=c, label=right:why]"),
        (r"[a, name=c] \node[below=of c] {why};", "[a, name=c, label=below:why]"),
        (r"[\fbox{a}]", "[a, draw, rectangle]"),
        (r"[\rnode{n}{S}]", "[S, name=n]"),
        (r"[a\nodepart{two}b, rectangle split, draw]", "[a|b, cells, rectangle, draw]"),
        (
            r"[a, tikz={\node[draw,fit to=tree]{};} [b]]",
            "[a, region={draw, rectangle, fill=none} [b]]",
        ),
    ] {
        assert_eq!(messages(&forest(latex)), "", "{latex}");
        assert_eq!(svg(&forest(latex)), svg(&forest(ours)), "{latex}");
    }
    let marked = forest(r"[\underline{a} \sout{b$_i$} \fbox{1}]");
    let expected = r"$\underline{\text{a}}$ $\sout{\text{b}_i}$ $\boxed{\text{1}}$";
    assert_eq!(each(&marked, "nodes", "name"), [expected]);
}

#[test]
fn the_size_of_a_box_or_a_space_is_not_text() {
    for (code, expected) in [
        (r"\hbox to 50pt{a}", "a"),
        (r"\hbox spread 1em {a}", "a"),
        (r"\hbox to.5\linewidth{a}", "a"),
        (r"\hbox to\wd0{a}", "a"),
        (r"\hbox{to 5pt}", "to 5pt"),
        (r"\raise2pt\hbox{a}", "a"),
        (r"\makebox(10,10)[l]{a}", "a"),
        (r"\scalebox{2}[1]{a}", "a"),
        (r"\smash[b]{a}", "a"),
        (r"\phantom01", "1"),
        (r"\vphantom(a", "a"),
        (r"\fontsize89\selectfont a", "a"),
        (r"\fboxsep=1pt a", "a"),
        (r"a\hspace\fill b", "a b"),
        (r"a\\*b", "a\nb"),
        (r"a\kern-.5\fboxsep b", "ab"),
        (r"a\kern.2pt b", "ab"),
        (r"a\hskip0pt plus1pt minus1pt\relax b", "ab"),
        (r"a\kern\parindent b", "a b"),
        (r"a\kern1em plus 2pt", "a plus 2pt"),
        (r"a\hskip 1em plus 1fil b", "a b"),
        (r"a\hspace*{1em}b", "a b"),
        (r"a \hspace{1em}b", "a b"),
        (r"a\hfill b", "a b"),
        (r"\hspace{1em}a\hspace{1em}", "a"),
    ] {
        let source = forest(&format!("[{{{code}}}]"));
        assert_eq!(each(&source, "nodes", "label"), [expected], "{code}");
        assert!(!messages(&source).contains("drawn without"), "{code}");
    }
    assert_eq!(svg(&forest(r"[$x\hspace{1em}\hbox to 2em{a}$]")), svg(&forest(r"[$x\ \text{a}$]")));
    assert!(messages(&forest(r"[a\kern b]")).contains(r"`\kern`"));
}

#[test]
fn a_label_gains_and_loses_no_character() {
    assert_eq!(trees(&forest(r"[\texttt{i--} [1--2]]")), "('1–2')'i--';");
    assert_eq!(svg(&forest(r"[$\operatorname*{max}$]")), svg(&forest(r"[$\mathrm{max}$]")));
}

#[test]
fn a_lost_colour_is_reported_by_the_command_that_set_it() {
    assert!(messages(&forest(r"[a \color{red}b]")).ends_with(r"without `\color`"));
    assert!(messages(&forest(r"[a \textcolor{red}{b}]")).ends_with(r"without `\textcolor`"));
}

#[test]
fn tikzs_own_trees_are_read() {
    for (text, expected) in [
        (r"\node {a} child {node {b}} child[missing] child {node[red] {c}};", "(b,-,c)a;"),
        (r"\tikz \path (0,0) node {a} child {node {b} child {node {c}}};", "((c)b)a;"),
        (r"\node {a} child foreach \x/\y in {1/p,2/q} {node {\y\x}};", "(p1,q2)a;"),
        (r"\node {a} child foreach \x in {1,...,3} {node {\x}};", "(1,2,3)a;"),
        (r"\def\leaf#1{child {node {#1}}} \node {a} \leaf b \leaf c;", "(b,c)a;"),
    ] {
        assert_eq!(trees(text), expected, "{text}");
    }

    let picture = r"\begin{tikzpicture}[every node/.style={draw,circle}, level 2/.style={red}]
        \node {a} child {node {b} child {node {c} edge from parent[dashed] node[left] {1}}};
        \end{tikzpicture}";
    let same = "for tree={draw,circle} [a [b [c, red, edge={red,dashed}, edge label=1]]]";
    assert_eq!(svg(picture), svg(&forest(same)));
    assert!(
        messages(r"\node {a} child[grow=left] {node {b}} child {node {c}};").contains("`grow`")
    );
}

#[test]
fn a_named_style_on_an_edge_label_is_judged_by_its_keys() {
    let with_style = |keys: &str| {
        let tree = r"\node {a} child {node {b} edge from parent node[tag] {1}};";
        messages(&format!(r"\tikzset{{tag/.style={{{keys}}}}} {tree}"))
    };
    assert_eq!(with_style("midway, left"), "");
    assert!(with_style("left, fill=red").contains("fill"));
}

#[test]
fn tikzs_trees_do_not_renumber_the_others() {
    let text = r"\tikz \node {t} child {node {u}}; \Tree [.a b ]";
    let mut batch = Batch::default();
    let notes = batch.add_list("doc", text.as_bytes(), None).unwrap();
    assert_eq!(notes, ["doc: left out 1 tree in TikZ's child syntax: for those, use --from tikz"]);
    assert_eq!(trees(text), "(b)a;");
    assert_eq!(write("doc", text, &options("from=tikz")).unwrap().0, "(u)t;");
}

#[test]
fn strict_writes_no_figure_that_has_a_warning() {
    let text = [forest("[a]"), forest("[b, strange]"), forest("[c]")].join("\n");
    let (newick, report) = write("doc", &text, &options("strict")).unwrap();
    assert_eq!(newick, "a;  c;");
    assert!(
        report
            .left_out
            .unwrap()
            .to_string()
            .contains("line 2: the tree is drawn without `strange`")
    );

    let mut written = Vec::new();
    let error =
        tree(&forest("[b, strange]"), "strict").write(Format::Svg, &mut written).unwrap_err();
    assert_eq!((error.kind(), written.len()), (ErrorKind::Strict, 0));
    assert_eq!(tree("27", "strict").to_svg().unwrap(), tree("27", "").to_svg().unwrap());
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let depth = 20_000;
    let tikz = format!(r"\node {{a}} {}{};", "child {node {a} ".repeat(depth), "}".repeat(depth));
    assert_eq!(trees(&tikz).matches('a').count(), depth + 1);
    let groups = format!("{}\\Tree [.a b ]", "{\\iftrue\\begin{center}".repeat(depth));
    assert_eq!(trees(&groups), "(b)a;");
    let label = forest(&format!("[{}x{}]", "\\sout{$\\text{".repeat(depth), "}$}".repeat(depth)));
    assert!(messages(&label).contains("drawn without"));
}

/// The same tree as Newick, forest, qtree, TikZ and labelled brackets. `arities` gives its nodes' children in preorder.
fn in_each_syntax(arities: &mut impl Iterator<Item = usize>, count: &mut usize) -> [String; 5] {
    let name = format!("n{count}");
    *count += 1;
    let children: Vec<_> =
        (0..arities.next().unwrap_or(0)).map(|_| in_each_syntax(arities, count)).collect();
    let joined = |syntax: usize, separator: &str| {
        children.iter().map(|child| child[syntax].as_str()).collect::<Vec<_>>().join(separator)
    };
    let tikz: String = children.iter().map(|child| format!(" child {{{}}}", child[3])).collect();
    [
        if children.is_empty() { name.clone() } else { format!("({}){name}", joined(0, ",")) },
        format!("[{name} {}]", joined(1, " % a comment\n")),
        format!("[.{name} {} ]", joined(2, "\n")),
        format!("node {{{name}}}{tikz}"),
        format!("[{name} {}]", joined(4, " ")),
    ]
}

proptest! {
    #![proptest_config(crate::random::cases(100))]

    #[test]
    fn every_syntax_gives_the_same_tree(arities in proptest::collection::vec(0..4_usize, 0..20)) {
        let [newick, brackets, qtree, tikz, labelled] = in_each_syntax(&mut arities.into_iter(), &mut 0);
        for (notation, text) in [
            ("forest", forest(&brackets)),
            ("qtree", format!("\\Tree {qtree}")),
            ("tikz", format!("\\{tikz};")),
            ("brackets", labelled),
        ] {
            let (read, _) = write("doc", &text, &options(&format!("from={notation}"))).unwrap();
            prop_assert_eq!(read, format!("{newick};"));
        }
    }
}
