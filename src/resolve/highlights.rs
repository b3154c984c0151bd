//! Which nodes and edges stand out, and in what colour.

use super::Legend;
use super::marks::Marker;
use crate::diagnostic::Diagnostic;
use crate::error::{Result, quote};
use crate::style::{Color, Variety};

/// Paul Tol's vibrant scheme, which colour-blind readers can tell apart. It shares no colour with
/// the types'.
const PALETTE: [u32; 6] = [0xee3377, 0x0077bb, 0xee7733, 0x009988, 0xcc3311, 0x33bbee];

impl Marker<'_> {
    /// Marks what each highlight covers. Returns those that show, with what a legend calls them.
    pub fn highlights(&mut self) -> Result<Legend> {
        let Self { picker, shown, rules, arithmetic, marks, warnings } = self;
        let (mut legend, mut palette) =
            (Legend::new(), PALETTE.into_iter().cycle().map(Color::opaque));
        for (ordinal, highlight) in (1..=u8::MAX).zip(rules.highlight) {
            let color = highlight.color.or_else(|| palette.next()).unwrap_or(Color::BLACK);
            let (variety, covered) = (
                Variety::Highlight(ordinal, color),
                picker
                    .widen(picker.pick_names_first(&highlight.nodes, arithmetic)?, highlight.scope),
            );
            if !shown.nodes().any(|node| covered[node][0]) {
                let choice = quote(&highlight.to_string());
                let cause = highlight
                    .nodes
                    .likely_slip()
                    .or(highlight.color_error().map(|it| it.to_string()));
                let cause = cause.map(|it| format!(": {it}")).unwrap_or_default();
                warnings.push(Diagnostic::warning(format!(
                    "--highlight {choice} picks no node of the figure{cause}"
                )));
                continue;
            }
            marks.change(shown.those(|node| covered[node][0]), |it| it.highlight = Some(variety));
            marks.change(shown.those(|node| covered[node][1]), |it| {
                it.edge_highlight = Some(variety)
            });
            legend.push((variety, highlight.in_words()));
        }
        let varieties = |node: usize| [marks.of(node).highlight, marks.of(node).edge_highlight];
        legend.retain(|entry| {
            (0..shown.nodes().len()).any(|node| varieties(node).contains(&Some(entry.0)))
        });
        Ok(legend)
    }
}
