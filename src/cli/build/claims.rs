//! Makes sure that no file is the output of two figures, however its path is spelled.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use treeplot::Result;

use crate::cli::figure_file::{Source, Span};

/// The outputs so far, each with the part of the figure file that asks for it.
pub struct Claims<'a> {
    source: &'a Source,
    claimants: HashMap<PathBuf, Span>,
}

impl<'a> Claims<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, claimants: HashMap::new() }
    }

    /// Records that `claimant` writes `path`. Fails if something else already does.
    pub fn claim(&mut self, path: &Path, claimant: &Span) -> Result<()> {
        let Some(earlier) = self.claimants.insert(identity(path), claimant.clone()) else {
            return Ok(());
        };
        let line = self.source.line_number(&earlier);
        let problem =
            format!("{} is also an output on line {line}: give each its own name", path.display());
        Err(self.source.error(claimant, problem))
    }
}

/// A path that is the same for every spelling of one file, which need not exist yet.
fn identity(path: &Path) -> PathBuf {
    let mut resolved = Path::new(".").canonicalize().unwrap_or_default();
    for component in path.components() {
        if component == Component::ParentDir {
            resolved.pop();
            continue;
        }
        resolved.push(component);
        if resolved.is_symlink()
            && let Ok(target) = resolved.canonicalize()
        {
            resolved = target;
        }
    }

    // The usual file systems of these two ignore case.
    if cfg!(any(windows, target_os = "macos")) {
        return resolved.to_string_lossy().to_lowercase().into();
    }
    resolved
}
