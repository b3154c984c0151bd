//! Draws the figures of a build into memory, on all cores.
//!
//! Each goes through the same functions as on the command line, so it has the same bytes.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::{fs, thread};

use treeplot::{Diagnostic, Error, Figure, FigureKind, Format, Report, Result};

use super::Job;
use crate::cli::destination::Destination;
use crate::cli::draw::TreeJob;
use crate::cli::figure_file::{Content, Plan};
use crate::cli::figures::{self, figure_of_input};
use crate::cli::input::gather;
use crate::cli::sink::{Draft, Drafts, Sink};

/// A helper thread has as much stack as the main thread usually does.
const STACK_BYTES: usize = 8 << 20;
/// An input file that is larger than this is quicker to read once for its figure than to compare as well.
const MAX_COMPARED_BYTES: u64 = 64 << 20;

/// What came of one figure. It may have both files and errors, if only some of its trees or outputs failed.
#[derive(Default)]
pub struct Drawn {
    pub drafts: Vec<Draft>,
    pub notes: Vec<String>,
    pub warnings: Vec<Diagnostic>,
    pub errors: Vec<Error>,
}

/// The figures of the previous build, each under a hash of all that it depends on.
#[derive(Default)]
pub struct Cache(HashMap<u64, Arc<Drawn>>);

/// Draws each job, unless it is in `cache`, on at most `max_threads` threads. The cache then has these figures.
pub fn draw_all(
    jobs: &[Job],
    max_threads: Option<u16>,
    cache: Option<&mut Cache>,
) -> Vec<Arc<Drawn>> {
    let Some(cache) = cache else {
        return map_in_parallel(jobs, max_threads, |job| Arc::new(draw(job)));
    };

    let results = map_in_parallel(jobs, max_threads, |job| {
        let key = cache_key(&job.plan);
        let cached = key.and_then(|key| cache.0.get(&key)).cloned();
        (key, cached.unwrap_or_else(|| Arc::new(draw(job))))
    });
    cache.0.clear();
    let mut figures = Vec::new();
    for (key, drawn) in results {
        // A failure may have a cause that the key does not cover, such as a lack of memory.
        if let Some(key) = key.filter(|_| drawn.errors.is_empty()) {
            cache.0.insert(key, Arc::clone(&drawn));
        }
        figures.push(drawn);
    }
    figures
}

/// A hash of a figure's keys and of the files that it reads, or `None` if it must always be drawn again.
fn cache_key(plan: &Plan) -> Option<u64> {
    if plan.skips_existing {
        return None;
    }
    let mut hasher = DefaultHasher::new();
    plan.entries_as_text.hash(&mut hasher);
    for path in &plan.dependencies {
        let metadata = fs::metadata(path).ok()?;
        if !metadata.is_file() || metadata.len() > MAX_COMPARED_BYTES {
            return None;
        }
        fs::read(path).ok()?.hash(&mut hasher);
    }
    Some(hasher.finish())
}

/// The result of `work` for each job, in order.
///
/// These are threads of their own, since the library's pool is needed for the work within a figure.
fn map_in_parallel<T: Send + Sync>(
    jobs: &[Job],
    max_threads: Option<u16>,
    work: impl Fn(&Job) -> T + Sync,
) -> Vec<T> {
    let results: Vec<OnceLock<T>> = jobs.iter().map(|_| OnceLock::new()).collect();
    let next_index = AtomicUsize::new(0);
    let work_until_done = || {
        loop {
            let index = next_index.fetch_add(1, Relaxed);
            let Some(job) = jobs.get(index) else { return };
            results[index].get_or_init(|| work(job));
        }
    };

    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let thread_count = max_threads.map_or(cores, usize::from).min(jobs.len());
    thread::scope(|scope| {
        for _ in 1..thread_count {
            // If the system refuses a thread, the others do its share.
            let _ =
                thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work_until_done);
        }
        work_until_done();
    });
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}

fn draw(job: &Job) -> Drawn {
    let drafts = Drafts::default();
    let mut drawn = Drawn::default();
    for (destination, format) in &job.destinations {
        match draw_output(&job.plan, destination, *format, Sink::Memory(&drafts)) {
            Ok(report) => drawn.add_report(report),
            Err(error) => drawn.add_error(error),
        }
    }

    (drawn.drafts, drawn.notes) = drafts.finish();
    // A list may have one tree twice, which gives the same file twice.
    drawn.drafts.dedup_by(|later, earlier| {
        later.file.path == earlier.file.path && later.bytes == earlier.bytes
    });
    drawn
}

fn draw_output(
    plan: &Plan,
    destination: &Destination,
    format: Format,
    sink: Sink<'_>,
) -> Result<Report> {
    let Content { input, options } = &plan.content;
    if plan.panels.is_empty() && matches!(plan.kind, FigureKind::Tree | FigureKind::Sheet) {
        let job = TreeJob { kind: plan.kind, options, skips_existing: plan.skips_existing };
        return job.write(gather(input, options, sink)?, destination, format, sink);
    }

    if plan.skips_existing && matches!(destination, Destination::File(file) if file.path.is_file())
    {
        sink.note("skipped 1 file that already exists".into());
        return Ok(Report::default());
    }
    let figure = if plan.panels.is_empty() {
        figure_of_input(plan.kind, input, options, sink)?
    } else {
        figure_of_panels(plan, sink)?
    };
    figures::write(&figure, destination, format, sink)
}

fn figure_of_panels(plan: &Plan, sink: Sink<'_>) -> Result<Figure> {
    let mut panels = Vec::new();
    for (index, Content { input, options }) in plan.panels.iter().enumerate() {
        let panel = figure_of_input(FigureKind::Tree, input, options, sink);
        panels.push(panel.map_err(|error| error.at(format_args!("panel {}", index + 1)))?);
    }
    Figure::from_panels(&panels, &plan.content.options)
}

/// Each output of a figure usually has the same warnings and errors, which are kept only once.
impl Drawn {
    fn add_report(&mut self, report: Report) {
        for warning in report.diagnostics() {
            if !self.warnings.contains(warning) {
                self.warnings.push(warning.clone());
            }
        }
        if let Some(error) = report.left_out {
            self.add_error(error);
        }
    }

    fn add_error(&mut self, error: Error) {
        if !self.errors.iter().any(|known| known.diagnostic() == error.diagnostic()) {
            self.errors.push(error);
        }
    }
}
