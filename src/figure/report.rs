//! What a caller learns after writing a figure: its warnings, and the trees that were left out.
//!
//! `Figure` and `Batch` collect a [`Report`] from each step of their work, merge those, and return the result. A front end
//! shows it with [`Report::messages`].

use std::io::Write;

use crate::diagnostic::{Diagnostic, IntoWarning, message, option};
use crate::error::{Error, ErrorKind, Result};
use crate::options::{Options, Spelling};

/// After this many warnings about the drawing, more would only repeat the point.
const MAX_WARNINGS: usize = 5;

/// The warnings and omissions from writing a figure.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Report {
    /// Where the output departs from what was asked, or may trouble a viewer.
    /// [`diagnostics`](Self::diagnostics) has the same warnings with their positions and hints kept apart.
    pub warnings: Vec<String>,
    /// Set if some of several trees were left out. Its message has a line for each, and a count.
    pub left_out: Option<Error>,
    /// One for each of `warnings`.
    diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// The warnings, each with its position, its hints and the options that it refers to.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The warnings, and then the list of trees that were left out, in a front end's spelling.
    pub fn messages(&self, spelling: Spelling) -> Vec<String> {
        let mut messages = Vec::new();
        for (index, warning) in self.warnings.iter().enumerate() {
            // `warnings` is public, so a caller may have added a warning that has no diagnostic.
            let diagnostic =
                self.diagnostics.get(index).filter(|diagnostic| diagnostic.to_string() == *warning);
            messages.push(diagnostic.map_or_else(
                || spelling.respell(warning),
                |diagnostic| spelling.format(diagnostic),
            ));
        }
        if let Some(error) = &self.left_out {
            messages.push(spelling.format(error.diagnostic()));
        }
        messages
    }

    /// A report with the first few distinct ones of these warnings.
    pub(crate) fn of(warnings: impl IntoIterator<Item: IntoWarning>) -> Self {
        let mut report = Self::default();
        report.note(warnings);
        report
    }

    /// A report with all of these warnings about the input. They are not limited to [`MAX_WARNINGS`], because each tree
    /// of a LaTeX document may have its own.
    pub(crate) fn of_input(diagnostics: Vec<Diagnostic>) -> Self {
        let warnings = diagnostics.iter().map(Diagnostic::to_string).collect();
        Self { warnings, left_out: None, diagnostics }
    }

    pub(crate) fn with_left_out(self, left_out: Option<Error>) -> Self {
        Self { left_out, ..self }
    }

    pub(crate) fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics
    }

    /// Adds the warnings that are new, until the report has [`MAX_WARNINGS`].
    pub(crate) fn note(&mut self, warnings: impl IntoIterator<Item: IntoWarning>) {
        for warning in warnings {
            if self.warnings.len() < MAX_WARNINGS {
                self.add_if_new(warning.into_warning());
            }
        }
    }

    /// All that was reported `earlier`, followed by what is new in this report.
    pub(crate) fn after(self, earlier: &Self) -> Self {
        let mut both = earlier.clone();
        for warning in self.diagnostics {
            both.add_if_new(warning);
        }
        both.left_out = self.left_out.or(both.left_out);
        both
    }

    /// With the option `strict`, fails if there is a warning.
    pub(crate) fn check_strict(&self, options: &Options) -> Result<()> {
        match self.diagnostics.first() {
            Some(warning) if options.strict => Err(strict_error(warning)),
            _ => Ok(()),
        }
    }

    fn add_if_new(&mut self, warning: Diagnostic) {
        let text = warning.to_string();
        if !self.warnings.contains(&text) {
            self.warnings.push(text);
            self.diagnostics.push(warning);
        }
    }
}

/// The error that `warning` becomes with the option `strict`.
pub fn strict_error(warning: &Diagnostic) -> Error {
    let message = message![
        warning.whole_message(),
        " (with ",
        option::STRICT,
        ", the figure is not written)"
    ];
    let error = Error::of_kind(ErrorKind::Strict, message);
    match warning.position() {
        Some(position) => error.with_position(position.clone()),
        None => error,
    }
}

/// Runs `write` on `out`. With the option `strict`, nothing reaches `out` unless there was no warning.
pub fn write_unless_warned(
    options: &Options,
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> Result<Report>,
) -> Result<Report> {
    if !options.strict {
        return write(out);
    }
    let mut bytes = Vec::new();
    let report = write(&mut bytes)?;
    report.check_strict(options)?;
    out.write_all(&bytes)?;
    Ok(report)
}
