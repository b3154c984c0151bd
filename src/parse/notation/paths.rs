//! Reads a list of paths, one to a line, as the tree of their folders: `src/main.rs`.

use std::collections::HashMap;

use super::preorder::TreeBuilder;
use crate::error::Result;
use crate::parse::found::Found;
use crate::parse::source::fence_length;

/// The name of the root when the paths have no first name in common.
const CURRENT_FOLDER: &str = ".";

/// Reads the one tree in `text`. Names keep the order in which they first appear.
pub fn read(text: &str) -> Result<Vec<Found>> {
    // A backslash can be part of a name, except in the paths of Windows.
    let separator = if text.contains('/') { '/' } else { '\\' };
    let paths = || {
        let lines = (1..).zip(text.lines().map(str::trim));
        lines.filter(|(_, line)| !line.is_empty() && fence_length(line).is_none())
    };
    let Some((first_line, _)) = paths().next() else { return Ok(Vec::new()) };

    let mut top_names = paths().filter_map(|(_, path)| names(path, separator).next());
    let first_name = top_names.next();
    let shared_name = first_name.filter(|&first| top_names.all(|name| name == first));

    let mut builder = TreeBuilder::default();
    let root = builder.add_label(None, shared_name.unwrap_or(CURRENT_FOLDER))?;
    let mut children: HashMap<(usize, &str), usize> = HashMap::new();
    for (line, path) in paths() {
        let mut node = root;
        for name in names(path, separator).skip(usize::from(shared_name.is_some())) {
            node = match children.get(&(node, name)) {
                Some(&child) => child,
                None => {
                    let child =
                        builder.add_label(Some(node), name).map_err(|error| error.at_line(line))?;
                    children.insert((node, name), child);
                    child
                }
            };
        }
    }
    Ok(vec![builder.finish(first_line)])
}

/// The names in a path. The first name of an absolute path is the separator.
fn names(path: &str, separator: char) -> impl Iterator<Item = &str> {
    let root = path.starts_with(separator).then(|| &path[..separator.len_utf8()]);
    let below_root =
        path.split(separator).filter(|name| !name.is_empty() && *name != CURRENT_FOLDER);
    root.into_iter().chain(below_root)
}
