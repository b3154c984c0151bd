//! `treeplot pandoc-filter`, which writes the Lua filter that draws the `treeplot` blocks of a Markdown document.

use std::io::Write;

use askama::Template;
use treeplot::{FigureKind, Result, Setting};

use super::args::FilterArgs;
use super::destination::write_support_file;

/// treeplot.lua.
#[derive(Template)]
#[template(path = "treeplot.lua", syntax = "angles", escape = "none")]
struct Filter {
    /// The options that a block's attributes may set.
    settings: Vec<&'static Setting>,
}

/// Runs `treeplot pandoc-filter`.
pub fn filter(args: FilterArgs) -> Result<()> {
    let draws_trees = |setting: &&Setting| {
        setting.applies_to(FigureKind::Tree) || setting.applies_to(FigureKind::Sheet)
    };
    let filter = Filter { settings: Setting::all().iter().filter(draws_trees).collect() };
    let write = |out: &mut dyn Write| Ok(writeln!(out, "{filter}")?);
    write_support_file(args.output, "treeplot.lua", args.force, write)
}
