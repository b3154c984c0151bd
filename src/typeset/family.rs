//! The font family that a figure's text is set in, and how the user names one.
//!
//! [`FontFamily`] is the public value of the `font` option. Parsing one loads its faces through `installed` or
//! `user_file`, unless it is built in.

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

/// One of the built-in families, or one that was loaded from files.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Family {
    #[default]
    Serif,
    Sans,
    Mono,
    /// Its faces (the loaded styles) that are nearest to regular, bold, italic and bold italic, in that order.
    #[cfg_attr(not(feature = "fonts"), expect(dead_code))]
    Other(&'static [&'static Face; 4]),
}

impl FontFamily {
    /// Whether parsing `text` would read it as a file's path. A front end that must open no file asks first.
    pub fn is_a_path(text: &str) -> bool {
        const EXTENSIONS: [&str; 6] = ["ttf", "otf", "ttc", "otc", "woff", "woff2"];
        let (_stem, extension) = text.trim().rsplit_once('.').unwrap_or_default();
        text.contains(['/', '\\'])
            || EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
    }
}

impl FromStr for FontFamily {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let family = match &*text.trim().to_ascii_lowercase() {
            "serif" => Family::Serif,
            "sans" | "sans-serif" => Family::Sans,
            "mono" | "monospace" => Family::Mono,
            _ => load(text)?,
        };
        Ok(Self(family))
    }
}

/// Loads a family that is not built in, by its path or its name.
#[cfg(feature = "fonts")]
fn load(text: &str) -> Result<Family> {
    let faces = if FontFamily::is_a_path(text) {
        super::user_file::family(text.as_ref())?
    } else {
        super::installed::family(text.trim())?
    };
    Ok(Family::Other(faces))
}

#[cfg(not(feature = "fonts"))]
fn load(text: &str) -> Result<Family> {
    let name = crate::error::quote(text);
    let error = Error::input(format!("{name} is not built in, and no other font can be read here"));
    Err(error.with_hint("choose from serif, sans, mono"))
}

impl fmt::Display for FontFamily {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self.0 {
            Family::Serif => "serif",
            Family::Sans => "sans",
            Family::Mono => "mono",
            Family::Other([regular, ..]) => &regular.name,
        })
    }
}
