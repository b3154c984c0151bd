//! Runs lines of `treeplot` commands with no shell, so that most tests need only Rust.
//!
//! It knows POSIX quoting, `|` between commands, and `;` or a new line after each.

use std::io::Write;
use std::process::{Command, Output, Stdio};

fn split_outside_quotes<'a>(text: &'a str, marks: &'a [char]) -> impl Iterator<Item = &'a str> {
    let mut quote = None;
    let is_mark = move |character: char| {
        match quote {
            Some(open) if open == character => quote = None,
            None if "'\"".contains(character) => quote = Some(character),
            _ => {}
        }
        quote.is_none() && marks.contains(&character)
    };
    text.split(is_mark).filter(|part| !part.trim().is_empty())
}

fn feed(mut command: Command, input: Vec<u8>) -> Output {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    // A command may end without reading its input.
    std::thread::spawn(move || stdin.write_all(&input));
    child.wait_with_output().unwrap()
}

/// Stops at the first command that fails.
pub fn run(script: &str, treeplot: impl Fn() -> Command) -> Output {
    let mut all = Output { status: Default::default(), stdout: Vec::new(), stderr: Vec::new() };
    for pipeline in split_outside_quotes(script, &[';', '\n']) {
        let mut piped = Vec::new();
        for line in split_outside_quotes(pipeline, &['|']) {
            let words = shlex::split(line).unwrap();
            let is_plain = |word: &String| !word.starts_with('>') && !word.contains("$(");
            assert!(words[0] == "treeplot" && words.iter().all(is_plain), "`{line}` needs a shell");
            let mut command = treeplot();
            command.args(&words[1..]);
            let output = feed(command, piped);
            (all.status, piped) = (output.status, output.stdout);
            all.stderr.extend(output.stderr);
            if !all.status.success() {
                break;
            }
        }
        all.stdout.extend(piped);
        if !all.status.success() {
            break;
        }
    }
    all
}
