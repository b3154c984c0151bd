//! Gathers the trees that the arguments and input files ask for, and checks them all.

use std::path::{Path, PathBuf};

use treeplot::{Batch, Error, ErrorKind, Notation, Options, OutputFile, Result};

use super::args::InputArgs;
use super::flags::Flags;
use super::open::open;
use super::{bad_usage, hints, status};

pub fn gather(args: &InputArgs, options: &Options) -> Result<Batch> {
    ensure_a_list_is_whole(&args.trees, options.from)?;
    let mut trees = Batch::reading_as(options);
    for argument in &args.trees {
        if options.names && options.from.is_none() {
            ensure_meant_as_a_name(argument, args.trees.len() > 1)?;
        }
        trees.add(argument).map_err(|error| hints::for_argument(argument, error))?;
    }
    if let [_, .., last] = &args.trees[..]
        && let Some(hint) = hints::unquoted_text(last)
    {
        status::say("note", &format!("took {} for a tree. {hint}", status::quote(last)));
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

/// The shell parts a list at its spaces, and each item would be a tree of one node.
fn ensure_a_list_is_whole(arguments: &[String], from: Option<Notation>) -> Result<()> {
    let is_a_list = matches!(from, Some(Notation::Levels | Notation::Heap | Notation::Bst));
    let is_one_item = |argument: &String| !argument.trim_matches(',').contains([',', ' ', '[']);
    if !is_a_list || arguments.len() < 2 || !arguments.iter().all(is_one_item) {
        return Ok(());
    }
    Err(bad_usage(
        "each argument would be a tree of one node: write the list with commas and no spaces, as in 8,3,10",
    ))
}

/// With names, any word is a tree of one node, so a slip would be drawn without a message.
fn ensure_meant_as_a_name(argument: &str, has_others: bool) -> Result<()> {
    if argument.contains(['(', ';', '[', '{']) || Batch::default().add(argument).is_ok() {
        return Ok(());
    }
    let file_hint = Path::new(argument).is_file().then(|| "To read that file use -i FILE".into());
    let format_hint = || hints::format(argument).filter(|_| has_others);
    match file_hint.or_else(format_hint).or_else(|| hints::unquoted_text(argument)) {
        Some(hint) => Err(bad_usage(format!(
            "{} would be a tree of one node. {hint}",
            status::quote(argument)
        ))),
        None => Ok(()),
    }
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
