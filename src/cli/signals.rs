//! Deletes the temporary files that have names when the run is told to stop.

use treeplot::OutputFile;

/// Starts watching only once there is such a file, which on Linux is seldom.
pub fn clean_up_when_stopped() {
    OutputFile::before_first_temporary(watch);
}

/// The run then dies of the signal itself, so that its status is the usual one.
#[cfg(unix)]
fn watch() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::{iterator::Signals, low_level::emulate_default_handler};

    // The thread comes first: without one, the signals must keep their own effect.
    let Ok(mut signals) = Signals::new([0; 0]) else { return };
    let handle = signals.handle();
    let watcher = std::thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            OutputFile::remove_temporaries(|| drop(emulate_default_handler(signal)));
        }
    });
    for signal in [SIGHUP, SIGINT, SIGTERM] {
        if watcher.is_ok() && !is_ignored(signal) {
            // At worst a hidden file is left behind.
            let _ = handle.add_signal(signal);
        }
    }
}

/// `nohup`, and a shell's background jobs, hand down signals to ignore.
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
    // At worst a hidden file is left behind.
    let _ = ctrlc::try_set_handler(|| OutputFile::remove_temporaries(|| std::process::exit(130)));
}
