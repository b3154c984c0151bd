//! Recognises the prefixes `leaves:`, `dyck:` and `mirror:`, for every reader that accepts or refuses one.
//!
//! `leaves:4` asks for every full binary tree with four leaves, `dyck:` gives one tree as a Dyck word, and `mirror:`
//! reverses the children of each node in the tree after it.

const PREFIXES: [&str; 3] = ["leaves:", "dyck:", "mirror:"];

/// The prefix that `text` starts with, in lower case, and the trimmed text after it.
pub fn split_prefix(text: &str) -> Option<(&'static str, &str)> {
    let starts_text = |prefix: &&str| {
        text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
    };
    let prefix = PREFIXES.into_iter().find(starts_text)?;
    Some((prefix, text[prefix.len()..].trim()))
}
