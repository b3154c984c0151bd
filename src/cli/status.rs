//! Messages and progress, on standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use treeplot::{Progress, Report, Result};

/// Work that is over sooner shows nothing.
const QUIET_START: Duration = Duration::from_millis(250);
const TICK: Duration = Duration::from_millis(100);
const BATCH: &str = "{bar:28} {human_pos}/{human_len} trees, {eta} left {wide_msg}";
const SINGLE: &str = "{spinner} {elapsed} {wide_msg}";

static HAS_BEGUN: AtomicBool = AtomicBool::new(false);
static DISPLAY: Mutex<Shown> = Mutex::new(Shown::NotYet);

enum Shown {
    NotYet,
    Bar(ProgressBar),
    Stopped,
}

fn with_display<T>(action: impl FnOnce(&mut Shown) -> T) -> T {
    action(&mut DISPLAY.lock().unwrap_or_else(|poisoned| poisoned.into_inner()))
}

/// Shows progress from now on, if standard error is a terminal.
pub fn start() {
    if !io::stderr().is_terminal() {
        return;
    }
    let started = Instant::now();
    // Without a thread there is just no progress bar.
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(QUIET_START);
        while with_display(|shown| tick(shown, started)) {
            thread::sleep(TICK);
        }
    });
}

/// Redraws, and says whether to go on.
fn tick(shown: &mut Shown, started: Instant) -> bool {
    let Progress { trees: total, done, counting, .. } = Progress::now();
    // Until there is something to report, the command may be waiting for typed input.
    if matches!(shown, Shown::NotYet)
        && (HAS_BEGUN.load(Relaxed) || total > 0 || counting.is_some())
    {
        *shown = Shown::Bar(ProgressBar::new(total).with_elapsed(started.elapsed()));
    }
    if let Shown::Bar(bar) = shown {
        if let Ok(style) = ProgressStyle::with_template(if total > 1 { BATCH } else { SINGLE }) {
            bar.set_style(style);
        }
        bar.update(|state| {
            state.set_len(total);
            state.set_pos(done);
        });
        bar.set_message(counting.unwrap_or_default());
        bar.tick();
    }
    !matches!(shown, Shown::Stopped)
}

/// Work on a figure begins.
pub fn begin() {
    HAS_BEGUN.store(true, Relaxed);
}

/// Shows the warnings, and fails if trees were left out.
pub fn report(report: Report) -> Result<()> {
    report.warnings.iter().for_each(|warning| say("warning", warning));
    report.left_out.map_or(Ok(()), Err)
}

/// Quotes the user's text, with nothing that a terminal would obey.
pub fn quote(text: &str) -> String {
    format!("`{}`", text.replace(char::is_control, "\u{fffd}"))
}

/// Clears the progress bar for good.
pub fn stop() {
    if let Shown::Bar(bar) = with_display(|shown| std::mem::replace(shown, Shown::Stopped)) {
        bar.finish_and_clear();
    }
}

/// Writes one message. `level` is error, warning or note.
pub fn say(level: &str, message: &dyn Display) {
    // There is nowhere to report that standard error is closed.
    let write = || drop(writeln!(io::stderr(), "{level}: {message}"));
    with_display(|shown| match shown {
        Shown::Bar(bar) => bar.suspend(write),
        _ => write(),
    });
}
