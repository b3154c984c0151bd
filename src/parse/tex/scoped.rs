//! A map whose entries end with the TeX group in which they were set.
//!
//! Macros, styles and colours are all stored in one. As TeX does, it keeps only the current values, and a list of the
//! old ones to restore. A lookup therefore takes the same time however deeply the groups are nested.

use std::collections::HashMap;

pub struct ScopedMap<Value> {
    entries: HashMap<String, Entry<Value>>,
    /// The entries that were replaced inside open groups, oldest first.
    replaced: Vec<(String, Option<Entry<Value>>)>,
    /// The length of `replaced` at the start of each open group.
    group_starts: Vec<usize>,
}

struct Entry<Value> {
    value: Value,
    is_global: bool,
}

impl<Value> Default for ScopedMap<Value> {
    fn default() -> Self {
        Self { entries: HashMap::new(), replaced: Vec::new(), group_starts: Vec::new() }
    }
}

impl<Value> ScopedMap<Value> {
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.entries.get(name).map(|entry| &entry.value)
    }

    /// Sets a value until the end of the current group.
    pub fn insert(&mut self, name: &str, value: Value) {
        let old = self.entries.insert(name.into(), Entry { value, is_global: false });
        if !self.group_starts.is_empty() {
            self.replaced.push((name.into(), old));
        }
    }

    /// Sets a value that outlasts all open groups.
    pub fn insert_global(&mut self, name: &str, value: Value) {
        self.entries.insert(name.into(), Entry { value, is_global: true });
    }

    /// The number of open groups.
    pub fn depth(&self) -> usize {
        self.group_starts.len()
    }

    pub fn begin_group(&mut self) {
        self.group_starts.push(self.replaced.len());
    }

    /// Ends groups until at most `depth` are open.
    pub fn end_groups_above(&mut self, depth: usize) {
        let Some(&start) = self.group_starts.get(depth) else { return };
        self.group_starts.truncate(depth);
        for (name, old) in self.replaced.drain(start..).rev() {
            if self.entries.get(&name).is_some_and(|entry| entry.is_global) {
                continue;
            }
            match old {
                Some(entry) => self.entries.insert(name, entry),
                None => self.entries.remove(&name),
            };
        }
    }
}
