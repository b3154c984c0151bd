//! Refuses to overwrite an author's LaTeX document, so that a mistyped path cannot destroy a paper.
//!
//! [`super::OutputFile`] calls [`ensure_not_user_document`] before it replaces a file. That reads the
//! start of the file and decides whether it is a LaTeX document. If so, it may be replaced only if
//! treeplot wrote it, which shows in how it begins and ends.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::diagnostic::{message, option};
use crate::error::{Error, ErrorKind, Result};

/// How much is read of a file with a LaTeX extension. A document's preamble is assumed to start within this.
const LATEX_FILE_BYTES: u64 = 1 << 20;
/// How much is read of any other file. It is small, since a batch may replace thousands of pictures.
const OTHER_FILE_BYTES: u64 = 1 << 13;

const LATEX_EXTENSIONS: [&str; 6] = ["tex", "ltx", "latex", "dtx", "rnw", "rtex"];

/// A document has one of these, and so does a chapter that it inputs. No figure that treeplot writes
/// for `\input` has any.
const DOCUMENT_COMMANDS: [&str; 7] = [
    "\\documentclass",
    "\\documentstyle",
    "\\begin{document}",
    "\\chapter",
    "\\section",
    "\\subsection",
    "\\begin{frame}",
];

/// The lines that any release of treeplot writes before the comment that names it.
const GENERATED_PREAMBLE_LINES: [&str; 8] = [
    "\\documentclass[tikz]{standalone}",
    "\\documentclass[multi=treeplotpage]{standalone}",
    "\\usepackage{forest}",
    "\\newenvironment{treeplotpage}{}{}",
    "\\documentclass{article}",
    "\\usepackage[a4paper, margin=18mm]{geometry}",
    "\\begin{document}",
    "\\begin{treeplotpage}%",
];

/// What treeplot writes just before `\end{document}`.
const GENERATED_ENDINGS: [&str; 4] =
    ["\\end{tikzpicture}%", "\\end{treeplotpage}", "\\endgroup", "\\endgroup%"];

/// Fails if the file is a LaTeX document that treeplot did not write.
///
/// `given` is the path as the user wrote it, and `resolved` is that path after following symbolic links.
pub fn ensure_not_user_document(given: &Path, resolved: &Path) -> Result<()> {
    let has_latex_name = has_latex_extension(given) || has_latex_extension(resolved);
    // A file that cannot be read is refused only if its name suggests LaTeX.
    let file = match File::open(resolved) {
        Ok(file) => file,
        Err(error) if has_latex_name => return Err(error.into()),
        Err(_) => return Ok(()),
    };

    let max_bytes = if has_latex_name { LATEX_FILE_BYTES } else { OTHER_FILE_BYTES };
    let mut bytes = Vec::new();
    file.take(max_bytes).read_to_end(&mut bytes)?;
    let is_truncated = (bytes.len() as u64) < resolved.metadata()?.len();

    // Without its zero bytes, UTF-16 reads as ASCII.
    bytes.retain(|&byte| byte != 0);
    let text = String::from_utf8_lossy(&bytes);
    if !is_document(&text, has_latex_name) || is_generated(&text, is_truncated) {
        return Ok(());
    }

    let problem = format!(
        "{} is a LaTeX document that treeplot did not write, so it is left as it is",
        given.display()
    );
    Err(Error::new(ErrorKind::Protected, problem).with_hint(message![
        "write the figure to another file and \\input that, or replace the document with ",
        option::FORCE
    ]))
}

fn has_latex_extension(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    LATEX_EXTENSIONS.iter().any(|latex| extension.eq_ignore_ascii_case(latex))
}

fn is_document(text: &str, has_latex_name: bool) -> bool {
    if has_latex_name {
        return DOCUMENT_COMMANDS.iter().any(|command| text.contains(command));
    }
    // Any other file may just mention one of those commands, in a caption for instance.
    text.lines().any(|line| line.starts_with("\\documentclass"))
}

/// Whether treeplot wrote this document. If `text` is truncated, only its beginning is checked.
///
/// An author's document may contain a generated figure, but it will not both begin and end like one.
fn is_generated(text: &str, is_truncated: bool) -> bool {
    // The overview that `treeplot paper` writes, `figures.tex`, has a first line of its own.
    if text.starts_with("% Written by `treeplot paper") {
        return true;
    }
    begins_as_generated(text) && (is_truncated || ends_as_generated(text))
}

/// Whether the first line that is not from treeplot's preamble is the comment that names treeplot.
fn begins_as_generated(text: &str) -> bool {
    let is_preamble = |line: &str| {
        GENERATED_PREAMBLE_LINES.contains(&line) || line.starts_with("\\usepackage{booktabs")
    };
    let Some(comment) = text.lines().find(|line| !is_preamble(line)) else {
        return false;
    };
    comment.starts_with("% ") && comment.contains(" by treeplot. Needs ")
}

/// Whether the document ends directly after a figure.
fn ends_as_generated(text: &str) -> bool {
    let Some(body) = text.trim_end().strip_suffix("\\end{document}") else {
        return false;
    };
    GENERATED_ENDINGS.iter().any(|ending| body.trim_end().ends_with(ending))
}
