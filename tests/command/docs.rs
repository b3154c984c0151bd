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

/// Saves the files that a page shows, under the names that its commands use.
fn write_files_of(page: &str, sandbox: &Sandbox) {
    sandbox.write("numbers.csv", "number,note\n25,square\n27,cube\n");
    for (name, open, close) in [
        ("paper.tex", "```latex\n", "```"),
        ("house.css", "```css\n", "```"),
        ("treeplot.toml", "```toml\n", "```"),
        ("notes.md", "````markdown\n", "````"),
    ] {
        sandbox.write(name, between(page, open, close).next().unwrap_or_default());
    }
}

/// Runs each `sh` block that `wanted` picks. `.ci/run` has the `cargo` commands.
fn run_blocks(wanted: impl Fn(&str) -> bool) {
    let mut ran = 0;
    for (_, page) in pages() {
        for script in between(&page, "```sh\n", "```") {
            if script.contains("cargo ") || !wanted(script) {
                continue;
            }
            let (sandbox, setting) = if needs_tools(script) {
                (Sandbox::with_shell(), "export SLURM_ARRAY_TASK_ID=1")
            } else {
                (Sandbox::new(), "")
            };
            write_files_of(&page, &sandbox);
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
#[ignore = "needs TeX, Graphviz, Pandoc and GNU parallel"]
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

/// The bytes of a picture. Its title is the command that draws it. If it has none, the `sh` block before it is.
fn draw_picture(page: &str, before: &str, name: &str, title: Option<&str>) -> Vec<u8> {
    let sandbox = Sandbox::new();
    write_files_of(page, &sandbox);
    if let Some(command) = title {
        // In a table, a bar has to be escaped.
        sandbox.ok(&format!("{} -o out/", command.replace("\\|", "|")));
        return sandbox.bytes(&format!("out/{}", sandbox.list("out")[0]));
    }
    let script = between(before, "```sh\n", "```").last().unwrap().replace("\\\n", "");
    // This sandbox reads a command from each line, so the lines of a quoted outline need the shell.
    let sandbox = if script.trim_end().contains('\n') { Sandbox::with_shell() } else { sandbox };
    sandbox.ok(&script);
    let in_figures = format!("figures/{name}");
    sandbox.bytes(if sandbox.path(name).exists() { name } else { &in_figures })
}

/// The one picture that TeX draws.
const COMPILED_PAGE: &str = "tutorial-paper.png";

#[test]
#[cfg_attr(windows, ignore = "needs a POSIX shell")]
fn pictures_match_their_commands() {
    let paper = Sandbox::new();
    paper.ok("treeplot paper -o .");
    let mut shown = vec![COMPILED_PAGE.to_owned()];
    for (path, page) in pages() {
        for (position, _) in page.match_indices("![") {
            let (before, image) = page.split_at(position);
            let target = image.split_once("](").unwrap().1;
            let file = target.split([' ', ')']).next().unwrap();
            let name = file.rsplit('/').next().unwrap();
            if name == COMPILED_PAGE {
                continue;
            }

            let title = target[file.len()..]
                .strip_prefix(" \"")
                .map(|rest| rest.split_once("\")").unwrap().0);
            let picture = draw_picture(&page, before, name, title);
            assert_matches_file(&picture, &path.with_file_name(file));
            if path.ends_with("paper.md") {
                assert!(
                    before.lines().last().unwrap().contains(&format!("`{}`", title.unwrap())),
                    "{name}"
                );
                assert_eq!(picture, paper.bytes(name), "`treeplot paper` draws another {name}");
            }
            shown.push(name.to_owned());
        }
    }
    shown.sort();
    shown.dedup();
    assert_eq!(shown, names_in(&repository("docs/images")));
}

#[test]
#[ignore = "needs pdflatex and poppler"]
fn the_tutorial_ends_in_a_compiled_paper() {
    let sandbox = Sandbox::with_shell();
    write_files_of(&fs::read_to_string(repository("docs/tutorial.md")).unwrap(), &sandbox);
    sandbox.ok("treeplot build && pdflatex paper && pdflatex paper");
    let text = sandbox.ok("pdftotext paper.pdf -");
    assert!(
        ["twice in Figure 1.", "the order of 27", "same tree"]
            .iter()
            .all(|words| text.contains(words)),
        "{text}"
    );

    // Each version of poppler draws other pixels, so the picture is renewed but not compared.
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        sandbox.ok("pdftoppm -r 110 -x 190 -y 170 -W 560 -H 350 -png -singlefile paper.pdf page");
        fs::write(repository("docs/images").join(COMPILED_PAGE), sandbox.bytes("page.png"))
            .unwrap();
    }
}

#[test]
fn each_style_key_has_a_row_with_a_picture() {
    let page = fs::read_to_string(repository("docs/styles.md")).unwrap();
    let rows: Vec<&str> =
        page.lines().filter(|line| line.starts_with("| `") && line.contains("![")).collect();
    let table = fs::read_to_string(repository("src/style/keys/table.rs")).unwrap();
    for key in between(&table, " bare(\"", "\"").chain(between(&table, " valued(\"", "\"")) {
        let has_key =
            |row: &&str| row.contains(&format!("`{key}`")) || row.contains(&format!("`{key}="));
        assert!(rows.iter().any(has_key), "{key}");
    }
}

#[test]
fn links_lead_to_a_file_and_a_heading() {
    let anchor_of = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|character: char| !character.is_alphanumeric() && character != '-', "")
    };
    for (path, page) in pages() {
        for link in between(&page, "](", ")").filter(|link| !link.starts_with("https:")) {
            let address = link.split(' ').next().unwrap();
            let (file, anchor) = address.split_once('#').unwrap_or((address, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", path.display());

            if !anchor.is_empty() {
                let text = fs::read_to_string(target).unwrap();
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                assert!(
                    headings.any(|heading| anchor_of(heading) == anchor),
                    "{}: {link}",
                    path.display()
                );
            }
        }
    }
}
