//! Gathers the trees that the arguments and input files ask for, and checks them all.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use treeplot::{Error, ErrorKind, Number, OutputFile, Result, Trees};

use super::args::{Cli, InputArgs};
use super::flags::Flags;
use super::{bad_usage, status};

pub fn gather(args: &InputArgs, names: bool) -> Result<Trees> {
    let mut trees = if names { Trees::with_names() } else { Trees::default() };
    for argument in &args.trees {
        if names
            && !argument.contains(['(', ';'])
            && argument.parse::<Number>().is_err()
            && Path::new(argument).is_file()
        {
            return Err(bad_usage(format!(
                "{} is a file: to read it use -i FILE",
                status::quote(argument)
            )));
        }
        trees.add(argument).map_err(|error| with_suggestion(argument, error))?;
    }
    for path in &args.input {
        let name =
            if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy() };
        let notes = trees.add_list(&name, open(path)?, args.column.as_deref())?;
        notes.iter().for_each(|note| status::say("note", note));
    }
    if trees.count() == 0 {
        return Err(bad_usage(
            "no tree was given: name one, such as 27, or read a list with -i FILE",
        ));
    }
    Ok(trees)
}

/// The files that a run reads, which it must not write over.
pub struct ReadFiles(Vec<PathBuf>);

impl ReadFiles {
    pub fn new<D>(input: &[PathBuf], flags: &Flags<D>, force: bool) -> Self {
        let paths = input.iter().map(PathBuf::as_path).chain(flags.files());
        let files = paths.filter(|&path| !force && path != "-" && path.is_file());
        Self(files.filter_map(|path| path.canonicalize().ok()).collect())
    }

    pub fn ensure_spared(&self, file: &OutputFile) -> Result<()> {
        if self.0.is_empty() || !file.path.canonicalize().is_ok_and(|it| self.0.contains(&it)) {
            return Ok(());
        }
        let name = file.path.display();
        let message =
            format!("{name} is the input too: write to another file, or replace it with --force");
        Err(Error::new(ErrorKind::Protected, message))
    }
}

/// A file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    // A file that cannot be read is bad input, not a failure to write.
    let unreadable = |error| bad_usage(format!("cannot read {}: {error}", path.display()));
    Ok(Box::new(File::open(path).map_err(unreadable)?))
}

/// A word that is no tree may be a mistyped command, or a file.
fn with_suggestion(argument: &str, error: Error) -> Error {
    if error.kind() != ErrorKind::Input || argument.len() > 255 || argument.starts_with(['(', '['])
    {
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
