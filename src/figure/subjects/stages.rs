//! The [`Subject`] of a figure that shows a tree being numbered from its leaves up.
//!
//! There is one stage for each height: the first numbers the leaves, and the last the root. By default the stages are
//! panels of one picture. The option `step` selects one stage, and `reveal` gives each a page of its own.

use std::io::Write;

use super::Subject;
use crate::choices::Format;
use crate::compose::{check_picture, panels};
use crate::diagnostic::{message, option};
use crate::error::{Error, Result};
use crate::figure::Report;
use crate::number::Number;
use crate::options::{FigureKind, Options};
use crate::render;
use crate::resolve::StyledTree;
use crate::scene::Scene;

#[derive(Debug)]
pub struct Stages {
    tree: StyledTree,
}

impl Stages {
    /// Fails if numbers are switched off, if `step` is not one of the tree's stages, or if the picture is too large.
    pub fn new(tree: StyledTree, options: &Options) -> Result<Self> {
        if !options.shows_numbers() {
            return Err(Error::input(message![
                "stages show a tree being numbered, so ",
                option::NO_NUMBERS,
                " leaves nothing to show"
            ]));
        }

        let stages = stage_count(&tree);
        if let Some(step) = options.step.filter(|step| !(1..=stages as u64).contains(step)) {
            return Err(Error::input(format!(
                "there is no stage {step}: this tree's are 1 to {stages}"
            )));
        }

        let panel_count = if options.step.is_some() { 1 } else { stages };
        check_picture(panel_count.saturating_mul(tree.topology.len()))?;
        Ok(Self { tree })
    }
}

impl Subject for Stages {
    fn kind(&self) -> FigureKind {
        FigureKind::Stages
    }

    fn number(&self) -> Option<Number> {
        self.tree.number(0).cloned()
    }

    fn page_count(&self, format: Format, options: &Options) -> Result<usize> {
        let has_page_for_each_stage = options.reveal && format != Format::Text;
        Ok(if has_page_for_each_stage { stage_count(&self.tree) } else { 1 })
    }

    fn scene(&self, page: usize, _: Format, options: &Options) -> Result<Scene> {
        let setup = options.page_setup();
        Ok(match selected_stage(options) {
            Some(stage) => panels::stage(&self.tree, stage, setup),
            None if options.reveal => panels::stage(&self.tree, page, setup),
            None => panels::stages(&self.tree, setup),
        })
    }

    fn write_data(&self, _: Format, options: &Options, out: &mut dyn Write) -> Result<Report> {
        render::data::text::write_stages(&self.tree.in_plain_text(), selected_stage(options), out)?;
        Ok(Report::of(self.tree.warnings.clone()))
    }
}

/// There is a stage for each height from that of a leaf, which is 0, to that of the root.
fn stage_count(tree: &StyledTree) -> usize {
    let root_height = tree.topology.heights()[0];
    root_height + 1
}

/// The stage that the option `step` selects, counted from 0. The option counts from 1, as [`Stages::new`] has checked.
fn selected_stage(options: &Options) -> Option<usize> {
    options.step.map(|step| step as usize - 1)
}
