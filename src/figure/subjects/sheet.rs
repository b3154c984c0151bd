//! The [`Subject`] of a sheet, which is one picture of several trees in a grid.
//!
//! This file checks the limits on its size. `compose::panels` arranges the trees.

use std::io::Write;

use super::Subject;
use crate::choices::Format;
use crate::compose::{check_picture, panels};
use crate::error::{Error, Result};
use crate::figure::Report;
use crate::limits;
use crate::number::grouped;
use crate::options::{FigureKind, Options};
use crate::resolve::StyledTree;
use crate::scene::Scene;

#[derive(Debug)]
pub struct Sheet {
    trees: Vec<StyledTree>,
}

impl Sheet {
    pub fn new(trees: Vec<StyledTree>) -> Result<Self> {
        check_picture(trees.iter().map(|tree| tree.topology.len()).sum())?;
        Ok(Self { trees })
    }

    /// Refuses no trees or too many. Call it before the slow work of styling them.
    pub fn check_count(tree_count: u64) -> Result<()> {
        if tree_count == 0 {
            return Err(Error::input("a sheet needs at least one tree"));
        }
        let limit = limits::SHEET_TREES as u64;
        if tree_count > limit {
            return Err(Error::too_large(format!(
                "too many trees for one sheet: the limit is {}",
                grouped(limit)
            )));
        }
        Ok(())
    }
}

impl Subject for Sheet {
    fn kind(&self) -> FigureKind {
        FigureKind::Sheet
    }

    fn scene(&self, _: usize, _: Format, options: &Options) -> Result<Scene> {
        Ok(panels::sheet(&self.trees, options.between.as_deref(), options.page_setup()))
    }

    fn write_data(&self, format: Format, _: &Options, _: &mut dyn Write) -> Result<Report> {
        Err(Error::input(format!("a sheet is a picture, and {format} holds none")))
    }
}
