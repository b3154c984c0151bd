//! Stores the styles and colours that a LaTeX source defines with `\tikzset`, `\forestset`, `\definecolor` and the like.
//!
//! A key is one of TikZ's options, such as `fill=red`, and a style is a name for a list of keys. The TeX reader records
//! each definition as it scans the document. Later steps look up the styles and colours that a tree uses.

use std::collections::HashMap;
use std::rc::Rc;

use super::bracket_pairs::BracketPairs;
use super::colors;
use crate::limits;
use crate::parse::source::{Cursor, Source};
use crate::style::Color;
use crate::style::keys::{pairs, without_braces};

/// Scopes nest no deeper than this. Otherwise, each `tikzpicture` that is never ended would slow every later lookup.
const MAX_SCOPES: usize = 8;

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

/// The definitions made at one level: in the document, in a picture, or in a tree.
#[derive(Clone, Default)]
struct Scope {
    styles: HashMap<String, Style>,
    colors: HashMap<String, Color>,
}

/// All definitions in force at one point of the source.
#[derive(Clone, Default)]
pub struct Definitions {
    /// From the outermost to the innermost. A copy shares them until it changes one.
    scopes: Vec<Rc<Scope>>,
}

impl Definitions {
    /// A copy for a picture or a tree, whose own definitions will not reach this one.
    pub fn nested(&self) -> Self {
        let mut scopes = self.scopes.clone();
        if scopes.len() < MAX_SCOPES {
            scopes.push(Rc::default());
        }
        Self { scopes }
    }

    fn innermost_scope(&mut self) -> &mut Scope {
        if self.scopes.is_empty() {
            self.scopes.push(Rc::default());
        }
        let last = self.scopes.len() - 1;
        Rc::make_mut(&mut self.scopes[last])
    }

    fn style(&self, name: &str) -> Option<&Style> {
        self.scopes.iter().rev().find_map(|scope| scope.styles.get(name))
    }

    /// Whether the style lacks some keys that were appended to it.
    pub fn is_truncated(&self, name: &str) -> bool {
        self.style(name).is_some_and(|style| style.is_truncated)
    }

    /// Reads the arguments of `command`, if it defines something.
    pub fn read_command(
        &mut self,
        command: &str,
        cursor: &mut Cursor<'_>,
        brackets: &BracketPairs,
    ) {
        let mut argument = || brackets.group(cursor).unwrap_or_default();
        match command {
            "forestset" | "tikzset" => self.read_keys(argument()),
            "tikzstyle" => {
                let name = argument();
                let keys = if cursor.eat("=") { brackets.optional(cursor) } else { None };
                self.define(&format!("{name}/.style"), keys);
            }
            "definecolor" => {
                let name = argument();
                let model = argument();
                self.define_color(name, colors::from_model(model, argument()));
            }
            "colorlet" => {
                let name = argument();
                self.define_color(name, self.color(argument()));
            }
            _ => {}
        }
    }

    /// Records the definitions that the commands in `code` make.
    pub fn read_code(&mut self, code: &str) {
        let source = Source::new(code);
        let mut cursor = source.start();
        let brackets = BracketPairs::find(code);
        while !cursor.rest().is_empty() {
            cursor.skip_past("\\");
            self.read_command(cursor.command(), &mut cursor, &brackets);
        }
    }

    /// Records the definitions in a list of keys.
    ///
    /// A setting for later trees, such as a picture's direction, is stored as a style that `styles.rs` applies to them.
    pub fn read_keys(&mut self, keys: &str) {
        for (name, value) in pairs(keys) {
            match (name, value) {
                ("default preamble", _) => self.define("default preamble/.append style", value),
                ("grow" | "grow'", Some(direction)) => {
                    self.define("direction of qtree/.style", Some(&format!("{name}={direction}")))
                }
                ("level distance" | "sibling distance" | "inner sep", Some(length)) => {
                    self.define("spacing of qtree/.append style", Some(&format!("{name}={length}")))
                }
                ("edge from parent path", Some(path)) => {
                    let key = format!("{name}={{{path}}}");
                    self.define("edge from parent/.append style", Some(&key))
                }
                _ => self.define(name, value),
            };
        }
    }

    /// Records `key` if it is a definition, such as `NAME/.style`, and returns whether it is one.
    pub fn define(&mut self, key: &str, value: Option<&str>) -> bool {
        let Some((path, handler)) = key.rsplit_once("/.") else { return false };
        let name = path.rsplit('/').next().unwrap_or(path).trim();
        let value = value.unwrap_or_default();

        let mut style = self.style(name).cloned().unwrap_or_default();
        match handler.trim() {
            "style" | "style 2 args" => style.set(value),
            "style n args" => style.set(&split_arguments(value).pop().unwrap_or_default()),
            "append style" => style.append(value),
            "default" => style.default = value.into(),
            _ => return false,
        }
        self.innermost_scope().styles.insert(name.into(), style);
        true
    }

    /// Does nothing if `color` is `None`, which means that its definition was not understood.
    fn define_color(&mut self, name: &str, color: Option<Color>) {
        if let Some(color) = color {
            self.innermost_scope().colors.insert(name.trim().into(), color);
        }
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
        let defined = self.scopes.iter().rev().find_map(|scope| scope.colors.get(name).copied());
        defined.or_else(|| colors::predefined(name))
    }
}

/// Replaces `#1` to `#9` in `template` with `arguments`. Stops soon after the result passes `max_length` bytes.
fn substitute(template: &str, arguments: &[String], max_length: usize) -> String {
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
