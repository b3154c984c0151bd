//! The nodes that each link joins.

use super::marks::Marker;
use crate::diagnostic::Diagnostic;
use crate::error::{Result, quote};
use crate::options::Nodes;
use crate::style::{EdgeStyle, Part};

#[derive(Debug, Clone)]
pub struct StyledLink {
    pub ends: [usize; 2],
    pub style: EdgeStyle,
}

impl Marker<'_> {
    /// Those whose two ends are drawn.
    pub fn links(&mut self) -> Result<Vec<StyledLink>> {
        let Self { picker, shown, rules, arithmetic, marks, warnings } = self;
        let mut links = Vec::new();
        for link in rules.link {
            let mut end = |nodes: &Nodes| -> Result<Option<usize>> {
                let picked = picker
                    .pick(nodes, arithmetic)?
                    .into_iter()
                    .filter_map(|node| shown.index_of(node));
                let drawn: Vec<usize> =
                    picked.filter(|&node| !marks.of(node).keys.is_phantom).collect();
                let outcome = match drawn.len() {
                    0 => "no node of the figure, so it is left out",
                    1 => return Ok(Some(drawn[0])),
                    _ => {
                        "several nodes, so it takes the first: for another, give its way, as in root.R.L"
                    }
                };
                let mut warning = format!(
                    "in --link {}, {} picks {outcome}",
                    quote(&link.to_string()),
                    quote(&nodes.to_string())
                );
                if drawn.is_empty()
                    && let Some(correction) = link.correction()
                {
                    warning += &format!(": {correction}");
                }
                warnings.push(Diagnostic::warning(warning));
                Ok(drawn.first().copied())
            };
            let (ends, style) = (
                end(&link.ends[0])?.zip(end(&link.ends[1])?),
                rules.theme.line(Part::Link, &link.keys, None),
            );
            links.extend(
                ends.filter(|_| style.line.stroke().is_some())
                    .map(|ends| StyledLink { ends: ends.into(), style }),
            );
        }
        Ok(links)
    }
}
