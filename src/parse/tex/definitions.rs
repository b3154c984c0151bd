//! The styles and the colours that a source defines.

use std::collections::HashMap;
use std::rc::Rc;

use crate::options::Color;
use crate::options::keys::{pairs, without_braces};
use crate::parse::source::{Cursor, Source};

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

#[derive(Clone, Default)]
struct Style {
    keys: Rc<str>,
    /// The argument that it has when it is given none.
    default: Rc<str>,
}

/// A copy costs nothing until it is changed.
#[derive(Clone, Default)]
pub struct Definitions {
    styles: Rc<HashMap<String, Style>>,
    colors: Rc<HashMap<String, Color>>,
}

/// What stands in each of the groups that `text` is made of. A first value may lack its braces.
pub fn groups(text: &str) -> Vec<String> {
    let source = Source::new(text);
    let mut cursor = source.start();
    let bare = Some(cursor.take_while(|it| it != '{').trim()).filter(|it| !it.is_empty());
    bare.into_iter().chain(std::iter::from_fn(|| cursor.group().ok()?)).map(String::from).collect()
}

impl Definitions {
    /// Reads the arguments of `command`, if it defines something.
    pub fn read(&mut self, command: &str, cursor: &mut Cursor<'_>) {
        let mut group = || cursor.group().ok().flatten().unwrap_or_default();
        let (name, color) = match command {
            "forestset" | "tikzset" => return self.set(group()),
            "tikzstyle" => {
                let name = group();
                let keys = cursor.eat("=").then(|| cursor.optional().ok().flatten()).flatten();
                self.define(&format!("{name}/.style"), keys);
                return;
            }
            "definecolor" => (group(), in_model(group(), group())),
            "colorlet" => (group(), self.color(group())),
            _ => return,
        };
        Rc::make_mut(&mut self.colors).extend(color.map(|color| (name.trim().into(), color)));
    }

    /// Reads each command of some TeX code.
    pub fn read_all(&mut self, code: &str) {
        let source = Source::new(code);
        let mut cursor = source.start();
        while !cursor.rest().is_empty() {
            cursor.pass("\\");
            self.read(cursor.command(), &mut cursor);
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
        let mut style = self.styles.get(name).cloned().unwrap_or_default();
        match handler.trim() {
            "style" | "style 2 args" => style.keys = value.into(),
            "style n args" => style.keys = groups(value).pop().unwrap_or_default().into(),
            "append style" if style.keys.len() < crate::limits::KEY_CHARACTERS => {
                style.keys = format!("{},{value}", style.keys).into()
            }
            "default" => style.default = value.into(),
            _ => return false,
        }
        Rc::make_mut(&mut self.styles).insert(name.into(), style);
        true
    }

    /// The keys of a style, with `value` for its arguments. They are cut off soon after `most` bytes.
    pub fn keys_of(&self, name: &str, value: Option<&str>, most: usize) -> Option<String> {
        let style = self.styles.get(name)?;
        let value = value.unwrap_or(&style.default);
        let arguments = if style.keys.contains("#2") { groups(value) } else { vec![value.into()] };
        let mut parts = style.keys.split('#');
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
        let named = |name: &str| match XCOLOR.iter().find(|it| it.0 == name) {
            _ if self.colors.contains_key(name) => self.colors.get(name).copied(),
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
