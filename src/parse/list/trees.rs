//! [`List`], the result of reading one argument or one file, which every reader fills and `Batch` receives.

use crate::diagnostic::{Diagnostic, Position, message, option};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::parse::request::Request;
use crate::tree::LabeledTree;

/// The trees of one argument or file, and the messages about them.
#[derive(Default)]
pub struct List {
    pub requests: Vec<Request>,
    /// The line of each request. It is empty for an argument of numbers.
    pub lines: Vec<u32>,
    /// What was skipped or chosen on the user's behalf.
    pub notes: Vec<String>,
    /// What was left out of a tree, or how else its text could be read.
    pub warnings: Vec<Diagnostic>,
    /// For each of the first warnings, the index of the request that it is about. The rest are about the whole text.
    pub warned_requests: Vec<usize>,
    /// The size of the numbers, which short expressions can make huge.
    pub number_bytes: u64,
}

impl List {
    /// Call this when the text was not read as a table.
    pub fn warn_of_unused_column(&mut self, column: Option<&str>) {
        if column.is_some() {
            let message = message!["this is not a table, so ", option::COLUMN, " is ignored"];
            self.warnings.push(Diagnostic::warning(message));
        }
    }

    /// Adds a request that was written on `line`, unless that takes the list past a limit.
    pub fn add(&mut self, request: Request, line: usize) -> Result<()> {
        let too_large =
            |message: String| Error::too_large(message).with_position(Position::whole_line(line));
        if self.requests.len() as u64 >= limits::BATCH_TREES {
            let limit = grouped(limits::BATCH_TREES);
            return Err(too_large(format!("too many trees: the limit is {limit}")));
        }
        if let Request::Numbers { first, .. } = &request {
            self.number_bytes += size_of_val(first.0.as_words()) as u64;
        }
        if self.number_bytes > limits::INPUT_BYTES {
            let megabytes = limits::INPUT_BYTES >> 20;
            return Err(too_large(format!(
                "its numbers are too large: the limit is {megabytes} MiB"
            )));
        }

        self.requests.push(request);
        self.lines.push(line as u32);
        Ok(())
    }

    /// Adds a tree whose labels are names.
    pub fn add_named(&mut self, tree: &LabeledTree, line: usize) -> Result<()> {
        let tree =
            tree.to_input().map_err(|error| error.with_position(Position::whole_line(line)))?;
        self.add(Request::Named(Box::new(tree)), line)
    }
}
