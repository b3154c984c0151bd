//! A program written against the first release. It names every public item, and is never edited.

use std::collections::HashSet;

use treeplot::{
    Color, Direction, Error, ErrorKind, Figure, Format, LabeledTree, Length, Number, Options,
    Report, Result, Sieve, TextMode, Theme, Tree, Variant,
};

fn is_shareable<T: Clone + std::fmt::Debug + Send + Sync + Unpin + 'static>() {}

fn survives_a_panic<T: std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}

fn text(figure: &Figure, format: Format) -> Result<String> {
    Ok(String::from_utf8_lossy(&figure.to_bytes(format)?).into_owned())
}

fn numbers() -> Result<()> {
    let number: Number = "2^31-1".parse()?;
    assert_eq!(number.to_u64(), Some(2_147_483_647));
    let sevens = [7_u8.into(), 7_u16.into(), 7_u32.into(), 7_u64.into(), 7_u128.into()];
    let signed = [Number::try_from(7_i32)?, 7_i64.try_into()?, 7_i128.try_into()?];
    let distinct: HashSet<Number> = sevens.into_iter().chain(signed).collect();
    assert_eq!(distinct, HashSet::from([Number::from(&Number::from(7_usize))]));
    assert!(Number::from(7_u8) < number);

    let tree: Tree = "(3,64)".parse()?;
    assert_eq!(tree, Tree::from_number(117)?);
    let (kind, order) = tree.children().expect("117 has children");
    assert_eq!(format!("{} {:?}", kind.number()?, order.number()?), "3 64");
    assert_eq!(Tree::from_number(&number)?.number()?, number);
    assert_eq!(Tree::from_number(27_u64)?.node_count(), 11);
    Ok(())
}

fn errors() {
    let error: Error = Tree::from_number(0).expect_err("zero has no tree");
    assert_eq!(error.kind(), ErrorKind::Input);
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(boxed.to_string().contains("zero"));
    assert_eq!("10^30+57".parse::<Tree>().map_err(|it| it.kind()), Err(ErrorKind::OutOfReach));
    let huge = Figure::sieve(&Sieve::new(u64::MAX), &Options::default());
    assert_eq!(huge.err().map(|it| it.kind()), Some(ErrorKind::TooLarge));
    let io = Error::from(std::io::Error::from(std::io::ErrorKind::NotFound));
    assert_eq!(io.kind(), ErrorKind::Io(std::io::ErrorKind::NotFound));
}

fn every_option() -> Result<Options> {
    let mut options = Options::default();
    options.variant = Variant::Tagged;
    options.numbers = true;
    options.depth = Some(1_usize);
    options.theme = Theme::Paper;
    options.direction = Direction::Right;
    options.width = Some("8cm".parse::<Length>()?);
    options.font_size = Some("9pt".parse()?);
    options.dpi = 72.0_f64;
    options.background = Some("ivory".parse::<Color>()?);
    options.caption = Some(String::from("n = {n}"));
    options.text = TextMode::Live;
    options.standalone = true;
    options.columns = Some(2_usize);
    assert_eq!("1in".parse::<Length>()?.to_points(), 72.0);
    assert_eq!("red".parse::<Color>()?.to_string(), "#FF0000");
    assert_eq!(Ok(Variant::Positional), "1".parse().map_err(drop));
    assert_eq!(TextMode::default(), TextMode::Outlines);
    let themes = [Theme::Circles, Theme::Color, Theme::Dark].map(|it| it.to_string());
    let ways = [Direction::Down, Direction::Up, Direction::Left].map(|it| it.to_string());
    assert_eq!([themes, ways].concat().join(" "), "circles color dark down up left");
    Ok(options)
}

fn figures(options: &Options) -> Result<()> {
    let tree = Tree::from_number(27)?;
    let figure = Figure::tree(&tree, options)?;
    assert_eq!(text(&figure, Format::Newick)?, "(2T,6O)27;\n");
    assert!(figure.to_svg()?.contains(">n = 27</text>"));
    for (format, word) in [
        (Format::Png, "PNG"),
        (Format::Pdf, "%PDF-"),
        (Format::Dot, "n0 -> n1"),
        (Format::Tikz, "(n2) at"),
        (Format::Forest, "\\begin{forest}"),
        (Format::Json, r#""label":"6O","role":"order""#),
        (Format::Text, "├── 2"),
        (Format::Html, "<figure"),
    ] {
        assert!(text(&figure, format)?.contains(word), "{format}");
    }
    let report: Report = figure.write(Format::Svg, std::io::sink())?;
    assert_eq!(report.warnings, Vec::<String>::new());

    let plain = Options::default();
    let sum = LabeledTree::branch("+", LabeledTree::leaf("x"), LabeledTree::leaf(String::new()));
    assert_eq!(text(&Figure::labeled(&sum, &plain)?, Format::Newick)?, "(x,)'+';\n");
    assert!(text(&Figure::stages(&tree, &plain)?, Format::Text)?.contains("(e)"));
    assert!(Figure::sheet(&[tree.clone(), tree], &plain)?.to_svg()?.contains("Sheet of 2"));

    let mut sieve = Sieve::new(30);
    (sieve.cells, sieve.step, sieve.pairs) = (6, Some(2), true);
    assert!(text(&Figure::sieve(&sieve, &plain)?, Format::Text)?.contains("(3, 1)"));

    let table = Figure::table(1_u8, 1080_u32, &plain)?;
    assert_eq!(table.page_count(Format::Svg)?, 9);
    let mut page = Vec::new();
    table.write_page(8, Format::Svg, &mut page)?;
    assert!(String::from_utf8_lossy(&page).contains("Pairs of 961 to 1080"));
    assert!(text(&table, Format::Csv)?.contains("\n996,4,275\n"));
    assert!(text(&table, Format::Markdown)?.contains("| 996 | 4 | 275 |"));
    assert!(text(&table, Format::Latex)?.contains("996 & (4, 275)"));
    Ok(())
}

fn main() -> Result<()> {
    is_shareable::<(Color, Error, Figure, LabeledTree, Length, Number, Options, Report, Tree)>();
    survives_a_panic::<(Error, Figure, LabeledTree, Number, Options, Report, Sieve, Tree)>();
    numbers()?;
    errors();
    figures(&every_option()?)
}
