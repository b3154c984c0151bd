//! A scratch directory in which commands find the built `treeplot`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub const TREEPLOT: &str = env!("CARGO_BIN_EXE_treeplot");

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Compares with a file in the repository, or rewrites that file if `UPDATE_GOLDEN` is set.
pub fn assert_matches_file(bytes: &[u8], path: &Path) {
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        fs::write(path, bytes).unwrap();
    }
    let same = fs::read(path).is_ok_and(|stored| stored == bytes);
    assert!(
        same,
        "{} is out of date: check the new output, and rerun with UPDATE_GOLDEN=1",
        path.display()
    );
}

/// Sorted, hidden ones included.
pub fn names_in(directory: &Path) -> Vec<String> {
    let entries = fs::read_dir(directory).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

enum Runner {
    /// Only `treeplot` runs, and this is the command that starts it.
    Direct(Vec<String>),
    Shell,
}

pub struct Sandbox {
    directory: tempfile::TempDir,
    runner: Runner,
}

impl Sandbox {
    pub fn new() -> Self {
        Self::running(vec![TREEPLOT.into()])
    }

    /// A sandbox in which `treeplot` stands for `command`.
    pub fn running(command: Vec<String>) -> Self {
        Self { directory: tempfile::tempdir().unwrap(), runner: Runner::Direct(command) }
    }

    /// A sandbox whose scripts go to `sh`. A test that uses one is marked as ignored.
    pub fn with_shell() -> Self {
        Self { runner: Runner::Shell, ..Self::new() }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    /// Copies in all that a directory of the repository holds.
    pub fn copy_in(&self, directory: &str) {
        let mut pending = vec![(repository(directory), self.path(""))];
        while let Some((from, to)) = pending.pop() {
            if from.is_file() {
                fs::write(to, fs::read(from).unwrap()).unwrap();
                continue;
            }
            fs::create_dir_all(&to).unwrap();
            let entries = fs::read_dir(from).unwrap().map(Result::unwrap);
            pending.extend(entries.map(|entry| (entry.path(), to.join(entry.file_name()))));
        }
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8_lossy(&self.bytes(name)).into_owned()
    }

    pub fn list(&self, directory: &str) -> Vec<String> {
        names_in(&self.path(directory))
    }

    pub fn run(&self, script: &str) -> Output {
        let Runner::Direct(words) = &self.runner else { return self.run_in_shell(script) };
        crate::pipeline::run(script, || {
            let mut command = Command::new(&words[0]);
            command.args(&words[1..]).current_dir(self.path(""));
            command
        })
    }

    /// The first line that `treeplot` writes, and how it ends when nobody reads the rest.
    pub fn first_line(&self, arguments: &str) -> (String, Output) {
        let mut command = Command::new(TREEPLOT);
        command.args(arguments.split(' ')).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.current_dir(self.path("")).spawn().unwrap();
        let line = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        (line, child.wait_with_output().unwrap())
    }

    fn run_in_shell(&self, script: &str) -> Output {
        let path = format!(
            "{}:{}",
            Path::new(TREEPLOT).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        let mut shell = Command::new("sh");
        shell
            .args(["-ec", script])
            .current_dir(self.path(""))
            .env("PATH", path)
            .stdin(Stdio::null());
        shell.output().unwrap()
    }

    /// The standard output and standard error of a script that must succeed.
    pub fn both(&self, script: &str) -> (String, String) {
        let output = self.run(script);
        let [out, err] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(output.status.success(), "{script}\n{err}\n{out}");
        (out, err)
    }

    pub fn ok(&self, script: &str) -> String {
        self.both(script).0
    }

    /// Runs a script that must fail with this status and these words, and write nothing.
    pub fn refuses(&self, script: &str, status: i32, words: &[&str]) {
        let before = self.list("");
        let output = self.run(script);
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{script}\n{message}");
        assert!(
            words.iter().all(|word| message.contains(word)),
            "{script}\nwanted {words:?} in\n{message}"
        );
        assert!(output.stdout.is_empty(), "{script} wrote to standard output");
        assert_eq!(self.list(""), before, "{script} left files");
    }

    /// Compiles `name.tex`, and returns the log.
    pub fn latex(&self, engine: &str, name: &str) -> String {
        self.ok(&format!("{engine} -interaction=nonstopmode -halt-on-error {name}.tex"));
        self.text(&format!("{name}.log"))
    }

    /// The text of a PDF, with each run of spaces as one.
    pub fn pdf_text(&self, name: &str) -> String {
        let text = self.ok(&format!("pdftotext -layout {name} -"));
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The first number on one line of `pdfinfo`.
    pub fn pdf_info(&self, name: &str, field: &str) -> f64 {
        let info = self.ok(&format!("pdfinfo {name}"));
        let line = info.lines().find_map(|line| line.strip_prefix(field)).unwrap();
        line.split_whitespace().find_map(|word| word.parse().ok()).unwrap()
    }
}
