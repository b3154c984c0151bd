//! The README and docs/ say only what is so.

use std::fs;
use std::path::PathBuf;

use crate::sandbox::{Sandbox, assert_matches_file, names_in, repository};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.is_file()).chain([repository("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// What stands between each `open` and the next `close`.
fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).map(move |rest| rest.split_once(close).unwrap().0)
}

/// Whether a script does more than run treeplot.
fn needs_tools(script: &str) -> bool {
    script.contains(['|', '>', '$']) || !script.lines().all(|line| line.starts_with("treeplot "))
}

/// Runs each `sh` block that `wanted` picks. `.ci/run` has the `cargo` commands.
fn run_blocks(wanted: impl Fn(&str) -> bool) {
    let mut ran = 0;
    for (_, page) in pages() {
        for script in
            between(&page, "```sh\n", "```").filter(|it| !it.contains("cargo ") && wanted(it))
        {
            let (sandbox, setting) = match needs_tools(script) {
                true => (Sandbox::with_shell(), "export SLURM_ARRAY_TASK_ID=1"),
                false => (Sandbox::new(), ""),
            };
            sandbox.write("numbers.csv", "number,note\n25,square\n27,cube\n");
            let body = between(&page, "```latex\n", "```").next().unwrap_or_default();
            sandbox.write("paper.tex", body);
            sandbox
                .write("house.css", between(&page, "```css\n", "```").next().unwrap_or_default());
            sandbox.write(
                "treeplot.toml",
                between(&page, "```toml\n", "```").next().unwrap_or_default(),
            );
            sandbox.ok(&format!("{setting}\n{script}"));
            ran += 1;
        }
    }
    assert!(ran > 2);
}

#[test]
fn commands_run() {
    run_blocks(|script| !needs_tools(script));
}

#[test]
#[ignore = "needs TeX, Graphviz and GNU parallel"]
fn commands_with_other_tools_run() {
    run_blocks(needs_tools);
}

#[test]
fn transcripts_show_the_real_output() {
    let pages = pages();
    let transcripts: Vec<&str> =
        pages.iter().flat_map(|(_, page)| between(page, "```console\n", "```")).collect();
    assert!(!transcripts.is_empty());
    for exchange in transcripts.iter().flat_map(|transcript| transcript.split("$ ").skip(1)) {
        let (command, output) = exchange.split_once('\n').unwrap();
        assert_eq!(Sandbox::new().ok(command), output);
    }
}

/// A picture's title is the command that draws it. In the gallery, the command stands over it.
#[test]
fn pictures_match_their_commands() {
    let sandbox = Sandbox::new();
    sandbox.ok("treeplot paper -o .");
    let mut shown = Vec::new();
    for (path, page) in pages() {
        let titled = page.lines().filter(|line| line.contains(".svg \""));
        let images = titled.flat_map(|line| between(line, "![", "\")").map(move |it| (line, it)));
        for (line, image) in images {
            let (file, command) = image.split_once("](").unwrap().1.split_once(" \"").unwrap();
            let scratch = Sandbox::new();
            scratch
                .write("house.css", between(&page, "```css\n", "```").next().unwrap_or_default());
            scratch.ok(&format!("{command} -o out/"));
            let picture = scratch.text(&format!("out/{}", scratch.list("out")[0]));
            assert_matches_file(picture.as_bytes(), &path.with_file_name(file));
            let name = file.rsplit('/').next().unwrap();
            if path.ends_with("paper.md") || path.ends_with("recipes.md") {
                assert!(line.contains(&format!("`{command}`")), "{line}");
            }
            if path.ends_with("paper.md") {
                assert_eq!(picture, sandbox.text(name), "`treeplot paper` draws another {name}");
            }
            shown.push(name.to_owned());
        }
    }
    let gallery = fs::read_to_string(repository("docs/gallery.md")).unwrap();
    for (script, name) in
        between(&gallery, "```sh\n", "```").zip(between(&gallery, "](images/", ")"))
    {
        sandbox.ok(&script.replace("\\\n", ""));
        assert_matches_file(&sandbox.bytes(name), &repository("docs/images").join(name));
        shown.push(name.into());
    }
    let manual = fs::read_to_string(repository("docs/figure-files.md")).unwrap();
    sandbox.write("treeplot.toml", between(&manual, "```toml\n", "```").next().unwrap());
    sandbox.ok("treeplot build");
    assert_matches_file(
        &sandbox.bytes("figures/insert.svg"),
        &repository("docs/images/insert.svg"),
    );
    shown.push("insert.svg".into());

    shown.sort();
    shown.dedup();
    assert_eq!(shown, names_in(&repository("docs/images")));
}

#[test]
fn links_lead_somewhere() {
    for (path, page) in pages() {
        for link in between(&page, "](", ")").filter(|link| !link.starts_with("https:")) {
            let file = link.split([' ', '#']).next().unwrap();
            assert!(path.with_file_name(file).exists(), "{}: {link}", path.display());
        }
    }
}
