//! `treeplot build`, which draws every figure of a figure file.
//!
//! A build has four steps. It checks the whole file, `drawing` draws every figure into memory, `claims` makes sure
//! that no two share an output, and then the files that have changed are written. So a mistake in the file leaves all
//! outputs as they were. `watch` repeats the build whenever the file or its inputs change.

mod claims;
mod drawing;
mod watch;

use std::fs;
use std::process::ExitCode;

use treeplot::{Error, Format, Result};

use super::args::{BuildArgs, OutputArgs};
use super::destination::Destination;
use super::figure_file::{FigureFile, Plan, Source};
use super::input::ProtectedFiles;
use super::sink::Draft;
use super::{bad_usage, status};
use claims::Claims;
use drawing::{Cache, Drawn};

/// A figure that has passed every check that needs no drawing.
struct Job {
    plan: Plan,
    /// One for each of the plan's outputs.
    destinations: Vec<(Destination, Format)>,
}

/// What a build has done.
#[derive(Default)]
struct Summary {
    written_files: usize,
    unchanged_files: usize,
    failed_figures: usize,
}

/// Runs the subcommand. The status is 1 if some figure failed.
pub fn run(args: &BuildArgs) -> Result<ExitCode> {
    if !args.file.exists() && args.file.as_os_str() != "-" {
        let problem = format!("there is no figure file {}", args.file.display());
        return Err(
            bad_usage(problem).with_advice("`treeplot build --help` shows how to write one")
        );
    }
    if args.watch {
        return watch::run(args);
    }

    let no_cache = None;
    let summary = FigureFile::read(&args.file).and_then(|file| build(&file, args, no_cache));
    match summary {
        Ok(Summary { failed_figures: 0, .. }) => Ok(ExitCode::SUCCESS),
        Ok(_) => Ok(ExitCode::FAILURE),
        Err(error) => {
            status::error_with_keys(&error);
            Ok(super::exit_status(&error))
        }
    }
}

/// Builds all figures, and prints their warnings, their errors and a summary. Fails only if nothing was written.
fn build(file: &FigureFile, args: &BuildArgs, cache: Option<&mut Cache>) -> Result<Summary> {
    let protected = ProtectedFiles::new(&file.dependencies());
    let jobs = checked_jobs(file, &protected, args.force)?;
    status::mark_work_begun();
    let figures = drawing::draw_all(&jobs, args.run.jobs, cache);

    // Only now are the names in a directory, in a pattern and of numbered pages known.
    let mut claims = Claims::new(&file.source);
    for (job, drawn) in jobs.iter().zip(&figures) {
        for Draft { file: output, .. } in &drawn.drafts {
            claims.claim(&output.path, &job.plan.header)?;
            let outcome = protected.clone().unless_forced(output.force).check(output);
            outcome.map_err(|error| file.source.locate(&job.plan.header, error))?;
        }
    }

    let mut summary = Summary::default();
    for (job, drawn) in jobs.iter().zip(&figures) {
        let write_errors = write_changed(&drawn.drafts, &mut summary);
        report(&file.source, &job.plan, drawn, &write_errors);
        summary.failed_figures += usize::from(!drawn.errors.is_empty() || !write_errors.is_empty());
    }
    status::note(&summary.in_words());
    Ok(summary)
}

/// Checks the whole file, and chooses each output's format. With `force`, any output may replace a user's own work.
fn checked_jobs(file: &FigureFile, protected: &ProtectedFiles, force: bool) -> Result<Vec<Job>> {
    let plans = file.plans()?;
    if plans.is_empty() {
        let problem =
            format!("{} has no figure: start each with [[figure]]", file.source.path.display());
        return Err(bad_usage(problem));
    }

    let mut claims = Claims::new(&file.source);
    let mut jobs = Vec::new();
    for plan in plans {
        let mut destinations = Vec::new();
        for (path, span) in &plan.outputs {
            let args = OutputArgs { output: Some(path.clone()), force: force || plan.force };
            let chosen = Destination::choose(&args, &plan.format, protected, plan.kind);
            let (mut destination, format) =
                chosen.map_err(|error| file.source.locate(span, error))?;
            if let Destination::File(output) = &mut destination {
                output.makes_directory = true;
                claims.claim(path, span)?;
            }
            destinations.push((destination, format));
        }
        jobs.push(Job { plan, destinations });
    }
    Ok(jobs)
}

/// Writes each draft that differs from its file, and returns the errors.
fn write_changed(drafts: &[Draft], summary: &mut Summary) -> Vec<Error> {
    let mut errors = Vec::new();
    for draft in drafts {
        if is_unchanged(draft) {
            summary.unchanged_files += 1;
            continue;
        }
        match super::destination::write_bytes(&draft.file, &draft.bytes) {
            Ok(()) => summary.written_files += 1,
            Err(error) => errors.push(error),
        }
    }
    errors
}

fn is_unchanged(Draft { file, bytes }: &Draft) -> bool {
    let has_same_length =
        |metadata: fs::Metadata| metadata.is_file() && metadata.len() == bytes.len() as u64;
    fs::metadata(&file.path).is_ok_and(has_same_length)
        && !file.is_stream()
        && fs::read(&file.path).is_ok_and(|old_bytes| old_bytes == *bytes)
}

/// Prints all that there is to say about one figure, with the line on which it starts.
fn report(source: &Source, plan: &Plan, drawn: &Drawn, write_errors: &[Error]) {
    let line = || source.line_of(&plan.header);
    for note in &drawn.notes {
        status::note(&format!("{}: {note}", line()));
    }
    for warning in &drawn.warnings {
        status::warning_with_keys(&line(), warning);
    }
    for error in drawn.errors.iter().chain(write_errors) {
        status::error_with_keys(&error.clone().at(line()));
    }
}

impl Summary {
    /// As in `3 files written, 1 unchanged`.
    fn in_words(&self) -> String {
        let Self { written_files, unchanged_files, failed_figures } = *self;
        let plural = |count: usize| if count == 1 { "" } else { "s" };
        let files = format!(
            "{written_files} file{} written, {unchanged_files} unchanged",
            plural(written_files)
        );
        if failed_figures == 0 {
            return files;
        }
        format!("{files}, {failed_figures} figure{} failed", plural(failed_figures))
    }
}
