//! The [`Subject`] of a sheet, which is one picture of several trees in a grid.
//!
//! This file checks the limits on its size, and makes each tree a panel, with its own options or else the figure's.
//! `compose::panels` arranges those.

use std::borrow::Cow;
use std::io::Write;

use super::Subject;
use super::one_tree::selected_levels;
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
    /// The options of each tree. This is empty if all have the figure's.
    panel_options: Vec<Options>,
}

impl Sheet {
    /// Fails if the trees together have too many nodes for one picture.
    pub fn new(trees: Vec<StyledTree>) -> Result<Self> {
        check_picture(trees.iter().map(|tree| tree.topology.len()).sum())?;
        Ok(Self { trees, panel_options: Vec::new() })
    }

    /// Like [`Self::new`], but each tree has options of its own.
    pub fn of_panels(panels: Vec<(StyledTree, Options)>) -> Result<Self> {
        let (trees, panel_options) = panels.into_iter().unzip();
        Ok(Self { panel_options, ..Self::new(trees)? })
    }

    /// The options of each tree that has its own, with their lengths converted for `format`.
    fn panel_options_for(&self, format: Format) -> Cow<'_, [Options]> {
        match format {
            Format::Png => self.panel_options.iter().map(Options::in_pixels).collect(),
            _ => Cow::Borrowed(&self.panel_options),
        }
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

    fn scene(&self, _: usize, format: Format, options: &Options) -> Result<Scene> {
        let panel_options = self.panel_options_for(format);
        let mut panels = Vec::with_capacity(self.trees.len());
        for (index, tree) in self.trees.iter().enumerate() {
            let own_options = panel_options.get(index);
            let mut panel =
                Panel::on_sheet(tree, index, own_options.unwrap_or(options).page_setup());
            if let Some(own_options) = own_options {
                panel.shown_levels = selected_levels(tree, own_options)?;
            }
            panels.push(panel);
        }

        let mut scene = panels::sheet(&panels, options.sheet_setup());
        for own_options in panel_options.iter() {
            scene.frame.warnings.extend(own_options.warnings(FigureKind::Sheet, format));
        }
        Ok(scene)
    }

    fn write_data(&self, format: Format, _: &Options, _: &mut dyn Write) -> Result<Report> {
        Err(Error::input(format!("a sheet is a picture, and {format} holds none")))
    }
}
