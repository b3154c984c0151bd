//! The styles and the colours that a source defines.

use std::collections::HashMap;
use std::rc::Rc;

use super::bracket_pairs::BracketPairs;
use crate::limits;
use crate::parse::source::{Cursor, Source};
use crate::style::Color;
use crate::style::keys::{pairs, without_braces};

/// The colours that xcolor always has.
const XCOLOR: [(&str, u32); 19] = [
    ("red", 0xff0000),
    ("green", 0x00ff00),
    ("blue", 0x0000ff),
    ("cyan", 0x00ffff),
    ("magenta", 0xff00ff),
    ("yellow", 0xffff00),
    ("black", 0x000000),
    ("white", 0xffffff),
    ("gray", 0x808080),
    ("darkgray", 0x404040),
    ("lightgray", 0xbfbfbf),
    ("brown", 0xbf8040),
    ("lime", 0xbfff00),
    ("olive", 0x808000),
    ("orange", 0xff8000),
    ("pink", 0xffbfbf),
    ("purple", 0xbf0040),
    ("teal", 0x008080),
    ("violet", 0x800080),
];

/// Setting one of these keys again undoes the earlier setting, whatever the two values are.
const OVERWRITING_KEYS: [&str; 11] = [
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
        let defines_something = keys.contains("/.") || keys.contains("TeX");
        let effect = (!defines_something).then(|| effect_of(keys));
        self.parts.retain(|part| effect.is_none() || part.effect != effect);
        if self.parts.iter().map(|part| part.keys.len()).sum::<usize>() < limits::KEY_CHARACTERS {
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

/// The keys without the values that a later setting would overwrite.
fn effect_of(keys: &str) -> String {
    let without_value = |(name, value): (&str, Option<&str>)| match value {
        Some(_) if OVERWRITING_KEYS.contains(&name) => format!("{name}=,"),
        _ => format!("{name}={value:?},"),
    };
    let mut effect = String::new();
    for (name, value) in pairs(keys) {
        effect += &match (name, value) {
            ("for tree" | "edge", Some(inner)) => {
                format!(
                    "{name}={{{}}},",
                    pairs(inner).into_iter().map(without_value).collect::<String>()
                )
            }
            _ => without_value((name, value)),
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

/// All definitions in force, from the outermost scope to the innermost. A copy shares its scopes.
#[derive(Clone, Default)]
pub struct Definitions(Vec<Rc<Scope>>);

/// What stands in each of the groups that `text` is made of. A first value may lack its braces.
pub fn groups(text: &str) -> Vec<String> {
    let source = Source::new(text);
    let mut cursor = source.start();
    let bare = Some(cursor.take_while(|it| it != '{').trim()).filter(|it| !it.is_empty());
    bare.into_iter().chain(std::iter::from_fn(|| cursor.group().ok()?)).map(String::from).collect()
}

impl Definitions {
    /// A copy for a picture or a tree, whose own definitions will not reach this one.
    pub fn nested(&self) -> Self {
        /// Pictures that are never ended would otherwise make each lookup slower than the last.
        const MAX_SCOPES: usize = 8;
        let mut scopes = self.0.clone();
        if scopes.len() < MAX_SCOPES {
            scopes.push(Rc::default());
        }
        Self(scopes)
    }

    fn innermost_scope(&mut self) -> &mut Scope {
        if self.0.is_empty() {
            self.0.push(Rc::default());
        }
        let last = self.0.len() - 1;
        Rc::make_mut(&mut self.0[last])
    }

    fn style(&self, name: &str) -> Option<&Style> {
        self.0.iter().rev().find_map(|scope| scope.styles.get(name))
    }

    /// Whether the style lacks some keys that were appended to it.
    pub fn is_truncated(&self, name: &str) -> bool {
        self.style(name).is_some_and(|style| style.is_truncated)
    }

    /// Reads the arguments of `command`, if it defines something.
    pub fn read(&mut self, command: &str, cursor: &mut Cursor<'_>, pairs: &BracketPairs) {
        let mut group = || pairs.group(cursor).unwrap_or_default();
        let (name, color) = match command {
            "forestset" | "tikzset" => return self.set(group()),
            "tikzstyle" => {
                let name = group();
                let keys = cursor.eat("=").then(|| pairs.optional(cursor)).flatten();
                self.define(&format!("{name}/.style"), keys);
                return;
            }
            "definecolor" => (group(), in_model(group(), group())),
            "colorlet" => (group(), self.color(group())),
            _ => return,
        };
        self.innermost_scope().colors.extend(color.map(|color| (name.trim().into(), color)));
    }

    /// Reads each command of some TeX code.
    pub fn read_all(&mut self, code: &str) {
        let source = Source::new(code);
        let mut cursor = source.start();
        let pairs = BracketPairs::find(code);
        while !cursor.rest().is_empty() {
            cursor.skip_past("\\");
            self.read(cursor.command(), &mut cursor, &pairs);
        }
    }

    /// Takes the definitions in a list of keys. A picture's direction counts as one.
    pub fn set(&mut self, keys: &str) {
        for (name, value) in pairs(keys) {
            match (name, value) {
                ("default preamble", _) => self.define("default preamble/.append style", value),
                ("grow" | "grow'", Some(way)) => {
                    self.define("direction of qtree/.style", Some(&format!("{name}={way}")))
                }
                ("edge from parent path", Some(path)) => self
                    .define("edge from parent/.append style", Some(&format!("{name}={{{path}}}"))),
                _ => self.define(name, value),
            };
        }
    }

    /// Says whether the key is a definition.
    pub fn define(&mut self, key: &str, value: Option<&str>) -> bool {
        let Some((name, handler)) = key.rsplit_once("/.") else { return false };
        let (name, value) =
            (name.rsplit('/').next().unwrap_or(name).trim(), value.unwrap_or_default());
        let mut style = self.style(name).cloned().unwrap_or_default();
        match handler.trim() {
            "style" | "style 2 args" => style.set(value),
            "style n args" => style.set(&groups(value).pop().unwrap_or_default()),
            "append style" => style.append(value),
            "default" => style.default = value.into(),
            _ => return false,
        }
        self.innermost_scope().styles.insert(name.into(), style);
        true
    }

    /// The keys of a style, with `value` for its arguments. They are cut off soon after `most` bytes.
    pub fn keys_of(&self, name: &str, value: Option<&str>, most: usize) -> Option<String> {
        let style = self.style(name)?;
        let template = style.keys();
        let value = value.unwrap_or(&style.default);
        let arguments = if template.contains("#2") { groups(value) } else { vec![value.into()] };
        let mut parts = template.split('#');
        let mut keys = String::from(parts.next()?);
        for part in parts {
            let number = part
                .chars()
                .next()
                .and_then(|it| it.to_digit(10))
                .filter(|&it| it > 0 && !keys.ends_with('\\'));
            match number {
                Some(number) => keys.extend([
                    arguments.get(number as usize - 1).map_or("", String::as_str),
                    &part[1..],
                ]),
                None => keys.extend(["#", part]),
            }
            if keys.len() > most {
                break;
            }
        }
        Some(keys)
    }

    /// A name or a mix. A name with a capital is one of xcolor's `svgnames`, which are CSS's.
    pub fn color(&self, text: &str) -> Option<Color> {
        let defined =
            |name: &str| self.0.iter().rev().find_map(|scope| scope.colors.get(name).copied());
        let named = |name: &str| match XCOLOR.iter().find(|it| it.0 == name) {
            _ if defined(name).is_some() => defined(name),
            Some((_, hex)) => Some(Color::opaque(*hex)),
            None if name.starts_with(char::is_uppercase)
                && !name.chars().all(|it| it.is_ascii_hexdigit()) =>
            {
                name.parse().ok()
            }
            None => None,
        };
        let part = |(index, part): (usize, &str)| {
            if index % 2 == 0 { Some(named(part.trim())?.to_string()) } else { Some(part.into()) }
        };
        without_braces(text)
            .split('!')
            .enumerate()
            .map(part)
            .collect::<Option<Vec<String>>>()?
            .join("!")
            .parse()
            .ok()
    }
}

fn in_model(model: &str, values: &str) -> Option<Color> {
    let numbers: Option<Vec<f64>> =
        values.split([',', ' ']).filter(|it| !it.is_empty()).map(|it| it.parse().ok()).collect();
    let shares = match (model.trim(), &numbers.unwrap_or_default()[..]) {
        ("HTML", _) => {
            return format!("#{}", values.trim())
                .parse()
                .ok()
                .filter(|it: &Color| it.translucency().is_none());
        }
        ("rgb", &[red, green, blue]) => [red, green, blue],
        ("RGB", &[red, green, blue]) => [red, green, blue].map(|it| it / 255.0),
        ("gray", &[gray]) => [gray; 3],
        ("cmyk", &[cyan, magenta, yellow, black]) => {
            [cyan, magenta, yellow].map(|it| 1.0 - it - black)
        }
        _ => return None,
    };
    Some(Color { rgb: shares.map(|share| (share * 255.0).round() as u8), alpha: u8::MAX })
}
