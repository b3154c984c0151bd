//! The working as text, Markdown or LaTeX.

use std::io::Write;

use askama::Template;

use crate::choices::Format;
use crate::error::Result;
use crate::explore::working::Section;
use crate::render::latex::text::tex;
use crate::text::split_at_formulas;

const LINE_WIDTH: usize = 78;

#[derive(Template)]
#[template(path = "working.tex", syntax = "angles", escape = "none")]
struct Latex<'a> {
    sections: &'a [Section],
    standalone: bool,
}

fn latex(text: &str) -> String {
    tex(text, "", true)
}

/// Its formulas read well as they are typed. No line is broken inside one.
fn words(text: &str) -> String {
    let part = |(part, is_formula): (&str, bool)| {
        if is_formula { part.replace(' ', "\u{a0}") } else { part.into() }
    };
    split_at_formulas(text, true).map(part).collect()
}

fn write_wrapped(first: &str, text: &str, width: usize, out: &mut dyn Write) -> Result<()> {
    let (mut line, indent) = (first.to_owned(), first.len());
    for word in words(text).split(' ') {
        if line.len() > indent && line.chars().count() + word.chars().count() > width {
            writeln!(out, "{}", line.trim_end())?;
            line = " ".repeat(indent);
        }
        line.extend([&word.replace('\u{a0}', " "), " "]);
    }
    Ok(writeln!(out, "{}", line.trim_end())?)
}

pub fn write(
    sections: &[Section],
    format: Format,
    standalone: bool,
    out: &mut dyn Write,
) -> Result<()> {
    if format == Format::Latex {
        return Ok(Latex { sections, standalone }.write_into(out)?);
    }
    // In Markdown, a line that began with a number and a full stop would start a list.
    let width = if format == Format::Markdown { usize::MAX } else { LINE_WIDTH };
    for (index, Section { title, introduction, steps, conclusion }) in sections.iter().enumerate() {
        write!(out, "{}", if index == 0 { "" } else { "\n" })?;
        match format {
            Format::Markdown => writeln!(out, "## {title}\n")?,
            _ => writeln!(out, "{title}\n{}\n", "─".repeat(title.chars().count()))?,
        }
        write_wrapped("", introduction, width, out)?;
        let digits = if format == Format::Markdown { 0 } else { steps.len().to_string().len() };
        for (number, step) in (1..).zip(steps) {
            write!(out, "{}", if number == 1 { "\n" } else { "" })?;
            write_wrapped(&format!("{number:>digits$}. "), step, width, out)?;
        }
        writeln!(out)?;
        write_wrapped("", conclusion, width, out)?;
    }
    Ok(())
}
