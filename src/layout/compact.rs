//! The compact layout: it tries a few dozen [plans](super::packing), and keeps the best for the room.
//!
//! These are h-v drawings (Crescenzi, Di Battista and Piperno), held to chains that are straight
//! but for one bend, and packed by contours instead of boxes.

use super::packing::{Measures, Packer, Plan, largest_branch};
use super::{Arrangement, Placement, SizedTree, Spacing};
use crate::geometry::Size;

/// Every type up to 16 has a tree this small.
const LARGEST_TWIG: usize = 13;
/// The twigs of a tree whose branches are larger.
const USUAL_TWIG: usize = 7;
/// Above this, fewer plans are tried, since no label will be readable anyway.
const MANY_NODES: usize = 3000;

/// Where the drawing has to go, in the layout's units.
#[derive(Debug, Clone, Copy)]
pub struct AvailableSpace {
    /// Infinite where there is no limit.
    pub size: Size,
    /// What margins and a caption take of that. It shrinks with the drawing.
    pub border: Size,
    /// The scale to reach at any cost.
    pub readable_scale: f64,
    /// Below this scale, larger labels matter more than short edges.
    pub comfortable_scale: f64,
}

pub struct Compact(pub AvailableSpace);

impl AvailableSpace {
    fn scale(&self, size: Size) -> f64 {
        let outer = size + self.border;
        (self.size.width / outer.width).min(self.size.height / outer.height).min(1.0)
    }

    /// Lower is better. Only ratios count, so the terms are logarithms.
    fn cost(&self, Measures { size, strain }: Measures) -> f64 {
        let scale = self.scale(size);
        let shortfall = (self.comfortable_scale / scale).max(1.0).ln();
        let failure = if scale < self.readable_scale { 10.0 } else { 0.0 };
        // The area, or for a strip the square of half its girth, which is more.
        let bulk = (size.width * size.height).sqrt() * (size.width + size.height) + 1.0;
        failure + 2.0 * shortfall - scale.ln() + 0.45 * (strain + 1.0).ln() + 0.12 * bulk.ln()
    }

    fn plans(&self, packer: &mut Packer<'_>, is_large: bool) -> Vec<Plan> {
        let straight = Plan { max_push: 0.0, pitch: 0.0, bend: usize::MAX, two_tiers: false };
        if !packer.has_a_trunk() {
            return vec![straight];
        }
        // Stretching the chain as need be gives the narrowest drawing, and never doing so the widest.
        let narrow = packer.pack(straight).size;
        let wide = packer.pack(Plan { max_push: f64::INFINITY, ..straight }).size;
        let ideal = (narrow.width * narrow.height * self.aspect()).sqrt();
        if is_large {
            return [0.0, ideal, 1.5 * ideal]
                .map(|max_push| Plan { max_push, ..straight })
                .to_vec();
        }
        let furthest = wide.width.min(4.0 * ideal).max(narrow.width);
        let pushes = (0..8).map(|step| {
            0.6 * narrow.width * (furthest / narrow.width / 0.6).powi(step).sqrt().sqrt().sqrt()
        });
        let mut plans = vec![straight];
        for max_push in pushes.chain([furthest]) {
            plans.extend([0.0, 30.0, 40.0].map(|pitch| Plan { max_push, pitch, ..straight }));
        }
        // A bend helps only where height is what runs out.
        let links = packer.bendable_links();
        if self.size.height < (narrow.height + self.border.height).min(2.5 * self.size.width) {
            for bend in (0..links).step_by(links / 12 + 1) {
                for max_push in [0.0, 0.3 * ideal].into_iter().take(bend.clamp(1, 2)) {
                    plans.extend([false, true].map(|two_tiers| Plan {
                        max_push,
                        pitch: 0.0,
                        bend,
                        two_tiers,
                    }));
                }
            }
        }
        plans
    }

    /// Its width for its height. An open side counts as a page's would.
    fn aspect(&self) -> f64 {
        Some(self.size.width / self.size.height).filter(|it| it.is_normal()).unwrap_or(0.7)
    }
}

impl Arrangement for Compact {
    fn place(&self, tree: &SizedTree<'_>, spacing: Spacing) -> Placement {
        let shape = tree.shape();
        let (room, sizes) = (self.0, shape.sizes());
        let branches = [false, true].map(|is_mirrored| largest_branch(shape, &sizes, is_mirrored));
        let twig = |branch: usize| if branch <= LARGEST_TWIG { branch } else { USUAL_TWIG };
        // All forks; a chain of order children; and where that is not the long way, of type children.
        let mut styles = vec![(false, usize::MAX), (false, twig(branches[0]))];
        if branches[1] < branches[0] {
            styles.push((true, twig(branches[1])));
        }
        // Only in a fork can a lone child show which side it is on.
        styles.truncate(if shape.is_full() && !tree.padded.has_blanks() {
            styles.len()
        } else {
            1
        });
        let best_in_style = |(is_mirrored, largest_twig): (bool, usize)| {
            let mut packer = Packer::new(tree, spacing, &sizes, is_mirrored, largest_twig);
            let plans = room.plans(&mut packer, shape.len() > MANY_NODES);
            let costs = plans.into_iter().map(|plan| (room.cost(packer.pack(plan)), plan));
            let (cost, plan) = cheapest(costs);
            (cost, (packer, plan))
        };
        let (_, (mut packer, plan)) = cheapest(styles.into_iter().map(best_in_style));
        packer.pack(plan);
        packer.placement()
    }
}

/// The first of the cheapest. Systems round logarithms differently, and must still choose alike.
fn cheapest<T>(choices: impl Iterator<Item = (f64, T)>) -> (f64, T) {
    let best = choices.reduce(|best, next| if next.0 < best.0 - 1e-9 { next } else { best });
    best.expect("there is always a plan")
}
