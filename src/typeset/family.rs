//! The family that a figure's text is set in.

use std::fmt;
use std::str::FromStr;

use super::face::Face;
use crate::error::{Error, Result};

/// A family of fonts: `serif`, `sans` or `mono`, which are built in, or else the name of an installed
/// family or the path of a font file. Those two need the `fonts` feature, and are read when they are parsed.
///
/// ```
/// let mut options = treeplot::Options::default();
/// options.font = "sans".parse()?;
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct FontFamily(pub(crate) Family);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Family {
    #[default]
    Serif,
    Sans,
    Mono,
    /// Its faces nearest to regular, bold, italic and bold italic.
    #[cfg_attr(not(feature = "fonts"), expect(dead_code))]
    Other(&'static [&'static Face; 4]),
}

impl FontFamily {
    /// Whether parsing `text` would read it as a file's path. A front end that must open no file asks first.
    pub fn is_a_path(text: &str) -> bool {
        let extension = text.trim().rsplit_once('.').unwrap_or_default().1.to_ascii_lowercase();
        text.contains(['/', '\\'])
            || ["ttf", "otf", "ttc", "otc", "woff", "woff2"].contains(&&*extension)
    }
}

impl FromStr for FontFamily {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Self(match &*text.trim().to_ascii_lowercase() {
            "serif" => Family::Serif,
            "sans" | "sans-serif" => Family::Sans,
            "mono" | "monospace" => Family::Mono,
            #[cfg(feature = "fonts")]
            _ if Self::is_a_path(text) => Family::Other(super::user_file::family(text.as_ref())?),
            #[cfg(feature = "fonts")]
            _ => Family::Other(super::installed::family(text.trim())?),
            #[cfg(not(feature = "fonts"))]
            _ => {
                let name = crate::error::quote(text);
                return Err(Error::input(format!(
                    "{name} is not built in, and no other font can be read here: choose from serif, sans, mono"
                )));
            }
        }))
    }
}

impl fmt::Display for FontFamily {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self.0 {
            Family::Serif => "serif",
            Family::Sans => "sans",
            Family::Mono => "mono",
            Family::Other(faces) => &faces[0].name,
        })
    }
}
