//! The option `strict`, with which a figure that has a warning is not written.
//!
//! A warning may come from reading a tree, or only from drawing it. In both cases it becomes that tree's error, and the
//! other trees of a batch are still written.

use super::Batch;
use crate::error::Result;
use crate::figure::strict_error;
use crate::options::Options;
use crate::parse::Request;

impl Batch {
    /// With `strict`, replaces each tree that has a warning with an error. Fails if a warning is about the whole input.
    pub(super) fn refuse_warned_trees(&mut self, options: &Options) -> Result<()> {
        if !options.strict {
            return Ok(());
        }
        let warnings = std::mem::take(&mut self.warnings);
        // In reverse, so that a tree's first warning is the one that stays.
        for (warning, request) in
            warnings.iter().zip(std::mem::take(&mut self.warned_requests)).rev()
        {
            let error = strict_error(warning);
            let Some(request) = request else { return Err(error) };
            self.requests[request] = Request::Unreachable(Box::new(error.replacing_a_tree()));
        }
        Ok(())
    }
}
