//! Deletes half-written output when the process is interrupted, as by Ctrl-C.
//!
//! The library writes each output file as a temporary file first. On Linux that usually has no name, and vanishes
//! with the process. One that has a name must be deleted, so `main` registers a handler here.

use treeplot::OutputFile;

/// Arranges to watch for signals, but only once there is a temporary file with a name.
pub fn clean_up_when_stopped() {
    OutputFile::before_first_temporary(watch);
}

/// Starts a thread that deletes the temporary files on a signal.
/// After the clean-up, the signal takes its default effect, so that the exit status shows it.
#[cfg(unix)]
fn watch() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::{iterator::Signals, low_level::emulate_default_handler};

    // Signals are added only once the thread is running, so that they keep their default effect if it cannot start.
    let no_signals: [libc::c_int; 0] = [];
    let Ok(mut signals) = Signals::new(no_signals) else { return };
    let handle = signals.handle();
    let watcher = std::thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            OutputFile::remove_temporaries(|| drop(emulate_default_handler(signal)));
        }
    });
    if watcher.is_err() {
        return;
    }

    for signal in [SIGHUP, SIGINT, SIGTERM] {
        if !is_ignored(signal) {
            // If this fails, at worst a hidden file is left behind.
            let _ = handle.add_signal(signal);
        }
    }
}

/// Whether the process was started with this signal ignored, as by `nohup` or as a shell's background job.
#[cfg(unix)]
#[expect(unsafe_code, reason = "no safe wrapper reads a signal's action without setting it")]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and a null new action only reads the present one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(windows)]
fn watch() {
    /// The status that Unix shells give a process that Ctrl-C has ended.
    const INTERRUPTED_STATUS: i32 = 130;

    // If this fails, at worst a hidden file is left behind.
    let _ = ctrlc::try_set_handler(|| {
        OutputFile::remove_temporaries(|| std::process::exit(INTERRUPTED_STATUS))
    });
}
