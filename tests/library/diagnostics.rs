//! The positions, hints and options of errors and warnings about trees and lists.

use treeplot::{Batch, Diagnostic, Error, Format, LabeledTree, Number, Severity, Tree};

use crate::options;

fn argument_error(text: &str, settings: &str) -> Error {
    Batch::reading_as(&options(settings)).add(text).unwrap_err()
}

fn file_error(text: &str, settings: &str) -> Error {
    let mut batch = Batch::reading_as(&options(settings));
    let error = batch.add_list("trees.txt", text.as_bytes(), None).unwrap_err();
    assert_eq!(error.diagnostic().position().unwrap().file_name(), Some("trees.txt"));
    error
}

fn file_warnings(text: &str, settings: &str) -> Vec<Diagnostic> {
    let options = options(settings);
    let mut batch = Batch::reading_as(&options);
    batch.add_list("trees.txt", text.as_bytes(), None).unwrap();
    batch.write(Format::Json, &options, std::io::sink()).unwrap().diagnostics().to_vec()
}

/// The line and the column, and then the excerpt with its marked part between `«` and `»`.
fn pointed(diagnostic: &Diagnostic) -> String {
    let position = diagnostic.position().unwrap_or_else(|| panic!("no position: {diagnostic}"));
    let (text, marked) = position.excerpt().unwrap();
    let column = position.column().map_or(String::new(), |column| format!(":{column}"));
    format!(
        "{}{column} {}«{}»{}",
        position.line(),
        &text[..marked.start],
        &text[marked.clone()],
        &text[marked.end..]
    )
}

#[test]
fn an_error_points_into_an_argument_of_numbers() {
    for (text, expected) in [
        ("2^x", "1:3 2^«x»"),
        ("  1, 2, 0", "1:9   1, 2, «0»"),
        ("$2+y$", "1:4 $2+«y»$"),
        ("１２, ３x", "1:6 １２, ３«x»"),
        ("1{,}000+x", "1:9 1{,}000+«x»"),
        ("1,000+x", "1:7 1,000+«x»"),
        ("7, 9..3", "1:4 7, «9..3»"),
        ("1..2z", "1:5 1..2«z»"),
        ("mirror:(1..3, 4q)", "1:16 mirror:(1..3, 4«q»)"),
        ("5, (1,2,3)", "1:8 5, (1,2«,»3)"),
        ("(1,\r\n 2:long)", "2:4  2:«long»)"),
        ("[1, 2, 3?]", "1:9 [1, 2, 3«?»]"),
        ("(1,1)3", "1 «(1,1)3»"),
    ] {
        let error = argument_error(text, "");
        assert_eq!(pointed(error.diagnostic()), expected, "{error}");
        assert_eq!(error.diagnostic().position().unwrap().file_name(), None);
    }
}

#[test]
fn an_error_has_the_same_position_in_an_argument_and_in_a_file() {
    for (settings, text, expected) in [
        ("names", "(a,b);\n(é,(c,d);", "2:1 «(»é,(c,d);"),
        ("names", "(a:far,b);", "1:4 (a:«far»,b);"),
        ("names", "(S (NP I)\n  (VP run)))", "2:12   (VP run))«)»"),
        ("from=levels", "[1, 2,\n [3]]", "2:2  «[»3]]"),
        ("from=heap", "root = [1, null, 2, 3]", "1:8 root = «[»1, null, 2, 3]"),
        ("names", "{\"name\": \"a\"\n \"left\": 1}", "2:2  «\"»left\": 1}"),
        ("from=forest", "[a % remark\n    [b {c]]", "2:8     [b «{»c]]"),
        ("from=qtree", "[.S a ] ]", "1:9 [.S a ] «]»"),
        ("", "text\n\\verb|x| \\Tree [.S a", "2:16 \\verb|x| \\Tree «[».S a"),
        ("", "> \\begin{forest} [a [b]\n> \\end{forest}", "1:18 > \\begin{forest} «[»a [b]"),
    ] {
        for error in [argument_error(text, settings), file_error(text, settings)] {
            assert_eq!(pointed(error.diagnostic()), expected, "{error}");
        }
    }
}

#[test]
fn an_error_points_into_a_file() {
    for (settings, text, expected) in [
        ("", "1\r\n２\r\n３x\r\n", "3:2 ３«x»"),
        ("", "name,n\na,4\nb, \"2^y\"\n", "3:7 b, \"2^«y»\""),
        ("", "name,n\na,4\nb,\n", "3:1 «b,»"),
        ("", "# sizes\nx,y\n1,2\n3,4\n", "3 «1,2»"),
        ("", "[1, 2,\n 3, 0]", "2:5  3, «0»]"),
        ("", "1\n(1,1)3\n", "2 «(1,1)3»"),
        ("", "{\"number\": \"4\"}\n{\"number\": \"5x\"}", "2:14 {\"number\": \"5«x»\"}"),
        ("", "{\"number\": \"4\"}\n{\"é\": 1 2}", "2:9 {\"é\": 1 «2»}"),
        ("names", "My trees\n(a,b);\n(c,d));", "3:6 (c,d)«)»;"),
        ("names", "id,tree\nx,\"(a,b);\"\ny,\"(c,'d);\"\n", "3:7 y,\"(c,«'»d);\""),
    ] {
        let error = file_error(text, settings);
        assert_eq!(pointed(error.diagnostic()), expected, "{error}");
    }
}

#[test]
fn a_parsed_value_has_positions_too() {
    assert_eq!(pointed(" 2*z".parse::<Number>().unwrap_err().diagnostic()), "1:4  2*«z»");
    assert_eq!(pointed("(1,0)".parse::<Tree>().unwrap_err().diagnostic()), "1:4 (1,«0»)");
    assert_eq!(pointed("(a,b".parse::<LabeledTree>().unwrap_err().diagnostic()), "1:1 «(»a,b");
}

#[test]
fn an_error_that_is_raised_after_reading_keeps_its_position() {
    for (settings, text, expected) in
        [("", "# big\n9^9^9\n", "2 «9^9^9»"), ("names", "# small\n(a)b;\n", "2 «(a)b;»")]
    {
        let mut batch = Batch::reading_as(&options(settings));
        batch.add_list("trees.txt", text.as_bytes(), None).unwrap();
        let error = batch.number().unwrap_err();
        assert_eq!(pointed(error.diagnostic()), expected, "{error}");
    }
}

#[test]
fn a_warning_points_into_its_file() {
    for (settings, text, expected) in [
        ("from=levels", "[1, 2]\n  k = 3", "2:3   «k» = 3"),
        ("from=bst", "\n[2, 1, 2]", "2 «[2, 1, 2]»"),
        ("names", "\n(NP the cat)", "2 «(NP the cat)»"),
        ("names", "(S (NP I))\n* note", "2:1 «*» note"),
        ("names", "{\"name\": \"$\\theta$\"}", "1:13 {\"name\": \"$\\«t»heta$\"}"),
        ("", "text\n\\Forest{[a, wobble]}", "2 «\\Forest{[a, wobble]}»"),
    ] {
        let warning = &file_warnings(text, settings)[0];
        assert_eq!(warning.severity(), Severity::Warning);
        assert_eq!(pointed(warning), expected, "{warning}");
        assert_eq!(warning.position().unwrap().file_name(), Some("trees.txt"));
    }
}

#[test]
fn each_of_thousands_of_warnings_has_its_line() {
    let warnings = file_warnings(&"\\Forest{[a, wobble]}\n".repeat(2000), "");
    let lines = warnings.iter().map(|warning| warning.position().unwrap().line());
    assert!(lines.eq(1..=2000));
}

#[test]
fn advice_is_a_hint_and_refers_to_its_options() {
    let cases: [(Error, &str, &[&str]); 5] = [
        (argument_error("9..3", ""), "put the smaller number first", &[]),
        (argument_error("(a,b)", ""), "If the labels are names, use --names", &["names"]),
        (
            argument_error("[a [b]]", ""),
            "It looks like forest's brackets: for that, add --names, or --from forest",
            &["names", "from"],
        ),
        (
            argument_error("[1, null, 2, 3]", "from=heap"),
            "if a null has no children listed, use --from levels",
            &["from"],
        ),
        (
            file_error("x,y\n1,2\n3,4\n", ""),
            "choose one with --column NAME or --column INDEX",
            &["column"],
        ),
    ];
    for (error, hint, options) in cases {
        let diagnostic = error.diagnostic();
        assert_eq!(diagnostic.hints().last().unwrap(), hint);
        assert!(!diagnostic.message().contains(hint) && error.to_string().ends_with(hint));
        assert_eq!(diagnostic.options(), options);
    }
}

#[test]
#[cfg(feature = "png")]
fn an_error_in_drawing_a_tree_has_its_file_and_line() {
    let options = options("width=500cm");
    let mut batch = Batch::reading_as(&options);
    batch.add_list("trees.txt", "\n\n27\n".as_bytes(), None).unwrap();
    let error = batch.write_each(Format::Png, &options, |_| Some(()), |(), _| Ok(())).unwrap_err();
    let position = error.diagnostic().position().unwrap();
    assert_eq!((position.file_name(), position.line()), (Some("trees.txt"), 3));
}
