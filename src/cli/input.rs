//! Gathers the trees that the arguments and input files ask for, and checks them all.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use clap::CommandFactory;

use super::args::{Cli, InputArgs};
use super::status;
use crate::arithmetic::Arithmetic;
use crate::error::{Error, ErrorKind, Result, quote};
use crate::limits;
use crate::number::{Number, grouped};
use crate::parse::{Request, parse_argument, parse_newick, read_list};

/// A checked tree up to this is kept as just its number, which is quick to grow again.
const CHEAP_NUMBER: u64 = 1 << 30;

#[derive(Default)]
pub struct Trees {
    pub requests: Vec<Request>,
    pub origins: Origins,
    pub count: u64,
    /// Keeps what the checks have already worked out.
    pub arithmetic: Arithmetic,
}

/// Where each request was written.
#[derive(Default)]
pub struct Origins {
    /// Each file's name, the index of its first request, and the line of each.
    files: Vec<(String, usize, Vec<u32>)>,
}

impl Origins {
    /// Adds the file and the line to an error about a request, if it came from a file.
    pub fn locate(&self, request: usize, error: Error) -> Error {
        match self.files.iter().rfind(|file| file.1 <= request) {
            Some((name, first, lines)) => {
                error.at(format_args!("{name}: line {}", lines[request - first]))
            }
            None => error,
        }
    }
}

pub fn gather(args: &InputArgs) -> Result<Trees> {
    let mut trees = Trees::default();
    for argument in &args.trees {
        for request in parse_argument(argument).map_err(|error| with_suggestion(argument, error))? {
            trees.add(request).map_err(|error| error.at(quote(argument)))?;
        }
    }
    for path in &args.input {
        let name =
            if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy() };
        let list =
            read_list(&read(path)?, args.column.as_deref()).map_err(|error| error.at(&name))?;
        trees.origins.files.push((name.to_string(), trees.requests.len(), list.lines));
        for request in list.requests {
            let index = trees.requests.len();
            trees.add(request).map_err(|error| trees.origins.locate(index, error))?;
        }
        list.notes.iter().for_each(|note| status::say("note", &format_args!("{name}: {note}")));
    }
    if trees.count == 0 {
        return Err(Error::input(
            "no tree was given: name one, such as 27, or read a list with -i FILE",
        ));
    }
    Ok(trees)
}

impl Trees {
    fn add(&mut self, request: Request) -> Result<()> {
        self.count = self.count.saturating_add(request.count());
        if self.count > limits::BATCH_TREES {
            return Err(Error::too_large(format!(
                "too many trees for one run: the limit is {}. Split the range, or use `treeplot table` \
                 for the pairs alone",
                grouped(limits::BATCH_TREES)
            )));
        }
        let request = self.checked(request)?;
        self.requests.push(request);
        Ok(())
    }

    /// Checks the numbers that a shape gives its parents, and keeps the result.
    fn checked(&mut self, request: Request) -> Result<Request> {
        let mut sketch = match &request {
            Request::Newick(text) => parse_newick(text)?,
            Request::Sketch(sketch) => (**sketch).clone(),
            _ => return Ok(request),
        };
        let is_cheap = |root: &Number| root.to_u64().is_some_and(|n| n <= CHEAP_NUMBER);
        match sketch.check(&mut self.arithmetic).map(|()| sketch.root()) {
            Ok(None) => Ok(request),
            Ok(Some(root)) if is_cheap(root) => Ok(Request::number(root.clone())),
            Ok(Some(_)) => Ok(Request::Sketch(Box::new(sketch))),
            Err(error) if error.kind() == ErrorKind::OutOfReach => {
                Ok(Request::Unreachable(Box::new(error)))
            }
            Err(error) => Err(error),
        }
    }
}

/// Reads a file, or standard input for `-`.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let too_large = || {
        let megabytes = limits::INPUT_BYTES >> 20;
        Error::too_large(format!("{} is too large: the limit is {megabytes} MiB", path.display()))
    };
    // A file that cannot be read is bad input, not a failure to write.
    let unreadable =
        |error: io::Error| Error::input(format!("cannot read {}: {error}", path.display()));
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else if path.metadata().is_ok_and(|file| file.len() > limits::INPUT_BYTES) {
        return Err(too_large());
    } else {
        Box::new(File::open(path).map_err(unreadable)?)
    };
    let mut bytes = Vec::new();
    source.take(limits::INPUT_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > limits::INPUT_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// A word that is no tree may be a mistyped command, or a file.
fn with_suggestion(argument: &str, error: Error) -> Error {
    if argument.len() > 255 || argument.starts_with(['(', '[']) {
        return error;
    }
    let path = Path::new(argument);
    let is_file_name = path.is_file()
        || path
            .extension()
            .is_some_and(|it| it.as_encoded_bytes().iter().all(u8::is_ascii_alphabetic));
    let command = Cli::command();
    let scored =
        command.get_subcommands().map(|it| (strsim::jaro(argument, it.get_name()), it.get_name()));
    let hint = match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        _ if ["pair", "pairs", "type", "types", "order", "orders"].contains(&argument) => {
            "For a number's type and order use `treeplot table`, as in `treeplot table 996`".into()
        }
        _ if ["draw", "tree", "plot", "render", "show"].contains(&argument) => {
            "Drawing needs no command: `treeplot 27 -o 27.svg`".into()
        }
        _ if argument == "sheet" || argument == "gallery" => {
            "Try `treeplot 1..12 --sheet -o sheet.pdf`, or `treeplot 1..12 -o gallery.html`".into()
        }
        Some((_, name)) if name == argument => {
            format!("The command comes first: `treeplot {name} …`")
        }
        _ if is_file_name => "To read a file use -i FILE, and to write one -o FILE".into(),
        Some((score, name)) if score > 0.75 => format!("Did you mean `treeplot {name}`?"),
        _ if argument == "help" => "Try `treeplot --help`".into(),
        _ => return error,
    };
    Error::new(error.kind(), format!("{error}. {hint}"))
}
