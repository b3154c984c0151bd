//! Collects the parts of a LaTeX tree that are not drawn.
//!
//! Each step of the TeX reader adds the keys, colours and commands that it does not understand. The finished list
//! becomes the tree's one warning.

use std::collections::HashMap;
use std::rc::Rc;

use crate::error::quote;

/// The number of names that a warning lists.
const MAX_LISTED: usize = 20;

/// The names of what was left out, each once, in the order in which they were found.
#[derive(Default, Clone)]
pub struct LeftOut {
    /// One more is kept than is listed, to know that there are others.
    names: Vec<String>,
}

impl LeftOut {
    pub fn add(&mut self, name: &str) {
        if self.names.len() <= MAX_LISTED && !self.names.iter().any(|known| known == name) {
            self.names.push(name.into());
        }
    }

    pub fn append(&mut self, other: &Self) {
        for name in &other.names {
            self.add(name);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// Adds a command, given its name without the backslash.
    pub fn add_command(&mut self, name: &str) {
        self.add(&format!("\\{name}"));
    }

    /// The text of the warning, or `None` if nothing was left out. `origins` has the author's macro for each name that
    /// came from one.
    pub fn warning(&self, origins: &HashMap<String, Rc<str>>) -> Option<String> {
        if self.names.is_empty() {
            return None;
        }
        let mut listed = Vec::new();
        for name in self.names.iter().take(MAX_LISTED) {
            listed.push(match origins.get(name) {
                Some(origin) => {
                    format!("{} in the macro {}", quote(name), quote(&format!("\\{origin}")))
                }
                None => quote(name),
            });
        }
        let more = if self.names.len() > MAX_LISTED { " and more" } else { "" };
        Some(format!("the tree is drawn without {}{more}", listed.join(", ")))
    }
}
