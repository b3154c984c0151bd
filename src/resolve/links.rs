//! The step of styling that finds the two nodes of each link, which is an extra line between any nodes of the tree.

use super::marks::Marker;
use crate::diagnostic::{Diagnostic, message, option};
use crate::error::{Result, quote};
use crate::options::{Link, Nodes};
use crate::style::{EdgeStyle, Part};

#[derive(Debug, Clone)]
pub struct StyledLink {
    /// The shown nodes that it starts and ends at.
    pub ends: [usize; 2],
    pub style: EdgeStyle,
    pub prefers_straight: bool,
}

impl Marker<'_> {
    /// The links that have a visible line and two ends that are drawn.
    pub fn links(&mut self) -> Result<Vec<StyledLink>> {
        let mut links = Vec::new();
        for link in self.rules.link {
            let [start, end] = &link.ends;
            let start = self.end_of_link(link, start)?;
            let end = self.end_of_link(link, end)?;
            let style = self.rules.theme.line(Part::Link, &link.keys, None);
            if let (Some(start), Some(end)) = (start, end)
                && style.line.stroke().is_some()
            {
                let prefers_straight = link.keys.prefers_straight;
                links.push(StyledLink { ends: [start, end], style, prefers_straight });
            }
        }
        Ok(links)
    }

    /// The first drawn node that `nodes` picks. It warns unless there is exactly one, and gives `Ok(None)` if there is none.
    fn end_of_link(&mut self, link: &Link, nodes: &Nodes) -> Result<Option<usize>> {
        let picked = self.picker.pick(nodes, self.arithmetic)?;
        // Picked nodes are indices in the whole tree. Some may be in hidden subtrees, or be phantoms, which are not drawn.
        let shown = picked.into_iter().filter_map(|original| self.shown.index_of(original));
        let drawn: Vec<usize> =
            shown.filter(|&node| !self.marks.of(node).keys.is_phantom).collect();

        let warning_that_it_picks = |outcome: &str| {
            let link = quote(&link.to_string());
            let nodes = quote(&nodes.to_string());
            Diagnostic::warning(message![
                "in ",
                option::LINK,
                format!(" {link}, {nodes} picks {outcome}")
            ])
        };
        if drawn.is_empty() {
            let mut warning = warning_that_it_picks("no node of the figure, so it is left out");
            if let Some(correction) = link.correction() {
                warning = warning.with_hint(correction);
            }
            self.warnings.push(warning);
        } else if drawn.len() > 1 {
            let warning = warning_that_it_picks("several nodes, so it takes the first");
            self.warnings.push(warning.with_hint("for another, give its path, as in root.R.L"));
        }
        Ok(drawn.first().copied())
    }
}
