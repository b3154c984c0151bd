//! Writes the working, a step-by-step explanation of how a number gets its tree, as text, Markdown or LaTeX.
//!
//! `figure` passes the sections that `explore::working` has worded. In their text, `$…$` is a formula.

use std::io::Write;

use askama::Template;

use crate::choices::Format;
use crate::error::Result;
use crate::explore::working::Section;
use crate::render::latex::text::{NO_TAG, tex};
use crate::text::split_at_formulas;

/// Plain text is wrapped to fit a terminal of 80 columns.
const MAX_LINE_LENGTH: usize = 78;

/// In the working, `$…$` is always a formula, whatever the options say.
const HAS_MATH: bool = true;

const NO_BREAK_SPACE: &str = "\u{a0}";

/// `standalone` makes LaTeX a whole document, and not a fragment.
pub fn write(
    sections: &[Section],
    format: Format,
    standalone: bool,
    out: &mut dyn Write,
) -> Result<()> {
    if format == Format::Latex {
        Latex { sections, standalone }.write_into(out)?;
        return Ok(());
    }
    for (index, section) in sections.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        write_section(section, format == Format::Markdown, out)?;
    }
    Ok(())
}

#[derive(Template)]
#[template(path = "working.tex", syntax = "angles", escape = "none")]
struct Latex<'a> {
    sections: &'a [Section],
    standalone: bool,
}

/// Converts text and its formulas to LaTeX, for the template.
fn latex(text: &str) -> String {
    tex(text, NO_TAG, HAS_MATH)
}

fn write_section(section: &Section, is_markdown: bool, out: &mut dyn Write) -> Result<()> {
    let Section { title, introduction, steps, conclusion } = section;
    // Markdown is not wrapped, since a line that began with a number and a full stop would start a list.
    let max_length = if is_markdown { usize::MAX } else { MAX_LINE_LENGTH };
    let number_width = if is_markdown { 0 } else { steps.len().to_string().len() };

    if is_markdown {
        writeln!(out, "## {title}\n")?;
    } else {
        writeln!(out, "{title}\n{}\n", "─".repeat(title.chars().count()))?;
    }
    write_wrapped("", introduction, max_length, out)?;

    if !steps.is_empty() {
        writeln!(out)?;
    }
    for (number, step) in (1..).zip(steps) {
        write_wrapped(&format!("{number:>number_width$}. "), step, max_length, out)?;
    }

    writeln!(out)?;
    write_wrapped("", conclusion, max_length, out)
}

/// Writes a paragraph. Its first line starts with `prefix`, and the others are indented to match.
fn write_wrapped(prefix: &str, text: &str, max_length: usize, out: &mut dyn Write) -> Result<()> {
    let indent = prefix.len();
    let mut line = prefix.to_owned();
    for word in with_unbreakable_formulas(text).split(' ') {
        let has_words = line.len() > indent;
        if has_words && line.chars().count() + word.chars().count() > max_length {
            writeln!(out, "{}", line.trim_end())?;
            line = " ".repeat(indent);
        }
        line += &word.replace(NO_BREAK_SPACE, " ");
        line.push(' ');
    }
    writeln!(out, "{}", line.trim_end())?;
    Ok(())
}

/// Removes the `$` signs, since the formulas read well as they are typed, and makes each formula one word.
fn with_unbreakable_formulas(text: &str) -> String {
    let mut result = String::new();
    for (part, is_formula) in split_at_formulas(text, HAS_MATH) {
        if is_formula {
            result += &part.replace(' ', NO_BREAK_SPACE);
        } else {
            result += part;
        }
    }
    result
}
