//! What the LaTeX formats share.

use std::collections::BTreeMap;
use std::io::Write;

use askama::Template;

use super::decimal::short;
use crate::error::Result;
use crate::options::{Color, Format};

#[derive(Template)]
#[template(path = "standalone.tex", syntax = "angles")]
struct Preamble {
    forest: bool,
}

/// Writes pictures one after another: as fragments, or as the cropped pages of one document.
pub struct Pictures {
    standalone: bool,
    forest: bool,
    /// What goes between two fragments.
    separator: &'static str,
    started: bool,
}

impl Pictures {
    pub fn new(format: Format, standalone: bool, separator: &'static str) -> Self {
        Self { standalone, forest: format == Format::Forest, separator, started: false }
    }

    pub fn add<T>(
        &mut self,
        out: &mut dyn Write,
        picture: impl FnOnce(&mut dyn Write) -> Result<T>,
    ) -> Result<T> {
        match (std::mem::replace(&mut self.started, true), self.standalone) {
            (false, true) => Preamble { forest: self.forest }.write_into(out)?,
            (true, false) => out.write_all(self.separator.as_bytes())?,
            _ => {}
        }
        if !(self.standalone && self.forest) {
            return picture(out);
        }
        out.write_all(b"\\begin{treeplotpage}%\n")?;
        let result = picture(out)?;
        out.write_all(b"\\end{treeplotpage}\n")?;
        Ok(result)
    }

    pub fn finish(self, out: &mut dyn Write) -> Result<()> {
        if self.standalone {
            out.write_all(b"\\end{document}\n")?;
        }
        Ok(())
    }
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
