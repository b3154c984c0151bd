//! How well a text fits a reader.
//!
//! Each reader has a `fit` function that judges this without building a tree, and `reading.rs` chooses among them.

/// A reader's judgement of a text that it has not parsed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// The reader would refuse the text, or find nothing meaningful in it.
    No,
    /// The text may be meant for this reader, or for another.
    Possible,
    /// The text has a mark that only this reader's notation uses.
    Certain,
}

impl Fit {
    /// `Possible` if `condition` holds, and otherwise `No`.
    pub fn possible_if(condition: bool) -> Self {
        if condition { Self::Possible } else { Self::No }
    }
}
