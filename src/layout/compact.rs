//! The compact arrangement of a binary tree. It has `packing.rs` draw a few dozen plans, and keeps the one that
//! suits the available space best.
//!
//! These are h-v drawings (Crescenzi, Di Battista and Piperno), packed by contours instead of boxes. A *chain* is
//! a line of second children, or of first children in a mirrored drawing, and is straight but for one bend. A
//! *twig* is a small subtree that is drawn as in a tidy layout, in rows, and the *trunk* is the rest of the tree.
//! A *branch* is a subtree that hangs off the root's chain.
//!
//! A [`Style`] divides the tree into trunk and twigs, and a [`Plan`] says how the trunk is drawn. Above all, it limits
//! the *push*: how far a subtree may move sideways to pass its neighbours, before the chain is stretched instead.

use super::packing::{Measures, Packer, Plan, Style, largest_branch};
use super::place::Placement;
use super::spacing::Spacing;
use super::{Arrangement, SizedTree};
use crate::geometry::Size;

/// Branches of up to this many nodes are all drawn as twigs. In a number's tree a branch is the tree of a "type", which
/// grows with the count of distinct prime factors. Every type up to 16 has a tree this small.
const MAX_TWIG_SIZE: usize = 13;
/// The size of the twigs in a tree whose branches are larger.
const DEFAULT_TWIG_SIZE: usize = 7;
/// Above this, fewer plans are tried, since no label will be readable anyway.
const MANY_NODES: usize = 3000;
/// The width of a page divided by its height, about that of A4.
const PAGE_ASPECT: f64 = 0.7;
/// The minimum distances between the nodes of a chain that are tried. The larger ones space it evenly.
const PITCHES: [f64; 3] = [0.0, 30.0, 40.0];
/// About how many nodes of a chain are tried as its bend.
const BENDS_TRIED: usize = 12;

/// The weights in a plan's [cost](AvailableSpace::cost). Unreadable labels outweigh everything else.
const UNREADABLE_COST: f64 = 10.0;
const SHORTFALL_WEIGHT: f64 = 2.0;
const STRAIN_WEIGHT: f64 = 0.45;
const BULK_WEIGHT: f64 = 0.12;
/// Costs this close are equal. Platforms round logarithms differently, and must still choose alike.
const COST_TOLERANCE: f64 = 1e-9;

/// The space that a drawing has to fit into, in the layout's units.
#[derive(Debug, Clone, Copy)]
pub struct AvailableSpace {
    /// Infinite where there is no limit.
    pub size: Size,
    /// The part of `size` that margins and a caption take. It shrinks with the drawing.
    pub border: Size,
    /// Below this scale, labels are too small to read.
    pub readable_scale: f64,
    /// Below this scale, larger labels matter more than short edges.
    pub comfortable_scale: f64,
}

pub struct Compact(pub AvailableSpace);

impl Arrangement for Compact {
    fn place<'a>(&self, tree: &'a SizedTree<'a>, spacing: Spacing) -> Placement<'a> {
        let Self(space) = self;
        let sizes = tree.topology().sizes();
        let is_large = sizes.len() > MANY_NODES;

        let best_in_style = |style: Style| {
            let mut packer = Packer::new(tree, spacing, &sizes, style);
            let plans = space.plans(&mut packer, spacing, is_large);
            let (cost, plan) = cheapest(
                plans.into_iter().map(|plan| (space.cost(packer.pack(plan), spacing), plan)),
            );
            (cost, (packer, plan))
        };
        let (_, (packer, plan)) = cheapest(styles(tree, &sizes).into_iter().map(best_in_style));
        packer.into_placement(plan)
    }
}

/// Returns the styles that are worth trying. `sizes` has the number of nodes in each subtree.
fn styles(tree: &SizedTree<'_>, sizes: &[usize]) -> Vec<Style> {
    let topology = tree.topology();
    let one_twig = Style { is_mirrored: false, max_twig_size: usize::MAX };
    // If a parent has a lone child, only a twig can show which side that child is on.
    if !topology.is_full() || !tree.has_only_nodes() {
        return vec![one_twig];
    }

    let twig_size =
        |branch: usize| if branch <= MAX_TWIG_SIZE { branch } else { DEFAULT_TWIG_SIZE };
    let is_mirrored = false;
    let branch = largest_branch(topology, sizes, is_mirrored);
    let mut styles = vec![one_twig, Style { is_mirrored, max_twig_size: twig_size(branch) }];

    // A chain of first children helps only if it leaves smaller branches.
    let is_mirrored = true;
    let mirrored_branch = largest_branch(topology, sizes, is_mirrored);
    if mirrored_branch < branch {
        styles.push(Style { is_mirrored, max_twig_size: twig_size(mirrored_branch) });
    }
    styles
}

/// Returns the first of the choices that cost least, with its cost.
fn cheapest<T>(mut choices: impl Iterator<Item = (f64, T)>) -> (f64, T) {
    let (mut best_cost, mut best) = choices.next().expect("there is always a plan");
    for (cost, choice) in choices {
        if cost < best_cost - COST_TOLERANCE {
            best_cost = cost;
            best = choice;
        }
    }
    (best_cost, best)
}

impl AvailableSpace {
    /// Returns the scale at which a drawing of this size fits, up to 1.
    fn scale(&self, size: Size) -> f64 {
        let outer = size + self.border;
        (self.size.width / outer.width).min(self.size.height / outer.height).min(1.0)
    }

    /// Returns its width divided by its height, or [`PAGE_ASPECT`] if a side has no limit.
    fn aspect(&self) -> f64 {
        let aspect = self.size.width / self.size.height;
        if aspect.is_normal() { aspect } else { PAGE_ASPECT }
    }

    /// Returns how bad a drawing is. Only ratios count, so the terms are logarithms.
    ///
    /// `strain` is the sum of the squares of the edges' lengths.
    fn cost(&self, Measures { size, strain }: Measures, spacing: Spacing) -> f64 {
        let scale = self.scale(size);
        let unreadable = if scale < self.readable_scale { UNREADABLE_COST } else { 0.0 };
        let shortfall = (self.comfortable_scale / scale).max(1.0).ln();
        // Bulk grows with the area, and is larger for a strip than for a square.
        let bulk = (size.width * size.height).sqrt() * (size.width + size.height);

        // Adding 1 keeps the logarithm of an empty area finite.
        let log_of_area = |area: f64| (area / spacing.clearance_scale.powi(2) + 1.0).ln();
        unreadable + SHORTFALL_WEIGHT * shortfall - scale.ln()
            + STRAIN_WEIGHT * log_of_area(strain)
            + BULK_WEIGHT * log_of_area(bulk)
    }

    /// Returns the plans that are worth trying.
    fn plans(&self, packer: &mut Packer<'_, '_>, spacing: Spacing, is_large: bool) -> Vec<Plan> {
        if !packer.has_a_trunk() {
            return vec![Plan::NARROWEST];
        }

        let narrowest = packer.pack(Plan::NARROWEST).size;
        // The width of a drawing with the same area and the aspect of the space.
        let ideal_width = (narrowest.width * narrowest.height * self.aspect()).sqrt();
        if is_large {
            let pushes = [0.0, ideal_width, 1.5 * ideal_width];
            return pushes.map(|max_push| Plan { max_push, ..Plan::NARROWEST }).to_vec();
        }

        let widest = packer.pack(Plan::WIDEST).size;
        // A push beyond the widest drawing changes nothing, and one far beyond the ideal width would not fit well.
        let furthest_push = widest.width.min(4.0 * ideal_width).max(narrowest.width);
        let mut plans = vec![Plan::NARROWEST];
        for max_push in pushes(narrowest.width, furthest_push) {
            for pitch in PITCHES {
                plans.push(Plan { max_push, pitch: spacing.scaled(pitch), ..Plan::NARROWEST });
            }
        }

        // A bend helps only where height is what runs out: the space is too low, and is not a tall strip.
        if self.size.height < (narrowest.height + self.border.height).min(2.5 * self.size.width) {
            add_bent_plans(&mut plans, packer.bendable_length(), ideal_width);
        }
        plans
    }
}

/// Returns nine pushes in equal ratios, from somewhat under `narrowest_width` up to `furthest`.
fn pushes(narrowest_width: f64, furthest: f64) -> impl Iterator<Item = f64> {
    const FIRST_FRACTION: f64 = 0.6;
    let whole_ratio = furthest / narrowest_width / FIRST_FRACTION;
    // Three square roots make an eighth root that every platform rounds alike.
    let push = move |step: i32| {
        FIRST_FRACTION * narrowest_width * whole_ratio.powi(step).sqrt().sqrt().sqrt()
    };
    (0..8).map(push).chain([furthest])
}

/// Adds plans in which a chain of `chain_length` nodes turns to run across.
fn add_bent_plans(plans: &mut Vec<Plan>, chain_length: usize, ideal_width: f64) {
    for bend in (0..chain_length).step_by(chain_length / BENDS_TRIED + 1) {
        // A push matters only if at least two nodes come before the bend.
        let pushes: &[f64] = if bend < 2 { &[0.0] } else { &[0.0, 0.3 * ideal_width] };
        for &max_push in pushes {
            for has_two_levels in [false, true] {
                plans.push(Plan { max_push, pitch: 0.0, bend, has_two_levels });
            }
        }
    }
}
