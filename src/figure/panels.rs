//! Puts figures of single trees side by side, as the panels of one sheet.
//!
//! Each panel keeps its own tree and options, but those of the whole page, such as its size, are the sheet's.

use super::subjects::{Sheet, selected_levels};
use super::{Figure, Report};
use crate::diagnostic::{Diagnostic, OptionName, message, option};
use crate::error::{Error, Result};
use crate::options::{Options, Setting};
use crate::resolve::{StyledTree, letter_warning};

impl Figure {
    /// Makes a sheet whose panels are figures of one tree each. They are drawn at one scale, with their roots level.
    ///
    /// `page` gives only the options of the [whole page](Setting::is_for_whole_page), such as `between` and the sizes.
    /// All the others are each panel's own. It is an error for a panel to differ from `page` in one of the page's.
    ///
    /// ```
    /// use treeplot::{Figure, FigureKind, Options};
    ///
    /// let mut options = Options::default();
    /// options.set("from", "bst")?;
    /// let before = Figure::parse(FigureKind::Tree, "8,3,10", &options)?;
    /// options.set("highlight", "6")?;
    /// let after = Figure::parse(FigureKind::Tree, "8,3,10,6", &options)?;
    ///
    /// let mut page = Options::default();
    /// page.set("between", "->")?;
    /// let svg = Figure::from_panels(&[before, after], &page)?.to_svg()?;
    /// assert!(svg.contains("Sheet of 2 trees"));
    /// # Ok::<(), treeplot::Error>(())
    /// ```
    pub fn from_panels(panels: &[Self], page: &Options) -> Result<Self> {
        Sheet::check_count(panels.len() as u64)?;

        let mut trees_and_options = Vec::with_capacity(panels.len());
        let mut warnings = Vec::new();
        for (index, panel) in panels.iter().enumerate() {
            let name = format!("panel {}", index + 1);
            let (tree, panel_warnings) = panel.as_panel(page).map_err(|error| error.at(&name))?;
            for warning in panel_warnings {
                warnings.push(warning.with_prefix(format!("{name}: ")));
            }
            trees_and_options.push((tree, panel.options.clone()));
        }

        warnings.extend(background_warning(&trees_and_options));

        // The page may share its options with panels of names, whose choices of nodes are valid only with `names`.
        let page = Options { names: true, ..page.clone() };
        let mut figure = Self::new(Sheet::of_panels(trees_and_options)?, &page)?;
        figure.earlier = Report::of_input(warnings);
        Ok(figure)
    }

    /// Returns this figure's tree without its warnings, and all the warnings that still hold for it as a panel.
    fn as_panel(&self, page: &Options) -> Result<(StyledTree, Vec<Diagnostic>)> {
        let Some(tree) = self.subject.one_tree() else {
            let kind = self.kind().in_words();
            return Err(Error::input(format!("a panel is one tree, and this is {kind}")));
        };
        if self.options.reveal {
            return Err(Error::input(message![option::REVEAL, " does not work on a sheet"])
                .with_hint(message!["give each panel its own ", option::STEP]));
        }
        for setting in Setting::all() {
            if setting.is_overruled(&self.options, page) {
                let name = OptionName::new(setting.name());
                return Err(Error::input(message![name, " is an option of the whole page"])
                    .with_hint("give it to the sheet"));
            }
        }

        selected_levels(tree, &self.options)?;

        let mut tree = tree.clone();
        let mut warnings = self.earlier.diagnostics().to_vec();
        warnings.append(&mut tree.warnings);
        // The sheet will fill in the caption's `{letter}`.
        warnings.retain(|warning| Some(warning) != letter_warning().as_ref());
        Ok((tree, warnings))
    }
}

/// Warns of the first panel whose theme is dark while the first panel's is light, or the other way round.
fn background_warning(panels: &[(StyledTree, Options)]) -> Option<Diagnostic> {
    let is_dark = |(tree, _): &(StyledTree, Options)| tree.theme.page.lightness() < 0.5;
    let is_page_dark = is_dark(panels.first()?);
    let index = panels.iter().position(|panel| is_dark(panel) != is_page_dark)?;
    let problem =
        format!("panel {}: its lines will hardly show on the first panel's background", index + 1);
    Some(
        Diagnostic::warning(problem)
            .with_hint(message!["give all panels or none ", option::THEME.set_to("dark")]),
    )
}
