//! What there is to know after writing.

use crate::error::Error;
use crate::options::Spelling;

/// Further warnings would only repeat the point.
const MAX_WARNINGS: usize = 5;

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
    /// The warnings, and then the list of trees that were left out, in a front end's spelling.
    pub fn messages(&self, spelling: Spelling) -> Vec<String> {
        let all = self.warnings.iter().cloned().chain(self.left_out.as_ref().map(Error::to_string));
        all.map(|message| spelling.respell(&message)).collect()
    }

    pub(crate) fn of(warnings: impl IntoIterator<Item = String>) -> Self {
        let mut report = Self::default();
        report.note(warnings);
        report
    }

    /// With all that was said `earlier`. A document has a warning for each of its trees, however many they are.
    pub(crate) fn after(self, earlier: &Self) -> Self {
        let new = self.warnings.into_iter().filter(|it| !earlier.warnings.contains(it));
        Self {
            warnings: earlier.warnings.iter().cloned().chain(new).collect(),
            left_out: self.left_out.or(earlier.left_out.clone()),
        }
    }

    pub(crate) fn note(&mut self, warnings: impl IntoIterator<Item = String>) {
        for warning in warnings {
            if self.warnings.len() < MAX_WARNINGS && !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
    }
}
