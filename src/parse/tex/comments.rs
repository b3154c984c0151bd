//! Cuts out what LaTeX or Markdown would not typeset as code.

use crate::parse::source::Source;

/// The marks round a stretch that is passed over whole.
const SKIPPED: [(&str, &str); 9] = [
    ("<!--", "-->"),
    ("\\iffalse", "\\fi"),
    ("\\begin{comment}", "\\end{comment}"),
    ("\\begin{verbatim}", "\\end{verbatim}"),
    ("\\begin{Verbatim}", "\\end{Verbatim}"),
    ("\\begin{lstlisting}", "\\end{lstlisting}"),
    ("\\begin{minted}", "\\end{minted}"),
    // Markdown that speaks of the commands.
    ("`\\begin{forest}", "`"),
    ("`\\Tree", "`"),
];

/// How many bytes at the start of `rest` are a comment or the like.
fn hidden(rest: &str) -> Option<usize> {
    if rest.starts_with('%') {
        // As in TeX, the line break and the next line's indent go with it.
        let after =
            rest.split_once('\n').map_or("", |parts| parts.1.trim_start_matches([' ', '\t']));
        return Some(rest.len() - after.len());
    }
    if let Some(after) = rest.strip_prefix("\\verb") {
        let mark = after.chars().next().filter(|it| it.is_ascii_punctuation())?;
        return Some("\\verb".len() + after[1..].find([mark, '\n'])? + 2);
    }
    let (open, close) = SKIPPED.into_iter().find(|marks| rest.starts_with(marks.0))?;
    let inside = &rest[open.len()..];
    // `\fi` is also how `\fill` starts.
    let ends_there = |&(at, _): &(usize, &str)| {
        close != "\\fi" || !inside[at + close.len()..].starts_with(char::is_alphabetic)
    };
    Some(
        inside
            .match_indices(close)
            .find(ends_there)
            .map_or(rest.len(), |found| open.len() + found.0 + close.len()),
    )
}

/// Whether a `%` after this text is Markdown's prose: it follows a digit, in a line with no code so far.
fn is_a_percentage(before: &str) -> bool {
    let mut line = before.chars().rev().take(500).take_while(|&it| it != '\n');
    line.next().is_some_and(|it| it.is_ascii_digit()) && !line.any(|it| "\\[]{}=".contains(it))
}

pub fn without(mut rest: &str) -> Source {
    let mut source = Source { text: String::with_capacity(rest.len()), line_starts: vec![0] };
    while let Some(first) = rest.chars().next() {
        let starts_a_line = source.text.chars().next_back().is_none_or(|it| it == '\n');
        let cut = if starts_a_line && rest.starts_with("> ") {
            Some(2)
        } else if first == '%' && is_a_percentage(&source.text) {
            None
        } else if starts_a_line && rest.starts_with("```") {
            Some(rest.find('\n').unwrap_or(rest.len()))
        } else {
            "%\\<`".contains(first).then(|| hidden(rest)).flatten()
        };
        // An escaped character starts nothing.
        let length = cut.unwrap_or(if rest.starts_with("\\%") || rest.starts_with("\\\\") {
            2
        } else {
            first.len_utf8()
        });
        let (taken, after) = rest.split_at(length);
        // A command's name ends where a comment starts.
        let ends_a_name = || {
            source.text.trim_end_matches(|it: char| it.is_ascii_alphabetic()).ends_with('\\')
                && after.starts_with(char::is_alphabetic)
        };
        source.text += if cut.is_none() {
            taken
        } else if ends_a_name() {
            " "
        } else {
            ""
        };
        source.line_starts.extend(taken.matches('\n').map(|_| source.text.len()));
        rest = after;
    }
    source
}
