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

/// The colours of xcolor's option `dvipsnames`, in percent of cyan, magenta, yellow and black. The values are those
/// of `dvipsnam.def` in LaTeX's graphics bundle.
const DVIPS: [(&str, [u8; 4]); 68] = [
    ("GreenYellow", [15, 0, 69, 0]),
    ("Yellow", [0, 0, 100, 0]),
    ("Goldenrod", [0, 10, 84, 0]),
    ("Dandelion", [0, 29, 84, 0]),
    ("Apricot", [0, 32, 52, 0]),
    ("Peach", [0, 50, 70, 0]),
    ("Melon", [0, 46, 50, 0]),
    ("YellowOrange", [0, 42, 100, 0]),
    ("Orange", [0, 61, 87, 0]),
    ("BurntOrange", [0, 51, 100, 0]),
    ("Bittersweet", [0, 75, 100, 24]),
    ("RedOrange", [0, 77, 87, 0]),
    ("Mahogany", [0, 85, 87, 35]),
    ("Maroon", [0, 87, 68, 32]),
    ("BrickRed", [0, 89, 94, 28]),
    ("Red", [0, 100, 100, 0]),
    ("OrangeRed", [0, 100, 50, 0]),
    ("RubineRed", [0, 100, 13, 0]),
    ("WildStrawberry", [0, 96, 39, 0]),
    ("Salmon", [0, 53, 38, 0]),
    ("CarnationPink", [0, 63, 0, 0]),
    ("Magenta", [0, 100, 0, 0]),
    ("VioletRed", [0, 81, 0, 0]),
    ("Rhodamine", [0, 82, 0, 0]),
    ("Mulberry", [34, 90, 0, 2]),
    ("RedViolet", [7, 90, 0, 34]),
    ("Fuchsia", [47, 91, 0, 8]),
    ("Lavender", [0, 48, 0, 0]),
    ("Thistle", [12, 59, 0, 0]),
    ("Orchid", [32, 64, 0, 0]),
    ("DarkOrchid", [40, 80, 20, 0]),
    ("Purple", [45, 86, 0, 0]),
    ("Plum", [50, 100, 0, 0]),
    ("Violet", [79, 88, 0, 0]),
    ("RoyalPurple", [75, 90, 0, 0]),
    ("BlueViolet", [86, 91, 0, 4]),
    ("Periwinkle", [57, 55, 0, 0]),
    ("CadetBlue", [62, 57, 23, 0]),
    ("CornflowerBlue", [65, 13, 0, 0]),
    ("MidnightBlue", [98, 13, 0, 43]),
    ("NavyBlue", [94, 54, 0, 0]),
    ("RoyalBlue", [100, 50, 0, 0]),
    ("Blue", [100, 100, 0, 0]),
    ("Cerulean", [94, 11, 0, 0]),
    ("Cyan", [100, 0, 0, 0]),
    ("ProcessBlue", [96, 0, 0, 0]),
    ("SkyBlue", [62, 0, 12, 0]),
    ("Turquoise", [85, 0, 20, 0]),
    ("TealBlue", [86, 0, 34, 2]),
    ("Aquamarine", [82, 0, 30, 0]),
    ("BlueGreen", [85, 0, 33, 0]),
    ("Emerald", [100, 0, 50, 0]),
    ("JungleGreen", [99, 0, 52, 0]),
    ("SeaGreen", [69, 0, 50, 0]),
    ("Green", [100, 0, 100, 0]),
    ("ForestGreen", [91, 0, 88, 12]),
    ("PineGreen", [92, 0, 59, 25]),
    ("LimeGreen", [50, 0, 100, 0]),
    ("YellowGreen", [44, 0, 74, 0]),
    ("SpringGreen", [26, 0, 76, 0]),
    ("OliveGreen", [64, 0, 95, 40]),
    ("RawSienna", [0, 72, 100, 45]),
    ("Sepia", [0, 83, 100, 70]),
    ("Brown", [0, 81, 100, 60]),
    ("Tan", [14, 42, 56, 0]),
    ("Gray", [0, 0, 0, 50]),
    ("Black", [0, 0, 0, 100]),
    ("White", [0, 0, 0, 0]),
];

/// The tables of names that the document has asked xcolor for.
#[derive(Clone, Copy, Default)]
pub struct ColorTables {
    pub has_dvips_names: bool,
    pub has_svg_names: bool,
}

impl ColorTables {
    /// The colour that xcolor gives `name`. A table that was not asked for is tried last, since the request may be in a
    /// file that is not read.
    pub fn color(self, name: &str) -> Option<Color> {
        if let Some((_, hex)) = XCOLOR.iter().find(|(known, _)| *known == name) {
            return Some(Color::opaque(*hex));
        }
        if self.has_dvips_names && !self.has_svg_names {
            dvips_color(name).or_else(|| svg_color(name))
        } else {
            svg_color(name).or_else(|| dvips_color(name))
        }
    }
}

fn dvips_color(name: &str) -> Option<Color> {
    let (_, percentages) = DVIPS.iter().find(|(known, _)| *known == name)?;
    Some(from_cmyk(percentages.map(|percentage| f64::from(percentage) / 100.0)))
}

/// xcolor's `svgnames` are CSS's, with capitals.
fn svg_color(name: &str) -> Option<Color> {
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
            return Some(from_cmyk([cyan, magenta, yellow, black]));
        }
        _ => return None,
    };
    Some(from_rgb(fractions))
}

/// Converts as xcolor does.
fn from_cmyk([cyan, magenta, yellow, black]: [f64; 4]) -> Color {
    from_rgb([1.0 - cyan - black, 1.0 - magenta - black, 1.0 - yellow - black])
}

fn from_rgb(fractions: [f64; 3]) -> Color {
    Color { rgb: fractions.map(|fraction| (fraction * 255.0).round() as u8), alpha: u8::MAX }
}
