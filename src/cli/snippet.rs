//! Shows where an error or a warning is: the line of the input, with carets under the faulty part.
//!
//! `status` prints this after a message, and `flags` adds it to the errors that clap reports.
//!
//! ```text
//! error: invalid value 'all: rectangel' for '--style <RULE>': `rectangel` is not a key or a colour: …
//!   |
//! 1 | all: rectangel
//!   |      ^^^^^^^^^
//! ```

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use treeplot::{Diagnostic, Position};

/// The library has already shortened a long line, so the renderer is given more columns than any excerpt needs.
const MAX_COLUMNS: usize = 1_000;

/// `message`, followed by the snippet for `diagnostic` if it has one. There is no final line break.
pub fn append_to(message: &str, diagnostic: &Diagnostic) -> String {
    match diagnostic.position().and_then(render) {
        Some(snippet) => format!("{message}\n{snippet}"),
        None => message.into(),
    }
}

/// Returns `None` if the position does not have the text of its line.
fn render(position: &Position) -> Option<String> {
    let (line, marked) = position.excerpt()?;
    let snippet = Snippet::source(line)
        .line_start(position.line())
        .annotation(AnnotationKind::Primary.span(marked));
    // The group has no title, because the message is printed separately.
    let group = Group::with_level(Level::ERROR).element(snippet);
    let rendered = Renderer::plain().term_width(MAX_COLUMNS).render(&[group]);

    match position.file_name() {
        Some(name) => Some(heading(name, position.line(), position.column()) + "\n" + &rendered),
        None => Some(rendered),
    }
}

/// `--> FILE:LINE:COLUMN`, indented by the width of the line number under it.
///
/// The renderer's own heading would count the column in the excerpt, which may lack the start of the line.
fn heading(file_name: &str, line: usize, column: Option<usize>) -> String {
    let indent = " ".repeat(line.to_string().len());
    // A terminal would obey a control character.
    let file_name = file_name.replace(char::is_control, "\u{fffd}");
    match column {
        Some(column) => format!("{indent}--> {file_name}:{line}:{column}"),
        None => format!("{indent}--> {file_name}:{line}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_heading_lines_up_with_the_line_number() {
        assert_eq!(heading("a.nwk", 3, Some(70)), " --> a.nwk:3:70");
        assert_eq!(heading("a\u{1b}.nwk", 120, None), "   --> a\u{fffd}.nwk:120");
    }
}
