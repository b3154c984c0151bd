//! The keys of a figure file, and what each takes.
//!
//! The drawing options are not listed here. They come from the library's table, as the command's flags do.

use treeplot::{FigureKind, FontFamily, Setting};

use crate::cli::hints;
use crate::cli::status::quote;

/// The flags that concern a whole run, and no one figure.
const RUN_FLAGS: [&str; 4] = ["jobs", "quiet", "watch", "config"];

#[derive(Clone, Copy)]
pub enum Key {
    /// One of the library's drawing options.
    Option(&'static Setting),
    /// The subcommand.
    Kind,
    /// The command's arguments.
    Tree,
    Input,
    Column,
    Output,
    Format,
    Sheet,
    Force,
    SkipExisting,
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Key {
    fn all() -> impl Iterator<Item = Self> {
        use Key::*;
        let of_command = [Kind, Tree, Input, Column, Output, Format, Sheet, Force, SkipExisting];
        of_command.into_iter().chain(Setting::all().iter().map(Self::Option))
    }

    /// The key with this name, in which `_` may stand for `-`. An error suggests the nearest known key.
    pub fn named(name: &str) -> Result<Self, String> {
        let hyphenated = name.replace('_', "-");
        if let Some(key) = Self::all().find(|key| key.name() == hyphenated) {
            return Ok(key);
        }

        if RUN_FLAGS.contains(&name) {
            return Err(format!(
                "`{name}` concerns the whole run: give --{name} on the command line"
            ));
        }
        let names = Self::all().map(Self::name).chain(["panel"]);
        let nearest =
            hints::our_name_for(&hyphenated).unwrap_or_else(|| nearest(&hyphenated, names));
        Err(format!("{} is not a key: did you mean `{nearest}`?", quote(name)))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Option(setting) => setting.name(),
            Self::Kind => "kind",
            Self::Tree => "tree",
            Self::Input => "input",
            Self::Column => "column",
            Self::Output => "output",
            Self::Format => "format",
            Self::Sheet => "sheet",
            Self::Force => "force",
            Self::SkipExisting => "skip-existing",
        }
    }

    /// Whether it takes `true` or `false`.
    pub fn is_switch(self) -> bool {
        match self {
            Self::Option(setting) => setting.value_name().is_none(),
            _ => matches!(self, Self::Sheet | Self::Force | Self::SkipExisting),
        }
    }

    pub fn takes_list(self) -> bool {
        match self {
            Self::Option(setting) => {
                // On the command line, these values are lists with commas.
                let is_list = |value_name: &str| value_name == "LIST" || value_name.contains(',');
                setting.is_repeatable() || setting.value_name().is_some_and(is_list)
            }
            _ => matches!(self, Self::Tree | Self::Input | Self::Output),
        }
    }

    /// Whether `value`, given to this key, is a path.
    pub fn is_path(self, value: &str) -> bool {
        match self {
            Self::Option(setting) if setting.value_name() == Some("FONT") => {
                FontFamily::is_a_path(value)
            }
            Self::Option(setting) => setting.takes_file(),
            _ => matches!(self, Self::Input | Self::Output),
        }
    }

    /// Whether it means anything for this kind of figure.
    pub fn applies_to(self, kind: FigureKind) -> bool {
        match self {
            Self::Option(setting) => setting.applies_to(kind),
            Self::Input | Self::Column => kind != FigureKind::Sieve,
            Self::Sheet | Self::SkipExisting => {
                matches!(kind, FigureKind::Tree | FigureKind::Sheet)
            }
            Self::Kind | Self::Tree | Self::Output | Self::Format | Self::Force => true,
        }
    }

    /// Whether all the panels of a figure must share it.
    pub fn is_for_whole_page(self) -> bool {
        match self {
            Self::Option(setting) => setting.is_for_whole_page(),
            _ => !matches!(self, Self::Tree | Self::Input | Self::Column),
        }
    }

    /// Whether a panel may have it.
    pub fn applies_to_panel(self) -> bool {
        self.applies_to(FigureKind::Tree) && !self.is_for_whole_page()
    }
}

/// The name that is most like `typed`.
pub fn nearest(typed: &str, names: impl IntoIterator<Item = &'static str>) -> &'static str {
    // No name is this long, and the comparison takes longer with each character.
    const COMPARED_CHARACTERS: usize = 40;
    let typed: String = typed.to_lowercase().chars().take(COMPARED_CHARACTERS).collect();
    let similarity = |name: &str| strsim::jaro_winkler(&typed, name);
    let best =
        names.into_iter().max_by(|left, right| similarity(left).total_cmp(&similarity(right)));
    best.unwrap_or_default()
}
