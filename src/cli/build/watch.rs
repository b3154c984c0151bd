//! `treeplot build --watch`, which builds again whenever the figure file or one of its inputs changes.
//!
//! It watches the files' directories and not the files, since many editors save by renaming a new file over the old.

use std::collections::HashSet;
use std::io;
use std::path::{self, Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};
use treeplot::{Error, Result};

use super::build;
use super::drawing::Cache;
use crate::cli::args::BuildArgs;
use crate::cli::figure_file::FigureFile;
use crate::cli::{bad_usage, status};

/// One save is several changes, so a build waits until the files have been quiet for this long.
const QUIET_TIME: Duration = Duration::from_millis(25);
/// A file that never stops changing delays a build by no more than this.
const MAX_DELAY: Duration = Duration::from_secs(1);

/// Builds until the process is stopped. It returns only if the files cannot be watched.
pub fn run(args: &BuildArgs) -> Result<ExitCode> {
    if !args.file.is_file() {
        return Err(bad_usage("--watch needs a figure file that can be read again"));
    }
    let mut changes = Changes::new()?;
    let mut cache = Cache::default();
    let mut files = vec![args.file.clone()];
    loop {
        // Each file is watched before it is read, so that no change falls between the two.
        changes.watch(&files)?;
        let outcome = match FigureFile::read(&args.file) {
            Ok(file) => {
                files = file.dependencies();
                changes.watch(&files)?;
                build(&file, args, Some(&mut cache))
            }
            Err(error) => Err(error),
        };
        if let Err(error) = outcome {
            status::error_with_keys(&error);
        }

        // Between builds there is no progress to show.
        status::stop();
        status::note("watching for changes. Press Ctrl-C to stop");
        changes.wait()?;
    }
}

/// The system's reports of changes to some files.
struct Changes {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    directories: HashSet<PathBuf>,
    /// The paths by which the system reports the files.
    files: Vec<PathBuf>,
}

impl Changes {
    fn new() -> Result<Self> {
        let (sender, events) = mpsc::channel();
        let watcher = notify::recommended_watcher(sender).map_err(cannot_watch)?;
        Ok(Self { watcher, events, directories: HashSet::new(), files: Vec::new() })
    }

    /// From now on, only changes to these files count. They need not exist yet.
    fn watch(&mut self, files: &[PathBuf]) -> Result<()> {
        self.files.clear();
        for file in files {
            self.add(&path::absolute(file)?)?;
            // A symbolic link changes when its target does.
            if let Ok(target) = file.canonicalize() {
                self.add(&target)?;
            }
        }
        Ok(())
    }

    /// Watches the nearest directory that exists above an absolute path.
    fn add(&mut self, file: &Path) -> Result<()> {
        for ancestor in file.ancestors().skip(1) {
            let (Ok(directory), Ok(rest)) = (ancestor.canonicalize(), file.strip_prefix(ancestor))
            else {
                continue;
            };
            self.files.push(directory.join(rest));
            if self.directories.insert(directory.clone()) {
                self.watcher
                    .watch(&directory, RecursiveMode::NonRecursive)
                    .map_err(cannot_watch)?;
            }
            break;
        }
        Ok(())
    }

    /// Returns once a file has changed, and has then been quiet for a moment.
    fn wait(&mut self) -> Result<()> {
        loop {
            let event = self.events.recv().map_err(cannot_watch)?;
            if self.is_a_change(event) {
                break;
            }
        }

        let latest_start = Instant::now() + MAX_DELAY;
        let mut start = Instant::now() + QUIET_TIME;
        while let Some(time_left) = start.checked_duration_since(Instant::now())
            && let Ok(event) = self.events.recv_timeout(time_left)
        {
            if self.is_a_change(event) {
                start = latest_start.min(Instant::now() + QUIET_TIME);
            }
        }
        Ok(())
    }

    /// Whether an event may have changed one of the files, or a directory on the way to one.
    fn is_a_change(&mut self, event: notify::Result<Event>) -> bool {
        // After an error, a change may have been missed.
        let Ok(event) = event else { return true };
        if event.kind.is_access() {
            return false;
        }

        for path in &event.paths {
            // A directory that was replaced must be watched anew.
            self.directories.remove(path);
        }
        let leads_to_a_file = |path: &PathBuf| self.files.iter().any(|file| file.starts_with(path));
        event.need_rescan() || event.paths.iter().any(leads_to_a_file)
    }
}

fn cannot_watch(cause: impl std::fmt::Display) -> Error {
    io::Error::other(format!("cannot watch for changes: {cause}")).into()
}
