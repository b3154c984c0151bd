//! Everything that the command writes to standard error: errors, warnings, notes and the progress bar.
//!
//! A background thread polls the library's [`Progress`] and redraws the bar. Messages take the same lock as that
//! thread and hide the bar while they are written, so that the two never mix.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use treeplot::{Diagnostic, Error, Progress, Report, Result, Spelling};

use super::snippet;

/// The bar appears only after this long, so that it does not flash up for quick work.
const QUIET_START: Duration = Duration::from_millis(250);
const REDRAW_INTERVAL: Duration = Duration::from_millis(100);
/// indicatif's template for several trees.
const BATCH_TEMPLATE: &str = "{bar:28} {human_pos}/{human_len} trees, {eta} left {wide_msg}";
/// indicatif's template for one figure, whose remaining time is unknown.
const SINGLE_TEMPLATE: &str = "{spinner} {elapsed} {wide_msg}";

/// Only this many warnings show their line of the input, so that a long document does not flood the terminal.
const MAX_SNIPPETS: usize = 10;

/// Whether work on a figure has begun.
static HAS_BEGUN: AtomicBool = AtomicBool::new(false);
static BAR: Mutex<BarState> = Mutex::new(BarState::NotYetShown);

enum BarState {
    NotYetShown,
    Shown(ProgressBar),
    Stopped,
}

fn with_bar<T>(action: impl FnOnce(&mut BarState) -> T) -> T {
    action(&mut BAR.lock().unwrap_or_else(PoisonError::into_inner))
}

/// Shows progress from now on, if standard error is a terminal.
pub fn show_progress() {
    if !io::stderr().is_terminal() {
        return;
    }
    let started = Instant::now();
    // Without a thread there is just no progress bar.
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(QUIET_START);
        while with_bar(|state| redraw(state, started)) {
            thread::sleep(REDRAW_INTERVAL);
        }
    });
}

/// Redraws the bar, and returns false once it has been stopped.
fn redraw(state: &mut BarState, started: Instant) -> bool {
    // `counting` describes a long count of primes, if one is running.
    let Progress { trees: total, done, counting, .. } = Progress::now();

    // Until there is something to report, the command may be waiting for typed input.
    let is_working = HAS_BEGUN.load(Relaxed) || total > 0 || counting.is_some();
    if is_working && matches!(state, BarState::NotYetShown) {
        *state = BarState::Shown(ProgressBar::new(total).with_elapsed(started.elapsed()));
    }

    if let BarState::Shown(bar) = state {
        let template = if total > 1 { BATCH_TEMPLATE } else { SINGLE_TEMPLATE };
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style);
        }
        bar.update(|progress| {
            progress.set_len(total);
            progress.set_pos(done);
        });
        bar.set_message(counting.unwrap_or_default());
        bar.tick();
    }
    !matches!(state, BarState::Stopped)
}

/// Records that work on a figure has begun, so that the bar may appear before the library reports any progress.
pub fn mark_work_begun() {
    HAS_BEGUN.store(true, Relaxed);
}

/// Clears the progress bar permanently.
pub fn stop() {
    if let BarState::Shown(bar) = with_bar(|state| std::mem::replace(state, BarState::Stopped)) {
        bar.finish_and_clear();
    }
}

/// Prints the warnings, and fails if some trees could not be drawn and were left out.
pub fn report(report: Report) -> Result<()> {
    for (index, diagnostic) in report.diagnostics().iter().enumerate() {
        if index < MAX_SNIPPETS {
            warning(diagnostic);
        } else {
            plain_warning(&diagnostic.to_string());
        }
    }
    report.left_out.map_or(Ok(()), Err)
}

/// Prints an error, and its line of the input if it has one.
pub fn error(error: &Error) {
    print_error(&error.to_string(), error.diagnostic());
}

/// Like [`error`], but names options as the keys of a figure file.
pub fn error_with_keys(error: &Error) {
    print_error(&Spelling::Toml.format(error.diagnostic()), error.diagnostic());
}

fn print_error(message: &str, diagnostic: &Diagnostic) {
    // The error for several trees has a line for each.
    let lines: Vec<String> = message.lines().map(|line| format!("error: {line}")).collect();
    print(&snippet::append_to(&lines.join("\n"), diagnostic));
}

/// Prints a warning about the figure at `place` in a figure file, and names options as that file's keys.
pub fn warning_with_keys(place: &str, diagnostic: &Diagnostic) {
    let message = format!("warning: {place}: {}", Spelling::Toml.format(diagnostic));
    print(&snippet::append_to(&message, diagnostic));
}

/// Prints a warning from the library, and its line of the input if it has one.
pub fn warning(diagnostic: &Diagnostic) {
    print(&snippet::append_to(&format!("warning: {diagnostic}"), diagnostic));
}

/// Prints a warning without a line of the input.
pub fn plain_warning(message: &str) {
    print(&format!("warning: {message}"));
}

/// Prints something that the user should know, but that is not a problem.
pub fn note(message: &str) {
    print(&format!("note: {message}"));
}

fn print(text: &str) {
    // There is nowhere to report that standard error is closed.
    let write = || drop(writeln!(io::stderr(), "{text}"));
    with_bar(|state| match state {
        BarState::Shown(bar) => bar.suspend(write),
        BarState::NotYetShown | BarState::Stopped => write(),
    });
}

/// Quotes the user's text, with nothing that a terminal would obey.
pub fn quote(text: &str) -> String {
    format!("`{}`", text.replace(char::is_control, "\u{fffd}"))
}
