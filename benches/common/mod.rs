//! Times whole processes, and reads their peak memory from GNU time.
#![allow(dead_code, reason = "each benchmark uses some")]

use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::Instant;

/// The command that is timed: the one at the absolute path in `BENCH_TREEPLOT`, or else the one just built.
pub static TREEPLOT: LazyLock<String> = LazyLock::new(|| {
    std::env::var("BENCH_TREEPLOT").unwrap_or_else(|_| env!("CARGO_BIN_EXE_treeplot").into())
});

/// A command line. Its words are split at spaces outside single quotes, and `treeplot` is [`TREEPLOT`].
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub line: &'a str,
    pub directory: &'a Path,
}

pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

impl Job<'_> {
    fn command(self, wrapper: &[&str]) -> Command {
        let parts = self.line.split('\'').zip([false, true].into_iter().cycle());
        let words =
            parts.flat_map(
                |(part, is_quoted)| {
                    if is_quoted { vec![part] } else { part.split_whitespace().collect() }
                },
            );
        let words = words.map(|word| if word == "treeplot" { &TREEPLOT } else { word });
        let words: Vec<&str> = wrapper.iter().copied().chain(words).collect();
        let mut command = Command::new(words[0]);
        // Cargo's library path would make every process search several more directories.
        command.args(&words[1..]).current_dir(self.directory).env_remove("LD_LIBRARY_PATH");
        command
    }

    fn run(self, mut command: Command) -> std::process::Output {
        let output =
            command.output().unwrap_or_else(|error| panic!("cannot run `{}`: {error}", self.line));
        assert!(
            output.status.success(),
            "`{}` failed: {}",
            self.line,
            String::from_utf8_lossy(&output.stderr)
        );
        output
    }

    pub fn output(self) -> Vec<u8> {
        self.run(self.command(&[])).stdout
    }

    pub fn text(self) -> String {
        String::from_utf8_lossy(&self.output()).trim().to_owned()
    }

    pub fn seconds(self) -> f64 {
        let mut command = self.command(&[]);
        command.stdout(Stdio::null()).stderr(Stdio::piped());
        let start = Instant::now();
        self.run(command);
        start.elapsed().as_secs_f64()
    }

    /// One run. GNU time adds a millisecond, so short jobs take their time from [`Self::seconds`].
    pub fn cost(self) -> Cost {
        let mut command = self.command(&["time", "-f", "%M"]);
        command.stdout(Stdio::null());
        let start = Instant::now();
        let report = self.run(command).stderr;
        let seconds = start.elapsed().as_secs_f64();
        let kilobytes = String::from_utf8_lossy(&report)
            .lines()
            .last()
            .and_then(|line| line.parse::<f64>().ok());
        Cost { seconds, megabytes: kilobytes.expect("GNU time prints the peak memory") / 1024.0 }
    }
}

/// Each job's median time and its peak memory. The jobs take turns, so that noise hits all alike.
pub fn compare<const JOBS: usize>(
    jobs: [Job<'_>; JOBS],
    rounds: usize,
    before_each: impl Fn(),
) -> [Cost; JOBS] {
    let mut times = [const { Vec::new() }; JOBS];
    let megabytes = jobs.map(|job| {
        before_each();
        job.cost().megabytes
    });
    for _ in 0..rounds {
        for (job, times) in jobs.iter().zip(&mut times) {
            before_each();
            times.push(job.seconds());
        }
    }
    std::array::from_fn(|index| {
        times[index].sort_by(f64::total_cmp);
        Cost { seconds: times[index][rounds / 2], megabytes: megabytes[index] }
    })
}

/// The words after `--` on the command line.
pub fn arguments() -> Vec<String> {
    std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect()
}
