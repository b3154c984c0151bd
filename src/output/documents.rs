//! Tells an author's LaTeX document from one of ours, so that a mistyped path cannot cost a paper.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::{Error, ErrorKind, Result};

/// No preamble starts further down than this.
const SEARCHED_BYTES: u64 = 1 << 20;
/// How much is read of a file whose name is not LaTeX's.
const OPENING_BYTES: u64 = 1 << 13;

/// A document has one of these, and so does a chapter that one inputs. No fragment of ours does.
const DOCUMENT_MARKS: [&str; 7] = [
    "\\documentclass",
    "\\documentstyle",
    "\\begin{document}",
    "\\chapter",
    "\\section",
    "\\subsection",
    "\\begin{frame}",
];

/// The lines that any release writes before its own comment.
const OUR_PREAMBLES: [&str; 8] = [
    "\\documentclass[tikz]{standalone}",
    "\\documentclass[multi=treeplotpage]{standalone}",
    "\\usepackage{forest}",
    "\\newenvironment{treeplotpage}{}{}",
    "\\documentclass{article}",
    "\\usepackage[a4paper, margin=18mm]{geometry}",
    "\\begin{document}",
    "\\begin{treeplotpage}%",
];

/// `real` is the file that the name `given` leads to.
pub fn ensure_not_user_document(given: &Path, real: &Path) -> Result<()> {
    let is_latex = |path: &Path| {
        let extension = path.extension().unwrap_or_default();
        ["tex", "ltx", "latex", "dtx", "rnw", "rtex"]
            .iter()
            .any(|it| extension.eq_ignore_ascii_case(it))
    };
    let has_latex_name = is_latex(given) || is_latex(real);
    let mut bytes = Vec::new();
    match File::open(real) {
        Err(_) if !has_latex_name => return Ok(()),
        file => file?
            .take(if has_latex_name { SEARCHED_BYTES } else { OPENING_BYTES })
            .read_to_end(&mut bytes)?,
    };
    let is_cut_short = (bytes.len() as u64) < real.metadata()?.len();
    // Without its zeros, UTF-16 reads as ASCII.
    bytes.retain(|&byte| byte != 0);
    let text = String::from_utf8_lossy(&bytes);
    let is_document = match has_latex_name {
        true => DOCUMENT_MARKS.iter().any(|mark| text.contains(mark)),
        // Any other file may just mention one of those, in a caption for instance.
        false => text.lines().any(|line| line.starts_with("\\documentclass")),
    };
    if !is_document || is_ours(&text, is_cut_short) {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Protected,
        format!(
            "{} is a LaTeX document that treeplot did not write, so it is left as it is: write the \
         figure to another file and \\input that, or replace the document with --force",
            given.display()
        ),
    ))
}

/// An author's document may hold one of our figures, but not begin and end just as ours do.
fn is_ours(text: &str, is_cut_short: bool) -> bool {
    if text.starts_with("% Written by `treeplot paper") {
        return true;
    }
    let is_preamble =
        |line: &&str| OUR_PREAMBLES.contains(line) || line.starts_with("\\usepackage{booktabs");
    let comment = text.lines().find(|line| !is_preamble(line)).unwrap_or_default();
    let last_lines = text.trim_end().strip_suffix("\\end{document}").map(str::trim_end);
    let ends_with_a_figure = last_lines.is_some_and(|lines| {
        ["\\end{tikzpicture}%", "\\end{treeplotpage}", "\\endgroup", "\\endgroup%"]
            .iter()
            .any(|end| lines.ends_with(end))
    });
    comment.starts_with("% ")
        && comment.contains(" by treeplot. Needs ")
        && (ends_with_a_figure || is_cut_short)
}
