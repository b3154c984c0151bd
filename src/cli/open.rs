//! Opens a file that the command line names, where `-` is standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use treeplot::Result;

use super::bad_usage;

/// A file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    // A file that cannot be read is bad input, not a failure to write.
    let unreadable = |error| bad_usage(format!("cannot read {}: {error}", path.display()));
    Ok(Box::new(File::open(path).map_err(unreadable)?))
}
