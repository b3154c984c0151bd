//! `treeplot build --watch`. The tests wait for its messages, and never for a fixed time.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::sandbox::Sandbox;

/// This only keeps a broken watcher from hanging the tests.
const TIMEOUT: Duration = Duration::from_secs(60);

struct Watcher {
    process: Child,
    lines: Receiver<String>,
}

impl Watcher {
    fn start(sandbox: &Sandbox) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_treeplot"));
        command.args(["build", "--watch"]).current_dir(sandbox.path("")).stderr(Stdio::piped());
        let mut process = command.spawn().unwrap();

        let messages = BufReader::new(process.stderr.take().unwrap());
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            messages.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Self { process, lines }
    }

    /// Waits for the end of a build that says `words`.
    fn expect(&self, words: &str) {
        let mut said = String::new();
        loop {
            let line = self
                .lines
                .recv_timeout(TIMEOUT)
                .unwrap_or_else(|_| panic!("no `{words}` in\n{said}"));
            if line.contains("watching") && said.contains(words) {
                return;
            }
            said += &line;
        }
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

fn save_by_renaming(sandbox: &Sandbox, name: &str, text: &str) {
    sandbox.write("saving", text);
    fs::rename(sandbox.path("saving"), sandbox.path(name)).unwrap();
}

#[test]
fn it_survives_errors_and_editors_that_rename() {
    let figure = |tree: &str| format!("[[figure]]\ntree = {tree}\noutput = 'a.nwk'");
    let sandbox = Sandbox::new();
    sandbox.write("treeplot.toml", figure("oops"));
    let watcher = Watcher::start(&sandbox);
    watcher.expect("line 2");

    for (number, newick) in [("2", "(1,1)2;\n"), ("3", "(1,(1,1)2)3;\n")] {
        save_by_renaming(&sandbox, "treeplot.toml", &figure(number));
        watcher.expect("1 file written");
        assert_eq!(sandbox.text("a.nwk"), newick);
    }

    fs::remove_file(sandbox.path("treeplot.toml")).unwrap();
    watcher.expect("cannot read treeplot.toml");
    sandbox.write("treeplot.toml", figure("1"));
    watcher.expect("1 file written");
    assert_eq!(sandbox.text("a.nwk"), "1;\n");
}

#[test]
fn it_follows_the_files_that_a_figure_reads() {
    let sandbox = Sandbox::new();
    sandbox.write("house.css", ".leaf { fill: gold }");
    sandbox.write(
        "treeplot.toml",
        "[[figure]]\ninput = 'data/list.txt'\noutput = 'a.nwk'\n[[figure]]\ntree = 2\ncss = 'house.css'\noutput = 'b.svg'",
    );
    let watcher = Watcher::start(&sandbox);
    watcher.expect("1 figure failed");

    fs::create_dir(sandbox.path("data")).unwrap();
    for (number, newick) in [("2", "(1,1)2;\n"), ("1", "1;\n")] {
        save_by_renaming(&sandbox, "data/list.txt", number);
        watcher.expect("1 file written, 1 unchanged");
        assert_eq!(sandbox.text("a.nwk"), newick);
    }

    // A figure that has not changed is still written if its output is gone.
    fs::remove_file(sandbox.path("a.nwk")).unwrap();
    save_by_renaming(&sandbox, "house.css", ".leaf { fill: #123456 }");
    while !sandbox.text("b.svg").contains("#123456") {
        watcher.expect("written");
    }
    assert_eq!(sandbox.text("a.nwk"), "1;\n");
}
