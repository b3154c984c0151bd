//! What there is to know after writing.

use crate::error::Error;

/// Further warnings would only repeat the point.
const MOST_WARNINGS: usize = 5;

/// What there is to know after a figure is written.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Report {
    /// Where the output departs from what was asked, or may trouble a viewer.
    pub warnings: Vec<String>,
    /// Set if some of several trees were left out. Its message has a line for each, and a count.
    pub left_out: Option<Error>,
}

impl Report {
    pub(crate) fn of(warnings: impl IntoIterator<Item = String>) -> Self {
        let mut report = Self::default();
        report.note(warnings);
        report
    }

    pub(crate) fn note(&mut self, warnings: impl IntoIterator<Item = String>) {
        for warning in warnings {
            if self.warnings.len() < MOST_WARNINGS && !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
    }
}
