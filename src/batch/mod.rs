//! Many trees at once: gathered and checked first, then drawn on all threads in bounded memory.
//!
//! This file gathers them. [`Batch`] passes each argument or file to `parse`, checks the requests that come back, and
//! completes the positions of all errors and warnings about the input. `write.rs` and `run.rs` then draw the trees.
//!
//! A *request* is one item of the input, such as a tree or a range of numbers. A *tree of names* is an author's own,
//! whose labels are text. Any other tree stands for a number, and may be *out of reach*: too large to compute.

mod failures;
mod progress;
mod run;
mod strict;
mod text;
mod write;

use std::fmt;
use std::io::Read;

pub use progress::Progress;

use crate::arithmetic::Arithmetic;
use crate::diagnostic::Diagnostic;
use crate::error::{Error, ErrorKind, Result, quote};
use crate::limits;
use crate::number::{Number, grouped};
use crate::options::Options;
use crate::parse::{Excerpts, List, Reading, Request};
use crate::text::decode::decode;
use crate::tree::PartialTree;
use failures::Origins;

/// A checked tree whose number is at most this is kept as just that number, which is quick to expand again.
const MAX_CHEAP_NUMBER: u64 = 1 << 30;
/// An error that has no position of its own points at this line of its text.
const FIRST_LINE: usize = 1;

/// Any number of trees, from ranges, lists and files. Nearby numbers share their arithmetic.
///
/// A tree that is out of reach, too large, or unreadable in its document does not stop the rest, and the
/// [`Report`](crate::Report) lists it.
///
/// ```
/// use treeplot::{Batch, Format, Options};
///
/// let mut trees = Batch::default();
/// trees.add("1..2")?;
/// trees.add_list("list.csv", "name,n\nsquare,4\n".as_bytes(), None)?;
/// let mut newick = Vec::new();
/// trees.write(Format::Newick, &Options::default(), &mut newick)?;
/// assert_eq!(newick, b"1;\n(1,1)2;\n((1,1)2,1)4;\n");
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Default)]
pub struct Batch {
    requests: Vec<Request>,
    origins: Origins,
    /// The number of trees. One request may stand for many.
    count: u64,
    /// How text is read: whether labels are names, and in which notation.
    reading: Reading,
    /// Warnings from reading the input, such as about a part of it that is not drawn. Every report includes them.
    warnings: Vec<Diagnostic>,
    /// For each warning, the index of the request that it is about, or `None` if it is about a whole text.
    warned_requests: Vec<Option<usize>>,
    /// The error about the first tree of names in which a parent lacks two children. It is made while the tree's text
    /// is at hand, but raised only if the trees are to be numbered.
    not_full_error: Option<Error>,
    /// Keeps what the checks have already worked out.
    arithmetic: Arithmetic,
}

/// The earlier name of [`Batch`].
pub type Trees = Batch;

impl fmt::Debug for Batch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Batch").field("count", &self.count).finish_non_exhaustive()
    }
}

impl Batch {
    /// An empty batch that reads labels as names rather than numbers, in any [notation](crate::Notation).
    pub fn with_names() -> Self {
        Self { reading: Reading { has_names: true, ..Reading::default() }, ..Self::default() }
    }

    /// An empty batch that reads its input as the options' `names`, `from` and `preamble` say.
    pub fn reading_as(options: &Options) -> Self {
        Self {
            reading: Reading {
                has_names: options.has_names(),
                notation: options.from,
                preambles: options.preamble.clone(),
            },
            ..Self::default()
        }
    }

    /// These trees, and then those of each of `texts`.
    pub fn with_all(mut self, texts: &[impl AsRef<str>]) -> Result<Self> {
        for text in texts {
            self.add(text.as_ref())?;
        }
        Ok(self)
    }

    /// A copy of `options` in which `names` is on if any tree's source implies it, as LaTeX does.
    fn with_implied_names(&self, options: &Options) -> Options {
        let has_names = |request: &Request| matches!(request, Request::Named(tree) if tree.defaults().is_some());
        Options { names: options.names || self.requests.iter().any(has_names), ..options.clone() }
    }

    /// The trees of each of `texts`, as [`add`](Self::add) takes them. With `names`, Newick's labels are names.
    pub fn parse(texts: &[impl AsRef<str>], names: bool) -> Result<Self> {
        let batch = if names { Self::with_names() } else { Self::default() };
        batch.with_all(texts)
    }

    /// Adds trees, written in any of these ways: a number, a range, a pair, Newick, `leaves:K`,
    /// `dyck:WORD`, `mirror:TREE`, or a list of those with commas between them. LaTeX with a forest or a qtree in it is read too.
    pub fn add(&mut self, text: &str) -> Result<()> {
        let mut excerpts = Excerpts::new(None, text);
        let list =
            self.reading.argument(text).map_err(|error| excerpts.error(error, FIRST_LINE))?;
        self.note_warned_requests(&list);
        for warning in list.warnings {
            self.warnings.push(excerpts.warning(warning));
        }
        for (index, request) in list.requests.into_iter().enumerate() {
            let line = list.lines.get(index).map_or(FIRST_LINE, |&line| line as usize);
            self.push(request, line, &mut excerpts)
                .map_err(|error| excerpts.error(error, line).at(quote(text)))?;
        }
        Ok(())
    }

    /// Adds the trees of a list, a table, Newick or our JSON, in any common encoding. `name` is for
    /// messages, and `column` is a heading or a position from 1.
    ///
    /// Returns notes on what was skipped or chosen on the user's behalf.
    pub fn add_list(
        &mut self,
        name: &str,
        file: impl Read,
        column: Option<&str>,
    ) -> Result<Vec<String>> {
        let text = read_text(name, file)?;
        let mut excerpts = Excerpts::new(Some(name), &text);
        let list = self
            .reading
            .file(name, &text, column)
            .map_err(|error| excerpts.error(error, FIRST_LINE).at(name))?;
        self.note_warned_requests(&list);
        for warning in list.warnings {
            self.warnings.push(excerpts.warning(warning).with_prefix(format!("{name}: ")));
        }

        self.origins.add_file(name, self.requests.len(), list.lines.clone());
        for (request, line) in list.requests.into_iter().zip(list.lines) {
            let index = self.requests.len();
            let line = line as usize;
            let request = match request {
                Request::Unreachable(error) if error.replaces_a_tree() => {
                    Request::Unreachable(Box::new(error.at(name)))
                }
                _ => request,
            };
            self.push(request, line, &mut excerpts)
                .map_err(|error| self.origins.locate(index, excerpts.error(error, line)))?;
        }
        Ok(list.notes.iter().map(|note| format!("{name}: {note}")).collect())
    }

    /// Records what the warnings of `list` are about. Call this before its requests are added.
    fn note_warned_requests(&mut self, list: &List) {
        for index in 0..list.warnings.len() {
            let request =
                list.warned_requests.get(index).map(|request| self.requests.len() + request);
            self.warned_requests.push(request);
        }
    }

    /// How many trees there are.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Refuses a tree of names in which a parent has other than two children, before any is numbered.
    fn check_are_full(&self) -> Result<()> {
        self.not_full_error.clone().map_or(Ok(()), Err)
    }

    /// Checks and stores a request, which was written on `line` of the text that `excerpts` has.
    fn push(&mut self, request: Request, line: usize, excerpts: &mut Excerpts<'_>) -> Result<()> {
        let count = self.count.saturating_add(request.count());
        if count > limits::BATCH_TREES {
            return Err(too_many_trees(count));
        }
        if self.not_full_error.is_none()
            && let Request::Named(tree) = &request
            && let Err(error) = tree.check_is_full()
        {
            let index = self.requests.len();
            self.not_full_error = Some(self.origins.locate(index, excerpts.error(error, line)));
        }

        let request = self.checked(request, line, excerpts)?;
        self.requests.push(request);
        self.count = count;
        Ok(())
    }

    /// Checks that the numbers written on a tree's parents agree with their children, and returns the request to store.
    fn checked(
        &mut self,
        request: Request,
        line: usize,
        excerpts: &mut Excerpts<'_>,
    ) -> Result<Request> {
        let checked = match request {
            Request::Newick { needs_check: true, .. } => {
                // A Newick request has only one tree, which is at offset 0.
                let partial = request.partial_tree(0, &mut self.arithmetic)?;
                self.checked_tree(partial)?
            }
            Request::Tree(partial) => self.checked_tree(*partial)?,
            Request::Pairs(halves) => {
                // A pair (type, order) gives the root's left and right child. Each half may be a range.
                let [types, orders] = *halves;
                let types = self.checked(types, line, excerpts)?;
                let orders = self.checked(orders, line, excerpts)?;
                Request::Pairs(Box::new([types, orders]))
            }
            Request::Mirrored(inner) => {
                Request::Mirrored(Box::new(self.checked(*inner, line, excerpts)?))
            }
            _ => request,
        };
        match checked {
            Request::Unreachable(error) => {
                Ok(Request::Unreachable(Box::new(excerpts.deferred_error(*error, line))))
            }
            _ => Ok(checked),
        }
    }

    /// Checks one tree. If it is out of reach, the request holds that error, so that the other trees are still drawn.
    fn checked_tree(&mut self, mut partial: PartialTree) -> Result<Request> {
        match partial.check(&mut self.arithmetic) {
            Err(error) if error.kind() == ErrorKind::OutOfReach => {
                return Ok(Request::Unreachable(Box::new(error)));
            }
            result => result?,
        }
        let is_cheap = |root: &Number| root.to_u64().is_some_and(|root| root <= MAX_CHEAP_NUMBER);
        match partial.root() {
            Some(root) if is_cheap(root) => Ok(Request::number(root.clone())),
            _ => Ok(Request::Tree(Box::new(partial))),
        }
    }
}

/// Reads and decodes a whole file, unless it is past the size limit.
fn read_text(name: &str, file: impl Read) -> Result<String> {
    let mut bytes = Vec::new();
    // A file that cannot be read is bad input, not a failure to write.
    let unreadable = |error| Error::input(format!("cannot read {name}: {error}"));
    file.take(limits::INPUT_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > limits::INPUT_BYTES {
        let megabytes = limits::INPUT_BYTES >> 20;
        return Err(Error::too_large(format!("{name} is too large: the limit is {megabytes} MiB")));
    }
    decode(&bytes).map_err(|error| error.at(name))
}

/// The error for a batch of `count` trees. `u64::MAX` stands for any count that overflowed.
fn too_many_trees(count: u64) -> Error {
    let count = if count == u64::MAX { "over 10^19".into() } else { grouped(count) };
    let limit = grouped(limits::BATCH_TREES);
    Error::too_large(format!("too many trees for one run: {count}, and the limit is {limit}"))
        .with_hint_sentence("Split the range, or make a table of the pairs alone")
}
