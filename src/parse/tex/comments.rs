//! Removes the parts of a LaTeX or Markdown document that TeX would not run: comments, verbatim text and Markdown's marks.
//!
//! This is the TeX reader's first step, so that a tree in a comment is not drawn. The resulting [`Source`] records
//! where each original line starts and what was cut out of it, so diagnostics still give the user's lines and columns.

use crate::parse::source::{Gap, Source};

/// The opening and closing marks of text that is ignored as a whole.
const IGNORED_SPANS: [(&str, &str); 9] = [
    ("<!--", "-->"),
    ("\\iffalse", "\\fi"),
    ("\\begin{comment}", "\\end{comment}"),
    ("\\begin{verbatim}", "\\end{verbatim}"),
    ("\\begin{Verbatim}", "\\end{Verbatim}"),
    ("\\begin{lstlisting}", "\\end{lstlisting}"),
    ("\\begin{minted}", "\\end{minted}"),
    // Markdown's inline code, which only mentions the commands.
    ("`\\begin{forest}", "`"),
    ("`\\Tree", "`"),
];

/// How many characters before a `%` are searched for code. Without a limit, a long line would take quadratic time.
const MAX_LOOK_BACK: usize = 500;

/// Returns `text` without its comments and other ignored parts.
pub fn remove(text: &str) -> Source {
    let mut source =
        Source { text: String::with_capacity(text.len()), line_starts: vec![0], gaps: Vec::new() };
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let ignored = ignored_length(&source.text, rest);
        let length = match ignored {
            Some(length) => length,
            // An escaped character starts nothing.
            None if rest.starts_with("\\%") || rest.starts_with("\\\\") => 2,
            None => first.len_utf8(),
        };
        let (taken, after) = rest.split_at(length);

        let kept_before = source.text.len();
        if ignored.is_none() {
            source.text += taken;
        } else if would_extend_a_command(&source.text, after) {
            // A command's name ends where a comment starts.
            source.text.push(' ');
        }
        for _ in taken.matches('\n') {
            source.line_starts.push(source.text.len());
        }
        if ignored.is_some() {
            record_gap(&mut source, taken, kept_before);
        }
        rest = after;
    }
    source
}

/// Records what `removed` took from the current line. Any space that replaces it starts at byte `start` of the source.
fn record_gap(source: &mut Source, removed: &str, start: usize) {
    let at = source.text.len();
    let characters = match removed.rsplit_once('\n') {
        Some((_, last_line)) => last_line.chars().count(),
        // A space that replaces the text takes up one of its columns.
        None => removed.chars().count() - (at - start),
    };
    if characters > 0 {
        source.gaps.push(Gap { line: source.line_starts.len(), at, characters });
    }
}

/// The length in bytes of the ignored text at the start of `rest`, if there is any. `kept` is the output so far.
fn ignored_length(kept: &str, rest: &str) -> Option<usize> {
    if kept.is_empty() || kept.ends_with('\n') {
        // Markdown's block quote and code fence.
        if rest.starts_with("> ") {
            return Some("> ".len());
        }
        if rest.starts_with("```") {
            return Some(rest.find('\n').unwrap_or(rest.len()));
        }
    }
    match rest.chars().next()? {
        '%' if is_a_percentage(kept) => None,
        '%' => Some(comment_length(rest)),
        '\\' if rest.starts_with("\\verb") => verb_length(rest),
        '\\' | '<' | '`' => span_length(rest),
        _ => None,
    }
}

/// As in TeX, a comment includes its line break and the next line's indent.
fn comment_length(rest: &str) -> usize {
    match rest.split_once('\n') {
        Some((_, next_lines)) => rest.len() - next_lines.trim_start_matches([' ', '\t']).len(),
        None => rest.len(),
    }
}

/// The length of `\verb|…|`, which ends at its second delimiter or at the end of the line.
fn verb_length(rest: &str) -> Option<usize> {
    let after_name = rest.strip_prefix("\\verb")?;
    let delimiter = after_name.chars().next().filter(char::is_ascii_punctuation)?;
    let inside = &after_name[1..];
    let end = inside.find([delimiter, '\n'])?;
    Some(rest.len() - inside.len() + end + 1)
}

/// The length of one of [`IGNORED_SPANS`]. If it is never closed, it runs to the end of the text.
fn span_length(rest: &str) -> Option<usize> {
    let (open, close) = IGNORED_SPANS.into_iter().find(|(open, _)| rest.starts_with(open))?;
    let inside = &rest[open.len()..];
    for (position, _) in inside.match_indices(close) {
        let after = &inside[position + close.len()..];
        // `\fi` is also how `\fill` starts.
        if close != "\\fi" || !after.starts_with(char::is_alphabetic) {
            return Some(rest.len() - after.len());
        }
    }
    Some(rest.len())
}

/// Whether a `%` after this text is Markdown's prose: it follows a digit, in a line with no code so far.
fn is_a_percentage(before: &str) -> bool {
    let mut line =
        before.chars().rev().take(MAX_LOOK_BACK).take_while(|&character| character != '\n');
    let follows_a_digit = line.next().is_some_and(|character| character.is_ascii_digit());
    follows_a_digit && !line.any(|character| "\\[]{}=".contains(character))
}

/// Whether joining the two texts would add letters to the name of a command at the end of `before`.
fn would_extend_a_command(before: &str, after: &str) -> bool {
    before.trim_end_matches(|character: char| character.is_ascii_alphabetic()).ends_with('\\')
        && after.starts_with(char::is_alphabetic)
}
