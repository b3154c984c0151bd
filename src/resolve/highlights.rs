//! The step of styling that applies the option `highlight`: which nodes and edges stand out, and in what colour.

use super::Legend;
use super::marks::Marker;
use crate::diagnostic::{Diagnostic, message, option};
use crate::error::{Result, quote};
use crate::options::Highlight;
use crate::style::{Color, Variety};

/// Paul Tol's vibrant scheme, which colour-blind readers can tell apart. It shares no colour with the theme that colours
/// nodes by their numbers.
const PALETTE: [u32; 6] = [0xee3377, 0x0077bb, 0xee7733, 0x009988, 0xcc3311, 0x33bbee];

impl Marker<'_> {
    /// Marks what each highlight covers. Returns the highlights that show, with what a legend calls them.
    ///
    /// An `original` is a node's index in the whole tree, before any subtree is hidden.
    pub fn apply_highlights(&mut self) -> Result<Legend> {
        let mut legend = Legend::new();
        let mut palette = PALETTE.into_iter().cycle().map(Color::opaque);
        for (ordinal, highlight) in (1..=u8::MAX).zip(self.rules.highlight) {
            let color = highlight.color.or_else(|| palette.next()).unwrap_or(Color::BLACK);
            // A variety is the reason for a colour. The ordinal keeps two highlights of one colour apart.
            let variety =
                Variety::Highlight { ordinal, color, is_named: highlight.color.is_some() };

            let picked = self.picker.pick_names_first(&highlight.nodes, self.arithmetic)?;
            let covered = self.picker.cover(picked, highlight.scope);
            if !self.shown.originals().any(|original| covered[original].node) {
                self.warnings.push(picks_no_node(highlight));
                continue;
            }

            let nodes = self.shown.matching(|original| covered[original].node);
            self.marks.change(nodes, |marks| marks.highlight = Some(variety));
            let edges = self.shown.matching(|original| covered[original].edge);
            self.marks.change(edges, |marks| marks.edge_highlight = Some(variety));
            legend.push((variety, highlight.in_words()));
        }

        // Later highlights may have painted over all of an earlier one.
        legend.retain(|&(variety, _)| self.shows(variety));
        Ok(legend)
    }

    /// Whether some node or edge has this highlight.
    fn shows(&self, highlight: Variety) -> bool {
        (0..self.shown.len()).any(|node| {
            let marks = self.marks.of(node);
            marks.highlight == Some(highlight) || marks.edge_highlight == Some(highlight)
        })
    }
}

fn picks_no_node(highlight: &Highlight) -> Diagnostic {
    let choice = quote(&highlight.to_string());
    let warning = Diagnostic::warning(message![
        option::HIGHLIGHT,
        format!(" {choice} picks no node of the figure")
    ]);
    if let Some(correction) = highlight.nodes.likely_mistake() {
        return warning.with_hint(correction);
    }
    match highlight.color_error() {
        Some(error) => warning.with_hint(error.diagnostic().whole_message()),
        None => warning,
    }
}
