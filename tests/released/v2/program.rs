//! A program written against the second release. It names every public item that was new in it,
//! and is never edited.

use std::sync::Mutex;

use treeplot::{
    Baseline, Error, ErrorKind, Fields, Figure, FigureKind, Format, Highlight, Interrupt,
    LabeledTree, Layout, Nodes, Options, Progress, Result, Setting, StyleSheet, Tree, Trees,
    limit_threads,
};

fn is_shareable<T: Clone + std::fmt::Debug + Send + Sync + Unpin + 'static>() {}

fn is_comparable<T: Eq + std::str::FromStr<Err = Error>>() {}

fn text(figure: &Figure, format: Format) -> Result<String> {
    Ok(String::from_utf8_lossy(&figure.to_bytes(format)?).into_owned())
}

fn every_option() -> Result<Options> {
    let mut options = Options::default();
    options.fold = vec!["root.T".parse::<Nodes>()?];
    options.layout = Layout::Tidy;
    options.height = Some("6cm".parse()?);
    options.max_width = Some("20cm".parse()?);
    options.max_height = None;
    options.highlight = vec!["path:3=teal".parse::<Highlight>()?];
    options.label = Some(String::from("${factors}$"));
    options.edge_labels = Some([String::from("T"), String::from("O")]);
    (options.legend, options.math, options.inline) = (true, true, false);
    options.baseline = Some(Baseline::Root);
    options.css = Some(".leaf { fill: gold }".parse::<StyleSheet>()?);
    (options.reveal, options.pairs, options.names) = (false, false, false);
    options.step = None::<u64>;
    options.fields = Some(Fields::default());
    options.check()?;
    assert_eq!(options.highlight[0].to_string(), "path:3=#008080");
    assert_eq!(options.fold[0].to_string(), "root.T");
    assert_eq!("number, dyck".parse::<Fields>()?.to_string(), "number,dyck");
    assert!([Layout::Auto, Layout::Compact].iter().all(|it| Layout::ALL.contains(it)));
    let baselines = [Baseline::Center, Baseline::Top, Baseline::Bottom].map(Baseline::name);
    assert_eq!(baselines, ["center", "top", "bottom"]);
    Ok(options)
}

fn settings() -> Result<()> {
    let theme: &'static Setting = Setting::named("theme")?;
    assert!(theme.choices().contains(&"paper") && theme.applies_to(FigureKind::Sieve));
    assert!(theme.value_name().is_some() && !theme.help().is_empty() && !theme.repeats());
    assert!(Setting::all().iter().any(|it| it.name() == "css" && it.names_a_file()));
    let mut options = Options::default();
    options.set("max_width", "8cm")?;
    options.set_from_file("css", ".edge { stroke: red }".as_bytes())?;
    assert!(options.max_width.is_some() && options.css.is_some());

    assert_eq!(FigureKind::Tree.format_for(Format::Latex)?, Format::Tikz);
    assert!(FigureKind::Table.formats().contains(&Format::Bfile));
    assert_eq!(FigureKind::Stages.to_string(), "stages");
    assert!(Format::Eps.holds_one_picture() && Format::Newick.extensions()[0] == "nwk");
    let error = Error::new(ErrorKind::Input, "no").at("line 2");
    assert_eq!(error.to_string(), "line 2: no");
    Ok(())
}

fn figures(options: &Options) -> Result<()> {
    let figure = Figure::parse(FigureKind::Tree, "27", options)?;
    assert_eq!((figure.kind(), figure.file_number()), (FigureKind::Tree, Some("27".into())));
    for (format, word) in [
        (Format::Newick, "(2,((1,(1,1)2)3,1)6)27;"),
        (Format::Json, r#""folded":true"#),
        (Format::Json, r##""highlight":"#008080""##),
        (Format::Svg, "highlight-1"),
        (Format::Tikz, "treeplot highlight 1/.try"),
        (Format::Eps, "%!PS-Adobe-3.0 EPSF-3.0"),
        (Format::Art, "┴"),
        (Format::Dyck, "1100110100"),
    ] {
        assert!(text(&figure, format)?.contains(word), "{format}");
    }
    assert!(figure.to_parts()?.contains(r#""steps":"#));

    let mut named = Options::default();
    named.names = true;
    let tree: LabeledTree = "((a)b,(-,c)d)e;".parse()?;
    assert_eq!(text(&Figure::labeled(&tree, &named)?, Format::Newick)?, "((a)b,(-,c)d)e;\n");
    assert_eq!("mirror:dyck:1100".parse::<Tree>()?, Tree::from_number(3)?);

    let plain = Options::default();
    let working = Figure::parse(FigureKind::Explanation, "996", &plain)?;
    assert!(text(&working, Format::Markdown)?.contains("275"));
    let pages = Mutex::new(Vec::new());
    let keep = |page: usize, _: &[u8]| {
        pages.lock().expect("no thread panics").push(page);
        Ok(())
    };
    let report = Figure::table(1_u8, 200_u8, &plain)?.write_each_page(Format::Svg, keep)?;
    assert!(report.left_out.is_none());
    assert_eq!(pages.lock().expect("no thread panics").len(), 2);
    Ok(())
}

fn batches() -> Result<()> {
    let trees = || -> Result<Trees> {
        let mut trees = Trees::default();
        trees.add("1..2")?;
        let notes: Vec<String> = trees.add_list("list", "name,n\nsquare,4\n".as_bytes(), None)?;
        assert_eq!((trees.count(), notes.len()), (3_u64, 0));
        Ok(trees)
    };
    let (plain, mut numbers, mut newick) = (Options::default(), Vec::new(), Vec::new());
    trees()?.for_each_number(|number| {
        numbers.extend(number.and_then(|it| it.to_u64()));
        Ok(())
    })?;
    assert_eq!(numbers, [1, 2, 4]);
    trees()?.write(Format::Newick, &plain, &mut newick)?;
    assert_eq!(newick, b"1;\n(1,1)2;\n((1,1)2,1)4;\n");
    let Progress { trees: total, done, counting, .. } = Progress::now();
    assert_eq!((total, done, counting), (3, 3, None));
    let place = |stem: &str| (stem == "2").then_some(());
    trees()?.write_each(Format::Dyck, &plain, place, |(), bytes| {
        assert_eq!(bytes, b"10\n");
        Ok(())
    })?;
    assert_eq!(trees()?.sheet(&plain)?.kind(), FigureKind::Sheet);
    assert!(text(&trees()?.table(&plain)?, Format::Csv)?.ends_with("4,2,1\n"));
    Trees::with_names().add("(a,b)c;")?;

    let interrupt = Interrupt::default();
    assert_eq!(interrupt.run(|| Tree::from_number(27))?.node_count(), 11);
    interrupt.clone().raise();
    let stopped = interrupt.run(|| Tree::from_number(10_u64.pow(15))).map_err(|it| it.kind());
    assert_eq!(stopped, Err(ErrorKind::Io(std::io::ErrorKind::Interrupted)));
    Ok(())
}

fn main() -> Result<()> {
    is_shareable::<(Baseline, Fields, FigureKind, Highlight, Interrupt, Layout, Nodes)>();
    is_shareable::<(Progress, StyleSheet)>();
    is_comparable::<StyleSheet>();
    is_comparable::<Highlight>();
    limit_threads(2);
    settings()?;
    figures(&every_option()?)?;
    batches()
}
