//! What the reader of a notation returns: each tree, with the line that it starts on and the warnings about it.

use crate::choices::Theme;
use crate::diagnostic::{Diagnostic, IntoWarning, Message, Position};
use crate::error::Error;
use crate::tree::{LabeledNode, LabeledTree, SourceDefaults};

/// A tree as a reader found it.
pub struct Found {
    pub tree: LabeledTree,
    /// Counted from 1.
    pub line: usize,
    /// Each has a position, and reports input that the reader left out or a choice that it made for the user.
    pub warnings: Vec<Diagnostic>,
}

impl Found {
    /// A tree that has `theme` unless the user chooses another. In `nodes`, children come before their parents.
    pub fn from_nodes(nodes: Vec<LabeledNode>, theme: Theme, line: usize) -> Self {
        let defaults = SourceDefaults { theme, ..SourceDefaults::default() };
        Self { tree: LabeledTree::from_nodes(nodes, Some(defaults)), line, warnings: Vec::new() }
    }

    /// Adds a warning about the tree as a whole.
    pub fn warn(&mut self, warning: impl IntoWarning) {
        self.warnings.push(warning.into_warning().with_position(Position::whole_line(self.line)));
    }

    /// The same tree, with each node's children in reverse order if `is_mirrored`.
    pub fn mirrored_if(self, is_mirrored: bool) -> Self {
        if is_mirrored { Self { tree: self.tree.mirrored(), ..self } } else { self }
    }
}

/// A tree of a document that could not be read. The others are still drawn.
pub struct Unreadable {
    /// The line that it starts on.
    pub line: usize,
    pub error: Error,
}

/// All that a reader found in one text.
#[derive(Default)]
pub struct Findings {
    pub trees: Vec<Result<Found, Unreadable>>,
    /// What was skipped on the user's behalf.
    pub notes: Vec<Message>,
}

impl From<Vec<Found>> for Findings {
    fn from(trees: Vec<Found>) -> Self {
        Self { trees: trees.into_iter().map(Ok).collect(), notes: Vec::new() }
    }
}
