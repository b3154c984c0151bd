//! Converts the colours of LaTeX's xcolor package to treeplot's [`Color`].
//!
//! `definitions.rs` calls it for the values of `\definecolor`, and for each name that the document does not define.

use crate::style::Color;

/// The colours that xcolor always has, each with its value as `0xRRGGBB`.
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

/// The colour that xcolor gives `name`. A name with a capital is one of xcolor's `svgnames`, which are CSS's.
pub fn predefined(name: &str) -> Option<Color> {
    if let Some((_, hex)) = XCOLOR.iter().find(|(known, _)| *known == name) {
        return Some(Color::opaque(*hex));
    }
    // A word such as `FACADE` would parse as a hexadecimal code, which is not a name.
    let is_hex_code = name.chars().all(|character| character.is_ascii_hexdigit());
    if name.starts_with(char::is_uppercase) && !is_hex_code { name.parse().ok() } else { None }
}

/// The colour of `\definecolor{NAME}{model}{values}`, if the model is known and the values fit it.
pub fn from_model(model: &str, values: &str) -> Option<Color> {
    let model = model.trim();
    if model == "HTML" {
        let color: Color = format!("#{}", values.trim()).parse().ok()?;
        return if color.translucency().is_none() { Some(color) } else { None };
    }

    let numbers: Vec<f64> = values
        .split([',', ' '])
        .filter(|value| !value.is_empty())
        .map(|value| value.parse().ok())
        .collect::<Option<_>>()?;
    let fractions = match (model, numbers.as_slice()) {
        ("rgb", &[red, green, blue]) => [red, green, blue],
        ("RGB", &[red, green, blue]) => [red / 255.0, green / 255.0, blue / 255.0],
        ("gray", &[gray]) => [gray; 3],
        ("cmyk", &[cyan, magenta, yellow, black]) => {
            [1.0 - cyan - black, 1.0 - magenta - black, 1.0 - yellow - black]
        }
        _ => return None,
    };
    Some(Color { rgb: fractions.map(|fraction| (fraction * 255.0).round() as u8), alpha: u8::MAX })
}
