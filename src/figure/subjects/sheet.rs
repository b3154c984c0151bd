//! The [`Subject`] of a sheet, which is one picture of several trees in a grid.
//!
//! This file checks the limits on its size, and makes each tree a panel with the figure's options. `compose::panels`
//! arranges those.

use std::io::Write;

use super::Subject;
use crate::choices::Format;
use crate::compose::check_picture;
use crate::compose::panels::{self, Panel};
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
    /// Fails if the trees together have too many nodes for one picture.
    pub fn new(trees: Vec<StyledTree>) -> Result<Self> {
        check_picture(trees.iter().map(|tree| tree.topology.len()).sum())?;
        Ok(Self { trees })
    }

    /// Fails if there are no trees, or too many. Call it before the slow work of styling them.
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
        let setup = options.page_setup();
        let mut panels = Vec::with_capacity(self.trees.len());
        for (index, tree) in self.trees.iter().enumerate() {
            panels.push(Panel::on_sheet(tree, index, setup));
        }
        Ok(panels::sheet(&panels, options.sheet_setup()))
    }

    fn write_data(&self, format: Format, _: &Options, _: &mut dyn Write) -> Result<Report> {
        Err(Error::input(format!("a sheet is a picture, and {format} holds none")))
    }
}
