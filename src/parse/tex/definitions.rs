//! Stores the macros, styles and colours that a LaTeX source has defined. Each ends with the group that it was made in.
//!
//! A key is one of TikZ's options, such as `fill=red`, and a style is a name for a list of keys. The TeX reader records
//! each definition as it scans the document. Later steps look up the ones that a tree uses.

use std::rc::Rc;

use super::colors::ColorTables;
use super::expansion::Macros;
use super::scoped::ScopedMap;
use crate::limits;
use crate::parse::source::Source;
use crate::style::Color;
use crate::style::keys::{pairs, without_braces};

/// The style that collects the keys which hold for everything in a TikZ picture, such as `thick` or `grow=right`.
pub const PICTURE_KEYS: &str = "keys of the picture";

/// Setting one of these keys again undoes the earlier setting, whatever the two values are.
const OVERWRITING_KEYS: [&str; 13] = [
    "level distance",
    "sibling distance",
    "fill",
    "draw",
    "text",
    "line width",
    "minimum size",
    "minimum width",
    "minimum height",
    "text width",
    "inner sep",
    "s sep",
    "l sep",
];

#[derive(Clone, Default)]
struct Style {
    /// The keys of its definition, and then those of each `.append style`.
    parts: Vec<Rc<StylePart>>,
    /// The argument that it has when it is given none.
    default: Rc<str>,
    /// Whether an `.append style` was left out because the style had become too long.
    is_truncated: bool,
}

struct StylePart {
    keys: String,
    /// A later part with the same effect makes this one redundant. `None` if the keys define something.
    effect: Option<String>,
}

impl Style {
    fn set(&mut self, keys: &str) {
        self.parts.clear();
        self.is_truncated = false;
        self.append(keys);
    }

    /// Drops any part that the new keys make redundant. Otherwise a document that appends before each of its
    /// trees would take quadratic time.
    fn append(&mut self, keys: &str) {
        // `/.` marks a definition such as `NAME/.style`, and forest's key `TeX` runs code that may make one.
        let defines_something = keys.contains("/.") || keys.contains("TeX");
        let effect = if defines_something { None } else { Some(effect_of(keys)) };
        if effect.is_some() {
            self.parts.retain(|part| part.effect != effect);
        }

        let length: usize = self.parts.iter().map(|part| part.keys.len()).sum();
        if length < limits::KEY_CHARACTERS {
            self.parts.push(Rc::new(StylePart { keys: keys.into(), effect }));
        } else {
            self.is_truncated = true;
        }
    }

    fn keys(&self) -> String {
        let parts: Vec<&str> = self.parts.iter().map(|part| part.keys.as_str()).collect();
        parts.join(",")
    }
}

/// The keys without the values that a later setting would overwrite. The result is only for comparing.
fn effect_of(keys: &str) -> String {
    let effect_of_key = |(name, value): (&str, Option<&str>)| match value {
        Some(_) if OVERWRITING_KEYS.contains(&name) => format!("{name}=,"),
        _ => format!("{name}={value:?},"),
    };
    let mut effect = String::new();
    for (name, value) in pairs(keys) {
        effect += &match (name, value) {
            ("for tree" | "edge", Some(inner_keys)) => {
                let inner: String = pairs(inner_keys).into_iter().map(effect_of_key).collect();
                format!("{name}={{{inner}}},")
            }
            _ => effect_of_key((name, value)),
        };
    }
    effect
}

/// All definitions in force at one point of the source.
#[derive(Default)]
pub struct Definitions {
    pub macros: Macros,
    styles: ScopedMap<Style>,
    /// `None` for a colour whose definition was not understood.
    colors: ScopedMap<Option<Color>>,
    pub color_tables: ColorTables,
    /// Whether `\Tree` is that of the package qtree, which does not use TikZ or its styles.
    pub uses_plain_qtree: bool,
}

impl Definitions {
    /// The number of open groups.
    pub fn depth(&self) -> usize {
        self.styles.depth()
    }

    pub fn begin_group(&mut self) {
        self.macros.meanings.begin_group();
        self.styles.begin_group();
        self.colors.begin_group();
    }

    /// Ends groups until at most `depth` are open.
    pub fn end_groups_above(&mut self, depth: usize) {
        self.macros.meanings.end_groups_above(depth);
        self.styles.end_groups_above(depth);
        self.colors.end_groups_above(depth);
    }

    pub fn has_style(&self, name: &str) -> bool {
        self.style(name).is_some()
    }

    fn style(&self, name: &str) -> Option<&Style> {
        self.styles.get(name)
    }

    /// Whether the style lacks some keys that were appended to it.
    pub fn is_truncated(&self, name: &str) -> bool {
        self.style(name).is_some_and(|style| style.is_truncated)
    }

    /// Records the definitions in the argument of `\forestset`. Its other keys declare things, which are reported if a
    /// tree uses them.
    pub fn read_forest_keys(&mut self, keys: &str) {
        for (name, value) in pairs(keys) {
            match name {
                "default preamble" | "default preamble+" => {
                    self.define("default preamble/.append style", value)
                }
                "+default preamble" => self.define("default preamble/.prefix style", value),
                "default preamble'" => self.define("default preamble/.style", value),
                _ => self.define(name, value),
            };
        }
    }

    /// Records the keys of `\tikzset`, a picture or a scope. Those that define nothing go to [`PICTURE_KEYS`].
    pub fn read_tikz_keys(&mut self, keys: &str) {
        for (name, value) in pairs(keys) {
            // A key with a handler that is not understood is reported if a tree uses it.
            if self.define(name, value) || name.contains("/.") {
                continue;
            }
            let key = match value {
                Some(value) => format!("{name}={{{value}}}"),
                None => name.into(),
            };
            self.define(&format!("{PICTURE_KEYS}/.append style"), Some(&key));
        }
    }

    /// Records `key` if it is a definition, such as `NAME/.style`, and returns whether it is one.
    pub fn define(&mut self, key: &str, value: Option<&str>) -> bool {
        // TikZ's `nodes` is short for this.
        let key = if key == "nodes" { "every node/.append style" } else { key };
        let Some((path, handler)) = key.rsplit_once("/.") else { return false };
        let name = path.rsplit('/').next().unwrap_or(path).trim();
        let value = value.unwrap_or_default();

        let mut style = self.style(name).cloned().unwrap_or_default();
        match handler.trim() {
            "style" | "style 2 args" => style.set(value),
            "style n args" => style.set(&split_arguments(value).pop().unwrap_or_default()),
            "append style" => style.append(value),
            "prefix style" => {
                let old_keys = style.keys();
                style.set(value);
                style.append(&old_keys);
            }
            "default" => style.default = value.into(),
            _ => return false,
        }
        self.styles.insert(name, style);
        true
    }

    /// A `color` of `None` means that its definition was not understood.
    pub fn define_color(&mut self, name: &str, color: Option<Color>) {
        self.colors.insert(name.trim(), color);
    }

    /// The keys of the style `name`, with `value` for its arguments, or `None` if no style has that name. They are cut off
    /// soon after `max_length` bytes.
    pub fn expand_style(
        &self,
        name: &str,
        value: Option<&str>,
        max_length: usize,
    ) -> Option<String> {
        let style = self.style(name)?;
        let template = style.keys();
        let value = value.unwrap_or(&style.default);
        let arguments =
            if template.contains("#2") { split_arguments(value) } else { vec![value.into()] };
        Some(substitute(&template, &arguments, max_length))
    }

    /// The colour that `text` names, or a mix such as `red!20!blue`.
    pub fn color(&self, text: &str) -> Option<Color> {
        let mut parts = Vec::new();
        // Names and percentages alternate.
        for (index, part) in without_braces(text).split('!').enumerate() {
            if index % 2 == 0 {
                parts.push(self.named_color(part.trim())?.to_string());
            } else {
                parts.push(part.to_owned());
            }
        }
        parts.join("!").parse().ok()
    }

    fn named_color(&self, name: &str) -> Option<Color> {
        match self.colors.get(name) {
            Some(defined) => *defined,
            None => self.color_tables.color(name),
        }
    }
}

/// Replaces `#1` to `#9` in `template` with `arguments`. Stops soon after the result passes `max_length` bytes.
pub fn substitute(template: &str, arguments: &[String], max_length: usize) -> String {
    let mut parts = template.split('#');
    let mut keys = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let is_escaped = keys.ends_with('\\');
        match part.chars().next().and_then(|digit| digit.to_digit(10)) {
            Some(number) if number > 0 && !is_escaped => {
                keys += arguments.get(number as usize - 1).map_or("", String::as_str);
                keys += &part[1..];
            }
            _ => {
                keys.push('#');
                keys += part;
            }
        }
        if keys.len() > max_length {
            break;
        }
    }
    keys
}

/// Splits `{a}{b}{c}` into the contents of its groups. The first may lack its braces.
pub fn split_arguments(text: &str) -> Vec<String> {
    let source = Source::new(text);
    let mut cursor = source.start();
    let mut arguments = Vec::new();

    let unbraced = cursor.take_while(|character| character != '{').trim();
    if !unbraced.is_empty() {
        arguments.push(unbraced.to_owned());
    }
    while let Ok(Some(argument)) = cursor.group() {
        arguments.push(argument.to_owned());
    }
    arguments
}
