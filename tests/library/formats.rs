//! What each format can show.

use treeplot::{Figure, FigureKind, Format, Setting};

use crate::{options, tree, written};

/// A use of each option that changes every figure that takes it.
const USES: &[&str] = &[
    "fields=number,dyck",
    "variant=2",
    "no-numbers",
    "depth=1",
    "fold=root.O",
    "layout=compact",
    "direction=left",
    "step=2",
    "pairs",
    "columns=1",
    "theme=color",
    "theme=dark",
    "width=30cm",
    "height=30cm",
    "max-width=2cm",
    "max-height=2cm",
    "font-size=20pt",
    "background=ivory",
    "caption=x",
    "label=x",
    "edge-labels=a,b",
    "highlight=root",
    "link=root.T->root.O",
    "alt=x",
    "between=->",
    "legend",
    "inline",
    "baseline=top",
    "css=*{fill:red}",
];

/// The bytes are the judge, so the library's own table is not trusted.
#[test]
fn an_option_changes_the_output_or_is_named_in_a_warning() {
    use FigureKind::*;
    for (kind, subject) in
        [(Tree, "70"), (Stages, "27"), (Sheet, "5..6"), (Sieve, "6"), (Table, "1..42")]
    {
        let is_built = |format: &&Format| {
            cfg!(feature = "css") || !matches!(format, Format::Png | Format::Pdf)
        };
        for (&format, setting) in kind
            .formats()
            .iter()
            .filter(is_built)
            .flat_map(|format| USES.iter().map(move |use_| (format, use_)))
        {
            let name = setting.split('=').next().unwrap();
            // A Dyck word never has numbers, a b-file has one field, and JSON's size is that of the picture.
            let is_moot = matches!(
                (format, name),
                (Format::Dyck, "no-numbers") | (Format::Bfile, "fields") | (Format::Json, "legend")
            );
            // A sieve's text is wrapped into the rows that its picture would have.
            let is_moot =
                is_moot || (kind, format) == (Sieve, Format::Text) && name.starts_with("max-");
            if is_moot || !Setting::named(name).unwrap().applies_to(kind) {
                continue;
            }
            let needs = match (format, name) {
                (Format::Bfile, _) => "fields=nodes",
                (_, "legend") => "theme=color",
                _ => "",
            };
            let [(before, _), (after, warnings)] = ["", setting].map(|setting| {
                let options = options(&format!("dpi=30 {needs} {setting}"));
                let (figure, mut bytes) =
                    (Figure::parse(kind, subject, &options).unwrap(), Vec::new());
                let report = match format.holds_one_picture() {
                    true => figure.write_page(0, format, &mut bytes),
                    false => figure.write(format, &mut bytes),
                };
                (bytes, report.unwrap().warnings)
            });
            let is_named = |message: &String| {
                message.starts_with(&format!("{format} cannot show"))
                    && message.contains(&format!("--{name}"))
            };
            assert_eq!(
                before == after,
                warnings.iter().any(is_named),
                "{kind} as {format} with {setting}"
            );
        }
    }
}

#[test]
fn one_warning_lists_all_that_is_left_out() {
    let warnings =
        |settings, format| tree("6", settings).write(format, std::io::sink()).unwrap().warnings;
    assert_eq!(
        warnings("math caption=x max-width=9cm", Format::Newick),
        ["newick cannot show --max-width, --caption or --math"]
    );
    assert!(warnings("background=#ff000080", Format::Eps)[0].contains("mixed with white"));
    assert_eq!(warnings("background=transparent", Format::Eps), [""; 0]);
}

#[test]
fn an_inline_tree_keeps_its_labels_where_it_cannot_be_a_symbol() {
    assert_eq!(written(&tree("(a,b)c;", "names inline"), Format::Newick), "(a,b)c;\n");
    assert_eq!(written(&tree("(,)", "inline variant=2"), Format::Newick), "(1T,1O)2;\n");
}
