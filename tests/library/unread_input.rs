//! The rule that every reader follows: all of its input is either used or reported.

use fastrand::Rng;
use treeplot::{Batch, Format};

use crate::options;

/// In a test's text, these marks enclose a comment or a part that the manual says is ignored.
const IGNORED_START: char = '⟦';
const IGNORED_END: char = '⟧';

/// A word alone, and with the separators that would make it an item or a line of its own.
const INSERTIONS: [&str; 5] = ["zork", " zork ", ", zork", "\nzork\n", "\n zork: 7\n"];

/// What a user learns from reading some text.
#[derive(Debug, PartialEq)]
struct Outcome {
    /// Has the trees' shapes, labels and styles.
    json: String,
    messages: Vec<String>,
}

fn read(text: &str, settings: &str, is_file: bool) -> treeplot::Result<Outcome> {
    let options = options(settings);
    let mut batch = Batch::reading_as(&options);
    let mut messages = Vec::new();
    if is_file {
        messages = batch.add_list("file", text.as_bytes(), None)?;
    } else {
        batch.add(text)?;
    }
    let mut json = Vec::new();
    let report = batch.write(Format::Json, &options, &mut json)?;
    messages.extend(report.warnings);
    messages.extend(report.left_out.map(|error| error.to_string()));
    Ok(Outcome { json: String::from_utf8(json).unwrap(), messages })
}

/// The text without its marks, and the positions in it that are not in or beside an ignored part.
fn insertion_points(marked: &str) -> (String, Vec<usize>) {
    let mut text = String::new();
    let mut positions = vec![0];
    let mut is_ignored = false;
    for character in marked.chars() {
        if character == IGNORED_START {
            positions.retain(|&position| position < text.len());
            is_ignored = true;
        } else if character == IGNORED_END {
            is_ignored = false;
        } else {
            text.push(character);
            if !is_ignored {
                positions.push(text.len());
            }
        }
    }
    (text, positions)
}

/// Inserts a word at each position of a valid text, and returns the results that read as if it were not there.
fn unnoticed_insertions(marked: &str, settings: &str, is_file: bool) -> Vec<String> {
    let (text, positions) = insertion_points(marked);
    let original = read(&text, settings, is_file).unwrap_or_else(|error| panic!("{text}: {error}"));
    let mut unnoticed = Vec::new();
    for position in positions {
        for insertion in INSERTIONS {
            let changed = format!("{}{insertion}{}", &text[..position], &text[position..]);
            if read(&changed, settings, is_file).is_ok_and(|outcome| outcome == original) {
                unnoticed.push(changed);
            }
        }
    }
    unnoticed
}

struct RandomTree {
    label: String,
    children: Vec<RandomTree>,
}

impl RandomTree {
    /// The root always has children, since a lone word reads the same in several notations.
    fn new(random: &mut Rng, depth: usize) -> Self {
        let child_count = match depth {
            0 => random.usize(1..=3),
            1 => random.usize(0..=2),
            _ => 0,
        };
        let children = (0..child_count).map(|_| Self::new(random, depth + 1)).collect();
        Self { label: random.choice(["a", "NP", "x7", "é"]).unwrap().into(), children }
    }

    /// Writes each node with `write_node`, which gets its label and its written children.
    fn write(&self, write_node: fn(&str, &[String]) -> String) -> String {
        let children: Vec<String> =
            self.children.iter().map(|child| child.write(write_node)).collect();
        write_node(&self.label, &children)
    }
}

fn newick(label: &str, children: &[String]) -> String {
    if children.is_empty() {
        format!("{label}:0.5")
    } else {
        format!("({}){label}⟦[note]⟧", children.join(","))
    }
}

fn penn(label: &str, children: &[String]) -> String {
    if children.is_empty() { label.into() } else { format!("({label} {})", children.join(" ")) }
}

fn forest(label: &str, children: &[String]) -> String {
    format!("[{label}, draw {}]", children.join(" "))
}

fn qtree(label: &str, children: &[String]) -> String {
    if children.is_empty() { label.into() } else { format!("[.{label} {} ]", children.join(" ")) }
}

fn json(label: &str, children: &[String]) -> String {
    if children.is_empty() {
        format!(r#"{{"name": "{label}", ⟦"size": 3⟧}}"#)
    } else {
        format!(r#"{{name: '{label}', children: [{}]}}"#, children.join(", "))
    }
}

/// Random valid inputs, each with the options to read it by. Some are valid only as files.
fn random_inputs(random: &mut Rng) -> Vec<(String, &'static str)> {
    let tree = RandomTree::new(random, 0);
    let mut numbers: Vec<u32> = (1..40).collect();
    random.shuffle(&mut numbers);
    let [first, second, third, fourth] = numbers[..4].try_into().unwrap();
    vec![
        (format!("{};", tree.write(newick)), "names"),
        (format!("⟦# note⟧\nmirror:{};", tree.write(newick)), "from=newick"),
        (format!("( {} )", tree.write(penn)), "from=penn"),
        (format!("⟦```text⟧\n{0}\n{0}\n⟦```⟧", tree.write(penn)), "from=penn"),
        (tree.write(forest), "names"),
        (tree.write(qtree), "from=qtree"),
        (format!("const ⟦data⟧ = {}; ⟦// note⟧", tree.write(json)), "names"),
        (format!("[{0}, {0}]", tree.write(json)), "from=json"),
        (format!("Input: ⟦root⟧ = [{first},{second},null,{third}]"), "names"),
        (format!("[{first}, \"{second}\", {third}]\n[{fourth}]"), "from=heap"),
        (format!("{first} {second} {third} {fourth}"), "from=bst"),
        (format!("{first}, {second}..{}, (1,{third}), mirror:4", second + 1), ""),
        (format!("(2,(1,{first}:0.1)⟦[note]⟧);"), ""),
        (format!("[{first}, {second}, {third}]"), ""),
        ("dyck:1100".into(), ""),
    ]
}

fn random_files(random: &mut Rng) -> Vec<(String, &'static str)> {
    let [first, second, third] = [1..10, 10..20, 20..30].map(|range| random.u32(range));
    let tree = RandomTree::new(random, 0).write(newick);
    vec![
        (format!("{first}\n{second} ⟦# note⟧\n(1,{third});\n"), ""),
        // A word in the header can only name another column, and those are ignored.
        (format!("⟦number,note⟧\n{first},⟦a⟧\n{second},⟦b⟧\n"), ""),
        (format!("key\n{second}\n{first}\n{third}\n"), "from=bst"),
        (format!("{tree};\n{tree};\n"), "names"),
    ]
}

#[test]
fn an_inserted_word_changes_the_tree_or_is_reported() {
    let mut random = Rng::with_seed(24);
    let mut unnoticed = Vec::new();
    for _ in 0..4 {
        for (text, settings) in random_inputs(&mut random) {
            unnoticed.extend(unnoticed_insertions(&text, settings, false));
            unnoticed.extend(unnoticed_insertions(&text, settings, true));
        }
        for (text, settings) in random_files(&mut random) {
            unnoticed.extend(unnoticed_insertions(&text, settings, true));
        }
    }
    assert!(
        unnoticed.is_empty(),
        "{} were not noticed, such as {:#?}",
        unnoticed.len(),
        &unnoticed[..unnoticed.len().min(30)]
    );
}

#[test]
fn a_word_inserted_in_a_comment_is_found_to_be_unnoticed() {
    assert!(!unnoticed_insertions("(a,b)[note]c;", "names", false).is_empty());
}
