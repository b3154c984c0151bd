//! The options that messages refer to. `options/settings.rs` describes what each one does.

/// An option, perhaps with a value that a message suggests for it.
///
/// It has no `Display`, so that it cannot be turned into plain text before a front end has spelled it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct OptionName {
    /// As the command spells it after `--`.
    pub name: &'static str,
    pub value: Option<&'static str>,
}

impl OptionName {
    pub const fn new(name: &'static str) -> Self {
        Self { name, value: None }
    }

    /// The option with a value of one word, as in `--layout tidy`.
    pub const fn set_to(self, value: &'static str) -> Self {
        Self { value: Some(value), ..self }
    }

    /// As it is typed on the command line.
    pub fn as_flag(self) -> String {
        match self.value {
            Some(value) => format!("--{} {value}", self.name),
            None => format!("--{}", self.name),
        }
    }
}

pub const BACKGROUND: OptionName = OptionName::new("background");
pub const COLUMN: OptionName = OptionName::new("column");
pub const COLUMNS: OptionName = OptionName::new("columns");
pub const DEPTH: OptionName = OptionName::new("depth");
pub const DIRECTION: OptionName = OptionName::new("direction");
#[cfg(feature = "png")]
pub const DPI: OptionName = OptionName::new("dpi");
pub const FIELDS: OptionName = OptionName::new("fields");
pub const FOLD: OptionName = OptionName::new("fold");
pub const FONT: OptionName = OptionName::new("font");
pub const FORCE: OptionName = OptionName::new("force");
pub const FORMAT: OptionName = OptionName::new("format");
pub const STRICT: OptionName = OptionName::new("strict");
pub const FROM: OptionName = OptionName::new("from");
pub const HEIGHT: OptionName = OptionName::new("height");
pub const HIGHLIGHT: OptionName = OptionName::new("highlight");
pub const INLINE: OptionName = OptionName::new("inline");
pub const LAYOUT: OptionName = OptionName::new("layout");
pub const LEGEND: OptionName = OptionName::new("legend");
pub const LEVEL_SEP: OptionName = OptionName::new("level-sep");
pub const LINK: OptionName = OptionName::new("link");
pub const MATH: OptionName = OptionName::new("math");
pub const MAX_HEIGHT: OptionName = OptionName::new("max-height");
pub const MAX_WIDTH: OptionName = OptionName::new("max-width");
pub const NAMES: OptionName = OptionName::new("names");
pub const NO_NUMBERS: OptionName = OptionName::new("no-numbers");
pub const REVEAL: OptionName = OptionName::new("reveal");
pub const SHEET: OptionName = OptionName::new("sheet");
pub const SIBLING_SEP: OptionName = OptionName::new("sibling-sep");
pub const STEP: OptionName = OptionName::new("step");
pub const STYLE: OptionName = OptionName::new("style");
pub const TEXT: OptionName = OptionName::new("text");
pub const THEME: OptionName = OptionName::new("theme");
pub const WIDTH: OptionName = OptionName::new("width");
