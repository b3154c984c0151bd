//! Which nodes and edges stand out, and in what colour.

use super::pick::Picker;
use crate::arithmetic::Arithmetic;
use crate::error::{Result, quote};
use crate::options::{Color, Highlight, Scope};

/// Paul Tol's vibrant scheme, which colour-blind readers can tell apart. It shares no colour with
/// the types'.
const PALETTE: [u32; 6] = [0xee3377, 0x0077bb, 0xee7733, 0x009988, 0xcc3311, 0x33bbee];

/// One highlight as it is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Emphasis {
    /// Its place among the highlights, from 1.
    pub ordinal: u8,
    pub color: Color,
}

#[derive(Debug, Clone, Default)]
pub struct Highlights {
    /// For each node, its own and that of the edge to it. Empty if there are none at all.
    marks: Vec<[Option<Emphasis>; 2]>,
    /// Those that show, with what a legend calls them.
    pub key: Vec<(Emphasis, String)>,
}

impl Highlights {
    pub fn new(
        highlights: &[Highlight],
        picker: &Picker<'_>,
        shown: &super::folds::Shown,
        arithmetic: &mut Arithmetic,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let (mut all, mut palette) =
            (Self::default(), PALETTE.into_iter().cycle().map(Color::opaque));
        for (ordinal, highlight) in (1..=u8::MAX).zip(highlights) {
            let color = highlight.color.or_else(|| palette.next()).unwrap_or(Color::BLACK);
            let emphasis = Emphasis { ordinal, color };
            let covered = covered(highlight, picker, arithmetic)?;
            if !shown.nodes().any(|node| covered[node][0]) {
                let choice = quote(&highlight.to_string());
                let cause = highlight
                    .nodes
                    .likely_slip()
                    .or(highlight.color_error().map(|it| it.to_string()));
                let cause = cause.map(|it| format!(": {it}")).unwrap_or_default();
                warnings.push(format!("--highlight {choice} picks no node of the figure{cause}"));
                continue;
            }
            all.marks.resize(shown.nodes().len(), [None; 2]);
            for (marks, node) in all.marks.iter_mut().zip(shown.nodes()) {
                *marks = [0, 1].map(|part| covered[node][part].then_some(emphasis).or(marks[part]));
            }
            all.key.push((emphasis, highlight.in_words()));
        }
        all.key.retain(|entry| all.marks.as_flattened().contains(&Some(entry.0)));
        Ok(all)
    }

    pub fn of_node(&self, node: usize) -> Option<Emphasis> {
        self.marks.get(node)?[0]
    }

    pub fn of_edge_to(&self, child: usize) -> Option<Emphasis> {
        self.marks.get(child)?[1]
    }
}

/// For each node, whether the highlight covers it, and the edge to it.
fn covered(
    highlight: &Highlight,
    picker: &Picker<'_>,
    arithmetic: &mut Arithmetic,
) -> Result<Vec<[bool; 2]>> {
    let shape = &picker.tree.shape;
    let mut covered = vec![[false; 2]; shape.len()];
    picker.pick(&highlight.nodes, arithmetic)?.into_iter().for_each(|node| covered[node][0] = true);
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
