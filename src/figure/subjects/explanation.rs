//! The [`Subject`] of an explanation: the steps from a number to its tree and back, in words.
//!
//! `explore::working` composes the text, and this file passes it to the writer. It has no picture.

use std::io::Write;

use super::Subject;
use crate::choices::Format;
use crate::error::{Error, Result};
use crate::explore::working::Section;
use crate::figure::Report;
use crate::number::Number;
use crate::options::{FigureKind, Options};
use crate::render;
use crate::scene::Scene;

#[derive(Debug)]
pub struct Explanation {
    pub number: Number,
    pub sections: Vec<Section>,
}

impl Subject for Explanation {
    fn kind(&self) -> FigureKind {
        FigureKind::Explanation
    }

    fn number(&self) -> Option<Number> {
        Some(self.number.clone())
    }

    fn scene(&self, _: usize, format: Format, _: &Options) -> Result<Scene> {
        Err(Error::input(format!("an explanation is words, and {format} is a picture")))
    }

    fn write_data(&self, format: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        render::data::working::write(&self.sections, format, options.standalone, out)?;
        Ok(Report::default())
    }
}
