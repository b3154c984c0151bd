//! Applies a figure file's entries to the library's [`Options`], and finds the line to blame for an error.
//!
//! Entries are applied from the most general to the most specific. A later value then replaces an earlier one, and a
//! repeatable option adds to it, exactly as on the command line.

use treeplot::{Error, FigureKind, Options, Result, Setting};

use super::{Entry, FigureFile, Key, Table, Value};
use crate::cli::flags::{check_without_trees, overruled_option, set_from_path};

impl FigureFile {
    /// Applies those drawing options of `[defaults]` that `applies` accepts.
    pub fn apply_defaults(
        &self,
        options: &mut Options,
        applies: impl Fn(&Setting) -> bool,
    ) -> Result<()> {
        self.check_defaults()?;
        for entry in &self.defaults.entries {
            if matches!(entry.key, Key::Option(setting) if applies(setting)) {
                self.apply(entry, options)?;
            }
        }
        Ok(())
    }

    /// Refuses a bad default, even if no figure uses it yet.
    pub(super) fn check_defaults(&self) -> Result<()> {
        let mut options = Options::default();
        for entry in &self.defaults.entries {
            self.apply(entry, &mut options)?;
        }
        if let Some(entry) = self.defaults.entry(Key::Format) {
            self.check_format_word(entry)?;
        }
        Ok(())
    }

    /// Returns `base` with these entries applied, once the result has passed its checks. An inherited entry gives way
    /// if it contradicts one of `own`.
    pub(super) fn options_from(
        &self,
        base: &Options,
        entries: &[&Entry],
        own: &Table,
    ) -> Result<Options> {
        let is_own = |name: &str| own.entries.iter().any(|entry| entry.key.name() == name);
        let mut entries = entries.to_vec();
        loop {
            let mut options = base.clone();
            for entry in &entries {
                self.apply(entry, &mut options)?;
            }
            let Err(error) = check_without_trees(&options) else { return Ok(options) };

            let overruled = overruled_option(&error, is_own);
            let is_overruled = |entry: &&Entry| Some(entry.key.name()) == overruled;
            if !entries.iter().any(is_overruled) {
                return Err(self.blame(base, &entries, error));
            }
            entries.retain(|entry| !is_overruled(entry));
        }
    }

    /// Points an error about the options as a whole at the entry that first brings it about.
    fn blame(&self, base: &Options, entries: &[&Entry], error: Error) -> Error {
        let mut options = base.clone();
        for entry in entries {
            let outcome =
                self.apply(entry, &mut options).and_then(|()| check_without_trees(&options));
            if outcome.is_err_and(|so_far| so_far.to_string() == error.to_string()) {
                return self.source.locate(&entry.key_span, error);
            }
        }
        error
    }

    /// Applies an entry, if it is a drawing option.
    fn apply(&self, entry: &Entry, options: &mut Options) -> Result<()> {
        let Key::Option(setting) = entry.key else { return Ok(()) };
        if !setting.is_repeatable() && entry.values.len() != 1 {
            let texts: Vec<&str> = entry.values.iter().map(|value| value.text.as_str()).collect();
            let outcome = options.set_list(setting.name(), &texts);
            return outcome.map_err(|error| self.source.locate(&entry.key_span, error));
        }
        for value in &entry.values {
            self.apply_value(setting, value, options)?;
        }
        Ok(())
    }

    fn apply_value(
        &self,
        setting: &'static Setting,
        value: &Value,
        options: &mut Options,
    ) -> Result<()> {
        if !Key::Option(setting).is_path(&value.text) {
            let outcome = options.set(setting.name(), &value.text);
            return outcome.map_err(|error| self.source.locate_in(value, error));
        }

        let path = self.source.resolve(&value.text);
        let outcome = if setting.takes_file() {
            set_from_path(options, setting, &path)
        } else {
            options.set(setting.name(), &path.to_string_lossy())
        };
        outcome.map_err(|error| self.source.locate(&value.span, error))
    }

    /// Refuses a `format` that no kind of figure has.
    pub(super) fn check_format_word(&self, entry: &Entry) -> Result<()> {
        // Between them, trees and tables have every format.
        let format = FigureKind::Table
            .format_named(entry.text())
            .or_else(|_| FigureKind::Tree.format_named(entry.text()));
        format.map(drop).map_err(|error| self.source.locate(&entry.values[0].span, error))
    }
}
