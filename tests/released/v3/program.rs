//! A program written against the third release. It names every public item that was new in it,
//! and is never edited.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use treeplot::{
    Batch, ChildRole, Color, Direction, Error, ErrorKind, Figure, FigureKind, FontFamily, Format,
    Interrupt, LabeledTree, Layout, Link, Node, NodeShape, Notation, Number, Options, OutputFile,
    PlacedBox, PlacedEdge, PlacedLink, PlacedNode, PlacedTree, Result, Run, Setting, Spelling,
    StyleKeys, StyleRule, Theme, TidyLayout, Tips, Tree, Trees,
};

fn is_shareable<T: Clone + std::fmt::Debug + Send + Sync + Unpin + 'static>() {}

fn is_copied<T: Copy + PartialEq>() {}

fn is_text<T: PartialEq + std::fmt::Display + std::str::FromStr<Err = Error>>() {}

fn is_serializable<T: serde::Serialize>() {}

fn newick(figure: &Figure) -> Result<String> {
    Ok(String::from_utf8_lossy(&figure.to_bytes(Format::Newick)?).into_owned())
}

fn every_option() -> Result<Options> {
    let mut options = Options::default();
    options.names = true;
    options.theme = Theme::Textbook;
    options.font = "sans".parse::<FontFamily>()?;
    options.style = vec!["b: rectangle, label=note, edge label=edge".parse::<StyleRule>()?];
    options.link = vec!["b -> c: red, label=link".parse::<Link>()?];
    options.alt = Some(String::from("Three nodes"));
    options.between = None::<String>;
    options.from = None::<Notation>;
    options.set_list("highlight", &["c=teal"])?;
    options.set("caption", "Title")?;

    assert_eq!(options.font.to_string(), "sans");
    assert_ne!(options.font, FontFamily::default());
    assert!(FontFamily::is_a_path("fonts/Inter.otf") && !FontFamily::is_a_path("sans"));
    assert_eq!(options.style[0].to_string().parse::<StyleRule>()?, options.style[0]);
    assert_eq!(options.link[0].to_string().parse::<Link>()?, options.link[0]);
    assert_eq!(Theme::Plain.name(), "plain");

    let brackets = [Notation::Newick, Notation::Forest, Notation::Qtree, Notation::Penn];
    assert_eq!(brackets.map(Notation::name), ["newick", "forest", "qtree", "penn"]);
    let data = [Notation::Levels, Notation::Heap, Notation::Bst, Notation::Json];
    assert_eq!(data.map(Notation::name), ["levels", "heap", "bst", "json"]);
    assert!(Notation::ALL.contains(&Notation::default()));
    Ok(options)
}

fn front_ends() -> Result<()> {
    let kind: FigureKind = "tree".parse()?;
    assert_eq!(kind.format_named("nwk")?, Format::Newick);
    assert_eq!(kind.format_of_path(Path::new("27.tex"))?, Format::Tikz);
    assert_eq!(Setting::of_kind(kind, "theme")?.default_value(), Some("circles"));
    assert!(Setting::of_kind(kind, "pairs").is_err());

    assert_eq!(Spelling::Python.respell("try --theme dark"), r#"try `theme="dark"`"#);
    assert_eq!(Spelling::Typst.respell("try --theme dark"), r#"try `theme: "dark"`"#);
    assert_eq!(Spelling::Keys.respell("try --theme dark"), "try `theme=dark`");

    let mut narrow = Options::default();
    narrow.set("width", "1cm")?;
    let report = Figure::parse(kind, "996", &narrow)?.write(Format::Svg, std::io::sink())?;
    let messages: Vec<String> = report.messages(Spelling::Python);
    assert!(messages.concat().contains("`max_width`"));
    Ok(())
}

fn nodes() -> Result<()> {
    let six = Tree::from_number(6)?;
    let root: Node<'_> = six.root();
    assert_eq!((root.number(), root.label()), (Some(&Number::from(6_u8)), None));
    assert_eq!(root.descendants().filter(|node| node.is_leaf()).count(), 4);
    assert_eq!(root.children().next_back().and_then(Node::number), Some(&Number::from(1_u8)));

    let wide = LabeledTree::parent("a", ["b", "c", "d"].map(LabeledTree::leaf));
    assert_eq!(newick(&Figure::labeled(&wide, &Options::default())?)?, "(b,c,d)a;\n");
    let lone = LabeledTree::parent("a", [None, Some(LabeledTree::leaf("b"))]);
    let places: Vec<_> = lone.root().places().map(|place| place.and_then(Node::label)).collect();
    assert_eq!(places, [None, Some("b")]);
    Ok(())
}

fn placed_tree(options: &Options) -> Result<()> {
    let keys: StyleKeys = "circle, draw, fill=red".parse()?;
    assert!(HashSet::from([keys.clone()]).contains(&keys.to_string().parse()?));
    let children = [Some(LabeledTree::leaf("b")), None, Some(LabeledTree::leaf("c"))];
    let figure = Figure::labeled(&LabeledTree::parent("a", children).styled(keys), options)?;

    let placed: PlacedTree<'_> = figure.placed()?;
    let [width, height]: [f64; 2] = placed.size();
    assert_eq!((placed.font_size(), placed.layout()), (10.0, Layout::Tidy));
    assert_eq!((placed.baseline(), placed.caption()), (None::<f64>, Some("Title")));
    assert_eq!(placed.alt(), "Three nodes");
    assert_eq!(placed.nodes().len(), 3);

    let red: Option<Color> = Some("red".parse()?);
    let teal: Option<Color> = Some("teal".parse()?);
    let nodes: Vec<PlacedNode<'_>> = placed.nodes().collect();
    let root = &nodes[0];
    assert_eq!((root.id, root.number, root.role), (0_usize, None::<&Number>, None));
    assert_eq!((root.label.as_str(), root.name.as_deref()), ("a", Some("a")));
    assert_eq!((root.shape, root.fill, root.stroke.is_some()), (NodeShape::Circle, red, true));
    assert_eq!((root.folded, root.phantom), (false, false));
    assert_eq!(root.children, [1, 2]);
    assert_eq!(root.places, Some(vec![Some(1), None, Some(2)]));
    let [left, top, right, bottom]: [f64; 4] = root.bounds;
    assert!(left < root.x && root.x < right && right < width);
    assert!(top < root.y && root.y < bottom && bottom < height);
    assert_eq!((nodes[1].role, nodes[1].shape), (Some(ChildRole::Child), NodeShape::Rectangle));
    assert_eq!((nodes[1].note, nodes[1].note_bounds.is_some()), (Some("note"), true));
    assert_eq!(nodes[2].highlight, teal);

    let edge: PlacedEdge<'_> = placed.edges().next().expect("the root has children");
    assert_eq!((edge.from, edge.to, edge.label, edge.highlight), (0, 1, Some("edge"), None));
    assert!(edge.start[1] < edge.end[1] && edge.points.is_empty());
    assert!(edge.stroke.is_some() && edge.label_bounds.is_some());
    assert_eq!(edge.tips.to_string(), "-");

    let link: PlacedLink<'_> = placed.links().next().expect("the options have a link");
    assert_eq!((link.from, link.to, link.label, link.stroke), (1, 2, Some("link"), red));
    assert!(link.points.len() >= 2 && link.label_bounds.is_some());
    let Tips { at_start, at_end, .. } = link.tips;
    assert_eq!((at_start, at_end), (false, true));
    Ok(())
}

fn roles_and_shapes() -> Result<()> {
    let mut options = Options::default();
    options.from = Some(Notation::Forest);
    let source = "[a, ellipse [b, draw, rounded corners [c, triangle]] [d, dot [e, plain]]]";
    let figure = Figure::parse(FigureKind::Tree, source, &options)?;
    let nodes: Vec<_> = figure.placed()?.nodes().map(|node| (node.role, node.shape)).collect();
    let expected = [
        (None, NodeShape::Ellipse),
        (Some(ChildRole::Type), NodeShape::Rounded),
        (Some(ChildRole::Only), NodeShape::Triangle),
        (Some(ChildRole::Order), NodeShape::Dot),
        (Some(ChildRole::Only), NodeShape::Plain),
    ];
    assert_eq!(nodes, expected);
    Ok(())
}

fn tidy_layout() -> Result<()> {
    let mut layout = TidyLayout::default();
    layout.gap = 4.0_f64;
    layout.level_gap = 20.0_f64;
    layout.direction = Direction::Down;
    let children = |node: &u8| if *node == 1 { vec![2, 3] } else { Vec::new() };
    let boxes: Vec<PlacedBox<u8>> = layout.place(1, children, |_| [10.0, 10.0])?;

    let PlacedBox { node, parent, bounds, edge, .. } = boxes[2].clone();
    assert_eq!((node, parent, bounds), (3, Some(0_usize), [14.0, 30.0, 24.0, 40.0]));
    let [start, end]: [[f64; 2]; 2] = edge.expect("a child has an edge");
    assert!(start[1] < end[1]);
    Ok(())
}

fn batches() -> Result<()> {
    let old_name: Trees = Batch::parse(&["(3,64)"], false)?;
    assert_eq!(old_name.number()?, Number::from(117_u8));
    assert_eq!(Batch::parse(&["996"], false)?.pair()?, (4_u8.into(), 275_u16.into()));

    let mut options = Options::default();
    options.from = Some(Notation::Bst);
    let batch = Batch::reading_as(&options).with_all(&["2,1,3"])?;
    assert!(!format!("{batch:?}").is_empty());
    assert_eq!(newick(&batch.figure(FigureKind::Tree, &options)?)?, "(1,3)2;\n");

    let run: Interrupt = Run::with_threads(2);
    let three = Batch::parse(&["1..3"], false)?;
    run.run(|| three.write(Format::Newick, &Options::default(), std::io::sink()))?;
    assert_eq!(run.progress().done, 3);
    Ok(())
}

fn files() -> Result<()> {
    OutputFile::before_first_temporary(|| {});
    let directory = tempfile::tempdir()?;
    let mut file = OutputFile::new(directory.path().join("new/paper.tex"));
    file.makes_directory = true;
    assert!(!file.is_stream());
    file.write(|out| Ok(out.write_all(br"\documentclass{article}")?))?;

    let figure = Figure::tree(&Tree::from_number(2)?, &Options::default())?;
    let refused = figure.save(Format::Tikz, &file).expect_err("the file is an author's document");
    assert_eq!(refused.kind(), ErrorKind::Protected);
    file.force = true;
    assert!(figure.save(Format::Tikz, &file)?.warnings.is_empty());
    let path: PathBuf = file.path;
    assert_eq!(std::fs::read(path)?, figure.to_bytes(Format::Tikz)?);

    let mut has_exited = false;
    OutputFile::remove_temporaries(|| has_exited = true);
    assert!(has_exited);
    Ok(())
}

fn main() -> Result<()> {
    is_shareable::<(FontFamily, Link, Node<'_>, Notation, OutputFile, Run, StyleKeys, StyleRule)>();
    is_shareable::<(PlacedBox<u8>, PlacedEdge<'_>, PlacedLink<'_>, PlacedNode<'_>, TidyLayout)>();
    is_copied::<(ChildRole, FontFamily, NodeShape, Notation, Spelling, TidyLayout, Tips)>();
    is_serializable::<(PlacedEdge<'_>, PlacedLink<'_>, PlacedNode<'_>, PlacedTree<'_>)>();
    is_serializable::<(ChildRole, NodeShape, Tips)>();
    is_text::<FontFamily>();
    is_text::<Notation>();
    front_ends()?;
    nodes()?;
    placed_tree(&every_option()?)?;
    roles_and_shapes()?;
    tidy_layout()?;
    batches()?;
    files()
}
