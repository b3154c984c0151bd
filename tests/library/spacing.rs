//! The gaps that an author asks for are the gaps in the figure, and a tree that must shrink gives up its own first.

use treeplot::{Figure, FigureKind, Format, Layout, Options};

use crate::styled_layout::Sides;
use crate::{options, styled, tree, warnings, written};

fn boxes(figure: &Figure) -> Vec<Sides> {
    figure.placed().unwrap().nodes().map(|node| node.bounds).collect()
}

fn centers(figure: &Figure) -> Vec<[f64; 2]> {
    figure.placed().unwrap().nodes().map(|node| [node.x, node.y]).collect()
}

fn font_size(figure: &Figure) -> f64 {
    figure.placed().unwrap().font_size()
}

/// The boxes of each level of a tree that grows downwards.
fn levels(figure: &Figure) -> Vec<Vec<Sides>> {
    let placed = figure.placed().unwrap();
    let mut depths = vec![0; placed.nodes().len()];
    let mut levels: Vec<Vec<Sides>> = Vec::new();
    for node in placed.nodes() {
        for &child in &node.children {
            depths[child] = depths[node.id] + 1;
        }
        levels.resize(levels.len().max(depths[node.id] + 1), Vec::new());
        levels[depths[node.id]].push(node.bounds);
    }
    levels
}

fn level_gaps(figure: &Figure) -> Vec<f64> {
    let gap = |pair: &[Vec<Sides>]| {
        let bottom = pair[0].iter().map(|sides| sides[3]).fold(f64::MIN, f64::max);
        pair[1].iter().map(|sides| sides[1]).fold(f64::MAX, f64::min) - bottom
    };
    levels(figure).windows(2).map(gap).collect()
}

/// The smallest space between two nodes that share some height.
fn sibling_gap(figure: &Figure) -> f64 {
    let boxes = boxes(figure);
    let mut smallest = f64::MAX;
    for left in &boxes {
        for right in boxes
            .iter()
            .filter(|right| right[0] > left[0] && right[1] < left[3] && left[1] < right[3])
        {
            smallest = smallest.min(right[0] - left[2]);
        }
    }
    smallest
}

#[track_caller]
fn assert_near(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 0.05, "{actual} is not {expected}");
}

#[test]
fn the_options_give_exact_gaps_on_the_page_at_any_size() {
    let sizes = [
        "",
        "font-size=7pt",
        "font-size=20pt",
        "max-width=5cm",
        "width=20cm",
        "height=5cm",
        "width=12cm font-size=9pt",
    ];
    for size in sizes {
        for theme in ["circles", "paper", "plain"] {
            let figure = tree(
                "996",
                &format!("level-sep=8pt sibling-sep=4pt layout=tidy theme={theme} {size}"),
            );
            assert_near(sibling_gap(&figure), 4.0);
            for gap in level_gaps(&figure) {
                assert_near(gap, 8.0);
            }
        }
    }
}

#[test]
fn a_level_gap_stays_exact_over_a_wide_parent() {
    let leaves = ["a"; 12].join(",");
    let figure = tree(&format!("({leaves})r"), "names level-sep=10pt");
    assert_near(level_gaps(&figure)[0], 10.0);
    assert_eq!(warnings(&figure), "");
}

#[test]
fn the_compact_layout_keeps_both_gaps() {
    let fork = tree("2", "layout=compact level-sep=5pt sibling-sep=30pt");
    assert_near(sibling_gap(&fork), 30.0);
    assert_near(level_gaps(&fork)[0], 5.0);

    let packed = tree("97102", "layout=compact level-sep=12pt sibling-sep=11pt");
    assert_near(sibling_gap(&packed), 11.0);
}

#[test]
fn an_outline_keeps_its_sibling_gap_between_lines() {
    let boxes = boxes(&tree("6", "layout=outline sibling-sep=7pt"));
    for pair in boxes.windows(2) {
        assert_near(pair[1][1] - pair[0][3], 7.0);
    }
}

#[test]
fn gaps_that_cannot_hold_are_reported() {
    let overfull = tree("996", "layout=tidy sibling-sep=200pt max-width=5cm");
    assert!(warnings(&overfull).contains("cannot keep --sibling-sep"));

    let labelled = tree("2", "level-sep=4pt edge-labels=T,O");
    assert!(warnings(&labelled).contains("the gap under level 0 is larger than asked"));
}

#[test]
fn a_nodes_own_gaps_apply_to_its_children_and_its_level() {
    let rules = [("style", "x: s sep=30pt, l sep=40pt"), ("style", "y: l sep=5pt")];
    let figure = styled("((a,b)x,(c,d)y)r", "names sibling-sep=6pt", &rules);
    let [a, b, c, d] = levels(&figure)[2][..] else { panic!("not four leaves") };
    assert_near(b[0] - a[2], 30.0);
    assert_near(c[0] - b[2], 6.0);
    assert_near(d[0] - c[2], 6.0);
    assert_near(level_gaps(&figure)[1], 40.0);
}

#[test]
fn inner_sep_is_the_space_around_the_text() {
    let size = |keys: &str| {
        let [left, top, right, bottom] = boxes(&styled("word;", "names", &[("style", keys)]))[0];
        [right - left, bottom - top]
    };
    for shape in ["rectangle", "plain", "circle"] {
        let [narrow, low] = size(&format!("all: {shape}, inner sep=0pt"));
        let [wide, high] = size(&format!("all: {shape}, inner sep=7pt"));
        assert_near(wide - narrow, 14.0);
        assert_near(high - low, 14.0);
    }
}

#[test]
fn calign_puts_the_parent_over_one_child() {
    let cases = [
        ("r: calign=first", 1),
        ("r: calign=middle", 2),
        ("r: calign=last", 3),
        ("b: calign with current", 2),
    ];
    for (rule, child) in cases {
        let centers = centers(&styled("(a_long_name,b,c)r", "names", &[("style", rule)]));
        assert_near(centers[0][0], centers[child][0]);
    }

    let even = styled("(a,b)r", "names", &[("style", "r: calign=middle")]);
    assert!(warnings(&even).contains("needs an odd number of children"));
}

#[test]
fn a_shifted_subtree_takes_its_edges_notes_and_links_along() {
    let rules = [("style", "19: label=left:note"), ("link", "19 -> root")];
    let before = styled("996", "", &rules);
    let after =
        styled("996", "", &[rules[0], rules[1], ("style", "subtree:19: xshift=6pt, yshift=-2pt")]);
    assert_eq!(warnings(&after), "");

    let placed = after.placed().unwrap();
    let node = placed.nodes().find(|node| node.label == "19").unwrap();
    let old = before.placed().unwrap().nodes().nth(node.id).unwrap();
    assert_near(node.x - old.x, 6.0);
    assert_near(node.y - old.y, 2.0);
    assert_near(node.notes[0].bounds[0] - old.notes[0].bounds[0], 6.0);
    crate::styled_layout::check(&placed);
}

#[test]
fn a_shift_that_breaks_the_layout_names_the_nodes() {
    let warning = |rule: &str| warnings(&styled("((a,b)x,(c,d)y)r", "names", &[("style", rule)]));
    assert!(warning("a: xshift=25pt").contains("`a` overlaps `b`"));
    assert!(warning("a: xshift=-40pt, yshift=60pt").contains("`a` has passed its parent, `x`"));
    assert!(warning("b: xshift=45pt, yshift=-30pt").contains("the edge to `b` runs through `c`"));
    assert_eq!(warning("a: xshift=-25pt"), "");
}

#[test]
fn a_bad_value_shows_the_right_form() {
    for (name, value, expected) in [
        ("sibling-sep", "4", "needs a unit"),
        ("level-sep", "1em", "has a unit that cannot be used here"),
        ("level-sep", "-1pt", "give a length such as 4pt"),
        ("style", "all: s sep", "as in s sep=4pt"),
        ("style", "all: calign=left", "choose from first, middle, last"),
        ("style", "all: xshift=far", "needs a unit"),
        ("style", "all: region={fil=red}", "the nearest key is `fill`"),
        ("style", "all: level label=above left:x", "level label=right:TEXT"),
        ("style", "all: brace={level}", "is not a field"),
        ("style", "all: label={[thick]above:x}", "`thick` is not a key"),
        ("style", "all: folder", "--layout outline"),
    ] {
        let error = Options::default().set(name, value).unwrap_err().to_string();
        assert!(error.contains(expected), "{value}: {error}");
    }
}

#[test]
fn padding_and_gaps_give_way_before_the_font() {
    let figure = tree("70", "height=4cm font-size=10pt");
    assert_near(font_size(&figure), 10.0);
    assert_eq!(warnings(&figure), "");
    assert_near(font_size(&tree("996", "max-width=8.5cm")), 10.0);

    // A tree that fits is not touched, and one that nearly fits is hardly changed.
    assert_eq!(centers(&tree("70", "max-width=20cm")), centers(&tree("70", "")));
    let width = tree("70", "").placed().unwrap().size()[0];
    let nearly = tree("70", &format!("max-width={}pt", width - 2.0));
    assert!(nearly.placed().unwrap().size()[0] > width - 4.0);
}

#[test]
fn a_source_gets_its_own_spacing() {
    let forest = tree(
        r"\Forest{for tree={s sep=20pt, l sep=30pt, inner sep=0pt} [a, calign=first [b] [c]]}",
        "",
    );
    assert_eq!(warnings(&forest), "");
    assert_near(sibling_gap(&forest), 20.0);
    assert_near(level_gaps(&forest)[0], 30.0);
    assert_near(centers(&forest)[0][0], centers(&forest)[1][0]);

    // forest's default `s sep` is two thirds of 10 pt.
    assert_near(sibling_gap(&tree(r"\Forest{[a, s sep+=10pt [b] [c]]}", "")), 16.67);
    assert!(warnings(&tree(r"\Forest{[a, s sep=(3-level)*2pt [b] [c]]}", "")).contains("s sep"));

    let settings =
        "level distance=50pt, sibling distance=25pt, level 2/.style={level distance=70pt}";
    let qtree = tree(
        &format!(r"\begin{{tikzpicture}}[{settings}]\Tree [.a [.b d ] c ]\end{{tikzpicture}}"),
        "",
    );
    let [a, b, d, _] = centers(&qtree)[..] else { panic!("not four nodes") };
    assert_near(b[1] - a[1], 50.0);
    assert_near(d[1] - b[1], 70.0);
    assert_near(sibling_gap(&qtree), 25.0);
}

#[test]
fn a_wide_tree_with_long_names_becomes_an_outline_in_a_column() {
    let names: Vec<String> = (0..12).map(|index| format!("a_rather_long_name_{index}")).collect();
    let newick = format!("({})root", names.join(","));
    let layout = |settings: &str| tree(&newick, settings).placed().unwrap().layout();
    assert_eq!(layout("names"), Layout::Tidy);
    assert_eq!(layout("names max-width=8cm"), Layout::Outline);
    assert_eq!(layout("names max-width=8cm layout=tidy"), Layout::Tidy);

    let roofed = styled(&newick, "names layout=outline", &[("style", "root.1: roof")]);
    assert_eq!(warnings(&roofed), "the outline layout cannot show `roof`");
}

#[test]
fn a_fan_does_not_make_its_level_tall() {
    let fan = |leaves: usize| format!("({})r", vec!["a"; leaves].join(","));
    assert!(level_gaps(&tree(&fan(200), "names"))[0] < 20.0);
    assert!(level_gaps(&tree(&fan(16), "names"))[0] < 70.0);
    let labelled = styled(&fan(8), "names", &[("style", "leaves: edge label=word")]);
    assert!(level_gaps(&labelled)[0] < 80.0);
}

#[test]
fn a_small_minimum_size_gives_circles() {
    for [left, top, right, bottom] in
        boxes(&styled("70", "", &[("style", "all: minimum size=10pt")]))
    {
        assert_near(right - left, bottom - top);
        assert!(right - left < 16.0);
    }
}

#[test]
fn plain_siblings_share_their_first_baseline() {
    for direction in ["down", "up"] {
        let figure = tree(
            r"[S [one] [{two\\three\\four}]]",
            &format!("names text=live direction={direction}"),
        );
        let svg = written(&figure, Format::Svg);
        let document = roxmltree::Document::parse(&svg).unwrap();
        let baseline = |word: &str| {
            let element = document
                .descendants()
                .find(|node| node.has_tag_name("text") && node.text() == Some(word));
            element.unwrap().attribute("y").unwrap().parse::<f64>().unwrap()
        };
        assert_near(baseline("one"), baseline("two"));
    }
}

#[test]
fn a_sideways_edge_label_stands_by_the_middle_of_its_edge() {
    let figure = tree(
        "((D,H)Positive,(D,H)Negative)Test",
        "names theme=plain direction=right edge-labels=0.01,0.99",
    );
    for edge in figure.placed().unwrap().edges() {
        let [left, top, right, bottom] = edge.label_bounds.unwrap();
        let run = [edge.end[0] - edge.start[0], edge.end[1] - edge.start[1]];
        let offset = [(left + right) / 2.0 - edge.start[0], (top + bottom) / 2.0 - edge.start[1]];
        let fraction =
            (offset[0] * run[0] + offset[1] * run[1]) / (run[0].powi(2) + run[1].powi(2));
        assert!((0.45..0.6).contains(&fraction), "{fraction}");
    }
}

/// The elements of a sheet's SVG that have this tag and whose group has this class, each as the values of `attributes`.
fn sheet_elements(
    trees: &str,
    settings: &str,
    [class, tag]: [&str; 2],
    attributes: &[&str],
) -> Vec<Vec<f64>> {
    let figure =
        Figure::parse(FigureKind::Sheet, trees, &options(&format!("text=live {settings}")))
            .unwrap();
    let svg = written(&figure, Format::Svg);
    let document = roxmltree::Document::parse(&svg).unwrap();

    let mut elements = Vec::new();
    for element in document.descendants().filter(|node| node.has_tag_name(tag)) {
        if element.ancestors().any(|group| group.attribute("class") == Some(class)) {
            elements.push(
                attributes
                    .iter()
                    .map(|&name| element.attribute(name).unwrap().parse().unwrap())
                    .collect(),
            );
        }
    }
    elements
}

#[test]
fn a_sheets_caption_is_nearest_to_its_own_tree() {
    let captions = sheet_elements("1..12", "columns=4", ["caption", "text"], &["y"]);
    let nodes = sheet_elements("1..12", "columns=4", ["node", "circle"], &["cy"]);
    // The tree of 1 is the first node, and that of 2 the next three.
    assert!(captions[0][0] - nodes[0][0] < 30.0);
    assert!(captions[1][0] - nodes[3][0] < 30.0);
}

#[test]
fn a_sheets_arrow_points_at_the_next_tree() {
    let arrows = |trees: &str, settings: &str| {
        sheet_elements(
            trees,
            &format!("between=-> {settings}"),
            ["link", "line"],
            &["x1", "y1", "x2", "y2"],
        )
    };
    let [x1, y1, x2, y2] = arrows("25,70", "max-width=8cm")[0][..] else { panic!("not a line") };
    assert!(x1 == x2 && y2 > y1, "the trees are stacked, so it points down");

    let wrapped = arrows("2,2,2", "columns=2");
    let nodes = sheet_elements("2,2,2", "between=-> columns=2", ["node", "circle"], &["cx", "cy"]);
    let [_, _, tip_x, tip_y] = wrapped[1][..] else { panic!("not a line") };
    assert!(
        tip_x < nodes[7][0] && tip_y > nodes[6][1],
        "it stands before the tree of the second row"
    );
}

#[test]
fn a_poster_is_filled_with_readable_trees() {
    let figure =
        Figure::parse(FigureKind::Sheet, "1..100", &options("width=59.4cm height=84.1cm")).unwrap();
    let tikz = written(&figure, Format::Tikz);
    let scale: f64 =
        tikz.split("scale=").nth(1).unwrap().split(',').next().unwrap().parse().unwrap();
    assert!(scale > 0.79, "{scale}");

    let ys = sheet_elements("1..100", "width=59.4cm height=84.1cm", ["node", "circle"], &["cy"]);
    let lowest = ys.iter().map(|values| values[0]).fold(0.0, f64::max) * scale;
    assert!(lowest > 0.9 * 84.1 / 2.54 * 72.0, "{lowest}");
}

#[test]
fn a_small_tree_on_a_fitted_sheet_stays_in_rows() {
    let nodes =
        sheet_elements("2..24", "max-width=10cm max-height=12cm", ["node", "circle"], &["cy"]);
    assert!(nodes[1] == nodes[2] && nodes[1][0] > nodes[0][0]);
}
