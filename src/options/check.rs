//! Checks a whole set of [`Options`], before a figure is made from it.
//!
//! Each value has already been checked by itself, when it was parsed. What remains are the limits, the options
//! that contradict each other, and the values whose meaning depends on another option. For example, `apple` is a
//! valid choice of nodes only if the labels are names.

use std::collections::HashSet;

use super::values::check_gap;
use super::{Highlight, Nodes, Options};
use crate::diagnostic::{OptionName, message, option};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::grouped;
use crate::style::{Length, MARGIN, NodeKeys};
use crate::text::{self, template};

/// Equal lengths in different units may differ by this many points after rounding.
const LENGTH_TOLERANCE: f64 = 1e-9;

impl Options {
    /// Refuses values that no figure could take. Each figure does this for itself, so a call
    /// serves only to fail before slow work.
    pub fn check(&self) -> Result<()> {
        self.check_sizes()?;
        check_count("highlights", self.highlight.len(), limits::HIGHLIGHTS)?;
        check_count("styles", self.style.len(), limits::STYLES)?;
        check_count("links", self.link.len(), limits::LINKS)?;

        let styles: Vec<NodeKeys> = self.style.iter().map(|rule| rule.keys.chosen()).collect();
        for (rule, keys) in self.style.iter().zip(&styles) {
            keys.check_texts(self.math)
                .map_err(|error| rule.locate_text_error(error, self.math))?;
        }
        self.check_node_choices(&styles)?;
        self.check_conflicts(&styles)?;
        self.check_texts()
    }

    fn check_sizes(&self) -> Result<()> {
        if !limits::DPI.contains(&self.dpi) {
            let minimum = limits::DPI.start();
            let maximum = grouped(*limits::DPI.end() as u64);
            return Err(Error::input(format!(
                "{} dpi is outside the limits, {minimum} to {maximum}",
                self.dpi
            )));
        }
        if self.columns == Some(0) {
            return Err(Error::input("a figure needs at least one column"));
        }
        for gap in self.sibling_sep.into_iter().chain(self.level_sep) {
            check_gap(gap)?;
        }
        check_maximum(option::WIDTH, self.width, option::MAX_WIDTH, self.max_width)?;
        check_maximum(option::HEIGHT, self.height, option::MAX_HEIGHT, self.max_height)
    }

    /// Refuses a choice of nodes that can only be a name, if no node can have that name.
    /// `styles` holds what each rule of the `style` option chooses, such as a fill or a name.
    fn check_node_choices(&self, styles: &[NodeKeys]) -> Result<()> {
        if !self.has_names()
            && let Some(error) = self.highlight.iter().find_map(Highlight::color_error)
        {
            return Err(error);
        }

        // Even in a tree of numbers, the key `name` can give a node a name.
        let given_names: HashSet<&String> =
            styles.iter().filter_map(|keys| keys.name.as_ref()).collect();
        let check = |nodes: &Nodes| {
            let may_be_a_name =
                self.has_names() || nodes.names().iter().any(|name| given_names.contains(name));
            nodes.check(may_be_a_name)
        };

        // In `9 -> 15 dashed`, the second end is `15 dashed`. The missing colon makes a better error than the name.
        for link in &self.link {
            let [_, second_end] = &link.ends;
            if check(second_end).is_err()
                && let Some(error) = link.missing_colon_error()
            {
                return Err(error);
            }
        }

        let highlighted = self.highlight.iter().map(|highlight| &highlight.nodes);
        let linked = self.link.iter().flat_map(|link| &link.ends);
        let styled = self.style.iter().map(|rule| &rule.nodes);
        for nodes in self.fold.iter().chain(highlighted).chain(linked).chain(styled) {
            check(nodes)?;
        }
        Ok(())
    }

    /// Refuses options that cannot be used together.
    fn check_conflicts(&self, styles: &[NodeKeys]) -> Result<()> {
        let has_labels = self.label.is_some()
            || self.edge_labels.is_some()
            || styles.iter().any(|keys| keys.texts().next().is_some())
            || self.link.iter().any(|link| link.keys.label.is_some());
        if self.inline && has_labels {
            let problem = message!["an ", option::INLINE, " tree is too small for labels"];
            return Err(Error::input(problem));
        }

        if self.reveal && self.step.is_some() {
            let problem =
                message![option::REVEAL, " shows every step, and ", option::STEP, " only one"];
            return Err(Error::input(problem).with_hint("give only one"));
        }
        Ok(())
    }

    /// Refuses an unknown placeholder in the label, such as `{foo}`, and text that no format could show.
    fn check_texts(&self) -> Result<()> {
        if let Some(label) = &self.label
            && let Some(error) = template::unknown_field(label, self.math)
        {
            return Err(error);
        }
        if let Some(description) = &self.alt {
            let math = false;
            text::check(description, "a description", math)?;
        }
        for caption in self.caption.iter().chain(&self.between) {
            text::check(caption, "a caption", self.math)?;
        }
        for label in self.label.iter().chain(self.edge_labels.iter().flatten()) {
            text::check(label, "a label", self.math)?;
        }
        for link in &self.link {
            link.check_label(self.math)?;
        }
        Ok(())
    }
}

fn check_count(things: &str, count: usize, limit: usize) -> Result<()> {
    if count <= limit {
        return Ok(());
    }
    Err(Error::too_large(format!("too many {things}: the limit is {}", grouped(limit as u64))))
}

/// Checks a maximum width or height against the margins, and against the exact size on the same axis.
fn check_maximum(
    exact_option: OptionName,
    exact: Option<Length>,
    maximum_option: OptionName,
    maximum: Option<Length>,
) -> Result<()> {
    let Some(maximum) = maximum else { return Ok(()) };

    let margins = 2.0 * MARGIN;
    if maximum.to_points() <= margins {
        return Err(Error::input(message![
            maximum_option,
            format!(" {maximum} leaves no room for a figure, whose margins take {margins} pt")
        ]));
    }

    if let Some(exact) = exact
        && exact.to_points() > maximum.to_points() + LENGTH_TOLERANCE
    {
        let problem = message![
            exact_option,
            format!(" {exact} is more than "),
            maximum_option,
            format!(" {maximum}")
        ];
        return Err(Error::input(problem).with_hint("give only one"));
    }
    Ok(())
}
