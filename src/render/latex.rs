//! What the LaTeX formats share.

use std::collections::BTreeMap;
use std::io::Write;

use askama::Template;

use super::decimal::short;
use crate::error::Result;
use crate::options::{Color, Format};

pub const DOCUMENT_END: &[u8] = b"\\end{document}\n";

#[derive(Template)]
#[template(path = "standalone.tex", syntax = "angles")]
struct Preamble {
    forest: bool,
}

/// Opens a document in which each picture is a cropped page.
pub fn begin_document(format: Format, out: &mut dyn Write) -> Result<()> {
    Ok(Preamble { forest: format == Format::Forest }.write_into(out)?)
}

/// The colours that a picture has to define: each name with its hexadecimal digits.
#[derive(Default)]
pub struct Palette(pub BTreeMap<String, String>);

impl Palette {
    pub fn name(&mut self, color: Color) -> String {
        match color.rgb {
            [0, 0, 0] => "black".into(),
            [255, 255, 255] => "white".into(),
            _ => {
                let name = format!("tp{}", color.hex());
                self.0.insert(name.clone(), color.hex());
                name
            }
        }
    }

    /// TikZ options that fill with `color`, opacity included.
    pub fn fill(&mut self, color: Color) -> String {
        let opacity = color.translucency().map(|opacity| format!(", opacity={}", short(opacity)));
        self.name(color) + &opacity.unwrap_or_default()
    }
}
