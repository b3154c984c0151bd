//! The `treeplot` command. It reads arguments and files, and writes what the library makes.
//!
//! [`main`] parses the command line with `args`, runs one subcommand, and turns its result into an exit status.
//! The subcommands are in `draw`, `figures`, `build`, `paper`, `latex`, `pandoc` and `manual`. They get their trees from `input`,
//! write through `destination`, and print messages with `status`. All of it uses only the library's public API.

mod args;
mod build;
mod destination;
mod draw;
mod figure_file;
mod figures;
mod flags;
mod help;
mod hints;
mod input;
mod latex;
mod manual;
mod open;
mod pandoc;
mod paper;
mod pattern;
mod signals;
mod sink;
mod snippet;
mod status;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use treeplot::{Error, ErrorKind, FigureKind, Result};

use args::{Cli, Command, RunArgs};

/// The exit status for bad usage or input, as clap also uses it. Any other failure has the status 1.
const BAD_INPUT_STATUS: u8 = 2;

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => return show_usage(error),
    };
    keep_freed_memory();
    signals::clean_up_when_stopped();
    start_threads_and_progress(&cli);

    let outcome = run(cli);
    status::stop();
    let error = match outcome {
        Ok(status) => return status,
        Err(error) => error,
    };

    // A closed pipe is not a failure: a reader such as `head` has all that it wants.
    if error.kind() == ErrorKind::Io(std::io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    status::error(&error);
    exit_status(&error)
}

/// Prints the help or the usage error that clap stopped with.
fn show_usage(error: clap::Error) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let Some(help) = help::short_help(&error, &arguments) else { hints::for_usage(error).exit() };

    // A closed pipe is no reason to fail.
    if error.use_stderr() {
        let _ignored = std::io::stderr().write_all(help.as_bytes());
        return BAD_INPUT_STATUS.into();
    }
    let _ignored = std::io::stdout().write_all(help.as_bytes());
    ExitCode::SUCCESS
}

fn exit_status(error: &Error) -> ExitCode {
    match error.kind() {
        ErrorKind::Input | ErrorKind::TooLarge | ErrorKind::Protected => BAD_INPUT_STATUS.into(),
        _ => ExitCode::FAILURE,
    }
}

/// An error in the command line, or in a file that it names.
fn bad_usage(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Input, message)
}

/// Allocates and frees one large block, after which glibc stops handing smaller ones back to the kernel. That
/// spares the PNG and PDF compressors a few hundred page faults for each file.
fn keep_freed_memory() {
    const LARGE_BLOCK_BYTES: usize = 4 << 20;
    drop(std::hint::black_box(Vec::<u8>::with_capacity(LARGE_BLOCK_BYTES)));
}

/// Applies `--jobs` and `--quiet`, which hold for the whole process.
fn start_threads_and_progress(cli: &Cli) {
    let run = match &cli.command {
        None => &cli.draw.run,
        Some(Command::Number(args)) => &args.run,
        Some(Command::Stages(args)) => &args.figure.run,
        Some(Command::Sieve(args)) => &args.figure.run,
        Some(Command::Table(args)) => &args.figure.run,
        Some(Command::Explain(args)) => &args.figure.run,
        Some(Command::Build(args)) => &args.run,
        Some(Command::Paper(args)) => &args.run,
        Some(_) => &RunArgs::default(),
    };
    if let Some(jobs) = run.jobs {
        treeplot::limit_threads(jobs.into());
    }
    if !run.quiet {
        status::show_progress();
    }
}

fn run(cli: Cli) -> Result<ExitCode> {
    let outcome = match cli.command {
        // A build reports its own errors, so that it can end with its summary.
        Some(Command::Build(args)) => return build::run(&args),
        None => draw::trees(&cli.draw),
        Some(Command::Number(args)) => draw::numbers(&args),
        Some(Command::Stages(args)) => figures::of_trees(FigureKind::Stages, &args),
        Some(Command::Sieve(args)) => figures::sieve(&args),
        Some(Command::Table(args)) => figures::of_trees(FigureKind::Table, &args),
        Some(Command::Explain(args)) => figures::of_trees(FigureKind::Explanation, &args),
        Some(Command::Paper(args)) => paper::write(&args),
        Some(Command::LatexPackage(args)) => latex::package(args),
        Some(Command::LatexCache { requests, request }) => latex::fill_cache(requests, request),
        Some(Command::PandocFilter(args)) => pandoc::filter(args),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man(),
    };
    outcome.map(|()| ExitCode::SUCCESS)
}
