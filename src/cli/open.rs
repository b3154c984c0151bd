//! Opens a file that the command line names: a list of trees, a style sheet, or the requests of a LaTeX run.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use treeplot::Result;

use super::bad_usage;

/// Opens a file for reading, or standard input if the path is `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    // A file that cannot be read is bad input, not a failure to write.
    let unreadable = |error| bad_usage(format!("cannot read {}: {error}", path.display()));
    Ok(Box::new(File::open(path).map_err(unreadable)?))
}
