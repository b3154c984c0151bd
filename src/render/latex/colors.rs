//! Names colours for the LaTeX writers, and remembers which ones their template must declare with `\definecolor`.

use std::collections::BTreeMap;

use crate::render::decimal::short;
use crate::style::Color;

#[derive(Default)]
pub struct ColorNames {
    /// Each name that has been given out and that LaTeX does not know, with its hexadecimal digits.
    pub definitions: BTreeMap<String, String>,
}

impl ColorNames {
    /// Returns the name of a colour, whatever its opacity.
    pub fn name(&mut self, color: Color) -> String {
        match color.rgb {
            [0, 0, 0] => "black".into(),
            [255, 255, 255] => "white".into(),
            _ => {
                let name = format!("tp{}", color.hex());
                self.definitions.insert(name.clone(), color.hex());
                name
            }
        }
    }

    /// Returns the TikZ option that sets `key`, which is `color`, `draw`, `fill` or `text`.
    ///
    /// To inherit the document's colour, `draw` and `fill` are given with no value, and the others are left out,
    /// which is the only case of `None`.
    pub fn option(&mut self, key: &str, color: Color) -> Option<String> {
        if color != Color::INHERITED {
            return Some(format!("{key}={}", self.name(color)));
        }
        match key {
            "text" | "color" => None,
            _ => Some(key.to_owned()),
        }
    }

    /// Returns the options of a `\fill` command, opacity included.
    pub fn fill_options(&mut self, color: Color) -> String {
        let name = self.name(color);
        match color.translucency() {
            Some(opacity) => format!("{name}, opacity={}", short(opacity)),
            None => name,
        }
    }
}
