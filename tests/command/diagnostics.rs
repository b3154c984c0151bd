//! The snippet under an error: the line of the input, with carets under the faulty part.

use crate::sandbox::Sandbox;

/// The standard error of a command that must be refused as bad input.
fn refusal(arguments: &str) -> String {
    let output = Sandbox::new().run(&format!("treeplot {arguments}"));
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2), "{arguments}\n{message}");
    message
}

/// The snippet's line of the input, with the part above the carets in «».
fn marked_line(message: &str) -> String {
    let lines: Vec<&str> = message.lines().collect();
    let is_carets = |line: &&str| line.trim_start().starts_with('|') && line.ends_with('^');
    let index =
        lines.iter().position(is_carets).unwrap_or_else(|| panic!("no carets in\n{message}"));
    let (_, source) = lines[index - 1].split_once("| ").unwrap();
    let (_, carets) = lines[index].split_once("| ").unwrap();

    let mut marked: Vec<char> = source.chars().collect();
    marked.insert(carets.len(), '»');
    marked.insert(carets.find('^').unwrap(), '«');
    marked.into_iter().collect()
}

#[test]
fn an_error_from_clap_has_the_snippet_after_its_first_line() {
    let expected = "\
error: invalid value 'all: bold, rectangel' for '--style <RULE>': `rectangel` is not a key or a colour: \
the nearest key is `rectangle`
  |
1 | all: bold, rectangel
  |            ^^^^^^^^^

For more information, try '--help'.
";
    assert_eq!(refusal("27 --style 'all: bold, rectangel'"), expected);
}

#[test]
fn a_later_error_has_the_snippet_after_its_first_line() {
    let expected = "\
error: `6:red` does not select nodes: a colour follows an equals sign, as in `6=red`
  |
1 | path:6:red
  |      ^^^^^
";
    assert_eq!(refusal("27 --highlight path:6:red"), expected);
}

#[test]
fn the_carets_are_under_the_faulty_part_of_a_value() {
    for (flags, expected) in [
        ("--style", "«leaves»"),
        ("--style", "  all: label=é, fill=«rde», bold"),
        ("--style", "all: bold=«yes»"),
        ("--style", "all: bold, «fill»"),
        ("--style", "all: «red!200»"),
        ("--style", "all: edge={red, «dahsed»}"),
        ("--style", "all: edge={line width=«wide»}"),
        ("--style", r"all: font=\small\«bold»"),
        ("--style", "all: label=above:«{»a{b}"),
        ("--style", "all: content={a}b«}»"),
        ("--style", "all: content=«{level}»"),
        ("--style", "all: content=«a {size}», label=b"),
        ("--math --style", "all: bold, label=«$x»"),
        ("--style", "subtree:«root.X»: bold"),
        ("--link", "«6 to root»: dashed"),
        ("--link", "6 -> root: red, «dahsed»"),
        ("--link", "6 -> root: label=«{»a"),
        ("--link", "«six» -> root"),
        ("--link", "6 -> «root dashed»"),
        ("--math --link", "6 -> root: label=«$x», red"),
        ("--highlight", "path:6=«rde»"),
        ("--highlight", "6=«#ff000080»"),
        ("--highlight", "path:«six»=red"),
        ("--fold", "«root.X»"),
    ] {
        let value = expected.replace(['«', '»'], "");
        assert_eq!(marked_line(&refusal(&format!("27 {flags} '{value}'"))), expected);
    }
}

#[test]
fn only_the_faulty_line_of_a_value_is_shown() {
    let message = refusal("27 --style 'all: bold,\n  fill=rde'");
    assert!(message.contains("\n2 |   fill=rde\n  |        ^^^\n"), "{message}");
}

#[test]
fn a_missing_part_gets_one_caret() {
    let message = refusal("27 --highlight path:");
    assert!(message.contains("\n1 | path:\n  |      ^\n"), "{message}");
}

#[test]
fn a_long_value_is_shortened_around_the_carets() {
    let keys = "bold, ".repeat(100);
    let line = marked_line(&refusal(&format!("27 --style 'all: {keys}nope, {keys}'")));
    assert!(line.starts_with('…') && line.contains("«nope»") && line.ends_with('…'), "{line}");
}

#[test]
fn an_error_without_a_position_is_one_line() {
    assert_eq!(refusal("sieve --columns 0"), "error: a figure needs at least one column\n");
}

#[test]
fn only_the_first_warnings_have_snippets() {
    let sandbox = Sandbox::new();
    sandbox.write("trees.tex", "\\Forest{[a, wobble]}\n".repeat(30));
    let (_, messages) = sandbox.both("treeplot -i trees.tex -f json");
    assert_eq!(messages.matches("warning: ").count(), 30, "{messages}");
    assert_eq!(messages.matches("--> trees.tex:").count(), 10, "{messages}");
}
