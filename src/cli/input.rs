//! Collects the trees that the arguments and the input files ask for into one [`Batch`], which checks them all
//! before anything is written.
//!
//! It also catches the mistakes that would otherwise draw the wrong trees without a message, and keeps the output
//! from replacing an input file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use treeplot::{Batch, Error, ErrorKind, Notation, Options, OutputFile, Result};

use super::args::InputArgs;
use super::open::open;
use super::sink::Sink;
use super::{bad_usage, hints, status};

/// The trees of the arguments, followed by those of the files. It is an error if there are none.
pub fn gather(args: &InputArgs, options: &Options, sink: Sink<'_>) -> Result<Batch> {
    let mut trees = Batch::reading_as(options);
    add_arguments(&mut trees, &args.trees, options)?;

    for path in &args.input {
        let name =
            if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy() };
        for note in trees.add_list(&name, open(path)?, args.column.as_deref())? {
            sink.note(note);
        }
    }

    if trees.count() == 0 {
        return Err(bad_usage(
            "no tree was given: name one, such as 27, or read a list with -i FILE",
        ));
    }
    Ok(trees)
}

fn add_arguments(trees: &mut Batch, arguments: &[String], options: &Options) -> Result<()> {
    ensure_a_list_is_whole(arguments, options.from)?;
    for argument in arguments {
        if options.names && options.from.is_none() {
            ensure_meant_as_a_name(argument, arguments.len() > 1)?;
        }
        trees.add(argument).map_err(|error| hints::for_argument(argument, error))?;
    }

    // In `27 --caption Figure 3`, the 3 is a valid tree but was probably meant for the caption.
    if let [_, .., last] = arguments
        && let Some(hint) = hints::unquoted_text(last)
    {
        status::note(&format!("took {} for a tree. {hint}", status::quote(last)));
    }
    Ok(())
}

/// Whether the arguments are the items of one list, such as `8, 3, 10`. By itself, each would be a tree of one node.
pub fn is_a_split_list(arguments: &[String], from: Option<Notation>) -> bool {
    // These notations write one tree as a flat list of its nodes.
    let is_a_list = matches!(from, Some(Notation::Levels | Notation::Heap | Notation::Bst));
    let is_one_item = |argument: &String| !argument.trim_matches(',').contains([',', ' ', '[']);
    is_a_list && arguments.len() > 1 && arguments.iter().all(is_one_item)
}

/// Refuses a list that the shell has split at its spaces.
fn ensure_a_list_is_whole(arguments: &[String], from: Option<Notation>) -> Result<()> {
    if !is_a_split_list(arguments, from) {
        return Ok(());
    }
    Err(bad_usage(
        "each argument would be a tree of one node: write the list with commas and no spaces, as in 8,3,10",
    ))
}

/// With `--names`, any word is a tree of one node, so this refuses one that looks like a file, a format or a caption.
/// A format's name is refused only if the command line `has_others`, which means other trees.
fn ensure_meant_as_a_name(argument: &str, has_others: bool) -> Result<()> {
    // Text with the punctuation of a tree, or that is valid even without `--names`, was meant as a tree.
    if argument.contains(['(', ';', '[', '{']) || Batch::default().add(argument).is_ok() {
        return Ok(());
    }

    let hint = if Path::new(argument).is_file() {
        Some("To read that file use -i FILE".into())
    } else if has_others && let Some(hint) = hints::format(argument) {
        Some(hint)
    } else {
        hints::unquoted_text(argument)
    };
    let Some(hint) = hint else { return Ok(()) };
    let problem = format!("{} would be a tree of one node", status::quote(argument));
    Err(bad_usage(problem).with_advice(hint))
}

/// The files that a run reads, which it must not overwrite.
#[derive(Clone, Default)]
pub struct ProtectedFiles {
    canonical_paths: Arc<[PathBuf]>,
}

impl ProtectedFiles {
    pub fn new<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        let files = paths.into_iter().filter(|path| path.as_os_str() != "-" && path.is_file());
        Self { canonical_paths: files.filter_map(|path| path.canonicalize().ok()).collect() }
    }

    /// These files, or with `force`, none.
    pub fn unless_forced(self, force: bool) -> Self {
        if force { Self::default() } else { self }
    }

    /// Fails if `file` is one of the protected files.
    pub fn check(&self, file: &OutputFile) -> Result<()> {
        // The first test saves a system call for each file of a batch.
        let is_protected = !self.canonical_paths.is_empty()
            && file.path.canonicalize().is_ok_and(|path| self.canonical_paths.contains(&path));
        if !is_protected {
            return Ok(());
        }
        let name = file.path.display();
        let message =
            format!("{name} is the input too: write to another file, or replace it with --force");
        Err(Error::new(ErrorKind::Protected, message))
    }
}
