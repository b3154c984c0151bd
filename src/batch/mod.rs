//! Many trees at once: gathered and checked first, then drawn on all threads in flat memory.

mod failures;
mod progress;
mod run;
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
use crate::parse::{Reading, Request};
use failures::Origins;

/// A checked tree up to this is kept as just its number, which is quick to grow again.
const CHEAP_NUMBER: u64 = 1 << 30;

/// Any number of trees, from ranges, lists and files. Neighbours share their arithmetic.
///
/// A tree that is out of reach or too large does not stop the rest, and the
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
    count: u64,
    reading: Reading,
    /// What the trees lack of their sources. Every report has them.
    warnings: Vec<Diagnostic>,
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
    /// No trees yet. In all that is added the labels will be names, in any [notation](crate::Notation).
    pub fn with_names() -> Self {
        Self { reading: Reading { has_names: true, notation: None }, ..Self::default() }
    }

    /// No trees yet. All that is added will be read as the options' `names` and `from` say.
    pub fn reading_as(options: &Options) -> Self {
        Self {
            reading: Reading { has_names: options.has_names(), notation: options.from },
            ..Self::default()
        }
    }

    /// These trees, and then those of each of `texts`.
    pub fn with_all(mut self, texts: &[impl AsRef<str>]) -> Result<Self> {
        texts.iter().try_for_each(|text| self.add(text.as_ref())).map(|()| self)
    }

    /// The options, with names on if a tree has them unasked, as one from LaTeX does.
    fn naming(&self, options: &Options) -> Options {
        let has_names = |request: &Request| matches!(request, Request::Named(tree) if tree.defaults().is_some());
        Options { names: options.names || self.requests.iter().any(has_names), ..options.clone() }
    }

    /// The trees of each of `texts`, as [`add`](Self::add) takes them. With `names`, Newick's labels are names.
    pub fn parse(texts: &[impl AsRef<str>], names: bool) -> Result<Self> {
        if names { Self::with_names() } else { Self::default() }.with_all(texts)
    }

    /// Adds trees in any way to write them: a number, a range, a pair, Newick, `leaves:K`,
    /// `dyck:WORD`, `mirror:TREE`, or a list of those with commas between them. LaTeX with a forest or a qtree in it is read too.
    pub fn add(&mut self, text: &str) -> Result<()> {
        let list = self.reading.argument(text)?;
        self.warnings.extend(list.warnings);
        let mut requests = list.requests.into_iter();
        requests.try_for_each(|request| self.push(request).map_err(|error| error.at(quote(text))))
    }

    /// Adds the trees of a list, a table, Newick or our JSON, in any usual encoding. `name` is for
    /// messages, and `column` is a heading or a position from 1.
    ///
    /// Returns notes on what was skipped or chosen on the user's behalf.
    pub fn add_list(
        &mut self,
        name: &str,
        file: impl Read,
        column: Option<&str>,
    ) -> Result<Vec<String>> {
        let mut bytes = Vec::new();
        // A file that cannot be read is bad input, not a failure to write.
        let unreadable = |error| Error::input(format!("cannot read {name}: {error}"));
        file.take(limits::INPUT_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        if bytes.len() as u64 > limits::INPUT_BYTES {
            let megabytes = limits::INPUT_BYTES >> 20;
            return Err(Error::too_large(format!(
                "{name} is too large: the limit is {megabytes} MiB"
            )));
        }
        let list = self.reading.file(&bytes, column).map_err(|error| error.at(name))?;
        self.warnings.extend(
            list.warnings.into_iter().map(|warning| warning.with_prefix(format!("{name}: "))),
        );
        drop(bytes);
        self.origins.files.push((name.into(), self.requests.len(), list.lines));
        for request in list.requests {
            let index = self.requests.len();
            self.push(request).map_err(|error| self.origins.locate(index, error))?;
        }
        Ok(list.notes.iter().map(|note| format!("{name}: {note}")).collect())
    }

    /// How many trees there are.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Refuses a tree of names in which a parent has one child, before any is numbered.
    fn check_are_full(&self) -> Result<()> {
        self.requests.iter().enumerate().try_for_each(|(index, request)| match request {
            Request::Named(tree) => {
                tree.check_is_full().map_err(|error| self.origins.locate(index, error))
            }
            _ => Ok(()),
        })
    }

    fn push(&mut self, request: Request) -> Result<()> {
        let count = self.count.saturating_add(request.count());
        if count > limits::BATCH_TREES {
            return Err(Error::too_large(format!(
                "too many trees for one run: {}, and the limit is {}. Split the range, or make a table \
                 of the pairs alone",
                if count == u64::MAX { "over 10^19".into() } else { grouped(count) },
                grouped(limits::BATCH_TREES)
            )));
        }
        let request = self.checked(request)?;
        self.requests.push(request);
        self.count = count;
        Ok(())
    }

    /// Checks the numbers that a shape gives its parents, and keeps the result.
    fn checked(&mut self, request: Request) -> Result<Request> {
        let mut partial = match &request {
            Request::Newick(_) | Request::Tree(_) => {
                request.partial_tree(0, &mut self.arithmetic)?
            }
            Request::Pairs(halves) => {
                let [kinds, orders] = *halves.clone();
                return Ok(Request::Pairs(Box::new([self.checked(kinds)?, self.checked(orders)?])));
            }
            Request::Mirrored(inner) => {
                return Ok(Request::Mirrored(Box::new(self.checked(*inner.clone())?)));
            }
            _ => return Ok(request),
        };
        let is_cheap = |root: &Number| root.to_u64().is_some_and(|n| n <= CHEAP_NUMBER);
        match partial.check(&mut self.arithmetic).map(|()| partial.root()) {
            Ok(None) => Ok(request),
            Ok(Some(root)) if is_cheap(root) => Ok(Request::number(root.clone())),
            Ok(Some(_)) => Ok(Request::Tree(Box::new(partial))),
            Err(error) if error.kind() == ErrorKind::OutOfReach => {
                Ok(Request::Unreachable(Box::new(error)))
            }
            Err(error) => Err(error),
        }
    }
}
