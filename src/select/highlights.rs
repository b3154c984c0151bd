//! Which nodes and edges stand out, and in what colour.

use super::folds::Shown;
use super::pick::Picker;
use super::{Legend, Rules};
use crate::arithmetic::Arithmetic;
use crate::error::{Result, quote};
use crate::options::{Color, Highlight, Scope};
use crate::style::{NodeStyles, Style, Variety};

/// Paul Tol's vibrant scheme, which colour-blind readers can tell apart. It shares no colour with
/// the types'.
const PALETTE: [u32; 6] = [0xee3377, 0x0077bb, 0xee7733, 0x009988, 0xcc3311, 0x33bbee];

/// Restyles what each highlight covers. Returns those that show, with what a legend calls them.
pub fn apply(
    styles: &mut NodeStyles,
    picker: &Picker<'_>,
    shown: &Shown,
    rules: &Rules<'_>,
    arithmetic: &mut Arithmetic,
    warnings: &mut Vec<String>,
) -> Result<Legend> {
    let (mut legend, mut palette) = (Legend::new(), PALETTE.into_iter().cycle().map(Color::opaque));
    for (ordinal, highlight) in (1..=u8::MAX).zip(rules.highlight) {
        let color = highlight.color.or_else(|| palette.next()).unwrap_or(Color::BLACK);
        let (variety, covered) =
            (Variety::Highlight(ordinal, color), covered(highlight, picker, arithmetic)?);
        if !shown.nodes().any(|node| covered[node][0]) {
            let choice = quote(&highlight.to_string());
            let cause =
                highlight.nodes.likely_slip().or(highlight.color_error().map(|it| it.to_string()));
            let cause = cause.map(|it| format!(": {it}")).unwrap_or_default();
            warnings.push(format!("--highlight {choice} picks no node of the figure{cause}"));
            continue;
        }
        let mark = |style: &mut Style| *style = rules.theme.varied(*style, variety);
        styles.restyle(shown.those(|node| covered[node][0]), |style| mark(&mut style.body));
        styles.restyle(shown.those(|node| covered[node][1]), |style| mark(&mut style.edge.line));
        legend.push((variety, highlight.in_words()));
    }
    let varieties =
        |node: usize| [styles.of(node).body, styles.of(node).edge.line].map(|it| it.class.variety);
    legend.retain(|entry| {
        (0..shown.nodes().len()).any(|node| varieties(node).contains(&Some(entry.0)))
    });
    Ok(legend)
}

/// For each node, whether the highlight covers it, and the edge to it.
fn covered(
    highlight: &Highlight,
    picker: &Picker<'_>,
    arithmetic: &mut Arithmetic,
) -> Result<Vec<[bool; 2]>> {
    let shape = &picker.tree.shape;
    let mut covered = vec![[false; 2]; shape.len()];
    picker
        .pick_names_first(&highlight.nodes, arithmetic)?
        .into_iter()
        .for_each(|node| covered[node][0] = true);
    match highlight.scope {
        Scope::Nodes => {}
        Scope::Subtree => {
            for (parent, child) in shape.edges() {
                if covered[parent][0] {
                    covered[child] = [true; 2];
                }
            }
        }
        Scope::Path => {
            for parent in shape.parents().rev() {
                for child in shape.children(parent) {
                    covered[child][1] = covered[child][0];
                    covered[parent][0] |= covered[child][0];
                }
            }
        }
    }
    Ok(covered)
}
